"""Fortran's FORMAT, by the rules for input in section 13 of the Fortran 77 standard.

The format that wrote a file reads it too: text that the format supplies is skipped.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from math import isfinite
from typing import NamedTuple

from .limits import FileFault, shown

_STEPS = 200_000
"""The most edit descriptors that a format may expand to."""
_DEPTH = 32
"""The deepest nesting of a format's groups."""

_ITEM = re.compile(
    r"""(?P<text>'(?:[^']|'')*'|"(?:[^"]|"")*")
    | (?P<scale>[+-]?\d+)\s*P
    | (?P<count>\d+|\*)?\s*
      (?: (?P<name>ES|EN|[FEDGIAL])\s*(?P<width>\d+)(?:\s*\.\s*(?P<places>\d+)(?:E\d+)?)?
        | (?P<move>TL|TR|T)\s*(?P<by>\d+)
        | (?P<sign>BN|BZ|SP|SS|[SXH(/:$)]) )""",
    re.VERBOSE | re.IGNORECASE | re.ASCII,
)
_GAP = re.compile(r"[\s,]*")
_REAL = re.compile(
    r"([+-]?)(?=\.?\d)(\d*)(\.\d*)?(?:[EDQ]([+-]?\d{1,9})|([+-]\d{1,9}))?", re.I | re.A
)
_PLAIN = re.compile(r" *-?\d{1,99}\.\d+", re.ASCII)
_WHOLE = re.compile(r"[+-]?\d+", re.ASCII)


class Field(NamedTuple):
    start: int
    width: int
    places: int | None
    """The digits after an implied decimal point; None for a whole number."""
    scale: int
    blanks_are_zeros: bool

    def cut(self, line: str) -> str:
        return line[self.start : self.start + self.width]

    def number(self, text: str) -> str:
        """Return the field's value as Python spells it, with the digits that the text gives."""
        if self.places and not self.scale and _PLAIN.fullmatch(text):
            return text.lstrip()
        packed = text.lstrip().replace(" ", "0" if self.blanks_are_zeros else "") or "0"
        real = _REAL.fullmatch(packed)
        if self.places is None and _WHOLE.fullmatch(packed):
            number = packed
        elif self.places is not None and real:
            sign, whole, fraction, lettered, bare = real.groups()
            power = int(lettered or bare or -self.scale) - (0 if fraction else self.places)
            number = f"{sign}{whole or 0}{fraction or '.'}{f'E{power:+03}' if power else ''}"
        else:
            why = ": it overflowed" if set(packed) == {"*"} else ""
            raise FileFault(f"{self._columns()} hold {shown(text)}, which is not a number{why}")
        if not isfinite(float(number)):
            raise FileFault(f"{self._columns()} hold {shown(text)}, which is not a finite number")
        return number

    def _columns(self) -> str:
        return f"columns {self.start + 1} to {self.start + self.width}"


class Record(NamedTuple):
    fields: list[Field]
    texts: list[range]
    """The columns in which the format expects text."""


class Format(NamedTuple):
    """The records that hold numbers. After the first ones the format reverts to the others."""

    first: list[Record]
    again: list[Record]

    def record(self, k: int) -> Record:
        if k < len(self.first):
            return self.first[k]
        return self.again[(k - len(self.first)) % len(self.again)]


class _Item(NamedTuple):
    name: str
    repeat: int
    width: int = 0
    places: int = 0
    group: tuple["_Item", ...] = ()


@dataclass
class _Head:
    """Where a READ has come to, and the modes that last until it ends."""

    longest: int
    at: int = 0
    scale: int = 0
    blanks_are_zeros: bool = False
    steps: int = 0
    records: list[Record] = field(default_factory=list)

    def run(self, items: tuple[_Item, ...]) -> list[Record]:
        self.at = 0
        self.records = [Record([], [])]
        self._follow(items)
        return [record for record in self.records if record.fields]

    def _follow(self, items: tuple[_Item, ...]) -> None:
        for item in items:
            for _ in range(item.repeat):
                self.steps += 1
                if self.steps > _STEPS:
                    raise FileFault("its repeat counts are too large")
                before = len(self.records)
                self._take(item)
                if self.at > self.longest and len(self.records) == before:
                    break  # (99999F10.4) means "as many as there are"

    def _take(self, item: _Item) -> None:
        name, _, width, places, group = item
        if name == "(":
            self._follow(group)
        elif name == "/":
            self.at = 0
            self.records.append(Record([], []))
        elif name == "P":
            self.scale = width
        elif name in ("BN", "BZ"):
            self.blanks_are_zeros = name == "BZ"
        elif name in ("T", "TL", "TR"):
            self.at = max(0, {"T": width - 1, "TL": self.at - width, "TR": self.at + width}[name])
        elif name in ("A", "L"):
            self.records[-1].texts.append(range(self.at, self.at + width))
            self.at += width
        elif width:
            digits = None if name == "I" else places
            made = Field(self.at, width, digits, self.scale, self.blanks_are_zeros)
            self.records[-1].fields.append(made)
            self.at += width


def compiled(text: str, longest: int) -> Format:
    """Return the fields that a format gives lines of at most `longest` characters."""
    bare = re.sub(r"(?i)^\s*(\d+\s+)?FORMAT\s*(?=\()", "", text).strip()
    try:
        items = _group(_items(bare + ")"), 0, whole=True)
        if len(items) == 1 and items[0][:2] == ("(", 1):
            items = items[0].group
        head = _Head(longest)
        first = head.run(items)
        if not first:
            raise FileFault("it has no field for a number")
        last_group = max((k for k, item in enumerate(items) if item.name == "("), default=0)
        return Format(first, head.run(items[last_group:]) or first)
    except FileFault as fault:
        raise FileFault(f"{shown(text)} is not a Fortran format to read by: {fault}") from None


def _group(items: Iterator[_Item], depth: int, whole: bool = False) -> tuple[_Item, ...]:
    found: list[_Item] = []
    for item in items:
        if item.name == ")":
            if whole and next(items, None):
                break
            return tuple(found)
        if item.name == "(" and depth > _DEPTH:
            raise FileFault(f"it is nested more than {_DEPTH} deep")
        found.append(item._replace(group=_group(items, depth + 1)) if item.name == "(" else item)
    raise FileFault("its parentheses do not match")


def _items(text: str) -> Iterator[_Item]:
    at = 0
    while True:
        at = _GAP.match(text, at).end()  # type: ignore[union-attr]
        if at >= len(text):
            return
        match = _ITEM.match(text, at)
        if not match or (match["name"] and not int(match["width"])):
            raise FileFault(f"{shown(text[at:-1])} does not start with a descriptor of fixed width")
        at = match.end()
        count = _STEPS if match["count"] == "*" else int(match["count"] or 1)
        name = (match["name"] or match["move"] or match["sign"] or "").upper()
        quoted = match["text"]
        if quoted:
            yield _Item("A", 1, len(quoted[1:-1].replace(2 * quoted[0], quoted[0])))
        elif match["scale"]:
            yield _Item("P", 1, int(match["scale"]))
        elif name in ("H", "X"):
            at += count * (name == "H")
            yield _Item("A" if name == "H" else "TR", 1, count)
        else:
            yield _Item(
                name, count, int(match["width"] or match["by"] or 0), int(match["places"] or 0)
            )
