"""Which of a text's sections are q or a bound, and which of their numbers are data."""

from dataclasses import replace

import numpy as np

from ..interface import Reading, ReadOptions, Wanted, vector_of
from ..limits import FileFault, first_that_reads
from ..records import x_beside_y
from . import accounts, prose
from .blocks import Block, beginnings, continued, trimmed
from .cells import LABEL, REAL, WHOLE
from .labels import Data
from .sections import Section
from .titles import BOUNDS, VECTOR, Title


def vector(everything: list[Section], wanted: Wanted, options: ReadOptions) -> Reading:
    """Return the q or the bound that a file holds, with any bounds beside q."""
    role = wanted.vector
    sections = [section for section in everything if section.runs]
    named = [section for section in sections if role in section.title.roles]
    unnamed = [section for section in sections if section.role in ("", VECTOR)]
    if named:
        reading, used = named_vector(named[0], sections, wanted, options)
    else:
        alone = [section for section in sections if not section.has_other_name]
        if len(alone) == 1 and not (alone[0].role in BOUNDS and alone[0].title.is_plain):
            titles = [replace(title, roles=()) for title in alone[0].titles]
            untitled = replace(alone[0], titles=titles, title=Title())
            everything = [untitled if section is alone[0] else section for section in everything]
            sections = [section for section in everything if section.runs]
            unnamed = [section for section in sections if not section.role]
        if not unnamed:
            raise FileFault(f"it has no {role}: its titles name other things", sections[0].first)
        reading, used = first_that_reads(candidates(unnamed), _read, wanted, options)

    reading = reading.noting(where(used[0], role))
    if role == "q":
        reading, used = with_bounds(reading, sections, used, wanted.n, options)
    others = [section for section in named if section not in used]
    if others:
        doubt = f"it holds {len(named)} vectors named {role}, and took the first"
        return reading.noting(doubt=doubt)
    return reading.noting(doubt=accounts.doubt_of_unused(everything, used, wanted.n))


def candidates(unnamed: list[Section]) -> list[list[Section]]:
    """Return the runs of sections that may be a vector. Numbers after a name stand alone."""
    found = trimmed([section for section in unnamed if not section.name])
    for section, following in zip(unnamed, [*unnamed[1:], Section()]):
        if section.name:
            goes_on = following.runs and not following.titles
            found += [[section, following], [section]] if goes_on else [[section]]
    return found


def where(section: Section, role: str) -> str:
    titles = [title for title in section.titles if role in title.roles] or section.titles
    under = f", under {titles[-1]}" if titles and titles[-1].text else ""
    return f"from line {section.first}{under}"


def named_vector(
    start: Section, sections: list[Section], wanted: Wanted, options: ReadOptions
) -> tuple[Reading, list[Section]]:
    """Read the vector that starts in one section, and say which sections it took."""
    return first_that_reads(beginnings(continued(start, sections)), _read, wanted, options)


def with_bounds(
    reading: Reading, sections: list[Section], used: list[Section], n: int, options: ReadOptions
) -> tuple[Reading, list[Section]]:
    """Add the bounds that have titles, or columns, of their own."""
    for role in BOUNDS:
        named = [section for section in sections if role in section.title.roles]
        if named and role not in reading.parts:
            bound, own = named_vector(named[0], sections, vector_of(role, n), options)
            reading = reading.joined(bound, f"{role} from line {named[0].first}")
            used = used + own
    return reading, used


def require_no_fault(titles: list[Title]) -> None:
    for title in titles:
        if title.fault:
            raise FileFault(f"{title} {title.fault}", title.line)


def _read(
    sections: list[Section], wanted: Wanted, options: ReadOptions
) -> tuple[Reading, list[Section]]:
    return vector_in(sections, wanted, options), sections


def vector_in(sections: list[Section], wanted: Wanted, options: ReadOptions) -> Reading:
    """Return the vector that these sections hold. Beside x there may be y."""
    role = wanted.vector
    said = [title for section in sections for title in section.titles]
    said = [title for title in said if title.role in (role, VECTOR, "")]
    require_no_fault(said)
    block = Block(sections, wanted, options)
    reading = _one_bound(block) or _without_zeros(block) or _whole(block)
    return reading if role == "x" else reading.noting(doubt=prose.doubt_of_numbers(said))


def _one_bound(block: Block) -> Reading | None:
    """As in ``lower = -1``, one number bounds every variable."""
    role = block.wanted.vector
    if role not in BOUNDS or len(block.records.values) != 1:
        return None
    if not (block.main.name or block.main.title.is_plain):
        return None
    return block.records.reading(role, lambda values: {role: values.repeat(block.wanted.n)})


def _whole(block: Block) -> Reading:
    role = block.wanted.vector
    n = block.wanted.n
    both = None
    for data in block.choices():
        values = data.records.values
        width = data.records.width()
        is_all_reals = len(values) == np.count_nonzero(block.spellings == REAL)
        if data.rows not in (0, 1, n) or not (accounts.spare_lines_fit(data, n) or is_all_reals):
            continue
        is_order = is_all_reals and (role == "x" or data.spare == ((n,),))
        if block.main.name and (data.spare or _is_first_a_guess(block, data)) and not is_order:
            continue  # the numbers after a name are all its own
        roles = block.column_roles(width) if len(values) == n * width else []
        if len(values) == n and (values.any() or not both):  # y is 0 where x is 1, 2, 3
            return _column(block, data, slice(None), f"a vector {role}")
        if roles.count(role) == 1:
            column = slice(roles.index(role), None, width)
            return _column(block, data, column, f"the column named {role}")
        if len(values) == 2 * n and role == "x" and role not in roles:
            both = both or data
    if both is None:
        raise block.misfit()
    return x_beside_y(both.records, y_first=block.main.role == "y")


def _is_first_a_guess(block: Block, data: Data) -> bool:
    """Say whether a 1 was taken to number the line, though it is spelled as the elements are."""
    is_guess = (
        data.rows == 1 < block.wanted.n
        and len(block.spellings) == block.wanted.n + 1
        and not data.row_names
    )
    return is_guess and block.spellings[0] == WHOLE and WHOLE in block.spellings[1:]


def _column(block: Block, data: Data, places: slice, how: str) -> Reading:
    role = block.wanted.vector
    reading = data.records.reading(how, lambda values: {role: values[places]})
    names = block.row_names(data)
    if len(names) != block.wanted.n:
        names = block.column_names(block.wanted.n)
    reading = replace(reading, labels={f"the rows of {role}": names})
    if _is_first_a_guess(block, data):
        return reading.noting(doubt="it has too many numbers, so the first was taken for a label")
    if role == "x":
        return reading
    reading = reading.noting(doubt=accounts.doubt_of_spare_lines(data, block.wanted.n))
    return reading.noting(doubt=accounts.doubt_of_whole_numbers(block, data))


def _without_zeros(block: Block) -> Reading | None:
    """Read a list of indices and values that leaves out the zeros, if its title says so."""
    role = block.wanted.vector
    n = block.wanted.n
    records = block.records
    spellings = block.spellings
    if len(spellings) % 2 or REAL in spellings[::2] or LABEL in spellings[1::2]:
        return None
    index = records.values[::2]
    if len(set(index)) < len(index) or index.min() < 0 or index.max() > n:
        return None
    is_said = any(title.omits_zeros for title in [*block.main.titles[-3:], block.main.title])
    if is_said and index.min() > 0:
        places = index.astype(int) - 1
        return records.reading(
            f"the nonzero elements of {role}",
            lambda values: {role: scattered(values[1::2], places, n)},
        )
    is_list = (spellings[1::2] == REAL).all() and records.width() == 2 and len(index) > 1
    if len(index) < n and (is_said or is_list):
        cause = f"it numbers only {len(index)} of {n} elements; if the others are zero"
        raise FileFault(f"{cause}, count from 1 and put NONZERO in the title", block.main.first)
    return None


def scattered(values: np.ndarray, places: np.ndarray, n: int) -> np.ndarray:
    """Return n numbers, or n decimal strings, which are zero but at these places."""
    whole = np.full(n, "0" if values.dtype == object else 0, values.dtype)
    whole[places] = values
    return whole
