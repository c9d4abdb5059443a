"""Block principal pivoting, which is semismooth Newton on min(x, Mx + q) = 0.

Each step fixes the active set at its bounds, solves for the free set, and moves every index with a
wrong sign to the other set. This is also the report's fixed point iteration, accelerated: once the
signs of z are known, z = D|z| + b is linear. A fading proximal term carries the steps over singular
matrices. If the wrong signs stop falling, Murty's least-index rule takes over, so the method is
finite on a P-matrix. NEWTON decides the steps, and this module does its linear algebra.

References: Júdice and Pires (1994); Hintermüller, Ito and Kunisch (2002).
"""

import numpy as np

from ...core.arrays import Array
from ...linear.dense import guess_active_set
from ...linear.factors import REGULARISATION, SINGULAR_PIVOT
from ...native import kernels
from .candidates import AT_LIMIT, Candidates, Point, Step, Task

_FACTOR, _PIVOT, _SOLVE, _ACTIVE, _FREE, _OFFER = range(1, 7)
"""NEWTON's requests."""

_EPS, _DUE, _LEAST_PIVOT, _ATOL, _WORST, _RESIDUAL, _ALLOWED = 0, 1, 2, 3, 4, 5, 7
_XTOL = 8
_STALLED, _WRONG, _STEPS = 2, 4, 5
"""The slots of its real and its integer state."""

_COLD, _WARM = 1e-2, 1e-4
"""The proximal term while the signs are far from settled; and if a warm start proves singular.
On a sparse M it would only slow the steps, so there it waits for a singular free block."""

_SINGLE = 1e-5
"""In single precision a step is wrong by a hundredth of this, over the least pivot. That will do
for a proximal step, while the wrong signs are a hundred times larger."""

_UNSTABLE, _UNSTABLE_SINGLE = 1e-7, 2e-2
"""A step with a larger backward error needs pivoted factors; and the same in single precision."""

_FLOOD = 0.6
"""If this share of a dense problem has wrong signs, only half of them are freed. That takes an
eighth of the work, and is usually the better guess."""

_PATIENCE = 3
"""After this many steps with no fewer wrong signs, the next engine does better on a sparse M.
On a dense one each of its steps costs ten of these."""

_LIMIT, _AUTO_LIMIT = 10_000, 100
"""The most steps by name, and in `auto`: about what the interior point method costs."""


def newton(task: Task) -> Candidates:
    structure, factors, n = task.structure, task.cache.factors, len(task.q)
    x, y, vectors = task.first_point(), np.zeros(n), np.zeros((3, n))
    size, weights, centre = vectors
    weights[:], warm = structure.weights, task.start is not None or not structure.is_dense
    if not structure.is_dense:  # with no proximal term, such a row can be matched to its slack
        rows, slacks = structure.slacks
        weights[rows[np.isinf(task.lower[slacks]) & np.isinf(task.upper[slacks])]] = 0
    elif not warm:
        warm = guess_active_set(structure, task.q, task.lower, task.upper, x)
    sides, state, reals = np.zeros((2, n), np.int32), np.zeros(7, np.int32), np.zeros(9)
    reals[[_EPS, _DUE, _ATOL]] = (
        _COLD * (not warm),
        _COLD if task.x0 is None else _WARM,
        task.atol / 2,
    )
    limit, request = task.limit(_LIMIT if task.alone else _AUTO_LIMIT), 0
    regular, before = not structure.is_dense, sides[0]
    patience = limit if task.alone or structure.is_dense else _PATIENCE
    floor, loads = 1e-16, np.abs(task.q) / structure.weights
    data, reason = (
        (task.lower, task.upper, x, y, vectors, sides, reals, state),
        "the steps broke down",
    )
    while (request := kernels.newton(*data, request)) <= _OFFER:
        if request == _FACTOR:
            if structure.is_dense and state[_WRONG] > _FLOOD * n:
                _hold_back(task, before, sides[0], x, np.abs(y) / np.sqrt(weights))
            before = sides[0].copy()
            reals[_XTOL] = floor * loads.max(initial=0.0, where=before == 0)
            if state[_STEPS] > limit or state[_STALLED] > patience:
                reason = AT_LIMIT if state[_STEPS] > limit else "the active set did not settle"
                break
            yield Step(
                1, min(max(reals[_WORST], reals[_RESIDUAL]), 1.0) if state[_STEPS] > 1 else None
            )
        if request in (_FACTOR, _PIVOT):
            coarse = state[_STEPS] == 1 or reals[_LEAST_PIVOT] * reals[_WORST] > _SINGLE
            single = structure.is_dense and reals[_EPS] > REGULARISATION and bool(coarse)
            wanted = sides[0] == 0, reals[_EPS] * weights, single
            made = request == _FACTOR and factors.factor(*wanted)
            if not (made or (factors.enable_pivoting() and factors.factor(*wanted))):
                break
            reals[_LEAST_PIVOT] = pivot = factors.least_pivot()
            if regular:
                regular = pivot > SINGULAR_PIVOT
                reals[_DUE] = reals[_EPS] if regular else _COLD
            reals[_ALLOWED] = (
                np.inf if factors.pivoted else _UNSTABLE_SINGLE if single else _UNSTABLE
            )
            y[:] = task.q
            if x.any():
                _evaluate(task, x, wanted[0], y, size)
        elif request == _SOLVE:
            y[:] = factors.solve(y)
        elif request == _OFFER:
            yield Point(x.copy(), provisional=True)
            floor = 0.0
        elif request == _ACTIVE or structure.is_dense:
            _evaluate(task, x, (sides[0] == 0) == (request == _FREE), y, size)
    yield Point(centre)
    return reason


def _hold_back(task: Task, before: Array, sides: Array, x: Array, violations: Array) -> None:
    """Leave on their bounds the half of the entering variables that have the smaller violations."""
    entering = np.flatnonzero((before != 0) & (sides == 0))
    held = entering[np.argsort(violations[entering])[: len(entering) // 2]]
    sides[held], x[held] = before[held], np.where(before < 0, task.lower, task.upper)[held]


def _evaluate(task: Task, x: Array, rows: np.ndarray, y: Array, size: Array) -> None:
    """Evaluate those rows of a dense matrix, or every row of a sparse one."""
    if not task.structure.is_dense:
        y[:], size[:] = kernels.eval(*task.structure.rows, task.q, x)
    elif rows.any():
        kernels.rowsum(task.structure.M, task.q, x, np.flatnonzero(rows) + 1, y, size)
