"""From numbers in the order in which a program wrote them, and its records, to M, q or x."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from math import isqrt
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array
from .evidence import DECISIVE, LAYOUTS, Reading, Usual, pattern

UNLIKELY = -12.0
"""For an arrangement that nothing in the file's form suggests, and only its numbers could."""

_COLUMNS, _ROWS, _TABLE = (f'layout="{layout}"' for layout in LAYOUTS)

_INTERLEAVED = -3.0
"""For [M | q] by rows in one stream. Most programs write M and then q."""

_CUT_TABLE = 4.0
"""For taking equal lines with no n and no title as part of a table, and not as a whole stream."""

_USUAL_FIELDS = range(4, 11)
"""How many numbers the usual formats put in a line."""

_NEARLY_ZERO = 1e-3
"""Of the largest element: even a rough answer has x or y below this in every row."""


class Records(NamedTuple):
    values: Array
    lengths: Sequence[int]
    marks: frozenset[int] = frozenset()
    """The places in `values` that follow a title, an empty line or a row's number."""
    orders: frozenset[int] = frozenset()
    """Whole numbers of which n is one, if the file gives any."""
    q_apart: bool = False
    """Whether a title sets the last n numbers apart as q."""
    wrapped: float = UNLIKELY
    """The weight that a record ends because its format is full, and not because a row ends."""
    printed: bool = True
    """What is printed goes by rows unless it says otherwise. An unformatted file may not."""


class _Breaks(Enum):
    """What the ends of the records show of n vectors of one length."""

    AGAINST = auto()
    NOTHING = auto()
    LINES = auto()
    """Each is one record."""
    SHOWN = auto()
    """Each is marked, or wraps and ends in a short record."""


def problems(records: Records, layout: str | None) -> Iterator[Reading]:
    """Yield each way in which the numbers can be M alone, or M and q."""
    n = isqrt(len(records.values))
    if not n or len(records.values) not in (n * n, n * n + n) or n not in (records.orders or {n}):
        return
    alone = len(records.values) == n * n
    found = list(_matrices(records, n, layout) if alone else _with_q(records, n, layout))
    yield from found
    bare = not (records.orders or records.marks - {0} or records.q_apart or layout)
    if found and bare and len(set(records.lengths)) == 1 and not any(r.usual for r in found):
        yield from [Reading({}, "a truncated table", _CUT_TABLE)] * records.printed


def _with_q(records: Records, n: int, layout: str | None) -> Iterator[Reading]:
    beside = _Breaks.AGAINST if records.q_apart else _breaks(records, n, n + 1)
    apart = records.q_apart or records.marks - {0} == {n * n} or not _is_wrapped(records.lengths)
    shown = beside is _Breaks.SHOWN or (beside is _Breaks.LINES and not apart)
    table = records.values.reshape(n, n + 1)
    whole = table_of(table, {"q": n}, None)
    stream, doubt = records.values[: n * n].reshape(n, n), ""
    if layout == "rows" and shown and pattern(table[:, :-1]) >= pattern(stream) + DECISIVE:
        # "By rows" may just describe a table, and surely does if no format wrapped these lines.
        layout = "table" if records.wrapped <= UNLIKELY else layout
        doubt = f"it was read as M by rows, then q, but it looks more like [M | q] ({_TABLE})"
    if layout == "table" or beside is _Breaks.SHOWN:
        yield from [table_of(table, {"q": n}, layout)] * (not records.q_apart)
        return
    if not layout and (shown or not (apart or records.marks - {0})):
        in_rows = records.printed and _breaks(records, n, n) is _Breaks.LINES
        weight = 0.0 if shown else _INTERLEAVED + _against_rows(records, n) * in_rows
        yield whole.seen("", weight, usual=Usual.YES.only_if(shown))
    found = [reading.seen("", doubt=doubt) for reading in _matrices(records, n, layout)]
    if shown and not layout:
        found = [reading.seen("", records.wrapped, usual=Usual.NO) for reading in found]
    if not found and (turned := _q_first(records, n)):
        found = [r.seen("but q first") for r in _matrices(turned, n, layout)]
    yield from found


def table_of(values: Array, named: dict[str, int], layout: str | None) -> Reading:
    """Return the reading of a table in which some columns are q or bounds, and the rest are M."""
    n, others = len(values), {role: values[:, k] for role, k in named.items()}
    if named == {"q": n}:
        M, how = values[:, :n], "[M | q]"
    else:
        M = np.delete(values, list(named.values()), axis=1)
        how = "M and " + ", ".join(f"{role} in column {k + 1}" for role, k in named.items())
    if layout == "columns":
        return Reading({"M": M.T, **others}, f"{how}, M transposed", 0.0, Usual.YES, (_COLUMNS,))
    return Reading({"M": M, **others}, how, 0.0, Usual.YES, (_TABLE,))


def vectors(records: Records, role: str, n: int) -> Iterator[Reading]:
    """Yield each way in which the numbers can be q or x. After x there may be y."""
    values = records.values
    if n not in (records.orders or {n}):
        return
    if len(values) == n:
        yield Reading({role: values}, f"a vector {role}")
    elif len(values) == 2 * n and role == "x" and n:
        ways = {}
        if n in np.cumsum(records.lengths):
            ways["x, then y"] = values[:n], values[n:]
        if not any(length % 2 for length in records.lengths):
            ways["x and y in pairs"] = values[::2], values[1::2]
        for how, (x, y) in ways.items():
            weight = complementary(x, y)
            doubt = f"it was read as {how}, although those are not complementary" * (not weight)
            yield Reading({"x": x}, how, weight, doubt=doubt)


def complementary(x: Array, y: Array) -> float:
    """Return the weight of x and y being a solution and its slack, as far as zeros show it."""
    small = [np.abs(v) <= _NEARLY_ZERO * np.abs(v).max(initial=0) for v in (x, y)]
    return DECISIVE if (small[0] | small[1]).all() else 0.0


def _matrices(records: Records, n: int, layout: str | None) -> Iterator[Reading]:
    """Yield the readings in which M comes whole, and then q if there is one."""
    breaks = _breaks(records, n, n)
    stop = int(np.searchsorted(np.cumsum(records.lengths), n * n)) + 1
    regular = _is_wrapped(records.lengths[:stop]) and sum(records.lengths[:stop]) == n * n
    if breaks is _Breaks.AGAINST and not (layout or regular or _is_wrapped(records.lengths)):
        return
    M, q = records.values[: n * n].reshape(n, n), records.values[n * n :]
    rest, then = ({"q": q}, ", then q") if len(q) else ({}, "")
    in_rows = records.printed and breaks in (_Breaks.LINES, _Breaks.SHOWN)
    if layout != "columns":
        how = f"M by rows{then}" if len(q) or not in_rows else "M alone"
        yield Reading({"M": M, **rest}, how, usual=Usual.YES.only_if(in_rows), options=(_ROWS,))
    if layout == "columns" or not (layout or (in_rows and breaks is _Breaks.SHOWN)):
        how = f"M by columns{then}"
        weight = _against_rows(records, n) if in_rows and not layout else 0.0
        yield Reading({"M": M.T, **rest}, how, weight, options=(_COLUMNS,))
    if in_rows and len(q) and not (layout or records.q_apart or n * n in records.marks):
        M, q = records.values[n:].reshape(n, n), records.values[:n]
        yield Reading({"M": M, "q": q}, "q, then M by rows", UNLIKELY)


def _against_rows(records: Records, n: int) -> float:
    """A line for each row is so much the custom that only a likely format casts doubt on it."""
    likely = records.wrapped >= 0 or (n in _USUAL_FIELDS and len(records.values) > n * n)
    return records.wrapped - DECISIVE * (not likely)


def _q_first(records: Records, n: int) -> Records | None:
    """Return the records with q moved to the end, if the first ones can hold it."""
    stop = int(np.searchsorted(np.cumsum(records.lengths), n)) + 1
    head, rest = list(records.lengths[:stop]), list(records.lengths[stop:])
    if sum(head) != n or records.q_apart:
        return None
    return Records(np.roll(records.values, -n), rest + head, q_apart=True, printed=records.printed)


def _breaks(records: Records, count: int, length: int) -> _Breaks:
    ends, stops = np.cumsum(records.lengths), length * np.arange(1, count + 1)
    if not np.isin(stops, ends).all():
        return _Breaks.AGAINST
    body = records.lengths[: int(np.searchsorted(ends, stops[-1])) + 1]
    if len(body) == count:
        return _Breaks.LINES
    marked = {mark for mark in records.marks if 0 < mark < stops[-1]} == set(stops[:-1].tolist())
    if marked or len(set(body)) == 1:
        return _Breaks.SHOWN if marked else _Breaks.NOTHING
    alike = list(body) == count * list(body[: len(body) // count])
    return _Breaks.SHOWN if alike else _Breaks.AGAINST


def _is_wrapped(lengths: Sequence[int]) -> bool:
    """Say whether one WRITE could give these records: all full, but perhaps the last."""
    return len(set(lengths[:-1])) <= 1 and lengths[-1] <= lengths[0]
