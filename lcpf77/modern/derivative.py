"""How a solution moves with q: by minus the inverse of M on the free variables."""

import numpy as np

from ..core.arrays import Array, Mask
from ..linear.cache import Cache
from ..linear.factors import REGULARISATION, Factors, scattered
from ..linear.updated import stable_factors

_STEPS = 8
"""The most steps of iterative refinement."""

_SETTLED = 1e-15
"""A step this small, relatively, is the last."""

_SOUND = 1e-3
"""If refinement cannot find a known vector to within this, M is as good as singular."""


class Derivative:
    def __init__(self, cache: Cache, free: Mask) -> None:
        self._M = cache.structure.M
        self._free = free
        self._cache = cache
        self._factors: Factors | None = None
        if not free.any():
            return
        weights = cache.structure.weights
        with np.errstate(all="ignore"):
            if not (
                self._serve(cache.factors, REGULARISATION * weights)
                or self._serve(stable_factors(cache.structure), 0 * weights)
            ):
                raise np.linalg.LinAlgError(
                    "x has no derivative here: M is singular, to working precision, on the "
                    "variables that are off their bounds. A small multiple of I added to M, which "
                    "in a contact model is compliance, gives it one."
                )

    def _serve(self, factors: Factors, shift: Array) -> bool:
        """Take these factors if they can find a known vector, which a null vector would spoil."""
        self._factors = factors
        if not factors.factor(self._free, shift):
            return False
        size = self._free / np.sqrt(self._cache.structure.weights)
        known = size * scattered(len(size))
        return bool((np.abs(self.times(self._M @ known, False) + known) <= _SOUND * size).all())

    def times(self, b: Array, transposed: bool) -> Array:
        x = np.zeros(len(b))
        rest = b
        last = np.inf
        for _ in range(_STEPS if self._factors else 0):
            change = self._factors.solve(rest, transposed)  # type: ignore[union-attr]
            x -= change
            move = np.abs(change).max()
            if not _SETTLED * np.abs(x).max() < move < last / 2:
                break
            rest = b + (x @ self._M if transposed else self._M @ x)
            last = move
        return x
