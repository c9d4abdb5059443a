"""Text tables. Every way to split the lines is tried, and just one may give the shape wanted."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array
from .limits import FileFault, shown
from .rows import Layout, cells_of, content, converted
from .spelling import DOUBTFUL, plain, repeated, require_room_for

_HEAD = 20_000
"""The characters from which the layout is judged."""

_INDEX_NAMES = {"", "#", "i", "id", "index", "no", "no.", "nr", "row", "unnamed: 0"}
_ADVICE = "say which with --decimal, or read(..., decimal=...)"


class Wanted(NamedTuple):
    fits: Callable[[int, int], bool]
    words: str
    """Completes "the table is 2 by 5, but ..."."""


class _Line(NamedTuple):
    place: int
    cells: list[str]
    form: tuple[bool, int] | None
    """Whether it has a label, and how many numbers; None if it has other words."""
    numeric: int


def parse(text: str, wanted: Wanted, decimal: str | None) -> Array:
    lines = text.split("\n")
    head = list(_head(lines))
    if not head:
        raise FileFault("the file holds no numbers", 1)
    readings, faults = [], []
    for delimiter in _delimiters([lines[i] for i in head[-4:]]):
        sample = [_classified(lines, i, delimiter, len(text)) for i in head]
        try:
            readings.append(_table(lines, sample, delimiter, wanted, decimal))
        except FileFault as fault:
            faults.append((sum(line.numeric for line in sample), fault))
    if not readings:
        raise max(faults, key=lambda scored: scored[0])[1]
    if any(not np.array_equal(readings[0], other) for other in readings[1:]):
        cause = f"it is ambiguous whether a comma ends a cell or is a decimal mark; {_ADVICE}"
        raise FileFault(cause, head[-1] + 1)
    return readings[0]


def dump(table: Array, delimiter: str, header: tuple[str, ...] = ()) -> Iterator[bytes]:
    if header:
        yield (delimiter.join(header) + "\n").encode()
    for row in table:
        yield (delimiter.join(map(repr, row.tolist())) + "\n").encode()


def _head(lines: list[str]) -> Iterator[int]:
    size = 0
    for count, i in enumerate(content(lines)):
        if size > _HEAD and count > 3:
            return
        size += len(lines[i])
        yield i


def _delimiters(lines: list[str]) -> list[str | None]:
    found: list[str | None] = [d for d in ";\t," if any(d in line.strip() for line in lines)]
    # Tabs that line up mark cells, and then two together are an empty cell, not padding.
    cells = [cell for line in lines[-2:] for cell in cells_of(line, "\t")[1:]]
    aligned = len({line.count("\t") for line in lines[-2:]}) == 1
    if "\t" in found and aligned and all(" " not in c and not _touch(c) for c in cells):
        return found
    return [*found, None]


def _touch(cell: str) -> bool:
    return plain(cell) is None and plain(cell, touching=True) is not None


def _classified(lines: list[str], i: int, delimiter: str | None, file_size: int) -> _Line:
    cells = cells_of(lines[i], delimiter)
    if "*" in lines[i]:
        require_room_for(cells, file_size, i + 1, len(lines))
    counts = [
        count * len(plain(cell, ".", not delimiter) or plain(cell, ",", not delimiter) or ())
        for count, cell in map(repeated, cells)
    ]
    form = (not counts[0], sum(counts)) if any(counts) and all(counts[1:]) else None
    return _Line(i, cells, form, sum(map(bool, counts)))


def _table(
    lines: list[str], sample: list[_Line], delimiter: str | None, wanted: Wanted,
    decimal: str | None,
) -> Array:  # fmt: skip
    weights: dict[tuple[bool, int], float] = defaultdict(float)
    for place, line in enumerate(sample):
        if line.form:  # a title such as "Problem 3" loses a tie to the table below it
            weights[line.form] += line.form[1] + place / len(sample) ** 2 + (not line.form[0]) / 2
    if not weights:
        line = max(sample, key=lambda line: line.numeric)
        word = next((c for c in line.cells[1:] if not (plain(c) or plain(c, ","))), line.cells[0])
        raise FileFault(f"no row is all numbers; here {shown(word)} is not one", line.place + 1)
    form = max(weights, key=weights.__getitem__)
    first = next(k for k, line in enumerate(sample) if line.form == form)
    above, rows, start = sample[:first], sample[first:], sample[first].place
    mark = decimal or _decimal_mark(lines, start, delimiter, form[0])
    layout = Layout(delimiter, mark, *form)
    table = _without_indices(converted(lines, start, layout), above, rows, layout, wanted)
    fits = wanted.fits(*table.shape)
    for line in above:
        if _is_damaged_row(line, layout, table.shape, fits):
            converted(lines[: line.place + 1], line.place, layout)  # this says what is wrong
    if not fits:
        raise FileFault(
            f"the table ends here and is {len(table)} by {table.shape[1]}, but {wanted.words}",
            max(content(lines)) + 1,
        )
    names = [cell.lower() for cell in above[-1].cells][-table.shape[1] :] if above else []
    if len(names) == len(table) + 1 and "q" in names[:-1] and "m" not in names:
        raise FileFault("the column named q must be the last", above[-1].place + 1)
    guessed = decimal is None and mark == "," and delimiter is None and form == (False, 1)
    if guessed and len(table) > 2 and _counts([row.cells[0].partition(",")[0] for row in rows]):
        cause = "it is ambiguous whether the comma follows a row number or is a decimal mark"
        raise FileFault(f"{cause}; {_ADVICE}", start + 1)
    return table


def _is_damaged_row(line: _Line, layout: Layout, shape: tuple[int, ...], fits: bool) -> bool:
    """Tell a line above the table from a title, a header or the table's size."""
    if line.form and not line.form[0] and not _is_size_or_index(line.cells, shape):
        return True
    if not fits:
        return 2 * line.numeric >= max(len(line.cells), layout.width)
    whole = list(filter(str.isdigit, line.cells))
    numbers_columns = len(whole) == line.numeric and _counts(whole)
    one_word = 2 <= line.numeric == layout.width - 1 == len(line.cells) - layout.labelled - 1
    return one_word and not numbers_columns


def _without_indices(
    table: Array, above: list[_Line], rows: list[_Line], layout: Layout, wanted: Wanted
) -> Array:
    """Drop a header or row labels that are themselves numbers, where something shows that."""
    if rows[0].cells[0] == "" and rows[-1].cells[0] and _counts(rows[0].cells[1:]):
        return table[1:]
    header = above[-1].cells if above else None
    numbered = not layout.labelled and _counts([line.cells[0] for line in rows])
    if numbered and header and layout.width > 1:
        corner = len(header) == layout.width and header[0].lower() in _INDEX_NAMES
        if corner or (len(header) == layout.width - 1 and not wanted.fits(*table.shape)):
            return table[:, 1:]
    if wanted.fits(*table.shape) or len(rows) < 2:
        return table

    def spelled_apart(cells: Iterator[str]) -> bool:
        return not any(cell.lstrip("+-").isdigit() for cell in cells)

    if numbered and spelled_apart(cell for line in rows for cell in line.cells[1:]):
        return table[:, 1:]
    body = (cell for line in rows[1:] for cell in line.cells[layout.labelled :])
    if _counts(rows[0].cells[layout.labelled :]) and spelled_apart(body):
        return table[1:]
    return table


def _counts(cells: list[str]) -> bool:
    return any(cells == [str(k + i) for i in range(len(cells))] for k in (0, 1))


def _is_size_or_index(cells: list[str], shape: tuple[int, ...]) -> bool:
    sizes = list(map(str, shape))
    return cells in (sizes, sizes[:1]) or (len(cells) == shape[1] > 1 and _counts(cells))


def _decimal_mark(lines: list[str], start: int, delimiter: str | None, labelled: bool) -> str:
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
        cells = [(i + 1, c) for i in _head(lines) if i >= start for c in cells_of(lines[i], ";")]
        pointed = [(k, cell) for k, cell in cells if re.fullmatch(r"[+-]?[\d.]*\.\d*\S*", cell)]
        whole = any(cell.lstrip("+-").isdigit() for _, cell in cells)
        if pointed and whole and all(DOUBTFUL.fullmatch(cell) for _, cell in pointed):
            doubt = pointed[0]
    if doubt:
        cause = f"{shown(doubt[1])} is ambiguous: its mark may be decimal or set off thousands"
        raise FileFault(f"{cause}; {_ADVICE}", doubt[0])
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
