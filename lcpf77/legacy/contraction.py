"""The search for Theorem 2's diagonal matrix Gamma and p, with ||Gamma D Gamma^-1||_p < 1.

A norm that serves M also serves each of its principal pivot submatrices, with Gamma cut down to
the indices that remain. So one search certifies every cycle of modulus and block.
"""

from collections.abc import Iterator
from math import inf

import numpy as np

from ..core.arrays import Array
from ..native import interruptible
from .run import Norm

_EPS = float(np.finfo(float).eps)


def find_norm(M: Array) -> Norm | None:
    """Return a verified norm in which D contracts, or None if none was found."""
    return interruptible(300 * len(M) ** 3, _search, M) if (np.diag(M) > 0).all() else None


def _search(M: Array) -> Norm | None:
    with np.errstate(all="ignore"):
        if np.array_equal(M, M.T):
            return verified(M, np.ones(len(M)), 2)  # the 2-norm is then theta, the least of all
        balance = _balancing(M)
        found = [verified(M, np.ones(len(M)), 2), verified(M, balance, 2)]
        balanced = balance[:, None] * M / balance
        found += [verified(M, balance * gamma, p) for gamma, p in _perron_scalings(balanced)]
        if not any(found):
            found = [verified(M, balance * gamma, 2) for gamma in _lyapunov_scalings(balanced)]
    return min(filter(None, found), key=lambda norm: norm.size, default=None)


def verified(M: Array, gamma: Array, p: float) -> Norm | None:
    """Return the norm if D contracts in it by more than rounding could account for."""
    gamma = gamma / (np.sqrt(gamma.max()) * np.sqrt(gamma.min()))
    scaled, identity = gamma[:, None] * M / gamma, np.eye(len(M))
    if not ((gamma > 0).all() and np.isfinite(scaled).all()):
        return None
    try:
        D = np.linalg.solve(identity + scaled, identity - scaled)
        size = float(np.linalg.norm(D, p))
    except np.linalg.LinAlgError:
        return None
    # The error in D is (I + M)^-1 = (I + D)/2 times the residual, so the residual bounds it.
    error = np.abs((identity + scaled) @ D - (identity - scaled))
    error += (len(M) + 4) * _EPS * (identity + np.abs(scaled)) @ (identity + np.abs(D))
    margin = max(error.sum(0).max(), error.sum(1).max())
    return Norm(gamma, p, size) if size + 2 * margin < 1 else None


def _balancing(M: Array) -> Array:
    """Return the similarity that evens each row with its column (Osborne's iteration)."""
    squares = (M / np.abs(M).max()) ** 2
    np.fill_diagonal(squares, 0)
    weights = np.ones(len(M))
    for _ in range(100):
        rows, columns = weights * (squares @ (1 / weights)), (weights @ squares) / weights
        step = np.where((rows > 0) & (columns > 0), (columns / rows) ** 0.25, 1.0)
        weights = np.clip(weights * step, 1e-30, 1e30)
        if np.abs(step - 1).max() < 1e-3:
            break
    return np.sqrt(weights)


def _perron_scalings(M: Array) -> Iterator[tuple[Array, float]]:
    """Yield scalings for p = 1 and infinity, which exist exactly when rho(|D|) < 1.

    For rho < t, the solution of (tI - |D|)v = 1 is positive and has |D|v < tv. It tends to the
    Perron vector as t falls to rho, and unlike that vector it has no zeros when D is reducible.
    """
    identity, ones = np.eye(len(M)), np.ones(len(M))
    try:
        size = np.abs(np.linalg.solve(identity + M, identity - M))
        rho = np.abs(np.linalg.eigvals(size)).max()
        for share in (0.05, 0.5, 0.9) if rho < 1 else ():
            shifted = (rho + share * (1 - rho)) * identity - size
            yield 1 / np.linalg.solve(shifted, ones), inf
            yield np.linalg.solve(shifted.T, ones), 1
    except np.linalg.LinAlgError:
        return


def _lyapunov_scalings(M: Array) -> Iterator[Array]:
    """Yield scalings for p = 2, which exist exactly when M is diagonally stable.

    With W = Gamma^2, a barrier method maximises t subject to WA + A'W - tI being positive
    definite and sum(w) = n, where A is M scaled symmetrically to a unit diagonal.
    """
    n = len(M)
    root = np.sqrt(np.diag(M))
    A = M / root / root[:, None]
    if not np.isfinite(A).all():
        return
    w, t = np.ones(n), float(np.linalg.eigvalsh(A + A.T)[0]) - 1
    mu = max(abs(t), 1) / n
    try:
        while mu > 1e-15:
            w, t = _centre(A, w, t, mu)
            gap = 2 * n * mu
            if t > 0:
                yield np.sqrt(w)
            if abs(t) > gap * (1 if t < 0 else 4):
                return
            mu /= 5
    except np.linalg.LinAlgError:
        return


def _centre(A: Array, w: Array, t: float, mu: float) -> tuple[Array, float]:
    """Maximise t/mu + log det(WA + A'W - tI) + sum(log w) by damped Newton steps."""
    n = len(A)

    def slack(w: Array, t: float) -> Array:
        return w[:, None] * A + A.T * w - t * np.eye(n)

    def value(w: Array, t: float) -> float:
        try:
            factor = np.linalg.cholesky(slack(w, t))
        except np.linalg.LinAlgError:
            return -inf
        return t / mu + 2 * np.log(np.diag(factor)).sum() + np.log(w).sum()

    for _ in range(50):
        S = np.linalg.inv(slack(w, t))
        AS = A @ S
        # The unknowns are the relative changes in w, the change in t, and a multiplier.
        system = np.zeros((n + 2, n + 2))
        system[:n, :n] = 2 * (AS * AS.T + S * (AS @ A.T)) * np.outer(w, w) + np.eye(n)
        system[:n, n] = system[n, :n] = -2 * w * (AS * S).sum(1)
        system[n, n] = (S * S).sum()
        system[:n, -1] = system[-1, :n] = w
        gradient = np.concatenate([2 * w * np.diag(AS) + 1, [1 / mu - np.trace(S), 0]])
        step = np.linalg.solve(system, gradient)
        if not step @ gradient > 1e-2:
            break
        length, current = 1.0, value(w, t)
        while not value(w * (1 + length * step[:n]), t + length * step[n]) > current:
            length /= 2
            if length < 1e-8:
                return w, t
        w, t = w * (1 + length * step[:n]), t + length * step[n]
    return w, t
