"""Linear programs, by HiGHS: through its own package highspy, or else through SciPy's wrapper.

    minimise c'x  subject to  lower <= x <= upper  and  low <= Ax <= high.

Only highspy gives a ray when there is no minimum. A dual ray is Farkas's proof that no x is
feasible, and a primal ray is a feasible direction along which c'x falls without end.
"""

from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.extras import optional, require
from ..native.clock import on_its_own_thread, seconds_left
from .rows import Rows

_TOLERANCES = {"primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-9}
"""A hundredth of HiGHS's defaults, so that it ends on the right basis."""

_BY_ROWS = 2
"""HiGHS's code for a matrix in compressed rows."""

_MINIMISE = 1
"""HiGHS's code for the sense of the objective."""


class Program(NamedTuple):
    """Minimise cost'x with x between `bounds` and Ax between `sides`, each a pair of vectors."""

    cost: Array
    A: Rows
    bounds: Any
    sides: Any


class Answer(NamedTuple):
    """At an optimum, x and the multipliers. Otherwise either may be a ray that shows why not."""

    status: str
    iterations: int
    x: Any = 0.0
    multipliers: Any = 0.0


def is_available() -> bool:
    return bool(_highspy() or optional("scipy.optimize"))


def minimise(program: Program, limit: int, seconds: float) -> Answer:
    """The status is "optimal", "ray", "limit" or "failed".

    HiGHS keeps a scheduler for each thread that has run it, and then refuses any model there that
    asks for another number of threads. So it never runs on the caller's thread.
    """
    if not (np.isfinite(program.cost).all() and np.isfinite(program.A.values).all()):
        return Answer("failed", 0)
    solve = _by_highspy if _highspy() else _by_linprog
    time_limit = min(max(seconds_left(), 0.0), seconds)
    options = {**_TOLERANCES, "time_limit": time_limit}
    return on_its_own_thread(solve, program, limit, options)


def _highspy() -> Any:
    """Return highspy, unless it is missing or too old to give its rays, as it is before 1.10."""
    module = optional("highspy")
    if module is None:
        return None
    has_rays = hasattr(module.Highs, "getDualRay") and hasattr(module.Highs, "getPrimalRay")
    return module if has_rays else None


def _by_highspy(program: Program, limit: int, options: dict[str, Any]) -> Answer:
    cost, A, bounds, sides = program
    highs = _highspy().Highs()
    settings = {"output_flag": False, "threads": 1, "simplex_iteration_limit": limit, **options}
    for name, value in settings.items():
        highs.setOptionValue(name, value)
    sizes = (len(cost), len(sides[0]), len(A.values))  # columns, rows and nonzeros
    offset = 0.0
    is_integer = np.zeros(len(cost), np.int32)
    highs.passModel(*sizes, _BY_ROWS, _MINIMISE, offset, cost, *bounds, *sides, *A, is_integer)
    highs.run()

    status = highs.getModelStatus().name
    count = max(highs.getInfo().simplex_iteration_count, 0)
    if status == "kOptimal":
        found = highs.getSolution()
        return Answer("optimal", count, np.array(found.col_value), np.array(found.row_dual))
    if status == "kInfeasible":
        _, exists, ray = highs.getDualRay()
        if exists:
            return Answer("ray", count, multipliers=ray)
    if status == "kUnbounded":
        _, exists, ray = highs.getPrimalRay()
        if exists:
            return Answer("ray", count, x=ray)
    return Answer("limit" if status == "kIterationLimit" else "failed", count)


def _by_linprog(program: Program, limit: int, options: dict[str, Any]) -> Answer:
    """Each row has one finite side, or two that are equal.

    linprog takes only Ax <= b and Ax = b, so a row with a lower side is negated.
    """
    sparse = require("scipy.sparse", "a linear program")
    linprog = require("scipy.optimize", "a linear program").linprog
    cost, rows, bounds, (low, high) = program
    equal = low == high
    negated = np.isinf(high)
    signs = np.where(negated, -1.0, 1.0)
    b = np.where(negated, -low, high)
    if not np.isfinite(b).all():
        return Answer("failed", 0)
    A = sparse.csr_array((rows.values, rows.columns, rows.starts), shape=(len(b), len(cost)))
    A = sparse.diags_array(signs) @ A

    found = linprog(
        cost,
        A_ub=A[~equal],
        b_ub=b[~equal],
        A_eq=A[equal],
        b_eq=b[equal],
        bounds=np.transpose(bounds),
        options={**options, "maxiter": limit},
    )
    if not found.success:
        return Answer("limit" if found.nit >= limit else "failed", found.nit)
    multipliers = np.empty(len(b))
    multipliers[equal] = found.eqlin.marginals
    multipliers[~equal] = found.ineqlin.marginals
    return Answer("optimal", found.nit, found.x, signs * multipliers)
