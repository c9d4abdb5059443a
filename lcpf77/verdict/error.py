"""An estimated bound on the forward error of a solution, which is `Result.error`.

Iterative refinement finds the exact solution x* next to x, and so the distance between them. To
that is added how far one rounding of each datum could move x*, which to first order is

    |inverse(M[F, F])| (|M||x| + |q|) eps

on the free variables F. Its norm is estimated, from a few solves. No verdict depends on it.

Reference: Higham (2002), chapters 7 and 15.
"""

from collections.abc import Iterator
from itertools import product
from math import inf
from typing import Any

import numpy as np

from ..core.arrays import Array, Mask
from ..core.problem import Problem
from ..core.result import Result
from ..linear.factors import Factors, scattered
from ..linear.precise import roomy_scale
from ..linear.updated import stable_factors
from ..native import kernels
from ..native.clock import OutOfTime
from .judge import ROUNDING, Judge, largest
from .refinement import refined

_TRUSTED = 0.05
"""If rounding the data could move x by more than this, the factors cannot be trusted to say so."""

_FINE = 1e-18
"""The tolerance to which the exact solution is found, far inside a rounding of x."""

_EVERY_FACE = 4
"""With up to this many degenerate variables, each way of freeing them is tried."""

_ESTIMATES = 5
"""The most steps of Hager's estimate, as in LAPACK."""

_UNCHANGED = 1e-12
"""y, computed again, agrees to within this if M and x are as they were."""


def bounded(result: Result, problem: Problem) -> Result:
    """Tell a solution how to find its error. Callers change vectors, so they are copied."""
    if result.success:
        vectors = problem.q.copy(), problem.lower.copy(), problem.upper.copy()
        result._error = forward_error, problem.M, *vectors
    return result


def forward_error(x: Array, y: Array, M: Any, q: Array, lower: Any, upper: Any) -> float:
    """Return the distance from x to the exact solution, plus how far rounding the data moves that.

    Both are relative to the largest element of x. The bounds may be longer than x. Stored pickles
    name this function, so it must stay here and keep its arguments.
    """
    n = len(q)
    if not n:
        return 0.0
    judge = Judge(Problem(M, q, lower[:n], upper[:n]), _FINE)
    with np.errstate(all="ignore"):
        point = judge.measure(x)
        if not (np.abs(point.y - y) <= _UNCHANGED * point.size).all():
            return inf
        try:
            found = refined(judge, point)
            spread = _sensitivity(judge, found.x) if found else inf
        except (MemoryError, OutOfTime):
            return inf
    if not (found and spread <= _TRUSTED):
        return inf
    size = float(np.abs(x).max())
    if not size:
        return inf if found.x.any() else 0.0
    error = float(largest(found.change) / size + spread * (np.abs(found.x).max() / size))
    return error if error <= _TRUSTED else inf


def _sensitivity(judge: Judge, x: Array) -> float:
    """Estimate how far, relatively, rounding the data can move x. It is inf on a singular face."""
    p = judge.problem
    factors = stable_factors(judge.structure)
    _, y, size, *_ = judge.measure(x)
    scale = roomy_scale(max(size.max(), np.abs(x).max()))
    free = (x > p.lower) & (x < p.upper)
    weak = np.flatnonzero(~free & (p.lower < p.upper) & (np.abs(y) <= 2 * ROUNDING * size))
    most = 0.0
    for face in _faces(free, weak):
        if not factors.factor(face, np.zeros(len(x))):
            return inf
        # A row with no terms moves nothing, so a singular face must be found by other weights.
        if (face & (size == 0)).any() and not _is_regular(factors):
            return inf
        norm = _norm(factors, ROUNDING * (scale * size))
        if not norm < inf:
            return inf
        most = max(most, norm)
    unit = float(np.abs(x).max())
    # A subnormal x has fewer digits than the rest.
    return most / (scale * unit) + float(np.spacing(unit)) / unit if unit else 0.0


def _is_regular(factors: Factors) -> bool:
    """Say whether the componentwise condition number leaves the factors some digits."""
    columns = factors.structure.scaling[1] * factors.free
    size = kernels.eval(*factors.structure.rows, 0 * columns, columns)[1]
    return ROUNDING * _norm(factors, size, factors.structure.scaling[1]) <= _TRUSTED


def _faces(free: Mask, weak: Any) -> Iterator[Mask]:
    """Yield the free set, with some or all of the ways to add the degenerate variables to it."""
    choices: Any = product([False, True], repeat=min(len(weak), _EVERY_FACE))
    if len(weak) > _EVERY_FACE:
        draws = scattered(len(weak))
        choices = draws > 1, draws > 0, draws <= 0, draws <= 1
    for choice in choices:
        face = free.copy()
        face[weak] = choice
        yield face


def _norm(factors: Factors, weights: Array, units: Array | float = 1.0) -> float:
    """Estimate the largest row sum of |inverse| diag(weights), from below (Hager, 1984)."""
    signs = np.where(scattered(len(weights)) < 0, -1.0, 1.0)
    best = 0.0
    for _ in range(_ESTIMATES):
        sums = np.abs(factors.solve(weights * signs) / units)
        row = np.zeros(len(weights))
        row[np.argmax(sums)] = 1
        row = weights * factors.solve(row / units, transposed=True)
        total = np.abs(row).sum()
        if not (total < inf and sums.max() < inf):
            return inf
        if total <= best:
            break
        best = float(total)
        signs = np.where(row < 0, -1.0, 1.0)
    # An estimate from below is seldom less than a third of the truth; ROUNDING has that in hand.
    return best
