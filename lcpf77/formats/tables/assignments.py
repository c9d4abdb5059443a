"""Lines of the form ``name = numbers``. The numbers belong to that name, and to nothing else."""

import re
from functools import lru_cache
from typing import NamedTuple

from .lines import Line
from .titles import ARITHMETIC, BOUNDS, Title, may_give_order, meaning, title_of

_AHEAD = 200
"""The characters of a run of numbers that show whether it has one or several."""

_INDEX = r"\s*(?:(\d{1,9})|[:*ij]|1:\w+)\s*"
_ELEMENT = re.compile(rf"(?i)([a-z]+)\s*[(\[](?=.*\d){_INDEX}(?:(,){_INDEX})?[)\]]\s*[=:]?\s*$")
"""``X(2) =``, ``M(1,2) =`` or ``M(:,2) =``."""
_NUMBERS = re.compile(
    r"((?:(?:^|[\s,;]+|(?<=[=:]))[-+]?(?:\.?\d[-+\d.EeDd*]*|[Ii]nf|INF)"
    r"(?![^\s,;])(?![\s,\w:*]{0,20}[)\]]))+)"
)
"""Numbers between words, but not the indices in an element's name."""
_ENDS_A_NAME = re.compile(r"[^\d\s]\s*$|[^\W\d]\s*\d+$")
_SHORT_NAME = re.compile(
    r'(?i)[\s,;&$#%!]*(?!(?:in|for|with|of|at|on|if|when|and|gives?)\b)[\w.()"]+'
    r"(?: [\w.]+){0,4}[ .]*[=:]?\s*"
)
_AFTER_NUMBERS = re.compile(
    r"(?i)[\s,;.]*|[ .]*(?:[(\[]?(?!(?:n/?an?|none|null)\b)[a-z][\w/]*[)\]]?[\s;.]*)"
)
"""Nothing, or a unit. NaN is none."""
_STATEMENT = re.compile(r"\s*(\w+)\s*(?:[(\[][^=]{0,20}[)\]]\s*)?([-+*/]?)=(?!=)\s*([^#%]*)")
_USUAL_BOUND = {
    "lower": re.compile(r"(?:\[ *\]|None|(?:\w+\.)?zeros\([^()]*\)|)[\s;]*"),
    "upper": re.compile(r"(?:\[ *\]|None|(?:np\.|math\.)inf|[Ii]nf\([^()]*\)|)[\s;]*"),
}
_SAME_NUMBERS = re.compile(r"(?:(?:sparse|full|double)\(\w+\)|q\(:\)|q')[\s;]*")


class Assignment(NamedTuple):
    name: str
    numbers: str
    array: str = ""
    """The array, if the name is that of one of its elements, rows or columns."""
    indices: tuple[str, ...] = ()
    is_column: bool = False


def assignment_to(name: str, numbers: str) -> Assignment:
    element = _ELEMENT.search(name[-80:])
    if not element:
        return Assignment(name, numbers)
    array, row, comma, column = element.groups()
    indices = tuple(filter(None, (row, column)))
    return Assignment(array, numbers, array, indices, is_column=bool(comma) and not row)


@lru_cache(maxsize=4)
def assignments(line: Line) -> list[Assignment]:
    """Return each name in a line with its numbers, or none if the line is a sentence."""
    if line.numbers and _ELEMENT.match(line.words.lstrip()):  # most lines of some long listings
        return [assignment_to(line.words, line.numbers)]
    parts = _parts(line)
    rest = parts.pop()[0] if not parts[-1][1] else ""
    is_list = _is_list_of_parameters(parts) and _AFTER_NUMBERS.fullmatch(rest)
    found = []
    said = ""
    for words, run in parts:
        said += words
        count = len(cells_of(run[:_AHEAD]))
        assignment = assignment_to(words, run)
        if assignment.array and count:
            found.append(assignment)
        elif count > 1 and _ENDS_A_NAME.search(words):
            name = said if _is_name(said) or not _is_name(words) else words
            found.append(Assignment(name, run))
        elif count == 1 and is_list and _names_one(words, run):
            found.append(Assignment(words, run, words.strip(" ,=:")))
        else:
            said += run
            continue
        said = ""
    has_role = any(one.array or meaning(one.name).is_plain for one in found)
    return found if not rest or (has_role and _AFTER_NUMBERS.fullmatch(rest)) else []


def name_title(name: str, line: int) -> Title:
    """Return what the words before some numbers say of them. A sentence says nothing."""
    return title_of(name, line) if _is_name(name) else Title(name, line)


def orders_in(line: Line) -> list[Title]:
    """Return the ``N = 7`` in a line of parameters."""
    if not may_give_order(line.words + line.numbers[:_AHEAD]):
        return []
    parts = _parts(line)
    if not (parts[-1][1] or len(parts) > 1 and parts[-1][0].strip(" ,;") == ""):
        return []
    if not _is_list_of_parameters(parts):
        return []
    titles = [title_of(words.lstrip(" ,;") + run, line.number) for words, run in parts if run]
    return [title for title in titles if title.order or title.starts_problem]


def statement_in(line: Line) -> Title | None:
    """Return a title with a fault for ``q = -q``, or for a bound that is not written out."""
    text = line.words + line.numbers
    statement = _STATEMENT.match(text)
    if not statement:
        return None
    name, operator, value = statement.groups()
    title = meaning(name)
    if title.role in BOUNDS:
        if _USUAL_BOUND[title.role].fullmatch(value):
            return Title(text, line.number)
        if re.search(r"[\d(\[]|inf|^\S+\s*$", value):
            cause = "gives a bound that is not written out; give it as numbers, or inf"
            return Title(text, line.number, title.roles, fault=cause)
    elif title.role in ("M", "q"):
        is_changed = operator or re.search(rf"(?i)\b{title.role}\b", value)
        if is_changed and not _SAME_NUMBERS.fullmatch(value):
            return Title(text, line.number, title.roles, fault=ARITHMETIC)
    return None


def cells_of(line: str) -> list[str]:
    """Split a line roughly, before it is known what its commas do."""
    line = re.sub(r'"[^"]*"', lambda cell: cell[0].replace(",", "."), line) if '"' in line else line
    delimiters = ";\t" if re.search(r"\d +[-+.\d]", line[:_AHEAD]) else ";\t,"
    delimiter = next((mark for mark in delimiters if mark in line), None)
    bare = line.replace("|", " ").replace('"', " ").replace(" : ", " ")
    return list(filter(None, map(str.strip, bare.split(delimiter))))


def _parts(line: Line) -> list[tuple[str, str]]:
    """Return each stretch of words with the numbers after it."""
    parts = [*_NUMBERS.split(line.words), line.numbers]
    pairs = list(zip(parts[::2], parts[1::2]))
    if len(pairs) > 1 and not "".join(pairs[-1]).strip(" ,;"):
        pairs.pop()
    return pairs


def _is_list_of_parameters(parts: list[tuple[str, str]]) -> bool:
    return all(_SHORT_NAME.fullmatch(words) or _ELEMENT.search(words[-80:]) for words, _ in parts)


def _is_name(words: str) -> bool:
    title = meaning(words)
    return title.is_plain or (bool(title.roles) and words.rstrip().endswith(("=", ":")))


def _names_one(words: str, number: str) -> bool:
    """Say whether a name makes one number data. ``M = 3`` gives only a size."""
    title = meaning(words)
    if not title.is_plain or title.way or title.role not in ("M", "q", "x", "y", *BOUNDS):
        return False
    is_size = number.strip(" ,;").isdigit() and (title.role == "M" or not re.search("[=:]", words))
    return not is_size or title.role in BOUNDS
