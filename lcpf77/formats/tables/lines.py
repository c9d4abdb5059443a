"""The one pass over a text, which splits it into runs of numbers and the words around them."""

import re
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from ..limits import FileFault, shown
from ..text import line_at, pieces
from .cells import tagged

_DIGIT, _POINT, _SIGN, _JOINER, _GAP, _OTHER = range(6)
_MEMBERS = (b"0123456789", b".", b"+-", b"EeDdQq*'", b' \t\n\f\v,;|"', bytes(range(256)))
_CLASSES = bytes(next(k for k, own in enumerate(_MEMBERS) if code in own) for code in range(256))

_EMPTY = re.compile(r'[\s,;|"]*(?:\n|\Z)|(?:(?:Freq|Name): .*)?dtype: \w+|\[\d+ rows x .*\]')
"""Empty lines, and those that pandas prints below its numbers."""
_DATE = re.compile(r'\n[ \t,;"]*(?:\d{4}-\d\d-\d\d|\d\d?\.\d\d?\.\d{4})(?![\d.])')
_REMARK = re.compile(r"(?<=[^\s#%!])\s+(?:[#!%]\s.*|[/\\]\s*$|[&$]END\s*$)|(?<=[\d,])/\s*$")
"""A comment after the numbers, or the end of a namelist."""
_PADDING = re.compile(r"^[01](?=[A-Z*]|-[-A-Z])|(?<=\W{40})\W+(?=\W)")
"""Carriage control before a title, and blanks or marks so many that they slow each pattern."""
_REST_OF_NAME = re.compile(r'(?<=[=:)\]])|[^\s,;|"]*(?: +\d+(?=[;\t"]|,[^\s;]*$))?"?')
"""Among delimited cells, a name such as ``node 3`` goes on to the delimiter."""
_ARRAY = re.compile(
    r"""(?x) (?P<name> (?:[^\n\#%!\[]|\b\[){0,80}[=:] | \ *\w+\ (?!\[\d+\]) | )
    (?P<before> [^\n\#%!\[=:]{0,80}? ) (?i: \ * (?:\w+\.)? (?:\w*array|matrix|tensor)\( )? \ *
    (?<![\w\]]) (?!\[\d+,?\]\ +[-+.\d])  # neither a subscript nor R's label of a row
    \[ (?=[\s\[.]*[-+]?\.?\d) (?P<rows> [^][]* (?:\[[^][]*\][^][]*)* ) (?P<closed> \]? )
    (?:,\s*(?:dtype|shape)=(?:[\w.]+|\(.*?\)))* \)? (?P<transposed> \.?' | \.T\b | )
    [ \t]* (?: ; | ,(?!.*=.*\)) | (?P<after> [^\n\#%]* ) )"""
)


class Line(NamedTuple):
    """Words and the numbers after them, or any number of lines of numbers alone."""

    number: int
    words: str
    numbers: str


def lines_of(text: str) -> Iterator[Line]:
    is_word = b"".join(_word_mask(piece) for _, piece in pieces(text))
    at, number = 0, 1
    while at < len(text):
        end, word = text.find("\n", at) + 1 or len(text), is_word.find(1, at)
        if empty := _EMPTY.match(text, at):
            end = empty.end()
        elif not at <= word < end:
            end = len(text) if word < 0 else text.rfind("\n", at, word) + 1
            yield Line(number, "", text[at : end - (text[end - 1] == "\n")])
        elif text.find("[", at, end) >= 0 and (array := _array(text, at, number)):
            yield from _rows(array, number)
            end = array.end()
        else:
            yield Line(number, *_words_and_numbers(text[at:end].rstrip("\n"), is_word[at:end]))
        at, number = end, number + (end < len(text) and text.count("\n", at, end))


def _word_mask(piece: str) -> bytes:
    """Return 1 for each character that cannot be part of a number, or of a gap between two."""
    classes = np.frombuffer(f" {piece} ".encode("ascii", "replace").translate(_CLASSES), np.uint8)
    before, own, after = classes[:-2], classes[1:-1], classes[2:]
    word = (own == _OTHER) | ((own == _POINT) & (before > _DIGIT) & (after > _DIGIT))
    word |= ((own == _JOINER) & (before > _POINT)) | ((own == _SIGN) & (after > _POINT))
    word[[date.end() - 2 for date in _DATE.finditer(f"\n{piece}")]] = True
    return word.tobytes()


def _words_and_numbers(line: str, is_word: bytes) -> tuple[str, str]:
    if remark := _REMARK.search(line, 0, is_word.rfind(1) + 80):
        line = line[: remark.start()]
    last = is_word.rfind(1, 0, len(line)) + 1
    cut = last and _REST_OF_NAME.match(line, last).end()  # type: ignore[union-attr]
    cut = cut if line[cut:].strip(' \t,;|"') else len(line)
    return _PADDING.sub(" ", line[:cut]), line[cut:]


def _array(text: str, at: int, number: int) -> re.Match[str] | None:
    """Match an array as NumPy or MATLAB writes it, but not "see [3]"."""
    if not (array := _ARRAY.match(text, at)):
        return None
    name, before, after = array["name"], array["before"].strip(), (array["after"] or "").strip()
    if not (array["closed"] or before):
        raise FileFault("a bracket is never closed: it is truncated", line_at(text, len(text)))
    if "..." in array["rows"]:
        cause = "'...' stands for numbers that were not printed; use numpy.savetxt"
        raise FileFault(cause, line_at(text, text.index("...", at)))
    if (before or after) and re.search(r"=|[-*/(]\[|\][-+*/^.'@]", f"{name}{before}[]{after}"):
        cause = "is an expression: a sign, factor or function beside a bracket is not evaluated"
        expression = shown(f"{name} {before}[...]{after}".strip())
        raise FileFault(f"{expression} {cause}; write out the numbers", number)
    return None if before or after else array


def _rows(array: re.Match[str], number: int) -> Iterator[Line]:
    """Yield an array's name as a title, and then its numbers with a label on each row."""
    if title := array["name"].strip() + " transposed" * bool(array["transposed"]):
        yield Line(number, title, "")
    rows, labels = re.sub("[%#].*", "", array["rows"]), count(1)
    if "[" not in rows and ";" in rows:
        rows = re.sub(r"(?m)(?:^|;)(?=[ \t]*[-+.\d])", "[", rows)
    rows = re.sub(r"\[", lambda _: tagged(next(labels)), rows)
    yield Line(number, "", rows.translate(str.maketrans("],;", "   ")))
