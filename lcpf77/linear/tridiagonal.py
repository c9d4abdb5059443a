"""Linear algebra on a tridiagonal matrix, which may have a border of a few dense rows and columns.

A pass of BRENAN with no bounds solves a linear system, and a bound of 0 on both sides takes a
variable out of it. The border is solved for through its Schur complement.

Reference: Grassmann, Taksar and Heyman (1985), for elimination without subtraction.
"""

from math import inf

import numpy as np

from ..core.arrays import Array, Mask
from ..native import kernels
from .factors import Factors
from .structure import Structure

PASSES = 60
"""The most passes for one right side. Two usually square the error in a free boundary."""

_SINGULAR = 1e250
"""A larger inverse comes from the tiny number that a pass puts in place of a zero pivot."""


def inverse_norm(structure: Structure) -> float:
    """Return the largest row sum of the inverse of a tridiagonal, dominant Z-matrix; else inf."""
    if structure.tridiagonal is None or structure.tridiagonal.border.size:
        return inf
    behind, diagonal, ahead = structure.band.T
    if max(behind.max(), ahead.max(), (-behind - diagonal - ahead).max()) > 0:
        return inf
    sums = np.zeros(structure.n)
    far = np.full(structure.n, inf)
    kernels.brenan(structure.band, sums - 1, -far, far, -1, sums)
    return float(sums.max()) if sums.min() > 0 and sums.max() < _SINGULAR else inf


class TridiagonalFactors(Factors):
    """They ignore the shift, and take the transposed system to be the same."""

    is_general = False

    def __init__(self, structure: Structure) -> None:
        super().__init__(structure)
        assert structure.tridiagonal
        self.order, self.border = structure.tridiagonal
        self.band = structure.band
        self.direction = -1
        """The direction that ended the last solve, which is the likelier to end the next."""
        if self.border.size:
            picks = np.zeros((structure.n, len(self.border)))
            picks[self.border, range(len(self.border))] = 1
            across = picks.T @ structure.M
            self.rows = across[:, self.order]
            self.corner = across[:, self.border]
            self.columns = (structure.M @ picks).T[:, self.order]

    def factor(self, free: Mask, shift: Array, single: bool = False) -> bool:
        self.free = free
        self._room = np.where(free[self.order], inf, 0.0)
        if self.border.size:
            self._slopes = self.responses(self._room)
            kept = free[self.border]
            schur = (self.corner + self.rows @ self._slopes.T) * np.outer(kept, kept)
            self._inverse = np.linalg.pinv(schur, 0) if np.isfinite(schur).all() else 0 * schur
        return True

    def solve(self, b: Array, transposed: bool = False) -> Array:
        x = np.zeros(len(b))
        inner = np.zeros(len(self.band))
        kernels.brenan(self.band, -b[self.order], -self._room, self._room, self.direction, inner)
        if self.border.size:
            x[self.border] = self._inverse @ (b[self.border] - self.rows @ inner)
            inner += x[self.border] @ self._slopes
        x[self.order] = inner
        return x * self.free

    def responses(self, room: Array) -> Array:
        """Return how the variables with infinite room move with each of the border's."""
        slopes = np.zeros(self.columns.shape)
        for column, slope in zip(self.columns, slopes):
            kernels.brenan(self.band, column, -room, room, self.direction, slope)
        return slopes
