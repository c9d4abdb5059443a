"""An interior point method. On a monotone M, its steps hardly depend on conditioning or rank.

It takes Mehrotra's steps on M plus a small proximal term, which lets a symmetric M be factored
without pivoting. Too small a term spoils the factors and too large a one slows the steps, so it is
set again at each step, from the sizes of those two errors.
"""

from math import inf

import numpy as np

from ...core.arrays import Array
from ...native import kernels
from ..attempt import Attempt
from ..finish import finish

_LIMIT = 200
"""The most steps. A monotone problem seldom takes a third of them."""

_FAR, _DISTANT = 1e15, 1e6
"""In even units, a bound this far out is left out of the steps; and out of the start."""

_START_SHIFT, _FIRST_SHIFT, _LEAST_SHIFT, _MOST_SHIFT = 1e-6, 1e-10, 1e-16, 1e-2
"""The proximal term: for the start, for the first step, and its limits."""

_RAISE, _LOWER = 30, 10
"""What it is multiplied by if the factors are poor, and divided by if it slows the steps."""

_ACCURACY = 1e-2
"""A step should leave this share of the error in y. Ten times that will do."""

_JAM, _EARLY, _LIFT, _LIFTS = 0.1, 0.1, 100, 5
"""A step this short, with this share of the way still to go, shows that the start was too near the
bounds. If multipliers blocked it, the slacks rise by this factor, or the reverse; so many times."""

_CONFLICTS, _STRAINED = 2, 1e-9
"""After so many steps are held back by a term that had to rise past this, the factors pivot."""

_REFINEMENTS = 2
"""If so many refinements do not make a step accurate, new factors are the better remedy."""

_PATIENCE, _LATE_PATIENCE, _LATE = 25, 8, 1e-7
"""The steps in which the error must fall by a tenth; and the same once it is as low as this."""

_FIRST_OFFER, _NEXT_OFFER = 1e-9, 1e-2
"""The error at which the point is first offered, and by what it must fall before the next time."""

_GAP = 1e-8
"""Until x'y is this small beside x'Mx and x'q, a quadratic program's minimum is not reached."""

_ROUNDING, _SPENT = 1e-16, 1e-24
"""One rounding; and an error so small that the sides can get no clearer."""

_SNAP = 3e-4
"""Below this error, the point shows which variables will end on their bounds."""

_CLEAR = 1e3
"""If one of a slack and its multiplier is this many times the other, the other ends as 0."""

_SIGN, _BOUND, _SLACK, _Z, _DS, _DZ = 0, 1, 2, 3, 6, 7
"""Some of the columns of GAPS's P."""


def solve(attempt: Attempt) -> None:
    attempt.method = "interior"
    attempt.give_up("the interior point method did not converge")
    path, least, offer, stalled = _Path(attempt), inf, _FIRST_OFFER, 0
    if not path.start():
        return
    for _ in range(attempt.allow(_LIMIT)):
        error = path.measure()
        stalled = 0 if error < 0.9 * least else stalled + 1
        if error < least:
            least, attempt.guess = error, path.point(snapped=error < _SNAP)
            if error < offer and path.gap_is_closed():
                if finish(attempt, attempt.guess, brief=True):
                    return
                offer = _NEXT_OFFER * error
        patience = _LATE_PATIENCE if least < _LATE else _PATIENCE
        if stalled > patience or not _SPENT < error < inf or not path.step():
            break
        attempt.spend(1, min(error, 1.0))
    else:
        attempt.cut_short = True
    best, attempt.guess = attempt.guess, None
    if best is not None and not finish(attempt, best):
        attempt.refute_along(path.point(snapped=False))
        attempt.guess = attempt.judge.inside(best) if least < _SNAP else None


class _Path:
    """The point, in even units in which q is about 1, with the slacks and multipliers of GAPS."""

    def __init__(self, attempt: Attempt) -> None:
        self.attempt, self.rows = attempt, attempt.structure.rows
        self.factors = attempt.workshop.factors.afresh()
        r, c = attempt.structure.units
        self.live = attempt.lower < attempt.upper
        held = np.clip(0.0, attempt.lower, attempt.upper)
        unit = np.abs(r * attempt.q).mean() or np.abs(held / c).mean() or 1.0
        self.r, self.c, self.weights = self.live * r / unit, c * unit, 1 / (r * c)
        self.unscale, self.x = unit / r, held / self.c
        lower, upper = attempt.lower / self.c, attempt.upper / self.c
        low, high = (np.flatnonzero(self.live & far) for far in (lower > -_FAR, upper < _FAR))
        self.owner, self.m = np.concatenate([low, high]).astype(np.int32), len(low) + len(high)
        self.levels = np.concatenate([attempt.lower[low], attempt.upper[high]])
        self.flat = np.zeros(8 * self.m + 1)
        self.pairs = self.flat[:-1].reshape(8, self.m)
        self.pairs[_SIGN] = np.repeat([1.0, -1.0], [len(low), len(high)])
        self.pairs[_BOUND] = self.levels / self.c[self.owner]
        self.arguments = self.m, np.append(self.owner, np.int32(0)), self.flat
        self.shift, self.length, self.undone, self.lifts = _FIRST_SHIFT, 0.0, 1.0, 0
        self.conflicts = 0

    def start(self) -> bool:
        """Mehrotra's start: a least squares point, moved well inside. False if there is none."""
        (sign, bound, s, z), x, owner, n = self.pairs[:4], self.x, self.owner, len(self.x)
        near = np.abs(bound - x[owner]) < _DISTANT
        if not self.factors.factor(
            self.live, (np.bincount(owner, near, n) + _START_SHIFT) * self.weights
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

    def measure(self) -> float:
        """Return the error of the point, relative to the mean size of the rows."""
        self.y, size = self._evaluated()
        self.dual, self.d, found = kernels.gaps(*self.arguments, self.x, self.y, size)
        dual, slack, self.mu, size, x, self.gap, self.extent = found.tolist()
        self.need = _ACCURACY * max(dual, self.mu / 10 / max(1.0, x), 1e3 * _ROUNDING * (1 + size))
        return max(dual, slack, self.mu) / (1 + size) + 0 * self.extent

    def gap_is_closed(self) -> bool:
        q = self.r * self.attempt.q
        size = abs(self.x @ q) + abs(self.x @ (self.y - q))
        return abs(self.gap) <= _GAP * size + _ROUNDING * self.extent

    def step(self) -> bool:
        """Take a predictor and a corrector step. Return False if no factors would do."""
        first = self.shift
        while self.shift < _MOST_SHIFT:
            diagonal = self.d + self.shift
            if self.factors.factor(self.live, diagonal * self.weights):
                dx = self._solve(kernels.aim(*self.arguments, self.dual, 0.0, 0.0))
                length, mean = kernels.reach(*self.arguments, dx)
                goal = mean * min(mean / self.mu, 1.0) ** 2 if self.mu else 0.0
                b = kernels.aim(*self.arguments, self.dual, goal, length)
                dx, error = self._refined(b, diagonal)
                bias = self.shift * np.abs(dx).max()
                if error <= max(10 * self.need, bias / 10) < inf:
                    break
            self.shift *= _RAISE
        else:
            return False
        # If the term that the factors need is what holds the error up, only pivoting will help.
        self.conflicts += self.shift > max(first, _STRAINED) and bias > self.need / _ACCURACY / 2
        if self.conflicts == _CONFLICTS and self.factors.distrust():
            self.shift /= _RAISE**2
        elif bias > max(self.need, _LOWER**2 * error):
            self.shift = max(self.shift / _LOWER, _LEAST_SHIFT)
        self.length = kernels.reach(*self.arguments, dx)[0]
        if self.length < _JAM and self.undone > _EARLY and self.lifts < _LIFTS:
            self.lifts += 1
            both = self.pairs[_SLACK : _Z + 1]
            other = both[np.argmax((self.pairs[_DS:] / both).min(axis=1))]
            other += _LIFT * np.median(other)
            return True
        self.undone *= 1 - self.length
        self.x += self.length * dx
        self.pairs[_SLACK : _Z + 1] += self.length * self.pairs[_DS:]
        return True

    def point(self, snapped: bool) -> Array:
        """Return x in the caller's units, perhaps with what is closing on a bound put on it."""
        x = self.c * self.x
        if snapped:
            s, z, ds, dz = self.pairs[[_SLACK, _Z, _DS, _DZ]]
            # Where their sizes do not tell, the one that the last step shrank more is going to 0.
            held = (s * _CLEAR < z) | ((ds * z < dz * s) & (s < _CLEAR * z))
            x[self.owner[held]] = self.levels[held]
        return x

    def _evaluated(self) -> tuple[Array, Array]:
        y, size = kernels.eval(*self.rows, self.attempt.q, self.c * self.x)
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
