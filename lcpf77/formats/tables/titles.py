"""What the words around the numbers say: which array follows, its order, and how it is laid out."""

import re
from typing import NamedTuple

from ..limits import FileFault, shown

OTHER = "other"
"""The role of what is no part of the problem or its answer: a starting point, or a residual."""

_LETTERS = {"m": "M", "q": "q", "x": "x", "z": "x", "y": "y", "w": "y"}
_NAMES = {
    "matrix": "M", "rhs": "q", "solution": "x", "answer": "x", "result": "x", "results": "x",
    "slack": "y", "slacks": "y", "lower": "lower", "lb": "lower", "upper": "upper", "ub": "upper",
}  # fmt: skip


def _any(*patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns))


# The patterns are for words in lower case, with single spaces.
_NO_NAME = _any(
    r"\b(?:\d+|n) ?(?:x|by|\*|×) ?(?:\d+|n)\b(?![.*^])",  # 3 x 3
    r"(?:\b[wy] ?= ?)?(?:\bq ?\+ ?m ?\*? ?[xz]\b|\bm ?\*? ?[xz] ?\+ ?[qb]\b).*",  # w = Mz + q
    r"\b[wy] ?- ?m ?\*? ?[xz] ?= ?q\b.*",  # w - Mz = q
    r"\b(?:low|upp)er\b(?! ?(?:bound|limit|$|[=:,;]))",  # upper triangle
)
_INITIAL = _any(
    r"^(?!.*(?:final|from|with|using)).*(?:guess|\b(?:init|start|trial|before)\w*(?:\W*$| (?:\w+ )?"
    r"(?:[xz]\b|vector|point|value|solution|approx|iterat|estimate)))",
    r"^\W*(?:vector )?[xz][_(]?0\b[^,;]{0,4}$|\biter\w*\W*0\b|first approx|on entry",
)
_DERIVED = _any(
    r"\W*(?:\w+ )?(?:residual|error|norm|sum|change|indices|basis|eigen\w+|diagonal)s?"
    r"(?: (?:of|in|[mqxz])\b|\W*$)",
    r"iter(?:ation)? [a-z ]+$",  # the header of a log
)
_ORDER = re.compile(
    r"(?:\b(?:n|order|dimension)|(?:^\W*|matrix |problem |of )size)\b"
    r"(?: of (?:the )?(?:m|matrix|problem|system))? ?(?:=|:|is)? ?(\d{1,9})(?![\d.])"
)
_BY = (
    r"\b(?:by|per|one|each|in|as) {0}s?\b"
    r"|\b{0}(?:[ -]?(?:wise|major|order)|s of|s? (?:by|after) \w+)"
)
_WAYS = {
    "rows": _any(_BY.format("row")),
    "columns": _any(
        _BY.format("col(?:umn)?"),
        r"^\W*(?:m\W+)?col(?:umn)?\W*(?:no|number)?\W*[01]\b(?!.*col)",  # COLUMN 1
        r"\b\w ?\( ?(?:[:*i]|1:\w+) ?, ?\d|i ?= ?1 ?, ?\w+\) ?, ?j",  # M(:,1), (M(I,J), I=1,N), J=
        r"(?:fortran|storage) order|^(?:&|\$\w)(?!e?nd)\w+(?:$| \w+ ?[=(])",  # a namelist
    ),
}
_TRANSPOSED = _any(
    r"\btransp(?:os|\b)|\b(?:t|trans)\(m\)|(?<!')\bm ?(?:'(?!s)|(?:\^|\*\*|\.|_|) ?t\b|\(t\))",
    r"^\W*(?:j|col|column) (?:i|row)\b",  # the header of triples
)
_UNCLEAR = _any(
    r"(?<!\d )(?<!last )(?<!of )(?<!and )(?<!row.)\bcol(?:umn)?s?\b(?!\W*\d| row)",
    r"\b(?:no[nt]?\W+(?:by |in )?|un)(?:transp|row|col)",
)
"""A use of "column" that is no size or header, or a denial."""
_NAME = r"(?:[mq]|matrix|vector|rhs)\b"
_FACTOR = _any(
    r"\b(?:times|multipl\w+|divided|scal\w+|factor of|units of)\b[a-z ]*\W*\d(?!:)",
    r"\bin (?:thousand|million|hundred|tenth)|\bm ?\*? ?[xz] ?(?:-|>?=) ?[qb]\b",  # Mz - q
)
"""These count in any title, and the next only in one that speaks of an array."""
_ARITHMETIC = _any(
    r"(?:^|[=(:,;]|\bof) ?- ?(?:[a-z]|rhs)\b(?! -|-)| -[a-z]\b(?!-)|= ?-\W*$",  # -Q
    rf"[\d.)](?: ?[*x×] ?)?{_NAME}|^\W*\d\d+ [mq]\b|\bi ?[-+] ?m\b",  # 2*M, I + M
    rf"\b{_NAME} ?[*/] ?[(\w]|(?:\(x ?|\b[mq] x ?|\bx )1[0.e]",  # Q/10, M X 100
    r"\b[mq] ?(?:[-+^]|\*\*|'(?=m)) ?(?:[(\d]|-\d|[a-su-z]\b|m ?[xz]|\w+ ?\*)",  # M + 1
    r"\b10 ?(?:\*\*|\^)|\((?:1\.?0*)?e[-+]?\d+\)|^([mq]) ?(?:[-+*/]=|=.*\b\1\b)",  # (1E3), q *= 2
    r"\b(?:minus|neg|(?<!non.)negat\w+|opposite|signs?|inv|inver\w+(?! problem)|reciprocal)\b",
    r"\b(?:twice|half of|times|over \d+|per ?cent|factors?|abs|absolute|exp|log\d*|sqrt|squared)\b",
    r"\( ?j ?, ?i ?\)|(?<!\S)\|[mq]\|(?!\S)",  # M(J,I), |M|
)
_QUALIFIER = _any(
    rf"\b([a-z]+ed) (?:\w+ )?{_NAME}|\b{_NAME},? \(?([a-z]+ed)\b",  # shifted M; M, cubed
    rf"\b([a-z]{{3,}})(?:\(| of (?:the )?){_NAME}",  # root of M, erf(M)
)
_HARMLESS = re.compile(
    r"(?:print|stor|us|list|transpos|band|augment|generat|comput|assembl|follow|continu)ed"
    r"|(?:row|col|column|element|value|component|coefficient|content|dimension|order|size)s?"
    r"|entries|lcp|listing|print(?:out)?|echo|disp|cbind|trans(?:pose)?|matrix|vector|rhs|side"
)
_PLAINLY = "write the numbers as they are meant, under a plain title"


class Title(NamedTuple):
    line: int
    text: str

    @property
    def words(self) -> str:
        return " ".join(self.text.lower().split())

    @property
    def roles(self) -> list[str]:
        return roles(self.text)

    def __str__(self) -> str:
        return shown(" ".join(self.text.split()))


class Direction(NamedTuple):
    way: str
    """"rows", "columns" or nothing."""
    transposed: bool
    doubt: str


def roles(title: str) -> list[str]:
    """Return the arrays that a title names. Letters count before words, as in "solution W"."""
    title = re.sub(r"(?i)right.(?:hand.)?sides?|r\.h\.s\.?", "rhs", title)
    title = re.sub(r"[/(\[]m\b|\d m\b|\b[A-Z]\. |_[iI]\b", " ", title)  # metres, and initials
    title = _NO_NAME.sub(" ", " ".join(title.lower().split()))
    words = re.findall(r"[a-z][a-z_]*\d*", title)
    letters, names = ([table[w] for w in words if w in table] for table in (_LETTERS, _NAMES))
    found = names if {"lower", "upper"} & {*names} and "q" not in letters else letters or names
    is_other = _DERIVED.match(title) or (_INITIAL.search(title) and not {"M", "q"} & {*found})
    return [OTHER] if is_other else list(dict.fromkeys(found))


def orders(titles: list[Title]) -> dict[int, int]:
    """Return each order that is stated, with its line."""
    return {int(n): title.line for title in titles for n in _ORDER.findall(title.words)}


def doubt_of(titles: list[Title]) -> str:
    """Refuse arithmetic on the numbers, and return a doubt of a word that may stand for some."""
    doubt = ""
    for title in titles:
        words = _NO_NAME.sub(" ", title.words)
        is_named = title.roles or re.search(r"^\W*[-(]|vector|values|entries|elements", words)
        if _FACTOR.search(words) or (is_named and _ARITHMETIC.search(words)):
            cause = "puts a sign, a factor or other arithmetic on the numbers"
            raise FileFault(f"{title} {cause}; {_PLAINLY}", title.line)
        for word in map("".join, _QUALIFIER.findall(words)):
            if not _HARMLESS.fullmatch(word):
                cause = f"{shown(word)} is not understood, and may change the numbers"
                doubt = f"in {title}, {cause}; {_PLAINLY}"
    return doubt


def direction(titles: list[Title]) -> Direction:
    ways, doubt = set[str](), ""
    for title in titles:
        ways |= {way for way, pattern in _WAYS.items() if pattern.search(title.words)}
        if len(ways) > 1 or _UNCLEAR.search(_WAYS["columns"].sub("col 1", title.words)):
            doubt = f"{title} leaves it unclear whether M goes by rows or by columns; "
            doubt += 'give layout="rows" or layout="columns" (--layout)'
            if len(ways) > 1 or re.search(r"\bm\b", title.words):
                raise FileFault(doubt, title.line)
    return Direction("".join(ways), any(_TRANSPOSED.search(t.words) for t in titles), doubt)
