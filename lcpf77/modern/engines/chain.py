"""Brennan and Schwartz's method, for a tridiagonal matrix, which may have a few dense rows too."""

from functools import cached_property

import numpy as np

from ...core.arrays import Array
from ...linear.banded import border_of
from ...linear.structure import Structure
from ...native import kernels
from ...verdict.correction import Step
from ...verdict.judge import REFUSED
from ..attempt import Attempt
from ..finish import conclude, finish

NAME = "brennan-schwartz"

_PASSES = 60
"""A pass from each end usually squares the error in a free boundary, so few are ever needed."""

_STEPS, _HALVINGS = 60, 30
"""The most Newton steps on the border's variables, and the most times that one is halved."""

_SETTLED = 1e-15
"""A step this small, relatively, ends them."""

_SHIFT = 1e-12
"""The proximal term on the border, for when it has no free neighbour and so no slope."""


class Chain:
    def __init__(self, structure: Structure) -> None:
        assert structure.chain
        self.order, self.border, self.band = structure.chain
        self.way = -1
        """The direction that ended the last solve, which is the likelier to end the next."""
        if self.border.size:
            self._rows, self._columns, self._corner = border_of(structure, structure.chain)
            self._sizes = np.abs(self._rows)
            slopes = np.abs(self._columns) / self.band[:, 1]
            self._weights = np.abs(self._corner.diagonal()) + (self._sizes * slopes).sum(axis=1)
            self._weights[self._weights == 0] = 1

    @cached_property
    def is_sure(self) -> bool:
        """Whether CHAIN subtracts nothing from its pivots, as on a dominant Z-matrix."""
        behind, diagonal, ahead = self.band.T
        if self.border.size or max(behind.max(), ahead.max()) > 0:
            return False
        return bool((diagonal + behind >= -ahead).all())

    def solve(
        self, q: Array, lower: Array, upper: Array, x: Array, attempt: Attempt
    ) -> Array | None:
        """Return the solution, found from x, which is overwritten; or None."""
        order = self.order
        inner = q[order], lower[order], upper[order], x[order]
        if self.border.size:
            found = self._bordered(*inner, [v[self.border] for v in (q, lower, upper, x)], attempt)
            x[self.border] = 0 if found is None else found
        else:
            found = x if self._passes(*inner, attempt) else None
        if not isinstance(order, slice):
            x[order] = inner[3]
        return None if found is None else x

    def _passes(self, q: Array, lower: Array, upper: Array, x: Array, attempt: Attempt) -> bool:
        for _ in range(min(_PASSES, attempt.left)):
            wrong = kernels.chain(self.band, q, lower, upper, self.way, x)
            attempt.spend(1)
            if not wrong:
                return True
            self.way = -self.way
        return False

    def _bordered(
        self, q: Array, lower: Array, upper: Array, x: Array, border: list[Array], attempt: Attempt
    ) -> Array | None:
        """Take Newton steps on the border's variables z, and solve the chain exactly for each z."""
        load, low, high, z = border

        def error(z: Array) -> tuple[Array, float]:
            if not self._passes(q + z @ self._columns, lower, upper, x, attempt):
                return z, np.inf
            y = self._rows @ x + self._corner @ z + load
            moves = np.clip(y / self._weights, z - high, z - low)
            return y, float(moves @ (self._weights * moves))

        y, wrong = error(z)
        for _ in range(_STEPS):
            if not 0 < wrong < np.inf:
                break
            room = np.where((x > lower) & (x < upper), np.inf, 0.0)
            slopes = np.zeros_like(self._columns)
            for column, slope in zip(self._columns, slopes):
                kernels.chain(self.band, column, -room, room, self.way, slope)
            jacobian = self._corner + self._rows @ slopes.T
            flat = np.abs(jacobian.diagonal()) < _SHIFT * self._weights
            jacobian += np.diag(self._weights * np.where(flat, _SHIFT, 0.0))
            step = kernels.dfirst(jacobian, y, low - z, high - z, attempt.judge.tols * [1, 0, 1])[0]
            size = self._sizes @ np.abs(x) + np.abs(self._corner) @ np.abs(z) + np.abs(load)
            if (np.abs(jacobian @ step) <= _SETTLED * size).all():
                break
            for halved in range(_HALVINGS):
                trial = np.clip(z + step, low, high)
                y, now = error(trial)
                if now < wrong:
                    break
                if np.abs(step).max() <= _SETTLED * np.abs(z).max() or not np.isfinite(now):
                    return trial if np.isfinite(now) else None
                step /= 2 ** (1 + halved // 2)
            else:
                return trial
            z, wrong = trial, now
        return z if wrong < np.inf else None


def solve(attempt: Attempt) -> None:
    attempt.method = NAME
    if not attempt.structure.chain:
        attempt.give_up("M is not tridiagonal with a positive diagonal, in any order")
        return
    chain: Chain = attempt.workshop.keep(Chain)
    attempt.give_up("the passes had not settled", cut_short=True)
    x = attempt.guess = attempt.start()
    if chain.solve(attempt.q, attempt.lower, attempt.upper, x, attempt) is None:
        attempt.keep(attempt.judge.measure(attempt.judge.inside(x)))
        attempt.guess = None
        return
    attempt.give_up("the passes settled on a point that fails the check")
    checked = attempt.judge.measure(x)

    attempt.guess = None
    if checked.passed:
        attempt.keep(checked)
        return
    step = Step(
        lambda y, low, high: chain.solve(y, low, high, np.zeros(len(y)), attempt), chain.is_sure
    )
    if checked.outcome == REFUSED:
        finish(attempt, x, step)
    else:
        conclude(attempt, checked, step)
