"""From the places where a program's records end, to the order of M and q, or of x and y."""

from collections.abc import Callable
from math import isqrt
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Array
from .interface import LAYOUTS, Reading
from .limits import FileFault

NEW_RECORD = 1
"""A record's end stands before the number."""
SET_APART = 2
"""So does a title, a label or an empty line."""

_CORNER = 50
"""So many rows and columns show what kind of matrix it is."""
_NEARLY_ZERO = 1e-3
"""Of the largest element: even a rough answer has x or y below this in every row."""


class Records(NamedTuple):
    values: Array
    breaks: Any
    """For each value 0, NEW_RECORD or SET_APART."""
    exact: Any = None
    """Each value as the file gives it, if that was asked for."""

    def taken(self, places: Any, breaks: Any) -> "Records":
        exact = None if self.exact is None else self.exact[places]
        return Records(self.values[places], breaks, exact)

    def part(self, start: int, stop: int | None = None) -> "Records":
        return self.taken(slice(start, stop), self.breaks[start:stop])

    def without(self, labels: Any) -> "Records":
        if not labels.any():
            return self
        breaks = self.breaks.copy()
        breaks[1:][labels[:-1]] = SET_APART
        return self.taken(~labels, breaks[~labels])

    def reading(self, how: str, parts_of: Callable[[Any], dict[str, Any]]) -> Reading:
        """Arrange the values, and their exact forms in the same way."""
        exact = {} if self.exact is None else parts_of(self.exact)
        return Reading(parts_of(self.values), how, exact=exact)

    def sets_apart(self, n: int) -> bool:
        """Say whether the first n values are set apart, as the next n are not."""
        return bool(self.breaks[n] == SET_APART != self.breaks[2 * n])

    def lengths(self) -> Any:
        starts = (self.breaks > 0).nonzero()[0]
        return np.concatenate([starts[1:], [len(self.values)]])[: len(starts)] - starts

    def width(self) -> int:
        """Return the length of every record, or 0 if they differ."""
        lengths = self.lengths()
        return int(lengths[0]) if len(lengths) and (lengths == lengths[0]).all() else 0

    def has_rows(self, width: int) -> bool:
        """Say whether each row is one record, or is set apart, or wraps into a shorter record."""
        rows = self.breaks.reshape(-1, width)
        starts = rows[:, 0]
        inside = rows[:, 1:]
        if not starts.all() or not inside.any():
            return bool(starts.all())
        if (starts == SET_APART).all() and inside.max() < SET_APART:
            return True
        return bool(((inside > 0) == (inside[0] > 0)).all()) and not self.width()

    def is_wrapped(self) -> bool:
        """Say whether one WRITE could give these records: all full, but perhaps the last."""
        lengths = self.lengths()
        return bool(self.breaks[0] and (lengths[:-1] == lengths.max()).all())


def layouts_shown(records: Records, by_rows: bool = True) -> list[str]:
    """Return the layouts that the records allow. What is printed goes `by_rows` where it can."""
    n = isqrt(len(records.values))
    streams = ["columns", "rows"]
    rows = ["rows"] if by_rows else streams
    if len(records.values) == n * n:
        if records.has_rows(n):
            return rows
        return streams if records.is_wrapped() else []
    if records.has_rows(n + 1):
        return ["table"]

    before_q = records.part(0, n * n)
    after_q = records.part(n)
    if records.breaks[n * n] and before_q.has_rows(n):
        return rows
    if after_q.has_rows(n):
        return [f"q-{layout}" for layout in rows]
    if records.is_wrapped():
        return streams if records.breaks[n * n] == SET_APART else [*streams, "table"]
    if records.breaks[n * n] and before_q.is_wrapped():
        return streams
    return ["q-columns", "q-rows"] if after_q.is_wrapped() else []


def arranged(records: Records, layout: str) -> Reading:
    """Return M and q, or M alone if there are just n * n values."""
    n = isqrt(len(records.values))
    way = "columns" if layout.endswith("columns") else "rows"

    def square(values: Any) -> Any:
        return values.reshape(n, n, order="F" if way == "columns" else "C")

    if len(records.values) == n * n:
        return records.reading(f"M by {way}", lambda values: {"M": square(values)})
    if layout.endswith("table"):
        return table_of(records, n + 1, {"q": n if layout == "table" else 0})
    if layout.startswith("q-"):
        return records.reading(LAYOUTS[layout], lambda v: {"M": square(v[n:]), "q": v[:n]})
    return records.reading(LAYOUTS[layout], lambda v: {"M": square(v[:-n]), "q": v[-n:]})


def table_of(records: Records, width: int, columns: dict[str, int]) -> Reading:
    """Return the reading of a table in which some columns are q or bounds, and the rest are M."""
    is_usual = columns == {"q": width - 1}

    def parts_of(values: Any) -> dict[str, Any]:
        table = values.reshape(-1, width)
        M = table[:, :-1] if is_usual else np.delete(table, list(columns.values()), axis=1)
        return {"M": M} | {role: table[:, k] for role, k in columns.items()}

    places = ", ".join(f"{role} in column {k + 1}" for role, k in columns.items())
    return records.reading(LAYOUTS["table"] if is_usual else f"M and {places}", parts_of)


def settled(records: Records, layouts: list[str]) -> Reading:
    """Return the one reading that is left. A tie is broken with a doubt, or else refused."""
    first, *others = (arranged(records, layout).parts["M"] for layout in layouts)
    if others and np.array_equal(first, others[0]):
        layouts = layouts[1:]  # M by columns is M by rows
    if len(layouts) == 1:
        return arranged(records, layouts[0])

    layout = favoured(records, layouts, len(first))
    if not layout:
        cause = f"it is ambiguous: {ways(records, layouts)}"
        if len(layouts) == 2 and layouts[-1] == "table":
            cause += "; or it is a truncated table"
        raise FileFault(cause)
    reading = arranged(records, layout)
    why = "is symmetric" if _is_symmetric(reading.parts["M"]) else "has a dominant diagonal"
    doubt = f"it was read as {reading.how}, only because M then {why}; {ways(records, layouts)}"
    return reading.noting(doubt=doubt)


def favoured(records: Records, layouts: list[str], order: int = _CORNER) -> str:
    """Return the one layout in which M is symmetric, or else has a dominant diagonal, or ""."""
    for test in (_is_symmetric, _is_dominant):
        left = [way for way in layouts if test(arranged(records, way).parts["M"][:order, :order])]
        if len(left) == 1:
            return left[0]
    return ""


def ways(records: Records, layouts: list[str]) -> str:
    each = (f'as {arranged(records, layout).how} (layout="{layout}")' for layout in layouts)
    return f"it can be read {' or '.join(each)}; the command takes --layout"


def _is_symmetric(M: Array) -> bool:
    """But for signs, as the matrix of a linear or quadratic program is."""
    return bool((np.abs(M) == np.abs(M.T)).all())


def _is_dominant(M: Array) -> bool:
    """Say whether each diagonal element is positive and the largest of its row."""
    return bool((np.abs(M) < M.diagonal()[:, None]).sum() == M.size - len(M))


def x_beside_y(records: Records, y_first: bool = False) -> Reading:
    """Return x from 2n numbers: the columns x and y, or else all of x and then y."""
    values = records.values
    n = len(values) // 2
    in_pairs = "x and y in pairs"
    places = {
        in_pairs: (slice(0, None, 2), slice(1, None, 2)),
        "x, then y": (slice(0, n), slice(n, None)),
    }
    shown = [way for way, width in zip(places, (2, n)) if records.has_rows(width)]
    possible = [not records.breaks[1::2].any(), records.breaks[n]]
    allowed = shown or [way for way, fits in zip(places, possible) if fits]
    sound = [way for way in allowed if complementary(*(values[one] for one in places[way]))]
    if not (sound or shown or len(allowed) == 1):
        raise FileFault(f"it holds {2 * n} numbers and does not show which {n} are x; name x and y")

    way = (sound or allowed)[0]
    reading = records.reading(way, lambda numbers: {"x": numbers[places[way][y_first]]})
    if way == in_pairs and records.width() == 2:
        return reading
    if not sound:
        return reading.noting(doubt=f"it was read as {way}, although those are not complementary")
    if len(allowed) > 1:
        return reading.noting(doubt=f"it was read as {way}, which only its numbers suggest")
    return reading


def complementary(x: Array, y: Array) -> bool:
    small = [np.abs(v) <= _NEARLY_ZERO * np.abs(v).max(initial=0) for v in (x, y)]
    return bool((small[0] | small[1]).all())
