"""The words in which a solve is logged and ends."""

from math import ceil, floor, log10

import numpy as np

from ..core.result import CHECKED, Result, Status
from ..linear.structure import Structure
from ..verdict.certificate import nearly_proves
from ..verdict.conditioning import is_ill_conditioned
from ..verdict.judge import TOLERANCE, Judge
from .best import Best
from .budget import Budget
from .engines.candidates import AT_LIMIT
from .fast import ILL_CONDITIONED

_SINGLE_NOISE = 1e-5
"""What forming a problem in single precision can leave in y, relative to the largest q."""

_SLIGHT = 1e-3
"""Noise is at most this fraction of a typical element of q, and of M."""

_MANY = 1000
"""Noise in many rows can add up to this many times the margin of one certificate."""


_ONLY_HUGE = "x is one, rounded, but it is so large that its y is visibly wrong."


def about_structure(structure: Structure) -> str:
    if structure.is_operator:
        return f"structure: order {structure.n:,}, a symmetric LinearOperator"
    n = structure.n
    diagonal = structure.diagonal
    facts = [f"order {n:,}", "dense" if structure.is_dense else f"{structure.M.nnz:,} nonzeros"]
    if structure.symmetrizer is None:
        facts.append("not symmetric")
    else:
        facts.append("symmetric" if structure.is_symmetric else "a KKT matrix")
    lacking = np.count_nonzero(diagonal <= 0)
    facts.append(f"{lacking:,} diagonal elements not positive" if lacking else "positive diagonal")
    return f"structure: {', '.join(facts)}"


def about_fast_path(tried: Result) -> str:
    outcome = f"solved by {tried.method}, residual {tried.residual:.1e}"
    return f"route: fast path\n  iteration {tried.iterations}\n  stopped: " + (
        outcome if tried.success else "no solution yet"
    )


def noise(best: Best) -> float:
    """Return by how much q may be relaxed: atol, or else what rounding might have put in it."""
    assert best.certificate
    judge = best.judge
    margin = best.certificate.margin
    if judge.atol > margin:
        return judge.atol
    return min(_MANY * margin, _plausible_noise(judge, margin))


def _is_single(judge: Judge) -> bool:
    """Say whether the data look rounded to float32: all fit it, and some need most of its bits."""
    q = judge.problem.q
    elements = judge.structure.rows.values
    if (q != q.astype(np.float32)).any() or (elements != elements.astype(np.float32)).any():
        return False
    return bool((np.frexp(elements[elements != np.rint(elements)])[0] * 2**20 % 1).any())


def _plausible_noise(judge: Judge, least: float) -> float:
    """Return the most that rounding could have put in q; or 0, if that is below `least`."""
    q = np.abs(judge.problem.q)
    single = least <= _SINGLE_NOISE * q.max() and _is_single(judge)
    most = (_SINGLE_NOISE if single else TOLERANCE) * q.max()
    if least > most:
        return 0.0
    elements = np.abs(judge.structure.rows.values)
    typical = [np.median(v) for v in (q[q > most], elements[elements > 0]) if v.size]
    return float(min(most, _SLIGHT * min(typical, default=0.0)))


def result(best: Best, budget: Budget, late: bool) -> Result:
    assert best.point
    point = best.point
    is_operator = best.judge.structure.is_operator
    method = best.point_method
    certificate = None
    if best.solved:
        status = Status.SOLVED
        doubtful = not is_operator and is_ill_conditioned(best.judge, point, best.factors)
        message = ILL_CONDITIONED if doubtful else CHECKED
    else:
        status, message = _failure(best, budget, late)
        if not is_operator:
            message += _about_noise(best)
        if best.certificate and status in (Status.INFEASIBLE, Status.NEARLY_INFEASIBLE):
            certificate = best.certificate.u
            method = best.certificate_method
    budget.log(f"{status}: {budget.iterations:,} iterations, residual {point.residual:.1e}")
    return Result(
        point.x, point.y, status, message, point.residual, method, budget.iterations, 0, certificate
    )


def _failure(best: Best, budget: Budget, late: bool) -> tuple[Status, str]:
    assert best.point
    name = budget.options.method
    judge = best.judge
    residual = best.point.residual
    advice = "" if name == "auto" else ' Try method="auto".'
    certificate = best.certificate
    if certificate and best.infeasible:
        within = " It does not rule out violations below atol, but no such x was found."
        within *= certificate.margin <= judge.atol
        return Status.INFEASIBLE, (
            "The problem is infeasible: no x within its bounds gives y the signs that it needs. "
            f"The certificate proves it, and has been checked.{within}"
        )
    if late and not best.is_final:
        return Status.TIME_LIMIT, (
            f"{name} reached its time limit of {budget.options.time_limit:g} s with a residual "
            f"of {residual:.1e}. x is the best point so far."
        )
    if certificate and nearly_proves(certificate, judge):
        return Status.NEARLY_INFEASIBLE, (
            "The problem is infeasible to within the rounding of M. The certificate shows that a "
            f"solution would make |M||x| over {certificate.growth:.0e} times the load. "
            + (_ONLY_HUGE if best.accepted else "None was found.")
        )
    if budget.left <= 0 or (best.reason == AT_LIMIT and name != "auto"):
        return Status.ITERATION_LIMIT, (
            f"{name} reached its limit of {budget.iterations:,} iterations with a residual of "
            f"{residual:.1e}. Raise max_iter.{advice}"
        )
    if judge.structure.is_operator:
        least = f"The least residual reached is {residual:.1e}"
        return Status.NOT_FOUND, f"No solution was found: {best.reason}. {least}."
    near = best.point.violation <= _SINGLE_NOISE * judge.load.max()
    if judge.stable < residual <= TOLERANCE and near:
        return Status.INACCURATE, (
            f"The least residual reached is {residual:.1e}. That is above the {judge.stable:.0e} "
            "of a backward stable solution, and x could not be shown to be within "
            f"tol = {judge.tol:g} of an exact one. Raise tol."
        )
    if residual <= TOLERANCE:
        return Status.NOT_FOUND, (
            "No solution was found. The best point has a small residual, but is so large that "
            f"this hides q, and it could not be shown to lie near a solution.{advice}"
        )
    boxed = np.isfinite(judge.problem.upper - judge.problem.lower).all()
    exists = " There is one, since every bound is finite." * bool(boxed)
    cause = "the last method reached its limit" if best.reason == AT_LIMIT else best.reason
    return Status.NOT_FOUND, f"No solution was found: {cause}.{exists}{advice}"


def _about_noise(best: Best) -> str:
    assert best.point
    judge = best.judge
    violation = best.point.violation
    advice = ""
    if _is_single(judge):
        advice = (
            " The data look rounded to float32, which can leave a singular problem with no "
            "solution. Form M and q in float64."
        )
    if not judge.atol < violation <= _plausible_noise(judge, violation):
        return advice
    place = 10.0 ** floor(log10(max(violation, 1e-300)))
    return (
        f"{advice} But x solves it for a q that is within {violation:.1e} of this one. If that is "
        f"noise, pass atol={ceil(2 * violation / place) * place:.0e}."
    )
