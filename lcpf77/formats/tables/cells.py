"""From the text of a run of numbers to arrays, a piece at a time, by NumPy's own reader."""

import re
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..limits import BYTES_PER_WORD, require_room
from ..records import SET_APART, Records
from ..spelling import finite, plain
from ..text import pieces

TAG, SKIP = "\0", "\v"
"""Our marks: before a number that is known to be a label, and for a printer's skipped line."""
REAL, WHOLE, LABEL = 0, 1, 2
"""How a number is spelled: with a point or an exponent, without, or after TAG."""
CELL = re.compile(r'[^\s;|"]+')

_PLAIN = bytes.maketrans(b'eDd\t\f;|"', b"EEE     ")
_ONE_LINE = bytes.maketrans(f"\n{SKIP}{TAG}".encode(), b"   ")
_REPEAT = re.compile(r"([1-9](?<![^\s;].)\d{0,17})\*([^\s;*]+)(?![^\s;])")
_BLANK_SIGN = re.compile(rb"E (?=\d\d)")
_TOUCHING_SIGN = re.compile(rb"-(?<=[\d.]-)(?=\d*\.)")
_TOUCHING_DIGIT = re.compile(rb"\.([^\s.]*)\.(\d+(?:E[-+]\d\d)?)\s")


class Numbers(NamedTuple):
    records: Records
    spellings: Any
    """REAL, WHOLE or LABEL for each value."""
    lines: Any
    """The line of each record."""


def tagged(label: int | str) -> str:
    return f" {TAG}{int(label)}  "


def converted(text: str, decimal: str) -> Numbers:
    """Return the numbers of a text that holds nothing else, or name the first that is not one."""
    values, breaks, spellings, lines = (bytearray() for _ in range(4))
    line = 1
    for _, piece in pieces(text, 0, r"[\d.](?=[\s;])"):
        data, found = _loaded(piece, decimal, line, len(spellings))
        codes = np.frombuffer(data, np.uint8)
        is_gap = (codes <= ord(" ")) & (codes != ord(TAG))
        starts = np.flatnonzero(is_gap[1:] < is_gap[:-1]) + 1
        ends = np.flatnonzero(codes == ord("\n"))
        spelled = np.full(len(starts), REAL, np.uint8)
        if np.count_nonzero(points := codes == ord(".")) < len(starts):
            spelled[~np.logical_or.reduceat(points | (codes == ord("E")), starts)] = WHOLE
            spelled[codes[starts] == ord(TAG)] = LABEL
        marks = np.searchsorted(starts, np.append(ends, np.flatnonzero(codes == ord(SKIP))))
        gaps = np.bincount(marks, minlength=len(starts))[: len(starts)]
        gaps[: not values] += SET_APART
        lines += (line + np.searchsorted(ends, starts[gaps > 0])).astype(np.uint32).data
        breaks += gaps.clip(max=SET_APART).astype(np.uint8).data
        values += found.data
        spellings += spelled.data
        line += len(ends)
    records = Records(np.frombuffer(values), np.frombuffer(breaks, np.uint8))
    return Numbers(records, np.frombuffer(spellings, np.uint8), np.frombuffer(lines, np.uint32))


def _loaded(piece: str, decimal: str, line: int, count: int) -> tuple[bytes, Any]:
    """Try the piece as it is, then with its fields parted, and last cell by cell."""
    if "*" in piece:
        count += sum(int(repeats) for repeats, _ in _REPEAT.findall(piece))
        require_room(BYTES_PER_WORD * count, line)
        piece = _REPEAT.sub(lambda repeat: f"{repeat[2]} " * int(repeat[1]), piece)
    if decimal == "." or "." not in piece:
        data = f" {piece.replace(decimal, '.')} ".encode().translate(_PLAIN)
        for parted in (bytes, _parted):
            with suppress(ValueError):
                return _values(parted(data))
    lines = enumerate(re.sub(r"(?<=\d[ED]) (?=\d\d)", "+", piece).split("\n"), line)
    piece = "\n".join(CELL.sub(partial(_respelled, decimal, k), text) for k, text in lines)
    return _values(f" {piece} ".encode().translate(_PLAIN))


def _respelled(decimal: str, line: int, cell: re.Match[str]) -> str:
    finite(cell[0].lstrip(TAG), decimal, True, line)
    return " ".join(plain(cell[0], decimal, True) or [cell[0]])


def _values(data: bytes) -> tuple[bytes, Any]:
    line = data.translate(_ONE_LINE).decode("ascii") + "0"  # NumPy warns of an empty line
    values = np.loadtxt([line], comments=None, ndmin=1)[:-1]
    if not np.isfinite(values).all():
        raise ValueError
    return data, values


def _parted(data: bytes) -> bytes:
    """Put a space between fields that touch: before a sign, and between full fields of one form."""
    data = _TOUCHING_SIGN.sub(b" -", _BLANK_SIGN.sub(b"E+", data))
    if not (first := _TOUCHING_DIGIT.search(data)) or len(first[1]) < len(first[2]):
        return data
    # A full field has so many digits before its point, and so many characters after it.
    head, tail = rb"\d{%d}\." % (len(first[1]) - len(first[2])), rb"\S{%d}" % len(first[2])
    field = rb"[^.]*\.(?:%b(?=%b%b(?:\s|%b))|\S*)|[^.]+" % (tail, head, tail, head)
    return b" ".join(re.findall(field, data))
