"""One matrix and many questions; and a cold solve, in the units of its own linear algebra."""

from collections.abc import Callable
from functools import partial
from math import inf
from time import perf_counter
from typing import Any

import numpy as np
from scipy.linalg.lapack import dgetrf, dpotrf

import lcpf77

from . import problems
from .measure import Table, race
from .peers import Run
from .stopping import one_dgtsv, put_step, settled

ROUNDS = 5
MOVE = 0.01
"""The standard deviation of each element's change in q, from one problem to the next."""


def _on_one_thread(run: Run) -> float:
    from threadpoolctl import threadpool_limits

    with threadpool_limits(1):
        return race({"": [run]}, 2)[""]


def _time_steps(M: Any, first: Any, following: Callable, steps: int, **bounds: Any) -> Any:
    """Return the mean seconds of the solves after the first, and the last q and x."""
    solver, q, seconds = lcpf77.Solver(M, **bounds), first, 0.0
    result = solver.solve(q)
    for _ in range(steps):
        q, start = following(q, result.x), perf_counter()
        result = solver.solve(q)
        seconds += perf_counter() - start
        assert result.success, result.message
    return seconds / steps, q, result.x


def steps() -> Table:
    """a step by Solver, in calls of dgtsv for the put, and else in one-thread products M @ q"""
    yield ["case", "n", "unit, us", "step, us", "ratio"]
    for years in (1e-3, 1e-2):
        M, payoff, boundary = put_step(2500, years)
        ours = unit = inf
        for _ in range(ROUNDS):
            seconds, q, x = _time_steps(
                M,
                -payoff - boundary,
                lambda _, x, b=boundary: -x - b,
                round(1 / years),
                lower=payoff,
            )
            ours, unit = min(ours, seconds), min(unit, _on_one_thread(one_dgtsv(M, q)))
        assert abs(x - payoff - settled(M, M @ payoff + q, x - payoff)).max() < 1e-6 * x.max()
        yield _row(f"put, {1 / years:.0f} steps", len(q), unit, ours)
    for family in problems.DENSE_FAMILIES[:3]:
        M, first = problems.dense(family, 1000, np.random.default_rng(0))
        ours = unit = inf
        for _ in range(ROUNDS):
            rng = np.random.default_rng(1)
            seconds, q, x = _time_steps(M, first, lambda q, _, r=rng: r.normal(q, MOVE), 100)
            ours, unit = min(ours, seconds), min(unit, _on_one_thread(partial(np.dot, M, q)))
        assert problems.is_right(M, q, x)
        yield _row(family, len(q), unit, ours)


def _row(name: str, n: int, unit: float, ours: float) -> list[str]:
    return [name, f"{n:,}", f"{1e6 * unit:.1f}", f"{1e6 * ours:.1f}", f"{ours / unit:.1f}"]


def warm() -> Table:
    """solve with x0 from a nearby problem, beside solve with no x0"""
    yield ["family", "n", "cold, ms", "warm, ms", "warm / cold"]
    for n, count in ((5, 25), (20, 25), (100, 5), (300, 2), (1000, 2)):
        for family in problems.DENSE_FAMILIES[:3]:
            rng, colds, warms = np.random.default_rng([0, n]), [], []
            for _ in range(count):
                M, q = problems.dense(family, n, rng)
                x0, q = lcpf77.solve(M, q).x, rng.normal(q, MOVE)
                colds.append(partial(lcpf77.solve, M, q))
                warms.append(partial(lcpf77.solve, M, q, x0=x0))
                assert problems.is_right(M, q, warms[-1]().x)
            cold, hot = race({"cold": colds, "warm": warms}).values()
            yield [family, str(n), f"{1e3 * cold:.3g}", f"{1e3 * hot:.3g}", f"{hot / cold:.2f}"]


def cold() -> Table:
    """solve, in one-thread LAPACK factorisations of the final free set: Cholesky's, and LU"""
    yield ["family", "n", "free", "lcpf77, ms", "in Cholesky's", "in LU"]
    for n in (1000, 3000):
        for family in problems.DENSE_FAMILIES[:3]:
            M, q = problems.dense(family, n, np.random.default_rng([0, n]))
            x = lcpf77.solve(M, q).x
            assert problems.is_right(M, q, x)
            block = np.asfortranarray(M[np.ix_(x > 0, x > 0)])
            ours = race({"": [partial(lcpf77.solve, M, q)]})[""]
            ratios = [
                f"{ours / _on_one_thread(partial(factor, block)):.1f}"
                if factor is dgetrf or np.array_equal(M, M.T)
                else "-"
                for factor in (dpotrf, dgetrf)
            ]
            yield [family, str(n), str(len(block)), f"{1e3 * ours:.3g}", *ratios]
