"""`compare --each`: every problem in many files, each against the answer printed with it.

This process reads, and others compare. Only a few problems are held at a time, and each is printed
as soon as those before it have been, so an archive may be of any size.
"""

import json
import os
import sys
from argparse import Namespace
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from ..analysis.comparison import Comparison, compared
from ..analysis.rows import agreement
from ..analysis.tally import Tally
from ..core.exact import with_exact
from ..core.layout import counted, paragraph
from ..core.parallel import cores, in_order
from ..formats import json_file
from ..formats.archive import Entry, entries
from ..formats.interface import ReadOptions
from ..formats.source import printable
from . import files
from .progress import meter
from .workers import executor_for

_AHEAD = 8
"""The problems in hand for each core, so that one slow problem leaves no core idle."""

_LEAST_WIDTH = 24
"""Of the column of sources. It widens when a longer one comes."""


class Outcome(NamedTuple):
    files_begun: int
    source: str
    comparison: Comparison | None
    fault: str
    """Why there is no comparison."""
    doubts: list[str]


def compare_each(a: Namespace) -> int:
    if a.against is not None:
        raise ValueError(
            "--each judges the answer printed with each problem, and takes no --against"
        )
    paths, faults = _files_in([path for path in (a.file, a.q_file, *a.more) if path is not None])
    for fault in faults:
        _complain(fault)
    tasks = ((k, entry, a.theta, a.full) for k, entry in _entries(paths, files.options(a)))
    first = list(islice(tasks, cores()))  # no more workers are started than there are problems
    tally = Tally()
    output = _Json() if a.json else _Lines()
    with executor_for(None, max(len(first), 1)) as executor, meter("files") as show:
        for outcome in in_order(executor, _outcome, chain(first, tasks), _AHEAD * cores()):
            if show:
                show.erase()
            for doubt in outcome.doubts:
                _complain(f"warning: {doubt}")
            if outcome.comparison is None:
                faults.append(outcome.fault)
                _complain(outcome.fault)
            else:
                tally.add(outcome.comparison)
                output.add(outcome.source, outcome.comparison)
            if show:
                show(outcome.files_begun, len(paths), counted(tally.problems, "problem"))
    output.finish(tally, faults)
    if faults:
        return 2
    return 1 if tally.answers["wrong"] else 0


def _files_in(paths: list[str]) -> tuple[list[str], list[str]]:
    """Return the files, with those of each folder in order of their names, and any faults."""
    found = []
    faults = []
    visited = set()

    def visit(folder: str) -> None:
        if os.path.realpath(folder) in visited:  # through a link
            return
        visited.add(os.path.realpath(folder))
        try:
            names = sorted(os.listdir(folder))
        except OSError as error:
            faults.append(f"{folder}: {error.strerror}")
            return
        for name in names:
            path = os.path.join(folder, name)
            if name.startswith("."):
                continue
            if os.path.isdir(path):
                visit(path)
            elif os.path.isfile(path):
                found.append(path)
            else:  # to open a pipe that nobody writes to would wait for ever
                faults.append(f"{path}: it is not a file, or is a link to none")

    for path in paths:
        if not os.path.isdir(path):
            found.append(path)
        elif os.path.realpath(path) not in visited:
            before = len(found) + len(faults)
            visit(path)
            if len(found) + len(faults) == before:
                faults.append(f"{path}: the folder holds no files")
    return found, faults


def _entries(paths: list[str], options: ReadOptions) -> Iterator[tuple[int, Entry]]:
    for k, path in enumerate(paths, 1):
        for entry in entries(path, options, exact=True):
            yield k, entry


def _outcome(files_begun: int, entry: Entry, theta: str, full: bool) -> Outcome:
    comparison = None
    fault = entry.fault
    if entry.problem is not None and not fault:
        problem = with_exact(entry.problem, entry.exact)
        try:
            comparison = compared(problem, entry.answer, theta, full)
        except (ValueError, ImportError) as error:
            fault = f"{entry.source}: {error}"
        except MemoryError:
            fault = f"{entry.source}: the problem is too large for this machine's memory"
    doubts = [note.doubt for note in entry.notes if note.doubt]
    return Outcome(files_begun, entry.source, comparison, fault, doubts)


def _complain(words: str) -> None:
    print(f"lcpf77: {printable(words)}", file=sys.stderr, flush=True)


class _Lines:
    """A line for each problem, and then the summary."""

    def __init__(self) -> None:
        self._width = 0

    def add(self, source: str, comparison: Comparison) -> None:
        source = printable(source)
        is_first = not self._width
        self._width = max(self._width, _LEAST_WIDTH, len(source))
        if is_first:
            self._print("problem", "n", "answer", "good digits", "remarks")
        against = comparison.against
        answer = "none"
        digits = "-"
        if against:
            answer = "right" if against.solves else "WRONG"
            digits = f"{against.good_digits if comparison._is_counted else '?'} of {against.digits}"
        self._print(source, str(len(comparison.rows[0].x)), answer, digits, _remarks(comparison))

    def _print(self, source: str, n: str, answer: str, digits: str, remarks: str) -> None:
        print(f"{source:{self._width}}  {n:>3}  {answer:6}  {digits:>11}  {remarks}", flush=True)

    def finish(self, tally: Tally, faults: list[str]) -> None:
        parts = [f"\n{tally}" if tally.problems else "There is no problem to compare."]
        if faults:
            words = f"Left out, for the cause given on standard error: {len(faults):,}"
            parts.append(paragraph(f"{words} of the files or problems."))
        print("\n\n".join(parts))


def _remarks(comparison: Comparison) -> str:
    found = agreement(comparison.rows)
    remarks = []
    if found.unsolved == found.ran:
        remarks.append(f"no method solves it ({comparison.rows[0].status})")
    elif found.unsolved:
        remarks.append(f"unsolved by {', '.join(found.unsolved)}")
    if found.elsewhere:
        remarks.append(f"other x from {', '.join(found.elsewhere)}")
    if found.differing:
        methods = [f"{method} ({way})" for method, way in found.differing.items()]
        remarks.append(f"backends differ in {', '.join(methods)}")
    skipped = sum(row.status == "skipped" for row in comparison.rows)
    if skipped:
        remarks.append(f"{counted(skipped, 'run')} skipped")
    return "; ".join(remarks) or "all agree"


class _Json:
    """One object, written as it grows, with a line for each problem."""

    def __init__(self) -> None:
        opening = json_file.dumps({}).removesuffix("\n}")
        print(f'{opening},\n  "problems": [', end="")
        self._separator = ""

    def add(self, source: str, comparison: Comparison) -> None:
        fields = json_file.jsonable({"source": source, **comparison._fields()})
        print(f"{self._separator}\n    {json.dumps(fields, allow_nan=False)}", end="", flush=True)
        self._separator = ","

    def finish(self, tally: Tally, faults: list[str]) -> None:
        print("\n  ],")
        print(f'  "faults": {json.dumps(faults)},')
        print(f'  "summary": {json.dumps(tally.fields())}')
        print("}")
