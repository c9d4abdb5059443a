"""A file's bytes, within the limits, and its name on whatever is wrong with them."""

import gzip
import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import IO, Any

import numpy as np

from .libraries import silenced
from .limits import FileFault, allowance, require_room, room

PathLike = str | os.PathLike[str]

STANDARD_INPUT = "-"
_kept: dict[str, Any] = {}
"""Standard input, and what it held."""

_BLOCK = 2**22
"""The bytes that are read or expanded between two looks at the limit."""
_COPIES = 4
"""The bytes, the text, its lines, and one rewriting of them."""
_PER_LINE = 64
"""The bytes of a string with its place in a list."""
_PER_NUMBER = 16
"""The bytes of a double in a table, and again in M."""
_PER_JSON_ITEM = 32
"""The bytes that `json.loads` adds for a float in a list."""
_PER_JSON_CONTAINER = 96
"""Those that it adds for a list, an object or a string."""


def printable(text: str) -> str:
    """Escape control characters, which a terminal would obey."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def name_of(path: PathLike) -> str:
    return "standard input" if path == STANDARD_INPUT else printable(os.fsdecode(path))


def suffix_of(path: PathLike) -> str:
    return Path(os.fsdecode(path).lower().removesuffix(".gz")).suffix


@contextmanager
def opened(path: PathLike) -> Iterator[list[bytes]]:
    """Yield the contents in a list, from which a reader can take them so as to free them early."""
    with blamed(path), ExitStack() as stack:
        if path == STANDARD_INPUT:
            data = _standard_input()
            stream: IO[bytes] = io.BytesIO(data)
            size = len(data)
        else:
            stream = stack.enter_context(open(path, "rb"))
            size = os.fstat(stream.fileno()).st_size
        with allowance(size):
            yield [_contents(stream, size)]


@contextmanager
def blamed(path: PathLike, line: int = 0) -> Iterator[None]:
    """Put the file's name on an error, with its own line or else this one."""
    try:
        yield
    except MemoryError:
        raise ValueError(f"{name_of(path)}: it is too large for this machine's memory") from None
    except (ValueError, TypeError) as error:
        line = getattr(error, "line", None) or line
        where = name_of(path) + (f", line {line}" if line else "")
        raise ValueError(f"{where}: {printable(str(error))}") from None


def _standard_input() -> bytes:
    """Read it once and keep it, since one listing may be both the problem and the answer."""
    stream: Any = sys.stdin
    if stream is None:
        raise FileFault("it is closed")
    if not hasattr(stream, "buffer"):  # text that a program put in its place
        data = stream.read().encode()
    elif stream.isatty() and _kept.get("stream") is stream:
        data = b""  # a terminal would wait for more
    else:
        data = _drained(stream.buffer)
    if data or _kept.get("stream") is not stream:
        _kept.update(stream=stream, data=data)
    return _kept["data"]


@contextmanager
def foreign(kind: str) -> Iterator[None]:
    """The libraries that read binary formats raise many kinds of error on a damaged file."""
    with silenced():
        try:
            yield
        except (FileFault, ImportError, MemoryError):
            raise
        except Exception as error:
            cause = " ".join(str(error).split())[:120] or type(error).__name__
            raise FileFault(f"it is a damaged or truncated {kind} file: {cause}") from None


def require_room_as_json(data: bytes) -> None:
    """Of the texts that are not compressed, only JSON can take far more than its own size."""
    if _is_json(data[:_BLOCK]) and len(data) * _PER_JSON_CONTAINER > room():
        for _ in _metered(data[at : at + _BLOCK] for at in range(0, len(data), _BLOCK)):
            pass


def _contents(stream: Any, size: int) -> bytes:
    require_room(2 * size)
    data = stream.read(size) if size else _drained(stream)
    if not data.startswith(b"\x1f\x8b"):
        return data
    with foreign("gzip"), gzip.GzipFile(fileobj=io.BytesIO(data)) as expanded:
        return _drained(expanded)


def _drained(stream: Any) -> bytes:
    return b"".join(_metered(iter(partial(stream.read, _BLOCK), b"")))


def _is_json(block: bytes) -> bool | None:
    """Return None if the block is all white space and byte-order marks."""
    start = block.lstrip(b" \t\r\n\0\xef\xbb\xbf\xfe\xff")[:1]
    return start in b"[{" if start else None


def _metered(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """Pass blocks on, and stop as soon as parsing those so far would pass the limit."""
    needed = 0
    is_json = None
    for block in blocks:
        is_json = _is_json(block) if is_json is None else is_json
        codes = np.frombuffer(block, np.uint8)
        ends_word = (codes <= ord(" ")) | (codes == ord(",")) | (codes == ord(";"))
        wide = np.count_nonzero(codes) < 0.75 * len(codes)  # UTF-16, or not text at all
        numbers = 0 if wide else np.count_nonzero(ends_word[1:] & ~ends_word[:-1])
        needed += _COPIES * len(block) + _PER_NUMBER * int(numbers)
        if is_json:
            containers = block.count(b"[") + block.count(b"{") + block.count(b'"') // 2
            needed += _PER_JSON_ITEM * block.count(b",") + _PER_JSON_CONTAINER * containers
        else:
            needed += _PER_LINE * max(block.count(b"\n"), block.count(b"\r"))
        require_room(needed)
        yield block
