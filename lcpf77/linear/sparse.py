"""Sparse factors: LDU's, with pivots on the diagonal; or SuperLU's, once pivoting is enabled."""

from typing import Any

import numpy as np

from ..core.arrays import Array, Mask
from ..core.extras import require
from ..native import QUOTA, interruptible, kernels
from ..native.clock import keep_time
from .elimination import Analysis
from .factors import Factors
from .ordering import graph_of, minimum_degree
from .rows import PASS, scaled_matrix, submatrix
from .structure import Structure
from .superlu import SuperLu, shifted


class SparseFactors(Factors):
    def __init__(self, structure: Structure) -> None:
        super().__init__(structure)
        self._made: Ldu | _Pivoted | None = None

    def factor(self, free: Mask, shift: Array, single: bool = False) -> bool:
        self.free = free
        self._made = None
        if not free.any():
            return True
        rows = None if self.pivoted else self._matching(free, shift)
        if self.pivoted:
            self._made = _Pivoted(self.structure, free, shift)
        elif rows is not None:
            self._made = _Matched(self.structure, free, shift, rows)
        else:
            self._made = Ldu(self.structure, self.structure.elimination.analysis(free), shift)
        return bool(self._made)

    def solve(self, b: Array, transposed: bool = False) -> Array:
        x = np.zeros(len(b))
        if self._made:
            x[self._made.listed] = self._made.solve(b[self._made.listed], transposed)
        return x

    def _matching(self, free: Mask, shift: Array) -> Any:
        """Return an order of the rows that fills the zeros of the diagonal, if it is a new one."""
        i, j = self.structure.slacks
        swap = free[i] & free[j] & (shift[i] == 0)
        if not swap.any():
            return None
        rows = np.arange(len(free))
        rows[i[swap]] = j[swap]
        rows[j[swap]] = i[swap]
        return rows


class Ldu:
    """Factors with pivots on the diagonal. If M has a symmetrizer, one triangle serves for both."""

    def __init__(self, structure: Structure, analysis: Analysis, shift: Array) -> None:
        order = analysis.order
        k = len(order)
        self.listed = order
        self._pattern = analysis.pattern
        self._place = analysis.place
        if structure.symmetrizer is None:
            self.scale = np.ones(k)
            sources = [structure.columns, structure.compressed]
        else:
            self.scale = structure.symmetrizer[order]
            sources = [structure.compressed]
        values = np.empty((len(sources), analysis.size))
        for rows, triangle in zip(sources, values):
            data = *rows, self.scale, order, analysis.place, *self._pattern, triangle
            interruptible(PASS * analysis.size, kernels.spread, *data)
        self._triangles = values[0], values[-1]
        self._reciprocals = np.zeros(k)

        fixed = *self._pattern, values.size - analysis.size, self.scale * shift[order], QUOTA
        state = values.reshape(-1), self._reciprocals, np.empty(5 * k, np.int32)
        done = 0
        self._singular = 0
        while done < k and not self._singular:
            keep_time()
            done, self._singular = kernels.ldu(*fixed, done, *state)

    def last_block(self, k: int) -> Array:
        """Return the Schur complement that the other variables leave on the last k."""
        plan, rows = self._pattern
        ends, lists, _ = plan.reshape(-1, 3)[-k - 1 :].T
        counts = np.diff(ends)
        span = np.arange(ends[0], ends[-1])
        i = rows[span + np.repeat(lists[1:] - ends[1:], counts)] - (len(self.listed) - k + 1)
        j = np.repeat(np.arange(k), counts)
        pivots = 1 / self._reciprocals[-k:]
        L, U = np.zeros((2, k, k))
        for dense, packed in zip((L, U), self._triangles):
            dense[i, j] = packed[span]
            np.fill_diagonal(dense, pivots)
        return (L / pivots / self.scale[-k:, None]) @ U.T

    def __bool__(self) -> bool:
        return not self._singular

    def solve(self, b: Array, transposed: bool) -> Array:
        if not transposed:
            return self.backward(self.forward(b, len(b)), len(b))
        L, U = self._triangles
        x = b.copy()
        kernels.forwrd(len(x), *self._pattern, U, self._reciprocals, x)
        kernels.backwd(len(x), *self._pattern, L, self._reciprocals, x)
        return self.scale * x

    def forward(self, b: Array, count: int) -> Array:
        """Eliminate so many variables from the right side, whose rows are then scaled."""
        z = self.scale * b
        kernels.forwrd(count, *self._pattern, self._triangles[0], self._reciprocals, z)
        return z

    def backward(self, z: Array, count: int) -> Array:
        """Substitute back for those variables, in place. z holds the others' values."""
        kernels.backwd(count, *self._pattern, self._triangles[1], self._reciprocals, z)
        return z


class _Matched(Ldu):
    """Factors of the matrix with its rows in another order."""

    def __init__(self, structure: Structure, free: Mask, shift: Array, rows: Any) -> None:
        sparse = require("scipy.sparse", "a sparse problem")
        matched = Structure(
            sparse.csr_array(structure.M + sparse.diags_array(shift))[rows].sorted_indices()
        )
        graph = graph_of(matched.compressed)
        super().__init__(matched, Analysis(graph, minimum_degree(graph, free), free), 0 * shift)
        self._rows = self._place[rows[self.listed]] - 1

    def solve(self, b: Array, transposed: bool) -> Array:
        return (
            super().solve(b, True)[self._rows]
            if transposed
            else super().solve(b[self._rows], False)
        )


class _Pivoted:
    def __init__(self, structure: Structure, free: Mask, shift: Array) -> None:
        self.listed = listed = np.flatnonzero(free)
        self._scale = structure.scaling[1][listed]
        A = shifted(submatrix(structure.M, listed, listed), shift[listed])
        self._lu = SuperLu(scaled_matrix(A, np.ones(len(listed)), self._scale))

    def __bool__(self) -> bool:
        return bool(self._lu)

    def solve(self, b: Array, transposed: bool) -> Array:
        if transposed:
            return self._lu.solve(self._scale * b, True)
        return self._scale * self._lu.solve(b)
