"""A sparse matrix as the named arrays of its compressed rows, as .npz and JSON files hold it."""

from typing import Any

import numpy as np

from ..core.arrays import compressed_rows, real_array
from ..core.extras import require
from .limits import BYTES_PER_UNKNOWN, FileFault, require_room

PARTS = ("shape", "indptr", "indices", "data")


def parts_of(M: Any) -> dict[str, Any]:
    return {name: np.asarray(getattr(M, name)) for name in PARTS}


def assembled(parts: dict[str, Any], file_size: int, form: str = "csr") -> Any:
    """Return the matrix. `form` and the names are those of `scipy.sparse.save_npz`."""
    sparse = require("scipy.sparse", "a sparse problem")
    if form not in ("csr", "csc", "coo"):
        raise FileFault(f"the sparse format {form!r} is not read; csr, csc and coo are")
    names = ("shape", "row", "col", "data") if form == "coo" else PARTS
    if missing := [name for name in names if name not in parts]:
        raise FileFault(f"the sparse matrix lacks its {missing[0]!r}")
    *whole, data = (real_array(name, parts[name]) for name in names)
    if any(a.ndim != 1 or not ((a >= 0) & (a < 2**53) & (a == a.round())).all() for a in whole):
        raise FileFault("a sparse matrix's shape and indices must be lists of whole numbers")
    shape, first, second = (a.astype(np.int64) for a in whole)
    require_room(BYTES_PER_UNKNOWN * float(shape.max(initial=0)), file_size)
    if form != "coo" and (len(shape) != 2 or first[-1:].tolist() != [data.size]):
        raise FileFault("the sparse matrix's shape, indptr and data do not agree")
    arrays = (data, (first, second)) if form == "coo" else (data, second, first)
    return compressed_rows("M", getattr(sparse, f"{form}_array")(arrays, tuple(shape.tolist())))
