"""The part of a sparse factorisation that depends only on the pattern: its order and its fill."""

from functools import cached_property
from typing import Any

import numpy as np

from ..core.arrays import INT_MAX, Mask
from ..native import interruptible, kernels
from .ordering import Graph, graph_of, minimum_degree
from .rows import Rows

_MOST = 0.4
"""An order of all the variables serves any free set with this fraction of them."""


class Elimination:
    """Orders for one pattern. The variables that are `late` come last in each."""

    def __init__(self, rows: Rows, late: Mask | bool = False) -> None:
        self.graph = graph_of(rows)
        self.late = late
        self._columns = rows.columns
        self._everything = np.ones(len(rows.starts) - 1, bool)
        self._last: Analysis | None = None
        self._ending: tuple[Mask, Analysis] | None = None

    def covers(self, rows: Rows) -> bool:
        """Say whether every element of this matrix has its place in the graph."""
        if rows.columns is self._columns:  # a `Solver` shares the indices of equal patterns
            return True
        return not kernels.covers(rows.starts, rows.columns, *self.graph)

    def analysis(self, free: Mask) -> "Analysis":
        """Return the pattern of the factors, which is kept while the free set stays the same."""
        if self._last is None or not np.array_equal(free, self._last.free):
            self._last = None  # its memory is free for the next
            self._last = Analysis(self.graph, self._order(free), free)
        return self._last

    def ending_in(self, last: Mask) -> "Analysis":
        """Return the pattern of the whole matrix's factors, with those variables last, in turn."""
        if self._ending is None or not np.array_equal(last, self._ending[0]):
            first = minimum_degree(self.graph, ~last, self.late)
            order = np.append(first, np.flatnonzero(last).astype(np.int32))
            self._ending = last, Analysis(self.graph, order, self._everything)
        return self._ending[1]

    @cached_property
    def operations(self) -> float:
        """Those of factoring the whole matrix, if it is symmetric."""
        return self.analysis(self._everything).operations

    def _order(self, free: Mask) -> Any:
        if np.count_nonzero(free) < _MOST * len(free):
            return minimum_degree(self.graph, free, self.late)
        return self._whole_order[free[self._whole_order]]

    @cached_property
    def _whole_order(self) -> Any:
        return minimum_degree(self.graph, self._everything, self.late)


class Analysis:
    """The symbolic factorisation of a principal submatrix. See ETREE and SYMBOL."""

    def __init__(self, graph: Graph, order: Any, free: Mask) -> None:
        self.free = free
        self.order = order
        self.place = np.zeros(len(free), np.int32)
        self.place[order] = np.arange(1, len(order) + 1)
        self._data = *graph, order, self.place
        self._parent, self._counts = interruptible(len(order) ** 2, kernels.etree, *self._data)
        self.size = int(self._counts.sum(dtype=np.int64))
        """The elements of one triangular factor."""

    @cached_property
    def operations(self) -> float:
        return float((self._counts.astype(float) ** 2).sum())

    @cached_property
    def pattern(self) -> tuple[Any, Any]:
        if 2 * self.size >= INT_MAX:
            raise MemoryError
        rows = np.empty(self.size, np.int32)
        data = *self._data, self._parent, self._counts, rows
        return interruptible(10 * self.size, kernels.symbol, *data), rows
