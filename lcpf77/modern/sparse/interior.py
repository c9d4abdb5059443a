"""The last resorts for a large problem: an interior point method, and a linear program."""

import numpy as np

from ...arrays import Array, compressed_rows
from ...extras import require
from ...native import QUOTA, interruptible
from ...problem import Problem
from ..attempt import Attempt
from ..certificate import offer_certificate
from ..polish import offer_polished
from ..scaling import Scaled, equilibrated, without_huge_bounds
from . import direct


def solve(attempt: Attempt) -> None:
    """Follow the central path by Mehrotra's rule, then finish with Newton steps on the free set.

    The number of steps hardly depends on the conditioning or the rank of a monotone M.
    """
    attempt.method, scaled = "interior", _sparse_scaled(attempt.problem)
    x = _central_path(attempt, without_huge_bounds(scaled.problem))
    x = np.clip(x, scaled.problem.lower, scaled.problem.upper)
    for point in direct.steps(attempt, scaled.problem, x, True, min(attempt.left, 30)):
        if offer_polished(attempt, scaled, point):
            return
    attempt.give_up("the interior point method did not converge, so M may not be monotone")


def _central_path(attempt: Attempt, problem: Problem) -> Array:
    """Return the end of the path, with each x that is closing on a bound put on it."""
    M, q, lower, upper = problem.M, problem.q, problem.lower, problem.upper
    n, fixed = len(q), lower == upper
    low, high = (np.flatnonzero(np.isfinite(bound) & ~fixed) for bound in (lower, upper))
    # Each bound has a slack s = sign * (x - bound) and a multiplier z, and y = sum(sign * z).
    index, bound = np.concatenate([low, high]), np.concatenate([lower[low], upper[high]])
    sign = np.repeat([1.0, -1.0], [len(low), len(high)])
    x = np.clip(0.0, lower, upper)
    s, z = np.maximum(sign * (x[index] - bound), 10.0), np.full(len(index), 10.0)

    def gather(values: Array) -> Array:
        return np.bincount(index, values, n)

    def reach(ds: Array, dz: Array) -> float:
        return 1 / max(1.0, -min((ds / s).min(initial=0), (dz / z).min(initial=0)) / 0.995)

    best = np.inf, x, s, z
    for _ in range(attempt.allow(100)):
        dual = np.where(fixed, 0.0, M @ x + q - gather(sign * z))
        primal, mu = sign * (x[index] - bound) - s, s @ z / max(len(s), 1)
        error = max(np.abs(dual).max(), np.abs(primal).max(initial=0), mu)
        if error < best[0]:
            best = error, x, s, z
        if not 1e-15 < error < 1e6 * best[0] or (error > best[0] and best[0] < 1e-9):
            break
        factors = direct.factor(M, gather(z / s) + np.where(fixed, 1e40, 1e-10))
        if factors is None:
            break
        target = -s * z
        for corrected in (False, True):
            dx = factors.solve(gather(sign * (target - z * primal) / s) - dual)
            ds = sign * dx[index] + primal
            dz = (target - z * ds) / s
            length = reach(ds, dz)
            if not corrected and len(s):
                centring = ((s + length * ds) @ (z + length * dz) / (s @ z)) ** 3
                target += centring * mu - ds * dz
        x, s, z = x + length * dx, s + length * ds, z + length * dz
        attempt.spend(1, min(error, 1.0))
        if length < 1e-6:
            break
    _, x, s, z = best
    x[index[s < z]] = bound[s < z]
    return x


def refute(attempt: Attempt) -> None:
    """Look for a certificate of infeasibility as the answer to a linear program."""
    sparse = require("scipy.sparse", "a sparse problem")
    linprog = require("scipy.optimize", "a sparse problem").linprog
    attempt.method, scaled = "search", _sparse_scaled(attempt.problem)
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


def _sparse_scaled(problem: Problem) -> Scaled:
    M = problem.M
    if isinstance(M, np.ndarray):
        M = compressed_rows("M", require("scipy.sparse", 'method="interior"').csr_array(M))
    return equilibrated(Problem(M, problem.q, problem.lower, problem.upper))
