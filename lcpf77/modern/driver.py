"""The way into the default solver and its stages."""

import numpy as np

from ..core.problem import DENSIFY_LIMIT, Problem, densified
from ..core.result import Result
from . import dense
from .attempt import Attempt, Options
from .sparse import direct, interior, momentum, multigrid, refutation, sweeps
from .sparse.factors import envelope_cost
from .sparse.rows import sparse_scaled

PIVOTING_METHODS = ("lemke", "lemke-howson", "search")
METHODS = (
    "auto",
    "newton",
    *PIVOTING_METHODS,
    *sweeps.METHODS,
    "multigrid",
    "momentum",
    "interior",
)

_SMALL = 150
"""A sparse problem up to this order is quicker as a dense one."""


def solve(problem: Problem, options: Options) -> Result:
    method, n = options.method, len(problem.q)
    if method in PIVOTING_METHODS or (method == "auto" and n <= _SMALL):
        problem = densified(problem, method)
    attempt, is_dense = Attempt(problem, options), isinstance(problem.M, np.ndarray)
    with np.errstate(all="ignore"):
        if method in sweeps.METHODS:
            sweeps.by_name(attempt)
        elif method == "multigrid":
            multigrid.solve(attempt, attempt.start())
        elif method == "momentum":
            momentum.solve(attempt, attempt.start(), attempt.allow(50_000))
        elif method == "interior":
            interior.solve(attempt, sparse_scaled(problem))
        elif is_dense:
            (dense.auto if method == "auto" else dense.by_name)(attempt)
        elif method == "newton":
            direct.solve(attempt, attempt.start(), options.x0 is not None, attempt.allow(10_000))
        else:
            _sparse_auto(attempt)
        return attempt.result()


def _sparse_auto(attempt: Attempt) -> None:
    x, promising = sweeps.while_quick(attempt)
    if attempt.going and promising:
        x = multigrid.solve(attempt, x)
    if attempt.going and promising:
        # Sweep on for about as long as the factorisations would take.
        worth = envelope_cost(attempt.problem.M) / (20 * attempt.problem.M.size + 1)
        x = momentum.solve(attempt, x, attempt.allow(int(np.clip(worth, 300, 50_000))))
    guess = x if promising else None
    if attempt.going:
        x = direct.solve(attempt, x, False, attempt.allow(40))
    if not attempt.going:
        return
    scaled = sparse_scaled(attempt.problem)
    refutation.along_ray(attempt, scaled, x)
    if attempt.going:
        x = interior.solve(attempt, scaled, guess)
    if attempt.going:
        refutation.along_ray(attempt, scaled, x)
    if attempt.going:
        refutation.by_linear_program(attempt, scaled)
    if attempt.going and len(x) <= DENSIFY_LIMIT:
        attempt.problem = densified(attempt.problem, "auto")
        dense.auto(attempt)
