"""What the columns in which numbers stand say of the program that wrote them."""

import re
from collections.abc import Sequence

from ..records import UNLIKELY
from ..spelling import plain

WIDE = 8
"""Equal fields as wide as this are a program's, and were not typed."""

_MARGIN = 10
"""The most blank columns that are looked for before a record's first field."""

_LINE_WIDTHS = (72, 80, 132)
"""A card's statement columns, a card or a terminal, and a line printer."""

_MOST_FIELDS = 40
"""No format wraps a stream after more fields than this."""

_LIST_DIRECTED = (17, 26)
"""The widths of gfortran's fields for WRITE(*,*), which never wraps a record."""

_PART_FULL = -2.0
"""For a format that wraps its records although the line has room for another field."""

_FORTRAN_FIELD = re.compile(
    r" *[+-]?(?=\.?\d)(?!0\d)\d*(\.\d*)?([ED][+ -]\d\d+|[+-]\d{3})?( {4,5})?", re.ASCII
)
"""A number to the right of its field. G leaves the columns of an unused exponent blank."""


def pitch(line: str, count: int | None = None) -> int:
    """Return the width of the equal Fortran fields that make up a line, or 0 if none do."""
    if count is None:
        count = sum(len(plain(cell, ".", True) or ()) for cell in line.split())
    if not count:
        return 0
    blank = min(len(line) - len(line.lstrip(" ")), _MARGIN)
    for margin in range(len(line) % count, blank + 1, count):
        width = (len(line) - margin) // count
        starts = range(margin, len(line), width or 1)
        if width and all(_FORTRAN_FIELD.fullmatch(line, at, at + width) for at in starts):
            return width
    return 0


def wrapping(lines: Sequence[str], count: int) -> float:
    """Return the weight that lines of `count` numbers are a stream that a format wrapped."""
    if count > _MOST_FIELDS or len(set(map(len, lines))) != 1:
        return UNLIKELY
    if any(0 < line.count(".") < count for line in lines):
        return UNLIKELY
    width = min(pitch(line.replace(",", "") if line[-1] == "," else line, count) for line in lines)
    places = {len(digits) for line in lines for digits in re.findall(r"\.(\d*)", line)}
    unwrapped = width in _LIST_DIRECTED and (len(places) > 1 or lines[0].endswith(" "))
    if width < 3 or unwrapped:
        return UNLIKELY
    full = any(count * width <= limit < (count + 1) * width for limit in _LINE_WIDTHS)
    return 0.0 if full else _PART_FULL
