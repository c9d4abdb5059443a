"""What the report's theorems, and the classic ones, promise for a given matrix."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from math import ceil, log, nextafter, sqrt
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.layout import labelled, wrapped
from ..core.problem import dense_matrix, validated_matrix
from ..legacy.contraction import find_norm
from ..legacy.reference import sweeps_needed
from ..legacy.run import STEP_TOLERANCE, default_limit
from ..native import interruptible
from .definiteness import definiteness
from .minors import Finding, is_z_matrix, p_matrix_test
from .spectrum import Spectrum

_N_DOUBT = Fraction(1, 8)
"""N is given when 1 - theta is known to within this share, and so N to about the same."""

_CAVEAT = (
    "The guarantees are for exact arithmetic. Rounding, or a limit on its work, can still stop any "
    "method, and then its result says so."
)


@dataclass(frozen=True, eq=False, repr=False)
class Diagnosis:
    """What `diagnose` found. Print it for the same in words.

    Each True or False is proved for the numbers as they are stored, with a margin for rounding
    or in exact arithmetic. None stands for undecided.

    Attributes
    ----------
    n : int
    symmetric : bool
    positive_definite, exactly_semidefinite : bool or None
        Whether x'Mx > 0, and whether x'Mx >= 0, for every x but zero.
    positive_semidefinite : bool
        The latter to within rounding, as a product A'A that was worked out in doubles is.
    right_half_plane : bool or None
        Whether every eigenvalue has a positive real part, which is whether theta < 1.
    theta : float
        The spectral radius of D as computed, kept on the side of 1 that was proved.
    N : int or None
        The sweeps of the first cycle of modulus or block; None unless theta < 1, and 1 - theta is
        known to within an eighth.
    is_p_matrix : bool or None
        `reason` says why, and `counterexample` holds a bad minor's indices.
    gamma, p, norm : ndarray, float, float, or each None
        Theorem 2's certificate: with G = diag(gamma), the p-norm of G D G^-1 is `norm` < 1.
    """

    n: int
    symmetric: bool
    positive_definite: bool | None
    positive_semidefinite: bool
    right_half_plane: bool | None
    theta: float
    N: int | None
    is_p_matrix: bool | None
    reason: str
    counterexample: tuple[int, ...] | None
    gamma: Array | None
    p: float | None
    norm: float | None
    exactly_semidefinite: bool | None = None

    def __repr__(self) -> str:
        return labelled(vars(self))

    def __str__(self) -> str:
        facts = (wrapped(fact, "- ") for fact in _facts(self))
        promises = (wrapped(text, f"  {name:16}") for name, text in _promises(self).items())
        return "\n".join([*facts, "", "What is guaranteed:", *promises, "", wrapped(_CAVEAT)])


def diagnose(M: Any) -> Diagnosis:
    """Say which methods are sure to work on M, for every q and in exact arithmetic, and why.

    Parameters
    ----------
    M : array_like or SciPy sparse matrix, n by n

    Returns
    -------
    Diagnosis

    Examples
    --------
    Watson's matrix is a P-matrix, yet has eigenvalues in the left half-plane:

    >>> found = diagnose([[0.05, 1, 0], [0.00125, 0.05, 1], [1, 0, 0.05]])
    >>> found.is_p_matrix, found.right_half_plane, found.gamma
    (True, False, None)
    """
    M = dense_matrix(validated_matrix("M", M), "diagnose")
    return interruptible(300 * len(M) ** 3, _diagnose, M)


def _diagnose(M: Array) -> Diagnosis:
    n = len(M)
    if not n:
        empty = Finding(True, "it is empty")
        return Diagnosis(0, True, True, True, True, 0.0, 0, *empty, np.ones(0), 2, 0.0, True)
    symmetric = bool(np.array_equal(M, M.T))
    finding = p_matrix_test(M)
    spectrum = Spectrum(M)
    definite, semidefinite, nearly = definiteness(M)
    stable = definite or spectrum.theta_below(Fraction(1))
    if symmetric:  # then the three questions are one
        known = [answer for answer in (definite, stable, finding.is_p_matrix) if answer is not None]
        definite = stable = known[0] if known else None
        semidefinite = definite or semidefinite
    elif stable is None and is_z_matrix(M):  # and here these two are
        stable = finding.is_p_matrix
    if finding.is_p_matrix is None and (definite or (symmetric and definite is False)):
        finding = Finding(
            definite, f"it is {'symmetric and not ' * (not definite)}positive definite"
        )
    norm = None if False in (stable, finding.is_p_matrix) else find_norm(M)
    if norm:
        stable = True
        if finding.is_p_matrix is None:
            finding = Finding(True, "D contracts in the norm below (Corollary 1)")
    theta = spectrum.theta
    N = None
    if stable:
        theta = min(theta, norm.size if norm else nextafter(1, 0))
        doubt = _N_DOUBT * (1 - Fraction(theta))
        low, high = (spectrum.theta_below(Fraction(theta) + d) for d in (-doubt, doubt))
        N = sweeps_needed(theta, sqrt(n)) if high and low is False else None
    elif stable is False:
        theta = max(theta, 1.0)
    gamma, p, size = norm or (None, None, None)
    return Diagnosis(
        n, symmetric, definite, nearly, stable, theta, N, *finding, gamma, p, size, semidefinite
    )


def _definiteness(d: Diagnosis) -> str:
    if d.positive_definite:
        return "positive definite"
    if not d.positive_semidefinite:
        return "not positive semidefinite"
    if d.exactly_semidefinite:
        rest = "; whether it is definite is undecided" if d.positive_definite is None else ""
        return f"positive semidefinite{rest}"
    rest = "though not exactly" if d.exactly_semidefinite is False else "which leaves it undecided"
    return f"within rounding of being positive semidefinite, {rest}"


def _eigenvalues(d: Diagnosis) -> str:
    where = "of its eigenvalues lie in the right half-plane"
    theta = f"theta = {d.theta:.9g}"
    if d.right_half_plane is None:
        return (
            f"Whether all {where}, so that theta is below 1 and N is defined, is undecided. "
            f"As computed, {theta}."
        )
    if not d.right_half_plane:
        return f"Not all {where}. {theta}, so N is undefined."
    if d.N is None:
        return f"All {where}. theta is below 1, but rounding hides how far, so N is undecided."
    return f"All {where}. theta = {_below_one(d.theta)}, so a first cycle has N = {d.N:,}."


def _below_one(value: float) -> str:
    return f"{value:.9g}" if f"{value:.9g}" != "1" else f"1 - {1 - value:.2g}"


def _facts(d: Diagnosis) -> list[str]:
    kind = {
        True: "M is a P-matrix, so every q has exactly one solution",
        False: "M is not a P-matrix, so some q has no solution or several",
        None: "Whether M is a P-matrix is undecided",
    }[d.is_p_matrix]
    norm = "No diagonal Gamma was found with ||Gamma D Gamma^-1|| < 1 for p = 1, 2 or infinity."
    if d.norm is not None:
        size = _below_one(d.norm)
        norm = f"A diagonal Gamma gives ||Gamma D Gamma^-1|| = {size} < 1 for p = {d.p:g}."
    return [
        f"M is {d.n} by {d.n}, {'' if d.symmetric else 'not '}symmetric, and {_definiteness(d)}.",
        _eigenvalues(d),
        f"{kind}: {d.reason}.",
        norm,
    ]


def _promises(d: Diagnosis) -> dict[str, str]:
    auto = "has no guarantee here, but it tries the most, and checks its answer."
    if d.is_p_matrix:
        auto = "has one solution to look for, which pivoting reaches on a P-matrix."
    elif d.exactly_semidefinite:
        auto = "has a solution or a proof of none to look for, because M is semidefinite."
    fixed = "has no guarantee, because Theorem 2 needs such a Gamma."
    modulus = "have no guarantee: they may choose a wrong sign, or stop in a later cycle."
    if d.norm is not None:
        sweeps = ceil(log(STEP_TOLERANCE) / log(d.norm or 1e-300))
        limit = default_limit("fixed-point")
        fixed = f"converges (Theorem 2), and in that norm gains 12 digits within {sweeps:,} sweeps"
        fixed += f"; that is past its usual max_iter of {limit:,}." if sweeps > limit else "."
        modulus = (
            'choose the right signs with theta="certified" (Theorems 3 and 4). As published they '
            "have no guarantee, because M is not symmetric."
        )
    if d.right_half_plane is False:
        modulus = "cannot start, because theta is not below 1."
    elif d.N is None:
        modulus = "have no guarantee, because they need N, which rounding leaves in doubt."
    elif d.symmetric and d.positive_definite:
        modulus = (
            "choose the right signs, because M is symmetric and positive definite (Theorem 3)."
        )
    if d.N and default_limit("block") < d.N:
        modulus += " N is past their usual max_iter."
    return {"auto": auto, "fixed-point": fixed, "modulus, block": modulus}
