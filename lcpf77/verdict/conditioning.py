"""Signs that M is singular to working precision, which cost no factorisation."""

import numpy as np

from ..core.arrays import Mask
from ..linear.factors import REGULARISATION, Factors, scattered
from ..linear.precise import PreciseSum, roomy_scale
from ..linear.rows import scaled_matrix, submatrix
from ..linear.structure import Structure
from .certificate import Certificate, nearly_proves
from .judge import ROUNDING, Judge, Measured, largest

_TWO_ROUNDINGS = 2.3e-16
"""A certificate whose signs are wrong by no more than this is right for an M that may have been
meant: a sum such as a diagonal element of a stiffness matrix is seldom formed more accurately."""

_VISIBLE = 1e-6
"""A y that is wrong by this fraction of q is wrong in the digits that are usually printed."""

_SINGULAR = 10 * REGULARISATION
"""A smaller pivot, relative to the diagonal, is little more than the proximal term. See DTRY."""

_DROWNED = 1e-11
"""If the load is a smaller fraction of every row's terms, rounding M moves x in its fifth digit."""


def may_have_run_off(judge: Judge, point: Measured) -> bool:
    """Say whether the rounding of some row's terms is above the tolerance, relative to its load."""
    load = judge.load
    return bool(((load > 0) & (ROUNDING * point.size > judge.tol * load)).any())


def leaves_only_huge_solutions(certificate: Certificate, judge: Judge) -> bool:
    """Say whether it holds but for a rounding or two of M, with a margin that shows in y.

    Any solution is then so large that rounding it makes y visibly wrong, unless it happens to need
    no rounding.
    """
    if certificate.slip > _TWO_ROUNDINGS or not nearly_proves(certificate, judge):
        return False
    weights = np.abs(certificate.u) / np.abs(certificate.u).sum()
    return bool(certificate.margin > _VISIBLE * (weights @ np.abs(judge.problem.q)))


def is_visibly_wrong(judge: Judge, point: Measured, certificate: Certificate) -> bool:
    """Say whether the exact y of the rounded x is visibly wrong in the certificate's rows."""
    q = judge.problem.q
    scale = roomy_scale(max(largest(point.x), point.size.max()))
    y = PreciseSum(judge.structure.rows, scale * q)
    y.add(scale * point.x)
    violations = np.maximum(judge.wrong_signs(point.x, y.value / scale) - judge.atol, 0.0)
    weights = np.abs(certificate.u)
    return bool(weights @ violations > _VISIBLE * (weights @ np.abs(q)))


def is_ill_conditioned(judge: Judge, point: Measured, factors: Factors | None) -> bool:
    """Say whether M is known to be singular, or nearly so, on the free variables of a solution.

    The terms of the free rows cancel almost entirely; or a penalty ties two of those variables; or
    the factors that are at hand for them have a tiny pivot.
    """
    problem = judge.problem
    free = (point.x > problem.lower) & (point.x < problem.upper)
    if not free.any():
        return False
    if not point.is_stable:
        held = np.where(free, 0.0, point.x)
        load = judge.measure(held).size[free]
        if load.any() and (load <= _DROWNED * point.size[free]).all():
            return True
    if _has_tied_pair(judge.structure, free):
        return True
    if factors is None or not np.array_equal(free, factors.free):
        return False
    if not abs(factors.least_pivot()) < _SINGULAR:
        return False
    # That estimate is in the given units. It must also hold in equilibrated ones.
    rows, columns = judge.structure.scaling
    magnified = factors.solve(scattered(len(free)) / rows) / columns
    return _SINGULAR * largest(magnified) > 1


def _has_tied_pair(structure: Structure, free: Mask) -> bool:
    """Say whether some 2 by 2 principal minor of a symmetric M vanishes, on its stiffest rows.

    If M is definite, no principal submatrix is worse conditioned than M.
    """
    diagonal = structure.diagonal
    if not 0 < diagonal.min() < _SINGULAR * diagonal.max():
        return False
    stiff = np.flatnonzero(free & (_SINGULAR * diagonal > diagonal.min()))
    if len(stiff) < 2 or not structure.is_symmetric:
        return False
    block = submatrix(structure.M, stiff, stiff)
    block = scaled_matrix(block, 1 / diagonal[stiff], np.ones(len(stiff)))
    return bool((block * block.T > 1 - _SINGULAR).sum() > len(stiff))
