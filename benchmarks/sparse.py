"""The default solver on sparse problems."""

from collections.abc import Callable, Iterator
from functools import partial
from math import inf
from typing import Any, NamedTuple

import numpy as np
import scipy.sparse as sp
from scipy.sparse.linalg import splu

from lcpf77.core.problem import validated_matrix
from lcpf77.linear.sparse import SparseFactors
from lcpf77.linear.structure import Structure

from . import peers, problems, real
from .measure import Table, peak_doubles, race

Rivals = dict[str, Callable[[Any, Any], Iterator[peers.Stage]]]

NOISE = 2
"""An error at the level of rounding wanders by about this factor. A peer need come no closer to
its own least error, so that it is not charged for waiting on luck."""
PATIENCE = 500
"""A peer has stalled when its error has not fallen by NOISE in this many iterations, nor in the
later half of its run. SOR at a factor near 2 takes hundreds of sweeps to begin to converge."""


class _Trial(NamedTuple):
    peer: str
    iterations: int
    error: float
    run: peers.Run


def _problem(family: str, side: int, shuffled: bool = False) -> tuple[Any, Any]:
    rng = np.random.default_rng(0)
    M, q = getattr(problems, family)(side, rng)
    if shuffled:
        order = rng.permutation(len(q))
        M, q = M[order][:, order].sorted_indices(), q[order]
    return M, q


def _trials(M: Any, q: Any, rivals: Rivals, target: float) -> Iterator[_Trial]:
    """Follow each rival until it is clearly past the target, or has stalled."""
    for name, stages in rivals.items():
        record, since = inf, 0
        for iterations, x, run in stages(M, q):
            error = problems.error(M, q, x)
            yield _Trial(name, iterations, error, run)
            if error < record / NOISE:
                record, since = error, iterations
            if error <= target / NOISE or iterations - since > max(PATIENCE, since):
                break


def _row(M: Any, q: Any, rivals: Rivals) -> list[str]:
    """Race the shortest run that reaches our error, or else the least error of any rival."""
    ours = peers.ours(M, q)
    x = ours()
    assert problems.is_right(M, q, x)
    target = problems.error(M, q, x)
    trials = list(_trials(M, q, rivals, target))
    goal = max(target, NOISE * min(trial.error for trial in trials))
    best = min((trial for trial in trials if trial.error <= goal), key=lambda t: t.iterations)
    theirs, seconds = race({"peer": [best.run], "lcpf77": [ours]}, 2).values()
    return [
        best.peer, f"{best.iterations:,}", f"{problems.error(M, q, best.run()):.1e}",
        f"{target:.1e}", f"{theirs:.3g}", f"{seconds:.3g}", f"{theirs / seconds:.1f}x",
    ]  # fmt: skip


def _sor(*omegas: float) -> Rivals:
    return {f"SOR at {w}": partial(peers.projected_sor, omega=w) for w in omegas}


def sparse() -> Table:
    """beside OSQP, and compiled projected SOR at its best factor, each run to our own error"""
    yield ["problem", "peer", "iterations", "its error", "ours", "peer, s", "lcpf77, s", "ratio"]
    for case, rivals in (
        (("obstacle", 256), {"OSQP": peers.osqp_admm}),
        (("obstacle", 512), _sor(1.9, 1.92, 1.93, 1.94, 1.95, 1.96, 1.98)),
        (("obstacle", 512, True), _sor(1.92, 1.93, 1.94, 1.95, 1.96, 1.98)),
        (("convection", 1000), _sor(1.0, 1.1, 1.2, 1.3, 1.4, 1.5)),
    ):
        label = f"{case[0]} {case[1]}^2{', shuffled' * (len(case) > 2)}"
        yield [label, *_row(*_problem(*case), rivals)]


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
    """one more factorisation of a pattern, as in an interior step, beside unpivoted SuperLU"""
    yield ["matrix", "n", "lcpf77, ms", "SuperLU, ms", "ratio"]
    cases = {family: _problem(family, 256)[0] for family in ("obstacle", "convection")}
    for name in ("QSCTAP1", "QSHIP08S", "CONT-050", "CVXQP3_M", "LISWET1"):
        if (path := real.FOLDER / "maros_meszaros" / f"{name}.npz").exists():
            cases[name] = sp.load_npz(path)
    for name, M in cases.items():
        n, kept = M.shape[0], SparseFactors(Structure(validated_matrix("M", M)))
        shifted, symmetric = sp.csc_array(M + sp.eye_array(n)), {"SymmetricMode": True}
        ours, theirs = race({
            "lcpf77": [partial(kept.factor, np.ones(n, bool), np.ones(n))],
            "SuperLU": [partial(splu, shifted, "MMD_AT_PLUS_A", 0, options=symmetric)],
        }, 3).values()  # fmt: skip
        yield [name, f"{n:,}", f"{1e3 * ours:.3g}", f"{1e3 * theirs:.3g}", f"{theirs / ours:.1f}x"]
