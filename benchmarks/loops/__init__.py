"""The solver as the inner step of a user's loop, with a new M and the last answer as x0."""

from collections.abc import Callable
from functools import partial
from time import process_time
from typing import Any

import numpy as np

import lcpf77

from ..measure import Table
from .economics import retirement, traffic
from .finance import basket, heston, merton
from .held_out import rebalancing, thawing
from .mechanics import elastic, pile
from .stepping import Loop, Step

TUNED = {
    "basket": partial(basket, 100),
    "basket, three assets": partial(basket, 30, assets=3, correlation=0.3),
    "heston": partial(heston, 160),
    "merton": partial(merton, 800),
    "retirement": partial(retirement, 2000),
    "elastic": partial(elastic, 40),
    "elastic, three dimensions": partial(elastic, 7, dimension=3),
    "traffic": partial(traffic, 7),
    "pile": partial(pile, 4),
}
HELD_OUT = {"thawing": partial(thawing, 30), "rebalancing": partial(rebalancing, 600)}

SECONDS = 3
"""Up to three passes are timed, while they have taken less than this."""


def loops() -> Table:
    """whole loops, in processor time on one thread"""
    return table(TUNED)


def held_out_loops() -> Table:
    """two loops that played no part in tuning"""
    return table(HELD_OUT)


def table(families: dict[str, Callable[..., Loop]], seed: int = 0) -> Table:
    from threadpoolctl import threadpool_limits

    yield ["loop", "n", "peer", "failed", "warm, s", "over cold", "over the peer", "update / warm"]
    for name, family in families.items():
        with threadpool_limits(1):
            row = _row(family(rng=np.random.default_rng(seed)))
        yield [name, *row]


def _row(loop: Loop) -> list[str]:
    steps = loop.steps
    ways = {"warm": warm, "cold": cold}
    if len({len(step["q"]) for step in steps}) == 1:
        ways["update"] = updated
    seconds = {}
    failed = 0
    for name, way in ways.items():
        results, seconds[name] = _timed(partial(way, steps))
        failed += sum(not _is_right(step, result) for step, result in zip(steps, results))
    _, peer = _timed(lambda: [loop.peer(**step) for step in steps])
    ours = seconds["warm"]
    return [
        f"{len(steps[-1]['q']):,}",
        loop.peer_name,
        str(failed),
        f"{ours:.3f}",
        f"{ours / seconds['cold']:.2f}",
        f"{ours / peer:.2f}",
        f"{seconds['update'] / ours:.2f}" if "update" in seconds else "-",
    ]


def _kept(result: lcpf77.Result) -> lcpf77.Result:
    """A loop drops each result, and with it the M that it refers to."""
    result._error = None
    return result


def warm(steps: list[Step]) -> list[lcpf77.Result]:
    return [lcpf77.solve(**step) for step in steps]


def cold(steps: list[Step]) -> list[lcpf77.Result]:
    return [lcpf77.solve(**{**step, "x0": None}) for step in steps]


def updated(steps: list[Step]) -> list[lcpf77.Result]:
    solver = lcpf77.Solver(steps[0]["M"])
    results = [solver.solve(steps[0]["q"], steps[0].get("lower"), x0=steps[0]["x0"])]
    for step in steps[1:]:
        solver.update(step["M"])
        results.append(_kept(solver.solve(step["q"], step.get("lower"))))
    return results


def _timed(run: Callable[[], Any]) -> tuple[Any, float]:
    times: list[float] = []
    while len(times) < 3 and sum(times) < SECONDS:
        start = process_time()
        answers = run()
        times.append(process_time() - start)
    return answers, min(times)


def _is_right(step: Step, result: lcpf77.Result) -> bool:
    M, q, x = step["M"], step["q"], result.x
    lower = step.get("lower", 0)
    y = M @ x + q
    wrong = np.maximum(y * (x > lower), -y).max()
    terms = abs(M) @ abs(x) + abs(q)
    return result.success and (x >= lower).all() and wrong <= 1e-9 * terms.max()
