"""From a file to a problem or a solution."""

import warnings
from dataclasses import replace
from decimal import Decimal
from math import inf
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Array, compressed_rows, is_sparse, one_of, real_array, vector
from ..core.problem import DENSIFY_LIMIT, Problem, bounds, validated, validated_matrix
from .detection import parsed
from .exact import as_decimals, looked_up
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
from .names import require_same_order
from .source import PathLike, name_of, opened, printable, suffix_of


class Note(NamedTuple):
    """How a file was read, and what is in doubt about that, each as a line that names it."""

    how: str
    doubt: str


class Exact(NamedTuple):
    """M and q as their file gives them: dense arrays of decimal strings, DFloat or floats."""

    M: Any
    q: Any


def read(
    path: PathLike,
    q_path: PathLike | None = None,
    *,
    decimal: str | None = None,
    layout: str | None = None,
    format: str | None = None,
) -> Problem:
    """Read a problem from one file, or M from one file and q from another.

    Parameters
    ----------
    path, q_path : path
        A text table, what a Fortran program wrote, .npz, .npy, .mat, .xlsx, JSON, Matrix Market,
        Harwell-Boeing, Octave's text or Siconos .dat. ``"-"`` is standard input.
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
    problem, _, notes = _read(path, q_path, options)
    return problem, notes


def read_exact(
    path: PathLike, q_path: PathLike | None, options: ReadOptions
) -> tuple[Problem, Exact | None, list[Note]]:
    """Read a problem, and also its numbers before they are rounded, if the file has more."""
    return _read(path, q_path, options._replace(exact=True))


def _read(
    path: PathLike, q_path: PathLike | None, options: ReadOptions
) -> tuple[Problem, Exact | None, list[Note]]:
    require_valid(options)
    with opened(path) as contents:
        reading = parsed(contents, suffix_of(path), PROBLEM if q_path is None else MATRIX, options)
        problem, reading = assembled(reading, has_second_file=q_path is not None)
        n = len(problem.q)
        notes = [note_on(name_of(path), reading, n)]
        if q_path is None:
            return problem, exact_of(problem, reading, reading) if options.exact else None, notes

    with opened(q_path) as contents:
        of_q = parsed(contents, suffix_of(q_path), vector_of("q", n), options)
        require_same_order(reading.labels | of_q.labels)
        problem.q = _vector(of_q.parts, "q", n)
        for role in {"lower", "upper"} & set(reading.parts) & set(of_q.parts):
            if not np.array_equal(reading.parts[role], of_q.parts[role]):
                raise FileFault(f"its {role} bound is not that in the file of M")
        problem.lower, problem.upper = bounds(*_bounds(reading.parts | of_q.parts), n)
        notes.append(note_on(name_of(q_path), of_q))
        return problem, exact_of(problem, reading, of_q) if options.exact else None, notes


def assembled(reading: Reading, has_second_file: bool) -> tuple[Problem, Reading]:
    """Return the problem, and the reading with a role for each part. q is 0 until it is read."""
    parts = reading.parts
    if "" in parts or (not has_second_file and list(parts) == ["M"]):
        role = list(parts)[-1]
        _require_shape(parts[role], MATRIX if has_second_file else PROBLEM)

        def with_roles(matrix: Any) -> dict[str, Any]:
            return {"M": matrix} if has_second_file else _split(matrix)

        parts = with_roles(parts[role])
        exact = with_roles(reading.exact[role]) if role in reading.exact else {}
        reading = replace(reading, parts=parts, exact=exact)
    if "M" not in parts or not (has_second_file or "q" in parts):
        raise FileFault(f"it has no {'q' if 'M' in parts else 'M'}")
    if has_second_file and "q" in parts:
        raise FileFault("it has a q of its own, so it takes no second file")
    require_same_order(reading.labels)
    M = np.reshape(parts["M"], (1, 1)) if np.shape(parts["M"]) == () else parts["M"]
    q = _flat(parts.get("q", np.zeros(M.shape[0])))
    return validated(M, q, *_bounds(parts)), reading


def exact_of(problem: Problem, of_m: Reading, of_q: Reading) -> Exact | None:
    """Return None if the doubles are all that the files hold, or M is too large to be dense."""
    has_more = any(reading.exact or any(reading.spelled) for reading in (of_m, of_q))
    if not has_more or (is_sparse(problem.M) and len(problem.q) > DENSIFY_LIMIT):
        return None
    M = problem.M.toarray() if is_sparse(problem.M) else problem.M
    found = Exact(_exactly(of_m, "M", M), _exactly(of_q, "q", problem.q))
    found.M[M == 0] = "0"  # an exponent such as E-999999999 would be slow to expand
    found.q[problem.q == 0] = "0"
    return found


def _exactly(reading: Reading, role: str, values: Array) -> Any:
    numbers = reading.exact.get(role, reading.exact.get(""))
    if numbers is None or numbers.size != values.size:
        return looked_up(values, reading.spelled)
    return numbers.reshape(values.shape).copy()


def read_matrix(path: PathLike, options: ReadOptions) -> tuple[Any, list[Note]]:
    """Read M from a file that may hold q as well."""
    require_valid(options)
    with opened(path) as contents:
        reading = parsed(contents, suffix_of(path), EITHER, options)
        M = reading.parts.get("M", reading.parts.get(""))
        if M is None:
            raise FileFault("it has no M")
        require_same_order(reading.labels)
        _require_shape(M, EITHER)
        M = validated_matrix("M", _split(M)["M"] if M.shape[1] > M.shape[0] else M)
    return M, [note_on(name_of(path), reading, M.shape[0])]


def read_solution(
    path: PathLike, n: int, options: ReadOptions, problem: Problem | None = None
) -> tuple[list[Decimal], list[Note]]:
    """Read x, which y may stand beside or follow, with the digits that the file gives.

    In a listing of several problems it is the answer to `problem`, or else to the first.
    """
    wanted = vector_of("x", n)._replace(problem=problem)
    with opened(path) as contents:
        reading = parsed(contents, suffix_of(path), wanted, options._replace(exact=True))
        return decimals_of(reading, n), [note_on(name_of(path), reading)]


def decimals_of(reading: Reading, n: int) -> list[Decimal]:
    """Return the x of a reading. A lone array of two columns holds x and y, or i and x."""
    parts = reading.parts
    if np.shape(parts.get("", 0)) == (n, 2):
        both = parts[""].toarray() if is_sparse(parts[""]) else parts[""]
        is_numbered = n > 1 and (both[:, 0] == np.arange(1, n + 1)).all()
        is_x_second = is_numbered and (both[:, 0] * both[:, 1]).any()
        parts = parts | {"": both[:, 1 if is_x_second else 0]}
    return as_decimals(_exactly(reading, "x", _vector(parts, "x", n)))


def require_valid(options: ReadOptions) -> None:
    if options.decimal is not None:
        one_of("decimal", options.decimal, (".", ","))
    if options.layout is not None:
        one_of("layout", options.layout, tuple(LAYOUTS))
    if not isinstance(options.format, str | None):
        raise ValueError(f'format must be a string such as "(5E15.8)"; got {options.format!r}')


def note_on(name: str, reading: Reading, n: int | None = None) -> Note:
    order = "" if n is None else f" (n = {n})"
    doubt = f"{name}: {printable(reading.doubt)}" if reading.doubt else ""
    return Note(f"{name} as {printable(reading.how)}{order}", doubt)


def _bounds(parts: dict[str, Any]) -> tuple[Any, Any]:
    return _bound(parts.get("lower"), 0), _bound(parts.get("upper"), inf)


def _bound(value: Any, usual: float) -> Any:
    """In MATLAB a number is a 1 by 1 matrix, and an empty bound is one that is not given."""
    if value is None or 0 in np.shape(value):
        return usual
    return real_array("a bound", value).item() if np.shape(value) == (1, 1) else value


def _require_shape(matrix: Any, wanted: Wanted) -> None:
    if matrix.ndim != 2 or matrix.shape[1] - matrix.shape[0] not in wanted.extra_columns:
        is_square = matrix.ndim == 2 and matrix.shape[0] == matrix.shape[1]
        hint = f"; {M_ALONE}" if is_square else ""
        raise FileFault(f"its one array has the shape {matrix.shape}, but {wanted.words}{hint}")


def _split(both: Any) -> dict[str, Any]:
    if not is_sparse(both):
        return {"M": both[:, :-1], "q": both[:, -1]}
    both = compressed_rows("M", both)
    n = both.shape[0]
    last = both[:, [n]].tocoo()
    q = np.zeros(n)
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
