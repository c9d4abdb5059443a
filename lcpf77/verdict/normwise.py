"""What `solved` means when M is known only by its products, so that there is no |M|.

Reference: Rigal and Gaches (1967), for the normwise backward error.
"""

from functools import cached_property

import numpy as np

from ..core.arrays import Array
from .judge import ROUNDING, Judge, Measured, largest

_OVER_TOL = 100
"""A violation may be this many times tol relative to the load. That leaves room for the rounding
of a fine grid, since no factorisation can show such an x to be accurate."""


class NormwiseJudge(Judge):
    def measure(self, x: Array) -> Measured:
        p = self.problem
        y = p.M @ x + p.q
        size = p.M.norm * largest(x) + largest(p.q)
        violation = largest(np.maximum(y * (x > p.lower), -y * (x < p.upper)).clip(0))
        residual = max(violation - self.atol, 0.0) / (size or 1.0)
        violation += ROUNDING * size
        small = violation - self.atol <= _OVER_TOL * self.tol * self._net_load
        is_stable = residual <= self.stable and small
        return Measured(x, y, np.broadcast_to(size, x.shape), residual, violation, is_stable)

    def without_noise(self, x: Array, scale: float = 0.0) -> Measured:
        return self.measure(self.inside(x))

    @cached_property
    def _net_load(self) -> float:
        """q, or y at the point of the box that is nearest to 0 if that is larger."""
        p = self.problem
        return max(largest(p.q), largest(p.M @ self.origin + p.q) if self.origin.any() else 0.0)
