"""The accelerated fixed point method on a dense matrix. The algorithm is in fortran/dense."""

import numpy as np

from ..core.arrays import Array
from ..core.problem import Problem
from ..native import QUOTA, interruptible, kernels
from .attempt import Attempt

LARGEST = 46_000
"""Past this order the workspace cannot be indexed by a default INTEGER."""

_PAUSED, _LIMIT = 1, 2


def workspace(n: int) -> tuple[Array, Array]:
    if n > LARGEST:
        raise ValueError(f"M is dense and of order {n}; the limit is {LARGEST}")
    return np.empty(n * n + 26 * n + 120), np.empty(4 * n + 1, np.int32)


def steps(attempt: Attempt, problem: Problem, start: Array | None, limit: int) -> Array:
    """Take Newton steps on `problem`, which may be a scaled one, and return the last point."""
    n = len(problem.q)
    x = np.zeros(n) if start is None else start.copy()
    state, work = np.zeros(6, np.int32), workspace(n)
    quota = 1 if attempt.options.callback else max(1, 50 * QUOTA // (n + 50) ** 3)
    while True:
        before = int(state[0])
        _, residual, info = interruptible(
            n**3 // 20, kernels.newton, problem.M, problem.q, problem.lower, problem.upper,
            start is not None, attempt.options.tol, limit, quota, state, x, *work,
        )  # fmt: skip
        attempt.spend(int(state[0]) - before, residual)
        if info != _PAUSED:
            attempt.give_up("Newton's steps broke down, so M is not a P-matrix", info == _LIMIT)
            return x
