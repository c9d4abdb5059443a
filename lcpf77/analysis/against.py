"""Judging a solution that another program printed.

There are two questions. It *solves* the problem if some x that rounds to its digits passes the
check. Its *good digits* are those that it shares with the exact solution next to it. An answer can
solve to the tolerance with few good digits, as one from an iteration that stopped early does.
"""

from decimal import Decimal, localcontext
from math import inf
from typing import NamedTuple

import numpy as np

from ..api.dispatch import run
from ..api.options import chosen
from ..core.arrays import Array, Mask
from ..core.layout import counted
from ..core.problem import Problem
from ..core.result import Result
from ..verdict.check import TOLERANCE, check
from .exact_solution import PRECISE, exact_solution_near

_MOST_DIGITS = 17
"""A double has no more. Any further digits are those of its conversion to decimal."""

_HALF = 0.5001
"""Rounding moves a number by half of its last place. The rest allows for a tie."""

_PLACES = (-320, 300)
"""The powers of ten that a double can hold, with room to spare."""

_NOISE_DIGITS = (6, 11)
"""An element is noise if it lies below the last digit given of the largest. That digit is taken to
be at least single precision's, and at most the last that a step of 1e-12 settles."""


class Against(NamedTuple):
    solves: bool
    """Whether some x that rounds to these digits passes the check."""
    digits: int
    """The significant digits given."""
    good_digits: int
    """How many of them are those of the exact solution, in every element."""
    residual: float
    """Of the numbers as they stand."""
    distance: float | None
    """The largest difference from the default solver's x, if it found one."""
    relative_distance: float | None


class _Precision(NamedTuple):
    digits: int
    last_place: Array
    """The value of each element's last digit, or 0 for a zero that is exact."""
    floating: bool
    """Whether each element has its own exponent, as the E and G formats print."""


def judged(problem: Problem, given: list[Decimal], ours: Result) -> tuple[Against, bool]:
    """Return the verdict, and whether its good digits could be counted."""
    if not given:
        return Against(True, 0, 0, 0.0, 0.0, 0.0), True
    x = np.array(given, float)
    precision = _precision(given)
    lost, nearby = _nearest_solution(problem, x, precision, ours)
    exact = None if nearby is None else exact_solution_near(problem, nearby)
    good = 0
    if exact is not None:
        with localcontext(PRECISE):
            gaps = np.array([abs(a - b) for a, b in zip(given, exact.x)], float)
        # On an ill-conditioned problem, the search in doubles can miss the exact solution.
        if (gaps <= _radius(x, precision, 0) + exact.error).all():
            lost = 0
        negligible = _is_noise(x, precision) | _is_noise(np.array(exact.x, float), precision)
        good = min(_good_digits(gaps + exact.error, negligible, precision), precision.digits - lost)
    residual = check(problem, np.clip(x, problem.lower, problem.upper), TOLERANCE).residual
    distance = None
    relative = None
    if ours.success:
        distance = float(np.abs(x - ours.x).max())
        relative = distance / (float(np.abs(ours.x).max()) or distance or 1.0)
    found = Against(lost == 0, precision.digits, good, residual, distance, relative)
    return found, nearby is None or exact is not None


def _precision(given: list[Decimal]) -> _Precision:
    digits = min(_MOST_DIGITS, max(len(number.as_tuple().digits) for number in given))
    places = np.array([int(number.as_tuple().exponent) for number in given])
    nonzero = np.array([bool(number) for number in given])
    shown = set(places[nonzero] if nonzero.any() else places)
    leading = np.array([number.adjusted() for number in given])
    if len(shown) > 1:
        return _Precision(digits, _powers(leading + 1 - digits) * nonzero, floating=True)
    # The F format rounds a zero too. One without that last place was left out, as of a basis.
    rounded = places == shown.pop()
    place = leading[rounded].max() + 1 - digits
    return _Precision(digits, _powers(place) * rounded, floating=False)


def _powers(exponents: Array) -> Array:
    return 10.0 ** np.clip(exponents, *_PLACES)


def _is_noise(x: Array, precision: _Precision) -> Mask:
    """The E and G formats show the rounding errors in an element that should be zero."""
    return np.abs(x) <= 10.0 ** -np.clip(precision.digits, *_NOISE_DIGITS) * np.abs(x).max()


def _radius(x: Array, precision: _Precision, lost: int) -> Array:
    """Return how far from x a number may be and still round to it, once digits are dropped."""
    unit = precision.last_place
    if precision.floating:
        unit = np.where(_is_noise(x, precision), np.maximum(unit, 2 * np.abs(x)), unit)
    if lost:  # then a zero too may be a small element that was missed
        unit = np.where(unit > 0, unit, unit.max())
    with np.errstate(over="ignore"):
        return _HALF * unit * 10.0**lost


def _nearest_solution(
    problem: Problem, x: Array, precision: _Precision, ours: Result
) -> tuple[int, Array | None]:
    """Return the fewest digits to drop from x for a solution to round to it, and that solution."""
    for lost in range(precision.digits):
        radius = _radius(x, precision, lost)
        with np.errstate(over="ignore"):
            low = np.maximum(problem.lower, x - radius)
            high = np.minimum(problem.upper, x + radius)
        found = _solution_within(problem, x, low, high, ours)
        if found is not None:
            return lost, found
    return precision.digits, None


def _solution_within(
    problem: Problem, x: Array, low: Array, high: Array, ours: Result
) -> Array | None:
    """Solve the problem within a box round x, and check that on the true bounds."""
    if (low > high).any():
        return None
    for point in (x, ours.x):
        inside = np.clip(point, low, high)
        if check(problem, inside, TOLERANCE).passed:
            return inside
    boxed = run(Problem(problem.M, problem.q, low, high), chosen(), x).x
    return boxed if check(problem, boxed, TOLERANCE).passed else None


def _good_digits(errors: Array, negligible: Mask, precision: _Precision) -> int:
    """Count the digits at which every error is at most half a unit.

    An element that is zero or noise has no digits of its own, and is held to those of the largest.
    """
    unit = np.where(negligible, precision.last_place.max(), precision.last_place)
    with np.errstate(over="ignore"):
        for lost in range(precision.digits):
            if (errors <= _HALF * unit * 10.0**lost).all():
                return precision.digits - lost
    return 0


def verdict(found: Against, is_counted: bool) -> str:
    """Say whether the answer solves the problem, and how many of its digits are right."""
    tolerance = f"the tolerance of {TOLERANCE:.0e}"
    digits = counted(found.digits, "digit")
    if found.solves and found.good_digits == found.digits:
        return (
            f"Your solution solves the problem to the {digits} given. Every digit is right, and "
            f"an x that rounds to them meets {tolerance}."
        )
    if found.solves:
        words = f"Your solution solves the problem to {tolerance}."
    else:
        words = f"Your solution does not solve the problem to {tolerance}, however it was rounded."
    if not is_counted:
        return (
            f"{words} Its good digits cannot be counted: refinement finds no exact solution next "
            "to it, as happens when M is singular to working precision."
        )
    verb = "is" if found.good_digits < 2 else "are"
    return f"{words} Of the {digits} given, {found.good_digits or 'none'} {verb} right."


def evidence(found: Against, error: float | None) -> str:
    """Give the figures behind the verdict. `error` is the bound on our own solution's."""
    words = f"As it stands, its residual is {found.residual:.1e}."
    if found.distance is None:
        return f"{words} The default solver found no solution to compare it with."
    bound = "has no error bound, and may be one of many"
    if error is not None and error < inf:
        bound = f"is good to about {error:.1e}"
    return (
        f"{words} It differs from the default solver's x by at most {found.distance:.3g}, which is "
        f"{found.relative_distance:.1e} of the largest element. That x {bound}."
    )
