"""The exact solution next to a computed one, to more digits than a double holds.

This is iterative refinement. At a point x, the correction d = x* - x solves a complementarity
problem of its own: the same M, with y(x) in place of q, and with the bounds less x. Only y(x) needs
high precision. The default solver finds d in doubles, so each round gains the digits that the
conditioning of M leaves. Corrections that shrink steadily to nothing bound the error.

Unlike `verdict.refinement`, it serves a problem given in decimals, and keeps x in decimals too.
"""

from decimal import Context, Decimal, localcontext
from math import frexp, inf, ldexp
from operator import mul
from typing import Any, NamedTuple

import numpy as np

from ..api.dispatch import run
from ..api.options import chosen
from ..core.arrays import Array
from ..core.exact import ExactProblem, decimal_of, ratio_of
from ..core.problem import Problem, dense_matrix
from ..linear.cache import Cache
from ..linear.precise import PreciseSum, roomy_scale

PRECISE = Context(prec=70)
"""Decimal arithmetic with room for 17 digits of a tiny element of x, and for cancellation in y."""

_SETTLED = 1e-30
"""Refinement ends at a correction this small, relative to the largest element of x."""

_CONTRACTION = 0.5
"""If each correction is at most this fraction of the last, those to come add up to no more."""

_ROUNDS = 110
"""Enough for corrections that only halve to reach _SETTLED."""

_RESTARTS = 2
"""The corrections that may fail to contract, as they do when an element changes its bound."""

_IDLE = 1e8
"""An element whose y is this many times the largest violation is held on its bound for a round.
That spares the solver a q of wildly different sizes. The next round would show a mistake."""

_ITERATIONS = 2000
"""The cap on the solve for one correction. It starts next to its answer, if there is one."""


class ExactSolution(NamedTuple):
    x: list[Decimal]
    error: float
    """A bound on the error of each element."""


def exact_solution_near(problem: Problem, start: Array) -> ExactSolution | None:
    """Return the solution that refinement reaches from `start`, or None if it does not converge."""
    with localcontext(PRECISE), np.errstate(all="ignore"):
        cache = Cache(problem.M)
        # A power of two keeps the last corrections clear of underflow.
        scale = roomy_scale(max(np.abs(start).max(), np.abs(problem.q).max()))
        y = _sum_from_q(problem, cache, scale)
        y.add(scale * start)
        x = _decimals(scale * start)
        lower = _decimals(problem.lower) * Decimal(scale)
        upper = _decimals(problem.upper) * Decimal(scale)
        last = inf
        restarts = 0
        for _ in range(_ROUNDS):
            change = _correction(
                cache, y.value, (lower - x).astype(float), (upper - x).astype(float)
            )
            if change is None:
                return None
            x = x + _decimals(change)
            size = np.abs(change).max()
            if size > _CONTRACTION * last:
                restarts += 1
                if restarts > _RESTARTS:
                    return None
            elif size <= _SETTLED * max(float(np.abs(x).max()), scale * np.abs(start).max()):
                return ExactSolution(list(x / Decimal(scale)), float(size / scale))
            y.add(change)
            last = size
    return None


def _correction(cache: Cache, y: Array, low: Array, high: Array) -> Array | None:
    """Solve for d, in units that make the largest violation about 1."""
    M = cache.structure.given
    row_sums = abs(M).sum(axis=1)
    weights = np.where(row_sums > 0, row_sums, 1.0)
    violation = np.abs(np.clip(-y, weights * low, weights * high)).max()  # the natural residual
    if not violation:
        return np.zeros(len(y))
    if not (np.isfinite(y).all() and violation < inf):
        return None
    unit = ldexp(1.0, frexp(violation)[1])
    idle = np.abs(y) > _IDLE * unit
    bound = np.where(y > 0, low, high)
    shifted = Problem(
        M,
        np.where(idle, 0.0, y) / unit,
        np.where(idle, bound, low) / unit,
        np.where(idle, bound, high) / unit,
    )
    result = run(shifted, chosen(max_iter=_ITERATIONS), np.zeros(len(y)), cache=cache)
    return unit * result.x if result.success else None


class _DecimalSum:
    """A `PreciseSum` for numbers that are not doubles."""

    def __init__(self, M: Any, start: Any) -> None:
        self._M = M
        self._sum = start

    @property
    def value(self) -> Array:
        return self._sum.astype(float)

    def add(self, x: Array) -> None:
        columns = np.flatnonzero(x)
        factors = _decimals(x[columns])
        for i, row in enumerate(self._M):
            self._sum[i] += sum(map(mul, map(_decimal, row[columns].tolist()), factors))


def _sum_from_q(problem: Problem, cache: Cache, scale: float) -> PreciseSum | _DecimalSum:
    if not isinstance(problem, ExactProblem):
        return PreciseSum(cache.structure.rows, scale * problem.q)
    M = dense_matrix(problem.M, "compare") if problem.exact_M is None else problem.exact_M
    q = problem.q if problem.exact_q is None else problem.exact_q
    return _DecimalSum(M, _decimals(q) * Decimal(scale))


def _decimals(values: Any) -> Any:
    return np.array([_decimal(value) for value in values.ravel().tolist()], object)


def _decimal(number: Any) -> Decimal:
    if isinstance(number, str):
        return decimal_of(number)
    if isinstance(number, float | Decimal):
        return Decimal(number)
    numerator, denominator = ratio_of(number)
    return Decimal(numerator) / denominator
