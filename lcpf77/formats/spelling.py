"""Numbers as spreadsheets and Fortran programs spell them."""

import re
from math import isfinite

import numpy as np

from ..core.arrays import Array
from .limits import FileFault, shown

_NUMBER = re.compile(r"([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[EeDdQq]([+-]?\d+))?", re.ASCII)
_BARE_EXPONENT = re.compile(r"([+-]?\d*\.\d+)([+-]\d{3})", re.ASCII)
_NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity|\*+)", re.IGNORECASE)
_REPEAT = re.compile(r"([1-9]\d{0,17})\*([^*]+)", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([, '])\d{3}(\1\d{3})*(\.\d+)?", re.ASCII)
_LAST_FIELD = re.compile(r"\.(\d+)([EeDdQq][+-]\d\d|[+-]\d{3})?$", re.ASCII)
_SIMPLE = re.compile(r"[-+.\deE]*", re.ASCII)
_OVERFLOW = ": it overflowed its Fortran field"
_SWAP_MARKS = str.maketrans(",.", ".,")

DOUBTFUL = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
"""A number whose mark could be a decimal one, or could set off thousands."""


def plain(cell: str, decimal: str = ".", touching: bool = False) -> list[str] | None:
    """Return the numbers in a cell as Python spells them, or None if it is not numbers.

    There are several if it has a repeat count, or if `touching` allows fixed-width fields.
    """
    count, cell = repeated(cell)
    if decimal == ",":
        cell = cell.translate(_SWAP_MARKS)
    number = _single(cell)
    if number:
        return [number] * count
    grouped = _GROUPED.fullmatch(cell)
    if grouped:
        return [cell.replace(grouped[1], "")]
    return _apart(cell) if touching and count == 1 else None


def quickly(cells: list[str]) -> Array | None:
    """Return the values of cells that are all finite numbers as Python spells them, or None."""
    if not _SIMPLE.fullmatch("".join(cells)):
        return None
    try:
        values = np.array(cells, float)
    except ValueError:
        return None
    return values if np.isfinite(values).all() else None


def repeated(cell: str) -> tuple[int, str]:
    """Split Fortran's ``3*0.0`` into its count and its number."""
    match = _REPEAT.fullmatch(cell) if "*" in cell else None
    if match:
        return int(match[1]), match[2]
    return 1, cell


def finite(cell: str, decimal: str, touching: bool, line: int) -> list[float]:
    """Return the values in a cell, or say why it has none."""
    numbers = plain(cell, decimal, touching)
    if numbers is None:
        if not cell:
            raise FileFault("a cell is empty; write 0 for a zero", line)
        other = plain(cell, "," if decimal == "." else ".")
        why = f" with the decimal mark {decimal!r} of the rest of the file" if other else ""
        if "***" in cell:
            why = _OVERFLOW
        raise FileFault(f"{shown(cell)} is not a number{why}", line)
    values = list(map(float, numbers))
    if not all(map(isfinite, values)):
        why = _OVERFLOW if cell.endswith("*") else ""
        raise FileFault(f"{shown(cell)} is not a finite number{why}", line)
    return values


def _single(cell: str) -> str | None:
    match = _NUMBER.fullmatch(cell) or _BARE_EXPONENT.fullmatch(cell)
    if match:
        return f"{match[1]}e{match[2]}" if match[2] else match[1]
    return "nan" if _NOT_FINITE.fullmatch(cell) else None


def _apart(cell: str) -> list[str] | None:
    """Split fixed-width fields that touch, by their common form or else at their signs."""
    if not cell.isascii() or not re.match(r"[+-]?\.?\d", cell):
        return None
    last = _LAST_FIELD.search(cell[-60:])
    if last:
        exponent = r"(?:[EeDdQq][+-]\d\d|[+-]\d{3})" if last[2] else ""
        fields = re.findall(rf"[+-]?(?:0|[1-9]\d{{0,40}})?\.\d{{{len(last[1])}}}{exponent}", cell)
        # A field touches the one before only if it is full.
        widths = set(map(len, fields[1:]))
        if "".join(fields) == cell and len(widths) == 1 and len(fields[0]) <= min(widths):
            return [_single(field) or "nan" for field in fields]
    fields = re.split(r"(?<=[\d.])(?=-\d*\.|\+\d*\.)", cell)
    if "." not in cell and re.fullmatch(r"-?(0|[1-9]\d*)(-[1-9]\d*)+", cell):
        fields = re.findall(r"-?\d+", cell)
    numbers = list(filter(None, map(_single, fields)))
    return numbers if len(numbers) == len(fields) else None
