"""Factors that follow a few variables' joining or leaving the free set by updates."""

import numpy as np

from ..core.arrays import Array, Mask
from .dense import DenseFactors
from .factors import Factors
from .sparse import SparseFactors
from .structure import Structure

_KEPT = 64
"""The most variables to border by. Each adds two vectors, and work to every solve."""

_SOUND = 1e-8
"""With a smaller pivot, an update would lose more digits than refinement gets back."""


def factors_for(structure: Structure) -> Factors:
    return DenseFactors(structure) if structure.is_dense else SparseFactors(structure)


def stable_factors(structure: Structure) -> Factors:
    """Return factors that pivot, unless that would only add fill."""
    factors = factors_for(structure)
    if structure.is_dense or not (
        structure.is_dominant_or_z or (structure.diagonal.min() > 0 and structure.is_symmetric)
    ):
        factors.enable_pivoting()
    return factors


class UpdatedFactors(Factors):
    """The factors of a base set, bordered by a row and a column for each variable that differs.

    A variable that has joined brings its own. One that has left brings the equation that it is 0,
    and an unknown that takes up its row. Only their small Schur complement is made afresh.
    """

    def __init__(self, structure: Structure) -> None:
        super().__init__(structure)
        self.base = factors_for(structure)
        self._shift: Array | None = None
        self._least: float | None = None
        self._forget()

    def _forget(self) -> None:
        self._known = self._changed = self._picks = np.zeros(0, np.intp)
        self._rows = self._solved = np.zeros((0, self.structure.n))
        self._schur = np.zeros((0, 0))

    def factor(self, free: Mask, shift: Array, single: bool = False) -> bool:
        self.free = free
        same = self._shift is not None and np.array_equal(shift, self._shift)
        if not (same and self._update(np.flatnonzero(free != self.base.free), shift)):
            self._shift = None
            if not (self._bordered(shift, single) or self._new_base(free, shift, single)):
                return False
            if not single:
                self._shift = shift
        self.pivoted = self.base.pivoted and not self._changed.size
        return True

    def _new_base(self, free: Mask, shift: Array, single: bool) -> bool:
        self._least = None
        self._forget()
        return self.base.factor(free, shift, single)

    def _bordered(self, shift: Array, single: bool) -> bool:
        """Make a few equations a border, so that a dense base may be symmetric and definite."""
        if self.base.pivoted or not self.structure.is_dense:
            return False
        equations = self.free & self.structure.border
        if not (equations.any() and self._new_base(self.free & ~equations, shift, single)):
            return False
        return self._update(np.flatnonzero(equations), shift)

    def _update(self, changed: np.ndarray, shift: Array) -> bool:
        """Border the base by the variables that differ. False if new factors would do better."""
        self._changed = changed
        if not changed.size:
            return True
        base = self.base.free
        old = len(self._known)
        seen = np.zeros(len(shift), bool)
        seen[self._known] = True
        new = changed[~seen[changed]]
        most = min(_KEPT, 2 * self.base.worth) if self.structure.is_dense else self.base.worth
        if len(new) > self.base.worth or old + len(new) > most or not self.least_pivot() > _SOUND:
            return False
        if new.size:
            self._border(new, shift, most)
        self._picks = np.flatnonzero(self.free[self._known] != base[self._known])
        self._changed = self._known[self._picks]
        try:
            self._inverse = np.linalg.inv(self._schur[np.ix_(self._picks, self._picks)])
        except np.linalg.LinAlgError:
            return False
        joined = self.free[self._changed]
        stiffness = np.abs(self._inverse.diagonal()) * self.structure.weights[self._changed]
        return bool(stiffness[joined].max(initial=0) < 1 / _SOUND)

    def _border(self, new: np.ndarray, shift: Array, most: int) -> None:
        M = self.structure.M
        base = self.base.free
        old = len(self._known)
        if not old:
            self._rows, self._solved = np.empty((2, most, self.structure.n))
        self._known = known = np.concatenate([self._known, new])
        end = len(known)
        left = base[new]
        rows, columns = np.zeros((2, len(new), len(base)))
        rows[left, new[left]] = columns[left, new[left]] = 1
        joined = new[~left]
        if joined.size:
            parts = M[joined], M[:, joined].T
            rows[~left], columns[~left] = (
                p if self.structure.is_dense else p.toarray() for p in parts
            )
            rows[~left, joined] += shift[joined]
        self._rows[old:end] = rows
        self._solved[old:end] = -self.base.solve_many(columns)
        self._solved[old:end][~left, joined] = 1
        schur = np.empty((end, end))
        schur[:old, :old] = self._schur
        schur[old:] = rows @ self._solved[:end].T
        schur[:old, old:] = self._rows[:old] @ self._solved[old:end].T
        self._schur = schur

    def solve(self, b: Array, transposed: bool = False) -> Array:
        if not self._changed.size:
            return self.base.solve(b, transposed)
        b = np.where(self.free, b, 0.0)
        count = len(self._known)
        rows = self._rows[:count]
        solved = self._solved[:count]
        z = np.zeros(count)
        if transposed:
            z[self._picks] = (solved @ b)[self._picks] @ self._inverse
            x = self.base.solve(b - z @ rows, True)
            x[self._changed] = z[self._picks]
        else:
            x = self.base.solve(b)
            z[self._picks] = self._inverse @ (b[self._changed] - (rows @ x)[self._picks])
            x += z @ solved
        return np.where(self.free, x, 0.0)

    def enable_pivoting(self) -> bool:
        self._shift = None
        return bool(self._changed.size) or self.base.enable_pivoting()

    def least_pivot(self) -> float:
        if self._least is None:
            self._least = self.base.least_pivot()
        return self._least
