"""The front door: validate a problem, and hand it to the method that was asked for."""

from __future__ import annotations

import sys
from collections.abc import Callable
from math import inf
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Array, is_operator, vector
from ..core.exact import validated_exactly
from ..core.labels import labels_of, require_aligned
from ..core.options import Options
from ..core.problem import Problem, bounds, has_bounds, validated_matrix
from ..core.result import CHECKED, Result, Status
from ..legacy import driver as legacy
from ..legacy.outcome import log_of
from ..legacy.run import METHODS as LEGACY_METHODS
from ..linear.cache import Cache
from ..linear.operator import Operator
from ..modern import driver as modern
from ..modern.budget import Progress
from ..modern.fast import MESSAGES, STAGES
from ..modern.route import SMALL
from ..native import kernels
from ..verdict.check import TOLERANCE
from ..verdict.error import bounded, forward_error
from .options import chosen, function_or_none, require_modern

_DOUBLE, _SOLVED, _ZERO = np.dtype(float), Status.SOLVED, 0
_LOWER, _UPPER = np.zeros(SMALL), np.full(SMALL, inf)
_TOLS, _NO_NOISE = kernels.settol(TOLERANCE, 0.0), 0.0
_cold, _warm = kernels.dfast, kernels.dagain


def solve(
    M: Any,
    q: ArrayLike,
    *,
    method: str = "auto",
    backend: str = "fortran",
    theta: str = "exact",
    tol: float | None = None,
    atol: float = _NO_NOISE,
    max_iter: int | None = None,
    time_limit: float | None = None,
    x0: ArrayLike | None = None,
    lower: ArrayLike = _ZERO,
    upper: ArrayLike = inf,
    omega: float | None = None,
    callback: Callable[[Progress], object] | None = None,
    verbose: bool = False,
    trace: bool = False,
) -> Result:
    """Find x >= 0 with y = Mx + q >= 0 and x'y = 0.

    Parameters
    ----------
    M : array_like, SciPy sparse matrix or LinearOperator, n by n
        It is never changed. A LinearOperator must be symmetric positive semidefinite.
    q : array_like of length n
        For a 1984 method, M and q may also hold decimal strings and `DFloat`. The VAX then gets
        all of its 56 bits, and the other backends get the nearest doubles.
    method : str
        "auto"; one of its engines, "newton", "lemke", "lemke-howson", "search", "psor",
        "multigrid", "momentum", "interior", "brennan-schwartz" and "highs"; "modulus-jacobi",
        "modulus-gauss-seidel" or "modulus-sor"; or from 1984, "modulus-max", "modulus-test",
        "block", "fixed-point" or "aitken".
    backend : {"fortran", "numpy", "vax"}
        What a 1984 method runs on: the Fortran, the NumPy reference, or the Fortran in the VAX's
        arithmetic.
    theta : {"exact", "prime", "prime-stable", "certified"}
        How modulus and block measure the contraction. "exact" is the report's theta. "prime" is
        its deliberately wrong one, and "prime-stable" is that with a stop at an unstable reduced
        matrix. "certified" uses a norm in which the contraction has been proved.
    tol : float, optional
        The relative tolerance of the check; 1e-9 by default.
    atol : float
        The noise in q: a violation this large is forgiven in every row. If a solve fails only
        because of such noise, its result holds the good x, and its message names the value to pass.
    max_iter : int, optional
        A cap on `Result.iterations`. By default it is 10**8 for modulus and block, and 10,000 for
        "fixed-point" and "aitken".
    time_limit : float, optional
        The seconds after which to return the best point so far. That may take a second more.
    x0 : array_like, optional
        A point to start from. The 1984 methods do not take it, nor bounds, `omega` or `callback`.
    lower, upper : float or array_like
        Bounds on x, which may be infinite or equal. y may be positive only where x is on its
        lower bound, and negative only where x is on its upper bound.
    omega : float, optional
        The relaxation factor of "psor" or "modulus-sor". By default they adapt their own.
    callback : callable, optional
        Called now and then with a `Progress`, which has `method`, `iterations` and `residual`.
        An exception from it ends the solve.
    verbose : bool
        Whether to print a log on standard error: the structure found, the route, the steps, and
        why each engine stopped.
    trace : bool
        Whether a 1984 method keeps z after each sweep, in `Result.trace`. That changes no bit of
        the run. If the trace would pass 2**25 numbers (256 MiB), the run stops with the status
        "iteration_limit" and says so.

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
        and tol is max_iter is time_limit is omega is callback is None
        and lower is _ZERO and upper is inf and atol is _NO_NOISE and verbose is trace is False
        and (method, backend, theta) == ("auto", "fortran", "exact")
        and M.shape == 2 * q.shape and q.ndim == 1 and 0 < len(q) <= SMALL
        and (x0 is None or type(x0) is np.ndarray and x0.dtype is _DOUBLE and x0.shape == q.shape)
    ):  # fmt: skip
        x, y, residual, iterations, stage = (
            _cold(M, q, _LOWER, _UPPER, _TOLS) if x0 is None
            else _warm(M, q, _LOWER, _UPPER, _TOLS, x0)
        )  # fmt: skip
        if stage:
            result = Result(x, y, _SOLVED, MESSAGES[stage], residual, STAGES[stage], iterations)
            result._error = forward_error, M, q.copy(), _LOWER, _UPPER
            return result
    options = chosen(method, backend, theta, tol, max_iter, omega, atol, time_limit, verbose, trace)
    require_aligned(labels_of(M=M, q=q, lower=lower, upper=upper, x0=x0))
    if method in LEGACY_METHODS and not is_operator(M):
        problem = validated_exactly(M, q, lower, upper)
    else:
        M = Operator(M) if is_operator(M) else validated_matrix("M", M)
        problem = Problem(M, vector("q", q, M.shape[0]), *bounds(lower, upper, M.shape[0]))
    start = None if x0 is None else vector("x0", x0, len(problem.q))
    return run(problem, options, start, function_or_none(callback))


def run(
    problem: Problem,
    options: Options,
    x0: Array | None = None,
    callback: Callable[[Progress], object] | None = None,
    cache: Cache | None = None,
) -> Result:
    """Solve a problem that has been validated, with options that have been."""
    method = options.method
    if method in LEGACY_METHODS:
        require_modern(
            method, x0=x0 is not None, bounds=has_bounds(problem), callback=bool(callback)
        )
    operator = isinstance(problem.M, Operator)
    if operator and method != "auto":
        raise ValueError(
            f'method="{method}" needs the elements of M, which a LinearOperator does not give. '
            'Use method="auto".'
        )
    if not problem.q.size:
        result = Result(np.zeros(0), np.zeros(0), _SOLVED, CHECKED, 0.0, method, 0)
        if options.trace:
            result.trace = np.zeros((0, 0))
    elif method in LEGACY_METHODS:
        result = legacy.solve(problem, options)
        if options.verbose:
            print(log_of(result), file=sys.stderr)
    else:
        result = modern.solve(problem, options, x0, callback, cache or Cache(problem.M))
    return result if operator else bounded(result, problem)


def __getattr__(name: str) -> Any:
    """A stored pickle of `moduls`, `block` or `fixpt` names this module, which once held them."""
    if name in ("moduls", "block", "fixpt"):
        return getattr(sys.modules[f"{__package__}.methods"], name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
