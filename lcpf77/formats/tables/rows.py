"""From lines of text to rows of numbers, once it is known how they are laid out."""

import csv
import re
import warnings
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ..limits import FileFault
from ..spelling import finite, plain, require_room_for

_EMPTY = re.compile(r"""[\s,;|"]*$|[\s"]*(?:[%!]|#(?![A-Z\d,;]))""")
_REMARK = re.compile(r"\s[#!]\s")
_BLANK_SIGN = re.compile(r"(?<=\d[ED]) (?=\d\d)")
_FIELDS = "; if it has fixed fields that are blank or touch, give their format (--format)"
_HEAD = 20_000
"""The characters from which a table's form is judged."""
_BLOCK = 500_000
"""The characters that NumPy's reader gets at a time. A block that it refuses goes cell by cell."""


class Split(NamedTuple):
    delimiter: str | None
    """None for white space."""
    decimal: str
    labelled: bool
    width: int


def content(lines: list[str], start: int = 0, end: int | None = None) -> Iterator[int]:
    """Yield the indices of the lines that are neither empty nor comments."""
    return (i for i in range(len(lines))[start:end] if not _EMPTY.match(lines[i]))


def head(lines: list[str]) -> Iterator[int]:
    """Yield the indices of the lines from which a table's form is judged."""
    size = 0
    for count, i in enumerate(content(lines)):
        if size > _HEAD and count > 3:
            return
        size += len(lines[i])
        yield i


def last_content(lines: list[str]) -> int:
    return next((i for i in reversed(range(len(lines))) if not _EMPTY.match(lines[i])), 0)


def line_of_row(lines: list[str], start: int, row: int) -> int:
    return next(islice(content(lines, start), row, None)) + 1


def cells_of(line: str, delimiter: str | None) -> list[str]:
    """Split a line, and drop its remark and the empty cells at its end."""
    if "#" in line or "!" in line:
        line = _REMARK.split(line, 1)[0]
    if delimiter is None:
        line = _BLANK_SIGN.sub("+", line.replace("|", " "))
        if '"' not in line:
            return line.split()
        line, delimiter = " ".join(line.split()), " "
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        cells = line.split(delimiter)
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def converted(lines: list[str], start: int, split: Split) -> Array:
    """Return the rows from line `start` on."""
    size = sum(map(len, lines))
    step, table = max(1, _BLOCK * len(lines) // (size + 1)), bytearray()
    for first in range(start, len(lines), step):
        block = _quickly(lines[first : first + step], split)
        if block is None:
            numbers = content(lines, first, first + step)
            rows = [_row(lines[i], i + 1, split, len(lines)) for i in numbers]
            block = np.array(rows).reshape(-1, split.width)
        table += block.tobytes()
    return np.frombuffer(table).reshape(-1, split.width)


def _quickly(lines: list[str], split: Split) -> Array | None:
    delimiter, decimal, labelled, width = split
    if labelled:
        parts = [line.split(delimiter, 1) for line in lines if line.strip()]
        if any(len(part) < 2 or _is_no_label(part[0].strip(), split) for part in parts):
            return None
        lines = [part[1] for part in parts]
    if decimal == ",":
        if delimiter == "," or any("." in line for line in lines):
            return None
        lines = [line.replace(",", ".") for line in lines]
    if lines and "D" in lines[0]:
        lines = [line.replace("D", "E") for line in lines]
    if delimiter and lines and lines[0].endswith(delimiter):
        lines = [line.rstrip(delimiter) for line in lines]
    if not any(map(str.strip, lines)):
        return None
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            block = np.loadtxt(lines, delimiter=delimiter, comments=None, ndmin=2)
    except ValueError:
        return None
    return block if block.shape[1] == width and np.isfinite(block).all() else None


def _is_no_label(cell: str, split: Split) -> bool:
    return "*" in cell or cell[:1] in "#%!" or plain(cell, split.decimal, True) is not None


def _row(line: str, number: int, split: Split, rows: int) -> Array:
    delimiter, decimal, labelled, width = split
    cells = cells_of(line, delimiter)
    if "*" in line:
        require_room_for(cells, number, rows)
    if labelled and cells and plain(cells[0], decimal) is not None:
        raise FileFault("this row has no label, and the others have", number)
    values = [v for cell in cells[labelled:] for v in finite(cell, decimal, not delimiter, number)]
    if len(values) != width:
        raise FileFault(
            f"this row has {len(values)} numbers where {width} are expected: the file is ragged "
            "or truncated" + _FIELDS * (delimiter is None and "  " in line),
            number,
        )
    return np.array(values)
