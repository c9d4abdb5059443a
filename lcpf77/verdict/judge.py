"""The quick test of a point, in working precision. Its rules are in fortran/check."""

from typing import NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.problem import Problem
from ..linear.structure import Structure
from ..native import kernels

TOLERANCE = 1e-9

ROUNDING = float(kernels.settol(0.0, 0.0)[2])
"""The error of y, relative to |M||x| + |q|."""

PASSED, REFUSED, HIDES_Q, UNEVEN = range(4)
"""The outcomes of VERDCT. The last two leave the question open."""


class Checked(NamedTuple):
    x: Array
    y: Array
    size: Array
    """|M||x| + |q|, against which y is measured."""
    residual: float
    miss: float
    """The most by which an element of q would have to change, for x to be a solution."""
    outcome: int

    @property
    def passed(self) -> bool:
        return self.outcome == PASSED


class Judge:
    """A problem, and the tolerances to which it is to be solved."""

    def __init__(
        self, problem: Problem, tol: float, atol: float = 0.0, structure: Structure | None = None
    ) -> None:
        self.structure = structure or Structure(problem.M)
        self.problem, self.tol, self.atol = problem, tol, atol
        self.tols: Array = kernels.settol(tol, atol)

    def measure(self, x: Array) -> Checked:
        return self.weigh(x, *kernels.eval(*self.structure.rows, self.problem.q, x))

    def weigh(self, x: Array, y: Array, size: Array) -> Checked:
        """Measure a point whose y and sizes are already known."""
        p = self.problem
        found, outcome = kernels.verdct(
            *self.structure.rows, p.q, p.lower, p.upper, x, y, size, self.tols
        )
        residual, miss, *_ = found.tolist()
        return Checked(x, y, size, residual, miss, outcome)

    def misses(self, checked: Checked, atol: float | None = None) -> Array:
        """Return by how much each y has, or for rounding may have, the wrong sign, beyond atol."""
        x, y, p = checked.x, checked.y, self.problem
        wrong = np.maximum(np.where(x > p.lower, y, -np.inf), np.where(x < p.upper, -y, -np.inf))
        wrong += ROUNDING * checked.size - (self.atol if atol is None else atol)
        return np.maximum(wrong, 0.0)

    def inside(self, x: Array) -> Array:
        """Return x moved into its bounds, with 0 for whatever is not finite."""
        return np.clip(np.where(np.isfinite(x), x, 0.0), self.problem.lower, self.problem.upper)
