"""Compressed rows, as the kernels take them."""

from typing import Any, NamedTuple

import numpy as np

from ...core.arrays import Array, Mask, compressed_rows
from ...core.check import Checked
from ...core.extras import require
from ...core.problem import Problem
from ...native import kernels
from ..scaling import Scaled, equilibrated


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


def sparse_scaled(problem: Problem) -> Scaled:
    M = problem.M
    if isinstance(M, np.ndarray):
        M = compressed_rows("M", require("scipy.sparse", 'method="interior"').csr_array(M))
    return equilibrated(Problem(M, problem.q, problem.lower, problem.upper))


def clearly_held(problem: Problem, checked: Checked) -> Mask:
    """Mark the variables that y presses on a bound so hard that they will most likely stay."""
    x, y, cut = checked.x, checked.y, 1e-2 * checked.size
    return ((x == problem.lower) & (y > cut)) | ((x == problem.upper) & (y < -cut))


def compact_bounds(lower: Array, upper: Array) -> tuple[Array, Array]:
    """Return one element of each if they are constant, which spares a sweep from reading them."""
    if (lower == lower[0]).all() and (upper == upper[0]).all():
        return lower[:1], upper[:1]
    return lower, upper


def sweep_steps(rows: Rows) -> Array | None:
    """Return the reciprocals of the diagonal, or None if some row rules sweeps out.

    A row of zeros does not: a huge step sends its x to the bound that q points to.
    """
    step, missing = kernels.recips(*rows)
    if missing:
        if np.repeat(step == 0, np.diff(rows.starts))[rows.values != 0].any():
            return None
        step[step == 0] = 1e100
    return step


NEEDS_DIAGONAL = "sweeps need every diagonal element of M to be positive"
