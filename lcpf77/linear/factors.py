"""The one interface to factorisations."""

from abc import ABC, abstractmethod
from functools import cached_property

import numpy as np

from ..core.arrays import Array, Mask
from .structure import Structure

REGULARISATION = 1e-10
"""The proximal term, relative to the weights, that lets a singular matrix be factored. It is
NEWTON's last, so that factors made for either serve both."""

SINGULAR_PIVOT = 1e-6
"""A smaller pivot, relative to its weight, may come from that term alone."""


class Factors(ABC):
    """Factors of M + diag(shift) on the free variables, made again and again for one M.

    Vectors have length n. A right side is ignored, and a solution is 0, off the free variables.
    Factors start unpivoted, which is quicker, and is safe on a definite matrix.
    """

    worth = 6
    """The number of solves that take as long as making the factors."""

    is_general = True
    """False for a solver that serves one kind of matrix, on which others would cost far more."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.pivoted = False
        self.free: Mask = np.zeros(structure.n, bool)

    @abstractmethod
    def factor(self, free: Mask, shift: Array, single: bool = False) -> bool:
        """Return False if there are no factors, because the matrix is singular or not finite.

        With `single`, single precision is enough.
        """

    @abstractmethod
    def solve(self, b: Array, transposed: bool = False) -> Array: ...

    def solve_many(self, B: Array) -> Array:
        """Solve for each row of B."""
        return np.array([self.solve(b) for b in B])

    def enable_pivoting(self) -> bool:
        """Pivot from the next factorisation on. Return whether that is a change."""
        was = self.pivoted
        self.pivoted = True
        return not was

    def least_pivot(self) -> float:
        """Estimate the least pivot relative to its weight, by how much a solve magnifies."""
        most = np.abs(self.solve(self._probe)).max()
        return 1.0 if most <= 1 else float(1 / most)

    @cached_property
    def _probe(self) -> Array:
        return self.structure.weights * scattered(self.structure.n)


def scattered(n: int) -> Array:
    """Return numbers from -1 to 1 with no pattern that a matrix is likely to share."""
    return np.sin(np.arange(1.0, n + 1) ** 2)
