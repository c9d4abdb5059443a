"""Symmetric projected sweeps with Nesterov's momentum.

Unlike conjugate gradients, they keep what they have learnt when the free set changes. They need
no coarse level and no factorisation, which suits singular matrices on tangled graphs.
"""

from math import inf
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.check import settle
from ...native import kernels
from ..attempt import Attempt
from .rows import NEEDS_DIAGONAL, clearly_held, compact_bounds, rows_of, sweep_steps
from .sweeps import MARGIN

_ROUND = 20
"""The steps from one check to the next."""


def solve(attempt: Attempt, start: Array, limit: int) -> Array:
    """Take at most `limit` steps. Return the last point, or `start` if they diverged."""
    attempt.method, problem = "momentum", attempt.problem
    rows, n = rows_of(problem.M), len(start)
    if (step := sweep_steps(rows)) is None:
        attempt.give_up(NEEDS_DIAGONAL)
        return start
    data = *rows, problem.q, *compact_bounds(problem.lower, problem.upper), step, 1.0, 0
    orders, (x, z, new) = _both_ways(np.arange(n)), np.tile(start, (3, 1))
    since, least, residual, move = 0, inf, 0.0, 0.0
    for count in range(1, limit + 1):
        for order in orders:
            _, residual, move = kernels.psor(*data, len(order), order, True, new)
        since = kernels.moment(step, new, x, z, since)
        attempt.spend(1, residual)
        least = min(least, abs(move) if move and count > 1 else inf)
        if not abs(move) < max(1e8 * least, 1e-300) and residual > 1e-6:
            attempt.give_up("the sweeps diverged")
            return start
        if count % _ROUND == 0 or count == limit:
            checked = settle(problem, x, attempt.options.tol)
            passed = attempt.keep(checked) and checked.residual <= MARGIN * attempt.options.tol
            if passed or checked.residual < 1e-15:
                attempt.give_up("the sweeps came to rest at a point that fails the check")
                return x
            orders = _both_ways(np.flatnonzero(~clearly_held(problem, checked) | (z != x)))
    attempt.give_up("the sweeps had not converged", cut_short=True)
    return x


def _both_ways(rows: Any) -> tuple[Any, ...]:
    return (rows.astype(np.int32), rows[::-1].astype(np.int32)) if rows.size else ()
