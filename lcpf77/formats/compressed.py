"""A sparse matrix from the arrays in which files hold it."""

from typing import Any

import numpy as np

from ..core.arrays import Array, compressed_rows, real_array
from .libraries import loaded
from .limits import BYTES_PER_UNKNOWN, FileFault, require_room, shown

PARTS = ("shape", "indptr", "indices", "data")
INDICES = {
    **dict.fromkeys(("csr", "csc", "bsr"), ("indptr", "indices")),
    "coo": ("row", "col"),
    "dia": ("offsets",),
}


def parts_of(M: Any) -> dict[str, Any]:
    return {name: np.asarray(getattr(M, name)) for name in PARTS}


def assembled(parts: dict[str, Any], form: str = "csr") -> Any:
    """Return the matrix. `form` and the names are those of `scipy.sparse.save_npz`."""
    sparse = loaded("scipy.sparse", "a sparse problem")
    if form not in INDICES:
        raise FileFault(f"the sparse format {shown(form)} is not one of {', '.join(INDICES)}")
    coords = parts.get("coords", 0)
    if np.ndim(coords) == 2 and len(coords):
        parts = {"row": coords[0], "col": coords[-1], **parts}
    names = ("shape", *INDICES[form], "data")
    missing = [name for name in names if name not in parts]
    if missing:
        raise FileFault(f"the sparse matrix lacks its {missing[0]!r}")
    *whole, data = (real_array(name, parts[name]) for name in names)
    sizes = [np.abs(a) if name == "offsets" else a for name, a in zip(names, whole)]
    if any(a.ndim != 1 or not ((a >= 0) & (a < 2**53) & (a == a.round())).all() for a in sizes):
        raise FileFault("a sparse matrix's shape and indices must be lists of whole numbers")
    shape, *indices = (a.astype(np.int64) for a in whole)
    require_room(BYTES_PER_UNKNOWN * float(shape.max(initial=0)))
    if form == "coo":
        arrays: tuple[Any, ...] = (data, tuple(indices[: len(shape)]))
    elif form != "dia" and indices[0][-1:].tolist() != list(data.shape[:1]):
        raise FileFault("the sparse matrix's shape, indptr and data do not agree")
    else:
        arrays = (data, *reversed(indices))
    matrix = getattr(sparse, f"{form}_array")(arrays, tuple(shape.tolist()))
    return matrix.toarray() if len(shape) == 1 else compressed_rows("M", matrix)


def from_entries(
    values: Array, i: Any, j: Any, shape: tuple[int, int], mirror: int, purpose: str
) -> Any:
    """Return a matrix from its entries. Those off the diagonal count again, times `mirror`."""
    if mirror:
        off = i != j
        i, j = np.hstack([(i, j), (j[off], i[off])])
        values = np.append(values, mirror * values[off])
    return loaded("scipy.sparse", purpose).coo_array((values, (i, j)), shape)
