"""One problem, solved by every method on every backend."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import zip_longest
from math import inf, ulp
from time import perf_counter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..api.dispatch import run
from ..api.options import chosen
from ..core.arrays import one_of, vector
from ..core.layout import aligned, figure, paragraph
from ..core.options import Options
from ..core.problem import Problem, densified, has_bounds, validated
from ..core.result import Result, Status
from ..formats import json_file
from ..formats.interface import ReadOptions
from ..formats.reading import read_solution, warn
from ..legacy.run import BACKENDS, METHODS, MODULUS_METHODS, THETAS
from .against import Against, in_words, judged

_BUDGETS = {"fortran": 2e10, "numpy": 2e10, "vax": 5e8}
"""The operations that a run may be expected to take: a few seconds' worth."""

_NUMPY_SWEEP = 1e4
"""What the interpreter adds to each sweep, in operations."""

_ERROR = (
    "error: an estimated bound on the relative error in x. Two answers that differ by more than "
    "their errors together are different solutions."
)
_ULPS = (
    "ulps: the largest difference in x from auto's, and from the same method's in Fortran, in "
    "units of the last place of the largest element. parts: the first cycle that decides "
    "otherwise than in Fortran."
)


class Row(NamedTuple):
    method: str
    backend: str
    status: str
    """A `Status`, or "skipped"."""
    message: str
    cycles: int | None = None
    iterations: int | None = None
    residual: float | None = None
    seconds: float | None = None
    ulps_from_auto: float | None = None
    """The largest difference in x, in units of the last place of the largest element."""
    ulps_from_fortran: float | None = None
    first_different_cycle: int | None = None
    """Where this run first chose other indices or signs than the Fortran run, from 1."""
    x: Any = None
    error: float | None = None
    """A solution's `Result.error`."""


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """What `compare` found. Print it for the timings and the differences too.

    Attributes
    ----------
    rows : tuple
        A named tuple for each run. It has the `method`, the `backend` and the `seconds`; and the
        `status`, `message`, `x`, `cycles`, `iterations`, `residual` and `error` of the `Result`.
        A run that was not made has the status "skipped". `ulps_from_auto` and `ulps_from_fortran`
        are the largest differences in x from those runs, in units of the last place of the
        largest element. `first_different_cycle` is the first cycle, counted from 1, that chose
        other indices or signs than the Fortran run.
    against : named tuple or None
        The verdict on another program's x. `solves` is whether some x that rounds to its `digits`
        significant digits passes the check, and `good_digits` is the most digits for which that
        holds. `residual` is that of the numbers as given. `distance` and `relative_distance` are
        their largest difference from the default solver's x.
    """

    rows: tuple[Row, ...]
    against: Against | None

    def to_json(self) -> str:
        """Return what ``lcpf77 compare --json`` prints."""
        return json_file.dumps({"rows": self.rows, "against": self.against})

    def __repr__(self) -> str:
        return "\n\n".join([self._outcomes(), *self._verdict()])

    def __str__(self) -> str:
        ran = [row for row in self.rows if row.seconds is not None]
        notes = dict.fromkeys(row.message for row in self.rows if row.seconds is None)
        parts = [
            self._outcomes(),
            *map(paragraph, [_ERROR, *notes]),
            _table(ran, "ms ulps:auto ulps:f77 parts", _differences, left=2),
            paragraph(_ULPS),
            *self._verdict(),
        ]
        return "\n\n".join(parts)

    def _outcomes(self) -> str:
        return _table(self.rows, "status cycles iterations residual error", _outcome, left=3)

    def _verdict(self) -> list[str]:
        return [paragraph(in_words(self.against, self.rows[0].error))] if self.against else []


def compare(
    M: Any,
    q: ArrayLike,
    *,
    theta: str = "exact",
    against: Any = None,
    full: bool = False,
    lower: ArrayLike = 0,
    upper: ArrayLike = inf,
) -> Comparison:
    """Solve one problem by the default solver, and by each 1984 method on each backend.

    Parameters
    ----------
    M, q, theta, lower, upper
        As for `solve`.
    against : path or array_like, optional
        Another program's x, to be judged. A file, or strings, show how many digits it gave.
    full : bool
        Also make the runs that would take more than a few seconds.

    Returns
    -------
    Comparison

    Examples
    --------
    >>> rows = compare([[2, 1], [1, 2]], [-4, 1]).rows
    >>> [(row.backend, row.cycles) for row in rows if row.method == "block"]
    [('fortran', 1), ('numpy', 1), ('vax', 1)]
    """
    one_of("theta", theta, THETAS)
    problem = validated(M, q, lower, upper)
    given = None if against is None else _digits(against, len(problem.q))
    ours, seconds = _timed(problem, chosen())
    rows = [_row("auto", "fortran", ours, seconds, None, None)]
    for method in METHODS:
        fortran = None
        for backend in BACKENDS:
            if excuse := _excuse(problem, method, backend, fortran, full):
                rows.append(Row(method, backend, "skipped", excuse))
                continue
            form = theta if method in MODULUS_METHODS else "exact"
            try:
                result, seconds = _timed(densified(problem, method), chosen(method, backend, form))
            except ValueError as error:
                rows.append(Row(method, backend, str(Status.INVALID_INPUT), str(error)))
                continue
            rows.append(_row(method, backend, result, seconds, ours, fortran))
            fortran = result if backend == "fortran" else fortran
    return Comparison(tuple(rows), None if given is None else judged(problem, given, ours))


def _digits(against: Any, n: int) -> list[Decimal]:
    if isinstance(against, str | os.PathLike):
        digits, notes = read_solution(against, n, ReadOptions())
        warn(notes, 2)
        return digits
    items = np.asarray(against, object).ravel().tolist()
    try:
        given = [Decimal(str(item).upper().replace("D", "E")) for item in items]
    except ArithmeticError:
        raise ValueError("against must be a path, or hold numbers") from None
    vector("against", given, n)
    return given


def _excuse(problem: Problem, method: str, backend: str, fortran: Result | None, full: bool) -> str:
    if has_bounds(problem):
        return "The 1984 methods do not take bounds."
    n = len(problem.q)
    work = 3.0 * n**3 + {"modulus-max": 4 * n**4, "modulus-test": 4 * n**4}.get(method, 20 * n**3)
    if fortran:
        sweeps = [(c.m, c.N) for c in fortran.history] or [(n, fortran.iterations)]
        extra = _NUMPY_SWEEP * (backend == "numpy")
        work = sum(15 * m**3 + N * (2 * m * m + extra) for m, N in sweeps)
    if work > _BUDGETS[backend] and not full:
        return "The skipped runs would take long; --full, or full=True, makes them too."
    return ""


def _timed(problem: Problem, options: Options) -> tuple[Result, float]:
    best = inf
    for _ in range(3):  # a first short run mostly times the warming of caches
        start = perf_counter()
        result = run(problem, options)
        best = min(best, perf_counter() - start)
        if best > 0.005:
            break
    return result, best


def _row(
    method: str, backend: str, result: Result, seconds: float, ours: Result | None,
    fortran: Result | None,
) -> Row:  # fmt: skip
    return Row(
        method, backend, str(result.status), result.message, result.cycles, result.iterations,
        result.residual, seconds, _ulps(result, ours), _ulps(result, fortran),
        _parting(result, fortran) if fortran else None, result.x,
        result.error if result.success else None,
    )  # fmt: skip


def _ulps(result: Result, other: Result | None) -> float | None:
    answers = (Status.SOLVED, Status.INACCURATE, Status.WRONG_SIGNS)
    if other is None or result.status not in answers or other.status not in answers:
        return None
    exact = (Fraction(*value.as_integer_ratio()) for value in result.x_vax or result.x.tolist())
    most = max((abs(a - Fraction(b)) for a, b in zip(exact, other.x.tolist())), default=0)
    largest = max(np.abs(other.x).max(initial=0), np.abs(result.x).max(initial=0))
    return float(most / Fraction(ulp(largest)))


def _parting(result: Result, other: Result) -> int | None:
    choices = ([(c.chosen, c.positive) for c in r.history] for r in (result, other))
    return next((k for k, (a, b) in enumerate(zip_longest(*choices), 1) if a != b), None)


def _table(rows: Sequence[Row], titles: str, cells: Callable[[Row], list[str]], left: int) -> str:
    lines = ([row.method, row.backend, *cells(row)] for row in rows)
    return aligned([["method", "backend", *titles.split()], *lines], left)


def _outcome(row: Row) -> list[str]:
    return [
        row.status, figure(row.cycles, "d"), figure(row.iterations, ",d"),
        figure(row.residual, ".1e"), figure(row.error, ".1e"),
    ]  # fmt: skip


def _differences(row: Row) -> list[str]:
    return [
        figure(row.seconds and 1e3 * row.seconds, ".3f"), figure(row.ulps_from_auto, ".3g"),
        figure(row.ulps_from_fortran, ".3g"), figure(row.first_different_cycle, "d"),
    ]  # fmt: skip
