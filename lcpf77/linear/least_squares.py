"""Least squares for a dense or sparse matrix of any shape and rank."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.extras import require
from ..native import interruptible
from .sparse import SuperLu

DAMPING = 1e-11
"""A direction whose singular value is below this is left alone, as null but for rounding."""

_SMALL = 10_000
"""With up to this many elements in all, the dense way is the quicker."""


def least_squares(A: Any) -> Callable[[Array], Array]:
    """Return the function from b to the short x with Ax near b. A's rows have about unit size."""
    m, k = A.shape
    if isinstance(A, np.ndarray) or m * k <= _SMALL:
        A = A if isinstance(A, np.ndarray) else A.toarray()
        try:
            U, s, Vt = interruptible(20 * m * k * min(m, k), np.linalg.svd, A, False)
        except np.linalg.LinAlgError:
            return lambda _: np.zeros(k)
        return lambda b: (b @ U * (s / (s * s + DAMPING**2))) @ Vt
    sparse = require("scipy.sparse", "a sparse problem")
    blocks = [[DAMPING * sparse.identity(m), A], [A.T, -DAMPING * sparse.identity(k)]]
    lu = SuperLu(sparse.csc_matrix(sparse.bmat(blocks)), diag_pivot_thresh=0.1)
    return lambda b: lu.solve(np.concatenate([b, np.zeros(k)]))[m:] if lu else np.zeros(k)
