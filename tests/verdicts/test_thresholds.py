"""Each threshold of `solved` is tried from both sides, and each bound against exact arithmetic."""

import doctest
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse as sp
from families import FAMILIES, SMALL, decaying, drawn, exact, plain, stiff_tridiagonal
from helpers import ROOT, exact_solve

import lcpf77
from lcpf77.core.problem import validated
from lcpf77.verdict import accuracy
from lcpf77.verdict.judge import Judge
from lcpf77.verdict.refinement import refined

INSIDE_AND_OUTSIDE = pytest.mark.parametrize(("factor", "accepted"), [(0.9, True), (1.1, False)])


def judge_of(M, q, tol=1e-9, atol=0.0, **bounds):
    return Judge(validated(M, q, **bounds), tol, atol, eager=True)


def accepts(judge, x, **known):
    return judge.accepts(judge.measure(np.array(x, float))._replace(**known))


@INSIDE_AND_OUTSIDE
@pytest.mark.parametrize("tol", [1e-9, 1e-5])
def test_a_stable_residual_is_a_ten_thousandth_of_tol(tol, factor, accepted):
    assert accepts(judge_of([[1]], [-1], tol), [1 + 2 * factor * tol / 1e4]) == accepted


@INSIDE_AND_OUTSIDE
@pytest.mark.parametrize("elsewhere", [1, 1e9])
def test_a_violation_is_at_most_tol_relative_to_the_q_of_its_own_rows(elsewhere, factor, accepted):
    judge = judge_of([[1, -1, 0], [-1, 1, 0], [0, 0, 1]], [-1, 1, -elsewhere])
    x = [1e4 + 1 + factor * 1e-9, 1e4, elsewhere]
    assert judge.measure(np.array(x)).residual < 1e-13
    assert accepts(judge, x) == accepted


@INSIDE_AND_OUTSIDE
def test_an_accurate_point_is_within_tol_of_its_distance_from_the_box(factor, accepted):
    judge = judge_of([[1]], [-104], lower=100)
    assert not accepts(judge, [104 + 1e-9])
    assert accepts(judge, [104 + 1e-9], error=factor * 4e-9) == accepted


@INSIDE_AND_OUTSIDE
def test_an_accurate_point_has_a_residual_of_at_most_tol(factor, accepted):
    assert accepts(judge_of([[1]], [-1]), [1 + 2 * factor * 1e-9], error=0.0) == accepted


@INSIDE_AND_OUTSIDE
def test_atol_is_forgiven(factor, accepted):
    assert accepts(judge_of([[1]], [-factor * 1e-3], atol=1e-3), [0]) == accepted


@INSIDE_AND_OUTSIDE
@pytest.mark.parametrize("row_unit", [1, 2.0**-30, 2.0**30])
def test_the_floor_is_four_roundings_of_the_load_in_any_units(row_unit, factor, accepted):
    """x[1] = 0 leaves y[1] = q[1], which is all of that row's terms."""
    rows = np.array([1, row_unit, 1])
    M = rows[:, None] * np.array([[1, 0, 0.5], [0, 1, 0.5], [0.5, 0.5, 1]])
    judge = judge_of(M, rows * [-1, -factor * 4.5e-16, 1])
    assert accepts(judge, [1, 0, 0]) == accepted


@pytest.mark.parametrize("form", [np.array, sp.csr_array])
def test_no_floor_comes_from_an_idle_load_or_from_another_group(form):
    joined = np.eye(80) + 0.25 * (np.eye(80, k=1) + np.eye(80, k=-1))
    q = np.r_[1e30, np.zeros(78), -1]
    assert not accepts(judge_of(form(joined), q), np.zeros(80))
    x = np.r_[1e30, np.zeros(79)]
    assert accepts(judge_of(form(joined), -abs(q)), x)
    for link in (0, 1e-12):
        joined[40, 41] = joined[41, 40] = link
        assert not accepts(judge_of(form(joined), -abs(q)), x)


def distance(x, solution):
    return abs(exact(x) - solution).max()


@pytest.mark.parametrize("source", [accuracy.by_passes, refined], ids=lambda f: f.__name__)
def test_a_refined_point_is_within_its_bound_of_the_exact_solution(source):
    """From afar the correction is large, so its own error is far above a rounding of x."""
    beyond_rounding = 0
    for seed in range(12):
        case = stiff_tridiagonal(np.random.default_rng(seed))
        judge = judge_of(case.M, case.q, **case.bounds)
        start = case.solution.astype(float) * 1e6
        if found := source(judge, judge.measure(start)):
            off = distance(found.x, case.solution) - Fraction(4.5e-16 * found.x.max())
            assert off <= found.error
            beyond_rounding += off > 0
    assert beyond_rounding >= 3


def test_the_bound_by_the_inverse_holds_in_each_element_and_is_sharp():
    rng = np.random.default_rng(0)
    for _ in range(20):
        M = rng.integers(-3, 4, (5, 5)) + 8 * np.eye(5)
        q = -M @ (1 + rng.random(5))
        solution = np.array(exact_solve(M, -q))
        x = solution.astype(float) + 1e-8 * rng.standard_normal(5)
        judge = judge_of(M, q)
        bound = accuracy.by_inverse(judge, judge.measure(x))
        assert (abs(exact(x) - solution) <= bound).all()
        assert bound.max() < 10 * distance(x, solution)


def test_the_bound_by_the_inverse_needs_a_clear_active_set():
    judge = judge_of([[1, 0], [1, 1]], [-1, -1 - 1e-12])
    assert np.isinf(accuracy.by_inverse(judge, judge.measure(np.array([1 + 1e-10, 0])))).all()


def test_fractions_are_believed_only_if_they_solve_the_problem_exactly():
    judge = judge_of([[3, 0], [0, 1]], [-1, 1])
    third = Fraction(1, 3)
    for x, error in (
        ([third, 0], 0),
        ([third + Fraction(1, 10**40), 0], np.inf),
        ([third - Fraction(1, 10**40), 0], np.inf),
        ([third, Fraction(-1)], np.inf),
    ):
        assert accuracy.by_fractions(judge, np.array(x, object)).error == error


@pytest.fixture(scope="module")
def manual():
    """The names that the examples of the manual's page define."""
    names = {}
    for example in doctest.DocTestParser().get_examples(
        (ROOT / "docs/verdicts.md").read_text("utf-8")
    ):
        exec(example.source, names)
    return names


@pytest.mark.parametrize("atol", [0, 1e-6])
def test_the_manuals_checks_accept_what_the_package_does(manual, atol):
    cases = [drawn(family, seed) for family in FAMILIES for seed in (0, 1, 4)]
    cases = [case for case in cases if len(case.q) <= SMALL]
    cases += [plain(decaying(np.random.default_rng(seed)), None) for seed in range(4)]
    points = certificates = 0
    for case in cases:
        data = case.M, case.q
        result = lcpf77.solve(*data, atol=atol, **case.bounds)
        if result.certificate is not None:
            assert manual["is_certificate"](*data, result.certificate, **case.bounds)
            certificates += 1
        elif result.success:
            assert manual["residual"](*data, result.x, atol=atol, **case.bounds) <= 1e-9
            if judge_of(*data, atol=atol, **case.bounds).measure(result.x).is_stable:
                assert manual["is_backward_stable"](*data, result.x, atol=atol, **case.bounds)
                points += 1
    assert points > 15 and certificates > 5


def test_the_manuals_checks_refuse_what_is_wrong(manual):
    M, q = np.array([[1.0, -1], [-1, 1]]), np.array([-1.0, -1])
    assert not manual["is_backward_stable"](M, q, np.full(2, 1e17))
    assert not manual["is_backward_stable"](np.eye(2), q, np.array([1, 1 + 1e-11]))
    assert not manual["is_backward_stable"](np.eye(2), np.array([1e30, -1]), np.zeros(2))
    assert not manual["is_certificate"](M, q, np.array([1, 1.001]))
    assert not manual["is_certificate"](M, -q, np.ones(2))
    assert not manual["is_certificate"](M, q, np.ones(2), upper=9)
