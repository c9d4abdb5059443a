"""The numbers of some of a file's sections, taken together."""

from collections.abc import Callable, Iterable, Iterator
from itertools import product, takewhile
from typing import Any

import numpy as np

from ..interface import M_ALONE, PROBLEM, Reading, ReadOptions, Wanted
from ..limits import FileFault
from . import headers, labels
from .cells import LABEL, SKIP, converted
from .commas import delimited
from .sections import Section

_MOST_STRAY = 3
"""The most sections of stray numbers, such as parameters, that are looked for at each end."""
_LEAST_SHARE = 0.2
"""Of numbers under no name. A smaller part of them would fit only by chance."""
_TOUCHING = "; fill any empty cell, or if fixed fields are blank or touch, give their --format"
_TRIPLES = "; triples i, j, value must list all of M, and q needs a title"


def first_that_reads(choices: Iterable[Any], read: Callable[..., Reading], *more: Any) -> Reading:
    """Try the choices in their order. If none can be read, the first one's fault is the cause."""
    faults = []
    for choice in choices:
        try:
            return read(choice, *more)
        except FileFault as fault:
            faults.append(FileFault(str(fault), fault.line))  # without the frames and their arrays
    raise faults[0]


def continued(first: Section, sections: list[Section]) -> list[Section]:
    """Return a section with those that may go on with it, as on new pages."""
    later = sections[sections.index(first) + 1 :]
    return [first, *takewhile(lambda section: section.role in ("", first.role), later)]


def trimmed(sections: list[Section]) -> list[list[Section]]:
    """Return the sections, then without some at their ends, as long as the main one is left."""
    if not (count := len(sections)):
        return []
    main = sections.index(max(sections, key=Section.weight))
    starts = {*range(min(main, _MOST_STRAY)), main}
    stops = {*range(count, max(main, count - _MOST_STRAY), -1), main + 1}
    ranges = sorted(product(starts, stops), key=lambda ends: (ends[0] - ends[1], -ends[0]))
    least = 0 if sections[main].role else sum(map(Section.size, sections)) * _LEAST_SHARE
    parts = (sections[start:stop] for start, stop in ranges)
    return [part for part in parts if sum(map(Section.size, part)) >= least]


def text_of(sections: list[Section], decimal: str | None, wanted: Wanted) -> tuple[str, str]:
    """Return their numbers, each on its own line of the file, and the decimal mark."""
    parts, last = [], 1
    for section in sections:
        parts.append(SKIP)
        for line, run in section.runs:
            parts += ["\n" * (line - last) or " ", run]
            last = line + run.count("\n")
    has_commas = any("," in title.text for title in sections[0].titles[-1:])
    return delimited("".join(parts), decimal, PROBLEM if has_commas else wanted)


class Block:
    def __init__(self, sections: list[Section], wanted: Wanted, options: ReadOptions) -> None:
        self.wanted, self.options, self.main = wanted, options, max(sections, key=Section.weight)
        self.headers = self.main.titles[:-3:-1]
        """The line above the numbers, and the one above that, in case the first gives units."""
        numbers = converted(*text_of(sections, options.decimal, wanted))
        self.records, self.spellings, self.lines = numbers
        if not len(self.spellings):
            raise FileFault("there are no numbers here", self.main.first)

    def choices(self) -> Iterator[labels.Data]:
        width = self.records.width()
        indices = max((headers.indices(title, width) for title in self.headers), default=0)
        return labels.choices(self.records, self.spellings, indices, self.main.in_panels)

    def column_roles(self, width: int) -> list[str]:
        found = (headers.column_roles(title, width) for title in self.headers if width)
        return next(filter(None, found), [])

    def misfit(self) -> FileFault:
        """Say why the numbers are not what is wanted."""
        choices, needs, last = list(self.choices()), self.wanted.words, int(self.lines[-1])
        if not choices:
            cause = "its labels do not number each row or element once; zeros must be listed too"
            return FileFault(cause, self.main.first)
        plain = (data for data in choices if data.rows > 1 or not (data.rows or data.sizes))
        if data := next((data for data in plain if data.records.width()), None):
            rows, width = len(data.records.lengths()), data.records.width()
            shape = f"{rows} by {width}" + " beside its labels" * bool(data.rows)
            hint = "; it may be truncated" * (rows < width - 1)
            hint += f"; {M_ALONE}" * (rows - width in (0, 1) and "|" in needs)
            hint += _TRIPLES * (width == 3 < rows - 1)
            return FileFault(f"the table ends here and is {shape}, but {needs}{hint}", last)
        starts = np.flatnonzero(self.records.breaks)
        lengths = np.add.reduceat(self.spellings != LABEL, starts, dtype=int)
        odd = np.flatnonzero(lengths != (usual := np.sort(lengths)[len(lengths) // 2]))
        if not 0 < len(odd) <= (len(lengths) + 1) // 3:
            cause = f"from here to line {last} there are {lengths.sum()} numbers in uneven records"
            return FileFault(f"{cause}, but {needs}{_TOUCHING}", self.main.first)
        line, length = int(self.lines[odd[-1]]), lengths[odd[-1]]
        is_touched = np.count_nonzero(self.spellings) == odd[-1] and not self.spellings[starts[-1]]
        is_cut = line == last and length < usual and not is_touched  # by the last row's number
        hint = "; the file may be truncated" if is_cut else _TOUCHING
        return FileFault(f"this row has {length} numbers where {usual} are expected{hint}", line)
