"""Which of a listing's sections are M and q, and which of their numbers are data."""

from collections.abc import Iterator
from math import isqrt

from ..interface import MATRIX, Reading, ReadOptions, Wanted, vector_of
from ..limits import FileFault
from . import titles
from .blocks import Block, continued, first_that_reads, trimmed
from .cells import LABEL
from .layouts import laid_out
from .sections import Section
from .titles import OTHER, Title
from .vectors import vector_in

_VECTORS = ("q", "lower", "upper")
_Choice = tuple[list[Section], Section | None]
"""The sections of M, and the first of q, or None if those of M hold it."""


def problem(everything: list[Section], text: str, wanted: Wanted, options: ReadOptions) -> Reading:
    """`text` has the lines as they were written."""
    sections = [section for section in everything if section.runs]
    named = {section.role: section for section in sections[::-1]}
    lettered = dict.fromkeys(s for s in sections if s.role == "M" and s.says("m(?!.*cont)"))
    first = next(iter(lettered), named.get("M"))  # a "matrix" need not be M
    pool = continued(first, sections) if first else _before_answer(sections)

    def read(choice: _Choice) -> Reading:
        own, q, used = *choice, set(choice[0])
        said = [t for s in everything for t in s.titles if s in used or _bears_on(t, s, own, first)]
        reading = _matrix(Block(own, MATRIX if q else wanted, options), said, text)
        for role in _VECTORS:
            if (start := q if role == "q" else named.get(role)) and role not in reading.parts:
                more, n = continued(start, sections), len(reading.parts["M"])
                used.update(more)
                choices = [*trimmed(more), [start]]
                found = first_that_reads(choices, vector_in, vector_of(role, n), options)
                reading.parts.update(found.parts)
                reading = reading.noting(f"{role} from line {start.first}", found.doubt)
        again = [s.first for s in sections if (s.role == "q" or s in lettered) and s not in used]
        doubt = "it may hold several problems, and the first was taken; another M or q is in line"
        return reading.noting(doubt=f"{doubt} {again[0]}" if again else "")

    return first_that_reads(_choices(pool, sections, named.get("q"), "Mq" in wanted.kinds), read)


def _before_answer(sections: list[Section]) -> list[Section]:
    """A heading such as "solution of problem 3" names no answer if little stands above it."""
    found = sections[:1]
    for section in sections[1:]:
        if section.role in ("x", "y") and section.size() < 2 * sum(map(Section.size, found)):
            break
        found += [section] * (section.role not in ("lower", "upper", OTHER))
    return found


def _choices(
    pool: list[Section], sections: list[Section], q: Section | None, with_q: bool
) -> Iterator[_Choice]:
    """A q without its name stands below M, or above it under a title such as LOAD VECTOR."""
    for own in trimmed([section for section in pool if section is not q]):
        start, stop = sections.index(own[0]), sections.index(own[-1]) + 1
        above = [s for s in sections[:start][-1:] if s.says(r"vector|loads?|constants?|[bf]", 1)]
        beside = [s for s in sections[stop : stop + 1] + above if with_q and not s.role]
        yield from ((own, one) for one in ([q] if q else [*beside, None]))
    yield from ((own, None) for own in trimmed(pool) if q in own)


def _bears_on(title: Title, section: Section, own: list[Section], first: Section | None) -> bool:
    """The title of another section counts if it is a heading, a note on M, or at the end."""
    if not title.roles:
        return title.line < own[0].first
    is_note = title.roles[0] == "M" and section.role not in ("M", OTHER)
    return is_note or section is first or not section.runs


def _matrix(block: Block, said: list[Title], text: str) -> Reading:
    """Return the first choice of labels that leaves M and q, or M alone, of the stated order."""
    fault, unknown = None, titles.doubt_of(said)
    stated = titles.orders([title for title in said if title.line <= block.main.first])
    of_m = [title for title in said if "M" in (title.roles or ["M"])]
    direction = titles.direction([] if block.options.layout else of_m)
    for data in block.choices():
        count, width = len(data.records.values), data.records.width()
        roles = block.column_roles(width)
        columns = {role: roles.index(role) for role in _VECTORS if roles.count(role) == 1}
        if "q" not in columns or count != width * (n := width - len(columns)):
            columns, n = {}, isqrt(count)
        is_answer = roles == ["x", "y"] and count > n * n  # as --output writes it
        fits = columns or (count / n - n in block.wanted.extra_columns and not is_answer)
        rows = (0, n, count / n) if LABEL in block.spellings else (0, n)  # q may be a named row
        if not fits or data.rows not in rows or n not in (data.sizes or [n]):
            continue
        if stated and n not in stated:
            order, line = next(iter(stated.items()))
            fault = fault or FileFault(f"it gives the order as {order}, but M is {n} by {n}", line)
        elif reading := laid_out(block, data, columns, text, direction):
            return reading.noting("with labelled rows" * bool(data.rows), unknown)
    raise fault or block.misfit()
