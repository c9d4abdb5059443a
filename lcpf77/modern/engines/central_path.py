"""The point of the interior point method: where it starts, and how it steps.

A small regularisation lets M + diag(z / s) be factored without pivoting. Too little spoils the
factors and too much slows the steps, so it is set again at each step, from the sizes of those two
errors.

References: Mehrotra (1992); Friedlander and Orban (2012); Gondzio (1998) for the warm start.
"""

from math import inf

import numpy as np

from ...core.arrays import Array
from ...linear.updated import factors_for
from ...native import kernels
from .candidates import Task

_DISTANT = 1e6
"""Once equilibrated, a bound this far out is left out of the start."""

_INSIDE = 1.5
"""Mehrotra's start moves the most negative slack or multiplier by this many times its size."""

_MARGIN = 10
"""A warm start keeps this many times its own residual away from the bounds, so as not to jam."""

_LEAST_MARGIN = 1e-4
"""Nearer than this, the active set could hardly change."""

_MOST_MARGIN = 100
"""A start that needs a wider margin is no better than Mehrotra's."""

_START_REGULARISATION = 1e-6
"""That of the least squares problem at the start, which needs no accuracy."""

_FIRST_REGULARISATION = 1e-10
"""That of the first step."""

_LEAST_REGULARISATION = 1e-16
"""Less would change no element."""

_MOST_REGULARISATION = 1e-2
"""With more, a step would no longer be Newton's."""

_RAISE = 30
"""It is multiplied by this if the factors are poor."""

_LOWER = 10
"""It is divided by this if it slows the steps."""

_ACCURACY = 1e-2
"""A step should leave this fraction of the error in y. Ten times that will do."""

_JAMMED = 0.05
"""A step this short has jammed against the bounds."""

_EARLY = 0.1
"""With more than this fraction of the way to go, that is the fault of the start."""

_LIFT = 100
"""The slacks or the multipliers then rise by this many times their median."""

_LIFTS = 5
"""So many lifts span ten powers of ten."""

_REFINEMENTS = 2
"""If so many refinements do not make a step accurate, new factors are the better remedy."""

_UNIT_ROUNDOFF = 1e-16
"""About one rounding of a double."""

_CLEAR = 1e3
"""If one of a slack and its multiplier is this many times the other, the other ends as 0."""


class Path:
    """The point, equilibrated so that q is about 1, with the slacks and multipliers of GAPS."""

    def __init__(self, task: Task, regularisation: float = _FIRST_REGULARISATION) -> None:
        self.steps = 0
        self.best: Array | None = None
        """The best point so far, in the caller's units."""
        self._task = task
        self._factors = factors_for(task.structure)
        self._regularisation = regularisation
        self._to_go = 1.0
        """The fraction of the first residual that the steps have left."""
        self._lifts = 0
        self._live = task.lower < task.upper

        rows, columns = task.structure.scaling
        origin = np.clip(0.0, task.lower, task.upper)
        unit = np.abs(rows * task.q).mean() or np.abs(origin / columns).mean() or 1.0
        self._rows = self._live * rows / unit
        self._unscale = unit / rows
        self._columns = columns * unit
        self._weights = 1 / (rows * columns)
        self._x = origin / self._columns

        low = np.flatnonzero(self._live & np.isfinite(task.lower))
        high = np.flatnonzero(self._live & np.isfinite(task.upper))
        self._owner = np.concatenate([low, high]).astype(np.int32)
        self._levels = np.concatenate([task.lower[low], task.upper[high]])
        m = len(self._owner)
        table = np.zeros(8 * m + 1)  # f2py takes no empty array
        self._pairs = m, np.append(self._owner, np.int32(0)), table
        sign, bound, self._s, self._z, _, _, self._ds, self._dz = table[:-1].reshape(8, m)
        sign[:] = np.repeat([1.0, -1.0], [len(low), len(high)])
        bound[:] = self._levels / self._columns[self._owner]
        self._sign = sign
        self._bound = bound

    def start(self) -> bool:
        """Mehrotra's start: a least squares point, moved well inside. False if there is none."""
        s = self._s
        z = self._z
        n = len(self._x)
        to_bound = self._bound - self._x[self._owner]
        near = np.abs(to_bound) < _DISTANT
        springs = np.bincount(self._owner, near, n) + _START_REGULARISATION
        if not self._factors.factor(self._live, springs * self._weights):
            return False
        pull = np.bincount(self._owner, np.where(near, to_bound, 0.0), n)
        self._x += self._solve(pull - self._evaluated()[0])

        s[:] = self._slacks()
        z[:] = -s * near
        s -= _INSIDE * s.min(initial=0.0)
        z -= _INSIDE * z.min(initial=0.0)
        half_product = s[near] @ z[near] / 2
        sum_of_s = s[near].sum() or 1
        s += max(half_product / (z[near].sum() or 1), 1.0)
        z += max(half_product / sum_of_s, 1.0)
        z[~near] = (s[near] @ z[near] + 1) / max(near.sum(), 1) / s[~near]
        return True

    def start_near(self, x0: Array) -> bool:
        """Start at x0, with every product s z equal. Return False if x0 is too far off to help."""
        task = self._task
        self._x = x = np.clip(x0, task.lower, task.upper) / self._columns
        y, _ = self._evaluated()
        residual = x - np.clip(x - y, task.lower / self._columns, task.upper / self._columns)
        margin = max(_MARGIN * np.sqrt(np.mean(residual**2)), _LEAST_MARGIN)
        s = self._slacks()
        z = self._sign * y[self._owner]
        larger = np.maximum(np.maximum(s, z), margin)
        smaller = margin**2 / larger
        self._s[:] = np.where(s >= z, larger, smaller)
        self._z[:] = np.where(s >= z, smaller, larger)
        return bool(margin < _MOST_MARGIN)

    def measure(self) -> tuple[float, float]:
        """Return the error, relative to the rows' mean size; and x'y, relative to x'Mx and x'q."""
        y, size = self._evaluated()
        self._dual, self._diagonal, found = kernels.gaps(*self._pairs, self._x, y, size)
        dual, slack, self._mu, mean_size, mean_x, gap, terms = found.tolist()
        if not terms < inf:
            return inf, inf
        rounding = 1e3 * _UNIT_ROUNDOFF * (1 + mean_size)
        self._need = _ACCURACY * max(dual, self._mu / 10 / max(1.0, mean_x), rounding)
        linear = self._x @ (self._rows * self._task.q)
        quadratic = self._x @ y - linear
        gap = (abs(gap) - _UNIT_ROUNDOFF * terms) / (1 + abs(linear) + abs(quadratic))
        return max(dual, slack, self._mu) / (1 + mean_size), gap

    def step(self) -> bool:
        """Take a predictor and a corrector step. Return False if no factors would do."""
        dx = None
        while dx is None:
            if self._regularisation >= _MOST_REGULARISATION:
                return False
            dx = self._direction()
        length, _ = kernels.reach(*self._pairs, dx)
        self.steps += 1
        if length < _JAMMED and self._to_go > _EARLY and self._lifts < _LIFTS:
            self._lift()
            return True
        self._to_go *= 1 - length
        self._x += length * dx
        self._s += length * self._ds
        self._z += length * self._dz
        return True

    def _lift(self) -> None:
        """Raise the slacks if multipliers blocked the step, or the reverse.

        The start was then too near the bounds, as on a stiff beam whose x dwarfs its load.
        """
        slacks_blocked = (self._ds / self._s).min() < (self._dz / self._z).min()
        other = self._z if slacks_blocked else self._s
        other += _LIFT * np.median(other)
        self._lifts += 1

    def point(self, snapped: bool) -> Array:
        """Return x in the caller's units, perhaps with what is closing on a bound put on it."""
        x = self._columns * self._x
        if snapped:
            s = self._s
            z = self._z
            # Where their sizes do not tell, the one that the last step shrank more is going to 0.
            slack_shrank_more = self._ds * z < self._dz * s
            active = (s * _CLEAR < z) | (slack_shrank_more & (s < _CLEAR * z))
            x[self._owner[active]] = self._levels[active]
        return x

    def _direction(self) -> Array | None:
        """Return the step, or None if the factors are too poor. Adapt the regularisation."""
        diagonal = self._diagonal + self._regularisation
        if self._factors.factor(self._live, diagonal * self._weights):
            predictor = self._solve(kernels.aim(*self._pairs, self._dual, 0.0, 0.0))
            _, mu = kernels.reach(*self._pairs, predictor)
            sigma_mu = mu * min(mu / self._mu, 1.0) ** 2 if self._mu else 0.0
            dx, error = self._refined(
                kernels.aim(*self._pairs, self._dual, sigma_mu, 1.0), diagonal
            )
            bias = self._regularisation * np.abs(dx).max()
            if error <= max(10 * self._need, bias / 10) < inf:
                if bias > max(self._need, _LOWER**2 * error):
                    self._regularisation = max(self._regularisation / _LOWER, _LEAST_REGULARISATION)
                return dx
        self._regularisation *= _RAISE
        return None

    def _slacks(self) -> Array:
        return self._sign * (self._x[self._owner] - self._bound)

    def _evaluated(self) -> tuple[Array, Array]:
        y, size = kernels.eval(*self._task.structure.rows, self._task.q, self._columns * self._x)
        return self._rows * y, self._rows * size

    def _solve(self, b: Array) -> Array:
        return self._factors.solve(self._unscale * b) / self._columns

    def _refined(self, b: Array, diagonal: Array) -> tuple[Array, float]:
        """Solve for b, and refine while that is needed and pays. Return the error too."""
        zeros = np.zeros(len(b))
        x = zeros
        rest = b
        best = b
        least = inf
        for _ in range(1 + _REFINEMENTS):
            x = x + self._solve(rest)
            product, _ = kernels.eval(*self._task.structure.rows, zeros, self._columns * x)
            rest = b - diagonal * x - self._rows * product
            error = np.abs(rest).max()
            has_paid = error < least / 2
            if error < least:
                best = x
                least = error
            if not has_paid or error <= self._need:
                break
        return best, least
