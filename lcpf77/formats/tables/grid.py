"""Finding one regular table below its titles. Every way to split the lines is tried."""

import re
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ..evidence import Options, Reading, Usual, Wanted
from ..limits import BindingFault, FileFault, shown
from ..spelling import plain, quickly, repeated, require_room_for
from .decimals import ADVICE, decimal_mark
from .labels import Line, Table, meanings
from .rows import Split, cells_of, converted, head, last_content
from .titles import counts
from .views import View

_CUT_NUMBER = re.compile(r".*[;\t] *[+-]?\d+")
"""No label, but a row's label and the digits before a decimal comma."""


class Found(NamedTuple):
    readings: list[Reading]
    fault: FileFault | None
    settled: bool = False
    """Whether a table gives what is wanted, and leaves no numbers above it unexplained."""


def search(view: View, wanted: Wanted, options: Options) -> Found:
    places = list(head(view.lines))
    if not places:
        raise FileFault("the file holds no numbers", 1)
    readings: list[Reading] = []
    faults, firsts, fitted, settled = [], [], False, True
    for delimiter in _delimiters([view.lines[i] for i in places[-4:]]):
        lines = _without_empty_columns(view.lines, places, delimiter)
        sample = [_classified(lines, i, delimiter) for i in places]
        try:
            table = _table(lines, view.printed, sample, delimiter, options.decimal)
            found, damage = _sound(table, wanted, options.layout)
            if options.decimal is None and any(r.kind in wanted.kinds for r in found):
                _require_plain_commas(table)
            readings += found
            if not (usable := [reading for reading in found if reading.kind in wanted.kinds]):
                raise damage or _misfit(table, wanted)
        except FileFault as fault:
            faults.append((sum(line.numeric for line in sample), fault))
            continue
        fitted = True
        firsts += [reading.parts for reading in usable if reading.usual is Usual.AS_IT_STANDS][:1]
        settled &= not any(line.numeric > 1 and line.has_points for line in table.above)
    if any(
        not np.array_equal(v, other.get(k, ())) for other in firsts for k, v in firsts[0].items()
    ):
        cause = f"it is ambiguous whether a comma ends a cell or is a decimal mark; {ADVICE}"
        raise FileFault(cause, places[-1] + 1)
    worst = max(faults, key=lambda scored: scored[0])[1] if faults else None
    binding = [fault for _, fault in faults if isinstance(fault, BindingFault)]
    if binding and not firsts:
        raise binding[0]
    return Found(readings, worst, settled and fitted)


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


def _without_empty_columns(lines: list[str], places: list[int], delimiter: str | None) -> list[str]:
    """Drop the columns that a spreadsheet left empty, before the table or between M and q."""
    if delimiter is None or "" not in (last := cells_of(lines[places[-1]], delimiter)):
        return lines
    rows = [cells_of(lines[i], delimiter) for i in places]
    rows = [cells for cells in rows if len(cells) == len(last)]
    empty = {k for k in range(len(last)) if not any(cells[k] for cells in rows)}

    def without(line: str) -> str:
        cells = line.split(delimiter)
        return delimiter.join(c for k, c in enumerate(cells) if k not in empty or c.strip(' "'))

    return list(map(without, lines)) if empty else lines


def _classified(lines: list[str], i: int, delimiter: str | None) -> Line:
    cells = cells_of(lines[i], delimiter)
    if cells and quickly(cells) is not None:
        return Line(i, cells, (False, len(cells)), len(cells))
    if "*" in lines[i]:
        require_room_for(cells, i + 1, len(lines))
    sizes = [
        count * len(plain(cell, ".", not delimiter) or plain(cell, ",", not delimiter) or ())
        for count, cell in map(repeated, cells)
    ]
    form = (not sizes[0], sum(sizes)) if any(sizes) and all(sizes[1:]) else None
    if delimiter == "," and cells and _CUT_NUMBER.fullmatch(cells[0]):
        form = None
    return Line(i, cells, form, sum(map(bool, sizes)))


def _table(
    lines: list[str], printed: list[str], sample: list[Line], delimiter: str | None,
    decimal: str | None,
) -> Table:  # fmt: skip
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
    split = Split(delimiter, decimal or decimal_mark(lines, start, delimiter, form[0]), *form)
    return Table(converted(lines, start, split), split, above, rows, lines, printed)


def _sound(
    table: Table, wanted: Wanted, layout: str | None
) -> tuple[list[Reading], FileFault | None]:
    """Return the readings under which no line above the table is a damaged row, and that damage."""
    readings, faults = [], []
    for shape, reading in meanings(table, wanted, layout):
        if fault := _damage(table, shape, fits=True):
            faults += [fault] * (reading.kind in wanted.kinds)
        else:
            readings.append(reading)
    return readings, faults[0] if faults else None


def _misfit(table: Table, wanted: Wanted) -> FileFault:
    rows, columns = table.values.shape
    return _damage(table, (rows, columns), fits=False) or FileFault(
        f"the table ends here and is {rows} by {columns}, but {wanted.words}",
        last_content(table.lines) + 1,
    )


def _damage(table: Table, shape: tuple[int, ...], fits: bool) -> FileFault | None:
    for line in table.above:
        if _is_damaged_row(line, table.split, shape, fits):
            try:
                converted(table.lines[: line.place + 1], line.place, table.split)
            except FileFault as fault:
                return BindingFault(str(fault), fault.line) if fits and not line.form else fault
    return None


def _is_damaged_row(line: Line, split: Split, shape: tuple[int, ...], fits: bool) -> bool:
    """Tell a line above the table from a title, a header or the table's size."""
    if line.form and not line.form[0] and not _is_size_or_index(line.cells, shape):
        return True
    if not fits:
        return 2 * line.numeric >= max(len(line.cells), split.width)
    whole = list(filter(str.isdigit, line.cells))
    numbers_columns = len(whole) == line.numeric and counts(whole)
    one_word = 2 <= line.numeric == split.width - 1 == len(line.cells) - split.labelled - 1
    return one_word and not numbers_columns


def _is_size_or_index(cells: list[str], shape: tuple[int, ...]) -> bool:
    sizes = list(map(str, shape))
    return cells in (sizes, sizes[:1]) or (
        len(cells) == shape[1] and counts(cells, (0, 1) if len(cells) > 1 else (0,))
    )


def _require_plain_commas(table: Table) -> None:
    delimiter, mark, *form = table.split
    column = (delimiter, mark, form) == (None, ",", [False, 1]) and len(table.values) > 2
    if column and counts([row.cells[0].partition(",")[0] for row in table.rows]):
        cause = "it is ambiguous whether the comma follows a row number or is a decimal mark"
        raise BindingFault(f"{cause}; {ADVICE}", table.rows[0].place + 1)
