"""Dense factors: by PANELS while the matrix fits the cache, and then by LAPACK on every core."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ..core.arrays import Array, Mask
from ..core.extras import optional
from ..native import interruptible, kernels
from .factors import Factors
from .structure import Structure

LARGEST = 46_000
"""Past this order a dense matrix cannot be indexed by a default INTEGER."""

LAPACK_FROM = 350
"""From this many free variables, a tuned LAPACK repays copying them out."""

_PANEL_SOLVES, _LAPACK_SOLVES = 40, 10
"""New factors of order k take about as long as k over this many solves, made all at once."""

Solve = Callable[[Array, bool], Array]


class DenseFactors(Factors):
    def __init__(self, structure: Structure) -> None:
        super().__init__(structure)
        self._symmetric = structure.survey[2]
        """A guess, from a few rows. If it is wrong, so are the steps, and that is seen."""
        self._space = np.empty(0)
        self._solve: Solve | None = None
        self._least: float | None = None

    def factor(self, free: Mask, shift: Array, rough: bool = False) -> bool:
        zero = self.structure.diagonal == 0  # these go late, where elimination has filled them
        self.free, self._shift, self._solve, self._least = free, shift, None, None
        self._list = np.concatenate([np.flatnonzero(free & ~zero), np.flatnonzero(free & zero)])
        self._numbers, k = (self._list + 1).astype(np.int32), len(self._list)
        if (k >= LAPACK_FROM or not self.hasty) and optional("scipy.linalg.lapack"):
            make, self.worth = partial(self._lapack, rough and self.hasty), k // _LAPACK_SOLVES
        else:
            make, self.worth = (
                partial(self._panels if self.hasty else self._linpack),
                k // _PANEL_SOLVES,
            )
        self._solve = interruptible(k**3 // 20, make) if k else lambda b, _: b
        return self._solve is not None

    def solve(self, b: Array, transposed: bool = False) -> Array:
        if transposed and not self._symmetric and self._least is not None and self.distrust():
            self.factor(self.free, self._shift)
        x = np.zeros(b.shape)
        x[..., self._list] = self._solve(b[..., self._list], transposed) if self._solve else np.nan
        return x

    def solve_many(self, B: Array) -> Array:
        return self.solve(B)

    def distrust(self) -> bool:
        self._symmetric = False
        return super().distrust()

    def least_pivot(self) -> float:
        return super().least_pivot() if self._least is None else self._least

    def _room(self, size: int) -> Array:
        """Return that many doubles, from the start of a cache line. Fresh memory is slow."""
        if len(self._space) < size:
            self._space = np.empty(0)
            spare = np.empty(min(size + size // 4, max(size, self.structure.n**2)) + 7)
            self._space = spare[-spare.ctypes.data % 64 // 8 :]
        return self._space[:size]

    def _square(self, dtype: Any) -> Any:
        k = len(self._list)
        return self._room(k * k).view(dtype)[: k * k].reshape(k, k).T

    def _panels(self) -> Solve:
        k, M, weights = len(self._list), self.structure.M, self.structure.weights
        L, U = self._room(64 * ((k + 7) // 8) * ((k + 15) // 8)).reshape(2, -1)
        self._least = kernels.panels(M, self._numbers, weights, self._shift, self._symmetric, L, U)

        def solve(b: Array, _: bool) -> Array:
            padded = np.zeros((*b.shape[:-1], k + 7))
            padded[..., :k] = b
            for row in padded.reshape(-1, k + 7):
                kernels.substi(L, U, row)
            return padded[..., :k]

        return solve

    def _gathered(self, single: bool, half: bool) -> tuple[Any, Array, Array]:
        """Return the transpose of the scaled submatrix, and the factors of its rows and columns."""
        data, ones = (self.structure.M, self._numbers, self._shift), np.ones(len(self._list))
        if single:
            scale = 1 / np.sqrt(self.structure.weights[self._list])
            kernels.spick(*data, scale, half, A := self._square(np.float32))
            return A, scale, scale
        kernels.pick(*data, half, A := self._square(np.float64))
        if self.hasty:
            return A, ones, ones
        columns = self.structure.units[1][self._list]  # pivots are chosen within a row
        A *= columns[:, None]
        return A, ones, columns

    def _lapack(self, single: bool) -> Solve | None:
        def routine(name: str) -> Any:
            module = "blas" if name == "trsv" else "lapack"
            return getattr(optional(f"scipy.linalg.{module}"), ("s" if single else "d") + name)

        if self._symmetric:
            A, rows, columns = self._gathered(single, True)
            L, info = routine("potrf")(A, lower=1, clean=0, overwrite_a=1)
            if not info:
                weights, trsv = self.structure.weights[self._list], routine("trsv")
                self._least = float(((L.diagonal() / rows) ** 2 / weights).min())

                def by_cholesky(b: Array, _: bool) -> Array:
                    if b.ndim == 2:  # for one right side, POTRS would spend longer on packing L
                        return routine("potrs")(L, b.T, lower=1)[0].T
                    return trsv(L, trsv(L, b, lower=1), lower=1, trans=1)

                return _scaled(by_cholesky, rows, columns)
        A, rows, columns = self._gathered(single, False)
        lu, pivots, info = routine("getrf")(A, overwrite_a=1)

        def by_lu(b: Array, flip: bool) -> Array:
            return routine("getrs")(lu, pivots, b.T, trans=int(flip))[0].T

        if info:
            return self._lapack(False) if single else None
        return _scaled(by_lu, rows, columns)

    def _linpack(self) -> Solve | None:
        lu, rows, columns = self._gathered(False, False)
        pivots, info = kernels.dgefa(lu)

        def solve(b: Array, flip: bool) -> Array:
            x = np.array(b, order="C")
            for row in x.reshape(-1, len(lu)):
                kernels.dgesl(lu, pivots, row, flip)
            return x

        return None if info else _scaled(solve, rows, columns)


def _scaled(solve: Solve, rows: Array, columns: Array) -> Solve:
    """Turn solves with the transpose of diag(rows) A diag(columns) into solves with A."""

    def unscaled(b: Array, transposed: bool) -> Array:
        before, after = (columns, rows) if transposed else (rows, columns)
        b = before * b
        unit = np.abs(b).max() or 1.0  # so that single precision can hold it
        return after * unit * solve(b / unit, not transposed)

    return unscaled
