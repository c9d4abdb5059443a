"""What a solve must not do to the program around it."""

import pickle
from types import SimpleNamespace

import numpy as np
import pytest
import scipy.sparse as sp
from helpers import assert_refutes, definite, planted, python
from scipy.linalg import lu_factor
from scipy.sparse.linalg import aslinearoperator

import lcpf77
from lcpf77.linear import lapack
from lcpf77.linear.cache import Cache
from lcpf77.linear.sparse import SparseFactors
from lcpf77.linear.updated import UpdatedFactors
from lcpf77.modern.engines.candidates import Task
from lcpf77.modern.engines.interior import interior


def test_pickling_a_large_result_factors_nothing_and_keeps_its_error(monkeypatch):
    line = sp.diags_array([-1.0, 2, -1], offsets=[-1, 0, 1], shape=(20, 20))
    result = lcpf77.solve(sp.kronsum(line, line), -np.ones(400), upper=20)
    with monkeypatch.context() as patch:
        patch.delattr(SparseFactors, "factor")
        patch.delattr(SparseFactors, "solve")
        stored = pickle.dumps(result)
    assert 0 < pickle.loads(stored).error == result.error < 1e-10
    assert len(pickle.dumps(result)) < len(stored) / 3


@pytest.mark.parametrize("form", [np.asarray, aslinearoperator])
@pytest.mark.parametrize("n", [20, 320])
def test_a_solver_follows_a_load_that_falls_to_zero(n, form):
    rng = np.random.default_rng(n)
    M = definite(n, rng)
    q, x = planted(M, rng)
    solver = lcpf77.Solver(form(M))
    for fraction in (1, 0, 1, 1e-9, 1e-200, 1):
        result = solver.solve(fraction * q)
        assert result.success and np.abs(result.x - fraction * x).max() <= 1e-9 * fraction


@pytest.mark.parametrize("kind", [StopIteration, MemoryError, ValueError, GeneratorExit])
@pytest.mark.parametrize("blocks", [1, 2])
@pytest.mark.parametrize("when", [1, 3])
def test_a_callbacks_exception_ends_the_solve_whatever_its_class(kind, blocks, when):
    rng = np.random.default_rng(0)
    B = rng.standard_normal((320, 320))
    raised = kind("enough")
    calls = []

    def callback(progress):
        calls.append(progress)
        if len(calls) == when:
            raise raised

    with pytest.raises(kind) as caught:
        M = np.kron(np.eye(blocks), B @ B.T)
        lcpf77.solve(M, rng.standard_normal(len(M)), callback=callback)
    assert caught.value is raised and len(calls) == when


@pytest.mark.parametrize("name", ["M", "lower", "tol", "callback"])
def test_an_assignment_that_would_be_ignored_is_refused(name):
    solver = lcpf77.Solver([[2.0]])
    solver.label = "the caller's own"
    with pytest.raises(AttributeError, match=f"Solver's {name} would change nothing"):
        setattr(solver, name, 4.0)


OWN_MODEL = """
import highspy, numpy as np, lcpf77
M = np.array([[0.0, -1], [1, 0]])
def own(threads):
    model = highspy.Highs()
    model.setOptionValue("output_flag", False)
    model.setOptionValue("threads", threads)
    model.addVariable(lb=1, ub=4, obj=1)
    return model.run() == highspy.HighsStatus.kOk
for _ in range(2):
    print(lcpf77.solve(M, [1, -1], method="highs").success, own(3))
"""


def test_the_callers_own_highs_models_keep_their_threads():
    pytest.importorskip("highspy")
    assert python("-c", OWN_MODEL).stdout.split() == ["True"] * 4


def test_a_highspy_too_old_to_give_rays_is_passed_over(monkeypatch):
    monkeypatch.setattr("lcpf77.linear.highs.optional", lambda _: SimpleNamespace(Highs=object))
    A = np.array([[1.0, -1], [-1, 1]])
    M, q = np.block([[0 * A, -A.T], [A, 0 * A]]), np.array([1, 1, -2, 1])
    assert_refutes(M, q, lcpf77.solve(M, q, method="highs"))


def test_a_batch_does_not_blame_the_input_for_an_error_of_ours(monkeypatch):
    def broken(*_):
        raise ValueError("a fault in the solver")

    monkeypatch.setattr(UpdatedFactors, "factor", broken)
    with pytest.raises(ValueError, match="a fault in the solver"):
        lcpf77.solve_batch([[2.0]], [[-1.0]], method="newton")


def test_a_batch_names_the_problem_that_the_vax_cannot_hold():
    batch = lcpf77.solve_batch([[2.0]], [[-1.0], [-1e300]], method="block", backend="vax")
    assert batch.status.tolist() == ["solved", "invalid_input"]


@pytest.mark.parametrize("form", [np.asarray, sp.csr_array])
def test_the_kept_factors_are_still_those_of_their_matrix_after_interior_point_steps(form):
    rng = np.random.default_rng(0)
    M = 3 * np.eye(90) - np.eye(90, k=7) - np.eye(90, k=-7)
    M = M if form is sp.csr_array else M + definite(90, rng)
    cache = Cache(form(M))
    task = Task(cache, planted(M, rng)[0], np.zeros(90), np.full(90, np.inf), None, 1e-13, left=99)
    b = rng.standard_normal(90)
    for step, _ in enumerate(interior(task)):
        free = np.arange(90) < 60 + step % 2
        assert cache.factors.factor(free, np.zeros(90))
        assert np.allclose((M @ cache.factors.solve(b))[free], b[free])
    assert step > 5


@pytest.mark.parametrize("precision", [np.float64, np.float32])
@pytest.mark.parametrize("width", [1, 7, 29, 30])
def test_factors_by_panels_are_lapacks(width, precision, monkeypatch):
    monkeypatch.setattr(lapack, "_PANEL", width * 30**2)
    A = np.random.default_rng(0).standard_normal((30, 30)).astype(precision)
    factors = np.asfortranarray(A)
    pivots = lapack.lu(factors)
    expected, expected_pivots = lu_factor(A)
    assert pivots == expected_pivots.tolist() and np.allclose(factors, expected, atol=1e-3)
    factors = np.asfortranarray(A @ A.T + np.eye(30, dtype=precision))
    expected = np.linalg.cholesky(factors)
    assert lapack.cholesky(factors) and np.allclose(np.tril(factors), expected, atol=1e-3)


def test_an_lu_that_needs_several_panels_takes_one_newton_step():
    n = 2750
    rng = np.random.default_rng(0)
    A = rng.standard_normal((n, n))
    x = rng.standard_normal(n)
    M = np.eye(n) + A - A.T
    result = lcpf77.solve(M, -M @ x, lower=-np.inf, method="newton", x0=np.zeros(n), max_iter=1)
    assert result.success and np.allclose(result.x, x)
