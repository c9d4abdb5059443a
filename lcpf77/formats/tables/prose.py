"""Warnings about prose, which never changes a reading and never refuses a file."""

import re

from ..limits import shown
from .titles import Title

_NAME = r"(?:[mq]|matrix|vector|rhs)\b"
_HARMLESS = re.compile(
    r"(?:print|stor|us|list|transpos|band|augment|generat|comput|assembl|follow|continu|obtain)ed"
    r"|(?:row|col|column|element|value|component|coefficient|content|dimension|order|size)s?"
    r"|entries|lcp|listing|print(?:out)?|echo|disp|cbind|trans(?:pose)?|matrix|vector|rhs|side"
    r"|solve|lemke|size|len|length"
)
_QUALIFIER = re.compile(
    rf"\b([a-z]+ed) (?:\w+ )?{_NAME}|\b{_NAME},? \(?([a-z]+ed)\b"  # shifted M; M, cubed
    rf"|\b([a-z]{{3,}})(?:\(| of (?:the )?){_NAME}(?!,)"  # root of M, erf(M)
)
_ARITHMETIC = re.compile(
    r"\b(?:multiplied|divided|scaled) by \d|\bm ?\*? ?[xz] ?(?:-|>?=) ?[qb]\b(?! ?\+)"
    rf"|\b(?:minus|negative) {_NAME}|(?<!\S)-[mq]\b|\bsigns? (?:\w+ )?(?:revers|chang|flipp)ed"
    rf"|\b{_NAME} (?:is )?(?:times|x|\*|/) ?\d|\d ?\* ?{_NAME}"
)
_SOLVED_FOR_Q = re.compile(r"[wy] ?- ?m ?\*? ?[xz] ?= ?q")
"""The usual form of the problem, though it has a minus sign."""
_COLUMNS = re.compile(
    r"\b(?:by|per|each) col(?:umn)?s?\b(?! \d)|\bcolumn[ -]?(?:wise|major|order|vectors)|transpos"
    r"|\bnot (?:by )?(?:rows|columns)|\bcolumns of (?:the )?(?:m|matrix)\b"
)
_Q_FIRST = re.compile(
    r"\bfirst (?:column|row|line)\W+(?:is |holds |has |contains )?(?:the )?(?:vector )?(?:q|rhs)\b"
    r"|\b(?:q|rhs)\W+(?:is |comes )?(?:in )?(?:the )?first\b|\bq\W+(?:then|followed by|before) m\b"
)
_BOUNDS = re.compile(r"\b(?:bounds?|lower|upper|lb|ub|limits?)\b")
_BOUND_NAME = re.compile(r"(?:[lu]|(?i:lo|low|hi|high|up|[xz]_?(?:min|max|[lu]b?)|bounds?)) *[=:]?")
_LONGEST = 400
"""The characters of a line that are looked at."""


def doubt_of_numbers(lines: list[Title]) -> str:
    """Warn of words that may stand for an operation on the numbers."""
    for line in lines:
        words = _SOLVED_FOR_Q.sub("", _free_words(line))
        found = ["".join(groups) for groups in _QUALIFIER.findall(words)]
        found = [word for word in found if not _HARMLESS.fullmatch(word)]
        found += _ARITHMETIC.findall(words)
        if found:
            return (
                f"in {line}, {shown(found[0])} is not understood, "
                "and the numbers were taken as they stand"
            )
    return ""


def doubt_of_layout(lines: list[Title]) -> str:
    """Warn of words that may give another layout than the one that was read."""
    for line in lines:
        words = "" if line.way or line.transposed else _free_words(line)
        if _COLUMNS.search(words):
            return (
                f"{line} is no title, so it does not say whether M goes by rows or by columns; "
                'give layout="rows" or layout="columns" (--layout)'
            )
        if _Q_FIRST.search(words):
            return f'{line} is no title; if q comes first, give layout="q-rows" (--layout)'
    return ""


def speaks_of_bounds(lines: list[Title]) -> bool:
    return any(_BOUNDS.search(_free_words(line)) for line in lines if not line.roles)


def may_name_bound(name: str) -> bool:
    return _BOUND_NAME.fullmatch(name) is not None


def _free_words(line: Title) -> str:
    if line.is_plain or line.is_header:
        return ""
    return " ".join(line.text[:_LONGEST].lower().split())
