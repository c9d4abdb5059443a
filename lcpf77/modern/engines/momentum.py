"""Symmetric projected sweeps with Nesterov's momentum.

Unlike conjugate gradients, they keep what they have learnt when the free set changes. They need
no coarse level and no factorisation, which suits singular matrices on tangled graphs.
"""

from math import inf
from typing import Any

import numpy as np

from ...native import kernels
from ...verdict.check import settled
from ..attempt import Attempt
from ..finish import conclude
from .projected import NEEDS_DIAGONAL, compact_bounds, sweep_steps
from .sweeps import MARGIN, ROUNDED

_ROUND = 20
"""The steps from one check to the next."""

_LIMIT = 50_000
"""The most steps, which serve a condition number of about 1e7."""

_BRISK = 5
"""A tenfold fall in this many rounds reaches the tolerance sooner than factors would."""

_STEP_COST = 10
"""What a step spends on each element of M, in the operations of a factorisation."""

_HELD = 1e-2
"""A y of this share of its row's terms presses so hard on a bound that x will most likely stay."""

_DIVERGED = 1e8
"""The steps have diverged if their square grows this much from its least."""


def solve(attempt: Attempt) -> None:
    attempt.method, rows = "momentum", attempt.structure.compressed
    start = attempt.start() if attempt.guess is None else attempt.guess
    if (step := sweep_steps(rows)) is None:
        return attempt.give_up(NEEDS_DIAGONAL)
    lower, upper = attempt.lower, attempt.upper
    data = *rows, attempt.q, *compact_bounds(lower, upper), step, 1.0, 0
    orders, (x, z, new) = _both_ways(np.arange(len(start))), np.tile(start, (3, 1))
    since, least, residual, move, attempt.guess = 0, inf, 0.0, 0.0, x
    limit, marks = attempt.allow(_LIMIT), []
    attempt.give_up("the sweeps had not converged", cut_short=True)
    for count in range(1, limit + 1):
        for order in orders:
            _, residual, move = kernels.psor(*data, len(order), order, True, new)
        since = kernels.moment(step, new, x, z, since)
        attempt.spend(1, residual)
        least = min(least, abs(move) if move and count > 1 else inf)
        if not abs(move) <= _DIVERGED * least:
            attempt.guess = None
            return attempt.give_up("the sweeps diverged")
        if count % _ROUND == 0 or count == limit:
            checked = settled(attempt.judge, x)
            passed = attempt.keep(checked) and checked.residual <= MARGIN * attempt.options.tol
            if passed or checked.residual <= ROUNDED:
                attempt.give_up("the sweeps came to rest at a point that fails the check")
                conclude(attempt, checked)
                return None
            marks.append(checked.miss)
            if not (attempt.by_name or _pays(attempt, marks)):
                return None
            cut = _HELD * checked.size
            held = ((x == lower) & (checked.y > cut)) | ((x == upper) & (checked.y < -cut))
            orders = _both_ways(np.flatnonzero(~held | (z != x)))
    return None


def _pays(attempt: Attempt, marks: list[float]) -> bool:
    """Say whether the misses, one for each round, fall briskly, or factors would cost more."""
    if len(marks) <= _BRISK or marks[-1] < marks[-1 - _BRISK] / 10:
        return True
    structure = attempt.structure
    return len(marks) * _ROUND * _STEP_COST * structure.M.size < structure.envelope


def _both_ways(rows: Any) -> tuple[Any, ...]:
    return (rows.astype(np.int32), rows[::-1].astype(np.int32)) if rows.size else ()
