"""The factorisation cache: all that serves every q of one matrix."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..core.arrays import is_sparse
from .rows import has_pattern_of
from .structure import Structure
from .updated import UpdatedFactors


class Cache:
    def __init__(self, M: Any) -> None:
        self.structure = Structure(M)
        self.kept: dict[Any, Any] = {}
        self.winner: Any = None
        """The engine that settled the last problem."""
        self.solves = 0

    def keep(self, make: Callable[[Structure], Any], key: Any = None) -> Any:
        """Return make(structure), which is made only once."""
        key = key or make
        if key not in self.kept:
            self.kept[key] = make(self.structure)
        return self.kept[key]

    @property
    def factors(self) -> UpdatedFactors:
        return self.keep(UpdatedFactors)

    @property
    def has_factors(self) -> bool:
        return UpdatedFactors in self.kept

    def following(self, M: Any) -> "Cache":
        """Return the cache of the next matrix in a sequence, with what can serve it too."""
        if _is_same(M, self.structure.given):
            return self
        cache = Cache(M)
        cache.winner = self.winner
        cache.solves = self.solves
        cache.structure.inherit(self.structure)
        return cache


def _is_same(M: Any, other: Any) -> bool:
    """An operator is never the same, since what it computes may have changed."""
    if isinstance(M, np.ndarray) and isinstance(other, np.ndarray):
        return np.array_equal(M.diagonal(), other.diagonal()) and np.array_equal(M, other)
    if not (is_sparse(M) and is_sparse(other)):
        return False
    return has_pattern_of(M, other) and np.array_equal(M.data, other.data)
