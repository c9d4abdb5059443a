"""The way into the default solver and its engines, and the words in which a solve ends."""

from math import ceil, floor, log10

import numpy as np

from ..core.arrays import Array
from ..core.problem import Problem, dense_matrix
from ..core.result import CHECKED, Result, Status
from ..linear.dense import LARGEST
from ..native.clock import OutOfTime, limited
from ..verdict.judge import REFUSED, TOLERANCE
from . import route
from .attempt import Attempt, Options, Workshop
from .certify import certify
from .engines import first

METHODS = ("auto", *route.NAMED)

_PIVOTING = ("lemke", "lemke-howson", "search")
_CERTIFYING = ("newton", *_PIVOTING)
"""The engines that test feasibility too, when they are picked by name and fail."""

_EASED = 0.9
"""The share of atol by which q is eased for the engines. The rest is left for their rounding."""


def solve(problem: Problem, options: Options, x0: Array | None, workshop: Workshop) -> Result:
    if isinstance(problem.M, np.ndarray) and len(problem.q) > LARGEST:
        raise ValueError(f"M is dense and of order {len(problem.q)}; the limit is {LARGEST}")
    if options.method in _PIVOTING:
        dense_matrix(problem.M, options.method)
    tried = None
    if options.method == "auto" and len(problem.q) <= first.ONE_CALL:
        tried = first.tried(problem, options, x0, workshop.structure)
        if tried.success:
            return tried
    attempt, stop = Attempt(problem, options, x0, workshop), None
    with np.errstate(all="ignore"):
        try:
            with limited(options.time_limit):
                if tried:
                    first.follow_up(attempt, tried)
                _run(attempt)
                if attempt.wants_easing:
                    _ease(attempt)
                    _run(attempt)
        except (OutOfTime, MemoryError) as error:
            stop = type(error)
            workshop.kept.clear()  # a factorisation may still be running in them
        except BaseException:
            workshop.kept.clear()
            raise
        return _result(attempt, stop)


def _run(attempt: Attempt) -> None:
    if not attempt.by_name:
        route.auto(attempt)
        return
    route.NAMED[attempt.options.method](attempt)
    if attempt.options.method in _CERTIFYING and not attempt.cut_short:
        certify(attempt)


def _ease(attempt: Attempt) -> None:
    """Move q within atol, for a problem that is infeasible as it stands but perhaps not then."""
    assert attempt.proof
    way = np.isinf(attempt.upper) * 1.0 - np.isinf(attempt.lower)
    way = np.where(way != 0, way, np.sign(attempt.proof[0].u))
    attempt.q = attempt.q + _EASED * attempt.options.atol * way
    attempt.options = attempt.options._replace(atol=(1 - _EASED) * attempt.options.atol)
    attempt.tested = attempt.noisy = False


def _result(attempt: Attempt, stop: type | None) -> Result:
    x, y, _, residual, *_ = attempt.best_point()
    assert attempt.best
    method, certificate = attempt.best[1], None
    if attempt.solved:
        status, message = Status.SOLVED, CHECKED
    else:
        status, message = _failure(attempt, stop)
        if status in (Status.INFEASIBLE, Status.NEARLY_INFEASIBLE):
            assert attempt.proof
            certificate, method = attempt.proof[0].u, attempt.proof[1]
        message += _about_noise(attempt)
    attempt.report()
    return Result(x, y, status, message, residual, method, attempt.iterations, 0, certificate)


def _failure(attempt: Attempt, stop: type | None) -> tuple[Status, str]:
    assert attempt.best
    name, tol, best = attempt.options.method, attempt.options.tol, attempt.best[0]
    advice = ' Try method="auto".' if attempt.by_name else ""
    proof = attempt.proof[0] if attempt.proof else None
    if proof and proof.conclusive:
        within = " It does not rule out an x that misses by less than atol, but none was found."
        return Status.INFEASIBLE, (
            "The problem is infeasible: no x within its bounds gives y the signs that it needs. "
            f"The certificate proves it, and has been checked.{'' if attempt.refuted else within}"
        )
    if stop is OutOfTime:
        return Status.TIME_LIMIT, (
            f"{name} reached its time limit of {attempt.options.time_limit:g} s with a residual "
            f"of {best.residual:.1e}. x is the best point so far."
        )
    if proof and proof.margin > attempt.judge.atol:
        return Status.NEARLY_INFEASIBLE, (
            "No solution was found, and the problem is infeasible to within the rounding of M. "
            f"The certificate shows that a solution would make |M||x| over {proof.growth:.0e} "
            "times q."
        )
    if stop is MemoryError:
        return Status.NOT_FOUND, f"No solution was found: {attempt.method} ran out of memory."
    if attempt.left <= 0 or (attempt.cut_short and attempt.by_name):
        return Status.ITERATION_LIMIT, (
            f"{name} reached its limit of {attempt.iterations:,} iterations with a residual of "
            f"{best.residual:.1e}. Raise max_iter.{advice}"
        )
    if tol < best.residual <= TOLERANCE:
        return Status.INACCURATE, (
            f"The least residual reached is {best.residual:.1e}, above tol = {tol:g}. Raise tol."
        )
    if attempt.noisy:
        return Status.INACCURATE, "No point was found that passes the check in every row."
    if best.outcome != REFUSED:
        return Status.NOT_FOUND, (
            "No solution was found. The best point has a small residual, but is so large that "
            f"this hides q, and it could not be shown to lie near a solution.{advice}"
        )
    boxed = np.isfinite(attempt.lower).all() and np.isfinite(attempt.upper).all()
    exists = " There is one, since every bound is finite." * bool(boxed)
    return Status.NOT_FOUND, f"No solution was found: {attempt.cause}.{exists}{advice}"


def _about_noise(attempt: Attempt) -> str:
    assert attempt.best
    miss = attempt.best[0].miss
    if not 0 < miss <= TOLERANCE * np.abs(attempt.q).max():
        return ""
    place = 10.0 ** floor(log10(max(miss, 1e-300)))
    return (
        f" But x solves it for a q that is within {miss:.1e} of this one. If that is "
        f"noise, pass atol={ceil(2 * miss / place) * place:.0e}."
    )
