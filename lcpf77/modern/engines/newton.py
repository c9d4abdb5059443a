"""The accelerated fixed point method. NEWTON steers it, and asks for the linear algebra."""

import numpy as np

from ...core.arrays import Array
from ...native import interruptible, kernels
from ..attempt import Attempt
from ..finish import ACCURATE, finish

_FACTOR, _BETTER, _SOLVE, _HELD, _FREE, _OFFER = range(1, 7)
"""NEWTON's tasks."""

_EPS, _DUE, _PIVOT, _ATOL, _WORST, _RESIDUAL, _TRUST = 0, 1, 2, 3, 4, 5, 7
_CAREFUL, _WAIT, _STEPS = 0, 2, 5
"""The slots of its real and its integer state."""

_COLD = 1e-2
"""The first proximal term, when the signs are far from settled."""

_HASTY = 1e-7
"""A step with a larger error than this needs better factors."""

_PATIENCE = 3
"""In `auto`, after this many steps with no fewer wrong signs, the next engine does better."""

_LIMIT = 10_000


def solve(attempt: Attempt) -> None:
    attempt.method, structure = "newton", attempt.structure
    x = attempt.start() if attempt.guess is None else attempt.guess
    calm = attempt.x0 is not None
    if structure.is_dense and not calm and attempt.left > 0:
        weights, omega, _ = kernels.survey(structure.M)
        if omega:
            arguments = structure.M, attempt.q, attempt.lower, attempt.upper, weights, omega, x
            calm = interruptible(10 * structure.n**2, kernels.guess, *arguments)
    limit = attempt.allow(_LIMIT if attempt.by_name else 50 + structure.n // 8)
    attempt.guess = None
    steps(attempt, x, 0.0 if calm else _COLD, limit)


def steps(attempt: Attempt, x: Array, eps: float, limit: int) -> None:
    """Take at most `limit` steps from x, which is overwritten, and offer what they lead to."""
    structure, factors, q = attempt.structure, attempt.workshop.factors, attempt.q
    n, lower, upper, M = len(x), attempt.lower, attempt.upper, structure.M
    y, vectors, sides = np.zeros(n), np.zeros((3, n)), np.zeros((2, n), np.int32)
    reals, state, task = np.zeros(8), np.zeros(6, np.int32), 0
    size, weights, centre = vectors
    weights[:], reals[[_EPS, _DUE, _ATOL]] = (
        structure.weights,
        (eps, _COLD, attempt.options.atol / 2),
    )
    listed: dict[int, np.ndarray] = {}

    def evaluate(which: int) -> None:
        if structure.is_dense:
            if listed[which].size:
                kernels.rowsum(M, q, x, listed[which], y, size)
        elif which == _HELD:
            y[:], size[:] = kernels.eval(*structure.rows, q, x)

    attempt.give_up("Newton's steps broke down")
    while (
        task := kernels.newton(lower, upper, x, y, vectors, sides, reals, state, task)
    ) <= _OFFER:
        if task == _FACTOR and state[_STEPS] > 1:
            attempt.guess = centre
            attempt.spend(1, max(reals[_WORST], reals[_RESIDUAL]))
        if task in (_FACTOR, _BETTER):
            if state[_STEPS] > limit or (state[_WAIT] > _PATIENCE and not attempt.by_name):
                attempt.give_up("Newton's steps had not converged", cut_short=True)
                break
            free = sides[0] == 0
            if structure.is_dense:
                for which, rows in ((_FREE, free), (_HELD, ~free)):
                    listed[which] = np.flatnonzero(rows).astype(np.int32) + np.int32(1)
            if task == _BETTER:
                factors.distrust()
            shift = reals[_EPS] * weights
            if not (
                factors.factor(free, shift) or factors.distrust() and factors.factor(free, shift)
            ):
                break
            reals[_PIVOT], reals[_TRUST] = (
                factors.least_pivot(),
                _HASTY if factors.hasty else np.inf,
            )
            y[:] = q
            if x.any():
                evaluate(_FREE if structure.is_dense else _HELD)
        elif task == _SOLVE:
            y[:] = factors.solve(y)
        elif task == _OFFER:
            checked = attempt.judge.measure(x.copy())
            if (attempt.keep(checked) and checked.residual <= ACCURATE) or finish(
                attempt, checked.x
            ):
                attempt.iterations += 1
                return
            if attempt.noisy:
                return
        else:
            evaluate(task)
    attempt.guess = None
    if not finish(attempt, centre):
        attempt.refute_along(centre)
