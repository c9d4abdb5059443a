"""Mehrotra's predictor-corrector method, on the KKT conditions of the bounds.

Each finite bound has a slack and a multiplier, both kept positive. A step is Newton's towards the
point where their products equal sigma mu, and needs factors of M plus a positive diagonal. On a
monotone M the number of steps hardly depends on conditioning or rank.

A small regularisation lets the matrix be factored without pivoting. Too little spoils the factors
and too much slows the steps, so it is set again at each step, from the sizes of those two errors.

References: Mehrotra (1992); Wright (1997); Friedlander and Orban (2012).
"""

from math import inf

import numpy as np

from ...core.arrays import Array
from ...linear.updated import factors_for
from ...native import kernels
from .candidates import AT_LIMIT, Candidates, Point, Step, Task

_LIMIT = 200
"""The most steps. A monotone problem seldom takes a third of them."""

_DISTANT = 1e6
"""Once equilibrated, a bound this far out is left out of the start."""

_START_REG, _FIRST_REG, _LEAST_REG, _MOST_REG = 1e-6, 1e-10, 1e-16, 1e-2
"""The regularisation: for the start, for the first step, and its limits."""

_RAISE, _LOWER = 30, 10
"""What it is multiplied by if the factors are poor, and divided by if it slows the steps."""

_ACCURACY = 1e-2
"""A step should leave this share of the error in y. Ten times that will do."""

_JAM, _EARLY, _LIFT, _LIFTS = 0.05, 0.1, 100, 5
"""A step this short, with this share of the way still to go, shows that the start was too near the
bounds. If multipliers blocked it, the slacks rise by this factor, or the reverse; so many times."""

_REFINEMENTS = 2
"""If so many refinements do not make a step accurate, new factors are the better remedy."""

_PROGRESS, _PATIENCE, _LATE_PATIENCE, _LATE = 0.7, 25, 5, 1e-12
"""The error must fall to this share in so many steps; and in fewer, once it is as low as this."""

_FIRST_OFFER, _NEXT_OFFER = 1e-9, 1e-2
"""The error at which the point is first offered, and by what it must fall before the next time."""

_GAP = 0.1
"""The weight of the duality gap. Large multipliers can keep it open when the error is tiny."""

_ROUNDING, _SPENT = 1e-16, 1e-24
"""One rounding; and an error so small that the active set can get no clearer."""

_SNAP = 3e-4
"""Below this error, the point shows which variables will end on their bounds."""

_CLEAR = 1e3
"""If one of a slack and its multiplier is this many times the other, the other ends as 0."""

_SIGN, _BOUND, _SLACK, _Z, _DS, _DZ = 0, 1, 2, 3, 6, 7
"""Some of the columns of GAPS's P."""


def interior(task: Task) -> Candidates:
    path, least, offer, stalled, best = _Path(task), inf, _FIRST_OFFER, 0, None
    mark, reason = inf, "the interior point method did not converge"
    if not path.start():
        return reason
    for _ in range(task.limit(_LIMIT)):
        error, gap = path.measure()
        mark, stalled = (error, 0) if error < _PROGRESS * mark else (mark, stalled + 1)
        if (merit := max(error, _GAP * gap)) < least:
            least, best = merit, path.point(snapped=error < _SNAP)
            if merit < offer:
                yield Point(best, provisional=True)
                offer = _NEXT_OFFER * merit
        patience = _LATE_PATIENCE if least < _LATE else _PATIENCE
        if stalled > patience or not _SPENT < error < inf or not path.step():
            break
        yield Step(0, None, best)
        yield Step(1, min(error, 1.0))
    else:
        reason = AT_LIMIT
    if best is not None:
        yield Point(best)
        yield Point(path.point(snapped=False))  # on an infeasible problem, this has run off
    return reason


class _Path:
    """The point, equilibrated so that q is about 1, with the slacks and multipliers of GAPS."""

    def __init__(self, task: Task) -> None:
        self.task, self.rows = task, task.structure.rows
        self.factors = factors_for(task.structure)
        r, c = task.structure.scaling
        self.live = task.lower < task.upper
        origin = np.clip(0.0, task.lower, task.upper)
        unit = np.abs(r * task.q).mean() or np.abs(origin / c).mean() or 1.0
        self.r, self.c, self.weights = self.live * r / unit, c * unit, 1 / (r * c)
        self.unscale, self.x = unit / r, origin / self.c
        low, high = (np.flatnonzero(self.live & np.isfinite(b)) for b in (task.lower, task.upper))
        self.owner, self.m = np.concatenate([low, high]).astype(np.int32), len(low) + len(high)
        self.levels = np.concatenate([task.lower[low], task.upper[high]])
        self.flat = np.zeros(8 * self.m + 1)
        self.pairs = self.flat[:-1].reshape(8, self.m)
        self.pairs[_SIGN] = np.repeat([1.0, -1.0], [len(low), len(high)])
        self.pairs[_BOUND] = self.levels / self.c[self.owner]
        self.arguments = self.m, np.append(self.owner, np.int32(0)), self.flat
        self.regularisation, self.to_go, self.lifts = _FIRST_REG, 1.0, 0

    def start(self) -> bool:
        """Mehrotra's start: a least squares point, moved well inside. False if there is none."""
        (sign, bound, s, z), x, owner, n = self.pairs[:4], self.x, self.owner, len(self.x)
        near = np.abs(bound - x[owner]) < _DISTANT
        if not self.factors.factor(
            self.live, (np.bincount(owner, near, n) + _START_REG) * self.weights
        ):
            return False
        pull = np.bincount(owner, np.where(near, bound - x[owner], 0.0), n)
        x += self._solve(pull - self._evaluated()[0])
        s[:] = sign * (x[owner] - bound)
        z[:] = -s * near
        for v in (s, z):
            v -= 1.5 * v.min(initial=0.0)
        product = s[near] @ z[near]
        for v, rise in [(v, product / 2 / (w[near].sum() or 1)) for v, w in ((s, z), (z, s))]:
            v += max(rise, 1.0)
        z[~near] = (s[near] @ z[near] + 1) / max(near.sum(), 1) / s[~near]
        return True

    def measure(self) -> tuple[float, float]:
        """Return the error, beside the mean size of the rows; and x'y, beside x'Mx and x'q."""
        y, size = self._evaluated()
        self.dual, self.d, found = kernels.gaps(*self.arguments, self.x, y, size)
        dual, slack, self.mu, size, x, gap, extent = found.tolist()
        self.need = _ACCURACY * max(dual, self.mu / 10 / max(1.0, x), 1e3 * _ROUNDING * (1 + size))
        linear = self.x @ (self.r * self.task.q)
        gap = (abs(gap) - _ROUNDING * extent) / (1 + abs(linear) + abs(self.x @ y - linear))
        return max(dual, slack, self.mu) / (1 + size) + 0 * extent, gap

    def step(self) -> bool:
        """Take a predictor and a corrector step. Return False if no factors would do."""
        while self.regularisation < _MOST_REG:
            diagonal = self.d + self.regularisation
            if self.factors.factor(self.live, diagonal * self.weights):
                dx = self._solve(kernels.aim(*self.arguments, self.dual, 0.0, 0.0))
                mean = kernels.reach(*self.arguments, dx)[1]
                sigma_mu = mean * min(mean / self.mu, 1.0) ** 2 if self.mu else 0.0
                b = kernels.aim(*self.arguments, self.dual, sigma_mu, 1.0)
                dx, error = self._refined(b, diagonal)
                bias = self.regularisation * np.abs(dx).max()
                if error <= max(10 * self.need, bias / 10) < inf:
                    break
            self.regularisation *= _RAISE
        else:
            return False
        if bias > max(self.need, _LOWER**2 * error):
            self.regularisation = max(self.regularisation / _LOWER, _LEAST_REG)
        length = kernels.reach(*self.arguments, dx)[0]
        both = self.pairs[_SLACK : _Z + 1]
        if length < _JAM and self.to_go > _EARLY and self.lifts < _LIFTS:
            other = both[np.argmax((self.pairs[_DS:] / both).min(axis=1))]
            other += _LIFT * np.median(other)
            self.lifts += 1
            return True
        self.to_go *= 1 - length
        self.x += length * dx
        both += length * self.pairs[_DS:]
        return True

    def point(self, snapped: bool) -> Array:
        """Return x in the caller's units, perhaps with what is closing on a bound put on it."""
        x = self.c * self.x
        if snapped:
            s, z, ds, dz = self.pairs[[_SLACK, _Z, _DS, _DZ]]
            # Where their sizes do not tell, the one that the last step shrank more is going to 0.
            active = (s * _CLEAR < z) | ((ds * z < dz * s) & (s < _CLEAR * z))
            x[self.owner[active]] = self.levels[active]
        return x

    def _evaluated(self) -> tuple[Array, Array]:
        y, size = kernels.eval(*self.rows, self.task.q, self.c * self.x)
        return self.r * y, self.r * size

    def _solve(self, b: Array) -> Array:
        return self.factors.solve(self.unscale * b) / self.c

    def _refined(self, b: Array, diagonal: Array) -> tuple[Array, float]:
        """Solve for b, and refine while that is needed and pays. Return the error too."""
        x, best, least, rest = 0 * b, b, inf, b
        for _ in range(1 + _REFINEMENTS):
            x = x + self._solve(rest)
            rest = b - diagonal * x - self.r * kernels.eval(*self.rows, 0 * b, self.c * x)[0]
            error = np.abs(rest).max()
            paid, best, least = error < least / 2, x if error < least else best, min(least, error)
            if not paid or error <= self.need:
                break
        return best, least
