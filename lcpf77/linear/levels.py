"""A hierarchy of ever coarser matrices, made by joining unknowns, as a linear solver.

It follows Notay's aggregation-based multigrid: groups of about four from two rounds of pairing,
Gauss-Seidel smoothing, and two conjugate gradient steps on each coarse level.
"""

from typing import Any

import numpy as np

from ..core.arrays import Array, Mask
from ..core.extras import require
from ..native import interruptible, kernels
from ..native.clock import keep_time
from .factors import Factors
from .rows import Rows, rows_of
from .structure import Structure, places

_COARSEST = 40
"""A level of this order is inverted."""

_SHIFT = 1e-10
"""What is then added to its diagonal, relatively, in case it is singular."""

_FEWER_UNKNOWNS = 0.8
"""Coarsening stops unless pairing shrinks the unknowns to this fraction."""

_FEWER_ELEMENTS = 0.6
"""It also stops unless a level shrinks the elements to this fraction."""

_FAR_FEWER = 0.4
"""Only below this fraction do two steps on each level keep the work linear."""

_CACHED = 50_000
"""Past this order x outgrows the cache."""

_SCATTERED = 16
"""That matters if neighbours lie further apart than n over this, on average."""

_COST = 200
"""About what making the levels spends on each element of M, in multiplications."""

_CYCLES = 40
"""The most cycles of a solve: enough for every digit, where multigrid suits M."""

_FALL = 1e-20
"""A solve ends at a cycle that gains this fraction of the best, in energy."""


class Multigrid(Factors):
    """The levels of M, in an order that keeps neighbours close in memory. It ignores the shift."""

    is_general = False

    def __init__(self, structure: Structure) -> None:
        super().__init__(structure)
        rows, self.order, self.back = interruptible(_COST * structure.M.size, _localised, structure)
        self.level = interruptible(_COST * structure.M.size, Level, rows)

    def factor(self, free: Mask, shift: Array, single: bool = False) -> bool:
        self.free = free
        self.level.restrict(free[self.order])
        return True

    def solve(self, b: Array, transposed: bool = False) -> Array:
        """The transposed system is taken to be the same."""
        return self.level.solve((b * self.free)[self.order], _CYCLES, _FALL)[0][self.back]


class Level:
    def __init__(self, rows: Rows) -> None:
        self.rows = rows
        self.n = len(rows.starts) - 1
        self.whole_step = self.step = kernels.recips(*rows)[0]
        """The reciprocal diagonal. In `step` it is zero for the unknowns that are active."""
        self.coarse: Level | None = None
        self.inverse: Array | None = None
        if self.n > _COARSEST:
            self.whole_group, coarse = _coarsened(rows)
            self.group = self.whole_group
            if coarse and len(coarse.values) < _FEWER_ELEMENTS * len(rows.values):
                self.coarse = Level(coarse)

    def restrict(self, free: Mask | None) -> None:
        """Leave out the unknowns that are not `free`, here and on every coarser level."""
        self.step = kernels.recips(*self.rows)[0] if free is None else self.whole_step * free
        if self.coarse:
            self.group = np.where(self.step > 0, self.whole_group, np.int32(-1))
            kernels.galerk(*self.rows, self.group, *self.coarse.rows)
            self.coarse.restrict(None)
        elif self.n <= _COARSEST:
            self.inverse = self._inverse()

    def soften_coarse(self) -> None:
        """Make the next level a fair model of this one, until the next call of `restrict`.

        A function that is constant on groups has all its slope between them, so it is too stiff,
        by the inverse of the fraction of the coupling that lies between groups. Row sums are right.
        """
        assert self.coarse
        kernels.galerk(*self.rows, self.whole_group, *self.coarse.rows)
        starts, columns, values = self.coarse.rows
        row = np.repeat(np.arange(self.coarse.n, dtype=np.int32), np.diff(starts))
        own = row == columns
        sums = np.bincount(row, values)
        coupling = self.rows.values.sum() - (1 / self.whole_step).sum()
        fraction = (values.sum() - values[own].sum()) / coupling
        if 0 < fraction < 1 and own.sum() == self.coarse.n:
            values *= fraction
            values[own] += (1 - fraction) * np.maximum(sums, 0)
        self.coarse.whole_step = kernels.recips(*self.coarse.rows)[0]

    def _inverse(self) -> Array | None:
        starts, columns, values = self.rows
        matrix = np.zeros((self.n, self.n))
        count = starts[-1]
        matrix[np.repeat(np.arange(self.n), np.diff(starts)), columns[:count]] = values[:count]
        live = np.outer(self.step > 0, self.step > 0)
        try:
            shift = np.diag(np.where(self.step > 0, _SHIFT * np.diag(matrix), 1.0))
            return np.linalg.inv(matrix * live + shift) * live
        except np.linalg.LinAlgError:
            return None

    def solve(self, residual: Array, steps: int, fall: float = 0.0) -> tuple[Array, int]:
        """Return the correction for `residual`, which is overwritten, and the steps taken.

        It stops early when a step gains less than `fall` times the largest gain.
        """
        if self.inverse is not None:
            return self.inverse @ residual, 1
        x = np.zeros(self.n)
        direction, image, product = np.zeros((3, self.n))
        curvature = most = 0.0
        for count in range(1, steps + 1):  # noqa: B007
            keep_time()
            guess = self._cycle(residual)
            kernels.apply(*self.rows, self.step, guess, product)
            curvature, gain = kernels.conjug(
                guess, product, direction, image, curvature, x, residual
            )
            del guess
            most = max(most, gain)
            if not gain > fall * most:
                break
        return x, count

    def _cycle(self, residual: Array) -> Array:
        x = np.zeros(self.n)
        kernels.smooth(*self.rows, self.step, residual, 0, x)
        if self.coarse:
            coarse = kernels.restri(*self.rows, self.group, residual, x, self.coarse.n)
            steps = 2 if len(self.coarse.rows.values) < _FAR_FEWER * len(self.rows.values) else 1
            kernels.prolng(self.group, self.coarse.solve(coarse, steps)[0], x)
        kernels.smooth(*self.rows, self.step, residual, 1, x)
        return x


def _coarsened(rows: Rows) -> tuple[Array, Rows | None]:
    group = None
    for _ in range(2):
        pairs, count = kernels.pairup(*rows)
        group = pairs if group is None else np.append(pairs, np.int32(-1))[group]
        if not 0 < count < _FEWER_UNKNOWNS * len(pairs):
            return group, None
        size = len(rows.values)
        coarse = Rows(np.empty(count + 1, np.int32), np.empty(size, np.int32), np.empty(size))
        kernels.galerk(*rows, pairs, *coarse)
        for array in coarse[1:]:
            array.resize(coarse.starts[-1], refcheck=False)
        rows = coarse
    assert group is not None
    return group, rows


def _localised(structure: Structure) -> tuple[Rows, Any, Any]:
    """Renumber a large, scattered matrix. Return it, the order and that order's inverse."""
    M = structure.M
    rows = structure.compressed
    n = structure.n
    sample = np.arange(0, len(rows.values), max(1, len(rows.values) // 1000))
    reach = np.abs(rows.columns[sample] - np.searchsorted(rows.starts, sample, "right"))
    if structure.is_dense or n < _CACHED or not reach.sum() > len(sample) * n / _SCATTERED:
        return rows, slice(None), slice(None)
    order = require("scipy.sparse.csgraph", "a sparse problem").reverse_cuthill_mckee(M, True)
    M = M[order]
    back = places(order, n)
    M.indices = back[M.indices]
    M.has_sorted_indices = False
    M.sort_indices()
    return rows_of(M), order, back
