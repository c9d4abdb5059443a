"""Complementary pivoting on a dense tableau of the equilibrated problem.

Lemke's method takes a covering vector d >= 0, and follows the solutions of

    y = Mx + q + t d,    x >= 0,    y >= 0,    x'y = 0

from a large t, where x = 0, to t = 0. Each pivot brings in the complement of the variable that has
just left. It gets there on a P-matrix, on a feasible semidefinite problem and in a finite box.

Lemke and Howson's start serves bimatrix games. Phase one of the simplex method tests feasibility.
Branching on x[i] = 0 or y[i] = 0 reaches the solutions that no path does.

References: Lemke and Howson (1964); Lemke (1965); Cottle, Pang and Stone (1992), chapter 4.
"""

from collections.abc import Generator

import numpy as np

from ...core.arrays import Array, Mask
from ...core.problem import DENSIFY_LIMIT, has_bounds
from ...linear.scaling import Scaled, equilibrated
from .candidates import AT_LIMIT, Candidates, Point, Ray, Step, Task
from .standard import StandardForm
from .tableau import BLOCKED, ENDED, LIMIT, NOISES, Tableau

_SPARE = 1000
"""The pivots that any path may take, however small the problem."""

_SHORT = 4
"""A short path may also take this many times n. Most that succeed take fewer."""

_LONG = 30
"""The same for a long path."""

_SEARCH_PIVOTS = 200_000
"""Further paths, and the search, each get this many pivots: a second or two."""

_WORK = 2e9
"""On a large tableau they get this many multiplications, which take as long."""

_PATHS = 12
"""The most covering vectors to try: four for each guess at the noise."""

_DROPS = 16
"""The most labels for Lemke and Howson to drop. Each starts another path."""

_REFACTORISATIONS = 4
"""The most times that a tableau which rounding has spoilt is made again."""

_COMPLEMENTARY = 1e3
"""A point is offered once one of each pair is within this many times the tableau's noise of 0."""

_SPOILT = "rounding errors spoiled the tableau"

_POINT_COST = 50
"""What the search is charged, in pivots, for each point that fails the test."""


def short_path(task: Task) -> Candidates:
    return _lemke(task, 1, _SHORT, task.left)


def lemke(task: Task) -> Candidates:
    if task.alone:
        return _lemke(task, 2, _LONG, task.left)
    return _lemke(task, _PATHS, _LONG, _affordable(task))


def _affordable(task: Task) -> int:
    return task.limit(int(min(_SEARCH_PIVOTS, _WORK / task.structure.n**2)))


def _standard(task: Task) -> Generator[Step | Point, None, tuple[Scaled, StandardForm] | None]:
    scaled = equilibrated(task.problem(task.structure.dense))
    form = StandardForm(scaled.problem)
    yield from form.eliminate()
    if not form.q.size:  # the equations have settled everything
        yield Point(scaled.columns * form.point(form.q))
        return None
    return scaled, form


def _lemke(task: Task, paths: int, length: int, left: int) -> Candidates:
    """Path 0 has the usual cover of ones, and path 1 covers just the negative part of q, which
    does not depend on the scaling. Later ones vary these at random, and allow for more noise.

    A second bound is never covered. Then x stays in its box, and a finite box has no ray.
    """
    posed = yield from _standard(task)
    if not posed:
        return _SPOILT
    scaled, form = posed
    n = len(form.q)
    end = ENDED
    for path in range(paths):
        noise = NOISES[path // 2 % len(NOISES)]
        limit = task.limit(_SPARE + length * n)
        tableau = Tableau(form.M, form.q, noise)
        cover = np.maximum(-form.q, 0) if path % 2 else 1.0 * (np.arange(n) < len(form.rows))
        cover *= np.exp(np.random.default_rng(path).uniform(-2, 2, n)) if path > 1 else 1
        for _ in range(_REFACTORISATIONS):
            tableau.table[:, -1] = cover
            end, z, taken = yield from tableau.follow(min(limit, left))
            yield Point(scaled.columns * form.point(z))
            left = left - taken
            if left <= 0:
                return AT_LIMIT
            if end != ENDED:
                break
            # Rounding has built up along the path. Work out its last basis afresh, and go on.
            basic = tableau.basic()
            tableau = Tableau(form.M, form.q, noise)
            if len((yield from tableau.exchange(basic))) < len(basic):
                break
            cover = np.maximum(-tableau.table[:, 0], 0)
    return {LIMIT: AT_LIMIT, ENDED: _SPOILT}.get(end, "Lemke's path ended on a ray")


def first_player(task: Task) -> Mask | None:
    """If the problem is a bimatrix game, split the indices so that M is zero in each part."""
    if task.structure.diagonal.any() or has_bounds(task.problem(None)) or (task.q >= 0).any():
        return None
    if task.structure.n > DENSIFY_LIMIT and not task.structure.is_dense:
        return None
    M = task.structure.dense
    linked = (M != 0) | (M.T != 0)
    colour = np.zeros(len(M), int)
    while not colour.all():
        front = np.arange(len(M)) == np.argmin(colour != 0)
        sign = 1
        while front.any():
            colour[front] = sign
            front = linked[front].any(axis=0) & (colour == 0)
            sign = -sign
    split = (colour < 0).any() and not (linked & (colour[:, None] == colour)).any()
    return colour > 0 if split else None


def lemke_howson(task: Task) -> Candidates:
    first = first_player(task)
    if first is None:
        return "the problem is no bimatrix game, with M = [[0, A], [B, 0]] and q < 0"
    scaled = equilibrated(task.problem(task.structure.dense))
    n = len(first)
    left = task.left
    # Adding a constant to a player's costs leaves the equilibria alone, and makes them positive.
    across = first[:, None] != first
    costs = scaled.problem.M / -scaled.problem.q[:, None]
    shift = 0.0 if costs[across].min() > 0 else np.abs(costs).max() - costs.min()
    costs[across] += shift
    for drop in range(1, min(n, _DROPS) + 1):
        limit = min(task.limit(_SPARE + 10 * n**2 // drop), left)
        end, z, taken = yield from Tableau(costs, -np.ones(n)).follow(limit, drop)
        for player in (first, ~first):
            z[player] /= 1 - shift * z[player].sum()
        yield Point(scaled.columns * z)
        left = left - taken
        if left <= 0:
            break
    return AT_LIMIT if end == LIMIT else "no equilibrium that was reached has positive costs"


def phase_one(task: Task) -> Candidates:
    scaled = equilibrated(task.problem(task.structure.dense))
    form = StandardForm(scaled.problem)
    n = len(form.q)
    if n:
        limit = min(task.left, _SPARE + _LONG * n)
        anywhere = np.zeros(2 * n + 1, np.int32)
        end, _, u, _ = yield from Tableau(form.M, form.q).feasible(anywhere, limit)
        if end == BLOCKED:
            yield Ray(scaled.rows * form.multipliers(np.maximum(u, 0)), scaled.rows)
    return "no certificate was found"


def search(task: Task) -> Candidates:
    """Branch on x[i] = 0 or y[i] = 0, and prune where no feasible point is left."""
    posed = yield from _standard(task)
    if not posed:
        return _SPOILT
    scaled, form = posed
    n = len(form.q)
    left = _affordable(task)
    for noise in NOISES:
        branches = [np.zeros(2 * n + 1, np.int32)]
        tableau = Tableau(form.M, form.q, noise)
        while branches and left > 0:
            zero = branches.pop()
            end, x, y, pivots = yield from tableau.feasible(zero, left)
            left -= max(pivots, 1)
            if end == ENDED:
                gaps = np.where(zero[n + 1 :] | zero[n - 1 :: -1], -1, np.minimum(x, y))
                if gaps.max() <= _COMPLEMENTARY * noise:
                    yield Point(scaled.columns * form.point(x))
                    left -= _POINT_COST
                branches += _branches(zero, gaps, x > y)
    if left <= 0:
        return AT_LIMIT
    return "the search, which works in floating point, met no complementary point"


def _branches(zero: np.ndarray, gaps: Array, x_is_larger: Mask) -> list[np.ndarray]:
    """Split on the pair that is farthest from complementary. The likelier branch comes last."""
    n = len(gaps)
    i = int(np.argmax(gaps))
    labels = (i + 1, -i - 1) if x_is_larger[i] else (-i - 1, i + 1)
    return [zero | (np.arange(-n, n + 1) == label) for label in labels if gaps[i] > 0]
