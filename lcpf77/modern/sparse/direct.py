"""Newton steps on a sparse factorisation. They are steered just as the dense ones are."""

from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.check import check, settle
from ...core.problem import Problem
from ...native import kernels
from ..attempt import Attempt
from ..polish import ACCURATE
from .factors import factored

_FLOOR = 1e-10
"""The proximal term of a final step, as in NEWTON."""

_WAIT = 2
"""Where STEER counts the steps since the wrong signs were fewest."""


def weights(M: Any) -> Array:
    """Return positive weights in the units of the diagonal, as SURVEY does."""
    w = np.abs(M.diagonal())
    if not w.all():
        w = np.where(w > 0, w, abs(M.multiply(M.T)) @ np.where(w > 0, 1 / w, 0.0))
        w = np.where(w > 0, w, abs(M).max(axis=1).toarray().ravel())
    return np.where(w > 0, w, 1.0)


def solve(attempt: Attempt, x: Array, warm: bool, limit: int) -> Array:
    attempt.method = "newton"
    for point in steps(attempt, attempt.problem, x, warm, limit):
        if attempt.keep(settle(attempt.problem, x := point, attempt.options.tol)):
            break
    return x


def steps(attempt: Attempt, problem: Problem, x: Array, warm: bool, limit: int) -> Any:
    """Yield each point that looks like a solution, and at the end the last point."""
    M, lower, upper = problem.M, problem.lower, problem.upper
    w, centre = weights(M), x.copy()
    side = np.where(x == lower, -1, x == upper).astype(np.int32)
    eps, state = (
        np.array([_FLOOR if warm else 1e-4, 1e-4]),
        np.array([0, len(x) + 1, 0, 0], np.int32),
    )
    attempt.give_up("Newton's steps had not converged", cut_short=True)
    for _ in range(limit):
        free, final = np.flatnonzero(side == 0), eps[0] <= _FLOOR
        factors = factored(M[free][:, free], eps[0] * w[free]) if free.size else None
        if (free.size and not factors) or eps[0] < 1e-17:
            attempt.give_up("Newton's steps broke down, so M is not a P-matrix")
            break
        x = np.where(side == 0, 0.0, np.where(side < 0, lower, upper))
        target, last = eps[0] * w * centre - M @ x - problem.q, 10.0
        while True:
            if factors:
                change = factors.solve(target[free])
                new = x[free] + change
                x[free] = np.where(np.abs(new) < 1e-5 * np.abs(change), 0.0, new)
            _, y, size, *_ = check(problem, x, 0.0)
            want, wrong, worst, residual = kernels.signs(
                lower, upper, x, y, size, w, eps[0], centre, side
            )
            if not (final and worst < 1e-6 and 1e-15 < residual < last / 4):
                break
            last, centre[:], target = residual, x, -y
        attempt.spend(1, max(worst, residual))
        if not np.isfinite(size).all():
            attempt.give_up("Newton's steps overflowed")
            return
        x = np.clip(x, lower, upper)
        if max(worst, residual) <= 10 * ACCURATE or not wrong and final:
            yield x
        pivot = 1.0
        if factors and wrong and (wrong <= 8 or eps[0] < eps[1]):  # only then does STEER look
            pivot = np.abs(factors.pivots() / w[free]).min()
        kernels.steer(lower, upper, x, want, wrong, pivot, side, centre, eps, state)
        if state[_WAIT] > 3 and attempt.options.method == "auto":
            break  # the interior point method does better than the careful steps that would follow
    yield x
