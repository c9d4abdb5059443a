"""Running methods on seeded problems, in chunks, on any executor."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple
from zlib import crc32

import numpy as np

from ..core.parallel import in_order
from ..core.problem import Problem, dense_matrix, validated
from .generators import Generator
from .methods import Method, Outcomes, in_words, trial

_CHUNKS = 200
"""Work is cut into about this many chunks, so that one slow problem holds up few others."""

_LARGEST_CHUNK = 1000
"""No chunk has more problems than this, so that progress shows and a lost chunk costs little."""

_POOL_WORDS = 4
"""NumPy's SeedSequence pads a seed to this many words before it adds the spawn key."""


def label(method: int) -> str:
    return f"method-{method}"


def problem_seed(seed: int, method: int, n: int, batch: int, index: int) -> list[int]:
    """Return the seed of one problem of the experiment, as words of 32 bits.

    These are the words that SeedSequence(seed, spawn_key=key) mixes, so the two draw alike.
    """
    length = max(_POOL_WORDS, (seed.bit_length() + 31) // 32)
    words = [(seed >> 32 * k) % 2**32 for k in range(length)]
    key = crc32(label(method).encode()), n, batch, index
    return [*words, *key]


class Series(NamedTuple):
    """An endless supply of problems. Each depends on its place alone, not on any chunking."""

    seed: int
    generator: Generator
    n: int
    batch: int = 1

    def problem(self, index: int) -> Problem:
        seed = problem_seed(self.seed, self.generator.method, self.n, self.batch, index)
        try:
            return _of_order(self.n, self.generator.draw(self.n, np.random.default_rng(seed)))
        except Exception as error:
            raise ValueError(
                f"generator {self.generator.name!r} failed on problem {index} of batch "
                f"{self.batch}, at n = {self.n} and seed {self.seed}: {in_words(error)}. To see "
                f"that again, call it with n = {self.n} and numpy.random.default_rng({seed})."
            ) from error


def _of_order(n: int, drawn: Any) -> Problem:
    if not isinstance(drawn, tuple | list | Problem):
        raise TypeError(f"it must return the pair M, q, and not one {type(drawn).__name__}")
    M, q = drawn
    problem = validated(M, q)
    if len(problem.q) != n:
        raise ValueError(f"M must have the shape {(n, n)}, but its shape is {problem.M.shape}")
    problem.M = dense_matrix(problem.M, "reproduce")
    return problem


@dataclass
class Runner:
    backend: str = "fortran"
    executor: Executor | None = None
    progress: Callable[[int, int], object] | None = None
    done: int = 0
    planned: int = 0

    def trials(
        self, wanted: Mapping[Series, Sequence[int]], methods: Iterable[Method], timed: bool = False
    ) -> dict[Series, Outcomes]:
        return self.each(partial(trial, tuple(methods), self.backend, timed), wanted)

    def each(
        self, work: Callable[[Problem], Any], wanted: Mapping[Series, Sequence[int]]
    ) -> dict[Series, Any]:
        """Return work(problem) for those problems of each series, stacked."""
        total = sum(map(len, wanted.values()))
        size = min(_LARGEST_CHUNK, 1 + total // _CHUNKS)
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


def _chunk(work: Callable[[Problem], Any], series: Series, indices: Sequence[int]) -> Any:
    return np.stack([work(series.problem(index)) for index in indices])
