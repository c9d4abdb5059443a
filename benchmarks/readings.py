"""Two bounded searches among generators for Method 1. Their bounds were fixed before they ran.

Each draws its candidates at random: every constant of a form is multiplied by a factor between
1/REACH and REACH, uniform in its logarithm. The searches use seeds below 1000, and their winners
are judged on problems from a seed that no search used.
"""

from collections.abc import Callable, Iterator
from functools import partial
from inspect import signature, unwrap
from math import inf

import numpy as np

from lcpf77.study import matrices, scores
from lcpf77.study.generators import Generator, WithUniformQ
from lcpf77.study.grids import out_of
from lcpf77.study.methods import published_settings
from lcpf77.study.protocol import CYCLIC, run_batches
from lcpf77.study.published import COUNT, METHODS, SIZES
from lcpf77.study.questions import p_matrices as block_on_p_matrices
from lcpf77.study.tables import mean
from lcpf77.study.trials import Runner, Series

from .fitting import Constants, misfit, moved
from .measure import Table
from .study import UNUSED_SEEDS

REACH = 3

CANDIDATES = 80
"""Of each form. The first has the form's own constants."""

FINALISTS = 4
"""Of each form. They are scored again, on more problems."""

SCREENED = 30
"""The problems of each size on which every candidate is scored."""

SWEEPS = 300_000
"""The limit of sweeps in the search, so that one problem cannot take the search's time."""

TRIES = 50
"""A candidate is dropped if this many of its matrices in a row are unstable."""


def dense(
    n: int,
    rng: np.random.Generator,
    *,
    spread: float = 2,
    bias: float = 0.15,
    least: float = 2,
    most: float = 10,
) -> np.ndarray:
    """A positive diagonal, and uniform elements that are a little more often positive."""
    M = matrices.uniform(rng, bias - 1, bias + 1, (n, n)) * (spread * (10 / n) ** 0.5)
    np.fill_diagonal(M, matrices.uniform(rng, least, most, n))
    return M


FORMS = {
    "rank-one": unwrap(matrices.rank_one),
    "lu": unwrap(matrices.lu),
    "cycles": matrices.cycles,
    "dense": dense,
}


def _stable(
    form: matrices.Draw, constants: Constants, n: int, rng: np.random.Generator
) -> np.ndarray:
    for _ in range(TRIES):
        M = form(n, rng, **dict(constants))
        if matrices.is_stable(M):
            return M
    raise ValueError("hardly any of its matrices are stable")


def candidates(form: matrices.Draw) -> Iterator[Generator]:
    """Yield the candidates of a form. Each is named by its constants."""
    parameters = signature(form).parameters.values()
    start = tuple((p.name, p.default) for p in parameters if p.kind is p.KEYWORD_ONLY)
    rng = np.random.default_rng(0)
    constants = start
    for _ in range(CANDIDATES):
        name = " ".join(f"{key}={value:g}" for key, value in constants)
        yield Generator(name, 1, WithUniformQ(partial(_stable, form, constants)))
        constants = start
        for key, _ in start:
            constants = moved(constants, key, REACH ** rng.uniform(-1, 1))


def _best(
    form: matrices.Draw, screen: Callable[[Generator], float], final: Callable[[Generator], float]
) -> Generator:
    return min(sorted(candidates(form), key=screen)[:FINALISTS], key=final)


def _misfit(seed: int, count: int, generator: Generator) -> float:
    """Return the misfit to Table 1, if theta never stops."""
    methods = [published_settings(m, theta="unstopped", max_iter=SWEEPS) for m in CYCLIC]
    methods.append(published_settings(METHODS[-1]))
    wanted = {Series(seed, generator, n): range(count) for n in SIZES}
    try:
        return misfit(1, list(Runner().trials(wanted, methods).values()))
    except ValueError:  # its constants are out of order, or its matrices unstable
        return inf


def unstopped() -> Table:
    """the best of each form for Table 1, if theta never stops; its match to Table 5 is a fit too"""
    yield [
        "form",
        "misfit",
        "failures, theta",
        "theta'",
        "fixed point",
        "Table 1",
        "its error",
        "Table 5",
        "constants",
    ]
    seeds = UNUSED_SEEDS[:3]
    for name, form in FORMS.items():
        best = _best(form, partial(_misfit, 0, SCREENED), partial(_misfit, 1, 2 * COUNT))
        (samples,) = run_batches(Runner(), seeds, [best], SIZES, COUNT)
        readings = scores.by_seed(samples)
        neither = scores.readings(readings)[-1]
        whole = scores.agreement(scores.part(readings.third, (1,)))
        fixed = scores.part(readings.third, (1,), METHODS[-1:])
        first = [np.concatenate([sample.unstopped[n] for sample in samples]) for n in SIZES]
        yield [
            name,
            f"{misfit(1, [outcomes[:, : len(METHODS)] for outcomes in first]):.0f}",
            f"{neither['table_1']['failures']:.1f}",
            f"{neither['table_5']['failures']:.1f}",
            f"{mean(cell['failures'] for cells in fixed for cell in cells):.1f}",
            out_of(whole["compatible"], whole["counts"]),
            f"{whole['median_error']:.0%}",
            out_of(neither["table_5"]["compatible"], neither["table_5"]["counts"]),
            best.name,
        ]


def _successes(seed: int, count: int, generator: Generator) -> float:
    """Return the fraction of the problems of order 5 that block solves."""
    series = Series(seed, generator, SIZES[0])
    try:
        found = Runner().trials({series: range(count)}, [published_settings("block")])
    except ValueError:
        return inf
    return 1 - float(found[series]["failed"].mean())


def p_matrices() -> Table:
    """can block fail 11 times in 100 on P-matrices of order 5? The worst of the form `cycles`"""
    yield ["P-matrices", "failures per 100", "95% interval", "constants"]
    screen = partial(_successes, 0, 2 * COUNT)
    worst = _best(matrices.cycles, screen, partial(_successes, 1, 10 * COUNT))
    found = block_on_p_matrices(Runner(), UNUSED_SEEDS[0], worst, 20 * COUNT)["p_matrices"]
    low, high = found["failures_interval"]
    yield [
        f"{found['count']:,}",
        f"{found['failures']:.1f}",
        f"{low:.1f} to {high:.1f}",
        worst.name,
    ]
