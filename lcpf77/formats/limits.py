"""The error of a bad file, and the limits past which a file is refused unread."""

import ctypes
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import Any, TypeVar

EXPANSION = 2 * 2**30
"""The bytes that any file may expand to. A larger file may expand to 16 times its size."""

BYTES_PER_UNKNOWN = 200
"""What a sparse problem needs for each unknown, however few elements its file holds."""

BYTES_PER_WORD = 100
"""What a number needs while it is still a Python string in a list."""

_SMALL = 2**24
"""Bytes that any machine can spare, so that its memory need not be looked up."""

Found = TypeVar("Found")

_stored: ContextVar[int] = ContextVar("stored", default=0)


class FileFault(ValueError):
    """A file that cannot be read. `source.blamed` adds its name."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line


def first_that_reads(choices: Iterable[Any], read: Callable[..., Found], *more: Any) -> Found:
    """Try the choices in their order. If none can be read, the first one's fault is the cause."""
    faults = []
    for choice in choices:
        try:
            return read(choice, *more)
        except FileFault as fault:
            faults.append(FileFault(str(fault), fault.line))  # without the frames and their arrays
    raise faults[0]


def shown(text: str) -> str:
    """Quote a piece of a file for a message, with control characters escaped."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


@contextmanager
def allowance(file_size: int) -> Iterator[None]:
    """Set the limit by the size of a file as it is stored, before any decompression."""
    token = _stored.set(file_size)
    try:
        yield
    finally:
        _stored.reset(token)


def room() -> int:
    return min(max(EXPANSION, 16 * _stored.get()), _memory() // 2)


def require_room(needed: float, line: int | None = None) -> None:
    if needed <= _SMALL:
        return
    limit = room()
    if needed > limit:
        raise FileFault(
            f"it is too large: it would take at least {min(needed, 1e300) / 2**30:.3g} GiB of "
            f"memory, and the limit is {limit / 2**30:.3g} GiB",
            line,
        )


def _memory() -> int:
    """Return the machine's bytes of memory, or this process's allowance if that is less."""
    sizes = [2**62]
    if sys.platform == "win32":
        # MEMORYSTATUSEX is eight words of 64 bits: first its own length, then the physical memory.
        status = (ctypes.c_uint64 * 8)(64)
        ctypes.windll.kernel32.GlobalMemoryStatusEx(status)
        sizes.append(status[1])
    else:
        import resource

        sizes.append(resource.getrlimit(resource.RLIMIT_AS)[0])
        with suppress(ValueError, OSError):  # Linux and macOS both know these names
            sizes.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
        with suppress(ValueError, OSError):
            sizes.append(int(Path("/sys/fs/cgroup/memory.max").read_text()))
    return min(size for size in sizes if size > 0)
