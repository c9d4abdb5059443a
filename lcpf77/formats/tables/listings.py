"""A listing's problems, each with the answer that is printed after it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice
from typing import Any, NamedTuple

import numpy as np

from ...core.arrays import is_sparse
from ..interface import PROBLEM, Reading, ReadOptions, Wanted, vector_of
from ..limits import FileFault
from ..text import Page
from . import answers
from .problems import Found, problem
from .sections import Section
from .titles import ITERATE

_MOST_PAGES = 8
"""Untitled numbers in more sections than this are one long table, not a problem and the next."""
_FIRST_ROW = "first row"
"""The mark of ROW 1 or COLUMN 1, with which an M that has no title starts."""
_SMALLER = 4
"""Numbers that make no problem, and take so many times less room than the last, are its answer."""
_AS_PRINTED = 1e-3
"""Of the largest element: a listing that prints three digits gives its problem this closely."""


class Printed(NamedTuple):
    """One problem of a file. It has a reading, or else a fault."""

    line: int
    """Where it starts, or 0 if it is the only one."""
    reading: Reading | None
    answer: Reading | None
    fault: FileFault | None


def first_problem(
    everything: list[Section], page: Page, wanted: Wanted, options: ReadOptions
) -> Reading:
    first, *others = islice(_parts(everything, page, options), 2)
    reading = problem(first, page, wanted, options).reading
    if not others:
        return reading
    doubt = (
        f"it holds several problems, and the first was taken; the next is in line "
        f"{_start(others[0])}, and lcpf77 compare --each takes them all"
    )
    return replace(reading, doubt="; ".join(filter(None, (reading.doubt, doubt))))


def answer(everything: list[Section], page: Page, wanted: Wanted, options: ReadOptions) -> Reading:
    """Return the x that is printed with the wanted problem, or with the first."""
    parts = _parts(everything, page, options)
    first, *others = islice(parts, 2)
    if not others:
        return _answer_in(first, _found(first, page, options), wanted, options)

    nearest = None
    least = _AS_PRINTED
    for part in chain([first], others, parts):
        found = _found(part, page, options)
        distance = 0.0 if wanted.problem is None else _distance(found, wanted.problem)
        if distance < least:
            nearest = part, found
            least = distance
        if distance == 0:
            break
    if nearest is None:
        raise FileFault("it holds several problems, and none of them is the one that was given")
    return _answer_in(*nearest, wanted, options)


def printed_problems(
    everything: list[Section], page: Page, options: ReadOptions
) -> Iterator[Printed]:
    parts = _parts(everything, page, options)
    first, *others = islice(parts, 2)
    for part in chain([first], others, parts):
        line = _start(part) if others else 0
        try:
            found = problem(part, page, PROBLEM, options)
            x = _own_answer(part, found, options)
        except FileFault as fault:
            yield Printed(line, None, None, fault)
        else:
            yield Printed(line, found.reading, x, None)


def _own_answer(part: list[Section], found: Found, options: ReadOptions) -> Reading | None:
    """Return the x after a problem, or None if there is none. Unnamed numbers need not be one."""
    wanted = vector_of("x", len(found.reading.parts["M"]))
    rest = _after(part, found)
    try:
        return answers.answer_in(rest, wanted, options._replace(exact=True))
    except FileFault:
        if answers.is_named(rest, wanted.n):
            raise
        return None


def _answer_in(
    part: list[Section], found: Found | None, wanted: Wanted, options: ReadOptions
) -> Reading:
    """The numbers of a problem are never its answer. But x beside y can look like a problem."""
    sections = [section for section in part if section.runs]
    if found and len(found.reading.parts["M"]) == wanted.n:
        rest = _after(part, found)
        is_titled = any(section.role in ("M", "q") for section in found.used)
        if is_titled or wanted.n > 2 or answers.is_named(rest, wanted.n):
            sections = rest
    return answers.answer_in(sections, wanted, options)


def _after(part: list[Section], found: Found) -> list[Section]:
    """Return the sections that may hold the answer: those named x, and those after the problem."""
    start = min(section.first for section in found.used)
    rest = [section for section in part if section.runs and section not in found.used]
    shared = [one for one in found.used if one.title.is_header and "x" in one.title.roles[1:]]
    return shared + [section for section in rest if section.first > start or section.role == "x"]


def _found(part: list[Section], page: Page, options: ReadOptions) -> Found | None:
    """Return the problem that stands beside an answer, if there is one."""
    if all(section.role in ("x", "y", ITERATE) for section in part if section.runs):
        return None
    with suppress(FileFault):
        return problem(part, page, PROBLEM, options._replace(exact=False))
    return None


def _distance(found: Found | None, given: Any) -> float:
    """Return how far a printed problem is from a given one, relative to its largest elements."""
    if found is None or found.reading.parts["M"].shape != given.M.shape:
        return np.inf
    M = given.M.toarray() if is_sparse(given.M) else given.M
    pairs = ((found.reading.parts["M"], M), (found.reading.parts["q"], given.q))
    return max(float(abs(a - b).max() / (abs(b).max() or 1)) for a, b in pairs)


def _start(part: list[Section]) -> int:
    """Return the line at which a problem starts. One that shares its M starts with its q."""
    sections = [section for section in part if not section.is_shared and section.runs]
    titles = [title.line for title in sections[0].titles if title.is_plain or title.roles]
    return min([*titles, sections[0].first])


def _parts(everything: list[Section], page: Page, options: ReadOptions) -> Iterator[list[Section]]:
    """Yield the sections of each problem.

    The next problem starts where a heading, or the title of M or q, comes again after a whole one.
    A q that comes again with no M shares the M before it.
    """
    part: list[Section] = []
    seen: set[str] = set()
    shared: list[Section] = []
    for k, section in enumerate(everything):
        marks = _marks(section)
        if _FIRST_ROW in seen and "q" not in seen:
            marks.discard(_FIRST_ROW)  # a panel, or the rows of q
        is_again = bool(marks & seen) or (bool(shared) and section.role == "M")
        if section.has_indices and not any(one.has_indices for one in shared + part):
            is_again = False  # it changes an element of this problem
        if (
            is_again
            and section.runs
            and _is_whole(shared + part, everything[k : k + 4], page, options)
        ):
            yield shared + part
            matrix = [one for one in shared + part if one.role == "M"]
            shares = _shares_matrix(everything[k:], shared + part)
            shared = [replace(one, is_shared=True) for one in matrix] if shares else []
            part = []
            seen = set()
        part.append(section)
        seen |= marks
    yield shared + part


def _marks(section: Section) -> set[str]:
    """Return what a section has that each problem of a listing has only once."""
    marks = set()
    for title in section.titles:
        if title.is_continued:
            return set()
        if title.starts_problem and not title.roles:
            marks.add("heading")
        if title.order and not title.roles:
            marks.add("order")
        if title.is_plain and section.runs and title.line == section.first and not section.role:
            marks.add(_FIRST_ROW)
    title = section.title
    if title.role in ("M", "q") and not title.fault:
        marks.add(re.sub(r"[\W\d]+", " ", title.text.lower()).strip())
        if title.is_plain and (title.has_letter or title.role == "q"):
            marks.add(title.role)
    return marks


def _shares_matrix(rest: list[Section], before: list[Section]) -> bool:
    """Say whether the next q comes with no M of its own, where M came before q."""
    roles = [section.role for section in before if section.role in ("M", "q")]
    following = next((section.role for section in rest if section.role in ("M", "q")), "")
    return roles[:1] == ["M"] and following == "q"


def _is_whole(part: list[Section], ahead: list[Section], page: Page, options: ReadOptions) -> bool:
    """Say whether a problem has ended. A heading may as well start a new page within one."""
    roles = {section.role for section in part}
    if roles & {"M", "q"} and not any(section.role in ("M", "q") for section in ahead):
        return False  # a heading above the answer
    if roles & {"M", "q"} and roles & {"x", "y", ITERATE} - {part[0].role}:
        return True
    if roles >= {"M", "q"} and ahead[0].role == "M" and part[-1].role != "M":
        return True
    if ahead[0].role in ("x", "y", ITERATE):
        return False
    if "M" not in roles and _has_next_heading(part[0], ahead[0]):
        return True
    if "q" not in roles and len(part) > _MOST_PAGES:
        return False
    found = _found(part, page, options)
    if found is None or (len(found.used) == 1 and found.used[0].has_other_name):
        return False
    has_own_q = "q" in roles or len(found.used) > 1
    is_large = _SMALLER * ahead[0].size() > found.used[0].size()
    return has_own_q or is_large or _found(ahead[:1], page, options) is not None


def _has_next_heading(first: Section, later: Section) -> bool:
    """Say whether two sections have headings such as CASE 3 and CASE 4."""
    headings = []
    for section in (first, later):
        texts = [title.text for title in section.titles if title.starts_problem]
        headings.append(re.search(r"([A-Za-z]+)\D*(\d+)", "".join(texts)))
    ours, theirs = headings
    return bool(ours and theirs and ours[1] == theirs[1] and ours[2] != theirs[2])
