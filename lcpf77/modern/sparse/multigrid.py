"""Inexact Newton steps on the free set, by multigrid, between projected sweeps."""

from collections import deque
from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.check import settle
from ...core.extras import require
from ...native import interruptible, kernels
from ..attempt import Attempt
from .levels import Level
from .projected import Projected
from .rows import NEEDS_DIAGONAL, Rows, rows_of
from .sweeps import MARGIN

_PATIENCE = 12
"""The rounds in which the squared step must fall tenfold."""


def solve(attempt: Attempt, x: Array) -> Array:
    """Iterate from x, which is overwritten, and return the last point."""
    problem, tol = attempt.problem, attempt.options.tol
    attempt.method, cost = "multigrid", 200 * problem.M.size
    rows, order, back = interruptible(cost, _localised, problem.M)
    level = interruptible(cost, Level, rows)
    if not level.whole_step.all():
        attempt.give_up(NEEDS_DIAGONAL)
        return x
    data = [v[order] if (v != v[0]).any() else v for v in (problem.q, problem.lower, problem.upper)]
    x[:] = x[order]
    del order
    if attempt.options.x0 is None:
        x[:] = interruptible(cost, _coarse_start, level, *data, x)
    rounds, limit, moves = _rounds(level, data[0], data[1], data[2], x), attempt.allow(5000), []
    while limit > 0:
        x, residual, move, steps = interruptible(cost, next, rounds)
        steps = min(steps, limit)
        limit -= steps
        attempt.spend(steps, residual)
        moves.append(move)
        stalled = not move > 0 or (len(moves) > _PATIENCE and move > 0.1 * moves[-1 - _PATIENCE])
        if residual <= MARGIN * tol or stalled:
            checked = settle(problem, x[back], tol)
            if attempt.keep(checked) or stalled:
                attempt.give_up("the multigrid steps stalled")
                return checked.x if np.isfinite(checked.x).all() else attempt.start()
    attempt.offer(x[back])
    attempt.give_up("the multigrid steps had not converged", cut_short=True)
    return x[back]


def _localised(M: Any) -> tuple[Rows, Any, Any]:
    """Renumber a large, scattered matrix. Return it, the order and that order's inverse."""
    rows, n = rows_of(M), M.shape[0]
    sample = np.arange(0, len(rows.values), max(1, len(rows.values) // 1000))
    reach = np.abs(rows.columns[sample] - np.searchsorted(rows.starts, sample, "right"))
    if isinstance(M, np.ndarray) or n < 50_000 or not reach.sum() > len(sample) * n / 16:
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
        # While the free set is still changing, an accurate step would be wasted.
        most = (2 if changes > 1e-5 * len(q) else 3) if level.coarse else 25
        direction, steps = level.solve(np.negative(y, out=y), most, 1e-7)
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
    for _ in range(8):
        trial = np.clip(x + direction, *bounds)
        change = trial - x
        kernels.apply(*level.rows, level.step, change, slope)
        # einsum, because BLAS's threads cost more here than they save.
        if np.einsum("i,i", change, y) + 0.5 * np.einsum("i,i", change, slope) < 0:
            return trial
        direction *= 0.4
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
