"""Factors of a narrow band by LAPACK, with any dense rows eliminated last."""

import numpy as np

from ..core.arrays import Array, Mask
from ..core.extras import require
from .factors import Factors
from .structure import Band, Structure


def border_of(structure: Structure, band: Band) -> tuple[Array, Array, Array]:
    """Return the border's rows and its columns, each as rows along the band, and its corner."""
    M, picks = structure.M, np.zeros((structure.n, len(band.border)))
    picks[band.border, range(len(band.border))] = 1
    rows, columns = M[band.border].toarray(), (M @ picks).T
    return rows[:, band.order], columns[:, band.order], rows[:, band.border]


class BandFactors(Factors):
    """A held variable keeps its place, as a row of the identity."""

    def __init__(self, structure: Structure, band: Band) -> None:
        super().__init__(structure)
        self.hasty, self._band = False, band
        self._lapack = require("scipy.linalg.lapack", "a sparse problem")
        self._border = border_of(structure, band) if band.border.size else None

    def factor(self, free: Mask, shift: Array, rough: bool = False) -> bool:
        (order, border, diagonals), w = self._band, self._band.width
        self.free, inner, m = free, free[order], len(diagonals)
        # LAPACK is given the transpose, so it pivots within rows, and their units do not matter.
        store = np.zeros((m, 3 * w + 1))
        linked = np.lib.stride_tricks.sliding_window_view(np.pad(inner, w), 2 * w + 1)
        np.multiply(diagonals, linked & inner[:, None], out=store[:, w:])
        store[:, 2 * w] += np.where(inner, shift[order], 1.0)
        self._lu, self._pivots, info = self._lapack.dgbtrf(store.T, w, w, overwrite_ab=1)
        self._outer = free[border]
        if info or not self._border:
            return not info
        rows, columns, corner = (part[self._outer] for part in self._border)
        self._rows, self._columns = rows * inner, columns * inner
        self._solved = self._along(self._columns.T, False) if len(rows) else self._columns.T
        schur = corner[:, self._outer] + np.diag(shift[border][self._outer])
        try:
            self._inverse = np.linalg.inv(schur - self._rows @ self._solved)
        except np.linalg.LinAlgError:
            return False
        return True

    def solve(self, b: Array, transposed: bool = False) -> Array:
        order, outer = self._band.order, self._band.border[self._outer]
        x, inner = np.zeros(len(b)), np.where(self.free, b, 0.0)[order]
        if not outer.size:
            x[order] = self._along(inner, transposed)
        elif transposed:
            x[outer] = (b[outer] - inner @ self._solved) @ self._inverse
            x[order] = self._along(inner - x[outer] @ self._rows, True)
        else:
            inner = self._along(inner, False)
            x[outer] = self._inverse @ (b[outer] - self._rows @ inner)
            x[order] = inner - self._solved @ x[outer]
        return x

    def _along(self, b: Array, transposed: bool) -> Array:
        w = self._band.width
        return self._lapack.dgbtrs(self._lu, w, w, b, self._pivots, trans=int(not transposed))[0]
