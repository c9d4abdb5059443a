"""The report's protocol: two batches of problems from each generator, and the runs on each."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from .generators import Generator
from .methods import AUTO, Method, Outcomes, OwnMethod, published_settings
from .published import METHODS
from .trials import Runner, Series

TEST, MAX, BLOCK, FIXED, DEFAULT = range(5)
"""The columns of a batch's outcomes. The user's methods follow these."""

CYCLIC = METHODS[:FIXED]
"""The modulus and block methods, which are those that use theta."""

_PATIENCE = 20
"""The second batch gives up when it has drawn about this many problems for each that it needs."""

BySize = dict[int, Outcomes]


class Sample(NamedTuple):
    """The runs on one generator, from one seed."""

    generator: Generator
    seed: int
    columns: tuple[str, ...]
    first: BySize
    second: BySize
    """Every problem drawn for the second batch. Its means are over those that all four solved."""
    prime: BySize
    """The first batch with theta prime, which goes on at an unstable matrix."""
    prime_stable: BySize
    """The same if theta prime stops there: the second reading."""
    unstopped: BySize
    """The first batch with a theta that goes on there: the third reading."""
    aitken: BySize
    """One column, on the first batch."""

    @property
    def method(self) -> int:
        return self.generator.method


def run_batches(
    runner: Runner,
    seeds: Sequence[int],
    generators: Sequence[Generator],
    sizes: Sequence[int],
    count: int,
    timed: bool = False,
    own: Sequence[OwnMethod] = (),
) -> list[list[Sample]]:
    """Return the samples of each generator, one for each seed."""

    def under(theta: str) -> list[Method]:
        return [published_settings(method, theta=theta) for method in CYCLIC]

    def supply(batch: int) -> list[Series]:
        return [Series(seed, g, n, batch) for g in generators for seed in seeds for n in sizes]

    shared: list[Method] = [published_settings("fixed-point"), AUTO, *own]
    aitken = published_settings("aitken")
    # A theta that stops comes before the one that goes on, which can then reuse most of its runs.
    every = [*under("exact"), *under("unstopped"), *under("prime-stable"), *under("prime")]
    every += [aitken, *shared]
    first = runner.trials(dict.fromkeys(supply(1), range(count)), every, timed)
    second = _until_solved(runner, supply(2), count, under("exact") + shared, timed)

    def sample(generator: Generator, seed: int) -> Sample:
        def runs(methods: list[Method]) -> BySize:
            places = [every.index(method) for method in methods]
            return {n: first[Series(seed, generator, n)][:, places] for n in sizes}

        return Sample(
            generator,
            seed,
            columns=(*METHODS, AUTO.method, *(method.name for method in own)),
            first=runs(under("exact") + shared),
            second={n: second[Series(seed, generator, n, 2)] for n in sizes},
            prime=runs(under("prime") + shared),
            prime_stable=runs(under("prime-stable") + shared),
            unstopped=runs(under("unstopped") + shared),
            aitken=runs([aitken]),
        )

    return [[sample(generator, seed) for seed in seeds] for generator in generators]


def _until_solved(
    runner: Runner, supply: list[Series], count: int, methods: list[Method], timed: bool
) -> dict[Series, Outcomes]:
    """Draw until all four methods have solved `count` problems of each series, or seem never to."""
    limit = _PATIENCE * (count + 10)
    found: dict[Series, list[Outcomes]] = {series: [] for series in supply}
    lacking = dict.fromkeys(supply, count)
    wanted = dict.fromkeys(supply, range(count))
    while wanted:
        for series, outcomes in runner.trials(wanted, methods, timed).items():
            found[series].append(outcomes)
            lacking[series] -= len(common(outcomes))
        wanted = {
            series: range(drawn.stop, drawn.stop + lacking[series])
            for series, drawn in wanted.items()
            if lacking[series] and drawn.stop <= limit
        }
    return {series: np.concatenate(parts) for series, parts in found.items()}


def common(outcomes: Outcomes) -> Outcomes:
    """Return the problems that all four methods of 1984 solved."""
    return outcomes[~outcomes["failed"][:, :DEFAULT].any(axis=1)]


def pooled(batches: Iterable[BySize]) -> Outcomes:
    return np.concatenate([outcomes for batch in batches for outcomes in batch.values()])
