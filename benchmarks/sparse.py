"""The default solver on sparse problems."""

from functools import partial
from typing import Any

import numpy as np
import scipy.sparse as sp
from scipy.sparse.linalg import splu

from . import peers, problems, real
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


def factors() -> Table:
    """one more factorisation of a pattern, as in an interior step: QDLDL beside SuperLU"""
    from qdldl import Solver

    yield ["matrix", "n", "QDLDL, ms", "SuperLU, ms", "ratio"]
    cases = {"obstacle": (_problem("obstacle", 256)[0], np.inf)}
    for name in ("QSCTAP1", "QSHIP08S", "CONT-050", "CVXQP3_M", "LISWET1"):
        if (path := real.FOLDER / "maros_meszaros" / f"{name}.npz").exists():
            cases[name] = sp.load_npz(path), np.load(path)["nvar"]
    for name, (M, primal) in cases.items():
        signs = sp.diags(np.where(np.arange(M.shape[0]) < primal, 1.0, -1.0))
        K = sp.csc_matrix(signs @ M + signs)
        upper = sp.triu(K, format="csc")
        pivots = {"diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}
        ours, theirs = race({
            "QDLDL": [partial(Solver(upper, upper=True).update, upper, upper=True)],
            "SuperLU": [partial(splu, K, permc_spec="MMD_AT_PLUS_A", **pivots)],
        }).values()  # fmt: skip
        times = (f"{1e3 * seconds:.3g}" for seconds in (ours, theirs))
        yield [name, f"{K.shape[0]:,}", *times, f"{theirs / ours:.1f}x"]
