"""Proofs of infeasibility (Farkas certificates): checking one, and cleaning one up."""

import numpy as np

from ..core.arrays import Array
from ..core.problem import Problem
from .attempt import Attempt
from .polish import least_squares
from .scaling import Scaled

ROUNDING = 4e-15
"""An element of u'M counts as zero if it is this small beside the sum of the sizes of its terms."""


def proves_infeasible(problem: Problem, u: Array) -> bool:
    """Say whether u'y must be at least 0 at a solution, yet is negative all over the bounds.

    With the usual bounds that is u >= 0, u'M <= 0 and u'q < 0.
    """
    M, q, lower, upper = problem.M, problem.q, problem.lower, problem.upper
    if np.isfinite(upper[u > 0]).any() or np.isfinite(lower[u < 0]).any():
        return False
    slope, size = M.T @ u, abs(M).T @ np.abs(u)
    worst = np.where(slope > 0, upper, lower)
    flat = np.isinf(worst) & (np.abs(slope) <= ROUNDING * size)
    worst = np.where(flat | (size == 0), np.clip(0, lower, upper), worst)
    margin = 1e-10 * (np.abs(u) @ np.abs(q)) + ROUNDING * (size @ np.abs(worst))
    return bool(np.isfinite(size).all() and u @ q + slope @ worst < -margin)


def offer_certificate(attempt: Attempt, scaled: Scaled, u: Array) -> bool:
    """Try multipliers of the scaled problem's rows, which may be noisy, as a proof."""
    M = scaled.problem.M
    for noise in (1e-12, 0.0, 1e-8):
        trial = np.where(np.abs(u) > noise * np.abs(u).max(), u, 0.0)
        for _ in range(3):
            if not (trial.any() and np.isfinite(trial).all()):
                break
            original = trial * scaled.rows
            for proof in (_whole_numbers(original), original / np.abs(original).max()):
                if proves_infeasible(attempt.problem, proof):
                    attempt.certificate = proof
                    return True
            used, slope = np.flatnonzero(trial), M.T @ trial
            size = abs(M).T @ np.abs(trial)
            flat = np.flatnonzero((np.abs(slope) <= 1e-7 * size) & (size > 0))
            if not flat.size or (not isinstance(M, np.ndarray) and used.size * flat.size > 4e6):
                break
            block = M[used][:, flat]
            block = block if isinstance(block, np.ndarray) else block.toarray()
            trial[used] -= _correction(block.T, slope[flat], int(np.argmax(np.abs(trial[used]))))
    return False


def _correction(equations: Array, errors: Array, held: int) -> Array:
    """One multiplier is held, or the correction could cancel them all."""
    equations[:, held] = 0
    return least_squares(equations, errors)


def _whole_numbers(u: Array) -> Array:
    """Return a multiple of u in small whole numbers, if it has one: those check exactly."""
    ratios = u / np.abs(u[u != 0]).min()
    sample = ratios[u != 0][:50] * np.arange(1, 257)[:, None]
    multiple = 1 + np.argmax(np.abs(sample - np.round(sample)).max(axis=1) < 1e-8)
    whole = np.round(multiple * ratios)
    return whole if np.abs(whole - multiple * ratios).max() < 1e-8 and whole.max() < 1e9 else 0 * u
