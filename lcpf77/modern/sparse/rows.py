"""Compressed rows, as the kernels take them."""

from typing import Any, NamedTuple

import numpy as np

from ...arrays import Array


class Rows(NamedTuple):
    starts: Any
    columns: Any
    values: Array


def rows_of(M: Any) -> Rows:
    """Return the rows of a validated matrix. A dense one is compressed, without SciPy."""
    if not isinstance(M, np.ndarray):
        return Rows(M.indptr, M.indices, M.data)
    i, j = np.nonzero(M)
    starts = np.searchsorted(i, np.arange(len(M) + 1))
    return Rows(starts.astype(np.int32), j.astype(np.int32), M[i, j])


def compact_bounds(lower: Array, upper: Array) -> tuple[Array, Array]:
    """Return one element of each if they are constant, which spares a sweep from reading them."""
    if (lower == lower[0]).all() and (upper == upper[0]).all():
        return lower[:1], upper[:1]
    return lower, upper


NEEDS_DIAGONAL = "sweeps need every diagonal element of M to be positive"
