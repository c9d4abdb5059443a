"""Lemke's method on a polytope, started as in the tracing procedure for games.

The problem is y = Cx + Gv + q with x >= 0, where v is free and its rows are equations Ex = b. In a
game x holds the probabilities, C the costs and v the values. Take a prior p, and follow the
solution for the costs

    C (x + t p) + (1 + t) q

as t falls from infinity to 0. It starts at the vertex that is the best response to p, which a
linear program gives. The equations hold all along, so on a bounded polytope the path cannot end on
a ray. A constant added to a player's payoffs changes only v, and so not the path.

The lengths of the paths vary widely. So a long one is given up, for another prior and more pivots.

References: van den Elzen and Talman (1991); von Stengel, van den Elzen and Talman (2002).
"""

from collections.abc import Generator
from itertools import count

import numpy as np

from ...core.arrays import Array, Indices, Mask
from ...linear.rows import submatrix
from ...linear.scaling import equilibrated
from .candidates import AT_LIMIT, Candidates, Point, Step, Task
from .tableau import ENDED, LIMIT, NOISES, Tableau

_FIRST_LENGTH = 20
"""The first path may take this many pivots for each variable, which is enough for most games."""

_GROWTH = 1.3
"""Each further path may be longer by this factor."""

_WORK = 1e11
"""The multiplications to spend in all, which take some tens of seconds."""

_FAILURES = 6
"""After so many paths that end on a ray or on a refused point, more would do no better."""

_DEPENDENT = 1e-9
"""An equilibrated equation that elimination leaves this small follows from the others."""

_TIE = 1e-6
"""Every reduced cost is at least this fraction of the largest, so that the start is unique."""


def equations(task: Task) -> Mask | None:
    """Mark the free variables, if their rows hold none of them and the others have lower bounds."""
    free = np.isinf(task.lower)
    if not free.any() or free.all() or np.isfinite(task.upper[free]).any():
        return None
    listed = np.flatnonzero(free)
    return None if abs(submatrix(task.structure.M, listed, listed)).sum() else free


def tracing(task: Task) -> Candidates:
    """Upper bounds are left out. In a game they follow from the equations."""
    is_value = equations(task)
    assert is_value is not None
    scaled = equilibrated(task.problem(task.structure.dense))
    M = scaled.problem.M
    origin = np.where(is_value, 0.0, scaled.problem.lower)
    q = M @ origin + scaled.problem.q
    actions = np.flatnonzero(~is_value)
    values, basis = _independent(M, np.flatnonzero(is_value), actions)
    program = M * (is_value | is_value[:, None])
    # The prior is even in the caller's units, where probabilities are alike.
    E = M[np.ix_(values, actions)] / scaled.columns[actions]
    even = np.linalg.lstsq(E, -q[values], rcond=None)[0].clip(0) / scaled.columns[actions]

    n = len(q)
    left = task.limit(int(_WORK / (n + 100) ** 2))
    failures = 0
    for path in count():
        prior = even * (np.random.default_rng(path).uniform(0, 2, len(even)) if path else 1)
        costs = np.where(is_value, 0.0, M[:, actions] @ prior + q)
        limit = min(left, int(_FIRST_LENGTH * n * _GROWTH**path))
        try:
            start = _Vertex(program, np.where(is_value, q, costs), values, actions, basis)
            best_response = yield from start.optimum(limit)
            if best_response is None:
                return "the equations leave no vertex that is a best response"
            vertex = _Vertex(M, q, values, actions, best_response)
        except np.linalg.LinAlgError:
            return "the free variables are not the multipliers of the equations"
        end, z, taken = yield from vertex.follow(costs, NOISES[failures % len(NOISES)], limit)
        if end == ENDED:
            yield Point(scaled.columns * (origin + vertex.point(z)))
        left -= start.pivots + taken
        failures += end != LIMIT
        if left <= 0:
            return AT_LIMIT
        if failures == _FAILURES:
            break
    return "no path from a vertex ended at a solution"


def _independent(M: Array, rows: Indices, columns: Indices) -> tuple[Indices, Indices]:
    """Return the independent equations among those rows, and a basis among those columns."""
    E = M[np.ix_(rows, columns)]
    kept = []
    basis = []
    for i, row in enumerate(E):
        j = np.argmax(np.abs(row))
        if abs(row[j]) > _DEPENDENT:
            kept.append(i)
            basis.append(j)
            E[i + 1 :] -= np.outer(E[i + 1 :, j] / row[j], row)
    return rows[kept], columns[basis]


class _Vertex:
    """The problem after a principal pivot on the free variables and on a basis of the equations.

    Its variables are y on the basis, and then x off it. No free variable is left.
    """

    def __init__(
        self, M: Array, q: Array, values: Indices, actions: Indices, basis: Indices
    ) -> None:
        self._basis = basis
        self._others = np.setdiff1d(actions, basis)
        self._pivoted = np.concatenate([basis, values])
        self._q = q
        self._coupling = M[np.ix_(self._others, self._pivoted)]
        self._inverse = np.linalg.inv(M[np.ix_(self._pivoted, self._pivoted)])
        across = M[np.ix_(self._pivoted, self._others)]
        self._slopes = np.hstack([self._inverse[:, : len(basis)], -self._inverse @ across])
        below = self._coupling @ self._slopes
        below[:, len(basis) :] += M[np.ix_(self._others, self._others)]
        self._M = np.vstack([self._slopes[: len(basis)], below])
        self.pivots = 0

    def optimum(self, limit: int) -> Generator[Step, None, Indices | None]:
        """Solve a linear program, and return its optimal basis."""
        tableau = Tableau(self._M, self._reduced(self._q))
        end, _, self.pivots = yield from tableau.follow(limit)
        changed = np.concatenate([self._basis, self._others])[tableau.basic()]
        return np.setxor1d(self._basis, changed) if end == ENDED else None

    def follow(
        self, costs: Array, noise: float, limit: int
    ) -> Generator[Step, None, tuple[int, Array, int]]:
        """Run Lemke's method, with the reduced costs as the covering vector."""
        k = len(self._basis)
        q = self._reduced(self._q)
        q[:k] = q[:k].clip(0)  # the vertex is feasible but for rounding
        cover = self._reduced(costs)
        cover = cover.clip(_TIE * cover.max() if cover.max() > 0 else 1.0)
        cover[:k] = 0
        tableau = Tableau(self._M, q, noise)
        tableau.table[:, -1] = cover
        return tableau.follow(limit)

    def point(self, z: Array) -> Array:
        x = np.zeros(len(self._q))
        x[self._others] = z[len(self._basis) :]
        x[self._pivoted] = self._slopes @ z - self._inverse @ self._q[self._pivoted]
        # Where y is positive, x is 0 and not the rounding of a difference.
        x[self._basis[z[: len(self._basis)] > 0]] = 0
        return x

    def _reduced(self, q: Array) -> Array:
        pivoted = -self._inverse @ q[self._pivoted]
        others = q[self._others] + self._coupling @ pivoted
        return np.concatenate([pivoted[: len(self._basis)], others])
