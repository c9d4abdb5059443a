"""A problem with bounds, rewritten with x >= 0 alone, which is what pivoting needs."""

import numpy as np

from ...core.arrays import Array, Indices
from ...core.problem import Problem, has_bounds
from .tableau import Tableau


class StandardForm:
    """The problem (M, q) in z >= 0.

    A variable with one bound is measured from it. One with two gains a multiplier for the second.
    A free one is eliminated through an equation if that is asked for and possible, and otherwise
    is the difference of two variables.
    """

    def __init__(self, problem: Problem, eliminate: bool) -> None:
        M, q, lower, upper = problem.M, problem.q, problem.lower, problem.upper
        n = len(q)
        self.origin = np.where(np.isfinite(lower), lower, np.where(np.isfinite(upper), upper, 0))
        self.rows = self._columns = np.arange(n)
        self.signs = np.ones(n)
        self._solved: list[tuple[int, int]] = []
        self.M, self.q, self.boxed = M, q, np.zeros(0, np.intp)
        """The last rows are the second bounds of the variables in `boxed`."""
        if not has_bounds(problem):
            return
        q = M @ self.origin + q
        free = np.flatnonzero(np.isinf(lower) & np.isinf(upper))
        rows = columns = free
        if eliminate and free.size:
            tableau = Tableau(M, q)
            self._solved, self._table = tableau.exchange(free), tableau.table
            M, q = self._table[:, 1:-1], self._table[:, 0]
            rows = np.setdiff1d(free, [i for i, _ in self._solved])
            columns = np.setdiff1d(free, [j for _, j in self._solved])
        boxed = np.flatnonzero(np.isfinite(lower) & np.isfinite(upper) & (lower < upper))
        above = np.flatnonzero(np.isfinite(lower) & np.isinf(upper))
        below = np.flatnonzero(np.isinf(lower) & np.isfinite(upper))
        self.rows = np.concatenate([boxed, above, rows, rows, below])
        self._columns = np.concatenate([boxed, above, columns, columns, below])
        m, k = len(self.rows), len(boxed)
        self.signs = np.where(np.arange(m) < m - len(rows) - len(below), 1.0, -1.0)
        self.M, self.boxed = np.zeros((m + k, m + k)), boxed
        self.M[:m, :m] = M[np.ix_(self.rows, self._columns)] * self.signs * self.signs[:, None]
        self.M[np.arange(k), m + np.arange(k)] = 1
        self.M[m + np.arange(k), np.arange(k)] = -1
        self.q = np.concatenate([q[self.rows] * self.signs, (upper - lower)[boxed]])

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
