"""The whole experiment, as one record that JSON, the terminal, the page and an export all show."""

from __future__ import annotations

import pickle
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor, ProcessPoolExecutor
from typing import Any

import numpy as np

from ..core.arrays import one_of, whole_number
from ..legacy.run import BACKENDS
from . import published, runs, scores, tables, vax_time
from .claims import timing
from .generators import CANDIDATES, Generator, selected
from .methods import AUTO, RAISED, OwnMethod, in_words, own_methods
from .protocol import Sample, run_batches
from .questions import all_studies
from .reproduction import Reproduction, installed_version
from .scores import Readings, agreement, part
from .tables import Record
from .trials import Runner, label, problem_seed
from .verdicts import verdicts, voters

SEED = 1984

_LARGEST = 100
"""The largest order. Beyond it one run of the modulus algorithm can take minutes."""


def reproduce(
    *,
    seed: int = SEED,
    seeds: int = 1,
    sizes: Iterable[int] = published.SIZES,
    count: int = published.COUNT,
    backend: str = "fortran",
    generators: str | Mapping[str, Any] | Iterable[str | Mapping[str, Any]] | None = None,
    methods: Mapping[str, Callable[..., Any]] | None = None,
    studies: bool = False,
    executor: Executor | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Reproduction:
    """Run the report's experiment.

    Parameters
    ----------
    seed, seeds : int
        The experiment is run from `seeds` seeds in a row, starting at `seed`. Its figures are
        means over them, with 95% intervals.
    sizes, count
        `count` problems are drawn of each size, for each seed, generator and batch.
    backend : {"fortran", "numpy", "vax"}
    generators : optional
        Names that `generate` takes, or a dict of your own, or a list that holds both; by default,
        all of ours. In the dict, each name maps to ``(1, f)`` or ``(2, f)``: the report's Method
        that it stands for, and a function ``f(n, rng)`` that returns M and q. The first of each
        Method fills its tables, and a Method with none gets its default.
    methods : dict, optional
        Your own methods, by name. Each is a function ``g(M, q)`` that returns x or a `Result`, and
        gets a row in each table, without VAX seconds. An exception counts as a failure.
    studies : bool
        Also run the studies of the report's open questions, from the first seed.
    executor : concurrent.futures.Executor, optional
        Where to run the problems, in chunks. Only the times depend on it.
    progress : callable, optional
        Called with the problems done, and those planned so far.

    Returns
    -------
    Reproduction
        A dict that prints as the tables, and can export them.

    Examples
    --------
    >>> cell = reproduce(sizes=[5], count=10)["cells"][0]
    >>> cell["table"], cell["method"], cell["published_failures"]
    (1, 'modulus-test', 15)
    """
    seed = whole_number("seed", seed, 0)
    seeds = whole_number("seeds", seeds, 1)
    count = whole_number("count", count, 1)
    sizes = sorted({whole_number("each size", n, 1) for n in sizes})
    if not sizes or sizes[-1] > _LARGEST:
        raise ValueError(f"sizes must hold at least one size, and none above {_LARGEST}")
    shown, others = selected(generators)
    own = own_methods(methods)
    runner = Runner(one_of("backend", backend, BACKENDS), executor, progress)
    if isinstance(executor, ProcessPoolExecutor):
        _require_picklable(shown + others, own)

    every_seed = range(seed, seed + seeds)
    main = run_batches(runner, every_seed, shown, sizes, count, timed=True, own=own)
    runner.backend = "fortran"
    rest = run_batches(runner, every_seed, others, sizes, count, timed=False, own=own)
    groups = sorted(main + rest, key=lambda samples: samples[0].method)

    found = Reproduction(seed=seed, seeds=seeds, sizes=sizes, count=count, backend=backend)
    found.update(lcpf77=installed_version(), **_findings(groups, shown, own, count), studies=None)
    if studies:
        found["studies"] = all_studies(runner, seed, shown, groups, sizes, count)
    found._runs = runs.kept(groups)
    return found


def _require_picklable(generators: list[Generator], methods: list[OwnMethod]) -> None:
    functions: dict[str, Any] = {f"generator {g.name!r}": g.draw for g in generators}
    functions |= {f"method {method.name!r}": method.solve for method in methods}
    for name, function in functions.items():
        try:
            pickle.dumps(function)
        except Exception as error:
            raise ValueError(
                f"{name} cannot be sent to another process ({in_words(error)}). Define it at the "
                "top level of a module, or use a Dask client's executor."
            ) from None


def _findings(
    groups: list[list[Sample]], shown: list[Generator], own: list[OwnMethod], count: int
) -> Record:
    """Each group holds one generator's samples, one for each seed."""
    first, second = [samples for samples in groups if samples[0].generator in shown]

    def cells_of(methods: Iterable[str]) -> list[Record]:
        both = tables.cells(first, [*methods]) + tables.cells(second, [*methods])
        return sorted(both, key=lambda cell: cell["table"])

    cells = cells_of([*published.METHODS, *(method.name for method in own)])
    default = cells_of([AUTO.method])
    second_reading = tables.second_reading(first)
    third_reading = tables.third_reading(first)
    for records in (cells + default, second_reading, third_reading):
        tables.add_ratios(records)

    scored = {samples[0].generator: scores.by_seed(samples) for samples in groups}
    in_tables = [a + b for a, b in zip(scored[shown[0]].first, scored[shown[1]].first)]
    described = [_described(g, found, g in shown) for g, found in scored.items()]
    timings = [{"generator": g[0].generator.name, "ratio_to_block": timing(g)} for g in groups]
    voting = voters(list(scored), [g["name"] for g in described if g["near"]])
    return {
        "verdicts": verdicts(groups, voting),
        "scores": scores.scores(in_tables, count),
        "cells": cells,
        "second_reading": second_reading,
        "third_reading": third_reading,
        "readings": scores.readings(scored[shown[0]]),
        "default_solver": default,
        "timings": timings,
        "growth": tables.growths(cells + default),
        "generators": [{**g, "votes": g["name"] in voting} for g in described],
        "methods": [_errors(method.name, groups) for method in own],
        "candidates": {label(method): tried for method, tried in CANDIDATES.items()},
        "vax_model": _vax_model(in_tables, tables.select(cells, table=2)),
    }


def _described(generator: Generator, found: Readings, in_tables: bool) -> Record:
    k = generator.method
    fitted = agreement(part(found.first, (k,)))
    return {
        "name": generator.name,
        "method": k,
        "in_tables": in_tables,
        "construction": generator.construction,
        "breaks": list(generator.breaks),
        "fitted": fitted,
        "held_out": agreement(part(found.first, (k + 2, k + 4))),
        "second_reading": agreement(found.second),
        "third_reading": agreement(part(found.third, (k,))),
        "near": scores.is_near(fitted),
    }


def _errors(name: str, groups: list[list[Sample]]) -> Record:
    """Count the errors of a user's method, and say where it met the first."""
    found: Record = {"name": name, "runs": 0, "errors": 0, "first_error": None}
    for sample in (sample for samples in groups for sample in samples):
        for batch, by_size in enumerate((sample.first, sample.second), 1):
            for n, outcomes in by_size.items():
                causes = outcomes["cause"][:, sample.columns.index(name)]
                raised = np.flatnonzero([cause.startswith(RAISED) for cause in causes]).tolist()
                found["runs"] += len(causes)
                found["errors"] += len(raised)
                if raised and not found["first_error"]:
                    found["first_error"] = {
                        "message": causes[raised[0]].removeprefix(RAISED),
                        "generator": sample.generator.name,
                        "n": n,
                        "problem_seed": problem_seed(
                            sample.seed, sample.method, n, batch, raised[0]
                        ),
                    }
    return found


def _vax_model(seeds: scores.BySeed, table_2: list[Record]) -> Record:
    errors = [
        {"table": number, "role": tables.role(number), **agreement(part(seeds, (number,)))}
        for number in published.TABLES
    ]
    known = [cell for cell in table_2 if cell["work"] and cell["published_seconds"]]
    work = np.array([list(cell["work"].values()) for cell in known])
    theirs = np.array([cell["published_seconds"] for cell in known])
    return {
        "prices": vax_time.PRICES._asdict(),
        "seconds_per_operation": vax_time.PRICES.multiply_add / 2,
        "seconds_per_cycle": 0.0,
        "errors": [error for error in errors if error["median_error"] is not None],
        "slowness": vax_time.slowness(work, theirs) if known else None,
    }
