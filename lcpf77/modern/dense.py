"""The order of the stages for a dense problem."""

from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.check import check
from ..native import kernels
from . import newton, pivoting
from .attempt import Attempt
from .polish import ACCURATE, offer_polished
from .scaling import Scaled, equilibrated

ONE_CALL = 300
"""Up to this order the whole first try is one Fortran call, too short to need a pause."""

STAGES = ("", "lemke", "newton")
"""The stages of the first try, by the number that DSOLVE gives them."""


def first_try(
    Ms: Array, qs: Array, lower: Array, upper: Array, x: Array, y: Array, warm: bool,
    tol: float, max_iter: int,
) -> Any:  # fmt: skip
    """Run DSOLVE on a stack of problems, into x and y. Return residuals, iterations and stages."""
    return kernels.dbatch(Ms, qs, lower, upper, warm, tol, max_iter, x, y)


def auto(attempt: Attempt) -> None:
    problem, x0 = attempt.problem, attempt.options.x0
    n, attempt.method = len(problem.q), "newton"
    if n <= ONE_CALL:
        x = attempt.start()
        residual, iterations, stage = first_try(
            problem.M[None], problem.q[None], problem.lower[None], problem.upper[None], x[None],
            np.empty((1, n)), x0 is not None, attempt.options.tol, attempt.left,
        )  # fmt: skip
        attempt.method = STAGES[stage[0]] or "newton"
        attempt.spend(int(iterations[0]), float(residual[0]))
    else:
        x = newton.steps(attempt, problem, x0, attempt.allow(50 + n // 8))
    checked = check(problem, x, attempt.options.tol)
    if (attempt.keep(checked) and checked.residual <= ACCURATE) or attempt.left <= 0:
        return
    scaled = equilibrated(problem)
    if offer_polished(attempt, scaled, x / scaled.columns):
        return
    for stage in (pivoting.lemke_howson, _lemke, _scaled_newton, _other_paths, pivoting.search):
        if attempt.going:
            stage(attempt, scaled)


def by_name(attempt: Attempt) -> None:
    problem, name = attempt.problem, attempt.method
    if name == "newton":
        x = newton.steps(attempt, problem, attempt.options.x0, attempt.allow(10_000))
        if attempt.offer(x):
            return
    scaled = equilibrated(problem)
    if name == "newton":
        offer_polished(attempt, scaled, x / scaled.columns)
    else:
        stages = {"lemke": pivoting.lemke, "lemke-howson": pivoting.lemke_howson}
        stages.get(name, pivoting.search)(attempt, scaled)
    if not attempt.done and not attempt.cut_short:
        pivoting.refute(attempt, scaled)


def _lemke(attempt: Attempt, scaled: Scaled) -> None:
    """An infeasible problem can have a long path, so feasibility is tested after a short one."""
    pivoting.lemke(attempt, scaled, range(1), length=7)
    paths, attempt.method = range(not attempt.cut_short, 2), "search"  # it is its first node
    pivoting.refute(attempt, scaled)
    if not attempt.done:
        pivoting.lemke(attempt, scaled, paths)


def _scaled_newton(attempt: Attempt, scaled: Scaled) -> None:
    attempt.method = "newton"
    x = newton.steps(attempt, scaled.problem, None, attempt.allow(500))
    offer_polished(attempt, scaled, x)


def _other_paths(attempt: Attempt, scaled: Scaled) -> None:
    pivoting.lemke(attempt, scaled, range(2, 4 + min(8, 2000 // len(scaled.rows))))
