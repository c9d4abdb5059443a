"""Sorting lines into sections: the words above a block, and its numbers with their labels."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import chain

from ..limits import require_room
from .assignments import (
    Assignment,
    assignment_to,
    assignments,
    cells_of,
    name_title,
    orders_in,
    statement_in,
)
from .cells import SKIP, TAG, tagged
from .headers import title_or_header
from .kinds import COMMON_FACTOR, PANEL, ROW_LABEL, Kind, is_comment, kind_of
from .lines import Line, lines_of
from .rows import COMMENT, Context, are_alike, is_header, name_of, size_of, spoilt_cells
from .titles import BOUNDS, ITERATE, OTHER, VECTOR, Title, meaning, title_of

_PER_LINE = 1000
"""The bytes that a line with words takes. The memory is looked at once in as many lines."""

_EXPRESSION = (
    "is an expression: a sign, factor or function beside a bracket is not evaluated; "
    "write out the numbers"
)
_DISPLAY = re.compile(r"Out\[\d+\]:|ans *=")
"""What a console prints before a value that has no name."""
_UNSCALED = re.compile(r"(?<![\d\0])(\d+\.?\d*|\.\d+)")


@dataclass(eq=False)
class Section:
    titles: list[Title] = field(default_factory=list)
    """Every line of words above its numbers, prose included."""
    title: Title = Title()
    """The one that names them."""
    runs: list[tuple[int, str]] = field(default_factory=list)
    """Each run of its numbers, with its line. TAG stands before each label."""
    names: list[str] = field(default_factory=list)
    """The names of its rows."""
    name: str = ""
    """The words before its first numbers, in the same line."""
    has_elements: bool = False
    """Each of its numbers has a name such as ``Z(3)``."""
    has_indices: bool = False
    """Its name has a subscript, as in ``M(1,2)`` or ``M(1,:)``."""
    heading: int = 0
    """The last line of words alone above it."""
    in_panels: bool = False
    has_comments: bool = False
    """A comment among its numbers was passed over."""
    is_shared: bool = False
    """It is the M of an earlier problem, which this one uses too."""

    @property
    def role(self) -> str:
        return self.title.role

    @property
    def first(self) -> int:
        return self.runs[0][0]

    @property
    def has_other_name(self) -> bool:
        """Say whether it is ``name = numbers``, for a name that is none of the problem's."""
        return bool(self.name) and not self.role

    @property
    def is_named_in_line(self) -> bool:
        """Say whether it has a name, and no title above gives it another role."""
        return bool(self.name) and (not self.role or self.title.text.strip() == self.name)

    def has_labels(self) -> bool:
        return bool(self.runs) and TAG in self.runs[0][1]

    def size(self) -> int:
        return sum(len(run) for _, run in self.runs)

    def weight(self) -> tuple[bool, int]:
        """The main section of several is the largest, or one of several lines under a name."""
        is_long = "\n" in self.runs[0][1] or self.runs[-1][0] > self.first
        return self.role == "M" and is_long, self.size()

    def first_cells(self) -> list[str]:
        return cells_of(self.runs[0][1].partition("\n")[0])


def sections_of(text: str, wanted: str, comments_part: bool) -> list[Section]:
    """Return the sections, the last of which may be words alone. `wanted` is M, q or x.

    A comment in prose is as if it were not there, unless `comments_part` the numbers around it.
    """
    sorter = _Sorter(wanted, comments_part)
    for count, (line, below) in enumerate(_with_next(lines_of(text)), 1):
        sorter.take(line, below)
        if count % _PER_LINE == 0:
            require_room(_PER_LINE * count, line.number)
    return sorter.sections


def _with_next(lines: Iterator[Line]) -> Iterator[tuple[Line, Line]]:
    """Yield each line with the next one that is no comment in prose, or else an empty one."""
    waiting: list[Line] = []
    for line in chain(lines, [Line(0, "", "")]):
        if not is_comment(line) or len(waiting) > _PER_LINE:
            yield from ((earlier, line) for earlier in waiting)
            waiting.clear()
        waiting.append(line)


class _Sorter:
    def __init__(self, wanted: str, comments_part: bool) -> None:
        self.wanted = wanted
        self.comments_part = comments_part
        self.section = Section()
        self.sections = [self.section]
        self.rows = 0
        self.exponent = ""
        """MATLAB's common factor, as it is appended to each number."""
        self.heading = Title()
        self.open: dict[str, tuple[str, Section]] = {}
        """For each kind of label, the first one and its section. Later ones go there too."""
        self.follows_rows = False
        self.above = Line(0, "", "")
        """The last line. If it was one of words, any numbers in it count as words."""

    def take(self, line: Line, below: Line) -> None:
        if is_comment(line) and self._is_unseen(line, below):
            self.section.has_comments = True
            return
        above = self.above
        self.above = line
        context = Context(above, below, self.rows, self.heading.text, self._reserved(), self.wanted)
        kind = kind_of(line, context, self.section.in_panels)
        if self.follows_rows and not (kind is Kind.NAMED_ROW and are_alike(line, above)):
            self._close()
        self.follows_rows = kind is Kind.NAMED_ROW
        if kind is Kind.NUMBERS:
            self._add(line.number, line.numbers)
        elif kind is Kind.ARRAY:
            self._array(line)
        elif kind is Kind.LABELLED_ROW:
            self._labelled_row(line)
        elif kind is Kind.NAMED_ROW:
            self._named_row(line, above, below)
        elif kind is Kind.SPOILT_ROW:
            self._add(line.number, " ".join(spoilt_cells(line, context)) or line.words)
        elif kind is Kind.ASSIGNMENT:
            self._assignments(line, above, below)
        elif kind is Kind.COMMON_FACTOR:
            self._common_factor(line)
        elif kind is Kind.PANEL:
            self._panel(line)
        elif kind is Kind.WORDS:
            self._words(line)

    def _is_unseen(self, comment: Line, below: Line) -> bool:
        """Say whether a comment stands among a block's numbers, and is no title."""
        if self.comments_part or not (self.section.runs or self.exponent) or not below.numbers:
            return False
        title = title_or_header(comment.words + comment.numbers, comment.number)
        if self.follows_rows:
            return are_alike(self.above, below) and not title.is_header
        is_in_block = not below.words or self.section.has_labels()
        return is_in_block and not (title.roles or title.is_header or title.starts_problem)

    def _reserved(self) -> frozenset[str]:
        """Rows may be named x, y and z, but not once other numbers have come before them."""
        roles = {"M", "q", *BOUNDS}
        runs = self.section.runs
        has_numbers = (
            len(self.sections) > 1 or len(runs) > 1 or (runs and not is_header(runs[0][1]))
        )
        if self.wanted == "x" or (has_numbers and not self.rows and self.section.role != "M"):
            roles |= {"x", "y", OTHER}
        return frozenset(roles)

    def _words(self, line: Line) -> None:
        text = line.words + line.numbers
        self.above = Line(line.number, text, "")
        title = None if COMMENT.match(text) else statement_in(line)
        title = title or title_or_header(text, line.number)
        self._close()
        if not title.order:
            self.section.titles += orders_in(line)
        self._name(title)
        self.heading = title

    def _panel(self, line: Line) -> None:
        panel = PANEL.fullmatch(line.words + line.numbers)
        if panel and (panel[1].strip() or int(panel[2]) == 1):
            exponent = self.exponent
            self._close()
            self._name(title_of(panel[1], line.number))
            self.exponent = exponent
        self.section.in_panels = True

    def _common_factor(self, line: Line) -> None:
        factor = COMMON_FACTOR.fullmatch(line.words + line.numbers)
        assert factor
        self.exponent = f"e{Decimal(factor[1] or factor[2]).adjusted():+03}"

    def _labelled_row(self, line: Line) -> None:
        text = line.words + line.numbers
        label = ROW_LABEL.match(text)
        assert label
        row = int(label["named"] or label["bare"])
        if self._resume("row", tagged(row)):
            of_m = re.search(r"(?i)\b(?:m|matrix)\b", label[0])
            way = "columns" if label["column"] else ""
            title = title_of("M") if of_m else Title(is_plain=True)
            self._name(replace(title, text=label[0], line=line.number, way=way))
        self._add(line.number, tagged(row))
        section = self.section
        rest = Line(line.number, line.words[label.end() :], line.numbers)
        if rest.words.strip():
            for assignment in assignments(rest):
                self._assign(assignment, line.number)
        else:
            self._add(line.number, text[label.end() :])
        self.section = section
        self.rows = max(row, 1)

    def _named_row(self, line: Line, above: Line, below: Line) -> None:
        if line.words not in (above.words, below.words):  # in EQN 2 the number is the label
            row = self.rows + 1
            name = name_of(line).rstrip(" :=")
            first_names = self.open.get("row", ("", Section()))[1].names[:1]
            if row == 1 and first_names == [name] and not self.section.role:  # the next panel
                self.section = self.open["row"][1]
            else:
                self._resume("row", tagged(row))
                self.section.names.append(name)
            self._add(line.number, tagged(row))
            self.rows = row
        self._add(line.number, line.numbers)

    def _array(self, line: Line) -> None:
        array = line.array
        assert array
        if array.name and not _DISPLAY.fullmatch(array.name):
            self._assign(assignment_to(array.name, array.numbers), line.number, in_brackets=True)
        else:
            self._add(line.number, array.numbers)
        section = self.section
        if array.transposed:
            section.titles.append(Title("", line.number, section.title.roles, transposed=True))
        if array.expression:
            section.titles.append(
                Title(array.expression, line.number, section.title.roles, fault=_EXPRESSION)
            )
        if array.name:
            self._close()

    def _assignments(self, line: Line, above: Line, below: Line) -> None:
        found = assignments(line)
        before = self.section
        if len(found) == 1 and self._names_middle_row(found[0], line, above, below):
            self._name(title_of(found[0].name, line.number))
            self._add(line.number, found[0].numbers)
            return
        notes = orders_in(line)
        if not found[0].indices and meaning(line.words).way and not meaning(line.words).roles:
            notes.append(title_of(line.words, line.number))  # a namelist starts in this line
        if notes:
            self._close()
            self.section.titles += notes
        for assignment in found:
            self._assign(assignment, line.number)
            is_early = self.wanted == "M" and len(self.sections) == 1
            is_aside = is_early and self.section.role in ("x", "y", OTHER)  # M may come next
            is_other = self.section.has_other_name and not assignment.array
            if is_other or (is_aside and not assignment.indices):
                self._close()
        if before.runs and not below.words and size_of(line) == 1 < size_of(below):
            self.section = before  # an element of q stood between two rows

    def _names_middle_row(self, found: Assignment, line: Line, above: Line, below: Line) -> bool:
        """Say whether ``M =`` stands beside the middle of a square of numbers, as in a book."""
        if above.words or not above.numbers or self.section.role or found.array:
            return False
        rows = [*above.numbers.split("\n"), found.numbers]
        if not below.words:
            rows += below.numbers.split("\n")
        widths = [len(cells_of(row)) for row in rows if row.strip()]
        return title_of(found.name).roles == ("M",) and set(widths) == {len(widths)}

    def _assign(self, assignment: Assignment, line: int, in_brackets: bool = False) -> None:
        label = "".join(map(tagged, assignment.indices))
        if assignment.indices and meaning(assignment.name).role in ("x", "y"):
            self._element_of_answer(name_title(assignment.name, line), label)
        elif not assignment.array:
            self._close()
            self._start(name_title(assignment.name, line), in_brackets)
        elif self._resume(assignment.array, label):
            title = name_title(assignment.name, line)
            self._start(replace(title, way="columns" if assignment.is_column else ""), True)
            self.section.has_indices = bool(assignment.indices)
        self._add(line, label)
        self._add(line, assignment.numbers.lstrip(SKIP) if label else assignment.numbers)

    def _element_of_answer(self, title: Title, label: str) -> None:
        """Z(3) and W(2) may come in any order, so only words or a repeat end their lists."""
        _, section = self.open.get(title.role, ("", None))
        is_open = section and section.heading == self.heading.line
        if section and is_open and not any(run == label for _, run in section.runs[:2]):
            self.section = section
            return
        self._close()
        above = self.heading if self.heading in self.section.titles else Title()
        self._name(replace(title, stage=above.stage, omits_zeros=above.omits_zeros))
        if above.stage == "initial":
            self.section.title = replace(title, roles=(OTHER,))
        self.section.name = title.text.strip()
        self.section.has_elements = True
        self.section.heading = self.heading.line
        self.open[title.role] = label, self.section

    def _start(self, title: Title, takes_any_title: bool) -> None:
        """Start the numbers of a name. An unknown name is described by a plain title above it."""
        if not (title.roles or takes_any_title or self.section.title.is_plain):
            self.section.title = Title()
        self._name(title)
        self.section.name = title.text.strip()

    def _resume(self, kind: str, label: str) -> bool:
        """Go on with the section that had the last label of this kind, or start one and say so."""
        first, section = self.open.get(kind, (None, self.section))
        if first is not None and (label != first or not label):
            last = self.sections[-1]
            is_bare = last.runs and not (last.role or last.name or last.has_labels())
            if kind == "row" and is_bare and last is not section and not is_header(last.runs[0][1]):
                section.runs += last.runs  # a new page began in the middle of a row
                last.runs = []
            self.section = section
            return False
        self._close()
        self.open[kind] = label, self.section
        return True

    def _name(self, title: Title) -> None:
        """Put a line of words above the next numbers. The last that names a block names them."""
        section = self.section
        if title.text.strip():
            section.titles.append(title)
        if not title.roles:
            return
        earlier = section.title
        if title.role in (VECTOR, ITERATE) and earlier.is_plain and earlier.role != "M":
            return
        if (
            earlier.is_plain
            and COMMENT.match(title.text)
            and not (title.is_plain or title.is_header)
        ):
            return  # a remark on the block that has just been named
        if title.is_header and title.role in ("x", "y"):  # I X(I) under INITIAL GUESS
            if earlier.stage == "initial" and not re.search(r"\w{3}", title.text):
                return
            title = replace(title, stage=earlier.stage, omits_zeros=earlier.omits_zeros)
        section.title = title

    def _add(self, line: int, numbers: str) -> None:
        if self.exponent:
            numbers = _UNSCALED.sub(rf"\1{self.exponent}", numbers)
        if numbers.strip():
            self.section.runs.append((line, numbers))

    def _close(self) -> None:
        """End the numbers of a section, so that the next ones start another."""
        if self.sections[-1].runs:
            self.sections.append(Section())
        self.section = self.sections[-1]
        self.rows = 0
        self.exponent = ""
