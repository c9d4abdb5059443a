"""The check that every number of a text found its use.

In a block each number is an element, a label or the order. Outside the blocks, numbers are passed
over only if they have a name or a sentence of their own. A bound is never passed over.
"""

import re
from math import isqrt

import numpy as np

from ..limits import FileFault, shown
from . import prose
from .blocks import Block
from .cells import REAL, WHOLE
from .labels import Data, numbers_columns
from .sections import Section
from .titles import BOUNDS, OTHER, Title

_SPELLED_AS_LABEL = (
    "a whole number that starts a line was taken for an element, but may be a label or the order"
)
_MORE_THAN_A_CODE = 3
"""Above a problem of order 1, a header such as 1-2 looks like two numbers. More make a row."""
_TWO_REALS = re.compile(r"\d\.\d+\W+\d+\.\d")


def spare_lines_fit(data: Data, n: int) -> bool:
    """Say whether the lines that were set aside give the order n, or label the columns."""
    if not data.spare:
        return True
    numbers = [number for line in data.spare for number in line]
    if numbers == [0] or numbers_columns(np.array(numbers)):
        return len(numbers) in (n, n + 1) or n in numbers or len(data.records.values) == n
    if _is_header(data, n):
        return True
    is_like_data = not data.is_set_off and data.records.width() == n > 1
    if is_like_data and any(len(line) == n and set(line) != {n} for line in data.spare):
        return False
    shortest = min(n, max(data.records.width(), 2)) if n > 1 else _MORE_THAN_A_CODE
    rows = [line for line in _unexplained(data, n) if len(line) >= shortest]
    may_be_row = any(n not in line or not data.is_set_off for line in rows)
    return n in numbers and not may_be_row


def doubt_of_spare_lines(data: Data, n: int) -> str:
    """Warn of whole numbers beside the order, such as a card of options."""
    for line in _unexplained(data, n):
        return _passed_over(" ".join(map(str, line)))
    for line in data.spare[1:]:
        if len(line) == n > 1 and _gives_size(line, n) and not data.is_set_off:
            return f"{shown(' '.join(map(str, line)))} was taken for a size, but may be a row"
    return ""


def doubt_of_whole_numbers(block: Block, data: Data) -> str:
    """Warn of a label or an order that was taken for an element, since the count then fits.

    A program that pads its fields puts a point in each real number, but perhaps not in a zero.
    """
    if block.options.format or block.main.name:
        return ""
    if WHOLE not in block.spellings or REAL not in block.spellings:
        return ""
    values = data.records.values
    is_padded = block.sections[0].runs[0][1].startswith("  ")
    if data.rows:
        is_whole = block.spellings == WHOLE
        are_labels = is_padded and block.records.breaks[is_whole].all()
        is_doubtful = are_labels and np.count_nonzero(is_whole) > len(is_whole) - len(values)
        return _SPELLED_AS_LABEL if is_doubtful else ""

    places = np.flatnonzero((block.spellings[-len(values) :] == WHOLE) & (values != 0))
    starts = np.flatnonzero(data.records.breaks)
    lone = starts[data.records.lengths() == 1]
    are_labels = is_padded and len(starts) > 1 and np.array_equal(places, starts)
    n = isqrt(len(values))
    is_order = len(places) == 1 and places[0] in lone and values[places[0]] == n > 1
    is_order &= is_padded or bool(data.spare) or 0 in places  # and is no typed element of q
    return _SPELLED_AS_LABEL if are_labels or is_order else ""


def _is_header(data: Data, n: int) -> bool:
    """Whole numbers that rise above real ones, one to a column, may be their labels."""
    line = data.spare[0]
    is_one_row = len(data.spare) == 1 and len(line) == data.records.width() > 1
    return is_one_row and data.is_set_off and bool((np.diff(line) > 0).all())


def _unexplained(data: Data, n: int) -> list[tuple[int, ...]]:
    lines = [line for line in data.spare if not _gives_size(line, n)]
    numbers = np.array([number for line in lines for number in line])
    is_header = len(numbers) and numbers_columns(numbers) and (len(numbers) >= n or not numbers[0])
    are_panels = numbers_columns(np.array([number for line in data.spare for number in line]))
    return [] if is_header or are_panels else lines


def _gives_size(line: tuple[int, ...], n: int) -> bool:
    return line in ((n,), (n, n), (n, n + 1), (n + 1, n), (n, 1), (1, n), (n, n, n * n))


def doubt_of_unused(everything: list[Section], used: list[Section], n: int) -> str:
    """Refuse a bound that was not used. Warn of other numbers that may belong to the problem."""
    _require_bounds_used(everything, used)
    sections = [section for section in everything if section.runs]
    for k, section in enumerate(sections):
        if section not in used and section.has_other_name and prose.may_name_bound(section.name):
            return f"{shown(section.name)} was not taken for a bound; name it lower or upper"
        if section in used or section.name or section.names or section.role:
            continue
        cells = section.first_cells()
        is_one_line = len(section.runs) == 1 and "\n" not in section.runs[0][1].strip()
        is_whole = is_one_line and all(cell.isdecimal() and len(cell) < 10 for cell in cells)
        if is_whole and _gives_size(tuple(map(int, cells)), n):
            continue
        words = [title for title in section.titles if title.text and title.line < section.first]
        if not words and k and sections[k - 1].name and sections[k - 1].role in ("x", "y", OTHER):
            continue  # the rest of that vector
        if not words:
            return _passed_over(" ".join(cells), section.first)
        if prose.speaks_of_bounds(words[-1:]):
            return f"{words[-1]} is no title, so its numbers were not taken for a bound"
        if _may_be_rows(section, sections[k - 1] if k else None, sections[k + 1 : k + 2], used, n):
            return (
                f"the numbers in line {section.first} were passed over, "
                "though they look like rows of the table"
            )
    return _doubt_of_order_1(sections, used) if n == 1 else ""


def _doubt_of_order_1(sections: list[Section], used: list[Section]) -> str:
    """Any two numbers make a problem of order 1, even the remains of a table with a fault."""
    for section in sections:
        is_row = section.role in ("", OTHER) and len(section.first_cells()) > 1
        lines = [section.first] if is_row and section not in used else []
        lines += [title.line for title in section.titles if _TWO_REALS.search(title.text)]
        if lines:
            return f"it was read as a problem of order 1, without the numbers in line {lines[0]}"
    return ""


def _may_be_rows(
    section: Section, above: Section | None, below: list[Section], used: list[Section], n: int
) -> bool:
    """A comment may stand between the rows of a table, and cut some of them off."""
    width = len(section.first_cells())
    if below and below[0] is used[0] and not below[0].role:
        return width >= n and width == len(below[0].first_cells())
    return above is not None and above in used and n < width == len(above.first_cells())


def _require_bounds_used(everything: list[Section], used: list[Section]) -> None:
    for section in everything:
        for k, title in enumerate(section.titles):
            if not set(BOUNDS) & set(title.roles):
                continue
            if title.fault:
                raise FileFault(f"{title} {title.fault}", title.line)
            has_numbers = section.runs and title.roles == section.title.roles
            if has_numbers and section not in used:
                cause = "names a bound that is given twice, or is not where it can be used"
                raise FileFault(f"{title} {cause}", title.line)
            if not has_numbers and title.is_plain and _has_spoilt_numbers(section.titles[k + 1 :]):
                raise FileFault(f"the line under {title} is not all numbers", title.line + 1)


def _has_spoilt_numbers(below: list[Title]) -> bool:
    return any(not one.roles and any(map(str.isdigit, one.text)) for one in below[:1])


def _passed_over(numbers: str, line: int = 0) -> str:
    where = f" in line {line}" if line else ""
    return (
        f"{shown(numbers)}{where} is neither data nor the order, and was passed over; "
        "a name before it, or a title above it, ends this warning"
    )
