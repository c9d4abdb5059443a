"""Times and memory."""

import tracemalloc
from collections.abc import Iterator
from math import inf
from time import perf_counter, sleep

from .peers import Run

Table = Iterator[list[str]]


def race(entrants: dict[str, list[Run]], rounds: int = 5, budget: float = 0.04) -> dict[str, float]:
    """Return each entrant's best mean seconds for a run. They take turns, to share any noise."""
    best = dict.fromkeys(entrants, inf)
    for _ in range(rounds):
        for name, runs in entrants.items():
            sleep(0.1)  # the last entrant's BLAS threads spin for a while
            deadline = perf_counter() + budget
            while (start := perf_counter()) < deadline:
                for run in runs:
                    run()
                best[name] = min(best[name], (perf_counter() - start) / len(runs))
    return best


def peak_doubles(run: Run) -> float:
    """Return the most memory held at once. The Fortran takes all of its own from NumPy."""
    tracemalloc.start()
    try:
        run()
        return tracemalloc.get_traced_memory()[1] / 8
    finally:
        tracemalloc.stop()
