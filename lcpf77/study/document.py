"""The blocks that an account of the experiment is made of, and their form on a terminal."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from ..core.layout import aligned, paragraph


class Heading(NamedTuple):
    text: str


class Topic(NamedTuple):
    """A paragraph that opens with its subject."""

    subject: str
    text: str


class Claim(NamedTuple):
    claim: str
    verdict: str
    evidence: str


class Grid(NamedTuple):
    name: str
    """Of its files in an export."""
    title: str
    rows: list[list[str]]
    """The first is the header. A figure that ends in MARK stands out."""
    data: list[dict[str, Any]]
    """The figures behind the rows, unrounded."""
    left: int = 1
    """The columns of labels. If there are two, the first names a group of rows."""


class Figures(NamedTuple):
    """A place for the plots of that name, which a terminal leaves out."""

    name: str


Block = str | Heading | Topic | Claim | Grid | Figures

MARK = "*"


def mark(cell: dict[str, Any]) -> str:
    return MARK if cell["compatible"] is False else ""


def as_text(blocks: Iterable[Block]) -> str:
    return "\n\n".join(filter(None, map(_text, blocks)))


def _text(block: Block) -> str:
    match block:
        case Heading(text):
            return f"{text}\n{'=' * len(text)}"
        case Topic(subject, text):
            return paragraph(f"{subject} {text}")
        case Claim(claim, verdict, evidence):
            return f"{claim}\n{paragraph(f'{verdict.upper()}. {evidence}', ' ' * 4)}"
        case Grid(title=title, rows=rows, left=left):
            padded = [[c if c.endswith(MARK) else c + " " for c in row] for row in rows]
            return f"{title}\n{aligned(padded, left)}"
        case str():
            return paragraph(block)
    return ""
