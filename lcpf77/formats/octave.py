"""The text that Octave's `save` writes by default: variables under comments on their types."""

import re
from collections.abc import Iterator
from math import floor, prod
from typing import Any

import numpy as np

from ..core.arrays import Array
from . import compressed
from .limits import BYTES_PER_UNKNOWN, FileFault, require_room, shown
from .names import selected
from .spelling import plain, quickly
from .text import line_at, pieces

_VARIABLE = re.compile(r"(?m)^[#%] name: *(\S*) *\n+[#%] type: *(?:global )?([^\n]*?) *$")
_KEY = re.compile(r"\s*[#%] *(?:(\w+): *(\S+)|[^\n]*)[^\n]*")
_NUMERIC = re.compile(
    r"(?:(?:u?int\d+|float|sparse|bool|diagonal|permutation|complex) )*(?:scalar|matrix)"
    r"|bool|(?:double_)?range|null_matrix"
)
_MEMBERS = re.compile(r"[#%] length: *(\d{1,9})")


def recognises(text: str) -> bool:
    return _VARIABLE.search(text, 0, 10_000) is not None


def parse(text: str) -> dict[str, Any]:
    variables = list(_variables(text))
    numeric = [name for name, kind, _, _ in variables if _NUMERIC.fullmatch(kind)]
    arrays = [name for name, kind, _, _ in variables if name in numeric and "scalar" not in kind]
    # A lone array is what the caller asks for, whatever its name.
    folded = {name.lower() for name in numeric}
    has_bounds = bool(folded & {"lb", "ub", "lower", "upper"})
    lone = len(arrays) == 1 and folded & {"q", "x"} <= {arrays[0].lower()} and not has_bounds
    if lone or len(numeric) == 1:
        names = {(arrays or numeric)[0]: ""}
    else:
        names = selected(numeric or [name for name, _, _, _ in variables])
    found = {}
    for name, kind, start, end in variables:
        if name in names:
            try:
                found[names[name]] = _value(kind, text[start:end])
            except FileFault as fault:
                raise FileFault(f"{shown(name)} {fault}", line_at(text, start)) from None
    return found


def _variables(text: str) -> Iterator[tuple[str, str, int, int]]:
    """Yield each variable's name, type and extent, but not the members of a struct or a cell."""
    heads = list(_VARIABLE.finditer(text))
    members = 0
    for head, end in zip(heads, [*(head.start() for head in heads[1:]), len(text)]):
        name, kind = head.groups()
        if members and name != "<cell-element>":
            members -= 1
        elif name != "<cell-element>":
            yield name, kind, head.end(), end
        count = _MEMBERS.search(text, head.end(), end) if kind.endswith("struct") else None
        if count:
            members += int(count[1])


def _value(kind: str, body: str) -> Any:
    if not _NUMERIC.fullmatch(kind) or "complex" in kind:
        raise FileFault(f"is of the type {shown(kind)}; it must be real numbers")
    keys = {}
    at = 0
    key = _KEY.match(body)
    while key:
        keys[key[1]] = key[2]
        at = key.end()
        key = _KEY.match(body, at)
    values = _numbers(re.sub(r"(?m)^[#%].*", "", body[at:]))
    if "float" in kind:
        with np.errstate(over="ignore"):
            values = values.astype(np.float32).astype(float)

    def size(name: str) -> int:
        if not re.fullmatch(r"\d{1,15}", keys.get(name) or "", re.ASCII):
            raise FileFault(f"does not give its {name}")
        return int(keys[name])

    if kind.endswith(("scalar", "bool")):
        return _counted(values, 1).reshape(1, 1)
    if "range" in kind:
        return _range(*_counted(values[:3], 3).tolist())[None]
    if "ndims" in keys:
        shape = _indices(_counted(values[:2], size("ndims")), 0, 2**31).tolist()
        require_room(BYTES_PER_UNKNOWN * max(shape, default=0))
        return _counted(values[2:], prod(shape)).reshape(shape, order="F")
    rows, columns = map(size, ("size", "size") if "permutation" in kind else ("rows", "columns"))
    require_room(BYTES_PER_UNKNOWN * max(rows, columns))
    if "sparse" in kind:
        i, j, entries = _counted(values, 3 * size("nnz")).reshape(-1, 3).T
        i = _indices(i, 1, rows) - 1
        j = _indices(j, 1, columns) - 1
        return compressed.from_entries(entries, i, j, (rows, columns), 0, "a sparse problem")
    if "diagonal" not in kind and "permutation" not in kind:
        return _counted(values, rows * columns).reshape(rows, columns)
    require_room(8 * rows * columns)
    matrix = np.zeros((rows, columns))
    k = np.arange(len(_counted(values, min(rows, columns))))
    if "diagonal" in kind:
        matrix[k, k] = values
        return matrix
    matrix[_indices(values, 1, rows) - 1, k] = 1
    return matrix if keys.get("orient") == "c" else matrix.T


def _numbers(text: str) -> Array:
    parts = [np.zeros(0)]
    for _, piece in pieces(text):
        words = piece.split()
        values = quickly(words)
        parts.append(
            np.array([v for w in words for v in _spelled(w)]) if values is None else values
        )
    return np.concatenate(parts)


def _spelled(word: str) -> list[float]:
    if word.lstrip("+-") == "Inf":  # a bound may be
        return [float(word)]
    numbers = None if "*" in word else plain(word, "," if "," in word else ".", True)
    if numbers is None:
        raise FileFault(f"holds {shown(word)}, which is not a number")
    return list(map(float, numbers))


def _counted(values: Array, count: int) -> Array:
    if len(values) != count:
        raise FileFault(f"has {len(values)} numbers where its header says {count}")
    return values


def _indices(values: Array, least: int, most: int) -> Any:
    if not ((values >= least) & (values <= most) & (values == values.round())).all():
        raise FileFault("has an index or a size that is out of range")
    return values.astype(np.int64)


def _range(base: float, limit: float, step: float) -> Array:
    """Return base:step:limit. As in Octave, an end that is missed by rounding alone is reached."""
    if not np.isfinite([base, limit, step]).all():
        raise FileFault("is a range that is not finite")
    if step == 0:  # then the limit is the number of elements, as older versions save -ones(1, n)
        require_room(16 * limit)
        return np.full(max(0, int(limit)), base)
    steps = (limit - base) / step
    require_room(16 * abs(steps))
    slack = 3 * np.finfo(float).eps * max(abs(base), abs(limit)) / abs(step)
    values = base + step * np.arange(max(0, floor(steps + min(slack, 0.5)) + 1))
    return np.minimum(values, limit) if step > 0 else np.maximum(values, limit)
