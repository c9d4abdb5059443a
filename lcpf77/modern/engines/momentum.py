"""Symmetric projected sweeps with Nesterov's momentum, restarted when it points uphill.

With S a forward and a backward sweep, step k after a restart is

    x[k + 1] = S(x[k] + beta[k] (x[k] - x[k - 1])),    where beta[k] rises from 0 towards 1.

Unlike conjugate gradients, they keep what they have learnt when the active set changes. They need
no coarse level and no factorisation, which suits singular matrices on tangled graphs.

References: Nesterov (1983); O'Donoghue and Candès (2015).
"""

from math import inf

import numpy as np

from ...native import kernels
from .candidates import AT_LIMIT, Candidates, Point, Step, Task
from .projected import AT_REST, NEEDS_DIAGONAL, RESTED, compact_bounds, least_size, sweep_steps

_ROUND = 20
"""The steps between two choices of the variables to visit."""

_LIMIT = 50_000
"""The most steps, which serve a condition number of about 1e7."""

_FINISH = 5000
"""The most from a point that another engine has brought near."""

_BRISK = 5
"""A hundredfold fall of the squared step in this many rounds is quicker than factors would be."""

_STEP_COST = 2
"""What a step spends on each element of M, in the operations of each of ten factorisations."""

_PRESSED = 1e-2
"""A y of this fraction of its row's terms presses so hard on a bound that x should stay there."""

_DIVERGED = 1e8
"""The steps have diverged if their square grows this much from its least."""


def finishing_momentum(task: Task) -> Candidates:
    return momentum(task._replace(alone=True, left=task.limit(_FINISH)))


def momentum(task: Task) -> Candidates:
    step = sweep_steps(task)
    if step is None:
        return NEEDS_DIAGONAL
    rows = task.structure.compressed
    lower = task.lower
    upper = task.upper
    n = len(task.q)
    data = *rows, task.q, *compact_bounds(lower, upper), step, 1.0, least_size(task, step), 0
    visited = np.arange(n, dtype=np.int32)
    x, z, new = np.tile(task.first_point(), (3, 1))
    since = 0
    least = inf
    moves = []
    reason = AT_LIMIT
    for count in range(1, task.limit(_LIMIT) + 1):
        for order in visited, visited[::-1].copy():
            _, residual, move = kernels.psor(*data, len(order), order, True, new)
        since = kernels.moment(step, new, x, z, since)
        least = min(least, abs(move) if move and count > 1 else inf)
        if not abs(move) <= _DIVERGED * least:
            return "the sweeps diverged"
        yield Step(1, residual, x)
        if count % _ROUND:
            continue
        moves.append(least)
        if not task.alone and len(moves) > _BRISK and least > moves[-1 - _BRISK] / 100:
            factors = task.structure.elimination.analysis(lower < upper).operations
            if count * _STEP_COST * len(rows.values) > factors:
                return "factors had become the cheaper way"
        y, size = kernels.eval(*rows, task.q, x)
        pressed = np.where(y > 0, x == lower, x == upper) & (np.abs(y) > _PRESSED * size)
        before = visited
        visited = np.flatnonzero(~pressed | (z != x)).astype(np.int32)
        if not visited.size or (residual <= AT_REST and np.array_equal(before, visited)):
            reason = RESTED
            break
    yield Point(x)
    return reason
