"""All that passes between the loop and an engine.

An engine takes a Task. It yields a Step as it works, and a Point or a Ray whenever it has one. If
the loop lets it run to its end, it returns why it stopped.
"""

from collections.abc import Generator
from typing import Any, NamedTuple

import numpy as np

from ...core.arrays import Array, Mask
from ...core.problem import Problem
from ...linear.cache import Cache
from ...linear.structure import Structure
from ...native import kernels

AT_LIMIT = "it reached its limit of iterations"


class Task(NamedTuple):
    cache: Cache
    q: Array
    lower: Array
    upper: Array
    x0: Array | None
    """The caller's warm start."""
    target: float
    """The residual to aim at."""
    atol: float = 0.0
    omega: float | None = None
    alone: bool = False
    """True if the engine was picked by name, so that no other will take over."""
    exhaustive: bool = False
    """True if it is also to use all the iterations that are left."""
    left: int = 0
    start: Array | None = None
    """The best point so far, if any is better than a cold start."""

    @property
    def structure(self) -> Structure:
        return self.cache.structure

    @property
    def is_warm(self) -> bool:
        return self.x0 is not None

    @property
    def bounded(self) -> Mask:
        return np.isfinite(self.lower) | np.isfinite(self.upper)

    def problem(self, M: object) -> Problem:
        return Problem(M, self.q, self.lower, self.upper)

    def limit(self, usual: int) -> int:
        """Return the iterations that an engine may take, given its usual number."""
        return self.left if self.exhaustive else min(usual, self.left)

    def first_point(self) -> Array:
        x = np.maximum(0.0 if self.start is None else self.start, self.lower)
        return np.minimum(x, self.upper, out=x)

    def jacobi_step(self, x: Array) -> Array:
        """Return where a projected Jacobi step leads from x. It stays put only at a solution."""
        y, _ = kernels.eval(*self.structure.rows, self.q, x)
        return np.clip(x - y / self.structure.weights, self.lower, self.upper)

    def without_poor_start(self) -> "Task":
        """Forget a warm start that is further from being a solution than the cold start is."""
        if not self.is_warm:
            return self
        cold = self._replace(x0=None, start=None)
        points = self.first_point(), cold.first_point()
        near, far = (self.structure.weights @ (self.jacobi_step(x) - x) ** 2 for x in points)
        return self if near <= far else cold


class Step(NamedTuple):
    """Some iterations are done. An iterate is taken as it is, and may change afterwards."""

    iterations: int
    residual: float | None = None
    """The engine's own estimate."""
    x: Array | None = None
    is_near: bool = False
    """True if x is worth judging, whether or not the estimate has fallen."""


class Point(NamedTuple):
    """A point that may be a solution, once it has been polished."""

    x: Any
    """Doubles, or else exact fractions."""
    provisional: bool = False
    """True if the engine can do better, so that only a little polish is worth its time."""
    method: str | None = None
    """The engine that found it, if that is not the one that yields it."""


class Ray(NamedTuple):
    """Multipliers of the rows that may be a Farkas certificate."""

    u: Array
    scale: Array | float = 1.0
    """u / scale has elements of about one size."""
    method: str | None = None


Candidates = Generator[Step | Point | Ray, None, str]
