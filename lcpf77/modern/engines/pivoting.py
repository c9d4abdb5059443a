"""The engines that pivot: Lemke, Lemke and Howson, the test of feasibility, and the search."""

from collections.abc import Iterator

import numpy as np

from ...core.arrays import Array, Mask
from ...core.problem import DENSIFY_LIMIT, Problem, has_bounds
from ...linear.scaling import HUGE, Scaled, equilibrated, without_huge_bounds
from ...native import interruptible
from ..attempt import Attempt
from ..finish import finish
from .standard import StandardForm
from .tableau import BLOCKED, ENDED, LIMIT, NOISES, Tableau

_SPARE, _SHORT, _LONG = 1000, 4, 30
"""A path may take the first of these in pivots, and the second or the third times n as well."""

_SEARCH_PIVOTS, _WORK = 200_000, 2e9
"""Further paths, and the search, each get this many pivots or multiplications: a second or two."""

_PATHS, _DROPS = 12, 16
"""The most covering vectors to try, and the most labels for Lemke and Howson to drop."""

_FRESH_STARTS = 4
"""The most times that a tableau which rounding has spoilt is made again."""

_FAR = 1e4
"""In even units, a bound this far out would swamp q in a tableau."""

_WORN = 1e3
"""A tableau that is wrong by this many times its noise is worn out."""

_FINISH_COST = 50
"""What the search is charged, in pivots, for each point that fails the check."""


def short_path(attempt: Attempt) -> None:
    _follow(attempt, range(1), _SHORT, attempt.left)


def other_paths(attempt: Attempt) -> None:
    _follow(attempt, range(not attempt.cut_short, _PATHS), _LONG, _affordable(attempt))


def lemke(attempt: Attempt) -> None:
    _follow(attempt, range(2), _LONG, attempt.left)


def _affordable(attempt: Attempt) -> int:
    return int(min(_SEARCH_PIVOTS, _WORK / attempt.structure.n**2))


def _follow(attempt: Attempt, paths: range, length: int, most: int) -> None:
    """Follow Lemke's path for about `length` * n pivots, for each of some covering vectors."""
    if not attempt.going:
        return
    attempt.method, scaled = "lemke", _scaled(attempt)
    for form in _forms(attempt, scaled):
        end = attempt.iterations + most
        for path in paths:
            limit = min(attempt.allow(_SPARE + length * len(form.q)), end - attempt.iterations)
            if attempt.going and limit > 0:
                _lemke_path(attempt, scaled, form, path, limit)


def _scaled(attempt: Attempt) -> Scaled:
    problem = Problem(attempt.structure.dense, attempt.q, attempt.lower, attempt.upper)
    return interruptible(200 * problem.M.size, equilibrated, problem)


def _offer(attempt: Attempt, scaled: Scaled, x: Array) -> bool:
    """Offer a point of the scaled problem."""
    return finish(attempt, scaled.columns * x)


def _lemke_path(
    attempt: Attempt, scaled: Scaled, form: StandardForm, path: int, limit: int
) -> None:
    """Path 0 has the usual cover of ones, and path 1 covers just the negative part of q, which
    does not depend on units. Later ones vary these at random, and allow for more noise.

    A second bound is never covered. Then x stays in its box, and a finite box has no ray.
    """
    n, noise = len(form.q), NOISES[path // 2 % len(NOISES)]
    tableau = Tableau(form.M, form.q, noise)
    cover = np.maximum(-form.q, 0) if path % 2 else 1.0 * (np.arange(n) < len(form.rows))
    cover *= np.exp(np.random.default_rng(path).uniform(-2, 2, n)) if path > 1 else 1
    for _ in range(_FRESH_STARTS):
        tableau.table[:, -1] = cover
        end, z = tableau.follow(attempt, min(limit, attempt.left))
        cause = "had not ended" if end == LIMIT else "ended on a ray"
        attempt.give_up(f"Lemke's path {cause}", end == LIMIT)
        if _offer(attempt, scaled, form.point(z)) or end != ENDED:
            return
        # Rounding has built up along the path. Work out its last basis afresh, and go on.
        attempt.give_up("rounding errors spoiled Lemke's path")
        basic, tableau = tableau.basic(), Tableau(form.M, form.q, noise)
        if len(tableau.exchange(basic)) < len(basic):
            return
        cover = np.maximum(-tableau.table[:, 0], 0)


def is_game(attempt: Attempt) -> bool:
    structure = attempt.structure
    if structure.diagonal.any() or has_bounds(attempt.judge.problem) or (attempt.q >= 0).any():
        return False
    return structure.n <= DENSIFY_LIMIT and _first_player(structure.dense) is not None


def lemke_howson(attempt: Attempt) -> None:
    """Solve a bimatrix game: M = [[0, A], [B, 0]] in any order of its indices, with q < 0."""
    scaled = _scaled(attempt)
    M, q = scaled.problem.M, scaled.problem.q
    first = None if has_bounds(scaled.problem) or (q >= 0).any() else _first_player(M)
    if first is None:
        attempt.give_up("the problem is no bimatrix game, with M = [[0, A], [B, 0]] and q < 0")
        return
    attempt.method = "lemke-howson"
    # Adding a constant to a player's costs leaves the equilibria alone, and makes them positive.
    across = first[:, None] != first
    costs = M / -q[:, None]
    shift = 0.0 if costs[across].min() > 0 else np.abs(costs).max() - costs.min()
    costs[across] += shift
    for drop in range(1, min(len(q), _DROPS) + 1):
        end, z = Tableau(costs, -np.ones(len(q))).follow(
            attempt, attempt.allow(_SPARE + 10 * len(q) ** 2 // drop), drop
        )
        attempt.give_up("no equilibrium that was reached has positive costs", end == LIMIT)
        for player in (first, ~first):
            z[player] /= 1 - shift * z[player].sum()
        if _offer(attempt, scaled, z) or attempt.left <= 0:
            return


def _first_player(M: Array) -> Mask | None:
    """Split the indices in two, so that M is zero within each part."""
    if np.diag(M).any():
        return None
    linked, colour = (M != 0) | (M.T != 0), np.zeros(len(M), int)
    while not colour.all():
        front, sign = np.arange(len(M)) == np.argmin(colour != 0), 1
        while front.any():
            colour[front] = sign
            front, sign = linked[front].any(axis=0) & (colour == 0), -sign
    split = (colour < 0).any() and not (linked & (colour[:, None] == colour)).any()
    return colour > 0 if split else None


def refute(attempt: Attempt) -> None:
    """Look for a proof that no x makes y feasible."""
    scaled = _scaled(attempt)
    for form in _forms(attempt, scaled, eliminate=False):
        n = len(form.q)
        end, _, u, pivots = Tableau(form.M, form.q).feasible(
            np.zeros(2 * n + 1, np.int32), min(attempt.left, _SPARE + _LONG * n)
        )
        attempt.spend(pivots)
        if end == BLOCKED and attempt.refute(
            scaled.rows * form.multipliers(np.maximum(u, 0)), scaled.rows
        ):
            return


def search(attempt: Attempt) -> None:
    """Branch on x[i] = 0 or y[i] = 0, and prune where no feasible point is left."""
    attempt.method, scaled = "search", _scaled(attempt)
    end = attempt.iterations + attempt.allow(_affordable(attempt))
    for form in _forms(attempt, scaled):
        for noise in NOISES:
            for z in _complementary_points(attempt, form, noise, end):
                if _offer(attempt, scaled, form.point(z)):
                    return
                attempt.spend(min(_FINISH_COST, max(0, end - attempt.iterations)))
    if attempt.iterations >= end:
        advice = 'method="search" with a large max_iter goes further'
        attempt.give_up(f"the search reached its limit; {advice}", cut_short=True)
    else:
        attempt.give_up(
            "the search, which works in floating point, met no complementary point, and there is "
            "no certificate of infeasibility"
        )


def _complementary_points(
    attempt: Attempt, form: StandardForm, noise: float, end: int
) -> Iterator[Array]:
    n, tableau = len(form.q), None
    branches = [np.zeros(2 * n + 1, np.int32)]
    while branches and attempt.iterations < end:
        zero, fresh = branches.pop(), tableau is None
        tableau = tableau or Tableau(form.M, form.q, noise)
        outcome, x, y, pivots = tableau.feasible(zero, end - attempt.iterations)
        attempt.spend(max(pivots, 1))
        # Either answer can be tested against M itself. A tableau that fails is worn out.
        error = form.M @ x + form.q - y if outcome == ENDED else y @ form.M + x
        if not np.abs(error).max() <= _WORN * noise * (1 if outcome == ENDED else -(y @ form.q)):
            tableau = None
            if not fresh:
                branches.append(zero)
                continue
        if outcome != ENDED:
            continue
        gaps = np.where(zero[n + 1 :] | zero[n - 1 :: -1], -1, np.minimum(x, y))
        i = int(np.argmax(gaps))
        if gaps[i] <= _WORN * noise:
            yield x
        if gaps[i] > 0:
            for label in (i + 1, -i - 1) if x[i] > y[i] else (-i - 1, i + 1):
                branches.append(zero.copy())
                branches[-1][n + label] = 1


def _forms(attempt: Attempt, scaled: Scaled, eliminate: bool = True) -> Iterator[StandardForm]:
    """Yield standard forms: first without the far bounds, which would swamp q, then with them."""
    last = None
    for huge in (_FAR, HUGE, np.inf):
        problem = without_huge_bounds(scaled.problem, huge)
        count = np.isinf(problem.lower).sum() + np.isinf(problem.upper).sum()
        if count == last or attempt.done:
            continue
        last, form = count, StandardForm(problem, eliminate)
        if form.q.size:
            yield form
        elif eliminate:
            _offer(attempt, scaled, form.point(form.q))
