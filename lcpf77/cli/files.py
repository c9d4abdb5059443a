"""Reading the files that a command names, and saying how they were read."""

import sys
from argparse import Namespace
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from ..core.problem import Problem
from ..formats.interface import LAYOUTS, ReadOptions
from ..formats.reading import Note, read_matrix, read_problem, read_solution


def add_arguments(add: Callable[..., Any]) -> None:
    add("file", metavar="FILE", help="a table [M | q], a Fortran program's file, .npz, .mat, ...")
    add("q_file", metavar="Q_FILE", nargs="?", help="q, if FILE holds M alone")
    add("--decimal", choices=(".", ","), metavar="MARK", help="a table's decimal mark: . or ,")
    add(
        "--layout",
        choices=LAYOUTS,
        help="the order of the numbers: M by columns or rows and then q, [M | q], or q and then M",
    )
    add("--format", help="fixed fields, as in '(1X,4F7.3)'; or binary numbers, as in G_floating")


def problem(a: Namespace) -> Problem:
    found, notes = read_problem(a.file, a.q_file, _options(a))
    _keep(a, notes)
    return found


def matrix(a: Namespace) -> Any:
    if a.q_file:
        return problem(a).M
    found, notes = read_matrix(a.file, _options(a))
    _keep(a, notes)
    return found


def answer(a: Namespace, n: int) -> list[Decimal]:
    found, notes = read_solution(a.against, n, _options(a))
    _keep(a, notes)
    return found


def report(a: Namespace) -> None:
    """Say in one line, below the result, how the files were read."""
    if hows := getattr(a, "hows", None):
        print(f"lcpf77: read {'; '.join(hows)}", file=sys.stderr)


def _options(a: Namespace) -> ReadOptions:
    return ReadOptions(a.decimal, a.layout, a.format)


def _keep(a: Namespace, notes: list[Note]) -> None:
    """A doubt is told at once, since the work that follows may be long."""
    a.hows = [*getattr(a, "hows", []), *(note.how for note in notes)]
    for note in notes:
        if note.doubt:
            print(f"lcpf77: warning: {note.doubt}", file=sys.stderr)
