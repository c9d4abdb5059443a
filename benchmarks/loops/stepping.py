"""A loop of problems, each posed from the last answer; and the solvers that people write for it."""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import issparse
from scipy.sparse.linalg import splu

Step = dict[str, Any]
"""The arguments of `lcpf77.solve`, with the last answer as x0."""

SETTLED = 1e-13
"""A peer stops when its change is this fraction of the solution or of q."""


class Loop(NamedTuple):
    steps: list[Step]
    peer_name: str
    peer: Callable[..., Any]


def marched(pose: Callable[[int, Any], Step], x: Any, count: int, solve: Callable) -> list[Step]:
    steps = []
    for k in range(count):
        steps.append({**pose(k, x), "x0": x})
        x = solve(**steps[-1])
    return steps


def policy_iteration(M: Any, q: Any, lower: Any, x0: Any) -> Any:
    """The active set loop that every field writes for itself, on SuperLU or LAPACK."""
    active = (M @ x0 + q) / M.diagonal() > x0 - lower
    for _ in range(len(q)):
        x = np.where(active, lower, 0.0)
        free = ~active
        x[free] = _solved(M[free][:, free], -(M @ x + q)[free])
        lead = (M @ x + q) / M.diagonal() - (x - lower)
        if (abs(lead[(lead > 0) != active]) <= SETTLED * abs(x).max()).all():
            return x
        active = lead > 0
    raise RuntimeError("policy iteration cycles")


def _solved(A: Any, b: Any) -> Any:
    if not issparse(A):
        return np.linalg.solve(A, b)
    return splu(A.tocsc(), "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True}).solve(b)


def gauss_seidel(M: Any, q: Any, lower: Any, x0: Any) -> Any:
    data = M.indptr, M.indices, M.data, M.diagonal(), q, lower
    return _compiled_sweeps()(*data, x0.copy(), SETTLED * abs(q).max())


@cache
def _compiled_sweeps() -> Any:
    import numba

    @numba.njit
    def sweeps(
        starts: Any, columns: Any, values: Any, diagonal: Any, q: Any, lower: Any, x: Any, end: Any
    ) -> Any:
        change = np.inf
        while change > end:
            change = 0.0
            for i in range(len(q)):
                y = q[i]
                for k in range(starts[i], starts[i + 1]):
                    y += values[k] * x[columns[k]]
                new = max(lower[i], x[i] - y / diagonal[i])
                change = max(change, abs(new - x[i]))
                x[i] = new
        return x

    return sweeps
