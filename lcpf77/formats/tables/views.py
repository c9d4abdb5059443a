"""Other ways to see the same lines: without carriage control, brackets or a common factor, or cut
by a Fortran format. A view keeps the lines' numbers, for messages."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from ..evidence import STATED, Options, Reading, Usual, Wanted
from ..limits import FileFault
from ..text import line_at
from . import formatted
from .alignment import WIDE, pitch
from .rows import last_content

_CONTROLS = frozenset(" 01+")
_CONTROLLED = 12.0
"""For carriage control, when the first column of every line could be that and some are."""
_NARROWEST = 5
"""Narrower fields line up by chance."""
_SAMPLE = 200
"""The marked lines that are looked at for carriage control."""
_OTHER_FILE = -STATED
"""For ignoring the format in the file of q or x, since it may be meant for M alone."""

_NUMBER = r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)"
_FACTOR = re.compile(
    r"(?m)^ *(?:(1(?:\.0*)?e[+-]\d{1,3}) +\*"
    r"|Common scale factor is ([01][0.]*1?(?:e[+-]\d{1,3})?)) *$"
)
_PANEL = re.compile(r"\s*Columns? \d")
_ROWS = re.compile(r"\[(?!\s*,)([-+.\deE\s,;]*)\]")
_BRACKETED = re.compile(r"(?m)(?:^|[=(:])\s*\[[\s\[]*[-+.\d]")
_ELLIPSIS = re.compile(r"[\d.],? \.\.\.,?\s+[-\d]")
_OPEN = re.compile(r"(?m)^(?:\w+ *= *)?(?:\w*\.?array\()?\[[\s\[]*[-+.\d]")
_CLOSE = re.compile(r"\]|(?:dtype|shape)=")
_R_LABEL = re.compile(r"\[\d+,?\] +[-+.\d]")


class View(NamedTuple):
    lines: list[str]
    printed: list[str]
    """The same lines, with the numbers in the columns in which they were written."""
    how: str = ""
    weight: float = 0.0
    usual: Usual = Usual.YES
    """The most that a reading can be."""
    options: tuple[str, ...] = ()
    doubt: str = ""
    decimal: str | None = None
    """The decimal mark, if the view settles it."""

    def applied(self, reading: Reading) -> Reading:
        return reading.seen(
            self.how, self.weight, usual=min(reading.usual, self.usual),
            options=reading.options + self.options, doubt=self.doubt,
        )  # fmt: skip


def views(text: str, lines: list[str], wanted: Wanted, options: Options) -> Iterator[View]:
    """Yield the views, first the one whose fault is to be reported if none can be read."""
    if options.format is not None:
        try:
            for cut in formatted.cuts(lines, options.format):
                how = f"by the format {options.format}"
                misfits = bool(wanted.vector and (cut.doubt or cut.ragged))
                weight = cut.weight + 2 * _OTHER_FILE * misfits
                yield View(
                    cut.lines,
                    lines,
                    how,
                    weight,
                    Usual.YES.only_if(not misfits),
                    (),
                    cut.doubt,
                    ".",
                )
        except FileFault:
            if not wanted.vector:
                raise
        if wanted.vector:
            for view in views(text, lines, wanted, options._replace(format=None)):
                yield view._replace(weight=view.weight + _OTHER_FILE, usual=Usual.NO)
        return
    if ("*" in text or "C" in text) and _FACTOR.search(text):
        scaled = list(_multiplied(lines))
        yield View(scaled, scaled, "times the common factor")
        return
    if "[" in text and _BRACKETED.search(text) and not _R_LABEL.search(text):
        if gap := _ELLIPSIS.search(text):
            cause = "'...' stands for numbers that were not printed; use numpy.savetxt"
            raise FileFault(cause, line_at(text, gap.start()))
        if text.count("[") > text.count("]") and _OPEN.search(text):
            raise FileFault("a bracket is never closed: the file is truncated", len(lines))
        if text.count("[") == text.count("]") and _CLOSE.search(lines[last_content(lines)]):
            bare = _unbracketed(text)
            yield View(bare, bare, "from between brackets", decimal=".")
            return
    usual = Usual.AS_IT_STANDS
    if _is_controlled(lines):
        bare, how = [line[1:] for line in lines], "after a column of carriage control"
        yield View(bare, bare, how, _CONTROLLED, options=('format="(1X,...)"',))
        # Only carriage control puts a lone 0 before fixed fields in line after line.
        zeros = [line for line in lines if line[:2] in ("0 ", "0-") and line.count(".") > 1]
        usual = usual.only_if(len(zeros) < 2 or min(pitch(line[1:]) for line in zeros) < WIDE)
    yield View(lines, lines, usual=usual)


def _is_controlled(lines: list[str]) -> bool:
    """Say whether the first column is a printer's: 1 for a new page, 0 to skip a line."""
    if not all(line[0] in _CONTROLS for line in lines if line):
        return False
    marked = [line for line in lines if line[:1].strip()][:_SAMPLE]
    if not any(line[1:].strip() for line in marked):
        return bool(marked) and any("." in line for line in lines)
    return all(map(_starts_with_control, marked))


def _starts_with_control(line: str) -> bool:
    rest = line[1:]
    if not rest.strip() or re.search(r"(?<![\d.])[A-Za-z]", rest):
        return True
    apart = rest.startswith("   ") or (rest.startswith("  ") and "." in rest)
    return apart or (pitch(rest) >= _NARROWEST and not pitch(line))


def _multiplied(lines: list[str]) -> Iterator[str]:
    """Apply MATLAB's and Octave's ``1.0e+03 *`` to the numbers below it, up to the next title."""
    power = ""
    for line in lines:
        if factor := _FACTOR.fullmatch(line):
            power, line = f"e{Decimal(factor[1] or factor[2]).adjusted():+03}", ""
        elif re.fullmatch(r"[-+.\d\s]*", line):
            line = re.sub(_NUMBER, rf"\g<0>{power}", line)
        elif not _PANEL.match(line):
            power = ""
        yield line


def _unbracketed(text: str) -> list[str]:
    """Put each row of a NumPy or MATLAB array on one line, with commas between its numbers."""

    def rows(match: re.Match[str]) -> str:
        inside = match[1]
        wraps = ";" not in inside and ("," in inside or nested)
        pieces = [inside] if wraps else re.split(r"[;\n]", inside)
        found = [",".join(cells) for piece in pieces if (cells := piece.replace(",", " ").split())]
        return "\n".join(found) + "\n" * max(0, inside.count("\n") + 1 - len(found)) + "\0"

    nested = re.search(r"\[\s*\[", text) is not None
    text = re.sub(r"\],\s*(?:dtype|shape)=[^\n]*", "]", text)
    text = re.sub(r"\b(?:\w+\.)?(?:array|matrix|tensor)\(\s*(?=\[)", "", text)
    text = re.sub(r"(?<=[=:])[ \t]*(?=\[)|(?<=\]\])(?=\n\[)", "\n", text)
    text = _ROWS.sub(rows, text)
    text = re.sub(r"\0[ \t\],;]*(?:\)[ ;]*)?\n?", "\n", text)
    text = re.sub(r"\n[ \t]*\][ \t\],;)]*(?=\n|$)", "\n", text)
    return re.sub(r"\[(?=[\s\[]*[-+.\d])", "", text).split("\n")
