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
"""Splitting off the other blocks does not repay copying one with this fraction of the variables."""

_DONE, _LEFT, _LARGEST, _STAGE = range(4)
"""The slots of BLOCKS's state."""

_DISTANT = 1e12
"""Once equilibrated, a bound this many times q most likely stands for infinity."""

_FARTHEST = 1e6
"""In the same terms, the most distant bound is drawn in to here, where it still dwarfs q."""

_NEAREST = 1e3
"""No other is drawn in nearer than this."""

_RELAXED = 0.9
"""The fraction of the noise by which q is relaxed. The rest is left for rounding."""


def is_reducible(task: Task) -> bool:
    structure = task.structure
    if structure.tridiagonal or not structure.diagonal.any():
        return False  # those engines take every block at once
    if structure.is_dominant_or_z and not structure.traits.alone:
        return False  # sweeps care little for blocks, and take less time than finding them
    largest = np.diff(structure.blocks.starts).max()
    if largest <= _NEARLY_WHOLE * structure.n:
        return True
    # With friction, the interior point method leaves a contact that bears no load full of forces
    # that cancel. Pivots on its own block do not.
    return largest < structure.n and structure.diagonal.min() <= 0 and structure.symmetrizer is None


def by_blocks(task: Task, solve: Solve, tols: Array) -> Candidates:
    """Solve the irreducible blocks in turn.

    BLOCKS takes the small ones by the fast path, until it must pause or meets one that it cannot
    settle. That one gets the whole solver. The largest block's method is that of the result.
    """
    x = task.first_point()
    plan, order, starts = task.structure.blocks
    sizes = np.diff(starts)
    work = np.cumsum((sizes + 4.0) ** 3)
    largest_small = int(sizes[sizes <= SMALL].max(initial=1))
    data = *task.structure.rows, task.q, task.lower, task.upper, task.is_warm, tols, plan
    state = np.array([0, task.left, 0, 0], np.int32)
    method = None
    while state[_DONE] < len(sizes) and state[_LEFT] > 0:
        before = state.copy()
        first = int(state[_DONE])
        pause = max(first + 1, int(np.searchsorted(work, work[first] + QUOTA)))
        kernels.blocks(*data, pause, largest_small, state, x)
        if state[_LARGEST] > before[_LARGEST]:
            method = STAGES[state[_STAGE]]
        yield Step(int(before[_LEFT] - state[_LEFT]), None, x)
        k = int(state[_DONE])
        if k >= pause or state[_LEFT] <= 0:
            continue

        members = order[starts[k] : starts[k + 1]].astype(np.intp)
        tried = x[members] if len(members) <= SMALL else None
        block = _block(task, k, members, x)
        if not np.isfinite(block.q).all():
            return "a number overflowed"
        part = solve(block, tried)
        assert part.point
        x[members] = part.point.x
        if not part.solved:
            if part.certificate:
                u = np.zeros(len(x))
                u[members] = part.certificate.u
                yield Ray(u, method=part.certificate_method)
            return f"a block of order {len(members)} was not solved"
        state[_DONE] = k + 1
        if len(members) > state[_LARGEST]:
            state[_LARGEST] = len(members)
            method = part.point_method
    yield Point(x, method=method)
    return "the blocks' solutions fail the test together"


def _block(task: Task, k: int, members: Indices, x: Array) -> Task:
    """Return the problem of a block, with the variables of earlier ones as data."""
    M = task.structure.M
    x[members] = 0
    return task._replace(
        cache=task.cache.keep(lambda _: Cache(submatrix(M, members, members)), (k,)),
        q=task.q[members] + M[members] @ x,
        lower=task.lower[members],
        upper=task.upper[members],
        x0=None if task.x0 is None else task.x0[members],
    )


def distant_bounds(task: Task) -> tuple[Array, Array] | None:
    """If any bound is distant, return how far out each such one is, and the unit of that."""
    if task.structure.tridiagonal:
        return None  # its passes make no use of a bound until they reach it
    near = _FARTHEST * np.abs(task.q).max() / (task.structure.largest or 1.0)
    far = ((task.lower < -near) & (task.lower > -inf)) | ((task.upper > near) & (task.upper < inf))
    if not (np.count_nonzero(far) and task.q.any()):
        return None
    rows, columns = task.structure.scaling
    unit = columns * np.abs(rows * task.q).max()
    reach = np.array([-task.lower, task.upper]) / unit
    reach[~((reach > _DISTANT) & (reach < inf))] = 0
    return (reach, unit) if reach.any() else None


def with_nearer_bounds(
    task: Task, solve: Solve, judge: Judge, reach: Array, unit: Array
) -> Candidates:
    """Solve without the distant bounds, and failing that with them drawn in.

    Once bounds dwarf q, the active set no longer depends on how distant they are. So iterative
    refinement can then carry the solution out to them.
    """
    bounds = np.array([task.lower, task.upper])
    factor = reach.max() / _FARTHEST
    for distance in inf, np.maximum(reach / factor, _NEAREST):
        near = np.where(reach > 0, np.sign(bounds) * unit * distance, bounds)
        if (near[0] > near[1]).any():
            break
        part = solve(task._replace(lower=near[0], upper=near[1]))
        yield from _answers(part)
        if part.solved and part.point:
            x = part.point.x
            far = judge.inside(np.where(np.abs(x) > _NEAREST * unit, factor * x, x))
            found = refined(judge, judge.measure(np.select(x == near, bounds, far)))
            if found:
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
