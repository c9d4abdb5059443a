"""The check that every number of a text found its use.

In a block each number is an element, a label or the order. Outside the blocks, numbers are passed
over only if they have a name or a sentence of their own. A bound is never passed over.
"""

import numpy as np

from ..limits import FileFault, shown
from . import prose
from .labels import Data, numbers_columns
from .sections import Section
from .titles import BOUNDS, Title


def spare_lines_fit(data: Data, n: int) -> bool:
    """Say whether the lines that were set aside give the order n, or label the columns."""
    if not data.spare:
        return True
    numbers = [number for line in data.spare for number in line]
    if numbers == [0] or numbers_columns(np.array(numbers)):
        return len(numbers) in (n, n + 1) or n in numbers or len(data.records.values) == n
    if _is_header(data, n):
        return True
    rows = [line for line in _unexplained(data, n) if len(line) >= n > 1]
    may_be_row = any(n not in line or not data.is_set_off for line in rows)
    return n in numbers and not may_be_row


def doubt_of_spare_lines(data: Data, n: int) -> str:
    """Warn of whole numbers beside the order, such as a card of options."""
    for line in _unexplained(data, n):
        return _passed_over(" ".join(map(str, line)))
    return ""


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
        if section in used or section.name or section.names or section.role:
            continue
        cells = section.first_cells()
        is_one_line = len(section.runs) == 1 and "\n" not in section.runs[0][1].strip()
        is_whole = is_one_line and all(cell.isdecimal() and len(cell) < 10 for cell in cells)
        if is_whole and _gives_size(tuple(map(int, cells)), n):
            continue
        words = [title for title in section.titles if title.text]
        if not words:
            return _passed_over(" ".join(cells), section.first)
        if prose.speaks_of_bounds(words[-1:]):
            return f"{words[-1]} is no title, so its numbers were not taken for a bound"
        if _may_be_rows(section, sections[k - 1] if k else None, sections[k + 1 : k + 2], used, n):
            return (
                f"the numbers in line {section.first} were passed over, "
                "though they look like rows of the table"
            )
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
