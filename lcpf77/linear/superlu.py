"""Sparse LU factors with threshold partial pivoting, by SciPy's SuperLU.

The rows of A are put in an order that limits the fill, and SuperLU factors the transpose:
Q (PA)' = LU. So P is fixed beforehand, and the pivots Q are chosen within each row of A.
"""

import threading
import weakref
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.extras import require
from ..native import clock
from .ordering import dense_from, graph_of, minimum_degree
from .rows import row_numbers, rows_of

_THRESHOLD = 0.1
"""A pivot is at least this fraction of the largest element that could take its place.

It is the customary compromise between growth of the elements and fill.
"""


class SuperLu:
    """The factors of a square matrix in compressed rows. They are false if it is singular.

    SuperLU's incomplete factorisation is told to drop nothing. That is as quick as the complete
    one, which goes on from a zero pivot with its arrays in disorder, and can crash.
    """

    def __init__(self, A: Any, threshold: float = _THRESHOLD) -> None:
        spilu = require("scipy.sparse.linalg", "a sparse factorisation").spilu
        self._order = _row_order(A)
        factor = partial(
            spilu, permc_spec="NATURAL", drop_tol=0, drop_rule="basic", diag_pivot_thresh=threshold
        )
        self._owner = _Owner(factor, A[self._order].T)
        weakref.finalize(self, self._owner.release)
        self._owner.start()
        clock.wait(self._owner.finished)
        if self._owner.out_of_memory:
            raise MemoryError("SuperLU could not allocate its factors")

    def __bool__(self) -> bool:
        return self._owner.factors is not None

    @property
    def nonzeros(self) -> int:
        return int(self._owner.factors.nnz)

    def solve(self, b: Array, transposed: bool = False) -> Array:
        factors = self._owner.factors
        if not transposed:
            return factors.solve(b[self._order], "T")
        x = np.empty(len(b))
        x[self._order] = factors.solve(b)
        return x


class _Owner(threading.Thread):
    """The thread that makes SuperLU's factors, holds them, and frees them.

    SuperLU cannot pause, so the caller waits for this thread and watches the clock. SciPy frees
    SuperLU's memory only on the thread that allocated it, so this one lives until `release`.
    """

    def __init__(self, factor: Callable[[Any], Any], matrix: Any) -> None:
        super().__init__(daemon=True)
        self.factors: Any = None
        self.out_of_memory = False
        self.finished = threading.Event()
        self._released = threading.Event()
        self._factor = factor
        self._matrix = matrix

    def run(self) -> None:
        with clock.thread_dictionary_kept():
            try:
                with clock.busy():
                    if np.isfinite(self._matrix.data).all():
                        self.factors = self._factor(self._matrix)
            except (RuntimeError, MemoryError, SystemError) as error:
                # SciPy reports a failed allocation as any of these three.
                self.out_of_memory = "singular" not in str(error)
            finally:
                self._matrix = None
                self.finished.set()
            self._released.wait()
            self.factors = None

    def release(self) -> None:
        """Free the factors now, or as soon as a factorisation that was abandoned has ended."""
        if self.finished.is_set() and not self.is_alive():
            return  # in the child of a fork, where the thread is gone
        self._released.set()
        if self.finished.is_set() and self is not threading.current_thread():
            self.join()


def shifted(A: Any, shift: Array) -> Any:
    """Return A + diag(shift) with its whole diagonal stored: SuperLU needs a regular pattern."""
    diagonal = np.arange(len(shift), dtype=np.int32)
    rows = np.append(row_numbers(rows_of(A)), diagonal)
    columns = np.append(A.indices, diagonal)
    values = np.append(A.data, shift)
    return type(A)((values, (rows, columns)), A.shape)


def _row_order(A: Any) -> Any:
    """Order the rows for the Cholesky factor of AA', which bounds the fill whatever the pivots.

    SuperLU's own ordering does the same, but no time limit or Ctrl-C is seen while it runs.
    Dense columns are left out, because each would make AA' dense.
    """
    n = A.shape[0]
    is_sparse_column = np.bincount(A.indices, minlength=n) <= dense_from(n)
    pattern = type(A)((is_sparse_column[A.indices], A.indices, A.indptr), A.shape, copy=True)
    pattern.eliminate_zeros()
    return minimum_degree(graph_of(rows_of(pattern @ pattern.T)), np.ones(n, bool))
