"""The error of a bad file, and the limits past which a file is refused unread."""

import os
from contextlib import suppress
from pathlib import Path

EXPANSION = 2 * 2**30
"""The bytes that any file may expand to. A larger file may expand to 16 times its size."""

BYTES_PER_UNKNOWN = 200
"""What a sparse problem needs for each unknown, however few elements its file holds."""


class FileFault(ValueError):
    """A file that cannot be read. `files.read` adds its name."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line


def shown(text: str) -> str:
    """Quote a piece of a file for a message, with control characters escaped."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def require_room(needed: float, file_size: int, line: int | None = None) -> None:
    limit = min(max(EXPANSION, 16 * file_size), _memory() // 2)
    if needed > limit:
        raise FileFault(
            f"it is too large: it would take {min(needed, 1e300) / 2**30:.3g} GiB of memory, "
            f"and the limit is {limit / 2**30:.3g} GiB",
            line,
        )


def _memory() -> int:
    sizes = [2**62]
    with suppress(AttributeError, ValueError, OSError):
        sizes.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    with suppress(ValueError, OSError):
        sizes.append(int(Path("/sys/fs/cgroup/memory.max").read_text()))
    with suppress(ImportError):
        import resource

        sizes.append(resource.getrlimit(resource.RLIMIT_AS)[0])
    return min(size for size in sizes if size > 0)
