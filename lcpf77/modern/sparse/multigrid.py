"""Inexact Newton steps on the free set, by multigrid, between projected sweeps."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from ...arrays import Array
from ...check import settle
from ...native import interruptible, kernels
from ..attempt import Attempt
from .levels import Level
from .rows import NEEDS_DIAGONAL, compact_bounds, rows_of
from .sweeps import MARGIN

_PATIENCE = 12
"""The rounds in which the residual or the changes of the free set must show some progress."""


def solve(attempt: Attempt, x: Array) -> Array:
    problem, tol = attempt.problem, attempt.options.tol
    attempt.method, rows = "multigrid", rows_of(problem.M)
    cost = 20 * len(rows.values)
    level = interruptible(cost, Level, rows)
    if not level.whole_step.all():
        attempt.give_up(NEEDS_DIAGONAL)
        return x
    bounds = problem.lower, problem.upper
    if attempt.options.x0 is None:
        x = interruptible(cost, _coarse_start, level, problem.q, *bounds, x)
    rounds = _rounds(level, problem.q, *bounds, x)
    limit, moves, aim = attempt.allow(5000), [], MARGIN * tol
    while limit > 0:
        x, residual, move, steps = interruptible(cost, next, rounds)
        steps = min(steps, limit)
        limit -= steps
        attempt.spend(steps, residual)
        moves.append(move)
        stalled = len(moves) > _PATIENCE and not move < 0.1 * moves[-1 - _PATIENCE]
        if residual <= aim or stalled or not move > 0:
            checked = settle(problem, x, tol)
            if attempt.keep(checked) or stalled or not move > 0:
                attempt.give_up("the multigrid steps stalled")
                return checked.x if np.isfinite(checked.x).all() else attempt.start()
    attempt.offer(x)
    attempt.give_up("the multigrid steps had not converged", cut_short=True)
    return x


def _rounds(
    level: Level, q: Array, lower: Array, upper: Array, x: Array
) -> Iterator[tuple[Array, float, float, int]]:
    """Yield x after each round, with the last sweep's residual and move, and the steps taken."""
    rows, step = level.rows, level.whole_step
    bounds, held = compact_bounds(lower, upper), np.zeros(len(q), bool)
    y, image, first = np.empty_like(q), np.empty_like(q), True
    while True:
        free = (x > lower) & (x < upper)
        changes = np.count_nonzero(free != held)
        if changes or first:
            level.hold(free)
        held, first = free, False
        kernels.apply(*rows, level.step, x, y)
        y += q
        # While the free set is still changing, an accurate step would be wasted.
        most = (1 if changes > 2 else 4) * (2 if level.coarse else 12)
        direction, steps = level.solve(-y * free, most, 1e-7)
        for _ in range(8):
            trial = np.clip(x + direction, *bounds)
            trial -= x
            kernels.apply(*rows, level.step, trial, image)
            slope, curvature = _dot(trial, y), _dot(trial, image)
            if slope + 0.5 * curvature < 0:
                x = np.clip(x + direction, *bounds, out=trial)
                break
            direction *= 0.4
        del direction, trial
        for _ in range(2):
            residual, move = kernels.psor(*rows, q, *bounds, step, 1.0, 4, x)
        yield x, residual, move, steps + 2


def _coarse_start(level: Level, q: Array, lower: Array, upper: Array, x: Array) -> Array:
    """Solve the problem roughly on each coarser level in turn, which finds most of the free set."""
    coarse, group = level.coarse, getattr(level, "whole_group", None)
    if coarse is None or group is None or not coarse.whole_step.all():
        return x
    inside, origin = group >= 0, np.clip(0.0, lower, upper)
    members = group[inside]
    sizes = np.bincount(members)
    low, high = (np.bincount(members, (bound - origin)[inside]) / sizes for bound in (lower, upper))
    load = -kernels.restri(*level.rows, group, -q, origin, coarse.n)
    correction = _coarse_start(coarse, load, low, high, np.zeros(coarse.n))
    for correction, *_ in islice(_rounds(coarse, load, low, high, correction), 4):  # noqa: B007, B020
        pass
    kernels.prolng(group, correction, origin)
    return np.clip(origin, lower, upper) if np.isfinite(origin).all() else x


def _dot(a: Array, b: Array) -> float:
    """Not BLAS, whose threads cost more here than they save."""
    return float(np.einsum("i,i", a, b))
