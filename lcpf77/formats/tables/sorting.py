"""Which of a printout's whole numbers are sizes or labels, and which are data."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..evidence import DECISIVE
from .sections import Printout, Record, Section
from .titles import counts, is_whole

_SIZE_LINES, _SIZES_IN_A_LINE = 3, 4
"""The most lines above M, and numbers in each, that are taken for sizes such as n."""

_PER_OTHER_SIZE = -4.0
"""For each number among those that is not n, and so is left unexplained."""


class Sorted(NamedTuple):
    """A printout, after one choice of which whole numbers are not data."""

    sections: list[Section]
    orders: frozenset[int]
    weight: float = 0.0
    typed: bool = False
    """Whether their spelling sets them apart. If not, only being n shows that one is a size."""


def sortings(printout: Printout) -> Iterator[Sorted]:
    if typed := _typed(printout):
        yield typed
    sections, orders = printout.sections, frozenset(printout.orders)
    weight = -DECISIVE * bool(typed)
    yield Sorted(_numbered(sections), orders, weight)
    yield Sorted(sections, orders, weight)
    for _ in range(_SIZE_LINES):
        if not sections:
            return
        first, *others = sections[0].records
        sizes = first.numbers
        if len(sizes) > _SIZES_IN_A_LINE or not first.is_whole:
            sizes, others = sizes[:1], [replace(first, numbers=sizes[1:]), *others]
        if first.label or not all(re.fullmatch(r"[1-9]\d{0,8}", size) for size in sizes):
            return
        others = [record for record in others if record.numbers]
        sections = [replace(sections[0], records=others)] * bool(others) + sections[1:]
        orders |= set(map(int, sizes))
        others_given = _PER_OTHER_SIZE * (len(orders) - 1)
        yield Sorted(_numbered(sections), orders, weight + others_given)
        yield Sorted(sections, orders, weight + others_given)


def _typed(printout: Printout) -> Sorted | None:
    """Set all whole numbers aside, if the program that wrote the others always prints a point."""
    numbers = [n for s in printout.sections for record in s.records for n in record.numbers]
    reals = [number for number in numbers if "." in number or not is_whole(number)]
    places = {len(number.partition(".")[2]) for number in reals[:1000]}
    padded = any(re.search(r"0$|\.$|e[+-]?0[01]$", number, re.I) for number in reals[:1000])
    if not reals or 3 * len(reals) < len(numbers) - 9 or not (padded or len(places) == 1):
        return None
    sections, orders, started = [], set(printout.orders), False
    for section in printout.sections:
        current, after_whole = replace(section, records=[]), False
        width = max((len(r.numbers) for r in section.records if not r.is_whole), default=0)
        for record in section.records:
            whole = [number for number in record.numbers if "." not in number and is_whole(number)]
            values = [n for n in record.numbers if not is_whole(n)] if whole else record.numbers
            if any(len(number) > 10 for number in whole):
                return None
            if not values:
                if len(whole) > 1 and (np.diff(list(map(int, whole))) == 1).all():
                    sections.append(current)
                    current = replace(section, records=[], panel=True)
                elif len(whole) == width > 1 and (started or width > 2):
                    return None  # it is a row like the others
                if not started:
                    orders |= set(map(int, whole))
                after_whole = started
                continue
            pairs = len(whole) > 1 and record.numbers[::2] == whole and len(whole) == len(values)
            if not pairs and (len(whole) > 2 or record.numbers[: len(whole)] != whole):
                return None
            started = True
            for part in [[value] for value in values] if pairs else [values]:
                own = (int(whole.pop(0)),) if pairs else tuple(map(int, whole))
                made = Record(record.line, part, record.label + own, record.fresh or after_whole)
                current.records.append(made)
            after_whole = False
        sections.append(current)
    sections = [section for section in sections if section.records]
    if sections[0].panel:
        orders = set(printout.orders)
    labelled = [record for section in sections for record in section.records if record.label]
    if labelled == sections[0].records[:1] and isinstance(n := labelled[0].label[0], int) and n > 1:
        labelled[0].label, orders = (), orders | {n}  # WRITE (6,*) N, M, Q
    return Sorted(sections, frozenset(orders), typed=True)


def _numbered(sections: list[Section]) -> list[Section]:
    """Take first cells for labels, in each section in which they count its lines."""

    def labelled(section: Section) -> Section:
        records = section.records
        firsts = [record.numbers[0] for record in records]
        if len(records) < 2 or min(len(r.numbers) for r in records) < 2 or not counts(firsts):
            return section
        made = [replace(r, numbers=r.numbers[1:], label=(int(r.numbers[0]),)) for r in records]
        return replace(section, records=made)

    made = list(map(labelled, sections))
    return made if any(new is not old for new, old in zip(made, sections)) else []
