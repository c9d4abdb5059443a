"""From a point that is running off to infinity, to the multipliers that may explain why."""

import numpy as np

from ..core.arrays import Array
from ..linear.updated import factors_for
from ..verdict.judge import Judge

_RUNAWAY = 1e3
"""In even units, a point this many times q may be on its way."""

_SUPPORT = 1e-6
"""An element below this share of the largest is not running off."""

_SHIFT, _STEPS = 1e-12, 4
"""Inverse iteration with this shift gains about that factor in each of these steps."""


def ray(judge: Judge, x: Array) -> Array:
    """Return the left null vector of the variables that are running off, or zeros if none is."""
    structure = judge.structure
    rows, columns = structure.units
    even = (x - judge.inside(0 * x)) / columns
    if not _RUNAWAY * np.abs(rows * judge.problem.q).max() < np.abs(even).max() < np.inf:
        return np.zeros(len(x))
    used = np.abs(even) > _SUPPORT * np.abs(even).max()
    u, factors = np.where(used, even * rows, 0.0), factors_for(structure)
    if factors.factor(used, _SHIFT * structure.weights):
        for _ in range(_STEPS):  # as a correction, so that no digit is lost
            u -= factors.solve(u @ structure.M, transposed=True)
    return u
