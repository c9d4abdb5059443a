"""What a program printed: n, M, q and perhaps its answer, in records that wrap, under titles."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate
from math import isqrt

import numpy as np

from ..evidence import DECISIVE, STATED, Options, Reading, Wanted
from ..limits import FileFault
from ..records import Records, problems, table_of, vectors
from . import headers, joining, titles
from .alignment import pitch, wrapping
from .grid import Found
from .rows import head
from .sections import Printout, Record, Section, scanned
from .sorting import Sorted, sortings
from .titles import counts
from .views import View

_TYPED = 7
"""A number in a narrower field may be typed, and two of those are no problem of order 1."""

_SAMPLE = 50
"""The records whose alignment is looked at."""


def search(view: View, wanted: Wanted, options: Options) -> Found:
    try:
        printout = scanned(view.lines, options.decimal or _decimal_mark(view.lines))
    except FileFault as fault:
        return Found([], fault if _is_listing(view.lines[: fault.line]) else None)
    readings: list[Reading] = []
    for choice in sortings(printout):
        if wanted.vector:
            found = _vectors(choice, wanted)
        else:
            found = _problems(choice, options.layout or printout.layout, view.printed)
        readings += (reading.seen("", choice.weight) for reading in found)
    return Found(readings, _misfit(printout, wanted))


def _decimal_mark(lines: list[str]) -> str:
    sample = "\n".join(line for i in head(lines) if not titles.words(line := lines[i]))
    return "," if "." not in sample and re.search(r"\d,\d+[ \t;]+[-+]?\d", sample) else "."


def _is_listing(lines: list[str]) -> bool:
    """Say whether the lines before a fault are uneven, so that a table's reader fails sooner."""
    lengths = [len(line.split()) for line in lines[-_SAMPLE:-1] if re.search(r"\d\.", line)]
    return len(set(lengths)) > 1


def _misfit(printout: Printout, wanted: Wanted) -> FileFault | None:
    """Say why a listing has no reading. A file that is more like a table gets a table's fault."""
    sections = [s for s in printout.sections if not all(r.is_whole for r in s.records)]
    records = [r for section in sections for r in section.records if not r.is_whole]
    lengths = [len(record.numbers) for record in records]
    rare = min(map(lengths.count, set(lengths)), default=0)
    if len(sections) < 2 and (len(set(lengths)) < 2 or rare < 2):
        return None
    held = [sum(len(r.numbers) for r in s.records if not r.is_whole) for s in sections]
    sizes = " + ".join(map(str, held[:6])) + " + ..." * (len(held) > 6)
    needs = wanted.words if wanted.vector else "they are not n * n of M, with or without n of q"
    cause = f"its records hold {sizes} numbers, but {needs}: it is truncated, or holds other things"
    return FileFault(cause, records[-1].line)


def _by_name(sections: list[Section]) -> list[Section]:
    """Split a table whose header names vectors, such as ``I  X(I)  Y(I)``, into its columns."""
    made = []
    for section in sections:
        widths = {len(record.numbers) for record in section.records}
        header = headers.cells_in("".join(section.titles[-1:]))
        names = headers.column_roles(header, min(widths), bool(section.records[0].label))
        if not any(names) and len(section.roles) > 1 and len(section.records) != len(section.roles):
            names = section.roles
        if widths != {len(names)} or len(names) < 2 or "M" in section.roles or "x" not in names:
            made.append(section)
            continue
        for k, role in enumerate(names):
            records = [replace(r, numbers=r.numbers[k : k + 1]) for r in section.records]
            made += [Section([], [role], records)] * bool(role)
    return made


def _problems(choice: Sorted, layout: str | None, printed: list[str]) -> Iterator[Reading]:
    sections = _by_name(choice.sections)
    named = [k for k, section in enumerate(sections) if section.roles in (["M"], ["q"], ["M", "q"])]
    answer = [k for k, s in enumerate(sections) if s.roles and set(s.roles) <= {"x", "y"}]
    # A heading such as "solution of problem 3" stands above everything, and names nothing.
    end = next((k for k in answer if k > min(named, default=0)), len(sections))
    selections = {tuple(range(end))}
    if named:  # other numbers may follow the last name, or come before the name of M
        start = named[0] if any("M" in sections[k].roles for k in named) else 0
        selections.add(tuple(range(start, end)))
        selections.add(tuple(k for k in range(start, named[-1] + 1) if k not in answer or k == 0))
        selections.add(tuple(sorted({*range(start, named[0]), *named})))
    more = any(section.roles == ["q"] for section in sections[end:])
    several = "it holds several problems, and the first was taken" * more
    for selection in sorted(selections):
        kept = [sections[k] for k in selection]
        first = [section for section in kept if section.roles != ["q"]]
        last = [section for section in kept if section.roles == ["q"]]
        found = _arranged(first, last, choice.orders, layout, printed) if first and last else []
        # A q in the last title may name just the last column, or the whole problem's q.
        if not found and kept[: len(first)] == first:
            found = _arranged(kept, [], choice.orders, layout, printed)
        # What was left out may be the q that is missing.
        for reading in found:
            if "q" in reading.parts or len(selection) == end:
                yield reading.seen("", doubt=several)


def _arranged(
    first: list[Section], last: list[Section], orders: frozenset[int], layout: str | None,
    printed: list[str],
) -> list[Reading]:  # fmt: skip
    """Return the readings of sections that hold M, and q unless the `last` ones are named q."""
    try:
        body, q = joining.matrix(first), joining.vector(last)
    except FileFault:
        return []
    records = _records(body + q, orders, printed)._replace(q_apart=bool(q))
    n, count = isqrt(len(records.values)), _count(last)
    if not body or (q and (count != n or len(records.values) != n * n + n)):
        return []
    told = q or layout or pitch(printed[body[0].line - 1]) >= _TYPED
    if n < 2 and not (orders == {1} if orders else told):
        return []
    if body[0] is not first[0].records[0] or first[0].panel:  # its rows are beyond doubt
        layout = "table" if len(body[0].numbers) == n + 1 else "rows"
    if not q and len(records.values) == n * (width := n + 1):
        for header in map(headers.cells_in, first[0].titles[:-3:-1]):
            named = headers.named_columns(header, (n, width), 1, False, 0)
            if named and width in accumulate(records.lengths):
                table = table_of(records.values.reshape(n, width), named, layout)
                return [table.seen("as its header says")]
    heads = not (orders or q or layout) and len(body[0].numbers) > 1 and counts(body[0].numbers)
    doubt = "its first row, which counts up, was taken for data and not for a header" * heads
    return [
        reading.seen("", STATED * bool(q), usual=reading.usual.only_if(not heads), doubt=doubt)
        for reading in problems(records, layout)
    ]


def _vectors(choice: Sorted, wanted: Wanted) -> Iterator[Reading]:
    role, sections = wanted.vector, _by_name(choice.sections)
    named = [section for section in sections if section.roles[:1] == [role]]
    others = [s for s in sections if not s.roles or role in s.roles or s is sections[0]]
    longest = [section for section in others if _count([section]) >= wanted.n]
    # Of several, as in a log of the iterations, the last is the answer.
    several = f"it holds {len(named)} vectors named {role}, and the last was taken"
    selections = [
        (named[-1:], STATED, several * (len(named) > 1)),
        (named, STATED, ""),
        (others, 0.0, ""),
        (longest * (len(longest) == 1), -DECISIVE, ""),  # beside a residual or the like
    ]
    for selection, weight, doubt in selections:
        try:
            records = joining.vector(selection)
        except FileFault:
            continue
        if (
            wanted.n > 1
            and not choice.orders
            and [r.numbers for r in records[:1]] == [[str(wanted.n)]]
        ):
            doubt = f"its first number, {wanted.n}, was taken for an element and not for n"
        orders = frozenset() if choice.typed or weight > 0 else choice.orders
        spelled = [number for record in records for number in record.numbers]
        for reading in vectors(_records(records, orders, []), role, wanted.n) if records else ():
            alone = len(spelled) == wanted.n or selection[0].roles != [role]
            yield reading.seen("", weight * alone, doubt=doubt, spelled=spelled)


def _count(sections: list[Section]) -> int:
    return sum(len(record.numbers) for section in sections for record in section.records)


def _records(records: list[Record], orders: frozenset[int], printed: list[str]) -> Records:
    lengths = [len(record.numbers) for record in records]
    starts = accumulate(lengths, initial=0)
    marks = frozenset(at for at, record in zip(starts, records) if record.fresh or record.label)
    values = np.array([number for record in records for number in record.numbers], float)
    found = Records(values, lengths, marks, orders)
    if not printed or not records or records[0].label:
        return found
    sample = [printed[record.line - 1] for record in records[: min(_SAMPLE, lengths[0])]]
    return found._replace(wrapped=wrapping(sample, lengths[0]))
