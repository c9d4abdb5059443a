"""The P-matrix test: is every principal minor positive? Each yes or no is proved."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Array
from ..legacy.contraction import find_norm
from .definiteness import EPS, is_definite, unit_diagonal
from .exact import eliminated, has_plain_null_vector, whole_numbers

EXHAUSTIVE = 20
"""Up to this order, all the minors of an irreducible block are examined."""

_EXACT = 80
"""Up to this order, one determinant is worked out in whole numbers."""

_QUICK_NORM = 200
"""Up to this order, the search for a norm in which D contracts takes under a second."""


class Finding(NamedTuple):
    is_p_matrix: bool | None
    reason: str
    counterexample: tuple[int, ...] | None = None


def p_matrix_test(M: Array) -> Finding:
    with np.errstate(all="ignore"):
        if (np.diag(M) <= 0).any():
            return _refuted([np.argmax(np.diag(M) <= 0)])
        blocks = list(irreducible_blocks(M))
        findings = []
        for block in blocks:
            findings.append(_irreducible(M[np.ix_(block, block)]))
            if findings[-1].counterexample:
                return _refuted(block[list(findings[-1].counterexample)])
    undecided = [finding for finding in findings if finding.is_p_matrix is None]
    if undecided:
        return undecided[0]
    if len(blocks) == 1:
        return findings[0]
    return Finding(True, f"it is block triangular, and its {len(blocks)} diagonal blocks are such")


def is_plainly_p(M: Array) -> bool:
    """Say whether the quick tests, those in floating point, prove M a P-matrix."""
    with np.errstate(all="ignore"):
        blocks = (M[np.ix_(block, block)] for block in irreducible_blocks(M))
        return is_definite(M) or is_dominant(M) or all(map(_is_plainly_p_block, blocks))


def _is_plainly_p_block(M: Array) -> bool:
    if is_definite(M) or is_dominant(M):
        return True
    if len(M) <= EXHAUSTIVE:
        return not _doubtful_minor(M)
    # A norm in which D contracts is a proof (Corollary 1), and the units of the rows are free.
    even = np.ldexp(M, -np.frexp(np.diag(M))[1][:, None])
    return bool(len(M) <= _QUICK_NORM and np.isfinite(even).all() and find_norm(even))


def has_dominant_diagonal(M: Any) -> bool:
    """Say whether a sparse M's diagonal is positive and outweighs each row, or each column."""
    margins = (1 + 2 * EPS * (M != 0).sum(axis=axis) for axis in (0, 1))
    with np.errstate(all="ignore"):
        sums = (abs(M).sum(axis=axis) * margin for axis, margin in enumerate(margins))
        return any((M.diagonal() > total - M.diagonal()).all() for total in sums)


def _refuted(indices: Any) -> Finding:
    where = tuple(sorted(map(int, indices)))
    words = f"the indices {list(where)}" if len(where) <= 20 else f"{len(where)} of its indices"
    return Finding(False, f"its principal minor on {words} is not positive", where)


def irreducible_blocks(M: Array) -> Iterator[Any]:
    """Yield the indices of each diagonal block of the block triangular form."""
    reach = (M != 0) | np.eye(len(M), dtype=bool)
    while not reach.all():
        further = reach.astype(np.float32) @ reach.astype(np.float32) > 0
        if np.array_equal(further, reach):
            break
        reach = further
    leaders = np.argmax(reach & reach.T, axis=1)
    return (np.flatnonzero(leaders == leader) for leader in np.unique(leaders))


def _irreducible(M: Array) -> Finding:
    n = len(M)
    if is_definite(M):
        return Finding(True, "it is positive definite")
    if is_dominant(M):
        return Finding(True, "scaling its columns makes its positive diagonal dominant")
    if n <= _EXACT and (np.array_equal(M, M.T) or is_z_matrix(M)):
        order = _positive_leading_minors(M)  # for these two kinds, the leading minors decide
        return _refuted(range(order + 1)) if order < n else Finding(True, "its minors are positive")
    if n > EXHAUSTIVE:
        if has_plain_null_vector(M):
            return _refuted(range(n))
        for indices in _suspects(M):
            if _is_not_positive(M[np.ix_(indices, indices)]):
                return _refuted(indices)
        return Finding(None, "no sufficient condition holds, and no counterexample was found")
    doubt = _doubtful_minor(M)
    if doubt and not _is_not_positive(M[np.ix_(doubt, doubt)]):
        doubt = _exact_search(whole_numbers(M)[None], np.ones(1, object), np.zeros(1, int), 0)
    return _refuted(doubt) if doubt else Finding(True, f"all its {2**n - 1:,} minors are positive")


def is_z_matrix(M: Array) -> bool:
    return bool((M - np.diag(np.diag(M)) <= 0).all())


def is_dominant(M: Array) -> bool:
    """Say whether the diagonal is positive, and some scaling of the columns makes it dominant."""
    if not (np.diag(M) > 0).all():
        return False
    size = np.abs(M) / np.diag(M)[:, None]
    try:
        v = np.linalg.solve(2 * np.eye(len(M)) - size, np.ones(len(M)))
    except np.linalg.LinAlgError:
        return False
    return bool((v > 0.5).all() and (2 * v > size @ v * (1 + 2 * len(M) * EPS)).all())


def _members(mask: int) -> list[int]:
    return [i for i in range(mask.bit_length()) if mask >> i & 1]


def _doubtful_minor(M: Array) -> list[int]:
    """Return a minor that is not surely positive, by Schur complements with error bounds.

    M is a P-matrix exactly when its corner is positive, and both the matrix without its first
    index and the Schur complement of that index are P-matrices (Tsatsomeros and Li, 2000).
    """
    stack = M[None]
    error = np.zeros((1, *M.shape))
    for k in range(len(M)):
        pivot = stack[:, :1, :1]
        least = stack[:, :1, :1] - error[:, :1, :1]
        if not (least > 0).all():
            return [*_members(int(np.argmin(np.nan_to_num(pivot / (pivot - least), nan=-1)))), k]
        ratio = stack[:, 1:, :1] / pivot
        row = stack[:, :1, 1:]
        slack = (error[:, 1:, :1] + abs(ratio) * error[:, :1, :1]) / least + 1e-300
        change = ratio * row
        rest = stack[:, 1:, 1:]
        spread = slack * abs(row) + (abs(ratio) + slack) * error[:, :1, 1:] + error[:, 1:, 1:]
        spread += 2 * EPS * (abs(change) + abs(rest)) + 1e-300
        stack = np.concatenate([rest, rest - change])
        error = np.concatenate([error[:, 1:, 1:], spread * (1 + 16 * EPS)])
    return []


def _exact_search(stack: Any, previous: Any, masks: Any, k: int) -> list[int]:
    if not stack.size:
        return []
    pivots = stack[:, 0, 0]
    if (pivots <= 0).any():
        return [*_members(int(masks[np.argmax(pivots <= 0)])), k]
    halves = (
        (stack[:, 1:, 1:], previous, masks),
        (eliminated(stack, previous), pivots, masks + 2**k),
    )
    if stack.size > 20_000:
        return _exact_search(*halves[0], k + 1) or _exact_search(*halves[1], k + 1)
    stack, previous, masks = map(np.concatenate, zip(*halves))
    return _exact_search(stack, previous, masks, k + 1)


def _positive_leading_minors(M: Array) -> int:
    stack = whole_numbers(M)[None]
    previous = np.ones(1, object)
    while stack.size and stack[0, 0, 0] > 0:
        stack, previous = eliminated(stack, previous), stack[:, 0, 0]
    return len(M) - stack.shape[1]


def _is_not_positive(M: Array) -> bool:
    """Say whether the determinant is surely 0 or less."""
    if len(M) > _EXACT:
        A = unit_diagonal(M)
        return bool(np.linalg.slogdet(A)[0] < 0 and np.linalg.cond(A) * len(M) ** 2 * EPS < 0.1)
    stack = whole_numbers(M)[None]
    previous = np.ones(1, object)
    sign = 1
    while stack.size:
        i = int(np.argmax(stack[0, :, 0] != 0))
        if not stack[0, i, 0]:
            return True
        stack[0, [0, i]] = stack[0, [i, 0]]
        sign = -sign if i else sign
        stack, previous = eliminated(stack, previous), stack[:, 0, 0]
    return bool(sign * previous[0] < 0)


def _suspects(M: Array) -> Iterator[Any]:
    """Walk among the principal pivot transforms, and yield minors that look as if they fail.

    A small minor of a transform is the ratio of two minors of M, a few indices apart.
    """
    n = len(M)
    rng = np.random.default_rng(0)
    left = max(n, min(4000, 2 * 10**8 // n**2))
    yields = 0
    while left > 0 and yields < 20:
        A = unit_diagonal(M)
        inside = np.zeros(n, bool)
        last = np.full(n, -n)
        for step in range(min(2 * n, left)):
            left -= 1
            diagonal = np.diag(A)
            pairs = 1 - A * A.T / np.outer(diagonal, diagonal) + np.eye(n)
            i, j = np.unravel_index(np.argmin(pairs), pairs.shape)
            if not (diagonal.min() > 1e-13 and pairs[i, j] > 1e-13):
                inside[[i, j] if diagonal.min() > 1e-13 else np.argmin(diagonal)] ^= True
                yields += 1
                yield from [np.flatnonzero(inside)] if inside.any() else ()
                break
            score = np.where(last < step - 3, diagonal * rng.uniform(0.2, 1, n), np.inf)
            k = int(np.argmin(score) if rng.random() < 0.7 else rng.integers(n))
            pivot = A[k, k]
            row = A[k].copy()
            column = A[:, k] / A[k, k]
            A = A - np.outer(column, row)
            A[k] = -row / pivot
            A[:, k] = column
            A[k, k] = 1 / pivot
            inside[k] = not inside[k]
            last[k] = step
