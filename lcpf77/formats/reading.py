"""From a file to a problem or a solution."""

import re
import warnings
from decimal import Decimal
from math import inf
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Array, compressed_rows, is_sparse, one_of, real_array, vector
from ..core.problem import Problem, validated, validated_matrix
from .detection import parsed
from .interface import (
    EITHER,
    LAYOUTS,
    M_ALONE,
    MATRIX,
    PROBLEM,
    Reading,
    ReadOptions,
    Wanted,
    vector_of,
)
from .limits import FileFault
from .source import PathLike, name_of, opened, printable, suffix_of
from .spelling import plain, repeated


class Note(NamedTuple):
    """How a file was read, and what is in doubt about that, each as a line that names it."""

    how: str
    doubt: str


def read(
    path: PathLike, q_path: PathLike | None = None, *, decimal: str | None = None,
    layout: str | None = None, format: str | None = None,
) -> Problem:  # fmt: skip
    """Read a problem from one file, or M from one file and q from another.

    Parameters
    ----------
    path, q_path : path
        A text table, what a Fortran program wrote, .npz, .npy, .mat, .xlsx, JSON, Matrix Market,
        Harwell-Boeing, Octave's text or Siconos .dat.
    decimal : {".", ","}, optional
        The decimal mark of a text table, if its numbers leave that in doubt.
    layout : {"columns", "rows", "table", "q-columns", "q-rows"}, optional
        The order of a stream of numbers: M by columns or by rows and then q; [M | q] by rows; or
        q and then M by columns or by rows. Formats that fix their own order ignore it.
    format : str, optional
        A Fortran format such as ``"(1X,4F7.3)"``, to cut the lines by. For an unformatted file,
        its kind of number, such as ``"G_floating"``.

    Returns
    -------
    Problem
        With attributes M, q, lower and upper. Without bounds it also unpacks as ``M, q``.

    Raises
    ------
    ValueError
        With the file, the line and the cause, or the option that settles an ambiguous file.

    Warns
    -----
    UserWarning
        If the file can be read in another way too.
    """
    problem, notes = read_problem(path, q_path, ReadOptions(decimal, layout, format))
    warn(notes)
    return problem


def warn(notes: list[Note], depth: int = 1) -> None:
    """Warn of each doubt, at the line that called the public function `depth` frames up."""
    for note in notes:
        if note.doubt:
            warnings.warn(note.doubt, stacklevel=2 + depth)


def read_problem(
    path: PathLike, q_path: PathLike | None, options: ReadOptions
) -> tuple[Problem, list[Note]]:
    _require_valid(options)
    with opened(path) as contents:
        wanted = PROBLEM if q_path is None else MATRIX
        reading = parsed(contents, suffix_of(path), wanted, options)
        parts = dict(reading.parts)
        if "" in parts or (q_path is None and list(parts) == ["M"]):
            matrix = parts.popitem()[1]
            _require_shape(matrix, wanted)
            parts = {"M": matrix} if q_path is not None else _split(matrix)
        if "M" not in parts or (q_path is None and "q" not in parts):
            raise FileFault(f"it has no {'q' if 'M' in parts else 'M'}")
        if q_path is not None and "q" in parts:
            raise FileFault("it has a q of its own, so it takes no second file")
        M = np.reshape(parts["M"], (1, 1)) if np.shape(parts["M"]) == () else parts["M"]
        n = M.shape[0]
        lower, upper = _bound(parts.get("lower"), 0), _bound(parts.get("upper"), inf)
        problem = validated(M, _flat(parts.get("q", np.zeros(n))), lower, upper)
    notes = [_note(path, reading, n)]
    if q_path is not None:
        with opened(q_path) as contents:
            reading = parsed(contents, suffix_of(q_path), vector_of("q", n), options)
            problem.q = _vector(reading.parts, "q", n)
        notes.append(_note(q_path, reading))
    return problem, notes


def read_matrix(path: PathLike, options: ReadOptions) -> tuple[Any, list[Note]]:
    """Read M from a file that may hold q as well."""
    _require_valid(options)
    with opened(path) as contents:
        reading = parsed(contents, suffix_of(path), EITHER, options)
        if (M := reading.parts.get("M", reading.parts.get(""))) is None:
            raise FileFault("it has no M")
        _require_shape(M, EITHER)
        M = validated_matrix("M", _split(M)["M"] if M.shape[1] > M.shape[0] else M)
    return M, [_note(path, reading, M.shape[0])]


def read_solution(path: PathLike, n: int, options: ReadOptions) -> tuple[list[Decimal], list[Note]]:
    """Read x, which y may stand beside or follow, with the digits that the file gives."""
    with opened(path) as contents:
        reading = parsed(contents, suffix_of(path), vector_of("x", n), options)
        parts = dict(reading.parts)
        if np.shape(parts.get("", 0)) == (n, 2):
            both = parts[""].toarray() if is_sparse(parts[""]) else parts[""]
            numbered = n > 1 and (both[:, 0] == np.arange(1, n + 1)).all()
            parts[""] = both[:, int(numbered and (both[:, 0] * both[:, 1]).any())]
        x = _vector(parts, "x", n).tolist()
        text = "\n".join(reading.spelled)
        cells = {*re.split(r'[\s;"]+', text), *re.split(r'[\s;",\[\]]+', text)}
        numbers = {
            number
            for _, cell in map(repeated, cells)
            for number in plain(cell, ".", True) or plain(cell, ",", True) or ()
        }
        # A value's longest spelling is its own; a shorter one is a row number or the like.
        spelled = {float(number): number for number in sorted(numbers, key=lambda s: (len(s), s))}
        try:
            return [Decimal(spelled.get(value, value)) for value in x], [_note(path, reading)]
        except ArithmeticError:
            raise FileFault("a number's exponent is out of range") from None


def _require_valid(options: ReadOptions) -> None:
    if options.decimal is not None:
        one_of("decimal", options.decimal, (".", ","))
    if options.layout is not None:
        one_of("layout", options.layout, tuple(LAYOUTS))
    if not isinstance(options.format, str | None):
        raise ValueError(f'format must be a string such as "(5E15.8)"; got {options.format!r}')


def _note(path: PathLike, reading: Reading, n: int | None = None) -> Note:
    name, order = name_of(path), "" if n is None else f" (n = {n})"
    how, doubt = printable(reading.how), printable(reading.doubt)
    return Note(f"{name} as {how}{order}", doubt and f"{name}: {doubt}")


def _bound(value: Any, usual: float) -> Any:
    """In MATLAB a number is a 1 by 1 matrix, and an empty bound is one that is not given."""
    if value is None or 0 in np.shape(value):
        return usual
    return real_array("a bound", value).item() if np.shape(value) == (1, 1) else value


def _require_shape(matrix: Any, wanted: Wanted) -> None:
    if matrix.ndim != 2 or matrix.shape[1] - matrix.shape[0] not in wanted.extra_columns:
        hint = f"; {M_ALONE}" * (matrix.shape == 2 * matrix.shape[:1])
        raise FileFault(f"its one array has the shape {matrix.shape}, but {wanted.words}{hint}")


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
