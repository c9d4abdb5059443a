"""Static condensation: the unbounded variables U are eliminated once, for every active set.

What is left on the bounded variables B is the dense Schur complement

    S = M[B, B] - M[B, U] inverse(M[U, U]) M[U, B].

It is read off the sparse factors of A = M + W, in an order that puts B last. W is a positive
diagonal on B alone, which keeps A regular when only the bounds hold a body in place. The last block
of those factors is S + W.
"""

import numpy as np

from ..core.arrays import Array, Mask
from .cache import Cache
from .factors import Factors
from .sparse import Ldu
from .structure import Structure


class Condensed(Factors):
    """Factors for any free set that holds every unbounded variable. False if A has no factors."""

    is_general = False

    def __init__(self, structure: Structure, bounded: Mask) -> None:
        super().__init__(structure)
        analysis = structure.elimination.ending_in(bounded)
        self.listed = np.flatnonzero(bounded)
        self._whole = Ldu(structure, analysis, structure.weights * bounded)
        self._eliminated = structure.n - len(self.listed)
        shifted = self._whole.last_block(len(self.listed))
        self.complement = shifted - np.diag(structure.weights[self.listed])
        self.cache = Cache(self.complement)
        """That of the dense problem."""

    def __bool__(self) -> bool:
        return bool(self._whole) and bool(np.isfinite(self.complement).all())

    def condense(self, b: Array) -> tuple[Array, Array]:
        """Return the right side that b leaves on B, and what `expand` needs of the rest."""
        whole = self._whole
        rest = whole.forward(b[whole.listed], self._eliminated)
        return (rest / whole.scale)[self._eliminated :], rest[: self._eliminated]

    def expand(self, on_bounded: Array, rest: Array) -> Array:
        """Return the x that has these values on B, and solves the rows of U."""
        x = np.empty(self.structure.n)
        x[self._whole.listed] = self._whole.backward(np.append(rest, on_bounded), self._eliminated)
        return x

    def factor(self, free: Mask, shift: Array, single: bool = False) -> bool:
        """The shift is ignored on U."""
        self.free = free
        return self.cache.factors.factor(free[self.listed], shift[self.listed])

    def solve(self, b: Array, transposed: bool = False) -> Array:
        """The transposed system is taken to be the same."""
        condensed, rest = self.condense(np.where(self.free, b, 0.0))
        return self.expand(self.cache.factors.solve(condensed), rest)

    def least_pivot(self) -> float:
        return self.cache.factors.least_pivot()
