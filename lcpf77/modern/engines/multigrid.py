"""Truncated nonsmooth Newton multigrid, for the matrices of elliptic problems.

Each round takes an inexact Newton step on the free set F, by a few cycles of aggregation multigrid:

    M[F, F] d = -(Mx + q)[F],    x <- clip(x + t d, lower, upper).

t is shortened until the energy x'Mx/2 + q'x falls. The round ends with two projected sweeps, which
change the active set. The start comes from the coarser levels. No grid is assumed.

References: Gräser and Kornhuber (2009); Notay (2010).
"""

from collections.abc import Iterator
from math import inf, log
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...linear.levels import Level, Multigrid
from ...native import kernels
from .candidates import AT_LIMIT, Candidates, Point, Step, Task
from .projected import AT_REST, NEEDS_DIAGONAL, Projected, least_size

_PATIENCE = 12
"""The rounds in which the squared step must fall tenfold."""

_LIMIT = 5000
"""The most steps. A stall nearly always comes first."""

_SETTLED = 1e-5
"""While a larger fraction of the variables joins or leaves the free set, accuracy is wasted."""

_ROUGH_STEPS = 2
"""The conjugate gradient steps of a round until then."""

_FINE_STEPS = 3
"""Those of a round once the free set has settled."""

_PLAIN_STEPS = 25
"""Those of a round with no coarse level, where a step is cheap and gains little."""

_GAIN = 1e-7
"""The steps of a round end early at one that gains this fraction of the best."""

_SHORTER = 0.4
"""A step that raises the energy is shortened by this factor."""

_TRIES = 8
"""After so many shortenings, the sweeps alone do as well."""

_COARSE_ROUNDS = 2
"""The rounds on each coarser level, at the start. They only have to place the free boundary."""

_WINDOW = 3
"""The rounds over which a rate is measured."""

_BRISK = log(4)
"""If the squared step falls fourfold in a round, the factors are not even priced."""

_CYCLE_COST = 3.5
"""The time of a step here, in sweeps over M."""

_NEWTON_STEPS = 5
"""About how many factorisations Newton's steps would need, from a point that is partly right."""


def multigrid(task: Task) -> Candidates:
    grids: Multigrid = task.cache.keep(Multigrid)
    level = grids.level
    if not level.whole_step.all():
        return NEEDS_DIAGONAL
    task = task.without_poor_start()
    q, lower, upper = (
        v[grids.order] if (v != v[0]).any() else v for v in (task.q, task.lower, task.upper)
    )
    x = task.first_point()[grids.order]
    x = _coarse_start(level, q, lower, upper, x if task.is_warm else np.clip(0.0, lower, upper))
    least = least_size(task, level.whole_step[grids.back])
    limit = task.limit(_LIMIT)
    taken = 0
    moves = []
    reason = AT_LIMIT
    for residual, move, steps in _rounds(level, q, lower, upper, x, least):
        yield Step(min(steps, limit - taken), residual, x[grids.back])
        taken += steps
        moves.append(move)
        if not task.alone and _is_slower_than_factors(task, moves, taken, residual):
            return "factors had become the cheaper way"
        stalled = len(moves) > _PATIENCE and move > moves[-1 - _PATIENCE] / 10
        if stalled or not move > 0 or residual <= AT_REST:
            reason = "the steps stalled"
            break
        if taken >= limit:
            break
    yield Point(x[grids.back], provisional=True)
    return reason


def _is_slower_than_factors(task: Task, moves: list[float], taken: int, residual: float) -> bool:
    """Say whether, at their recent rate, the rounds to come would cost more than Newton's steps.

    The rounds must first have cost as much as one such step, so a wrong guess loses little.
    """
    if len(moves) <= _WINDOW or not all(0 < move < inf for move in moves):
        return False
    gain = (log(moves[-1 - _WINDOW]) - log(moves[-1])) / _WINDOW
    if gain > _BRISK:
        return False
    structure = task.structure
    step_cost = structure.factor_cost(structure.elimination.operations)
    spent = _CYCLE_COST * taken
    to_gain = 2 * log(max(residual / task.target, 1.0))
    return spent > step_cost and to_gain * spent / len(moves) > gain * _NEWTON_STEPS * step_cost


def _rounds(
    level: Level, q: Array, lower: Array, upper: Array, x: Array, least: float = 0.0
) -> Iterator[tuple[float, float, int]]:
    """Update x. After each round, yield the last sweep's residual and move, and the steps taken."""
    projected = Projected(level.rows, q, lower, upper, level.whole_step, True)
    projected.least_size = least
    y = np.empty_like(q)
    before = None
    while True:
        free = (x > lower) & (x < upper)
        changes = len(q) if before is None else np.count_nonzero(free != before)
        if changes:
            level.restrict(free)
        before = free
        kernels.apply(*level.rows, level.step, x, y)
        y += q
        y *= free
        most = _ROUGH_STEPS if changes > _SETTLED * len(q) else _FINE_STEPS
        direction, steps = level.solve(
            np.negative(y, out=y), most if level.coarse else _PLAIN_STEPS, _GAIN
        )
        kernels.apply(*level.rows, level.step, x, y)
        y += q
        x[:] = _descended(level, x, y, direction, projected.bounds)
        del direction
        for _ in range(2):
            residual, move = projected.sweep(x, 1.0)
        yield residual, move, steps + 2


def _descended(level: Level, x: Array, y: Array, direction: Array, bounds: Any) -> Array:
    """Move along the direction, bent by the bounds, no further than lowers the energy."""
    slope = np.empty_like(x)
    for _ in range(_TRIES):
        trial = np.clip(x + direction, *bounds)
        change = trial - x
        kernels.apply(*level.rows, level.step, change, slope)
        # einsum, because BLAS's threads cost more here than they save.
        if np.einsum("i,i", change, y) + 0.5 * np.einsum("i,i", change, slope) < 0:
            return trial
        direction *= _SHORTER
    return x


def _coarse_start(level: Level, q: Array, lower: Array, upper: Array, x: Array) -> Array:
    """Correct x roughly on each coarser level in turn, which finds most of the free set."""
    coarse = level.coarse
    if coarse is None:
        return x
    level.soften_coarse()
    group = level.whole_group
    inside = group >= 0
    sizes = np.bincount(group[inside])
    low, high = (np.bincount(group[inside], (b - x)[inside]) / sizes for b in (lower, upper))
    load = -kernels.restri(*level.rows, group, -q, x, coarse.n)
    change = _coarse_start(coarse, load, low, high, np.zeros(coarse.n))
    rounds = _rounds(coarse, load, low, high, change)
    for _ in range(_COARSE_ROUNDS):
        next(rounds)
    corrected = x.copy()
    kernels.prolng(group, change, corrected)
    return np.clip(corrected, lower, upper) if np.isfinite(corrected).all() else x
