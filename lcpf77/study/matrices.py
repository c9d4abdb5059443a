"""The matrices of each generator.

The keyword arguments are the constants that were fitted to section 6 and to Tables 1 and 2.
`benchmarks/fitting.py` fits them again.

They use the project's own LINPACK and EISPACK and elementwise arithmetic, never NumPy's BLAS or
its vectorised powers, whose bits depend on the processor.
"""

from collections.abc import Callable
from functools import wraps
from math import sqrt
from typing import Any

import numpy as np
from numpy.random import Generator

from .. import f77
from ..core.arrays import Array
from ..native import kernels

Draw = Callable[..., Array]
"""From an order and a source of random numbers to a matrix."""


def uniform(rng: Generator, low: float, high: float, shape: int | tuple[int, ...]) -> Array:
    """Return what `rng.uniform` does on x86-64. On Apple's processors it fuses these two steps."""
    if high < low:
        raise ValueError(f"the range from {low} to {high} is empty")
    return low + (high - low) * rng.random(shape)


def moduli(M: Array) -> Array:
    """Return the sizes of the eigenvalues."""
    real, imaginary, _ = f77.rg(M)
    return np.sqrt(real * real + imaginary * imaginary)


def is_stable(M: Array) -> bool:
    """Say whether every eigenvalue lies in the right half-plane."""
    real, _, error = f77.rg(M)
    return not error and bool((real > 0).all())


def _solved(A: Array, B: Array) -> Array:
    lu, pivots, _ = f77.dgefa(A)
    columns = B.T.copy()
    for column in columns:
        kernels.dgesl(lu, pivots, column, 0)
    return columns.T.copy()


def _until_stable(draw: Draw) -> Draw:
    """Reject a matrix with an eigenvalue outside the right half-plane, as the report does."""

    @wraps(draw)
    def stable(*arguments: Any, **constants: float) -> Array:
        while True:
            M = draw(*arguments, **constants)
            if is_stable(M):
                return M

    return stable


def _signs(rng: Generator, shape: int | tuple[int, int], positive: float = 0.5) -> Array:
    return np.where(rng.random(shape) < positive, 1.0, -1.0)


@_until_stable
def rank_one(
    n: int,
    rng: Generator,
    *,
    least_u: float = 0.5,
    least_v: float = 4,
    most_v: float = 8,
    positive: float = 0.86,
    diagonal: float = 8,
) -> Array:
    """A positive diagonal gives the small eigenvalues, and uv' the one large."""
    u = uniform(rng, least_u, 1, n) * _signs(rng, n)
    v = uniform(rng, least_v, most_v, n) * sqrt(10 / n) * np.sign(u) * _signs(rng, n, positive)
    return np.diag(uniform(rng, 0, diagonal, n)) + np.outer(u, v)


@_until_stable
def lu(
    n: int,
    rng: Generator,
    *,
    spread: float = 1.35,
    power: float = 0.6,
    least: float = 1,
    most: float = 4,
) -> Array:
    """The leading principal minors are positive, but the others need not be."""
    spread *= (10 / n) ** power
    L, U = np.tril(uniform(rng, -spread, spread, (2, n, n)), -1)
    L = L + np.diag(uniform(rng, least, most, n))
    U = U.T + np.diag(uniform(rng, least, most, n))
    return sum(map(np.outer, L.T, U), np.zeros((n, n)))


def cycles(
    n: int,
    rng: Generator,
    *,
    coupling: float = 5,
    length: float = 10,
    gain: float = 20,
    least_link: float = 0.3,
    pivoted: float = 0.5,
    least: float = 1,
    most: float = 7,
) -> Array:
    """A block triangular matrix is a stable P-matrix if its diagonal blocks are.

    `gain` is the median product of a cycle's links. With far less, no submatrix is unstable.
    """
    M = np.triu(uniform(rng, -coupling, coupling, (n, n)) / n)
    step = round(length)
    for i in range(0, n, step):
        block = _cycle(min(step, n - i), rng, gain, least_link, pivoted, (least, most))
        M[i : i + step, i : i + step] = block
    order = rng.permutation(n)
    signs = _signs(rng, n)
    return M[np.ix_(order, order)] * np.outer(signs, signs)


@_until_stable
def _cycle(
    n: int,
    rng: Generator,
    median: float,
    least_link: float,
    pivoted: float,
    diagonal: tuple[float, float],
) -> Array:
    """I plus one cycle that feeds back negatively has the principal minors 1 and 1 + gain.

    Principal pivots and the scaling of rows keep it a P-matrix, so no minor need be computed.
    """
    links = uniform(rng, least_link, 1, n - 1) * median ** (1 / n)
    A = np.eye(n) - np.diag(links, 1)
    gain = median * rng.random() / (1 - rng.random())
    A[-1, 0] += gain / links.prod()
    for k in np.flatnonzero(rng.random(n) < pivoted):
        pivot = A[k, k]
        row = A[k] / pivot
        column = A[:, k].copy()
        A -= np.outer(column, row)
        A[k] = -row
        A[:, k] = column / pivot
        A[k, k] = 1 / pivot
    return A * (uniform(rng, *diagonal, n) / np.diag(A))[:, None]


def division(
    n: int,
    rng: Generator,
    *,
    mean: float = 12,
    least_b: float = 0.05,
    most_b: float = 0.5,
    share: float = 0.9,
) -> Array:
    """Draw a, b and d of each block, and divide for a c that leaves the determinant positive."""
    count = (n + 1) // 2
    a, d = rng.exponential(mean, (2, count))
    b = uniform(rng, least_b, most_b, count) * _signs(rng, count)
    c = uniform(rng, 0, share, count) * a * d / b
    M = np.zeros((2 * count, 2 * count))
    i = np.arange(0, n, 2)
    M[i, i] = a
    M[i, i + 1] = b
    M[i + 1, i] = c
    M[i + 1, i + 1] = d
    return np.ascontiguousarray(M[:n, :n])


def blocks(n: int, rng: Generator, *, mean: float = 12, spread: float = 10) -> Array:
    """A 2 by 2 block with a positive diagonal and determinant is a stable P-matrix."""
    M = np.zeros((n, n))
    for i in range(0, n, 2):
        while True:
            a, d = rng.exponential(mean, 2)
            b, c = uniform(rng, -spread, spread, 2)
            if a * d > max(b * c, 0):
                break
        M[i : i + 2, i : i + 2] = np.array([[a, b], [c, d]])[: n - i, : n - i]
    return M


def rings(n: int, rng: Generator, *, least: float = 0.25, median: float = 5) -> Array:
    """Return the inverse of a matrix whose graph is rings of four, each joined on at one index.

    Each ring feeds back negatively, so every term of every principal minor is positive. The
    first is drawn so that one principal pivot leaves an unstable ring of three. `least` bounds
    the diagonal from below, and `median` is the median size of the result's eigenvalues.
    """
    A = np.zeros((n, n))
    size = 1
    while size < n:
        new = np.arange(size, min(size + 3, n))
        forced = size == 1 and len(new) == 3
        size += len(new)
        while True:
            ring = np.append(rng.integers(new[0]), new)
            diagonal, links = _ring(rng, len(ring), A[ring[0], ring[0]], forced, least)
            signs = rng.choice([-1, 1], len(ring))
            signs[0] *= signs.prod() * (-1) ** (len(ring) - 1)
            trial = A[:size, :size].copy()
            trial[ring, ring] = diagonal
            trial[ring, np.roll(ring, -1)] = signs * links
            if is_stable(trial):
                break
        A[:size, :size] = trial
    # The inverse of a stable P-matrix is one too, and dense.
    order = rng.permutation(n)
    M = _solved(A if n > 1 else np.eye(1), np.eye(n))[np.ix_(order, order)]
    return M * (median / np.median(moduli(M)))


def _ring(
    rng: Generator, length: int, corner: float, forced: bool, least: float
) -> tuple[Array, Array]:
    """Draw a diagonal, which starts with `corner` if that is set, and the sizes of the links."""
    shape = 200 if forced else 1, length
    while True:
        diagonals = uniform(rng, least, 10, shape)
        links = uniform(rng, 0, 10, shape)
        if corner:
            diagonals[:, 0] = corner
        if not forced:
            return diagonals[0], links[0]
        # Routh and Hurwitz's tests: the ring is stable, and what a pivot on d leaves is not.
        d, a, b, c = np.sort(diagonals).T
        gain = links.prod(axis=1)
        e1 = a + b + c + d
        e2 = a * b + c * d + (a + b) * (c + d)
        e3 = a * b * (c + d) + c * d * (a + b)
        e4 = a * b * c * d + gain
        good = (e1 * e2 * e3 > e3**2 + e1**2 * e4) & (gain > d * (a + b) * (b + c) * (a + c))
        if good.any():
            return diagonals[np.argmax(good)], links[np.argmax(good)]
