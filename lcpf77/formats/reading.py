"""From a file to a problem or a solution. The content decides the format, not the name."""

import gzip
import io
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from math import inf
from pathlib import Path
from typing import Any

import numpy as np

from ..core.arrays import Array, compressed_rows, is_sparse, one_of, vector
from ..core.problem import Problem, validated, validated_matrix
from . import json_file, market, matlab, npz, siconos, table
from .limits import FileFault, require_room
from .spelling import plain, repeated
from .table import Wanted
from .text import decoded, require_whole_end

PathLike = str | os.PathLike[str]

_BOTH = Wanted(
    lambda rows, columns: columns == rows + 1,
    "[M | q] is n by n + 1; if it is not truncated and is M alone, give q as a second file",
)
_SQUARE = Wanted(lambda rows, columns: rows == columns, "M must be square")


def read(path: PathLike, q_path: PathLike | None = None, *, decimal: str | None = None) -> Problem:
    """Read a problem from one file, or M from one file and q from another.

    Parameters
    ----------
    path, q_path : path
        Siconos .dat, .npz, .npy, .mat, Matrix Market, JSON, or a text table.
    decimal : {".", ","}, optional
        The decimal mark of a text table, if its numbers leave that in doubt.

    Returns
    -------
    Problem
        With attributes M, q, lower and upper. Without bounds it also unpacks as ``M, q``.

    Raises
    ------
    ValueError
        With the file, the line and the cause.
    """
    if decimal is not None:
        one_of("decimal", decimal, (".", ","))
    with _blamed(path):
        wanted = _BOTH if q_path is None else _SQUARE
        parts = _parts(_contents(path), path, wanted, decimal)
        if "" in parts or (q_path is None and list(parts) == ["M"]):
            matrix = parts.popitem()[1]
            _require_shape(matrix, wanted)
            parts = {"M": matrix} if q_path is not None else _split(matrix)
        if "M" not in parts or (q_path is None and "q" not in parts):
            raise FileFault(f"it has no {'q' if 'M' in parts else 'M'}")
        if q_path is not None and "q" in parts:
            raise FileFault("it has a q of its own, so it takes no second file")
        M = parts["M"]
        M = np.reshape(M, (1, 1)) if np.shape(M) == () else M
        n = M.shape[0]
        lower, upper = (parts.get(k, usual) for k, usual in (("lower", 0), ("upper", inf)))
        lower, upper = (b.item() if np.shape(b) == (1, 1) else b for b in (lower, upper))
        problem = validated(M, _flat(parts.get("q", np.zeros(n))), _flat(lower), _flat(upper))
    if q_path is not None:
        with _blamed(q_path):
            wanted = Wanted(lambda *shape: shape in ((n, 1), (1, n)), f"q must have {n} elements")
            problem.q = _vector(_parts(_contents(q_path), q_path, wanted, decimal), "q", n)
    return problem


def read_matrix(path: PathLike, decimal: str | None = None) -> Any:
    """Read M from a file that may hold q as well."""
    with _blamed(path):
        wanted = Wanted(lambda rows, columns: 0 <= columns - rows <= 1, "it must be M or [M | q]")
        parts = _parts(_contents(path), path, wanted, decimal)
        if (M := parts.get("M", parts.get(""))) is None:
            raise FileFault("it has no M")
        _require_shape(M, wanted)
        return validated_matrix("M", _split(M)["M"] if M.shape[1] > M.shape[0] else M)


def read_solution(path: PathLike, n: int, decimal: str | None = None) -> list[Decimal]:
    """Read x, or the first of two columns x and y, with the digits that the file gives."""
    with _blamed(path):
        data = _contents(path)
        shapes = ((n, 1), (1, n), (n, 2))
        wanted = Wanted(lambda *shape: shape in shapes, f"x must have {n} elements")
        parts = _parts(data, path, wanted, decimal)
        if np.shape(parts.get("", 0)) == (n, 2):
            both = parts[""]
            numbered = n > 1 and (both[:, 0] == np.arange(1, n + 1)).all()
            parts[""] = both[:, int(numbered and (both[:, 0] * both[:, 1]).any())]
        x = _vector(parts, "x", n).tolist()
        text = "" if _binary_format(data, path) else decoded(data)
        cells = {*re.split(r'[\s;"]+', text), *re.split(r'[\s;",\[\]]+', text)}
        numbers = {
            number
            for _, cell in map(repeated, cells)
            for number in plain(cell, ".", True) or plain(cell, ",", True) or ()
        }
        # A value's longest spelling is its own; a shorter one is a row number or the like.
        spelled = {float(number): number for number in sorted(numbers, key=len)}
        return [Decimal(spelled.get(value, value)) for value in x]


@contextmanager
def _blamed(path: PathLike) -> Iterator[None]:
    """Put the file's name on whatever is wrong with it."""
    name = "".join(c if c.isprintable() else repr(c)[1:-1] for c in os.fsdecode(path))
    try:
        yield
    except MemoryError:
        raise ValueError(f"{name}: it is too large for this machine's memory") from None
    except (ValueError, TypeError) as error:
        line = getattr(error, "line", None)
        raise ValueError(f"{name}{f', line {line}' if line else ''}: {error}") from None


@contextmanager
def _foreign(kind: str) -> Iterator[None]:
    """The readers of binary formats raise many kinds of error on a damaged file."""
    try:
        yield
    except (FileFault, ImportError, MemoryError):
        raise
    except Exception as error:
        cause = " ".join(str(error).split())[:120] or type(error).__name__
        raise FileFault(f"it is a damaged or truncated {kind} file: {cause}") from None


def _contents(path: PathLike) -> bytes:
    with open(path, "rb") as stream:
        size = os.fstat(stream.fileno()).st_size
        require_room(2 * size, size)
        data = stream.read(size) if size else _drained(stream, 0)
    if not data.startswith(b"\x1f\x8b"):
        return data
    with _foreign("gzip"), gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
        require_room(4 * int.from_bytes(data[-4:], "little") * (len(data) > 100_000), len(data))
        return _drained(stream, len(data))


def _drained(stream: Any, file_size: int) -> bytes:
    """Read a stream of unknown length. Parsing takes about four times as much again."""
    blocks: list[bytes] = []
    while block := stream.read(2**22):
        blocks.append(block)
        require_room(4 * 2**22 * len(blocks), file_size)
    return b"".join(blocks)


def _suffix(path: PathLike) -> str:
    return Path(os.fsdecode(path).lower().removesuffix(".gz")).suffix


def _binary_format(data: bytes, path: PathLike) -> Any:
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\x93NUMPY")):
        return npz
    matlab_4 = _suffix(path) == ".mat" and data[2:4] == b"\0\0" and b"\0\0\0" in data[:20]
    if matlab_4 or re.match(rb"MATLAB \d\.\d MAT-file", data):
        return matlab
    if re.match(rb"\x80[\x02-\x05]", data):
        raise FileFault("it is a pickle, and a pickle is never loaded; save it with numpy.savez")
    if _suffix(path) in (".npz", ".npy"):
        raise FileFault("it is not a NumPy file, or it is truncated")
    return None


def _parts(data: bytes, path: PathLike, wanted: Wanted, decimal: str | None) -> dict[str, Any]:
    """Return the file's arrays by their roles. A lone matrix has the role ""."""
    if binary := _binary_format(data, path):
        with _foreign("NumPy" if binary is npz else "MATLAB"):
            return binary.parse(data)
    text, suffix = decoded(data), _suffix(path)
    del data
    if suffix == ".json" or json_file.recognises(text):
        return json_file.parse(text)
    require_whole_end(text)
    if market.recognises(text):
        return {"": market.parse(text)}
    if suffix in (".mtx", ".mm"):
        raise FileFault("it does not start with %%MatrixMarket", 1)
    if wanted.fits(2, 3) and suffix not in (".csv", ".tsv") and siconos.recognises(text):
        try:
            return siconos.parse(text)
        except FileFault as fault:
            try:  # a table of whole numbers can start just as a header does
                return {"": table.parse(text, wanted, decimal)}
            except FileFault:
                raise fault from None
    return {"": table.parse(text, wanted, decimal)}


def _require_shape(matrix: Any, wanted: Wanted) -> None:
    if matrix.ndim != 2 or not wanted.fits(*matrix.shape):
        raise FileFault(f"its one array has the shape {matrix.shape}, but {wanted.words}")


def _split(both: Any) -> dict[str, Any]:
    if not is_sparse(both):
        return {"M": both[:, :-1], "q": both[:, -1]}
    both, n = compressed_rows("M", both), both.shape[0]
    last, q = both[:, [n]].tocoo(), np.zeros(n)
    q[last.row] = last.data
    return {"M": both[:, :n], "q": q}


def _flat(array: Any) -> Any:
    """MATLAB has no scalars and no vectors, and an empty array there has no rows."""
    shape = np.shape(array)
    return np.zeros(0) if 0 in shape and len(shape) == 2 and max(shape) < 2 else array


def _vector(parts: dict[str, Any], role: str, n: int) -> Array:
    if role not in parts and "" not in parts:
        raise FileFault(f"it has no {role}")
    return vector(role, parts.get(role, parts.get("")), n)
