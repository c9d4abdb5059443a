"""Comparing a whole archive. Usage: python -m benchmarks.archive"""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

import numpy as np

import lcpf77
from lcpf77.core.layout import aligned
from lcpf77.core.parallel import cores

from .files import titled
from .measure import Table

COUNTS = (200, 800)
"""The listings in an archive. The loop is timed on the first alone."""

ORDERS = (5, 10, 15, 20)

_PEAK = """
import resource, subprocess, sys
status = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL).returncode
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
sys.exit(status > 1)
"""
"""Runs a command, and prints the peak memory of its largest process. A child inherits the peak of
its parent, so the parent must be small."""


def write_archive(folder: Path, count: int) -> None:
    """Write Method 2 problems with four decimals, each with an answer to 16 digits."""
    for k in range(count):
        M, q = (part.round(4) for part in lcpf77.generate(2, ORDERS[k % len(ORDERS)], k))
        answer = "".join(f"{i:4}{x:25.15E}\n" for i, x in enumerate(lcpf77.fixpt(M, q).x, 1))
        problem = titled(np.column_stack([M, q]), "0%4d")
        (folder / f"{k:04}.lis").write_text(f"{problem}0SOLUTION X\n{answer}")


def archive() -> Table:
    """compare --each on listings of order 5 to 20, beside a Python loop over compare"""
    yield ["listings", "cores", "loop, s", "--each, s", "time, of the loop's", "peak memory, MB"]
    for count in COUNTS:
        with TemporaryDirectory() as name:
            folder = Path(name)
            write_archive(folder, count)
            seconds, megabytes = _command(folder)
            loop = "-"
            ratio = "-"
            if count == COUNTS[0]:
                looped = _loop(folder)
                loop = f"{looped:.1f}"
                ratio = f"{seconds / looped:.2f}"
            yield [str(count), str(cores()), loop, f"{seconds:.1f}", ratio, f"{megabytes:.0f}"]


def _command(folder: Path) -> tuple[float, float]:
    """Return the seconds, with those of starting Python, and the peak megabytes."""
    command = [sys.executable, "-m", "lcpf77", "compare", "--each", "."]
    start = perf_counter()
    peak = subprocess.check_output([sys.executable, "-c", _PEAK, *command], cwd=folder)
    unit = 1 if sys.platform == "darwin" else 1024
    return perf_counter() - start, int(peak) * unit / 1e6


def _loop(folder: Path) -> float:
    start = perf_counter()
    for path in sorted(folder.iterdir()):
        lcpf77.compare(*lcpf77.read(path), against=path)
    return perf_counter() - start


if __name__ == "__main__":
    print(aligned(list(archive())))
