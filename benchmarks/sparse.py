"""The default solver on sparse problems."""

from functools import partial
from typing import Any

import numpy as np

from . import peers, problems
from .measure import Table, peak_doubles, race


def _problem(family: str, side: int, shuffled: bool = False) -> tuple[Any, Any]:
    rng = np.random.default_rng(0)
    M, q = getattr(problems, family)(side, rng)
    if shuffled:
        order = rng.permutation(len(q))
        M, q = M[order][:, order].sorted_indices(), q[order]
    return M, q


def sparse() -> Table:
    """beside OSQP, and compiled projected SOR at the best of several relaxation factors"""
    yield ["problem", "peer", "peer, s", "lcpf77, s", "ratio"]

    def sor(*omegas: float) -> dict[str, Any]:
        return {f"SOR at {w}": partial(peers.projected_sor, omega=w) for w in omegas}

    for case, rivals in (
        (("obstacle", 256), {"OSQP": peers.osqp_admm}),
        (("obstacle", 512), sor(1.9, 1.92, 1.93, 1.94, 1.95, 1.96, 1.98)),
        (("obstacle", 512, True), sor(1.92, 1.93, 1.94, 1.95, 1.96, 1.98)),
        (("convection", 1000), sor(1.0, 1.1, 1.2, 1.3, 1.4, 1.5)),
    ):
        M, q = _problem(*case)
        runs = {name: prepare(M, q) for name, prepare in {**rivals, "lcpf77": peers.ours}.items()}
        # A peer may stop a little short of the judge's tolerance, and still counts.
        errors = {name: problems.error(M, q, run()) for name, run in runs.items()}
        assert errors["lcpf77"] < problems.TOLERANCE
        times = race({name: [run] for name, run in runs.items()}, 2)
        ours = times.pop("lcpf77")
        peer = min(times, key=lambda name: (errors[name] > 1e-6, times[name]))
        label = f"{case[0]} {case[1]}^2{', shuffled' * (len(case) > 2)}"
        yield [label, peer, f"{times[peer]:.3g}", f"{ours:.3g}", f"{times[peer] / ours:.1f}x"]


def growth() -> Table:
    """time and memory over a tenfold size; allowed is two copies of M and twenty vectors"""
    yield ["problem", "n", "seconds", "ns per nonzero", "memory, MB", "of allowed"]
    for family in ("obstacle", "convection"):
        for side, shuffled in ((316, False), (1000, False), (1000, True)):
            M, q = _problem(family, side, shuffled)
            run = peers.ours(M, q)
            assert problems.is_right(M, q, run())
            seconds, peak = race({"": [run]}, 2)[""], 8 * peak_doubles(run)
            allowed = 2 * (M.data.nbytes + M.indices.nbytes + M.indptr.nbytes) + 20 * q.nbytes
            yield [
                family + ", shuffled" * shuffled, f"{len(q):,}", f"{seconds:.3g}",
                f"{1e9 * seconds / M.nnz:.0f}", f"{peak / 1e6:.0f}", f"{peak / allowed:.0%}",
            ]  # fmt: skip
