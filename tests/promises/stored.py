"""What a program could pickle. Running this with commit e60b063 wrote released/pickles.

Those files stand for users' data: a later release adds a folder of its own, and rewrites none.
"""

import json
import pickle
import sys
from enum import Enum
from pathlib import Path

import numpy as np

import lcpf77

RELEASED = Path(__file__).with_name("released")
PROTOCOLS = (2, 5)
M, Q = [[2.0, 1.0], [1.0, 2.0]], [-4.0, 1.0]


def objects():
    singular, thirds = [[1.0, -1.0], [-1.0, 1.0]], [[3.0, 1.0], [1.0, 7.0]]
    return {
        "solved": lcpf77.solve(M, Q),
        "infeasible": lcpf77.solve(singular, [-1, -1]),
        "vax": lcpf77.block(thirds, [-1, -1], backend="vax"),
        "batch": lcpf77.solve_batch([M, singular, M], [Q, [-1, -1], [np.nan, 0]]),
        "problem": lcpf77.read(RELEASED / "files" / "bounded.json"),
        "diagnosis": lcpf77.diagnose(thirds),
        "comparison": lcpf77.compare(thirds, [-1, -1], against=["0.300", "0.100"]),
        "statuses": list(lcpf77.Status),
    }


def plain(value, like=None):
    """Return all that a program can read from a value, as JSON holds it; or all that `like` has."""
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, lcpf77.vax.DFloat):
        return bytes(value).hex()
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist(), like)
    if value is None or isinstance(value, str | int | float):
        return value
    if type(value) in (list, tuple):
        return [plain(item, like and like[k]) for k, item in enumerate(value)]
    if like is None:
        names = [n for n in dir(value) if n[0] != "_" and not callable(getattr(value, n))]
        like = dict.fromkeys([*names, *["[]"] * hasattr(value, "__len__")])
    return {
        name: plain(list(value) if name == "[]" else getattr(value, name), part)
        for name, part in like.items()
        if name != "[]" or not isinstance(value, tuple)
    }


if __name__ == "__main__":
    folder, made = Path(sys.argv[1]), objects()
    for name, value in made.items():
        for protocol in PROTOCOLS:
            (folder / f"{name}.{protocol}.pickle").write_bytes(pickle.dumps(value, protocol))
    lines = (f"{json.dumps(name)}: {json.dumps(plain(value))}" for name, value in made.items())
    (folder / "contents.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
