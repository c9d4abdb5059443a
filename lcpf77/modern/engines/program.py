"""Linear programs go to the HiGHS that SciPy ships. Its answers are judged as any other."""

from itertools import product
from math import inf
from typing import Any

import numpy as np

from ...core.arrays import Array, Mask
from ...core.extras import require
from ...linear.rows import as_scipy, row_numbers
from ...linear.scaling import scaled_matrix
from ...linear.structure import Structure
from ...native import QUOTA, interruptible
from ...native.clock import seconds_left
from ..attempt import Attempt
from ..finish import finish

NAME = "highs"

_OPTIMAL, _LIMIT, _INFEASIBLE = range(3)
"""Some of the statuses of `linprog`."""

_TIGHT, _USUAL = 1e-9, 1e-7
"""The tolerance at which HiGHS ends on the right basis; and its own, at which it seldom stalls."""

_TEST_SECONDS = 60
"""The most time for the test of feasibility, which on a stiff problem could take hours."""

_SHORT = 5000
"""HiGHS is done with this many elements too soon to need a thread."""


def multipliers(attempt: Attempt) -> Mask | None:
    """Mark the multipliers, if the problem is the conditions for the minimum of a linear program.

    Then M = [[0, -A'], [A, 0]] in some order and some units, and a multiplier's only bound is 0.
    """
    sides = attempt.workshop.keep(_sides)
    if sides is None:
        return None
    lower, upper = attempt.lower, attempt.upper
    conic = ((lower == 0) | (lower == -np.inf)) & ((upper == 0) | (upper == np.inf))
    first, parts = sides
    # In each connected part either side may be the multipliers. The fewer rows the better.
    costs = [
        np.bincount(parts, side * np.where(conic, 1.0, len(conic))) for side in (first, ~first)
    ]
    chosen = first == (costs[0] <= costs[1])[parts]
    return chosen if conic[chosen].all() else None


def _sides(structure: Structure) -> tuple[Mask, Any] | None:
    if structure.diagonal.any() or structure.mirror is None:
        return None
    first, rows = structure.mirror > 0, structure.compressed
    if ((first[row_numbers(rows)] == first[rows.columns]) & (rows.values != 0)).any():
        return None
    starts, n = structure.blocks.starts, structure.n
    parts = np.empty(n, np.intp)
    parts[structure.blocks.order] = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
    return first, parts


def solve(attempt: Attempt) -> None:
    attempt.method, structure = NAME, attempt.structure
    if (dual := multipliers(attempt)) is None:
        attempt.give_up("the problem is not the conditions for the minimum of a linear program")
        return
    assert structure.mirror is not None
    weights, lower, upper = np.abs(structure.mirror), attempt.lower, attempt.upper
    rows, columns = np.flatnonzero(dual & (lower < upper)), np.flatnonzero(~dual)
    x, q = np.zeros(structure.n), weights * attempt.q
    if not (rows.size and columns.size):
        attempt.give_up("the linear program has no constraints")
        return
    A = as_scipy(structure.compressed)[rows][:, columns]
    A = scaled_matrix(A, weights[rows], np.ones(len(columns)))
    found = _minimise(attempt, q[columns], A, q[rows], lower, upper, rows, columns)
    if found.status == _OPTIMAL:
        x[columns], x[rows] = found.x, found.multipliers
        attempt.give_up("the vertex that HiGHS found fails the check")
        finish(attempt, x)
    elif found.status == _LIMIT:
        attempt.give_up("HiGHS had not converged", cut_short=True)
    else:
        attempt.give_up("HiGHS found no minimum")
        parts = [(rows, columns), (columns, rows)][:: 1 if found.status == _INFEASIBLE else -1]
        for tolerance, part in product((_USUAL, _TIGHT), parts):
            if not attempt.done:
                test_feasibility(attempt, *part, tolerance)
        attempt.tested = True


def test_feasibility(
    attempt: Attempt, rows: Any = None, columns: Any = None, tolerance: float = _USUAL
) -> None:
    """Make the rows' violations least. If some remain, the multipliers of the rows prove it.

    Only `columns` may appear in those rows.
    """
    sparse, structure = require("scipy.sparse", "a sparse problem"), attempt.structure
    lower, upper, (r, c) = attempt.lower, attempt.upper, structure.units
    everything = np.arange(structure.n)
    rows, columns = (everything, everything) if rows is None else (rows, columns)
    rows = rows[np.isinf(lower[rows]) | np.isinf(upper[rows])]
    if not rows.size:
        return
    A = scaled_matrix(as_scipy(structure.compressed)[rows][:, columns], r[rows], c[columns])
    q, identity = (r * attempt.q)[rows], sparse.identity(len(rows), format="csc")
    slacks = [identity[:, np.isinf(upper[rows])], -identity[:, np.isinf(lower[rows])]]
    extra = sum(part.shape[1] for part in slacks)
    cost = np.concatenate([np.zeros(len(columns)), np.ones(extra)])
    low = np.concatenate([(lower / c)[columns], np.zeros(extra), lower[rows]])
    high = np.concatenate([(upper / c)[columns], np.full(extra, np.inf), upper[rows]])
    places = np.arange(len(low))
    A = sparse.hstack([A, *slacks], format="csr")
    found = _minimise(
        attempt,
        cost,
        A,
        q,
        low,
        high,
        places[len(cost) :],
        places[: len(cost)],
        tolerance,
        _TEST_SECONDS,
    )
    if found.status == _OPTIMAL and found.fun > 0:
        u = np.zeros(structure.n)
        u[rows] = r[rows] * found.multipliers
        attempt.refute(u, r)


def _minimise(
    attempt: Attempt, cost: Array, A: Any, q: Array, lower: Array, upper: Array, rows: Any,
    columns: Any, tolerance: float = _TIGHT, seconds: float = inf,
) -> Any:  # fmt: skip
    """Minimise cost'x within the bounds of `columns`, with Ax + q signed as those of `rows` ask."""
    linprog = require("scipy.optimize", "a linear program").linprog
    equal = np.isinf(lower[rows]) & np.isinf(upper[rows])
    signs = np.where(np.isinf(upper[rows]), -1.0, 1.0)[~equal]
    limits = np.column_stack([lower[columns], upper[columns]])
    options = {
        "primal_feasibility_tolerance": tolerance, "dual_feasibility_tolerance": tolerance,
        "maxiter": attempt.left, "time_limit": min(max(seconds_left(), 0.0), seconds),
    }  # fmt: skip
    A_ub = scaled_matrix(A[~equal], signs, np.ones(len(cost)))
    data = cost, A_ub, -signs * q[~equal], A[equal], -q[equal], limits
    if not all(np.isfinite(v).all() for v in (cost, q, A.data)):
        return require("scipy.optimize", "a linear program").OptimizeResult(status=_INFEASIBLE)
    found = interruptible(QUOTA * A.nnz / _SHORT, lambda: linprog(*data, options=options))
    attempt.spend(min(int(found.nit), attempt.left))
    if found.status == _OPTIMAL:
        found.multipliers = np.zeros(len(rows))
        found.multipliers[equal] = found.eqlin.marginals
        found.multipliers[~equal] = signs * found.ineqlin.marginals
    return found
