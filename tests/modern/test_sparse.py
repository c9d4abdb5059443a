import threading

import numpy as np
import pytest
import scipy.sparse as sp
from helpers import SICONOS, assert_refutes, assert_solves, needs_siconos, planted

import lcpf77
from lcpf77.linear.superlu import SuperLu

NAMED = [
    "psor",
    "modulus-jacobi",
    "modulus-gauss-seidel",
    "modulus-sor",
    "multigrid",
    "momentum",
    "newton",
    "interior",
]


@pytest.fixture(autouse=True)
def never_dense(monkeypatch):
    """A large problem must not be saved by the dense stages."""
    monkeypatch.setattr("lcpf77.modern.route.DENSIFY_LIMIT", 0)


def grid(side, below=-1.0, middle=2.0, above=-1.0):
    line = sp.diags_array([below, middle, above], offsets=[-1, 0, 1], shape=(side, side))
    return sp.csr_array(sp.kronsum(line, line))


def contacts(n, rank, rng):
    rows = np.repeat(np.arange(n), 3)
    columns = (rows * rank // n + rng.integers(30, size=3 * n)) % rank
    J = sp.csr_array((rng.standard_normal(3 * n), (rows, columns)), (n, rank))
    return J @ J.T


@pytest.mark.parametrize("method", ["auto", *NAMED])
@pytest.mark.parametrize("bounded", [False, True])
def test_each_method_finds_a_planted_solution(method, bounded):
    M, rng = grid(25, -1.4, 2.2, -0.6), np.random.default_rng(0)
    z, lower, upper = rng.uniform(-2, 2, 625), -1 if bounded else 0, 1 if bounded else np.inf
    x = np.clip(z, lower, upper)
    result = lcpf77.solve(M, x - z - M @ x, method=method, lower=lower, upper=upper)
    assert result.success and method in ("auto", result.method)
    assert np.allclose(result.x, x, rtol=0, atol=1e-7)


@pytest.mark.parametrize(
    ("method", "omega", "below"),
    [("modulus-jacobi", 1, 0), ("modulus-gauss-seidel", 1, 1), ("modulus-sor", 1.2, 1)],
)
def test_the_splittings_take_bais_steps(method, omega, below):
    # With M = F - G and W = diag(M): (F + W)z' = Gz + (W - M)|z| - q, and x = |z| + z.
    M = grid(3, -1.4, 2.2, -0.6).toarray()
    q, W, z = np.random.default_rng(1).standard_normal(9), np.diag(np.diag(M)), np.zeros(9)
    F = W / omega + below * np.tril(M, -1)
    for _ in range(3):
        z = np.linalg.solve(F + W, (F - M) @ z + (W - M) @ abs(z) - q)
    result = lcpf77.solve(
        sp.csr_array(M), q, method=method, max_iter=3, omega=omega if omega > 1 else None
    )
    assert np.allclose(result.x, abs(z) + z)


def hard_matrices():
    rng, L = np.random.default_rng(2), grid(40)
    order, K = rng.permutation(1600), sp.triu(L, 1) * 6
    A = sp.random_array((400, 800), density=0.006, random_state=1) + sp.eye_array(400, 800)
    yield pytest.param(L[order][:, order], id="shuffled")
    yield pytest.param(L + K - K.T, id="sweeps diverge")
    yield pytest.param(L @ L, id="plate")
    yield pytest.param(contacts(1500, 750, rng), id="contacts")
    yield pytest.param(contacts(1500, 300, rng), id="many redundant contacts")
    yield pytest.param(sp.block_diag([L, sp.csr_array((50, 50))]), id="empty rows")
    yield pytest.param(
        sp.block_array([[sp.eye_array(800), -A.T], [A, None]]), id="missing diagonal"
    )
    yield pytest.param(sp.block_array([[None, -A.T], [A, None]]), id="linear program")


@pytest.mark.parametrize("M", list(hard_matrices()))
@pytest.mark.parametrize("decades", [0, 4])
def test_auto_needs_no_help(M, decades):
    rng, M = np.random.default_rng(3), sp.csr_array(M)
    q, _ = planted(M, rng, degenerate=0.1)
    r, c = 10.0 ** rng.uniform(-decades, decades, (2, len(q)))
    M = sp.csr_array(sp.diags_array(r) @ M @ sp.diags_array(c))
    assert_solves(M, r * q, lcpf77.solve(M, r * q))


def test_multigrid_takes_few_steps_on_a_fine_grid_and_fewer_from_a_warm_start():
    M, u = grid(250), np.linspace(-1, 1, 250) ** 2
    q, seen = M @ (0.3 - np.add.outer(u, u).ravel()) + 1e-4, []
    cold = lcpf77.solve(M, q, callback=seen.append)
    assert_solves(M, q, cold)
    assert cold.method == "multigrid" and seen[-1].iterations == cold.iterations < 120
    assert len(seen) > 5 and seen[0].residual > 1e3 * seen[-1].residual
    assert lcpf77.solve(M, q, x0=cold.x).iterations < 6


@pytest.mark.parametrize("weighted", [False, True])
def test_a_large_infeasible_problem_gets_a_certificate(weighted):
    L, rng = grid(30), np.random.default_rng(4)
    scale = sp.diags_array(rng.uniform(1, 2, 900) if weighted else np.ones(900))
    M = sp.csr_array(scale @ (L - sp.diags_array(L @ np.ones(900))) @ scale)
    q = rng.uniform(-1, 0.5, 900)
    assert_refutes(M, q, lcpf77.solve(M, q))


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "bsr", "lil", "dok", "dia"])
@pytest.mark.parametrize("kind", ["matrix", "array"])
def test_every_sparse_format_is_taken(form, kind):
    M = grid(14)
    q, x = planted(M, np.random.default_rng(5))
    assert np.allclose(
        lcpf77.solve(getattr(sp, f"{form}_{kind}")(M.astype(np.int8)), q).x, x, atol=1e-7
    )


def test_unsorted_duplicate_and_64_bit_indices_and_stored_zeros():
    M, rng = grid(14), np.random.default_rng(6)
    q, x = planted(M, rng)
    rows = np.repeat(np.arange(196), np.diff(M.indptr))
    rows, columns = np.tile(rows, 3), np.r_[M.indices, M.indices, rng.integers(196, size=M.nnz)]
    order = np.lexsort((rng.random(len(rows)), rows))
    messy = sp.csr_array(M.shape)
    messy.data, messy.indices = np.r_[M.data / 2, M.data / 2, 0 * M.data][order], columns[order]
    messy.indptr = 3 * M.indptr.astype(np.int64)
    assert np.allclose(lcpf77.solve(messy, q).x, x, atol=1e-7)
    assert np.array_equal(messy.indices, columns[order])


@pytest.mark.parametrize("form", ["csr", "csc"])
@pytest.mark.parametrize(
    ("part", "at", "value"),
    [
        ("indices", 5, 10**6),
        ("indices", 5, -1),
        ("indptr", 3, 0),
        ("indptr", -1, 10**6),
        ("indptr", 0, 1),
    ],
)
def test_corrupt_indices_are_an_error(form, part, at, value):
    M = grid(14).asformat(form)
    getattr(M, part)[at] = value
    with pytest.raises(ValueError, match="corrupt"):
        lcpf77.solve(M, np.ones(196))


@needs_siconos
@pytest.mark.parametrize("name", ["CPS_3", "tobenna", "enum_fails"])
def test_a_small_sparse_problem_gets_the_dense_solvers_reach(name):
    M, q = lcpf77.read(SICONOS / f"lcp_{name}.dat")
    assert_solves(M, q, lcpf77.solve(sp.csr_array(M), q))


def test_a_1984_method_densifies_up_to_a_limit():
    assert np.allclose(lcpf77.block(2 * sp.eye_array(5), -np.ones(5)).x, 0.5)
    with pytest.raises(ValueError, match="only up to n = 4000"):
        lcpf77.block(sp.eye_array(4001), np.ones(4001))


def test_factors_are_freed_by_the_thread_that_made_them():
    before = threading.active_count()
    factors = SuperLu(grid(5))
    assert threading.active_count() == before + 1
    del factors
    assert threading.active_count() == before
