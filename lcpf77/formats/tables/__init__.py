"""Numbers in text that does not declare its format.

1. `lines` splits the text into numbers and words.
2. `kinds` says what each line is, and `titles` what a line of words means.
3. `sections` sorts the numbers under their titles, and `listings` the sections into problems.
4. `problems`, `vectors` and `answers` choose the sections that are wanted. `cells` converts their
   numbers, `labels` sets row numbers aside, and `layouts` decides the order of the rest.
5. `accounts` checks that every number found its use.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, starmap
from typing import NamedTuple

from ...core.arrays import Array
from ..interface import Reading, ReadOptions, Wanted
from ..limits import FileFault, first_that_reads
from ..text import Page
from . import formatted, listings
from .panels import side_by_side
from .printing import MAY_BE_CONTROL, without_carriage_control
from .sections import Section, sections_of
from .vectors import vector

_REAL = re.compile(r"\d[.,]\d")
_ONE_NUMBER = re.compile(r"\s*\S+\s*")


class _View(NamedTuple):
    sections: list[Section]
    how: str
    doubt: str


def parse(text: str, wanted: Wanted, options: ReadOptions) -> Reading:
    def read(view: _View) -> Reading:
        if wanted.vector == "x":
            found = listings.answer(view.sections, Page(text), wanted, options)
        elif wanted.vector:
            found = vector(view.sections, wanted, options)
        else:
            found = listings.first_problem(view.sections, Page(text), wanted, options)
        return found.noting(view.how, view.doubt)

    role = wanted.vector or "M"
    if options.format is not None and wanted.vector:
        # The file of q or x may be in another format than that of M.
        with suppress(FileFault):
            found = first_that_reads(_views(text, options.format, role), read)
            if not found.doubt:
                return found
        return first_that_reads(_views(text, None, role), read)
    return first_that_reads(_views(text, options.format, role), read)


def printed_problems(text: str, options: ReadOptions) -> Iterator[listings.Printed]:
    """Yield each problem that a text holds, with its answer."""
    first = None
    for view in _views(text, options.format, "M"):
        found = listings.printed_problems(view.sections, Page(text), options)
        printed = next(found)
        if printed.fault and not printed.line:
            first = first or printed
            continue
        for one in chain([printed], found):
            yield one._replace(reading=one.reading and one.reading.noting(view.how, view.doubt))
        return
    assert first
    yield first


def _views(text: str, form: str | None, role: str) -> Iterator[_View]:
    """Yield the ways to take a text, the likeliest first. Most texts have one."""
    how = "" if form is None else f"by the format {form}"

    def sorted_out(cut: str, doubt: str) -> list[_View]:
        sections = sections_of(cut, role, comments_part=role == "x")
        if not sections[0].runs:
            why = " in rows: a row may have words only before its numbers"
            raise FileFault("the file holds no numbers" + why * bool(_REAL.search(cut)), 1)
        views = [_View(sections, how, doubt)]
        if any(section.has_comments for section in sections):
            views.append(_View(sections_of(cut, role, comments_part=True), how, doubt))
        return views

    if form is not None:
        yield from chain.from_iterable(starmap(sorted_out, formatted.cuts(text, form)))
        return
    bare, doubt = without_carriage_control(text)
    has_control = bare is not text
    views = sorted_out(side_by_side(bare), doubt)
    del bare  # it is as large as the file
    yield from views
    runs = [run for section in views[0].sections for _, run in section.runs]
    if has_control and len(runs) == 1 and _ONE_NUMBER.fullmatch(runs[0]):
        yield from sorted_out(text, MAY_BE_CONTROL)  # "0  -4.5" may be a problem of order 1


def dump(table: Array, delimiter: str, header: tuple[str, ...] = ()) -> Iterator[bytes]:
    if header:
        yield (delimiter.join(header) + "\n").encode()
    for row in table:
        yield (delimiter.join(map(repr, row.tolist())) + "\n").encode()
