"""The two questions that the report leaves open, and three about our generators."""

from typing import Any

import numpy as np

from ..analysis.minors import p_matrix_test
from ..api.dispatch import solve
from ..core.arrays import Array
from ..core.problem import Problem
from ..legacy.contraction import find_norm
from ..legacy.driver import execute
from ..legacy.run import Run
from . import published
from .generators import Generator
from .matrices import moduli
from .methods import published_settings, trial
from .protocol import Sample
from .tables import Record, cells, failure_rate, select
from .trials import Runner, Series, label
from .vax_time import seconds

FACTORS = tuple(4.0**power for power in (-4, -3, -2.5, -2, -1.5, -1, -0.5, 0, 0.5, 1))
"""The multiples of N that are tried."""

SLOW = "slow convergence"
ROUNDING = "rounding"
CYCLE = "true cycle"

_LISTED = 24
"""The record lists this many of fixed point's failures."""

_LONG = 2_000_000
"""The sweeps after which fixed point is taken never to converge."""

_PLACES = 9
"""The search for a norm uses LAPACK, so the later places of its size depend on the machine."""

_HISTOGRAMS = {1: (60, (10, 50)), 2: (120, (30, 50))}
"""For each Method, where the histogram ends, and where the report has most largest eigenvalues."""


def all_studies(
    runner: Runner,
    seed: int,
    shown: list[Generator],
    groups: list[list[Sample]],
    sizes: list[int],
    count: int,
) -> Record:
    """`shown` holds the generator in the tables of each Method."""
    every = [samples[0].generator for samples in groups]
    return {
        "scaled_n": scaled_n(runner, seed, every, shown, max(sizes), 5 * count),
        "fixed_point": fixed_point_failures(runner, seed, shown[1], sizes, 10 * count),
        "generators": table_1_failures(groups, shown),
        "spectra": [spectrum(runner, seed, g, sizes, min(count, 1000)) for g in shown],
        "p_matrices": [p_matrices(runner, seed, g, 10 * count) for g in every if g.method == 1],
    }


def _named(generator: Generator, shown: list[Generator]) -> Record:
    """A generator in the tables also goes by its Method."""
    alias = label(generator.method) if generator in shown else generator.name
    return {"generator": alias, "name": generator.name}


def scaled_n(
    runner: Runner, seed: int, every: list[Generator], shown: list[Generator], n: int, count: int
) -> list[Record]:
    """Multiply every N of block by a factor, and leave T as published."""
    wanted = {Series(seed, generator, n): range(count) for generator in every}
    found = runner.trials(wanted, [published_settings("block", factor=f) for f in FACTORS])
    return [
        {
            **_named(series.generator, shown),
            "n": n,
            "count": count,
            "factor": factor,
            **failure_rate(int(column["failed"].sum()), count),
            "median_seconds": float(np.median(column["seconds"])),
            "median_vax_seconds": float(np.median(seconds(column["work"]))),
            "median_sweeps": float(np.median(column["sweeps"])),
            "mean_cycles": float(column["cycles"].mean()),
        }
        for series, outcomes in found.items()
        for factor, column in zip(FACTORS, outcomes.T)
    ]


def fixed_point_failures(
    runner: Runner, seed: int, generator: Generator, sizes: list[int], count: int
) -> Record:
    """Find the Method 2 problems on which fixed point reaches its limit, and classify each."""
    wanted = {Series(seed, generator, n): range(count) for n in sizes}
    failing = {}
    for series, outcomes in runner.trials(wanted, [published_settings("fixed-point")]).items():
        at_limit = np.flatnonzero(outcomes["cause"] == "iteration_limit").tolist()
        if at_limit:
            failing[series] = at_limit
    records = [
        {"n": series.n, "index": index, **record[0]}
        for series, stack in runner.each(_classified, failing).items()
        for index, record in zip(failing[series], stack)
    ]
    hardest_first = sorted(records, key=lambda r: (r["cause"] == SLOW, -(r["sweeps"] or _LONG)))
    return {
        "name": generator.name,
        "count": count * len(sizes),
        "failed": len(records),
        "causes": {c: sum(r["cause"] == c for r in records) for c in (SLOW, ROUNDING, CYCLE)},
        "certified": sum(r["norm"] is not None for r in records),
        "unsolved_at_100000": sum(not 0 < (r["sweeps"] or 0) <= 100_000 for r in records),
        "vax_solves": sum(0 < (r["vax_sweeps"] or 0) <= 10_000 for r in records),
        "vax_unsolved_at_100000": sum(r["vax_sweeps"] is None for r in records),
        "problems": hardest_first[:_LISTED],
    }


def _classified(problem: Problem) -> Any:
    return np.array([classify(problem)])


def classify(problem: Problem) -> Record:
    """Say why fixed point does not meet its test within 10,000 sweeps."""

    def run(sweeps: int, backend: str = "fortran") -> Run:
        return execute(problem, published_settings("fixed-point", max_iter=sweeps), backend)

    def z(point: Any) -> Array:
        return (point.x - point.y) / 2

    def step_after(sweeps: int) -> float:
        return float(abs(z(run(sweeps + 1)) - z(run(sweeps))).max())

    long = run(_LONG)
    vax = run(100_000, "vax")
    norm = find_norm(problem.M)
    cause = SLOW
    step = None
    with np.errstate(all="ignore"):  # on a user's problem the iteration may overflow
        largest = float(abs(z(long)).max())
        if long.stop:
            step = step_after(_LONG)
            solution = z(solve(problem.M, problem.q))
            arrived = abs(z(long) - solution).max() <= 1e-6 * abs(solution).max()
            if arrived and step > step_after(_LONG // 2) / 2:
                cause = ROUNDING  # it sits on the solution, and its steps no longer shrink
            elif norm is None:
                cause = CYCLE
    return {
        "cause": cause,
        "theta": execute(problem, published_settings("block", max_iter=0), "fortran").theta,
        "norm": round(norm.size, _PLACES) if norm else None,
        "sweeps": None if long.stop else long.iterations,
        "last_step": step,
        "largest_z": largest,
        "vax_sweeps": None if vax.stop else vax.iterations,
    }


def table_1_failures(groups: list[list[Sample]], shown: list[Generator]) -> list[Record]:
    """Return Table 1's failures under each generator of Method 1."""
    keys = "method", "n", "published_failures", *failure_rate(0, 1)
    return [
        {**_named(samples[0].generator, shown), **{key: cell[key] for key in keys}}
        for samples in groups
        for cell in select(cells(samples), table=1)
    ]


def spectrum(
    runner: Runner, seed: int, generator: Generator, sizes: list[int], count: int
) -> Record:
    """Return histograms of the sizes of the eigenvalues, and of each matrix's largest."""
    top, usual = _HISTOGRAMS[generator.method]
    edges = np.linspace(0, top, 31)

    def fractions(values: Array) -> list[float]:
        return (np.histogram(np.minimum(values, top), edges)[0] / len(values)).tolist()

    found = runner.each(_moduli, {Series(seed, generator, n): range(count) for n in sizes})
    every = np.concatenate([stack.ravel() for stack in found.values()])
    largest = np.concatenate([stack.max(axis=1) for stack in found.values()])
    return {
        **_named(generator, [generator]),
        "edges": edges.tolist(),
        "all": fractions(every),
        "largest": fractions(largest),
        "below_10": float((every <= 10).mean()),
        "usual_range": usual,
        "largest_in_range": float(((largest >= usual[0]) & (largest <= usual[1])).mean()),
    }


def _moduli(problem: Problem) -> Array:
    return moduli(problem.M)


def p_matrices(runner: Runner, seed: int, generator: Generator, count: int) -> Record:
    """Count block's failures at the report's least order, on P-matrices and on the others."""
    series = Series(seed, generator, published.SIZES[0])
    is_p, failed = runner.each(_is_p_and_failed, {series: range(count)})[series].T
    theirs = published.figures(1, "block", series.n)[1]
    found: Record = {"name": generator.name, "n": series.n, "published_failures": theirs}
    for kind, own in (("p_matrices", failed[is_p]), ("others", failed[~is_p])):
        rate = failure_rate(int(own.sum()), len(own), theirs) if len(own) else {}
        found[kind] = {"count": len(own), **rate}
    return found


def _is_p_and_failed(problem: Problem) -> Any:
    (outcome,) = trial((published_settings("block"),), "fortran", False, problem)
    return np.array([bool(p_matrix_test(problem.M).is_p_matrix), outcome["failed"]])
