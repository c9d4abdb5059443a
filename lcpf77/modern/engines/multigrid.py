"""Inexact Newton steps on the free set, by multigrid, between projected sweeps."""

from collections import deque
from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.extras import require
from ...linear.levels import Level
from ...linear.rows import Rows, rows_of
from ...linear.structure import Structure
from ...native import interruptible, kernels
from ...verdict.check import settled
from ...verdict.correction import Step
from ..attempt import Attempt
from ..finish import conclude
from .projected import NEEDS_DIAGONAL, Projected
from .sweeps import MARGIN, ROUNDED

_PATIENCE = 12
"""The rounds in which the squared step must fall tenfold."""

_LIMIT = 5000
"""The most steps. A stall nearly always comes first."""

_COST = 200
"""About what a round spends on each element of M, in multiplications."""

_CORRECTION = 1e-20
"""A correction is iterated until its squared step has fallen to this share of the first."""

_CACHED, _SCATTERED = 50_000, 16
"""Past this order x outgrows the cache, which matters if neighbours are n over this apart."""

_SETTLED = 1e-5
"""While a larger share of the variables changes sides, an accurate step would be wasted."""

_ROUGH_STEPS, _FINE_STEPS, _PLAIN_STEPS, _GAIN = 2, 3, 25, 1e-7
"""The conjugate gradient steps of a round: before that, after it, and with no coarse level. They
end early at one that gains this share of the best."""

_TRIES, _SHORTER = 8, 0.4
"""A step that raises the energy is shortened by this factor, up to this many times."""


class Hierarchy:
    """The levels of a matrix, in an order that keeps neighbours close in memory."""

    def __init__(self, structure: Structure) -> None:
        self.cost = _COST * structure.M.size
        rows, self.order, self.back = interruptible(self.cost, _localised, structure)
        self.level = interruptible(self.cost, Level, rows)

    def ordered(self, *vectors: Array) -> list[Array]:
        return [v[self.order] if (v != v[0]).any() else v for v in vectors]

    def rounds(
        self, attempt: Attempt, data: list[Array], x: Array
    ) -> Iterator[tuple[float, float]]:
        """Iterate on x, in place. Yield the residual and the squared step, until that stalls."""
        rounds, limit, moves = _rounds(self.level, *data, x), attempt.allow(_LIMIT), []  # type: ignore[call-arg]
        attempt.give_up("the multigrid steps had not converged", cut_short=True)
        while limit > 0:
            _, residual, move, steps = interruptible(self.cost, next, rounds)
            attempt.spend(min(steps, limit), residual)
            limit -= steps
            yield residual, move
            moves.append(move)
            if not move > 0 or (len(moves) > _PATIENCE and move > moves[-1 - _PATIENCE] / 10):
                attempt.give_up("the multigrid steps stalled")
                return


def solve(attempt: Attempt) -> None:
    attempt.method, judge = "multigrid", attempt.judge
    grids: Hierarchy = attempt.workshop.keep(Hierarchy)
    if not grids.level.whole_step.all():
        return attempt.give_up(NEEDS_DIAGONAL)
    x = attempt.start() if attempt.guess is None else attempt.guess
    data, attempt.guess = grids.ordered(attempt.q, attempt.lower, attempt.upper), None
    x[:] = x[grids.order]
    if attempt.x0 is None:
        x[:] = interruptible(grids.cost, _coarse_start, grids.level, *data, x)

    def step(y: Array, low: Array, high: Array) -> Array | None:
        change, first = np.zeros(len(y)), 0.0
        for _, move in grids.rounds(attempt, grids.ordered(y, low, high), change):
            if move <= _CORRECTION * (first := first or move):
                return change[grids.back]
        return None

    aim = MARGIN * judge.tol
    try:
        for residual, _ in grids.rounds(attempt, data, x):
            if residual <= aim:
                checked = settled(judge, x[grids.back])
                if attempt.keep(checked) or residual <= ROUNDED or not attempt.q.any():
                    break
                aim = residual / 2
    finally:
        attempt.guess = judge.inside(x[grids.back]) if not attempt.solved else None
    if attempt.guess is not None:
        conclude(attempt, settled(judge, attempt.guess), Step(step))
    return None


def _localised(structure: Structure) -> tuple[Rows, Any, Any]:
    """Renumber a large, scattered matrix. Return it, the order and that order's inverse."""
    M, rows, n = structure.M, structure.compressed, structure.n
    sample = np.arange(0, len(rows.values), max(1, len(rows.values) // 1000))
    reach = np.abs(rows.columns[sample] - np.searchsorted(rows.starts, sample, "right"))
    if structure.is_dense or n < _CACHED or not reach.sum() > len(sample) * n / _SCATTERED:
        return rows, slice(None), slice(None)
    order = require("scipy.sparse.csgraph", "a sparse problem").reverse_cuthill_mckee(M, True)
    back = np.empty(n, np.int32)
    back[order] = np.arange(n)
    M = M[order]
    M.indices, M.has_sorted_indices = back[M.indices], False
    M.sort_indices()
    return rows_of(M), order, back


def _rounds(
    level: Level, q: Array, lower: Array, upper: Array, x: Array
) -> Iterator[tuple[Array, float, float, int]]:
    """Yield x after each round, with the last sweep's residual and move, and the steps taken."""
    projected = Projected(level.rows, q, lower, upper, level.whole_step, split=True)
    y, held = np.empty_like(q), None
    while True:
        free = (x > lower) & (x < upper)
        changes = len(q) if held is None else np.count_nonzero(free != held)
        if changes:
            level.hold(free)
        held = free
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
        yield x, residual, move, steps + 2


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
    """Solve the problem roughly on each coarser level in turn, which finds most of the free set."""
    coarse = level.coarse
    if coarse is None:
        return x
    level.soften_coarse()
    group, origin = level.whole_group, np.clip(0.0, lower, upper)
    inside = group >= 0
    sizes = np.bincount(group[inside])
    low, high = (np.bincount(group[inside], (b - origin)[inside]) / sizes for b in (lower, upper))
    load = -kernels.restri(*level.rows, group, -q, origin, coarse.n)
    start = _coarse_start(coarse, load, low, high, np.zeros(coarse.n))
    (last,) = deque(islice(_rounds(coarse, load, low, high, start), 2), maxlen=1)
    kernels.prolng(group, last[0], origin)
    return np.clip(origin, lower, upper) if np.isfinite(origin).all() else x
