"""Projected SOR, and modulus-based matrix splitting in its Jacobi, Gauss-Seidel and SOR forms."""

from collections.abc import Callable
from math import inf, log, sqrt

import numpy as np

from ...arrays import Array
from ...check import check, settle
from ...native import kernels
from ..attempt import Attempt
from .rows import NEEDS_DIAGONAL, compact_bounds, rows_of

RELAXED_METHODS = ("psor", "modulus-sor")
METHODS = (*RELAXED_METHODS, "modulus-jacobi", "modulus-gauss-seidel")

MARGIN = 0.1
"""An iteration aims this far inside the tolerance."""

_WINDOW = 4
"""The rate of convergence is measured over this many sweeps."""

_WORTH = 70
"""More sweeps than this cost more than multigrid does."""

Sweep = Callable[[float], tuple[float, float]]


def by_name(attempt: Attempt) -> None:
    name, omega = attempt.method, attempt.options.omega
    x = attempt.start()
    sweep = _sweep(attempt, x, lanes=1)
    if sweep is not None:
        adapt = name in RELAXED_METHODS and omega is None
        _iterate(attempt, sweep, x, omega or 1.0, adapt, attempt.allow(100_000), inf)


def while_quick(attempt: Attempt) -> tuple[Array, bool]:
    """Sweep while that promises an early end. Return x, and whether iterating on has a chance."""
    attempt.method, x = "psor", attempt.start()
    sweep = _sweep(attempt, x, lanes=4)
    if sweep and _iterate(attempt, sweep, x, 1.0, False, attempt.allow(4 * _WORTH), _WORTH):
        return x, True
    return attempt.start(), False


def _sweep(attempt: Attempt, x: Array, lanes: int) -> Sweep | None:
    """Return the function that takes one sweep of the running method, on x in place."""
    problem = attempt.problem
    rows, bounds = rows_of(problem.M), (problem.lower, problem.upper)
    step, missing = kernels.recips(*rows)
    if missing:
        attempt.give_up(NEEDS_DIAGONAL)
        return None
    if attempt.method == "psor":
        bounds = compact_bounds(*bounds)
        return lambda omega: kernels.psor(*rows, problem.q, *bounds, step, omega, lanes, x)
    jacobi, z = attempt.method == "modulus-jacobi", x / 2
    if attempt.options.x0 is not None:  # on a bound, z also carries y
        y = step * check(problem, x, 1.0).y
        z -= np.where(np.clip(x - y, *bounds) == x, y, 0) / 2
    return lambda omega: kernels.msplit(*rows, problem.q, *bounds, step, omega, jacobi, z, x)


def _iterate(
    attempt: Attempt, sweep: Sweep, x: Array, omega: float, adapt: bool, limit: int, worth: float
) -> bool:
    """Sweep until x passes, or would need more than `worth` sweeps. Return False on divergence."""
    tol = attempt.options.tol
    aim, moves, least = MARGIN * tol, [], inf
    for count in range(1, limit + 1):
        residual, move = sweep(omega)
        attempt.spend(1, residual)
        moves.append(move)
        if not move <= 1e40 * least:
            attempt.give_up("the sweeps diverged")
            return False
        least = min(least, move)
        rate = (move / moves[-1 - _WINDOW]) ** (0.5 / _WINDOW) if len(moves) > _WINDOW else 0.0
        # The estimate can stay high on a tiny element of x, so the check also runs now and then.
        if residual * (rate or 1) <= aim or not move or count % 200 == 0:
            checked = settle(attempt.problem, x, tol)
            if checked.passed and (checked.residual <= 3 * aim or not move or count % 200 == 0):
                return attempt.keep(checked)
            if not move:
                attempt.keep(checked)
                attempt.give_up("the sweeps came to rest at a point that fails the check")
                return True
            if count % 200:
                aim /= 2
        if worth < inf and rate and (rate >= 1 or log(aim / residual) / log(rate) > worth):
            return move <= moves[0]
        if adapt and len(moves) >= 12 + 4 / (2 - omega):
            omega = _adapted(omega, (move / moves[len(moves) // 2 - 1]) ** (1 / len(moves)),
                             attempt.method)  # fmt: skip
            moves = []
    attempt.offer(x)
    attempt.give_up("the sweeps had not converged", cut_short=True)
    return True


def _adapted(omega: float, rate: float, method: str) -> float:
    """Return a better relaxation factor, from the rate of convergence seen with this one."""
    if rate > 1.001:
        return max(0.05, 2 - 1.5 * (2 - omega) if omega > 1.2 else 0.7 * omega)
    if omega < 1 or rate >= 1 or rate <= (omega - 1) ** 0.75:
        return omega
    # Young's theory gives the radius of Jacobi's method from that rate, and from it the best omega.
    jacobi = min(1.0, (rate + omega - 1) / (omega * sqrt(rate)))
    best = min(2 / (1 + sqrt(1 - jacobi**2)), 2 - (2 - omega) / 3)
    return min(best, 1.999 if method == "psor" else 1.5)
