import pickle

import numpy as np
import pytest
import scipy.sparse as sp
from helpers import assert_solves, definite, planted

import lcpf77
from lcpf77.linear.dense import DenseFactors


def line(n, below=-1.0, middle=2.1, above=-1.0):
    return sp.csr_array(sp.diags_array([below, middle, above], offsets=[-1, 0, 1], shape=(n, n)))


def matrices():
    rng = np.random.default_rng(0)
    A = sp.random_array((150, 300), density=0.02, random_state=1) + sp.eye_array(150, 300)
    yield pytest.param(definite(8, rng, 2), id="small")
    yield pytest.param(definite(320, rng), id="dense")
    yield pytest.param(definite(760, rng, 2), id="large and skew")
    yield pytest.param(line(500, -1.5, 2.1, -0.5), id="tridiagonal")
    yield pytest.param(line(500, 0.5) @ line(500) + 3 * sp.eye_array(500), id="band")
    yield pytest.param(sp.kronsum(line(20), line(20, -1.5, 2.1, -0.5)), id="grid")
    yield pytest.param(
        sp.block_array([[line(300), -A.T], [A, 0.01 * sp.eye_array(150)]]), id="saddle"
    )


@pytest.mark.parametrize("M", list(matrices()))
def test_a_sequence_with_moving_bounds_gets_its_planted_solutions(M):
    rng, solver = np.random.default_rng(1), lcpf77.Solver(M)
    z = rng.uniform(-1, 1, M.shape[0])
    for step in range(12):
        z, upper = rng.normal(z, 0.02), 0.9 - 0.01 * step if step % 3 else None
        x = np.clip(z, 0, upper)
        result = solver.solve(x - z - M @ x, upper=upper)
        assert result.success and np.allclose(result.x, x, rtol=0, atol=1e-7)


@pytest.mark.parametrize("M", list(matrices()))
def test_derivatives_match_finite_differences_after_an_update(M):
    rng, solver = np.random.default_rng(2), lcpf77.Solver(M)
    z = rng.uniform(0.1, 1, M.shape[0]) * rng.choice([-1, 1], M.shape[0])
    for _ in range(2):
        z[:3] *= -1
        q = np.maximum(-z, 0) - M @ np.maximum(z, 0)
        solver.solve(q)
    dq, v = rng.standard_normal((2, len(q)))
    ahead, behind = (lcpf77.solve(M, q + h * dq, tol=1e-13).x for h in (1e-4, -1e-4))
    assert np.allclose(solver.jvp(dq), (ahead - behind) / 2e-4, rtol=0, atol=1e-6)
    assert solver.vjp(v) @ dq == pytest.approx(v @ (ahead - behind) / 2e-4, abs=1e-5)


@pytest.mark.parametrize("n", [20, 45, 290, 320, 620, 800])
@pytest.mark.parametrize("kind", ["symmetric", "skew", "sparse"])
def test_its_calls_may_come_in_any_order(kind, n):
    rng = np.random.default_rng(n)
    M = definite(n, rng, kind == "skew")
    if kind == "sparse":
        K = sp.random_array((n, n), density=2 / n, random_state=rng).toarray()
        M = line(n).toarray() + K - K.T
    solver, z = lcpf77.Solver(M), rng.uniform(-1, 1, n)
    for call in ["solve", *rng.choice(["solve", "far", "jvp", "vjp", "pickle"], 25)]:
        free, v, expected = z > 0, rng.standard_normal(n), np.zeros(n)
        if call in ("solve", "far"):
            z[rng.integers(n, size=n if call == "far" else 3)] *= -1
            x = np.maximum(z, 0)
            assert np.allclose(solver.solve(x - z - M @ x).x, x, rtol=0, atol=1e-9)
        elif call == "pickle":
            solver = pickle.loads(pickle.dumps(solver))
        else:
            block = M[np.ix_(free, free)]
            expected[free] = np.linalg.solve(block.T if call == "vjp" else block, -v[free])
            assert np.allclose(getattr(solver, call)(v), expected, rtol=0, atol=1e-9)


def test_the_gradient_with_respect_to_m_is_an_outer_product():
    rng = np.random.default_rng(3)
    M, v, dM = definite(6, rng, 2), rng.standard_normal(6), rng.standard_normal((6, 6))
    (q, x), solver = planted(M, rng), lcpf77.Solver(M)
    solver.solve(q)
    ahead, behind = (lcpf77.solve(M + h * dM, q).x for h in (1e-6, -1e-6))
    assert (np.outer(solver.vjp(v), x) * dM).sum() == pytest.approx(v @ (ahead - behind) / 2e-6)


def test_a_degenerate_variable_stays_put_and_a_singular_block_has_no_derivative():
    solver = lcpf77.Solver(np.eye(2))
    with pytest.raises(ValueError, match="no solution to differentiate"):
        solver.jvp([1, 1])
    solver.solve([-1, 0])
    assert solver.jvp([-1, -1]).tolist() == [1, 0]
    solver = lcpf77.Solver(np.ones((2, 2)))
    assert solver.solve([-2, -2], x0=[1, 1]).x.min() > 0
    with pytest.raises(np.linalg.LinAlgError, match="singular"):
        solver.vjp([1, 1])


def test_a_few_changes_of_side_need_no_new_factors(monkeypatch):
    rng, made, factor = np.random.default_rng(4), [], DenseFactors.factor
    monkeypatch.setattr(DenseFactors, "factor", lambda *a: made.append(1) or factor(*a))
    M, z = definite(800, rng), rng.uniform(0.1, 1, 800) * rng.choice([-1, 1], 800)
    solver = lcpf77.Solver(M)
    for i in range(7):
        z[i] *= -1
        result = solver.solve(np.maximum(-z, 0) - M @ np.maximum(z, 0))
        assert np.allclose(result.x, np.maximum(z, 0), rtol=0, atol=1e-12)
        if not i:
            made.clear()
    assert not made


@pytest.mark.parametrize("form", [np.array, sp.csr_array])
def test_it_outlives_the_callers_array_a_failure_an_interrupt_and_a_pickle(form):
    rng, interrupts = np.random.default_rng(5), []
    M = definite(310, rng)
    (q, x), given = planted(M, rng), form(M.copy())

    def callback(_):
        if interrupts:
            raise interrupts.pop()

    solver = lcpf77.Solver(given, callback=callback, max_iter=30)
    (given.data if sp.issparse(given) else given)[:] = 0
    solver.solve(q).x[:] = np.nan
    interrupts.append(KeyboardInterrupt)
    with pytest.raises(KeyboardInterrupt):
        solver.solve(-q)
    with pytest.raises(ValueError, match="q\\[0\\] is NaN"):
        solver.solve(np.nan * q)
    assert_solves(M, -q, solver.solve(-q))
    solver = lcpf77.Solver(M)
    solver.solve(q)
    copy = pickle.loads(pickle.dumps(solver))
    assert np.allclose(copy.jvp(q), solver.jvp(q))
    result = copy.solve(q)
    assert result.iterations == 1 and np.allclose(result.x, x)


def test_an_infeasible_question_leaves_it_fit_for_the_next():
    solver = lcpf77.Solver([[1, -1], [-1, 1]])
    assert solver.solve([-1, -1]).status == "infeasible"
    assert solver.solve([-1, 2]).x.tolist() == [1, 0]


def test_a_batch_with_one_large_matrix_starts_each_from_the_last():
    rng = np.random.default_rng(6)
    M = definite(320, rng)
    q, x = planted(M, rng)
    scales = np.linspace(1, 2, 40)[:, None]
    batch = lcpf77.solve_batch(M, scales * q, workers=2)
    assert np.allclose(batch.x, scales * x) and np.median(batch.iterations) == 1
    assert np.array_equal(batch.x, lcpf77.solve_batch(M, scales * q, workers=1).x)
    assert batch[39].error < 1e-11
