"""Least squares for a dense or sparse matrix of any shape and rank."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..core.arrays import Array, Mask
from ..core.extras import require
from ..native import interruptible
from .superlu import SuperLu

DAMPING = 1e-11
"""A direction whose singular value is below this is left alone, as null but for rounding."""

_SMALL = 10_000
"""With up to this many elements in all, the dense way is the quicker."""

_NEIGHBOURS = 100
"""A first step also zeroes the rows within this many times the worst, which it might upset."""

_STEPS = 40
"""The most steps of Han's method, which usually ends in a few."""

_HALVINGS = 20
"""A step that must be halved more often is no descent."""

_MET = 1e-6
"""The violation at which the steps end. The caller's next refinement does the rest."""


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
    blocks = [[DAMPING * sparse.eye_array(m), A], [A.T, -DAMPING * sparse.eye_array(k)]]
    lu = SuperLu(sparse.block_array(blocks, format="csr"))
    return lambda b: lu.solve(np.concatenate([b, np.zeros(k)]))[m:] if lu else np.zeros(k)


class Inequalities:
    """Small changes x that bring b + Ax within signs, by Han's Newton method (1980)."""

    def __init__(self, A: Any) -> None:
        self._A = A
        self._active = np.zeros(A.shape[0], bool)

    def solve(self, b: Array, not_above: Mask, not_below: Mask) -> Array:
        """Each row is to be not above 0, not below it, both or neither. The worst is wrong by 1."""

        def wrong(r: Array) -> Array:
            return r * np.where(r > 0, not_above, not_below)

        x = np.zeros(self._A.shape[1])
        r = b
        active = (not_above | not_below) & (np.abs(b) <= _NEIGHBOURS)
        for _ in range(_STEPS):
            if not np.array_equal(active, self._active):
                self._active = active
                self._solve = least_squares(self._A[active])
            step = -self._solve(r[active])
            image = self._A @ step
            before = np.linalg.norm(wrong(r))
            for _ in range(_HALVINGS):
                if np.linalg.norm(wrong(r + image)) < before:
                    x = x + step
                    r = r + image
                    break
                step = step / 2
                image = image / 2
            stuck = not np.linalg.norm(wrong(r)) < before
            active = (wrong(r) != 0) | (not_above & not_below)
            if np.abs(wrong(r)).max() <= _MET or (stuck and np.array_equal(active, self._active)):
                break
        return x
