"""Fit again every constant that was fitted to the report's Tables 1 and 2.

The prices of the VAX's operations come by least squares. A generator's constants come by compass
search on its misfit, which is local and starts from those in use. No new form is tried.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from inspect import signature
from math import inf

import numpy as np
from scipy.special import rel_entr

from lcpf77.study import tables, vax_time
from lcpf77.study.generators import GENERATORS, Generator, WithUniformQ
from lcpf77.study.methods import Outcomes, published_settings
from lcpf77.study.protocol import common
from lcpf77.study.published import COUNT, METHODS, SIZES, TABLES
from lcpf77.study.trials import Runner, Series

from .measure import Table
from .study import UNUSED_SEEDS

Constants = tuple[tuple[str, float], ...]

SEARCHED = 100
"""The problems of each size in a step of the search."""

JUDGED = 500
"""The problems of each size in the judgement of its result."""

SIGMA = {1: 0.3, 2: 0.1}
"""The scatter of log seconds on each Method, about as between the report's two batches."""

STEPS = (1.3, 1.3, 1.1)
"""The factor by which each pass moves a constant. A finer one is lost in the sample's noise."""

SHARES = {"positive", "share", "pivoted", "least_u", "least_link"}
"""The constants that cannot pass 1."""


def with_constants(name: str, constants: Constants) -> Generator:
    generator = GENERATORS[name]
    return replace(generator, draw=WithUniformQ(partial(generator.draw.matrix, **dict(constants))))


def runs(name: str, constants: Constants, seed: int, count: int) -> list[Outcomes]:
    generator = with_constants(name, constants)
    wanted = {Series(seed, generator, n): range(count) for n in SIZES}
    return list(Runner().trials(wanted, map(published_settings, METHODS)).values())


def mean_work(by_size: list[Outcomes]) -> np.ndarray:
    """Return the operations by method, size and kind, over the problems that all four solved."""
    return np.stack([tables.mean_work(common(outcomes)) for outcomes in by_size], axis=1)


def misfit(table: int, by_size: list[Outcomes]) -> float:
    """Return the binomial deviance of a table's counts, plus its squared errors in log seconds."""
    theirs = TABLES[table]
    solved = [len(common(outcomes)) for outcomes in by_size]
    if not all(solved):
        return inf
    errors = np.log(vax_time.seconds(mean_work(by_size)) / theirs.seconds) / SIGMA[theirs.generator]
    if not theirs.failures:
        return float((errors**2).sum())
    ours = np.vstack([np.transpose([o["failed"].sum(axis=0) for o in by_size]), solved])
    expected = COUNT * (ours + 0.5) / (len(by_size[0]) + 1)  # the half keeps a rate off 0 and 1
    counts = np.vstack([theirs.failures, theirs.sample])
    deviance = 2 * (rel_entr(counts, expected) + rel_entr(COUNT - counts, COUNT - expected))
    return float(deviance.sum() + (errors**2).sum())


def in_use(name: str) -> Constants:
    parameters = signature(GENERATORS[name].draw.matrix).parameters.values()
    return tuple((p.name, p.default) for p in parameters if p.kind is p.KEYWORD_ONLY)


def search(score: Callable[[Constants], float], best: Constants) -> Constants:
    """Move one constant at a time, up or down, for as long as the score falls."""
    score = cache(score)
    for step in STEPS:
        for key, _ in best:
            for factor in (step, 1 / step):
                while score(moved(best, key, factor)) < score(best):
                    best = moved(best, key, factor)
    return best


def moved(constants: Constants, key: str, factor: float) -> Constants:
    value = float(f"{dict(constants)[key] * factor:.3g}")
    return tuple({**dict(constants), key: min(value, 1) if key in SHARES else value}.items())


def _score(name: str, constants: Constants) -> float:
    try:
        return misfit(GENERATORS[name].method, runs(name, constants, 0, SEARCHED))
    except ValueError:  # the lower end of a range has passed its upper end
        return inf


def constants() -> Table:
    """misfits: on the search's problems, then on new ones, and on the held-out second batch"""
    yield ["generator", "constants", "searched", "new", "held out", "values"]
    for name, generator in GENERATORS.items():
        start = in_use(name)
        table = generator.method
        for label, values in (("in use", start), ("refit", search(partial(_score, name), start))):
            new = runs(name, values, UNUSED_SEEDS[0], JUDGED)
            misfits = _score(name, values), misfit(table, new), misfit(table + 2, new)
            listed = " ".join(f"{key}={value:g}" for key, value in values)
            yield [name, label, *(f"{m:.0f}" for m in misfits), listed]


def prices() -> Table:
    """microseconds of a VAX-11/780, fitted on Table 2 with 1,000 problems of each size"""
    yield ["seed", *vax_time.Work._fields]
    for seed in range(4):
        work = np.concatenate(mean_work(runs("division", (), seed, 1000)))
        fit = vax_time.fitted(work, np.ravel(TABLES[2].seconds))
        yield [str(seed), *(f"{1e6 * price:.1f}" for price in fit)]
    yield ["in use", *(f"{1e6 * price:.1f}" for price in vax_time.PRICES)]
