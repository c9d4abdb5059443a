"""Presolve: from a problem to easier problems, and from their answers to candidates for it.

Each step is given `solve`, the whole default solver, and knows nothing of the engines.
"""

from collections.abc import Callable
from math import inf

import numpy as np

from ..core.arrays import Array, Indices
from ..linear.cache import Cache
from ..linear.rows import submatrix
from ..native import QUOTA, kernels
from ..verdict.judge import Judge
from ..verdict.refinement import refined
from .best import Best
from .engines.candidates import Candidates, Point, Ray, Step, Task
from .fast import STAGES
from .route import SMALL

Solve = Callable[..., Best]
"""Takes a task, and perhaps a point that the fast path has reached on it."""

_NEARLY_WHOLE = 0.8
"""Splitting off the other blocks does not repay copying one with this share of the variables."""

_DONE, _LEFT, _LARGEST, _STAGE = range(4)
"""The slots of BLOCKS's state."""

_DISTANT = 1e12
"""Once equilibrated, a bound this many times q most likely stands for infinity."""

_FARTHEST, _NEAREST = 1e6, 1e3
"""In the same terms, where the most distant bound is drawn in to, and the nearest of the others."""

_RELAXED = 0.9
"""The share of the noise by which q is relaxed. The rest is left for rounding."""


def is_reducible(task: Task) -> bool:
    structure = task.structure
    if structure.tridiagonal or not structure.diagonal.any():
        return False  # those engines take every block at once
    if structure.is_dominant_or_z and not structure.traits.alone:
        return False  # sweeps care little for blocks, and take less time than finding them
    return bool(np.diff(structure.blocks.starts).max() <= _NEARLY_WHOLE * structure.n)


def by_blocks(task: Task, solve: Solve, tols: Array) -> Candidates:
    """Solve the irreducible blocks in turn: the small ones by the fast path, in one call."""
    x, (plan, order, starts), method = task.first_point(), task.structure.blocks, None
    sizes, state = np.diff(starts), np.array([0, task.left, 0, 0], np.int32)
    work, most = np.cumsum((sizes + 4.0) ** 3), int(sizes[sizes <= SMALL].max(initial=1))
    data = *task.structure.rows, task.q, task.lower, task.upper, task.x0 is not None, tols, plan
    while (k := int(state[_DONE])) < len(sizes) and state[_LEFT] > 0:
        until, before = max(k + 1, int(np.searchsorted(work, work[k] + QUOTA))), state.copy()
        kernels.blocks(*data, until, most, state, x)
        method = STAGES[state[_STAGE]] if state[_LARGEST] > before[_LARGEST] else method
        yield Step(int(before[_LEFT] - state[_LEFT]), None, x)
        if (k := int(state[_DONE])) < until and state[_LEFT] > 0:
            members = order[starts[k] : starts[k + 1]].astype(np.intp)
            tried, block = x[members], _block(task, k, members, x)
            if not np.isfinite(block.q).all():
                return "a number overflowed"
            part = solve(block, tried if len(members) <= SMALL else None)
            assert part.point
            x[members], state[_DONE] = part.point.x, k + 1
            if len(members) > state[_LARGEST]:
                state[_LARGEST], method = len(members), part.point_method
            if part.certificate and not part.solved:
                u = np.zeros(len(x))
                u[members] = part.certificate.u
                yield Ray(u, method=part.certificate_method)
            if not part.solved:
                return f"a block of order {len(members)} was not solved"
    yield Point(x, method=method)
    return "the blocks' solutions fail the test together"


def _block(task: Task, k: int, members: Indices, x: Array) -> Task:
    """Return the problem of a block, with the variables of earlier ones as data."""
    M, x[members] = task.structure.M, 0
    return task._replace(
        cache=task.cache.keep(lambda _: Cache(submatrix(M, members, members)), (k,)),
        q=task.q[members] + M[members] @ x, lower=task.lower[members], upper=task.upper[members],
        x0=None if task.x0 is None else task.x0[members],
    )  # fmt: skip


def distant_bounds(task: Task) -> tuple[Array, Array] | None:
    """If any bound is distant, return how far out each such one is, and the unit of that."""
    if task.structure.tridiagonal:
        return None  # its passes make no use of a bound until they reach it
    near = _FARTHEST * np.abs(task.q).max() / (task.structure.largest or 1.0)
    far = ((task.lower < -near) & (task.lower > -inf)) | ((task.upper > near) & (task.upper < inf))
    if not (np.count_nonzero(far) and task.q.any()):
        return None
    rows, columns = task.structure.scaling
    reach = np.array([-task.lower, task.upper]) / (unit := columns * np.abs(rows * task.q).max())
    reach[~((reach > _DISTANT) & (reach < inf))] = 0
    return (reach, unit) if reach.any() else None


def with_nearer_bounds(
    task: Task, solve: Solve, judge: Judge, reach: Array, unit: Array
) -> Candidates:
    """Solve without the distant bounds, and failing that with them drawn in.

    Once bounds dwarf q, the active set no longer depends on how distant they are. So iterative
    refinement can then carry the solution out to them.
    """
    bounds, factor = np.array([task.lower, task.upper]), reach.max() / _FARTHEST
    for distance in inf, np.maximum(reach / factor, _NEAREST):
        near = np.where(reach > 0, np.sign(bounds) * unit * distance, bounds)
        if (near[0] > near[1]).any():
            break
        yield from _answers(part := solve(task._replace(lower=near[0], upper=near[1])))
        if part.solved and part.point:
            x = part.point.x
            far = judge.inside(np.where(np.abs(x) > _NEAREST * unit, factor * x, x))
            if found := refined(judge, judge.measure(np.select(x == near, bounds, far))):
                yield Point(found.x, method=part.point_method)
    return "no solution was found with nearer bounds"


def with_relaxed_q(task: Task, solve: Solve, noise: float, u: Array) -> Candidates:
    """Move q, by less than the noise, in the way that weakens the certificate u."""
    way = np.isinf(task.upper) * 1.0 - np.isinf(task.lower)
    q = task.q + _RELAXED * noise * np.where(way != 0, way, np.sign(u))
    return _answers(solve(task._replace(q=q, atol=(1 - _RELAXED) * noise)))


def _answers(part: Best) -> Candidates:
    assert part.point
    yield Point(part.point.x, provisional=not part.solved, method=part.point_method)
    if part.certificate:
        yield Ray(part.certificate.u, method=part.certificate_method)
    return part.reason
