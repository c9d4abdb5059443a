"""Sparse factors: QDLDL's where M is symmetric but for its rows' factors, and else SuperLU's."""

import threading
import weakref
from time import perf_counter
from typing import Any

import numpy as np

from ..core.arrays import Array, Mask
from ..core.extras import optional, require
from ..native import interruptible
from ..native.clock import GLANCE, keep_time
from .factors import Factors
from .rows import row_numbers, submatrix
from .structure import Structure

_SHRUNK = 0.4
"""An analysis is kept until the free variables are fewer than this share of those it was for."""

_SPEED = 2e9
"""About the multiplications in a second, which tell the cost of factors from the last ones."""

_THRESHOLD = 0.1
"""A careful pivot is at least this share of the largest in its column."""


class SparseFactors(Factors):
    def __init__(self, structure: Structure) -> None:
        super().__init__(structure)
        self._symmetric = optional("qdldl") is not None and structure.mirror is not None
        self._made: _Ldl | _Lu | None = None

    def factor(self, free: Mask, shift: Array, rough: bool = False) -> bool:
        self.free, made = free, self._made
        self._made = None
        if not free.any():
            return True
        if not np.isfinite(shift).all():
            return False
        if not (self.hasty and self._symmetric):
            del made
            made = _Lu(self.structure, free, self.hasty)
        elif not (isinstance(made, _Ldl) and made.serves(free)):
            del made
            made = _Ldl(self.structure, free)
        if made.factor(free, shift):
            self._made = made
        return self._made is not None

    def solve(self, b: Array, transposed: bool = False) -> Array:
        return self._made.solve(b, transposed) if self._made else np.zeros(len(b))


class _Ldl:
    """One ordering and symbolic analysis, which serves any free set within the one it was for."""

    def __init__(self, structure: Structure, free: Mask) -> None:
        assert structure.mirror is not None
        rows, self._within = structure.compressed, free
        self._list: Any = slice(None) if free.all() else np.flatnonzero(free)
        self._mirror = structure.mirror[self._list]
        self._diagonal = self._mirror * structure.diagonal[self._list]
        # The rows of the lower triangle are the columns of the upper. Each ends on the diagonal.
        i, j, k = row_numbers(rows), rows.columns, len(self._mirror)
        kept = np.flatnonzero((j < i) & free[i] & free[j])
        place = np.cumsum(free, dtype=np.int32) - np.int32(1)
        i, j = place[i[kept]], place[j[kept]]
        ends = np.cumsum(np.bincount(i, minlength=k) + 1)
        self._last, slots = ends - 1, np.arange(len(i)) + i
        self._values, self._i, self._j = np.zeros(ends[-1]), *np.empty((2, ends[-1]), np.int32)
        self._values[slots], self._i[slots], self._j[slots] = (
            rows.values[kept] * self._mirror[i],
            i,
            j,
        )
        self._i[self._last] = self._j[self._last] = np.arange(k)
        parts = self._values.copy(), self._j, np.r_[0, ends].astype(np.int32)
        self._upper = require("scipy.sparse", "a sparse problem").csc_matrix(parts, (k, k))
        self._solver: Any = None
        self._cost = float(k) ** 3 / 3

    def serves(self, free: Mask) -> bool:
        enough = np.count_nonzero(free) >= _SHRUNK * len(self._mirror)
        return bool(enough) and not (free & ~self._within).any()

    def factor(self, free: Mask, shift: Array) -> bool:
        live, data = free[self._list], self._upper.data
        diagonal = self._diagonal + self._mirror * shift[self._list]
        if live.all():
            data[:], self._scale = self._values, self._mirror
        else:
            np.multiply(self._values, live[self._i] & live[self._j], out=data)
            diagonal[~live], self._scale = 1.0, self._mirror * live
        data[self._last] = diagonal
        if not diagonal.all():
            return False
        start = perf_counter()
        try:
            if self._solver is None:
                self._solver = interruptible(
                    self._cost, optional("qdldl").Solver, self._upper, True
                )
            else:
                interruptible(self._cost, self._solver.update, self._upper, True)
        except (RuntimeError, ValueError):
            return False
        self._cost = _SPEED * (perf_counter() - start)
        return True

    def solve(self, b: Array, transposed: bool) -> Array:
        if transposed:
            part = self._scale * self._solver.solve(np.where(self._scale, b[self._list], 0.0))
        else:
            part = self._solver.solve(self._scale * b[self._list])
        if len(part) == len(b):
            return part
        x = np.zeros(len(b))
        x[self._list] = part
        return x


class _Lu:
    def __init__(self, structure: Structure, free: Mask, hasty: bool) -> None:
        self._list = np.flatnonzero(free)
        self._matrix = submatrix(structure.M, self._list, self._list)
        self._scale = np.ones(len(self._list)) if hasty else structure.units[1][self._list]
        # Pivots on the diagonal keep the fill low, but that ordering is slow on a dense row.
        even = hasty and structure.traits.counts is None
        self._settings = {
            "permc_spec": "MMD_AT_PLUS_A" if even else "COLAMD",
            "diag_pivot_thresh": 0 if hasty else _THRESHOLD,
            "options": {"SymmetricMode": even},
        }

    def factor(self, _: Mask, shift: Array) -> bool:
        sparse = require("scipy.sparse", "a sparse problem")
        # SuperLU needs a pattern that is not singular, so zeros on the diagonal are stored.
        A, places = self._matrix.tocoo(), np.arange(len(self._list), dtype=np.int32)
        del self._matrix
        parts: Any = (A.data, shift[self._list]), (A.row, places), (A.col, places)
        values, i, j = (np.concatenate(part) for part in parts)
        A = sparse.csr_matrix((values, (i, j)), A.shape)
        del parts, values, i, j
        A.data *= self._scale[A.indices]
        self._lu = SuperLu(A.T, **self._settings)  # its rows are the columns of the transpose
        return bool(self._lu)

    def solve(self, b: Array, transposed: bool) -> Array:
        x, part = np.zeros(len(b)), b[self._list]
        if transposed:
            x[self._list] = self._lu.solve(self._scale * part, False)
        else:
            x[self._list] = self._scale * self._lu.solve(part, True)
        return x


class SuperLu:
    """SuperLU's factors, which are false if the matrix is singular.

    They are made on a thread, so that Ctrl-C and the time limit are seen meanwhile. SuperLU frees
    memory only on the thread that took it, so that one lives until they are dropped.

    Its incomplete factorisation is told to drop nothing. That is as quick as the complete one,
    which goes on from a zero pivot with its arrays in disorder, and can crash.
    """

    def __init__(self, matrix: Any, **settings: Any) -> None:
        spilu = require("scipy.sparse.linalg", "a sparse factorisation").spilu
        held: list[Any] = []
        short: list[bool] = []
        self._held, made, dropped = held, threading.Event(), threading.Event()

        def own() -> None:
            try:
                if np.isfinite(matrix.data).all():
                    held.append(spilu(matrix, drop_tol=0, drop_rule="basic", **settings))
            except (RuntimeError, MemoryError, SystemError) as error:
                short.append("singular" not in str(error))
            finally:
                made.set()
            dropped.wait()
            held.clear()

        def drop() -> None:
            dropped.set()
            if made.is_set() and thread is not threading.current_thread():
                thread.join()

        thread = threading.Thread(target=own, daemon=True)
        weakref.finalize(self, drop)
        thread.start()
        while not made.wait(GLANCE):
            keep_time()
        if any(short):
            raise MemoryError("SuperLU could not allocate its factors")

    def __bool__(self) -> bool:
        return bool(self._held)

    def solve(self, b: Array, transposed: bool = False) -> Array:
        return self._held[0].solve(b, "T" if transposed else "N")
