"""Harwell-Boeing and Rutherford-Boeing files: compressed columns in Fortran's fixed fields.

SciPy reads only the unsymmetric ones without right-hand sides, and needs space between fields.
"""

import re
from typing import Any

import numpy as np

from ..core.arrays import Array
from . import compressed
from .fields import Field, compiled
from .interface import Reading, Wanted
from .limits import BYTES_PER_UNKNOWN, BYTES_PER_WORD, FileFault, require_room, shown

_MATRIX = re.compile(r"(?i)[^\n]*\n[ \d]+\n *[RCPIQ][SUHZR][AE] +\d+ +\d+ +\d+[ \d]*\n *\(")
_VECTORS = re.compile(r"(?i)[^\n]*\nrhs[rls ]([ds]) .{8} [ri] +(\d+) +(\d+) +(\d+) *\n *\(")
"""A Rutherford-Boeing file of right-hand sides, dense or sparse."""
_HEAD = 1000
"""Enough characters for the header's cards."""
_NO_EXPONENT = 4
"""The columns that G leaves blank at the end of a field."""
_MIRRORS = {"U": 0, "R": 0, "S": 1, "H": 1, "Z": -1}
"""By the type's second letter: the factor by which one triangle gives the other."""


def recognises(text: str) -> bool:
    return bool(_MATRIX.match(text[:_HEAD]) or _VECTORS.match(text[:_HEAD]))


def parse(text: str, wanted: Wanted) -> Reading:
    lines = text.split("\n")
    header = _VECTORS.match(text[:_HEAD])
    if header:
        rows, count, stored = map(int, header.groups()[1:])
        is_dense = header[1] in "dD"
        formats = _formats(lines, 2, 1 if is_dense else 3)
        nonzeros = None if is_dense else stored
        q = _right_side(_Cards(lines, 3), formats, formats[-1], rows, count, nonzeros)
        return Reading({"q": q}, "a Rutherford-Boeing right-hand side")
    kind, *sizes = lines[2].upper().split()
    rows, columns, stored, values = [*map(int, sizes), 0][:4]
    if kind[0] not in "RI":
        what = "is complex" if kind[0] == "C" else "has a pattern and no values"
        raise FileFault(f"its type is {kind}: it {what}", 3)
    sided = [*map(int, lines[1].split()), 0, 0, 0, 0, 0][4] > 0
    formats = _formats(lines, 3, 3 + sided)
    require_room(BYTES_PER_UNKNOWN * max(rows, columns) + BYTES_PER_WORD * max(stored, values), 3)
    cards = _Cards(lines, 4 + sided)
    mirror = _MIRRORS[kind[1]]
    starts, i = cards.pattern(formats, columns, stored, rows)
    if kind[2] == "A":
        j = np.repeat(np.arange(columns), np.diff(starts))
        shape = (rows, columns)
    else:
        i, j = _elements(starts, i, mirror, values)
        shape = (rows, rows)
    entries = cards.take(formats[2], len(i), "the values")
    if mirror and kind[2] == "A" and (rows != columns or ((i < j).any() and (i > j).any())):
        raise FileFault(f"its type is {kind}, so it must be square and hold one triangle only", 3)
    M = compressed.from_entries(entries, i, j, shape, mirror, "a Harwell-Boeing file")
    if not sided or "Mq" not in wanted.kinds and not wanted.vector:
        return Reading({"": M}, f"a Harwell-Boeing matrix of type {kind}")
    match = re.match(r" *([FM])[A-Z ]{0,2} +(\d+)(?: +(\d+))? *$", lines[4].upper())
    if not match or (match[1] == "M" and kind[2] == "E"):
        raise FileFault(f"{shown(lines[4])} is not a type of right-hand side that is read", 5)
    if int(match[2]) != 1 and "M" in wanted.kinds:
        return Reading({"": M}, f"a Harwell-Boeing matrix of type {kind}")
    nonzeros = int(match[3] or 0) if match[1] == "M" else None
    q = _right_side(cards, formats, formats[3], rows, int(match[2]), nonzeros)
    return Reading({"M": M, "q": q}, f"a Harwell-Boeing matrix of type {kind}, with its own q")


class _Cards:
    """The lines after the header. Each array starts on a new one."""

    def __init__(self, lines: list[str], start: int) -> None:
        self.lines = lines
        self.next = start
        self.longest = max(map(len, lines))

    def take(self, form: str, count: int, what: str) -> Array:
        fields = compiled(form, self.longest).first[0].fields
        numbers: list[str] = []
        while len(numbers) < count:
            line = self.lines[self.next] if self.next < len(self.lines) else ""
            self.next += 1
            needed = fields[: count - len(numbers)]
            # SciPy writes fields narrower than its format says, so spaces count first.
            texts = line.split()
            last = needed[-1]
            pointed = last.places is None or line.count(".") == len(needed)
            if len(texts) != len(needed) or not pointed:
                texts = [field.cut(line) for field in needed]
                if self._is_cut(line, last, "G" in form.upper()):
                    short = f"{what} lack {count - len(numbers)} of {count} numbers"
                    raise FileFault(f"the file is truncated: {short}", self.line())
            try:
                numbers += (field.number(text) for field, text in zip(needed, texts))
            except FileFault as fault:
                raise FileFault(f"in {what}, {fault}", self.line()) from None
        return np.array(numbers, float)

    def _is_cut(self, line: str, last: Field, is_general: bool) -> bool:
        """A card may end early in a left-justified field, but not at the very end of the text."""
        length = len(line.rstrip())
        has_line_end = self.next < len(self.lines)
        if length > last.start and (has_line_end or len(line) >= last.start + last.width):
            return False
        return length + _NO_EXPONENT * is_general < last.start + last.width

    def pattern(self, formats: list[str], columns: int, stored: int, rows: int) -> tuple[Any, Any]:
        """Return where each column starts, and the row of each element, counted from 0."""
        starts = self.take(formats[0], columns + 1, "the pointers") - 1
        if starts[0] or starts[-1] != stored or (np.diff(starts) < 0).any() or (starts % 1).any():
            raise FileFault(f"the pointers must rise from 1 to {stored + 1}", self.line())
        indices = self.take(formats[1], stored, "the indices") - 1
        if ((indices < 0) | (indices >= rows) | (indices % 1 != 0)).any():
            raise FileFault(f"the indices must be from 1 to {rows}", self.line())
        return starts.astype(np.int64), indices.astype(np.int64)

    def line(self) -> int:
        return min(self.next, len(self.lines))


def _formats(lines: list[str], i: int, count: int) -> list[str]:
    found = re.findall(r"\((?:[^()]|\([^()]*\))*\)", lines[i][:_HEAD])
    if len(found) < count:
        raise FileFault(f"it has {len(found)} Fortran formats here, and needs {count}", i + 1)
    return found


def _elements(starts: Any, variables: Any, mirror: int, count: int) -> tuple[Any, Any]:
    """Return the places of the values of finite elements: each a small matrix, by columns."""
    sizes = np.diff(starts).astype(float)
    if (sizes * (sizes + mirror) / 2 if mirror else sizes**2).sum() != count:
        raise FileFault(f"its elements do not have {count} values in all", 3)
    places = [np.zeros((2, 0), np.int64)]
    for own in np.split(variables, starts[1:-1]):
        j, i = np.triu_indices(len(own), int(mirror < 0) if mirror else -len(own))
        places.append(np.array([own[i], own[j]]))
    rows, columns = np.hstack(places)
    return rows, columns


def _right_side(
    cards: _Cards, formats: list[str], form: str, rows: int, count: int, nonzeros: int | None
) -> Array:
    if count != 1:
        raise FileFault(f"it has {count} right-hand sides; give the one that is q as a second file")
    require_room(BYTES_PER_UNKNOWN * max(rows, nonzeros or 0))
    if nonzeros is None:
        return cards.take(form, rows, "the right-hand side")
    _, places = cards.pattern(formats, 1, nonzeros, rows)
    q = np.zeros(rows)
    np.add.at(q, places, cards.take(form, nonzeros, "the right-hand side"))
    return q
