"""Reading the files that a command names, and saying how they were read."""

import sys
from argparse import Namespace
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from ..core.problem import Problem
from ..formats.interface import LAYOUTS, ReadOptions
from ..formats.reading import Exact, Note, read_exact, read_matrix, read_problem, read_solution


def add_arguments(add: Callable[..., Any]) -> None:
    add(
        "file",
        metavar="FILE",
        help="a table [M | q], a Fortran listing, .npz, .mat, ...; - is standard input",
    )
    add("q_file", metavar="Q_FILE", nargs="?", help="q, if FILE holds M alone")
    add("--decimal", choices=(".", ","), metavar="MARK", help="a table's decimal mark: . or ,")
    add(
        "--layout",
        choices=LAYOUTS,
        help="the order of the numbers: M by columns or rows and then q, [M | q], or q and then M",
    )
    add("--format", help="fixed fields, as in '(1X,4F7.3)'; or binary numbers, as in G_floating")


def problem(a: Namespace) -> Problem:
    a.problem, notes = read_problem(a.file, a.q_file, options(a))
    _keep(a, notes)
    return a.problem


def exact_problem(a: Namespace) -> tuple[Problem, Exact | None]:
    """Return the problem, and its numbers before they are rounded to doubles."""
    a.problem, exact, notes = read_exact(a.file, a.q_file, options(a))
    _keep(a, notes)
    return a.problem, exact


def matrix(a: Namespace) -> Any:
    if a.q_file:
        return problem(a).M
    found, notes = read_matrix(a.file, options(a))
    _keep(a, notes)
    return found


def answer(a: Namespace, n: int) -> list[Decimal]:
    """Return the old answer. In a listing it is the one printed with the problem just read."""
    found, notes = read_solution(a.against, n, options(a), getattr(a, "problem", None))
    _keep(a, notes)
    return found


def report(a: Namespace) -> None:
    """Say in one line, below the result, how the files were read."""
    hows = getattr(a, "hows", None)
    if hows:
        print(f"lcpf77: read {'; '.join(hows)}", file=sys.stderr)


def options(a: Namespace) -> ReadOptions:
    return ReadOptions(a.decimal, a.layout, a.format)


def _keep(a: Namespace, notes: list[Note]) -> None:
    """A doubt is told at once, since the work that follows may be long."""
    a.hows = [*getattr(a, "hows", []), *(note.how for note in notes)]
    for note in notes:
        if note.doubt:
            print(f"lcpf77: warning: {note.doubt}", file=sys.stderr)
