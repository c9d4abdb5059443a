"""One solve in progress: its budget, the best point and proof so far, and why engines gave up."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from math import inf
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import INT_MAX, Array
from ..core.problem import Problem
from ..linear.structure import Structure
from ..linear.updated import UpdatedFactors
from ..native.clock import keep_time
from ..verdict.certificate import Proof, Prover, better_proof
from ..verdict.judge import TOLERANCE, Checked, Judge
from .ray import ray

SMALL = 300
"""Up to this order a whole first try is too short to need a pause, and every engine is cheap."""

_TINY = 24
"""Up to this order a path in whole numbers is quick, so it tests a proof that is not final."""


class Progress(NamedTuple):
    """What a callback is told."""

    method: str
    iterations: int
    residual: float


class Options(NamedTuple):
    method: str = "auto"
    tol: float = TOLERANCE
    atol: float = 0.0
    max_iter: int | None = None
    time_limit: float = inf
    omega: float | None = None
    callback: Callable[[Progress], object] | None = None


class Workshop:
    """All that serves every q of one matrix: its analysis, its factors, and the engines' own."""

    def __init__(self, M: Any) -> None:
        self.structure = Structure(M)
        self.kept: dict[Any, Any] = {}

    def keep(self, make: Callable[[Structure], Any], key: Any = None) -> Any:
        """Return make(structure), which is made only once."""
        if (key := key or make) not in self.kept:
            self.kept[key] = make(self.structure)
        return self.kept[key]

    @property
    def factors(self) -> UpdatedFactors:
        return self.keep(UpdatedFactors)


class Attempt:
    """Engines offer their points and proofs here. Only one that has been checked ends a solve."""

    def __init__(
        self, problem: Problem, options: Options, x0: Array | None, workshop: Workshop
    ) -> None:
        self.options, self.x0, self.workshop = options, x0, workshop
        self.structure = workshop.structure
        self.judge = Judge(problem, options.tol, options.atol, self.structure)
        self.q, self.lower, self.upper = problem.q, problem.lower, problem.upper
        """What the engines solve. q may be eased, by less than atol, from the judge's."""
        self.method = options.method
        """The engine now running."""
        self.iterations = 0
        self.guess: Array | None = None
        """A point from which the last engine thinks that the next could go on."""
        self.best: tuple[Checked, str] | None = None
        self.proof: tuple[Proof, str] | None = None
        self.tested = False
        """Whether feasibility has had its full test."""
        self.noisy = False
        """Whether the best point is right but for what looks like noise in q."""
        self.cause = ""
        """Why the last engine gave up."""
        self.cut_short = False
        """Whether that was for want of iterations."""

    @property
    def solved(self) -> bool:
        return self.best is not None and self.best[0].passed

    @property
    def proven(self) -> bool:
        """Whether q itself has no solution."""
        return self.proof is not None and self.proof[0].conclusive

    @property
    def refuted(self) -> bool:
        """Whether no q within atol has a solution."""
        proof = self.proof[0] if self.proof else None
        return proof is not None and proof.conclusive and proof.margin > self.judge.atol

    @property
    def done(self) -> bool:
        if self.solved or self.wants_easing:
            return True
        if not (self.refuted and self.proof):
            return False
        if self.structure.n <= _TINY and not self.proof[0].final:
            return False
        # Where noise in q would explain the proof, the point that is right but for it is wanted.
        return self.noisy or self.proof[0].margin > self.options.tol * np.abs(self.q).max()

    @property
    def wants_easing(self) -> bool:
        """Whether q itself has no solution, though one within atol of it may have."""
        return self.proven and self.q is self.judge.problem.q and not (self.solved or self.refuted)

    @property
    def left(self) -> int:
        limit = self.options.max_iter
        return (INT_MAX if limit is None else limit) - self.iterations

    @property
    def going(self) -> bool:
        """Whether another engine should run."""
        return not self.done and self.left > 0

    @property
    def small(self) -> bool:
        return self.structure.n <= SMALL

    @property
    def by_name(self) -> bool:
        return self.options.method != "auto"

    def allow(self, usual: int) -> int:
        """Return an engine's share of the iterations. Picked by name, it gets all of max_iter."""
        if self.by_name and self.options.max_iter is not None:
            return self.left
        return min(usual, self.left)

    def start(self) -> Array:
        x = np.maximum(0.0 if self.x0 is None else self.x0, self.lower)
        return np.minimum(x, self.upper, out=x)

    def spend(self, iterations: int, residual: float | None = None) -> None:
        self.iterations += iterations
        self.report(residual)
        keep_time()

    def report(self, residual: float | None = None) -> None:
        if self.options.callback:
            known = self.best[0].residual if self.best else 1.0
            self.options.callback(
                Progress(self.method, self.iterations, known if residual is None else residual)
            )

    @contextmanager
    def part(
        self, problem: Problem, workshop: Workshop, x0: Array | None = None
    ) -> Iterator["Attempt"]:
        """Yield the attempt on a problem that is a step towards this one, and shares its budget."""
        before, callback = self.iterations, self.options.callback
        options = self.options._replace(
            max_iter=self.left,
            callback=callback and (lambda now: callback(now._replace(iterations=before + now[1]))),
        )
        part = Attempt(problem, options, x0, workshop)
        part.method = self.method
        try:
            yield part
        finally:
            self.iterations += part.iterations

    def give_up(self, cause: str, cut_short: bool = False) -> None:
        self.cause, self.cut_short = cause, cut_short

    def keep(self, checked: Checked) -> bool:
        """Remember the point if it is the best so far. Return whether it passed."""
        if self.best is None or _rank(checked) < _rank(self.best[0]):
            self.best = checked, self.method
        return checked.passed

    def best_point(self) -> Checked:
        """Return the best point, which may be one that an engine was stopped at, or the start."""
        if not self.solved:
            for x in (self.guess, self.start()):
                if x is not None:
                    self.keep(self.judge.measure(self.judge.inside(x)))
        assert self.best
        return self.best[0]

    def refute(self, u: Array, units: Array | float = 1.0) -> bool:
        """Try multipliers of the rows as a proof; see `Prover.prove`. Return whether they are."""
        old = self.proof[0] if self.proof else None
        proof = self._prover.prove(u, units)
        wider = proof and old and proof.conclusive and proof.margin > old.margin
        if proof and (wider or (not (old and old.final) and better_proof(old, proof) is proof)):
            self.proof = proof, self.method
        return proof is not None and proof.conclusive

    def refute_along(self, x: Array) -> None:
        """Where M is monotone, the steps on an infeasible problem run off along a certificate."""
        if not self.done:
            self.refute(ray(self.judge, x), self.structure.units[0])

    @cached_property
    def _prover(self) -> Prover:
        return Prover(self.judge)


def _rank(checked: Checked) -> tuple[bool, float]:
    return not checked.passed, checked.miss
