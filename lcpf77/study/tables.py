"""The cells of Tables 1 to 6. A figure from several seeds is the mean of each seed's figure."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from . import published, statistics, vax_time
from .methods import Outcomes
from .protocol import DEFAULT, Sample, common
from .published import METHODS, TABLES

Record = dict[str, Any]

FITTED = "fitted"
HELD_OUT = "held out"


def cells(samples: list[Sample], methods: Sequence[str] = METHODS) -> list[Record]:
    """Return the cells of a generator's three tables, from its sample for each seed."""
    number = samples[0].method
    return [
        *_table(samples, "first", number, methods),
        *_table(samples, "second", number + 2, methods),
        *_table(samples, "prime", number + 4, methods),
    ]


def second_reading(samples: list[Sample]) -> list[Record]:
    """Return the theta prime table, had theta prime stopped at an unstable matrix."""
    return _as_fitted(_table(samples, "prime_stable", samples[0].method + 4, METHODS))


def third_reading(samples: list[Sample]) -> list[Record]:
    """Return the theta table and the theta prime table, had neither stopped."""
    number = samples[0].method
    return _as_fitted(
        _table(samples, "unstopped", number, METHODS)
        + _table(samples, "prime", number + 4, METHODS)
    )


def _as_fitted(records: list[Record]) -> list[Record]:
    """Table 5 suggested the second and third readings, so it is no test of them."""
    return [{**cell, "role": FITTED} for cell in records]


def _table(samples: list[Sample], batch: str, number: int, methods: Sequence[str]) -> list[Record]:
    return [
        _cell(samples[0], number, method, n, [getattr(sample, batch)[n] for sample in samples])
        for method in methods
        for n in samples[0].first
    ]


def mean_work(outcomes: Outcomes) -> Any:
    return outcomes["work"].mean(axis=0, dtype=float)


def _cell(sample: Sample, number: int, method: str, n: int, by_seed: list[Outcomes]) -> Record:
    column = sample.columns.index(method)
    seconds, failures, size = published.figures(number, method, n)
    solved = [common(outcomes)[:, column] for outcomes in by_seed]
    if column > DEFAULT:
        solved = [runs[~runs["failed"]] for runs in solved]
    failed = np.concatenate([outcomes["failed"][:, column] for outcomes in by_seed])
    rate = failure_rate(int(failed.sum()), len(failed), failures)
    if not TABLES[number].failures:
        rate = dict.fromkeys(rate)
    return {
        "table": number,
        "method": method,
        "n": n,
        "generator": sample.generator.name,
        "role": role(number),
        "published_seconds": seconds,
        "published_failures": failures,
        "published_sample": size,
        **_means([runs for runs in solved if len(runs)], column),
        "sample": mean([len(runs) for runs in solved]),
        **rate,
    }


def _means(by_seed: list[Outcomes], column: int) -> Record:
    """Only the 1984 methods have their work counted, and a user's has only its time here."""
    found: Record = dict.fromkeys(
        ["estimated_vax_seconds", "estimated_vax_seconds_interval", "seconds", "seconds_interval"]
        + ["cycles", "sweeps", "operations", "work"]
    )
    if not by_seed:
        return found

    def over_seeds(field: str) -> Any:
        return np.mean([runs[field].mean(axis=0, dtype=float) for runs in by_seed], axis=0)

    every = np.concatenate(by_seed)
    found["seconds"] = float(over_seeds("seconds"))
    found["seconds_interval"] = statistics.mean_interval(found["seconds"], every["seconds"])
    if column <= DEFAULT:
        found["cycles"] = float(over_seeds("cycles"))
        found["sweeps"] = float(over_seeds("sweeps"))
    if column < DEFAULT:
        work = over_seeds("work")
        estimate = float(vax_time.seconds(work))
        found["operations"] = float(over_seeds("operations"))
        found["work"] = dict(zip(vax_time.Work._fields, work.tolist()))
        found["estimated_vax_seconds"] = estimate
        found["estimated_vax_seconds_interval"] = statistics.mean_interval(
            estimate, vax_time.seconds(every["work"])
        )
    return found


def mean(values: Iterable[Any]) -> Any:
    """Return the mean of those that are not None. If they are all one whole number, it stays so."""
    known = [value for value in values if value is not None]
    if not known:
        return None
    return known[0] if len(set(known)) == 1 else sum(known) / len(known)


def role(table: int) -> str:
    return FITTED if table in published.FITTED else HELD_OUT


def in_tables(record: Record) -> list[str]:
    """Return the generator that fills the tables of Method 1, and that of Method 2."""
    return [g["name"] for g in record["generators"] if g["in_tables"]]


def select(records: list[Record], **wanted: Any) -> list[Record]:
    return [r for r in records if all(r[key] == value for key, value in wanted.items())]


def failure_rate(failed: int, count: int, theirs: int | None = None) -> Record:
    p = None if theirs is None else statistics.fisher(theirs, published.COUNT, failed, count)
    return {
        "failures": 100 * failed / count,
        "failures_interval": statistics.per_hundred(failed, count),
        "p_value": p,
        "compatible": None if p is None else p >= statistics.LEVEL,
    }


def add_ratios(records: list[Record]) -> None:
    """Give each cell its time as a multiple of block's, which compares across machines."""
    blocks = {(c["table"], c["n"]): c for c in records if c["method"] == "block"}
    for cell in records:
        for prefix in ("", "published_"):
            own = cell[f"{prefix}seconds"]
            block = blocks[cell["table"], cell["n"]][f"{prefix}seconds"]
            cell[f"{prefix}ratio_to_block"] = own / block if own and block else None


def growths(records: list[Record]) -> list[Record]:
    """Return the power of n with which each row's times grow."""

    def power(row: list[Record], key: str) -> float | None:
        known = [cell for cell in row if cell[key]]
        return statistics.growth([cell["n"] for cell in known], [cell[key] for cell in known])

    rows: dict[tuple[int, str], list[Record]] = {}
    for cell in records:
        rows.setdefault((cell["table"], cell["method"]), []).append(cell)
    return [
        {
            "table": number,
            "method": method,
            "power": power(row, "seconds"),
            "published_power": power(row, "published_seconds"),
            "estimated_power": power(row, "estimated_vax_seconds"),
        }
        for (number, method), row in rows.items()
    ]
