"""What can be known of M without q. Each fact is found when first asked for, and then kept."""

from functools import cached_property
from math import sqrt
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Array, Indices
from ..core.extras import optional, require
from ..native import interruptible, kernels
from .rows import Rows, as_scipy, compressed, row_numbers, rows_of
from .scaling import balanced, geometric

SPARSE = 0.15
"""Up to this share of nonzeros, compressed rows and sparse factors are the quicker."""

ALWAYS_DENSE = 60
"""Up to this order, the overheads of a sparse library outweigh any saving."""

NARROW = 12
"""Up to this half-width, band factors are quicker than general sparse ones."""

BORDER = 16
"""The most dense rows and columns that a band may have beside it."""

SYMMETRIC = 1e-11
"""A matrix assembled in floating point is symmetric to within this. Refinement mends the rest."""

_DECADES = 30
"""Units span no more powers of ten than this."""

_LOCAL = 0.02
"""This damping evens out units that differ among neighbours, and leaves a drift along a grid."""

PASS = 25
"""What one scattered visit to an element costs, in multiplications."""


class Traits(NamedTuple):
    """See TRAITS. Most are numbers of rows."""

    width: int
    positive: int
    zero: int
    alone: int
    z_rows: int
    dominant: int
    longest: int
    counts: Any


class Blocks(NamedTuple):
    """The irreducible blocks, in an order in which they can be solved. See STRONG."""

    plan: Any
    order: Any
    starts: Any


class Band(NamedTuple):
    """A narrow band, once the `border` is left out and the rest is put in `order`."""

    order: Any
    border: Indices
    diagonals: Array
    """Row i holds the elements of row i, with the diagonal one in the middle."""

    @property
    def width(self) -> int:
        return self.diagonals.shape[1] // 2


class Structure:
    """A validated matrix, and what has been learnt of it."""

    def __init__(self, M: Any) -> None:
        self.given, self.n = M, M.shape[0]

    @cached_property
    def M(self) -> Any:
        """The matrix in the storage that suits it, whichever it came in."""
        M, n = self.given, self.n
        if not isinstance(M, np.ndarray):
            return self.dense if n <= ALWAYS_DENSE or M.nnz > SPARSE * n * n else M
        sample = M[:: n // 16 + 1]
        if n <= ALWAYS_DENSE or np.count_nonzero(sample) > 3 * SPARSE * sample.size:
            return M
        if np.count_nonzero(M) > SPARSE * n * n or not optional("scipy.sparse"):
            return M
        return as_scipy(self.compressed)

    @property
    def is_dense(self) -> bool:
        return isinstance(self.M, np.ndarray)

    @cached_property
    def dense(self) -> Array:
        return self.given if isinstance(self.given, np.ndarray) else self.given.toarray()

    @cached_property
    def compressed(self) -> Rows:
        return interruptible(PASS * self.given.size, compressed, self.given)

    @cached_property
    def rows(self) -> Rows:
        return rows_of(self.M)

    @cached_property
    def diagonal(self) -> Array:
        return self.given.diagonal()

    @cached_property
    def traits(self) -> Traits:
        found, counts = kernels.traits(*self.compressed)
        return Traits._make([*found.tolist(), counts if found[-1] > self._long else None])

    @property
    def _long(self) -> float:
        """A variable with more elements than this would fill a band, or slow an ordering."""
        return 4 * NARROW + sqrt(self.n)

    @cached_property
    def blocks(self) -> Blocks:
        n, M = self.n, self.M
        if self.is_dense and M[0].all() and M[:, 0].all():
            return Blocks(None, slice(None), np.array([0, n]))
        count, plan = interruptible(PASS * M.size, kernels.strong, n, *self.rows)
        return Blocks(plan, plan[:n], plan[2 * n : 2 * n + count + 1])

    @cached_property
    def chain(self) -> Band | None:
        """The band, if it is tridiagonal with a positive diagonal. Most are ruled out at once."""
        if self.is_dense or self.traits.positive < self.n - BORDER:
            return None
        border = self._border
        spare = self.traits.counts[border].sum() if border.size else 0
        many = self.traits.width > 1 and self.M.nnz > 3 * self.n + spare
        if len(border) > BORDER or many:
            return None
        band = self.band
        return band if band and band.width == 1 and band.diagonals[:, 1].min() > 0 else None

    @cached_property
    def _border(self) -> Indices:
        counts = self.traits.counts
        narrow = counts is None or self.traits.width <= NARROW
        return np.zeros(0, np.intp) if narrow else np.flatnonzero(counts > self._long)

    @cached_property
    def band(self) -> Band | None:
        n = self.n
        if self.is_dense or len(self._border) > BORDER:
            return None
        if self.traits.width <= 1:
            place = np.arange(n, dtype=np.int32)
            return Band(slice(None), self._border, kernels.bands(*self.rows, place, n, 1))
        return interruptible(8 * PASS * self.M.size, _band, self.rows, self._border)

    @cached_property
    def mirror(self) -> Array | None:
        """Factors of the rows, of either sign, that make M symmetric; or None."""
        roots = np.sqrt(np.abs(self.diagonal))
        for even in (True, False):
            factors, apart = interruptible(
                PASS * self.M.size, kernels.mirror, *self.compressed, roots, even
            )
            if apart <= SYMMETRIC:
                # A drift makes a matrix symmetric only by factors that grow along the grid.
                return factors if np.abs(np.log10(np.abs(factors))).max() < _DECADES else None
        return None

    @property
    def eliminates_safely(self) -> bool:
        """Whether the diagonal is positive, and M dominant, a Z-matrix or symmetric."""
        n, traits = self.n, self.traits
        return traits.positive == n and (
            n in (traits.dominant, traits.z_rows)
            or (self.mirror is not None and self.mirror.min() > 0)
        )

    @cached_property
    def units(self) -> tuple[Array, Array]:
        """Factors of the rows and columns that bring the elements to about one size.

        A matrix that is symmetric but for signs stays so. Any other may have come in wild units.
        """
        M, ones, mirror = self.M, np.ones(self.n), self.mirror
        if mirror is not None and (np.abs(mirror) == 1).all():
            return interruptible(4 * PASS * M.size, balanced, M, ones, ones)
        return interruptible(
            20 * PASS * M.size, lambda: balanced(M, *geometric(M, 0 * ones, _LOCAL))
        )

    @cached_property
    def envelope(self) -> float:
        """The operations of eliminating within a narrowed envelope.

        That is cheap to find, and is about what ten factorisations in a good order take.
        """
        M = as_scipy(self.compressed)
        order = require("scipy.sparse.csgraph", "a sparse problem").reverse_cuthill_mckee(M, True)
        place, filled = np.empty(self.n, np.int32), np.flatnonzero(np.diff(M.indptr))
        place[order] = np.arange(self.n)
        first = np.minimum.reduceat(place[M.indices], M.indptr[filled])
        return float((np.maximum(place[filled] - first, 0.0) ** 2).sum())

    @cached_property
    def survey(self) -> tuple[Array, float, bool]:
        """For a dense matrix: its weights, a relaxation factor, and whether it seems symmetric."""
        return kernels.survey(self.M)

    @cached_property
    def weights(self) -> Array:
        """Positive weights in the units of the diagonal, for a proximal term."""
        if self.is_dense:
            return self.survey[0]
        size = np.abs(self.diagonal)
        return size if size.all() else np.where(size > 0, size, 1 / np.multiply(*self.units))


def _band(rows: Rows, border: Indices) -> Band | None:
    """Look for a narrow band in the order given, and then in Cuthill and McKee's."""
    n = len(rows.starts) - 1
    inside = np.ones(n, bool)
    inside[border] = False
    i, j = row_numbers(rows), rows.columns
    kept = (rows.values != 0) & inside[i] & inside[j] if border.size else rows.values != 0
    i, j, order = i[kept], j[kept], np.flatnonzero(inside)
    if not order.size or len(i) > (2 * NARROW + 1) * n:
        return None
    place, width = _placed(order, n, i, j)
    if width > max(1, len(i) / len(order)):
        starts = np.searchsorted(i, np.arange(n + 1, dtype=np.int32)).astype(np.int32)
        pattern = as_scipy(Rows(starts, j, np.ones(len(j), np.int8)))
        better = require("scipy.sparse.csgraph", "a sparse problem").reverse_cuthill_mckee(pattern)
        better = better[inside[better]]
        if (found := _placed(better, n, i, j))[1] < width:
            order, (place, width) = better, found
    if width > NARROW:
        return None
    return Band(order, border, kernels.bands(*rows, place, len(order), max(width, 1)))


def _placed(order: Any, n: int, i: Any, j: Any) -> tuple[Any, int]:
    """Return the place of each variable in `order`, and the half-width that results."""
    place = np.full(n, -1, np.int32)
    place[order] = np.arange(len(order), dtype=np.int32)
    return place, int(np.abs(place[i] - place[j]).max(initial=0))
