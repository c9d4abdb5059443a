"""In which order the numbers of M and q go, and what doubt the form of their lines leaves."""

import re
from math import isqrt

import numpy as np

from ..interface import Reading
from ..limits import FileFault
from ..records import SET_APART, favoured, layouts_shown, settled, table_of, ways
from ..text import line_of
from .blocks import Block
from .labels import Data, may_be_labels
from .printing import has_own_format, is_full, may_wrap
from .titles import Direction, Title

_USUAL_FIELDS = range(4, 11)
"""How many numbers the usual formats put in a line."""
_Q_ALONE = re.compile(r"\W*(?:(?:the|vector|rhs|right.hand.side|q\b)\W*)+")
_M_ALONE = re.compile(r"(?!.*\b(?:q|q_i|rhs|right|and|with|augmented)\b).*\bm\b[^|]*")
_ONE_ROW_SHORT = 'its title names only M, so it may be truncated; if not, give layout="table"'
_LABELS = "its first row or column may be labels; if so, give q as a second file"
_DELIMITED = re.compile(r"\d[,;\t].*[^,]$")


def laid_out(
    block: Block, data: Data, columns: dict[str, int], text: str, said: Direction
) -> Reading | None:
    """Apply the caller's layout, or else what the titles have `said`, or else the form."""
    records, values, layout = data.records, data.records.values, block.options.layout
    layouts = shown = ["table"] if columns else layouts_shown(records)
    way = "rows" if data.has_indices else (layout or said.way).removeprefix("q-")
    top, doubt = max(len(block.lines) - len(records.lengths()), 0), said.doubt
    lines = [line_of(text, int(number)) for number in block.lines[top : top + 3]]

    # A format that wraps a stream gives lines that are all alike, with no labels and no delimiters.
    width = records.width()
    is_bare = width and not (data.rows or columns)
    is_stream = is_bare and (way == "columns" or (layout and not _DELIMITED.search(lines[0])))
    is_doubtful = is_stream and (layout, shown) == ("rows", ["table"]) and width > 3
    if is_doubtful and favoured(values, ["table", "rows"]) == "table":
        is_stream = may_wrap(lines[0])  # "by rows" may just describe a table
        doubt = f"its lines form a table: {ways(values, ['table', 'rows'])}"
    if way and (is_stream or shown != ["table"]):
        layouts = [way]
    if not layouts:
        return None

    title = next((title for title in block.main.titles[::-1] if title.roles), Title(0, ""))
    is_under_q = _Q_ALONE.fullmatch(title.words) and shown != ["table"]
    if is_under_q or title.roles[:2] == ["q", "M"] or "q-" in (layout or "".join(shown)):
        layouts = ["q-" + one.removeprefix("q-") for one in layouts[:2]]
    reading = table_of(values.reshape(-1, width), columns) if columns else settled(values, layouts)
    if said.transposed ^ (way == "columns" and layouts[0].endswith("table")):
        reading.parts["M"] = reading.parts["M"].T
        reading = reading.noting("M transposed")

    spellings, is_open = block.spellings[-len(values) :], "q" in reading.parts and not columns
    if is_open and not data.rows and may_be_labels(records, spellings):
        if lines[0][0] == " " and 0 < np.count_nonzero(spellings) < len(values):
            return None  # a program that pads its fields puts a point in every real number
        doubt = doubt if layout else _LABELS
    elif is_open and shown == ["table"] and not (layout or data.sizes or data.has_indices):
        doubt = _ONE_ROW_SHORT if _M_ALONE.fullmatch(title.words) else doubt
    if not (doubt or way or columns or data.rows):
        doubt = (
            _first_apart(data, lines, text, int(block.lines[top])) if layouts == ["rows"] else ""
        )
        doubt = doubt or _wrapped(data, layouts, lines[0], block.options.format)
    return reading.noting(doubt=doubt)


def _first_apart(data: Data, lines: list[str], text: str, first: int) -> str:
    """Refuse n + 1 rows of which the first stands apart, by an empty line or by its format."""
    values, n = data.records.values, isqrt(len(data.records.values))
    if not (len(values) > n * n > 1 and (data.records.sets_apart(n) or has_own_format(*lines))):
        return ""
    cause = f"its first record stands apart, and may be q: {ways(values, ['q-rows', 'rows'])}"
    if n == 2 and (lines[0][0] == "0" or not line_of(text, first - 1).strip()):
        return cause  # or each row of M skips a line
    raise FileFault(cause, first)


def _wrapped(data: Data, layouts: list[str], line: str, form: str | None) -> str:
    """Say whether lines that were taken for rows may be a stream, which a format wrapped."""
    values, width, n = data.records.values, data.records.width(), isqrt(len(data.records.values))
    is_card = form and "." not in line
    if layouts not in (["rows"], ["table"]) or width < n or not (is_card or may_wrap(line)):
        return ""
    if layouts == ["table"]:  # a matrix of order 2 often looks right by chance
        by_columns = (n > 2 or is_card) and favoured(values, ["columns", "table"]) == "columns"
        is_likely = by_columns or (data.sizes and is_full(line))
    else:
        M, is_even = values[: n * n].reshape(n, n), SET_APART not in data.records.breaks[1:]
        is_usual = width in _USUAL_FIELDS and len(values) > n * n and is_even
        is_likely = (is_card or is_full(line) or is_usual) and (M != M.T).any()
    rivals = ways(values, list(dict.fromkeys([*layouts, "columns", "rows"]))) if is_likely else ""
    return rivals and f"its lines were taken for rows, but may be wrapped: {rivals}"
