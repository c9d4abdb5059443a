"""No verdict is false, and none that is due is lost. `search.py` runs the same on far more."""

import numpy as np
import pytest
from doors import DOORS
from families import DISGUISES, FAMILIES, Case, drawn, exact
from judge import (
    fault_of_certificate,
    fault_of_error,
    fault_of_infeasible,
    fault_of_solved,
    product,
)

import lcpf77

HARD = {
    "program": (8, 30, 150),
    "far_bounds": (23, 155, 404, 408),
    "finite_box": (20, 51, 62, 70, 160, 433, 434, 882),
    "coupled": (18, 42, 118, 161, 203, 268, 509, 1222),
    "indefinite": (68, 88, 99, 334, 348),
    "schedule": (2032,),
    "triangular": (57,),
    "stiff_tridiagonal": (118,),
}
"""Seeds on which the larger search has found a fault."""


def name_of(function):
    return function.__name__


@pytest.mark.parametrize("family", FAMILIES, ids=name_of)
@pytest.mark.parametrize("door", DOORS, ids=name_of)
def test_every_verdict_is_true(door, family):
    for seed in (*range(len(DISGUISES)), *HARD.get(family.__name__, ())):
        assert [(seed, *found) for found in door(drawn(family, seed)) if found[1]] == []


@pytest.mark.parametrize("family", FAMILIES, ids=name_of)
def test_a_case_that_brings_its_solution_is_solved_by_it_exactly(family):
    for case in (drawn(family, seed) for seed in range(len(DISGUISES))):
        if (x := case.solution) is not None:
            y = product(case.M, x) + exact(case.q)
            natural = abs(y) / exact(case.rows)
            y[natural * 10**200 < (abs(exact(case.q)) / exact(case.rows)).max()] = 0
            assert (x >= case.lower).all() and (x <= case.upper).all()
            assert (y <= 0)[x > case.lower].all() and (y >= 0)[x < case.upper].all()


def test_a_proof_may_rest_on_slopes_that_only_far_bounds_make_large():
    """u'M is (0, -2^-52), so u'y is below 0 only because x[1] is at least 2^54."""
    case = Case([[1, -1], [-1, 1 - 2.0**-52]], [1, 1], lower=[0, 2.0**54])
    result = lcpf77.solve(case.M, case.q, **case.bounds)
    assert result.status == "infeasible" and not fault_of_certificate(case, result.certificate)
    assert fault_of_certificate(Case(case.M, case.q), result.certificate)


def test_the_judge_tells_true_claims_from_false_ones():
    pair, k = [[1, -1], [-1, 1]], 10**7
    ran_off, stiff = Case(pair, [10_000, -10_001]), Case([[k, 1 - k], [-k - 1, k]], [-1, -1])
    assert "neither" in fault_of_solved(ran_off, np.array([1e13, 1e13 + 10_000.5]))
    assert not fault_of_solved(Case(pair, [1e14, -1e14 - 1]), np.array([0, 1e14]))
    assert fault_of_solved(Case(pair, [1e10, -1e10 - 1]), np.array([0, 1e10]))
    assert not fault_of_infeasible(ran_off) and fault_of_infeasible(stiff)
    assert not fault_of_certificate(ran_off, np.ones(2))
    assert fault_of_certificate(ran_off, np.array([1, 1.001]))
    x = np.array([2 * k - 1, 2 * k + 1]) + [1e-4, 0]
    assert not fault_of_solved(stiff, x) and fault_of_solved(stiff, 1.001 * x)
    assert not fault_of_error(stiff, x, 1e-11) and fault_of_error(stiff, x, 1e-12)
