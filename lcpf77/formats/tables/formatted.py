"""Cutting lines into numbers by a Fortran format that the caller gives."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from ..evidence import DECISIVE, STATED
from ..fields import Format, Record, compiled
from ..limits import BYTES_PER_WORD, FileFault, require_room, shown

_CARD = 72
"""Past this column a card holds its sequence number, which no format reads."""

_SIZES = re.compile(r"[ 01]? *\d+( +\d+)? *", re.ASCII)
_CONTROL = re.compile(r"^[01+](?![\d.])")
_NUMERIC_LETTERS = re.compile(r"(?i)(?<=[\d.])[EDQ](?=[-+ \d])|inf(inity)?|nan")


class Cut(NamedTuple):
    lines: list[str]
    """Titles as they were, and numbers with spaces between them."""
    weight: float = 0.0
    doubt: str = ""
    ragged: bool = False
    """Whether a line ends inside a field, as no line does that the format wrote."""


def cuts(lines: list[str], text: str) -> Iterator[Cut]:
    """Yield the ways to cut the lines: n may have a format of its own, and zeros may be blank."""
    form = compiled(text, max(map(len, lines)))
    narrowest = min(field.width for record in form.first for field in record.fields)
    require_room(BYTES_PER_WORD * sum(map(len, lines)) / narrowest)
    numeric = [i for i, line in enumerate(lines) if line[1:].strip() and not _is_title(line)]
    # Among numbers with points any short line of whole ones gives sizes; else only the first can.
    pointed = any("." in lines[i] for i in numeric)
    sizes = {i for i in (numeric if pointed else numeric[:1]) if _SIZES.fullmatch(lines[i])}
    if not sizes or (form.first[0].fields[0].places is None and len(form.first) > 1):
        yield from _cuts(lines, form, set())
        return
    yield from _cuts(lines, form, sizes)
    with suppress(FileFault):
        for cut in _cuts(lines, form, set()):
            yield cut._replace(weight=cut.weight - STATED * pointed)


def _cuts(lines: list[str], form: Format, sizes: set[int]) -> Iterator[Cut]:
    rows: dict[int, list[str]] = {}
    doubt, k, short, ragged = "", 0, False, False
    for i, line in enumerate(lines):
        if i in sizes or line.rstrip() in ("", "0", "1", "+"):
            continue
        # Each WRITE starts the format again, and a short record shows where one ended.
        steps = dict.fromkeys([0, k, len(form.first)] if short else [k, 0])
        try:
            k, numbers, stray = _best(line, form, list(steps))
        except FileFault as fault:
            if _is_title(line):
                continue
            raise FileFault(str(fault), i + 1) from None
        if numbers and not (stray and _is_title(line) and "." not in line):
            last = form.record(k).fields[len(numbers) - 1]
            ragged |= len(line) < last.start + last.width and "." not in last.cut(line)
            rows[i], short, k = numbers, len(numbers) < len(form.record(k).fields), k + 1
            doubt = doubt or (stray and f"the format skips {shown(stray)} in line {i + 1}")

    def joined(width: int = 0) -> list[str]:
        made = {i: " ".join(row + ["0."] * (width - len(row))) for i, row in rows.items()}
        made |= {i: "".join(f" N = {size}" for size in lines[i].split()) for i in sizes}
        return [made.get(i) or _CONTROL.sub("", line) for i, line in enumerate(lines)]

    yield Cut(joined(), 0.0, doubt, ragged)
    lengths = [len(row) for row in rows.values()]
    if len(set(lengths)) > 1 and len(form.first) == 1 and abs(max(lengths) - len(rows)) <= 1:
        cut_off = "its last line is short, and was filled with zeros" * (lengths[-1] < max(lengths))
        yield Cut(joined(max(lengths)), -DECISIVE, doubt or cut_off)


def _best(line: str, form: Format, steps: list[int]) -> tuple[int, list[str], str]:
    """Return the first step of the format that fits a line, its numbers, and what it skips."""
    found, faults = [], []
    for k in steps:
        record = form.record(k)
        try:
            numbers = _numbers(line, record)
        except FileFault as fault:
            faults.append(fault)
            continue
        found.append((k, numbers, _stray(line, record)))
        if not found[-1][2]:
            return found[-1]
    if not found:
        raise faults[0]
    return found[0]


def _numbers(line: str, record: Record) -> list[str]:
    """A blank field is a zero, but those at the end of a record were most likely never written."""
    texts = [field.cut(line) for field in record.fields]
    while texts and not texts[-1].strip():
        texts.pop()
    return [field.number(text) for field, text in zip(record.fields, texts)]


def _stray(line: str, record: Record) -> str:
    """Return text that the format passes over although it touches a field, or follows the last."""
    end = max(field.start + field.width for field in record.fields)
    expected = any(columns.start >= end for columns in record.texts)
    if not expected and (rest := line[end : _CARD if end <= _CARD else None].strip()):
        return rest
    covered = 0
    for field in sorted(record.fields):
        before = line[field.start - 1 : field.start + 1] if field.start > covered else ""
        texts = any(field.start - 1 in columns for columns in record.texts)
        if not texts and re.fullmatch(
            r"[-2-9.][\d.]" if field.start == 1 else r"[-\d.][\d.]", before
        ):
            return before[0]
        covered = field.start + field.width
    return ""


def _is_title(line: str) -> bool:
    """A title has words and does not start with a number that has a point, or else is a rule."""
    words = any(map(str.isalpha, _NUMERIC_LETTERS.sub("", line)))
    ruled = len(line.strip()) > 3 and not line[1:].strip("-=_ ")
    return ruled or (words and not re.match(r".?\s*[+-]?\d*\.\d", line))
