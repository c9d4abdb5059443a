"""Problems whose M is known only by its products."""

import pickle

import numpy as np
import pytest
import scipy.sparse as sp
from helpers import definite
from scipy.sparse.linalg import LinearOperator, aslinearoperator

import lcpf77


def operator(product, n=4):
    return LinearOperator((n, n), product, dtype=float)


def grid(side):
    line = sp.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(side, side))
    return sp.csr_array(sp.kronsum(line, line))


@pytest.mark.parametrize("bounds", [(0, np.inf), (-0.5, 0.7), (-np.inf, np.inf), (1e6, 1e6 + 1)])
@pytest.mark.parametrize("M", [grid(20), definite(50, np.random.default_rng(0))])
def test_a_planted_solution_is_found_and_a_warm_start_needs_no_step(M, bounds):
    z = np.random.default_rng(1).uniform(-1, 2, M.shape[0]) + np.clip(0, *bounds)
    x, options = np.clip(z, *bounds), {"lower": bounds[0], "upper": bounds[1]}
    result = lcpf77.solve(aslinearoperator(M), x - z - M @ x, **options)
    assert result.success and result.method == "conjugate-gradients" and result.error == np.inf
    assert np.abs(result.x - x).max() < 1e-11 * max(np.abs(x).max() / 10, 1)
    assert lcpf77.solve(aslinearoperator(M), x - z - M @ x, x0=x, **options).iterations == 0


def test_a_semidefinite_problem_gets_the_one_y_that_it_has():
    rng = np.random.default_rng(2)
    J, z = rng.standard_normal((80, 30)), rng.uniform(-1, 1, 80)
    result = lcpf77.solve(operator(lambda v: J @ (v @ J), 80), (-z).clip(0) - J @ (z.clip(0) @ J))
    assert result.success and np.allclose(result.y, (-z).clip(0), rtol=0, atol=1e-9)


def test_a_load_may_come_from_the_bounds_alone():
    M, obstacle = grid(20), np.sin(np.arange(400) / 30)
    result = lcpf77.solve(aslinearoperator(M), np.zeros(400), lower=obstacle)
    assert result.success and np.allclose(
        result.x, lcpf77.solve(M, np.zeros(400), lower=obstacle).x
    )


def test_a_null_vector_leads_to_a_bound_or_to_no_success():
    M = aslinearoperator(np.array([[1.0, -1], [-1, 1]]))
    assert lcpf77.solve(M, [-1, -1], upper=5).x.tolist() == [5, 5]
    for q in ([-1, -1], [1e9, -1e9 - 1]):
        result = lcpf77.solve(M, q)
        assert result.status == "not_found" and "infeasible" in result.message
    assert not lcpf77.solve(M, [-1, -1], x0=[1e17, 1e17]).success
    assert "not positive semidefinite" in lcpf77.solve(operator(np.negative), -np.ones(4)).message


def test_the_limits_and_the_log_hold(capsys):
    M, q = aslinearoperator(grid(30)), -np.ones(900)
    short = lcpf77.solve(M, q, max_iter=5, verbose=True)
    assert (short.status, short.iterations) == ("iteration_limit", 5) and short.x.any()
    assert "conjugate-gradients:\n  iteration 1," in capsys.readouterr().err
    assert lcpf77.solve(M, q, time_limit=0).status == "time_limit"


def test_a_solver_keeps_it_and_starts_from_the_last_solution():
    solver, q = lcpf77.Solver(aslinearoperator(grid(12)), upper=5), -np.ones(144)
    first = solver.solve(q)
    again = pickle.loads(pickle.dumps(solver)).solve(q)
    assert first.success and again.iterations == 0 and np.allclose(first.x, again.x)
    with pytest.raises(TypeError, match="needs the elements"):
        solver.vjp(q)


def test_it_may_write_over_its_argument_and_return_its_own_buffer():
    def product(v, buffer=np.zeros(4)):  # noqa: B008
        buffer[:], v[:] = v * [1, 2, 4, 8], np.nan
        return buffer

    assert np.allclose(lcpf77.solve(operator(product), [-8, -8, 8, -8]).x, [8, 4, 0, 1])


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_it_may_return_a_numpy_matrix():
    M = operator(lambda v: np.matrix(v * [1, 2, 4, 8]))
    assert np.allclose(lcpf77.solve(M, [-8, -8, 8, -8]).x, [8, 4, 0, 1])


def test_a_stack_of_operators_is_refused():
    pytest.importorskip("scipy", "1.18")
    with pytest.raises(ValueError, match="stack of operators"):
        lcpf77.solve(aslinearoperator(np.ones((4, 4, 4))), -np.ones(4))


@pytest.mark.parametrize(
    ("M", "words"),
    [
        (operator(np.cumsum), "not symmetric"),
        (operator(lambda v: v * np.nan), "NaN"),
        (operator(lambda v: v[:3]), "shape"),
        (operator(lambda v: v * 1j), "real"),
        (aslinearoperator(np.ones((4, 3))), "square"),
    ],
)
def test_a_bad_operator_is_named(M, words):
    with pytest.raises((ValueError, TypeError), match=words):
        lcpf77.solve(M, -np.ones(4))


def test_whatever_needs_the_elements_says_so(tmp_path):
    M, q = operator(np.copy), -np.ones(4)
    for call in (
        lambda: lcpf77.solve(M, q, method="newton"),
        lambda: lcpf77.fixpt(M, q),
        lambda: lcpf77.solve_batch(M, [q]),
        lambda: lcpf77.solutions(M, q),
        lambda: lcpf77.compare(M, q),
        lambda: lcpf77.diagnose(M),
        lambda: lcpf77.write(tmp_path / "p.npz", M, q),
        lambda: lcpf77.f77.fixpt(M, q),
    ):
        with pytest.raises((ValueError, TypeError), match="needs (the|its) elements"):
            call()
