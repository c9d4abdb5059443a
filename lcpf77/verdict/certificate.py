"""What `infeasible` means: a Farkas certificate, verified in triple precision.

Let u[i] be positive only where x[i] has no upper bound, and negative only where it has no lower
one. Then u'y >= 0 at any solution. So there is none if

    u'y = (u'M) x + u'q

is negative for every x within the bounds. With x >= 0 that is u >= 0, u'M <= 0 and u'q < 0. The
elements of u'M are called the slopes here.

An engine's u has rounding errors, so a slope that should be 0 may have the wrong sign. Iterative
refinement takes those errors out. If the signs can be mended only to within the rounding of M, the
certificate nearly proves its case.

Reference: Cottle, Pang and Stone, The Linear Complementarity Problem (1992), section 2.7.
"""

from collections.abc import Iterator
from math import fsum, inf
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array, Mask
from ..linear.least_squares import Inequalities
from ..linear.precise import PreciseSum, roomy_scale
from ..linear.rows import Rows, scaled_matrix, submatrix, transposed
from ..native import kernels
from .judge import ROUNDING, Judge

_EXACT = 1e-38
"""Refinement takes the wrong signs of a true certificate below this, and of no other."""

_BEYOND = 1e24
"""If any solution would make |M||x| this many times the load, there is taken to be none."""

_NEARLY = 1e-14
"""A slope that is wrong by this fraction of its terms is wrong only by rounding."""

_FLAT = 1e-7
"""A slope below this fraction of its terms is meant to be 0."""

_NEARLY_FLAT = 1e-4
"""One below this fraction could get the wrong sign from a refinement, and so takes part in it."""

_NOISES = (1e-12, 0.0)
"""Guesses at the error in a zero, relative to the largest multiplier."""

_ROUNDS = 8
"""The most refinements. Four usually reach the bottom of the precision."""


class Certificate(NamedTuple):
    u: Array
    margin: float
    """A change in each element of q that is smaller than this leaves it standing."""
    slip: float
    """The largest wrong sign in u'M, relative to its terms."""
    growth: float
    """Any solution makes |M||x| at least this many times the load, from q and from the bounds."""


def proves(certificate: Certificate) -> bool:
    """Say whether the certificate shows that there is no solution."""
    return certificate.margin > 0 and certificate.slip <= _EXACT and certificate.growth > _BEYOND


def nearly_proves(certificate: Certificate, judge: Judge) -> bool:
    """Say whether its margin is more than atol, and than rounding M could take from the load."""
    weights = np.abs(certificate.u) / np.abs(certificate.u).sum()
    return bool(certificate.margin > judge.atol + _NEARLY * (weights @ judge.load))


def certificates(judge: Judge, u: Array, scale: Array | float = 1.0) -> Iterator[Certificate]:
    """Yield ever better ones, made out of noisy multipliers. u / scale has elements of one size."""
    problem = judge.problem
    has_allowed_sign = np.isinf(np.where(u > 0, problem.upper, problem.lower))
    u = np.where(has_allowed_sign & np.isfinite(u), u, 0.0)
    size = np.abs(u / scale)
    last_count = 0
    for noise in _NOISES:
        trial = np.where(size > noise * size.max(), u, 0.0)
        count = np.count_nonzero(trial)
        if count not in (0, last_count):
            last_count = int(count)
            yield from _refinements(judge, trial / np.abs(trial).max())


def _refinements(judge: Judge, u: Array) -> Iterator[Certificate]:
    """Correct u, by least squares, until the slopes that should be 0 have the right signs."""
    total = _Multipliers(judge, u)
    certificate, harmful = total.weigh()
    if certificate:
        yield certificate
    size = total.size
    flat = np.abs(total.slope.value) <= _FLAT * size
    if not total.margin(np.where(flat, 0.0, total.slope.value)) > 0:
        return  # it would prove nothing, even with those slopes at 0

    used = np.flatnonzero(u)
    weights = np.abs(total.parts[0][used])
    columns = np.flatnonzero(np.abs(total.slope.value) < _NEARLY_FLAT * size)
    not_above = np.isinf(judge.problem.upper[columns])
    not_below = np.isinf(judge.problem.lower[columns])
    fit = None
    last = inf
    for _ in range(_ROUNDS):
        slips = total.slope.value[columns] / size[columns]
        harmful = harmful[columns]
        worst = np.abs(slips[harmful]).max(initial=0.0)
        if not 0 < worst < last / 2:
            return
        last = worst

        if fit is None:
            block = transposed(submatrix(judge.structure.M, used, columns))
            fit = Inequalities(scaled_matrix(block, 1 / size[columns], weights))
        not_above |= harmful & (slips > 0)
        not_below |= harmful & (slips < 0)
        change = np.zeros(len(u))
        change[used] = weights * worst * fit.solve(slips / worst, not_above, not_below)
        if not (np.abs(change[used]) <= weights / _ROUNDS / 2).all():
            return  # a multiplier might change its sign

        total.add(change)
        certificate, harmful = total.weigh()
        if certificate:
            yield certificate


class _Multipliers:
    """u as an unrounded sum of parts, with the slopes u'M and the level u'q in triple precision."""

    def __init__(self, judge: Judge, u: Array) -> None:
        n = len(u)
        columns = judge.structure.columns
        _, size = kernels.eval(*columns, np.zeros(n), u)
        scale = roomy_scale(max(size.max(), np.abs(u).max()))
        q_as_first_row = Rows(np.minimum(np.arange(n + 1), 1) * n, np.arange(n), judge.problem.q)
        self.judge = judge
        self.slope = PreciseSum(columns, np.zeros(n))
        self.level = PreciseSum(q_as_first_row, np.zeros(n))
        self.size = scale * size
        """|u|'|M|, against which the slopes are measured."""
        self.parts: list[Array] = []
        self.add(scale * u)

    def add(self, part: Array) -> None:
        self.parts.append(part)
        self.slope.add(part)
        self.level.add(part)

    def weigh(self) -> tuple[Certificate | None, Mask]:
        """Return what the multipliers show, and the slopes that weaken that."""
        lower = self.judge.problem.lower
        upper = self.judge.problem.upper
        slope = self.slope.value
        doubt = self.slope.lost

        # A slope towards an infinite bound carries u'y up without limit, and so has a wrong sign.
        wrong = np.maximum((slope + doubt) * np.isinf(upper), (doubt - slope) * np.isinf(lower))
        harmful = wrong > 0
        slip = float((wrong[harmful] / self.size[harmful]).max(initial=0.0))

        # Any other slope carries it no further than its bound.
        ends = np.where(slope > 0, upper, lower)
        extent = np.maximum(_finite_size(lower), _finite_size(upper))
        margin = self.margin(np.where(np.isfinite(ends), slope, 0.0)) - float(doubt @ extent)
        if not margin > 0:
            return None, harmful | (slope * ends > 0)
        if not (slip <= _NEARLY and np.isfinite(self.size).all()):
            return None, harmful

        u = np.sum(self.parts, axis=0)
        margin /= np.abs(u).sum()
        growth = float(margin / self.judge.load.max() / slip) if slip else inf
        return Certificate(u / np.abs(u).max(), float(margin), slip, growth), harmful

    def margin(self, slope: Array) -> float:
        """Return how far below 0 u'y stays within the bounds, allowing for rounding."""
        problem = self.judge.problem
        level = self.level.value[0]
        terms = (slope * np.where(slope > 0, problem.upper, problem.lower))[slope != 0]
        doubt = self.level.lost[0] + ROUNDING * (abs(level) + np.abs(terms).sum())
        return -(fsum([level, *terms.tolist()]) + doubt) if doubt < inf else -inf


def _finite_size(bound: Array) -> Array:
    return np.where(np.isinf(bound), 0.0, np.abs(bound))
