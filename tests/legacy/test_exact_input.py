"""Decimal strings and DFloats reach the VAX with all 56 bits."""

import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse as sp

import lcpf77
from lcpf77.core.exact import validated_exactly, vax_problem_near
from lcpf77.vax import DFloat, to_bytes

TENTH = bytes.fromhex("cc3e cccc cccc cdcc")
"""0.1 in D_floating: its 56 bits are CCCCCCCCCCCCCD, of which a double lacks the last three."""


def exact(number):
    return Fraction(*number.as_integer_ratio())


@pytest.mark.parametrize(
    "q",
    [
        ["-0.1"],
        [" -1.0D-1 "],
        np.array(["-.1"]),
        [DFloat("-0.1")],
        [[Decimal("-0.1")]],
        [Fraction(-1, 10)],
    ],
)
def test_a_tenth_arrives_with_56_bits(q):
    for M in ([["1"]], [[1]], sp.eye_array(1)):
        result = lcpf77.block(M, q, backend="vax")
        assert result.success and bytes(result.x_vax[0]) == TENTH
    assert lcpf77.block([["1"]], q).x[0] == 0.1 and to_bytes(["0.1"]) == TENTH


def test_a_float_keeps_its_own_value_even_among_strings():
    result = lcpf77.block([[1, "0"], ["0", 1]], [-0.1, "-0.1"], backend="vax")
    assert exact(result.x_vax[0]) == Fraction(0.1) and bytes(result.x_vax[1]) == TENTH


def test_the_matrix_and_wide_integers_arrive_whole():
    assert lcpf77.moduls([["0.7"]], [-1], backend="vax").x_vax[0] == 1 / DFloat("0.7")
    assert lcpf77.moduls([[1]], [-(2**55) - 1], backend="vax").x_vax[0] == 2**55 + 1


def test_a_solver_keeps_all_56_bits_through_a_pickle():
    solver = pickle.loads(pickle.dumps(lcpf77.Solver([["0.7"]], method="block", backend="vax")))
    assert solver.solve(["-0.1"]).x_vax[0] == DFloat("0.1") / DFloat("0.7")


@pytest.mark.parametrize("kind", ["own", "shared", "sparse"])
def test_each_problem_of_a_batch_gets_its_own_56_bits(kind):
    count = 800  # more than one chunk
    pivots = [f"0.{7000 + k}" if kind == "own" else "0.7" for k in range(count)]
    Ms = [[[pivot]] for pivot in pivots] if kind == "own" else [["0.7"]]
    if kind == "sparse":
        pivots = [0.7] * count
        Ms = [sp.csr_array([[0.7]])]
    qs = [[f"-0.{1000 + k}"] for k in range(count)]
    qs[1] = ["1e39"]
    batch = lcpf77.solve_batch(Ms, qs, workers=1, method="block", backend="vax")
    assert batch.status[1] == "invalid_input"
    for k in (0, 2, count - 1):
        assert batch[k].x_vax[0] == -DFloat(qs[k][0]) / DFloat(pivots[k])


def test_a_decimal_is_rounded_once_to_the_nearest_56_bits():
    for whole in np.random.default_rng(0).integers(-(10**5), 10**5, 300).tolist():
        value = Fraction(whole, 10**4)
        unit = Fraction(2) ** (int(np.frexp(float(value))[1]) - 56)
        rounded = exact(DFloat(f"{whole}e-4"))
        assert abs(rounded - value) <= unit / 2 and rounded % unit == 0


def test_a_theta_that_only_the_vax_tells_from_1_is_a_result_and_no_error():
    assert lcpf77.block([["2e-17"]], [-1], backend="vax").status == "iteration_limit"


def test_the_vax_is_judged_by_the_y_of_its_own_problem():
    M, q, x = [["0.7", "-0.3"], ["-0.7", "0.3001"]], ["-0.1", "-0.1"], np.array([3e6, 7e6])
    near = vax_problem_near(validated_exactly(M, q), x)
    for i in range(2):
        own = sum(exact(DFloat(M[i][j])) * int(x[j]) for j in range(2)) + exact(DFloat(q[i]))
        seen = sum(Fraction(near.M[i, j]) * int(x[j]) for j in range(2)) + Fraction(near.q[i])
        assert abs(seen - own) < 1e-16


@pytest.mark.parametrize(
    ("q", "words"),
    [
        (["one"], r"q\[0\] is 'one', which is not a number"),
        (["nan"], r"q\[0\] is NaN"),
        (["1e999999999"], r"q\[0\] is infinite"),
        (["1e39"], "q holds 1e39, which is outside the VAX's range"),
        (["1e-999999999"], "outside the VAX's range"),
        (["1", "2"], "q must be a vector of length 1"),
    ],
)
def test_a_bad_string_is_named(q, words):
    with pytest.raises(ValueError, match=words):
        lcpf77.block([["1"]], q, backend="vax")
