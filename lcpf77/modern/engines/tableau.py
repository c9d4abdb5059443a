"""A tableau for the pivoting kernels, which are called for a short run of pivots at a time."""

from collections.abc import Generator

import numpy as np
from numpy.typing import NDArray

from ...core.arrays import Array, Indices
from ...native import QUOTA, kernels
from .candidates import Step

ENDED = 0
"""A run of pivots has reached its goal."""

LIMIT = 2
"""It has taken as many as it may."""

BLOCKED = 3
"""It has met a ray, or a Farkas certificate."""

NOISES = (1e-13, 1e-11, 1e-9)
"""Guesses at the relative error in a tableau, which decide what is a zero and what is a tie."""

_CLEAR = 100
"""A number must be this many times the noise to count as other than 0, as in RATIO."""


class Tableau:
    """y = Mx + q, solved for one set of basic variables. x[i] has label i + 1, y[i] -(i + 1)."""

    def __init__(self, M: Array, q: Array, noise: float = NOISES[0]) -> None:
        self.n = len(q)
        self.noise = noise
        self.state = kernels.tablo(M, q)
        self.table: Array = self.state[0][: self.n]
        """The constant column, one for each nonbasic variable, and the covering vector."""
        self.batch = max(1, QUOTA // (self.n + 30) ** 2)

    def exchange(self, indices: Indices) -> Generator[Step, None, list[tuple[int, int]]]:
        """In a new tableau, solve these rows for these x, as far as their rank allows.

        Return the row and the index of x for each pivot. The largest pivots go first.
        """
        rows = indices.tolist()
        columns = indices.tolist()
        pairs = []
        while rows:
            block = np.abs(self.table[np.ix_(rows, np.add(columns, 1))])
            i, j = np.unravel_index(np.argmax(block), block.shape)
            if not block[i, j] > _CLEAR * self.noise:
                break
            pairs.append((rows.pop(i), columns.pop(j)))
            kernels.pivot(*self.state, pairs[-1][0] + 1, pairs[-1][1] + 1)
            yield Step(0)
        return pairs

    def basic(self) -> Indices:
        """Return the indices of the basic x."""
        labels = self.state[2]
        return labels[labels > 0] - 1

    def follow(self, limit: int, drop: int = 0) -> Generator[Step, None, tuple[int, Array, int]]:
        """Run Lemke's method, or Lemke and Howson's from the label `drop`.

        Return the end, x and the pivots taken.
        """
        enter = drop
        taken = 0
        while True:
            before = taken
            enter, taken, x, end = kernels.lemke(
                *self.state, drop, self.noise, min(limit, taken + self.batch), enter, taken
            )
            yield Step(taken - before)
            if end != LIMIT or taken >= limit:
                return end, x, taken

    def feasible(
        self, zero: NDArray[np.int32], limit: int
    ) -> Generator[Step, None, tuple[int, Array, Array, int]]:
        """Look for x, y >= 0, with zeros at the labels marked. Return the end, x, y, the pivots.

        After BLOCKED, y holds the multipliers that prove there is none.
        """
        taken = 0
        while True:
            pivots, values, end = kernels.feasib(
                *self.state, zero, _CLEAR * self.noise, min(limit - taken, self.batch)
            )
            taken += pivots
            yield Step(pivots)
            if end != LIMIT or taken >= limit:
                return end, values[self.n + 1 :], values[self.n - 1 :: -1], taken
