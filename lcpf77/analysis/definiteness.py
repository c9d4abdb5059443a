"""The sign of x'Mx, decided with a margin for rounding or exactly."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array
from .exact import bits, eliminated, has_plain_null_vector, whole_numbers

EPS = float(np.finfo(float).eps)

_ROUNDING = 1e-14
"""Times n, far more than rounding moves an eigenvalue of a matrix with a unit diagonal."""

_EXACT_ORDER, _EXACT_WORK = 200, 2e13
"""Limits on n and on n^5 bits^2, within which an exact elimination takes a few seconds."""


class Definiteness(NamedTuple):
    """None stands for undecided."""

    definite: bool | None
    semidefinite: bool | None
    nearly_semidefinite: bool
    """Semidefinite to within rounding."""


def definiteness(M: Array) -> Definiteness:
    with np.errstate(all="ignore"):
        if is_definite(M):
            return Definiteness(True, True, True)
        live = np.diag(M) > 0
        if (M[~live] != -M.T[~live]).any():
            return Definiteness(False, False, False)
        if not live.all():  # x'Mx does not depend on the other elements of x
            return definiteness(M[np.ix_(live, live)])._replace(definite=False)
        # The sum comes before any scaling, whose rounding of a large skew part would not cancel.
        root = np.sqrt(np.diag(M))
        both = M + M.T
        A = np.where(np.isfinite(both), both / root / 2, (M / 2 + M.T / 2) / root) / root[:, None]
        if np.abs(A).max() > 2 or np.linalg.eigvalsh(A)[0] < -_ROUNDING * len(M):
            return Definiteness(False, False, False)
        return Definiteness(*((True, True) if is_definite(A) else _exactly(M)), True)


def is_definite(M: Array) -> bool:
    """Say whether x'Mx > 0 for all x, by more than rounding could account for."""
    if not (np.diag(M) > 0).all():
        return False
    A = unit_diagonal(M)
    shift = 2 * (len(M) + 2) * EPS * (len(M) + np.linalg.norm(A))
    try:
        return bool(np.isfinite(np.linalg.cholesky((A + A.T) / 2 - shift * np.eye(len(M)))).all())
    except np.linalg.LinAlgError:
        return False


def unit_diagonal(M: Array) -> Array:
    root = np.sqrt(np.diag(M))
    return M / root / root[:, None]


def _exactly(M: Array) -> tuple[bool | None, bool | None]:
    """Return whether M is definite and whether it is semidefinite."""
    n = len(M)
    both = np.zeros(M.shape, object)
    for i, j in np.argwhere((M != 0) | (M.T != 0)):
        both[i, j] = Fraction(M[i, j]) + Fraction(M[j, i])
    whole = whole_numbers(both)
    if n > _EXACT_ORDER or n**5 * bits(whole) ** 2 > _EXACT_WORK:
        dominant = (2 * np.diag(whole) >= np.abs(whole).sum(axis=1)).all()
        return False if has_plain_null_vector(M) else None, True if dominant else None
    stack = whole[None]
    previous = np.ones(1, object)
    definite = True
    while stack.size:
        if stack[0, 0, 0] > 0:
            stack, previous = eliminated(stack, previous), stack[:, 0, 0]
        elif stack[0, 0].any():
            return False, False
        else:
            stack = stack[:, 1:, 1:]
            definite = False
    return definite, True
