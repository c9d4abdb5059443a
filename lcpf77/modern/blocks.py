"""A reducible problem, solved one irreducible block after another."""

from collections.abc import Callable

import numpy as np

from ..core.arrays import Array, Indices
from ..core.problem import Problem
from ..linear.rows import submatrix
from ..native import QUOTA, kernels
from .attempt import Attempt, Workshop
from .engines.first import ONE_CALL, STAGES
from .finish import finish

_DONE, _LEFT, _LARGEST, _STAGE = range(4)
"""The slots of BLOCKS's state."""


def solve(attempt: Attempt, route: Callable[[Attempt], None]) -> bool:
    """Small blocks go to the first try, and the rest to `route`, as problems of their own.

    Return False if the whole problem is still worth a try: a block failed, and might not have
    with another solution of an earlier one.
    """
    structure, x = attempt.structure, attempt.start()
    plan, order, starts = structure.blocks
    sizes, settled = np.diff(starts), True
    work, most = np.cumsum((sizes + 4.0) ** 3), int(sizes[sizes <= ONE_CALL].max(initial=1))
    state, attempt.method = np.array([0, 0, 0, 2], np.int32), "newton"
    try:
        while settled and (k := int(state[_DONE])) < len(sizes) and attempt.going:
            until = max(k + 1, int(np.searchsorted(work, work[k] + QUOTA)))
            state[_LEFT], largest = attempt.left, state[_LARGEST]
            kernels.blocks(
                *structure.rows, attempt.q, attempt.lower, attempt.upper, attempt.x0 is not None,
                attempt.judge.tols, plan, until, most, state, x,
            )  # fmt: skip
            if state[_LARGEST] > largest:
                attempt.method = STAGES[state[_STAGE]]
            attempt.spend(attempt.left - int(state[_LEFT]))
            if (k := int(state[_DONE])) < until and attempt.left > 0:
                members = order[starts[k] : starts[k + 1]].astype(np.intp)
                method, settled = _solve_block(attempt, route, k, members, x)
                if method and len(members) > state[_LARGEST]:
                    state[_LARGEST], attempt.method = len(members), method
                state[_DONE] += 1
    except BaseException:
        attempt.guess = x
        raise
    return finish(attempt, x) or (settled and bool(attempt.cause))


def _solve_block(
    attempt: Attempt, route: Callable[[Attempt], None], k: int, members: Indices, x: Array
) -> tuple[str | None, bool]:
    """Put the block's answer in x. Return the engine that gave it, and whether it is final."""
    M, lower, upper = attempt.structure.M, attempt.lower[members], attempt.upper[members]
    workshop = attempt.workshop.keep(lambda _: Workshop(submatrix(M, members, members)), (k,))
    tried, rows = x[members], M[members]
    x[members] = 0
    problem = Problem(workshop.structure.given, attempt.q[members] + rows @ x, lower, upper)
    x0 = None if attempt.x0 is None else attempt.x0[members]
    if not np.isfinite(problem.q).all():
        attempt.give_up("a number overflowed")
        return None, False
    with attempt.part(problem, workshop, x0) as part:
        try:
            if len(members) > ONE_CALL or not finish(part, tried, brief=True):
                route(part)
        finally:
            x[members] = part.best_point().x
    if part.solved and part.best:
        return part.best[1], True
    attempt.give_up(part.cause or "a block has no solution", part.cut_short)
    if part.proof:
        u = np.zeros(len(x))
        u[members], attempt.method = part.proof[0].u, part.proof[1]
        attempt.refute(u)
    outside = np.ones(len(x))
    outside[members] = 0
    return None, part.noisy or not (abs(rows) @ outside).any()
