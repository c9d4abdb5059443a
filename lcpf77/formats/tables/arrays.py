"""Arrays in brackets, as NumPy and MATLAB write them."""

import re
from itertools import count
from math import prod
from typing import NamedTuple

from ..limits import FileFault, shown
from ..text import line_at
from .cells import SKIP, tagged

_ARRAY = re.compile(
    r"""(?x) (?P<name> (?:[^\n\#%!\[]|\b\[){0,80}[=:] | \ *\w+\ (?!\[\d+\]) | )
    (?P<before> [^\n\#%!\[=:]{0,80}? ) (?i: \ * (?:\w+\.)? (?:\w*array|matrix|tensor)\( )? \ *
    (?<![\w\]]) (?!\[\d+,?\]\ +[-+.\d])  # neither a subscript nor R's label of a row
    \[ (?= [\s\[.]* [-+]? (?:\.?\d|(?:\w+\.)?[Ii]nf|None|float\() )
    (?P<rows> [^][]* (?:\[[^][]*\][^][]*)* ) (?P<closed> \]? )
    (?:,\s*(?:dtype=|shape=)?(?:[a-z][\w.]+(?=\))|(?<==)[\w.]+|(?<==)\(.*?\)))* \)*
    (?: \.reshape\(+ (?P<shape> [-\w,\ ]+ ) \)+ | \.(?:ravel|flatten)\(\) | \.astype\(float\) )?
    (?P<transposed> \.?' | [.^]T\b | ) [ \t]* (?P<end> ; | ,(?!.*=[^[]*\)) )? [ \t]*"""
)
_TUPLE = re.compile(
    r"(?P<name>[\w ]{1,80}= *)\((?P<rows>[-+.\d][-+.\deE, ;]*)\)(?:'|\^T)?;? *(?=\n|\Z)"
)
"""A vector in parentheses."""
_REST = re.compile(r"[^\n#%]*")
_INFINITY = re.compile(r"""\b(?:np|numpy|math)\.(?=inf)|float\(["']|(?<=inf)["']\)""")
_CONTINUATION = re.compile(r"\.\.\.(?:[ \t]*|[ \t]+[A-Za-z].*)\n")
"""MATLAB's mark of a line that goes on. NumPy's mark of omitted rows stands alone on its line."""
_OMITTED_ROWS = re.compile(r"\n[ \t]*\.\.\.")
_WORDS = re.compile(r"(?i)\b(?!inf|nan|none|float|np\b|numpy|math)[a-z]{2}")
_OPERATOR = re.compile(r"=|[-*/(]\[|\](?:[-+*/^'@]|\.\S)")
_ROW_START = re.compile(r"(?m)(?:^|;)(?=[ \t]*[-+.\dIi])")
_MARKS = str.maketrans("],;", "   ")


class Bracketed(NamedTuple):
    name: str
    numbers: str
    """With a label before each row."""
    transposed: bool
    expression: str
    """The whole of it in short, if arithmetic stands beside the brackets."""
    start: int
    end: int


def arrays_at(text: str, at: int) -> list[Bracketed]:
    """Return the arrays that start in the line at `at`. In "see [3]" there is none."""
    vector = _TUPLE.match(text, at)
    if vector:
        return [
            Bracketed(vector["name"], vector["rows"].translate(_MARKS), False, "", at, vector.end())
        ]
    found: list[Bracketed] = []
    match = _matched(text, at)
    while match:
        following = _matched(text, match.end())
        if following and following["before"].strip():
            following = None
        array = _bracketed(match, is_last=following is None)
        if array is None:
            break
        found.append(array)
        match = following
    return found


def _matched(text: str, at: int) -> re.Match[str] | None:
    match = _ARRAY.match(text, at)
    if not match or _WORDS.search(re.split(r"[\n#%]|\.\.\.", match["rows"][:200])[0]):
        return None
    return match


def _bracketed(match: re.Match[str], is_last: bool) -> Bracketed | None:
    text = match.string
    name = match["name"].strip()
    before = match["before"].strip()
    if before == "(" and not is_last:  # the arrays are a tuple
        before = ""
    end = match.end()
    after = ""
    if is_last and not match["end"]:
        after = _REST.match(text, end)[0].strip()  # type: ignore[index]
        end = _REST.match(text, end).end()  # type: ignore[union-attr]
    if (before or after) and not _OPERATOR.search(f"{name}{before}[]{after}"):
        return None
    if not match["closed"]:
        if before:
            return None
        raise FileFault("a bracket is never closed: it is truncated", line_at(text, len(text)))

    rows = match["rows"]
    if "%" in rows or "#" in rows:
        rows = re.sub("[%#].*", "", rows)
    if "..." in rows and not _OMITTED_ROWS.search(rows):
        rows = _CONTINUATION.sub(" ", rows)
    if "..." in rows:
        if name and not match["rows"].count(" ") > 5:
            return None  # as in i = [1 ... 3]
        cause = "'...' stands for numbers that were not printed; use numpy.savetxt"
        raise FileFault(cause, line_at(text, text.index("...", match.start())))
    if "inf" in rows:
        rows = _INFINITY.sub("", rows)
    if match["shape"]:
        numbers = _reshaped(rows, match["shape"], line_at(text, match.start("shape")))
    else:
        numbers = _labelled(rows)
    expression = f"{name} {before}[...]{after}".strip() if before or after else ""
    return Bracketed(
        name, SKIP + numbers, bool(match["transposed"]), expression, match.start(), end
    )


def _labelled(rows: str) -> str:
    if "[" not in rows and ";" in rows:
        rows = _ROW_START.sub("[", rows)
    labels = count(1)
    return re.sub(r"\[", lambda _: tagged(next(labels)), rows).translate(_MARKS)


def _reshaped(rows: str, shape: str, line: int) -> str:
    """Cut the numbers into rows of the last length in the shape. NumPy goes by rows."""
    cells = rows.replace("[", " ").translate(_MARKS).split()
    lengths = [int(length) for length in re.findall(r"-?\d{1,9}", shape)]
    is_stated = not re.search("[-a-zA-Z]", shape)
    if is_stated and prod(lengths) != len(cells):
        raise FileFault(f"{len(cells)} numbers do not fill the shape {shown(shape)}", line)
    if len(lengths) != 2 or 1 in lengths or max(lengths) < 1:
        return " ".join(cells)
    width = lengths[1] if lengths[1] > 0 else max(len(cells) // lengths[0], 1)
    return _labelled(
        "".join("[" + " ".join(cells[k : k + width]) for k in range(0, len(cells), width))
    )
