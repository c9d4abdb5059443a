"""Running methods on seeded problems, in chunks, on any executor."""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from time import perf_counter
from typing import Any, NamedTuple
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from ..api.dispatch import solve
from ..core.parallel import in_order
from ..core.problem import Problem, validated
from ..core.result import Result, Status
from ..legacy.driver import execute, judge
from ..legacy.run import Settings, default_limit
from ..verdict.check import TOLERANCE
from .generators import drawn

STATUSES = tuple(Status)
OUTCOME = np.dtype(
    [("failed", "?"), ("status", "u1"), ("cycles", "u2"), ("sweeps", "u4"), ("seconds", "f4"),
     ("operations", "f4")]
)  # fmt: skip
Outcomes = NDArray[Any]
"""A row for each problem and a column for each method."""

AUTO = Settings("auto", 0)


class Series(NamedTuple):
    """An endless supply of problems. Each depends on its place alone, not on any chunking."""

    seed: int
    generator: str
    n: int
    batch: int = 1

    def problem(self, index: int) -> Problem:
        key = crc32(self.generator.encode()), self.n, self.batch, index
        rng = np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=key))
        return validated(*drawn(self.generator, self.n, rng))


def published_settings(method: str, **changes: Any) -> Settings:
    return Settings(method, default_limit(method))._replace(**changes)


@dataclass
class Runner:
    backend: str = "fortran"
    executor: Executor | None = None
    progress: Callable[[int, int], object] | None = None
    done: int = 0
    planned: int = 0

    def trials(
        self, wanted: dict[Series, range], methods: Iterable[Settings], timed: bool = True
    ) -> dict[Series, Outcomes]:
        return self.each(partial(_trial, tuple(methods), self.backend, timed), wanted)

    def each(
        self, work: Callable[[Problem], Any], wanted: dict[Series, range]
    ) -> dict[Series, Any]:
        """Return work(problem) for those problems of each series, stacked."""
        total = sum(map(len, wanted.values()))
        size = min(1000, 1 + total // 200)
        tasks = [
            (work, series, indices[i : i + size])
            for series, indices in wanted.items()
            for i in range(0, len(indices), size)
        ]
        self.planned += total
        parts: dict[Series, list[Any]] = {series: [] for series in wanted}
        for (_, series, indices), part in zip(tasks, in_order(self.executor, _chunk, tasks)):
            parts[series].append(part)
            self.done += len(indices)
            if self.progress:
                self.progress(self.done, self.planned)
        return {series: np.concatenate(found) for series, found in parts.items()}


def _chunk(work: Callable[[Problem], Any], series: Series, indices: range) -> Any:
    return np.stack([work(series.problem(index)) for index in indices])


def _trial(methods: tuple[Settings, ...], backend: str, timed: bool, problem: Problem) -> Outcomes:
    outcomes = np.empty(len(methods), OUTCOME)
    for k, settings in enumerate(methods):
        result, seconds, operations = _run(problem, settings, backend, 2 * timed)
        failed = result.status not in (Status.SOLVED, Status.INACCURATE)  # rounding is no failure
        status = STATUSES.index(result.status)
        outcomes[k] = failed, status, result.cycles, result.iterations, seconds, operations
    return outcomes


def _run(
    problem: Problem, settings: Settings, backend: str, repeats: int
) -> tuple[Result, float, int]:
    """A short run is repeated, and its least time kept."""
    if settings == AUTO:
        times = []
        for _ in range(1 + repeats):
            start = perf_counter()
            result = solve(problem.M, problem.q)
            times.append(perf_counter() - start)
        return result, min(times), 0
    run = execute(problem, settings, backend)
    repeats = 0 if run.seconds > (0.05 if backend == "fortran" else 1e-3) else repeats
    again = [execute(problem, settings, backend).seconds for _ in range(repeats)]
    return judge(problem, run, settings, TOLERANCE), min([run.seconds, *again]), run.operations
