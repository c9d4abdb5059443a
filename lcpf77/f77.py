"""The LINPACK and EISPACK routines that the 1984 methods call, with their own conventions."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .core.arrays import Array, square_matrix, vector, whole_number
from .native import interruptible, kernels

__all__ = ["dgefa", "dgesl", "rg"]


def dgefa(a: ArrayLike) -> tuple[Array, NDArray[np.int32], int]:
    """Factor `a` by Gaussian elimination with partial pivoting.

    Returns
    -------
    lu : ndarray
        U, and below it the negated multipliers.
    ipvt : ndarray
        The row exchanges, counted from 1.
    info : int
        0, or the last k for which U's k-th diagonal element is zero.

    Examples
    --------
    >>> lu, ipvt, info = dgefa([[1, 2], [4, 4]])
    >>> dgesl(lu, ipvt, [5, 12])
    array([1., 2.])
    """
    lu = np.array(square_matrix("a", a), order="F")
    if not lu.size:
        return lu, np.zeros(0, np.int32), 0
    ipvt, info = interruptible(len(lu) ** 3, kernels.dgefa, lu)
    return lu, ipvt, info


def dgesl(lu: ArrayLike, ipvt: ArrayLike, b: ArrayLike, job: int = 0) -> Array:
    """Solve a @ x = b with the factors from `dgefa`, or a.T @ x = b if `job` is not 0."""
    factors = square_matrix("lu", lu)
    n = len(factors)
    rows, x = vector("ipvt", ipvt, n), vector("b", b, n).copy()
    if ((rows <= np.arange(n)) | (rows > n) | (rows % 1 != 0)).any():
        raise ValueError("ipvt must come from dgefa: its k-th element is from k to n, from 1")
    if not np.diag(factors).all():
        raise ValueError("lu has a zero on its diagonal: the matrix is singular")
    transposed = whole_number("job", job, -(2**31)) != 0
    if n:
        kernels.dgesl(factors, rows.astype(np.int32), x, transposed)
    return x


def rg(a: ArrayLike) -> tuple[Array, Array, int]:
    """Find the eigenvalues of a real matrix.

    Returns
    -------
    wr, wi : ndarray
        The real and imaginary parts.
    ierr : int
        0, or the index of the eigenvalue that did not converge.

    Examples
    --------
    >>> rg([[1, -2], [2, 1]])
    (array([1., 1.]), array([ 2., -2.]), 0)
    """
    work = np.array(square_matrix("a", a), order="F")
    if not work.size:
        return np.zeros(0), np.zeros(0), 0
    return interruptible(16 * len(work) ** 3, kernels.rg, work)
