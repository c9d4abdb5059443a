"""Linear programs, by HiGHS: through its own package highspy, or else through SciPy's wrapper."""

from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.extras import optional, require
from ..native.clock import on_its_own_thread, seconds_left
from .rows import Rows

_TOLERANCES = {"primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-9}
"""At these HiGHS ends on the right basis."""

_BY_ROWS = 2
_MINIMISE = 1
"""HiGHS's numbers for a matrix in compressed rows, and for the sense of the objective."""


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
    options = {**_TOLERANCES, "time_limit": min(max(seconds_left(), 0.0), seconds)}
    return on_its_own_thread(solve, program, limit, options)


def _highspy() -> Any:
    """Return highspy, unless it is missing or too old to give its rays."""
    module = optional("highspy")
    has_rays = module and all(hasattr(module.Highs, f"get{k}Ray") for k in ("Dual", "Primal"))
    return module if has_rays else None


def _by_highspy(program: Program, limit: int, options: dict[str, Any]) -> Answer:
    cost, A, bounds, sides = program
    highs = _highspy().Highs()
    settings = {"output_flag": False, "threads": 1, "simplex_iteration_limit": limit, **options}
    for name, value in settings.items():
        highs.setOptionValue(name, value)
    shape = len(cost), len(sides[0]), len(A.values)
    continuous = np.zeros(len(cost), np.int32)
    highs.passModel(*shape, _BY_ROWS, _MINIMISE, 0.0, cost, *bounds, *sides, *A, continuous)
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
    """Each row has one finite side, or two that are equal."""
    cost, rows, bounds, (low, high) = program
    sparse = require("scipy.sparse", "a linear program")
    equal, signs = low == high, np.where(np.isinf(high), -1.0, 1.0)
    A = sparse.diags_array(signs) @ sparse.csr_array(rows[::-1], shape=(len(low), len(cost)))
    b = np.where(np.isinf(high), -low, high)
    if not np.isfinite(b).all():
        return Answer("failed", 0)
    found = require("scipy.optimize", "a linear program").linprog(
        cost, A[~equal], b[~equal], A[equal], b[equal], np.transpose(bounds),
        options={**options, "maxiter": limit},
    )  # fmt: skip
    if found.status:
        return Answer("limit" if found.nit >= limit else "failed", found.nit)
    multipliers = np.empty(len(b))
    multipliers[equal], multipliers[~equal] = found.eqlin.marginals, found.ineqlin.marginals
    return Answer("optimal", found.nit, found.x, signs * multipliers)
