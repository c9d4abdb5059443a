"""The test that every answer must pass before it is called a success.

The residual must be within the tolerance. Beyond that, either x solves the problem for a q that is
within the tolerance, or x is within the tolerance of an exact solution.
"""

import numpy as np

from ..core.arrays import Array
from ..core.problem import Problem
from ..linear.scaling import balanced
from ..native import kernels
from .correction import Corrected, Step, corrected
from .error import sensitivity
from .judge import PASSED, REFUSED, TOLERANCE, UNEVEN, Checked, Judge

__all__ = ["TOLERANCE", "check", "decided", "refined", "settled"]

NOISES = (1e-14, 1e-12, 1e-10)
"""Guesses at how small, beside the largest element, the error in a zero is."""

_RESTARTS = 3
"""The most times that a point may be replaced by a distant one to which its corrections lead."""

_EVEN_MARGIN = 0.01
"""Equilibrated units are not unique, so a pass in them must be this far inside the tolerance, and
change no element of q that is not 0 by more than this share."""


def check(problem: Problem, x: Array, tol: float, atol: float = 0.0) -> Checked:
    judge = Judge(problem, tol, atol)
    return decided(judge, judge.measure(x))


def decided(judge: Judge, checked: Checked) -> Checked:
    """Settle what the quick test left open, about x as it stands."""
    if checked.outcome in (PASSED, REFUSED):
        return checked
    with np.errstate(all="ignore"):
        found = corrected(judge, checked)
        if found and _is_next_to(judge, found):
            # Beside the largest element, a change could hide in a part that has other units.
            rows, change = judge.structure.rows, found.x - checked.x
            terms = kernels.eval(*rows, np.zeros(len(change)), change)[1]
            if not ((terms > judge.tol * checked.size) & (checked.size > 0)).any():
                return checked._replace(outcome=PASSED)
        return _in_even_units(judge, checked)


def refined(judge: Judge, checked: Checked, step: Step | None = None) -> Checked:
    """Settle what the quick test left open, about the solution to which corrections lead x."""
    for _ in range(_RESTARTS):
        if checked.outcome in (PASSED, REFUSED) or not (found := corrected(judge, checked, step)):
            break
        better = judge.measure(found.x) if found.distance else checked
        if better.outcome == REFUSED:  # the rounded solution of a degenerate problem may be
            better = settled(judge, found.x)
            return better if better.passed else decided(judge, checked)
        if _is_next_to(judge, found):
            return better._replace(outcome=PASSED)
        checked = better
    return _in_even_units(judge, checked)


def _is_next_to(judge: Judge, found: Corrected) -> bool:
    return found.near and (found.shown or sensitivity(judge, found.x) <= judge.tol)


def _in_even_units(judge: Judge, checked: Checked) -> Checked:
    """Pass x if its misses are small beside q, once the rows of M are of one size."""
    if checked.outcome != UNEVEN:
        return checked
    p, ones, (x, y, size, *_) = judge.problem, np.ones(len(checked.x)), checked
    rows = balanced(judge.structure.M, ones, ones)[0]
    q = np.abs(rows * p.q)[np.abs(y) <= judge.tol * size + judge.atol].max(initial=0.0)
    misses = judge.misses(checked)
    small = 0 < (rows * misses).max() <= _EVEN_MARGIN * judge.tol * q
    small = small and (misses <= _EVEN_MARGIN * np.abs(p.q))[p.q != 0].all()
    data = *judge.structure.rows, p.q, p.lower, p.upper, x, y, size, judge.tols
    return checked._replace(outcome=PASSED) if small and kernels.parts(*data) else checked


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
