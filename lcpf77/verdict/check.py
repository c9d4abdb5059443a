"""The verdict on a point as it stands, for one that may not be polished."""

from typing import NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.problem import Problem
from .accuracy import is_accurate
from .judge import TOLERANCE, Judge, Measured

__all__ = ["TOLERANCE", "check", "passes"]


class Checked(NamedTuple):
    passed: bool
    residual: float


def check(problem: Problem, x: Array, tol: float, atol: float = 0.0) -> Checked:
    judge = Judge(problem, tol, atol)
    point = judge.measure(x)
    return Checked(passes(judge, point), point.residual)


def passes(judge: Judge, point: Measured) -> bool:
    """Say whether the judge accepts the point, if need be once its error or its floor is found."""
    if judge.accepts(point):
        return True
    if point.residual > judge.tol:
        return False
    with np.errstate(all="ignore"):
        return is_accurate(judge, point) or judge.accepts(judge.with_floor(point))
