"""Siconos's .dat files: plain and mixed problems, with dense or block storage."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, takewhile
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.problem import DENSIFY_LIMIT
from . import compressed, tables
from .limits import BYTES_PER_UNKNOWN, BYTES_PER_WORD, FileFault, require_room
from .spelling import finite, plain, quickly, repeated
from .text import line_at, pieces

_TITLE = r"(?:[^\S\n]*(?:[^\s\d+.-][^\n]*)?\n){0,100}?"
_HEADER = re.compile(
    _TITLE
    + r"[^\S\n]*(?=\d+[^\S\n]*\n\s*\d+[^\S\n]*\n\s*\d+[^\S\n]*(?:\n|$)|(\d+)\s+[012]\s+\1\s+\1\s)"
)
_MIXED = re.compile(r"\s*(?:1 *\n\s*[01]|0 *\n\s*1) *\n\s*\d+ *\n\s*\d+ *\n(?!\s*$)")
"""Two flags for the forms that follow, then how many variables are free and not."""
_DENSE = 0
"""Siconos's number for a matrix that is stored whole, by columns."""
_BLOCKS = 1
"""Its number for one that is stored as dense blocks."""
_HEAD = 20_000
"""Enough characters for the titles and the header."""


def recognises(text: str) -> bool:
    return bool(_HEADER.match(text[:_HEAD]) or _MIXED.match(text[:_HEAD]))


def parse(text: str) -> dict[str, Any]:
    header = _HEADER.match(text[:_HEAD])
    if not _MIXED.match(text[:_HEAD]):
        return _plain(_Numbers(text, header.end() if header else 0))
    with suppress(FileFault):  # a plain problem of order 1 starts in the same way
        return _plain(_Numbers(text, 0))
    return _mixed(_Numbers(text, 0))


def _plain(numbers: "_Numbers") -> dict[str, Any]:
    (n,) = numbers.counts(1, "the header")
    M = _matrix(numbers, n)
    q = numbers.take(n, "q")
    numbers.require_end()
    return {"M": M, "q": q}


def _mixed(numbers: "_Numbers") -> dict[str, Any]:
    """The variable of a row that is an equation is free. Siconos's tests append a solution."""
    whole, in_parts, free, others = numbers.counts(4, "the header")
    n = free + others
    require_room(BYTES_PER_UNKNOWN * n, numbers.line())
    ends = [0, free, n]
    signed = [0, 1]
    if whole:
        ends = numbers.counts(1, "the first row")
        while ends[-1] < n:
            ends += numbers.counts(1, "the ends of the blocks of rows")
        if ends[0] or ends[-1] != n or ends != sorted(ends):
            raise numbers.fault(f"the ends of the blocks of rows must rise from 0 to {n}")
        signed = numbers.counts(len(ends) - 1, "the kinds of the blocks of rows")
        M = _matrix(numbers, n)
        q = numbers.take(n, "q")
    if in_parts:
        require_room(8 * n * n, numbers.line())
        shapes = (free, free), (others, others), (free, others), (others, free)
        A, B, C, D = (
            numbers.take(r * c, name).reshape(r, c) for name, (r, c) in zip("ABCD", shapes)
        )
        parts = np.block([[A, C], [D, B]]), numbers.take(n, "a and b")
        M, q = (M, q) if whole else parts
    if not n or sum(takewhile(bool, numbers.rest())) > 2 * n + 2:
        raise numbers.fault("there are more numbers than a mixed problem and its solution have")
    return {"M": M, "q": q, "lower": np.repeat(np.where(signed, 0, -np.inf), np.diff(ends))}


def _matrix(numbers: "_Numbers", n: int) -> Any:
    storage, rows, columns = numbers.counts(3, "the header")
    if not n == rows == columns:
        raise numbers.fault(f"the header gives n = {n}, but a matrix of {rows} by {columns}")
    if storage not in (_DENSE, _BLOCKS):
        raise numbers.fault(f"storage {storage} is not read; 0 (dense) and 1 (blocks) are")
    require_room(BYTES_PER_UNKNOWN * n if storage else 8 * n * n, numbers.line())
    if storage == _BLOCKS:
        return _blocks(numbers, n)
    if numbers.counts(2, "the matrix's size") != [n, n]:
        raise numbers.fault(f"the matrix's own size is not {n} by {n}")
    return numbers.take(n * n, "M").reshape(n, n).T


def dump(M: Array, q: Array) -> Iterator[bytes]:
    yield "{0}\n0\n{0}\n{0}\n{0} {0}\n".format(len(q)).encode()
    yield from tables.dump(M.T, " ")
    yield from tables.dump(q[None], " ")


class _Numbers:
    """The numbers of a file in turn, however its lines are broken."""

    def __init__(self, text: str, start: int) -> None:
        self.text = text.replace(";", " ")
        self.pieces = pieces(self.text, start)
        self.start = start
        self.words: list[str] = []
        self.next = 0
        self.spare: Array = np.zeros(0)

    def line(self) -> int:
        """Return the line of the last word taken."""
        words = re.compile(r"\S+").finditer(self.text, self.start)
        word = next(islice(words, max(self.next - 1, 0), None), None)
        return line_at(self.text, word.start() if word else self.start)

    def fault(self, cause: str) -> FileFault:
        return FileFault(cause, self.line())

    def take(self, count: int, what: str) -> Array:
        parts = [self.spare]
        held = len(self.spare)
        while held < count:
            while self.next == len(self.words):
                start, piece = next(self.pieces, (0, ""))
                if not piece:
                    short = f"{what} lacks {count - held} of {count} numbers"
                    raise self.fault(f"the file is truncated: {short}")
                words = piece.split()
                if words:
                    self.start = start
                    self.words = words
                    self.next = 0
            parts.append(self._some(count - held, what))
            held += len(parts[-1])
        values = np.concatenate(parts)
        self.spare = values[count:]
        return values[:count]

    def _some(self, count: int, what: str) -> Array:
        """Return up to `count` numbers, or more if the last word holds several."""
        words = self.words[self.next : self.next + count]
        values = quickly(words)
        if values is not None:
            self.next += len(words)
            return values
        found: list[float] = []
        for word in words:
            self.next += 1
            try:
                require_room(BYTES_PER_WORD * (len(found) + repeated(word)[0]))
                found += finite(word, "," if "," in word else ".", True, 0)
            except FileFault as fault:
                raise self.fault(f"in {what}, {fault}") from None
            if len(found) >= count:
                break
        return np.array(found)

    def counts(self, count: int, what: str) -> list[int]:
        values = self.take(count, what)
        if ((values < 0) | (values % 1 != 0)).any():
            raise self.fault(f"{what} must be whole numbers, 0 or more")
        return list(map(int, values))

    def rest(self) -> Iterator[int]:
        """Yield how many numbers each word or run of words holds, without taking any."""
        for start, piece in pieces(self.text, self.start):
            words = self.words[self.next :] if start == self.start else piece.split()
            if words and quickly(words) is not None:
                yield len(words)
                continue
            for _, word in map(repeated, words):
                yield len(plain(word.replace(",", "."), ".", True) or ())

    def require_end(self) -> None:
        """Words after q are a comment, but numbers alone mean that the header is wrong."""
        if len(self.spare) or (any(self.rest()) and all(self.rest())):
            self.next += not len(self.spare)
            raise self.fault("there are more numbers than the header allows for")


def _blocks(numbers: _Numbers, n: int) -> Any:
    (count,) = numbers.counts(1, "the number of blocks")
    alone = (
        not count and numbers.text.split("\n", numbers.line())[numbers.line() - 1].strip() == "0"
    )
    if n and alone and sum(takewhile(bool, numbers.rest())) <= n:
        # Siconos writes no more of a matrix with no blocks.
        return _assembled(np.zeros(0), np.zeros(0, int), np.zeros(0, int), n)
    across, down = numbers.counts(2, "the numbers of blocks")
    edges = [[0, *numbers.counts(size, "the ends of the blocks")] for size in (across, down)]
    if any(ends[-1] != n or ends != sorted(ends) for ends in edges):
        raise numbers.fault(f"the ends of the blocks must rise to n = {n}")
    lengths = numbers.counts(2, "the lengths of the lists")
    starts, columns = (numbers.counts(size, "the lists of blocks") for size in lengths)
    starts = starts or [0]
    sound = starts == sorted(starts) and starts[0] == 0 and len(starts) <= across + 1
    if not (sound and starts[-1] == count == len(columns) and max(columns, default=-1) < down):
        raise numbers.fault("the lists of blocks do not agree with their number")
    places = list(zip(np.repeat(np.arange(len(starts) - 1), np.diff(starts)).tolist(), columns))
    if len(set(places)) < count:
        raise numbers.fault("a block is listed twice")
    parts = [(np.zeros(0), np.zeros(0, int), np.zeros(0, int))]
    for k, (row, column) in enumerate(places):
        if numbers.counts(1, "a block's number") != [k]:
            raise numbers.fault(f"block {k} should start here")
        top, bottom = edges[0][row : row + 2]
        left, right = edges[1][column : column + 2]
        values = numbers.take((bottom - top) * (right - left), f"block {k}")
        j, i = np.mgrid[left:right, top:bottom].reshape(2, -1)
        parts.append((values, i, j))
    values, i, j = map(np.concatenate, zip(*parts))
    return _assembled(values, i, j, n)


def _assembled(values: Array, i: Any, j: Any, n: int) -> Any:
    if n > DENSIFY_LIMIT:
        return compressed.from_entries(values, i, j, (n, n), 0, "a sparse problem")
    M = np.zeros((n, n))
    M[i, j] = values
    return M
