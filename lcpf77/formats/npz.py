"""NumPy's .npz and .npy files. Nothing pickled is ever loaded."""

import io
import zipfile
from collections.abc import Iterator
from math import prod
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy

from ..core.arrays import is_sparse
from . import compressed
from .limits import FileFault, require_room
from .names import selected

_SPARSE_NAMES = (*compressed.PARTS, "row", "col", "coords", "offsets", "format", "_is_array")


def parse(data: bytes) -> dict[str, Any]:
    if not data.startswith(b"PK"):
        _size("the array", io.BytesIO(data), len(data))
        return {"": npy.read_array(io.BytesIO(data), allow_pickle=False)}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        files = [info for info in archive.infolist() if info.filename.endswith(".npy")]
        if not files:
            raise FileFault("it is a zip archive with no NumPy arrays, and no .xlsx workbook")
        members = {info.filename[:-4]: info for info in files}
        parts = [name for name in members if name in _SPARSE_NAMES] if "format" in members else []
        names = selected([info.filename[:-4] for info in files if info.filename[:-4] not in parts])
        arrays = {}
        needed = 0
        for name in (*names, *parts):
            needed += members[name].file_size
            require_room(needed)
            with archive.open(members[name]) as stream:
                size = _size(name, stream, members[name].file_size)
            needed += max(0, size - members[name].file_size)
            require_room(needed)
        for name in (*names, *parts):
            with archive.open(members[name]) as stream:
                arrays[name] = npy.read_array(stream, allow_pickle=False)
    found = {role: arrays[name] for name, role in names.items()}
    if "data" in parts and "M" not in found:
        form = arrays["format"].item()
        form = form.decode() if isinstance(form, bytes) else str(form)
        found["M" if found else ""] = compressed.assembled(arrays, form)
    return found


def _size(name: str, stream: IO[bytes], held: int) -> int:
    """Check an array's header against the bytes held. Return its size as doubles."""
    old = npy.read_magic(stream) == (1, 0)
    shape, _, dtype = (npy.read_array_header_1_0 if old else npy.read_array_header_2_0)(stream)
    if dtype.hasobject:
        raise FileFault(f"{name} is pickled, and a pickle is never loaded; save plain numbers")
    require_room(prod(shape) * max(dtype.itemsize, 8))
    if prod(shape) * dtype.itemsize > held:
        raise FileFault(f"{name} is truncated: it is too short for its shape, {shape}")
    return prod(shape) * 8


def dump(arrays: dict[str, Any]) -> Iterator[Any]:
    if is_sparse(arrays.get("M")):
        arrays = {**compressed.parts_of(arrays.pop("M")), "format": b"csr", **arrays}
    buffer = io.BytesIO()
    np.savez(buffer, **arrays)
    yield buffer.getbuffer()
