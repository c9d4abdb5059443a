"""Excel's .xlsx, through openpyxl. A sheet is read as a text table is."""

import csv
import io
import zipfile
from operator import itemgetter
from typing import Any

from ..core.extras import require
from . import tables
from .interface import MATRIX, Reading, ReadOptions, Wanted, vector_of
from .limits import BYTES_PER_WORD, FileFault, require_room, shown
from .names import ROLES
from .text import decoded

_PER_XML_BYTE = 8
"""What openpyxl takes for each byte of the parts that it loads whole."""


def recognises(data: bytes) -> bool:
    return data.startswith(b"PK") and b"xl/workbook.xml" in data


def sheets(data: bytes) -> dict[str, str]:
    """Return each sheet that holds a number, as comma-separated values."""
    openpyxl = require("openpyxl", "an .xlsx file")
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        sizes = {info.filename: info.file_size for info in archive.infolist()}
    require_room(
        sum(size * (1 if "/sheet" in name else _PER_XML_BYTE) for name, size in sizes.items())
    )
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    texts = {sheet.title: _as_text(sheet) for sheet in book.worksheets}
    return {name: text for name, text in texts.items() if text}


def parse(texts: dict[str, str], wanted: Wanted, options: ReadOptions) -> Reading:
    def read(name: str, wanted: Wanted) -> Reading:
        try:
            found = tables.parse(texts[name], wanted, options)
        except FileFault as fault:
            raise FileFault(f"in the sheet {shown(name)}, {fault}", fault.line) from None
        return found.noting(f"in the sheet {shown(name)}")

    named = {ROLES[name.lower()]: name for name in texts if name.lower() in ROLES}
    if wanted.vector in named:
        return read(named[wanted.vector], wanted)
    if "M" in named and "q" in named and not wanted.vector:
        matrix = read(named.pop("M"), MATRIX)
        parts, shape = dict(matrix.parts), vector_of("q", len(matrix.parts["M"]))
        parts |= {role: read(name, shape).parts["q"] for role, name in named.items() if role != "x"}
        return Reading(parts, f"the sheets {', '.join(parts)} of a workbook", doubt=matrix.doubt)
    found, faults = [], [FileFault("no sheet holds numbers; a formula needs its value saved")]
    for name in texts:
        try:
            found.append(read(name, wanted))
        except FileFault as fault:
            faults.append(fault)
    if len(found) > 1:
        raise FileFault(f"{len(found)} of its sheets could be meant; name the sheets M and q")
    if not found:
        raise faults[len(faults) > 1]
    return found[0]


def _as_text(sheet: Any) -> str:
    sheet.reset_dimensions()  # a sheet's own account of its size may be wrong, or huge
    text, cells, line, numbers = io.StringIO(), 0, 0, False
    writer = csv.writer(text, lineterminator="\n")
    for k, row in filter(itemgetter(1), enumerate(sheet.iter_rows(values_only=True))):
        if row.count(None) < len(row):  # a cell may have a style and no value
            require_room(BYTES_PER_WORD * (cells := cells + len(row) + k - line))
            texts = ["" if value is None else " ".join(str(value).split()) for value in row]
            numbers = numbers or any(cell.lstrip("+-")[:1].isdigit() for cell in texts)
            text.write("\n" * (k - line))
            writer.writerow(texts)
            line = k + 1
    return decoded(text.getvalue().encode()) * numbers
