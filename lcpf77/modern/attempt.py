"""One solve in progress: its budget, the best point so far, and how it ended."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..core.arrays import INT_MAX, Array
from ..core.check import TOLERANCE, Checked, check
from ..core.problem import Problem
from ..core.result import CHECKED, Result, Status


class Progress(NamedTuple):
    """What a callback is told."""

    method: str
    iterations: int
    residual: float


class Options(NamedTuple):
    method: str = "auto"
    tol: float = TOLERANCE
    max_iter: int | None = None
    x0: Array | None = None
    omega: float | None = None
    callback: Callable[[Progress], object] | None = None


class Attempt:
    """Stages offer their points here. Only the check against the caller's problem ends a solve."""

    def __init__(self, problem: Problem, options: Options) -> None:
        self.problem, self.options = problem, options
        self.method = options.method
        """The stage now running."""
        self.iterations = 0
        self.best: tuple[Checked, str] | None = None
        self.certificate: Array | None = None
        self.cause = ""
        """Why the last stage gave up."""
        self.cut_short = False
        """Whether that was for want of iterations."""

    @property
    def done(self) -> bool:
        return self.certificate is not None or (self.best is not None and self.best[0].passed)

    @property
    def left(self) -> int:
        limit = self.options.max_iter
        return (INT_MAX if limit is None else limit) - self.iterations

    @property
    def going(self) -> bool:
        """Whether another stage should run."""
        return not self.done and self.left > 0

    def allow(self, usual: int) -> int:
        """Return a stage's share of the iterations. Picked by name, it gets all of max_iter."""
        if self.options.method != "auto" and self.options.max_iter is not None:
            return self.left
        return min(usual, self.left)

    def start(self) -> Array:
        x0 = self.options.x0
        return np.clip(0.0 if x0 is None else x0, self.problem.lower, self.problem.upper)

    def spend(self, iterations: int, residual: float | None = None) -> None:
        self.iterations += iterations
        if self.options.callback:
            known = self.best[0].residual if self.best else 1.0
            self.options.callback(
                Progress(self.method, self.iterations, known if residual is None else residual)
            )

    def give_up(self, cause: str, cut_short: bool = False) -> None:
        self.cause, self.cut_short = cause, cut_short

    def offer(self, x: Array) -> bool:
        x = np.clip(np.where(np.isfinite(x), x, 0.0), self.problem.lower, self.problem.upper)
        return self.keep(check(self.problem, x, self.options.tol))

    def keep(self, checked: Checked) -> bool:
        if self.best is None or _rank(checked) < _rank(self.best[0]):
            self.best = checked, self.method
        return checked.passed

    def result(self) -> Result:
        if self.best is None or not self.done:
            self.offer(self.start())
        assert self.best is not None
        (x, y, _, residual, passed), method = self.best
        if passed:
            status, message = Status.SOLVED, CHECKED
        elif self.certificate is not None:
            status, method = Status.INFEASIBLE, self.method
            message = (
                "The problem is infeasible: no x within its bounds gives y the signs that it "
                "needs. The certificate proves it, and has been checked."
            )
        else:
            status, message = self._failure(residual)
        self.spend(0)
        certificate = None if passed else self.certificate
        return Result(x, y, status, message, residual, method, self.iterations, 0, certificate)

    def _failure(self, residual: float) -> tuple[Status, str]:
        name, tol = self.options.method, self.options.tol
        advice = "" if name == "auto" else ' Try method="auto".'
        if self.left <= 0 or (self.cut_short and name != "auto"):
            return Status.ITERATION_LIMIT, (
                f"{name} reached its limit of {self.iterations:,} iterations with a residual of "
                f"{residual:.1e}. Raise max_iter.{advice}"
            )
        if tol < residual <= TOLERANCE:
            return Status.INACCURATE, (
                f"The least residual reached is {residual:.1e}, above tol = {tol:g}. Raise tol."
            )
        return Status.NOT_FOUND, f"No solution was found: {self.cause}.{advice}"


def _rank(checked: Checked) -> float:
    if checked.passed:
        return checked.residual - 2
    # A tiny residual that still fails is probably a huge x that hides q, and no good point.
    return checked.residual if checked.residual > TOLERANCE else 1 + checked.residual
