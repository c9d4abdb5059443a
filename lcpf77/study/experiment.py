"""The whole experiment, as one record that JSON, the terminal and the page all show."""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor

from ..core.arrays import one_of, whole_number
from ..legacy.run import BACKENDS
from . import published, tables
from .questions import all_studies
from .tables import Record
from .trials import Runner
from .vax_time import add_estimates
from .verdicts import verdicts

SEED = 1984
_LARGEST = 100


def reproduce(
    *,
    seed: int = SEED,
    sizes: Iterable[int] = published.SIZES,
    count: int = published.COUNT,
    backend: str = "fortran",
    studies: bool = False,
    executor: Executor | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Record:
    """Run the report's experiment, and return the fields that ``lcpf77 reproduce --json`` prints.

    Parameters
    ----------
    seed, sizes, count
        `count` problems are drawn of each size, for each generator and batch.
    backend : {"fortran", "numpy", "vax"}
    studies : bool
        Also run the studies of the report's open questions, and of the generators.
    executor : concurrent.futures.Executor, optional
        Where to run the problems, in chunks. Only the times depend on it.
    progress : callable, optional
        Called with the problems done, and those planned so far.

    Examples
    --------
    >>> cell = reproduce(sizes=[5], count=10)["cells"][0]
    >>> cell["table"], cell["method"], cell["published_failures"]
    (1, 'modulus-test', 15)
    """
    seed, count = whole_number("seed", seed, 0), whole_number("count", count, 1)
    sizes = sorted({whole_number("each size", n, 1) for n in sizes})
    if not sizes or sizes[-1] > _LARGEST:
        raise ValueError(f"sizes must hold at least one size, and none above {_LARGEST}")
    runner = Runner(one_of("backend", backend, BACKENDS), executor, progress)
    samples = tables.run_batches(runner, seed, sizes, count)
    cells, default = tables.cells(samples, published.METHODS), tables.cells(samples, ("auto",))
    tables.add_ratios(cells + default)
    return {
        "seed": seed, "sizes": sizes, "count": count, "backend": backend,
        "verdicts": verdicts(samples, cells + default),
        "cells": cells,
        "default_solver": default,
        "growth": tables.growths(cells + default),
        "vax_model": add_estimates(cells) if backend == "vax" else None,
        "studies": all_studies(runner, seed, sizes, count) if studies else None,
    }  # fmt: skip
