"""Turning a point that is right but for rounding into one that passes the check."""

import numpy as np

from ..arrays import Array
from ..check import check
from ..native import interruptible
from .attempt import Attempt
from .scaling import Scaled

ACCURATE = 1e-13
"""The residual at which a direct method stops improving its answer."""


def offer_polished(attempt: Attempt, scaled: Scaled, x: Array) -> bool:
    """Offer a point of the scaled problem, with its noise removed and its equations refined.

    In these units noise is what is small beside the largest element. That is only a guess, so
    a few thresholds are tried, and the check decides.
    """
    problem, aim = scaled.problem, min(attempt.options.tol, ACCURATE)
    x = np.clip(np.where(np.isfinite(x), x, 0.0), problem.lower, problem.upper)
    for noise in (1e-14, 0.0, 1e-11, 1e-8):
        point = _snapped(scaled, x, noise)
        for last in (False, False, True):
            checked = check(problem, point, aim)
            if checked.residual <= attempt.options.tol or last:
                attempt.offer(point * scaled.columns)
            if checked.passed and attempt.done:
                return True
            better = None if last else _refined(scaled, point, checked.y)
            if better is None:
                break
            point = _snapped(scaled, better, noise)
    return attempt.offer(x * scaled.columns) or attempt.done


def _snapped(scaled: Scaled, x: Array, noise: float) -> Array:
    lower, upper = scaled.problem.lower, scaled.problem.upper
    for level in (np.zeros_like(x), lower, upper):
        x = np.where(np.abs(x - level) <= noise * np.abs(x).max(), level, x)
    return np.clip(x, lower, upper)


def _refined(scaled: Scaled, x: Array, y: Array) -> Array | None:
    """Zero the y that are nearly zero, by the least change to the x that are between bounds."""
    M, lower, upper = scaled.problem.M, scaled.problem.lower, scaled.problem.upper
    near = 1e-6 * max(np.abs(x).max(), 1.0)
    wrong = np.maximum(np.where(x > lower, y, 0), np.where(x < upper, -y, 0))
    inside = (x > lower) & (x < upper)
    moving = np.flatnonzero(inside & (x != 0))
    if not isinstance(M, np.ndarray) or not moving.size or not wrong.max() <= 1e2 * near:
        return None
    tight = np.flatnonzero(inside | (wrong > 0) | (np.abs(y) <= 1e-7 * near))
    better = x.copy()
    better[moving] -= least_squares(M[np.ix_(tight, moving)], y[tight])
    return better


def least_squares(matrix: Array, target: Array) -> Array:
    try:
        return interruptible(20 * max(matrix.shape) ** 3, np.linalg.lstsq, matrix, target, None)[0]
    except np.linalg.LinAlgError:
        return np.zeros(matrix.shape[1])
