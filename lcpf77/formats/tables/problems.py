"""Which sections of a text are M, q and the bounds, and which of their numbers are data."""

from collections.abc import Iterator
from dataclasses import replace
from math import isqrt
from typing import NamedTuple

from ..interface import MATRIX, Reading, ReadOptions, Wanted, vector_of
from ..limits import FileFault, first_that_reads
from ..text import Page
from . import accounts, headers, prose
from .blocks import Block, continued, size_of, trimmed
from .cells import LABEL
from .labels import Data
from .layouts import Direction, laid_out
from .sections import Section
from .titles import BOUNDS, ITERATE, OTHER, VECTOR, Title
from .vectors import named_vector, require_no_fault, with_bounds

_VECTORS = ("q", *BOUNDS)
_ASIDE = ("x", "y", OTHER)
_FAR_MORE = 5
"""Numbers in a sentence are the problem only if they take so many times the room of any others."""
_MOST_NAMES = 8
"""Of arrays with other names, or below q, only so many are tried as M."""
_MOST_LINES = 20
"""``A = 1 2`` above more than so many times its own text is a parameter, and no first row."""


class Found(NamedTuple):
    reading: Reading
    used: list[Section]
    """The sections that hold the problem, those of M first."""


class _Choice(NamedTuple):
    matrix: list[Section]
    q: Section | None
    """None if the sections of M hold q too."""


def problem(everything: list[Section], page: Page, wanted: Wanted, options: ReadOptions) -> Found:
    """Read the one problem that these sections hold.

    Words at the top such as "upper bounds for the flows" fit the grammar of titles, but may be
    meant for the whole file. They are prose if the numbers below them are M, or cannot be what
    they name.
    """
    top = next((one for one in everything if one.runs and not one.is_named_in_line), None)
    if top is None or not top.role or (top.title.is_plain and top.role in ("M", *_VECTORS)):
        return _as_titled(everything, page, wanted, options)

    def as_titled() -> Found:
        return _as_titled(everything, page, wanted, options)

    def as_prose() -> Found:
        titles = [_as_prose(title) for title in top.titles]
        plain = [title for title in titles if title.roles]
        untitled = replace(top, titles=titles, title=plain[-1] if plain else Title())
        sections = [untitled if section is top else section for section in everything]
        found = _as_titled(sections, page, wanted, options)
        is_size = all(map(str.isdecimal, top.first_cells()))
        if untitled not in found.used and top.role in _VECTORS and not is_size:
            raise FileFault(f"the numbers under {top.title} do not fit M", top.first)
        return Found(found.reading, [top if one is untitled else one for one in found.used])

    is_main = top.size() >= max(one.size() for one in everything if not one.has_other_name)
    is_main |= top.first_cells()[:2] in (["0", "1"], ["1", "2"])  # the numbers of its columns
    is_prose_first = is_main and top.role != "M" and not any(one.role == "M" for one in everything)
    ways = [as_prose, as_titled] if is_prose_first else [as_titled, as_prose]
    return first_that_reads(ways, lambda read: read())


def _as_prose(title: Title) -> Title:
    if title.is_plain and title.role in ("M", "q", ""):
        return title
    return replace(title, roles=(), is_plain=False)


def _as_titled(
    everything: list[Section], page: Page, wanted: Wanted, options: ReadOptions
) -> Found:
    sections = [section for section in everything if section.runs]
    named_m = _best_named(sections, "M")
    named_q = _best_named(sections, "q")
    pool = continued(named_m, sections) if named_m else _before_answer(sections)

    def read(choice: _Choice) -> Found:
        said = _said_of_m(everything, choice.matrix, named_m)
        block = Block(choice.matrix, MATRIX if choice.q else wanted, options)
        reading = _matrix(block, said, page)
        n = len(reading.parts["M"])
        used = list(choice.matrix)
        if choice.q and "q" not in reading.parts:
            rest = [section for section in sections if section not in used]
            vector, own = named_vector(choice.q, rest, vector_of("q", n), options)
            reading = reading.joined(vector, f"q from line {choice.q.first}")
            reading = reading.noting(doubt=_doubt_of_name(choice.q))
            used += own
        reading, used = with_bounds(reading, sections, used, n, options)
        _require_no_later_change(everything, used)
        reading = reading.noting(doubt=accounts.doubt_of_unused(everything, used, n))
        return Found(reading.noting(doubt=_doubt_of_another(sections, used, n)), used)

    choices = list(_choices(pool, sections, named_q, "Mq" in wanted.kinds))
    if not choices:
        raise FileFault("it has no M: its titles name other things", sections[0].first)
    return first_that_reads(choices, read)


def _best_named(sections: list[Section], role: str) -> Section | None:
    """Prefer M to INVERSE OF M, and to a MATRIX, which need not be M. Else take the first."""
    named = [section for section in sections if section.role == role]
    if role == "q":
        named += [one for one in sections if one.title.is_header and "q" in one.title.roles]

    def rank(section: Section) -> tuple[bool, bool]:
        title = section.title
        return bool(title.fault), role == "M" and (not title.has_letter or title.is_continued)

    best = min(named, key=rank, default=None)
    return named[0] if best and best.title.is_continued else best


def _before_answer(sections: list[Section]) -> list[Section]:
    """Return the sections that may be M, where none is named so.

    A heading such as "solution of problem 3" names no answer if little stands above it.
    """
    others = [one for one in sections if not (one.is_named_in_line and one.role in _ASIDE)]
    sections = others or sections
    found = sections[:1]
    for section in sections[1:]:
        if section.role in ("x", "y", ITERATE) and section.size() < 2 * size_of(found):
            break
        is_vector = section.role in (OTHER, VECTOR, *BOUNDS)
        if not is_vector or section.size() > 2 * size_of(found):
            found.append(section)
    return found


def _choices(
    pool: list[Section], sections: list[Section], named_q: Section | None, with_q: bool
) -> Iterator[_Choice]:
    """A q without its name stands below M, or above it under a title such as LOAD VECTOR."""
    q_and_more = continued(named_q, sections)[1:] if named_q else []
    for own in _blocks([section for section in pool if section is not named_q]):
        if named_q:
            yield _Choice(own, named_q)
            continue
        start = sections.index(own[0])
        stop = sections.index(own[-1]) + 1
        near = [one for one in sections[stop:] + sections[:start][::-1] if one.role == VECTOR]
        below = [one for one in sections[stop : stop + 1] if not one.role]
        vectors = near[:1] + below if with_q else []
        yield from (_Choice(own, one) for one in vectors if not one.has_other_name)
        yield _Choice(own, None)
        yield from (_Choice(own, one) for one in vectors if one.has_other_name)

    # The title of q may stand above q and M together, or above the last panel of [M | q].
    for section in q_and_more[:_MOST_NAMES]:
        if section not in pool:
            yield _Choice([section], named_q)
    for own in _blocks(pool):
        if named_q is own[0] or (named_q is own[-1] and all(one.has_labels() for one in own)):
            yield _Choice(own, None)


def _blocks(pool: list[Section]) -> list[list[Section]]:
    """Return the runs of sections that may be M, the likeliest first.

    Numbers after a name of their own join no others, except the bare lines that go on with them.
    """
    plain = trimmed([section for section in pool if not section.has_other_name])
    largest = max(map(size_of, plain), default=0)
    total = size_of(pool)
    likely = []
    unlikely = []
    for own in _named_runs(pool):
        first = own[0]
        is_name = first.name.endswith(("=", ":")) or " " not in first.name
        is_larger = first.size() > largest * (1 if is_name else _FAR_MORE)
        starts_rows = len(own) > 1 and first.name.endswith("=")
        if is_larger or (starts_rows and first.size() * _MOST_LINES > size_of(own)):
            likely.append(own)
        elif _FAR_MORE * size_of(own) > total:
            unlikely.append(own)
    likely = sorted(likely, key=size_of, reverse=True)[:_MOST_NAMES]
    return likely[:1] + plain + likely[1:] + unlikely


def _named_runs(pool: list[Section]) -> Iterator[list[Section]]:
    """Yield each section that has another name: with the bare lines below it, and then alone."""
    for section, following in zip(pool, [*pool[1:], Section()]):
        if not section.has_other_name:
            continue
        if following.runs and not (following.titles or following.name):
            yield [section, following]
        yield [section]


def _said_of_m(
    everything: list[Section], own: list[Section], named_m: Section | None
) -> list[Title]:
    """Return the words above M or among its rows, and any note on M elsewhere."""
    said = []
    for section in everything:
        for title in section.titles:
            if section in own or section is named_m:
                bears = True
            elif title.roles:
                bears = title.role == "M" and (section.role != "M" or not section.runs)
            else:
                bears = title.line < own[0].first and not title.fault
            if bears:
                said.append(title)
    return said


def _matrix(block: Block, said: list[Title], page: Page) -> Reading:
    """Return the first choice of labels that leaves M and q, or M alone, of the stated order."""
    require_no_fault([title for title in said if title.role in ("M", "q", VECTOR, "")])
    stated = {title.order: title.line for title in said if 0 < title.line <= block.main.first}
    stated.pop(0, None)
    of_m = [title for title in said if "M" in (title.roles or ["M"])]
    direction = _direction(of_m, block)

    fault = None
    for data in block.choices():
        columns, n = _shape(block, data)
        if not n:
            continue
        if stated and n not in stated:
            order, line = next(iter(stated.items()))
            fault = fault or FileFault(f"it gives the order as {order}, but M is {n} by {n}", line)
            continue
        reading = laid_out(block, data, columns, page, direction)
        if reading is None:
            continue
        reading = replace(reading, labels=_labels(block, data, columns, n))
        reading = reading.noting("with labelled rows" if data.rows else "")
        reading = reading.noting(doubt=accounts.doubt_of_spare_lines(data, n))
        reading = reading.noting(doubt=accounts.doubt_of_whole_numbers(block, data))
        reading = reading.noting(doubt=prose.doubt_of_numbers(said))
        if block.options.layout or direction != Direction():
            return reading
        return reading.noting(doubt=prose.doubt_of_layout(of_m))
    raise fault or block.misfit()


def _direction(titles: list[Title], block: Block) -> Direction:
    """The caller's layout outranks every title, though not the ' after an array in brackets."""
    is_primed = any(title.transposed and not title.text for title in titles)
    if block.options.layout:
        return Direction("", is_primed)
    ways = {title.way: title for title in titles if title.way}
    if len(ways) > 1:
        cause = (
            f"{ways['rows']} and {ways['columns']} leave it unclear whether M goes by rows or by "
            'columns; give layout="rows" or layout="columns" (--layout)'
        )
        raise FileFault(cause, ways["columns"].line)
    transposed = any(title.transposed for title in titles)
    if block.records.width() == 3 and headers.lists_column_first(block.header()):
        transposed = not transposed
    return Direction("".join(ways), transposed)


def _shape(block: Block, data: Data) -> tuple[dict[str, int], int]:
    """Return the columns that a header names as q or a bound, and n. If nothing fits, n is 0."""
    count = len(data.records.values)
    width = data.records.width()
    roles = block.column_roles(width)
    columns = {role: roles.index(role) for role in _VECTORS if roles.count(role) == 1}
    bounds = set(BOUNDS) & set(columns)
    if bounds and "q" not in columns and count == width * (width - len(columns) - 1):
        columns["q"] = max(set(range(width)) - set(columns.values()))
    n = width - len(columns)
    if not columns or count != width * n:
        if "q" in columns and data.rows == width and "Mq" in block.wanted.kinds == ("Mq",):
            return {}, 0
        if bounds and "q" in columns:
            return {}, 0
        columns = {}
        n = isqrt(count)
        is_answer = roles == ["x", "y"] and count > n * n  # as --output writes it
        if count / n - n not in block.wanted.extra_columns or is_answer:
            return {}, 0
    q_is_named_row = LABEL in block.spellings and data.rows * n == count
    if data.rows not in (0, n) and not q_is_named_row:
        return {}, 0
    return columns, n if accounts.spare_lines_fit(data, n) else 0


def _labels(block: Block, data: Data, columns: dict[str, int], n: int) -> dict[str, list[str]]:
    width = data.records.width()
    names = list(data.column_names) or headers.names_of(block.header(), width)[-width:]
    if len(names) == width:
        names = [name for k, name in enumerate(names) if k not in columns.values()]
    return {"the rows of M": block.row_names(data)[:n], "the columns of M": names[:n]}


def _require_no_later_change(everything: list[Section], used: list[Section]) -> None:
    """Refuse ``q = -q``, and ``M(1,2) = 7`` after all of M."""
    for section in everything:
        if section.has_indices and section.role in ("M", "q") and section not in used:
            cause = f"it changes a part of {section.role}; write each number once, as it is meant"
            raise FileFault(cause, section.first)
        idle = [title for title in section.titles if title is not section.title or not section.runs]
        require_no_fault([title for title in idle if title.role == "q" and section not in used])


def _doubt_of_name(q: Section) -> str:
    if q.has_other_name:
        return f"nothing is named q, so {q.titles[-1]} in line {q.first} was taken for it"
    return ""


def _doubt_of_another(sections: list[Section], used: list[Section], n: int) -> str:
    for section in sections:
        title = section.title
        is_named = title.role == "q" or (title.role == "M" and title.has_letter)
        if (
            is_named
            and not title.fault
            and section not in used
            and section.first_cells() != [str(n)]
        ):
            return f"another M or q, in line {section.first}, was passed over"
    return ""
