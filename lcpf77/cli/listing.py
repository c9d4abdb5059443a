"""`solve --all`: every solution of the problem in a file."""

from argparse import Namespace
from dataclasses import asdict

from ..analysis.enumeration.solutions import Solutions, solutions
from ..core.layout import aligned, paragraph
from ..formats import json_file
from . import files

_SOLUTIONS_SHOWN, _COLUMNS = 60, 3


def solve_all(a: Namespace) -> int:
    if not a.all:
        raise ValueError("--limit is for --all")
    if a.output:
        raise ValueError("--output holds one solution; with --all, use --json")
    p = files.problem(a)
    found = solutions(
        p.M,
        p.q,
        a.limit,
        lower=p.lower,
        upper=p.upper,
        method=a.method,
        backend=a.backend,
        theta=a.theta,
        tol=a.tol,
        max_iter=a.max_iter,
        atol=a.atol,
        time_limit=a.time_limit,
        verbose=a.verbose,
    )
    print(json_file.dumps(asdict(found)) if a.json else _in_words(found))
    return 0 if len(found.x) else 1


def _in_words(found: Solutions) -> str:
    parts, shown = [paragraph(found.message)], found.x[:_SOLUTIONS_SHOWN]
    for start in range(0, len(shown), _COLUMNS):
        group = shown[start : start + _COLUMNS]
        titles = ["i", *(f"solution {start + k + 1}" for k in range(len(group)))]
        rows = [[str(i), *(f"{x:.15g}" for x in row)] for i, row in enumerate(group.T)]
        parts.append(aligned([titles, *rows], 0))
    if len(shown) < len(found.x):
        parts.append(f"and {len(found.x) - len(shown):,} more; --json gives them all.")
    return "\n\n".join(parts)
