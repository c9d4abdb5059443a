"""Plain problems from several fields get their verdict at the default options."""

import numpy as np
import pytest
import scipy.sparse as sp
from helpers import assert_solves
from scipy.sparse.linalg import spsolve

import lcpf77
from lcpf77.linear.cache import Cache
from lcpf77.modern.engines.candidates import Task
from lcpf77.modern.engines.correction import corrections


def second_differences(side):
    return sp.diags_array([-1.0, 2, -1], offsets=[-1, 0, 1], shape=(side, side))


def implicit_step(side, length, drift=0.0):
    line = second_differences(side) + drift * (sp.eye_array(side) - sp.eye_array(side, k=-1))
    return sp.csr_array(sp.eye_array(side**2) + length * sp.kronsum(line, line))


@pytest.mark.parametrize("decades", [0, 6], ids=["as given", "rescaled"])
@pytest.mark.parametrize("drift", [0, 30])
@pytest.mark.parametrize("length", [0.01, 1])
@pytest.mark.parametrize("side", [12, 30])
def test_a_solution_that_decays_is_solved_and_has_an_error_bound(side, length, drift, decades):
    M = implicit_step(side, length, drift)
    q = -1.0 * (np.arange(side**2) == 5 * side + 3)
    x = spsolve(M.tocsc(), -q)
    rows, columns = 10 ** np.random.default_rng(side).uniform(-decades, decades, (2, len(q)))
    result = lcpf77.solve(sp.diags_array(rows) @ M @ sp.diags_array(columns), rows * q)
    assert result.success and result.residual <= 1e-13
    assert np.abs(columns * result.x - x).max() <= 1e-11 * x.max()
    assert decades or result.error < 1e-11


def test_a_decaying_solution_may_be_driven_by_a_bound_alone():
    M = implicit_step(30, 0.05)
    lower = 1.0 * (np.arange(900) == 100)
    result = lcpf77.solve(M, np.zeros(900), lower=lower)
    response = spsolve(M.tocsc(), lower)
    assert result.success and np.abs(result.x - response / response[100]).max() < 1e-13


def deconvolution(n, rng):
    t = np.linspace(0, 1, n)
    A = np.exp(-(((t[:, None] - t) / rng.uniform(0.02, 0.1)) ** 2))
    return A, A @ (np.exp(-(((t - 0.3) / 0.05) ** 2)) + (abs(t - 0.7) < 0.1))


def laplace_transform(n, rng):
    rates = np.logspace(-2, 2, n)
    A = np.exp(-np.outer(np.linspace(0, 10, 300), rates))
    return A, A @ np.exp(-20 * (np.log10(rates) - rng.uniform(-1, 1)) ** 2)


@pytest.mark.parametrize("upper", [np.inf, 1])
@pytest.mark.parametrize("noise", [0, 1e-6])
@pytest.mark.parametrize("n", [60, 200, 500])
@pytest.mark.parametrize("model", [deconvolution, laplace_transform])
def test_nonnegative_least_squares_on_clean_data_fits_them(model, n, noise, upper):
    rng = np.random.default_rng(n)
    A, clean = model(n, rng)
    b = clean + noise * rng.standard_normal(len(clean))
    result = lcpf77.solve(A.T @ A, -A.T @ b, upper=upper, max_iter=5000)
    assert_solves(A.T @ A, -A.T @ b, result, upper=upper)
    assert np.linalg.norm(A @ result.x - clean) <= 1e-5 * np.linalg.norm(clean)


@pytest.mark.parametrize("form", ["plain", "equations negated", "at most 1", "sparse and shuffled"])
@pytest.mark.parametrize(("players", "actions"), [(2, 40), (2, 90), (6, 12), (30, 4)])
def test_a_game_with_free_values_gets_an_equilibrium(players, actions, form):
    rng = np.random.default_rng(players)
    E = np.kron(np.eye(players), np.ones((1, actions)))
    payoffs = rng.integers(0, 100, (players * actions,) * 2) * (1 - E.T @ E)
    sign = -1 if form == "equations negated" else 1
    M = np.block([[-payoffs, E.T], [-sign * E, np.zeros((players, players))]])
    is_value = np.arange(len(M)) >= players * actions
    order = rng.permutation(len(M)) if form == "sparse and shuffled" else np.arange(len(M))
    M = M[np.ix_(order, order)]
    result = lcpf77.solve(
        sp.csr_array(M) if form == "sparse and shuffled" else M,
        sign * is_value[order],
        lower=np.where(is_value, -np.inf, 0)[order],
        upper=np.where(is_value | (form != "at most 1"), np.inf, 1)[order],
        max_iter=20_000,
    )
    x = result.x[np.argsort(order)][~is_value]
    earned = payoffs @ x
    assert result.success and x.min() >= 0 and np.allclose(E @ x, 1)
    assert np.allclose(E @ (x * earned), earned.reshape(players, -1).max(axis=1))


@pytest.mark.parametrize("lower", [0, -np.inf])
@pytest.mark.parametrize(("n", "density"), [(3, 1), (8, 1), (50, 1), (320, 1), (500, 0.01)])
def test_springs_that_nothing_holds_cannot_bear_an_unbalanced_load(n, density, lower):
    for seed in range(8 if n < 50 else 2):
        rng = np.random.default_rng(seed)
        linked = np.triu(rng.random((n, n)) < density, 1) | np.eye(n, k=1, dtype=bool)
        weights = linked * rng.uniform(0.1, 2, (n, n))
        weights += weights.T
        M = np.diag(weights.sum(axis=1)) - weights
        result = lcpf77.solve(M, -rng.uniform(0.5, 1.5, n), lower=lower)
        assert result.status in ("infeasible", "nearly_infeasible")
        assert np.allclose(result.certificate, 1)


@pytest.mark.parametrize("side", [3, 8, 20])
@pytest.mark.parametrize(("penalty", "doubtful"), [(1e4, False), (1e13, True)])
def test_a_solution_whose_digits_may_be_worthless_says_so(side, penalty, doubtful):
    rng = np.random.default_rng(side)
    ties = sp.csr_array((np.ones(4), ([0, 0, 1, 1], rng.permutation(side**2)[:4])), (2, side**2))
    M = (implicit_step(side, 1) + penalty * ties.T @ ties).toarray()
    q = -M @ rng.integers(1, 10, side**2)
    for result in lcpf77.solve(M, q), lcpf77.solve_batch(M, [q])[0]:
        assert result.success and ("few digits" in result.message) == doubtful


def test_wild_units_alone_cast_no_doubt_on_the_digits():
    rng = np.random.default_rng(0)
    M = rng.standard_normal((350, 350)) + 40 * np.eye(350)
    rows, columns = 10 ** rng.uniform(-6, 6, (2, 350))
    result = lcpf77.solve(rows[:, None] * M * columns, rows * rng.standard_normal(350))
    assert result.success and "few digits" not in result.message


def redundant_friction(contacts, rng):
    """Stewart and Trinkle's matrix, with more contacts than the bodies can move in."""
    normal, tangent = rng.standard_normal((2, contacts, contacts))
    J = np.vstack([normal, tangent, -tangent])
    eye = np.eye(contacts)
    sliding = np.vstack([0 * eye, eye, eye])
    M = np.block([[J @ J.T, sliding], [np.hstack([0.5 * eye, -eye, -eye]), 0 * eye]])
    return M, np.append(J @ rng.standard_normal(contacts), np.zeros(contacts))


def test_corrections_carry_a_point_that_is_some_digits_short_to_a_solution():
    rng = np.random.default_rng(0)
    M, q = redundant_friction(12, rng)
    x = lcpf77.solve(M, q).x * (1 + 1e-9 * rng.standard_normal(48))
    task = Task(Cache(M), q, np.zeros(48), np.full(48, np.inf), None, 1e-13, left=500)

    def violation(x):
        y = M @ x + q
        return np.maximum(y * (x > 0), -y).max() / (abs(M) @ x + abs(q)).max()

    with np.errstate(all="ignore"):
        assert violation(x) > 1e-11
        assert any(violation(step.x) < 1e-14 and step.is_near for step in corrections(task, x))


def test_a_contact_that_bears_no_load_gets_no_forces_among_many_that_do(capsys):
    rng = np.random.default_rng(0)
    M, q = redundant_friction(80, rng)
    idle = [[1, 0, 0, 0], [0, 1, -1, 1], [0, -1, 1, 1], [0.5, -1, -1, 0]]
    M = sp.block_diag([sp.csr_array(M), idle])
    result = lcpf77.solve(M, np.append(q, np.zeros(4)), verbose=True)
    assert result.success and not result.x[-4:].any()
    assert "presolve (irreducible blocks)" in capsys.readouterr().err
