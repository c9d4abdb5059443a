"""The first try on a small problem: one Fortran call, which is too short to need a pause."""

from ...core.arrays import INT_MAX, Array
from ...core.problem import Problem
from ...core.result import CHECKED, Result, Status
from ...linear.structure import Structure
from ...native import kernels
from ..attempt import SMALL, Attempt, Options, Progress
from ..finish import finish

ONE_CALL = SMALL
"""The largest order that it takes."""

STAGES = ("newton", "lemke", "newton")
"""The engines of the first try, by the number that DFIRST gives them."""


def tried(problem: Problem, options: Options, x0: Array | None, structure: Structure) -> Result:
    """Return a solution that has passed the check, or a failure that holds only the last x."""
    x, y, residual, iterations, stage = kernels.dwarm(
        structure.dense, problem.q, problem.lower, problem.upper, x0 is not None,
        kernels.settol(options.tol, options.atol),
        INT_MAX if options.max_iter is None else options.max_iter, problem.q if x0 is None else x0,
    )  # fmt: skip
    if options.callback:
        options.callback(Progress(STAGES[stage], iterations, residual if stage else 1.0))
    status = Status.SOLVED if stage else Status.NOT_FOUND
    return Result(x, y, status, CHECKED, residual, STAGES[stage], iterations)


def follow_up(attempt: Attempt, failure: Result) -> None:
    """The last x may need only refinement, or a check that has room for a correction."""
    attempt.method, attempt.iterations = failure.method, failure.iterations
    finish(attempt, failure.x, brief=True)
