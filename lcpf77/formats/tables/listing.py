"""What a program printed: n, M, q and perhaps its answer, in records that wrap, under titles."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import accumulate, chain
from math import isqrt
from typing import NamedTuple

import numpy as np

from ..evidence import DECISIVE, STATED, Options, Reading, Wanted
from ..limits import FileFault
from ..records import Records, problems, vectors
from . import titles
from .alignment import pitch, wrapping
from .grid import Found
from .rows import head
from .sections import Printout, Record, Section, scanned
from .titles import counts, is_whole
from .views import View

_SIZE_LINES, _SIZES_IN_A_LINE = 3, 4
"""The most lines above M, and numbers in each, that are taken for sizes such as n."""

_PER_OTHER_SIZE = -4.0
"""For each number among those that is not n, and so is left unexplained."""

_TYPED = 7
"""A number in a narrower field may be typed, and two of those are no problem of order 1."""

_SAMPLE = 50
"""The records whose alignment is looked at."""


class _Sorted(NamedTuple):
    """A printout, after one choice of which whole numbers are not data."""

    sections: list[Section]
    orders: frozenset[int]
    weight: float = 0.0


def search(view: View, wanted: Wanted, options: Options) -> Found:
    try:
        printout = scanned(view.lines, options.decimal or _decimal_mark(view.lines))
    except FileFault as fault:
        return Found([], fault if _is_listing(view.lines[: fault.line]) else None)
    readings: list[Reading] = []
    for choice in _sortings(printout, wanted):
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
    sections = [s for s in printout.sections if not all(map(_is_whole, s.records))]
    records = [r for section in sections for r in section.records if not _is_whole(r)]
    lengths = [len(record.numbers) for record in records]
    rare = min(map(lengths.count, set(lengths)), default=0)
    if len(sections) < 2 and (len(set(lengths)) < 2 or rare < 2):
        return None
    held = [sum(len(r.numbers) for r in s.records if not _is_whole(r)) for s in sections]
    sizes = " + ".join(map(str, held[:6])) + " + ..." * (len(held) > 6)
    needs = wanted.words if wanted.vector else "they are not n * n of M, with or without n of q"
    cause = f"its records hold {sizes} numbers, but {needs}: it is truncated, or holds other things"
    return FileFault(cause, records[-1].line)


def _is_whole(record: Record) -> bool:
    return all(map(is_whole, record.numbers))


def _sortings(printout: Printout, wanted: Wanted) -> Iterator[_Sorted]:
    if typed := _typed(printout):
        yield typed
    sections, orders = printout.sections, frozenset(printout.orders)
    weight = -DECISIVE * bool(typed)
    yield _Sorted(_numbered(sections), orders, weight)
    yield _Sorted(sections, orders, weight)
    for _ in range(_SIZE_LINES):
        if not sections:
            return
        first, *others = sections[0].records
        sizes = first.numbers
        if len(sizes) > _SIZES_IN_A_LINE or not _is_whole(first):
            sizes, others = sizes[:1], [replace(first, numbers=sizes[1:]), *others]
        if first.label or not all(re.fullmatch(r"[1-9]\d{0,8}", size) for size in sizes):
            return
        others = [record for record in others if record.numbers]
        sections = [replace(sections[0], records=others)] * bool(others) + sections[1:]
        orders |= set(map(int, sizes))
        others_given = _PER_OTHER_SIZE * (len(orders) - 1)
        yield _Sorted(_numbered(sections), orders, weight + others_given)
        yield _Sorted(sections, orders, weight + others_given)


def _typed(printout: Printout) -> _Sorted | None:
    """Set all whole numbers aside, if the program that wrote the others always prints a point."""
    numbers = [n for s in printout.sections for record in s.records for n in record.numbers]
    reals = [number for number in numbers if not is_whole(number)]
    places = {len(number.partition(".")[2]) for number in reals[:1000]}
    padded = any(re.search(r"0$|\.$|e[+-]?0[01]$", number, re.I) for number in reals[:1000])
    if not reals or 3 * len(reals) < len(numbers) - 9 or not (padded or len(places) == 1):
        return None
    sections, orders, started = [], set(printout.orders), False
    for section in printout.sections:
        current, label = replace(section, records=[]), ()  # type: Section, tuple
        for record in section.records:
            values = [number for number in record.numbers if not is_whole(number)]
            whole = [number for number in record.numbers if is_whole(number)]
            if any(len(number) > 10 for number in whole):
                return None
            if not values:
                if len(whole) > 1 and (np.diff(list(map(int, whole))) == 1).all():
                    sections.append(current)
                    current = replace(section, records=[], panel=True)
                if not started:
                    orders |= set(map(int, whole))
                label = (int(whole[0]),) if len(whole) == 1 and started else ()
                continue
            pairs = len(whole) > 1 and record.numbers[::2] == whole and len(whole) == len(values)
            if not pairs and (len(whole) > 2 or record.numbers[: len(whole)] != whole):
                return None
            started = True
            for part in [[value] for value in values] if pairs else [values]:
                own = (int(whole.pop(0)),) if pairs else tuple(map(int, whole))
                made = Record(record.line, part, record.label + own, record.fresh or bool(label))
                current.records.append(made)
            label = ()
        sections.append(current)
    sections = [section for section in sections if section.records]
    if sections[0].panel:
        orders = set(printout.orders)
    labelled = [record for section in sections for record in section.records if record.label]
    if labelled == sections[0].records[:1] and isinstance(n := labelled[0].label[0], int) and n > 1:
        labelled[0].label, orders = (), orders | {n}  # WRITE (6,*) N, M, Q
    return _Sorted(sections, frozenset(orders))


def _numbered(sections: list[Section]) -> list[Section]:
    """Take first cells for labels, in each section in which they count its lines."""

    def labelled(section: Section) -> Section:
        records = section.records
        firsts = [record.numbers[0] for record in records]
        if len(records) < 2 or min(len(r.numbers) for r in records) < 2 or not counts(firsts):
            return section
        made = [replace(r, numbers=r.numbers[1:], label=(int(r.numbers[0]),)) for r in records]
        return replace(section, records=made)

    made = list(map(labelled, sections))
    return made if any(new is not old for new, old in zip(made, sections)) else []


def _by_name(sections: list[Section]) -> list[Section]:
    """Split a table whose header names vectors, such as ``I  X(I)  Y(I)``, into its columns."""
    made = []
    for section in sections:
        widths = {len(record.numbers) for record in section.records}
        header = re.sub(r"\(.*?\)|[,;|\"]", " ", section.title).split()
        names = titles.column_roles(header, min(widths), bool(section.records[0].label))
        if not any(names) and len(section.roles) > 1 and len(section.records) != len(section.roles):
            names = section.roles
        if widths != {len(names)} or len(names) < 2 or "M" in section.roles or "x" not in names:
            made.append(section)
            continue
        for k, role in enumerate(names):
            records = [replace(r, numbers=r.numbers[k : k + 1]) for r in section.records]
            made += [Section("", [role], records)] * bool(role)
    return made


def _problems(choice: _Sorted, layout: str | None, printed: list[str]) -> Iterator[Reading]:
    sections = _by_name(choice.sections)
    named = [k for k, section in enumerate(sections) if section.roles in (["M"], ["q"], ["M", "q"])]
    answer = [k for k, s in enumerate(sections) if s.roles and set(s.roles) <= {"x", "y"}]
    # A heading such as "solution of problem 3" stands above everything, and names nothing.
    end = next((k for k in answer if k > min(named, default=0)), len(sections))
    selections = {tuple(range(end))}
    if named:
        selections |= {tuple(range(named[0], end)), tuple(named)}
        selections.add(tuple(k for k in range(named[0], named[-1] + 1) if k not in answer))
    for selection in sorted(selections):
        kept = [sections[k] for k in selection]
        first = [section for section in kept if section.roles != ["q"]]
        last = [section for section in kept if section.roles == ["q"]]
        found = _arranged(first, last, choice.orders, layout, printed) if first and last else []
        # A q in the last title may name just the last column, or the whole problem's q.
        if not found and kept[: len(first)] == first:
            found = _arranged(kept, [], choice.orders, layout, printed)
        # What was left out may be the q that is missing.
        yield from (reading for reading in found if "q" in reading.parts or len(selection) == end)


def _arranged(
    first: list[Section], last: list[Section], orders: frozenset[int], layout: str | None,
    printed: list[str],
) -> list[Reading]:  # fmt: skip
    """Return the readings of sections that hold M, and q unless the `last` ones are named q."""
    try:
        body, q = _matrix(first), _vector(last)
    except FileFault:
        return []
    records = _records(body + q, orders, printed)._replace(q_apart=bool(q))
    n, count = isqrt(len(records.values)), sum(len(record.numbers) for record in q)
    if not body or (q and (count != n or len(records.values) != n * n + n)):
        return []
    told = q or layout or pitch(printed[body[0].line - 1]) >= _TYPED
    if n < 2 and not (orders == {1} if orders else told):
        return []
    if body[0] is not first[0].records[0] or first[0].panel:  # its rows are beyond doubt
        layout = "table" if len(body[0].numbers) == n + 1 else "rows"
    heads = n > 1 and len(body[0].numbers) > 1 and counts(body[0].numbers)
    doubt = "its first row, which counts up, was taken for data and not for a header" * heads
    return [
        reading.seen("", STATED * bool(q), usual=reading.usual.only_if(not heads), doubt=doubt)
        for reading in problems(records, layout)
    ]


def _vectors(choice: _Sorted, wanted: Wanted) -> Iterator[Reading]:
    role, sections = wanted.vector, _by_name(choice.sections)
    named = [section for section in sections if section.roles[:1] == [role]]
    others = [s for s in sections if not s.roles or role in s.roles or s is sections[0]]
    # Of several, as in a log of the iterations, the last is the answer.
    selections = [(named[-1:], STATED), (named, STATED), (others, 0.0), (others[:1], -DECISIVE)]
    for k, (selection, weight) in enumerate(selections):
        with suppress(FileFault):
            records = _vector(selection)
            if not records or (k == 3 and (len(others) != 2 or role == "q")):
                continue
            numbers = _records(records, choice.orders if weight <= 0 else frozenset(), [])
            if k == 3 and len(_records(_vector(others), frozenset(), []).values) != 2 * wanted.n:
                continue
            several = f"it holds {len(named)} vectors named {role}, and the last was taken"
            doubt = several * (k == 0 and len(named) > 1)
            if wanted.n > 1 and records[0].numbers == [str(wanted.n)] and not choice.orders:
                doubt = f"its first number, {wanted.n}, was taken for an element and not for n"
            spelled = [number for record in records for number in record.numbers]
            for reading in vectors(numbers, role, wanted.n):
                alone = len(numbers.values) == wanted.n or selection[0].roles != [role]
                yield reading.seen(
                    "", weight * alone, doubt=doubt or reading.doubt, spelled=spelled
                )


def _vector(sections: list[Section]) -> list[Record]:
    """Return the records of a vector, in the order of their numbers if each element has one."""
    records = [record for section in sections for record in section.records]
    _require_first_label(records)
    labels = [record.label[0] for record in records if record.label]
    if not all(isinstance(label, int) for label in labels):
        return records
    if len(labels) == len(records) and all(len(record.numbers) == 1 for record in records):
        records = sorted(records, key=lambda record: record.label)
        labels = [record.label[0] for record in records]
    places = accumulate((len(record.numbers) for record in records), initial=1)
    if not counts(list(map(str, labels))) and labels != list(places)[:-1]:
        raise FileFault("its elements are not numbered in turn")
    return records


def _matrix(sections: list[Section]) -> list[Record]:
    """Return the records of M and what follows it, with elements and panels joined into rows."""
    records = [record for section in sections for record in section.records]
    elements = [record for record in records if len(record.label) == 2]
    if elements:
        rest = [record for record in records if len(record.label) != 2]
        return _rows_of(elements) + _vector([Section(records=rest)])
    _require_first_label(records)
    runs: list[list[Record]] = []
    for section in sections:
        for k, record in enumerate(section.records):
            restarts = bool(runs) and bool(record.label) and record.label == runs[0][0].label
            if not runs or restarts or (k == 0 and section.panel):
                runs.append([])
            runs[-1].append(record)
    height, width = len(runs[0]) if runs else 0, 0
    panels = []
    for run in runs if len(runs) > 1 else ():
        lengths = {len(record.numbers) for record in run[:height]}
        if len(run) < height or len(lengths) > 1 or width >= height + 1 or height < 2:
            break
        panels.append(run)
        width += min(lengths)
    if len(panels) > 1 and all(len(run) == height for run in panels[:-1]):
        rows = [
            replace(row[0], numbers=[number for part in row for number in part.numbers])
            for row in zip(*panels)
        ]
        return rows + panels[-1][height:] + list(chain(*runs[len(panels) :]))
    for run in runs:
        labels = [str(r.label[0]) for r in run if r.label and isinstance(r.label[0], int)]
        if not counts(labels):
            raise FileFault("its rows are not numbered in turn")
    return records


def _require_first_label(records: list[Record]) -> None:
    if any(record.label for record in records) and not records[0].label and _is_whole(records[0]):
        raise FileFault("whole numbers without a label, above rows with labels, are no data")


def _rows_of(elements: list[Record]) -> list[Record]:
    n = isqrt(len(elements))
    ordered = sorted(elements, key=lambda record: tuple(map(str, record.label)))
    if all(isinstance(index, int) for record in elements for index in record.label):
        ordered.sort(key=lambda record: record.label)
    base = ordered[0].label[0]
    places = [(i, j) for i in range(n) for j in range(n)]
    if base not in (0, 1) or any(len(record.numbers) != 1 for record in elements):
        raise FileFault("its elements are not numbered from 0 or 1")
    if [record.label for record in ordered] != [(i + int(base), j + int(base)) for i, j in places]:
        raise FileFault("it does not give each element of M once")
    rows = (ordered[i * n : (i + 1) * n] for i in range(n))
    return [Record(row[0].line, [r.numbers[0] for r in row], fresh=True) for row in rows]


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
