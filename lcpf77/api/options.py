"""The options of `solve`, validated once and checked against each other."""

from math import inf
from numbers import Real
from typing import Any

from ..core.arrays import INT_MAX, one_of, whole_number
from ..core.options import Options
from ..legacy import run as legacy
from ..modern import driver as modern
from ..verdict.check import TOLERANCE

METHODS = (modern.METHODS[0], *legacy.METHODS, *modern.METHODS[1:])


def chosen(
    method: Any = "auto",
    backend: Any = "fortran",
    theta: Any = "exact",
    tol: Any = None,
    max_iter: Any = None,
    omega: Any = None,
    atol: Any = 0.0,
    time_limit: Any = None,
    verbose: Any = False,
    trace: Any = False,
) -> Options:
    one_of("method", method, METHODS)
    if one_of("backend", backend, legacy.BACKENDS) != "fortran":
        _only_for(f'backend="{backend}"', method, legacy.METHODS)
    if one_of("theta", theta, legacy.THETAS) != "exact":
        _only_for(f'theta="{theta}"', method, legacy.MODULUS_METHODS)
    if trace:
        _only_for("trace", method, legacy.METHODS)
    if omega is not None:
        _only_for("omega", method, ("psor", "modulus-sor"))
        omega = _between("omega", omega, 2)
    if max_iter == inf:
        max_iter = INT_MAX
    elif max_iter is not None:
        max_iter = min(whole_number("max_iter", max_iter, 0), INT_MAX)
    tol = TOLERANCE if tol is None else _between("tol", tol, 1)
    atol = 0.0 if atol is None else _number("atol", atol)
    if not 0 <= atol < inf:
        raise ValueError(f"atol must be finite and at least 0, not {atol}")
    time_limit = inf if time_limit is None else _number("time_limit", time_limit)
    if not time_limit >= 0:
        raise ValueError(f"time_limit must be at least 0 seconds, not {time_limit}")
    return Options(
        method, backend, theta, tol, max_iter, omega, atol, time_limit, bool(verbose), bool(trace)
    )


def require_modern(method: str, **given: bool) -> None:
    """Refuse each option given that a 1984 method does not take."""
    for option in filter(given.get, given):
        _only_for(option, method, modern.METHODS)


def function_or_none(callback: Any) -> Any:
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be a function, not {callback!r}")
    return callback


def _only_for(option: str, method: str, methods: tuple[str, ...]) -> None:
    if method not in methods:
        raise ValueError(
            f'method="{method}" does not take {option}, which is for {", ".join(methods)}'
        )


def _number(name: str, value: Any) -> float:
    if type(value) is not float and (isinstance(value, bool) or not isinstance(value, Real)):
        raise TypeError(f"{name} must be a number, not {value!r}")
    return float(value)


def _between(name: str, value: Any, limit: int) -> float:
    if not 0 < _number(name, value) < limit:
        raise ValueError(f"{name} must be above 0 and below {limit}, not {value}")
    return float(value)
