"""Check the answer of a 1984 method, and say what happened."""

from math import sqrt

import numpy as np

from ..core.exact import vax_problem_near
from ..core.problem import Problem
from ..core.result import CHECKED, Result, Status
from ..vax import DFloat
from ..verdict.check import passes
from ..verdict.judge import Judge
from . import reference
from .run import MODULUS_METHODS, TRACE_LIMIT, Run, Settings

ROUNDING = 1e-9
"""A negative element this small beside the largest is rounding, and not a wrong sign."""

CAUSES = {
    Status.SINGULAR: "I + M is singular, so the problem has no fixed point form",
    Status.ZERO_PIVOT: "a principal pivot is zero, so M is not a P-matrix",
    Status.TIME_LIMIT: "it reached its time limit",
    Status.OVERFLOW: "a number overflowed",
    Status.DIVISION_BY_ZERO: "the arithmetic faulted on a division by zero",
    Status.NO_EIGENVALUES: "the eigenvalues of the reduced matrix did not converge",
    Status.NO_PROOF: "no norm was found in which D contracts, so there is no proof of any sign",
}


def judge(problem: Problem, run: Run, settings: Settings, tol: float, atol: float = 0.0) -> Result:
    """Check the run's x against the problem that its arithmetic was given."""
    x = run.x
    if run.stop in (Status.OVERFLOW, Status.DIVISION_BY_ZERO):
        x = np.zeros_like(x)
    elif run.stop is Status.TIME_LIMIT:  # the call that was left behind may still write to it
        x = np.nan_to_num(x)
    if run.x_vax:
        problem = vax_problem_near(problem, x)
    bench = Judge(problem, tol, atol)
    point = bench.measure(x)
    status = run.stop or Status.SOLVED
    if status is Status.SOLVED and not bench.accepts(point):
        scale = max(np.abs(x).max(), np.abs(run.y).max())
        # Clipping a truly negative x could turn the method's wrong answer into a right one.
        if x.min() < -ROUNDING * scale:
            status = Status.WRONG_SIGNS
        else:
            point = bench.without_noise(x, scale)
            if not passes(bench, point):
                negative = run.y.min() < -ROUNDING * scale
                status = Status.WRONG_SIGNS if negative else Status.INACCURATE
    return Result(
        point.x,
        point.y,
        status,
        CHECKED if status is Status.SOLVED else _explain(status, run, settings, len(x)),
        point.residual,
        settings.method,
        run.iterations,
        len(run.history) if settings.method in MODULUS_METHODS else min(run.iterations, 1),
        history=run.history,
        x_vax=run.x_vax and tuple(d if v else DFloat() for d, v in zip(run.x_vax, point.x)),
        trace=run.trace,
    )


def log_of(result: Result) -> str:
    """Return a line for each cycle, and one for the end."""
    lines = [f"route: {result.method}, as published in 1984"]
    for k, cycle in enumerate(result.history, 1):
        lines.append(f"  cycle {k}: order {cycle.m}, theta {cycle.theta:.6g}, {cycle.N:,} sweeps")
    end = f"{result.status}: {result.iterations:,} sweeps, residual {result.residual:.1e}"
    return "\n".join([*lines, end])


def _explain(status: Status, run: Run, settings: Settings, n: int) -> str:
    method = settings.method
    advice = ' Try method="auto".'
    if status is Status.ITERATION_LIMIT and settings.trace_is_limit:
        return (
            f"{method} stopped after {run.iterations:,} sweeps: to go on would take its trace past "
            f"{TRACE_LIMIT:,} numbers, which is {settings.max_iter:,} sweeps at this order. "
            "Without trace=True it goes further."
        )
    if status is Status.WRONG_SIGNS:
        return (
            f"{method} ran to its end, but it chose a wrong sign, so x or y has a negative "
            f"element. It is sure to be right only for a symmetric positive definite M.{advice}"
        )
    if status is Status.INACCURATE:
        return f"{method} ran to its end, but its answer does not pass the check.{advice}"
    if method not in MODULUS_METHODS:
        limit = "it had not converged; raise max_iter"
        return (
            f"{method} stopped after {run.iterations} sweeps: {CAUSES.get(status, limit)}.{advice}"
        )
    unfinished = status is Status.ZERO_PIVOT or (run.history and not run.history[-1].chosen)
    cycle = len(run.history) + (not unfinished)
    if status is Status.NOT_CONTRACTING:
        cause = f"the matrix has theta = {run.theta:.6g}, so the iteration does not contract"
        advice = ' method="auto" does not need it to.'
    elif status is Status.ITERATION_LIMIT:
        m = n - sum(len(cycle.chosen) for cycle in run.history)
        sweeps = ""
        if run.theta < 1 and not settings.norm:  # the VAX's theta can be 1 once it is a double
            sweeps = f" {reference.sweeps_needed(run.theta, sqrt(m)):,}"
        cause = (
            f"with theta = {run.theta:.12g}, its{sweeps} sweeps would take the total past "
            f"max_iter = {settings.max_iter:,}"
        )
    else:
        cause = CAUSES[status]
    return f"{method} stopped in cycle {cycle}: {cause}.{advice}"
