"""Every run of every problem, kept so that an export can give each a row."""

from collections.abc import Iterator
from typing import Any

from . import vax_time
from .protocol import CYCLIC, DEFAULT, Sample
from .published import METHODS
from .tables import Record
from .trials import problem_seed

COLUMNS = (
    "generator",
    "n",
    "problem_seed",
    "seed",
    "batch",
    "index",
    "method",
    "theta",
    "failed",
    "cause",
    "cycles",
    "sweeps",
    "estimated_vax_seconds",
    "seconds",
)


def kept(groups: list[list[Sample]]) -> list[Record]:
    """Return the outcomes as plain data, which can be pickled without the user's functions."""
    found = []
    for sample in (sample for samples in groups for sample in samples):
        for batch, theta, by_size, methods in (
            (1, "exact", sample.first, sample.columns),
            (1, "exact", sample.aitken, ("aitken",)),
            (1, "prime", sample.prime, CYCLIC),
            (1, "prime-stable", sample.prime_stable, CYCLIC),
            (1, "unstopped", sample.unstopped, CYCLIC),
            (2, "exact", sample.second, sample.columns),
        ):
            for n, outcomes in by_size.items():
                found.append(
                    {
                        "generator": sample.generator.name,
                        "stands_for": sample.method,
                        "n": n,
                        "seed": sample.seed,
                        "batch": batch,
                        "theta": theta,
                        "methods": methods,
                        "outcomes": outcomes[:, : len(methods)].copy(),
                    }
                )
    return found


def rows(parts: list[Record]) -> Iterator[list[Any]]:
    """Yield COLUMNS for each run. What a method does not have is None."""
    for part in parts:
        n = part["n"]
        estimates = vax_time.seconds(part["outcomes"]["work"]).tolist()
        fields = part["outcomes"][["failed", "cause", "cycles", "sweeps", "seconds"]].tolist()
        for index, runs in enumerate(fields):
            seed = problem_seed(part["seed"], part["stands_for"], n, part["batch"], index)
            problem = [part["generator"], n, str(seed), part["seed"], part["batch"], index]
            for column, (failed, cause, cycles, sweeps, seconds) in enumerate(runs):
                method = part["methods"][column]
                theta = part["theta"] if method in CYCLIC else None
                steps = [cycles, sweeps] if column <= DEFAULT else [None, None]
                estimate = estimates[index][column] if method in METHODS else None
                yield [*problem, method, theta, failed, cause, *steps, estimate, seconds]
