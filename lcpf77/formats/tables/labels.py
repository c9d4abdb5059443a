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
    sizes: tuple[int, ...] = ()
    """The whole numbers that are neither data nor labels. One of them must be n."""


def choices(records: Records, spellings: Any, indices: int, in_panels: bool) -> Iterator[Data]:
    """Yield the choices in their order. The caller takes the first that has the right count.

    `indices` is how many of the first columns a header names as indices.
    """
    top = int(records.lengths()[0])
    header, body = records.values[:top], records.part(top)
    is_index = _counts(header, (0,)) or np.array_equal(header, body.values[:: top + 1])
    if is_index and body.width() == top + 1:  # pandas leaves the corner above its index empty
        records, spellings, indices = body, spellings[top:], 1
    if indices == 1 and LABEL not in spellings:
        yield Data(records.without(records.breaks > 0), len(records.lengths()))
        return
    for spare in _spare(records, spellings):
        body, spelled, sizes = records.without(spare), spellings[~spare], records.values[spare]
        has_panels = in_panels or (_counts(sizes) and records.breaks[spare][1:].any())
        sizes = np.append(sizes, len(sizes)) if _counts(sizes, (0,)) else sizes
        for labels in _labels(body, spelled)[-1 if indices == 2 else 0 :]:
            if data := _placed(body, labels, has_panels):
                yield data._replace(sizes=tuple(map(int, sizes)))


def may_be_labels(records: Records, spellings: Any) -> bool:
    """Say whether the first row or column counts, and either far or in a spelling of its own."""
    for edge in (np.arange(len(spellings)) < records.lengths()[0], _first_column(records)):
        values, is_apart = records.values[edge], np.array_equal(edge, spellings == WHOLE)
        is_far = len(values) >= _SURE_COUNT and values[0] == 0
        if _counts(values) and (is_far or (is_apart and 1 < len(values) < len(edge))):
            return True
    return False


def _counts(values: Any, starts: tuple[int, ...] = (0, 1)) -> bool:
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
    starts, lengths = np.flatnonzero(records.breaks), records.lengths()
    goes_on = np.append(True, np.diff(records.values) == 1) | (records.breaks > 0)
    is_short = lengths <= (2 if records.width() else _MOST_SIZES)
    spare = is_short | np.logical_and.reduceat(goes_on, starts)
    spare &= np.logical_and.reduceat(spellings == WHOLE, starts)
    for top in range(1, min(_MOST_SIZES + 1, len(starts))):
        if spare[:top].all():
            yield np.arange(count) < starts[top]
    numbers = records.values[everywhere := np.repeat(spare, lengths)]
    if (
        spare[0]
        and not spare.all()
        and (_counts(numbers) or _counts(numbers[1:]) or not np.ptp(numbers))
    ):
        yield everywhere  # each panel has a header, or n stands before q too
    if lengths[0] > 1 and (len(starts) == 1 or WHOLE not in spellings[1:]):
        yield np.arange(count) == 0  # WRITE (6,*) N, M, Q


def _labels(records: Records, spellings: Any) -> list[Any]:
    """Return which numbers may be labels: all whole ones, the tagged, one column, or two."""
    options = [spellings != REAL] if REAL in spellings and WHOLE in spellings else []
    options.append(spellings == LABEL)
    width = records.width()
    first = (records.breaks > 0) & ((spellings == WHOLE) | (width == 2))
    if first[0]:
        options += [first, first & _first_column(records)]
        options += [first | np.roll(first, 1)] * (width == 3)
    return options


def _placed(records: Records, labels: Any, in_panels: bool) -> Data | None:
    """Return the data in the order of its labels, or None if those do not number it.

    A label is a row's number, or two are an element's indices. In a panel, a line's place is one.
    """
    if not (labels.any() or in_panels):
        return Data(records)
    if not labels.any():
        starts = np.flatnonzero(records.breaks)
        height = [*np.flatnonzero(records.breaks[starts] == SET_APART)[1:2], len(starts)][0]
        return _joined(records, starts, np.arange(len(starts)) % height)
    at = np.flatnonzero(labels & ~np.append(False, labels[:-1]))
    if labels[-1] or np.count_nonzero(labels) > len(at) + (paired := labels[at + 1]).sum():
        return None
    data, rows = records.without(labels), records.values[at]
    starts = at - np.cumsum(1 + paired) + 1 + paired
    if paired[0]:
        return _joined(data, starts, rows, np.where(paired, records.values[at + 1], np.inf))
    last = np.flatnonzero(rows == rows[0])[-1]
    is_column = len(at) - last == len(data.values) - starts[last]
    if not is_column and np.array_equal(rows[last:] - 1, starts[last:] - starts[last]):
        # A vector's lines are numbered by their first elements, as in 1, 6, 11.
        return _joined(data, starts[:last], rows[:last]) if last else Data(data, 1)
    return (
        _joined(data, starts, rows) if (is_column or not starts[0]) and not paired.any() else None
    )


def _joined(data: Records, starts: Any, rows: Any, columns: Any = None) -> Data | None:
    """A row that is named again goes on: in the next panel, or with its element of q."""
    if _counts(rows) and (columns is None or len(rows) == 1):
        return Data(data, len(rows), columns is not None)
    names, order = np.unique(rows), np.lexsort([rows] if columns is None else [columns, rows])
    n, sizes = len(names), np.diff(starts, append=len(data.values))
    is_q_first = sizes[0] == 1 < sizes[:-1].max(initial=1)
    if not _counts(names) or len(rows) % n or is_q_first or starts[0]:
        return None
    parts, sizes = len(rows) // n, sizes[order]
    if columns is None:
        is_whole = np.array_equal(rows, np.tile(names, parts))
    else:
        is_whole = np.array_equal(columns[order].reshape(n, -1)[:, :n], [names] * n)
    if not (is_whole and (sizes == np.tile(sizes[:parts], n))[:-1].all()):  # q may follow the last
        return None
    places = np.cumsum(sizes) - sizes
    taken = np.repeat((starts[order] - places).astype(np.int32), sizes)
    taken += np.arange(len(taken), dtype=np.int32)
    breaks = np.minimum(data.breaks[taken], NEW_RECORD)
    breaks[places[::parts]] = SET_APART
    return Data(Records(data.values[taken], breaks), n, columns is not None)
