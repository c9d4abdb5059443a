"""Turning a point that is right but for rounding into one that passes the check."""

import numpy as np

from ..core.arrays import Array
from ..core.check import check
from ..core.problem import Problem
from ..native import interruptible
from .attempt import Attempt
from .scaling import Scaled

ACCURATE = 1e-13
"""The residual at which a direct method stops improving its answer."""

_NOISES = ((1e-14, False), (1e-14, True), (0.0, True), (1e-11, False), (1e-8, False))
"""What to take for noise, and whether refinement may then bring back elements that small."""


def offer_polished(attempt: Attempt, scaled: Scaled, x: Array) -> bool:
    """Offer a point of the scaled problem, with its noise removed and its equations refined.

    In these units noise is what is small beside the largest element. That is only a guess, so
    a few thresholds are tried, and the check decides.
    """
    problem, aim = scaled.problem, min(attempt.options.tol, ACCURATE)
    x = np.clip(np.where(np.isfinite(x), x, 0.0), problem.lower, problem.upper)
    for noise, kept in _NOISES:
        point = _snapped(problem, x, noise)
        for passes_left in range(8 if kept else 2, -1, -1):
            checked = check(problem, point, aim)
            if checked.residual <= attempt.options.tol:
                attempt.offer(point * scaled.columns)
            if checked.passed and attempt.done:
                return True
            better = _refined(problem, point, checked.y, kept) if passes_left else None
            if better is None:
                break
            point = _snapped(problem, better, 1e-30 if kept else noise)
    return attempt.offer(x * scaled.columns) or attempt.done


def _snapped(problem: Problem, x: Array, noise: float) -> Array:
    for level in (np.zeros_like(x), problem.lower, problem.upper):
        x = np.where(np.abs(x - level) <= noise * np.abs(x).max(), level, x)
    return np.clip(x, problem.lower, problem.upper)


def _refined(problem: Problem, x: Array, y: Array, keep_tiny: bool) -> Array | None:
    """Zero the y that are nearly zero, by the least change to the x that may move."""
    M, lower, upper = problem.M, problem.lower, problem.upper
    unit = max(np.abs(x).max(), 1.0)
    wrong = np.maximum(np.where(x > lower, y, 0), np.where(x < upper, -y, 0))
    inside = (x > lower) & (x < upper)
    moving = np.flatnonzero(inside | (wrong > 0) if keep_tiny else inside & (x != 0))
    if not isinstance(M, np.ndarray) or not moving.size or not wrong.max() <= 1e-4 * unit:
        return None
    better = x.copy()
    if keep_tiny:  # elimination keeps a tiny element's own accuracy, and an orthogonal method not
        try:
            block = M[np.ix_(moving, moving)]
            better[moving] -= interruptible(len(moving) ** 3, np.linalg.solve, block, y[moving])
        except np.linalg.LinAlgError:
            return None
    else:
        tight = np.flatnonzero(inside | (wrong > 0) | (np.abs(y) <= 1e-13 * unit))
        better[moving] -= least_squares(M[np.ix_(tight, moving)], y[tight])
    return better if np.isfinite(better).all() else None


def least_squares(matrix: Array, target: Array) -> Array:
    try:
        return interruptible(20 * max(matrix.shape) ** 3, np.linalg.lstsq, matrix, target, None)[0]
    except np.linalg.LinAlgError:
        return np.zeros(matrix.shape[1])
