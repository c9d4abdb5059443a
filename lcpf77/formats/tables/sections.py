"""Sorting lines into sections: the titles above an array, and its numbers with their labels."""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import chain, pairwise

from ..limits import require_room
from .cells import tagged
from .lines import Line, lines_of
from .rows import ROW_LABEL, assignments, is_header, is_named_row, shape_of, size_of, spoilt_row
from .titles import OTHER, Title, roles

_PER_LINE = 1000
"""The bytes that a line with words takes. The memory is looked at once in as many lines."""

_COMMENT = re.compile(r"\s*(?:[%!]|#(?![A-Z/0]+[!?,;\t]))")  # but not Excel's #DIV/0!
_HEADER = re.compile(r'^[^(=]*[\w"][,;\t][^(=]*[\w"][,;\t]|[A-Za-z]\d+\s+q')
"""Such a line names q as one of several columns."""
_RULE = re.compile(r"[\W_]*")
_FACTOR = re.compile(r" *(?:(1\.?0*e[+-]\d{1,3}) +\*|Common scale factor is +([01.]+(e.\d+)?)) *")
_PANEL = re.compile(r"(?i)(.{0,80}?)\bcol(?:umn)?s\.? +\d+ *(?:through|thru|to|and|-) *\d+\W*")


@dataclass(eq=False)
class Section:
    titles: list[Title] = field(default_factory=list)
    role: str = ""
    """The array that its titles name last."""
    runs: list[tuple[int, str]] = field(default_factory=list)
    """Each run of its numbers, with its line. TAG stands before each label."""
    in_panels: bool = False

    @property
    def first(self) -> int:
        return self.runs[0][0]

    def size(self) -> int:
        return sum(len(run) for _, run in self.runs)

    def weight(self) -> tuple[bool, int]:
        """The main section of several is the largest, or one of several lines under a name."""
        is_long = "\n" in self.runs[0][1] or self.runs[-1][0] > self.first
        return bool(self.role) and is_long, self.size()

    def says(self, words: str, last: int = 3) -> bool:
        return any(re.search(rf"\b(?:{words})\b", title.words) for title in self.titles[-last:])


def sections_of(text: str, wanted: set[str]) -> list[Section]:
    """Return the sections, the last of which may be titles alone."""
    sorter, edge = _Sorter(wanted), [Line(0, "", "")]
    neighbours = pairwise(pairwise(chain(edge, lines_of(text), edge)))
    for count, ((above, line), (_, below)) in enumerate(neighbours, 1):
        sorter.take(line, above, below)
        if count % _PER_LINE == 0:
            require_room(_PER_LINE * count, line.number)
    return sorter.sections


class _Sorter:
    def __init__(self, wanted: set[str]) -> None:
        self.wanted, self.section, self.row, self.exponent = wanted, Section(), 0, ""
        self.sections = [self.section]
        self.open: dict[str, tuple[str, Section]] = {}
        """For each kind of label, the first one and its section. Later ones go there too."""

    def take(self, line: Line, above: Line, below: Line) -> None:
        number, words, numbers = line
        text, is_comment = words + numbers, _COMMENT.match(words)
        goes_on = self.row and shape_of(above) == shape_of(line)  # as the row above, so no header
        if not words:
            self.add(number, numbers)
        elif factor := _FACTOR.fullmatch(text):
            self.exponent = f"e{Decimal(factor[1] or factor[2]).adjusted():+03}"
        elif self.section.in_panels and re.match(r"(?i) *col(?:umn)?s?\.? +\d", text):
            pass
        elif panel := _PANEL.fullmatch(text):
            if panel[1].strip():
                self.title(number, panel[1])
            self.section.in_panels = True
        elif spoilt := spoilt_row(line, above, below):  # it is refused if it is needed
            self.add(number, spoilt)
        elif _RULE.fullmatch(text) or (is_comment and self.section.runs and not roles(text)):
            pass
        elif is_comment or (is_header(line, below) and not goes_on):
            self.title(number, text)
        elif (label := ROW_LABEL.match(text)) and "=" in (words[label.end() :].strip() or "="):
            self.enter("row", tagged(row := int(label[1] or label[2])), number, label[0])
            if not self.assign(Line(number, words[label.end() :], numbers), below):
                self.add(number, text[label.end() :])
            self.section, self.row = self.open["row"][1], row
        elif is_named_row(line, above, below, self.wanted):
            if words not in (above.words, below.words):  # in EQN 2 the number is the label
                self.enter("row", tagged(row := self.row + 1), number, "")
                self.row = row
            self.add(number, numbers)
            if shape_of(below) != shape_of(line):
                self.title(number, "")
        elif not self.assign(line, below):
            self.title(number, text)

    def assign(self, line: Line, below: Line) -> bool:
        """Take each ``M(1,2) = 0.5`` or ``Q = 1 2 3`` in a line, and say whether there is any."""
        found, before = list(assignments(line)), self.section
        for title, kind, label, numbers in found:
            self.enter(kind, label, line.number, title)
            self.add(line.number, numbers)
            if not (kind or roles(title)):  # what follows may be something else
                self.title(line.number, "")
        if found and before.runs and not below.words and size_of(line) == 1 < size_of(below):
            self.section = before  # an element of q stood between two rows
        return bool(found)

    def enter(self, kind: str, label: str, line: int, title: str) -> None:
        """Go on with the array that had the last label of this kind, unless the labels restart."""
        first, self.section = self.open.get(kind, (None, self.section))
        if not kind or first is None or label == first != "":
            self.title(line, title)
            self.open[kind] = label, self.section
        self.add(line, label)

    def add(self, line: int, numbers: str) -> None:
        if self.exponent:
            numbers = re.sub(r"(?<![\d\0])(\d+\.?\d*|\.\d+)", rf"\1{self.exponent}", numbers)
        if numbers.strip():
            self.section.runs.append((line, numbers))

    def title(self, line: int, text: str) -> None:
        if self.sections[-1].runs:
            self.sections.append(Section())
        self.section, self.row, self.exponent = self.sections[-1], 0, ""
        self.section.titles += [Title(line, text)] * bool(text.strip())
        role = "".join(roles(text)[:1])
        role = "" if role == "q" and _HEADER.search(text) else role
        is_bare = role in ("x", "y") and not re.search(r"\w{3}", text)  # I X(I) under INITIAL GUESS
        if (role or "vector" in text.lower()) and not (
            is_bare and self.section.role == OTHER and not self.section.says("basis")
        ):
            self.section.role = role
