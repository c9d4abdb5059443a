"""`format=` against gfortran's own READ."""

import subprocess

import numpy as np
import pytest
from helpers import GFORTRAN

import lcpf77

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

# Each reads the six numbers of a problem of order 2.
CARDS = [
    ("(3F5.2)", ["  150 -25    1.", "12345 .5  -0001"]),
    ("(BZ,3F5.2)", [" 15   -2 1    7", "1 1 1-.5    3  "]),
    ("(3F4.1)", ["   1      -3", "       5   6"]),
    ("(2P,3F8.1)", ["   150.0  1.5E+1     125", "    1+2    -7D-1   .0625"]),
    ("(-1P,F6.0,0P,2E9.2)", ["    12  1234E 2  0.1-100", "   1.5    -1+02     25Q0"]),
    ("(F4.0,1P,2F4.0)", ["  10  20  30", "  40  50  60"]),
    ("(1X,I2,1X,I2,1X,I2)", ["1 1, 2,-3", "010,11,12"]),
    ("(T7,F3.1,TL9,2F3.1,TR3)", ["111222333", "444555666"]),
    ("(2F4.1/F4.1)", ["  11  22", "  33", "  44  55", "  66"]),
    ("(F4.1,(2G6.1,:))", ["  11    22    33", "    44    55", "    66"]),
    ("(*(f3.0))", ["  1  2  3  4  5  6"]),
    ("(3F5.0)", [row.ljust(72) + f"LCP0000{k}" for k, row in enumerate(["    4    1   -2"] * 2)]),
]


def test_cards_are_read_as_gfortran_reads_them(tmp_path, saved):
    source = "CHARACTER*99 F; REAL*8 V(6); READ '(A)', F; READ (*,F) V; PRINT '(ES26.17E3)', V; END"
    whole = source.replace("REAL*8", "INTEGER").replace("', V;", "', DBLE(V);")
    for name, text in (("real", source), ("whole", whole)):
        subprocess.run([GFORTRAN, saved(text, "r.f90"), "-o", tmp_path / name], check=True)
    for form, cards in CARDS:
        text = "\n".join(cards) + "\n"
        program = tmp_path / ("whole" if "I" in form else "real")
        ran = subprocess.run([program], input=f"{form}\n{text}", capture_output=True, text=True)
        M, q = lcpf77.read(saved(text, "p.dat"), format=form, layout="table")
        assert np.column_stack([M, q]).ravel().tolist() == list(map(float, ran.stdout.split())), (
            form
        )


@pytest.mark.parametrize(
    ("form", "text"),
    [
        ("(' ROW',I2,':',3F4.1)", " ROW 1:  20  10 -40\n ROW 2:  10  20  10\n"),
        ("100 FORMAT (4H0A,(,3F4.1)", "0A,(  20  10 -40\n0A,(  10  20  10\n"),
        ("(A2,3F4.1)", "R1  20  10 -40\nR2  10  20  10\n"),
        ("(I3/(3F4.1))", "  2\n  20  10 -40\n  10  20  10\n"),
        (
            "(3F4.1)",
            "".join(f"{card:72}LCP00010\n" for card in ("    2", "  20  10 -40", "  10  20  10")),
        ),
        ("(3F4.1)", "MY PROBLEM\n    2\n  20  10 -40\n  10  20  10\n"),
    ],
)
def test_the_format_that_wrote_a_file_reads_it(saved, form, text):
    M, q = lcpf77.read(saved(text, "p.dat"), format=form)
    assert (M.tolist(), q.tolist()) == ([[2, 1], [1, 2]], [-4, 1])


def test_zeros_left_blank_at_the_end_of_a_card(saved):
    M, q = lcpf77.read(saved("  20\n      20  10\n", "p.dat"), format="(3F4.1)")
    assert (M.tolist(), q.tolist()) == ([[2, 0], [0, 2]], [0, 1])
    with pytest.warns(UserWarning, match="filled with zeros"):
        lcpf77.read(saved("  20     -10\n      20\n", "p.dat"), format="(3F4.1)", layout="table")


def test_the_second_file_may_have_another_format(saved):
    matrix, vector = (
        saved("  20  10\n  10  20\n", "m.dat"),
        saved("-4.000e+00\n1.000e+00\n", "q.txt"),
    )
    assert lcpf77.read(matrix, vector, format="(2F4.1)").q.tolist() == [-4, 1]
    assert lcpf77.read(matrix, saved("-4\n-1\n", "q.csv"), format="(2F4.1)").q.tolist() == [-4, -1]
    assert lcpf77.read(matrix, saved(" -40  10\n", "q.dat"), format="(2F4.1)").q.tolist() == [-4, 1]


def test_a_format_that_cuts_a_number_is_in_doubt(saved):
    with pytest.warns(UserWarning, match="the format skips '-' in line 1"):
        lcpf77.read(saved("-2.0 1.0\n", "p.dat"), format="(1X,F3.1,F4.1)")


@pytest.mark.parametrize(
    ("form", "words"),
    [
        ("(3F4.1", "parentheses"), ("(3F4.1))", "parentheses"), ("(3Z4)", "'3Z4.' does not start"),
        ("(F0.3)", "fixed width"), ("(1X,'A')", "no field"), ("(" * 99, "nested"), (7, "a string"),
        ("(9999(9999(F4.1/)))", "too large"), ("(F7.1)", "line 1: columns 1 to 7 hold ' 2.0 1.'"),
    ],
)  # fmt: skip
def test_a_bad_format_is_refused(saved, form, words):
    with pytest.raises(ValueError, match=words):
        lcpf77.read(saved(" 2.0 1.0-4.0\n 1.0 2.0 1.0\n", "p.dat"), format=form)


def test_a_line_that_its_step_of_the_format_would_skip_starts_the_format_again(saved):
    text = "   2.000   0.500\n           1.000\n           3.000\n  -4.000   1.000\n"
    M, q = lcpf77.read(saved(text, "p.dat"), format="(2F8.3/(8X,F8.3))", layout="columns")
    assert (M.tolist(), q.tolist()) == ([[2, 1], [0.5, 3]], [-4, 1])
