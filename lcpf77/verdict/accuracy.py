"""Every bound on the distance from a point to an exact solution, which the second test needs.

Nothing here is taken from an engine but x. There are four sources:

- `refinement.refined`, for any matrix;
- `by_passes`, for a tridiagonal M-matrix, at the cost of a few passes;
- `by_inverse`, for a small dense matrix with a clear active set;
- `by_fractions`, for an x that is given exactly.
"""

from fractions import Fraction
from math import inf
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..linear.factors import REGULARISATION, SINGULAR_PIVOT, Factors
from ..linear.precise import PreciseSum, roomy_scale
from ..linear.tridiagonal import PASSES, inverse_norm
from ..native import kernels
from .judge import Judge, Measured, largest
from .refinement import Refined, refined

_INVERTED = 300
"""Up to this order an inverse takes less time than iterative refinement."""

_PASS_ERROR = 1e-14
"""The relative error that a pass of BRENAN leaves in each pivot, with room to spare."""

_as_fractions: Any = np.frompyfunc(Fraction, 1, 1)


def nearest_solution(judge: Judge, point: Measured, factors: Factors) -> Measured | None:
    """Return the exact solution next to the point, rounded, and with its error set."""
    found = by_passes(judge, point)
    if found is None and not factors.is_general:
        found = refined(judge, point, factors)
    elif found is None:
        # Factors that are at hand will do, if their proximal term is far below every pivot.
        free = (point.x > judge.problem.lower) & (point.x < judge.problem.upper)
        at_hand = free.any() and np.array_equal(free, factors.free)
        if at_hand and factors.least_pivot() > SINGULAR_PIVOT:
            found = refined(judge, point, factors, REGULARISATION)
        found = found or refined(judge, point)
    return None if found is None else _rounded(judge, found.x, found.error)


def is_accurate(judge: Judge, point: Measured) -> bool:
    """Say whether the point, as it stands, is within the tolerance of an exact solution."""
    if _is_within(judge, point, by_inverse(judge, point)):
        return True
    found = refined(judge, point)
    return found is not None and _is_within(judge, point, found.change)


def by_passes(judge: Judge, point: Measured) -> Refined | None:
    """Correct x once, if M is a tridiagonal Z-matrix with a dominant diagonal.

    The correction solves the same problem with y for q and the bounds moved by x, and y is found
    in triple precision. On such a matrix BRENAN subtracts nothing from its pivots, so the
    correction is exact for a y within a few roundings, however stiff M is. A change dy in it moves
    the solution by at most inverse(M) |dy| (Chen and Xiang, 2006).
    """
    structure = judge.structure
    problem = judge.problem
    norm = inverse_norm(structure)
    if norm == inf or structure.tridiagonal is None:
        return None
    scale = roomy_scale(largest(point.x) * max(structure.diagonal.max(), 1.0))
    y = PreciseSum(structure.rows, scale * problem.q)
    y.add(scale * point.x)
    room_below = scale * (problem.lower - point.x)
    room_above = scale * (problem.upper - point.x)

    order = structure.tridiagonal.order
    data = structure.band, y.value[order], room_below[order], room_above[order]
    in_order = np.zeros(structure.n)
    for count in range(PASSES):
        direction = 1 if count % 2 else -1
        if not kernels.brenan(*data, direction, in_order):
            break
    else:
        return None
    change = np.empty(structure.n)
    change[order] = in_order

    x = np.where(change == room_below, problem.lower, point.x + change / scale)
    x = np.where(change == room_above, problem.upper, x)
    free = (change != 0) | ((room_below < 0) & (room_above > 0))
    error = _PASS_ERROR * norm * largest(y.value * free) / scale
    return Refined(x, error, change / scale)


def by_inverse(judge: Judge, point: Measured) -> Array:
    """Return LAPACK's bound on each element's error: |inverse(M[F, F])| times the violations.

    That bounds the distance to the solution of the linear system on the free set F. If no x could
    reach a bound within that distance, and no other y could change its sign, then it is a solution
    of the whole problem. Otherwise the bound is inf.
    """
    problem = judge.problem
    unknown = np.full(len(point.x), inf)
    if not isinstance(problem.M, np.ndarray) or len(point.x) > _INVERTED:
        return unknown
    room = np.minimum(point.x - problem.lower, problem.upper - point.x)
    free = room > 0
    violations = judge.violations(point, 0.0)
    try:
        inverse = np.linalg.inv(problem.M[np.ix_(free, free)])
    except np.linalg.LinAlgError:
        return unknown
    bound = np.zeros(len(point.x))
    bound[free] = np.abs(inverse) @ violations[free]
    margin = np.where(free, room - bound, np.abs(point.y) - np.abs(problem.M) @ bound)
    return bound if margin.min() > 0 and not violations[~free].any() else unknown


def by_fractions(judge: Judge, x: Any) -> Measured:
    """Round an x that is given in fractions. If it is a solution, that rounding is its only error.

    Every double is a fraction, so y and every sign are found exactly.
    """
    problem = judge.problem
    y = _as_fractions(judge.structure.dense) @ x + _as_fractions(problem.q)
    inside = (x >= problem.lower).all() and (x <= problem.upper).all()
    solves = inside and (y[x > problem.lower] <= 0).all() and (y[x < problem.upper] >= 0).all()
    return _rounded(judge, x.astype(float), 0.0 if solves else inf)


def _rounded(judge: Judge, x: Array, error: float) -> Measured:
    """Measure a rounded solution. Taking the noise out of its zeros adds to its error."""
    point = judge.without_noise(x)
    return point._replace(error=error + largest(point.x - x))


def _is_within(judge: Judge, point: Measured, error: Array) -> bool:
    """Relative to the largest element of x, an error could hide in a part with another scale."""
    _, terms = kernels.eval(*judge.structure.rows, 0 * point.x, error)
    hidden = ((terms > judge.tol * point.size) & (point.size > 0)).any()
    return not hidden and judge.accepts(point._replace(error=largest(error)))
