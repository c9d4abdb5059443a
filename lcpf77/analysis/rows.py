"""The runs of a comparison: what each gave, where they disagree, and their two tables."""

from collections.abc import Callable, Sequence
from math import inf
from typing import Any, NamedTuple

import numpy as np

from ..core.layout import aligned, figure, joined
from ..verdict.check import TOLERANCE

_SAME_SOLUTION = 1e-6
"""Without error bounds, two answers that are relatively this close count as one solution."""

ERROR_NOTE = (
    "error: an estimated bound on the relative error in x. Two answers that differ by more than "
    "their errors together are different solutions."
)
DIFFERENCES_NOTE = (
    "ulps: the largest difference in x from auto's, and from the same method's in Fortran, in "
    "units of the last place of the largest element. parts: the first sweep whose z differs from "
    "Fortran's in any bit. cycle: the first cycle that chooses otherwise."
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
    parting_sweep: int | None = None
    """The first sweep whose z differs from the Fortran run's, from 1."""


class Agreement(NamedTuple):
    """How the runs on one problem bear each other out. A method is judged by its Fortran run."""

    ran: list[str]
    """The methods that were run."""
    unsolved: list[str]
    elsewhere: list[str]
    """Those that solve the problem, but with another solution than the first that did."""
    compared: list[str]
    """Those that were run on more than one backend."""
    differing: dict[str, str]
    """For those whose backends disagree, the gravest way: "status", "choices" or "sweeps"."""


def agreement(rows: Sequence[Row]) -> Agreement:
    made = [row for row in rows if row.status != "skipped"]
    fortran = {row.method: row for row in made if row.backend == "fortran"}
    solved = [row for row in fortran.values() if row.status == "solved"]
    compared = []
    differing = {}
    for method, first in fortran.items():
        others = [row for row in made if row.method == method and row is not first]
        if others:
            compared.append(method)
        if any(row.status != first.status for row in others):
            differing[method] = "status"
        elif any(row.first_different_cycle for row in others):
            differing[method] = "choices"
        elif any(row.iterations != first.iterations for row in others):
            differing[method] = "sweeps"
    return Agreement(
        list(fortran),
        [method for method, row in fortran.items() if row.status != "solved"],
        [row.method for row in solved if _are_apart(row, solved[0])],
        compared,
        differing,
    )


def _are_apart(a: Row, b: Row) -> bool:
    errors = (inf if a.error is None else a.error) + (inf if b.error is None else b.error)
    allowed = max(errors, TOLERANCE) if errors < inf else _SAME_SOLUTION
    size = np.abs([a.x, b.x]).max(initial=0)
    return bool(np.abs(a.x / 2 - b.x / 2).max(initial=0) > allowed * size / 2)


def on_backends(rows: Sequence[Row]) -> str:
    found = agreement(rows)
    if found.differing:
        methods = [f"{method} ({way})" for method, way in found.differing.items()]
        return f"The backends disagree on {joined(methods)}."
    if not found.compared:
        return "No method was run on two backends."
    if any(row.status == "skipped" for row in rows):
        return "In the runs that were made, the backends agree in status, sweeps and choices."
    return "The backends agree in status, sweeps and choices."


def on_methods(rows: Sequence[Row]) -> str:
    found = agreement(rows)
    solvers = [method for method in found.ran if method not in found.unsolved]
    if not solvers:
        return "No method solves the problem."
    if len(solvers) == 1:
        return f"Only {solvers[0]} solves the problem."
    subject = "Every method"
    if len(found.ran) < len({row.method for row in rows}):
        subject = "Every method that was run"
    if found.unsolved:
        subject += f" but {joined(found.unsolved)}"
    where = " in Fortran" if "status" in found.differing.values() else ""
    if found.elsewhere:
        verb = "finds" if len(found.elsewhere) == 1 else "find"
        return (
            f"{subject} solves the problem{where}, but {joined(found.elsewhere)} {verb} another "
            f"solution than {solvers[0]}."
        )
    return f"{subject} solves the problem{where}, with the same x."


def outcomes(rows: Sequence[Row]) -> str:
    return _table(rows, "status cycles iterations residual error", _outcome, left=3)


def differences(rows: Sequence[Row]) -> str:
    return _table(rows, "ms ulps:auto ulps:f77 parts cycle", _differences, left=2)


def _table(rows: Sequence[Row], titles: str, cells: Callable[[Row], list[str]], left: int) -> str:
    lines = ([row.method, row.backend, *cells(row)] for row in rows)
    return aligned([["method", "backend", *titles.split()], *lines], left)


def _outcome(row: Row) -> list[str]:
    return [
        row.status,
        figure(row.cycles, "d"),
        figure(row.iterations, ",d"),
        figure(row.residual, ".1e"),
        figure(row.error, ".1e"),
    ]


def _differences(row: Row) -> list[str]:
    return [
        figure(row.seconds and 1e3 * row.seconds, ".3f"),
        figure(row.ulps_from_auto, ".3g"),
        figure(row.ulps_from_fortran, ".3g"),
        figure(row.parting_sweep, ",d"),
        figure(row.first_different_cycle, "d"),
    ]
