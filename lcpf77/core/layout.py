"""Plain text for a terminal: aligned tables and wrapped paragraphs."""

import textwrap
from collections.abc import Sequence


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


def wrapped(text: str, label: str = "") -> str:
    return textwrap.fill(
        text, 96, initial_indent=label, subsequent_indent=" " * len(label), break_on_hyphens=False
    )
