"""A solution that lies on bounds so distant, such as 1e30, that the engines take them for none."""

from collections.abc import Callable

import numpy as np

from ..core.problem import Problem
from ..linear.scaling import HUGE
from ..verdict.correction import corrected
from .attempt import Attempt
from .finish import conclude

_DRAWN_IN, _NEAREST = 1e6, 1e3
"""In even units, where the most distant bound is put, and the nearest that any other is."""


def solve(attempt: Attempt, route: Callable[[Attempt], None]) -> None:
    """Solve with those bounds drawn in. Once they dwarf q, the sides no longer depend on them."""
    lower, upper, (rows, columns) = attempt.lower, attempt.upper, attempt.structure.units
    unit = columns * np.abs(rows * attempt.q).max()
    bounds = np.array([lower, upper])
    reach = np.where(np.isfinite(bounds), np.abs(bounds) / unit, 0.0)
    distant = (reach > HUGE) & (reach < np.inf) & (bounds * [[-1], [1]] > 0)
    if not (distant.any() and attempt.going):
        return
    factor = reach[distant].max() / _DRAWN_IN
    near = np.where(distant, np.sign(bounds) * unit * np.maximum(reach / factor, _NEAREST), bounds)
    if (near[0] > near[1]).any():
        return
    with attempt.part(Problem(attempt.structure.M, attempt.q, *near), attempt.workshop) as part:
        route(part)
    if not part.solved:
        return
    x, judge, attempt.method = part.best_point().x, attempt.judge, part.method
    far = np.where(np.abs(x) > _NEAREST * unit, factor * x, x)
    far = np.where(x == near[0], lower, np.where(x == near[1], upper, judge.inside(far)))
    if found := corrected(judge, judge.measure(far)):
        conclude(attempt, judge.measure(found.x))
