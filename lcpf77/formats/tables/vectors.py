"""Which of a listing's sections is q, or the final x."""

import re
from dataclasses import replace

import numpy as np

from ..interface import Reading, ReadOptions, Wanted
from ..limits import FileFault
from ..records import x_beside_y
from . import titles
from .blocks import Block, continued, first_that_reads, text_of, trimmed
from .cells import LABEL, REAL, TAG
from .sections import Section

_ITERATE = r"final|(?:iter\w*|step|sweep|cycle)\W*\d+|\d+ (?:iter\w*|steps|sweeps|cycles)"


def vector(everything: list[Section], wanted: Wanted, options: ReadOptions) -> Reading:
    """Return the one vector that is wanted. Of several named x, the last is the answer."""
    role, is_x = wanted.vector, wanted.vector == "x"
    sections = [section for section in everything if section.runs]
    unnamed = [s for s in sections if not s.role or (len(sections) == 1 and not is_x)]
    named = [section for section in sections if _names(section, role)]
    named = [s for s in named if s.says("final|converged")] or named
    named = [s for s in named if not s.says("exact|true|known|expected|reference")] or named
    if not (named or unnamed):
        cause = f"it has no {role}: its titles name other things, or only an initial {role}"
        raise FileFault(cause, sections[0].first)

    def read(own: list[Section]) -> Reading:
        heads = [title for title in own[0].titles if role in title.roles] or own[0].titles
        where = f"from line {own[0].first}" + "".join(f", under {title}" for title in heads[-1:])
        several = f"it holds {len(named)} vectors named {role}, and took the one {where}"
        return vector_in(own, wanted, options).noting(where, several * (len(named) > len(own)))

    if named:
        more = continued(named[-is_x], sections)
        return first_that_reads([more[:1], *trimmed(more), named], read)
    return first_that_reads(trimmed(unnamed), read)


def _names(section: Section, role: str) -> bool:
    """An iterate without a name is x, and a header may name x after y or q."""
    if not section.role:
        return role == "x" and section.says(_ITERATE, 1)
    return section.role == role or (section.role in ("y", "q") and role in section.titles[-1].roles)


def vector_in(sections: list[Section], wanted: Wanted, options: ReadOptions) -> Reading:
    """Return the vector that these sections hold. Beside x there may be y."""
    block, role = Block(sections, wanted, options), wanted.vector
    doubt = titles.doubt_of([t for s in sections for t in s.titles if role in (t.roles or [role])])
    found = _scattered(block, role, wanted.n) or _whole(block, role, wanted.n)
    if role != "x":
        return found.noting(doubt=doubt)
    text, _ = text_of(sections, options.decimal, wanted)
    return replace(found, spelled=[re.sub(rf"{TAG}\d+", "", text)])


def _whole(block: Block, role: str, n: int) -> Reading:
    both = None
    for data in block.choices():
        values, width = data.records.values, data.records.width()
        names = block.column_roles(width) if len(values) == n * width else []
        is_sized = n in (data.sizes or [n]) or len(values) == np.sum(block.spellings == REAL)
        if not is_sized or data.rows not in (0, 1, n):
            continue
        if len(values) == n and (values.any() or not both):  # y is 0 where x is 1, 2, 3
            return Reading({role: values}, f"a vector {role}")
        if names.count(role) == 1:
            return Reading({role: values[names.index(role) :: width]}, f"the column named {role}")
        if len(values) == 2 * n and role == "x" and role not in names:
            both = both or data
    if both is None:
        raise block.misfit()
    return x_beside_y(both.records, y_first=block.main.role == "y")


def _scattered(block: Block, role: str, n: int) -> Reading | None:
    """Read a list of indices and values that leaves out the zeros, if its title says so."""
    values, spellings = block.records.values, block.spellings
    index, said, x = values[::2], block.main.says(r"non.?zero\w*|positive|basi[cs]"), np.zeros(n)
    paired = len(values) % 2 == 0 and REAL not in spellings[::2] and LABEL not in spellings[1::2]
    if not (paired and len(set(index)) == len(index) < n and 0 <= index.min() <= index.max() <= n):
        return None
    if said and index.min() > 0:
        x[index.astype(int) - 1] = values[1::2]
        return Reading({role: x}, f"the nonzero elements of {role}")
    if said or ((spellings[1::2] == REAL).all() and block.records.width() == 2 and len(index) > 1):
        cause = f"it numbers only {len(index)} of {n} elements; if the others are zero"
        raise FileFault(f"{cause}, count from 1 and put NONZERO in the title", block.main.first)
    return None
