"""The test that every answer must pass before it is called a success.

The residual must be within the tolerance. Beyond that, either x solves the problem for a q that is
within the tolerance, or x is within the tolerance of an exact solution.
"""

import numpy as np

from ..core.arrays import Array
from ..core.problem import Problem
from ..linear.scaling import balanced
from .correction import Step, corrected
from .error import sensitivity
from .judge import PASSED, REFUSED, TOLERANCE, UNEVEN, Checked, Judge

__all__ = ["TOLERANCE", "check", "decided", "settled"]

NOISES = (1e-14, 1e-12, 1e-10)
"""Guesses at how small, beside the largest element, the error in a zero is."""

_EVEN_MARGIN = 0.01
"""Equilibrated units are not unique, so a pass in them must be this far inside the tolerance."""


def check(problem: Problem, x: Array, tol: float, atol: float = 0.0) -> Checked:
    judge = Judge(problem, tol, atol)
    return decided(judge, judge.measure(x))[0]


def decided(
    judge: Judge, checked: Checked, step: Step | None = None
) -> tuple[Checked, Array | None]:
    """Settle what the quick test left open. If x fails, also return a better point, or None."""
    if checked.outcome in (PASSED, REFUSED):
        return checked, None
    with np.errstate(all="ignore"):
        found = corrected(judge, checked, step)
        near = found and found.near and (found.shown or sensitivity(judge, found.x) <= judge.tol)
        if near or (checked.outcome == UNEVEN and _in_even_units(judge, checked)):
            return checked._replace(outcome=PASSED), None
    return checked, found.x if found and not found.near else None


def _in_even_units(judge: Judge, checked: Checked) -> bool:
    """Say whether the misses are small beside q, once the rows of M are of one size."""
    ones = np.ones(len(checked.x))
    rows = balanced(judge.structure.M, ones, ones)[0]
    tight = np.abs(checked.y) <= judge.tol * checked.size + judge.atol
    q = np.abs(rows * judge.problem.q)[tight].max(initial=0.0)
    return bool(0 < (rows * judge.misses(checked)).max() <= _EVEN_MARGIN * judge.tol * q)


def settled(judge: Judge, x: Array, scale: float = 0.0) -> Checked:
    """Measure x, moved into its bounds and, if it is refused, with its rounding noise removed.

    Where x and y are both zero at the solution, a row may hold nothing but noise, and then
    no relative test passes. Noise is judged against `scale` or the largest element of x. That
    guess depends on units, but it only proposes a point: the check still decides.
    """
    lower, upper = judge.problem.lower, judge.problem.upper
    first = judge.measure(np.clip(x, lower, upper))
    if first.outcome != REFUSED:
        return first
    x, cleared = first.x, 0
    scale = max(scale, float(np.abs(x).max()))
    for level in NOISES:
        noise = np.abs(x) <= level * scale
        if np.count_nonzero(x[noise]) > cleared:
            cleared = int(np.count_nonzero(x[noise]))
            trial = judge.measure(np.clip(np.where(noise, 0.0, x), lower, upper))
            if trial.outcome != REFUSED:
                return trial
    return first
