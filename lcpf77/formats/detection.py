"""Which format a file is in. Its content decides, and its name only explains a failure."""

import re
from collections.abc import Iterator
from typing import Any

from . import (
    harwell_boeing,
    hdf5,
    json_file,
    market,
    matlab,
    npz,
    octave,
    siconos,
    tables,
    unformatted,
    workbook,
)
from .interface import PROBLEM, Reading, ReadOptions, Wanted
from .limits import FileFault, first_that_reads
from .source import foreign, require_room_as_json
from .tables.listings import Printed
from .text import cut_end, decoded

_NOT_READ = {
    rb"\x80[\x02-\x05]": "it is a pickle, and a pickle is never loaded; save it with numpy.savez",
    rb"Octave-1-[LB]": "it is in Octave's own binary format; save it with -v7 or -text",
    rb"\x89HDF": "it is HDF5 but not a MAT-file, so M's order is unknown; save it as .npz or .mat",
    rb"\xd0\xcf\x11\xe0": "it is an old .xls workbook; save it as .xlsx or CSV",
    rb"RD[XA][23]\n|X\n\0\0\0[\x02\x03]": "it is R's own format; save it with write.csv",
}
_TRIPLES = re.compile(r"(?:\A|[^\d\s]\s*\n)(?:(?:[ \t]*-?\d+\b){3}[ \t]*\n){3}")


def parsed(contents: list[bytes], suffix: str, wanted: Wanted, options: ReadOptions) -> Reading:
    """Return a file's reading. The bytes are taken from `contents`, to be freed once decoded."""
    found = _declared_or_text(contents, suffix, wanted, options)
    if isinstance(found, Reading):
        return found
    doubt = cut_end(found)
    return tables.parse(found, wanted, options).noting(doubt=doubt)


def printed_problems(contents: list[bytes], suffix: str, options: ReadOptions) -> Iterator[Printed]:
    """Return each problem that a file holds. Only a listing holds several, or an answer."""
    found = _declared_or_text(contents, suffix, PROBLEM, options)
    if isinstance(found, Reading):
        answer = found if "x" in found.parts else None
        return iter([Printed(0, found, answer and answer.noting("the vector x"), None)])
    return _with_end(tables.printed_problems(found, options), found)


def _with_end(problems: Iterator[Printed], text: str) -> Iterator[Printed]:
    """A cut at the end of a listing harms only its last problem."""
    last = next(problems)
    for following in problems:
        yield last
        last = following
    try:
        doubt = cut_end(text)
    except FileFault as fault:
        yield Printed(last.line, None, None, fault)
    else:
        yield last._replace(reading=last.reading and last.reading.noting(doubt=doubt))


def _declared_or_text(
    contents: list[bytes], suffix: str, wanted: Wanted, options: ReadOptions
) -> Reading | str:
    """Return the reading of a file that shows its format, or else its text."""
    data = contents.pop()
    data = unformatted.as_lines(data) or data
    reading = _binary(data, wanted, options)
    if reading:
        return reading
    for start, cause in _NOT_READ.items():
        if re.match(start, data):
            raise FileFault(cause)
    if suffix in (".npz", ".npy", ".xlsx"):
        kind = "an Excel" if suffix == ".xlsx" else "a NumPy"
        raise FileFault(f"it is not {kind} file, or it is truncated")
    require_room_as_json(data)
    try:
        text = decoded(data)
    except FileFault:
        if unformatted.is_cut_short(data):
            raise FileFault("it is a damaged or truncated unformatted Fortran file") from None
        if options.layout or options.format:
            return unformatted.parse(data, wanted, options)
        raise
    del data
    return _declared_text(text, suffix, wanted, options) or text


def _binary(data: bytes, wanted: Wanted, options: ReadOptions) -> Reading | None:
    if workbook.recognises(data):
        with foreign("Excel"):
            sheets = workbook.sheets(data)
        return workbook.parse(sheets, wanted, options)
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\x93NUMPY")):
        with foreign("NumPy"):
            return _declared(npz.parse(data), "NumPy arrays")
    version = matlab.version(data)
    if version == 73:
        with foreign("MATLAB -v7.3"):
            return _declared(hdf5.parse(data), "a MAT-file")
    if version:
        with foreign("MATLAB"):
            return matlab.parse(data, options.exact)
    return unformatted.parse(data, wanted, options) if unformatted.recognises(data) else None


def _declared_text(text: str, suffix: str, wanted: Wanted, options: ReadOptions) -> Reading | None:
    if suffix == ".json" or json_file.recognises(text):
        try:
            return _declared(json_file.parse(text), "JSON", text)
        except FileFault:
            if not json_file.is_printed_array(text):
                raise
    if market.recognises(text):
        doubt = cut_end(text)
        return _declared({"": market.parse(text)}, "Matrix Market", text).noting(doubt=doubt)
    if suffix in (".mtx", ".mm"):
        raise FileFault("it does not start with %%MatrixMarket", 1)
    if harwell_boeing.recognises(text):
        doubt = cut_end(text)
        return harwell_boeing.parse(text, wanted).noting(doubt=doubt)
    if octave.recognises(text):
        doubt = cut_end(text)
        return _declared(octave.parse(text), "Octave's text format", text).noting(doubt=doubt)
    if "Mq" in wanted.kinds and suffix not in (".csv", ".tsv") and siconos.recognises(text):
        doubt = cut_end(text)
        return _siconos_or_table(text, wanted, options).noting(doubt=doubt)
    return None


def _siconos_or_table(text: str, wanted: Wanted, options: ReadOptions) -> Reading:
    """Whole numbers can start just as a header does. Options and triples show a table."""
    readers = [
        lambda: _declared(siconos.parse(text), "a Siconos problem", text),
        lambda: tables.parse(text, wanted, options),
    ]
    is_table = options.layout or options.format or _TRIPLES.search(text[:200])
    return first_that_reads(readers[::-1] if is_table else readers, lambda read: read())


def _declared(parts: dict[str, Any], how: str, text: str = "") -> Reading:
    """Return the one reading of a format that says what it holds."""
    return Reading(parts, how, spelled=[text])
