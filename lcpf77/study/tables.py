"""Tables 1 to 6, by the report's protocol."""

from typing import Any, NamedTuple

import numpy as np

from . import published, statistics
from .published import METHODS, TABLES
from .trials import AUTO, Outcomes, Runner, Series, published_settings

Record = dict[str, Any]


class Samples(NamedTuple):
    tables: dict[int, dict[int, Outcomes]]
    """By table and size. The columns are METHODS, then the default solver."""
    aitken: dict[int, Outcomes]
    """By generator, on the problems of Tables 1 and 2."""

    def pooled(self, table: int) -> Outcomes:
        return np.concatenate(list(self.tables[table].values()))


def run_batches(runner: Runner, seed: int, sizes: list[int], count: int) -> Samples:
    def series(generator: int, n: int, batch: int) -> Series:
        return Series(seed, f"method-{generator}", n, batch)

    exact = [*map(published_settings, METHODS), AUTO]
    prime = [*(published_settings(method, theta="prime") for method in METHODS), AUTO]
    kinds = [(generator, n) for generator in (1, 2) for n in sizes]
    first = runner.trials(
        {series(*kind, 1): range(count) for kind in kinds},
        [*exact, *prime, published_settings("aitken")],
    )
    second = _until_solved(runner, [series(*kind, 2) for kind in kinds], count, exact)
    tables = {}
    for number, table in TABLES.items():
        columns = slice(5, 10) if table.theta == "prime" else slice(5)
        batch, outcomes = (1, first) if table.failures else (2, second)
        tables[number] = {n: outcomes[series(table.generator, n, batch)][:, columns] for n in sizes}
    aitken = {g: np.concatenate([first[series(g, n, 1)][:, -1] for n in sizes]) for g in (1, 2)}
    return Samples(tables, aitken)


def _until_solved(
    runner: Runner, supply: list[Series], count: int, methods: Any
) -> dict[Series, Any]:
    """Draw until all four methods have solved `count` problems of each series, and keep those."""
    kept: dict[Series, Any] = dict.fromkeys(supply, ())
    drawn = dict.fromkeys(supply, 0)
    while wanted := {
        s: range(drawn[s], drawn[s] + count - len(kept[s])) for s in supply if len(kept[s]) < count
    }:
        for s, outcomes in runner.trials(wanted, methods).items():
            solved, drawn[s] = common(outcomes), wanted[s].stop
            kept[s] = np.concatenate([kept[s], solved]) if len(kept[s]) else solved
            if drawn[s] > 20 * (count + 10) and len(kept[s]) < count:
                raise ValueError(f"too few problems of size {s.n} are solved by all four methods")
    return kept


def common(outcomes: Outcomes) -> Outcomes:
    """Return the problems that all four methods solved."""
    return outcomes[~outcomes["failed"][:, : len(METHODS)].any(axis=1)]


def cells(samples: Samples, methods: tuple[str, ...]) -> list[Record]:
    return [
        _cell(number, method, n, outcomes)
        for number, by_size in samples.tables.items()
        for method in methods
        for n, outcomes in by_size.items()
    ]


def _cell(number: int, method: str, n: int, outcomes: Outcomes) -> Record:
    column, count = (*METHODS, "auto").index(method), len(outcomes)
    seconds, failures, sample = published.figures(number, method, n)
    solved = common(outcomes)[:, column]
    means = {
        name: float(solved[name].mean(dtype=float)) if len(solved) else None
        for name in ("seconds", "cycles", "sweeps", "operations")
    }
    times = solved["seconds"].astype(float)
    return {
        "table": number, "method": method, "n": n,
        "published_seconds": seconds, "published_failures": failures, "published_sample": sample,
        **means,
        "operations": means["operations"] or None,
        "seconds_interval": statistics.mean_interval(times) if len(solved) else None,
        "sample": len(solved),
        **failure_rate(int(outcomes["failed"][:, column].sum()), count, failures),
        **({} if TABLES[number].failures else {"failures": None, "failures_interval": None}),
    }  # fmt: skip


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
            own, block = (
                cell[f"{prefix}seconds"],
                blocks[cell["table"], cell["n"]][f"{prefix}seconds"],
            )
            cell[f"{prefix}ratio_to_block"] = own and block and own / block


def growths(records: list[Record]) -> list[Record]:
    """Return the power of n with which each row's times grow."""

    def power(row: list[Record], key: str) -> float | None:
        known = [cell for cell in row if cell[key]]
        return statistics.growth([cell["n"] for cell in known], [cell[key] for cell in known])

    rows: dict[tuple[int, str], list[Record]] = {}
    for cell in records:
        rows.setdefault((cell["table"], cell["method"]), []).append(cell)
    return [
        {"table": number, "method": method, "power": power(row, "seconds"),
         "published_power": power(row, "published_seconds")}
        for (number, method), row in rows.items()
    ]  # fmt: skip
