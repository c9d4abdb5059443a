"""Judging a solution that another program printed, to the digits that it printed."""

from decimal import Decimal
from typing import NamedTuple

import numpy as np

from ..api.dispatch import run
from ..api.options import chosen
from ..core.arrays import Array
from ..core.problem import Problem
from ..core.result import Result
from ..verdict.check import TOLERANCE, check


class Against(NamedTuple):
    solves: bool
    """Whether some x that rounds to these digits passes the check."""
    digits: int
    """The significant digits given."""
    good_digits: int
    """The most of them for which that holds."""
    residual: float
    """Of the numbers as they stand."""
    distance: float | None
    """The largest difference from the default solver's x, if it found one."""
    relative_distance: float | None


def judged(problem: Problem, given: list[Decimal], ours: Result) -> Against:
    if not given:
        return Against(True, 0, 0, 0.0, 0.0, 0.0)
    x = np.array(given, float)
    digits, unit = _precision(given, x)
    lost = next(
        (k for k in range(digits) if _solution_near(problem, x, unit * 10.0**k, ours)), digits
    )
    residual = check(problem, np.clip(x, problem.lower, problem.upper), TOLERANCE).residual
    if not ours.success:
        return Against(lost == 0, digits, digits - lost, residual, None, None)
    distance = float(np.abs(x - ours.x).max())
    size = float(np.abs(ours.x).max()) or distance or 1.0
    return Against(lost == 0, digits, digits - lost, residual, distance, distance / size)


def _precision(given: list[Decimal], x: Array) -> tuple[int, Array]:
    """Return the significant digits, and the value of each element's last place."""
    spelled = [number.as_tuple() for number in given]
    digits = min(17, max(len(s.digits) for s in spelled))
    places = {int(s.exponent) for s in spelled}
    if len(places) == 1:  # as the F format prints, where a zero too is a rounded number
        return digits, np.full(len(x), 10.0 ** np.clip(places.pop(), -320, 300))
    # As E and G formats print. They show the noise in an element that should be zero.
    unit = np.array([10.0 ** max(d.adjusted() + 1 - digits, -320) if d else 0.0 for d in given])
    noise = np.abs(x) <= 10.0 ** -min(max(digits, 6), 11) * np.abs(x).max()
    return digits, np.where(noise, np.maximum(unit, 2 * np.abs(x)), unit)


def _solution_near(problem: Problem, x: Array, unit: Array, ours: Result) -> bool:
    """Solve the problem within the box that rounds to x, and check that on the true bounds."""
    with np.errstate(over="ignore"):
        low = np.maximum(problem.lower, x - 0.5001 * unit)
        high = np.minimum(problem.upper, x + 0.5001 * unit)
    if (low > high).any():
        return False
    if any(check(problem, np.clip(point, low, high), TOLERANCE).passed for point in (x, ours.x)):
        return True
    boxed = run(Problem(problem.M, problem.q, low, high), chosen(), x)
    return check(problem, boxed.x, TOLERANCE).passed


def in_words(found: Against, error: float | None) -> str:
    """`error` is the bound on our own solution's."""
    digits = f"the {found.digits} digit{'s' * (found.digits > 1)} given"
    words = f"Your solution solves the problem to {digits}."
    if not found.solves:
        words = f"Your solution does not solve the problem to {digits}"
        words += f", only to {found.good_digits}." if found.good_digits else ", nor to fewer."
    words += f" As it stands, its residual is {found.residual:.1e}."
    if found.distance is None:
        return f"{words} The default solver found no solution to set beside it."
    bound = "has no error bound, and may be one of many"
    if error is not None and error < np.inf:
        bound = f"is good to about {error:.1e}, which is what the problem's conditioning explains"
    return (
        f"{words} It differs from ours by at most {found.distance:.3g}, which is "
        f"{found.relative_distance:.1e} of the largest element. Ours {bound}."
    )
