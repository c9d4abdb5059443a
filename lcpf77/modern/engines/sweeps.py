"""Projected SOR, and modulus-based matrix splitting in its Jacobi, Gauss-Seidel and SOR forms."""

from collections.abc import Callable
from math import inf, sqrt

import numpy as np

from ...core.arrays import Array
from ...native import kernels
from ...verdict.check import settled
from ..attempt import Attempt
from ..finish import conclude
from .projected import NEEDS_DIAGONAL, Projected, sweep_steps

RELAXED_METHODS = ("psor", "modulus-sor")
METHODS = (*RELAXED_METHODS, "modulus-jacobi", "modulus-gauss-seidel")

MARGIN = 0.2
"""An iteration aims this far inside the tolerance."""

ROUNDED = 1e-15
"""At this residual an iteration can do no better."""

_LIMIT = 100_000

_WORTH = 60
"""More sweeps than this cost more than multigrid does."""

Sweep = Callable[[float, int], tuple[float, float]]
"""Takes omega and the number of the sweep. Returns the estimated residual and the squared step."""


def by_name(attempt: Attempt) -> None:
    x, omega = attempt.start(), attempt.options.omega
    if sweep := _sweep(attempt, x, hurry=False):
        adapt, attempt.guess = attempt.method in RELAXED_METHODS and omega is None, x
        _iterate(attempt, sweep, x, omega or 1.0, adapt, attempt.allow(_LIMIT), inf)


def while_quick(attempt: Attempt) -> None:
    """Sweep while that promises an early end. Leave a guess if iterating on has a chance."""
    attempt.method, x = "psor", attempt.start()
    sweep, attempt.guess = _sweep(attempt, x, hurry=True), x
    if not (sweep and _iterate(attempt, sweep, x, 1.0, True, attempt.allow(4 * _WORTH), _WORTH)):
        attempt.guess = None


def _sweep(attempt: Attempt, x: Array, hurry: bool) -> Sweep | None:
    """Return the function that takes one sweep of the running method, on x in place."""
    rows, q, bounds = attempt.structure.compressed, attempt.q, (attempt.lower, attempt.upper)
    if (step := sweep_steps(rows)) is None:
        attempt.give_up(NEEDS_DIAGONAL)
        return None
    if attempt.method == "psor":
        projected = Projected(rows, q, *bounds, step, split=hurry)
        # Variables on a bound seldom leave it, so three sweeps in four can pass them by.
        return lambda omega, count: projected.sweep(
            x, omega, hurry and count > 4 and count % 4 != 1
        )
    jacobi, z = attempt.method == "modulus-jacobi", x / 2
    if attempt.x0 is not None:  # on a bound, z also carries y
        y = step * attempt.judge.measure(x).y
        z -= np.where(np.clip(x - y, *bounds) == x, y, 0) / 2
    return lambda omega, _: kernels.msplit(*rows, q, *bounds, step, omega, jacobi, z, x)


def _iterate(
    attempt: Attempt, sweep: Sweep, x: Array, omega: float, adapt: bool, limit: int, worth: float
) -> bool:
    """Sweep until x passes, or would need more than `worth` sweeps. Return False on divergence."""
    tol, moves = attempt.options.tol, []
    aim, first, rate, slow = MARGIN * tol, 0.0, 1.0, 0
    for count in range(1, limit + 1):
        residual, move = sweep(omega, count)
        attempt.spend(1, residual)
        first = first or move
        if not move <= 1e40 * first < inf:
            attempt.give_up("the sweeps diverged")
            return False
        # The estimate can stay high on a tiny element of x, so the check also runs now and then.
        resting, due = move <= 0 and count % 4 == 1, count % 201 == 0
        if resting or due or 0 < residual * min(rate, 1) / 4 <= aim:
            checked = settled(attempt.judge, x)
            if checked.passed and (checked.residual <= 2 * MARGIN * tol or resting or due):
                return attempt.keep(checked)
            if resting or checked.residual <= ROUNDED:
                conclude(attempt, checked)
                attempt.give_up("the sweeps came to rest at a point that fails the check")
                return True
            aim = aim if due else min(aim, residual / 4) / 3
        moves.append(move)
        if count % 4 or len(moves) < (3 if worth < inf else 10) / (2 - omega) or min(moves) <= 0:
            continue
        half = len(moves) // 2
        rate, moves = (move / moves[-1 - half]) ** (0.5 / half), []
        slow += residual * min(rate, 1) ** worth > aim
        if slow >= 2 and worth < inf:
            return move <= 1e3 * first
        if adapt:
            omega = _adapted(omega, rate, 1.999 if attempt.method == "psor" else 1.5)
    if attempt.by_name:
        conclude(attempt, attempt.judge.measure(attempt.judge.inside(x)))
    attempt.give_up("the sweeps had not converged", cut_short=True)
    return True


def _adapted(omega: float, rate: float, largest: float) -> float:
    """Return a better relaxation factor, from the rate of convergence seen with this one."""
    if rate > 1.001:
        return max(0.05, 2 - 1.5 * (2 - omega) if omega > 1.2 else 0.7 * omega)
    if omega < 1 or rate >= 1 or rate <= (omega - 1) ** 0.75:
        return omega
    # Young's theory gives the radius of Jacobi's method from that rate, and from it the best omega.
    jacobi = min(1.0, (rate + omega - 1) / (omega * sqrt(rate)))
    return min(2 / (1 + sqrt(1 - jacobi**2)), 2 - (2 - omega) / 3, largest)
