"""What the caller says of a file, and what a reader found in it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

LAYOUTS = {
    "columns": "M by columns, then q",
    "rows": "M by rows, then q",
    "table": "[M | q]",
    "q-columns": "q, then M by columns",
    "q-rows": "q, then M by rows",
}


class ReadOptions(NamedTuple):
    decimal: str | None = None
    layout: str | None = None
    format: str | None = None
    exact: bool = False
    """Keep each number as the file gives it too, in `Reading.exact`."""


class Wanted(NamedTuple):
    kinds: tuple[str, ...]
    """"Mq" or "M" or both, or else the role of a vector."""
    words: str
    """Completes "the table is 2 by 5, but ..."."""
    n: int = 0
    """The length of a vector."""
    problem: Any = None
    """The problem that x is the answer to, in case a listing holds several."""

    @property
    def extra_columns(self) -> list[int]:
        """How many more columns than rows a table may have."""
        return [len(kind) - 1 for kind in self.kinds]

    @property
    def vector(self) -> str:
        return "" if self.kinds[0][0] == "M" else self.kinds[0]


PROBLEM = Wanted(("Mq",), "[M | q] is n by n + 1")
M_ALONE = "if it is M alone, give q as a second file"
MATRIX = Wanted(("M",), "M must be square")
EITHER = Wanted(("M", "Mq"), "it must be M or [M | q]")


def vector_of(role: str, n: int) -> Wanted:
    return Wanted((role,), f"{role} must have {n} elements", n)


@dataclass(frozen=True)
class Reading:
    parts: dict[str, Any]
    """Arrays by their roles. A lone array whose role is left to the caller has the role ""."""
    how: str
    """Completes "read as ..."."""
    doubt: str = ""
    """What to warn of."""
    spelled: Sequence[str] = ()
    """The text of a format that says what it holds, in which each number can be looked up."""
    exact: dict[str, Any] = field(default_factory=dict)
    """The parts again, if they were asked for, as arrays of decimal strings or of DFloat."""
    labels: dict[str, list[str]] = field(default_factory=dict)
    """The names along each axis that has any, such as "the rows of M"."""

    def noting(self, how: str = "", doubt: str = "") -> "Reading":
        """Return this reading with more words on how it was made. An earlier doubt stands."""
        words = ", ".join(filter(None, (self.how, how)))
        return replace(self, how=words, doubt=self.doubt or doubt)

    def joined(self, other: "Reading", how: str = "") -> "Reading":
        """Return this reading with the parts of another."""
        both = replace(
            self,
            parts=self.parts | other.parts,
            exact=self.exact | other.exact,
            labels=self.labels | other.labels,
        )
        return both.noting(how, other.doubt)

    def transposed(self) -> "Reading":
        parts = self.parts | {"M": self.parts["M"].T}
        exact = self.exact | {"M": self.exact["M"].T} if self.exact else {}
        return replace(self, parts=parts, exact=exact).noting("M transposed")
