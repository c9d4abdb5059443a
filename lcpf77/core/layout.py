"""Plain text for a terminal: aligned tables, labelled values and wrapped paragraphs."""

import textwrap
from collections.abc import Mapping, Sequence

import numpy as np

COLUMNS = 80
"""The width of a terminal as it opens."""

_EDGE = 3
"""The elements shown at each end of a long array."""


def aligned(rows: Sequence[Sequence[str]], left: int = 1) -> str:
    """Return a table whose first `left` columns are flush left, and the others flush right."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    return "\n".join(
        "  ".join(
            cell.ljust(width) if k < left else cell.rjust(width)
            for k, (cell, width) in enumerate(zip(row, widths))
        ).rstrip()
        for row in rows
    )


def labelled(values: Mapping[str, object]) -> str:
    """Return a "name: value" for each, aligned on the colons, with long arrays cut short."""
    width = max(map(len, values))
    return "\n".join(_entry(f"{name:>{width}}: ", value) for name, value in values.items())


def _entry(label: str, value: object) -> str:
    if isinstance(value, np.ndarray):
        return label + np.array2string(
            value, COLUMNS, precision=4, suppress_small=False, prefix=label, floatmode="maxprec",
            threshold=2 * _EDGE, edgeitems=_EDGE,
        )  # fmt: skip
    return paragraph(f"{value:.4g}" if isinstance(value, float) else str(value), label) or label


def figure(value: float | None, form: str) -> str:
    return "-" if value is None else format(value, form)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def joined(words: Sequence[str]) -> str:
    """Return "a", "a and b" or "a, b and c"."""
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def wrapped(text: str, label: str = "", width: int = 96) -> str:
    indent = " " * len(label)
    return textwrap.fill(
        text, width, initial_indent=label, subsequent_indent=indent, break_on_hyphens=False
    )


def paragraph(text: str, label: str = "") -> str:
    return wrapped(text, label, COLUMNS)
