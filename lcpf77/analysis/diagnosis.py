"""What the report's theorems, and the classic ones, promise for a given matrix."""

from dataclasses import dataclass
from math import ceil, inf, log, sqrt
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.layout import wrapped
from ..core.problem import dense_matrix, validated_matrix
from ..legacy.contraction import find_norm
from ..legacy.reference import sweeps_needed
from ..legacy.run import STEP_TOLERANCE, default_limit
from ..native import interruptible
from .minors import Finding, is_definite, p_matrix_test


@dataclass(frozen=True, eq=False)
class Diagnosis:
    """What `diagnose` found. Print it for the same in words.

    Attributes
    ----------
    n : int
    symmetric, positive_definite, positive_semidefinite : bool
        Definiteness is that of x'Mx. Semidefinite means so to within rounding.
    right_half_plane : bool
        Whether every eigenvalue has a positive real part.
    theta : float
        The spectral radius of D.
    N : int or None
        The sweeps of the first cycle of modulus or block; None unless theta < 1.
    is_p_matrix : bool or None
        None if undecided. `reason` says why, and `counterexample` holds a bad minor's indices.
    gamma, p, norm : ndarray, float, float, or each None
        Theorem 2's certificate: with G = diag(gamma), the p-norm of G D G^-1 is `norm` < 1.
    """

    n: int
    symmetric: bool
    positive_definite: bool
    positive_semidefinite: bool
    right_half_plane: bool
    theta: float
    N: int | None
    is_p_matrix: bool | None
    reason: str
    counterexample: tuple[int, ...] | None
    gamma: Array | None
    p: float | None
    norm: float | None

    def __str__(self) -> str:
        facts = (wrapped(fact, "- ") for fact in _facts(self))
        promises = (wrapped(text, f"  {name:16}") for name, text in _promises(self).items())
        return "\n".join([*facts, "", "What is guaranteed:", *promises])


def diagnose(M: Any) -> Diagnosis:
    """Say which methods are sure to work on M, for every q, and why.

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
        return Diagnosis(0, True, True, True, True, 0.0, 0, *empty, np.ones(0), 2, 0.0)
    with np.errstate(all="ignore"):
        size = np.abs(M).max() or 1.0
        eigenvalues = np.linalg.eigvals(M / size) * size if size > 1e150 else np.linalg.eigvals(M)
        theta = float(
            np.nan_to_num(abs(1 - eigenvalues) / abs(1 + eigenvalues), True, 1, inf).max()
        )
        definite = is_definite(M)
        semidefinite = definite or _is_semidefinite(M)
    finding = p_matrix_test(M)
    symmetric = bool(np.array_equal(M, M.T))
    if symmetric and finding.is_p_matrix is not None:
        definite = finding.is_p_matrix
    stable = definite or (not symmetric and bool((eigenvalues.real > 0).all()))
    norm = find_norm(M) if stable and finding.is_p_matrix is not False else None
    if norm and finding.is_p_matrix is None:
        finding = Finding(True, "D contracts in the norm below (Corollary 1)")
    N = sweeps_needed(theta, sqrt(n)) if theta < 1 else None
    return Diagnosis(
        n, symmetric, definite, semidefinite, stable, theta, N, *finding, *(norm or (None,) * 3)
    )


def _is_semidefinite(M: Array) -> bool:
    live, both = np.diag(M) > 0, M / 2 + M.T / 2
    if both[~live].any():
        return False
    root = np.sqrt(np.diag(M)[live])
    scaled = both[np.ix_(live, live)] / root / root[:, None]
    return bool(np.isfinite(scaled).all() and (np.linalg.eigvalsh(scaled) > -1e-14 * len(M)).all())


def _facts(d: Diagnosis) -> list[str]:
    definiteness = "not positive semidefinite"
    if d.positive_semidefinite:
        definiteness = "positive " + ("definite" if d.positive_definite else "semidefinite")
    kind = {
        True: "M is a P-matrix, so every q has exactly one solution",
        False: "M is not a P-matrix, so some q has no solution or several",
        None: "Whether M is a P-matrix is undecided",
    }[d.is_p_matrix]
    start = "so N is undefined" if d.N is None else f"so a first cycle has N = {d.N:,}"
    norm = "No diagonal Gamma was found with ||Gamma D Gamma^-1|| < 1 for p = 1, 2 or infinity."
    if d.norm is not None:
        norm = f"A diagonal Gamma gives ||Gamma D Gamma^-1|| = {d.norm:.9g} < 1 for p = {d.p:g}."
    return [
        f"M is {d.n} by {d.n}, {'' if d.symmetric else 'not '}symmetric, and {definiteness}.",
        f"{'All' if d.right_half_plane else 'Not all'} of its eigenvalues lie in the right "
        f"half-plane. theta = {d.theta:.9g}, {start}.",
        f"{kind}: {d.reason}.",
        norm,
    ]


def _promises(d: Diagnosis) -> dict[str, str]:
    auto = "has no guarantee here, but it tries the most, and checks its answer."
    if d.is_p_matrix:
        auto = "finds the solution, because its pivoting is finite on a P-matrix."
    elif d.positive_semidefinite:
        auto = "finds a solution or proves that there is none, because M is semidefinite."
    fixed = "has no guarantee, because Theorem 2 needs such a Gamma."
    modulus = "have no guarantee: they may choose a wrong sign, or stop in a later cycle."
    if d.norm is not None:
        sweeps, limit = (
            ceil(log(STEP_TOLERANCE) / log(d.norm or 1e-300)),
            default_limit("fixed-point"),
        )
        fixed = f"converges (Theorem 2), and in that norm gains 12 digits within {sweeps:,} sweeps"
        fixed += f"; that is past its usual max_iter of {limit:,}." if sweeps > limit else "."
        modulus = (
            'choose the right signs with theta="certified" (Theorems 3 and 4). As published they '
            "have no guarantee, because M is not symmetric."
        )
    if d.N is None:
        modulus = "cannot start, because theta is not below 1."
    elif d.symmetric and d.positive_definite:
        modulus = (
            "choose the right signs, because M is symmetric and positive definite (Theorem 3)."
        )
    if d.N and default_limit("block") < d.N:
        modulus += " N is past their usual max_iter."
    return {"auto": auto, "fixed-point": fixed, "modulus, block": modulus}
