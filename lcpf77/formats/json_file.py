"""JSON: an object with M and q, or a bare array. What lcpf77 writes carries a format version."""

import json
import re
from collections.abc import Iterator
from itertools import islice
from math import inf, isfinite, isnan
from typing import Any

import numpy as np

from ..core.arrays import is_sparse
from . import compressed
from .limits import FileFault, shown
from .names import selected
from .text import line_at

VERSION = 1
DEPTH = 32
"""The deepest nesting that is read. A problem needs 3."""

_STRING = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"?')
_OPEN_ENDS = {"lower": -inf, "upper": inf}


def recognises(text: str) -> bool:
    return re.match(r'\s*(\{|\[\s*[\[\]\d"+.-])', text[:10_000]) is not None


def is_printed_array(text: str) -> bool:
    """Say whether text that starts like JSON has numbers as NumPy or MATLAB prints them."""
    spaced = re.search(r"[\d.]\s+[-+.\d]|\d\.[\s,\]]|[\d.];|\]\s*\[|\]\s*[^\s,\]]", text[:10_000])
    return text[:10_000].lstrip().startswith("[") and spaced is not None


def parse(text: str) -> dict[str, Any]:
    _require_shallow(text)

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        seen: dict[str, Any] = {}
        for key, value in pairs:
            if key in seen:
                raise FileFault(
                    f"{shown(key)} is given twice", line_at(text, text.rfind(f'"{key}"'))
                )
            seen[key] = value
        return seen

    try:
        document = json.loads(text, parse_int=float, object_pairs_hook=unique)
    except json.JSONDecodeError as error:
        cause = "it is truncated" if error.pos >= len(text.rstrip()) else error.msg.lower()
        raise FileFault(f"it is not valid JSON: {cause}", error.lineno) from None
    if not isinstance(document, dict):
        return {"": _array(text, 0, "the array", document)}
    version = document.get("version", VERSION)
    if version != VERSION or isinstance(version, bool):
        raise FileFault(
            f"its format version is {shown(json.dumps(version))}, and this lcpf77 reads only the "
            f"number {VERSION}; a later version needs a later lcpf77",
            line_at(text, text.find('"version"')),
        )
    found = {}
    for name, role in selected(list(document)).items():
        value = document[name]
        at = max(0, text.find(f'"{name}"'))
        if isinstance(value, dict) and role == "M":
            parts = {
                key: _array(text, at, key, value[key]) for key in compressed.PARTS if key in value
            }
            found[role] = compressed.assembled(parts)
        elif value is not None or role not in _OPEN_ENDS:
            found[role] = _array(text, at, role or "the array", value)
        else:
            found[role] = np.array(_OPEN_ENDS[role])
    return found


def _array(text: str, at: int, name: str, value: Any) -> Any:
    """Return a number, a list of them or a list of rows. `at` is where it starts in the text."""
    nested = isinstance(value, list) and bool(value) and isinstance(value[0], list)
    rows = value if nested else [value if isinstance(value, list) else [value]]
    for i, row in enumerate(rows):
        cause = ""
        if not isinstance(row, list) or len(row) != len(rows[0]):
            cause = f"row {i + 1} of {name} is not as long as the first"
        elif name in _OPEN_ENDS:
            row[:] = [_OPEN_ENDS[name] if v is None else v for v in row]
        if not cause and not (set(map(type, row)) <= {float} and isfinite(sum(row))):
            for v in row:
                if type(v) is not float or isnan(v) or not (isfinite(v) or name in _OPEN_ENDS):
                    cause = cause or f"{name} holds {shown(json.dumps(v))}, not a finite number"
        if cause:
            start = next(islice(re.compile(r"\[").finditer(text, at), i + nested, None), None)
            raise FileFault(cause, line_at(text, start.start() if start and value else at))
    return np.array(value, float)


def _require_shallow(text: str) -> None:
    bare = _STRING.sub(lambda string: "\n" * string[0].count("\n"), text)
    depth = 0
    for bracket in re.finditer(r"[\[\]{}]", bare):
        depth += 1 if bracket[0] in "[{" else -1
        if depth > DEPTH:
            raise FileFault(f"it is nested more than {DEPTH} deep", line_at(bare, bracket.start()))


def jsonable(value: Any) -> Any:
    """Return `value` in plain lists and numbers. What is not finite becomes null."""
    if is_sparse(value):
        return jsonable(compressed.parts_of(value))
    if isinstance(value, np.ndarray | np.generic):
        finite = value.dtype.kind != "f" or np.isfinite(value).all()
        return value.tolist() if finite else jsonable(value.tolist())
    if hasattr(value, "_asdict"):
        return jsonable(value._asdict())
    if isinstance(value, dict):
        return {key: jsonable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(jsonable, value))
    return None if isinstance(value, float) and not isfinite(value) else value


def dumps(fields: dict[str, Any]) -> str:
    """Return one strict JSON object, with a line for each field."""
    fields = jsonable({"format": "lcpf77", "version": VERSION, **fields})
    lines = (f"  {json.dumps(k)}: {json.dumps(v, allow_nan=False)}" for k, v in fields.items())
    return "{\n" + ",\n".join(lines) + "\n}"


def dump(fields: dict[str, Any]) -> Iterator[bytes]:
    yield (dumps(fields) + "\n").encode()
