"""A problem with bounds, rewritten with x >= 0 alone, which is what pivoting needs."""

from collections.abc import Iterator

import numpy as np

from ...core.arrays import Array, Indices
from ...core.problem import Problem, has_bounds
from .candidates import Step
from .tableau import Tableau


class StandardForm:
    """The problem (M, q) in z >= 0.

    A variable with one bound is measured from it. One with two gains a multiplier for the second.
    A free one is the difference of two variables, unless it has been eliminated.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        lower = problem.lower
        upper = problem.upper
        self.origin = np.where(np.isfinite(lower), lower, np.where(np.isfinite(upper), upper, 0))
        self._free = np.flatnonzero(np.isinf(lower) & np.isinf(upper))
        self._solved: list[tuple[int, int]] = []
        self._level = problem.M @ self.origin + problem.q
        self._pose(problem.M, self._level, self._free, self._free)

    def eliminate(self) -> Iterator[Step]:
        """Solve the equations for the free variables, as far as their rank allows."""
        if self._free.size:
            tableau = Tableau(self._problem.M, self._level)
            self._solved = yield from tableau.exchange(self._free)
            self._table = tableau.table
            rows, columns = (np.setdiff1d(self._free, [p[k] for p in self._solved]) for k in (0, 1))
            self._pose(self._table[:, 1:-1], self._table[:, 0], rows, columns)

    def _pose(self, M: Array, q: Array, rows: Indices, columns: Indices) -> None:
        lower = self._problem.lower
        upper = self._problem.upper
        self.boxed = boxed = np.flatnonzero(
            np.isfinite(lower) & np.isfinite(upper) & (lower < upper)
        )
        """The last rows are the second bounds of these variables."""
        above = np.flatnonzero(np.isfinite(lower) & np.isinf(upper))
        below = np.flatnonzero(np.isinf(lower) & np.isfinite(upper))
        self.rows = np.concatenate([boxed, above, rows, rows, below])
        self._columns = np.concatenate([boxed, above, columns, columns, below])
        m = len(self.rows)
        k = len(boxed)
        self.signs = np.where(np.arange(m) < m - len(rows) - len(below), 1.0, -1.0)
        self.M = M
        self.q = np.concatenate([q[self.rows] * self.signs, (upper - lower)[boxed]])
        if has_bounds(self._problem):
            self.M = np.zeros((m + k, m + k))
            self.M[:m, :m] = M[np.ix_(self.rows, self._columns)] * self.signs * self.signs[:, None]
            self.M[np.arange(k), m + np.arange(k)] = 1
            self.M[m + np.arange(k), np.arange(k)] = -1

    def point(self, z: Array) -> Array:
        """Return the x that z stands for."""
        x = self._gathered(self._columns, z)
        if self._solved:
            rows, columns = np.transpose(self._solved)
            x[columns] = self._table[rows, 0] + self._table[rows, 1:-1] @ x
        return self.origin + x

    def multipliers(self, u: Array) -> Array:
        """Return the certificate that u stands for. Nothing may have been eliminated."""
        return self._gathered(self.rows, u)

    def _gathered(self, indices: Indices, values: Array) -> Array:
        total = np.zeros(len(self.origin))
        np.add.at(total, indices, self.signs * values[: len(indices)])
        return total
