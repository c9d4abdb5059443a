"""The fast path for a small problem: one call of DFAST, which is too short to need a pause."""

from ..core.arrays import Array
from ..core.problem import Problem
from ..core.result import CHECKED, Result, Status
from ..linear.structure import Structure
from ..native import kernels
from .budget import Budget

ILL_CONDITIONED = (
    f"{CHECKED} But M is singular, or nearly so, on the variables that are off their bounds, so "
    "the data may determine few digits of x. The result's error says how many."
)

STAGES = ("newton", "lemke", "newton", "lemke", "newton")
"""Its engines, by the number that DFAST gives them."""

MESSAGES = ("", CHECKED, CHECKED, ILL_CONDITIONED, ILL_CONDITIONED)
"""What a solution says, by the same number."""


def fast_path(problem: Problem, x0: Array | None, structure: Structure, budget: Budget) -> Result:
    """Return a backward stable solution, or a failure that holds only the last x."""
    x, y, residual, iterations, stage = kernels.dwarm(
        structure.dense, problem.q, problem.lower, problem.upper, x0 is not None,
        kernels.settol(budget.options.tol, budget.options.atol), budget.left,
        problem.q if x0 is None else x0,
    )  # fmt: skip
    budget.iterations += iterations
    budget.tell(STAGES[stage], residual if stage else None)
    status = Status.SOLVED if stage else Status.NOT_FOUND
    return Result(x, y, status, MESSAGES[stage], residual, STAGES[stage], iterations)
