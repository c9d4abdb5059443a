"""Which of a table's points and commas are decimal marks."""

import re
from collections.abc import Iterator

from ..limits import FileFault, shown
from ..spelling import DOUBTFUL, plain
from .rows import cells_of, content, head

ADVICE = "say which with --decimal, or read(..., decimal=...)"


def decimal_mark(lines: list[str], start: int, delimiter: str | None, labelled: bool) -> str:
    """Return the mark that the cells show, and refuse one that might set off thousands."""
    sign = '"' if delimiter == "," else ","
    commas, points = (_marked(lines, start, delimiter, labelled, m, sign) for m in ",.")
    doubt = None
    for number, cell in commas:
        if plain(cell, ",", not delimiter) and (delimiter == ";" or not DOUBTFUL.fullmatch(cell)):
            doubt = next(((k, c) for k, c in points if DOUBTFUL.fullmatch(c)), None)
            if doubt is None:
                return ","
            break
        doubt = doubt or ((number, cell) if DOUBTFUL.fullmatch(cell) else None)
    if doubt is None and delimiter == ";":  # where semicolons are used, so is 1.000 for 1000
        cells = [(i + 1, c) for i in head(lines) if i >= start for c in cells_of(lines[i], ";")]
        pointed = [(k, cell) for k, cell in cells if re.fullmatch(r"[+-]?[\d.]*\.\d*\S*", cell)]
        whole = any(cell.lstrip("+-").isdigit() for _, cell in cells)
        if pointed and whole and all(DOUBTFUL.fullmatch(cell) for _, cell in pointed):
            doubt = pointed[0]
    if doubt:
        cause = f"{shown(doubt[1])} is ambiguous: its mark may be decimal or set off thousands"
        raise FileFault(f"{cause}; {ADVICE}", doubt[0])
    return "."


def _marked(
    lines: list[str], start: int, delimiter: str | None, labelled: bool, mark: str, sign: str
) -> Iterator[tuple[int, str]]:
    """Yield each cell that holds `mark`, with its line. Only lines with `sign` can hold a comma."""
    for i in range(start, len(lines)):
        if (
            mark in lines[i]
            and (mark == "." or sign in lines[i])
            and list(content(lines, i, i + 1))
        ):
            yield from ((i + 1, c) for c in cells_of(lines[i], delimiter)[labelled:] if mark in c)
