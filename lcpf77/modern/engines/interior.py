"""Mehrotra's predictor-corrector method, on the KKT conditions of the bounds.

Each finite bound has a slack s and a multiplier z, both kept positive. With x >= 0 alone, a step is
Newton's towards

    Mx + q = z,    x = s,    s z = sigma mu,

where mu is the mean of s z. It needs factors of M + diag(z / s). On a monotone M the number of
steps hardly depends on conditioning or rank. `central_path` takes the steps. This module decides
when to offer a point, and when to give up.

References: Mehrotra (1992); Wright (1997).
"""

from math import inf

from .candidates import AT_LIMIT, Candidates, Point, Step, Task
from .central_path import Path
from .correction import corrections

_LIMIT = 200
"""The most steps. A monotone problem seldom takes a third of them."""

_PROGRESS = 0.7
"""The error has made progress when it falls to this fraction."""

_PATIENCE = 25
"""The most steps without progress."""

_WARM_PATIENCE = 6
"""The same from a warm start, which may lie too near the wrong bounds. A cold start follows."""

_LATE = 1e-12
"""At an error this low, only rounding is left to hold the steps up."""

_LATE_PATIENCE = 5
"""The most steps without progress from then on."""

_FIRST_OFFER = 1e-9
"""The error at which the point is first offered."""

_NEXT_OFFER = 1e-2
"""It is offered again when the error has fallen by this factor."""

_GAP = 0.1
"""The weight of the duality gap. Large multipliers can keep it open when the error is tiny."""

_SPENT = 1e-24
"""An error so small that the active set can get no clearer."""

_SNAP = 3e-4
"""Below this error, the point shows which variables will end on their bounds."""

_FAILED = "the interior point method did not converge"


def interior(task: Task) -> Candidates:
    # Without a symmetrizer, as with friction, a warm start jams as often as it helps.
    if task.x0 is not None and task.structure.symmetrizer is not None:
        path = Path(task)
        if path.start_near(task.x0):
            yield from _follow(path, task.limit(_LIMIT), _WARM_PATIENCE)
            task = task._replace(left=task.left - path.steps)
    path = Path(task)
    if not task.left:
        return AT_LIMIT
    if not path.start():
        return _FAILED
    reason = yield from _follow(path, task.limit(_LIMIT), _PATIENCE)
    if path.best is not None:
        if task.structure.symmetrizer is None:  # otherwise polish or sweeps finish at less cost
            yield from corrections(task._replace(left=task.left - path.steps), path.best)
        yield Point(path.best)
        yield Point(path.point(snapped=False))  # on an infeasible problem, this has run off
    return reason


def _follow(path: Path, limit: int, patience: int) -> Candidates:
    least = inf
    offer = _FIRST_OFFER
    mark = inf
    stalled = 0
    while path.steps < limit:
        error, gap = path.measure()
        stalled += 1
        if error < _PROGRESS * mark:
            mark = error
            stalled = 0
        merit = max(error, _GAP * gap)
        if merit < least:
            least = merit
            path.best = path.point(snapped=error < _SNAP)
            if merit < offer:
                yield Point(path.best, provisional=True)
                offer = _NEXT_OFFER * merit
        if least < _LATE:
            patience = min(patience, _LATE_PATIENCE)
        if stalled > patience or not _SPENT < error < inf or not path.step():
            return _FAILED
        yield Step(0, None, path.best)
        yield Step(1, min(error, 1.0))
    return AT_LIMIT
