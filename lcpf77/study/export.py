"""The tables, figures and runs of a record, as files for a paper."""

import csv
import io
import json
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from ..core.extras import require
from ..formats.source import PathLike
from . import account, folder, grids, latex, plots, runs
from .document import Figures, Grid
from .generators import GENERATORS
from .published import TABLES
from .tables import Record

_TABLES = (
    *(f"table-{number}" for number in TABLES),
    "table-5-both-stop",
    "table-1-neither-stops",
    "readings",
    "scores",
    "agreement",
    "verdicts",
    "generators",
    "times-1",
    "times-2",
    "generator-failures",
    "p-matrices",
    "scaled-n",
    "fixed-point",
)

FILES = (
    *(f"{name}{ending}" for name in _TABLES for ending in (".csv", ".tex")),
    *(f"{name}.pdf" for name in plots.NAMES),
    "runs.csv",
    "all.tex",
)
"""Every file that an export may write, beside the folder's list of them."""

_ROWS_AT_ONCE = 10_000
"""The runs of many seeds are written in pieces, so that their text is never all in memory."""

_FORMULA = ("=", "+", "-", "@")
"""A spreadsheet would run a cell that starts with one of these."""


def require_place(path: PathLike) -> None:
    """Refuse, before any long work, an export that could not be made."""
    require("matplotlib", "an export")
    folder.require_place(path, FILES)


def export(record: Record, kept: list[Record] | None, path: PathLike) -> None:
    """`kept` holds the runs, if they are still known."""
    require("matplotlib", "an export")
    about = {"lcpf77": record["lcpf77"], "options": account.options(record)}
    folder.write(path, FILES, _files(record, kept, about), about)


def _files(
    record: Record, kept: list[Record] | None, about: Record
) -> Iterator[tuple[str, Iterable[bytes]]]:
    options = json.dumps(about["options"])
    source = f"lcpf77 {about['lcpf77']}, with the options {options}"
    own_names = {*about["options"]["generators"], *about["options"]["methods"]} - set(GENERATORS)
    blocks = [*account.for_a_page(record), grids.verdicts(record)]

    tables = sorted((b for b in blocks if isinstance(b, Grid)), key=lambda b: _TABLES.index(b.name))
    for grid in tables:
        data = [_flat({**own, **about, "options": options}) for own in grid.data]
        header = _columns(data)
        yield f"{grid.name}.csv", _csv(header, ([own.get(k) for k in header] for own in data))
        yield f"{grid.name}.tex", [latex.table(grid, source, own_names).encode("ascii")]

    figures = []
    for block in blocks:
        if isinstance(block, Figures):
            for image in plots.drawn(block.name, record, "pdf", source):
                figures.append(image.name)
                yield f"{image.name}.pdf", [image.data]

    names = [grid.name for grid in tables]
    yield "all.tex", [latex.document(names, figures, source, grids.legend(record)).encode("ascii")]
    if kept is not None:
        rows = ([*row, about["lcpf77"]] for row in runs.rows(kept))
        yield "runs.csv", _csv([*runs.COLUMNS, "lcpf77"], rows)


def _flat(record: Record, prefix: str = "") -> Record:
    """Give each part of a nested record, and each end of an interval, a column of its own."""
    found: Record = {}
    for key, value in record.items():
        name = prefix + key
        if isinstance(value, dict):
            found |= _flat(value, f"{name}_")
        elif key.endswith(("_interval", "range")):
            stem = name.removesuffix("_interval")
            found[f"{stem}_low"], found[f"{stem}_high"] = value or (None, None)
        elif not (key == "work" and value is None):
            found[name] = value
    return found


def _columns(records: list[Record]) -> list[str]:
    """Return every key, in the order of the record that has the most."""
    fullest = max(records, key=len)
    return list(dict.fromkeys(chain(fullest, *records)))


def _csv(header: Iterable[str], rows: Iterator[list[Any]]) -> Iterator[bytes]:
    piece = [list(header)]
    while piece:
        text = io.StringIO()
        csv.writer(text).writerows([_inert(cell) for cell in row] for row in piece)
        yield text.getvalue().encode()
        piece = list(islice(rows, _ROWS_AT_ONCE))


def _inert(cell: Any) -> Any:
    """An apostrophe keeps a name from being taken for a formula."""
    if isinstance(cell, str) and cell.lstrip().startswith(_FORMULA):
        return "'" + cell
    return cell
