"""The numbers of some of a file's sections, taken together."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from ..interface import M_ALONE, PROBLEM, ReadOptions, Wanted
from ..limits import FileFault
from . import headers, labels
from .cells import LABEL, SKIP, converted
from .commas import delimited
from .rows import COMMENT
from .sections import Section
from .titles import BOUNDS, Title

_MOST_STRAY = 3
"""The most sections of stray numbers, such as parameters, that are looked for at each end."""
_LEAST_FRACTION = 0.2
"""Of numbers under no name. A smaller part of them would fit only by chance."""
_TOUCHING = "; fill any empty cell, or if fixed fields are blank or touch, give their --format"
_TRIPLES = "; triples i, j, value must list all of M, and q needs a title"
_UNTITLED = "; numbers that are no part of the problem need a title"


def continued(first: Section, sections: list[Section]) -> list[Section]:
    """Return a section with those that may go on with it, as on new pages."""
    found = [first]
    for section in sections[sections.index(first) + 1 :]:
        if section.role not in ("", first.role) or (section.role and section.name):
            break
        if not section.has_other_name:
            found.append(section)
    return found


def trimmed(sections: list[Section]) -> list[list[Section]]:
    """Return the sections, then without some at their ends, as long as the main one is left."""
    if not sections:
        return []
    count = len(sections)
    main = sections.index(max(sections, key=Section.weight))
    starts = {*range(min(main, _MOST_STRAY)), main}
    stops = {*range(count, max(main, count - _MOST_STRAY), -1), main + 1}
    longest_first = sorted(product(starts, stops), key=lambda ends: (ends[0] - ends[1], -ends[0]))
    least = 0 if sections[main].role else size_of(sections) * _LEAST_FRACTION
    parts = (sections[start:stop] for start, stop in longest_first)
    return [part for part in parts if size_of(part) >= least]


def beginnings(sections: list[Section]) -> list[list[Section]]:
    """Return the sections, then without some at their end."""
    stops = range(len(sections), 0, -1)
    return [sections[:stop] for stop in stops if min(stop, len(sections) - stop) <= _MOST_STRAY]


def size_of(sections: list[Section]) -> int:
    return sum(map(Section.size, sections))


def _text_of(sections: list[Section]) -> str:
    """Return their numbers, in lines that are as far apart as in the file."""
    parts = []
    last = sections[0].first
    for section in sections:
        parts.append(SKIP)
        for line, run in section.runs:
            parts += ["\n" * (line - last) or " ", run]
            last = line + run.count("\n")
    return "".join(parts)


def _are_as_wide(one: Section, other: Section) -> bool:
    return len(one.first_cells()) == len(other.first_cells()) > 1


class Block:
    def __init__(self, sections: list[Section], wanted: Wanted, options: ReadOptions) -> None:
        self.sections = sections
        self.wanted = wanted
        self.options = options
        self.main = max(sections, key=Section.weight)
        top = sections[0]
        if top is not self.main and (self.main.role or not _are_as_wide(top, self.main)):
            top = self.main
        titles = [one for one in top.titles if one.is_header or not COMMENT.match(one.text)]
        self.headers = (titles or top.titles)[:-3:-1]
        """The line above the numbers, and the one above that, in case the first gives units."""
        roles = next(filter(any, map(headers.cell_roles, self.headers)), [wanted.vector])
        has_bounds = wanted.vector in BOUNDS or any(map(headers.names_bound, self.headers))
        has_commas = any(map(headers.has_commas, sections[0].titles[-1:]))
        skipped = sections[0].first - 1
        try:
            text, decimal = delimited(
                _text_of(sections), options.decimal, PROBLEM if has_commas else wanted, roles
            )
            numbers = converted(text, decimal, may_be_infinite=has_bounds, exact=options.exact)
        except FileFault as fault:
            raise FileFault(str(fault), fault.line and fault.line + skipped) from None
        self.records = numbers.records
        self.spellings = numbers.spellings
        self.lines = numbers.lines + skipped
        if not len(self.spellings):
            raise FileFault("there are no numbers here", self.main.first)

    def choices(self) -> Iterator[labels.Data]:
        """Yield each choice of which numbers are labels or sizes, in the order of preference."""
        width = self.records.width()
        indices = max((headers.index_columns(title, width) for title in self.headers), default=0)
        if self.header().text == '"","q"' and not self.wanted.vector:  # R's [M | q] of order 1
            indices = 0
        yield from labels.choices(self.records, self.spellings, indices, self.main.in_panels)
        if width and not indices and self.may_have_index():
            yield labels.without_index(self.records)

    def may_have_index(self) -> bool:
        """Say whether whole numbers rise under a first name such as "year", or under none."""
        if not self.headers:
            return False
        width = self.records.width()
        first = self.records.values[:: width or 1]
        rises = (np.diff(first) > 0).all() and not (first % 1).any() and LABEL not in self.spellings
        stands_out = any(headers.first_stands_out(one, width) for one in self.headers)
        return bool(rises) and (stands_out or headers.lacks_first_name(self.header(), width))

    def column_roles(self, width: int) -> list[str]:
        found = (headers.column_roles(title, width) for title in self.headers if width)
        return next(filter(None, found), [])

    def row_names(self, data: labels.Data) -> list[str]:
        return list(data.row_names) or [name for one in self.sections for name in one.names]

    def column_names(self, width: int) -> list[str]:
        names = headers.names_of(self.header(), width)
        return names if len(names) == width > 1 else []

    def header(self) -> Title:
        return self.headers[0] if self.headers else Title()

    def misfit(self) -> FileFault:
        """Say why the numbers are not what is wanted."""
        choices = list(self.choices())
        if not choices:
            cause = "its labels do not number each row or element once; zeros must be listed too"
            return FileFault(cause, self.main.first)
        for data in choices:
            if data.records.width() and (data.rows > 1 or not (data.rows or data.spare)):
                return self._wrong_shape(data)
        return self._ragged()

    def _wrong_shape(self, data: labels.Data) -> FileFault:
        rows = len(data.records.lengths())
        width = data.records.width()
        needs = self.wanted.words
        cause = f"the table ends here and is {rows} by {width}"
        if data.rows:
            cause += " beside its labels"
        cause += f", but {needs}"
        if "q" in self.column_roles(width)[:-1] and not self.wanted.vector:
            cause += "; beside M and q, a column must be named lower or upper"
        elif rows < width - 1 and not self.wanted.vector:
            cause += "; it may be truncated"
        if rows - width in (0, 1) and "|" in needs:
            cause += f"; {M_ALONE}"
        if width == 3 < rows - 1 and not self.wanted.vector:
            cause += _TRIPLES
        if rows > width + 1 and not self.wanted.vector:
            cause += _UNTITLED
        return FileFault(cause, int(self.lines[-1]))

    def _ragged(self) -> FileFault:
        last = int(self.lines[-1])
        starts = np.flatnonzero(self.records.breaks)
        lengths = np.add.reduceat(self.spellings != LABEL, starts, dtype=int)
        usual = np.sort(lengths)[len(lengths) // 2]
        odd = np.flatnonzero(lengths != usual)
        if not 0 < len(odd) <= (len(lengths) + 1) // 3:
            cause = f"from here to line {last} there are {lengths.sum()} numbers in uneven records"
            return FileFault(f"{cause}, but {self.wanted.words}{_TOUCHING}", self.main.first)
        if list(odd) == [0] and lengths[0] == 1 and len(lengths) > usual + 2:
            cause = f"{len(lengths) - 1} rows of {usual} numbers follow, but {self.wanted.words}"
            return FileFault(cause + _UNTITLED, int(self.lines[0]))

        line = int(self.lines[odd[-1]])
        length = lengths[odd[-1]]
        is_touched = np.count_nonzero(self.spellings) == odd[-1] and not self.spellings[starts[-1]]
        is_cut = line == last and length < usual and not is_touched  # by the last row's number
        hint = "; the file may be truncated" if is_cut else _TOUCHING
        return FileFault(f"this row has {length} numbers where {usual} are expected{hint}", line)
