"""Turning what a caller passes into arrays that the Fortran can trust."""

import reprlib
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .extras import if_imported

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
INT_MAX = 2**31 - 1


def is_sparse(value: object) -> bool:
    issparse = if_imported("scipy.sparse", "issparse")
    return issparse is not None and bool(issparse(value))


def is_operator(value: object) -> bool:
    operator = if_imported("scipy.sparse.linalg", "LinearOperator")
    return operator is not None and isinstance(value, operator)


def real_array(name: str, value: Any) -> Array:
    """Return `value` as C-ordered doubles. It is not copied if it already is that."""
    if isinstance(value, np.ndarray):
        if type(value) is not np.ndarray and np.any(getattr(value, "mask", False)):
            raise ValueError(f"{name} has masked elements")
    elif is_operator(value):
        raise TypeError(
            f"{name} is a LinearOperator, but this needs its elements. Only the M of solve and of "
            "Solver may be one. M @ np.eye(n) gives the elements of a small one."
        )
    elif is_sparse(value):
        value = compressed_rows(name, value.reshape(1, -1) if value.ndim == 1 else value).toarray()
    try:
        array = np.asarray(value)
    except ValueError:
        raise ValueError(f"{name} is ragged: its rows differ in length") from None
    kind = array.dtype.kind
    if kind == "O" and any(isinstance(v, complex | np.complexfloating) for v in array.flat):
        kind = "c"
    if kind == "c":
        raise TypeError(f"{name} is complex; it must be real")
    if kind == "O":
        _require_numbers(name, array)
    elif kind not in "biuf":
        raise TypeError(f"{name} must hold real numbers, and only those")
    if array.dtype == np.float64 and array.flags.carray:
        return array
    try:
        with np.errstate(over="ignore"):
            return np.require(array, np.float64, ("C", "A"))
    except (OverflowError, TypeError, ValueError) as error:
        raise ValueError(f"{name} has an element that is not a double: {error}") from None


def _require_numbers(name: str, objects: Any) -> None:
    """Name the first element that is no number, such as None, pandas's NA or an operator."""
    for k, value in enumerate(objects.flat):
        if not hasattr(type(value), "__float__"):
            place = ", ".join(map(str, np.unravel_index(k, objects.shape)))
            subject = f"{name}[{place}]" if place else "it"
            raise TypeError(
                f"{name} must hold real numbers, and only those, but {subject} is "
                f"{reprlib.repr(value)}"
            )


def require_finite(name: str, array: Array) -> None:
    if np.count_nonzero(np.isfinite(array)) < array.size:
        where = np.argwhere(~np.isfinite(array))[0]
        kind = "NaN" if np.isnan(array[tuple(where)]) else "infinite"
        raise ValueError(f"{name}[{', '.join(map(str, where))}] is {kind}; {name} must be finite")


def square_matrix(name: str, value: Any) -> Array:
    matrix = real_array(name, value)
    if matrix.shape == (0,):
        return matrix.reshape(0, 0)
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"{name} must be a square matrix, but its shape is {matrix.shape}")
    require_finite(name, matrix)
    return matrix


def vector(name: str, value: Any, n: int) -> Array:
    """Return a finite vector of length n, from a vector, a row or a column."""
    array = real_array(name, value)
    if array.shape not in ((n,), (n, 1), (1, n)):
        raise ValueError(f"{name} must be a vector of length {n}, but its shape is {array.shape}")
    array = array.reshape(n)
    require_finite(name, array)
    return array


def whole_number(name: str, value: Any, least: int) -> int:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if int(value) < least:
        raise ValueError(f"{name} must be at least {least}, not {value}")
    return int(value)


def one_of(name: str, value: Any, choices: tuple[str, ...]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}; got {value!r}")
    return value


def compressed_rows(name: str, matrix: Any) -> Any:
    """Return a SciPy matrix as canonical compressed rows of doubles, with 32-bit indices."""
    from scipy.sparse import csr_array

    if matrix.ndim != 2:
        raise ValueError(f"{name} must be a matrix, but its shape is {matrix.shape}")
    # SciPy's conversions trust the index arrays, so they are checked first.
    _require_sound(name, matrix)
    if matrix.format != "csr":
        real_array(name, np.empty(0, matrix.dtype))
        matrix = _with_double_values(matrix).tocsr()
        _require_sound(name, matrix)
    count = int(matrix.indptr[-1])
    if max(count, *matrix.shape) >= INT_MAX:
        raise ValueError(f"{name} has {count} stored elements; the limit is {INT_MAX - 1}")
    rows = csr_array(matrix.shape)
    rows.data = real_array(name, matrix.data[:count])
    rows.indices = np.require(matrix.indices[:count], np.int32, ("C", "A"))
    rows.indptr = np.require(matrix.indptr, np.int32, ("C", "A"))
    if not rows.has_canonical_format:
        rows = rows.copy()
        rows.sum_duplicates()
    if not np.isfinite(rows.data).all():
        k = int(np.argmin(np.isfinite(rows.data)))
        i = np.searchsorted(rows.indptr, k, side="right") - 1
        kind = "NaN" if np.isnan(rows.data[k]) else "infinite"
        raise ValueError(f"{name}[{i}, {rows.indices[k]}] is {kind}; {name} must be finite")
    return rows


def _with_double_values(matrix: Any) -> Any:
    """Convert before duplicates are summed, where a small integer type would wrap round."""
    if matrix.format != "coo" or matrix.dtype == np.float64:
        return matrix
    return type(matrix)((matrix.data.astype(float), (matrix.row, matrix.col)), matrix.shape)


def _require_sound(name: str, matrix: Any) -> None:
    def within(indices: Any, limit: int) -> bool:
        return bool(
            indices.ndim == 1
            and indices.dtype.kind in "iu"
            and (indices.size == 0 or (indices.min() >= 0 and indices.max() < limit))
        )

    rows, columns = matrix.shape
    sound = True
    if matrix.format in ("csr", "csc", "bsr"):
        blocked = matrix.format == "bsr"
        sound = matrix.data.ndim == (3 if blocked else 1)
        if matrix.format == "csc":
            rows, columns = columns, rows
        elif blocked and sound:
            rows, columns = np.divide(matrix.shape, np.maximum(matrix.data.shape[1:], 1))
        starts = matrix.indptr
        sound = (
            sound
            and len(matrix.indices) == len(matrix.data)
            and starts.shape == (rows + 1,)
            and within(starts, len(matrix.indices) + 1)
            and starts[0] == 0
            and (starts[1:] >= starts[:-1]).all()
            and within(matrix.indices[: starts[-1]], int(columns))
        )
    elif matrix.format == "coo":
        sound = (
            matrix.row.shape == matrix.col.shape == matrix.data.shape
            and within(matrix.row, rows)
            and within(matrix.col, columns)
        )
    elif matrix.format == "dia":
        sound = matrix.data.ndim == 2 and matrix.offsets.shape == matrix.data.shape[:1]
    elif matrix.format == "lil":
        sound = len(matrix.rows) == len(matrix.data) == rows and all(
            len(r) == len(d) for r, d in zip(matrix.rows, matrix.data)
        )
    if not sound:
        raise ValueError(
            f"{name} is a corrupt {matrix.format} matrix: its index arrays are out of range, "
            "out of order or of the wrong length"
        )
