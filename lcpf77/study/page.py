"""The experiment as one self-contained HTML page."""

from base64 import b64encode
from html import escape
from importlib.resources import files

from . import account, plots
from .document import MARK, Block, Claim, Figures, Grid, Heading, Topic
from .tables import Record

_TITLE = "Kappel and Watson's 1984 experiment, run again"
_ON_A_PHONE = 6
"""A grid with more columns than this scrolls sideways."""

_INLINE = "data:image/svg+xml;base64,"


def as_html(record: Record) -> str:
    body = "\n".join(_html(block, record) for block in account.for_a_page(record))
    style = files(__package__).joinpath("page.css").read_text("utf-8")
    return (
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(_TITLE)}</title>\n<style>\n{style}</style>\n</head>\n<body>\n"
        f"<h1>{escape(_TITLE)}</h1>\n"
        '<p class="lead">A reconstruction of <cite>Iterative Algorithms for the Linear '
        "Complementarity Problem</cite>, Virginia Tech report CS84002-R.</p>\n"
        f'{body}\n<p class="lead">Every verdict is computed from this run, with lcpf77 '
        f"{escape(record['lcpf77'])}: "
        f"<code>{escape(account.command(record))}</code></p>\n</body>\n</html>\n"
    )


def _html(block: Block, record: Record) -> str:
    match block:
        case Heading(text):
            return f"<h2>{escape(text)}</h2>"
        case Topic(subject, text):
            return f"<p><b>{escape(subject)}</b> {escape(text)}</p>"
        case Claim(claim, verdict, evidence):
            return (
                f'<div class="claim"><span class="{escape(verdict.split()[0])}">{escape(verdict)}'
                f"</span><p><b>{escape(claim)}</b> {escape(evidence)}</p></div>"
            )
        case Grid():
            return _grid(block)
        case Figures(name):
            images = (
                f'<img alt="{escape(title)}" src="{_INLINE}{b64encode(svg).decode()}">'
                for _, title, svg in plots.drawn(name, record)
            )
            return f'<div class="plots">{"".join(images)}</div>'
    return f"<p>{escape(str(block))}</p>"


def _grid(grid: Grid) -> str:
    header, *rows = grid.rows
    lines = [_row(header, grid.left, "th"), *(_row(row, grid.left, "td") for row in rows)]
    kind = ""
    if len(header) > _ON_A_PHONE:
        kind = ' class="wide"'
    elif grid.left == 2:
        kind = ' class="grouped"'
    opening = f'<h3>{escape(grid.title)}</h3>\n<div class="scroll" tabindex="0"><table{kind}>'
    return "\n".join([opening, *lines, "</table></div>"])


def _row(row: list[str], left: int, tag: str) -> str:
    def cell(k: int, text: str) -> str:
        kind = ""
        if k < left:
            kind = ' class="label"'
        elif tag == "td" and text.endswith(MARK):
            kind = ' class="missed"'
        return f"<{tag}{kind}>{escape(text)}</{tag}>"

    kind = ' class="first"' if row[0] else ""
    return f"<tr{kind}>{''.join(cell(k, text) for k, text in enumerate(row))}</tr>"
