"""Quadratic and linear programs posed as LCPs: their specialists, and one judge for all.

A case holds M = [[P, -A'], [A, 0]], q, the bounds, the number `nvar` of primal variables and the
optimal `objective`. A contact problem has only the first three.
"""

from typing import Any

import numpy as np

from .peers import Run

Case = dict[str, Any]
TOLERANCE = 1e-6
"""For feasibility, gap and objective, normwise: about what QP and LP solvers promise."""


def is_right(case: Case, x: Any) -> bool:
    M, q, lower, upper = (case[key] for key in ("M", "q", "lower", "upper"))
    if x is None or not np.isfinite(x).all():
        return False
    x = np.clip(x, lower, upper)
    y, size = M @ x + q, abs(M) @ abs(x) + abs(q)
    room = np.where(y > 0, x - lower, upper - x)
    bounded = np.isfinite(room)
    wrong, gap = np.where(bounded, 0, abs(y)), abs(y[bounded]) @ room[bounded]
    if "nvar" not in case:
        return wrong.max() <= TOLERANCE * abs(q).max() and gap <= TOLERANCE * (abs(x) @ abs(q))
    n = int(case["nvar"])
    objective = x[:n] @ (M[:n, :n] @ x[:n]) / 2 + q[:n] @ x[:n]
    errors = [wrong[k].max(initial=0) / (1 + size[k].max(initial=0)) for k in np.s_[:n, n:]]
    gaps = gap + y[~bounded] @ x[~bounded], objective - case["objective"]
    return max(*errors, *(abs(g) / (1 + abs(objective)) for g in gaps)) <= TOLERANCE


def _program(case: Case) -> tuple[Any, ...]:
    """Return P, c, A, its rows' bounds, x's bounds, and the number of equations."""
    M, q, lower, upper = (case[key] for key in ("M", "q", "lower", "upper"))
    n = int(case["nvar"])
    equal = np.isinf(lower[n:])
    rows = -q[n:], np.where(equal, -q[n:], np.inf)
    return M[:n, :n].tocsc(), q[:n], M[n:, :n].tocsc(), rows, (lower[:n], upper[:n]), equal.sum()


def piqp_interior(case: Case) -> Run:
    import piqp

    P, c, A, (low, high), bounds, k = _program(case)
    data = P, c, A[:k], low[:k], A[k:], low[k:], high[k:], *bounds

    def run() -> tuple[str, Any]:
        solver = piqp.SparseSolver()
        solver.setup(*data)
        solver.solve()
        return "solved", np.r_[solver.result.x, -solver.result.y, solver.result.z_l]

    return run


def highs(case: Case) -> Run:
    import highspy

    _, c, A, rows, bounds, _ = _program(case)
    lp = highspy.HighsLp()
    lp.num_row_, lp.num_col_ = A.shape
    lp.col_cost_, (lp.col_lower_, lp.col_upper_), (lp.row_lower_, lp.row_upper_) = c, bounds, rows
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = A.indptr, A.indices, A.data

    def run() -> tuple[str, Any]:
        solver = highspy.Highs()
        solver.setOptionValue("output_flag", False)
        solver.setOptionValue("threads", 1)
        solver.passModel(lp)
        solver.run()
        if solver.getModelStatus().name == "kInfeasible":
            return "infeasible", None
        return "solved", np.r_[solver.getSolution().col_value, solver.getSolution().row_dual]

    return run
