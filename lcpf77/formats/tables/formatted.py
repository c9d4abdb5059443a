"""Cutting lines into numbers by a Fortran format that the caller gives."""

import re
from collections.abc import Iterator
from io import StringIO

import numpy as np

from ..fields import Format, Record, compiled
from ..limits import FileFault, shown
from ..text import pieces

_CARD = 72
"""Past this column a card holds its sequence number, which no format reads."""
_RUN = 2**15
"""The most characters that are cut at once. All are wasted if one field among them is odd."""

_SIZES = re.compile(r"[ 01]? *([1-9]\d*(?<=.\d)(?: +\d+)?) *(?:(?<=.{72})\S.{0,7})?", re.ASCII)
_ORDER = re.compile(r" N = (\d{1,9})")
_POINTED = re.compile(r"(?m)^(?!.*[A-Za-z]{2}).*\.")
"""A line of numbers with a point in it."""
_SHORT_LAST_LINE = "its last line is short, and was filled with zeros"
_TITLE = re.compile(r"(?!.?\s*[+-]?\d*\.\d)(?:(?:[01]|.*(?<![\d.]))[^\W\d_]|.?[-=_ ]*$)")
"""A title has words and does not start with a real number, or else is a rule or is empty."""


def cuts(text: str, form: str) -> Iterator[tuple[str, str]]:
    """Yield the text with spaces between its numbers, and any doubt, in up to four ways.

    A first line of whole numbers gives n or is data, and zeros may be left blank at a line's end.
    """
    lengths = (max(map(len, piece.split("\n"))) for _, piece in pieces(text, 0, "\n"))
    records = compiled(form, max(lengths, default=0))
    for sizes in (True, False):
        yield _cut(text, records, sizes)
        if len(records.first) > 1:
            continue
        cut, doubt = _cut(text, records, sizes)
        order = _ORDER.search(cut)
        if order or not sizes:
            fields = len(records.first[0].fields)
            filled = _filled(cut.split("\n"), int(order[1]) if order else 0, fields)
            if filled:
                yield filled[0], doubt or filled[1]


def _filled(lines: list[str], n: int, fields: int) -> tuple[str, str] | None:
    """Fill with zeros the cards that end in blank fields. Return the text, and any doubt."""
    cards = {k: line.split() for k, line in enumerate(lines) if not _TITLE.match(line)}
    longest = max(map(len, cards.values()), default=0)
    if n:
        shapes = [(n + 1, n), (n, n + 1)] if longest != n + 1 else [(n, n + 1)]
        shapes.insert(len(shapes) - 1, (n, n))
    else:
        shapes = [(len(cards), longest)] if abs(longest - len(cards)) <= 1 else []
    for rows, width in shapes:
        per_row = -(-width // fields)
        if not cards or len(cards) != rows * per_row:
            continue
        widths = ([fields] * (per_row - 1) + [width - fields * (per_row - 1)]) * rows
        if any(len(card) > own for card, own in zip(cards.values(), widths)):
            continue
        for (k, card), own in zip(cards.items(), widths):
            lines[k] = " ".join(["", *card] + ["0."] * (own - len(card)))
        is_short = len(cards[max(cards)]) < widths[-1]
        return "\n".join(lines), _SHORT_LAST_LINE if is_short else ""
    return None


def _cut(text: str, form: Format, sizes: bool) -> tuple[str, str]:
    """Among numbers with points any short line of whole ones may give sizes, or else the first."""
    made = StringIO()
    doubt = ""
    step = 0
    at = 0
    number = 1
    has_points = "." in text and _POINTED.search(text) is not None
    while at < len(text):
        line = text[at : text.find("\n", at) + 1 or None].rstrip("\n")
        size = _SIZES.fullmatch(line) if sizes else None
        cut = ""
        if size:
            cut = "".join(f" N = {n}" for n in size[1].split()) + "\n"
            sizes = has_points
        elif form.again == [form.record(step)]:
            cut = _alike(text, at, line, form.again[0])
            if cut:
                step = len(form.first) if len(line) > form.again[0].fields[-1].start else 0
                sizes = sizes and has_points
        if not cut:
            step, numbers, stray = _numbers(line, form, step, number)
            cut = (" ".join(["", *numbers]) or re.sub(r"^[01+](?![\d.])", " ", line)) + "\n"
            doubt = doubt or stray
            sizes = sizes and (has_points or not numbers)
        made.write(cut)
        count = cut.count("\n")
        at += (len(line) + 1) * count
        number += count
    return made.getvalue(), doubt


def _alike(text: str, at: int, line: str, record: Record) -> str:
    """Cut at once the lines from `at` on that are like this one: with all their points, or none."""
    fields = [field for field in record.fields if field.start < len(line)]
    ends = [0, *(field.start + field.width for field in fields)]
    if len({field[1:] for field in fields}) != 1 or ends[-1] != len(line) or ends != sorted(ends):
        return ""
    _, width, places, scale, blanks_are_zeros = fields[0]
    pointed = "." in line
    if blanks_are_zeros or (pointed and places is None):
        return ""
    digits = rf"[-+ .\dED]{{{width}}}" if pointed else rf"[- \d]{{{width - 1}}}\d"
    pattern = "".join(" " * (field.start - end) + digits for field, end in zip(fields, ends))
    lines = re.compile(rf"(?a)(?:{pattern}(?<! {{{width}}})\n)+")
    run = lines.match(text, at, at + _RUN + len(line))
    if not run:
        return ""
    grid = np.frombuffer(run[0].encode(), np.uint8).reshape(-1, len(line) + 1)
    cut = np.insert(grid, ends[1:], ord("|"), axis=1).tobytes().translate(None, b" ").decode()
    if not pointed:
        return cut.replace("|", " " if places is None else f"E{-places - scale} ")
    cut = f"\n{cut}".replace("\n|", "\n0.|").replace("||", "|0.|").replace("||", "|0.|")[1:]
    count = len(fields) * len(grid)
    is_plain = cut.count(".") == count and (not scale or cut.count("E") + cut.count("D") == count)
    return cut.replace("|", " ") * is_plain


def _numbers(line: str, form: Format, due: int, number: int) -> tuple[int, list[str], str]:
    """Return the next step of the format, a line's numbers unless it is a title, and any doubt.

    Each WRITE starts the format again, so a line that does not fit its step may fit the first.
    """
    faults = []
    is_title = _TITLE.match(line)
    steps = {step: _skipped(line, form.record(step)) for step in (due, 0, len(form.first))}
    for step in sorted(steps, key=lambda step: bool(steps[step])):
        fields = form.record(step).fields
        texts = [field.cut(line) for field in fields]
        while texts and not texts[-1].strip():  # those were most likely never written
            texts.pop()
        try:
            numbers = [field.number(text) for field, text in zip(fields, texts)]
        except FileFault as fault:
            faults.append(FileFault(str(fault), number))
            continue
        misfit = _misfit(line, form.record(step), steps[step])
        if not (is_title and (misfit or len(line.strip()) < 2)):
            doubt = misfit and f"the format {misfit} in line {number}"
            return step + 1 if len(texts) == len(fields) else 0, numbers, doubt
    if is_title:
        return due, [], ""
    raise faults[0]


def _skipped(line: str, record: Record) -> list[re.Match[str]]:
    """Return the words that no field or text of the format covers."""
    spans = [range(f.start, f.start + f.width) for f in record.fields] + record.texts
    rest = list(line[: _CARD if max(span.stop for span in spans) <= _CARD else None])
    for span in spans + [range(1)] * line.startswith(("0", "1", "+")):
        rest[span.start : span.stop] = " " * len(span)
    return list(re.finditer(r"\S+", "".join(rest)))


def _misfit(line: str, record: Record, skipped: list[re.Match[str]]) -> str:
    """Say what the format skips that touches a field or follows the last, or cuts short."""
    last = max(field.start for field in record.fields)
    for word in skipped:
        if word.start() > last or re.match(r"[-\d.][\d.]", line[word.end() - 1 : word.end() + 1]):
            return f"skips {shown(word[0])}"
    is_short = any(0 < len(line) - field.start < field.width for field in record.fields)
    return "has a wider field than the last number" * (is_short and not re.search(r"\.| $", line))
