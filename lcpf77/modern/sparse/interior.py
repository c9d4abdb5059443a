"""An interior point method. On a monotone M, its steps hardly depend on conditioning or rank."""

from collections.abc import Iterator
from math import inf, sqrt
from typing import Any

import numpy as np

from ...core.arrays import Array, Mask
from ...core.check import check, settle
from ...core.problem import Problem
from ..attempt import Attempt
from ..polish import offer_polished
from ..scaling import Scaled, without_huge_bounds
from . import direct
from .factors import factored
from .rows import clearly_held

_PATIENCE = 8
"""The steps in which the error must fall by a tenth."""


def solve(attempt: Attempt, scaled: Scaled, guess: Array | None = None) -> Array:
    """Solve for the variables that `guess` leaves in doubt, and if that fails for all of them."""
    attempt.method = "interior"
    problem = without_huge_bounds(scaled.problem)
    fixed = problem.lower == problem.upper
    if guess is not None:
        x = guess / scaled.columns
        held = fixed | clearly_held(problem, check(problem, x, 0.0))
        _finish(attempt, scaled, problem, x, held, 1e-2 * np.abs(x).mean() or 1.0)
    if attempt.going:
        x = _finish(attempt, scaled, problem, np.clip(0.0, problem.lower, problem.upper), fixed, 10)
    attempt.give_up("the interior point method did not converge, so M may not be monotone")
    return x * scaled.columns if attempt.going else attempt.start()


def _finish(
    attempt: Attempt, scaled: Scaled, problem: Problem, x: Array, held: Mask, margin: float
) -> Array:
    """Follow the path to a point that passes, or else take Newton steps from its best point."""
    x, free = x.copy(), np.flatnonzero(~held)
    rows, bounds = problem.M[free], (problem.lower[free], problem.upper[free])
    part = Problem(rows[:, free], problem.q[free] + rows @ (x * held), *bounds)
    for values, error in _central_path(attempt, part, x[free], margin) if free.size else ():
        x[free] = values
        if error < 1e-5:
            checked = settle(attempt.problem, x * scaled.columns, attempt.options.tol / 100)
            if attempt.keep(checked):
                return x
    x = np.clip(x, scaled.problem.lower, scaled.problem.upper)
    if not attempt.offer(x * scaled.columns):
        for point in direct.steps(attempt, scaled.problem, x, True, min(attempt.left, 12)):
            if offer_polished(attempt, scaled, point):
                break
    return x


def _central_path(
    attempt: Attempt, problem: Problem, x: Array, margin: float
) -> Iterator[tuple[Array, float]]:
    """Take Mehrotra's steps. Yield each better point, with what closes on a bound put on it."""
    M, q, lower, upper = problem.M, problem.q, problem.lower, problem.upper
    low, high = (np.flatnonzero(np.isfinite(bound)) for bound in (lower, upper))
    # Each bound has a slack s = sign * (x - bound) and a multiplier z, and y = sum(sign * z).
    index, bound = np.concatenate([low, high]), np.concatenate([lower[low], upper[high]])
    sign = np.repeat([1.0, -1.0], [len(low), len(high)])
    s = np.maximum(sign * (x[index] - bound), margin)
    z = np.maximum(sign * (M @ x + q)[index], min(margin, 10) ** 2 / s)

    def gather(values: Array) -> Any:
        return np.bincount(index, values, len(q))

    def reach(ds: Array, dz: Array) -> float:
        return 1 / max(1.0, -min((ds / s).min(initial=0), (dz / z).min(initial=0)) / 0.995)

    least, stalled = inf, 0
    for _ in range(attempt.allow(150)):
        dual, primal = M @ x + q - gather(sign * z), sign * (x[index] - bound) - s
        mu, unit = s @ z / max(len(s), 1), max(1.0, np.abs(x).mean())
        error = max(np.abs(dual).max(), np.abs(primal).max(initial=0), sqrt(abs(mu)))
        stalled = 0 if error < 0.9 * least else stalled + 1
        if error < least:
            least, point = error, x.copy()
            point[index[s < z]] = bound[s < z]
            yield point, error / unit
        if not error > 1e-14 * unit or stalled > _PATIENCE * (1 if least < 1e-5 * unit else 3):
            return
        if not (factors := factored(M, gather(z / s) + 1e-11)):
            return
        target = -s * z
        for corrected in (False, True):
            dx = factors.solve(gather(sign * (target - z * primal) / s) - dual)
            ds = sign * dx[index] + primal
            dz = (target - z * ds) / s
            length = reach(ds, dz)
            if not corrected and len(s):
                centring = ((s + length * ds) @ (z + length * dz) / (s @ z)) ** 3
                target += centring * mu - length * ds * dz
        del factors
        x, s, z = x + length * dx, s + length * ds, z + length * dz
        attempt.spend(1, min(error / unit, 1.0))
