"""The way out for every point: refine it, judge it, and keep it if it is the best so far."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from ..core.arrays import Array, Mask
from ..linear.least_squares import least_squares
from ..linear.rows import submatrix
from ..linear.scaling import scaled_matrix
from ..verdict.check import refined
from ..verdict.correction import Step, corrected
from ..verdict.judge import REFUSED, Checked
from .attempt import Attempt

ACCURATE = 1e-13
"""The residual at which a direct method stops improving its answer."""

SHIFT = 1e-10
"""The proximal term that lets refinement factor a singular face: NEWTON's last."""

_CLOSE = 1e-4
"""A point that misses by more than this, in even units, needs more than refinement."""

_NOISES = (1e-14, 1e-11, 1e-8)
"""Guesses at how small, beside the largest element in even units, the error in a zero is."""

_PASSES = 8
"""The most refinements of one kind. They also end when the miss no longer halves."""

_SPARING = 1e-3
"""atol is for noise in q, so refinement goes on until it uses only this share of it, if it can."""

Change = Callable[[Checked], Array]


def conclude(attempt: Attempt, checked: Checked, step: Step | None = None) -> bool:
    """Give the full verdict on a point that has been measured, or on the solution next to it."""
    attempt.keep(checked)
    attempt.keep(refined(attempt.judge, checked, step))
    return attempt.solved


def finish(attempt: Attempt, x: Array, step: Step | None = None, brief: bool = False) -> bool:
    """Offer a point that may be right but for rounding. Return whether the problem is solved.

    An engine that can still improve the point asks for a `brief` try.
    """
    judge = attempt.judge
    attempt.keep(best := judge.measure(judge.inside(x)))
    if not is_accurate(attempt, best):
        for way in _ways(attempt, best, step, brief):
            for trial in way:
                attempt.keep(trial)
                best = min(best, trial, key=lambda c: (c.outcome == REFUSED, not c.passed, c.miss))
                if is_accurate(attempt, trial):
                    break
            if best.outcome != REFUSED:
                break
    if conclude(attempt, best, step):
        return True
    assert attempt.best
    if not (brief or attempt.noisy):
        rows = attempt.structure.units[0]
        miss = (rows * judge.misses(attempt.best[0])).max()
        attempt.noisy = miss <= ACCURATE * np.abs(rows * attempt.q).max() < np.inf
    return False


def is_accurate(attempt: Attempt, checked: Checked) -> bool:
    judge = attempt.judge
    if checked.outcome == REFUSED or checked.residual > ACCURATE:
        return False
    spared = max(_SPARING * judge.atol, ACCURATE * checked.size.mean())
    return not judge.atol or checked.miss <= spared


def _ways(
    attempt: Attempt, start: Checked, step: Step | None, brief: bool
) -> Iterator[Iterator[Checked]]:
    """Yield ways to remove the point's noise and refine its equations, the cheapest first.

    What is noise is only a guess, so a few thresholds are tried, and the check decides.
    """
    judge, (rows, columns) = attempt.judge, attempt.structure.units
    unit = max(np.abs(start.x / columns).max(), np.abs(rows * attempt.q).max())
    if not (rows * judge.misses(start)).max() <= _CLOSE * unit < np.inf:
        return
    passes = partial(_passes, attempt, start, unit)
    yield passes(_NOISES[0], _by_elimination(attempt))
    if brief:
        return
    yield passes(_NOISES[0], _by_least_squares(attempt, unit))
    if found := corrected(judge, start, step):  # a tiny element gets its own accuracy
        yield map(judge.measure, (found.x, _snapped(attempt, found.x, _NOISES[0] ** 2)))
    for noise in _NOISES[1:]:
        yield passes(noise, _by_least_squares(attempt, unit))


def _passes(
    attempt: Attempt, start: Checked, unit: float, noise: float, change: Change
) -> Iterator[Checked]:
    judge, rows = attempt.judge, attempt.structure.units[0]
    point, last = _snapped(attempt, start.x, noise), np.inf
    for _ in range(_PASSES):
        yield (checked := start if np.array_equal(point, start.x) else judge.measure(point))
        miss = (rows * judge.misses(checked, 0.0)).max()
        if not miss <= min(_CLOSE * unit, last / 2):
            return
        last, point = miss, _snapped(attempt, judge.inside(point - change(checked)), noise)


def _snapped(attempt: Attempt, x: Array, noise: float) -> Array:
    columns = attempt.structure.units[1]
    reach = noise * np.abs(x / columns).max() * columns
    for level in (0.0, attempt.lower, attempt.upper):
        x = np.where(np.abs(x - level) <= reach, level, x)
    return np.clip(x, attempt.lower, attempt.upper)


def _sides(attempt: Attempt, checked: Checked) -> tuple[Mask, Mask]:
    """Mark the variables that are off their bounds, and those whose y has a wrong sign."""
    above, below, y = checked.x > attempt.lower, checked.x < attempt.upper, checked.y
    slack = attempt.options.atol / 2
    return above & below, (above & (y > slack)) | (below & (y < -slack))


def _by_elimination(attempt: Attempt) -> Change:
    """Zero the y of the variables that may move, by the factors at hand."""
    factors, shift = attempt.workshop.factors, SHIFT * attempt.structure.weights

    def change(checked: Checked) -> Array:
        moving = np.logical_or(*_sides(attempt, checked))
        return factors.solve(checked.y) if factors.factor(moving, shift) else 0 * checked.y

    return change


def _by_least_squares(attempt: Attempt, unit: float) -> Change:
    """Zero every y that is nearly zero, by the least change. That suits a degenerate point."""
    M, (rows, columns) = attempt.structure.M, attempt.structure.units
    made: dict[bytes, Callable[[Array], Array]] = {}

    def change(checked: Checked) -> Array:
        inside, wrong = _sides(attempt, checked)
        level = np.abs(rows * checked.y) <= ACCURATE * unit
        tight = np.flatnonzero(inside | wrong | (level & (attempt.lower < attempt.upper)))
        moving, d = np.flatnonzero(inside & (checked.x != 0)), np.zeros(len(rows))
        if moving.size and tight.size:
            if (key := tight.tobytes() + moving.tobytes()) not in made:
                block = scaled_matrix(submatrix(M, tight, moving), rows[tight], columns[moving])
                made.clear()
                made[key] = least_squares(block)
            d[moving] = columns[moving] * made[key]((rows * checked.y)[tight])
        return d

    return change
