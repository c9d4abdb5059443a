"""Fortran's unformatted files: the marks between their records, and the arrays in those.

Nothing in such a file names its byte order, its record marks or its kind of number. The marks
must fit the bytes exactly. The kind of number can only be told from how plausible the values are.
"""

import re
import struct
from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate
from math import isqrt
from typing import NamedTuple

import numpy as np

from .exact import from_d_floating
from .floats import D_FLOATING, KINDS, Kind, decoded, implausibility, kind_named
from .interface import M_ALONE, Reading, ReadOptions, Wanted
from .limits import BYTES_PER_WORD, FileFault, require_room
from .records import NEW_RECORD, Records, arranged, layouts_shown, settled, x_beside_y
from .text import encoding_of

_FIRST_SEGMENT = 1
"""A bit of the word with which VAX Fortran starts each segment of a record."""
_LAST_SEGMENT = 2
"""The other bit of that word."""
_BLOCK = 512
"""The bytes of a VAX's disk block."""
_END_OF_BLOCK = 0xFFFF
"""RMS may mark the rest of a disk block as unused."""

_MOST_SIZES = 4
"""The whole numbers in a record that can still be sizes, such as n or n and n."""
_LARGEST_ORDER = 2**20
"""No dense matrix is larger, so a larger whole number is no size."""

# The kinds of number are weighed in bits: the base-2 logarithm of the odds on each.
_DECISIVE = 7.0
"""A kind that is this far behind another, at odds of 128 to 1, is ruled out."""
_EXPECTED = 16.0
"""For a kind that gives what the caller asks for, and again if it agrees with the file's n."""
_FOREIGN = -24.0
"""For VAX numbers between another machine's record marks, or the reverse, as CONVERT= writes."""
_CLOSE = 1.0
"""Kinds of number whose weights differ by less than this cannot be told apart."""

_NO_MARKS = "no record marks"

Framing = Callable[[memoryview], list[bytes] | None]


class _Candidate(NamedTuple):
    """One way to turn the bytes into numbers."""

    kind: Kind
    records: Records
    weight: float
    oddness: float
    """The weight against the sizes of its numbers."""
    body: list[bytes]
    marks: str = ""


def recognises(data: bytes) -> bool:
    """Text has no control codes, but for the single zeros of UTF-16."""
    head = data[:_BLOCK]
    binary = b"\0\0" in head or (min(head, default=9) < 9 and not encoding_of(data))
    return binary and any(True for _ in _framed(data))


def as_lines(data: bytes) -> bytes | None:
    """Return the text of a VAX's formatted file, which has a length before each line."""
    records = _variable(memoryview(data)) if recognises(data) else None
    text = b"\n".join(records or []).rstrip()
    return text + b"\n" if re.fullmatch(rb"[ -~\t\n\f]+", text) else None


def is_cut_short(data: bytes) -> bool:
    """Say whether a file starts with a whole record, although it does not end with one."""
    for order in "<>" if len(data) >= 12 else "":
        (size,) = struct.unpack_from(order + "i", data)
        if size > 0 and data[4 + size : 8 + size] == data[:4]:
            return True
    return False


def parse(data: bytes, wanted: Wanted, options: ReadOptions) -> Reading:
    kinds = KINDS if options.format is None else kind_named(options.format)
    if not kinds and not wanted.vector:
        names = ", ".join(kind.name for kind in KINDS)
        raise FileFault(f"it is unformatted, so its format can only be a kind of number: {names}")
    require_room(4 * len(data))
    framings = list(_framed(data)) or [
        (_NO_MARKS, order, vax, [data]) for order, vax in (("<", False), (">", False), ("<", True))
    ]  # fmt: skip
    weighed: list[_Candidate] = []
    for marks, order, vax, records in framings:
        if weighed and marks != _NO_MARKS:
            break  # the looser framings come later, and can fit by chance
        for kind in kinds or KINDS:
            for orders, body in _headed(records, order) if order == "<" or not kind.vax else ():
                found = _candidate(body, orders, kind, order, wanted)
                if found is not None:
                    weight = found.weight + _FOREIGN * (kind.vax != vax) + _EXPECTED * bool(orders)
                    weighed.append(found._replace(weight=weight, marks=marks))
    if not weighed:
        sizes = [len(record) for record in framings[0][3]]
        listed = ", ".join(map(str, sizes[:6])) + ", ..." * (len(sizes) > 6)
        what = f"{wanted.n} numbers" if wanted.vector else "n * n numbers of M, and then n of q"
        raise FileFault(f"it is unformatted, but its records of {listed} bytes do not hold {what}")
    (kind, numbers, _, _, body, marks), doubt = _likeliest(weighed)
    if options.exact and kind is D_FLOATING and wanted.vector != "x":
        numbers = numbers._replace(exact=from_d_floating(b"".join(body)))
    reading = _reading(numbers, kind, wanted, options.layout)
    return reading.noting(f"unformatted in {kind.name} with {marks}", doubt)


def _likeliest(weighed: list[_Candidate]) -> tuple[_Candidate, str]:
    """Return the most plausible kind of number, with a doubt if another is not ruled out."""
    best, *others = sorted(weighed, key=lambda other: other.oddness - other.weight)
    # Odd sizes can rank the kinds, but never rule one out: data may be in any units.
    behind = [(best.weight - best.oddness - c.weight + c.oddness, c) for c in others]
    rivals = [
        (gap, other)
        for gap, other in behind
        if min(gap, best.weight - other.weight) < _DECISIVE
        and not np.array_equal(other.records.values, best.records.values)
    ]
    if not rivals:
        return best, ""
    way, *ways = (
        f'as {c.kind.name}, starting with {c.records.values[0]:.6g} (format="{c.kind.name}")'
        for c in (best, *(other for _, other in rivals[:3]))
    )
    rest = f"{' or '.join(ways)}; the command takes --format"
    if rivals[0][0] < _CLOSE:
        raise FileFault(f"it is ambiguous: it can be read {way} or {rest}")
    return best, f"it was read {way}, but it may be meant {rest}"


def _candidate(
    body: list[bytes], orders: frozenset[int], kind: Kind, order: str, wanted: Wanted
) -> _Candidate | None:
    if not body or any(len(record) % kind.size for record in body):
        return None
    lengths = [len(record) // kind.size for record in body]
    count = sum(lengths)
    n = wanted.n if wanted.vector else isqrt(count)
    fits = count in (n, n + n * (wanted.vector == "x")) if wanted.vector else _holds_arrays(lengths)
    if not fits or n not in (orders or {n}):
        return None
    values = decoded(b"".join(body), kind, order)
    if values is None:
        return None
    breaks = np.zeros(count, np.uint8)
    breaks[[0, *accumulate(lengths[:-1])]] = NEW_RECORD
    asked = bool(wanted.vector) or count // n - n in wanted.extra_columns
    digits, sizes = implausibility(values, kind)
    return _Candidate(kind, Records(values, breaks), _EXPECTED * asked - digits, sizes, body)


def _reading(records: Records, kind: Kind, wanted: Wanted, layout: str | None) -> Reading:
    values = records.values
    role = wanted.vector
    if not role:
        n = isqrt(len(values))
        if len(values) == n * n and "M" not in wanted.kinds:
            raise FileFault(f"it holds {n} by {n} numbers, but no q; {M_ALONE}")
        shown = layouts_shown(records, by_rows=False) or ["columns", "rows"]
        if layout in ("rows", "columns") and shown[0].startswith("q-"):
            layout = f"q-{layout}"
        return arranged(records, layout) if layout else settled(records, shown)
    found = (
        records.reading(f"a vector {role}", lambda numbers: {role: numbers})
        if len(values) == wanted.n
        else x_beside_y(records)
    )
    if role == "q" or not kind.digits:
        return found
    spelled = [f"{value:.{kind.digits - 1}e}" for value in found.parts["x"]]
    exact = {"x": np.array(spelled, object)}
    return Reading({"x": np.array(spelled, float)}, found.how, found.doubt, exact=exact)


def _holds_arrays(lengths: list[int]) -> bool:
    """An unformatted record never wraps: it holds everything, or M, or rows, or single numbers."""
    n = isqrt(sum(lengths))
    whole = len(lengths) == 1 or set(lengths) <= {n * n, n, 1} or set(lengths) == {n + 1}
    return whole and sum(lengths) in (n * n, n * n + n)


def _headed(records: list[bytes], order: str) -> Iterator[tuple[frozenset[int], list[bytes]]]:
    """Yield the records without titles, under each choice of which first bytes are sizes."""
    records = [record for record in records if record and not _is_title(record)]
    yield frozenset(), records
    for width in (4, 8, 2) if records else ():
        first, *others = records
        sizes = np.frombuffer(first, f"{order}i{width}", min(len(first) // width, _MOST_SIZES))
        for count, size in enumerate(sizes.tolist(), 1):
            rest = first[count * width :]
            n = first[:width]
            if not 0 < size < _LARGEST_ORDER or (width == 2 and rest):
                break
            body = [rest] * bool(rest) + others
            orders = frozenset(sizes[:count].tolist())
            yield orders, body
            if any(record.startswith(n) for record in others):  # n again, before q
                yield orders, list(filter(None, (record.removeprefix(n) for record in body)))


def _is_title(record: bytes) -> bool:
    """Eight bytes of a number are all printable once in 3,000, but then seldom words."""
    text = record.decode("latin-1")
    if not (text.isascii() and text.isprintable()):
        return False
    is_words = text.replace(" ", "").isalpha() and text.isupper()
    return len(text) % 4 > 0 or len(text) > 16 or is_words


def _framed(data: bytes) -> Iterator[tuple[str, str, bool, list[bytes]]]:
    """Yield each way to cut the bytes into records: its name, its byte order, whether a VAX's."""
    framings: list[tuple[str, str, bool, Framing]] = [
        ("little-endian record marks", "<", False, partial(_between_marks, "<i")),
        ("big-endian record marks", ">", False, partial(_between_marks, ">i")),
        ("little-endian record marks of 8 bytes", "<", False, partial(_between_marks, "<q")),
        ("big-endian record marks of 8 bytes", ">", False, partial(_between_marks, ">q")),
        ("segmented records", "<", True, _segmented),
        ("variable-length records", "<", True, _variable),
    ]
    for name, order, vax, framing in framings:
        records = framing(memoryview(data)) or []
        if any(records):
            yield name, order, vax, records


def _between_marks(mark: str, data: memoryview) -> list[bytes] | None:
    """Each record has its length before and after it. A negative one says that it goes on."""
    width = struct.calcsize(mark)
    at = 0
    records: list[bytes] = []
    parts: list[memoryview] = []
    while at + 2 * width <= len(data):
        (size,) = struct.unpack_from(mark, data, at)
        start = at + width
        at = at + 2 * width + abs(size)
        if at > len(data) or abs(struct.unpack_from(mark, data, at - width)[0]) != abs(size):
            return None
        parts.append(data[start : at - width])
        require_room(2 * BYTES_PER_WORD * (len(records) + len(parts)))
        if size >= 0:
            records.append(b"".join(parts))
            parts = []
    return records if at == len(data) and not parts else None


def _variable(data: memoryview) -> list[bytes] | None:
    """RMS puts a 16-bit length before each record, and pads an odd one with a byte."""
    records: list[bytes] = []
    at = 0
    while at + 2 <= len(data):
        (size,) = struct.unpack_from("<H", data, at)
        if size == _END_OF_BLOCK:
            at = min(len(data), at + _BLOCK - at % _BLOCK)
            continue
        if size > 0x7FFF or at + 2 + size > len(data):
            return None
        records.append(bytes(data[at + 2 : at + 2 + size]))
        require_room(BYTES_PER_WORD * len(records))
        at += 2 + size + size % 2
    return records if at >= len(data) else None


def _segmented(data: memoryview) -> list[bytes] | None:
    """VAX Fortran cuts a record into RMS records, each led by a word that says first or last."""
    records: list[bytes] = []
    parts: list[bytes] = []
    for segment in filter(None, _variable(data) or []):
        control = int.from_bytes(segment[:2], "little")
        if len(segment) < 2 or control > 3 or bool(control & _FIRST_SEGMENT) == bool(parts):
            return None
        parts.append(segment[2:])
        if control & _LAST_SEGMENT:
            records.append(b"".join(parts))
            parts = []
    return None if parts else records
