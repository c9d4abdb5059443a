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


def recognises(text: str) -> bool:
    return text[:1000].lstrip().lstrip("%").lower().startswith("matrixmarket")


def parse(text: str) -> Any:
    banner = text[:2000].lstrip().partition("\n")[0]
    top, text = line_at(text, text.index(banner)), re.sub(r"[%#!].*", "", text)
    _, kind, form, field, symmetry = (*banner.lower().split(), *[""] * 4)[:5]
    known = kind == "matrix" and form in ("array", "coordinate") and symmetry in _MIRRORS
    if not known or field not in ("real", "double", "integer", "unsigned-integer"):
        cause = f"{shown(banner[14:].strip())} is not a real or integer Matrix Market matrix"
        raise FileFault(cause, top)
    header = re.match(r"\s*(.*)", text)
    assert header
    start, sparse, sizes = line_at(text, header.end()), form == "coordinate", header[1].split()
    if len(sizes) != 2 + sparse or not all(s.isdecimal() and len(s) < 40 for s in sizes):
        raise FileFault(f"the sizes are expected here: {2 + sparse} whole numbers", start)
    rows, columns, *stated = map(int, sizes)
    mirror = _MIRRORS[symmetry]
    if mirror and rows != columns:
        raise FileFault(f"a {symmetry} matrix must be square", start)
    count = stated[0] if sparse else rows * (rows + mirror) // 2 if mirror else rows * columns
    require_room(max(16 * count, BYTES_PER_UNKNOWN * max(rows, columns)), start)
    records, _, lines = converted(text, "," if "," in text else ".")
    lengths, lines, width = records.lengths()[1:], lines[1:], 3 if sparse else 1
    if len(odd := np.flatnonzero(lengths != width)):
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
        matrix, (j, i) = np.zeros((rows, rows)), np.triu_indices(rows, mirror < 0)
        matrix[j, i], matrix[i, j] = mirror * values, values
        return matrix
    places = body[:, :2]
    bad = ((places < 1) | (places > (rows, columns)) | (places % 1 != 0)).any(axis=1)
    cause = f"this entry is outside the {rows} by {columns} matrix; indices count from 1"
    if mirror and not bad.any():
        side = np.sign(places[:, 0] - places[:, 1])
        bad = (side * side[np.argmax(side != 0)] < 0) if count else bad
        bad |= (side == 0) & (mirror < 0) & (values != 0)
        cause = f"a {symmetry} file holds one triangle only, and this entry is outside it"
    if bad.any():
        raise FileFault(cause, int(lines[np.argmax(bad)]))
    i, j = places.T.astype(np.int64) - 1
    purpose = "a sparse Matrix Market file"
    return compressed.from_entries(values, i, j, (rows, columns), mirror, purpose)


def dump(matrix: Any) -> Iterator[bytes]:
    rows, columns = matrix.shape
    if isinstance(matrix, np.ndarray):
        yield f"%%MatrixMarket matrix array real general\n{rows} {columns}\n".encode()
        yield from tables.dump(matrix.T, "\n")
        return
    yield f"%%MatrixMarket matrix coordinate real general\n{rows} {columns} {matrix.nnz}\n".encode()
    for k in range(0, matrix.nnz, 100_000):
        entries = (part[k : k + 100_000].tolist() for part in (matrix.row, matrix.col, matrix.data))
        yield "".join(f"{i + 1} {j + 1} {value!r}\n" for i, j, value in zip(*entries)).encode()
