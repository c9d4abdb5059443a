"""Brennan and Schwartz's method, for a tridiagonal matrix, which may have a few dense rows too.

A pass eliminates along the diagonal, so that x[i] = a[i] + b[i] x[i+1], and projects each x[i] onto
its bounds on the way back; see BRENAN. On an M-matrix, passes from each end in turn rise to the
solution.

The variables z of the dense rows are a border. For each z the tridiagonal problem gives x(z), and
damped Newton steps solve the small problem in z, whose Jacobian is the Schur complement

    S = M[z, z] - M[z, F] inverse(M[F, F]) M[F, z].

Reference: Brennan and Schwartz (1977).
"""

from collections.abc import Generator

import numpy as np

from ...core.arrays import Array
from ...linear.tridiagonal import PASSES, TridiagonalFactors
from ...native import kernels
from .candidates import AT_LIMIT, Candidates, Point, Step, Task

_LIMIT = 2000
"""The most passes in all, which serve some hundreds of Newton steps on the border."""

_HALVINGS = 30
"""The most times that a Newton step is shortened."""

_SETTLED = 1e-15
"""A step this small, relatively, is the last."""

_SHIFT = 1e-12
"""The proximal term on the border, for when it has no free neighbour and so no slope."""

_BORDER_TOLS = kernels.settol(1e-9, 0.0)
"""The small problem of a Newton step is solved to the default tolerance."""


def brennan_schwartz(task: Task) -> Candidates:
    if not task.structure.tridiagonal:
        return "M is not tridiagonal with a positive diagonal, in any order"
    passes = _Passes(task)
    x = task.first_point()
    settled = yield from passes.settle(x)
    if not settled:
        yield Step(0, None, x)
        return "the passes did not settle" if passes.left else AT_LIMIT
    yield Point(x)
    return "the passes settled on a point that fails the test"


class _Passes:
    def __init__(self, task: Task) -> None:
        self.task = task
        self.matrix: TridiagonalFactors = task.cache.keep(TridiagonalFactors)
        self.left = task.limit(_LIMIT)
        self.q = task.q[self.matrix.order]
        self.lower = task.lower[self.matrix.order]
        self.upper = task.upper[self.matrix.order]

    def settle(self, x: Array) -> Generator[Step, None, bool]:
        """Overwrite x, and return whether the passes settled."""
        order = self.matrix.order
        border = self.matrix.border
        inner = x[order]
        if border.size:
            x[border], settled = yield from self._with_border(inner, x[border])
        else:
            settled = yield from self._along_band(self.q, inner)
        x[order] = inner
        return settled

    def _along_band(self, q: Array, x: Array) -> Generator[Step, None, bool]:
        matrix = self.matrix
        for _ in range(min(PASSES, self.left)):
            wrong = kernels.brenan(matrix.band, q, self.lower, self.upper, matrix.direction, x)
            self.left -= 1
            yield Step(1)
            if not wrong:
                return True
            matrix.direction = -matrix.direction
        return False

    def _with_border(self, x: Array, z: Array) -> Generator[Step, None, tuple[Array, bool]]:
        """Return the border's variables. Each step must lower their natural residual."""
        matrix = self.matrix
        load = self.task.q[matrix.border]
        low = self.task.lower[matrix.border]
        high = self.task.upper[matrix.border]
        sizes = np.abs(matrix.rows)
        eliminated = (sizes * np.abs(matrix.columns) / matrix.band[:, 1]).sum(axis=1)
        weights = np.abs(matrix.corner.diagonal()) + eliminated
        weights[weights == 0] = 1

        step = np.zeros(len(z))
        least = np.inf
        halvings = 0
        while halvings < _HALVINGS:
            trial = np.clip(z + step, low, high)
            if not (yield from self._along_band(self.q + trial @ matrix.columns, x)):
                return trial, False
            y = matrix.rows @ x + matrix.corner @ trial + load
            natural = np.clip(y / weights, trial - high, trial - low)
            residual = natural @ (weights * natural)
            if not residual < least:
                if not np.abs(step).max() > _SETTLED * np.abs(z).max():
                    break
                step /= 2 ** (1 + halvings // 2)
                halvings += 1
                continue

            z = trial
            least = residual
            halvings = 0
            schur = self._schur(x, weights)
            step = kernels.dfast(schur, y, low - z, high - z, _BORDER_TOLS)[0]
            size = sizes @ np.abs(x) + np.abs(matrix.corner) @ np.abs(z) + np.abs(load)
            if (np.abs(schur @ step) <= _SETTLED * size).all():
                break
        return trial, True

    def _schur(self, x: Array, weights: Array) -> Array:
        free = (x > self.lower) & (x < self.upper)
        slopes = self.matrix.responses(np.where(free, np.inf, 0.0))
        schur = self.matrix.corner + self.matrix.rows @ slopes.T
        flat = np.abs(schur.diagonal()) < _SHIFT * weights
        return schur + np.diag(_SHIFT * weights * flat)
