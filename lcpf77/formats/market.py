"""Matrix Market. Its rows go through the reader of tables, as SciPy's takes 0.25D+01 for 0.25."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from . import compressed, tables
from .limits import BYTES_PER_UNKNOWN, FileFault, require_room, shown
from .tables.cells import converted
from .text import line_at

_MIRRORS = {"general": 0, "symmetric": 1, "hermitian": 1, "skew-symmetric": -1}
"""The factor by which one triangle gives the other."""
_ENTRIES_AT_ONCE = 100_000
"""So many lines of text are held at a time while a file is written."""


def recognises(text: str) -> bool:
    return text[:1000].lstrip().lstrip("%").lower().startswith("matrixmarket")


def parse(text: str) -> Any:
    banner = text[:2000].lstrip().partition("\n")[0]
    top = line_at(text, text.index(banner))
    text = re.sub(r"[%#!].*", "", text)
    _, kind, form, field, symmetry = (*banner.lower().split(), *[""] * 4)[:5]
    known = kind == "matrix" and form in ("array", "coordinate") and symmetry in _MIRRORS
    if not known or field not in ("real", "double", "integer", "unsigned-integer"):
        cause = f"{shown(banner[14:].strip())} is not a real or integer Matrix Market matrix"
        raise FileFault(cause, top)
    header = re.match(r"\s*(.*)", text)
    assert header
    start = line_at(text, header.end())
    sparse = form == "coordinate"
    sizes = header[1].split()
    if len(sizes) != 2 + sparse or not all(s.isdecimal() and len(s) < 40 for s in sizes):
        raise FileFault(f"the sizes are expected here: {2 + sparse} whole numbers", start)
    rows, columns, *stated = map(int, sizes)
    mirror = _MIRRORS[symmetry]
    if mirror and rows != columns:
        raise FileFault(f"a {symmetry} matrix must be square", start)
    dense_count = rows * (rows + mirror) // 2 if mirror else rows * columns
    count = stated[0] if sparse else dense_count
    require_room(max(16 * count, BYTES_PER_UNKNOWN * max(rows, columns)), start)
    records, _, lines = converted(text, "," if "," in text else ".")
    lengths = records.lengths()[1:]
    lines = lines[1:]
    width = 3 if sparse else 1
    odd = np.flatnonzero(lengths != width)
    if len(odd):
        cause = f"this row has {lengths[odd[0]]} numbers where {width} are expected"
        raise FileFault(cause, int(lines[odd[0]]))
    if len(lines) != count:
        why = "the file is truncated" if len(lines) < count else "the header is wrong"
        line = int(lines[: count + 1].max(initial=start))
        raise FileFault(f"there are {len(lines)} entries and not {count}: {why}", line)
    body = records.values[len(sizes) :].reshape(-1, width)
    values = body[:, -1]
    if not sparse:
        if not mirror:
            return values.reshape(columns, rows).T
        matrix = np.zeros((rows, rows))
        j, i = np.triu_indices(rows, mirror < 0)
        matrix[j, i] = mirror * values
        matrix[i, j] = values
        return matrix
    i, j = _indices(body, lines, (rows, columns), symmetry)
    purpose = "a sparse Matrix Market file"
    return compressed.from_entries(values, i, j, (rows, columns), mirror, purpose)


def _indices(entries: Any, lines: Any, shape: tuple[int, int], symmetry: str) -> Any:
    """Return the rows and the columns of the entries, from 0, if all are in their places."""
    rows, columns = shape
    mirror = _MIRRORS[symmetry]
    places = entries[:, :2]
    bad = ((places < 1) | (places > (rows, columns)) | (places % 1 != 0)).any(axis=1)
    cause = f"this entry is outside the {rows} by {columns} matrix; indices count from 1"
    if mirror and not bad.any():
        side = np.sign(places[:, 0] - places[:, 1])
        bad = (side * side[np.argmax(side != 0)] < 0) if len(entries) else bad
        bad |= (side == 0) & (mirror < 0) & (entries[:, 2] != 0)
        cause = f"a {symmetry} file holds one triangle only, and this entry is outside it"
    if bad.any():
        raise FileFault(cause, int(lines[np.argmax(bad)]))
    return places.T.astype(np.int64) - 1


def dump(matrix: Any) -> Iterator[bytes]:
    rows, columns = matrix.shape
    if isinstance(matrix, np.ndarray):
        yield f"%%MatrixMarket matrix array real general\n{rows} {columns}\n".encode()
        yield from tables.dump(matrix.T, "\n")
        return
    yield f"%%MatrixMarket matrix coordinate real general\n{rows} {columns} {matrix.nnz}\n".encode()
    for k in range(0, matrix.nnz, _ENTRIES_AT_ONCE):
        some = slice(k, k + _ENTRIES_AT_ONCE)
        entries = (part[some].tolist() for part in (matrix.row, matrix.col, matrix.data))
        yield "".join(f"{i + 1} {j + 1} {value!r}\n" for i, j, value in zip(*entries)).encode()
