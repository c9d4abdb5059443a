"""What each line of a text is. `kind_of` is the one place that decides it."""

import re
from enum import Enum, auto
from itertools import pairwise

from .assignments import assignments
from .lines import Line
from .rows import (
    COMMENT,
    MEANT_FOR_NUMBER,
    Context,
    are_alike,
    are_in_series,
    has_empty_corner,
    is_named_row,
    spoilt_cells,
)
from .titles import meaning


class Kind(Enum):
    NUMBERS = auto()
    ARRAY = auto()
    """Numbers in brackets."""
    LABELLED_ROW = auto()
    """``ROW 2`` or ``2:``, with any numbers after it."""
    NAMED_ROW = auto()
    """``wheat 4 1 0``, among others like it."""
    SPOILT_ROW = auto()
    """Numbers with a word among them. The file is refused if they are needed."""
    ASSIGNMENT = auto()
    """``q = 1 2 3`` or ``M(1,2) = 0.5``."""
    COMMON_FACTOR = auto()
    """MATLAB's ``1.0e+03 *``."""
    PANEL = auto()
    """``Columns 1 through 6``."""
    RULE = auto()
    WORDS = auto()
    """A title, a header or prose."""


ROW_LABEL = re.compile(
    r"""(?ix) [\s"*=-]* (?:m\W+)? (?:row|eqn|(?P<column>col|column)|i(?=\s*=))
      \.?\s*(?:no\.?|number)? \s*[=\#]?\s* (?P<named>\d{1,9})(?![\d.])
      (?:\s+of\s+(?:the\s+)?(?:matrix\s*)?[a-z]?\b)? (?:\s+is\b)? \s*(?:[:=)"]|[*=-]+\s*$)?
    | \s* [\[(]? \s*(?P<bare>\d{1,9}) \s*(?::(?!\d\d\b(?!\.))|\)|,?\])"""
)
"""``ROW 2``, ``COLUMN 2 OF M``, ``I = 2``, ``2:``, ``(2)`` or ``[2,]``."""
COMMON_FACTOR = re.compile(
    r" *(?:(1\.?0*e[+-]\d{1,3}) +\*|Common scale factor is +([01.]+(?:e.\d+)?)) *"
)
PANEL = re.compile(r"(?i)(.{0,80}?)\bcol(?:umn)?s\.? +(\d{1,9}) *(?:through|thru|to|and|-) *\d+\W*")
_LAST_PANEL = re.compile(r" *Column \d+:? *|(?i: *col(?:umn)?s?\.? +\d+\W*)")
_ELEMENT = re.compile(r" *[A-Za-z]\( *\d{1,9}(?:, *\d{1,9})?\) *=")
"""Some listings have such a line for each number, so it is looked for first."""
_RULE = re.compile(r"[\W_]*")
_ONE_COLUMN = re.compile(r"(?i)\s*col(?:umn)?\.?\s*\d+\s*")


def kind_of(line: Line, context: Context, in_panels: bool) -> Kind:
    """Return the first kind that fits the line."""
    if line.array:
        return Kind.ARRAY
    if not line.words:
        names_columns = not context.above.numbers and has_empty_corner(line, context.below)
        return Kind.WORDS if names_columns else Kind.NUMBERS
    if _ELEMENT.fullmatch(line.words) and line.numbers:
        return Kind.ASSIGNMENT
    text = line.words + line.numbers
    if COMMON_FACTOR.fullmatch(text):
        return Kind.COMMON_FACTOR
    if _is_panel(text, in_panels):
        return Kind.PANEL
    if _RULE.fullmatch(text):
        return Kind.SPOILT_ROW if _is_overflow(line, context) else Kind.RULE
    if COMMENT.match(text) or _numbers_columns(line, context):
        return Kind.WORDS
    label = ROW_LABEL.match(text)
    if label:
        rest = line.words[label.end() :].strip()
        if not rest or ("=" in rest and assignments(line._replace(words=rest))):
            return Kind.LABELLED_ROW
    if is_named_row(line, context):
        return Kind.NAMED_ROW
    if spoilt_cells(line, context):
        return Kind.SPOILT_ROW
    return Kind.ASSIGNMENT if assignments(line) else Kind.WORDS


def is_comment(line: Line) -> bool:
    """Say whether a line is marked as a comment, and is no plain title."""
    if line.array or not COMMENT.match(line.words):
        return False
    return not meaning(line.words + line.numbers).is_plain


def _is_panel(text: str, in_panels: bool) -> bool:
    panel = PANEL.fullmatch(text)
    if not panel:
        return in_panels and _LAST_PANEL.fullmatch(text) is not None
    name = panel[1].strip(" #%*-=(")
    return not name or (meaning(name).is_plain and meaning(name).has_letter) or name == "MATRIX"


def _is_overflow(line: Line, context: Context) -> bool:
    """A line of asterisks is a rule, unless it is all that stands under the title of q."""
    above = context.above
    below = context.below
    is_alone = not (above.numbers or below.numbers)
    title = meaning(above.words)
    return not line.words.strip("* ") and is_alone and title.is_plain and title.role == "q"


def _numbers_columns(line: Line, context: Context) -> bool:
    """Say whether a line numbers the columns, as ``ROW 1 2 RHS`` and ``COL 4`` may."""
    below = context.below
    if not below.number:
        return False
    if (context.rows and are_alike(line, context.above)) or are_in_series(line, below):
        return False
    text = line.words + line.numbers
    if _ONE_COLUMN.fullmatch(text):
        return "row" in below.words.lower()
    if re.search("[-.=:]", text) or all(map(MEANT_FOR_NUMBER.match, text.split())):
        return False
    found = [int(k) for k in re.findall(r"\b\d{1,9}\b", text)]
    is_one_column = found == [0] and context.wanted == "M" and are_alike(line, below)
    if (len(found) < 2 and not is_one_column) or any(b != a + 1 for a, b in pairwise(found)):
        return False
    is_named = line.numbers and meaning(line.words).roles
    return not (is_named and (below.words or "." not in below.numbers))
