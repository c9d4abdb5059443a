"""Paths that start only past some size, each at such a size."""

import numpy as np
import pytest
import scipy.sparse as sp
from helpers import assert_solves, planted

import lcpf77
from lcpf77.linear.cache import Cache
from lcpf77.linear.levels import Multigrid
from lcpf77.linear.structure import Structure
from lcpf77.linear.tridiagonal import TridiagonalFactors
from lcpf77.modern.engines import projected
from lcpf77.modern.engines.candidates import Point, Task
from lcpf77.modern.engines.tracing import tracing


def grid(side, middle):
    line = sp.diags_array([-1.0, middle, -1.0], offsets=[-1, 0, 1], shape=(side, side))
    return sp.csr_array(sp.kronsum(line, line))


def test_sweeps_on_two_threads_visit_every_row_and_share_no_element():
    M = grid(330, 5.0)
    first, second, between = projected._runs(Structure(M).compressed)
    assert (first[0], first[1], between[1], second[1]) == (0, between[0], second[0], 330**2)
    assert M[slice(*first), slice(*second)].nnz == M[slice(*second), slice(*first)].nnz == 0
    q, x = planted(M, np.random.default_rng(0))
    result = lcpf77.solve(M, q)
    assert result.method == "psor" and np.abs(result.x - x).max() < 1e-12


def test_multigrid_renumbers_a_large_scattered_matrix_and_answers_in_the_callers_order():
    rng = np.random.default_rng(0)
    order = rng.permutation(230**2)
    M = grid(230, 2.01)[order][:, order].sorted_indices()
    assert not isinstance(Multigrid(Structure(M)).order, slice)
    q, _ = planted(M, rng)
    upper = rng.uniform(0.3, 2, len(q))
    assert_solves(M, q, lcpf77.solve(M, q, upper=upper, method="multigrid"), upper=upper)


def test_the_factors_of_a_chain_with_a_dense_border_solve_on_any_free_set():
    n = 3000
    rng = np.random.default_rng(0)
    chain = sp.diags_array([-1.0, 3, -1.5], offsets=[-1, 0, 1], shape=(n, n))
    border = sp.csr_array(rng.random((2, n)))
    M = sp.block_array([[chain, -border.T], [border, sp.eye_array(2)]], format="csr")
    factors = TridiagonalFactors(Structure(M))
    free = np.append(rng.random(n) < 0.7, [True, False])
    b = rng.standard_normal(n + 2)
    assert factors.border.size == 2 and factors.factor(free, np.zeros(n + 2))
    assert np.allclose((M @ factors.solve(b))[free], b[free])
    q, _ = planted(M, rng)
    assert_solves(M, q, lcpf77.solve(M, q, method="brennan-schwartz"))


@pytest.mark.parametrize("skew", [0, 0.5])
def test_sparse_factors_that_pause_resume_where_they_stopped(skew, monkeypatch):
    monkeypatch.setattr("lcpf77.linear.sparse.QUOTA", 500)
    M = grid(40, 2.0) + skew * sp.eye_array(1600, k=1)
    x = np.sin(np.arange(1600))
    result = lcpf77.solve(M, -M @ x, lower=-np.inf, method="newton", max_iter=1)
    assert result.success and np.allclose(result.x, x)


def test_a_path_through_a_game_that_is_too_long_gives_way_to_another(monkeypatch):
    monkeypatch.setattr("lcpf77.modern.engines.tracing._FIRST_LENGTH", 0.05)
    E = np.kron(np.eye(3), np.ones((1, 40)))
    payoffs = np.random.default_rng(0).integers(0, 100, (120, 120)) * (1 - E.T @ E)
    M = np.block([[-payoffs, E.T], [-E, np.zeros((3, 3))]])
    q, lower = np.r_[np.zeros(120), 1, 1, 1], np.r_[np.zeros(120), np.full(3, -np.inf)]
    task = Task(Cache(M), q, lower, np.full(123, np.inf), None, 1e-13, left=10**6)
    x = next(found.x for found in tracing(task) if isinstance(found, Point))
    gains = (payoffs @ x[:120]).reshape(3, 40)
    assert np.allclose(E @ x[:120], 1)
    assert np.allclose(gains.max(axis=1), (gains * x[:120].reshape(3, 40)).sum(axis=1))
