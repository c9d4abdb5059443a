"""Which of a listing's sections is the final x."""

import re
from dataclasses import replace

import numpy as np

from ..interface import Reading, ReadOptions, Wanted
from ..limits import FileFault, first_that_reads
from .blocks import Block, beginnings, continued
from .cells import TAG
from .sections import Section
from .titles import ITERATE, VECTOR
from .vectors import candidates, scattered, vector_in, where

_INDEX = re.compile(rf"{TAG}(\d+)")


def is_named(sections: list[Section], n: int) -> bool:
    """Say whether a title, a header or a basis says that an answer is among these sections."""
    return any(_names_x(section) for section in sections) or bool(_slack_basis(sections, n))


def answer_in(sections: list[Section], wanted: Wanted, options: ReadOptions) -> Reading:
    """Return x. Of several vectors named x, the last is the answer."""
    named = [section for section in sections if _names_x(section)]
    named = [section for section in named if _is_at(section, "final")] or named
    named = [section for section in named if not _is_at(section, "exact")] or named

    def read(own: list[Section]) -> Reading:
        return _noted(vector_in(own, wanted, options), own, named)

    if not named:
        slacks = _slack_basis(sections, wanted.n)
        if slacks:
            return _basis(slacks, wanted, options).noting(where(slacks[0], "x"))
        choices = candidates([one for one in sections if one.role in ("", VECTOR)])
        if not choices:
            cause = "it has no x: its titles name other things, or only an initial x"
            raise FileFault(cause, sections[0].first if sections else None)
        return first_that_reads(choices, read)

    last = named[-1]
    if last.has_elements:
        own = _one_basis(last, sections)
        indices = _indices([section for section in own if section.role == "x"])
        if sorted(indices) != list(range(wanted.n)):  # unless all of x is counted from 0
            return _noted(_basis(own, wanted, options), own, named)
    return first_that_reads([[last], *beginnings(continued(last, sections)), named], read)


def _noted(reading: Reading, own: list[Section], named: list[Section]) -> Reading:
    place = where(own[0], "x")
    if any(section not in own for section in named):
        doubt = f"it holds {len(named)} vectors named x, and took the one {place}"
        return reading.noting(place, doubt)
    return reading.noting(place)


def _names_x(section: Section) -> bool:
    """An iterate without a name is x, and a header may name x after y or q."""
    return "x" in section.title.roles or section.role == ITERATE


def _is_at(section: Section, stage: str) -> bool:
    return any(title.stage == stage for title in [*section.titles[-3:], section.title])


def _indices(sections: list[Section]) -> list[int]:
    runs = (run for section in sections for _, run in section.runs)
    return [int(index) for run in runs for index in _INDEX.findall(run)]


def _one_basis(last: Section, sections: list[Section]) -> list[Section]:
    """Return the lists of Z(i) and W(i) that make one basis with the `last` list of Z(i).

    Those under one heading belong together. So do those on other pages, until an index repeats.
    """
    pages: dict[int, list[Section]] = {}
    for section in sections:
        if section.has_elements and section.role in ("x", "y"):
            pages.setdefault(section.heading, []).append(section)
    own = pages[last.heading]
    if len([section for section in own if section.role == "x"]) > 1:  # it starts again
        return [last]
    earlier = [page for heading, page in pages.items() if heading < last.heading]
    later = [page for heading, page in pages.items() if heading > last.heading]
    for others in (earlier[::-1], later):
        for page in others:
            if set(_indices(page)) & set(_indices(own)):
                break
            own = own + page
    return sorted(own, key=lambda section: section.first)


def _slack_basis(sections: list[Section], n: int) -> list[Section]:
    """Return the list of W(i) if it is a whole basis, so that x is 0."""
    slacks = [section for section in sections if section.has_elements and section.role == "y"]
    return slacks[-1:] if sorted(_indices(slacks[-1:])) == list(range(1, n + 1)) else []


def _basis(sections: list[Section], wanted: Wanted, options: ReadOptions) -> Reading:
    """Return x from lines such as ``Z(3) = 1.0`` and ``W(2) = 6.0``. The rest of it is 0."""
    n = wanted.n
    own = [section for section in sections if section.role == "x"]
    if not own:
        return Reading(
            {"x": np.zeros(n)}, "a basis of slacks", exact={"x": np.full(n, "0", object)}
        )

    records = Block(own, wanted, options).records
    index = np.array(_indices(own))
    if len(records.values) != 2 * len(index):
        raise FileFault("each element of x needs one index and one value", own[0].first)
    if len(set(index)) < len(index):
        raise FileFault("an element of x is given twice", own[0].first)
    is_inside = (index >= 1) & (index <= n)
    for k in np.flatnonzero(~is_inside & (records.values[1::2] != 0))[:1]:
        cause = (
            f"element {index[k]} of x is not zero, but the problem has elements 1 to {n}; "
            "if it is Lemke's artificial variable, the basis is no solution"
        )
        raise FileFault(cause, own[0].first)

    places = index[is_inside] - 1
    how = "a vector x" if len(places) == n else "a basis, with the rest of x zero"
    reading = records.reading(
        how, lambda values: {"x": scattered(values[1::2][is_inside], places, n)}
    )
    is_basis = len(own) < len(sections) or any(one.name.lower() == "z" for one in own)
    if len(places) == n or is_basis or own[0].title.omits_zeros:
        return reading
    doubt = f"it gives only {len(places)} of the {n} elements of x, and the rest were taken as zero"
    return replace(reading, doubt=doubt)
