"""What each command does with its arguments. Each returns the exit status."""

import os
import sys
from argparse import Namespace
from dataclasses import asdict

import numpy as np

from ..analysis import comparison, diagnosis
from ..api.dispatch import Progress, run
from ..api.options import chosen
from ..core.arrays import Array
from ..core.exact import with_exact
from ..core.layout import aligned, paragraph
from ..core.problem import Problem
from ..core.result import Result
from ..formats import json_file, tables, writing
from ..formats.source import name_of
from ..legacy.run import METHODS as LEGACY_METHODS
from ..native.clock import limited
from ..study import generators
from ..verdict.check import TOLERANCE
from . import archive, files, listing
from .progress import meter

_ROWS_SHOWN = 60


def solve(a: Namespace) -> int:
    if a.all or a.limit is not None:
        return listing.solve_all(a)
    choice = chosen(
        a.method, a.backend, a.theta, a.tol, a.max_iter, None, a.atol, a.time_limit, a.verbose
    )
    if a.output:
        writing.suffix_of(a.output)
        writing.require_place(a.output, a.file, a.q_file)
    problem = with_exact(*files.exact_problem(a)) if a.backend == "vax" else files.problem(a)
    with meter("iterations") as show, limited(choice.time_limit):

        def callback(now: Progress) -> None:
            if show and not a.verbose:
                show(now.iterations, None, f"{now.method}, residual {now.residual:.1e}")

        result = run(problem, choice, None, None if a.method in LEGACY_METHODS else callback)
        _ = result.error  # found here, so that it too keeps to the time limit
    if a.output and result.success:
        writing.write_result(a.output, result)
    elif a.output:
        print(f"lcpf77: there is no solution to write to {name_of(a.output)}", file=sys.stderr)
    print(json_file.dumps(writing.fields_of(result)) if a.json else _in_words(result, problem))
    return 0 if result.success else 1


def _in_words(result: Result, problem: Problem) -> str:
    facts = [
        ["status", str(result.status)],
        ["method", result.method],
        ["residual", f"{result.residual:.1e}"],
    ]
    if result.success:
        facts.append(["error", _bound(result.error)])
    facts.append(["iterations", f"{result.iterations:,}"])
    if result.cycles:
        facts.append(["cycles", str(result.cycles)])
    columns = {"x": result.x, "y": _without_noise(result, problem)}
    if result.certificate is not None:
        columns = {"certificate": result.certificate, **columns}
    shown = range(min(len(result.x), _ROWS_SHOWN))
    rows = [[str(i), *(f"{column[i]:.15g}" for column in columns.values())] for i in shown]
    parts = [
        aligned(facts, left=2),
        paragraph(result.message),
        aligned([["i", *columns], *rows], 0),
    ]
    if len(shown) < len(result.x):
        parts.append(f"and {len(result.x) - len(shown):,} more; --output and --json give them all.")
    return "\n\n".join(parts)


def _without_noise(result: Result, problem: Problem) -> Array:
    """Return y, with 0 for a solution's wrong signs that are only rounding in Mx + q."""
    x, y = result.x, result.y
    if not result.success:
        return y
    wrong_sign = np.where(y < 0, x < problem.upper, x > problem.lower)
    noise = abs(problem.M) @ (TOLERANCE * abs(x)) + TOLERANCE * abs(problem.q)
    return np.where(wrong_sign & (abs(y) <= noise), 0.0, y + 0.0)


def _bound(error: float) -> str:
    return f"about {error:.1e} at most" if error < np.inf else "no bound was found"


def compare(a: Namespace) -> int:
    if a.each:
        return archive.compare_each(a)
    if a.more or os.path.isdir(a.file):
        raise ValueError("to compare a folder, or several problems, give --each")
    problem = with_exact(*files.exact_problem(a))
    given = None if a.against is None else files.answer(a, len(problem.q))
    found = comparison.compared(problem, given, a.theta, a.full)
    print(found.to_json() if a.json else found)
    return 0 if found.against is None or found.against.solves else 1


def diagnose(a: Namespace) -> int:
    found = diagnosis.diagnose(files.matrix(a))
    p = "inf" if found.p == np.inf else found.p
    print(json_file.dumps({**asdict(found), "p": p, "text": str(found)}) if a.json else found)
    return 0


def generate(a: Namespace) -> int:
    M, q = generators.generate(a.method, a.n, a.seed)
    if a.output:
        writing.write(a.output, M, q)
    if a.json:
        print(json_file.dumps({"M": M, "q": q}))
    elif not a.output:
        sys.stdout.writelines(line.decode() for line in tables.dump(np.column_stack([M, q]), ","))
    return 0
