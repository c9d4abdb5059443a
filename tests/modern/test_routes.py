import re
from pathlib import Path

import numpy as np
import pytest
import scipy.sparse as sp
from helpers import COLLECTIONS, ROOT, assert_refutes, assert_solves, needs_collections, planted
from scipy.sparse.linalg import splu

import lcpf77
from lcpf77.linear.sparse import SparseFactors
from lcpf77.linear.structure import Structure
from lcpf77.linear.updated import UpdatedFactors
from lcpf77.modern.route import ROUTES


def line(n, middle=2.0):
    return sp.csr_array(sp.diags_array([-1.0, middle, -1.0], offsets=[-1, 0, 1], shape=(n, n)))


def shuffled(M, *vectors):
    order = np.random.default_rng(0).permutation(M.shape[0])
    return M[order][:, order], *(v[order] for v in vectors)


def bordered(M, corner):
    ones = sp.csr_array(np.ones((1, M.shape[0])))
    return sp.csr_array(sp.block_array([[M, ones.T], [-ones, sp.csr_array([[corner]])]]))


def test_the_manual_prints_the_route_table():
    page = (ROOT / "docs/choosing.md").read_text("utf-8").split("| route |")[1].split("\n\n")[0]
    assert re.findall(r"(?m)^\| ([a-z ]+) \|", page) == [route.structure for route in ROUTES]


@pytest.mark.parametrize("form", ["as given", "shuffled", "dense", "with a dense row"])
def test_a_string_over_several_humps_takes_a_few_passes(form):
    n = 2000
    M, z = line(n), np.round(1000 * np.sin(np.arange(n) / 70)) + 0.5
    M, z = (bordered(M, 0.0), np.r_[z, 3]) if form == "with a dense row" else (M, z)
    q, x = np.maximum(-z, 0) / 1024 - M @ np.maximum(z, 0), np.maximum(z, 0)
    M, q, x = (M, q, x) if form == "as given" else shuffled(M, q, x)
    result = lcpf77.solve(M.toarray() if form == "dense" else M, q)
    assert result.success and result.method == "brennan-schwartz" and result.iterations < 150
    assert np.abs(result.x - x).max() <= 1e-9 * x.max()


@pytest.mark.parametrize("form", [np.asarray, sp.csr_array])
@pytest.mark.parametrize("n", [30, 400])
def test_a_triangular_integer_problem_is_solved_exactly_in_any_order(n, form):
    rng = np.random.default_rng(n)
    M = np.eye(n) + np.triu(rng.integers(-10, 11, (n, n)), 1)
    z = rng.choice([-1, 1], n) * rng.integers(1, 10, n)
    M, q, x = shuffled(M, np.maximum(-z, 0) - M @ np.maximum(z, 0), np.maximum(z, 0))
    assert np.array_equal(lcpf77.solve(form(M), q).x, x)


@pytest.mark.parametrize("n", [0, 400])
def test_a_block_that_needs_another_solution_of_an_earlier_one_gets_it(n):
    M = sp.block_diag([[[-1, 0], [1, 0]], sp.eye_array(n)]) if n else [[-1, 0], [1, 0]]
    result = lcpf77.solve(M, np.r_[1, -1, -np.ones(n)])
    assert result.success and result.x[0] == 1


def test_one_infeasible_block_among_many_gives_its_certificate():
    M = sp.csr_array(sp.block_diag([line(9)] * 50 + [[[1, -1], [-1, 1]]]))
    result = lcpf77.solve(M, -np.ones(452))
    assert_refutes(M, -np.ones(452), result)
    assert np.flatnonzero(result.certificate).tolist() == [450, 451]


@pytest.fixture(params=["highspy", "linprog"])
def either_highs(request, monkeypatch):
    if request.param == "linprog":
        monkeypatch.setattr("lcpf77.linear.highs._highspy", lambda: None)


@pytest.mark.parametrize("q", [[1, 1, -2, 1], [-1, -1, 5, 5]], ids=["infeasible", "unbounded"])
def test_a_linear_program_with_no_minimum_gets_a_certificate(q, either_highs):
    A = np.array([[1.0, -1], [-1, 1]])
    M = np.block([[0 * A, -A.T], [A, 0 * A]])
    assert_refutes(M, np.array(q), lcpf77.solve(M, q, method="highs"))


@pytest.mark.parametrize(("matrix", "load"), [(1, 1), (2.0**-50, 1), (1, 2.0**-60), (1, 2.0**80)])
def test_a_linear_program_goes_to_highs_in_any_order_and_units(matrix, load, either_highs):
    rng = np.random.default_rng(1)
    A = sp.random_array((200, 400), density=0.01, random_state=1) + sp.eye_array(200, 400)
    M = sp.csr_array(sp.block_array([[None, -A.T], [A, None]]))
    r, c = 2.0 ** rng.integers(-9, 10, (2, 600))
    M, q = shuffled(
        sp.csr_array(sp.diags_array(matrix * r) @ M @ sp.diags_array(c)),
        load * r * planted(M, rng)[0],
    )
    assert_solves(M, q, result := lcpf77.solve(M, q))
    assert result.method == "highs"


def test_a_long_chain_of_bounds_is_refuted_with_no_iteration():
    # x[0] >= 1, x[k + 1] >= 2 x[k] and x[19] <= 1000, beside many rows that do not matter.
    A = sp.eye_array(400) - 2 * sp.diags_array([np.arange(399) < 19], offsets=[-1], dtype=float)
    M, upper = sp.block_array([[sp.eye_array(400), -A.T], [A, None]]), np.full(800, np.inf)
    upper[19], q = 1000, -1.0 * (np.arange(800) == 400)
    result = lcpf77.solve(sp.csr_array(M) + 0 * line(800), q, upper=upper)
    assert result.status == "infeasible" and np.count_nonzero(result.certificate) == 20


def structures():
    rng = np.random.default_rng(2)
    grid = sp.csr_array(sp.kronsum(line(16), line(16)))
    A = sp.random_array((60, 256), density=0.05, random_state=1)
    yield pytest.param(rng.standard_normal((90, 90)) + 12 * np.eye(90), id="panels")
    yield pytest.param(rng.standard_normal((600, 600)) + 30 * np.eye(600), id="LU")
    yield pytest.param(np.cov(rng.standard_normal((600, 900))), id="Cholesky")
    yield pytest.param(
        shuffled(line(300) @ line(300, 3) + sp.eye_array(300, k=1) / 3)[0], id="band"
    )
    yield pytest.param(bordered(line(300), 1.0), id="border")
    yield pytest.param(
        sp.diags_array(rng.uniform(1, 9, 316)) @ sp.block_array([[grid, -A.T], [A, None]]), id="LDL"
    )
    yield pytest.param(grid + sp.random_array((256, 256), density=0.01, random_state=2), id="LDU")
    P, B = np.cov(rng.standard_normal((600, 900))), rng.standard_normal((3, 600))
    yield pytest.param(np.block([[P, -B.T], [2 * B, np.zeros((3, 3))]]), id="Schur complement")


@pytest.mark.parametrize("way", ["unpivoted", "pivoted", "in short runs"])
@pytest.mark.parametrize("M", list(structures()))
def test_every_kind_of_factors_solves_both_ways_before_and_after_an_update(M, way, monkeypatch):
    if way == "in short runs":
        monkeypatch.setattr("lcpf77.linear.lapack._PANEL", 1.5e7)
        monkeypatch.setattr("lcpf77.linear.sparse.QUOTA", 100)
    M = sp.csr_array(M).sorted_indices() if sp.issparse(M) else M
    rng, factors, n = np.random.default_rng(3), UpdatedFactors(Structure(M)), M.shape[0]
    free, shift, b = rng.random(n) < 0.7, np.full(n, 0.5), rng.standard_normal(n)
    assert way != "pivoted" or factors.enable_pivoting()
    whole = (M.toarray() if sp.issparse(M) else M) + np.diag(shift)
    for flipped in ([], [0], [n - 1], [0], [1, 2], range(0, n, 2)):
        free = free ^ np.isin(np.arange(n), flipped)
        assert factors.factor(free, shift)
        for transposed in (False, True):
            x, block = np.zeros(n), whole[np.ix_(free, free)]
            x[free] = np.linalg.solve(block.T if transposed else block, b[free])
            assert np.allclose(factors.solve(b, transposed), x, rtol=0, atol=1e-9)


@pytest.mark.parametrize("seed", range(30))
def test_sparse_factors_of_any_pattern_agree_with_lapack(seed):
    rng = np.random.default_rng(seed)
    n = int(rng.integers(61, 400))
    M = sp.random_array((n, n), density=rng.uniform(0.2, 5) / n, random_state=rng)
    M = sp.kron(M, np.ones((1 + seed % 3,) * 2))  # whole groups of variables are indistinguishable
    M = sp.csr_array((M + M.T if seed % 2 else M) + 40 * sp.eye_array(M.shape[0])).sorted_indices()
    factors, b = SparseFactors(Structure(M)), rng.standard_normal(M.shape[0])
    for share in (1, 0.6, 0.2):
        free, x = rng.random(len(b)) < share, np.zeros(len(b))
        x[free] = np.linalg.solve(M.toarray()[np.ix_(free, free)], b[free])
        assert factors.factor(free, 0 * b) and np.allclose(factors.solve(b), x, rtol=0, atol=1e-13)


def test_a_zero_pivot_is_reported_also_when_the_pattern_is_already_known():
    M = sp.block_diag([sp.coo_array(np.ones((2, 2)))] * 50, format="csr")
    factors, free = SparseFactors(Structure(M)), np.ones(100, bool)
    assert factors.factor(free, np.ones(100)) and not factors.factor(free, np.zeros(100))


def test_the_ordering_gives_a_grid_no_more_fill_than_superlus_minimum_degree():
    M = shuffled(sp.csr_array(sp.kronsum(line(60), line(60))))[0].sorted_indices()
    theirs = splu(sp.csc_array(M), "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
    assert Structure(M).elimination.analysis(np.ones(3600, bool)).size < 1.1 * theirs.L.nnz


REAL = {
    "contact_normal": "Kaplas", "contact_friction": "Boxes", "mpc": "QUADCMPC3",
    "maros_meszaros": "QSCFXM1 KSIP LISWET1 UBH1 QFORPLAN", "netlib": "BANDM SHELL",
    "netlib_infeasible": "gran klein2 qual",
}  # fmt: skip


@needs_collections
@pytest.mark.parametrize(("folder", "name"), [(f, n) for f in REAL for n in REAL[f].split()])
def test_real_problems_get_their_known_answers(folder, name):
    path = min(Path(COLLECTIONS, folder).glob(f"{name}*.npz"))
    p, known = lcpf77.read(path), np.load(path)
    result = lcpf77.solve(p.M, p.q, lower=p.lower, upper=p.upper, atol=1e-9 * ("nvar" in known))
    assert result.status == ("infeasible" if "infeasible" in folder else "solved")
    if result.success and "nvar" in known:
        x = result.x * (np.arange(len(p.q)) < known["nvar"])
        assert x @ (p.M @ x) / 2 + p.q @ x == pytest.approx(known["objective"], rel=1e-6, abs=1e-6)
