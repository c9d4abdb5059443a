"""In which order the numbers of M and q go, and what doubt the form of their lines leaves.

The caller's layout decides first, then the titles, and then the places where the records end.
"""

import re
from math import isqrt
from typing import NamedTuple

import numpy as np

from ..interface import Reading
from ..limits import FileFault
from ..records import SET_APART, Records, favoured, layouts_shown, settled, table_of, ways
from ..text import Page
from . import headers
from .blocks import Block
from .labels import Data, may_be_labels
from .printing import has_own_format, is_full, may_wrap

_USUAL_FIELDS = range(4, 11)
"""How many numbers the usual formats put in a line."""
_DELIMITED = re.compile(r"\d[,;\t].*[^,]$")
"""A line of a delimited table. A namelist's lines end in a comma."""

_ONE_ROW_SHORT = 'its title names only M, so it may be truncated; if not, give layout="table"'
_LABELS = "its first row or column may be labels; if so, give q as a second file"
_FIRST_COLUMN = (
    "its first column has another kind of name than the rest, and may be q or labels; "
    'name the column q, or give layout="table"'
)
_ROWS_STAY = (
    'its title says "by columns", but the rows of a delimited table stay rows; '
    'layout="columns" takes its numbers as one stream'
)


class Direction(NamedTuple):
    """What the titles say of M."""

    way: str = ""
    """"rows", "columns" or nothing."""
    transposed: bool = False


def laid_out(
    block: Block, data: Data, columns: dict[str, int], page: Page, said: Direction
) -> Reading | None:
    """Return M, with q if the block holds it, or None if its records allow no layout.

    `columns` are those that a header names as q or as a bound.
    """
    records = data.records
    if columns:
        reading = table_of(records, records.width(), columns)
        return reading.transposed() if said.transposed ^ (said.way == "columns") else reading

    top = max(len(block.lines) - len(records.lengths()), 0)
    lines = [page.line(int(number)) for number in block.lines[top : top + 3]]
    shown = layouts_shown(records)
    way = "rows" if data.has_indices else (block.options.layout or said.way).removeprefix("q-")
    layouts, doubt = _layouts(block, data, shown, way, lines[0])
    if not layouts:
        return None
    if _is_q_first(block, shown):
        layouts = ["q-" + one.removeprefix("q-") for one in layouts[:2]]

    reading = settled(records, layouts)
    has_columns_for_rows = way == "columns" and layouts[0].endswith("table") and not doubt
    if said.transposed ^ has_columns_for_rows:
        reading = reading.transposed()

    has_q = "q" in reading.parts
    spellings = block.spellings[-len(records.values) :]
    if has_q and not data.rows and may_be_labels(records, spellings):
        if lines[0].startswith(" ") and 0 < np.count_nonzero(spellings) < len(spellings):
            return None  # a program that pads its fields puts a point in every real number
        if not block.options.layout:
            doubt = _LABELS
    elif has_q and shown == ["table"] and not block.options.layout:
        doubt = doubt or _doubt_of_table(block, data)
    if not (doubt or way or data.rows) and layouts == ["rows"]:
        doubt = _first_apart(records, lines, page, int(block.lines[top]))
    if not (doubt or way or data.rows):
        doubt = _wrapped(data, layouts, lines[0], block.options.format)
    return reading.noting(doubt=doubt)


def _layouts(
    block: Block, data: Data, shown: list[str], way: str, line: str
) -> tuple[list[str], str]:
    """Return the layouts that are left once the caller or a title has given a `way`."""
    if not way:
        return shown, ""
    if shown != ["table"]:
        return [way], ""

    # The records look like a table. A stream can too, but only in bare lines that are all alike.
    records = data.records
    layout = block.options.layout
    if data.rows or not records.width():
        return shown, ""
    if _DELIMITED.search(line) and not layout:
        return shown, _ROWS_STAY if way == "columns" else ""
    if way != "columns" and (not layout or _DELIMITED.search(line)):
        return shown, ""
    is_doubtful = layout == "rows" and records.width() > 3
    if is_doubtful and favoured(records, ["table", "rows"]) == "table":
        doubt = f"its lines form a table: {ways(records, ['table', 'rows'])}"
        return [way] if may_wrap(line) else shown, doubt  # "by rows" may just describe a table
    return [way], ""


def _is_q_first(block: Block, shown: list[str]) -> bool:
    layout = block.options.layout
    title = block.main.title
    is_column = block.records.width() == 1
    if (layout or "".join(shown)).startswith("q-"):
        return True
    if title.roles == ("q",) and title.is_plain and (shown != ["table"] or is_column):
        return True  # the title is q's, and M follows with none
    return title.roles[:2] == ("q", "M") and title.is_plain and not layout


def _doubt_of_table(block: Block, data: Data) -> str:
    """Return what the words above n rows of n + 1 numbers leave in doubt."""
    title = block.main.title
    width = data.records.width()
    names_only_m = title.roles == ("M",) and title.has_letter and title.is_plain
    if names_only_m and not (data.spare or data.has_indices):
        return _ONE_ROW_SHORT
    if headers.may_name_q(block.header(), width):
        return f"{block.header()} is no header, so q was taken from the last column"
    if not data.rows and headers.first_stands_out(block.header(), width):
        return _FIRST_COLUMN
    return _LABELS if not data.rows and block.may_have_index() else ""


def _first_apart(records: Records, lines: list[str], page: Page, first: int) -> str:
    """Refuse n + 1 rows of which the first stands apart, by an empty line or by its format."""
    n = isqrt(len(records.values))
    if n == 1 or len(records.values) == n * n:
        return ""
    if not (records.sets_apart(n) or has_own_format(*lines)):
        return ""
    cause = f"its first record stands apart, and may be q: {ways(records, ['q-rows', 'rows'])}"
    follows_empty_line = first > 1 and not page.line(first - 1).strip()
    if n == 2 and (lines[0].startswith("0") or follows_empty_line):
        return cause  # or each row of M skips a line
    raise FileFault(cause, first)


def _wrapped(data: Data, layouts: list[str], line: str, form: str | None) -> str:
    """Say whether lines that were taken for rows may be a stream, which a format wrapped."""
    records = data.records
    width = records.width()
    n = isqrt(len(records.values))
    is_card = bool(form) and "." not in line
    if layouts not in (["rows"], ["table"]) or width < n or not (is_card or may_wrap(line)):
        return ""

    if layouts == ["table"]:
        is_telling = n > 2 or is_card  # a matrix of order 2 often looks right by chance
        by_columns = is_telling and favoured(records, ["columns", "table"]) == "columns"
        is_likely = by_columns or (bool(data.spare) and is_full(line))
    else:
        M = records.values[: n * n].reshape(n, n)
        is_even = SET_APART not in records.breaks[1:]
        is_usual = width in _USUAL_FIELDS and len(records.values) > n * n and is_even
        is_likely = (is_card or is_full(line) or is_usual) and bool((M != M.T).any())
    if not is_likely:
        return ""
    rivals = list(dict.fromkeys([*layouts, "columns", "rows"]))
    return f"its lines were taken for rows, but may be wrapped: {ways(records, rivals)}"
