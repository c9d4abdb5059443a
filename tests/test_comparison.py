"""`compare`: the digits of an old answer, and where and why runs part."""

import json
import re
from decimal import Context, Decimal
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse as sp
from helpers import definite, exact_solve, planted

import lcpf77
from lcpf77.analysis import comparison
from lcpf77.analysis.parting import Traced, explanation
from lcpf77.analysis.rows import on_methods
from lcpf77.core.result import Cycle, Result, Status
from lcpf77.legacy.run import Run
from lcpf77.vax import DFloat

M, Q = [[3, 1], [1, 3]], [-1, -2]
"""Its solution is (1/8, 5/8)."""


def said(found):
    return " ".join(str(found).split())


def row_of(found, method, backend):
    return next(row for row in found.rows if row[:2] == (method, backend))


def sentence(found, method, backend):
    lines = json.loads(found.to_json())["text"]
    (line,) = [line for line in lines if line.startswith(f"{method}:") and f"on {backend}" in line]
    assert line in said(found)
    return line


def judged(M, q, against, **bounds):
    """One more variable, fixed at zero, spares the runs of the 1984 methods."""
    n = len(q)
    padded = np.zeros((n + 1, n + 1), object)
    padded[:n, :n] = M
    upper = [*np.broadcast_to(bounds.get("upper", np.inf), n), 0]
    return lcpf77.compare(padded, [*q, 0], against=[*against, 0], upper=upper)


def printed(value, digits):
    return f"{Context(prec=digits).divide(value.numerator, value.denominator):.{digits - 1}e}"


@pytest.mark.parametrize(
    ("x", "solves", "digits", "good"),
    [
        (["0.125", "0.6250000004567891"], True, 16, 9),
        (["0.1250000000000000", "0.6250000000000000"], True, 16, 16),
        (["0.1250000000000000", "0.6250000000000001"], True, 16, 15),
        (["0.1250000000000000", "0.6250000456789123"], False, 16, 7),
        (["0.12500D+00", "0.62510D+00"], False, 5, 3),
        (["0.13", "0.62"], True, 2, 2),
        (["0.625", "0.125"], False, 3, 0),
    ],
)
def test_digits_are_counted_against_the_exact_solution(x, solves, digits, good):
    found = lcpf77.compare(M, Q, against=x)
    assert found.against[:3] == (solves, digits, good)
    assert str(found).startswith("Your solution solves" if solves else "Your solution does not")
    assert "tolerance of 1e-09" in said(found)
    assert good == digits or f"Of the {digits} digits given, {good or 'none'} " in said(found)


@pytest.mark.parametrize("scale", [1, 2.0**-900, 2.0**900])
def test_an_ill_conditioned_answer_solves_with_few_good_digits_unless_it_is_exact(scale):
    hilbert = 1 / (1.0 + np.add.outer(range(8), range(8)))
    q = -scale * hilbert @ np.linspace(2, 3, 8)
    exact = exact_solve(hilbert, -q)
    assert judged(hilbert, q, [printed(v, 17) for v in exact]).against[:3] == (True, 17, 17)
    rounded = [f"{v:.16e}" for v in np.linalg.solve(hilbert, -q)]
    errors = [
        abs(Fraction(a) - b) / 10 ** Fraction(Decimal(a).adjusted()) for a, b in zip(rounded, exact)
    ]
    old = judged(hilbert, q, rounded).against
    assert old.solves and old.good_digits == int(1 - np.log10(2 * float(max(errors)))) < 11


def test_decimals_have_their_own_solution_which_their_doubles_do_not_share():
    matrix, q = [["1", "0.9999999"], ["0.9999999", "1"]], ["-2.9999998", "-2.9999999"]
    x = ["1.000000000000000", "2.000000000000000"]
    assert judged(matrix, q, x).against[:3] == (True, 16, 16)
    assert judged(np.array(matrix, float), np.array(q, float), x).against.good_digits < 12


def test_digits_are_counted_with_bounds_on_a_sparse_matrix_and_in_a_continuum():
    found = lcpf77.compare(sp.csr_array(M), Q, against=["0.1666666666712", "0.5"], upper=0.5)
    assert found.against[:3] == (True, 13, 11)
    assert judged(np.ones((2, 2)), [-1, -1], ["0.3333", "0.6667"]).against[:3] == (True, 4, 4)


def test_digits_are_counted_on_a_large_grid():
    line = sp.diags_array([-1.0, 2, -1], offsets=[-1, 0, 1], shape=(120, 120))
    grid = sp.csr_array(sp.kronsum(line, line))
    z = np.round(1000 * np.sin(np.arange(120**2) / 900))
    x = np.maximum(z, 0)
    q = np.maximum(-z, 0) - grid @ x
    given = [f"{value:.12f}" for value in x + 3e-11 * (x > 0)]
    assert lcpf77.compare(grid, q, against=given).against[:3] == (True, 16, 14)


def test_noise_in_a_zero_and_a_zero_that_was_left_out_cost_no_digits():
    matrix, q = np.eye(3), ["-12.345678", "-0.123456", "1"]
    assert judged(matrix, q, ["12.34568", "0.12346", "0"]).against[:3] == (True, 7, 7)
    assert judged(matrix, q, ["1.23457E+1", "1.23456E-1", "3.1E-17"]).against[:3] == (True, 6, 6)
    assert judged(matrix, q, ["12.34568", "0", "0"]).against[:3] == (False, 7, 2)


def test_no_digits_are_claimed_where_no_exact_solution_is_near():
    found = judged([[1, -1], [-1, 1]], ["-1", "0.99999999999999999999"], ["2.000", "1.000"])
    assert found.against[:3] == (True, 4, 0) and "cannot be counted" in said(found)


def test_strings_and_dfloats_reach_the_vax():
    # 0.1 is ...CCCD in 56 bits and ...CCD0 in 53: three eighths of a double's last place apart.
    for q, ulps in ((["-0.1"], 3 / 8), ([DFloat("-0.1")], 3 / 8), ([-0.1], 0)):
        assert row_of(lcpf77.compare([[1]], q), "block", "vax").ulps_from_fortran == ulps


@pytest.mark.parametrize("seed", range(3))
def test_each_row_has_the_first_sweep_that_differs_and_each_disagreement_a_sentence(seed):
    rng = np.random.default_rng(seed)
    matrix = definite(4, rng)
    q = 10**seed * 100 * planted(matrix, rng)[0]
    found = lcpf77.compare(matrix, q)
    disagreements = 0
    for row in found.rows[1:]:
        ours, theirs = (
            lcpf77.solve(matrix, q, method=row.method, backend=backend, trace=True)
            for backend in ("fortran", row.backend)
        )
        sweeps = range(max(ours.iterations, theirs.iterations))
        differing = (
            k + 1
            for k in sweeps
            if not np.array_equal(ours.trace[k : k + 1], theirs.trace[k : k + 1], equal_nan=True)
        )
        assert row.parting_sweep == next(differing, None)
        disagreements += (ours.status, ours.iterations) != (theirs.status, theirs.iterations)
    assert any(row.parting_sweep for row in found.rows)
    assert len(re.findall(r"(?m)^- ", str(found))) == disagreements


def test_runs_with_the_same_bits_do_not_part():
    found = lcpf77.compare(np.eye(2), [-4, 1])
    assert not any(row.parting_sweep for row in found.rows)
    assert str(found).startswith("The backends agree")


def test_the_step_that_stopped_one_run_is_given_in_its_own_arithmetic():
    """At z = 7,000 a double's last place is 9.1e-13, so the VAX's step is lost in doubles."""
    found = lcpf77.compare([[3]], [-42_000])
    sweeps = row_of(found, "fixed-point", "fortran").iterations
    line = sentence(found, "fixed-point", "vax")
    assert f"in sweep {sweeps} the largest step is " in line and "below 1e-12" in line
    for number, words in ((float, "is {:.3g} on fortran"), (DFloat, "but {:.3g} on vax")):
        new = number(0)
        for _ in range(sweeps):
            z, new = new, 10_500 - new / 2
        assert words.format(float(abs(new - z))) in line


@pytest.mark.parametrize(
    ("matrix", "q", "method", "words"),
    [
        ([[3]], [-1e20], "aitken", "by sweep 2 on vax, a number overflows, past 1.7e38"),
        ([[3]], [-1e50], "block", "on vax it cannot start, since q holds -1e+50"),
        ([[0.01]], [-1e37], "block", "in cycle 1, on fortran the run goes on"),
        (np.eye(2), ["-0.1", "-0.100000000000000003"], "modulus-max", "z[0] on fortran but z[1]"),
        (np.eye(2), ["-0.1", "-0.100000000000000003"], "modulus-test", "|z[0]| reaches T = 0.05"),
        ([["2e-17"]], [-1], "block", "not below 1; on vax theta is within a rounding below 1"),
    ],
)
def test_the_first_decision_that_differs_is_named(matrix, q, method, words):
    assert words in sentence(lcpf77.compare(matrix, q), method, "vax")


def test_a_decision_past_the_sweeps_that_were_kept_is_found_by_running_again(monkeypatch):
    matrix, q = 0.1 * np.eye(2), ["-0.1", "-0.10000000000000001"]
    whole = json.loads(lcpf77.compare(matrix, q).to_json())["text"]
    monkeypatch.setattr(comparison, "_TRACED", 1)
    monkeypatch.setattr(comparison, "default_limit", lambda method: 3)
    monkeypatch.setattr(comparison, "METHODS", ("modulus-max",))
    line = sentence(lcpf77.compare(matrix, q), "modulus-max", "vax")
    assert line in whole and "the largest element" in line


def one_cycle(backend, z, cycle):
    z = np.array(z)
    result = Result(z, z, Status.SOLVED, "", 0.0, "block", cycle.N)
    run = Run(None, z, z, cycle.N, 0.0, (cycle,))
    return Traced(backend, result, run, np.tile(z, (cycle.N, 1)), None)


def test_block_names_the_first_element_in_its_own_order_of_testing():
    """Once z[0] is taken, z[2] has its place and is tested before z[1]."""
    a = one_cycle("fortran", [2, 1.25, 1.5], Cycle(3, 0.5, 3, 1.0, (0, 2, 1), (True,) * 3))
    b = one_cycle("numpy", [2, 0.5, 0.75], Cycle(3, 0.5, 3, 1.0, (0,), (True,)))
    assert explanation(a, b, False) == (
        "block: in cycle 1, |z[2]| reaches T = 1 only on fortran: it is 5.0e-01 above it on "
        "fortran, and is 2.5e-01 below it on numpy."
    )


def test_a_count_of_sweeps_is_shown_before_it_was_rounded_up():
    root = (np.sqrt(17) - 3) / 4  # here (1 - theta) / (1 + theta) / 2 = theta, so N is just 1
    a = one_cycle("fortran", [1.0], Cycle(1, root - 1e-9, 1, 0.1, (0,), (True,)))
    b = one_cycle("vax", [1.0], Cycle(1, root + 1e-9, 2, 0.1, (0,), (True,)))
    assert re.search(r"gives 1 - \S+e-09, but 2 sweeps on vax.* 1 \+ ", explanation(a, b, False))


def test_methods_that_fail_or_find_another_solution_are_named():
    assert "Only auto solves the problem" in said(lcpf77.compare([[1]], [-1], upper=2))
    assert "No method solves" in said(lcpf77.compare([[-1]], [-1]))
    # Both (1, 0) and (0, 1) solve this, and so does the (1/3, 1/3) that symmetry leads to.
    found = lcpf77.compare([[0.25, 0.5], [0.5, 0.25]], [-0.25, -0.25])
    ours = found.rows[0].x
    for row in found.rows[1:]:
        if row.backend == "fortran":
            is_odd = row.status != "solved" or not np.allclose(row.x, ours)
            assert (row.method in json.loads(found.to_json())["text"][1]) == is_odd
    elsewhere = found.rows[0]._replace(method="block", x=1 - ours)
    assert "block finds another solution than auto" in on_methods([found.rows[0], elsewhere])
