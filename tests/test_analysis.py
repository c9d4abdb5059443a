import itertools
import json
from fractions import Fraction

import numpy as np
import pytest
from helpers import WATSON, definite, planted

import lcpf77
from lcpf77.analysis.minors import p_matrix_test


def assert_certified(M, found):
    identity, G = np.eye(len(M)), found.gamma
    D = np.linalg.solve(identity + M, identity - M)
    assert (G > 0).all() and np.linalg.norm(G[:, None] * D / G, found.p) < 1


def minors(M):
    for size in range(1, len(M) + 1):
        for indices in itertools.combinations(range(len(M)), size):
            yield np.linalg.det(M[np.ix_(indices, indices)])


def test_the_p_matrix_test_agrees_with_every_minor_even_when_one_is_zero():
    rng, answers = np.random.default_rng(0), []
    for _ in range(400):
        n = rng.integers(2, 7)
        M = rng.integers(-2, 3, (n, n)) * 1.0
        np.fill_diagonal(M, rng.integers(1, 5, n))
        found = p_matrix_test(M)
        answers.append(found.is_p_matrix)
        assert found.is_p_matrix == (min(minors(M)) > 0.5)
        if not found.is_p_matrix:
            assert np.linalg.det(M[np.ix_(*[found.counterexample] * 2)]) < 0.5
    assert 50 < sum(answers) < 350


@pytest.mark.parametrize(("corner", "is_p"), [(1 - 2**-53, True), (1, False), (1 + 2**-52, False)])
def test_the_last_bit_of_the_last_minor_decides(corner, is_p):
    M = np.eye(12) + np.eye(12, k=1)
    M[-1, 0] = corner
    assert lcpf77.diagnose(M).is_p_matrix is is_p


def test_past_twenty_it_proves_refutes_or_says_undecided():
    rng = np.random.default_rng(1)
    assert lcpf77.diagnose(definite(60, rng, skew=5)).is_p_matrix is True
    M = rng.standard_normal((60, 60)) + 5.5 * np.eye(60)
    found = lcpf77.diagnose(M)
    assert found.is_p_matrix is False and np.linalg.det(M[np.ix_(*[found.counterexample] * 2)]) <= 0
    assert lcpf77.diagnose(lcpf77.generate(1, 30, 0)[0]).is_p_matrix is None


def test_watsons_matrix_is_a_p_matrix_on_which_no_1984_method_is_sure():
    found = lcpf77.diagnose(WATSON)
    assert found.is_p_matrix and not found.right_half_plane and found.theta > 1
    assert found.gamma is found.p is found.N is None
    assert "cannot start" in str(found)


def test_theta_and_n_are_those_of_the_first_cycle():
    M = definite(9, np.random.default_rng(2))
    found, cycle = lcpf77.diagnose(M), lcpf77.block(M, -np.ones(9)).history[0]
    assert found.symmetric and found.positive_definite
    assert (found.theta, found.N) == (pytest.approx(cycle.theta), cycle.N)


@pytest.mark.parametrize("n", [3, 10, 40])
@pytest.mark.parametrize("skew", [0, 1, 10])
def test_gamma_is_found_for_a_hidden_definite_matrix(n, skew):
    rng = np.random.default_rng(n)
    for _ in range(4):
        hiding = 10 ** rng.uniform(-1.5, 1.5, n)
        M = hiding[:, None] * (definite(n, rng, skew) - 0.29 * np.eye(n)) / hiding
        assert_certified(M, lcpf77.diagnose(M))


def test_gamma_is_found_whenever_the_radius_of_abs_d_is_below_one():
    rng = np.random.default_rng(3)
    for _ in range(20):
        D = rng.standard_normal((8, 8)) * (rng.random((8, 8)) < 0.3) + 0.1 * np.eye(8)
        D *= 0.98 / np.abs(np.linalg.eigvals(np.abs(D))).max()
        M = np.linalg.solve(np.eye(8) + D, np.eye(8) - D)
        assert_certified(M, lcpf77.diagnose(M))


def test_compare_runs_every_method_on_every_backend():
    found = lcpf77.compare([[3.0]], [-1])
    rows = {(row.method, row.backend): row for row in found.rows}
    assert len(rows) == 16 and all(row.status == "solved" for row in rows.values())
    # A third is ...0101|011 in 56 bits and ...0101 in 53, so they differ by three eighths.
    assert rows["block", "vax"].ulps_from_fortran == Fraction(3, 8)
    assert len(json.loads(found.to_json())["rows"]) == 16 and "fixed-point" in str(found)


def test_compare_finds_the_cycle_where_arithmetic_breaks_a_tie():
    partings = []
    for a in np.linspace(1.1, 1.9, 12):
        M, q = np.full((3, 3), 0.3) + a * np.eye(3), -np.ones(3)
        row = next(r for r in lcpf77.compare(M, q).rows if r[:2] == ("modulus-max", "vax"))
        ours, vax = (lcpf77.moduls(M, q, backend=b).history for b in ("fortran", "vax"))
        differing = [k + 1 for k in range(3) if ours[k].chosen != vax[k].chosen]
        assert row.first_different_cycle == min(differing, default=None)
        partings += differing
    assert partings


@pytest.mark.parametrize("form", ["{:.4f}", "{:.6E}", "{:.5g}", "{:.17g}"])
def test_an_old_answer_is_judged_to_its_own_digits(form, tmp_path):
    rng, path = np.random.default_rng(4), tmp_path / "old.txt"
    M = definite(6, rng)
    q, x = planted(M, rng)

    def judged(values):
        path.write_text(
            "SOLUTION X\n" + "\n".join(form.format(v).replace("E", "D") for v in values)
        )
        return lcpf77.compare(M, q, against=path).against

    assert judged(x).solves and judged(x).distance < 1e-4
    wrong = judged(x * 1.003)
    assert not wrong.solves and 1 <= wrong.good_digits <= 3
    assert wrong.relative_distance == pytest.approx(0.003, rel=0.1)


def test_another_solution_than_ours_still_solves():
    found = lcpf77.compare(np.ones((2, 2)), [-1, -1], against=["0.3333", "0.6667"]).against
    assert found.solves and found.digits == 4 and found.distance > 0.1
