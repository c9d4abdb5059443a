"""Dense factors: by PANELS while the matrix fits the cache, and then by LAPACK on every core."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..core.arrays import Array, Mask
from ..core.extras import optional
from ..native import interruptible, kernels
from .factors import Factors
from .structure import Structure

LARGEST = 46_000
"""Past this order a dense matrix cannot be indexed by a default INTEGER."""

LAPACK_FROM = 600
"""From this many free variables, a tuned LAPACK more than repays copying them out."""

Solve = Callable[[Array, bool], Array]


class DenseFactors(Factors):
    def __init__(self, structure: Structure) -> None:
        super().__init__(structure)
        self._symmetric = kernels.survey(structure.M)[2]
        """A guess, from a few rows. If it is wrong, so are the steps, and that is seen."""
        self._space = np.empty((2, 0))
        self._solve: Solve | None = None
        self._least: float | None = None

    def factor(self, free: Mask, shift: Array) -> bool:
        zero = self.structure.diagonal == 0  # these go late, where elimination has filled them
        self.free, self._shift, self._solve, self._least = free, shift, None, None
        self._list = np.concatenate([np.flatnonzero(free & ~zero), np.flatnonzero(free & zero)])
        k = len(self._list)
        lapack = (k >= LAPACK_FROM or not self.hasty) and optional("scipy.linalg.lapack")
        make = self._lapack if lapack else self._panels if self.hasty else self._linpack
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

    def _panels(self) -> Solve:
        k, weights = len(self._list), self.structure.weights
        if self._space.shape[1] < (size := (k + 7) * (k + 15) // 2):
            self._space = _aligned(size)
        L, U = self._space
        numbers = (self._list + 1).astype(np.int32)
        self._least = kernels.panels(
            self.structure.M, numbers, weights, self._shift, self._symmetric, L, U
        )

        def solve(b: Array, _: bool) -> Array:
            padded = np.zeros((*b.shape[:-1], k + 7))
            padded[..., :k] = b
            for row in padded.reshape(-1, k + 7):
                kernels.substi(L, U, row)
            return padded[..., :k]

        return solve

    def _gathered(self) -> tuple[Array, Array]:
        """Return the transposed submatrix, with its columns evened for pivoting, and by what."""
        A = kernels.pick(self.structure.M, (self._list + 1).astype(np.int32), self._shift)
        scale = np.ones(len(A)) if self.hasty else self.structure.units[1][self._list]
        if not self.hasty:
            A *= scale[:, None]
        return A, scale

    def _lapack(self) -> Solve | None:
        lapack = optional("scipy.linalg.lapack")
        self._space = np.empty((2, 0))
        if self._symmetric:
            L, info = lapack.dpotrf(self._gathered()[0], lower=1, clean=0, overwrite_a=1)
            if not info:
                weights = self.structure.weights[self._list]
                self._least = float((L.diagonal() ** 2 / weights).min())
                return lambda b, _: _by_cholesky(L, b)
            del L
        A, scale = self._gathered()
        lu, pivots, info = lapack.dgetrf(A, overwrite_a=1)
        return None if info else _scaled(
            lambda b, flip: lapack.dgetrs(lu, pivots, b.T, trans=int(flip))[0].T, scale
        )  # fmt: skip

    def _linpack(self) -> Solve | None:
        lu, scale = self._gathered()
        pivots, info = kernels.dgefa(lu)

        def solve(b: Array, flip: bool) -> Array:
            x = np.array(b, order="C")
            for row in x.reshape(-1, len(lu)):
                kernels.dgesl(lu, pivots, row, flip)
            return x

        return None if info else _scaled(solve, scale)


def _scaled(solve: Solve, scale: Array) -> Solve:
    """Turn solves with the transpose of A diag(scale) into solves with A."""
    return lambda b, transposed: solve(scale * b, False) if transposed else scale * solve(b, True)


def _by_cholesky(L: Array, b: Array) -> Any:
    if b.ndim == 2:
        return optional("scipy.linalg.lapack").dpotrs(L, b.T, lower=1)[0].T
    trsv = optional("scipy.linalg.blas").dtrsv  # DPOTRS would pack all of L for one right side
    return trsv(L, trsv(L, b, lower=1), lower=1, trans=1)


def _aligned(size: int) -> Array:
    """Return two arrays that each start a cache line."""
    size += -size % 8
    spare = np.empty(2 * size + 7)
    return spare[-spare.ctypes.data % 64 // 8 :][: 2 * size].reshape(2, size)
