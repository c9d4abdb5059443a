"""The one pass over a text, which splits it into runs of numbers and the words around them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..text import pieces
from .arrays import Bracketed, arrays_at

# The classes of characters, in an order that `_word_mask` relies on.
_DIGIT = 0
_POINT = 1
_SIGN = 2
_JOINER = 3
"""A character that belongs to a number only after a digit or a point, as the E of 1E5 does."""
_GAP = 4
_OTHER = 5
_MEMBERS = {
    _DIGIT: b"0123456789",
    _POINT: b".",
    _SIGN: b"+-",
    _JOINER: b"EeDdQq*'",
    _GAP: b' \t\n\f\v,;|"',
}
_CLASSES = bytes(
    next((kind for kind, own in _MEMBERS.items() if code in own), _OTHER) for code in range(256)
)

_EMPTY = re.compile(
    r'(?m)[\s,;|"]*(?:\n|\Z)|(?:(?:Freq|Name): .*)?dtype: \w+|Freq: \w+$|\[\d+ rows x .*\]'
)
"""Empty lines, and those that pandas prints below its numbers."""
_CODE = r"\d+(?:-\d+)+|\d{4}Q[1-4]|\d\d?\.\d\d?\.\d{4}|\d+[DEQ](?! \d\d(?![\d.]))"
"""A label in the characters of numbers: 1-2, 2024-01, 2024Q1, 15.1.2024 or 4D."""
_FIRST_CODE = re.compile(rf'\n[ \t,;|"]*(?=\d+(?:[-DEQ]|\.\d\d?\.))({_CODE})(?![^\s,;|"])')
_MORE_CODES = re.compile(rf'(?:[ \t,;|"]+(?:{_CODE})(?![^\s,;|"]))+"?')
_TOUCHING = re.compile(r"[1-9]?\d-[1-9]\d*(?:-[1-9]\d*)*|\d{3,}-[1-9]\d*")
"""Such a code may as well be whole numbers in fields that touch."""
_DELIMITER = re.compile(r'[,;\t"]| *\|')
_INFINITY = re.compile(r"(?i)inf(?<![\w.]inf)(?:inity)?(?![^\s,;|\"])")
_REMARK = re.compile(r"(?<=[^\s#%!])\s+(?:[#!%]\s.*|[/\\]\s*$|[&$]END\s*$)|(?<=[\d,])/\s*$")
"""A comment after the numbers, or the end of a namelist."""
_PADDING = re.compile(r"^[01](?=[A-Z*](?![\s,;]+[-\d])|-[-A-Z])|(?<=\W{40})\W+(?=\W)")
"""Carriage control before a title, and blanks or marks so many that they slow each pattern."""
_REST_OF_NAME = re.compile(
    r'(?<=\d:)\d\d(?![\d.])"?|(?<=[=:)\]])"?|[^\s,;|"]*(?: +\d+(?=[;\t"]|,[^\s;]*$))?"?'
)
"""Among delimited cells, a name such as ``node 3`` goes on to the delimiter."""


class Line(NamedTuple):
    """Words and the numbers after them, or any number of lines of numbers alone."""

    number: int
    words: str
    numbers: str
    array: Bracketed | None = None


def lines_of(text: str) -> Iterator[Line]:
    is_word = b"".join(_word_mask(text, start, piece) for start, piece in pieces(text, 0, "\n"))
    at = 0
    number = 1
    while at < len(text):
        end = text.find("\n", at) + 1 or len(text)
        word = is_word.find(1, at)
        empty = _EMPTY.match(text, at)
        if empty:
            end = empty.end()
        elif not at <= word < end:
            end = len(text) if word < 0 else text.rfind("\n", at, word) + 1
            yield Line(number, "", text[at : end - (text[end - 1] == "\n")])
        else:
            has_bracket = text.find("[", at, end) >= 0 or text.find("= (", at, end) >= 0
            arrays = arrays_at(text, at) if has_bracket else []
            for array in arrays:
                number += text.count("\n", at, array.start)
                at = array.start
                yield Line(number, array.name, array.numbers, array)
            if arrays:
                end = arrays[-1].end
            else:
                yield Line(number, *_words_and_numbers(text[at:end].rstrip("\n"), is_word[at:end]))
        if end < len(text):
            number += text.count("\n", at, end)
        at = end


def _word_mask(text: str, start: int, piece: str) -> bytes:
    """Return 1 for each character that cannot be part of a number, or of a gap between two."""
    classes = np.frombuffer(f" {piece} ".encode("ascii", "replace").translate(_CLASSES), np.uint8)
    before = classes[:-2]
    own = classes[1:-1]
    after = classes[2:]
    word = own == _OTHER
    word |= (own == _POINT) & (before > _DIGIT) & (after > _DIGIT)
    word |= (own == _JOINER) & (before > _POINT)
    word |= (own == _SIGN) & (after > _POINT)
    if "f" in piece or "F" in piece:
        for infinity in _INFINITY.finditer(piece):
            has_sign = piece[infinity.start() - 1 : infinity.start()] in ("+", "-")
            word[infinity.start() - has_sign : infinity.end()] = False
    for code in _FIRST_CODE.finditer(f"\n{piece}"):
        if _is_label(text, start + code.start(1) - 1, start + code.end(1) - 1):
            more = _MORE_CODES.match(piece, code.end(1) - 1)
            word[(more.end() if more else code.end(1) - 1) - 1] = True
    return word.tobytes()


def _is_label(text: str, start: int, end: int) -> bool:
    """Say whether a line's first cell, such as 1-2, is a label and not two numbers that touch."""
    if not _TOUCHING.fullmatch(text, start, end) or _DELIMITER.match(text, end):
        return True
    line_start = text.rfind("\n", 0, start)
    line_end = text.find("\n", end)
    if line_end < 0:
        line_end = len(text)
    if "." in text[end:line_end]:
        return True
    above = text[text.rfind("\n", 0, max(line_start, 0)) + 1 : line_start + 1]
    neighbours = (f"\n{above[:80]}", text[line_end : line_end + 80])
    return end < line_end and any(map(_FIRST_CODE.match, neighbours))


def _words_and_numbers(line: str, is_word: bytes) -> tuple[str, str]:
    remark = _REMARK.search(line, 0, is_word.rfind(1) + 80)
    if remark:
        line = line[: remark.start()]
    cut = is_word.rfind(1, 0, len(line)) + 1
    if cut:
        cut = _REST_OF_NAME.match(line, cut).end()  # type: ignore[union-attr]
    codes = _MORE_CODES.match(line, cut) if cut and line[cut : cut + 1] in ",;\t" else None
    if codes:
        cut = codes.end()
    if not line[cut:].strip(' \t,;|"'):
        cut = len(line)
    return _PADDING.sub(" ", line[:cut]), line[cut:]
