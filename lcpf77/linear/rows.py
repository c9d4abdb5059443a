"""A matrix by rows, as the kernels take it."""

from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.extras import require

PASS = 25
"""What one scattered visit to an element costs, in multiplications."""

_WHOLE = np.array([-1], np.int32)


class Rows(NamedTuple):
    starts: Any
    columns: Any
    values: Array


def rows_of(M: Any) -> Rows:
    """Return the rows of a validated matrix as they lie: whole if it is dense. See EVAL."""
    if isinstance(M, np.ndarray):
        return Rows(_WHOLE, _WHOLE, M.ravel())
    return Rows(M.indptr, M.indices, M.data)


def compressed(M: Any) -> Rows:
    """Return compressed rows, which a dense matrix gets without SciPy."""
    if not isinstance(M, np.ndarray):
        return rows_of(M)
    kept = M != 0
    starts = np.zeros(len(M) + 1, np.int32)
    np.cumsum(np.count_nonzero(kept, axis=1), out=starts[1:])
    places = np.flatnonzero(kept)
    return Rows(starts, (places % M.shape[1]).astype(np.int32), M.ravel()[places])


def has_pattern_of(M: Any, other: Any) -> bool:
    """Say whether two validated sparse matrices store the same elements."""
    if M.indices is other.indices:
        return True
    return np.array_equal(M.indptr, other.indptr) and np.array_equal(M.indices, other.indices)


def as_scipy(rows: Rows) -> Any:
    n = len(rows.starts) - 1
    return require("scipy.sparse", "a sparse problem").csr_array(rows[::-1], shape=(n, n))


def row_numbers(rows: Rows) -> Any:
    """Return the row of each element of compressed rows."""
    return np.repeat(np.arange(len(rows.starts) - 1, dtype=np.int32), np.diff(rows.starts))


def submatrix(M: Any, rows: Any, columns: Any) -> Any:
    """Return those rows and columns of M, which are listed in rising order."""
    if isinstance(M, np.ndarray):
        return M[np.ix_(rows, columns)]
    return M[rows][:, columns]


def columns_of(M: Any) -> Rows:
    return rows_of(np.ascontiguousarray(M.T) if isinstance(M, np.ndarray) else M.tocsc())


def transposed(M: Any) -> Any:
    return M.T if isinstance(M, np.ndarray) else M.T.tocsr()


def scaled_matrix(M: Any, rows: Array, columns: Array) -> Any:
    if isinstance(M, np.ndarray):
        scaled = M * rows[:, None]
        scaled *= columns
        return scaled
    return with_values(M, M.data * np.repeat(rows, np.diff(M.indptr)) * columns[M.indices])


def with_values(M: Any, values: Array) -> Any:
    return type(M)((values, M.indices, M.indptr), shape=M.shape)
