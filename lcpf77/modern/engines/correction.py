"""Iterative refinement for the interior point method.

With redundant contacts, its steps can stall a few digits short: the rounding of Mx + q is then as
large as the slacks and multipliers that are still in doubt. So y = Mx + q is computed once, and the
method starts afresh on the problem of the correction d,

    M d + y,    lower - x <= d <= upper - x,

whose rounding errors are relative to d. Bounds and elements of y that are far larger than the
violation are drawn in at first, which keeps the path short.
"""

from collections.abc import Iterator
from math import inf

import numpy as np

from ...core.arrays import Array
from ...native import kernels
from .candidates import Step, Task
from .central_path import Path

_REACHES = (1e2, inf, 1e6, 1e13, 1e10, 1e12, 1e3, 1e11, 1e8, 1e14)
"""How far each round may move x, in multiples of the violation. A short reach takes few steps, but
the solution may lie far along a null vector. No two are alike, so that no path is taken twice."""

_NEAR = 1e-2
"""A larger violation, relative to the largest row, is not the work of rounding."""

_STEPS = 40
"""The most steps of a round."""

_REGULARISATION = 1e-14
"""That of a round's first step. More would hold x back along the null vectors."""

_PATIENCE = 15
"""A round ends after so many steps that do not halve its error."""


def corrections(task: Task, x: Array) -> Iterator[Step]:
    """Yield corrected points. Each round starts from the best that has been met."""
    rows, columns = task.structure.scaling
    x = np.clip(x, task.lower, task.upper)
    y, least, size = _measured(task, x)
    left = task.left
    for reach in _REACHES:
        if not 0 < least <= _NEAR * size:
            return
        base = x
        below = task.lower - base
        above = task.upper - base
        most = reach * least
        lower = np.where(np.isinf(below), below, np.maximum(below, -most * columns))
        upper = np.where(np.isinf(above), above, np.minimum(above, most * columns))
        q = np.clip(y, -most / rows, most / rows)
        for change in _snapped(task._replace(q=q, lower=lower, upper=upper), min(_STEPS, left)):
            left -= 1
            trial = np.where(change <= below, task.lower, base + change)
            trial = np.where(change >= above, task.upper, trial)
            trial_y, violation, _ = _measured(task, trial)
            yield Step(1, min(violation / size, 1.0), trial, is_near=violation < _NEAR * size)
            if violation < least:
                x = trial
                y = trial_y
                least = violation


def _snapped(task: Task, limit: int) -> Iterator[Array]:
    """Yield the point after each step, with what is closing on a bound put on it."""
    path = Path(task, _REGULARISATION)
    if not path.start():
        return
    mark = inf
    stalled = 0
    while path.steps < limit and stalled < _PATIENCE:
        error, _ = path.measure()
        if not (error < inf and path.step()):
            return
        stalled += 1
        if error < mark / 2:
            mark = error
            stalled = 0
        yield path.point(snapped=True)


def _measured(task: Task, x: Array) -> tuple[Array, float, float]:
    """Return y; and the largest violation and the largest row, once equilibrated."""
    rows, _ = task.structure.scaling
    y, size = kernels.eval(*task.structure.rows, task.q, x)
    wrong = np.maximum(y * (x > task.lower), -y * (x < task.upper))
    return y, float((rows * wrong).max()), float((rows * size).max())
