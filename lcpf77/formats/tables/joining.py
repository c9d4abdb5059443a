"""Putting labelled records in their order: elements into rows, and panels side by side."""

from dataclasses import replace
from itertools import accumulate, chain
from math import isqrt

from ..limits import FileFault
from .sections import Record, Section
from .titles import counts


def vector(sections: list[Section]) -> list[Record]:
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


def matrix(sections: list[Section]) -> list[Record]:
    """Return the records of M and what follows it, with elements and panels joined into rows."""
    records = [record for section in sections for record in section.records]
    elements = [record for record in records if len(record.label) == 2]
    if elements:
        rest = [record for record in records if len(record.label) != 2]
        return _rows_of(elements) + vector([Section(records=rest)])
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
    if any(record.label for record in records) and not records[0].label and records[0].is_whole:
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
