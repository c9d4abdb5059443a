"""Polish: from a point that is right but for small errors, to one that the judge accepts.

A residual that is too large gets Newton's corrections on the point's own active set, and at a
degenerate point least squares corrections. A point that is still refused is replaced by the exact
solution next to it, if there is one.
"""

from collections.abc import Callable
from math import inf

import numpy as np

from ..core.arrays import Array, Mask
from ..linear.factors import REGULARISATION, Factors
from ..linear.least_squares import least_squares
from ..linear.rows import scaled_matrix, submatrix
from ..verdict.accuracy import by_fractions, nearest_solution
from ..verdict.judge import Judge, Measured, largest
from .engines.candidates import Point

_CLOSE = 1e-4
"""A point with a larger violation, once equilibrated, needs more than polish."""

_PASSES = 8
"""The most corrections of one kind. They also end when the violation no longer halves."""

Correction = Callable[[Measured], Array]


def polished(judge: Judge, candidate: Point, factors: Factors) -> Measured:
    """Return the best point that can be made of the candidate. The cheapest ways go first."""
    if candidate.x.dtype == object:
        return by_fractions(judge, candidate.x)
    best = judge.measure(judge.inside(candidate.x))
    if best.residual > judge.stable:
        start = judge.without_noise(best.x)
        rows, columns = judge.structure.scaling
        unit = max(largest(best.x / columns), largest(rows * judge.problem.q))
        if not largest(rows * judge.violations(start)) <= _CLOSE * unit < inf:
            return best
        best = _corrected(judge, start, best, _newton(judge, factors))
        if best.residual > judge.stable and candidate.provisional:
            return best  # more steps of the engine may be the cheaper way
        if best.residual > judge.stable and factors.is_general:
            best = _corrected(judge, start, best, _least_squares(judge, unit))
    if judge.accepts(best):
        return best
    exact = nearest_solution(judge, best, factors)
    return exact if exact and judge.accepts(exact) else best


def movable(judge: Judge, point: Measured) -> tuple[Mask, Mask]:
    """Mark the free variables, and those whose y has a wrong sign."""
    free = (point.x > judge.problem.lower) & (point.x < judge.problem.upper)
    return free, judge.wrong_signs(point.x, point.y) > judge.atol / 2


def _corrected(judge: Judge, point: Measured, best: Measured, correction: Correction) -> Measured:
    """Correct the point again and again, until one is backward stable. Return the best one met."""
    rows, _ = judge.structure.scaling
    last = inf
    for _ in range(_PASSES):
        best = min(best, point, key=lambda point: (point.residual > judge.stable, point.violation))
        violation = largest(rows * judge.violations(point, 0.0))
        if best.residual <= judge.stable or not violation <= last / 2:
            break
        point = judge.without_noise(point.x - correction(point))
        last = violation
    return best


def _newton(judge: Judge, factors: Factors) -> Correction:
    """Zero the y of the variables that may move."""

    def correction(point: Measured) -> Array:
        free, wrong = movable(judge, point)
        if not factors.factor(free | wrong, REGULARISATION * judge.structure.weights):
            return 0 * point.y
        return factors.solve(point.y)

    return correction


def _least_squares(judge: Judge, unit: float) -> Correction:
    """Zero every y that is nearly zero, by the least change. That suits a degenerate point."""
    problem = judge.problem
    rows, columns = judge.structure.scaling
    made: dict[bytes, Callable[[Array], Array]] = {}

    def correction(point: Measured) -> Array:
        free, wrong = movable(judge, point)
        level = (np.abs(rows * point.y) <= judge.stable * unit) & (problem.lower < problem.upper)
        tight = np.flatnonzero(free | wrong | level)
        moving = np.flatnonzero(free & (point.x != 0))
        change = np.zeros(len(rows))
        if not (moving.size and tight.size):
            return change
        key = tight.tobytes() + moving.tobytes()
        if key not in made:
            block = submatrix(judge.structure.M, tight, moving)
            made.clear()
            made[key] = least_squares(scaled_matrix(block, rows[tight], columns[moving]))
        change[moving] = columns[moving] * made[key]((rows * point.y)[tight])
        return change

    return correction
