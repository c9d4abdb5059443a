"""From a problem or a result to a file, atomically. The name's extension decides the format."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from math import inf
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import is_sparse
from ..core.extras import require
from ..core.problem import Problem, has_bounds, validated
from ..core.result import Result
from . import json_file, market, matlab, npz, siconos, tables
from .source import PathLike

_NAMED = {".npz": npz.dump, ".mat": matlab.dump, ".json": json_file.dump}
_DELIMITERS = {".csv": ",", ".tsv": "\t", ".txt": " "}
SUFFIXES = (*_NAMED, ".mtx", ".dat", *_DELIMITERS)


def write(
    path: PathLike, M: Any, q: ArrayLike, *, lower: ArrayLike = 0, upper: ArrayLike = inf
) -> None:
    """Write a problem so that `read` gives it back bit for bit.

    .npz, .mat and .json hold any problem, .mtx one without bounds, and .dat, .csv, .tsv and
    .txt a dense one without bounds. Anything else is a ValueError. A failure leaves an
    existing file as it was.
    """
    suffix = suffix_of(path)
    problem = validated(M, q, lower, upper)
    M = problem.M
    bounded = has_bounds(problem)
    if suffix in _NAMED:
        bounds = {"lower": problem.lower, "upper": problem.upper}
        keep = bounded or np.signbit(problem.lower).any()
        return replace(path, _NAMED[suffix]({"M": M, "q": problem.q, **(bounds if keep else {})}))
    lost = {
        "bounds": bounded,
        "a sparse matrix": is_sparse(M) and suffix != ".mtx",
        "an empty problem": not problem.q.size and suffix in _DELIMITERS,
    }
    for what in filter(lost.get, lost):
        raise ValueError(f"a {suffix} file cannot hold {what}; use {', '.join(_NAMED)}")
    if suffix == ".dat":
        return replace(path, siconos.dump(M, problem.q))
    if suffix == ".mtx":
        return replace(path, market.dump(_joined(problem)))
    return replace(path, tables.dump(_joined(problem), _DELIMITERS[suffix]))


def _joined(problem: Problem) -> Any:
    M = problem.M
    q = problem.q
    if not is_sparse(M):
        return np.column_stack([M, q])
    M = M.tocoo()
    n = len(q)
    places = np.r_[M.row, np.arange(n)], np.r_[M.col, np.full(n, n)]
    coo_array = require("scipy.sparse", "a sparse problem").coo_array
    return coo_array((np.r_[M.data, q], places), (n, n + 1))


def fields_of(result: Result) -> dict[str, Any]:
    names = "success status message residual method iterations cycles x y certificate history"
    fields = {name: getattr(result, name) for name in names.split()}
    exact = result.x_vax and list(map(str, result.x_vax))
    return {**fields, "status": str(result.status), "x_vax": exact, "error": result.error}


def write_result(path: PathLike, result: Result) -> None:
    suffix = suffix_of(path)
    fields = fields_of(result)
    columns = np.column_stack([result.x, result.y])
    if suffix in _NAMED:
        flat = {k: v for k, v in fields.items() if v is not None and k != "history"}
        replace(path, _NAMED[suffix](fields if suffix == ".json" else flat))
    elif suffix == ".mtx":
        replace(path, market.dump(columns))
    else:
        replace(path, tables.dump(columns, _DELIMITERS.get(suffix, " "), ("x", "y")))


def suffix_of(path: PathLike) -> str:
    suffix = Path(path).suffix.lower()
    if suffix not in SUFFIXES:
        raise ValueError(f"{os.fspath(path)!r} must end in one of {', '.join(SUFFIXES)}")
    return suffix


def require_place(path: PathLike, *inputs: PathLike | None) -> None:
    """Refuse, before any long work, a file that could not be written, or that is an input."""
    for source in filter(None, inputs):
        if os.path.isfile(path) and os.path.exists(source) and os.path.samefile(path, source):
            raise ValueError(f"{os.fspath(path)!r} holds the problem, which writing would destroy")
    if os.path.isdir(path):
        raise ValueError(f"{os.fspath(path)!r} is a directory")
    if not Path(path).parent.is_dir():
        raise ValueError(f"{os.fspath(path)!r} cannot be written: its directory does not exist")


def replace(path: PathLike, blocks: Iterable[Any]) -> None:
    """Write beside the file, and put the new one in its place only when it is whole."""
    target = Path(os.path.realpath(path))
    if os.path.exists(path) and not os.path.isfile(path):  # a pipe or a device
        with open(path, "wb") as stream:
            return stream.writelines(blocks)
    draft = target.with_name(f".lcpf77-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as stream:
            with suppress(FileNotFoundError):
                shutil.copymode(target, draft)
            stream.writelines(blocks)
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(draft, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), os.fspath(path)) from None
    finally:
        with suppress(OSError):
            draft.unlink()
