"""Random problems as section 6 describes them. All have P-matrices, by construction."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

from ..core.arrays import Array, whole_number

_LARGEST = {1: 500, 2: 20_000}

_LEAST = 0.25
"""The least diagonal element of a ring. It puts most largest eigenvalues between 10 and 50."""


def generate(method: int, n: int, seed: Any = None) -> tuple[Array, Array]:
    """Return a random problem (M, q) of order n, after the report's Method 1 or 2.

    `seed` is anything that `numpy.random.default_rng` takes.

    Examples
    --------
    >>> M, q = generate(2, 4, seed=1984)
    >>> (M != 0).sum(axis=1)
    array([2, 2, 2, 2])
    """
    if isinstance(method, bool) or method not in (1, 2):
        raise ValueError(f"method must be 1 or 2, not {method!r}")
    if (n := whole_number("n", n, 1)) > _LARGEST[method]:
        raise ValueError(f"n must be at most {_LARGEST[method]} for Method {method}, not {n}")
    try:
        rng = np.random.default_rng(seed)
    except (TypeError, ValueError):
        raise ValueError(f"seed must be a whole number, 0 or more, not {seed!r}") from None
    return drawn(f"method-{int(method)}", n, rng)


def drawn(generator: str, n: int, rng: Generator) -> tuple[Array, Array]:
    return GENERATORS[generator](n, rng), rng.uniform(-10, 10, n)


def _blocks(n: int, rng: Generator) -> Array:
    """A 2 by 2 block with a positive diagonal and determinant is a stable P-matrix."""
    M = np.zeros((n, n))
    for i in range(0, n, 2):
        while True:
            (a, d), (b, c) = rng.exponential(12, 2), rng.uniform(-10, 10, 2)
            if a * d > max(b * c, 0):
                break
        M[i : i + 2, i : i + 2] = np.array([[a, b], [c, d]])[: n - i, : n - i]
    return M


def _rings(n: int, rng: Generator, unstable: bool) -> Array:
    """Return the inverse of a matrix whose graph is rings of four, each joined on at one index.

    Each ring feeds back negatively, so every term of every principal minor is positive. With
    `unstable`, the first is drawn so that one principal pivot leaves an unstable ring of three.
    """
    A, size = np.zeros((n, n)), 1
    while size < n:
        new = np.arange(size, min(size + 3, n))
        forced, size = unstable and size == 1 and len(new) == 3, size + len(new)
        while True:
            ring = np.append(rng.integers(new[0]), new)
            diagonal, links = _ring(rng, len(ring), A[ring[0], ring[0]], forced)
            signs = rng.choice([-1, 1], len(ring))
            signs[0] *= signs.prod() * (-1) ** (len(ring) - 1)
            trial = A[:size, :size].copy()
            trial[ring, ring], trial[ring, np.roll(ring, -1)] = diagonal, signs * links
            if _is_stable(trial):
                break
        A[:size, :size] = trial
    return _inverted(A if n > 1 else np.eye(1), rng)


def _ring(rng: Generator, length: int, corner: float, forced: bool) -> tuple[Array, Array]:
    """Draw a diagonal, which starts with `corner` if that is set, and the sizes of the links."""
    shape = 200 if forced else 1, length
    while True:
        diagonals, links = rng.uniform(_LEAST, 10, shape), rng.uniform(0, 10, shape)
        if corner:
            diagonals[:, 0] = corner
        if not forced:
            return diagonals[0], links[0]
        # Routh and Hurwitz's tests: the ring is stable, and what a pivot on d leaves is not.
        (d, a, b, c), gain = np.sort(diagonals).T, links.prod(axis=1)
        e1, e3 = a + b + c + d, a * b * (c + d) + c * d * (a + b)
        e2, e4 = a * b + c * d + (a + b) * (c + d), a * b * c * d + gain
        good = (e1 * e2 * e3 > e3**2 + e1**2 * e4) & (gain > d * (a + b) * (b + c) * (a + c))
        if good.any():
            return diagonals[np.argmax(good)], links[np.argmax(good)]


def _hessenberg(n: int, rng: Generator) -> Array:
    """Positive on and above the diagonal and negative just below: again no term is negative."""
    while True:
        A = np.triu(rng.uniform(0, 10, (n, n))) - np.diag(rng.uniform(0, 10, n - 1), -1)
        if _is_stable(A):
            signs = rng.choice([-1, 1], n)
            return _inverted(A * signs * signs[:, None], rng)


def _is_stable(M: Array) -> bool:
    return bool((np.linalg.eigvals(M).real > 0).all())


def _inverted(A: Array, rng: Generator) -> Array:
    """The inverse of a stable P-matrix is one too, and dense. Make its median |eigenvalue| 5."""
    order = rng.permutation(len(A))
    M = np.linalg.inv(A)[np.ix_(order, order)]
    return M * (5 / np.median(np.abs(np.linalg.eigvals(M))))


GENERATORS: dict[str, Callable[[int, Generator], Array]] = {
    "method-1": partial(_rings, unstable=True),
    "method-2": _blocks,
    "free rings": partial(_rings, unstable=False),
    "hessenberg": _hessenberg,
}
