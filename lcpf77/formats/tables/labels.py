"""Telling sizes and labels from data, and putting the data in the order of its labels."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..records import NEW_RECORD, SET_APART, Records
from .cells import LABEL, REAL, WHOLE

_MOST_SIZES = 4
"""The most lines above the data that can give sizes such as n, and the most numbers in each."""
_SURE_COUNT = 4
"""Data seldom counts 0, 1, 2, 3. It may well count less far."""


class Data(NamedTuple):
    """The numbers that are left under one choice of which are sizes and labels."""

    records: Records
    rows: int = 0
    """How many rows have a label."""
    has_indices: bool = False
    spare: tuple[tuple[int, ...], ...] = ()
    """The lines of whole numbers that are neither data nor labels of rows."""
    is_set_off: bool = False
    """Every number of the data has a point, unlike those."""
    row_names: tuple[str, ...] = ()
    column_names: tuple[str, ...] = ()


def choices(records: Records, spellings: Any, indices: int, in_panels: bool) -> Iterator[Data]:
    """Yield the choices in their order. The caller takes the first that has the right count.

    `indices` is how many of the first columns a header names as indices.
    """
    top = int(records.lengths()[0])
    header = records.values[:top]
    body = records.part(top)
    if body.width() == top + 1 and _is_pandas_header(header, body):
        if spellings[top] != LABEL:
            yield without_index(body)._replace(column_names=_names(header))
            return
        records = body
        spellings = spellings[top:]
    if indices == 1 and LABEL not in spellings:
        yield without_index(records)
        return
    for spare in _spare(records, spellings):
        body = records.without(spare)
        spelled = spellings[~spare]
        lines = _lines(records, spare)
        has_panels = in_panels or (len(lines) > 1 and counts(records.values[spare]))
        options = _labels(body, spelled)
        for labels in options[-1:] if indices == 2 else options:
            data = _placed(body, labels, has_panels)
            if data:
                is_set_off = bool(lines) and WHOLE not in spelled[~labels]
                yield data._replace(spare=lines, is_set_off=is_set_off)


def without_index(records: Records) -> Data:
    """Take the first number of each record for its name."""
    index = records.breaks > 0
    names = _names(records.values[index])
    return Data(records.without(index), len(names), row_names=names)


def numbers_columns(values: Any) -> bool:
    """Say whether numbers count from 0 or 1. pandas starts again at 0 for a column that it adds."""
    return counts(values) or (counts(values[:-1], (0,)) and values[-1] == 0)


def _is_pandas_header(header: Any, body: Records) -> bool:
    """pandas leaves the corner above its index empty, so the header is one number short."""
    index = body.values[:: len(header) + 1]
    if header[0] == 0 and numbers_columns(header):
        return True
    return set(header[: len(index)]) == set(index) and len(header) - len(index) in (0, 1)


def _names(values: Any) -> tuple[str, ...]:
    return tuple(f"{value:.15g}" for value in values)


def _lines(records: Records, chosen: Any) -> tuple[tuple[int, ...], ...]:
    if not chosen.any():
        return ()
    starts = np.flatnonzero(records.breaks[chosen])[1:]
    return tuple(tuple(map(int, line)) for line in np.split(records.values[chosen], starts))


def may_be_labels(records: Records, spellings: Any) -> bool:
    """Say whether the first row or column counts, and either far or in a spelling of its own."""
    first_row = np.arange(len(spellings)) < records.lengths()[0]
    for edge in (first_row, _first_column(records)):
        values = records.values[edge]
        is_apart = np.array_equal(edge, spellings == WHOLE) and 1 < len(values) < len(edge)
        is_far = len(values) >= _SURE_COUNT and values[0] == 0
        if counts(values) and (is_far or is_apart):
            return True
    return False


def counts(values: Any, starts: tuple[int, ...] = (0, 1)) -> bool:
    return len(values) > 0 and values[0] in starts and bool((np.diff(values) == 1).all())


def _first_column(records: Records) -> Any:
    """A shorter line goes on with the row above it."""
    lengths = records.lengths()
    return (records.breaks > 0) & np.repeat(lengths == lengths[0], lengths)


def _spare(records: Records, spellings: Any) -> Iterator[Any]:
    """Yield which numbers may be sizes, or may number the columns. The first choice is none."""
    count = len(spellings)
    yield np.zeros(count, bool)
    if spellings[0] != WHOLE or (count == 4 and REAL not in spellings):  # it is M of order 2
        return
    spellings = np.where(np.isinf(records.values), REAL, spellings)  # a bound is no size

    # A spare line holds only whole numbers, which are few, or rise.
    starts = np.flatnonzero(records.breaks)
    lengths = records.lengths()
    rises = np.append(True, np.diff(records.values) > 0) | (records.breaks > 0)
    is_short = lengths <= (2 if records.width() else _MOST_SIZES)
    spare = is_short | np.logical_and.reduceat(rises, starts)
    spare[0] |= numbers_columns(records.values[: lengths[0]])
    spare &= np.logical_and.reduceat(spellings == WHOLE, starts)
    for top in range(1, min(_MOST_SIZES + 1, len(starts))):
        if spare[:top].all():
            yield np.arange(count) < starts[top]

    if spare[0] and not spare.all():
        everywhere = np.repeat(spare, lengths)
        numbers = records.values[everywhere]
        if counts(numbers) or counts(numbers[1:]) or not np.ptp(numbers):
            yield everywhere  # each panel has a header, or n stands before q too
    if (
        lengths[0] > 1
        and spellings[0] == WHOLE
        and (len(starts) == 1 or WHOLE not in spellings[1:])
    ):
        yield np.arange(count) == 0  # WRITE (6,*) N, M, Q


def _labels(records: Records, spellings: Any) -> list[Any]:
    """Return which numbers may be labels: all whole ones, the tagged, one column, or two."""
    options = []
    if REAL in spellings and WHOLE in spellings:
        options.append(spellings != REAL)
    options.append(spellings == LABEL)
    width = records.width()
    first = (records.breaks > 0) & ((spellings == WHOLE) | (width == 2))
    if first[0]:
        options += [first, first & _first_column(records)]
        if width == 3:
            options.append(first | np.roll(first, 1))
    return options


def _placed(records: Records, labels: Any, in_panels: bool) -> Data | None:
    """Return the data in the order of its labels, or None if those do not number it.

    A label is a row's number, or two are an element's indices. In a panel, a line's place is one.
    """
    if not labels.any():
        return _from_panels(records) if in_panels else Data(records)
    at = np.flatnonzero(labels & ~np.append(False, labels[:-1]))
    if labels[-1]:
        return None
    paired = labels[at + 1]
    if np.count_nonzero(labels) > len(at) + paired.sum():
        return None

    data = records.without(labels)
    rows = records.values[at]
    starts = at - np.cumsum(1 + paired) + 1 + paired
    if paired[0]:
        return _joined(data, starts, rows, np.where(paired, records.values[at + 1], np.inf))
    last = np.flatnonzero(rows == rows[0])[-1]
    is_column = len(at) - last == len(data.values) - starts[last]
    if not is_column and np.array_equal(rows[last:] - 1, starts[last:] - starts[last]):
        # A vector's lines are numbered by their first elements, as in 1, 6, 11.
        return _joined(data, starts[:last], rows[:last]) if last else Data(data, 1)
    if paired.any() or (starts[0] and not is_column):
        return None
    return _joined(data, starts, rows)


def _from_panels(records: Records) -> Data | None:
    """The first panel ends at an empty line or a heading, and the others are as tall."""
    starts = np.flatnonzero(records.breaks)
    tops = np.flatnonzero(records.breaks[starts] == SET_APART)
    height = tops[1] if len(tops) > 1 else len(starts)
    return _joined(records, starts, np.arange(len(starts)) % height)


def _without_pages(data: Records, starts: Any) -> Records:
    """Labels say where rows start, so a heading or an empty line within one parts nothing."""
    if len(starts) < 2 or starts[0]:
        return data
    breaks = data.breaks.copy()
    rows = breaks[: starts[-1] + starts[1]]  # q may follow
    np.minimum(rows, NEW_RECORD, out=rows)
    breaks[starts] = data.breaks[starts]
    return data._replace(breaks=breaks)


def _joined(data: Records, starts: Any, rows: Any, columns: Any = None) -> Data | None:
    """A row that is named again goes on: in the next panel, or with its element of q."""
    has_indices = columns is not None
    if counts(rows) and (not has_indices or len(rows) == 1):
        return Data(_without_pages(data, starts), len(rows), has_indices)
    names = np.unique(rows)
    n = len(names)
    sizes = np.diff(starts, append=len(data.values))
    is_q_first = sizes[0] == 1 < sizes[:-1].max(initial=1)
    if not counts(names) or len(rows) % n or is_q_first or starts[0]:
        return None

    order = np.lexsort([columns, rows] if has_indices else [rows])
    parts = len(rows) // n
    sizes = sizes[order]
    if has_indices:
        is_whole = np.array_equal(columns[order].reshape(n, -1)[:, :n], [names] * n)
    else:
        is_whole = np.array_equal(rows, np.tile(names, parts))
    are_even = (sizes == np.tile(sizes[:parts], n))[:-1].all()  # q may follow the last row
    if not (is_whole and are_even):
        return None

    places = np.cumsum(sizes) - sizes
    taken = np.repeat((starts[order] - places).astype(np.int32), sizes)
    taken += np.arange(len(taken), dtype=np.int32)
    breaks = np.minimum(data.breaks[taken], NEW_RECORD)
    breaks[places[::parts]] = SET_APART
    return Data(data.taken(taken, breaks), n, has_indices)
