"""The grammar of titles. A line of words that does not fit it as a whole is prose.

A title is the name of a block, with phrases before and after it. `_BEFORE` and `_AFTER` list those
phrases, and docs/formats.md prints them. Nothing else in the reader looks for words in a line,
except to warn.
"""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from ..limits import shown

BOUNDS = ("lower", "upper")
VECTOR = "vector"
"""The role of LOAD VECTOR or b, which is q if nothing else is."""
ITERATE = "iterate"
"""The role of AFTER 12 SWEEPS, which is x if the title names nothing else."""
OTHER = "other"
"""The role of what is no part of the problem or its answer: a starting point, or a residual."""

_LONGEST = 160
"""No title is longer than two cards."""
_MOST_FREE_WORDS = 3
"""As in SYMMETRIC POSITIVE DEFINITE MATRIX."""


@dataclass(frozen=True)
class Title:
    """What a line of words says. Prose is a title that says nothing."""

    text: str = ""
    line: int = 0
    roles: tuple[str, ...] = ()
    """The blocks that it names, in their order."""
    has_letter: bool = False
    """It says M, and not only MATRIX."""
    is_plain: bool = False
    """It has no describing word and no remark, so it cannot be meant for the whole file."""
    is_header: bool = False
    order: int = 0
    way: str = ""
    """"rows" or "columns"."""
    transposed: bool = False
    fault: str = ""
    """Why the numbers that it names cannot be used as they stand."""
    stage: str = ""
    """"initial", "final" or "exact"."""
    omits_zeros: bool = False
    is_continued: bool = False
    starts_problem: bool = False

    @property
    def role(self) -> str:
        return self.roles[0] if self.roles else ""

    def __str__(self) -> str:
        return shown(" ".join(self.text.split()))


def _phrases(**patterns: str) -> re.Pattern[str]:
    """Join patterns for words in lower case. The name of the one that matches is `lastgroup`."""
    groups = "|".join(f"(?P<{name}>{pattern})" for name, pattern in patterns.items())
    return re.compile(rf" ?(?:{groups})(?:(?<![a-z\d])|(?![a-z\d]))")


_NUMBER = r"(?:10 ?(?:\*\*|\^) ?-?\d+|-?\d*\.?\d+\.?(?:[ed][-+]?\d+)?)"
_SIZE = r"(?:\d+|n) ?(?:x|by|\*|×) ?(?:\d+|n)|\d+ rows,? (?:by |and )?\d+ columns"
_SLACK = r"(?:m ?\*? ?[xz] ?\+ ?q|q ?\+ ?m ?\*? ?[xz])"
_STEPS = r"(?:iteration|iter|sweep|step|cycle|pivot)"
_ORDER = (
    r"(?:of )?(?:n|(?:order|dimension|size)(?: of (?:the )?(?:matrix m|m|matrix|problem|system))?"
    r"(?: n)?|number of (?:variables|unknowns|equations))[ .]*(?:[=:,;]|is)? ?\d{1,9}(?!\.\d)"
)
_BY = (
    r"(?:(?:by|per|in|as|one) {0}s?(?:[ -]major)?|{0}[ -]?(?:wise|major)|{0} (?:by|after) {0}"
    r"|{0}(?= order))(?: order| (?:per|to a|at a) (?:line|record|card|time))?"
)
_BY_ROWS = _BY.format("row") + r"|\(*m\(i,j\), ?j ?= ?1, ?n\), ?i ?= ?1, ?n\)?"
_BY_COLUMNS = (
    _BY.format("col(?:umn)?")
    + r"|(?:in )?(?:fortran|storage) order|\(*m\(i,j\), ?i ?= ?1, ?n\), ?j ?= ?1, ?n\)?"
)
_FUNCTION = r"(?:abs|sqrt|exp|log\d*|inv)"
_LINK = r"(?:of|for|from|after|before|by|in|at|with|without|on|to|using|under|as|when)"

_NAMES = {
    "lower": r"lower(?:[ -]?(?:bound|limit)s?)?(?: l)?|lb",
    "upper": r"upper(?:[ -]?(?:bound|limit)s?)?(?: u)?|ub",
    "slack": rf"(?:[wy] ?= ?)?{_SLACK}",
    "other": (
        r"(?:residual|error|norm|sum|change|eigenvalue|eigenvector|diagonal)s?(?! matrix| solution)"
        r"|indices|guess|[xz] ?0|[xz]\(0\)"
    ),
    "letter": r"(?:row i of )?m|[qxzyw]",
    "M": r"matrix(?: [a-ln-p](?![-+*]))?",
    "q": r"rhs|r\.h\.s\.?|right[ -](?:hand[ -])?sides?",
    "x": r"solution|answer|results?|iterate",
    "y": r"slacks?",
    "vector": r"(?:vector|loads?|constants?|const|point|approximation|estimate)(?: [a-l])?|[bf]",
}
"""The names of blocks. A letter counts before a word, as in SOLUTION W."""
_LETTERS = {"m": "M", "q": "q", "x": "x", "z": "x", "y": "y", "w": "y"}

_ANYWHERE = {
    "order": _ORDER + r"(?! ?(?:x|by) )",
    "size": _SIZE,
    "rows": _BY_ROWS,
    "columns": _BY_COLUMNS,
    "initial": rf"initial|start(?:ing)?|trial|first(?= approx)|on entry|{_STEPS}\W*0",
    "iterate": rf"(?:after|in|at) \d+ {_STEPS}s?|(?:after |at )?{_STEPS}(?: no| number)?\W*\d+",
    "final": r"final|converged",
    "exact": r"exact|true|known|expected|reference",
    "omits_zeros": (
        r"non-? ?zeros?(?: only)?|basic|positive(?= (?:comp|elem|entr|val|var|[xz]\b))"
        r"|zero(?:s|es| \w+)? (?:are )?(?:omitted|suppressed|left out|not (?:shown|printed|listed))"
        r"|(?:omitting|without) zeroe?s"
    ),
    "problem": (
        r"lcp ?\( ?[qm] ?, ?[qm] ?\)|(?:problem|lcp|case|example|test|run|data|system)"
        r"(?:(?: no\.?| number| ?#)? ?\d+|(?=$|[,:]| \(| (?:of|by|n|size|order)\b))"
    ),
}
_BEFORE = _phrases(
    **_ANYWHERE,
    rows_of=r"rows of",
    columns_of=r"columns of",
    transposed=r"transposed?(?: of| ?\()?|t(?:rans)?\(",
    arithmetic=(
        rf"- ?(?=[a-z]\b|rhs)|minus|neg(?:ative|ated)?(?: of)?|inverse(?: of)?|twice|half of"
        rf"|{_NUMBER} ?(?:\*|times|x )|\d\d+ (?=[mq]\b)|i ?[-+]"
        rf"|{_FUNCTION}(?: ?\(| of)|\|(?=[mq]\|)"
    ),
    article=r"(?:and |here is |here are )?(?:the|an?(?= \w))|and|in \[\d+\]:|\[1\]",
    filler=(
        r"(?:elements|entries|values|components|coefficients|variables|listing|echo|contents"
        r"|printout)(?: of)?|vector of|input|original|given|following|computed|generated|assembled"
        r"|augmented|coefficient|(?:column|row)(?= vector)|of|[\[(,:\"]"
    ),
    basis=r"basis",
    **_NAMES,
    free=rf"(?!(?:{_LINK}|is|are|was|were|we|it|this|not?|never|\w+ed)\b)[a-z][a-z'-]*",
)
_AFTER = _phrases(
    **_ANYWHERE,
    transposed=r"transposed?|transp\.?|'(?![a-z])|(?:\^|\*\*|\.)? ?t|\(t\)|\(j, ?i\)",
    arithmetic=(
        rf"(?:(?:times|x(?= |1\.?0|1e)|\*|/|over|(?:multiplied|divided|scaled) by|in units of) ?"
        rf"|[-+^] ?(?=[\d.])){_NUMBER}|\(1?\.?0*e[-+]?\d+\)"
        r"|in (?:thousand|million|hundred|tenth)\w*"
        r"|in per ?cent|(?:with )?(?:the |its )?signs? (?:reversed|changed|flipped)|negated|squared"
        r"|inverse|inverted|= ?- ?(?:[mq]|$)|[-+*/] ?[im]"
    ),
    continued=r"continued|cont(?:'?d)?",
    subscript=r"[(\[][ij](?:, ?[jk])?[)\]](?:,? ?i ?= ?1 ?,[ .,]*(?:n|\d+))?|\((?:n|\d+)\)|i(?=$)",
    **_NAMES,
    filler=(
        r"is|are|follows?|(?:as )?(?:follows|read|given|input|printed|stored|listed|written)|below"
        r"|values|variables|elements|entries|components|and|then|with(?= q)|only|the"
        r"|(?:on|of|for) [xz]$|of coefficients|[-=:,;.|\"()\[\]]"
    ),
    remark=(
        rf"(?:{_LINK}|found|obtained|reached|computed)\b.*?"
        rf"(?=[,;(]|$| (?:{_BY_ROWS}|{_BY_COLUMNS})\W*$)"
    ),
)
_UNITS = re.compile(r" ?[(\[][^()\[\]]{1,30}[)\]]")
"""Words in brackets that are no phrase, such as a unit."""
_NO_UNITS = re.compile(r"col|row|transp|scal|\w\wed\b|\d\d|sign|neg")
_DECORATION = re.compile(r"^(?:[\s#%!*=>$_~/+]|-(?=\W)|[01](?=[a-z*]))+|[\s*=_~#!.,;:-]+$")
_NAMELIST = re.compile(r"\s*(?:&|\$(?=\w\w))(?!e?nd\b)\w+(?:\s*$|\s+\w+ ?[=(])", re.IGNORECASE)
_DEFINITION = re.compile(r"[mq] ?[=:] ?(?:the )?(?:load|right|rhs|const|vector|matrix|coeff)")
"""As in "q = load vector", which may explain a letter and title nothing."""
_LEAD_IN = re.compile(r".*[,.:;] (?=\S)")
"""As in CONVERGENCE ACHIEVED. SOLUTION"""

_ORDER_OR_PROBLEM = re.compile(rf"(?<![a-z])(?:{_ORDER}|{_ANYWHERE['problem']})")

ARITHMETIC = (
    "puts a sign, a factor or other arithmetic on the numbers; "
    "write the numbers as they are meant, under a plain title"
)


def may_give_order(text: str) -> bool:
    """Say quickly whether a line may hold ``N = 7`` or ``CASE 3``. Most lines of a log do not."""
    return _ORDER_OR_PROBLEM.search(" ".join(text.lower().replace("_", " ").split())) is not None


def title_of(text: str, line: int = 0) -> Title:
    if len(text) > _LONGEST and len(" ".join(text[: 10 * _LONGEST].split())) > _LONGEST:
        return Title(text, line)
    return replace(meaning(text), text=text, line=line)


@lru_cache(maxsize=1024)
def meaning(text: str) -> Title:
    """Return what the words say, without their text and line."""
    if _NAMELIST.match(text):
        return Title(way="columns", is_plain=True)
    words = " ".join(text.lower().replace("_", " ").split())
    if len(words) > _LONGEST:
        return Title()
    words = _DECORATION.sub("", words) + "= -" * bool(re.search(r"= ?-$", words))
    title = _parsed(words)
    if title is not None:
        return title

    lead_in = _LEAD_IN.match(words)
    title = _parsed(words[lead_in.end() :]) if lead_in else None
    if title and title.is_plain and not (title.way or title.transposed or title.fault):
        return replace(title, is_plain=False, order=0)
    return Title()


def _parsed(words: str) -> Title | None:
    phrases = _split(words)
    if not phrases:
        return None
    kinds = [kind for kind, _ in phrases]
    roles = _roles(phrases)
    is_plain = "free" not in kinds and "remark" not in kinds and not _DEFINITION.match(words)
    if not roles and "problem" not in kinds and not is_plain:
        return None
    if kinds.count("free") > _MOST_FREE_WORDS:
        return None

    by_rows = "rows" in kinds or "rows_of" in kinds
    by_columns = "columns" in kinds or "columns_of" in kinds
    changes_numbers = by_rows or by_columns or "transposed" in kinds or "arithmetic" in kinds
    if by_rows and by_columns:
        return None
    if changes_numbers and not is_plain and not _is_noun_phrase(kinds):
        return None
    if "arithmetic" in kinds and not roles:
        return None

    orders = [re.findall(r"\d+", text)[-1] for kind, text in phrases if kind == "order"]
    return Title(
        roles=roles,
        has_letter="letter" in kinds,
        is_plain=is_plain,
        order=int(orders[0]) if orders else 0,
        way="rows" if by_rows else "columns" if by_columns else "",
        transposed="transposed" in kinds,
        fault=ARITHMETIC if "arithmetic" in kinds else "",
        stage=next((kind for kind in ("final", "initial", "exact") if kind in kinds), ""),
        omits_zeros="omits_zeros" in kinds,
        is_continued="continued" in kinds,
        starts_problem=any(kind == "problem" and text[-1].isdigit() for kind, text in phrases),
    )


def _split(words: str) -> list[tuple[str, str]]:
    """Return the kind and the text of each phrase, or none if some words are left over."""
    phrases: list[tuple[str, str]] = []
    grammar = _BEFORE
    at = 0
    while at < len(words):
        units = _UNITS.match(words, at) if grammar is _AFTER else None
        if units and not _NO_UNITS.search(units[0]) and not _is_phrase(units[0]):
            at = units.end()
            continue
        phrase = grammar.match(words, at)
        if not phrase or not phrase.lastgroup:
            return []
        kind = phrase.lastgroup
        if kind == "article" and phrases and phrases[-1][0] == "free":
            return []  # the word before it was a verb
        phrases.append((kind, phrase[kind]))
        if kind in _NAMES or kind in ("problem", "basis"):
            grammar = _AFTER
        at = phrase.end()
    return phrases


def _is_phrase(bracketed: str) -> bool:
    """Say whether brackets hold something that the grammar knows, as (TIMES 100) does."""
    for text in (bracketed.strip(), bracketed.strip()[1:-1]):
        phrase = _AFTER.fullmatch(text)
        if phrase and phrase.lastgroup not in ("remark", *_NAMES):
            return True
    return False


def _is_noun_phrase(kinds: list[str]) -> bool:
    """Tell STIFFNESS MATRIX BY COLUMNS from "Fortran stores M by columns in memory"."""
    if kinds[-1] == "remark" and kinds[0] not in ("arithmetic", "transposed", "columns_of"):
        return False
    for kind, following in zip(kinds, kinds[1:]):
        if kind == "free" and following not in ("free", "M", "vector", "filler"):
            return False
        if kind in ("arithmetic", "transposed") and following == "free":
            return False  # as in "inverse demand matrix"
    return True


def _roles(phrases: list[tuple[str, str]]) -> tuple[str, ...]:
    kinds = [kind for kind, _ in phrases]
    letters = [_LETTERS[text[-1]] for kind, text in phrases if kind == "letter"]
    words = [kind for kind in kinds if kind in ("M", "q", "x", "y")]
    bounds = [kind for kind in kinds if kind in BOUNDS]
    roles = letters or words
    if "slack" in kinds:
        roles = roles or ["y"]
    if "other" in kinds:
        return (OTHER,)
    if bounds:
        return tuple(dict.fromkeys(["q"] * ("q" in letters) + bounds))
    if "initial" in kinds and "final" not in kinds and not {"M", "q"} & set(roles):
        return (OTHER,) if roles or "free" not in kinds else ()
    if roles:
        return tuple(dict.fromkeys(roles))
    if "iterate" in kinds or "final" in kinds or "omits_zeros" in kinds:
        return (ITERATE,)
    if "basis" in kinds:
        return (OTHER,)
    return (VECTOR,) if "vector" in kinds else ()
