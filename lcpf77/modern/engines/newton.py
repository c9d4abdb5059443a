"""Block principal pivoting, which is semismooth Newton on min(x, Mx + q) = 0.

Each step fixes the active set A at its bounds, solves

    (M[F, F] + eps W) x[F] = eps W centre[F] - q[F] - M[F, A] x[A]

on the free set F, and moves every index with a wrong sign to the other set. This is also the
report's fixed point iteration, accelerated: once the signs of z are known, z = D|z| + b is linear.
The proximal term eps W fades, and carries the steps over singular matrices. If the wrong signs stop
falling, Murty's least-index rule takes over, so the method is finite on a P-matrix.

On an M-matrix a step frees only the variables next to the free set. Projected sweeps between the
steps carry that front much further, and free no variable that must be bound again.

NEWTON decides the steps, and this module does its linear algebra.

References: Júdice and Pires (1994); Hintermüller, Ito and Kunisch (2002).
"""

from collections.abc import Iterator

import numpy as np

from ...core.arrays import Mask
from ...linear.dense import guess_active_set
from ...linear.factors import REGULARISATION, SINGULAR_PIVOT
from ...linear.structure import FEW
from ...native import kernels
from .candidates import AT_LIMIT, Candidates, Point, Step, Task
from .projected import symmetric_sweeps

_START, _FACTOR, _PIVOT, _SOLVE, _ACTIVE, _FREE, _OFFER, _BROKEN = range(8)
"""NEWTON's requests."""

_EPS, _DUE, _LEAST_PIVOT, _ATOL, _WORST, _RESIDUAL, _LAST, _ALLOWED, _XTOL = range(9)
"""The slots of its real state."""

_CAREFUL, _FEWEST, _STALLED, _LAST_WRONG, _WRONG, _STEPS, _SOLVES = range(7)
"""Those of its integer state."""

_COLD = 1e-2
"""eps while the signs are far from settled. On a sparse M it would only slow the steps, so there it
waits for a singular free block."""

_WARM = 1e-4
"""eps if a warm start proves singular."""

_NOISE = 1e-16
"""An error in x below this fraction of the largest load is one rounding, and has no sign."""

_SINGLE = 1e-5
"""In single precision a step is wrong by a hundredth of this, over the least pivot. That will do
for a proximal step, while the wrong signs are a hundred times larger."""

_UNSTABLE = 1e-7
"""A step with a larger backward error needs pivoted factors."""

_UNSTABLE_SINGLE = 2e-2
"""The same, in single precision."""

_FLOOD = 0.6
"""If this fraction of a dense problem has wrong signs, only half of them are freed. That takes an
eighth of the work, and is usually the better guess."""

_PATIENCE = 3
"""After this many steps with no fewer wrong signs, the next engine does better on a sparse M.
On a dense one each of its steps costs ten of these."""

_SWEEPS = 3
"""The symmetric sweeps between two steps on a sparse M, which cost a fraction of a step."""

_LIMIT = 10_000
"""The most steps by name."""

_AUTO_LIMIT = 100
"""The most in `auto`: about what the interior point method costs."""

_TRIAL_LIMIT = 8
"""The most steps of a trial."""

_NEAR = 0.03
"""A start is near if no more than this fraction of its bounded variables have wrong signs."""

_FALL = 0.6
"""A trial goes on while each step cuts the wrong signs to this fraction, or to a few."""

_LAST_FEW = 3
"""So few wrong signs are worth one more step, however little they fell."""


def newton(task: Task) -> Candidates:
    structure = task.structure
    if structure.is_dense and not task.alone:
        task = task.without_poor_start()
    steps = _Steps(task, sweep_first=structure.is_dense and not (task.alone and task.is_warm))
    limit = task.limit(_LIMIT if task.alone else _AUTO_LIMIT)
    patience = limit if task.alone or structure.is_dense else _PATIENCE
    while True:
        yield from steps.offers()
        if steps.is_broken:
            reason = "the steps broke down"
            break
        if steps.count > limit:
            reason = AT_LIMIT
            break
        if steps.stalled > patience:
            reason = "the active set did not settle"
            break
        yield Step(1, steps.residual)
    yield Point(steps.centre)
    return reason


def trial(task: Task) -> Candidates:
    """Take a few steps from a start that is near, for as long as the wrong signs fall fast.

    On a dominant matrix or a Z-matrix any start will do, since the steps seldom go astray there.
    A trial that fails leaves no point, so that nothing is spent on polishing it.
    """
    structure = task.structure
    allowed = max(FEW, _NEAR * np.count_nonzero(task.bounded))
    has_factors = structure.is_dense and task.cache.has_factors
    if not (structure.is_dominant_or_z or has_factors) and _misplaced(task) > allowed:
        return "the start has too many wrong signs"
    # Pivoted sparse factors cost as much as a cold solve. Refinement usually does without them.
    steps = _Steps(task, may_pivot=structure.is_dense)
    while True:
        for point in steps.offers():
            yield point
            return "the point of the steps fails the test"
        if steps.is_broken:
            return "the steps broke down"
        if steps.count > task.limit(_TRIAL_LIMIT):
            return AT_LIMIT
        if steps.count > 1 and not structure.is_dominant_or_z:
            if steps.wrong > allowed or steps.stalled:
                return "the wrong signs did not fall fast"
            allowed = max(_LAST_FEW, _FALL * steps.wrong)
        yield Step(1, steps.residual)


def _misplaced(task: Task) -> int:
    """Count the variables that y would move on to a bound, or off one, from the start."""
    x = task.first_point()
    moved = task.jacobi_step(x)
    was_free = (x > task.lower) & (x < task.upper)
    return int(np.count_nonzero(was_free != ((moved > task.lower) & (moved < task.upper))))


class _Steps:
    """NEWTON's state, and the answers to its requests."""

    def __init__(self, task: Task, sweep_first: bool = False, may_pivot: bool = True) -> None:
        structure = task.structure
        n = structure.n
        self._task = task
        self._factors = task.cache.factors
        self._may_pivot = may_pivot
        self._x = task.first_point()
        self._y = np.zeros(n)
        self._vectors = np.zeros((3, n))
        self._size, self._weights, self.centre = self._vectors
        self._weights[:] = structure.weights
        self._sides = np.zeros((2, n), np.int32)
        self._last_sides = self._sides[0]
        self._state = np.zeros(7, np.int32)
        self._reals = np.zeros(9)
        self._request = _START
        self._noise = _NOISE * np.abs(task.q) / structure.weights
        self._is_regular = not structure.is_dense
        self._can_sweep = not structure.is_dense and structure.diagonal.min() > 0

        if not structure.is_dense:  # with no proximal term, such a row can be matched to its slack
            rows, slacks = structure.slacks
            self._weights[rows[np.isinf(task.lower[slacks]) & np.isinf(task.upper[slacks])]] = 0
        if sweep_first and not guess_active_set(structure, task.q, task.lower, task.upper, self._x):
            self._reals[_EPS] = _COLD
        self._reals[_DUE] = _WARM if task.is_warm else _COLD
        self._reals[_ATOL] = task.atol / 2

    @property
    def count(self) -> int:
        """The number of the step that is due."""
        return int(self._state[_STEPS])

    @property
    def wrong(self) -> int:
        """The wrong signs that the last step left."""
        return int(self._state[_WRONG])

    @property
    def stalled(self) -> int:
        """The steps since they were fewest."""
        return int(self._state[_STALLED])

    @property
    def residual(self) -> float | None:
        if self.count == 1:
            return None
        return min(max(self._reals[_WORST], self._reals[_RESIDUAL]), 1.0)

    @property
    def is_broken(self) -> bool:
        return self._request == _BROKEN

    def offers(self) -> Iterator[Point]:
        """Take the step that is due, and yield its point if that looks like a solution."""
        task = self._task
        data = task.lower, task.upper, self._x, self._y, self._vectors, self._sides, self._reals
        if self._request == _FACTOR:
            self._choose_free_set()
        while True:
            if self._request in (_FACTOR, _PIVOT) and not self._factor():
                self._request = _BROKEN
                return
            if self._request == _SOLVE:
                self._y[:] = self._factors.solve(self._y)
            elif self._request == _ACTIVE:
                self._evaluate(self._sides[0] != 0)
            elif self._request == _FREE and task.structure.is_dense:
                self._evaluate(self._sides[0] == 0)
            elif self._request == _OFFER:
                yield Point(self._x.copy(), provisional=True)
                self._noise[:] = 0  # it was refused, so the judge has a lower floor than we guessed
            self._request = kernels.newton(*data, self._state, self._request)
            if self._request in (_FACTOR, _BROKEN):
                return

    def _choose_free_set(self) -> None:
        structure = self._task.structure
        if structure.is_dense and self.wrong > _FLOOD * structure.n:
            self._hold_back()
        elif self._can_sweep and not (self._state[_CAREFUL] or self.stalled > 1):
            self._advance_front()
        self._last_sides = self._sides[0].copy()
        self._reals[_XTOL] = (self._noise * (self._last_sides == 0)).max()

    def _hold_back(self) -> None:
        """Leave on their bounds the half of the entering variables with the smaller violations."""
        task = self._task
        before = self._last_sides
        violations = np.abs(self._y) / np.sqrt(self._weights)
        entering = np.flatnonzero((before != 0) & (self._sides[0] == 0))
        held = entering[np.argsort(violations[entering])[: len(entering) // 2]]
        self._sides[0, held] = before[held]
        self._x[held] = np.where(before < 0, task.lower, task.upper)[held]

    def _advance_front(self) -> None:
        """Also free the variables that sweeps lift off their bounds, unless just put there."""
        task = self._task
        x = symmetric_sweeps(task, self.centre.copy(), _SWEEPS)
        lifted = (x > task.lower) & (x < task.upper) & (self._last_sides != 0)
        self._sides[0, lifted] = 0
        self._x[lifted] = 0

    def _factor(self) -> bool:
        """Factor the free block, and put the right side in y. Return False if it has no factors."""
        factors = self._factors
        reals = self._reals
        is_coarse = self.count == 1 or reals[_LEAST_PIVOT] * reals[_WORST] > _SINGLE
        single = bool(self._task.structure.is_dense and reals[_EPS] > REGULARISATION and is_coarse)
        free = self._sides[0] == 0
        wanted = free, reals[_EPS] * self._weights, single
        made = self._request == _FACTOR and factors.factor(*wanted)
        if not made and self._may_pivot:
            made = factors.enable_pivoting() and factors.factor(*wanted)
        if not made:
            return False

        reals[_LEAST_PIVOT] = factors.least_pivot()
        if self._is_regular:
            self._is_regular = reals[_LEAST_PIVOT] > SINGULAR_PIVOT
            reals[_DUE] = reals[_EPS] if self._is_regular else _COLD
        if factors.pivoted or not self._may_pivot:
            reals[_ALLOWED] = np.inf
        else:
            reals[_ALLOWED] = _UNSTABLE_SINGLE if single else _UNSTABLE
        self._y[:] = self._task.q
        if self._x.any():
            self._evaluate(free)
        return True

    def _evaluate(self, rows: Mask) -> None:
        """Evaluate those rows of a dense matrix, or every row of a sparse one."""
        structure = self._task.structure
        q = self._task.q
        if not structure.is_dense:
            self._y[:], self._size[:] = kernels.eval(*structure.rows, q, self._x)
        elif rows.any():
            kernels.rowsum(structure.M, q, self._x, np.flatnonzero(rows) + 1, self._y, self._size)
