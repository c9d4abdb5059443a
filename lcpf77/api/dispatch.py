"""The front door: validate a problem, and hand it to the method that was asked for."""

from collections.abc import Callable
from math import inf
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Array, one_of, vector
from ..core.check import TOLERANCE
from ..core.problem import Problem, densified, has_bounds, validated
from ..core.result import CHECKED, Result, Status
from ..legacy import driver as legacy
from ..legacy.run import METHODS as LEGACY_METHODS
from ..modern import driver as modern
from ..modern.attempt import Options, Progress
from ..modern.dense import ONE_CALL, STAGES
from ..native import kernels
from .options import Choice, chosen

_DOUBLE, _SOLVED, _ZERO = np.dtype(float), Status.SOLVED, 0
_LOWER, _UPPER = np.zeros(ONE_CALL), np.full(ONE_CALL, inf)
_dsolve = kernels.dsolve


def solve(
    M: Any,
    q: ArrayLike,
    *,
    method: str = "auto",
    backend: str = "fortran",
    theta: str = "exact",
    tol: float | None = None,
    max_iter: int | None = None,
    x0: ArrayLike | None = None,
    lower: ArrayLike = _ZERO,
    upper: ArrayLike = inf,
    omega: float | None = None,
    callback: Callable[[Progress], object] | None = None,
) -> Result:
    """Find x >= 0 with y = Mx + q >= 0 and x'y = 0.

    Parameters
    ----------
    M : array_like or SciPy sparse matrix, n by n
    q : array_like of length n
    method : str
        "auto"; one of its stages, "newton", "lemke", "lemke-howson", "search", "psor",
        "multigrid", "momentum" and "interior"; "modulus-jacobi", "modulus-gauss-seidel" or
        "modulus-sor"; or from 1984, "modulus-max", "modulus-test", "block", "fixed-point" or
        "aitken".
    backend : {"fortran", "numpy", "vax"}
        What a 1984 method runs on.
    theta : {"exact", "prime", "prime-stable", "certified"}
        How modulus and block measure the contraction.
    tol : float, optional
        The largest residual that counts as solved; 1e-9 by default.
    max_iter : int, optional
        A cap on `Result.iterations`.
    x0 : array_like, optional
        A point to start from. Not for the 1984 methods, nor are the options below.
    lower, upper : float or array_like
        Bounds on x, which may be infinite or equal. y may be positive only where x is on its
        lower bound, and negative only where x is on its upper bound.
    omega : float, optional
        The relaxation factor of "psor" or "modulus-sor". By default they adapt their own.
    callback : callable, optional
        Called now and then with an object that has `method`, `iterations` and `residual`.

    Returns
    -------
    Result
        A failure to solve is a result too. Only bad input raises ValueError or TypeError.

    Examples
    --------
    >>> result = solve([[2, 1], [1, 2]], [-4, 1])
    >>> result.success, result.x, result.y
    (True, array([2., 0.]), array([0., 3.]))
    """
    # A small problem takes less time than validation would. The kernel's own check fails on a
    # NaN or an infinity, and whatever fails here is done again by the long way round.
    if (
        type(M) is type(q) is np.ndarray and M.dtype is q.dtype is _DOUBLE
        and tol is max_iter is x0 is omega is callback is None and lower is _ZERO and upper is inf
        and (method, backend, theta) == ("auto", "fortran", "exact")
        and M.shape == 2 * q.shape and q.ndim == 1 and 0 < len(q) <= ONE_CALL
    ):  # fmt: skip
        x, y, residual, iterations, stage = _dsolve(M, q, _LOWER, _UPPER, TOLERANCE)
        if stage:
            return Result(x, y, _SOLVED, CHECKED, residual, STAGES[stage], iterations)
    choice = chosen(method, backend, theta, tol, max_iter, omega)
    problem = validated(M, q, lower, upper)
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be a function, not {callback!r}")
    return run(problem, choice, None if x0 is None else vector("x0", x0, len(problem.q)), callback)


def run(
    problem: Problem,
    choice: Choice,
    x0: Array | None = None,
    callback: Callable[[Progress], object] | None = None,
) -> Result:
    """Solve a problem that has been validated, with options that have been."""
    method, backend, theta, tol, max_iter, omega = choice
    if method in LEGACY_METHODS:
        choice.allow(x0=x0 is not None, bounds=has_bounds(problem), callback=bool(callback))
    if not problem.q.size:
        return Result(np.zeros(0), np.zeros(0), _SOLVED, CHECKED, 0.0, method, 0)
    if method in LEGACY_METHODS:
        return legacy.solve(densified(problem, method), method, backend, theta, tol, max_iter)
    return modern.solve(problem, Options(method, tol, max_iter, x0, omega, callback))


def moduls(M: Any, q: ArrayLike, rule: str = "max", **options: Any) -> Result:
    """Run the modulus algorithm of 1984, with the rule "max" or "test". See `solve`.

    Examples
    --------
    >>> moduls([[2, 1], [1, 2]], [-4, 1], rule="test").cycles
    2
    """
    return solve(M, q, method=f"modulus-{one_of('rule', rule, ('max', 'test'))}", **options)


def block(M: Any, q: ArrayLike, **options: Any) -> Result:
    """Run the block modulus algorithm of 1984. See `solve`.

    Examples
    --------
    >>> block([[2, 1], [1, 2]], [-4, 1]).history[0].chosen
    (0, 1)
    """
    return solve(M, q, method="block", **options)


def fixpt(M: Any, q: ArrayLike, **options: Any) -> Result:
    """Run the fixed point iteration of 1984. See `solve`.

    Examples
    --------
    >>> fixpt([[2, 1], [1, 2]], [-4, 1]).x.round(9)
    array([2., 0.])
    """
    return solve(M, q, method="fixed-point", **options)
