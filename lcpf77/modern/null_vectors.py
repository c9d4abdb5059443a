"""Farkas certificates that hide behind a point: left null vectors of M on its free variables.

On an infeasible monotone problem, iterates run off along a certificate, or else spread the
violation along it so thinly that they look backward stable. Inverse iteration finds it.
"""

from collections.abc import Iterator

import numpy as np

from ..core.arrays import Array, Mask
from ..linear.factors import REGULARISATION, SINGULAR_PIVOT, Factors, scattered
from ..verdict.judge import Judge, Measured, largest
from .engines.candidates import Ray
from .polish import movable

_RUNAWAY = 1e3
"""Once equilibrated, a point this many times the load may be running off."""

_SUPPORT = 1e-6
"""It does so in those of its elements that are above this fraction of the largest."""

_INVERSE_ITERATIONS = 5
"""Each gains up to ten digits of a null vector, and fewer if other eigenvalues are small."""


def null_vectors(judge: Judge, point: Measured, factors: Factors) -> Iterator[Ray]:
    """Yield them, if the violations could hide an infeasibility."""
    q = judge.problem.q
    structure = judge.structure
    if not structure.is_dense and structure.traits.strict == structure.n:
        return  # a strictly dominant diagonal makes M a P-matrix
    if not judge.violations(point).sum() > judge.stable * np.abs(q).sum():
        return
    free, wrong = movable(judge, point)
    free |= wrong
    if not _is_singular(factors, free):
        return
    rows, columns = structure.scaling
    yield from _inverse_iteration(judge, factors, free * rows * (2 + scattered(len(q))))
    x = (point.x - judge.origin) / columns
    running = np.abs(x) > _SUPPORT * largest(x)
    if largest(x) > _RUNAWAY * largest(rows * judge.load) and _is_singular(factors, running):
        yield from _inverse_iteration(judge, factors, running * rows * x)


def _is_singular(factors: Factors, free: Mask) -> bool:
    """Factor M on these variables, and look at the least pivot."""
    made = factors.factor(free, REGULARISATION * factors.structure.weights)
    return made and abs(factors.least_pivot()) < SINGULAR_PIVOT


def _inverse_iteration(judge: Judge, factors: Factors, u: Array) -> Iterator[Ray]:
    """Yield the null vector that u leads to, unless the load balances along it."""
    q = judge.problem.q
    M = judge.structure.M
    for _ in range(_INVERSE_ITERATIONS):  # as a correction, so that no digit is lost
        u -= factors.solve(u @ M, transposed=True)
    imbalance = u @ (q + M @ judge.origin)
    if abs(imbalance) > judge.stable * (abs(u) @ abs(q)):
        yield Ray(-np.sign(imbalance) * u, judge.structure.scaling[0])
