"""The methods of 1984, each under the name of its routine."""

from __future__ import annotations

from math import inf
from typing import Any

from numpy.typing import ArrayLike

from ..core.arrays import one_of
from ..core.result import Result
from .dispatch import solve


def moduls(
    M: Any,
    q: ArrayLike,
    rule: str = "max",
    *,
    backend: str = "fortran",
    theta: str = "exact",
    trace: bool = False,
    tol: float | None = None,
    atol: float = 0.0,
    max_iter: int | None = None,
    time_limit: float | None = None,
    verbose: bool = False,
    x0: None = None,
    lower: ArrayLike = 0,
    upper: ArrayLike = inf,
    omega: None = None,
    callback: None = None,
) -> Result:
    """Run the modulus algorithm of 1984, and check its answer.

    Parameters
    ----------
    M, q : array_like
        They may hold decimal strings and `DFloat`, which reach the VAX with all 56 bits.
    rule : {"max", "test"}
        Each cycle decides the largest element of z, or the first that reaches the test value T.
    backend : {"fortran", "numpy", "vax"}
        The Fortran, the NumPy reference, or the Fortran in the VAX's arithmetic.
    theta : {"exact", "prime", "prime-stable", "certified"}
        How the contraction is measured; see `solve`.
    trace : bool
        Whether to keep z after each sweep, in `Result.trace`.
    tol, atol, max_iter, time_limit, verbose
        As for `solve`.

    Notes
    -----
    The arguments after `verbose` are accepted only with their default values, so that one set of
    options can serve this function and `solve`.

    Examples
    --------
    >>> moduls([[2, 1], [1, 2]], [-4, 1], rule="test").cycles
    2
    """
    return solve(
        M,
        q,
        method="modulus-" + one_of("rule", rule, ("max", "test")),
        backend=backend,
        theta=theta,
        trace=trace,
        tol=tol,
        atol=atol,
        max_iter=max_iter,
        time_limit=time_limit,
        verbose=verbose,
        x0=x0,
        lower=lower,
        upper=upper,
        omega=omega,
        callback=callback,
    )


def block(
    M: Any,
    q: ArrayLike,
    *,
    backend: str = "fortran",
    theta: str = "exact",
    trace: bool = False,
    tol: float | None = None,
    atol: float = 0.0,
    max_iter: int | None = None,
    time_limit: float | None = None,
    verbose: bool = False,
    x0: None = None,
    lower: ArrayLike = 0,
    upper: ArrayLike = inf,
    omega: None = None,
    callback: None = None,
) -> Result:
    """Run the block modulus algorithm of 1984, and check its answer.

    Parameters
    ----------
    M, q : array_like
        They may hold decimal strings and `DFloat`, which reach the VAX with all 56 bits.
    backend : {"fortran", "numpy", "vax"}
        The Fortran, the NumPy reference, or the Fortran in the VAX's arithmetic.
    theta : {"exact", "prime", "prime-stable", "certified"}
        How the contraction is measured; see `solve`.
    trace : bool
        Whether to keep z after each sweep, in `Result.trace`.
    tol, atol, max_iter, time_limit, verbose
        As for `solve`.

    Notes
    -----
    The arguments after `verbose` are accepted only with their default values, so that one set of
    options can serve this function and `solve`.

    Examples
    --------
    >>> block([[2, 1], [1, 2]], [-4, 1]).history[0].chosen
    (0, 1)
    >>> block([["1"]], ["-0.1"], backend="vax").x_vax
    (DFloat('0.100000000000000000'),)
    """
    return solve(
        M,
        q,
        method="block",
        backend=backend,
        theta=theta,
        trace=trace,
        tol=tol,
        atol=atol,
        max_iter=max_iter,
        time_limit=time_limit,
        verbose=verbose,
        x0=x0,
        lower=lower,
        upper=upper,
        omega=omega,
        callback=callback,
    )


def fixpt(
    M: Any,
    q: ArrayLike,
    *,
    backend: str = "fortran",
    trace: bool = False,
    tol: float | None = None,
    atol: float = 0.0,
    max_iter: int | None = None,
    time_limit: float | None = None,
    verbose: bool = False,
    theta: str = "exact",
    x0: None = None,
    lower: ArrayLike = 0,
    upper: ArrayLike = inf,
    omega: None = None,
    callback: None = None,
) -> Result:
    """Run the fixed point iteration of 1984, and check its answer.

    Parameters
    ----------
    M, q : array_like
        They may hold decimal strings and `DFloat`, which reach the VAX with all 56 bits.
    backend : {"fortran", "numpy", "vax"}
        The Fortran, the NumPy reference, or the Fortran in the VAX's arithmetic.
    trace : bool
        Whether to keep z after each sweep, in `Result.trace`.
    tol, atol, max_iter, time_limit, verbose
        As for `solve`.

    Notes
    -----
    The arguments after `verbose` are accepted only with their default values, so that one set of
    options can serve this function and `solve`.

    Examples
    --------
    >>> fixpt([[2, 1], [1, 2]], [-4, 1]).x.round(9)
    array([2., 0.])
    >>> fixpt([[3]], [-4], trace=True).trace[:3, 0]
    array([1.  , 0.5 , 0.75])
    """
    return solve(
        M,
        q,
        method="fixed-point",
        backend=backend,
        theta=theta,
        trace=trace,
        tol=tol,
        atol=atol,
        max_iter=max_iter,
        time_limit=time_limit,
        verbose=verbose,
        x0=x0,
        lower=lower,
        upper=upper,
        omega=omega,
        callback=callback,
    )
