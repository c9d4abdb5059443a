"""The test that every answer must pass before it is called a success.

The residual is componentwise, so the units of the rows and columns do not matter. A second test
refuses an x so huge that it hides q. Both are in fortran/check.
"""

from typing import NamedTuple

import numpy as np

from ..native import kernels
from .arrays import Array
from .problem import Problem

TOLERANCE = 1e-9


class Checked(NamedTuple):
    x: Array
    y: Array
    size: Array
    """|M||x| + |q|, against which y is measured."""
    residual: float
    passed: bool


def check(problem: Problem, x: Array, tol: float) -> Checked:
    M, rest = problem.M, (problem.q, problem.lower, problem.upper, x, tol)
    if isinstance(M, np.ndarray):
        y, size, residual, info = kernels.dcheck(M, *rest)
    else:
        y, size, residual, info = kernels.scheck(M.indptr, M.indices, M.data, *rest)
    return Checked(x, y, size, residual, info == 0)


def settle(problem: Problem, x: Array, tol: float, scale: float = 0.0) -> Checked:
    """Check x, moved into its bounds and, if that fails, with its rounding noise removed.

    Where x and y are both zero at the solution, a row may hold nothing but noise, and then
    no relative test passes. Noise is judged against `scale` or the largest element of x. That
    guess depends on units, but it only proposes a point: the check still decides.
    """
    first = check(problem, np.clip(x, problem.lower, problem.upper), tol)
    if first.passed:
        return first
    x, cleared = first.x, 0
    scale = max(scale, float(np.abs(x).max()))
    for level in (1e-14, 1e-12, 1e-10):
        noise = np.abs(x) <= level * scale
        if np.count_nonzero(x[noise]) > cleared:
            cleared = int(np.count_nonzero(x[noise]))
            point = np.clip(np.where(noise, 0.0, x), problem.lower, problem.upper)
            if (trial := check(problem, point, tol)).passed:
                return trial
    return first
