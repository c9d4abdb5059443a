"""Starting warm, and a `Solver` that takes a new M. Work is counted, and never timed."""

import gc
import pickle
import re
import tracemalloc

import numpy as np
import pytest
import scipy.sparse as sp
from helpers import assert_refutes, assert_solves, definite, planted
from scipy.sparse.linalg import aslinearoperator

import lcpf77
from lcpf77.linear import elimination, sparse
from lcpf77.linear.condensed import Condensed
from lcpf77.linear.structure import Structure


def line(n, below=-1.0, middle=2.0, above=-1.0):
    return sp.diags_array([below, middle, above], offsets=[-1, 0, 1], shape=(n, n))


def plate(side):
    laplacian = sp.kronsum(line(side), line(side))
    return sp.csr_array(laplacian @ laplacian)


def on_an_edge(side, level):
    """Return lower bounds on the middle of the plate's third row alone."""
    lower = np.full(side**2, -np.inf)
    lower[2 * side : 3 * side] = level - np.linspace(-1, 1, side) ** 2
    return lower


def program(rng, n=400):
    A = sp.eye_array(n // 2, n) + sp.random_array((n // 2, n), density=0.01, random_state=rng)
    return sp.block_array([[line(n, middle=3.0), -A.T], [A, None]], format="csr")


def engines(capsys):
    return re.findall(r"(?m)^(\w.*):$", capsys.readouterr().err)


@pytest.fixture
def calls(monkeypatch):
    counts = {"orderings": 0, "factorisations": 0, "pivoted": 0}

    def count(owner, name, key):
        original = getattr(owner, name)

        def counted(*arguments):
            counts[key] += 1
            return original(*arguments)

        monkeypatch.setattr(owner, name, counted)

    count(elimination, "minimum_degree", "orderings")
    count(sparse.Ldu, "__init__", "factorisations")
    count(sparse, "SuperLu", "pivoted")
    return counts


@pytest.mark.parametrize("method", ["auto", "newton"])
def test_a_front_that_must_cross_the_grid_takes_few_newton_steps(method, calls):
    n = 3000
    M = sp.csr_array(sp.kronsum(line(n, -0.01, 50.02, -50.0), line(3, -0.1, 0.2, -0.1)))
    q = np.tile(np.where(np.arange(n) < n - 5, 1e-6, -1.0), 3)
    result = lcpf77.solve(M, q, x0=np.zeros(3 * n), method=method)
    assert_solves(M, q, result)
    assert np.count_nonzero(result.x) > 3000 and calls["factorisations"] <= 8


def test_newton_chases_no_signs_that_are_only_rounding():
    price = np.exp(np.linspace(-1.5, 1.5, 80))
    payoff = np.maximum(2 - np.add.outer(price, price), 0).ravel()
    M = sp.eye_array(6400) + 0.01 * sp.kronsum(line(80), line(80))
    result = lcpf77.solve(M, -payoff, lower=payoff, x0=payoff, method="newton")
    assert_solves(M, -payoff, result, lower=payoff)
    assert result.iterations <= 4


def test_multigrid_gives_way_when_factors_are_cheaper(capsys):
    result = lcpf77.solve(plate(70), np.sin(np.arange(4900) / 500), verbose=True)
    log = capsys.readouterr().err.split("multigrid:")[1].split("stopped: ")
    assert result.success and log[1].startswith("factors had become the cheaper way")
    assert log[0].count("iteration") < 20


@pytest.mark.parametrize("start", ["reversed", "huge", "near"])
def test_no_start_costs_the_interior_point_method_many_more_steps(start, calls):
    rng = np.random.default_rng(0)
    M = program(rng)
    q, x = planted(M, rng)
    cold = lcpf77.solve(M, q).iterations
    x0 = {"reversed": x[::-1], "huge": x + 1e9, "near": x * rng.uniform(0.99, 1.01, 600)}[start]
    result = lcpf77.solve(M, q, x0=x0)
    assert_solves(M, q, result)
    assert result.iterations <= (0.6 if start == "near" else 1.3) * cold and not calls["pivoted"]


def test_the_interior_point_method_gains_from_a_start_that_is_near():
    rng = np.random.default_rng(1)
    M = program(rng)
    q, x = planted(M, rng)
    warm, cold = (lcpf77.solve(M, q, x0=x0, method="interior") for x0 in (1.001 * x, None))
    assert warm.success and warm.iterations <= 0.7 * cold.iterations


@pytest.mark.parametrize("n", [6, 60, 900])
@pytest.mark.parametrize("form", [np.asarray, sp.csr_array])
def test_of_several_solutions_the_one_next_to_the_start_is_found(n, form):
    """Each variable has two values that solve its row, 0 and about 1."""
    rng = np.random.default_rng(n)
    M = -np.eye(n) + 0.02 * np.eye(n, k=3) + 0.01 * np.eye(n, k=-1)
    M += form is np.asarray and 1e-5 * rng.random((n, n))
    x0 = 1.0 * (rng.random(n) < 0.5)
    result = lcpf77.solve(form(M), np.ones(n), x0=x0)
    assert result.success and np.abs(result.x - x0).max() < 0.1


@pytest.mark.parametrize("drift", [0, 0.3])
@pytest.mark.parametrize("scaled", [False, True])
def test_the_condensed_matrix_is_the_schur_complement(drift, scaled):
    rng = np.random.default_rng(0)
    M = plate(14) + drift * sp.eye_array(196, k=2)
    M = sp.csr_array(sp.diags_array(rng.uniform(1, 1 + 9 * scaled, 196)) @ M).sorted_indices()
    B, A = rng.random(196) < 0.3, M.toarray()
    factors = Condensed(Structure(M), B)
    expected = A[B][:, B] - A[B][:, ~B] @ np.linalg.solve(A[~B][:, ~B], A[~B][:, B])
    assert np.allclose(factors.complement, expected)
    free, b = ~B | (rng.random(196) < 0.5), rng.standard_normal(196)
    assert factors.factor(free, np.zeros(196))
    assert np.allclose(factors.solve(b)[free], np.linalg.solve(A[free][:, free], b[free]))


def test_few_bounds_cost_one_factorisation_for_all_the_load_steps(calls):
    M, q = plate(40), np.full(1600, 1e-3)
    solver = lcpf77.Solver(M)
    for level in 0.2, 0.4, 0.6, 0.3:
        solver.update(M.copy())
        lower = on_an_edge(40, level)
        result = solver.solve(q, lower)
        assert_solves(M, q, result, lower=lower)
        assert 0 < np.count_nonzero(result.x == lower) < 40
    assert calls["factorisations"] == calls["orderings"] == 1
    lower = np.roll(lower, 400)
    assert_solves(M, q, solver.solve(q, lower), lower=lower)


def test_a_body_that_only_its_bounds_hold_is_pressed_on_them_or_shown_to_fly_off():
    ends = sp.diags_array(np.r_[1.0, np.zeros(28), 1])
    laplacian = sp.kronsum(line(30) - ends, line(30) - ends)
    M, lower = sp.csr_array(laplacian @ laplacian), on_an_edge(30, 0)
    assert_solves(M, np.ones(900), lcpf77.solve(M, np.ones(900), lower=lower), lower=lower)
    assert lcpf77.solve(M, -np.ones(900), lower=lower).status == "infeasible"


@pytest.mark.parametrize("skew", [0, 0.4])
def test_factors_with_wide_supernodes_solve_both_ways(skew):
    cube = sp.kronsum(sp.kronsum(line(13), line(13, -1 - skew)), line(13))
    M = sp.csr_array(cube @ cube).sorted_indices()
    factors, b = sparse.SparseFactors(Structure(M)), np.sin(np.arange(13**3))
    assert factors.factor(np.ones(13**3, bool), np.zeros(13**3))
    assert np.allclose(M @ factors.solve(b), b) and np.allclose(factors.solve(b, True) @ M, b)


def test_a_solver_starts_with_the_engine_that_won_and_now_and_then_looks_again(capsys):
    M = sp.csr_array(sp.kronsum(line(100), line(100)))
    q = np.sin(np.arange(10_000) / 700)
    solver = lcpf77.Solver(M, verbose=True)
    assert solver.solve(q).success and engines(capsys) == ["psor", "multigrid"]
    solver.update(M + 9 * sp.eye_array(10_000))
    assert solver.solve(q).success and engines(capsys) == ["multigrid"]
    assert [solver.solve(k * q).method for k in range(2, 20)][-1] == "psor"


def test_an_update_keeps_the_ordering_unless_the_pattern_grows(calls):
    rng = np.random.default_rng(0)
    M = program(rng)
    solver = lcpf77.Solver(M, method="interior")
    thinner = M.copy()
    thinner[0, 1] = thinner[1, 0] = 0
    thinner.eliminate_zeros()
    wider = M + sp.csr_array(([0.5, 0.5], ([0, 300], [300, 0])), M.shape)
    for new, orderings in (M, 1), (2 * M, 1), (thinner, 1), (M, 1), (wider, 2):
        solver.update(new)
        q, _ = planted(new, rng)
        assert_solves(new, q, solver.solve(q))
        assert calls["orderings"] == orderings


def test_an_update_may_change_the_kind_of_matrix_and_the_caller_may_then_change_it():
    rng = np.random.default_rng(0)
    n = 400
    grid = sp.csr_array(sp.kronsum(line(20), line(20, middle=2.5)))
    solver = lcpf77.Solver(grid)
    results = []
    for M in (
        2 * grid,
        definite(n, rng, 2),
        sp.csr_array(line(n)),
        program(rng, 267),
        grid,
        3 * grid,
    ):
        q, _ = planted(M, rng)
        given = M.copy()
        solver.update(given)
        (given.data if sp.issparse(given) else given)[:] = np.nan
        results.append(solver.solve(q))
        assert_solves(M, q, results[-1])
    assert results[-2].error < 1e-10
    solver.update(aslinearoperator(grid))
    assert np.allclose(solver.solve(q).x, 3 * results[-1].x)
    solver.update(-grid)
    assert_refutes(-grid, -abs(q) - 1, pickle.loads(pickle.dumps(solver)).solve(-abs(q) - 1))


@pytest.mark.parametrize(
    ("bad", "words"),
    [
        (np.eye(3), r"keep its shape of \(2, 2\)"),
        ([[1, np.nan], [0, 1]], "NaN"),
        (sp.csr_array([[1, np.inf], [0, 1]]), "infinite"),
        (np.ones((2, 3)), "square"),
        (aslinearoperator(np.eye(3)), "keep its shape"),
    ],
)
def test_a_bad_update_leaves_the_solver_as_it_was(bad, words):
    solver = lcpf77.Solver([[2, 1], [1, 2]])
    solver.solve([-4, 1])
    with pytest.raises(ValueError, match=words):
        solver.update(bad)
    assert np.allclose(solver.jvp([1, 0]), [-0.5, 0]) and np.allclose(
        solver.solve([-6, 1]).x, [3, 0]
    )


def test_a_derivative_needs_a_solve_after_the_update():
    solver = lcpf77.Solver([[2.0]])
    solver.solve([-4])
    solver.update([[4.0]])
    with pytest.raises(ValueError, match="after the last update"):
        solver.jvp([1])
    solver.solve([-4])
    assert np.allclose(solver.jvp([1]), [-0.25])


def test_an_update_reaches_the_vax_with_all_its_bits():
    solver = lcpf77.Solver([["1.3"]], method="block", backend="vax")
    solver.update([["0.7"]])
    assert solver.solve(["-0.1"]).x == lcpf77.block([["0.7"]], ["-0.1"], backend="vax").x


def test_an_update_must_agree_with_the_labels_of_the_bounds():
    pd = pytest.importorskip("pandas")
    solver = lcpf77.Solver(np.eye(2), lower=pd.Series([0, 1], ["a", "b"]))
    with pytest.raises(ValueError, match="label"):
        solver.update(pd.DataFrame(np.eye(2), ["b", "a"], ["b", "a"]))


def test_updates_hold_no_more_memory_as_they_go_on():
    M, q = plate(20), np.sin(np.arange(400) / 50)
    solver = lcpf77.Solver(M)
    held = []
    tracemalloc.start()
    for k in range(40):
        solver.update((1 + k / 100) * M)
        assert solver.solve(q).success
        if k in (9, 39):
            gc.collect()
            held.append(tracemalloc.get_traced_memory()[0])
    tracemalloc.stop()
    assert held[1] - held[0] < 3 * M.data.nbytes
