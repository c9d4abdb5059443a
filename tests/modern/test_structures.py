"""Kinds of structure that people pose. Each is solved by the engine that suits it, in few steps."""

import numpy as np
import pytest
import scipy.sparse as sp
from helpers import assert_refutes, assert_solves, definite
from scipy.optimize import linprog

import lcpf77


def grid(side):
    line = sp.diags_array([-1.0, 2.5, -1.0], offsets=[-1, 0, 1], shape=(side, side))
    return sp.csr_array(sp.kronsum(line, line))


@pytest.mark.parametrize("equations", [1, 5])
@pytest.mark.parametrize("P", [definite(800, np.random.default_rng(0)), grid(30).toarray()])
def test_a_definite_matrix_with_a_few_equations_takes_a_few_newton_steps(P, equations):
    rng, n = np.random.default_rng(1), len(P)
    A = rng.uniform(0, 1, (equations, n))
    M = np.block([[P, -A.T], [A, np.zeros((equations, equations))]])
    lower, z = np.r_[np.zeros(n), np.full(equations, -np.inf)], rng.uniform(-1, 1, len(M))
    x = np.maximum(z, lower)
    result = lcpf77.solve(M, x - z - M @ x, lower=lower)
    assert result.method == "newton" and result.iterations < 20 and np.allclose(result.x, x)


def test_equations_that_define_slack_variables_take_a_few_newton_steps_and_no_pivoting(monkeypatch):
    monkeypatch.delattr("scipy.sparse.linalg.spilu")
    rng, A, n = np.random.default_rng(2), grid(30), 900
    B = sp.eye_array(n) - 0.5 * sp.eye_array(n, k=-1)
    M, z = sp.csr_array(sp.block_array([[None, sp.eye_array(n)], [A, -B]])), rng.uniform(-1, 1, n)
    x, lower = np.r_[z.clip(0), (-z).clip(0)], np.r_[np.zeros(n), np.full(n, -np.inf)]
    solver = lcpf77.Solver(M, lower=lower)
    result = solver.solve(np.r_[np.zeros(n), -(M @ x)[n:]])
    assert result.method == "newton" and result.iterations < 15 and np.allclose(result.x, x)


@pytest.mark.parametrize("diagonal", ["random", "zero", "positive"])
@pytest.mark.parametrize(("n", "density"), [(40, 1), (200, 1), (400, 1), (3000, 0.002)])
def test_a_symmetric_indefinite_matrix_in_a_finite_box_is_solved_by_descent(n, density, diagonal):
    rng = np.random.default_rng(n)
    A = sp.triu(
        sp.random_array(
            (n, n),
            density=density,
            random_state=rng,
            data_sampler=lambda size: rng.standard_normal(size),
        ),
        1,
    )
    own = {"random": rng.standard_normal(n), "zero": np.zeros(n), "positive": np.ones(n)}[diagonal]
    M, q = sp.csr_array(A + A.T + sp.diags_array(own)), rng.standard_normal(n)
    result = lcpf77.solve(M, q, lower=-1, upper=2, max_iter=2000)
    assert_solves(M, q, result, -1, 2)


def test_a_stiff_beam_whose_solution_dwarfs_its_load_does_not_jam_the_interior_point_method():
    M = sp.diags_array(
        [1.0, -4, 6.0001, -4, 1], offsets=range(-2, 3), shape=(2000, 2000), format="csr"
    )
    q = np.sin(np.arange(2000) / 50)
    assert_solves(M, q, lcpf77.solve(M, q, method="interior"))


def test_the_rounding_of_one_very_long_row_does_not_hide_a_solution():
    n = 400_000
    ones = sp.csr_array(np.full((1, n), 0.1))
    M, lower = (
        sp.block_array([[sp.eye_array(n), -ones.T], [ones, None]]),
        np.r_[np.zeros(n), -np.inf],
    )
    result = lcpf77.solve(M, np.r_[np.full(n, -0.2), -0.03 * n], lower=lower)
    assert result.success and result.residual < 1e-13 and np.allclose(result.x[:n], 0.3)


def assert_newton_does_not_cycle(M, q):
    result = lcpf77.solve(M, q, method="newton", max_iter=100)
    assert_solves(M, q, result)
    assert result.iterations < 100


def redundant_contacts(n, rng):
    """A sparse semidefinite matrix of rank n/3, in whole numbers, and a planted solution."""
    rows = np.repeat(np.arange(n), 3)
    columns = (rows // 3 + rng.integers(-4, 5, 3 * n)) % (n // 3)
    J = sp.csr_array((rng.choice([-2.0, -1, 1, 2], 3 * n), (rows, columns)))
    M, z = sp.csr_array(J @ J.T), rng.uniform(-0.3, 1, n)
    return M, (-z).clip(0) - M @ z.clip(0)


@pytest.mark.parametrize("seed", range(4))
def test_newtons_proximal_term_fades_on_a_sparse_singular_matrix(seed):
    M, q = redundant_contacts(300, np.random.default_rng(seed))
    assert_newton_does_not_cycle(M, q)


@pytest.mark.parametrize("seed", range(8))
def test_single_precision_does_not_make_newton_cycle_on_a_degenerate_problem(seed):
    rng = np.random.default_rng(seed)
    J, z = rng.integers(-3, 4, (150, 50)), rng.integers(-1, 2, 150)
    M, q = J @ J.T, (-z).clip(0) - J @ J.T @ z.clip(0)
    assert_newton_does_not_cycle(M, q)


@pytest.mark.parametrize("seed", range(3))
def test_the_interior_point_method_runs_off_along_a_certificate_in_a_large_null_space(seed):
    rng = np.random.default_rng(seed)
    J, q = rng.integers(-3, 4, (60, 15)), rng.standard_normal(60)
    assert_refutes(J @ J.T, q, lcpf77.solve(J @ J.T, q, method="interior"))


@pytest.mark.parametrize("seed", range(3))
def test_a_solution_on_distant_bounds_is_found_beyond_the_reach_of_whole_numbers(seed):
    rng = np.random.default_rng(seed)
    A, q = rng.standard_normal((20, 60)), rng.standard_normal(80)
    M = np.block([[np.zeros((60, 60)), -A.T], [A, np.zeros((20, 20))]])
    result = lcpf77.solve(M, q, upper=1e30, max_iter=1000)
    ray = linprog(q[:60], -A, np.zeros(20), bounds=(0, 1)).x  # beside 1e30, the rest of q is 0
    assert result.success and np.allclose(result.x[:60] / 1e30, ray)
