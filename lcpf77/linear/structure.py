"""What can be known of M without q. Each fact is found when first asked for, and then kept."""

from functools import cached_property
from math import sqrt
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Array, Mask
from ..core.extras import optional
from ..native import interruptible, kernels
from .elimination import Elimination
from .operator import Operator
from .rows import PASS, Rows, as_scipy, columns_of, compressed, row_numbers, rows_of
from .scaling import curtis_reid, ruiz

SPARSE = 0.15
"""Up to this fraction of nonzeros, compressed rows and sparse factors are the quicker."""

ALWAYS_DENSE = 60
"""Up to this order, the overheads of sparse storage outweigh any saving."""

FEW = 16
"""Up to this many dense rows, or zeros on the diagonal, are a border to the rest of the matrix."""

_LONG_ROW = 48
"""A row or column is dense if it has this many elements more than the side of a square grid."""

_SYMMETRIC = 1e-11
"""A matrix assembled in floating point is symmetric to within this. Refinement mends the rest."""

_DECADES = 30
"""A symmetrizer that spans more powers of ten only hides a drift along a grid."""

_LOCAL = 0.02
"""This damping evens out scales that differ among neighbours, and leaves a drift along a grid."""

_STEP_OVERHEAD = 40
"""A Newton step spends the time of so many sweeps on all but the arithmetic of its factors."""

_FACTOR_SPEED = 6
"""The operations that LDU does while a sweep passes one element."""

_NARROW = 16
"""On a grid that is this many mean rows' lengths across, the arithmetic doubles that overhead."""

_WEAK = 1e-6
"""An element that is this fraction of its row's largest does not connect rows. It may be small only
because the equilibration has misjudged the units, and a rounding over this is still below 1e-9."""

_WILD = 1e12
"""If the middle half of the units span more, what equilibration leaves of them can be large too.
Rows cannot then be compared, and each is a group of its own."""


class Traits(NamedTuple):
    """See TRAITS. Most are numbers of rows."""

    width: int
    positive: int
    strict: int
    alone: int
    z_rows: int
    dominant: int
    dense: Any
    """The variables whose row or column is dense."""


class Blocks(NamedTuple):
    """The irreducible blocks, in an order in which they can be solved. See STRONG."""

    plan: Any
    order: Any
    starts: Any


class Tridiagonal(NamedTuple):
    """M is tridiagonal once the dense `border` is left out and the rest is put in `order`."""

    order: Any
    border: Any


class Groups(NamedTuple):
    """The connected groups of rows. See GROUPS."""

    labels: Any
    """A number for each row's group, or None if there is one group."""
    rows: Array
    """The factors that equilibrate the rows."""


class Structure:
    """A validated matrix, and what has been learnt of it."""

    def __init__(self, M: Any) -> None:
        self.given = M
        self.n = M.shape[0]
        self.is_operator = isinstance(M, Operator)
        """If so, nothing else can be asked."""
        self._inherited: Elimination | None = None

    @cached_property
    def M(self) -> Any:
        """The matrix in the storage that suits it, whichever it came in."""
        M = self.given
        n = self.n
        if not isinstance(M, np.ndarray):
            return self.dense if n <= ALWAYS_DENSE or M.nnz > SPARSE * n * n else M
        sample = M[:: n // 16 + 1]
        if n <= ALWAYS_DENSE or np.count_nonzero(sample) > 3 * SPARSE * sample.size:
            return M
        if np.count_nonzero(M) > SPARSE * n * n or not optional("scipy.sparse"):
            return M
        return as_scipy(self.compressed)

    @cached_property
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
    def columns(self) -> Rows:
        return interruptible(PASS * self.M.size, columns_of, self.M)

    @cached_property
    def largest(self) -> float:
        return float(max(self.rows.values.max(initial=0), -self.rows.values.min(initial=0)))

    @cached_property
    def diagonal(self) -> Array:
        return self.given.diagonal()

    @cached_property
    def border(self) -> Mask | bool:
        """The variables with no positive diagonal element, if they are few: the equations."""
        lacking = self.diagonal <= 0
        return lacking if np.count_nonzero(lacking) <= min(FEW, self.n // FEW) else False

    @cached_property
    def traits(self) -> Traits:
        (*found, longest), counts = kernels.traits(*self.compressed)
        most = _LONG_ROW + sqrt(self.n)
        return Traits._make([*found, np.flatnonzero(counts > most if longest > most else [])])

    @cached_property
    def blocks(self) -> Blocks:
        n = self.n
        M = self.M
        if self.is_dense and M[0].all() and M[:, 0].all():
            return Blocks(None, slice(None), np.array([0, n]))
        count, plan = interruptible(PASS * M.size, kernels.strong, n, *self.rows)
        return Blocks(plan, plan[:n], plan[2 * n : 2 * n + count + 1])

    @cached_property
    def tridiagonal(self) -> Tridiagonal | None:
        """Its diagonal must be positive. Most matrices are ruled out by counting."""
        if self.is_dense and np.count_nonzero(self.M[: FEW + 1], axis=1).min() > 3 + FEW:
            return None
        n = self.n
        rows = self.compressed
        border = self.traits.dense
        if self.traits.width <= 1:
            return Tridiagonal(slice(None), border[:0]) if self.traits.positive == n else None
        if len(border) > FEW or len(rows.values) > (3 + 2 * len(border)) * n:
            return None
        inside = np.ones(n, bool)
        inside[border] = False
        if not (inside.any() and self.diagonal[inside].min() > 0):
            return None
        order = interruptible(8 * PASS * self.M.size, _tridiagonal_order, rows, inside)
        return None if order is None else Tridiagonal(order, border)

    @cached_property
    def band(self) -> Array:
        """The three diagonals of a tridiagonal matrix, in its order. See BANDS."""
        assert self.tridiagonal
        order, border = self.tridiagonal
        return kernels.bands(*self.compressed, places(order, self.n), self.n - len(border))

    @cached_property
    def elimination(self) -> Elimination:
        inherited = self._inherited
        if inherited and np.array_equal(inherited.late, self.border):
            return inherited
        return Elimination(self.compressed, self.border)

    def inherit(self, earlier: "Structure") -> None:
        """Take over the orderings of an earlier matrix, if this one has no element outside it."""
        elimination = earlier.__dict__.get("elimination", earlier._inherited)
        if elimination and not (self.is_operator or self.is_dense):
            self._inherited = elimination if elimination.covers(self.compressed) else None

    def factor_cost(self, operations: float) -> float:
        """Estimate the time of a Newton step with such factors, in sweeps over M."""
        triangles = 2 if self.symmetrizer is None else 1
        return _STEP_OVERHEAD + triangles * operations / (_FACTOR_SPEED * self.M.nnz)

    @cached_property
    def is_narrow(self) -> bool:
        """Whether the factors may have little fill. It is a guess, which needs no ordering."""
        starts, columns, values = self.compressed
        return not kernels.narrow(starts, columns, _NARROW * len(values) // self.n)

    @cached_property
    def groups(self) -> Groups:
        """If the diagonal holds the largest element of each row, dividing by it equilibrates M."""
        cost = PASS * self.M.size
        labels, peaked = interruptible(cost, kernels.groups, *self.rows, np.ones(self.n), _WEAK)
        if peaked == self.n:
            rows = 1 / np.abs(self.diagonal)
        else:
            rows, columns = self.scaling
            if max(_spread(rows), _spread(columns)) > _WILD:
                return Groups(np.arange(self.n), rows)
            labels, _ = interruptible(cost, kernels.groups, *self.rows, columns, _WEAK)
        return Groups(None if (labels == labels[0]).all() else labels, rows)

    @cached_property
    def symmetrizer(self) -> Array | None:
        """Factors of the rows, of either sign, that make M symmetric; or None."""
        data = *self.compressed, np.sqrt(np.abs(self.diagonal))
        for as_it_stands in (True, False):
            factors, apart = interruptible(PASS * self.M.size, kernels.symmet, *data, as_it_stands)
            if apart <= _SYMMETRIC:
                return factors if np.abs(np.log10(np.abs(factors))).max() < _DECADES else None
        return None

    @property
    def is_symmetric(self) -> bool:
        """Whether M is symmetric, or is so once its rows are scaled by positive factors."""
        return self.symmetrizer is not None and self.symmetrizer.min() > 0

    @property
    def is_dominant_or_z(self) -> bool:
        """Whether M is sparse with a positive diagonal, and is dominant or a Z-matrix."""
        if self.is_dense or self.traits.positive < self.n:
            return False
        return self.n in (self.traits.dominant, self.traits.z_rows)

    @cached_property
    def scaling(self) -> tuple[Array, Array]:
        """Factors of the rows and columns that equilibrate M.

        A matrix that is symmetric but for signs stays so. Any other may have come in wild units.
        """
        if self.symmetrizer is not None and (np.abs(self.symmetrizer) == 1).all():
            return ruiz(self.M, *np.ones((2, self.n)))
        return ruiz(self.M, *curtis_reid(self.M, np.zeros(self.n), _LOCAL))

    @cached_property
    def slacks(self) -> tuple[Any, Any]:
        """The rows i that only say y[i] = x[j], where row j is an equation for x[j]; and each j."""
        starts, columns, _ = self.compressed
        alone = np.diff(starts) == 1
        i = np.flatnonzero(alone if self.symmetrizer is None else [])
        j, first = np.unique(columns[starts[i]], return_index=True)
        return i[first][~alone[j]], j[~alone[j]]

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
        return size if size.all() else np.where(size > 0, size, 1 / np.multiply(*self.scaling))


def _spread(factors: Array) -> float:
    """Return the ratio of the upper quartile to the lower."""
    quarter = len(factors) // 4
    ordered = np.sort(factors)
    return float(ordered[-1 - quarter] / ordered[quarter])


def _tridiagonal_order(rows: Rows, inside: Mask) -> Any:
    """Try the order given, and then Cuthill and McKee's."""
    n = len(inside)
    i = row_numbers(rows)
    j = rows.columns
    kept = (rows.values != 0) & (inside.all() or inside[i] & inside[j])
    i = i[kept]
    j = j[kept]

    def fits(order: Any) -> bool:
        place = places(order, n)
        return np.abs(place[i] - place[j]).max(initial=0) <= 1

    order = np.flatnonzero(inside)
    if fits(order):
        return order
    graphs = optional("scipy.sparse.csgraph")
    if graphs:
        starts = np.searchsorted(i, np.arange(n + 1, dtype=np.int32)).astype(np.int32)
        order = graphs.reverse_cuthill_mckee(as_scipy(Rows(starts, j, np.ones(len(j), np.int8))))
        order = order[inside[order]]
        if fits(order):
            return order
    return None


def places(order: Any, n: int) -> Any:
    """Return the place of each variable in `order`, and -1 for one that is left out."""
    place = np.full(n, -1, np.int32)
    place[order] = np.arange(n if isinstance(order, slice) else len(order), dtype=np.int32)
    return place
