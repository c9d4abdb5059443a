"""LAPACK's Cholesky and LU factorisations, by panels, so that the clock is seen between them."""

from collections.abc import Iterator
from typing import Any

from ..core.extras import optional
from ..native.clock import keep_time

_PANEL = 2e10
"""A panel's width times the square of the order: about half a second's work for one core."""


def routine(name: str, A: Any) -> Any:
    """Return the routine of LAPACK or BLAS for A's precision."""
    module = "blas" if name in ("trsm", "trsv") else "lapack"
    return getattr(optional(f"scipy.linalg.{module}"), "sd"[A.itemsize == 8] + name)


def cholesky(A: Any) -> bool:
    """Overwrite the lower triangle of A, which is in Fortran order. Say whether it was definite."""
    for j, end in _panels(len(A)):
        if j:
            A[j:, j:end] -= A[j:, :j] @ A[j:end, :j].T
        corner, info = routine("potrf", A)(A[j:end, j:end], lower=1, clean=0, overwrite_a=1)
        if info or end - j == len(A):
            return not info
        A[j:end, j:end] = corner
        if end < len(A):
            trsm = routine("trsm", A)
            A[end:, j:end] = trsm(1.0, corner, A[end:, j:end], side=1, lower=1, trans_a=1)
    return True


def lu(A: Any) -> list[int] | None:
    """Overwrite A with its factors, in Crout's order. Return the pivots, or None if singular."""
    pivots: list[int] = []
    for j, end in _panels(len(A)):
        if j:
            A[j:, j:end] -= A[j:, :j] @ A[:j, j:end]
        # The swaps are applied to whole rows below, so a panel must be factored in a copy.
        is_whole = end - j == len(A)
        panel, swaps, info = routine("getrf", A)(A[j:, j:end], overwrite_a=is_whole)
        pivots += (swaps + j).tolist()
        if info or is_whole:
            return None if info else pivots
        routine("laswp", A)(A, pivots, k1=j, k2=end - 1, overwrite_a=1)
        A[j:, j:end] = panel
        if end < len(A):
            right = A[j:end, end:] - A[j:end, :j] @ A[:j, end:]
            A[j:end, end:] = routine("trsm", A)(1.0, panel[: end - j], right, lower=1, diag=1)
    return pivots


def _panels(k: int) -> Iterator[tuple[int, int]]:
    width = int(_PANEL / k**2)
    for j in range(0, k, width):
        keep_time()
        yield j, min(j + width, k)
