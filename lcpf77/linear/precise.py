"""Products in triple precision."""

from math import frexp, ldexp

import numpy as np

from ..core.arrays import Array
from ..native import interruptible, kernels
from .rows import Rows

_ROOMY = 400
"""Numbers near 2 to this power leave room for their products, and for the errors of those."""

_COST = 30
"""The operations that ACCUM spends on an element."""


class PreciseSum:
    """A vector to which products with one matrix are added."""

    def __init__(self, rows: Rows, start: Array) -> None:
        self._rows = rows
        self._rest = np.zeros((2, len(start)))
        self.value = start
        """The sum, to working precision. It changes in place."""
        self.lost = np.zeros(len(start))
        """A bound on the error of the whole sum, which is 0 if that is exact."""

    def add(self, x: Array) -> None:
        parts = self.value, *self._rest, self.lost
        interruptible(_COST * len(self._rows.values), kernels.accum, *self._rows, x, *parts)


def roomy_scale(largest: float) -> float:
    """Return the power of two that takes numbers of this size far from underflow and overflow."""
    return ldexp(1.0, min(_ROOMY - frexp(largest)[1], 1000))
