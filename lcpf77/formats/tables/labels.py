"""What a regular table may mean: which of its cells are labels, and where M, q or x stands."""

import re
from collections.abc import Iterator
from itertools import product
from math import log2
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ..evidence import DECISIVE, STATED, Reading, Usual, Wanted
from ..records import UNLIKELY, Records, complementary, problems, table_of
from . import headers, titles
from .alignment import WIDE, pitch, wrapping
from .rows import Split, cells_of
from .titles import counts, is_whole, role_of

_PER_COUNT = 3.0
"""For each cell after the first that goes on counting: a small whole number does so 1 time in 8."""

_SPELLED_APART = 10.0
"""For labels that are whole numbers while nothing else in the table is."""

_COMMA_NUMBER = re.compile(r" *[+-]?\d+,\d+(?:[EeDd][+-]\d+)? *")


class Line(NamedTuple):
    place: int
    cells: list[str]
    form: tuple[bool, int] | None
    """Whether it has a label, and how many numbers; None if it has other words."""
    numeric: int

    @property
    def has_points(self) -> bool:
        return any(re.search(r"\d\.|\.\d", cell) for cell in self.cells)


class Table(NamedTuple):
    values: Array
    split: Split
    above: list[Line]
    rows: list[Line]
    """The first of them."""
    lines: list[str]
    printed: list[str]


class _Labels(NamedTuple):
    """The evidence that a table's first row, or its first column, is not data."""

    weight: float
    certain: bool = False
    apart: bool = False
    """Whether they are the only whole numbers, or the only column without a name."""


def meanings(
    table: Table, wanted: Wanted, layout: str | None
) -> Iterator[tuple[tuple[int, ...], Reading]]:
    """Yield each reading, with the shape of the numbers that it takes for data."""
    header = _header(table)
    top = _numbered_columns(table)
    for rows, columns in product(range(1 + bool(top)), (0, 1)):
        side = _numbered_rows(table, table.rows[rows:], header)
        if columns and not side:
            continue
        taken = [labels for labels, drop in ((top, rows), (side, columns)) if labels and drop]
        kept = [labels for labels, drop in ((top, rows), (side, columns)) if labels and not drop]
        values = table.values[rows:, columns:]
        weight = sum(labels.weight for labels in taken) - STATED * any(k.certain for k in kept)
        fits = _fits(table.values.shape, wanted)
        usual = not any(k.certain for k in kept) and all(
            labels.certain or (labels.apart and not fits) for labels in taken
        )
        how = " and ".join(["numbered columns"] * rows + ["numbered rows"] * columns)
        doubt = ""
        if rows and top and top.weight < DECISIVE and not top.certain:
            doubt = "its first row was taken for a header that numbers the columns"
        if wanted.vector:
            found = _vectors(table, values, header, wanted)
        else:
            found = _matrices(table, values, header, layout, labelled=bool(taken))
        for reading in found:
            yield values.shape, reading.seen(
                how and f"with {how}", weight,
                usual=Usual.AS_IT_STANDS.only_if(usual and reading.usual),
                doubt=doubt,
            )  # fmt: skip


def _fits(shape: tuple[int, ...], wanted: Wanted) -> bool:
    if wanted.vector:
        return shape in ((wanted.n, 1), (1, wanted.n), *[(wanted.n, 2)] * (wanted.vector == "x"))
    return shape[1] - shape[0] in wanted.extra_columns


def _spelling(labels: int, cells: list[str]) -> float:
    """Return the weight of labels all being whole numbers, given how many of the cells are."""
    share = sum(map(is_whole, cells)) / max(len(cells), 1)
    return min(_SPELLED_APART, -labels * log2(share)) if share else _SPELLED_APART


def _header(table: Table) -> list[str]:
    """Return the cells of the line above the table, which may be a comment as NumPy writes it."""
    start = table.rows[0].place
    before = table.lines[start - 1].strip() if start else ""
    if before[:1] in ("#", "%", "!") and not (table.above and table.above[-1].place == start - 1):
        cells = cells_of(before.lstrip("#%! "), table.split.delimiter)
        if not table.above or len(cells) == table.split.width:
            return cells
    return table.above[-1].cells if table.above else []


def _numbered_columns(table: Table) -> _Labels | None:
    first, *others = table.rows
    cells = first.cells[table.split.labelled :]
    if not others or len(cells) != table.split.width:
        return None
    if table.split.labelled and first.cells[0] == "" and others[-1].cells[0] and counts(cells):
        return _Labels(STATED, certain=True)
    body = [cell for line in others for cell in line.cells[table.split.labelled :]]
    apart = not any(map(is_whole, body)) or '"' in table.lines[first.place]
    # Whole numbers count from 0 in pandas' headers. From 1, they are as likely to be a row of M.
    if not counts(cells, (0, 1) if apart else (0,)) or (
        len(cells) == 2 == len(table.values) and not apart
    ):
        return None
    return _Labels(
        _PER_COUNT * (len(cells) - 1) + _spelling(len(cells), [] if apart else body), apart=apart
    )


def _numbered_rows(table: Table, rows: list[Line], header: list[str]) -> _Labels | None:
    width, first = table.split.width, table.values[len(table.rows) - len(rows) :, 0]
    if table.split.labelled or width < 2 or not rows or not counts([r.cells[0] for r in rows]):
        return None
    if (np.diff(first) != 1).any():
        return None
    line = table.lines[rows[0].place].strip()
    corner = len(header) == width and header[0].lower() in headers.INDEX_NAMES
    if corner and table.above:
        return _Labels(STATED, certain=True)
    short = len(header) == width - 1
    printed = short and bool(table.above) and header is table.above[-1].cells
    if len(first) == 1:
        return _Labels(0.0, apart=True) if printed and header != ["0"] else None
    body = [cell for row in rows for cell in row.cells[1:]]
    apart = not any(map(is_whole, body))
    quoted = line.startswith('"') and line.count('"') == 2
    fixed = apart and pitch(line.removeprefix(rows[0].cells[0]), width - 1) >= WIDE
    names = short and headers.alike(header)
    weight = (
        _PER_COUNT * (len(first) - 1) + _spelling(len(first), body) + STATED * (names or corner)
    )
    return _Labels(weight, quoted or (len(first) > 2 and fixed), apart or printed)


def _matrices(
    table: Table, values: Array, header: list[str], layout: str | None, labelled: bool
) -> Iterator[Reading]:
    n, width = values.shape
    words = "\n".join(table.lines[: table.rows[0].place][-100:])
    stated = titles.orders(words)
    doubt = f"its title gives the order as {min(stated)}" if stated and n not in stated else ""
    if named := _named_columns(table, header, values.shape):
        yield table_of(values, named, layout).seen("as its header says", doubt=doubt)
        return
    if width not in (n, n + 1) or not n:
        return
    headed = len(header) == width and headers.alike(header) and not layout
    free = not (labelled or table.split.labelled or headed)
    wrapped = UNLIKELY
    if free:
        wrapped = wrapping([table.printed[row.place] for row in table.rows], width)
    streams = free and (table.split.delimiter is None or wrapped > UNLIKELY or layout == "columns")
    if width == n or streams:
        layout = layout or (titles.layout(words) if width == n or wrapped > UNLIKELY else None)
        records = Records(values.reshape(-1), [width] * n, wrapped=wrapped)
        yield from (reading.seen("", doubt=doubt) for reading in problems(records, layout))
    else:
        yield table_of(values, {"q": n}, layout).seen("", doubt=doubt)
    if width > n > 1 and not layout and not labelled:
        yield Reading({"M": values[:, 1:], "q": values[:, 0]}, "[q | M]", UNLIKELY)


def _named_columns(table: Table, header: list[str], shape: tuple[int, ...]) -> dict[str, int]:
    """The names may be in the line above the table, or in the one above a line of units."""
    labels, delimited = table.split.labelled + table.split.width - shape[1], table.split.delimiter
    last = table.above[-1].place + 1 if table.above and header is table.above[-1].cells else 0
    candidates = [(header, last)] * (not last)
    candidates += [
        (_with_empty_names(table, line), last * (line.cells is header))
        for line in table.above[:-3:-1]
    ]
    found = (
        headers.named_columns(names, shape, labels, bool(delimited), at) for names, at in candidates
    )
    return next(filter(None, found), {})


def _with_empty_names(table: Table, above: Line) -> list[str]:
    """Give a header back the empty cells at its end, as in ``q,,``, as far as the table reaches."""
    header, delimiter, row = above.cells, table.split.delimiter, table.rows[0]
    own, rows = (
        len(cells_of(f"{table.lines[line.place]}{delimiter or ' '}end", delimiter))
        for line in (above, row)
    )
    return header + [""] * (len(row.cells) - (rows - own) - len(header)) * (rows - own in (0, 1))


def _vectors(table: Table, values: Array, header: list[str], wanted: Wanted) -> Iterator[Reading]:
    role, n = wanted.vector, wanted.n
    lines = table.lines[table.rows[0].place :] if role == "x" else []
    spelled = [cell for line in lines for cell in cells_of(line, table.split.delimiter)]
    labels = [role_of(row.cells[0]) for row in table.rows] if table.split.labelled else []
    width, skipped = values.shape[1], table.split.labelled + table.split.width - values.shape[1]
    names = headers.column_roles(header, width, skipped)
    if values.shape in ((n, 1), (1, n)):
        yield Reading({role: values.ravel()}, f"a vector {role}", usual=Usual.YES, spelled=spelled)
    elif values.shape == (len(labels), n) and labels.count(role) == 1:
        row = values[labels.index(role)]
        yield Reading({role: row}, f"the row named {role}", STATED, Usual.YES, spelled=spelled)
    elif values.shape == (n, len(names)) and names.count(role) == 1:
        column = values[:, names.index(role)]
        yield Reading(
            {role: column}, f"the column named {role}", STATED, Usual.YES, spelled=spelled
        )
    elif role == "x":
        for both, how in ((values, "the columns x and y"), (values.T, "the rows x and y")):
            if both.shape == (n, 2):
                x, y = both.T
                numbers = n > 1 and (x == np.arange(1, n + 1)).all() and (x * y).any()
                weight = complementary(x, y) - DECISIVE * (both is not values)
                usual = Usual.YES.only_if(both is values and not numbers)
                commas = table.split.delimiter == "," and all(
                    map(_COMMA_NUMBER.fullmatch, filter(None, lines))
                )
                doubt = "it was read as two columns, but its commas may be decimal marks" * commas
                yield Reading({"x": x}, how, weight, usual, doubt=doubt, spelled=spelled)
                if numbers:
                    yield Reading(
                        {"x": y}, "a numbered vector x", DECISIVE, Usual.YES, spelled=spelled
                    )
