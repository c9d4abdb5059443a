"""Lawson and Hanson's active set method, for a symmetric M that is nearly of low rank.

It lowers the energy x'Mx/2 + q'x by freeing one variable at a time, and keeps a Cholesky factor of
the free block; see LAWSON. A variable whose column depends on the free ones takes the place of one
of them. So the free block stays definite, and no larger than the numerical rank of M. That suits
nonnegative least squares, M = A'A and q = -A'b, with a smoothing kernel A, where block steps free
many columns that are nearly parallel.

Reference: Lawson and Hanson (1974), chapter 23.
"""

import numpy as np

from ...linear.structure import Structure
from ...native import QUOTA, kernels
from .candidates import AT_LIMIT, Candidates, Point, Step, Task
from .tableau import ENDED, LIMIT

_AIM = 0.2
"""It goes on to this fraction of the target, which leaves room for rounding."""

_ITERATIONS = 20
"""The most iterations for each variable. It seldom needs two."""

_SHORT_WORK = 2e7
"""The multiplications of a short try, which take some milliseconds."""

_SHORT_FRACTION = 0.05
"""On a large matrix it gets this fraction of n**3: about the time of one factorisation."""

_LONG_WORK = 2e10
"""The multiplications of a full run, which take some seconds."""

_PARALLEL = 0.8
"""Two columns of A are nearly parallel if the squared cosine between them is above this."""

_SAMPLED = 5
"""The number of rows in which that is looked for."""


def has_parallel_columns(structure: Structure) -> bool:
    """Say whether most variables, in a sample, have a nearly singular 2 by 2 block with another."""
    M = structure.M
    diagonal = structure.diagonal
    rows = np.arange(0, structure.n, structure.n // _SAMPLED + 1)
    squared_cosines = (M[rows] / diagonal) * (M[:, rows].T / diagonal[rows, None])
    squared_cosines[np.arange(len(rows)), rows] = 0
    return bool(np.median(squared_cosines.max(axis=1)) > _PARALLEL)


def short_lawson_hanson(task: Task) -> Candidates:
    return lawson_hanson(task, max(_SHORT_WORK, _SHORT_FRACTION * task.structure.n**3))


def lawson_hanson(task: Task, work: float = _LONG_WORK) -> Candidates:
    n = task.structure.n
    rows = task.structure.symmetrizer
    assert rows is not None
    M = task.structure.dense
    if (rows != 1).any():
        M = rows[:, None] * M
    data = M, rows * task.q, task.lower, task.upper, _AIM * task.target, task.atol * rows.min() / 2
    x = np.clip(0.0, task.lower, task.upper)
    free = np.empty(n, np.int32)
    factor = np.empty(n * (n + 1) // 2)
    count = 0
    left = task.limit(_ITERATIONS * n)
    end = LIMIT
    while end == LIMIT and left > 0 and work > 0:
        count, iterations, spent, residual, end = kernels.lawson(
            *data, min(work, QUOTA), left, x, count, free, factor
        )
        left -= iterations
        work -= spent
        yield Step(iterations, residual, x)
    if end == LIMIT:
        return AT_LIMIT
    yield Point(x)
    return "its point fails the test" if end == ENDED else "the energy falls without end"
