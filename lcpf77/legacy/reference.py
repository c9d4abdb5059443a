"""The 1984 methods in NumPy, written from the report and in its letters.

This is the twin against which the Fortran is checked, so it shares no arithmetic with it.
"""

from collections.abc import Callable
from math import ceil, log, sqrt
from time import perf_counter
from typing import Any

import numpy as np

from ..core.arrays import Array, Indices
from ..core.result import Cycle, Status
from ..native.clock import seconds_left
from .run import MODULUS_METHODS, Run, Settings

Transform = Callable[[Any, Array], tuple[Any, Array]]
"""From M and q to D and b. D need only multiply a vector."""


class Stop(Exception):
    def __init__(self, status: Status) -> None:
        self.status = status


def watch(sweeps: int) -> None:
    """Look at the clock now and then."""
    if not sweeps % 64 and seconds_left() < 0:
        raise Stop(Status.TIME_LIMIT)


class Trace:
    """z after each sweep, as `Settings.kept` asks."""

    def __init__(self, n: int, kept: int) -> None:
        self.rows = np.empty((kept, n))
        self.count = 0

    def keep(self, z: Array, indices: Indices | slice = slice(None)) -> None:
        if len(self.rows):
            self.count = min(self.count + 1, len(self.rows))
            row = self.rows[self.count - 1]
            row.fill(np.nan)
            row[indices] = z

    def kept(self, sweeps: int) -> Array | None:
        return self.rows[:sweeps].copy() if len(self.rows) else None


def transform(M: Array, q: Array) -> tuple[Array, Array]:
    """Return D and b of z = D|z| + b (equation 3)."""
    identity = np.eye(len(q))
    try:
        both: Any = np.linalg.solve(identity + M, np.column_stack([identity - M, -q]))
    except np.linalg.LinAlgError:
        raise Stop(Status.SINGULAR) from None
    if not np.isfinite(both).all():
        raise Stop(Status.OVERFLOW)
    return both[:, :-1].copy(), both[:, -1].copy()


def run(M: Any, q: Array, settings: Settings, transform: Transform = transform) -> Run:
    start = perf_counter()
    with np.errstate(all="ignore"):
        if settings.method in MODULUS_METHODS:
            outcome = modulus(M, q, settings)
        else:
            outcome = fixed_point(M, q, settings, transform)
    finite = np.isfinite(outcome.x).all() and np.isfinite(outcome.y).all()
    stop = outcome.stop if finite else Status.OVERFLOW
    return outcome._replace(stop=stop, seconds=perf_counter() - start)


def spectral_radius(M: Array, form: str = "exact") -> float:
    """Return theta (section 5), or the deliberately wrong theta prime (section 6)."""
    try:
        eigenvalues = np.linalg.eigvals(M)
    except np.linalg.LinAlgError:
        raise Stop(Status.NO_EIGENVALUES) from None
    if form == "prime" or (form == "prime-stable" and (eigenvalues.real > 0).all()):
        eigenvalues = np.abs(eigenvalues).max()
    return float(np.max(np.abs(1 - eigenvalues) / np.abs(1 + eigenvalues)))


def sweeps_needed(theta: float, c2_over_c1: float) -> int:
    """Return N, the sweeps after which the largest element of z has its final sign (Theorem 3)."""
    if theta == 0:
        return 1
    return ceil((log((1 - theta) / (1 + theta)) - log(1 + c2_over_c1)) / log(theta))


def fixed_point(M: Any, q: Array, settings: Settings, transform: Transform) -> Run:
    z = np.zeros(len(q))
    sweeps = 0
    trace = Trace(len(q), settings.kept)
    stride = 2 if settings.method == "aitken" else 1
    stop: Status | None = None
    try:
        D, b = transform(M, q)
        while True:
            if sweeps + stride > settings.max_iter:
                raise Stop(Status.ITERATION_LIMIT)
            watch(sweeps)
            new = D @ abs(z) + b
            if stride == 2:
                below = D @ abs(new) + b - 2 * new + z
                trace.keep(new)
                new = np.where(below == 0, z, z - (new - z) ** 2 / below)
            trace.keep(new)
            change = abs(new - z).max()
            z = new
            sweeps += stride
            if change < settings.step_tolerance:
                break
            if not change < np.inf:
                raise Stop(Status.OVERFLOW)
    except Stop as stopped:
        stop = stopped.status
    return Run(stop, abs(z) + z, abs(z) - z, sweeps, 0.0, trace=trace.kept(sweeps))


class Reduction:
    """The shrinking problem, and the triangular system of the equations removed from it."""

    def __init__(self, M: Array, q: Array) -> None:
        self.M, self.q = M, q
        self.names = list(range(len(q)))
        self.removed: list[tuple[int, bool, list[int], Array, float]] = []

    def remove(self, name: int, y_is_zero: bool) -> None:
        i = self.names.index(name)
        rest = list(range(len(self.names)))
        rest[i] = rest[-1]  # the last row and column take its place
        del rest[-1]
        M, q = self.M.take(rest, 0).take(rest, 1), self.q[rest]
        row, constant = self.M[i, rest], self.q[i]
        if y_is_zero:  # a principal pivot exchanges x[i] and y[i]
            if self.M[i, i] == 0:
                raise Stop(Status.ZERO_PIVOT)
            row, constant = -row / self.M[i, i], -constant / self.M[i, i]
            column = self.M[rest, i]
            M, q = M + np.outer(column, row), q + column * constant
        self.M, self.q, self.names = M, q, [self.names[k] for k in rest]
        self.removed.append((name, y_is_zero, self.names, row, constant))

    def solution(self) -> tuple[Array, Array]:
        x, y = np.zeros((2, len(self.names) + len(self.removed)))
        for name, y_is_zero, others, row, constant in reversed(self.removed):
            (x if y_is_zero else y)[name] = row @ x[others] + constant
        return x, y


def modulus(M: Array, q: Array, settings: Settings) -> Run:
    problem = Reduction(M, q)
    theta = 0.0
    trace = Trace(len(q), settings.kept)
    history: list[Cycle] = []
    stop: Status | None = None
    try:
        while problem.names:
            m = len(problem.names)
            D, b = transform(problem.M, problem.q)
            if not b.any():
                break
            if settings.norm:
                gamma, p = settings.norm.gamma[problem.names], settings.norm.p
                theta = float(np.linalg.norm(gamma[:, None] * D / gamma, p)) + 1e-12
                c1, c2, b_norm = 1 / norm(gamma, p), 1 / gamma.min(), norm(gamma * b, p)
            else:
                theta = spectral_radius(problem.M, settings.theta)
                c1, c2, b_norm = 1 / sqrt(m), 1, norm(b, 2)
            if theta < 1:
                N = sweeps_needed(theta, c2 / c1)
            elif theta > 1 and settings.theta == "unstopped":
                N = sweeps_needed(1 / theta, c2 / c1)  # this is |N|
            else:
                raise Stop(Status.NOT_CONTRACTING)
            T = c1 * (1 / (1 + theta) - theta**N / (1 - theta)) * b_norm
            N = ceil(settings.factor * N)
            if sum(cycle.N for cycle in history) + N > settings.max_iter:
                raise Stop(Status.ITERATION_LIMIT)
            z = np.zeros(m)
            indices = np.array(problem.names)
            for sweeps in range(N):
                watch(sweeps)
                z = D @ abs(z) + b
                trace.keep(z, indices)
            chosen: list[tuple[int, bool]] = []
            try:
                decide(problem, z, T, settings.method, chosen)
            finally:
                names, signs = tuple(c[0] for c in chosen), tuple(c[1] for c in chosen)
                test = None if settings.method == "modulus-max" else T
                history.append(Cycle(m, theta, N, test, names, signs))
    except Stop as stopped:
        stop = stopped.status
    sweeps = sum(cycle.N for cycle in history)
    return Run(
        stop, *problem.solution(), sweeps, 0.0, tuple(history), theta, trace=trace.kept(sweeps)
    )


def decide(
    problem: Reduction, z: Array, T: float, method: str, chosen: list[tuple[int, bool]]
) -> None:
    """Reduce the problem by the signs of z that `method` believes, and list them in `chosen`."""
    if not np.isfinite(z).all():
        raise Stop(Status.OVERFLOW)
    value = dict(zip(problem.names, z.tolist()))

    def remove(name: int) -> None:
        problem.remove(name, value[name] > 0)
        chosen.append((name, value[name] > 0))

    while method == "block" or (method == "modulus-test" and not chosen):
        first = next((name for name in problem.names if abs(value[name]) >= T), None)
        if first is None:
            break
        remove(first)
    if not chosen:
        remove(problem.names[int(np.argmax(abs(z)))])


def norm(v: Array, p: float) -> float:
    largest = abs(v).max()
    return float(largest * np.linalg.norm(v / largest, p))
