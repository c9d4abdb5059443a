"""Equilibration: factors of the rows and columns that bring the elements to about one size.

References: Curtis and Reid (1972); Ruiz (2001).
"""

from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.problem import Problem
from ..native import interruptible, kernels
from ..native.clock import keep_time
from .rows import PASS, rows_of, scaled_matrix, with_values

_PASSES = 8
"""Each pass of Ruiz's method halves the exponents of what is still uneven."""

_STEPS = 200
"""The most conjugate gradient steps that fit the exponents."""

_SETTLED = 1e-6
"""They end at this residual, or with damping as soon as the mean error must be below a half."""


class Scaled(NamedTuple):
    """The problem with matrix RMC and vector Rq. Its x times `columns` is the caller's."""

    problem: Problem
    rows: Array
    columns: Array


def equilibrated(problem: Problem) -> Scaled:
    """Scale a dense problem by powers of two, which is exact. The given units hardly matter."""
    M = problem.M
    q = problem.q
    lower = problem.lower
    upper = problem.upper
    rows, columns = ruiz(M, *curtis_reid(M, q))
    unit = np.abs(rows * q).max() or np.abs(np.clip(0, lower, upper) / columns).max() or 1.0
    rows = power_of_two(rows / unit)
    columns = power_of_two(columns * unit)
    M = scaled_matrix(M, rows, columns)
    if not np.isfinite(M).all():
        return Scaled(problem, *np.ones((2, len(q))))
    return Scaled(Problem(M, rows * q, lower / columns, upper / columns), rows, columns)


def ruiz(M: Any, rows: Array, columns: Array) -> tuple[Array, Array]:
    """Improve on these factors of the rows and columns, so that the sums of the sizes are even."""
    better = interruptible(PASS * M.size, kernels.ruiz, *rows_of(M), _PASSES, rows, columns)
    return better if all(0 < v.min() <= v.max() < np.inf for v in better) else (rows, columns)


def curtis_reid(M: Any, q: Array, damping: float = 0.0) -> tuple[Array, Array]:
    """Bring the logarithms of [M | q] as near to zero as can be, in the sense of least squares."""
    dense = isinstance(M, np.ndarray)
    ones = np.ones(len(q))
    has_q = q != 0
    values = M if dense else M.data
    logs = interruptible(PASS * M.size, lambda: np.log2(np.abs(values) + (values == 0)))
    pattern = logs if dense else with_values(M, logs)
    target = -np.concatenate([pattern @ ones + np.log2(np.abs(q + ~has_q)), ones @ pattern])
    np.not_equal(values, 0, out=pattern if dense else pattern.data)
    transpose = pattern.T
    counts = np.maximum(np.concatenate([pattern @ ones + has_q, transpose @ ones]), 1)
    counts *= 1 + damping
    powers = np.zeros_like(target)
    direction = np.zeros_like(target)
    last = 1.0
    n = len(q)
    for _ in range(_STEPS):  # conjugate gradients on the normal equations
        keep_time()
        size = target @ (target / counts)
        if size < max(_SETTLED, n * (damping / 2) ** 2):
            break
        direction = target / counts + size / last * direction
        image = np.concatenate([pattern @ direction[n:], transpose @ direction[:n]])
        image += counts * direction
        length = size / (direction @ image)
        last = size
        powers = powers + length * direction
        target = target - length * image
    factors = power_of_two(np.exp2(powers))
    return factors[:n], factors[n:]


def power_of_two(values: Any) -> Array:
    return np.exp2(np.clip(np.nan_to_num(np.round(np.log2(values))), -1000, 1000))
