"""`solutions`, against trying every set of tight constraints in exact arithmetic."""

import itertools
import json
import os
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse as sp
from helpers import WATSON, definite, exact_solve, planted

import lcpf77
from lcpf77.cli import main

TRIALS = int(os.environ.get("LCPF77_TRIALS", "1"))
exact = np.frompyfunc(Fraction, 1, 1)


def solves(M, q, lower, upper, x):
    y = exact(M) @ x + exact(q)
    inside = (x >= lower).all() and (x <= upper).all()
    return inside and (y <= 0)[x > lower].all() and (y >= 0)[x < upper].all()


def vertices(M, q, lower, upper):
    """Return each solution that is the one point on some n of the planes y = 0 and x = a bound."""
    n = len(q)
    planes = [np.r_[row, -value] for row, value in zip(M[lower < upper], q[lower < upper])]
    planes += [
        np.r_[np.eye(n)[i], b[i]] for b in (lower, upper) for i in np.flatnonzero(abs(b) < np.inf)
    ]
    points = (
        exact_solve(A[:, :n], A[:, n]) for A in map(np.array, itertools.combinations(planes, n))
    )
    return {x for x in map(tuple, filter(None, points)) if solves(M, q, lower, upper, np.array(x))}


def assert_agrees(M, q, lower, upper, rounded=False):
    found, truth = lcpf77.solutions(M, q, lower=lower, upper=upper), vertices(M, q, lower, upper)
    expected = sorted({tuple(map(float, x)) for x in truth})
    if rounded and "left out" in found.message:  # a vertex too far off for doubles to check
        assert not found.complete and set(map(tuple, found.x)) <= set(expected)
        return found
    assert found.complete, found.message
    if "P-matrix" in found.message:
        assert len(truth) == len(found.x) == 1
        assert (found.x == lcpf77.solve(M, q, lower=lower, upper=upper).x).all()
        return found
    assert list(map(tuple, found.x)) == expected
    # A wide box cuts each ray, and then a continuum has two vertices with solutions between them.
    far = 2.0**400
    fenced = vertices(M, q, np.maximum(lower, -far), np.minimum(upper, far))
    pairs = itertools.combinations([np.array(x) for x in fenced], 2)
    pairs = (
        (a, b) for a, b in pairs if solves(M, q, lower, upper, a) and solves(M, q, lower, upper, b)
    )
    assert found.continuum == any(solves(M, q, lower, upper, a + (b - a) / 1009) for a, b in pairs)
    return found


def small_integers(rng, n):
    M, q = rng.integers(-2, 3, (n, n)), rng.integers(-2, 3, n)
    kind = rng.integers(4)
    if kind == 1:
        M = M * (rng.random((n, n)) < 0.5)
    elif kind == 2:
        M = M[:, :2] @ M[:, :2].T + rng.integers(2) * (np.triu(M) - np.triu(M).T)
    if rng.random() < 0.6:
        z = rng.integers(-1, 3, n)
        q = np.maximum(-z, 0) - M @ np.maximum(z, 0)
    return M * 1.0, q * 1.0


@pytest.mark.parametrize("units", ["plain", "powers of two", "powers of ten"])
def test_it_lists_every_vertex_of_degenerate_singular_and_badly_scaled_problems(units):
    rng, seen = np.random.default_rng(len(units)), set()
    for _ in range(40 * TRIALS):
        n = int(rng.integers(1, 5))
        M, q = small_integers(rng, n)
        base = {"plain": 1.0, "powers of two": 8.0, "powers of ten": 10.0}[units]
        rows, columns = base ** rng.integers(-12, 13, (2, n))
        found = assert_agrees(
            rows[:, None] * M * columns, rows * q, np.zeros(n), np.full(n, np.inf), base == 10
        )
        seen.add((min(len(found.x), 2), found.continuum))
    assert len(seen) >= 4


def test_it_lists_every_vertex_within_bounds_of_every_kind():
    rng, kinds = np.random.default_rng(1), [(0, np.inf), (-1, 2), (-np.inf, 1), (1, 1), (0, 1e30)]
    for _ in range(60 * TRIALS):
        n = int(rng.integers(1, 4))
        M, q = small_integers(rng, n)
        lower, upper = np.array(kinds)[rng.integers(5, size=n)].T.copy()
        if rng.random() < 0.4 and (M[0, 0] or M[lower < upper, 0].any()):
            lower[0], upper[0] = -np.inf, np.inf
        assert_agrees(M, q, lower, upper, 1e30 in upper)


def game(rng, m):
    A, B = rng.uniform(1, 2, (2, m, m))
    return np.block([[0 * A, A], [B, 0 * B]]), -np.ones(2 * m)


@pytest.mark.parametrize("kind", ["normal", "positive", "sparse", "game"])
def test_it_agrees_with_all_the_bases_of_a_larger_problem(kind):
    rng, n, total = np.random.default_rng(2), 12, 0
    bases = np.array(list(itertools.product([False, True], repeat=n)))
    for _ in range(6 * TRIALS):
        M = rng.standard_normal((n, n))
        M *= np.eye(n) + (rng.random((n, n)) < 0.3) if kind == "sparse" else 1
        M, q = (M, planted(M, rng)[0]) if kind != "game" else game(rng, n // 2)
        M, q = (abs(M), -abs(q)) if kind == "positive" else (M, q)
        systems = np.where(bases[:, None], -M, np.eye(n))
        regular = np.linalg.cond(systems) < 1e12
        values = np.linalg.solve(systems[regular], q[None, :, None])[..., 0]
        expected = np.where(bases[regular], values, 0)[(values > 0).all(axis=1)]
        found = lcpf77.solutions(M, q)
        assert found.complete and not found.continuum and len(found.x) == len(expected)
        assert all(np.isclose(found.x, x).all(axis=1).any() for x in expected)
        assert np.allclose(found.y, found.x @ M.T + q)
        total += len(expected)
    assert total > 6


def test_a_continuum_is_given_by_its_vertices_without_visiting_each_of_its_faces():
    simplex = lcpf77.solutions(np.ones((40, 40)), -np.ones(40))
    assert np.array_equal(simplex.x, np.eye(40)[::-1]) and simplex.complete and simplex.continuum
    assert "continuum" in simplex.message and "40 vertices" in simplex.message
    cone = lcpf77.solutions(np.zeros((40, 40)), np.zeros(40))
    assert cone.x.tolist() == [[0] * 40] and cone.complete and cone.continuum
    point = lcpf77.solutions(np.ones((40, 40)) - np.eye(40) / 2, np.zeros(40))
    assert point.x.tolist() == [[0] * 40] and point.complete and not point.continuum


def test_a_line_of_solutions_is_given_by_one_of_its_points():
    found = lcpf77.solutions([[1, 1], [1, 1]], [-2, -2], lower=-np.inf)
    assert found.continuum and found.complete and found.x.sum(axis=1).tolist() == [2]


def test_a_p_matrix_needs_no_search():
    rng = np.random.default_rng(3)
    triangle = np.eye(60) + np.triu(rng.integers(-1, 2, (60, 60)), 1) / 2
    hidden = 10 ** rng.uniform(-3, 3, (60, 1)) * definite(60, rng, skew=1)
    chain = sp.diags_array([-1.0, 2.1, -1.0], offsets=[-1, 0, 1], shape=(10_000, 10_000))
    for M in (definite(400, rng, skew=3), WATSON, sp.csr_array(triangle), hidden, chain):
        q, x = planted(M, rng)
        found = lcpf77.solutions(M, q, limit=1)
        assert found.complete and "P-matrix" in found.message and np.allclose(found.x, [x])


def test_a_semidefinite_problem_needs_little():
    rng = np.random.default_rng(4)
    A, z = rng.integers(-3, 4, (50, 40)), rng.choice([-2, -1, 1, 2], 50)
    found = lcpf77.solutions(A @ A.T, np.maximum(-z, 0) - A @ A.T @ np.maximum(z, 0))
    assert found.complete and found.x.tolist() == [np.maximum(z, 0).tolist()]


def test_a_list_that_was_cut_short_is_not_complete():
    M, q = -np.eye(40), np.ones(40)  # each x is 0 or 1
    for options, count in (({"limit": 1}, 1), ({"limit": 7}, 7), ({"time_limit": 0.2}, None)):
        found = lcpf77.solutions(M, q, **options)
        assert (
            not found.complete and "incomplete" in found.message and np.isin(found.x, [0, 1]).all()
        )
        assert len(np.unique(found.x, axis=0)) == len(found.x) == (count or len(found.x)) > 0
    assert lcpf77.solutions(M[:3, :3], q[:3], limit=9).complete
    assert not lcpf77.solutions(M, q, time_limit=0).complete


def test_a_solution_beyond_the_doubles_leaves_the_list_incomplete():
    found = lcpf77.solutions([[-1e-300]], [1e300])
    assert found.x.tolist() == [[0]] and not found.complete and "left out" in found.message


def test_no_solution_and_no_variables_keep_the_shape():
    none, empty = lcpf77.solutions(-np.eye(2), [1, -1]), lcpf77.solutions([], [])
    assert (none.x.shape, empty.x.shape) == ((0, 2), (1, 0)) and none.complete and empty.complete


@pytest.mark.parametrize(
    "options", [{"limit": 0}, {"limit": 1.5}, {"atol": 1e-9}, {"time_limit": -1}, {"limt": 2}]
)
def test_a_bad_option_is_named(options):
    with pytest.raises((TypeError, ValueError), match=next(iter(options))):
        lcpf77.solutions([[1]], [1], **options)


def test_the_command_lists_them_all(tmp_path, capsys):
    path = tmp_path / "three.csv"
    lcpf77.write(path, [[1, 2], [2, 1]], [-3, -3])
    assert main(["solve", str(path), "--all"]) == 0
    assert "exactly 3 solutions" in capsys.readouterr().out
    assert main(["solve", str(path), "--all", "--json"]) == 0
    listed = json.loads(capsys.readouterr().out)
    assert listed["x"] == [[0, 3], [1, 1], [3, 0]] and listed["complete"] is True
    assert main(["solve", str(path), "--all", "--limit", "2"]) == 0
    assert "incomplete" in capsys.readouterr().out
    assert main(["solve", str(path), "--limit", "2"]) == 2
    assert main(["solve", str(path), "--all", "-o", str(tmp_path / "x.csv")]) == 2
    lcpf77.write(path, [[-1]], [-1])
    assert main(["solve", str(path), "--all"]) == 1 and "no solution" in capsys.readouterr().out
