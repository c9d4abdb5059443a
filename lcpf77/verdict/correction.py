"""How far a point lies from an exact solution, by refinement in tripled precision."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array, Mask
from ..linear.factors import Factors
from ..linear.updated import steady_factors
from ..native import kernels
from .judge import PASSED, REFUSED, UNEVEN, Checked, Judge
from .precise import PreciseSum, roomy_scale


class Step(NamedTuple):
    solve: Callable[[Array, Array, Array], Array | None]
    """Roughly solves the problem for another q and other bounds, between which 0 lies."""
    sure: bool = False
    """Whether it is accurate however stiff the problem is, so that one step is enough."""


EXACTLY = 1e-18
"""A solution is exact if it is so for a q within this tolerance, far inside a rounding."""

_ALL_BUT_EXACTLY = 1e-12
"""The same once precision is spent, which takes an x of some 1e30 times q."""

_ROUNDS, _STALLS = 60, 4
"""The most corrections, and the most of them that may fail to be smaller than the one before."""

_CONTRACTION = 0.7
"""If each correction is below this share of the last, those to come add up to little more."""

_NEGLIGIBLE = 0.01
"""The last correction is below this share of the tolerance."""

_BOTTOM, _SPENT = 1e-46, 1e-32
"""Tripled precision can show no smaller correction, beside x; the residual is then below this."""

_CRAMPED = 1e-150
"""Numbers below this, or above its reciprocal, are scaled to make room for their errors."""

_SURELY = 1e6
"""A wrong sign below this many times the error in the free rows may vanish with that error."""

_SINGULAR_SHIFT = 1e-13
"""What is added to the diagonal of an exactly singular matrix, relatively, to get a correction."""


class Corrected(NamedTuple):
    x: Array
    """The exact solution, rounded."""
    distance: float
    """The largest change in an element."""
    near: bool
    """Whether the change is within the tolerance, beside the largest element."""
    shown: bool
    """False if the rest is below what precision can show, and yet large enough to hide q."""


def corrected(judge: Judge, checked: Checked, step: Step | None = None) -> Corrected | None:
    """Return where the corrections lead, or None if they do not converge.

    A stiff problem's right answer needs a small one. A point that ran off along a null vector
    needs one that never ends. If x is right for a q within the tolerance, it is returned as it is.
    """
    state, step = _State(judge, checked), step or newton_step(judge)
    if not step.sure and state.fits(judge.tol):
        return Corrected(checked.x, 0.0, True, True)
    last, stalls, unit = 0.0, 0, _largest(state.x)
    for _ in range(_ROUNDS):
        y = state.y.value
        change = step.solve(
            y * (np.abs(y) > state.atol) if state.atol else y, state.low, state.high
        )
        if change is None or not np.isfinite(move := _largest(change)):
            return None
        if step.sure:
            state.shift(change)
            return state.outcome(True)
        if move <= _CONTRACTION * last and move <= _NEGLIGIBLE * judge.tol * unit:
            if state.fits(EXACTLY):
                return state.outcome(True)
            if move <= _BOTTOM * unit:
                spent = state.fits(_SPENT, beside_q=False)
                return state.outcome(state.fits(_ALL_BUT_EXACTLY)) if spent else None
        elif last and move > _CONTRACTION * last and (stalls := stalls + 1) > _STALLS:
            return None
        state.y.add(change)
        state.shift(change)
        state.travel = state.travel + np.abs(change)
        last, unit = move, max(unit, move)
    return None


def newton_step(judge: Judge) -> Step:
    """Return the step that frees each variable whose y is wrong, and factors the free ones."""
    structure = judge.structure
    made: list[Factors] = []

    def step(y: Array, low: Array, high: Array) -> Array | None:
        cut = _SURELY * _largest(y * ((low < 0) & (high > 0)))
        free: Mask = ((low < 0) | (y < -cut)) & ((high > 0) | (y > cut)) & (low < high)
        if not (made and np.array_equal(free, made[0].free)):
            made[:] = made or [steady_factors(structure)]
            shifts = (eps * structure.weights for eps in (0.0, _SINGULAR_SHIFT))
            if not any(made[0].factor(free, shift) for shift in shifts):
                return None
        return np.clip(-made[0].solve(y), low, high)

    return Step(step)


class _State:
    """A point with its corrections so far, in units that keep clear of underflow and overflow."""

    def __init__(self, judge: Judge, checked: Checked) -> None:
        self.judge, self.checked, p = judge, checked, judge.problem
        x, size, k = checked.x, checked.size, 1.0
        least, largest = sorted([_largest(x), size.max()])
        if not _CRAMPED < least <= largest < 1 / _CRAMPED or ((size < _CRAMPED) & (size > 0)).any():
            k = roomy_scale(largest)
        self.x, self.q, lower, upper = (v if k == 1 else k * v for v in (x, p.q, p.lower, p.upper))
        self.scale, self.atol = k, k * judge.atol
        self.low, self.high = lower - self.x, upper - self.x
        self.y = PreciseSum(judge.structure.rows, self.q.copy())
        self.y.add(self.x)
        self.total: Array | None = None
        self.travel: Array | float = 0.0
        """The sum of the sizes of the corrections."""

    def shift(self, change: Array) -> None:
        self.low -= change
        self.high -= change
        self.total = change if self.total is None else self.total + change

    def fits(self, tol: float, beside_q: bool = True) -> bool:
        """Put the corrected point to the quick test, with a y that has no rounding to allow for."""
        y, rows = self.y.value, self.judge.structure.rows
        below, above = self.low < 0, self.high > 0
        q = _largest(self.q)
        if beside_q and q and _largest(y * (below & above)) > self.atol + tol * q:
            return False
        extent = np.abs(self.x) + self.travel
        size = kernels.eval(*rows, self.q, extent)[1]
        lost = self.y.lost > 0
        tols = [tol, self.atol, (self.y.lost[lost] / size[lost]).max(initial=0.0)]
        sides = np.where(below, -np.inf, extent), np.where(above, np.inf, extent)
        data = *rows, self.q, *sides, extent, y, size, tols
        (_, miss, q, _), outcome = kernels.verdct(*data)
        if not beside_q:
            return outcome != REFUSED
        if outcome == UNEVEN and not q and self.total is not None:  # the bounds are the only data
            return bool(miss <= tol * size[size > 0].min(initial=np.inf) and kernels.parts(*data))
        return outcome == PASSED or not size.any()

    def outcome(self, shown: bool) -> Corrected:
        p, better = self.judge.problem, self.total
        if better is None:
            return Corrected(self.checked.x, 0.0, True, shown)
        distance = _largest(better)
        better += self.x
        if self.scale != 1:
            better /= self.scale
        np.copyto(better, p.lower, where=(self.low >= 0) | (better < p.lower))
        np.copyto(better, p.upper, where=(self.high <= 0) | (better > p.upper))
        near = distance <= self.judge.tol * _largest(self.x)
        return Corrected(better, distance / self.scale, near, shown)


def _largest(values: Array) -> float:
    return float(max(values.max(), -values.min()))
