"""What `solved` means: the one test that a point must pass, whichever method found it.

With y = Mx + q, the violation v[i] is how far y[i] has the wrong sign. Of that, atol and the row's
floor are forgiven. The residual is the largest v[i] / (|M||x| + |q|)[i]. A point is a solution if

1. it is backward stable: the residual is at most tol / 10,000, and v is at most tol relative to
   q, which JUDGE decides; or
2. it is accurate: the residual is at most tol, and so is its relative distance from an exact
   solution, which `accuracy` bounds.

References: Oettli and Prager (1964) for the backward error; Higham (2002), chapters 7 and 12.
"""

from functools import cached_property
from math import inf
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.problem import Problem
from ..linear.structure import Structure
from ..native import kernels
from .floor import acting_loads

TOLERANCE = 1e-9

ROUNDING = float(kernels.settol(0.0, 0.0)[2])
"""Four roundings: the error of y, relative to |M||x| + |q|."""

_NOISES = (1e-14, 1e-10)
"""Guesses at the error in a zero, relative to the largest element. The first is also ACCEPT's."""


class Measured(NamedTuple):
    x: Array
    y: Array
    size: Array
    """|M||x| + |q|, against which y is measured."""
    residual: float
    """The componentwise backward error, beyond what is forgiven. 1 if x is outside its bounds."""
    violation: float
    """The most by which an element of q would have to change, for x to be a solution."""
    is_stable: bool
    """Whether the point is backward stable."""
    error: float = inf
    """A bound on the distance from x to an exact solution. Only `accuracy` sets it."""


class Judge:
    """A problem, and the tolerances to which it is to be solved.

    The floor takes an equilibration of M, so it is found only for a point that needs it. That is
    one whose residual is above tol or, with `eager`, one that is not backward stable.
    """

    def __init__(
        self,
        problem: Problem,
        tol: float,
        atol: float = 0.0,
        structure: Structure | None = None,
        eager: bool = False,
    ) -> None:
        self.problem = problem
        self.structure = structure or Structure(problem.M)
        self.tol = tol
        self.atol = atol
        self.tols: Array = kernels.settol(tol, atol)
        self.stable = float(self.tols[3])
        """The largest residual of a backward stable solution: tol / 10,000."""
        self._eager = eager

    def accepts(self, point: Measured) -> bool:
        """Say whether the point is a solution: backward stable, or else accurate."""
        if point.is_stable:
            return True
        if point.residual > self.tol or point.error == inf:
            return False
        allowed = self.tol * largest(point.x - self.origin) + ROUNDING * largest(point.x)
        return point.error <= allowed

    @cached_property
    def origin(self) -> Array:
        """The point of the box that is nearest to 0."""
        return np.clip(0.0, self.problem.lower, self.problem.upper)

    @cached_property
    def load(self) -> Array:
        """What drives each row: the sizes of q, and of the terms that the bounds force on it."""
        _, size = kernels.eval(*self.structure.rows, self.problem.q, self.origin)
        return size

    def measure(self, x: Array) -> Measured:
        y, size = kernels.eval(*self.structure.rows, self.problem.q, x)
        point = self._judged(x, y, size, [self.atol])
        if point.is_stable or (point.residual <= self.tol and not self._eager):
            return point
        return self.with_floor(point)

    def with_floor(self, point: Measured) -> Measured:
        """Judge the point again, forgiving each row its floor."""
        return self._judged(point.x, point.y, point.size, self.atol + self.floor(point))

    def floor(self, point: Measured) -> Array:
        with np.errstate(all="ignore"):
            tight = np.abs(point.y) <= self.tol * point.size + self.atol
            return ROUNDING * acting_loads(self.problem, self.structure, point.x, tight)

    def _judged(self, x: Array, y: Array, size: Array, forgiven: Array | list[float]) -> Measured:
        p = self.problem
        found, outcome = kernels.judge(
            *self.structure.rows, p.q, p.lower, p.upper, x, y, size, self.tols, forgiven
        )
        residual, violation = found.tolist()
        return Measured(x, y, size, residual, violation, is_stable=outcome == 0)

    def wrong_signs(self, x: Array, y: Array) -> Array:
        """Return how far each y has the wrong sign. It is negative if there is room to spare."""
        too_high = np.where(x > self.problem.lower, y, -inf)
        too_low = np.where(x < self.problem.upper, -y, -inf)
        return np.maximum(too_high, too_low)

    def violations(self, point: Measured, atol: float | None = None) -> Array:
        """Return by how much each y has, or for rounding may have, the wrong sign, beyond atol."""
        forgiven = self.atol if atol is None else atol
        wrong = self.wrong_signs(point.x, point.y) + ROUNDING * point.size
        return np.maximum(wrong - forgiven, 0.0)

    def inside(self, x: Array) -> Array:
        """Return x moved into its bounds, with 0 for whatever is not finite."""
        finite = np.where(np.isfinite(x), x, 0.0)
        return np.clip(finite, self.problem.lower, self.problem.upper, out=finite)

    def without_noise(self, x: Array, scale: float = 0.0) -> Measured:
        """Measure x within its bounds and, if that helps, with its smallest elements set to 0.

        Where x and y are both zero at the solution, a row may hold nothing but noise, and then no
        relative test passes. Noise is guessed from `scale` or the largest element of x.
        """
        x = self.inside(x)
        best = self.measure(x)
        if best.residual <= self.stable:
            return best
        for noise in _NOISES:
            small = np.abs(x) <= noise * max(scale, largest(x))
            if x[small].any():
                x = self.inside(np.where(small, 0.0, x))
                best = min(best, self.measure(x), key=lambda point: point.residual)
        return best


def largest(values: Array) -> float:
    return float(max(values.max(), -values.min()))
