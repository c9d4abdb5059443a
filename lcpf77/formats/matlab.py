"""MATLAB's .mat files, up to version 7, through SciPy."""

import io
import struct
import warnings
import zlib
from collections.abc import Iterator
from math import prod
from typing import Any

import numpy as np

from ..core.extras import require
from .limits import BYTES_PER_UNKNOWN, FileFault, require_room
from .names import selected

_MATRIX, _COMPRESSED, _SPARSE_CLASS = 14, 15, 5
_TYPES = dict(zip((1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16), "bBhHiIfdqQB"))
_DAMAGED = "it is damaged: a variable's parts do not fit together"


def parse(data: bytes) -> dict[str, Any]:
    if data.startswith(b"MATLAB 7.3"):
        raise FileFault("it is a version 7.3 MAT-file; save it with the option -v7")
    scipy_io = require("scipy.io", "a .mat file")
    elements = list(_elements(data)) if data.startswith(b"MATLAB") else []
    variables = scipy_io.whosmat(io.BytesIO(data))
    names = selected([name for name, _, _ in variables])
    needed = 0
    for k, (name, shape, kind) in enumerate(variables):
        if name not in names:
            continue
        if kind in ("cell", "struct", "object", "char", "function", "opaque", "unknown"):
            raise FileFault(f"{name} is a {kind} array; save M and q as numeric variables")
        needed += BYTES_PER_UNKNOWN * max(shape) if kind == "sparse" else 8 * prod(map(int, shape))
        require_room(needed, len(data))
        if elements:
            _require_sound(*elements[k], len(data))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        arrays = scipy_io.loadmat(io.BytesIO(data), variable_names=list(names))
    return {role: arrays[name] for name, role in names.items()}


def dump(arrays: dict[str, Any]) -> Iterator[Any]:
    buffer = io.BytesIO()
    require("scipy.io", "a .mat file").savemat(buffer, arrays, oned_as="column")
    yield buffer.getbuffer()


def _elements(data: bytes) -> Iterator[tuple[str, bool, memoryview]]:
    """Yield each variable's byte order, whether it is compressed, and its bytes."""
    order, at = "<" if data[126:128] == b"IM" else ">", 128
    while at < len(data):
        kind, size = struct.unpack_from(order + "II", data, at)
        if kind not in (_MATRIX, _COMPRESSED) or at + 8 + size > len(data):
            raise FileFault(f"it is damaged or truncated, from byte {at}")
        yield (
            order,
            kind == _COMPRESSED,
            memoryview(data)[at + 8 * (kind == _COMPRESSED) : at + 8 + size],
        )
        at += 8 + size


def _require_sound(order: str, compressed: bool, element: Any, file_size: int) -> None:
    """Check a numeric variable's tags and indices, which SciPy trusts to the point of crashing."""
    if compressed:
        _, size = struct.unpack(order + "II", zlib.decompressobj().decompress(element, 8))
        require_room(size, file_size)
        element = zlib.decompressobj().decompress(element, size + 8)
    parts = _parts(order, element)
    flags = int(next(parts)[0])
    if flags & 0x800:
        raise FileFault("a variable is complex; it must be real")
    shape, _, values = next(parts), next(parts), next(parts)
    sound = _SPARSE_CLASS <= flags & 255 <= 15 and struct.unpack_from(order + "II", element, 8) == (
        6,
        8,
    )
    if sound and flags & 255 == _SPARSE_CLASS:
        rows, starts, values = values, next(parts), next(parts)
        sound = (
            rows.dtype.kind in "iu" and starts.dtype.kind in "iu"
            and len(shape) == 2 and len(starts) == shape[1] + 1 > 0
            and starts[0] == 0 and (starts[1:] >= starts[:-1]).all() and starts[-1] <= len(rows)
            and ((rows >= 0) & (rows < shape[0]))[: starts[-1]].all()
        )  # fmt: skip
    if not sound:
        raise FileFault(_DAMAGED)


def _parts(order: str, element: Any) -> Iterator[Any]:
    """Yield a variable's flags, shape, name and data, each as an array."""
    at = 8
    while True:
        kind, size = struct.unpack_from(order + "II", element, at)
        small = kind >> 16  # up to four bytes are held in the tag itself
        start, size = (at + 4, small) if small else (at + 8, size)
        if kind & 0xFFFF not in _TYPES or small > 4 or start + size > len(element):
            raise FileFault(_DAMAGED)
        yield np.frombuffer(element[start : start + size], order + _TYPES[kind & 0xFFFF])
        at = start + size + -(start + size) % 8
