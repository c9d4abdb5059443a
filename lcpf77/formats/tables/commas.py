"""Which of a table's commas separate cells, and which of its marks is the decimal one."""

import re
from itertools import zip_longest

from ..interface import Wanted
from ..limits import FileFault, shown
from ..spelling import DOUBTFUL, plain
from ..text import head_of, line_at, pieces
from .cells import CELL, SKIP

_SPACED_THOUSANDS = re.compile(r" (?<=\d )(?=\d{3}(?!\d))")
_BLANK = f'{SKIP} "'
_OPEN = {"lower": "-inf", "upper": "inf"}
_ADVICE = "say which with --decimal, or read(..., decimal=...)"


def delimited(text: str, decimal: str | None, wanted: Wanted, roles: list[str]) -> tuple[str, str]:
    """Return the text with semicolons for the commas between cells, and its decimal mark.

    `roles` are those that a header gives to the columns, or the one role of a vector.
    """
    has_semicolons = ";" in text
    if _commas_separate(text, decimal, wanted):
        quoted = (_outside_quotes(piece) for _, piece in pieces(text, 0, "\n"))
        text = "".join(quoted) if '"' in text else text.replace(",", ";")
    delimiter = next((mark for mark in ";\t" if mark in text), "")
    if delimiter:
        text = _SPACED_THOUSANDS.sub("", text)
        text = _with_open_bounds(text, delimiter, roles, wanted.n)
        _require_no_holes(text, delimiter)
    return text, decimal or _decimal_mark(text, has_semicolons)


def _commas_separate(text: str, decimal: str | None, wanted: Wanted) -> bool:
    sample = re.sub(r'"[^"\n]*"', "0.", re.sub(r" \0\d+  ", "", head_of(text)))
    cells = CELL.findall(sample)
    commas = [cell for cell in cells if "," in cell]
    marks = decimal or ".,"
    if any(c.strip(",") != c or not any(plain(c, m, True) for m in marks) for c in set(commas)):
        return True
    if not commas or re.search(r"[;\t|]|\S +\S", sample):
        return False
    # From here on, each line is like 2,1.
    is_one_number = wanted.n == 1 or wanted.kinds == ("M",)
    if len(cells) == 1 or (is_one_number and cells[1:] == commas[:1] != cells[:1]):
        return not is_one_number  # n or a header may stand above it
    if not wanted.vector:
        return True
    firsts = [cell.partition(",")[0] for cell in commas]
    counts = any(firsts == [str(k + i) for i in range(len(cells))] for k in (0, 1))
    if not decimal and (counts or (wanted.vector == "x" and commas == cells)):
        cause = "it is ambiguous whether a comma follows a row number or x, or is decimal"
        raise FileFault(f"{cause}; {_ADVICE}", line_at(text, text.index(",")))
    return False


def _outside_quotes(piece: str) -> str:
    parts = piece.split('"')
    parts[::2] = '"'.join(parts[::2]).replace(",", ";").split('"')
    return "".join(parts)


def _decimal_mark(text: str, has_semicolons: bool) -> str:
    """Return the mark that the cells show, and refuse one that might set off thousands."""
    cells = CELL.findall(head_of(text, text.rfind("\n", 0, max(text.find(","), 0)) + 1))
    pointed = [cell for cell in cells if "." in cell]
    commas = [cell for cell in cells if "," in cell and plain(cell, ",", True)]
    is_comma = any(has_semicolons or not DOUBTFUL.fullmatch(cell) for cell in commas)
    unsure = list(filter(DOUBTFUL.fullmatch, pointed if is_comma else commas))
    if has_semicolons and len(pointed) < len(cells) and all(map(DOUBTFUL.fullmatch, pointed)):
        unsure += pointed  # where semicolons are used, so is 1.000 for 1000
    if unsure:
        cause = f"{shown(unsure[0])} is ambiguous: its mark may be decimal or set off thousands"
        raise FileFault(f"{cause}; {_ADVICE}", line_at(text, text.index(unsure[0])))
    return "," if is_comma else "."


def _with_open_bounds(text: str, delimiter: str, roles: list[str], n: int) -> str:
    """Write an infinity in each blank cell of a bound, and refuse a column q that is blank."""
    if "q" in roles and len(roles) > 1:
        cells = head_of(text).partition("\n")[0].split(delimiter)
        place = len(cells) - len(roles) + roles.index("q")
        if len(cells) >= len(roles) and not cells[place].strip(_BLANK):
            raise FileFault("a cell is empty in the column named q", 1)
    if not _OPEN.keys() & set(roles):
        return text

    rows = [line.split(delimiter) for line in text.split("\n")]
    filled = [row for row in rows if "".join(row).strip(_BLANK)]
    if len(roles) == 1 and len(filled) == 1:  # a bound in one line, perhaps after its name
        row = filled[0]
        start = int(not row[0].strip(_BLANK) and len(row) > n)
        roles = [""] * start + roles * n + [""] * (len(row) - start - n)
    width = max(map(len, rows))
    for place, role in enumerate(roles, width - len(roles)):
        if role not in _OPEN or place < 0:
            continue
        blank = [row for row in filled if len(row) == width and not row[place].strip(_BLANK)]
        is_unused = len(blank) == len(filled) > 1
        for row in blank:
            row[place] += "0" if is_unused and role == "lower" else _OPEN[role]
    return "\n".join(map(delimiter.join, rows))


def _require_no_holes(text: str, delimiter: str) -> None:
    """A whole column may be empty."""
    if not re.search(f'{delimiter}[ "]*{delimiter}', text):
        return
    tight = text.translate(str.maketrans("", "", f'{SKIP} "')).split("\n")
    lines = {k: line for k, line in enumerate(tight, 1) if line.strip(delimiter)}
    if delimiter == "\t" and len({line.count("\t") for line in lines.values()}) > 1:
        return  # tabs that do not line up are padding
    rows = {k: list(map(bool, line.strip(delimiter).split(delimiter))) for k, line in lines.items()}
    used = [any(column) for column in zip_longest(*rows.values())]
    for line, row in rows.items():
        if row != used[: len(row)]:
            raise FileFault("a cell is empty; write 0 for a zero", line)
