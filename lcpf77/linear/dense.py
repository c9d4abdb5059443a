"""Dense factors: Cholesky's if the free block is symmetric and definite, and otherwise LU."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..core.arrays import Array, Mask
from ..core.extras import optional
from ..native import interruptible, kernels
from . import lapack
from .factors import Factors
from .structure import Structure

LARGEST = 46_000
"""Past this order a dense matrix cannot be indexed by a default INTEGER."""

LAPACK_FROM = 350
"""From this many free variables, LAPACK keeps every core busy."""

_SOLVES = 10
"""New factors of order k take about as long as k over this many solves, made all at once."""

Solve = Callable[[Array, bool], Array]
"""Takes a right side, or one in each row, and whether to solve the transposed system."""


def guess_active_set(structure: Structure, q: Array, lower: Array, upper: Array, x: Array) -> bool:
    """Sweep x a few times, in place; see GUESS. Return whether its active set has settled."""
    weights, omega, _ = structure.survey
    data = structure.M, q, lower, upper, weights, omega, x
    return bool(omega and interruptible(10 * structure.n**2, kernels.guess, *data))


class DenseFactors(Factors):
    def __init__(self, structure: Structure) -> None:
        super().__init__(structure)
        self._space = np.empty(0)
        self._solve: Solve | None = None
        self._least: float | None = None

    def factor(self, free: Mask, shift: Array, single: bool = False) -> bool:
        self.free = free
        self._shift = shift
        self._solve = None
        self._least = None
        self._list = np.flatnonzero(free)
        self.worth = len(self._list) // _SOLVES
        if not self._list.size:
            self._solve = lambda b, _: b
        elif not optional("scipy.linalg.lapack"):
            self._solve = self._inverse()
        else:
            # Symmetry is a guess, from a few rows. If it is wrong, the steps' errors show that.
            symmetric = self.structure.survey[2] and self.structure.diagonal[free].all()
            self._solve = self._cholesky(single) if symmetric and not self.pivoted else None
            self._solve = self._solve or self._lu(single and not self.pivoted)
        return self._solve is not None

    def solve(self, b: Array, transposed: bool = False) -> Array:
        x = np.zeros(b.shape)
        x[..., self._list] = self._solve(b[..., self._list], transposed) if self._solve else np.nan
        return x

    def solve_many(self, B: Array) -> Array:
        return self.solve(B)

    def least_pivot(self) -> float:
        return super().least_pivot() if self._least is None else self._least

    def _gathered(self, single: bool, half: bool) -> tuple[Any, Array, Array]:
        """Return the transpose of the scaled submatrix, and the factors of its rows and columns."""
        listed = self._list
        k = len(listed)
        data = self.structure.M, listed + 1, self._shift
        if len(self._space) < k * k:  # fresh memory is slow, so this is kept, with room to grow
            self._space = np.empty(0)
            self._space = np.empty(min(5 * k * k // 4, self.structure.n**2))
        A = self._space.view(np.float32 if single else float)[: k * k].reshape(k, k).T
        if single:
            scale = 1 / np.sqrt(self.structure.weights[listed])
            kernels.spick(*data, scale, half, A)
            return A, scale, scale
        kernels.pick(*data, half, A)
        if not self.pivoted:
            return A, np.ones(k), np.ones(k)
        columns = self.structure.scaling[1][listed]  # pivots are chosen within a row
        A *= columns[:, None]
        return A, np.ones(k), columns

    def _cholesky(self, single: bool) -> Solve | None:
        L, rows, columns = self._gathered(single, True)
        if not lapack.cholesky(L):
            return None
        self._least = float(((L.diagonal() / rows) ** 2 / self.structure.weights[self._list]).min())
        trsv = lapack.routine("trsv", L)
        potrs = lapack.routine("potrs", L)

        def solve(b: Array, _: bool) -> Array:
            if b.size > len(L):  # for one right side, POTRS would spend longer on packing L
                return potrs(L, b.T, lower=1)[0].T
            return trsv(L, trsv(L, b.ravel(), lower=1), lower=1, trans=1).reshape(b.shape)

        return _unscaled(solve, rows, columns)

    def _lu(self, single: bool) -> Solve | None:
        A, rows, columns = self._gathered(single, False)
        swaps = lapack.lu(A)
        if swaps is None:
            return self._lu(False) if single else None
        getrs = lapack.routine("getrs", A)
        pivots = np.array(swaps, np.int32)
        return _unscaled(lambda b, flip: getrs(A, pivots, b.T, int(flip))[0].T, rows, columns)

    def _inverse(self) -> Solve | None:
        """Without SciPy, NumPy has no factors to keep."""
        A, rows, columns = self._gathered(False, False)
        try:
            inverse = interruptible(len(A) ** 3 // 10, np.linalg.inv, A)
        except np.linalg.LinAlgError:
            return None
        return _unscaled(lambda b, flip: b @ (inverse if flip else inverse.T), rows, columns)


def _unscaled(solve: Solve, rows: Array, columns: Array) -> Solve:
    """Turn solves with the transpose of diag(rows) A diag(columns) into solves with A."""

    def unscaled(b: Array, transposed: bool) -> Array:
        before, after = (columns, rows) if transposed else (rows, columns)
        b = before * b
        unit = np.abs(b).max() or 1.0  # so that single precision can hold it
        return after * unit * solve(b / unit, not transposed)

    return unscaled
