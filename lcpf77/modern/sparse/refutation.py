"""Proofs that a large problem is infeasible."""

import numpy as np

from ...core.arrays import Array
from ...core.extras import require
from ...native import QUOTA, interruptible
from ..attempt import Attempt
from ..certificate import offer_certificate
from ..scaling import Scaled, without_huge_bounds
from .direct import weights
from .factors import factored


def along_ray(attempt: Attempt, scaled: Scaled, x: Array) -> None:
    """Where M is monotone, the steps on an infeasible problem run off along a certificate."""
    x = x / scaled.columns
    if not 1e3 < np.abs(x).max() < np.inf:
        return
    M, used = scaled.problem.M, np.flatnonzero(np.abs(x) > 1e-6 * np.abs(x).max())
    u, shift = np.zeros_like(x), 1e-12 * weights(M)[used]
    u[used] = (x * scaled.columns / scaled.rows)[used]
    block = M[used][:, used]
    if factors := factored(block, shift):
        for _ in range(4):  # inverse iteration, as a correction so that no digit is lost
            u[used] -= factors.solve(block.T @ u[used], transposed=True)
    offer_certificate(attempt, scaled, u)


def by_linear_program(attempt: Attempt, scaled: Scaled) -> None:
    """Look for a certificate of infeasibility as the answer to a linear program."""
    sparse = require("scipy.sparse", "a sparse problem")
    linprog = require("scipy.optimize", "a sparse problem").linprog
    attempt.method = "search"
    problem = without_huge_bounds(scaled.problem)
    n, lower, upper = len(problem.q), problem.lower, problem.upper
    low, high = np.flatnonzero(np.isfinite(lower)), np.flatnonzero(np.isfinite(upper))
    # M'u = a - b with a, b >= 0, and the largest u'y within the bounds is u'q + a'upper - b'lower.
    identity = sparse.identity(n, format="csc")
    equations = sparse.hstack([problem.M.T, -identity[:, high], identity[:, low]])
    cost = np.concatenate([problem.q, upper[high], -lower[low]])
    limits = np.tile([0.0, np.inf], (len(cost), 1))
    limits[:n, 0] = np.where(np.isinf(scaled.problem.lower), -1, 0)
    limits[:n, 1] = np.where(np.isinf(scaled.problem.upper), 1, 0)
    found = interruptible(
        2 * QUOTA,
        lambda: linprog(cost, A_eq=equations, b_eq=np.zeros(n), bounds=limits,
                        options={"time_limit": 60}),
    )  # fmt: skip
    if found.status == 0 and found.fun < 0:
        offer_certificate(attempt, scaled, np.clip(found.x[:n], *limits[:n].T))
