"""Which lines with words in them hold data: labelled or named rows, and named numbers."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ..text import line_of
from .cells import tagged
from .lines import Line
from .titles import OTHER, roles

_MANY = 4
"""So many numbers after a word make a row. A date or a size has fewer."""

ROW_LABEL = re.compile(
    r"""(?ix) [\s"*=-]* (?:m\W+)? (?:row|col|column|i(?=\s*=)) \.?\s*(?:no\.?|number)? \s*[=\#]?\s*
      (\d{1,9})(?![\d.]) (?:\s+of\s+(?:the\s+)?(?:matrix\s*)?[a-z]?\b)? (?:\s+is\b)?
      \s*(?:[:=)"]|[*=-]+\s*$)?
    | \s* [\[(]? \s*(\d{1,9}) \s*(?::(?!\d\d\b(?!\.))|\)|,?\])"""
)
"""``ROW 2``, ``COLUMN 2 OF M``, ``I = 2``, ``2:``, ``(2)`` or ``[2,]``."""
_INDEX = r"\s*(?:(\d{1,9})|[:*ij]|1:\w+)\s*"
_ELEMENT = re.compile(rf"(?i)([a-z]+)\s*[(\[](?=.*\d){_INDEX}(?:,{_INDEX})?[)\]]\s*[=:]?\s*$")
"""``X(2) =``, ``M(1,2) =`` or ``M(:,2) =``."""
_NUMBERS = re.compile(
    r"((?:(?:^|[\s,;]+|(?<=[=:]))[-+]?\.?\d[-+\d.EeDd*]*(?![^\s,;])(?![\s,\w:*]{0,20}[)\]]))+)"
)
"""Numbers between words, but not the indices in an element's name."""
_NUMBER = re.compile(
    r"(?i)(?!\d+([-./:])\d+\1\d|\d+[ -][a-z])[-+(*]*(?:\.?\d|n/?an?$|inf\w*$|#\w|\*$)"
)
"""The start of a cell that was meant for a number, and is no date or time."""
_TWO_REALS = re.compile(r"\s*-?\d*\.\d\S*\s+(?::|-?\d*\.\d)")
_NO_ROW = re.compile(
    r"(?i)[:\]]|^\W*\d+\)|[a-z]\(|\d ?[x×] ?\d|[*#%!] +[a-z]|\bcol|(?:\bq|rhs)\W*$"
)
"""Marks of a label, a size, a banner, a header or a comment."""


def is_header(line: Line, below: Line) -> bool:
    """Say whether a line numbers the columns, as ``ROW 1 2 RHS`` and ``COL 4`` may."""
    text = line.words + line_of(line.numbers, 1)
    if re.fullmatch(r"(?i)\s*col(?:umn)?\.?\s*\d+\s*", text):
        return "row" in below.words.lower()
    found = [] if re.search("[-.=:]", text) else [int(k) for k in re.findall(r"\b\d{1,9}\b", text)]
    is_data = line.numbers and roles(line.words) and (below.words or "." not in below.numbers)
    return len(found) > 1 and all(b == a + 1 for a, b in pairwise(found)) and not is_data


def is_named_row(line: Line, above: Line, below: Line, wanted: set[str]) -> bool:
    """Named rows come together, in one shape. Only one in their midst may be named M or q."""
    name = line.words.strip(' ",;\t')
    if "=" in name[1:-1] or _ELEMENT.search(name[-80:]) or not (shape := shape_of(line)):
        return False
    if shape[:2] == (1, "") and re.search(r"[^\d ] *[=:]|\w \D|[A-Z]{3}", name):  # as in TOL 1E-6
        return False
    alike = [shape_of(other) == shape for other in (above, below)]
    is_alone = not (below.number or {*roles(name)} - {OTHER})
    is_alone &= shape[0] > 1 or not (above.numbers or "M" in wanted)
    return all(alike) if wanted & {*roles(name)} else any(alike) or is_alone


def size_of(line: Line) -> int:
    """An empty cell among the numbers counts as one."""
    numbers = re.sub(r"(?<=[,;\t])(?=[,;\t]+[-\d])", "0", line.numbers[:200].partition("\n")[0])
    return min(len(_cells(numbers)), _MANY)


def shape_of(line: Line) -> tuple[int, str, bool] | None:
    """Return how many numbers follow a line's words, and what stands between."""
    if not (line.words and line.numbers):
        return None
    return size_of(line), line.numbers[0].strip(" -"), line.words.endswith("=")


def spoilt_row(line: Line, above: Line, below: Line) -> str:
    """Return the numbers of a row in which one is a word, or some overflowed their fields."""
    name = line.words.strip(' "')
    if "=" in name or (name.isidentifier() and not _NUMBER.match(name)):
        return ""
    text, *others = (one.words + line_of(one.numbers, 1) for one in (line, above, below))
    if not text.strip("* "):
        return text * (roles(above.words) == ["q"] and not (above.numbers or below.numbers))
    cells = _cells(text)
    alike = [one for one, own in zip((above, below), others) if len(_cells(own)) == len(cells)]
    has_names = any(one.words and size_of(one) > 1 for one in alike)
    if has_names and len(_cells(line.numbers)) < len(cells) - 1:
        cells = cells[not _NUMBER.match(cells[0]) :]  # without its name
    words = [cell for cell in cells if not _NUMBER.match(cell)]
    is_row = len(words) <= (len(cells) > 2) and words[:1] != cells[:1] and not _NO_ROW.search(text)
    return " ".join(cells) * bool(_TWO_REALS.match(text) or (is_row and (alike or "." in text)))


def assignments(line: Line) -> Iterator[tuple[str, str, str, str]]:
    """Yield the words before each run of data, the name if it is one element, its label, and it."""
    parts, said = [*_NUMBERS.split(line.words), line.numbers], ""
    for words, run in zip(parts[::2], parts[1::2]):
        element, cells, said = _ELEMENT.search(words[-80:]), _cells(run[:200]), said + words
        if cells and element:
            yield said, element[1], "".join(map(tagged, filter(None, element.groups()[1:]))), run
        elif len(cells) > 1 and re.search(r"[^\d\s]\s*$|[^\W\d]\s*\d+$", words):
            yield said, "", "", run
        elif cells and _names_one(words, cells[0]):
            yield said, words.strip(), "", run
        else:
            said += run
            continue
        said = ""


def _names_one(words: str, number: str) -> bool:
    """Say whether a name makes one number data. ``M = 3`` gives only a size."""
    is_size = number.isdigit() and (roles(words) == ["M"] or not re.search("[=:]", words))
    is_name = re.fullmatch(r"\W*\w+(?:\(\w\))?\W*", words) and roles(words) not in ([], [OTHER])
    return bool(is_name) and not is_size


def _cells(line: str) -> list[str]:
    """Split a line roughly, before it is known what its commas do."""
    delimiters = ";\t" + "," * (not re.search(r"\d +[-+.\d]", line[:200]))
    cells = line.replace("|", " ").replace('"', " ").replace(" : ", " ")
    parts = cells.split(next((mark for mark in delimiters if mark in line), None))
    return list(filter(None, map(str.strip, parts)))
