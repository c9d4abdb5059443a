"""A problem as a polyhedron, whose complementary points are the solutions.

Each finite bound gives a pair of variables, 2k and 2k + 1: the distance of x from the bound, and
the part of y that pushes against it. One of each pair must be zero.
"""

from collections.abc import Callable
from fractions import Fraction
from math import gcd, inf

import numpy as np

from ...core.arrays import Array
from ...core.problem import Problem
from ..exact import fractions, whole_numbers
from .face import Face


class Polyhedron:
    """`face` is the whole of it, or None if it is empty. `has_line` says that it holds a line."""

    def __init__(self, problem: Problem, tick: Callable[[], None]) -> None:
        self._problem = problem
        lower = problem.lower
        upper = problem.upper
        self._moving = np.flatnonzero(lower < upper).tolist()
        self._base = fractions(np.where(lower > -inf, lower, np.where(upper < inf, upper, 0)))
        self._signs = np.where((lower == -inf) & (upper < inf), -1, 1)
        free = [i for i in self._moving if lower[i] == -inf and upper[i] == inf]
        self._boxed = [i for i in self._moving if lower[i] > -inf and upper[i] < inf]
        # x = base + sign * variable. Element i has pair i, and a box's upper bound has pair n + i.
        self._names = [~i if i in free else 2 * i for i in self._moving]
        face = self._equations(tick)
        lines = [not _make_basic(face, ~i, free) for i in free]
        self.has_line = any(lines)
        feasible = all(face.fix(2 * i + 1) for i in free) and _make_feasible(face)
        self.face = face if feasible else None

    def _equations(self, tick: Callable[[], None]) -> Face:
        M = self._problem.M
        q = self._problem.q
        n = len(self._base)
        moving = self._moving
        boxed = self._boxed
        signs = self._signs.astype(object)
        table = np.zeros((len(moving) + len(boxed), len(moving) + len(boxed) + 1), object)
        for r, i in enumerate(moving):
            tick()
            row = fractions(M[i]) * signs[i]
            table[r, : len(moving)] = (row * signs)[moving]
            table[r, -1] = row @ self._base + signs[i] * Fraction(q[i])
            table[r] = whole_numbers(table[r : r + 1])[0]
        for k, i in enumerate(boxed, len(moving)):
            width = Fraction(self._problem.upper[i]) - self._base[i]
            table[moving.index(i), k] = 1
            table[k, [moving.index(i), -1]] = -width.denominator, width.numerator
        # Shorter integers pivot faster, so the units of the columns are taken out.
        self._divisors = [gcd(*column) or 1 for column in table.T]
        basic = [*(2 * i + 1 for i in moving), *(2 * (n + i) for i in boxed)]
        nonbasic = [*self._names, *(2 * (n + i) + 1 for i in boxed)]
        return Face(table // np.array(self._divisors, object), basic, nonbasic, tick)

    def rounded(self, vertex: dict[int, Fraction]) -> Array | None:
        """Return the doubles nearest to a vertex's x, or None if it is beyond their range."""
        x = self._base.copy()
        for i, name, divisor in zip(self._moving, self._names, self._divisors):
            x[i] += vertex.get(name, 0) * Fraction(
                int(self._signs[i]) * self._divisors[-1], divisor
            )
        try:
            return x.astype(float)
        except OverflowError:
            return None

    def on_bounds(self, x: Array) -> set[int]:
        """Return the distances that are zero at x."""
        on_upper = x == self._problem.upper
        first = np.flatnonzero(x == self._base.astype(float)).tolist()
        return {*(2 * i for i in first), *(2 * (len(x) + i) for i in self._boxed if on_upper[i])}


def _make_basic(face: Face, variable: int, free: list[int]) -> bool:
    """Pivot a free variable in. If no constraint holds it, set it to zero and return False."""
    c = face.nonbasic.index(variable)
    rows = [r for r, v in enumerate(face.basic) if v >= 0 and face.table[r, c]]
    if rows:
        face.pivot(max(rows, key=lambda r: face.basic[r] // 2 in free), c)
    else:
        face.fix(variable)
    return bool(rows)


def _make_feasible(face: Face) -> bool:
    while negative := [v for v, value in zip(face.basic, face.table[:, -1]) if v >= 0 > value]:
        if not face.bring_to_zero(negative[0]):
            return False
    return True
