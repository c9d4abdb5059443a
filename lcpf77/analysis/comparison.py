"""One problem, solved by every method on every backend."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import partial
from math import inf, ulp
from time import perf_counter
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..api.dispatch import run
from ..api.options import chosen
from ..core.arrays import Array, one_of, vector
from ..core.exact import decimal_of, validated_exactly
from ..core.layout import paragraph
from ..core.options import Options
from ..core.problem import Problem, densified, has_bounds
from ..core.result import Result, Status
from ..formats import json_file
from ..formats.interface import ReadOptions
from ..formats.reading import read_solution, warn
from ..legacy.driver import attempt, settings_for
from ..legacy.run import BACKENDS, METHODS, MODULUS_METHODS, THETAS, Run, default_limit
from ..verdict.error import bounded
from . import rows as table
from .against import Against, evidence, judged, verdict
from .parting import Traced, explanation, parting_cycle, parting_sweep
from .rows import Row

_BUDGETS = {"fortran": 2e10, "numpy": 2e10, "vax": 5e8}
"""The operations that a run may be expected to take: a few seconds' worth."""

_NUMPY_SWEEP = 1e4
"""What the interpreter adds to each sweep, in operations."""

_TRACED = 2**20
"""The numbers kept of a long run's first sweeps: 8 MiB. Fixed point iteration is kept whole."""

_SHORT = 0.005
"""A first run of fewer seconds mostly times the warming of caches, and so is made again."""

_REPEATS = 2
"""The most times that it is."""


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """What `compare` found. Print it for why runs part, and for the timings and the differences.

    Attributes
    ----------
    rows : tuple
        A named tuple for each run. It has the `method`, the `backend` and the `seconds`; and the
        `status`, `message`, `x`, `cycles`, `iterations`, `residual` and `error` of the `Result`.
        A run that was not made has the status "skipped". `ulps_from_auto` and `ulps_from_fortran`
        are the largest differences in x from those runs, in units of the last place of the
        largest element. `parting_sweep` is the first sweep whose z differs from the Fortran run's,
        and `first_different_cycle` the first cycle that chose other indices or signs. Both count
        from 1, and are None if there is none.
    against : named tuple or None
        The verdict on another program's x. `solves` is whether some x that rounds to its `digits`
        significant digits passes the check. `good_digits` is how many of them are those of the
        exact solution; it is 0 if no exact solution is found next to x. `residual` is that of the
        numbers as given. `distance` and `relative_distance` are their largest difference from the
        default solver's x.
    """

    rows: tuple[Row, ...]
    against: Against | None
    _partings: tuple[str, ...] = ()
    """A sentence for each run that ends otherwise than the Fortran run."""
    _is_counted: bool = True
    """Whether an exact solution was found to count the good digits against, if one was needed."""

    def to_json(self) -> str:
        """Return what ``lcpf77 compare --json`` prints."""
        return json_file.dumps(self._fields())

    def _fields(self) -> dict[str, Any]:
        text = [*self._findings(), *self._partings]
        return {"rows": self.rows, "against": self.against, "text": text}

    def _findings(self) -> list[str]:
        findings = [table.on_backends(self.rows), table.on_methods(self.rows)]
        return [verdict(self.against, self._is_counted), *findings] if self.against else findings

    def __repr__(self) -> str:
        return f"{paragraph(' '.join(self._findings()))}\n\n{table.outcomes(self.rows)}"

    def __str__(self) -> str:
        parts = []
        if self.against:
            words = verdict(self.against, self._is_counted)
            parts.append(paragraph(f"{words} {evidence(self.against, self.rows[0].error)}"))
        parts.append(paragraph(f"{table.on_backends(self.rows)} {table.on_methods(self.rows)}"))
        if self._partings:
            parts.append("\n".join(paragraph(words, "- ") for words in self._partings))
        ran = [row for row in self.rows if row.seconds is not None]
        notes = dict.fromkeys(row.message for row in self.rows if row.seconds is None)
        parts.append(table.outcomes(self.rows))
        parts.extend(map(paragraph, [table.ERROR_NOTE, *notes]))
        parts.append(table.differences(ran))
        parts.append(paragraph(table.DIFFERENCES_NOTE))
        return "\n\n".join(parts)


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
        As for `solve`. M and q may hold decimal strings and `DFloat`. The VAX then gets all of its
        56 bits, and `against` is held to the solution for those very numbers.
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
    problem = validated_exactly(M, q, lower, upper)
    given = None if against is None else _digits(against, problem)
    return compared(problem, given, theta, full)


def compared(problem: Problem, given: list[Decimal] | None, theta: str, full: bool) -> Comparison:
    """Compare on a problem that has been validated."""
    start = perf_counter()
    ours = run(problem, chosen())
    seconds = _best_time(perf_counter() - start, partial(run, problem, chosen()))
    rows = [_row("auto", "fortran", ours, seconds, None)]
    partings = []
    for method in METHODS:
        fortran = None
        for backend in BACKENDS:
            excuse = _excuse(problem, method, backend, fortran, full)
            if excuse:
                rows.append(Row(method, backend, "skipped", excuse))
                continue
            options = chosen(method, backend, theta if method in MODULUS_METHODS else "exact")
            try:
                traced, seconds = _traced(densified(problem, method), options)
            except ValueError as error:
                rows.append(Row(method, backend, str(Status.INVALID_INPUT), str(error)))
                if fortran:
                    partings.append(f"{method}: on {backend} it cannot start, since {error}.")
                continue
            row = _row(method, backend, traced.result, seconds, ours)
            if backend == "fortran":
                fortran = traced
            elif fortran:
                row = row._replace(
                    ulps_from_fortran=_ulps(traced.result, fortran.result),
                    first_different_cycle=parting_cycle(fortran, traced),
                    parting_sweep=parting_sweep(fortran, traced),
                )
                partings.append(explanation(fortran, traced, options.theta == "certified"))
            rows.append(row)
    against, is_counted = (None, True) if given is None else judged(problem, given, ours)
    return Comparison(tuple(rows), against, tuple(filter(None, partings)), is_counted)


def _digits(against: Any, problem: Problem) -> list[Decimal]:
    n = len(problem.q)
    if isinstance(against, str | os.PathLike):
        digits, notes = read_solution(against, n, ReadOptions(), problem)
        warn(notes, 2)
        return digits
    try:
        given = [decimal_of(str(item)) for item in np.asarray(against, object).ravel().tolist()]
    except ValueError:
        raise ValueError("against must be a path, or hold numbers") from None
    vector("against", given, n)
    return given


def _excuse(problem: Problem, method: str, backend: str, fortran: Traced | None, full: bool) -> str:
    if has_bounds(problem):
        return "The 1984 methods do not take bounds."
    n = len(problem.q)
    work = 3.0 * n**3 + {"modulus-max": 4 * n**4, "modulus-test": 4 * n**4}.get(method, 20 * n**3)
    if fortran:
        sweeps = [(c.m, c.N) for c in fortran.run.history] or [(n, fortran.run.iterations)]
        extra = _NUMPY_SWEEP if backend == "numpy" else 0
        work = sum(15 * m**3 + N * (2 * m * m + extra) for m, N in sweeps)
    if work > _BUDGETS[backend] and not full:
        return "The skipped runs would take long; --full, or full=True, makes them too."
    return ""


def _traced(problem: Problem, options: Options) -> tuple[Traced, float]:
    """Run a 1984 method with a trace, and time it."""
    n = len(problem.q)
    settings = settings_for(options)

    def run_to(sweeps: int) -> Array:
        again = attempt(problem, settings._replace(max_iter=sweeps, kept=1), options)[0]
        return _trace_of(again)[-1]

    start = perf_counter()
    if n:
        kept = max(_TRACED // n, default_limit("fixed-point"))
        result, ended = attempt(problem, settings._replace(kept=kept), options)
    else:
        result = run(problem, options)
        ended = Run(None, result.x, result.y, 0, 0.0)
    seconds = _best_time(perf_counter() - start, partial(run, problem, options))
    traced = Traced(options.backend, bounded(result, problem), ended, _trace_of(result), run_to)
    return traced, seconds


def _trace_of(result: Result) -> Array:
    return np.zeros((0, len(result.x))) if result.trace is None else result.trace


def _best_time(first: float, again: Callable[[], object]) -> float:
    best = first
    for _ in range(_REPEATS if first <= _SHORT else 0):
        start = perf_counter()
        again()
        best = min(best, perf_counter() - start)
    return best


def _row(method: str, backend: str, result: Result, seconds: float, ours: Result | None) -> Row:
    return Row(
        method,
        backend,
        str(result.status),
        result.message,
        result.cycles,
        result.iterations,
        result.residual,
        seconds,
        ulps_from_auto=_ulps(result, ours),
        x=result.x,
        error=result.error if result.success else None,
    )


def _ulps(result: Result, other: Result | None) -> float | None:
    answers = (Status.SOLVED, Status.INACCURATE, Status.WRONG_SIGNS)
    if other is None or result.status not in answers or other.status not in answers:
        return None
    exact = (Fraction(*value.as_integer_ratio()) for value in result.x_vax or result.x.tolist())
    most = max((abs(a - Fraction(b)) for a, b in zip(exact, other.x.tolist())), default=0)
    largest = max(np.abs(other.x).max(initial=0), np.abs(result.x).max(initial=0))
    return float(most / Fraction(ulp(largest)))
