"""A table as LaTeX that needs no package, and in which every cell stays text."""

import re
import unicodedata
from collections.abc import Collection

from .document import MARK, Grid

_SIGNS = {
    **{sign: "\\" + sign for sign in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "`": r"\textasciigrave{}",
    # In braces, these can be no option of the \\ before them.
    **{sign: "{" + sign + "}" for sign in "[]*"},
    "ß": r"\ss{}",
    "ø": r"\o{}",
    "Ø": r"\O{}",
    "æ": r"\ae{}",
    "ł": r"\l{}",
    "–": r"\textendash{}",
    "—": r"\textemdash{}",
    "’": "'",
    "′": "$'$",
}

_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030a\u030b\u030c\u0327", "`'^~\"rHvc"))
"""From a combining mark to TeX's accent."""

_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"
"""The Greek letters that TeX knows by name."""


def escaped(text: str) -> str:
    """Return ASCII that sets `text`. A letter that plain LaTeX lacks is shown by its code."""
    letters = "".join(map(_letter, unicodedata.normalize("NFC", text)))
    return re.sub(r"([-'])(?=\1)", r"\1\\kern0pt", letters)  # two of these would join into one


def _letter(letter: str) -> str:
    if letter in _SIGNS:
        return _SIGNS[letter]
    if " " <= letter <= "~":
        return letter
    if letter in _GREEK:
        name = unicodedata.name(letter).split()[-1].replace("LAMDA", "LAMBDA")
        return f"$\\{name.title() if letter.isupper() else name.lower()}$"
    base, *marks = list(unicodedata.normalize("NFD", letter))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return f"{{[}}U+{ord(letter):04X}{{]}}"


def _words(text: str, names: Collection[str]) -> str:
    """Set our symbols as mathematics, but nothing within the user's `names`."""
    longest_first = sorted(names, key=len, reverse=True)
    pieces = re.split(f"({'|'.join(map(re.escape, longest_first))})", text) if names else [text]
    return "".join(escaped(piece) if piece in names else _with_symbols(piece) for piece in pieces)


def _with_symbols(text: str) -> str:
    text = re.sub(r"\btheta\b('?)", r"$\\theta\1$", escaped(text))
    return re.sub(r"\b(n = \d+|[nN]\b)", r"$\1$", text)


def _figure(text: str) -> str:
    """A range or a gap takes a dash, and a mark hangs so that the digits stay in line."""
    body = escaped(text.removesuffix(MARK))
    body = re.sub(r"(?<=\d)-(?=\d)|-(?!\d)", "--", body)
    return body + r"\rlap{*}" if text.endswith(MARK) else body


def table(grid: Grid, source: str, names: Collection[str]) -> str:
    """Return a floating table. `source` is one line of ASCII, which goes in a comment."""
    header, *rows = grid.rows
    caption = re.sub(r"^Table ", "Beside the report's Table ", grid.title)
    lines = [
        f"% {source}",
        r"\begin{table}[htbp]",
        r"\centering\small",
        r"\renewcommand{\arraystretch}{1.15}",
        rf"\caption{{{_words(caption, names)}.}}",
        rf"\label{{lcpf77:{grid.name}}}",
        r"\smallskip",
        rf"\begin{{tabular}}{{{'l' * grid.left}{'r' * (len(header) - grid.left)}}}",
        r"\hline",
        _row([_words(text, names) for text in header]),
        r"\hline",
    ]
    for k, row in enumerate(rows):
        if k and row[0] and not rows[k - 1][0]:  # a new group of rows
            lines.append(r"\noalign{\smallskip}")
        labels = [_words(text, names) for text in row[: grid.left]]
        lines.append(_row([*labels, *map(_figure, row[grid.left :])]))
    lines += [r"\hline", r"\end{tabular}", r"\end{table}"]
    return "\n".join(lines) + "\n"


def _row(cells: list[str]) -> str:
    return " & ".join(cells) + r" \\"


def document(tables: list[str], figures: list[str], source: str, legend: str) -> str:
    """Return a document that shows every file of an export, each named without its ending."""
    lines = [
        f"% {source}",
        r"\documentclass{article}",
        r"\usepackage{graphicx}",
        r"\addtolength{\textwidth}{3cm}\addtolength{\oddsidemargin}{-1.5cm}",
        r"\begin{document}",
        r"\noindent " + escaped(legend),
    ]
    lines += [rf"\input{{{name}}}" for name in tables]
    lines += [r"\clearpage", r"\begin{center}"]
    lines += [rf"\includegraphics[width=0.48\textwidth]{{{name}}}" for name in figures]
    lines += [r"\end{center}", r"\end{document}"]
    return "\n".join(lines) + "\n"
