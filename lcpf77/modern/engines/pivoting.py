"""The stages that pivot: Lemke, Lemke and Howson, the test of feasibility, and the search."""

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

SEARCH_PIVOTS = 200_000
"""The search's own limit. It is lower past n = 100, so that a failure takes a few seconds."""


def solve(attempt: Attempt) -> None:
    """An infeasible problem can have a long path, so feasibility is tested after a short one."""
    if attempt.structure.n > DENSIFY_LIMIT and not attempt.structure.is_dense:
        return
    scaled = _scaled(attempt)
    lemke(attempt, scaled, range(1), length=7)
    paths = range(not attempt.cut_short, 4 + min(8, 2000 // attempt.structure.n))
    if attempt.going and not attempt.tested:
        attempt.tested, attempt.method = True, "search"  # it is its first node
        refute(attempt, scaled)
    if attempt.going:
        lemke(attempt, scaled, paths)
    if attempt.going:
        search(attempt, scaled)


def _scaled(attempt: Attempt) -> Scaled:
    problem = Problem(attempt.structure.dense, attempt.q, attempt.lower, attempt.upper)
    return interruptible(200 * problem.M.size, equilibrated, problem)


def is_game(attempt: Attempt) -> bool:
    structure = attempt.structure
    if structure.diagonal.any() or has_bounds(attempt.judge.problem) or (attempt.q >= 0).any():
        return False
    return structure.n <= DENSIFY_LIMIT and _first_player(structure.dense) is not None


def is_indefinite(attempt: Attempt) -> bool:
    structure = attempt.structure
    if (structure.diagonal > 0).all() or structure.n > DENSIFY_LIMIT:
        return False
    if (structure.diagonal < 0).any():
        return True
    zero = np.flatnonzero(structure.diagonal == 0)[-1:]
    M = structure.M
    row, column = (v if structure.is_dense else v.toarray() for v in (M[zero], M[:, zero].T))
    return bool((np.sign(row) + np.sign(column)).any())


def lemke(
    attempt: Attempt, scaled: Scaled | None = None, paths: range = range(2), length: int = 30
) -> None:
    """Follow Lemke's path for about `length` * n pivots, for each of some covering vectors."""
    attempt.method, scaled = "lemke", scaled or _scaled(attempt)
    for form in _forms(attempt, scaled):
        for path in paths:
            if attempt.going:
                _lemke_path(attempt, scaled, form, path, length)


def _lemke_path(
    attempt: Attempt, scaled: Scaled, form: StandardForm, path: int, length: int
) -> None:
    """Path 0 has the usual cover of ones, and path 1 covers just the negative part of q, which
    does not depend on units. Later ones vary these at random, and allow for more noise.
    """
    n, noise = len(form.q), NOISES[path // 2 % len(NOISES)]
    tableau = Tableau(form.M, form.q, noise)
    cover = np.maximum(-form.q, 0) if path % 2 else np.ones(n)
    cover *= np.exp(np.random.default_rng(path).uniform(-2, 2, n)) if path > 1 else 1
    for _ in range(4):
        tableau.table[:, -1] = cover
        end, z = tableau.follow(attempt, attempt.allow(1000 + length * n))
        attempt.give_up("Lemke's path ended on a ray", end == LIMIT)
        if finish(attempt, scaled.columns * form.point(z)) or end != ENDED:
            return
        # Rounding has built up along the path. Work out its last basis afresh, and go on.
        attempt.give_up("rounding errors spoiled Lemke's path")
        basic, tableau = tableau.basic(), Tableau(form.M, form.q, noise)
        if len(tableau.exchange(basic)) < len(basic):
            return
        cover = np.maximum(-tableau.table[:, 0], 0)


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
    for drop in range(1, min(len(q), 16) + 1):
        end, z = Tableau(costs, -np.ones(len(q))).follow(
            attempt, attempt.allow(1000 + 10 * len(q) ** 2 // drop), drop
        )
        attempt.give_up("no equilibrium that was reached has positive costs", end == LIMIT)
        for player in (first, ~first):
            z[player] /= 1 - shift * z[player].sum()
        if finish(attempt, scaled.columns * z) or attempt.left <= 0:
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


def refute(attempt: Attempt, scaled: Scaled | None = None) -> None:
    """Look for a proof that no x makes y feasible."""
    scaled = scaled or _scaled(attempt)
    for form in _forms(attempt, scaled, eliminate=False):
        n = len(form.q)
        end, _, u, pivots = Tableau(form.M, form.q).feasible(
            np.zeros(2 * n + 1, np.int32), min(attempt.left, 1000 + 30 * n)
        )
        attempt.spend(pivots)
        if end == BLOCKED and attempt.refute(
            scaled.rows * form.multipliers(np.maximum(u, 0)), scaled.rows
        ):
            return


def search(attempt: Attempt, scaled: Scaled | None = None) -> None:
    """Branch on x[i] = 0 or y[i] = 0, and prune where no feasible point is left."""
    attempt.method, scaled = "search", scaled or _scaled(attempt)
    end = attempt.iterations + attempt.allow(
        SEARCH_PIVOTS * 100**2 // max(len(scaled.rows), 100) ** 2
    )
    for form in _forms(attempt, scaled):
        for noise in NOISES:
            for z in _complementary_points(attempt, form, noise, end):
                if finish(attempt, scaled.columns * form.point(z)):
                    return
                attempt.spend(min(50, max(0, end - attempt.iterations)))  # polishing is work too
    if attempt.iterations >= end:
        advice = 'method="search" with a large max_iter goes further'
        attempt.give_up(f"the search reached its limit; {advice}", cut_short=True)
    else:
        attempt.give_up(
            "a complete search met no complementary point, though there is no certificate of "
            "infeasibility"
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
        if not np.abs(error).max() <= 1e3 * noise * (1 if outcome == ENDED else -(y @ form.q)):
            tableau = None
            if not fresh:
                branches.append(zero)
                continue
        if outcome != ENDED:
            continue
        gaps = np.where(zero[n + 1 :] | zero[n - 1 :: -1], -1, np.minimum(x, y))
        i = int(np.argmax(gaps))
        if gaps[i] <= 1e3 * noise:
            yield x
        if gaps[i] > 0:
            for label in (i + 1, -i - 1) if x[i] > y[i] else (-i - 1, i + 1):
                branches.append(zero.copy())
                branches[-1][n + label] = 1


def _forms(attempt: Attempt, scaled: Scaled, eliminate: bool = True) -> Iterator[StandardForm]:
    """Yield standard forms: first without the far bounds, which would swamp q, then with them."""
    last = None
    for huge in (1e4, HUGE, np.inf):
        problem = without_huge_bounds(scaled.problem, huge)
        count = np.isinf(problem.lower).sum() + np.isinf(problem.upper).sum()
        if count == last or attempt.done:
            continue
        last, form = count, StandardForm(problem, eliminate)
        if form.q.size:
            yield form
        elif eliminate:
            finish(attempt, scaled.columns * form.point(form.q))
