"""A validated linear complementarity problem."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import inf
from typing import Any

import numpy as np

from .arrays import Array, compressed_rows, is_sparse, real_array, square_matrix, vector
from .labels import labels_of, require_aligned

DENSIFY_LIMIT = 4000
"""The largest sparse matrix that is made dense for a method that needs it so."""


@dataclass(slots=True, eq=False)
class Problem:
    """M, q and the bounds on x, as `lcpf77.read` returns them.

    A problem with the usual bounds also unpacks, as ``M, q = problem``.
    """

    M: Any
    q: Array
    lower: Array
    upper: Array

    def __iter__(self) -> Iterator[Any]:
        if has_bounds(self):
            raise ValueError(
                "this problem has bounds, which `M, q = ...` would lose; "
                "use its attributes M, q, lower and upper"
            )
        return iter((self.M, self.q))


def validated(M: Any, q: Any, lower: Any = 0, upper: Any = inf) -> Problem:
    """Return the problem with finite doubles: M by rows, dense or compressed."""
    require_aligned(labels_of(M=M, q=q, lower=lower, upper=upper))
    M = validated_matrix("M", M)
    return Problem(M, vector("q", q, M.shape[0]), *bounds(lower, upper, M.shape[0]))


def validated_matrix(name: str, M: Any) -> Any:
    require_aligned(labels_of(M=M))
    M = compressed_rows(name, M) if is_sparse(M) else square_matrix(name, M)
    if M.shape[0] != M.shape[1]:
        raise ValueError(f"{name} must be a square matrix, but its shape is {M.shape}")
    return M


def bounds(lower: Any, upper: Any, n: int) -> tuple[Array, Array]:
    low, high = _bound("lower", lower, n, 0.0, inf), _bound("upper", upper, n, inf, -inf)
    if np.count_nonzero(low > high):
        i = int(np.argmax(low > high))
        raise ValueError(f"lower[{i}] = {low[i]} is above upper[{i}] = {high[i]}")
    return low, high


def _bound(name: str, value: Any, n: int, default: float, impossible: float) -> Array:
    if type(value) in (int, float) and value == default:
        return np.full(n, default)
    array = real_array(name, value)
    if array.shape not in ((), (n,), (n, 1), (1, n)):
        raise ValueError(
            f"{name} must be a number or a vector of length {n}, but its shape is {array.shape}"
        )
    if np.count_nonzero(array < inf if impossible > 0 else array > -inf) < array.size:
        raise ValueError(f"{name} must not be NaN or {impossible:+}")
    return array.reshape(n) if array.ndim else np.full(n, array)


def has_bounds(problem: Problem) -> bool:
    """Say whether the bounds are anything but x >= 0."""
    return bool(problem.lower.any() or (problem.upper != inf).any())


def require_densifiable(M: Any, user: str) -> None:
    if not isinstance(M, np.ndarray) and M.shape[0] > DENSIFY_LIMIT:
        raise ValueError(
            f"{user} needs a dense matrix, and a sparse M is made dense only up to "
            f'n = {DENSIFY_LIMIT}; here n = {M.shape[0]}. solve with method="auto" keeps it sparse.'
        )


def dense_matrix(M: Any, user: str) -> Array:
    """Return a validated matrix as a dense one, for `user`, which needs that."""
    require_densifiable(M, user)
    return M if isinstance(M, np.ndarray) else M.toarray()


def densified(problem: Problem, user: str) -> Problem:
    if isinstance(problem.M, np.ndarray):
        return problem
    return replace(problem, M=dense_matrix(problem.M, user))
