"""Linear programs, and the test of feasibility, by the simplex method of HiGHS.

The KKT conditions of a linear program are a problem with M = [[0, -A'], [A, 0]]. If the program is
infeasible or unbounded, its dual or primal ray is a Farkas certificate. For any M, so are the
multipliers of the program that makes the sum of the violations least.

Reference: Huangfu and Hall (2018).
"""

from math import inf
from typing import Any

import numpy as np

from ...core.arrays import Array, Mask
from ...core.extras import require
from ...linear.highs import Program, minimise
from ...linear.rows import Rows, as_scipy, row_numbers, rows_of, scaled_matrix
from ...linear.scaling import power_of_two
from ...linear.structure import Structure
from ...native import kernels
from .candidates import AT_LIMIT, Candidates, Point, Ray, Step, Task

_MILD = 1e7
"""HiGHS drops elements below 1e-9, and its tolerances are absolute. Within this factor of 1 it does
best with its own scaling. Beyond it, the program is equilibrated first."""

_PIVOTS = 100
"""The most pivots for each variable. The simplex method seldom needs three."""

_TEST_SECONDS = 60
"""The most time for the test of feasibility, which on a stiff problem could take hours."""


def multipliers(task: Task) -> Mask | None:
    """Mark the multipliers, if the problem is a linear program's, in any order and scaling."""
    sides = task.cache.keep(_sides)
    if sides is None:
        return None
    first, parts = sides
    lower = task.lower
    upper = task.upper
    conic = ((lower == 0) | (lower == -inf)) & ((upper == 0) | (upper == inf))
    # In each connected part either side may be the multipliers. The fewer rows the better.
    costs = [
        np.bincount(parts, side * np.where(conic, 1.0, len(conic))) for side in (first, ~first)
    ]
    chosen = first == (costs[0] <= costs[1])[parts]
    return chosen if conic[chosen].all() else None


def _sides(structure: Structure) -> tuple[Mask, Any] | None:
    if structure.diagonal.any() or structure.symmetrizer is None:
        return None
    first = structure.symmetrizer > 0
    rows = structure.compressed
    if ((first[row_numbers(rows)] == first[rows.columns]) & (rows.values != 0)).any():
        return None
    starts = structure.blocks.starts
    parts = np.empty(structure.n, np.intp)
    parts[structure.blocks.order] = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
    return first, parts


def highs(task: Task) -> Candidates:
    dual = multipliers(task)
    if dual is None:
        return "the problem is not the KKT conditions of a linear program"
    structure = task.structure
    lower = task.lower
    upper = task.upper
    rows = dual & (lower < upper)
    columns = ~dual
    if not (rows.any() and columns.any()):
        return "the linear program has no constraints"
    assert structure.symmetrizer is not None
    weights = np.abs(structure.symmetrizer)
    sizes = np.abs(structure.compressed.values)
    i = row_numbers(structure.compressed)
    kept = rows[i] & (sizes > 0)
    r, c = np.ones((2, structure.n)) if _is_mild(sizes[kept]) else power_of_two(structure.scaling)
    unit = _unit(
        np.concatenate([(r * task.q)[rows], (np.array([lower, upper]) / c)[:, columns].flat])
    )
    cost = (weights * c * task.q)[columns]
    r = r / unit
    c = c * unit
    i = i[kept]
    j = structure.compressed.columns[kept]
    price = _unit(cost)
    starts = np.searchsorted(i, np.append(np.flatnonzero(rows), structure.n))
    A = Rows(starts, (np.cumsum(columns) - 1)[j], r[i] * structure.compressed.values[kept] * c[j])
    bounds = (lower / c)[columns], (upper / c)[columns]
    program = Program(cost / price, A, bounds, _row_sides(task, r, rows))
    x = np.zeros(structure.n)
    found = minimise(program, task.limit(_PIVOTS * structure.n), inf)
    yield Step(min(found.iterations, task.left))
    x[columns] = c[columns] * found.x
    x[rows] = (r * unit * price / weights)[rows] * found.multipliers
    if found.status == "optimal":
        yield Point(x)
        return "the vertex that HiGHS found fails the test"
    if found.status == "ray":
        yield Ray(weights * x, r)
    return AT_LIMIT if found.status == "limit" else "HiGHS found no minimum"


def least_violation(task: Task) -> Candidates:
    sparse = require("scipy.sparse", "a sparse problem")
    structure = task.structure
    r, c = structure.scaling
    rising = np.isinf(task.upper)
    falling = np.isinf(task.lower)
    rows = rising | falling
    identity = sparse.eye_array(structure.n, format="csc")
    A = scaled_matrix(as_scipy(structure.compressed), r, c)
    A = sparse.hstack([A, identity[:, rising], -identity[:, falling]], format="csr")[rows]
    slacks = np.zeros(A.shape[1] - structure.n)
    unit = _unit(r * task.q)
    bounds = (
        np.append(task.lower / c / unit, slacks),
        np.append(task.upper / c / unit, slacks + inf),
    )
    program = Program(
        np.append(0 * c, slacks + 1), rows_of(A), bounds, _row_sides(task, r / unit, rows)
    )
    found = minimise(program, task.left, _TEST_SECONDS)
    u = np.zeros(structure.n)
    yield Step(min(found.iterations, task.left))
    u[rows] = found.multipliers
    yield Ray(r * u, r)
    return "no certificate was found"


def bound_propagation(task: Task) -> Candidates:
    """Let each row tighten the ranges of its variables, until one cannot be met; see PROPAG."""
    data = *task.structure.compressed, task.q, task.lower, task.upper, task.atol
    u, found = kernels.propag(*data)
    if found:
        yield Ray(u)
    return "no certificate was found"


def row_sum(task: Task) -> Candidates:
    """Add up the rows. On a network that nothing holds down, the load must balance."""
    total = task.q.sum()
    if abs(total) > task.target * np.abs(task.q).sum():
        yield Ray(np.full(len(task.q), -np.sign(total)))
    return "no certificate was found"


def _row_sides(task: Task, scale: Array, rows: Mask) -> tuple[Array, Array]:
    """Return the limits on the scaled Mx that the signs of y set."""
    level = -scale * task.q
    rising = np.isinf(task.upper)
    falling = np.isinf(task.lower)
    return np.where(rising, level, -inf)[rows], np.where(falling, level, inf)[rows]


def _is_mild(sizes: Array) -> bool:
    return bool(sizes.min(initial=1) >= 1 / _MILD and sizes.max(initial=1) <= _MILD)


def _unit(values: Array) -> float:
    """Return 1; or, if that would not do, a power of two near the median size of the data."""
    sizes = np.sort(np.abs(values[np.isfinite(values) & (values != 0)]))
    median = sizes[len(sizes) // 2 :][:1]
    return 1.0 if _is_mild(median**2) else float(power_of_two(median[0]))
