"""How near our cells are to the published ones, and how near one gets with no model at all.

The report had one sample of 100 problems for each cell. So each seed is scored as a run of its own,
and a score is the mean over the seeds.
"""

from typing import NamedTuple

import numpy as np

from . import published, tables
from .protocol import CYCLIC, Sample
from .published import METHODS, TABLES
from .tables import Record, failure_rate, mean

BySeed = list[list[Record]]
"""Cells, for each seed."""

NEAR_FACTOR = 3
"""A generator votes on the claims only if its seconds are typically within this factor of its
fitted table's. The report's own Tables 1 and 3 differ by factors of up to 2.2."""

NEAR_COUNTS = 0.5
"""It must also fit this fraction of that table's counts. On Table 1, never failing fits 1 in 4."""


class Readings(NamedTuple):
    """The cells under each reading of what the methods do at an unstable matrix."""

    first: BySeed
    second: BySeed
    third: BySeed


def by_seed(samples: list[Sample]) -> Readings:
    return Readings(
        [tables.cells([sample]) for sample in samples],
        [tables.second_reading([sample]) for sample in samples],
        [tables.third_reading([sample]) for sample in samples],
    )


def part(seeds: BySeed, numbers: tuple[int, ...], methods: tuple[str, ...] = METHODS) -> BySeed:
    """Return the cells of those tables and methods."""
    return [
        [c for c in cells if c["table"] in numbers and c["method"] in methods] for cells in seeds
    ]


def agreement(seeds: BySeed) -> Record:
    """Say how near these cells are to the published ones. An error is |estimate/published - 1|."""
    each = [_agreement(cells) for cells in seeds]
    return {key: mean(found[key] for found in each) for key in each[0]}


def _agreement(cells: list[Record]) -> Record:
    tested = [cell["compatible"] for cell in cells if cell["compatible"] is not None]
    timed = [cell for cell in cells if cell["estimated_vax_seconds"] and cell["published_seconds"]]
    ratios = np.array([cell["estimated_vax_seconds"] / cell["published_seconds"] for cell in timed])
    errors = np.abs(ratios - 1)

    def quantile(values: np.ndarray, fraction: float) -> float | None:
        return float(np.quantile(values, fraction)) if len(values) else None

    return {
        "counts": len(tested),
        "compatible": sum(tested),
        "median_ratio": quantile(ratios, 0.5),
        "median_factor": quantile(np.maximum(ratios, 1 / ratios), 0.5),
        "median_error": quantile(errors, 0.5),
        "worst_tenth": quantile(errors, 0.9),
        "largest_error": quantile(errors, 1),
    }


def is_near(fit: Record) -> bool:
    """Say whether a generator is near enough to its fitted table to speak for the report's."""
    if not fit["counts"]:  # the report has none of these sizes, so nothing tells against it
        return True
    if fit["median_factor"] is None or fit["median_factor"] > NEAR_FACTOR:
        return False
    return bool(fit["compatible"] >= NEAR_COUNTS * fit["counts"])


class _Score(NamedTuple):
    name: str
    numbers: tuple[int, ...]
    key: str
    """Of the figure in `agreement`."""
    methods: tuple[str, ...] = METHODS


INFORMATIVE = "Table 5, modulus and block"
"""These are the only held-out counts that are neither nearly all 0 nor repeats of fitted runs."""

METHOD_1_SECONDS = "Tables 3 and 5 (Method 1)"
METHOD_2_SECONDS = "Tables 4 and 6 (Method 2)"

_SCORES = (
    _Score(INFORMATIVE, (5,), "compatible", CYCLIC),
    _Score("Tables 5 and 6", (5, 6), "compatible"),
    _Score("Tables 1, 2, 5 and 6", (1, 2, 5, 6), "compatible"),
    _Score(METHOD_1_SECONDS, (3, 5), "median_error"),
    _Score(METHOD_2_SECONDS, (4, 6), "median_error"),
)


def scores(seeds: BySeed, count: int) -> list[Record]:
    """Return each score beside its baselines. `count` is the problems of each size and seed."""
    found = []
    for name, numbers, key, methods in _SCORES:
        chosen = part(seeds, numbers, methods)
        cells = [cell for cell in chosen[0] if cell["published_seconds"]]
        each = [agreement([own])[key] for own in chosen]
        each = [value for value in each if value is not None]
        if not (cells and each):
            continue
        of_counts = key == "compatible"
        held_out = not set(numbers) & set(published.FITTED)
        never_failing = _agreement([_never_failing(cell, count) for cell in cells])
        copying = _agreement([_copying(cell) for cell in cells])
        found.append(
            {
                "score": name,
                "measure": key,
                "cells": len(cells),
                "ours": mean(each),
                "range": (min(each), max(each)),
                "never_failing": never_failing[key] if of_counts else None,
                "copying": copying[key] if held_out else None,
            }
        )
    return found


def _never_failing(cell: Record, count: int) -> Record:
    """Return the cell of a solver that never fails."""
    return {**cell, **failure_rate(0, count, cell["published_failures"])}


def _copying(cell: Record) -> Record:
    """Return the cell that one would predict by copying its Method's fitted table."""
    fitted = TABLES[cell["table"]].generator
    seconds, failures, _ = published.figures(fitted, cell["method"], cell["n"])
    rate = failure_rate(failures or 0, published.COUNT, cell["published_failures"])
    return {**cell, **rate, "estimated_vax_seconds": seconds}


def readings(found: Readings) -> list[Record]:
    """Set the three readings side by side, on Method 1's modulus and block counts."""
    rows = []
    for name, role, with_theta, with_prime in (
        ("only theta stops", tables.HELD_OUT, found.first, found.first),
        ("both stop", tables.FITTED, found.first, found.second),
        ("neither stops", tables.FITTED, found.third, found.third),
    ):
        row: Record = {"reading": name, "role": role}
        row["table_1"] = _failures(part(with_theta, (1,), CYCLIC))
        row["table_5"] = _failures(part(with_prime, (5,), CYCLIC))
        rows.append(row)
    return rows


def _failures(seeds: BySeed) -> Record:
    """The means are over the sizes that the report has too, if there are any."""
    cells = [cell for own in seeds for cell in own]
    cells = [cell for cell in cells if cell["published_seconds"]] or cells
    return {
        "failures": mean(cell["failures"] for cell in cells),
        "published_failures": mean(cell["published_failures"] for cell in cells),
        **agreement(seeds),
    }
