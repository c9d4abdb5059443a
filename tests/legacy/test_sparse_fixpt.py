import tracemalloc

import numpy as np
import scipy.sparse as sp
from helpers import planted

import lcpf77


def chain(n, diagonal=2.5):
    return sp.diags_array([-1.2, diagonal, -0.8], offsets=[-1, 0, 1], shape=(n, n), format="csr")


def test_it_takes_the_sweeps_that_fixpt_takes():
    rng = np.random.default_rng(0)
    M = chain(40) + sp.random_array((40, 40), density=0.05, random_state=rng)
    q = rng.standard_normal(40)
    for limit in (1, 2, 7, 10_000):
        x, _, sweeps, info = lcpf77.f77.fixpt(M.toarray(), q, maxit=limit)
        result = lcpf77.fixpt(M, q, max_iter=limit)
        assert (result.iterations, result.success) == (sweeps, info == 0)
        assert np.allclose(result.x, x, rtol=0, atol=1e-13)
    assert result.success


def test_a_large_problem_is_solved_and_never_made_dense():
    M = chain(20_000)
    q, x = planted(M, np.random.default_rng(1))
    tracemalloc.start()
    result, peak = lcpf77.fixpt(M, q), tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.success and np.allclose(result.x, x, rtol=0, atol=1e-10)
    assert peak < 200 * q.nbytes


def test_the_other_backends_keep_their_own_arithmetic():
    M, q = chain(6), np.arange(6.0) - 3
    assert (
        lcpf77.fixpt(M, q, backend="vax").x_vax == lcpf77.fixpt(M.toarray(), q, backend="vax").x_vax
    )


def test_a_singular_i_plus_m_is_reported_whatever_its_pattern():
    rng = np.random.default_rng(2)
    for n in rng.integers(1, 60, 200):
        A = rng.integers(-2, 3, (n, n)) * (rng.random((n, n)) < rng.random() / 4)
        A[rng.integers(n)] = 0
        M = sp.csr_array((A.T if n % 2 else A) - np.eye(n))
        assert lcpf77.fixpt(M, np.ones(n), max_iter=5).status == "singular"


def test_an_overflow_is_reported():
    assert lcpf77.fixpt(-0.9 * sp.eye_array(3), -np.ones(3)).status == "overflow"


def test_the_time_limit_returns_the_last_iterate():
    result = lcpf77.fixpt(1e-9 * chain(2000), -np.ones(2000), max_iter=10**9, time_limit=1)
    assert result.status == "time_limit" and result.iterations > 0 and result.x.min() > 0
