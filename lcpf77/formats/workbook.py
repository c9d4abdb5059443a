"""Excel's .xlsx, through openpyxl. A sheet is read as a text table is."""

import csv
import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any, NamedTuple

from . import tables
from .interface import MATRIX, Reading, ReadOptions, Wanted, vector_of
from .libraries import loaded
from .limits import BYTES_PER_WORD, FileFault, require_room, shown
from .tables.titles import BOUNDS, meaning
from .text import decoded

_PER_XML_BYTE = 8
"""What openpyxl takes for each byte of the parts that it loads whole."""
_BLOCK = 2**20
"""The bytes of a sheet that are searched for formulas at a time."""
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_TO_BE_CALCULATED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
"""A library that writes formulas sets this, since it cannot calculate them. Excel clears it."""
_ADVICE = "open the workbook in a spreadsheet program, recalculate it, and save it"


class Sheet(NamedTuple):
    text: str
    """Its cells, as comma-separated values."""
    fault: str = ""
    doubt: str = ""


def recognises(data: bytes) -> bool:
    return data.startswith(b"PK") and b"xl/workbook.xml" in data


def sheets(data: bytes) -> dict[str, Sheet]:
    """Return each sheet that holds a number or a formula."""
    openpyxl = loaded("openpyxl", "an .xlsx file")
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        sizes = {info.filename: info.file_size for info in archive.infolist()}
        parts = [name for name in sizes if "/sheet" in name]
        require_room(
            sum(size if name in parts else size * _PER_XML_BYTE for name, size in sizes.items())
        )
        has_formulas = any(_has_formulas(archive, name) for name in parts)
        is_uncalculated = bool(_TO_BE_CALCULATED.search(archive.read("xl/workbook.xml")))

    values = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    found = {sheet.title: Sheet(_as_text(sheet)) for sheet in values.worksheets}
    if has_formulas:
        formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
        for name in found:
            saved = dict(_saved_values(formulas[name], values[name]))
            found[name] = Sheet(found[name].text, *_without_value(saved, is_uncalculated))
    return {name: sheet for name, sheet in found.items() if sheet.text or sheet.fault}


def parse(found: dict[str, Sheet], wanted: Wanted, options: ReadOptions) -> Reading:
    def read(name: str, wanted: Wanted) -> Reading:
        sheet = found[name]
        try:
            if sheet.fault:
                raise FileFault(sheet.fault)
            reading = tables.parse(sheet.text, wanted, options)
        except FileFault as fault:
            raise FileFault(f"in the sheet {shown(name)}, {fault}", fault.line) from None
        return reading.noting(f"in the sheet {shown(name)}", sheet.doubt)

    def the_one(names: list[str], wanted: Wanted) -> Reading:
        readings = []
        faults = []
        for name in names:
            try:
                readings.append(read(name, wanted))
            except FileFault as fault:
                faults.append(fault)
        if not wanted.vector:  # any two numbers in a sheet of notes make a problem of order 1
            readings = [one for one in readings if len(one.parts["M"]) > 1] or readings
        if len(readings) > 1:
            raise FileFault(
                f"{len(readings)} of its sheets could be meant; name the sheets M and q"
            )
        unread = [f"the sheet {shown(name)} was not read: {found[name].fault}" for name in names]
        unread = [doubt for doubt, name in zip(unread, names) if found[name].fault]
        if not readings:
            raise faults[0] if faults else FileFault("no sheet holds numbers")
        return readings[0].noting(doubt=unread[0] if unread else "")

    named = _roles(list(found))
    others = [name for name in found if name not in named.values()]
    if wanted.vector in named:
        return read(named[wanted.vector], wanted)
    if wanted.vector:
        return the_one(list(found), wanted)

    has_own_q = "q" in named and ("Mq" in wanted.kinds or "M" in named)
    try:
        reading = the_one([named["M"]] if "M" in named else others, MATRIX if has_own_q else wanted)
    except FileFault:
        if has_own_q and "M" in named or not named:
            raise
        reading = the_one([name for name in found if meaning(name).role not in BOUNDS], wanted)
    n = len(reading.parts["M"])
    for role in ("q", *BOUNDS):
        if role not in named or (role == "q" and (not has_own_q or "q" in reading.parts)):
            continue
        if role in reading.parts:
            raise FileFault(f"the {role} bound is given twice, once in a sheet of its own")
        vector = read(named[role], vector_of(role, n))
        reading = reading.joined(vector, f"{role} in the sheet {shown(named[role])}")
    return reading


def _roles(names: list[str]) -> dict[str, str]:
    """Return the sheets whose names are plain titles, such as "Matrix M", by their roles."""
    named: dict[str, str] = {}
    for name in sorted(names, key=len):
        title = meaning(name)
        is_bare = title.is_plain and not (title.fault or title.way or title.transposed)
        if is_bare and len(title.roles) == 1 and title.role in ("M", "q", "x", *BOUNDS):
            named.setdefault(title.role, name)
    return named


def _has_formulas(archive: zipfile.ZipFile, name: str) -> bool:
    with archive.open(name) as stream:
        tail = b""
        for block in iter(lambda: stream.read(_BLOCK), b""):
            if _FORMULA.search(tail + block):
                return True
            tail = block[-16:]
    return False


def _saved_values(formulas: Any, values: Any) -> Iterator[tuple[str, Any]]:
    """Yield the place of each formula in a sheet, and the value that was saved with it."""
    formulas.reset_dimensions()
    for written, saved in zip(formulas.iter_rows(), values.iter_rows()):
        for cell, result in zip(written, saved):
            if cell.data_type == "f":
                is_empty_text = result.value is None and result.data_type in ("s", "str")
                yield cell.coordinate, "" if is_empty_text else result.value


def _without_value(saved: dict[str, Any], is_uncalculated: bool) -> tuple[str, str]:
    """Return a fault and a doubt. XlsxWriter saves 0 for a formula, unless it is told the value."""
    missing = [place for place, value in saved.items() if value is None]
    zeros = [place for place, value in saved.items() if is_uncalculated and value == 0]
    if len(zeros) == len(saved):
        missing += zeros
    if missing:
        return f"the formula in {missing[0]} has no calculated value; {_ADVICE}", ""
    if zeros:
        return "", f"the formula in {zeros[0]} is 0, and may not have been calculated; {_ADVICE}"
    return "", ""


def _as_text(sheet: Any) -> str:
    """Return a sheet as comma-separated values, or nothing if it holds no number."""
    sheet.reset_dimensions()  # a sheet's own account of its size may be wrong, or huge
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    cells = 0
    lines = 0
    width = 0
    has_numbers = False
    for k, row in enumerate(sheet.iter_rows(values_only=True)):
        if not row or row.count(None) == len(row):  # a cell may have a style and no value
            continue
        texts = ["" if value is None else " ".join(str(value).split()) for value in row]
        while texts and not texts[-1]:
            texts.pop()
        width = max(width, len(texts))
        cells += max(width, len(row)) + k - lines
        require_room(BYTES_PER_WORD * cells)
        has_numbers = has_numbers or any(cell.lstrip("+-")[:1].isdigit() for cell in texts)
        text.write("\n" * (k - lines))
        writer.writerow(texts + [""] * (width - len(texts)))
        lines = k + 1
    return decoded(text.getvalue().encode()) if has_numbers else ""
