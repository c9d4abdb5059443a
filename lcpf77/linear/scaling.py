"""Equilibration: the same problem, in units in which its elements are of about one size."""

from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.problem import Problem
from ..native import kernels
from .rows import rows_of

HUGE = 1e12
"""In these units, a bound this far out most likely stands for infinity."""

_PASSES = 8
"""Each pass of Ruiz's method halves the exponents of what is still uneven."""

_STEPS, _SETTLED = 200, 1e-6
"""The limits of the conjugate gradients that fit the exponents, which are then rounded."""


class Scaled(NamedTuple):
    """The problem with matrix RMC and vector Rq. Its x times `columns` is the caller's."""

    problem: Problem
    rows: Array
    columns: Array


def equilibrated(problem: Problem) -> Scaled:
    """Scale by powers of two, which is exact. The outcome hardly depends on the given units."""
    M, q = problem.M, problem.q
    rows, columns = balanced(M, *geometric(M, q))
    unit = np.abs(rows * q).max() or _typical_bound(problem, columns)
    rows, columns = _power_of_two(rows / unit), _power_of_two(columns * unit)
    M = scaled_matrix(M, rows, columns)
    if not np.isfinite(M if isinstance(M, np.ndarray) else M.data).all():
        return Scaled(problem, *np.ones((2, len(q))))
    return Scaled(
        Problem(M, rows * q, problem.lower / columns, problem.upper / columns), rows, columns
    )


def balanced(M: Any, rows: Array, columns: Array) -> tuple[Array, Array]:
    """Improve on these factors of the rows and columns, so that the sums of the sizes are even.

    Tiny elements pull a geometric mean far down, and this puts that right.
    """
    better = kernels.ruiz(*rows_of(M), _PASSES, rows, columns)
    return better if all(0 < v.min() <= v.max() < np.inf for v in better) else (rows, columns)


def without_huge_bounds(problem: Problem, huge: float = HUGE) -> Problem:
    lower = np.where((problem.lower < -huge) & (problem.upper > -huge), -np.inf, problem.lower)
    upper = np.where((problem.upper > huge) & (problem.lower < huge), np.inf, problem.upper)
    return Problem(problem.M, problem.q, lower, upper)


def _typical_bound(problem: Problem, columns: Array) -> float:
    """Return a unit for x when q, being zero, gives none."""
    return float(np.abs(np.clip(0, problem.lower, problem.upper) / columns).max()) or 1.0


def geometric(M: Any, q: Array, damping: float = 0.0) -> tuple[Array, Array]:
    """Bring the logarithms of [M | q] as near to zero as can be (Curtis and Reid, 1972)."""
    if isinstance(M, np.ndarray):
        logs = np.abs(M)
        np.log2(logs, out=logs, where=M != 0)
    else:
        logs = _with_values(M, np.log2(np.abs(np.where(M.data != 0, M.data, 1.0))))
    ones, has_q = np.ones(len(q)), q != 0
    target = -np.concatenate([logs @ ones + np.log2(np.abs(q + ~has_q)), logs.T @ ones])
    if isinstance(M, np.ndarray):
        pattern = np.not_equal(M, 0, out=logs)
    else:
        pattern = _with_values(M, (M.data != 0) * 1.0)
    counts = np.maximum(np.concatenate([pattern @ ones + has_q, pattern.T @ ones]), 1)
    counts *= 1 + damping
    powers, direction, last = np.zeros_like(target), np.zeros_like(target), 1.0
    for _ in range(_STEPS):  # conjugate gradients on the normal equations
        size = target @ (target / counts)
        if size < _SETTLED:
            break
        direction = target / counts + size / last * direction
        r, c = np.split(direction, 2)
        image = counts * direction + np.concatenate([pattern @ c, pattern.T @ r])
        length, last = size / (direction @ image), size
        powers, target = powers + length * direction, target - length * image
    rows, columns = np.split(_power_of_two(np.exp2(powers)), 2)
    return rows, columns


def _power_of_two(values: Array) -> Array:
    return np.exp2(np.clip(np.nan_to_num(np.round(np.log2(values))), -1000, 1000))


def scaled_matrix(M: Any, rows: Array, columns: Array) -> Any:
    if isinstance(M, np.ndarray):
        scaled = M * rows[:, None]
        scaled *= columns
        return scaled
    return _with_values(M, M.data * np.repeat(rows, np.diff(M.indptr)) * columns[M.indices])


def _with_values(M: Any, values: Array) -> Any:
    return type(M)((values, M.indices, M.indptr), shape=M.shape)
