"""The exact solution next to a point, by iterative refinement in triple precision.

Each round finds y = Mx + q almost exactly, takes as free the variables that are off their bounds or
that y pushes off them, and corrects x by

    dx[F] = -inverse(M[F, F]) y[F],

cut back to the bounds. The corrections are kept apart from x, so that their sum is not rounded.

The argument: the right answer to a stiff problem needs a small correction, and the next is far
smaller. A point that ran off along a null vector needs corrections that never end. So the sum is
taken for an exact solution only if the corrections contract, the last is negligible, and JUDGE
finds the sum to be exact for a q within less than one rounding. That last test does not depend on
the factors.

Reference: Demmel and others, Error bounds from extra-precise iterative refinement (2006).
"""

from math import inf
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array, Mask
from ..linear.factors import Factors
from ..linear.precise import PreciseSum, roomy_scale
from ..linear.updated import stable_factors
from ..native import kernels
from .judge import ROUNDING, Judge, Measured, largest

_EXACT = 1e-16
"""A corrected point is exact if it is so for a q within this: less than one rounding."""

_NEARLY_EXACT = 1e-12
"""When x is 1e30 times q, triple precision cannot show that. It may then be as loose as this."""

_ROUNDS = 60
"""The most corrections. At the slowest contraction they gain nine digits."""

_STALLS = 4
"""The most corrections that may fail to contract, as one does when the free set changes."""

_CONTRACTION = 0.7
"""If each correction is below this fraction of the last, those to come add up to little more."""

_NEGLIGIBLE = 0.01
"""The last correction is below this fraction of the tolerance."""

_SURELY_WRONG = 1e6
"""A wrong sign below this many times the error in the free rows may vanish with that error."""

_SINGULAR_SHIFT = 1e-13
"""What is added to the diagonal of an exactly singular matrix, relatively, to get a correction."""


class Refined(NamedTuple):
    x: Array
    """The exact solution, rounded."""
    error: float
    """Its error beyond that rounding."""
    change: Array
    """The sum of the corrections."""


def refined(
    judge: Judge, point: Measured, factors: Factors | None = None, shift: float = 0.0
) -> Refined | None:
    """Return where the corrections lead, or None if they do not converge.

    The factors are those of M with `shift` added to its diagonal, relatively.
    """
    factors = factors or stable_factors(judge.structure)
    weights = judge.structure.weights
    corrected = _Corrected(judge, point)
    factored = None
    last = 0.0
    stalls = 0
    for _ in range(_ROUNDS):
        wrong, free = corrected.wrong_rows()
        if not wrong[free].any():
            return corrected.rounded() if corrected.is_exact() else None
        if factored is None or not np.array_equal(free, factored):
            if not factors.factor(free, shift * weights):
                shift = _SINGULAR_SHIFT  # the next free block is most likely singular too
                if not factors.factor(free, shift * weights):
                    return None
            factored = free

        change = np.clip(-factors.solve(wrong), corrected.room_below, corrected.room_above)
        move = largest(change)
        contracts = move <= _CONTRACTION * last
        if last and not contracts:
            stalls += 1
        if stalls > _STALLS or not move < inf:
            return None
        negligible = move <= _NEGLIGIBLE * judge.tol * max(corrected.reach, last)
        if contracts and negligible and corrected.is_exact():
            return corrected.rounded()
        corrected.add(change)
        last = move
    return None


class _Corrected:
    """A point plus its corrections, times a power of two that keeps them clear of underflow."""

    def __init__(self, judge: Judge, point: Measured) -> None:
        problem = judge.problem
        self._judge = judge
        self._point = point
        self._scale = scale = roomy_scale(max(largest(point.x), point.size.max()))
        self._x = scale * point.x
        self._y = PreciseSum(judge.structure.rows, scale * problem.q)
        self._y.add(self._x)
        self._total = np.zeros(len(point.x))
        self._travel = np.zeros(len(point.x))
        """The sum of the sizes of the corrections."""
        self.room_below = scale * (problem.lower - point.x)
        self.room_above = scale * (problem.upper - point.x)
        from_origin = largest(self._x - scale * judge.origin)
        self.reach = max(from_origin, ROUNDING * largest(self._x))
        """What an error in x is relative to."""

    def add(self, change: Array) -> None:
        self._y.add(change)
        self._total += change
        self._travel += np.abs(change)
        self.room_below -= change
        self.room_above -= change

    def wrong_rows(self) -> tuple[Array, Mask]:
        """Return y where it is beyond atol, and the variables that are to move."""
        y = self._y.value
        wrong = np.where(np.abs(y) > self._scale * self._judge.atol, y, 0.0)
        above_lower = self.room_below < 0
        below_upper = self.room_above > 0
        doubt = _SURELY_WRONG * largest(wrong * (above_lower & below_upper))
        leaves_lower = above_lower | (wrong < -doubt)
        leaves_upper = below_upper | (wrong > doubt)
        return wrong, leaves_lower & leaves_upper & (above_lower | below_upper)

    def is_exact(self) -> bool:
        """Put the point to JUDGE, with a y that has almost no rounding to allow for."""
        judge = self._judge
        point = self._point
        rows = judge.structure.rows
        tight = np.abs(point.y) <= judge.tol * point.size
        loaded_by_q = judge.problem.q[tight].any()
        q = self._scale * (judge.problem.q if loaded_by_q else judge.load)
        extent = np.abs(self._x) + self._travel
        _, size = kernels.eval(*rows, q, extent)
        if not size.any():
            return True

        lost = self._y.lost
        relative_to_q = min(_EXACT + 10 * lost.max() / (largest(q) or inf), _NEARLY_EXACT)
        rounding_of_y = (lost[lost > 0] / size[lost > 0]).max(initial=0.0)
        tols = relative_to_q, 0.0, rounding_of_y, _EXACT
        # JUDGE only asks which variables are on their bounds, so `extent` can stand in for x.
        lower = np.where(self.room_below < 0, -inf, extent)
        upper = np.where(self.room_above > 0, inf, extent)
        data = *rows, q, lower, upper, extent, self._y.value, size, tols
        atol = self._scale * judge.atol
        if kernels.judge(*data, [atol])[1] == 0:
            return True
        floor = self._scale * (_EXACT / ROUNDING) * judge.floor(point)
        return kernels.judge(*data, atol + floor)[1] == 0

    def rounded(self) -> Refined:
        problem = self._judge.problem
        x = np.clip((self._x + self._total) / self._scale, problem.lower, problem.upper)
        x = np.where(self.room_above <= 0, problem.upper, x)
        x = np.where(self.room_below >= 0, problem.lower, x)
        return Refined(x, ROUNDING * self._travel.max() / self._scale, self._total / self._scale)
