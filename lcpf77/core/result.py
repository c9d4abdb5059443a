"""What every solver returns."""

from __future__ import annotations

from dataclasses import dataclass, fields
from enum import Enum
from math import inf
from typing import Any, NamedTuple

from ..vax import DFloat
from .arrays import Array
from .layout import labelled

_QUICK_BOUND = 100
"""Up to this order the error bound takes a millisecond or two, whatever M is."""


class Status(str, Enum):
    """How a solve ended. Each member equals its lower-case name, as a string."""

    SOLVED = "solved"
    INFEASIBLE = "infeasible"
    NOT_FOUND = "not_found"
    ITERATION_LIMIT = "iteration_limit"
    INACCURATE = "inaccurate"
    WRONG_SIGNS = "wrong_signs"
    NOT_CONTRACTING = "not_contracting"
    NO_PROOF = "no_proof"
    SINGULAR = "singular"
    ZERO_PIVOT = "zero_pivot"
    NO_EIGENVALUES = "no_eigenvalues"
    OVERFLOW = "overflow"
    DIVISION_BY_ZERO = "division_by_zero"
    INVALID_INPUT = "invalid_input"
    NEARLY_INFEASIBLE = "nearly_infeasible"
    TIME_LIMIT = "time_limit"

    def __str__(self) -> str:
        return self.value


class Cycle(NamedTuple):
    """One cycle of the modulus or block algorithm, in the report's letters."""

    m: int
    """The order of the reduced problem."""
    theta: float
    N: int
    """The sweeps taken."""
    T: float | None
    """The test value. Modulus (max) has none."""
    chosen: tuple[int, ...]
    """The indices decided, counted from 0 in the caller's order."""
    positive: tuple[bool, ...]
    """For each of them, whether z was positive, so that y = 0 and not x."""


class _Bounded:
    """Holds a result's error bound, or how to find it, outside the fields of the dataclass."""

    __slots__ = ("_error",)
    _error: Any


@dataclass(slots=True, eq=False, repr=False)
class Result(_Bounded):
    """The outcome of a solve.

    Attributes
    ----------
    x, y : ndarray
        The solution, or else the best point found, and y = Mx + q. Each always has length n.
    success : bool
        True only if x passed the check against the caller's own M and q.
    status : Status
        How the solve ended.
    message : str
        The same in words, with the cause of a failure and what to try next.
    residual : float
        The componentwise backward error: the largest violation in any row, beyond `atol`,
        divided by that row of ``abs(M) @ abs(x) + abs(q)``.
    method : str
        The method that answered.
    iterations : int
        Sweeps, Newton steps or pivots, according to the method.
    cycles : int
        Passes of a 1984 method's outer loop.
    certificate : ndarray or None
        The Farkas certificate, when the status is "infeasible" or "nearly_infeasible".
    history : tuple
        A named tuple for each cycle of modulus or block. It holds the order `m` of the reduced
        problem, its `theta`, the sweeps `N`, the test value `T`, the indices `chosen`, and for
        each of those whether z was `positive`.
    x_vax : tuple of DFloat, or None
        All 56 bits of x, from ``backend="vax"``.
    trace : ndarray of shape (iterations, n), or None
        z after each sweep of a 1984 method, from ``trace=True``. It has NaN at an index that has
        been removed. The VAX's z is rounded to doubles. Each even sweep of "aitken" has the
        extrapolated z.
    """

    x: Array
    y: Array
    status: Status
    message: str
    residual: float
    method: str
    iterations: int
    cycles: int = 0
    certificate: Array | None = None
    history: tuple[Cycle, ...] = ()
    x_vax: tuple[DFloat, ...] | None = None
    trace: Array | None = None

    @property
    def success(self) -> bool:
        return self.status is Status.SOLVED

    @property
    def error(self) -> float:
        """An estimated bound on max|x - x*| / max|x|, where x* is the exact solution next to x.

        It is inf where there is none: after a failure, if x* may not be isolated, or if M or x
        has been changed since. It takes a factorisation, and until then the result refers to M.
        So a pickle of a result of order above 100 carries M, unless the bound has been asked for.
        Pickling a batch drops it.
        """
        error = getattr(self, "_error", inf)
        if isinstance(error, tuple):
            find, *arguments = error
            error = find(self.x, self.y, *arguments)
            self._error = error
        return error

    def __repr__(self) -> str:
        """`error` is left out, since it would take a factorisation."""
        names = ["message", "success", "status", "x", "y", "residual", "method", "iterations"]
        if self.cycles:
            names.append("cycles")
        if self.certificate is not None:
            names.append("certificate")
        return labelled({name: getattr(self, name) for name in names})

    def __getstate__(self) -> tuple[None, dict[str, Any]]:
        """A pickle holds the bound if that is quickly found, and otherwise the problem."""
        state = {f.name: getattr(self, f.name) for f in fields(self)}
        if hasattr(self, "_error"):
            state["_error"] = self.error if len(self.x) <= _QUICK_BOUND else self._error
        return None, state

    def __setstate__(self, state: tuple[None, dict[str, Any]]) -> None:
        """A pickle from an earlier release has no trace."""
        self.trace = None
        for name, value in state[1].items():
            setattr(self, name, value)


CHECKED = "x solves the problem, and has been checked against M and q."
