"""`trace=True`: z after each sweep, from a run that is otherwise the same."""

import pickle

import numpy as np
import pytest
import scipy.sparse as sp
from helpers import BACKENDS, LEGACY, definite

import lcpf77
from lcpf77.legacy import compiled, driver, reference
from lcpf77.legacy.run import Settings

METHODS = (*LEGACY, "aitken")
DIVERGING = 0.02 * np.eye(2) + [[0, 3], [0, 0]], [1, -1]


def problem(n, seed=0):
    rng = np.random.default_rng(seed)
    return definite(n, rng), rng.standard_normal(n)


def sweeps(M, q, count):
    identity = np.eye(len(q))
    D, b = np.linalg.solve(identity + M, identity - M), np.linalg.solve(identity + M, -q)
    rows = [b]
    while len(rows) < count:
        rows.append(D @ abs(rows[-1]) + b)
    return np.array(rows)


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize("method", METHODS)
def test_a_trace_changes_no_bit_even_of_a_run_that_fails(method, backend):
    problems = [problem(1), problem(7), problem(23), DIVERGING, ([[-1]], [1]), ([[0.01]], [-1e37])]
    problems += [lcpf77.generate(1, 8, seed) for seed in range(4)]
    for M, q in problems:
        options = {"method": method, "backend": backend, "max_iter": 3000}
        plain, traced = lcpf77.solve(M, q, **options), lcpf77.solve(M, q, trace=True, **options)
        assert plain.trace is None and traced.trace.shape == (plain.iterations, len(q))
        assert (traced.message, traced.x_vax) == (plain.message, plain.x_vax)
        assert traced.x.tobytes() == plain.x.tobytes() and traced.history == plain.history


@pytest.mark.parametrize("backend", BACKENDS)
def test_fixed_point_and_aitken_keep_the_iterates_of_the_report(backend):
    M, q = problem(6)
    result = lcpf77.fixpt(M, q, backend=backend, trace=True)
    assert np.allclose(result.trace, sweeps(M, q, result.iterations), rtol=0, atol=1e-14)
    assert np.array_equal(abs(result.trace[-1]) + result.trace[-1], result.x)
    first, second = sweeps(M, q, 2)
    trace = lcpf77.solve(M, q, method="aitken", backend=backend, trace=True).trace
    assert np.allclose(trace[:2], [first, -(first**2) / (second - 2 * first)])


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize("method", LEGACY[:3])
def test_each_cycle_keeps_the_iterates_of_its_reduced_problem_in_the_callers_order(method, backend):
    M, q = problem(9, 1)
    result = lcpf77.solve(M, q, method=method, backend=backend, trace=True)
    left, pivots, start = list(range(9)), [], 0
    assert result.cycles > 1
    for cycle in result.history:
        coupling = M[np.ix_(left, pivots)] @ np.linalg.inv(M[np.ix_(pivots, pivots)])
        reduced = M[np.ix_(left, left)] - coupling @ M[np.ix_(pivots, left)]
        expected = np.full((cycle.N, 9), np.nan)
        expected[:, left] = sweeps(reduced, q[left] - coupling @ q[pivots], cycle.N)
        assert np.allclose(result.trace[start : start + cycle.N], expected, equal_nan=True)
        start += cycle.N
        left = [i for i in left if i not in cycle.chosen]
        pivots += [i for i, positive in zip(cycle.chosen, cycle.positive) if positive]


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize("method", METHODS)
def test_a_short_trace_has_the_first_sweeps_and_the_last(method, backend):
    M, q = problem(5)
    whole = lcpf77.solve(M, q, method=method, backend=backend, trace=True, max_iter=500).trace
    for kept in (1, 2, len(whole) // 2, len(whole) - 1):
        settings = Settings(method, 500, kept=kept)
        if backend == "numpy":
            short = reference.run(M, q, settings).trace
        else:
            short = compiled.run(M, q, settings, vax=backend == "vax").trace
        assert np.array_equal(short, [*whole[: kept - 1], whole[-1]], equal_nan=True)


@pytest.mark.parametrize("method", ["block", "fixed-point"])
def test_a_trace_runs_on_across_pauses_and_blocks(method, monkeypatch):
    M, q = problem(7)
    whole = lcpf77.solve(M, q, method=method, backend="vax", trace=True).trace
    monkeypatch.setattr(compiled, "QUOTA", 32 * 700)
    monkeypatch.setattr(compiled, "_DECODED_AT_ONCE", 10)
    paused = lcpf77.solve(M, q, method=method, backend="vax", trace=True).trace
    assert np.array_equal(paused, whole, equal_nan=True)


@pytest.mark.parametrize("backend", BACKENDS)
def test_a_trace_that_would_be_too_large_stops_the_run_and_says_so(backend, monkeypatch):
    result = lcpf77.block(1e-6 * np.eye(8), -np.ones(8), backend=backend, trace=True)
    assert result.status == "iteration_limit" and "trace past 33,554,432" in result.message
    monkeypatch.setattr(driver, "TRACE_LIMIT", 60)
    result = lcpf77.fixpt(*problem(6), backend=backend, trace=True)
    assert result.status == "iteration_limit" and "trace" in result.message
    assert result.trace.shape == (10, 6)
    assert "trace" not in lcpf77.fixpt(*problem(6), trace=True, max_iter=5).message


def test_a_sparse_or_empty_problem_has_a_trace_and_a_pickle_keeps_it():
    M, q = problem(4)
    result = pickle.loads(pickle.dumps(lcpf77.fixpt(sp.csr_array(M), q, trace=True)))
    assert np.allclose(result.trace, sweeps(M, q, result.iterations))
    assert lcpf77.block(np.zeros((0, 0)), [], trace=True).trace.shape == (0, 0)
    assert lcpf77.block([[-1]], [1], theta="certified", trace=True).trace.shape == (0, 1)


def test_the_default_solver_refuses_a_trace():
    with pytest.raises(ValueError, match="does not take trace"):
        lcpf77.solve(np.eye(2), np.ones(2), trace=True)


def test_a_stored_reference_to_a_method_still_loads():
    assert pickle.loads(b"clcpf77.api.dispatch\nblock\n.") is lcpf77.block
