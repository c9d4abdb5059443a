"""The accelerated fixed point method. NEWTON steers it, and asks for the linear algebra."""

import numpy as np

from ...core.arrays import Array
from ...native import interruptible, kernels
from ..attempt import Attempt
from ..finish import finish, is_accurate

_FACTOR, _BETTER, _SOLVE, _HELD, _FREE, _OFFER = range(1, 7)
"""NEWTON's tasks."""

_EPS, _DUE, _PIVOT, _ATOL, _WORST, _RESIDUAL, _TRUST = 0, 1, 2, 3, 4, 5, 7
_WAIT, _WRONG, _STEPS = 2, 4, 5
"""The slots of its real and its integer state."""

_COLD, _WARM = 1e-2, 1e-4
"""The proximal term while the signs are far from settled; and if a warm start proves singular."""

_ROUGH = 1e-5
"""With a proximal term this large, single precision is enough for a step."""

_HASTY, _HASTY_ROUGH = 1e-7, 2e-2
"""A step with a larger error than this needs better factors; and the same for a rough step."""

_PATIENCE = 3
"""After this many steps with no fewer wrong signs, the next engine does better on a sparse M.
On a dense one each of its steps costs ten of these."""

_LIMIT, _AUTO_LIMIT = 10_000, 100
"""The most steps by name, and in `auto`: about what the interior point method costs."""


def solve(attempt: Attempt) -> None:
    attempt.method, structure = "newton", attempt.structure
    x = attempt.start() if attempt.guess is None else attempt.guess
    calm = attempt.x0 is not None or attempt.guess is not None
    if structure.is_dense and not calm and attempt.left > 0:
        weights, omega, _ = structure.survey
        if omega:
            arguments = structure.M, attempt.q, attempt.lower, attempt.upper, weights, omega, x
            calm = interruptible(10 * structure.n**2, kernels.guess, *arguments)
    steps = _Steps(attempt, x, 0.0 if calm else _COLD)
    attempt.guess = steps.centre
    attempt.give_up("Newton's steps broke down")
    ended = steps.take(attempt.allow(_LIMIT if attempt.by_name else _AUTO_LIMIT))
    attempt.guess = None
    if not (ended or finish(attempt, steps.centre, brief=not attempt.by_name)):
        attempt.refute_along(steps.centre)


class _Steps:
    """NEWTON's state, and the tasks that it asks for."""

    def __init__(self, attempt: Attempt, x: Array, eps: float) -> None:
        self.attempt, self.structure, n = attempt, attempt.structure, len(x)
        self.x, self.y, self.vectors = x, np.zeros(n), np.zeros((3, n))
        self.size, self.weights, self.centre = self.vectors
        self.weights[:] = self.structure.weights
        self.sides, self.state = np.zeros((2, n), np.int32), np.zeros(7, np.int32)
        self.reals = np.zeros(8)
        due = _COLD if attempt.x0 is None else _WARM
        self.reals[[_EPS, _DUE, _ATOL]] = eps, due, attempt.options.atol / 2

    def take(self, limit: int) -> bool:
        """Take at most `limit` steps. Return whether they ended on as good a point as any."""
        attempt, state, reals, task = self.attempt, self.state, self.reals, 0
        hurried = not (attempt.by_name or self.structure.is_dense)
        data = attempt.lower, attempt.upper, self.x, self.y, self.vectors, self.sides, reals, state
        while (task := kernels.newton(*data, task)) <= _OFFER:
            if task == _FACTOR:
                if state[_STEPS] > limit or (hurried and state[_WAIT] > _PATIENCE):
                    attempt.give_up("Newton's steps had not converged", cut_short=True)
                    return False
                attempt.spend(
                    1, max(reals[_WORST], reals[_RESIDUAL]) if state[_STEPS] > 1 else None
                )
            if task in (_FACTOR, _BETTER):
                if not self._factor(task == _BETTER):
                    return False
            elif task == _SOLVE:
                self.y[:] = attempt.workshop.factors.solve(self.y)
            elif task != _OFFER:
                self._evaluate(task)
            elif self._offer() or attempt.noisy:
                return True
        return False

    def _factor(self, better: bool) -> bool:
        factors, eps, free = self.attempt.workshop.factors, self.reals[_EPS], self.sides[0] == 0
        arguments = free, eps * self.weights, (rough := self.structure.is_dense and eps >= _ROUGH)
        if better:
            factors.distrust()
        if not (factors.factor(*arguments) or (factors.distrust() and factors.factor(*arguments))):
            return False
        self.reals[_PIVOT] = factors.least_pivot()
        self.reals[_TRUST] = np.inf if not factors.hasty else _HASTY_ROUGH if rough else _HASTY
        self.y[:] = self.attempt.q
        if self.x.any():
            self._evaluate(_FREE if self.structure.is_dense else _HELD)
        return True

    def _evaluate(self, which: int) -> None:
        """Evaluate the held or the free rows. A sparse matrix does all when asked for the held."""
        if self.structure.is_dense:
            rows = np.flatnonzero((self.sides[0] == 0) == (which == _FREE)).astype(np.int32) + 1
            if rows.size:
                kernels.rowsum(self.structure.M, self.attempt.q, self.x, rows, self.y, self.size)
        elif which == _HELD:
            self.y[:], self.size[:] = kernels.eval(*self.structure.rows, self.attempt.q, self.x)

    def _offer(self) -> bool:
        attempt, judge, x = self.attempt, self.attempt.judge, self.x.copy()
        if not self.state[_WRONG] and attempt.q is judge.problem.q:
            checked = judge.weigh(x, self.y.copy(), self.size.copy())
            if checked.passed and is_accurate(attempt, checked):
                return attempt.keep(checked)
        return finish(attempt, x)
