"""One sweep of projected SOR, on two cores where the matrix allows it."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np

from ...core.arrays import Array
from ...linear.rows import Rows
from ...native import kernels
from .candidates import Task

_WORTH_A_THREAD = 500_000
"""With fewer elements, handing half a sweep to another thread takes longer than doing it."""

_HUGE_STEP = 1e100
"""A step that reaches any bound."""

_BALANCED = 0.6
"""Two threads pay only if the second can start within this fraction of the rows."""

_FLOOR = 2e-15
"""An iterate is judged at a tenth of the target, so a tenth of this is half of the floor."""

AT_REST = 1e-15
"""At this residual an iteration can do no better."""

RESTED = "the sweeps came to rest at a point that fails the test"
NEEDS_DIAGONAL = "sweeps need every diagonal element of M to be positive"


class Projected:
    """Sweeps over one problem. The order of the rows depends on the matrix alone."""

    def __init__(
        self, rows: Rows, q: Array, lower: Array, upper: Array, step: Array, split: bool
    ) -> None:
        self.bounds = compact_bounds(lower, upper)
        self.least_size = 0.0
        """What is added to the size of each element of x, in the estimate of the residual."""
        self._data = *rows, q, *self.bounds, step
        self._runs = _runs(rows) if split else [(0, len(q))]
        self._listed = np.empty(len(q), np.int32)
        self._lengths = [0] * len(self._runs)
        self._helper = ThreadPoolExecutor(1) if len(self._runs) > 1 else None

    def sweep(self, x: Array, omega: float, skip: bool = False) -> tuple[float, float]:
        """Update x, and return the estimated residual and the squared step.

        With `skip`, pass by the variables that the last full sweep left on a bound.
        """

        def run(k: int) -> tuple[float, float]:
            first, end = self._runs[k]
            count = self._lengths[k] if skip else end - first
            self._lengths[k], residual, move = kernels.psor(
                *self._data, omega, self.least_size, first, count, self._listed[first:end], skip, x
            )
            return residual, move

        if self._helper is None:
            return run(0)
        other = self._helper.submit(run, 1)
        residuals, moves = zip(run(0), other.result(), run(2))
        return max(residuals), sum(moves)

    def is_at_rest(self, residual: float) -> bool:
        """If the sweeps are still wanted, the floor was a wrong guess. They then go on without."""
        if residual > AT_REST:
            return False
        had_floor = self.least_size > 0
        self.least_size = 0.0
        return not had_floor


def symmetric_sweeps(task: Task, x: Array, count: int) -> Array:
    """Sweep x forwards and backwards, so many times, and return it. The diagonal is positive."""
    structure = task.structure
    data = *structure.compressed, task.q, task.lower, task.upper, 1 / structure.diagonal, 1.0, 0.0
    forwards = np.arange(len(x), dtype=np.int32)
    for order in (forwards, forwards[::-1].copy()) * count:
        kernels.psor(*data, 0, len(x), order, True, x)
    return x


def least_size(task: Task, step: Array) -> float:
    """Guess the size of x below which the floor under a row counts, and not its own terms."""
    loads = np.abs(task.q * step)
    if step.max() == _HUGE_STEP:
        loads[step == _HUGE_STEP] = 0
    return _FLOOR / task.target * float(loads.max())


def compact_bounds(lower: Array, upper: Array) -> tuple[Array, Array]:
    """Return one element of each if they are constant, which spares a sweep from reading them."""
    if (lower == lower[0]).all() and (upper == upper[0]).all():
        return lower[:1], upper[:1]
    return lower, upper


def sweep_steps(task: Task) -> Array | None:
    """Return the reciprocals of the diagonal, or None if some row rules sweeps out.

    Where the diagonal is not positive, a huge step sends x to the bound that y points to. That
    needs a finite box, or a row of zeros.
    """
    rows = task.structure.compressed
    step, missing = kernels.recips(*rows)
    if missing:
        unbounded = (step == 0) & np.isinf(task.upper - task.lower)
        if np.repeat(unbounded, np.diff(rows.starts))[rows.values != 0].any():
            return None
        step[step == 0] = _HUGE_STEP
    return step


def _runs(rows: Rows) -> list[tuple[int, int]]:
    """Return two runs of rows that do not touch and the thin one between them, or else one run."""
    starts, columns, _ = rows
    n = len(starts) - 1
    if len(columns) >= _WORTH_A_THREAD:
        middle = n // 2
        resume = int(columns[: starts[middle]].max(initial=middle)) + 1
        if resume < _BALANCED * n and columns[starts[resume] :].min(initial=n) >= middle:
            return [(0, middle), (resume, n), (middle, resume)]
    return [(0, n)]
