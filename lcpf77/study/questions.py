"""The two questions that the report leaves open, and two about our generators."""

from functools import partial
from typing import Any

import numpy as np

from ..api.dispatch import solve
from ..core.arrays import Array
from ..core.problem import Problem
from ..legacy.contraction import find_norm
from ..legacy.driver import execute
from ..legacy.run import Run
from .matrices import moduli
from .tables import Record, Sample, cells, failure_rate, select
from .trials import Runner, Series, label, published_settings
from .vax_time import seconds

FACTORS = tuple(4.0**power for power in (-4, -3, -2.5, -2, -1.5, -1, -0.5, 0, 0.5, 1))
SLOW, ROUNDING, CYCLE = "slow convergence", "rounding", "true cycle"

_LISTED = 24
_LONG = 2_000_000
_PLACES = 9
"""The search for a norm uses LAPACK, so the later places of its size depend on the machine."""


def all_studies(
    runner: Runner, seed: int, shown: list[str], samples: list[Sample], sizes: list[int], count: int
) -> Record:
    """`shown` names the generator in the tables of each Method."""
    names = [sample.generator for sample in samples]
    return {
        "scaled_n": scaled_n(runner, seed, names, shown, max(sizes), 5 * count),
        "fixed_point": fixed_point_failures(runner, seed, shown[1], sizes, 10 * count),
        "generators": table_1_failures(samples, shown),
        "spectra": spectra(runner, seed, shown, sizes, min(count, 1000)),
    }


def _named(name: str, shown: list[str]) -> Record:
    """A generator in the tables also goes by its Method."""
    return {"generator": label(name) if name in shown else name, "name": name}


def scaled_n(
    runner: Runner, seed: int, names: list[str], shown: list[str], n: int, count: int
) -> list[Record]:
    """Multiply every N of block by a factor, and leave T as published."""
    wanted = {Series(seed, name, n): range(count) for name in names}
    found = runner.trials(wanted, [published_settings("block", factor=f) for f in FACTORS])
    return [
        {**_named(series.generator, shown), "n": n, "count": count, "factor": factor,
         **failure_rate(int(column["failed"].sum()), count),
         "median_seconds": float(np.median(column["seconds"])),
         "median_vax_seconds": float(np.median(seconds(column["work"]))),
         "median_sweeps": float(np.median(column["sweeps"])),
         "mean_cycles": float(column["cycles"].mean())}
        for series, outcomes in found.items()
        for factor, column in zip(FACTORS, outcomes.T)
    ]  # fmt: skip


def fixed_point_failures(
    runner: Runner, seed: int, generator: str, sizes: list[int], count: int
) -> Record:
    """Find the Method 2 problems on which fixed point reaches its limit, and classify each."""
    wanted = {Series(seed, generator, n): range(count) for n in sizes}
    found = runner.trials(wanted, [published_settings("fixed-point")])
    failing: Any = {s: np.flatnonzero(o["failed"]).tolist() for s, o in found.items()}
    failing = {series: indices for series, indices in failing.items() if indices}
    records = [
        {"n": series.n, "index": index, **record[0]}
        for series, stack in runner.each(_classified, failing).items()
        for index, record in zip(failing[series], stack)
    ]
    return {
        "name": generator,
        "count": count * len(sizes),
        "failed": len(records),
        "causes": {c: sum(r["cause"] == c for r in records) for c in (SLOW, ROUNDING, CYCLE)},
        "certified": sum(r["norm"] is not None for r in records),
        "unsolved_at_100000": sum(not 0 < (r["sweeps"] or 0) <= 100_000 for r in records),
        "vax_solves": sum(0 < (r["vax_sweeps"] or 0) <= 10_000 for r in records),
        "vax_unsolved_at_100000": sum(r["vax_sweeps"] is None for r in records),
        "problems": sorted(records, key=lambda r: (r["cause"] == SLOW, -(r["sweeps"] or _LONG)))[
            :_LISTED
        ],
    }


def _classified(problem: Problem) -> Any:
    return np.array([classify(problem)])


def classify(problem: Problem) -> Record:
    """Say why fixed point does not meet its test within 10,000 sweeps."""

    def run(sweeps: int, backend: str = "fortran") -> Run:
        return execute(problem, published_settings("fixed-point", max_iter=sweeps), backend)

    def z(point: Any) -> Array:
        return (point.x - point.y) / 2

    long, vax, norm = run(_LONG), run(100_000, "vax"), find_norm(problem.M)
    theta = execute(problem, published_settings("block", max_iter=0), "fortran").theta
    cause, step, solution = SLOW, None, z(solve(problem.M, problem.q))
    if long.stop:
        step, earlier = (float(abs(z(run(k + 1)) - z(run(k))).max()) for k in (_LONG, _LONG // 2))
        if abs(z(long) - solution).max() <= 1e-6 * abs(solution).max() and step > earlier / 2:
            cause = ROUNDING  # it sits on the solution, and its steps no longer shrink
        elif norm is None:
            cause = CYCLE
    return {
        "cause": cause, "theta": theta, "norm": norm and round(norm.size, _PLACES),
        "sweeps": None if long.stop else long.iterations, "last_step": step,
        "largest_z": float(abs(z(long)).max()),
        "vax_sweeps": None if vax.stop else vax.iterations,
    }  # fmt: skip


def table_1_failures(samples: list[Sample], shown: list[str]) -> list[Record]:
    """Return Table 1's failures under each generator of Method 1."""
    keys = "method", "n", "published_failures", *failure_rate(0, 1)
    return [
        {**_named(cell["generator"], shown), **{key: cell[key] for key in keys}}
        for cell in select(cells(samples), table=1)
    ]


def spectra(
    runner: Runner, seed: int, shown: list[str], sizes: list[int], count: int
) -> list[Record]:
    """Return histograms of the sizes of the eigenvalues, and of each matrix's largest."""
    records = []
    for name, top, usual in zip(shown, (60, 120), ((10, 50), (30, 50))):
        found = runner.each(_moduli, {Series(seed, name, n): range(count) for n in sizes}).values()
        every, largest = (
            np.concatenate([f.ravel() for f in found]),
            np.concatenate([f.max(1) for f in found]),
        )
        edges = np.linspace(0, top, 31)
        share = partial(_shares, edges)
        records.append(
            {**_named(name, shown), "edges": edges.tolist(), "all": share(every),
             "largest": share(largest), "below_10": float((every <= 10).mean()),
             "usual_range": usual,
             "largest_in_range": float(((largest >= usual[0]) & (largest <= usual[1])).mean())}
        )  # fmt: skip
    return records


def _shares(edges: Array, values: Array) -> list[float]:
    return (np.histogram(np.minimum(values, edges[-1]), edges)[0] / len(values)).tolist()


def _moduli(problem: Problem) -> Array:
    return moduli(problem.M)
