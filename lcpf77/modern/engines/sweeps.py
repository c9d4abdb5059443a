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
"""The most sweeps of a method that was picked by name, unless max_iter says otherwise."""

_WORTH = 60
"""More sweeps than this cost more than multigrid does."""

_CYCLE = 4
"""Variables on a bound seldom leave it, so in a hurry only one sweep in this many visits them."""

_DUE = 50 * _CYCLE + 1
"""The estimate can stay high on a tiny element of x, so the check also runs this often."""

_OVERESTIMATE = 4
"""About how far a sweep's estimate of the residual lies above the residual."""

_DIVERGED, _WANDERED = 1e40, 1e3
"""A squared step this many times the first has diverged; or left no point worth going on from."""

_HASTY_WINDOW, _WINDOW = 3, 10
"""A rate is measured over this many times 1 / (2 - omega) sweeps, in which transients die away."""

_LARGEST_OMEGA = {"psor": 1.999, "modulus-sor": 1.5}
_LEAST_OMEGA = 0.05
"""Outside these, the sweeps either stand still or no longer follow Young's theory."""

_GROWING, _BACK_OFF, _OVERRELAXED = 1.001, 0.7, 1.2
"""At a rate above the first, omega backs off: by the second, or from 2 if it is above the third."""

_NEAR_BEST = 0.75
"""A rate below this power of omega - 1 shows that omega is near its best (Hageman and Young)."""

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
        return lambda omega, count: projected.sweep(
            x, omega, hurry and count > _CYCLE and count % _CYCLE != 1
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
        if not move <= _DIVERGED * first < inf:
            attempt.give_up("the sweeps diverged")
            return False
        resting, due = move <= 0 and count % _CYCLE == 1, count % _DUE == 0
        if resting or due or 0 < residual * min(rate, 1) / _OVERESTIMATE <= aim:
            checked = settled(attempt.judge, x)
            if checked.passed and (checked.residual <= 2 * MARGIN * tol or resting or due):
                return attempt.keep(checked)
            if resting or checked.residual <= ROUNDED:
                conclude(attempt, checked)
                attempt.give_up("the sweeps came to rest at a point that fails the check")
                return True
            aim = aim if due else min(aim, residual / _OVERESTIMATE) / 3
        moves.append(move)
        window = (_HASTY_WINDOW if worth < inf else _WINDOW) / (2 - omega)
        if count % _CYCLE or len(moves) < window or min(moves) <= 0:
            continue
        half = len(moves) // 2
        rate, moves = (move / moves[-1 - half]) ** (0.5 / half), []
        slow += residual * min(rate, 1) ** worth > aim
        if slow >= 2 and worth < inf:
            return move <= _WANDERED * first
        if adapt:
            omega = _adapted(omega, rate, _LARGEST_OMEGA[attempt.method])
    if attempt.by_name:
        conclude(attempt, attempt.judge.measure(attempt.judge.inside(x)))
    attempt.give_up("the sweeps had not converged", cut_short=True)
    return True


def _adapted(omega: float, rate: float, largest: float) -> float:
    """Return a better relaxation factor, from the rate of convergence seen with this one."""
    if rate > _GROWING:
        return max(
            _LEAST_OMEGA, 2 - (2 - omega) / _BACK_OFF if omega > _OVERRELAXED else _BACK_OFF * omega
        )
    if omega < 1 or rate >= 1 or rate <= (omega - 1) ** _NEAR_BEST:
        return omega
    # Young's theory gives the radius of Jacobi's method from that rate, and from it the best omega.
    jacobi = min(1.0, (rate + omega - 1) / (omega * sqrt(rate)))
    return min(2 / (1 + sqrt(1 - jacobi**2)), 2 - (2 - omega) / 3, largest)
