"""Reading."""

from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import lcpf77

from .measure import Table, race


def files() -> Table:
    """seconds to read a CSV of 2000 by 2001 numbers"""
    yield ["numbers", "numpy.loadtxt", "lcpf77.read", "time, of loadtxt's"]
    with TemporaryDirectory() as folder:
        path = Path(folder, "problem.csv")
        for form in ("%.17g", "%.3f"):
            np.savetxt(path, np.random.default_rng(0).standard_normal((2000, 2001)), form, ",")
            runs = partial(np.loadtxt, path, delimiter=","), partial(lcpf77.read, path)
            theirs, ours = race({str(k): [run] for k, run in enumerate(runs)}, 3).values()
            yield [form, f"{theirs:.2f}", f"{ours:.2f}", f"{ours / theirs:.2f}x"]
