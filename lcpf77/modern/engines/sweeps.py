"""Matrix splittings: projected SOR, and the modulus-based Jacobi, Gauss-Seidel and SOR methods.

A projected sweep visits each variable in turn, solves its own row for it, and moves it into its
bounds:

    x[i] <- clip(x[i] - omega (Mx + q)[i] / M[i, i], lower[i], upper[i]).

On a symmetric M that is coordinate descent on the energy x'Mx/2 + q'x. So in a finite box
it ends at a solution, whether or not M is definite. The relaxation factor adapts to the rate of
convergence, by Young's theory.

References: Cryer (1971); Bai (2010); Hageman and Young (1981), chapter 9.
"""

from collections.abc import Callable
from math import inf, sqrt

import numpy as np

from ...core.arrays import Array
from ...native import kernels
from .candidates import AT_LIMIT, Candidates, Point, Step, Task
from .projected import AT_REST, NEEDS_DIAGONAL, RESTED, Projected, least_size, sweep_steps

_LIMIT = 100_000
"""The most sweeps by name."""

_WORTH = 80
"""More sweeps than this cost more than multigrid does."""

_CYCLE = 4
"""Variables on a bound seldom leave it, so in `auto` only one sweep in this many visits them."""

_DIVERGED = 1e40
"""A squared step this many times the first has diverged."""

_WINDOW = 10
"""A rate is measured over this many times 1 / (2 - omega) sweeps, in which transients die away."""

_SHORT_WINDOW = 3
"""The same in `auto`, where a rough rate will do."""

_LEAST_OMEGA = 0.05
"""Below this the sweeps stand still."""

_LARGEST_OMEGA = 1.999
"""SOR converges only below 2."""

_LARGEST_MODULUS_OMEGA = 1.5
"""Above this the modulus iteration no longer follows Young's theory."""

_GROWING = 1.001
"""At a higher rate the error grows, and omega is lowered."""

_BACK_OFF = 0.7
"""It is then multiplied by this factor; or, if it is overrelaxed, 2 - omega is divided by it."""

_OVERRELAXED = 1.2
"""From here on the sweeps are sensitive to 2 - omega, rather than to omega."""

_NEAR_BEST = 0.75
"""A rate below this power of omega - 1 shows that omega is near its best."""

Sweep = Callable[[float, int], tuple[float, float]]
"""Takes omega and the number of the sweep. Returns the estimated residual and the squared step."""


def psor(task: Task) -> Candidates:
    """In `auto`, it sweeps only while that promises an early end."""
    step = sweep_steps(task)
    if step is None:
        return NEEDS_DIAGONAL
    x = task.first_point()
    hurry = not task.alone
    projected = Projected(task.structure.compressed, task.q, task.lower, task.upper, step, hurry)
    projected.least_size = least_size(task, step)

    def sweep(omega: float, count: int) -> tuple[float, float]:
        return projected.sweep(x, omega, hurry and count > _CYCLE and count % _CYCLE != 1)

    return (yield from _iterate(task, sweep, x, _LARGEST_OMEGA, projected.is_at_rest))


def modulus(
    task: Task, jacobi: bool = False, largest: float = _LARGEST_MODULUS_OMEGA
) -> Candidates:
    """Bai's splitting; see MSPLIT. With a `largest` omega of 0, omega stays at 1."""
    step = sweep_steps(task)
    if step is None:
        return NEEDS_DIAGONAL
    x = task.first_point()
    rows = task.structure.compressed
    bounds = task.lower, task.upper
    z = x / 2
    if task.start is not None:  # on a bound, z also carries y
        y = step * kernels.eval(*rows, task.q, x)[0]
        z -= np.where(np.clip(x - y, *bounds) == x, y, 0) / 2

    def sweep(omega: float, _: int) -> tuple[float, float]:
        return kernels.msplit(*rows, task.q, *bounds, step, omega, jacobi, z, x)

    return (yield from _iterate(task, sweep, x, largest, lambda residual: residual <= AT_REST))


def descent(task: Task, limit: int) -> Candidates:
    """Coordinate descent in a finite box. A point is offered when the active set holds still."""
    step = sweep_steps(task)
    if step is None:
        return NEEDS_DIAGONAL
    x = task.first_point()
    sides = np.zeros(0, bool)
    still = 0
    projected = Projected(task.structure.compressed, task.q, task.lower, task.upper, step, False)
    for _ in range(task.limit(limit)):
        residual, _ = projected.sweep(x, 1.0)
        yield Step(1, residual, x)
        before = sides
        sides = np.array([x == task.lower, x == task.upper])
        still = still + 1 if np.array_equal(before, sides) else 0
        if still == _CYCLE:
            yield Point(x.copy(), provisional=True)
        if still >= _CYCLE and not residual > AT_REST:
            return RESTED
    return AT_LIMIT


def _iterate(
    task: Task, sweep: Sweep, x: Array, largest: float, is_at_rest: Callable[[float], bool]
) -> Candidates:
    omega = task.omega or 1.0
    first_move = 0.0
    moves: list[float] = []
    was_slow = False
    reason = AT_LIMIT
    for count in range(1, task.limit(_LIMIT if task.alone else 4 * _WORTH) + 1):
        residual, move = sweep(omega, count)
        first_move = first_move or move
        if not move <= _DIVERGED * first_move < inf:
            x[:] = task.first_point()  # the next engine starts from x
            return "the sweeps diverged"
        # The estimate is that of the point before the sweep, which has since cut it by the rate.
        cut = sqrt(move / moves[-1]) if moves and 0 < move < moves[-1] else 1.0
        yield Step(1, residual * cut, x)
        if count % _CYCLE == 1 and is_at_rest(residual):
            reason = RESTED
            break

        moves.append(move)
        window = (_WINDOW if task.alone else _SHORT_WINDOW) / (2 - omega)
        if count % _CYCLE or len(moves) < window or min(moves) <= 0:
            continue
        half = len(moves) // 2
        rate = (move / moves[-1 - half]) ** (0.5 / half)
        moves = []
        if not task.alone and residual * min(rate, 1) ** _WORTH > task.target:
            # At the best omega the rate is omega - 1, and early rates err on the good side.
            best_rate = _young(omega, rate) - 1 if rate < 1 else 0.0
            if was_slow or residual * best_rate**_WORTH > task.target or _is_unsafe(task):
                return "the sweeps were too slow"
            was_slow = True
        if largest and task.omega is None:
            omega = _adapted(omega, rate, largest)
    if task.alone:
        yield Point(x)
    return reason


def _is_unsafe(task: Task) -> bool:
    """Overrelaxation can spoil x on a nonsymmetric M, which cheap factors would settle anyway."""
    return task.structure.is_narrow and not task.structure.is_symmetric


def _adapted(omega: float, rate: float, largest: float) -> float:
    """Return a better relaxation factor, from the rate of convergence seen with this one."""
    if rate > _GROWING:
        lowered = 2 - (2 - omega) / _BACK_OFF if omega > _OVERRELAXED else _BACK_OFF * omega
        return max(_LEAST_OMEGA, lowered)
    if omega < 1 or rate >= 1 or rate <= (omega - 1) ** _NEAR_BEST:
        return omega
    return min(_young(omega, rate), 2 - (2 - omega) / 3, largest)


def _young(omega: float, rate: float) -> float:
    """Return the best omega, from the spectral radius of Jacobi's method that this rate implies."""
    jacobi = min(1.0, (rate + omega - 1) / (omega * sqrt(rate)))
    return 2 / (1 + sqrt(max(1 - jacobi**2, 0.0)))
