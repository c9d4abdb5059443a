"""The 1984 methods."""

from functools import partial
from importlib import import_module
from time import process_time
from typing import Any

import numpy as np
import scipy.sparse as sp
from threadpoolctl import threadpool_limits

import lcpf77
from lcpf77.core.problem import DENSIFY_LIMIT
from lcpf77.legacy import compiled
from lcpf77.legacy.run import Settings
from lcpf77.linear.superlu import SuperLu, shifted
from lcpf77.native import ISA

from . import peers, problems
from .measure import Table, race

PATIENCE = 120
"""The seconds that a method gets for one sparse problem."""


def _on(isa: str, run: peers.Run) -> peers.Run:
    build = import_module(f"lcpf77.native._{isa}")

    def switched() -> None:
        usual, compiled.Ieee.routines = compiled.Ieee.routines, build
        run()
        compiled.Ieee.routines = usual

    return switched


def _products(D: Any, z: Any, count: int) -> None:
    out = np.empty_like(z)
    for _ in range(count):
        np.dot(D, z, out)


def sweep() -> Table:
    """Gflop/s of z = D|z| + b, beside NumPy's product alone, on one thread"""
    builds = list(dict.fromkeys(["baseline", ISA]))
    yield ["n", "NumPy", *builds, "of NumPy", "of baseline", "whole fixpt: spd", "Method 2"]
    for n in (20, 100, 500):
        M, q = problems.dense("spd", n, np.random.default_rng(0))
        count, entrants = 5 * 10**8 // (n + 20) ** 2, {}
        for isa in builds:
            for sweeps in (count, 0):  # the second times the forming of D, to be taken off
                settings = Settings("fixed-point", sweeps, step_tolerance=0.0)
                entrants[f"{isa} {sweeps}"] = [_on(isa, partial(compiled.run, M, q, settings))]
            for kind, problem in (("spd", (M, q)), ("2", lcpf77.generate(2, n, 0))):
                entrants[f"{isa} {kind}"] = [_on(isa, partial(lcpf77.fixpt, *problem))]
        for order in "CF":
            entrants[order] = [partial(_products, np.array(M, order=order), q, count)]
        with threadpool_limits(1):
            t = race(entrants, 8)
        seconds = [min(t["C"], t["F"]), *(t[f"{isa} {count}"] - t[f"{isa} 0"] for isa in builds)]
        yield [
            str(n), *(f"{2e-9 * n * n * count / s:.1f}" for s in seconds),
            f"{seconds[0] / seconds[-1]:.2f}x", f"{seconds[1] / seconds[-1]:.2f}x",
            *(f"{t[f'baseline {kind}'] / t[f'{ISA} {kind}']:.2f}x" for kind in ("spd", "2")),
        ]  # fmt: skip


def fixpt() -> Table:
    """a whole fixpt where forming D dominates, beside the NumPy reference, on one thread"""
    yield ["n", "M", "sweeps", "Fortran, ms", "of the reference's time"]
    for n in (100, 300, 1000):
        spd, q = problems.dense("spd", n, np.random.default_rng(0))
        for name, M in (("spd", spd), ("0.3 spd + 0.7 I", 0.3 * spd + 0.7 * np.eye(n))):
            entrants = {b: [partial(lcpf77.fixpt, M, q, backend=b)] for b in ("fortran", "numpy")}
            with threadpool_limits(1):
                ours, twin = race(entrants).values()
            sweeps = lcpf77.fixpt(M, q).iterations
            yield [str(n), name, str(sweeps), f"{1e3 * ours:.3g}", f"{ours / twin:.2f}"]


def legacy() -> Table:
    """mean milliseconds at n = 20, on problems that block and fixed point both solve"""
    yield ["problems", "method", "Fortran", "NumPy", "ratio", "QuantEcon's lcp_lemke"]
    for generator in ("rings", "blocks"):
        cases = [lcpf77.generate(generator, 20, seed) for seed in range(30)]
        cases = [c for c in cases if lcpf77.block(*c).success and lcpf77.fixpt(*c).success]
        for method in ("block", "fixed-point"):
            entrants = {
                backend: [partial(lcpf77.solve, *c, method=method, backend=backend) for c in cases]
                for backend in ("fortran", "numpy")
            }
            t = race({**entrants, "peer": [peers.quantecon_lemke(*case) for case in cases]})
            ours, twin, peer = (f"{1e3 * seconds:.3g}" for seconds in t.values())
            yield [
                generator,
                method,
                ours,
                twin,
                f"{t['numpy'] / t['fortran']:.1f}x",
                peer,
            ]


def _grids(side: int) -> dict[str, tuple[Any, Any]]:
    """One obstacle problem: with an elastic bed, as it stands, and scaled to the least theta."""
    M, q = problems.obstacle(side, np.random.default_rng(0))
    scale = 1 / (4 * np.sin(np.pi / (side + 1)))  # one over the root of the extreme eigenvalues
    return {
        "well": (sp.csr_array(M / 4 + sp.eye_array(len(q)) / 2), q),
        "badly": (M, q),
        "badly, scaled": (scale * M, scale * q),
    }


def _timed(M: Any, q: Any, method: str) -> tuple[float, Any]:
    """Return the processor's seconds, the least of three if they are few, and the result."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 1:
        start = process_time()
        result = lcpf77.solve(M, q, method=method, time_limit=PATIENCE)
        times.append(process_time() - start)
    assert not result.success or problems.is_right(M, q, result.x)
    return min(times), result


def _fill(M: Any) -> float:
    return SuperLu(shifted(M, np.ones(M.shape[0])), threshold=1).nonzeros / M.nnz


def hope() -> Table:
    """sparse fixed point and pivoting, as multiples of the default solver's processor time"""
    yield ["conditioned", "n", "auto, ms", "fixed-point", "newton", "lemke", "sweeps", "fill"]
    for side in (32, 100, 316):
        for name, (M, q) in _grids(side).items():
            methods = ["auto", "fixed-point", "newton"] + ["lemke"] * (len(q) <= DENSIFY_LIMIT)
            with threadpool_limits(1):
                (unit, default), *others = (_timed(M, q, method) for method in methods)
            assert default.success
            cells = [f"{t / unit:,.1f}" if r.success else str(r.status) for t, r in others]
            yield [
                name, f"{len(q):,}", f"{1e3 * unit:.3g}", *[*cells, "-"][:3],
                f"{others[0][1].iterations:,}", f"{_fill(M):.0f}",
            ]  # fmt: skip
