"""From the text of a run of numbers to arrays, a piece at a time, by NumPy's own reader."""

import re
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from ..limits import BYTES_PER_WORD, require_room
from ..records import SET_APART, Records
from ..spelling import finite, plain
from ..text import pieces

TAG = "\0"
"""Our mark before a number that is known to be a label. No text holds it."""
SKIP = "\v"
"""Our mark for a line that a printer skips."""
REAL = 0
"""The spelling of a number with a point or an exponent."""
WHOLE = 1
"""The spelling of one with neither."""
LABEL = 2
"""The spelling of one after TAG."""
CELL = re.compile(r'[^\s;|"]+')

_CELL_AND_GAP = re.compile(f"({CELL.pattern})")
_INFINITY = re.compile(r"(?i)[-+]?inf(?:inity)?")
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


def converted(
    text: str, decimal: str, *, may_be_infinite: bool = False, exact: bool = False
) -> Numbers:
    """Return the numbers of a text that holds nothing else, or name the first that is not one."""
    values, breaks, spellings, lines = (bytearray() for _ in range(4))
    decimals: list[str] = []
    line = 1
    for _, piece in pieces(text, 0, r"[\d.](?=[\s;])"):
        data, found = _loaded(piece, decimal, line, len(spellings), may_be_infinite)
        codes = np.frombuffer(data, np.uint8)
        is_gap = (codes <= ord(" ")) & (codes != ord(TAG))
        starts = np.flatnonzero(is_gap[1:] < is_gap[:-1]) + 1
        line_ends = np.flatnonzero(codes == ord("\n"))

        # Count the line ends and skipped lines before each number.
        marks = np.append(line_ends, np.flatnonzero(codes == ord(SKIP)))
        gaps = np.bincount(np.searchsorted(starts, marks), minlength=len(starts))[: len(starts)]
        if not values:
            gaps[:1] = SET_APART

        lines += (line + np.searchsorted(line_ends, starts[gaps > 0])).astype(np.uint32).data
        breaks += gaps.clip(max=SET_APART).astype(np.uint8).data
        values += found.data
        spellings += _spellings(codes, starts).data
        line += len(line_ends)
        if exact:
            require_room(BYTES_PER_WORD * len(spellings))
            decimals += data.translate(_ONE_LINE).decode("ascii").split()
    records = Records(
        np.frombuffer(values),
        np.frombuffer(breaks, np.uint8),
        np.array(decimals, object) if exact else None,
    )
    return Numbers(records, np.frombuffer(spellings, np.uint8), np.frombuffer(lines, np.uint32))


def _spellings(codes: Any, starts: Any) -> Any:
    spellings = np.full(len(starts), REAL, np.uint8)
    points = codes == ord(".")
    if np.count_nonzero(points) < len(starts):
        spellings[~np.logical_or.reduceat(points | (codes == ord("E")), starts)] = WHOLE
        spellings[codes[starts] == ord(TAG)] = LABEL
    return spellings


def _loaded(
    piece: str, decimal: str, line: int, count: int, may_be_infinite: bool
) -> tuple[bytes, Any]:
    """Try the piece as it is, then with its fields parted, and last cell by cell."""
    if "*" in piece:
        count += sum(int(repeats) for repeats, _ in _REPEAT.findall(piece))
        require_room(BYTES_PER_WORD * count, line)
        piece = _REPEAT.sub(lambda repeat: f"{repeat[2]} " * int(repeat[1]), piece)
    if decimal == "." or "." not in piece:
        data = f" {piece.replace(decimal, '.')} ".encode().translate(_PLAIN)
        for parted in (bytes, _parted):
            with suppress(ValueError):
                return _values(parted(data), may_be_infinite)

    def respelled(cell: str, number: int) -> str:
        if may_be_infinite and _INFINITY.fullmatch(cell):
            return cell
        finite(cell.lstrip(TAG), decimal, True, number)
        return " ".join(plain(cell, decimal, True) or [cell])

    lines = re.sub(r"(?<=\d[ED]) (?=\d\d)", "+", piece).split("\n")
    for k, text in enumerate(lines):
        parts = _CELL_AND_GAP.split(text)
        parts[1::2] = [respelled(cell, line + k) for cell in parts[1::2]]
        lines[k] = "".join(parts)
    piece = "\n".join(lines)
    return _values(f" {piece} ".encode().translate(_PLAIN), may_be_infinite)


def _values(data: bytes, may_be_infinite: bool) -> tuple[bytes, Any]:
    line = data.translate(_ONE_LINE).decode("ascii") + "0"  # NumPy warns of an empty line
    values = np.loadtxt([line], comments=None, ndmin=1)[:-1]
    if np.isnan(values).any() if may_be_infinite else not np.isfinite(values).all():
        raise ValueError
    return data, values


def _parted(data: bytes) -> bytes:
    """Put a space between fields that touch: before a sign, and between full fields of one form."""
    data = _TOUCHING_SIGN.sub(b" -", _BLANK_SIGN.sub(b"E+", data))
    first = _TOUCHING_DIGIT.search(data)
    if not first or len(first[1]) < len(first[2]):
        return data
    # A full field has so many digits before its point, and so many characters after it.
    head = rb"\d{%d}\." % (len(first[1]) - len(first[2]))
    tail = rb"\S{%d}" % len(first[2])
    field = rb"[^.]*\.(?:%b(?=%b%b(?:\s|%b))|\S*)|[^.]+" % (tail, head, tail, head)
    return b" ".join(re.findall(field, data))
