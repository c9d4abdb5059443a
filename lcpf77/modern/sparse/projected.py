"""One sweep of projected SOR, on two cores where the matrix allows it."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np

from ...core.arrays import Array
from ...native import kernels
from .rows import Rows, compact_bounds

_WORTH_A_THREAD = 500_000


class Projected:
    """Sweeps over one problem. The order of the rows depends on the matrix alone."""

    def __init__(
        self, rows: Rows, q: Array, lower: Array, upper: Array, step: Array, split: bool
    ) -> None:
        self.bounds = compact_bounds(lower, upper)
        self._data = *rows, q, *self.bounds, step
        self._runs = _runs(rows) if split else [(0, len(q))]
        self._listed, self._lengths = np.empty(len(q), np.int32), [0] * len(self._runs)
        self._helper = ThreadPoolExecutor(1) if len(self._runs) > 1 else None

    def sweep(self, x: Array, omega: float, skip: bool = False) -> tuple[float, float]:
        """Update x, and return the estimated residual and the squared step.

        With `skip`, pass by the variables that the last full sweep left on a bound.
        """

        def run(k: int) -> tuple[float, float]:
            first, end = self._runs[k]
            self._lengths[k], residual, move = kernels.psor(
                *self._data, omega, first, self._lengths[k] if skip else end - first,
                self._listed[first:end], skip, x,
            )  # fmt: skip
            return residual, move

        if self._helper is None:
            return run(0)
        other = self._helper.submit(run, 1)
        residuals, moves = zip(run(0), other.result(), run(2))
        return max(residuals), sum(moves)


def _runs(rows: Rows) -> list[tuple[int, int]]:
    """Return two runs of rows that do not touch and the thin one between them, or else one run."""
    starts, columns, _ = rows
    n = len(starts) - 1
    if len(columns) >= _WORTH_A_THREAD:
        middle = n // 2
        resume = int(columns[: starts[middle]].max(initial=middle)) + 1
        if resume < 0.6 * n and columns[starts[resume] :].min(initial=n) >= middle:
            return [(0, middle), (resume, n), (middle, resume)]
    return [(0, n)]
