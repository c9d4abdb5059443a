"""Orders of elimination that keep the fill of sparse factors low."""

from math import sqrt
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import INT_MAX, Mask
from ..native import interruptible, kernels
from .rows import Rows

_COST = 2000
"""About what MINDEG may spend on each edge, in multiplications."""


class Graph(NamedTuple):
    """The pattern of a matrix plus its transpose. See GRAPH."""

    starts: Any
    neighbours: Any


def graph_of(rows: Rows) -> Graph:
    if 2 * len(rows.values) >= INT_MAX:
        raise MemoryError
    neighbours = np.empty(2 * len(rows.values) + 1, np.int32)
    return Graph(kernels.graph(rows.starts, rows.columns, neighbours), neighbours)


def dense_from(n: int) -> float:
    """Return the length from which a row is dense: it would fill a band, or slow an ordering."""
    return 50 + 5 * sqrt(n)


def minimum_degree(graph: Graph, wanted: Mask, late: Mask | bool = False) -> Any:
    """Return the wanted variables in order. Those that are `late` or dense come last."""
    late = wanted & (late | (np.diff(graph.starts) > dense_from(len(wanted))))
    early = wanted & ~late
    edges = int(graph.starts[-1])
    room = 3 * edges + 3 * len(wanted)
    while room < INT_MAX:
        order, short = interruptible(_COST * edges, kernels.mindeg, *graph, early, room)
        if not short:
            return np.append(order[: np.count_nonzero(early)], np.flatnonzero(late).astype("i"))
        room *= 4
    raise MemoryError
