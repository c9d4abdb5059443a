"""The readings that a file allows, and the choice among them.

A table or a Fortran file does not say what its numbers are. So its reader yields every reading that
fits, each with a weight: roughly the base-2 logarithm of the odds that the file's form gives it.
`chosen` adds what the numbers themselves say, and decides.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from math import log2
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Array
from .limits import FileFault

DECISIVE = 7.0
"""A reading that is this much lighter than another, at odds of 128 to 1, is ruled out."""

UNASKED = 9.0
"""Against a reading that lacks what the caller expects, or has more: callers are mostly right."""

STATED = 16.0
"""For a reading that the caller or the file's own words ask for."""

_CORNER = 32
"""The order of the corner of M that is looked at. By then any pattern is beyond doubt."""

_PER_MIRRORED_VALUE = 5.0
"""Even small whole numbers seldom meet their mirror image by chance."""

_MOST_SHOWN = 4

LAYOUTS = ("columns", "rows", "table")


class Options(NamedTuple):
    decimal: str | None = None
    layout: str | None = None
    format: str | None = None


class Wanted(NamedTuple):
    kinds: tuple[str, ...]
    """Of "Mq", "M", "q" and "x"."""
    words: str
    """Completes "the table is 2 by 5, but ..."."""
    n: int = 0
    """The length of a vector."""

    @property
    def extra_columns(self) -> list[int]:
        """How many more columns than rows a table may have."""
        return [len(kind) - 1 for kind in self.kinds]

    @property
    def vector(self) -> str:
        return self.kinds[0] if self.kinds[0] in "qx" else ""


PROBLEM = Wanted(
    ("Mq",), "[M | q] is n by n + 1; if it is not truncated and is M alone, give q as a second file"
)
MATRIX = Wanted(("M",), "M must be square")
EITHER = Wanted(("M", "Mq"), "it must be M or [M | q]")


def vector_of(role: str, n: int) -> Wanted:
    return Wanted((role,), f"{role} must have {n} elements", n)


class Usual(IntEnum):
    """Whether custom takes a reading, so that a rival brings a warning and not a refusal."""

    NO = 0
    YES = 1
    AS_IT_STANDS = 2
    """A plain table, which has always been read so, and comes before any other."""

    def only_if(self, condition: object) -> "Usual":
        return self if condition else Usual.NO


@dataclass(frozen=True)
class Reading:
    parts: dict[str, Any]
    """Arrays by their roles. A lone array whose role is left to the caller has the role ""."""
    how: str
    """Completes "read as ..."."""
    weight: float = 0.0
    usual: Usual = Usual.NO
    options: tuple[str, ...] = ()
    """What asks for this reading."""
    doubt: str = ""
    """What to warn of, if it is taken."""
    spelled: Sequence[str] = ()
    """Numbers as the file gives them, among which are those of x."""

    @property
    def kind(self) -> str:
        return "".join(role for role in "Mqx" if role in self.parts)

    def seen(self, how: str, weight: float = 0.0, doubt: str = "", **changes: Any) -> "Reading":
        """Return this reading with one more piece of evidence. An earlier doubt stands."""
        words = f"{self.how}, {how}" if how else self.how
        weight, doubt = self.weight + weight, self.doubt or doubt
        return replace(self, how=words, weight=weight, doubt=doubt, **changes)


def chosen(readings: Iterable[Reading], wanted: Wanted) -> Reading:
    """Return the one reading that is left, or the usual one with a doubt, or else refuse."""
    ranked = _ranked(list(readings), wanted)
    left = [reading for reading in ranked if reading.weight > ranked[0].weight - DECISIVE]
    usual = [reading for reading in ranked if reading.usual and reading.kind in wanted.kinds]
    standing = [reading for reading in usual if reading.usual is Usual.AS_IT_STANDS]
    taken = standing[:1] or [r for r in usual if any(r is other for other in left)] or usual[:1]
    if len(taken := taken or left) > 1:
        ways, flags = _described(taken, wanted)
        raise FileFault(f"it is ambiguous: it can be read {' or '.join(ways)}{flags}")
    (reading,) = taken
    if reading.kind not in wanted.kinds:
        raise FileFault(f"it holds {reading.how}, and {_lack(reading.kind, wanted)}")
    if rivals := [rival for rival in left if rival is not reading]:
        (way, *others), flags = _described([reading, *rivals], wanted)
        doubt = f"it was read {way}, but it may be meant {' or '.join(others)}{flags}"
        return replace(reading, doubt=doubt)
    return reading


def pattern(M: Array) -> float:
    """Return how unlikely it is that numbers in the wrong places look so much like an LCP's M."""
    M = M[:_CORNER, :_CORNER]
    n, size, diagonal = len(M), np.abs(M), M.diagonal()
    weight = 0.0
    if (size == size.T).all():
        weight += _PER_MIRRORED_VALUE * np.count_nonzero(np.unique(np.triu(size, 1)))
    if n and (diagonal > 0).all():
        weight += n
        if ((size >= diagonal[:, None]).sum(axis=1) == 1).all():
            weight += n * log2(n)
        scaled = M / size.max()
        if np.linalg.eigvalsh(scaled + scaled.T)[0] > 0:
            weight += n * (n - 1) / 2
    return float(weight)


def _ranked(readings: list[Reading], wanted: Wanted) -> list[Reading]:
    """Add the weight of each reading's numbers, and merge those that come to the same."""
    if len(readings) == 1:
        return readings
    weighed = [
        r.seen("", pattern(r.parts.get("M", np.eye(0))) - UNASKED * (r.kind not in wanted.kinds))
        for r in readings
    ]
    distinct: list[Reading] = []
    for reading in sorted(weighed, key=lambda reading: -reading.weight):
        same = next((k for k, other in enumerate(distinct) if _same(reading, other)), None)
        if same is None:
            distinct.append(reading)
        elif reading.usual > distinct[same].usual:
            distinct[same] = replace(reading, weight=distinct[same].weight)
    return distinct


def _same(one: Reading, other: Reading) -> bool:
    return one.parts.keys() == other.parts.keys() and all(
        np.array_equal(part[:rows], other.parts[role][:rows])
        for rows in (1, None)  # most differ at once
        for role, part in one.parts.items()
    )


def _described(readings: list[Reading], wanted: Wanted) -> tuple[list[str], str]:
    """Return each reading in words with the options that set it apart, and a word on the flags."""
    readings = readings[:_MOST_SHOWN]
    usable = [set(r.options) for r in readings if r.kind in wanted.kinds]
    common = set.intersection(*usable) if len(usable) > 1 else set()
    ways = []
    for reading in readings:
        options = [option for option in reading.options if option not in common]
        if reading.kind not in wanted.kinds:
            options = ["give q as a second file"] * (reading.kind == "M" and wanted is PROBLEM)
        ways.append(f"as {reading.how}" + f" ({', '.join(options)})" * bool(options))
    flags = " and ".join(f"--{name}" for name in Options._fields if f"{name}=" in "".join(ways))
    return ways, f"; the command takes {flags}" * bool(flags)


def _lack(kind: str, wanted: Wanted) -> str:
    if kind == "M" and wanted is PROBLEM:
        return "no q; if it is not truncated, give q as a second file"
    return "with a q of its own it takes no second file" if kind == "Mq" else wanted.words
