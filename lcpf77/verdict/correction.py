"""How far a point lies from an exact solution, by refinement in tripled precision."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array, Mask
from ..linear.factors import Factors
from ..linear.updated import steady_factors
from ..native import kernels
from .judge import PASSED, UNEVEN, Checked, Judge
from .precise import PreciseSum, roomy_scale

Step = Callable[[Array, Array, Array], Array | None]
"""Roughly solves the problem for another q and other bounds, between which 0 lies."""

EXACTLY = 1e-18
"""A solution is exact if it is so for a q within this tolerance, far inside a rounding."""

_ROUNDS, _STALLS = 60, 4
"""The most corrections, and the most of them that may fail to be smaller than the one before."""

_CONTRACTION = 0.7
"""If each correction is below this share of the last, those to come add up to little more."""

_NEGLIGIBLE = 0.01
"""The last correction is below this share of the tolerance."""

_BOTTOM = 1e-40
"""Tripled precision can show no smaller correction, relative to x."""

_SINGULAR_SHIFT = 1e-13
"""What is added to the diagonal of an exactly singular matrix, relatively, to get a correction."""


class Corrected(NamedTuple):
    x: Array
    """The exact solution, rounded."""
    distance: float
    """The largest change in an element."""
    near: bool
    """Whether the change is within the tolerance, both beside x and beside each row's terms."""
    shown: bool
    """False if the rest is below what precision can show, and yet large enough to hide q."""


def corrected(judge: Judge, checked: Checked, step: Step | None = None) -> Corrected | None:
    """Return where the corrections lead, or None if they do not converge.

    A stiff problem's right answer needs a small one. A point that ran off along a null vector
    needs one that never ends. If x is right for a q within the tolerance, it is returned as it is.
    """
    state, step = _State(judge, checked), step or newton_step(judge)
    if state.fits(judge.tol):
        return Corrected(checked.x, 0.0, True, True)
    last, stalls, unit = 0.0, 0, _largest(state.x)
    for _ in range(_ROUNDS):
        y = state.y.value
        change = step(y * (np.abs(y) > state.atol) if state.atol else y, state.low, state.high)
        if change is None or not np.isfinite(move := _largest(change)):
            return None
        if move <= _CONTRACTION * last and move <= _NEGLIGIBLE * judge.tol * unit:
            if (shown := state.fits(EXACTLY)) or move <= _BOTTOM * unit:
                return state.outcome(shown)
        elif last and move > _CONTRACTION * last and (stalls := stalls + 1) > _STALLS:
            return None
        state.add(change)
        last, unit = move, max(unit, move)
    return None


def newton_step(judge: Judge) -> Step:
    """Return the step that frees each variable whose y is wrong, and factors the free ones."""
    structure = judge.structure
    made: list[Factors] = []

    def step(y: Array, low: Array, high: Array) -> Array | None:
        free: Mask = ((low < 0) | (y < 0)) & ((high > 0) | (y > 0)) & (low < high)
        if not (made and np.array_equal(free, made[0].free)):
            made[:] = made or [steady_factors(structure)]
            shifts = (eps * structure.weights for eps in (0.0, _SINGULAR_SHIFT))
            if not any(made[0].factor(free, shift) for shift in shifts):
                return None
        return np.clip(-made[0].solve(y), low, high)

    return step


class _State:
    """A point with its corrections so far, in units that keep clear of underflow and overflow."""

    def __init__(self, judge: Judge, checked: Checked) -> None:
        self.judge, self.checked, p = judge, checked, judge.problem
        self.scale = k = roomy_scale(max(_largest(checked.x), checked.size.max()))
        self.x, self.q, self.atol = k * checked.x, k * p.q, k * judge.atol
        self.low, self.high = k * p.lower - self.x, k * p.upper - self.x
        self.y = PreciseSum(judge.structure.rows, self.q.copy())
        self.y.add(self.x)
        self.total: Array | None = None
        self.travel: Array | None = None
        self._q = _largest(self.q)

    def add(self, change: Array) -> None:
        self.y.add(change)
        self.low -= change
        self.high -= change
        if self.total is None or self.travel is None:
            self.total, self.travel = change, np.abs(change)
        else:
            self.total += change
            self.travel += np.abs(change)

    def fits(self, tol: float) -> bool:
        """Put the corrected point to the quick test, with a y that has no rounding to allow for."""
        y, rows = self.y.value, self.judge.structure.rows
        below, above = self.low < 0, self.high > 0
        if self._q and _largest(y, below & above) > self.atol + tol * self._q:
            return False
        extent = np.abs(self.x) if self.travel is None else np.abs(self.x) + self.travel
        size = kernels.eval(*rows, self.q, extent)[1]
        lost = self.y.lost > 0
        tols = [tol, self.atol, (self.y.lost[lost] / size[lost]).max(initial=0.0)]
        sides = np.where(below, -np.inf, extent), np.where(above, np.inf, extent)
        (_, miss, q, _), outcome = kernels.verdct(*rows, self.q, *sides, extent, y, size, tols)
        if outcome == UNEVEN and not q and self.total is not None:  # the bounds are the only data
            return bool(miss <= tol * size[size > 0].min(initial=0.0))
        return outcome == PASSED or not size.any()

    def outcome(self, shown: bool) -> Corrected:
        p, (x, _, size, *_), tol = self.judge.problem, self.checked, self.judge.tol
        if self.total is None:
            return Corrected(x, 0.0, True, shown)
        change = self.total / self.scale
        better = np.clip(x + change, p.lower, p.upper)
        np.copyto(better, p.lower, where=self.low == 0)
        np.copyto(better, p.upper, where=self.high == 0)
        # A change that no double can hold is no distance. Nor is one that a row only receives.
        terms = kernels.eval(*self.judge.structure.rows, np.zeros(len(x)), change)[1]
        distance, unit = _largest(self.total), _largest(self.x)
        near = distance <= tol * unit and not ((terms > tol * size) & (size > 0)).any()
        return Corrected(better, distance / self.scale, near, shown)


def _largest(values: Array, where: Mask | bool = True) -> float:
    if where is not True:
        values = values * where
    return float(max(values.max(), -values.min()))
