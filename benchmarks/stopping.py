"""American puts and optimal stopping: tridiagonal problems, timed in calls of LAPACK's dgtsv."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import scipy.sparse as sp
from scipy.linalg.lapack import dgtsv

import lcpf77

from .measure import Table, race
from .peers import Run

SIZES = (10**4, 10**5, 10**6)
SECONDS = 30
_SETTLING_STEPS = 300


def put_step(n: int, years: float, volatility: float = 0.3) -> tuple[Any, Any, Any]:
    """Return M, the payoff and the boundary term of one implicit step of an American put."""
    i, payoff = np.arange(1.0, n + 1), np.maximum(100 - np.linspace(0, 400, n + 2)[1:-1], 0)
    a, b = years * (volatility * i) ** 2 / 2, years * 0.05 * i / 2
    M = sp.diags_array(
        [(b - a)[1:], 1 + 2 * a + 0.05 * years, -(a + b)[:-1]], offsets=[-1, 0, 1], format="csr"
    )
    return M, payoff, np.r_[100 * (a - b)[0], np.zeros(n - 1)]


def _put(n: int) -> tuple[Any, Any]:
    M, payoff, boundary = put_step(n, 1)
    return M, M @ payoff - payoff - boundary


def _stopping(n: int, drift: float, volatility: float, waves: int = 0) -> tuple[Any, Any]:
    """An upwind Hamilton-Jacobi-Bellman inequality; with waves, income rises and falls."""
    grid, h = np.linspace(0.1, 1, n, retstep=True)
    diffusion = (volatility * grid / h) ** 2 / 2
    down, up = diffusion + max(-drift, 0) / h, diffusion + max(drift, 0) / h
    down[0] = up[-1] = 0
    M = sp.diags_array([-down[1:], 0.05 + down + up, -up[:-1]], offsets=[-1, 0, 1], format="csr")
    income = 0.5 + 0.4 * np.sin(2 * np.pi * waves * grid) if waves else np.sqrt(grid)
    return M, (M.astype(np.longdouble) @ np.full(n, 13, np.longdouble) - income).astype(float)


def one_dgtsv(M: Any, q: Any) -> Run:
    return partial(dgtsv, *(M.diagonal(k) for k in (-1, 0, 1)), q)


def settled(M: Any, q: Any, x: Any) -> Any:
    """Return the solution, by Newton's steps from x with residuals in long double; NaN if the
    free set does not settle."""
    wide, z, free = M.astype(np.longdouble), x.astype(np.longdouble), x > 0
    below, diagonal, above = (M.diagonal(k) for k in (-1, 0, 1))
    for _ in range(_SETTLING_STEPS):
        joined, z = free[1:] & free[:-1], z * free
        for _ in range(3):
            y = ((wide @ z + q) * free).astype(float)
            z -= dgtsv(below * joined, diagonal, above * joined, y)[3]
        if np.array_equal(free, free := np.where(free, z > 0, wide @ z + q < 0)):
            return z.astype(float)
    return np.full(len(q), np.nan)


def _with_dense_row(M: Any, q: Any, x: Any) -> tuple[Any, Any]:
    """Let one state jump to any other, and change its income so that x is still the solution."""
    n, i = len(q), int(np.argmax(x))
    jumps = sp.csr_array((np.eye(1, n, i)[0] - 1 / n, (np.full(n, i), np.arange(n))), M.shape)
    changed = sp.csr_array(M + jumps)
    return changed, q - (changed - M) @ x


def _forms(M: Any, q: Any, x: Any) -> Iterator[tuple[Any, Any, Any]]:
    for order in (np.arange(len(q))[::-1], np.random.default_rng(0).permutation(len(q))):
        yield M[order][:, order].sorted_indices(), q[order], x[order]
    yield *_with_dense_row(M, q, x), x


def stopping() -> Table:
    """calls of dgtsv at that n; the error is the largest of the row, relative to max|x|"""
    forms = ["as posed", "reversed", "shuffled", "dense row"]
    yield ["problem", "n", "contacts", "dgtsv, ms", *forms, "error"]
    families = {
        "put": _put,
        "stopping": partial(_stopping, drift=0.01, volatility=0.02),
        "stiff stopping": partial(_stopping, drift=0, volatility=0.4),
        "several regions": partial(_stopping, drift=0.01, volatility=0.1, waves=6),
    }
    for name, make in families.items():
        for n in SIZES:
            M, q = make(n)
            first = lcpf77.solve(M, q, time_limit=SECONDS)
            if not first.success or np.isnan(x := settled(M, q, first.x)).any():
                yield [
                    name,
                    f"{n:,}",
                    "-",
                    "-",
                    "wrong" if first.success else first.status,
                    *"----",
                ]
                continue
            cells, errors, units = [], [], []
            for matrix, vector, truth in ((M, q, x), *_forms(M, q, x)):
                result = lcpf77.solve(matrix, vector, time_limit=SECONDS)
                if result.success:
                    errors.append(abs(result.x - truth).max() / truth.max())
                    ours = partial(lcpf77.solve, matrix, vector)
                    times = race({"dgtsv": [one_dgtsv(M, q)], "": [ours]}, 3)
                    units.append(times["dgtsv"])
                cells.append(f"{times[''] / units[-1]:.1f}" if result.success else result.status)
            contacts = np.count_nonzero(np.diff(np.r_[0, x == 0]) > 0)
            unit = f"{1e3 * min(units):.3g}"
            yield [name, f"{n:,}", str(contacts), unit, *cells, f"{max(errors):.0e}"]
