"""Listings of several problems, each with its own answer; and numbers before they are rounded."""

import struct
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from fortran_writer import problem, title, written
from test_rules import LISTINGS, ROW, WIDE, each, put
from test_unformatted import variable

import lcpf77
from lcpf77.core.problem import validated
from lcpf77.formats.archive import entries
from lcpf77.formats.interface import ReadOptions
from lcpf77.formats.reading import read_exact, read_solution

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

HEADINGS = [
    [], [title("1PROBLEM   7")], [put("('1CASE',I3,'   N =',I3)", "N+1,N")],
    [title(" LEMKE, VERSION 2 OF 15-JAN-1984"), put("(' ORDER',I4)", "N")],
]  # fmt: skip
POSITIVE = "DO I=N,1,-1; IF (Q(I)<0) {}; IF (Q(I)>=0) {}; ENDDO"
ANSWERS = {
    "a vector": [title(" SOLUTION"), put("(5F10.4)", "MAX(-Q,0D0)")],
    "a table": [
        put("(' CONVERGED AFTER',I4,' ITERATIONS')", "3*N"), title("   I      X(I)      Y(I)"),
        each("(I4,2F10.4)", "I,MAX(-Q(I),0D0),MAX(Q(I),0D0)")],
    "a basis": [
        title(" FINAL BASIS"),
        POSITIVE.format(
            put("(' Z(',I2,')=',F10.5)", "I,-Q(I)"), put("(' W(',I2,')=',F10.5)", "I,Q(I)"))],
    "a basis with no title": [
        POSITIVE.format(
            put("(' Z(',I2,')=',F10.5)", "I,-Q(I)"), put("(' W(',I2,')=',F10.5)", "I,Q(I)"))],
    "no zeros": [
        title(" SOLUTION Z, ZEROS OMITTED"),
        POSITIVE.format(put("(I4,F10.4)", "I,-Q(I)"), "CONTINUE")],
    "none": [],
}  # fmt: skip
"""Each prints max(-q, 0), which need not solve the problem."""
TITLED = [name for name, program in LISTINGS.items() if "VECTOR Q" in "".join(program[1:])]


@pytest.fixture(scope="module")
def archives(tmp_path_factory):
    """Return some problems, and the texts that each program prints for them."""
    rng = np.random.default_rng(25)
    problems = [problem(n, rng) for n in (4, 4, 7, 2, 3, 3)]
    for _, q in problems:
        q[0] = -1.5
    programs = {}
    for k, name in enumerate(TITLED):
        for step, answer in enumerate(ANSWERS):
            heading = HEADINGS[(k + step) % len(HEADINGS)]
            programs[name, answer] = [*heading, *LISTINGS[name], *ANSWERS[answer]]
    for answer, statements in ANSWERS.items():
        programs["a table", answer] = [*HEADINGS[2], each(WIDE, f"{ROW},Q(I)"), *statements]
    paths = written(tmp_path_factory.mktemp("archives"), list(programs.values()), problems)
    return problems, {key: [path.read_text() for path in row] for key, row in zip(programs, paths)}


@pytest.mark.parametrize("answer", ANSWERS)
def test_each_problem_of_a_listing_comes_with_its_own_answer(archives, saved, answer):
    problems, texts = archives
    for key in (key for key in texts if key[1] == answer):
        found = list(entries(saved("".join(texts[key]), "all.lis"), ReadOptions()))
        assert [entry.fault for entry in found] == [""] * len(problems), key
        for entry, (M, q) in zip(found, problems):
            assert np.array_equal(entry.problem.M, M) and np.array_equal(entry.problem.q, q), key
            x = None if answer == "none" else list(np.maximum(-q, 0))
            assert (entry.answer and list(map(float, entry.answer))) == x, key
            assert not any(note.doubt for note in entry.notes), key


def test_a_problem_with_no_answer_does_not_borrow_the_next_ones(archives, saved):
    problems, texts = archives
    name = TITLED[0]
    path = saved(texts[name, "none"][0] + texts[name, "a table"][1], "two.lis")
    assert [entry.answer is None for entry in entries(path, ReadOptions())] == [True, False]
    with pytest.raises(ValueError, match="it has no x"):
        read_solution(path, 4, ReadOptions(), validated(*problems[0]))


def test_the_answer_is_that_of_the_problem_which_was_given(archives, saved):
    problems, texts = archives
    path = saved("".join(texts[TITLED[0], "a basis"]), "all.lis")
    for M, q in problems:
        x, _ = read_solution(path, len(q), ReadOptions(), validated(M, q))
        assert list(map(float, x)) == list(np.maximum(-q, 0))
    with pytest.raises(ValueError, match="none of them is the one that was given"):
        read_solution(path, 4, ReadOptions(), validated(np.eye(4), np.ones(4)))


def test_a_spoilt_problem_is_named_and_the_rest_are_read(archives, saved):
    problems, texts = archives
    parts = list(texts[TITLED[0], "a table"])
    parts[2] = parts[2].replace(f"{problems[2][0][1, 1]:10.4f}", "*" * 10)
    found = list(entries(saved("".join(parts), "all.lis"), ReadOptions()))
    assert [bool(entry.fault) for entry in found] == [k == 2 for k in range(len(parts))]
    assert "overflowed" in found[2].fault


@pytest.mark.parametrize(
    ("text", "x"),
    [
        (" W( 2)= 6.00000\n Z( 3)= 1.00000\n Z( 1)= 0.50000\n", [0.5, 0, 1]),
        (" Z(3) = 1.0   W(1) = 2.0   W(2) = 6.0\n", [0, 0, 1]),
        (" W( 3)= 1.0\n W( 1)= 2.0\n W( 2)= 6.0\n", [0, 0, 0]),
        (" SOLUTION Z, ZEROS OMITTED\n   3   1.2500\n", [0, 0, 1.25]),
    ],
)
def test_what_a_basis_leaves_out_is_zero(saved, text, x):
    found, (note,) = read_solution(saved(text, "x.lis"), 3, ReadOptions())
    assert (list(map(float, found)), note.doubt) == (x, "")


def test_a_basis_that_holds_the_artificial_variable_is_no_answer(saved):
    with pytest.raises(ValueError, match="artificial"):
        read_solution(saved(" Z( 0)= 2.0\n Z( 1)= 1.0\n W( 2)= 6.0\n", "x.lis"), 3, ReadOptions())


M = [["2.1", "0.3"], ["-0.7", "3.00000000000000000123"]]
Q = ["-0.1", "1.3"]
TEXTS = {
    "p.csv": "".join(",".join([*row, b]) + "\n" for row, b in zip(M, Q)),
    "eu.csv": "".join(";".join([*row, b]).replace(".", ",") + "\n" for row, b in zip(M, Q)),
    "p.lis": f" Q\n -0.1D+00 0.13D+01\n M TRANSPOSED\n 1 2.1-0.7\n 2 0.3 {M[1][1]}\n",
    "p.json": f'{{"M": {M}, "q": {Q}}}'.replace("'", ""),
    "p.dat": f"2\n0\n2\n2\n2 2\n2.1 -0.7\n0.3 {M[1][1]}\n-0.1 1.3\n",
    "p.mtx": "%%MatrixMarket matrix array real general\n2 3\n"
    + "\n".join([M[0][0], M[1][0], M[0][1], M[1][1], *Q, ""]),
}  # fmt: skip


@pytest.mark.parametrize("name", TEXTS)
def test_a_texts_decimals_are_kept_as_they_are_written(saved, name):
    _, exact, _ = read_exact(saved(TEXTS[name], name), None, ReadOptions())
    assert list(map(Decimal, exact.M.flat)) == [Decimal(cell) for row in M for cell in row]
    assert list(map(Decimal, exact.q)) == list(map(Decimal, Q))


def test_a_vaxs_numbers_keep_the_three_bits_that_a_double_lacks(saved):
    def with_last_bits(first_word):
        return struct.pack("<4H", first_word, 0, 0, 7)

    path = saved(variable([with_last_bits(0x4100), with_last_bits(0xC080)]), "p.dat")
    options = ReadOptions(layout="columns", format="D_floating")
    _, exact, _ = read_exact(path, None, options)
    values = [Fraction(*number.as_integer_ratio()) for number in (exact.M[0, 0], exact.q[0])]
    assert values == [2 * (1 + Fraction(7, 2**55)), -1 - Fraction(7, 2**55)]
    assert lcpf77.read(path, layout="columns", format="D_floating").q[0] == -1 - 2.0**-52
