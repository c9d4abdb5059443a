"""Sparse factorisation by SuperLU, and a guess at what it would cost."""

import threading
import weakref
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.extras import require


def factored(matrix: Any, diagonal: Array) -> "Factors":
    """Return the factors of matrix + diag(diagonal), which are false if there are none."""
    sparse = require("scipy.sparse", "a sparse factorisation")
    shifted = sparse.csc_matrix(matrix + sparse.diags(diagonal))
    # Pivots on the diagonal keep the fill low. Where M has none there, they may lose every digit.
    factors = Factors(
        shifted, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
    )
    if (matrix.diagonal() > 0).all():
        return factors
    if factors:
        target = shifted @ np.ones(len(diagonal))
        x = factors.solve(target)
        if (np.abs(shifted @ x - target) <= 1e-6 * (abs(shifted) @ np.abs(x))).all():
            return factors
    return Factors(shifted, diag_pivot_thresh=0.1)


class Factors:
    """SuperLU's factors, made on a thread so that Ctrl-C is seen meanwhile.

    SuperLU frees memory only on the thread that took it, so that one lives until they are dropped.
    """

    def __init__(self, matrix: Any, **settings: Any) -> None:
        splu = require("scipy.sparse.linalg", "a sparse factorisation").splu
        held: list[Any] = []
        self._held, made, dropped = held, threading.Event(), threading.Event()

        def own() -> None:
            try:
                if np.isfinite(matrix.data).all():
                    held.append(splu(matrix, **settings))
            except (RuntimeError, MemoryError):
                pass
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
        while not made.wait(0.1):
            pass

    def __bool__(self) -> bool:
        return bool(self._held)

    def solve(self, target: Array, transposed: bool = False) -> Array:
        return self._held[0].solve(target, "T" if transposed else "N")

    def pivots(self) -> Array:
        return self._held[0].U.diagonal()[self._held[0].perm_c]


def envelope_cost(M: Any) -> float:
    """Return the operations of eliminating within a narrowed envelope.

    That is cheap to find, and is about what ten factorisations in a good order take.
    """
    order = require("scipy.sparse.csgraph", "a sparse problem").reverse_cuthill_mckee(M, True)
    place = np.empty(len(order), np.int32)
    place[order] = np.arange(len(order))
    filled = np.flatnonzero(np.diff(M.indptr))
    first = np.minimum.reduceat(place[M.indices], M.indptr[filled])
    return float((np.maximum(place[filled] - first, 0.0) ** 2).sum())
