"""What shows that a Fortran program printed a text: fixed fields, and carriage control."""

import re

from ..text import head_of
from .cells import SKIP

_FIELD = re.compile(r" *[-+]?(?:0|[1-9]\d*)?\.\d*(?:[ED][-+ ]\d+| {4})?,?")
_APART = re.compile(r" *$|[ *]*[A-Z](?![-+]?\d)|\*|-[-A-Z]|  | ?\d{1,3}  +[-+]?\d*\.")
"""What may follow carriage control: nothing, a title, blanks, or a row's number."""
_WORD = re.compile(r"[A-Za-z]{2}")
_OTHER = re.compile(r"\n(?:[2-9]|[-.]\.?\d)(?!.*[A-Za-z]{2})")
"""A line of numbers whose first column is no printer's."""
_TITLE = re.compile(r"\n[01+](?:[ *]*[A-Z](?![\s,;]+[-\d.]+(?![\w ]*[A-Z]))|[a-z]{3})")
_NEW_PAGE = re.compile(r"\n1 *\n(?:.*\n){0,20}?(?:[ 0] .*\d\.| +[-\d.]\S* +[-\d.])")
"""A line that holds only 1, above numbers that leave the first column free."""
_PRINTED = re.compile(r"\n(?:[01+]| .*\d\.)")
MAY_BE_CONTROL = 'its first column may be carriage control; if so, give format="(1X,...)"'
_NARROWEST = 5
"""Narrower fields line up by chance."""
_WIDE = 7
"""Fields so wide were printed, and not typed."""
_LINE_WIDTHS = (80, 132)
"""A card or a terminal, and a line printer."""
_LIST_DIRECTED = (17, 26)
"""The widths of gfortran's fields for WRITE(*,*), which never wraps a record."""


def field_width(line: str, margin: int = 1) -> int:
    """Return the width of the equal real fields that make up a line, or 0 if none do."""
    width, spare = divmod(len(line), line.count(".") or 1)
    fields = (line[at : at + width] for at in range(spare, len(line), width or 1))
    return width * (width >= _NARROWEST and spare <= margin and all(map(_FIELD.fullmatch, fields)))


def may_wrap(line: str) -> bool:
    return field_width(line) not in (0, *_LIST_DIRECTED)


def is_full(line: str) -> bool:
    """Say whether a line has no room for another field."""
    return may_wrap(line) and line.count(".") in [end // field_width(line) for end in _LINE_WIDTHS]


def has_own_format(line: str, *others: str) -> bool:
    """Say whether a line is in other fields than the lines after it, which agree."""
    forms = [(len(t), t.rfind(".")) for t in (line, *others) if field_width(t) and t[-1] != " "]
    return len(forms) > len(others) and len(set(forms[1:])) == 1 and forms[0] != forms[1]


def without_carriage_control(text: str) -> tuple[str, str]:
    """Blank the first column if it is a printer's: 1 for a new page, 0 to skip a line.

    Return the text, and a doubt if that column may as well hold the first digit of a number.
    """
    head = "\n" + head_of(text)
    if _OTHER.search(head):
        return text, ""
    marked = re.findall(r"\n[01+](.*)", head)
    touching = [rest for rest in marked if not (_APART.match(rest) or _WORD.search(rest))]
    if not (marked and all(field_width(rest, 0) for rest in touching)) or _OTHER.search(text):
        return text, ""
    if not (_TITLE.search(head) or (_NEW_PAGE.search(head) and not touching)):
        if any(rest[0] not in " -" for rest in touching):
            return text, MAY_BE_CONTROL if "\n " in head else ""
        if max(field_width(rest[k:]) for rest in marked for k in range(_WIDE)) < _WIDE:
            return text, ""
    is_double_spaced = 2 * head.count("\n0") > len(_PRINTED.findall(head))
    skip = " " if is_double_spaced else SKIP
    bare = f"\n{text}".replace("\n0", f"\n{skip}").replace("\n1", "\n ").replace("\n+", "\n ")
    return bare[1:], ""
