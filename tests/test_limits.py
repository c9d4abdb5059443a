"""Noise in q, time limits, memory, and the error bound."""

import pickle
import re

import numpy as np
import pytest
import scipy.sparse as sp
from helpers import BACKENDS, COLLECTIONS, definite, needs_collections, planted

import lcpf77
from lcpf77.api.options import METHODS
from lcpf77.native import clock

MPC = COLLECTIONS / "mpc"


def named_atol(result):
    return float(re.search(r"atol=(\S+)\.$", result.message)[1])


@pytest.mark.parametrize("n", [3, 400])
def test_a_row_of_noise_leaves_the_good_x_and_names_the_atol_that_accepts_it(n):
    rng = np.random.default_rng(n)
    M = definite(n, rng)
    q, x = planted(M, rng)
    M, q = np.pad(M, (0, 1)), np.r_[q, -1e-17]
    strict = lcpf77.solve(M, q)
    assert strict.status == "infeasible" and np.allclose(strict.x[:n], x)
    lenient = lcpf77.solve(M, q, atol=named_atol(strict))
    assert lenient.success and np.allclose(lenient.x[:n], x)
    assert lcpf77.solve_batch(M, [q], atol=named_atol(strict)).success.all()


@needs_collections
@pytest.mark.parametrize("number", [4, 10, 12, 18, 28])
def test_the_noisy_robot_problems_do_so_too(number):
    p = lcpf77.read(MPC / f"LIPMWALK{number}.npz")
    strict = lcpf77.solve(p.M, p.q, lower=p.lower, upper=p.upper)
    lenient = lcpf77.solve(p.M, p.q, lower=p.lower, upper=p.upper, atol=named_atol(strict))
    assert lenient.success and not strict.success and np.allclose(strict.x[:16], lenient.x[:16])


@pytest.mark.parametrize(("atol", "status"), [(0.4e-3, "infeasible"), (0.6e-3, "solved")])
def test_atol_forgives_what_it_covers_and_no_more(atol, status):
    result = lcpf77.solve([[1, -1], [-1, 1]], [1, -1.001], atol=atol)
    assert result.status == status and (result.y.min() >= -atol) == result.success


@pytest.mark.parametrize("method", [m for m in METHODS if m not in ("highs", "lemke-howson")])
def test_every_method_stops_when_the_clock_has_run_out(method, monkeypatch):
    ticks = iter(range(10**9))
    monkeypatch.setattr(clock, "monotonic", lambda: next(ticks))
    M = sp.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(310, 310))
    result = lcpf77.solve(M, -np.ones(310), method=method, time_limit=0.5)
    assert result.status == "time_limit" and np.allclose(result.y, M @ result.x - 1)


@pytest.mark.parametrize("backend", BACKENDS)
def test_a_1984_method_that_would_take_hours_returns_how_far_it_got(backend):
    options = {"backend": backend, "max_iter": 10**9, "time_limit": 0.3}
    result = lcpf77.fixpt(1e-9 * np.eye(40), -np.ones(40), **options)
    assert result.status == "time_limit" and result.iterations > 0 and result.x.min() > 0


def test_running_out_of_memory_is_called_that(monkeypatch):
    def fail(*_, **__):
        raise MemoryError

    monkeypatch.setattr("lcpf77.linear.elimination.minimum_degree", fail)
    M = sp.random_array((400, 400), density=0.01, random_state=0) + 2 * sp.eye_array(400)
    result = lcpf77.solve(M, -np.ones(400), method="newton")
    assert result.status == "not_found" and "out of memory" in result.message


def test_a_certificate_that_holds_only_to_rounding_is_not_called_a_proof():
    # Its determinant is positive, so it has a solution, of about 1e16.
    M = np.kron(np.eye(200), [[1, -1], [-1, 1 + 2.0**-52]]) + 1e-300 * np.eye(400, k=2)
    result = lcpf77.solve(M, -np.ones(400), method="lemke")
    assert result.status == "nearly_infeasible" and "would make |M||x| over" in result.message


@pytest.mark.parametrize("k", [1, 10**3, 10**5])
def test_the_error_bound_covers_the_error_and_grows_with_the_condition(k):
    result = lcpf77.solve([[k, 1 - k], [-k - 1, k]], [-1, -1])
    assert np.abs(result.x - [2 * k - 1, 2 * k + 1]).max() <= result.error * result.x.max()
    assert 1e-16 * k * k < result.error < 1e-14 * k * k


def test_there_is_no_bound_on_a_failure_on_one_of_many_solutions_or_after_m_has_changed():
    assert (
        lcpf77.solve([[0]], [-1]).error == lcpf77.solve(np.ones((2, 2)), [-1, -1]).error == np.inf
    )
    M, q = np.eye(2), -np.ones(2)
    kept, lost = lcpf77.solve(M, q), lcpf77.solve(M, q)
    q *= 2
    copy = pickle.loads(pickle.dumps(kept))
    M *= 2
    assert copy.error == kept.error < 1e-14 and lost.error == np.inf


@pytest.mark.parametrize("option", ["atol", "time_limit"])
@pytest.mark.parametrize(
    ("value", "error"), [(-1, ValueError), (np.nan, ValueError), ("1", TypeError)]
)
def test_a_bad_limit_is_named(option, value, error):
    with pytest.raises(error, match=option):
        lcpf77.solve([[1]], [1], **{option: value})
