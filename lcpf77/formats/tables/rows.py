"""Lines of words and numbers that are rows of a table, as their neighbours show."""

import re
from typing import NamedTuple

from .assignments import cells_of
from .lines import Line
from .titles import BOUNDS, meaning


class Context(NamedTuple):
    """What is known of the lines around one."""

    above: Line
    below: Line
    rows: int
    """How many labelled or named rows have just been read."""
    title: str
    """The last line of words above those."""
    reserved: frozenset[str]
    """The roles whose names do not name a row here."""
    wanted: str
    """M, q or x."""


_MANY = 4
"""So many numbers after a word make a row. A date or a size has fewer."""

_AHEAD = 200
"""The characters of a run of numbers in which so many are looked for."""

COMMENT = re.compile(r"\s*(?:[%!]|#(?![A-Z/0]+[!?,;\t]))")  # but not Excel's #DIV/0!
_CORNER = re.compile(r'(?:"")?([,;\t])')
MEANT_FOR_NUMBER = re.compile(
    r"(?i)(?!\d+([-./:])\d+\1\d|\d+[ -][a-z]|\d+[a-z]{2}|\d+:\d|\d+-\d+$|\(\d+[.,] )"
    r"[-+(*]*(?:\.?\d|n/?an?$|inf(?:inity)?$|#\w|\*$)"
)
"""The start of a cell that was meant for a number, and is no date, time, pair or ordinal."""
_NUMBER = re.compile(r"[-+]?\.?\d[-+\d.,EeDd]*")
_NO_NAME = re.compile(r"(?i)(?:^|[\s,;])(?:-?\d*\.\d+|nan|n/a|#\w\S*|\*+)(?![^\s,;])|\w[(\[].*\d")
"""A name holds no real number, no missing one, and no subscript."""
_PARAMETER = re.compile(r"[^\d ] *[=:]|\w [A-Za-z]{3}|[A-Z]{3}")
"""Before a single number, as in ``TOL 1E-6``."""
_TWO_REALS = re.compile(r"\s*-?\d*\.\d\S*\s+(?::|-?\d*\.\d)")
_NO_ROW = re.compile(
    r"(?i)[:\]]|^\W*\d+\)|[a-z]\(|\d ?(?:[x×]|by|of|to|and) ?\d|[*#%!] +[a-z]|\bcol|(?:\bq|rhs)\W*$"
)
"""Marks of a label, a size, a banner, a header or a comment."""


def has_empty_corner(header: Line, row: Line) -> bool:
    """Say whether one delimited line has an empty cell above the name of the row below."""
    text = header.words + header.numbers
    corner = _CORNER.match(text)
    if not corner or "\n" in text or not (row.words and row.numbers):
        return False
    delimiter = corner[1]
    is_reserved = meaning(row.words).role in ("M", "q", *BOUNDS)
    return text.count(delimiter) == row.numbers.count(delimiter) and not is_reserved


def is_named_row(line: Line, context: Context) -> bool:
    """Named rows come together, in one shape. Only one in their midst may be named M or q."""
    if not _may_be_named_row(line):
        return False
    if any(are_in_series(line, other) for other in (context.above, context.below)):
        return True
    alike = [
        are_alike(line, other) and _may_be_named_row(other) and not _is_reserved(other, context)
        for other in (context.above, context.below)
    ]
    if not _is_reserved(line, context):
        return any(alike) or _is_only_row(line, context)
    if meaning(line.words).role in BOUNDS:  # as among the lower, middle and upper decks
        is_early = context.rows < len(cells_of(line.numbers)) - 1
        return any(alike) and (is_early or name_of(line) in cells_of(context.title))
    return all(alike) or (any(alike) and name_of(line) in cells_of(context.title)[:-1])


def _may_be_named_row(line: Line) -> bool:
    if line.array or not (line.words and line.numbers) or COMMENT.match(line.words):
        return False
    name = name_of(line)
    if _NO_NAME.search(name[-_AHEAD:]):
        return False
    if "=" in name[1:]:  # R1 = and R2 = are rows, and any other such name is an array's
        return re.fullmatch(r"[A-Za-z]+ ?\d+ *=", name) is not None
    is_parameter = line.numbers[0] == " " and size_of(line) == 1 and _PARAMETER.search(name)
    return not is_parameter


def _is_reserved(line: Line, context: Context) -> bool:
    title = meaning(line.words)
    return title.is_plain and title.role in context.reserved


def _is_only_row(line: Line, context: Context) -> bool:
    """A problem of order 1 has one row, which ends the file."""
    if context.below.number or meaning(line.words).role in ("x", "y"):
        return False
    above = context.above
    if not above.numbers:
        return True
    names_one_column = (above.words + above.numbers).strip(' "') in ("0", name_of(line))
    return is_header(above.numbers) and (size_of(line) > 1 or names_one_column)


def is_header(numbers: str) -> bool:
    """One line of whole numbers may number the columns."""
    return "\n" not in numbers and "." not in numbers


def are_in_series(line: Line, other: Line) -> bool:
    """Say whether two rows have one name but for their numbers, as x0 and x1 do."""
    if "=" in line.words or _stem(line) != _stem(other) or not are_alike(line, other):
        return False
    return line.words != other.words or not meaning(line.words).roles


def _stem(line: Line) -> str:
    return re.sub(r"[\d\s]+", "", line.words)


def name_of(line: Line) -> str:
    return line.words.strip(' ",;\t')


def size_of(line: Line) -> int:
    """Return how many numbers a line starts with, up to _MANY. An empty cell counts as one."""
    numbers = line.numbers[:_AHEAD].partition("\n")[0]
    return min(len(cells_of(re.sub(r"(?<=[,;\t])(?=[,;\t]+[-\d])", "0", numbers))), _MANY)


def are_alike(line: Line, other: Line) -> bool:
    """Say whether two lines have words, then one kind of gap, then as many numbers."""
    if not (other.words and other.numbers and line.numbers):
        return False
    gap = _delimiter(line)
    if gap != _delimiter(other) or line.words.endswith("=") != other.words.endswith("="):
        return False
    if gap and len(_name_cells(line, gap)) != len(_name_cells(other, gap)):
        return False  # one has a word where the other has a number
    sizes = size_of(line), size_of(other)
    ends_in_blank = gap and min(sizes) > 1 and line.numbers.count(gap) == other.numbers.count(gap)
    return sizes[0] == sizes[1] or bool(ends_in_blank)


def _delimiter(line: Line) -> str:
    """Return the comma, semicolon or tab between a line's words and its numbers, if any."""
    first = line.numbers[:_AHEAD].lstrip(" ")[:1]
    return first if first in (",", ";", "\t") else ""


def _name_cells(line: Line, delimiter: str) -> list[str]:
    unquoted = re.sub(r'"[^"]*"', "name", line.words)
    return [cell for cell in unquoted.split(delimiter) if cell.strip()]


def spoilt_cells(line: Line, context: Context) -> list[str]:
    """Return the cells of a row in which one is a word, or some overflowed their fields."""
    name = line.words.strip(' "')
    if "=" in name or (name.isidentifier() and not MEANT_FOR_NUMBER.match(name)):
        return []
    text = line.words + line.numbers
    cells = cells_of(text)
    neighbours = {
        context.above: context.above.words + context.above.numbers.rstrip().rpartition("\n")[2],
        context.below: context.below.words + context.below.numbers.partition("\n")[0],
    }
    widths = {other: len(cells_of(own)) for other, own in neighbours.items() if other.numbers}
    alike = [other for other, width in widths.items() if width == len(cells)]

    leading = next((k for k, cell in enumerate(cells) if not _NUMBER.fullmatch(cell)), 0)
    if leading > 1 and leading in widths.values() and (leading > 2 or "." in text):
        return cells  # a whole row, and a note

    has_names = any(other.words and size_of(other) > 1 for other in alike)
    is_named = not MEANT_FOR_NUMBER.match(cells[0]) if cells else False
    has_two_names = any(_delimiter(other) and _delimiter(other) in name for other in alike)
    if has_names and has_two_names and len(cells_of(line.numbers)) >= max(len(cells) - 2, 2):
        return cells[1:]  # the second is a word in the place of a number
    if has_names and is_named and len(cells_of(line.numbers)) < len(cells) - 1:
        cells = cells[1:]
    words = [cell for cell in cells if not MEANT_FOR_NUMBER.match(cell)]
    if len(words) <= 1 and _TWO_REALS.match(text):
        return cells
    if len(words) > (len(cells) > 2) or words[:1] == cells[:1] or _NO_ROW.search(text):
        return []
    is_first = context.above not in alike
    names_columns = is_first and not line.numbers and context.below.words and "." not in text
    return cells if (alike or "." in text) and not names_columns else []
