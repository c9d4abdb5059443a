"""Sorting a program's printed lines into titles, labels and records of numbers."""

import re
from dataclasses import dataclass, field
from math import isfinite

from ..limits import BYTES_PER_WORD, FileFault, require_room
from ..spelling import finite, plain, quickly, repeated
from . import titles
from .titles import is_whole, role_of

_PER_LINE = 4 * BYTES_PER_WORD
"""The bytes of a record and its list, here and in their copies."""

_BLANK_SIGN = re.compile(r"(?<=\d[ED]) (?=\d\d)")
_NO_DATA = re.compile(r"\s*[#%!]|(?!\s*[-+.]\s*$)[^\w*]*$|\s*\*+\s*[A-Za-z]|\s*\*{30,}\s*$")
"""A comment, an empty line, a rule or a banner. Fewer stars alone are a field that overflowed."""
_GARBLED = re.compile(r"[+-]?\d*[a-z]?\.\d|[+-]?\d+\.")
_REMARK = re.compile(r"\s[#!]\s.*|[/\\]\s*$|\s[&$]END\s*$")
_ROW = re.compile(
    r"""(?ix) [\s"]*(?: (row|col(?:umn)?|i(?=\s*=))\.?\s*(?:no\.?)?\s*=?\s*(\d{1,9})(?![\d.])
                     (?:\s+of\s+(?:the\s+)?(?:matrix\s*)?[a-z]?\b)? \s*[:=)]?
                   | [\[(]?\s*(\d{1,9})\s*(?::(?!\d\d:)|\)|,\]) )"""
)
_PANEL = re.compile(r"(?i)\s*(?:col(?:umn)?s\.?\s+\d+\s*(?:through|thru|to|and|-)\s*\d+|\[,\d+\])")
_LAST_PANEL = re.compile(r"(?i)\s*column\s+\d+:?\s*")
_ELEMENT = re.compile(r"(?i)\b([a-z]+)\s*[(\[]\s*(\d{1,9})\s*(?:,\s*(\d{1,9}|[:*j])\s*)?[)\]]\s*=?")
_POSITION = re.compile(r"\s*\[\d+\]")
_EMPTY_CELL = re.compile(r"\d\s*([,;])\s*\1[\s,;]*[-+.\d]")


@dataclass(slots=True)
class Record:
    line: int
    numbers: list[str]
    """As Python spells them."""
    label: tuple[int | str, ...] = ()
    """Its row's number or name, or an element's indices."""
    fresh: bool = False
    """Whether a title or an empty line is above it."""

    @property
    def is_whole(self) -> bool:
        return "." not in self.numbers[-1] and all(map(is_whole, self.numbers))


@dataclass(slots=True)
class Section:
    titles: list[str] = field(default_factory=list)
    """The last lines above it."""
    roles: list[str] = field(default_factory=list)
    records: list[Record] = field(default_factory=list)
    panel: bool = False
    """Whether its title says that it holds some of a matrix's columns."""


@dataclass
class Printout:
    sections: list[Section] = field(default_factory=list)
    orders: set[int] = field(default_factory=set)
    layout: str | None = None


def scanned(lines: list[str], decimal: str) -> Printout:
    require_room(_PER_LINE * len(lines))
    scanner = _Scanner(decimal)
    for number, line in enumerate(lines, 1):
        scanner.take(line, number)
    return scanner.printout


class _Scanner:
    def __init__(self, decimal: str) -> None:
        self.decimal, self.printout = decimal, Printout()
        self.separators = str.maketrans(dict.fromkeys('|;"\t' + "," * (decimal == "."), " "))
        self.section, self.fresh = Section(), False
        self.label: tuple[int | str, ...] = ()
        self.assigned: dict[str, Section] = {}
        self.count = 0

    def take(self, line: str, number: int) -> None:
        if (cells := line.replace("D", "E").split()) and quickly(cells) is not None:
            return self._record(cells, number)
        if _NO_DATA.match(line):
            self.fresh = True
            return self._title(line) if titles.words(line) else None
        if _EMPTY_CELL.search(line):
            raise FileFault("a cell is empty; write 0 for a zero", number)
        line = " ".join(_REMARK.sub("", _BLANK_SIGN.sub("+", line)).split())
        if _PANEL.match(line) or (self.section.panel and _LAST_PANEL.fullmatch(line)):
            self._title("")
            self.section.panel = True
            return None
        if position := _POSITION.match(line):
            line = line[position.end() :]
        elif (row := _ROW.match(line)) and not _names_columns(row, line):
            line, self.label = line[row.end() :], (int(row[2] or row[3]),)
            if row[1] and row[1][0] in "Cc":
                self.printout.layout = "columns"
        return self._words(line, number) if line.strip() else None

    def _words(self, line: str, number: int) -> None:
        """Take a line that is numbers, or a title, or names each with its numbers."""
        spaced = _ELEMENT.sub(lambda m: f" {m[1]}(@{m[2]}@{m[3] or ''}) = ", line)
        runs: list[tuple[list[str], list[str]]] = [([], [])]
        spaced = re.sub("[=:]", r" \g<0> ", spaced.replace("@:", "@")).translate(self.separators)
        for cell in spaced.split():
            if plain(repeated(cell)[1], self.decimal, True) is not None:
                runs[-1][1].append(cell)
            elif runs[-1][1]:
                runs.append(([cell], []))
            else:
                runs[-1][0].append(cell)
        words, cells = runs[0]
        if not words and len(runs) == 1:
            return self._record(self._numbers(cells, number), number)
        if (word := self._damage(runs)) is not None:
            finite(word, self.decimal, True, number)  # this says what is wrong with it
        self.printout.orders |= titles.orders(line)
        named = [(name, cells) for words, cells in runs if (name := _name(words, cells))]
        for name, own in named:
            self._assign(name, self._numbers(own, number), number)
        words, cells = runs[-1]
        if named:
            return None
        row_name = len(words) == len(cells) == 1 and words[0][-1].isdigit()
        few = len(cells) < 2 or (all(map(is_whole, cells)) and len(words) > 1)
        if len(runs) > 1 or (few and not row_name):
            return self._title(line)
        if not (self.section.records and self.section.records[-1].label):
            self._title(" ".join(words) if len(words) > 1 or ":" in line else "")
        self.label = (" ".join(words),)
        return self._record(self._numbers(cells, number), number)

    def _damage(self, runs: list[tuple[list[str], list[str]]]) -> str | None:
        """Return the word that spoils a line which is more like a row than a title."""
        words = [word for run in runs for word in run[0]]
        count, (label, first) = sum(len(run[1]) for run in runs), runs[0]
        if not words or "=" in words:
            return None
        if _GARBLED.match(words[0]) or words[0] in "+-.":
            return words[0]
        if not label and not (all(map(is_whole, first)) and count < 3 * len(words)):
            return words[0]
        above = self.section.records[-1] if self.section.records and not self.fresh else None
        if above and len(words) > bool(label) and count >= max(len(above.numbers) - 1, 2):
            return words[-1] if len(runs) > 1 else None
        return None

    def _numbers(self, cells: list[str], line: int) -> list[str]:
        require_room(BYTES_PER_WORD * (self.count + sum(repeated(cell)[0] for cell in cells)), line)
        numbers = [n for cell in cells for n in plain(cell, self.decimal, True) or ()]
        if not all(map(isfinite, map(float, numbers))):
            for cell in cells:
                finite(cell, self.decimal, True, line)
        return numbers

    def _title(self, title: str) -> None:
        self.printout.orders |= titles.orders(title)
        self.printout.layout = titles.layout(title) or self.printout.layout
        above = Section() if self.section.records else self.section
        self.section = Section([*above.titles[-1:], title], titles.roles(title) or above.roles)
        self.fresh, self.assigned = True, {}

    def _assign(self, name: str, numbers: list[str], line: int) -> None:
        """Add ``X(2) = 0.5`` or ``Q = 1 2 3`` to the array of that name."""
        role, *indices = name.split("@")
        self.section = self.assigned.setdefault(role, Section([], [role]))
        self.label = tuple(int(index) for index in indices if index.isdigit())
        self._record(numbers, line)

    def _record(self, numbers: list[str], line: int) -> None:
        self.count += len(numbers)
        require_room(BYTES_PER_WORD * self.count, line)
        if numbers:
            if not self.section.records:
                self.printout.sections.append(self.section)
            self.section.records.append(Record(line, numbers, self.label, self.fresh))
            self.label, self.fresh = (), False


def _names_columns(label: re.Match[str], line: str) -> bool:
    """Say whether a label has another after it, as in the header ``col 1  col 2``."""
    return len(label[1] or "") > 1 and label[1].lower() in line[label.end() :].lower()


def _name(words: list[str], cells: list[str]) -> str:
    """Return the role that words give the numbers after them, with ``@`` before each index."""
    assigns = bool(words) and words[-1] in "=:"
    names = [word for word in words if word not in ("=", ":") and word.lower() != "is"]
    if not names or not cells or (len(cells) == 1 and is_whole(cells[0]) and not assigns):
        return ""
    name, _, indices = names[-1].partition("(@")
    if indices:
        return f"{role_of(name) or ('M' if indices.rstrip('@)').count('@') else '')}@{indices[:-1]}"
    found = titles.roles(" ".join(names)) if role_of(name) or name.lower() == "vector" else []
    if found == ["M"] and len(cells) <= 2 and all(map(is_whole, cells)):
        return ""  # "M = 3" and "matrix 3 3" give the order
    return found[0] if len(found) == 1 else ""
