import itertools

import numpy as np
import pytest
from helpers import (
    SICONOS,
    WATSON,
    assert_refutes,
    assert_solves,
    definite,
    enumerated,
    needs_siconos,
    planted,
)
from scipy.optimize import linprog

import lcpf77

PUBLIC = sorted([*SICONOS.glob("*.dat"), *SICONOS.glob("mixed/*.npz")])
INFEASIBLE = "lcp_Pang_isolated_sol_perturbed"


def semidefinite(n, rng):
    J = rng.standard_normal((n, max(1, n // 2)))
    return J @ J.T


@needs_siconos
@pytest.mark.parametrize("path", PUBLIC, ids=lambda path: path.name)
def test_each_public_problem_is_settled_in_any_units(path):
    p, rng = lcpf77.read(path), np.random.default_rng(0)
    for decades in (0, 6, 6, 6):
        r, c = 10.0 ** rng.uniform(-decades, decades, (2, len(p.q)))
        M, q, lower, upper = r[:, None] * p.M * c, r * p.q, p.lower / c, p.upper / c
        result = lcpf77.solve(M, q, lower=lower, upper=upper)
        if path.stem == INFEASIBLE:
            assert_refutes(M, q, result)
            continue
        assert_solves(M, q, result, lower, upper)
        y = p.M @ (c * result.x) + p.q
        assert (y >= -1e-4 * np.abs(p.q).max())[result.x < upper].all()


@pytest.mark.parametrize("n", [1, 2, 7, 33, 100, 310])
@pytest.mark.parametrize("skew", [0, 3])
def test_planted_solutions_are_found_in_any_units(n, skew):
    rng = np.random.default_rng(n)
    M = definite(n, rng, skew)
    q, x = planted(M, rng, degenerate=0.2)
    for decades in (0, 6):
        r, c = 10.0 ** rng.uniform(-decades, decades, (2, n))
        result = lcpf77.solve(r[:, None] * M * c, r * q)
        assert result.success and result.x.min() >= 0
        assert np.allclose(c * result.x, x, rtol=0, atol=1e-8)


@pytest.mark.parametrize("n", [3, 20, 90, 320])
def test_singular_problems_with_duplicated_constraints_are_solved(n):
    rng = np.random.default_rng(n)
    twice = np.r_[np.arange(n), np.arange(n // 3)]
    M = semidefinite(n, rng)
    q, _ = planted(M, rng, degenerate=0.3)
    M, q = M[np.ix_(twice, twice)], q[twice]
    assert_solves(M, q, lcpf77.solve(M, q))


def has_solution(M, q):
    """Try every complementary face, by a linear program where no basis settles it."""
    if enumerated(M, q):
        return True
    for free in map(np.array, itertools.product([False, True], repeat=len(q))):
        limits = [(0, None if f else 0) for f in free]
        if linprog(0 * q, -M, q, M[free], -q[free], limits).status == 0:
            return True
    return False


def test_small_integer_problems_are_solved_exactly_when_they_have_a_solution():
    rng, seen = np.random.default_rng(5), set()
    for _ in range(400):
        n = rng.integers(1, 5)
        M, q = rng.integers(-2, 3, (n, n)) * 1.0, rng.integers(-2, 3, n) * 1.0
        result = lcpf77.solve(M, q)
        seen.add(result.status)
        assert result.success == has_solution(M, q), (M, q)
        if result.success:
            assert_solves(M, q, result)
        elif linprog(0 * q, -M, q).status == 2:
            assert_refutes(M, q, result)
        else:
            assert result.status == "not_found" and result.certificate is None
    assert seen == {"solved", "infeasible", "not_found"}


@pytest.mark.parametrize(
    ("M", "q"),
    [
        pytest.param([[2]], [-3], id="n = 1"),
        pytest.param([[-1, 2], [3, -4]], [0, 1], id="q >= 0"),
        pytest.param(np.eye(4) + 1, [-1] * 4, id="ties in q"),
        pytest.param([[1, 2, 0], [0, 1, 2], [2, 0, 1]], [-1] * 3, id="Lemke cycles without a rule"),
        pytest.param([[1, 0, 0], [1, 1, 0], [1, 1, 1]], [-1] * 3, id="ties in the ratio test"),
        pytest.param([[0, 0], [1, 1]], [0, -1], id="a zero row"),
        pytest.param([[0, 1], [-1, 0]], [-1, 2], id="a zero diagonal"),
        pytest.param(WATSON, [-1, -1, -1], id="Watson"),
    ],
)
@pytest.mark.parametrize("method", ["auto", "lemke", "search"])
def test_cases_that_trouble_other_solvers(M, q, method):
    M, q = np.array(M, float), np.array(q, float)
    assert_solves(M, q, lcpf77.solve(M, q, method=method))


def test_newton_is_finite_on_p_matrices_that_are_far_from_definite():
    for seed in range(150):
        M, q = lcpf77.generate(1, 4 + seed % 9, seed)
        result = lcpf77.solve(M, q, method="newton")
        assert_solves(M, q, result)
        assert result.method == "newton"


@pytest.mark.parametrize("transposed", [False, True])
@pytest.mark.parametrize("powers", [False, True])
def test_murtys_exponential_examples_take_few_steps(transposed, powers):
    M = np.eye(50) + 2 * np.tril(np.ones((50, 50)), -1)
    M, q = (
        M.T if transposed else M,
        -np.cumsum(2.0 ** np.arange(50, 0, -1)) if powers else -np.ones(50),
    )
    result = lcpf77.solve(M, q)
    assert_solves(M, q, result)
    assert result.iterations < 5000


@pytest.mark.parametrize("method", ["auto", "lemke-howson"])
def test_games_with_repeated_rows_and_equal_payoffs_are_solved(method):
    rng = np.random.default_rng(6)
    for trial in range(40):
        m, n = rng.integers(2, 9, 2)
        A, B = rng.integers(1, 2 + trial % 3, (2, m, n)) * 1.0
        A[-1], B[-1] = A[0], B[0]
        M, q = np.block([[np.zeros((m, m)), A], [B.T, np.zeros((n, n))]]), -np.ones(m + n)
        assert_solves(M, q, lcpf77.solve(M, q, method=method))


@pytest.mark.parametrize("n", [2, 10, 60])
def test_an_infeasible_problem_gets_a_certificate(n):
    rng = np.random.default_rng(n)
    J = rng.integers(-3, 4, (n, n // 2)) * 1.0
    J[-1] = -J[:-1].sum(axis=0)
    M, q = J @ J.T, rng.uniform(-2, 0.5, n)
    q[-1] = -abs(q).sum()
    assert_refutes(M, q, lcpf77.solve(M, q))


@pytest.mark.parametrize("method", ["auto", "newton", "lemke", "psor", "interior", "multigrid"])
@pytest.mark.parametrize("far", [np.inf, 1e20])
def test_boxes_free_variables_and_equal_bounds(method, far):
    rng = np.random.default_rng(7)
    M = definite(42, rng)
    kinds = [
        (-far, far, 0.5, 0),
        (-1, 2, 2, -1),
        (-1, 2, -1, 1),
        (3, 3, 3, -2),
        (-far, 1, -4, 0),
        (0, far, 2, 0),
    ]
    lower, upper, x, y = np.tile(kinds, (7, 1)).T
    result = lcpf77.solve(M, y - M @ x, lower=lower, upper=upper, method=method)
    assert result.success and np.allclose(result.x, x, atol=1e-7)


def test_a_huge_bound_can_be_the_answer():
    assert lcpf77.solve([[0.0]], [-1], upper=1e20).x.tolist() == [1e20]


@pytest.mark.parametrize("n", [12, 100, 320])
def test_a_warm_start_with_the_solutions_signs_takes_one_factorisation(n):
    rng = np.random.default_rng(n)
    M = definite(n, rng, skew=2)
    q, x = planted(M, rng)
    result = lcpf77.solve(M, q, x0=x * rng.uniform(0.99, 1.01, n))
    assert (result.method, result.iterations) == ("newton", 1) and np.allclose(result.x, x)


@pytest.mark.parametrize("method", ["auto", "newton", "lemke", "search", "psor", "interior"])
@pytest.mark.parametrize("limit", [0, 1])
def test_the_iteration_limit_is_no_success(method, limit):
    rng = np.random.default_rng(8)
    M = definite(60, rng, skew=8)
    result = lcpf77.solve(M, rng.standard_normal(60), method=method, max_iter=limit)
    assert result.status == "iteration_limit" and result.iterations <= limit
    assert result.x.shape == result.y.shape == (60,)
