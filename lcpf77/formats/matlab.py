"""MATLAB's .mat files. SciPy reads versions 4 to 7, once their headers are known to be sound."""

import io
import struct
import zlib
from collections.abc import Iterator
from inspect import signature
from itertools import islice
from math import prod
from typing import Any, NamedTuple

import numpy as np

from . import floats
from .exact import from_d_floating
from .interface import Reading
from .libraries import loaded
from .limits import BYTES_PER_UNKNOWN, FileFault, require_room
from .names import ROLES, selected

_HEADER = 128
"""The bytes of text and version with which versions 5 to 7 start."""
_MATRIX = 14
"""The type of a data element that is a variable, miMATRIX."""
_COMPRESSED = 15
"""The type of one that is a variable under zlib, miCOMPRESSED."""
_SPARSE_CLASS = 5
_LAST_NUMERIC_CLASS = 15
"""The classes after the sparse one, up to this, are dense numbers."""
_OPAQUE_CLASS = 17
"""An object, which has no shape."""
_IS_COMPLEX = 0x800
"""A bit of a variable's flags."""
_OTHER_CLASSES = {1: "cell", 2: "struct", 3: "object", 4: "char"}
_TYPES = dict(zip((1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16), "bBhHiIfdqQB"))
"""NumPy's letter for each type of data element that holds numbers."""
_DAMAGED = "it is damaged: a variable's parts do not fit together"
_NAME_AND_SHAPE = 4096
"""The bytes at the start of a variable that hold those."""

_ITEM_SIZES = (8, 4, 4, 2, 2, 1)
"""By version 4's digit for the precision."""
_VAX_DOUBLES = {2: floats.D_FLOATING, 3: floats.G_FLOATING}
"""By version 4's number for the machine. 0 and 1 are IEEE, little-endian and big-endian."""


class Variable(NamedTuple):
    name: str
    shape: tuple[int, ...]
    kind: str
    """"dense", "sparse", or what else it is."""
    content: Any
    d_floating: bytes = b""
    """The numbers of a dense real matrix that a VAX wrote in D_floating."""


def version(data: bytes) -> int:
    """Return 4, 5 for versions 5 to 7, 73 for 7.3, or 0 if it is not a MAT-file."""
    if data.startswith(b"MATLAB 7.3") or data[124:_HEADER] in (b"\0\2IM", b"\2\0MI"):
        return 73
    if data.startswith(b"MATLAB 5.0 MAT-file") or data[124:_HEADER] in (b"\0\1IM", b"\1\0MI"):
        return 5
    return 4 if _old_header(data, 0) else 0


def parse(data: bytes, exact: bool) -> Reading:
    scipy_io = loaded("scipy.io", "a .mat file")
    is_old = version(data) == 4
    variables = list(_old_variables(data) if is_old else _variables(data))
    # SciPy 1.15 can return a sparse array, and 1.18 warns unless it is asked to.
    has_arrays = "spmatrix" in signature(scipy_io.loadmat).parameters
    options = {"spmatrix": False} if has_arrays else {}
    parts = {}
    bits = {}
    for role, variable in wanted(variables).items():
        alone = variable.content if is_old else _sound(data[124:_HEADER], variable.content)
        with np.errstate(all="ignore"):
            parts[role] = scipy_io.loadmat(io.BytesIO(alone), **options)[variable.name]
        if exact and variable.d_floating:
            bits[role] = from_d_floating(variable.d_floating).reshape(variable.shape, order="F")
    return Reading(parts, "a MAT-file", exact=bits)


def wanted(variables: list[Variable]) -> dict[str, Variable]:
    """Return by their roles the variables to load, if they are numeric and within the limits."""
    numeric = [v for v in variables if v.kind in ("dense", "sparse")]
    # Notes beside the numbers are passed over, unless one has the name of M, q or a bound.
    others = [
        v for v in variables if v not in numeric and v.name in ROLES.values() and v.name != "x"
    ]
    listed = numeric + others or variables
    names = selected([variable.name for variable in listed])
    needed = 0
    found = {names[variable.name]: variable for variable in listed if variable.name in names}
    for name, shape, kind, *_ in found.values():
        if kind not in ("dense", "sparse"):
            raise FileFault(f"{name!r} is a {kind} array; save M and q as numeric variables")
        needed += BYTES_PER_UNKNOWN * max(shape) if kind == "sparse" else 8 * prod(shape)
        require_room(needed)
    return found


def dump(arrays: dict[str, Any]) -> Iterator[Any]:
    buffer = io.BytesIO()
    loaded("scipy.io", "a .mat file").savemat(buffer, arrays, oned_as="column")
    yield buffer.getbuffer()


def _old_header(data: bytes, at: int) -> tuple[str, int, int, int, int, int] | None:
    """Return a version 4 variable's byte order, type, rows, columns, parts and start of data."""
    for order in "<>" if len(data) >= at + 22 else "":
        kind, rows, columns, imaginary, length = struct.unpack_from(order + "5I", data, at)
        name = data[at + 20 : at + 20 + min(length, _NAME_AND_SHAPE)]
        known = kind < 5000 and kind // 10 % 100 < len(_ITEM_SIZES) and kind % 10 < 3
        named = name[:1].isalpha() and name.find(0) == length - 1
        ordered = (order == ">") == (kind // 1000 in (1, 4)) or kind == 0
        if known and named and ordered and imaginary < 2:
            return order, kind, rows, columns, 1 + imaginary, at + 20 + length
    return None


def _old_variables(data: bytes) -> Iterator[Variable]:
    """Yield each variable as a file of its own, in IEEE numbers, which are all that SciPy knows."""
    at = 0
    while at < len(data):
        order, kind, rows, columns, parts, start = _old_header(data, at) or ("", 0, 0, 0, 0, 0)
        machine = kind // 1000
        precision = kind // 10 % 10
        form = kind % 10
        end = start + rows * columns * parts * _ITEM_SIZES[precision]
        if not order or end > len(data):
            raise FileFault(f"it is damaged or truncated, from byte {at}")
        if machine == 4:
            raise FileFault("its numbers are a Cray's, which are not read")
        content = data[at:end]
        is_d_floating = _VAX_DOUBLES.get(machine) is floats.D_FLOATING and not kind % 1000
        d_floating = data[start:end] if is_d_floating and parts == 1 else b""
        if machine in _VAX_DOUBLES:
            body = data[start:end]
            kind %= 1000
            if precision < 2:
                numbers = floats.F_FLOATING if precision else _VAX_DOUBLES[machine]
                body = floats.from_vax(body, numbers).astype("<f8").tobytes()
                kind = form
            content = struct.pack("<I", kind) + data[at + 4 : start] + body
        name = data[at + 20 : start - 1].decode("latin-1")
        storage = ("dense", "char", "sparse")[form]
        yield Variable(name, (rows, columns), storage, content, d_floating)
        at = end


def _variables(data: bytes) -> Iterator[Variable]:
    order = _order(data[124:_HEADER])
    at = _HEADER
    while at < len(data):
        kind, size = struct.unpack_from(order + "II", data, at)
        if kind not in (_MATRIX, _COMPRESSED) or at + 8 + size > len(data):
            raise FileFault(f"it is damaged or truncated, from byte {at}")
        element = memoryview(data)[at : at + 8 + size]
        at += 8 + size
        parts = _parts(order, _expanded(order, element, _NAME_AND_SHAPE))
        code = int(next(parts)[0]) & 255
        shape = () if code == _OPAQUE_CLASS else tuple(next(parts).astype(np.int64).tolist())
        name = next(parts).tobytes().decode("latin-1")
        dense = (
            "dense"
            if _SPARSE_CLASS < code <= _LAST_NUMERIC_CLASS
            else _OTHER_CLASSES.get(code, "object")
        )
        if name:  # the one without a name holds MATLAB's own data on objects
            yield Variable(name, shape, "sparse" if code == _SPARSE_CLASS else dense, element)


def _order(mark: bytes) -> str:
    return "<" if mark[2:] == b"IM" else ">"


def _expanded(order: str, element: memoryview, size: int) -> Any:
    """Return the first bytes of a variable."""
    if struct.unpack_from(order + "I", element)[0] == _MATRIX:
        return element[:size]
    return zlib.decompressobj().decompress(element[8:], size)


def _sound(mark: bytes, element: memoryview) -> bytes:
    """Return a numeric variable as a file of its own, after checking its tags and indices.

    SciPy trusts those to the point of crashing.
    """
    order = _order(mark)
    _, size = struct.unpack(order + "II", _expanded(order, element, 8))
    require_room(3 * size)
    whole = _expanded(order, element, size + 8)
    parts = _parts(order, whole)
    flags = int(next(parts)[0])
    if flags & _IS_COMPLEX:
        raise FileFault("a variable is complex; it must be real")
    shape, _, values = islice(parts, 3)
    sound = struct.unpack_from(order + "II", whole, 8) == (6, 8)
    if sound and flags & 255 == _SPARSE_CLASS:
        starts, _ = islice(parts, 2)
        sound = _are_sound_indices(shape, values, starts)
    if not sound:
        raise FileFault(_DAMAGED)
    return b"".join([b"MATLAB 5.0 MAT-file".ljust(124), mark, element])


def _are_sound_indices(shape: Any, rows: Any, starts: Any) -> bool:
    if rows.dtype.kind not in "iu" or starts.dtype.kind not in "iu":
        return False
    if len(shape) != 2 or shape[1] < 0 or len(starts) != shape[1] + 1:
        return False
    if starts[0] != 0 or (starts[1:] < starts[:-1]).any() or starts[-1] > len(rows):
        return False
    used = rows[: starts[-1]]
    return bool(((used >= 0) & (used < shape[0])).all())


def _parts(order: str, element: Any) -> Iterator[Any]:
    """Yield a variable's flags, shape, name and data, each as an array."""
    at = 8
    while True:
        kind, size = struct.unpack_from(order + "II", element, at)
        small = kind >> 16  # up to four bytes are held in the tag itself
        start, size = (at + 4, small) if small else (at + 8, size)
        if kind & 0xFFFF not in _TYPES or small > 4 or start + size > len(element):
            raise FileFault(_DAMAGED)
        # MATLAB gives a sparse logical matrix a byte for each value, and yet calls them doubles.
        dtype = np.dtype(order + _TYPES[kind & 0xFFFF])
        yield np.frombuffer(element[start : start + size], dtype, size // dtype.itemsize)
        at = start + size + -(start + size) % 8
