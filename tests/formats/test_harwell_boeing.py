"""Harwell-Boeing and Rutherford-Boeing files, with their cards written by gfortran."""

import numpy as np
import pytest
import scipy.io
import scipy.sparse as sp
from fortran_writer import problem, written

import lcpf77

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def program(kind, form, sides=None, rutherford=False):
    kept = {"U": ".TRUE.", "S": "I>=J", "Z": "I>J"}[kind[1]] + " .AND. A(I,J)/=0"
    each = "((%s,I=1,N),J=1,N)"
    mask = f"[{each % kept}]"
    counts = f"[(COUNT([({kept},I=1,N)]),J=1,N)]"
    full = {"F": [f"WRITE(1,'{form}') Q"], None: []}
    full["M"] = [
        "WRITE(1,'(40I2)') 1,N+1",
        "WRITE(1,'(80I1)') (I,I=N,1,-1)",
        f"WRITE(1,'{form}') Q(N:1:-1)",
    ]
    return [
        "WRITE(1,'(A72,A8)') '1TITLE', 'KEY'",
        f"WRITE(1,'(5I14)') 9,1,1,7{'' if rutherford else ',1' if sides else ',0'}",
        f"WRITE(1,'(A3,11X,4I14)') '{kind.lower() if rutherford else kind}',N,N,COUNT({mask}),0",
        f"WRITE(1,'(2A16,2A20)') '(40I2)','(80I1)','{form}','{form if sides else ''}'",
        *[f"WRITE(1,'(A3,11X,2I14)') '{sides}  ',1,N"] * bool(sides),
        f"WRITE(1,'(40I2)') (1+SUM({counts},[(J,J=1,N)]<L),L=1,N+1)",
        f"WRITE(1,'(80I1)') PACK([{each % 'I'}],{mask})",
        f"WRITE(1,'{form}') PACK([A],{mask})",
        *full[sides],
    ]


@pytest.mark.parametrize(("kind", "sign"), [("RUA", 0), ("RSA", 1), ("RZA", -1)])
def test_storage_formats_and_right_hand_sides(tmp_path, kind, sign):
    M, q = problem(7, np.random.default_rng(0))
    M = (M + sign * M.T) / 2
    forms = ("(5E16.8)", "(1P,4D20.12)", "(1P3E25.16)", "(9F8.4)", "(2P,6F12.3)", "(5G16.8)")
    ways = [(form, sides) for form in forms for sides in (None, "F", "M")]
    programs = [program(kind, *way) for way in ways] + [program(kind, forms[0], None, True)]
    np.save(tmp_path / "q.npy", -q)
    for (_, sides), (path,) in zip([*ways, ("", None)], written(tmp_path, programs, [(M, q)])):
        given = lcpf77.read(path, tmp_path / "q.npy")
        assert np.array_equal(given.M.toarray(), M) and np.array_equal(given.q, -q), path
        if sides:
            assert np.array_equal(lcpf77.read(path).q, q), path


def test_what_scipy_writes(tmp_path):
    M = np.random.default_rng(0).standard_normal((5, 5))
    scipy.io.hb_write(tmp_path / "m.rua", sp.csc_array(M))
    np.save(tmp_path / "q.npy", M[0])
    assert np.array_equal(lcpf77.read(tmp_path / "m.rua", tmp_path / "q.npy").M.toarray(), M)


ELEMENTS = """two springs
 4 1 1 1 1
RSE 3 2 4 6
(3I2) (4I2) (6F4.1) (3F4.1)
F 1
 1 3 5
 1 2 2 3
 2.0-1.0 1.0 3.0-2.0 4.0
 1.0 2.0 3.0
"""
VECTOR = "loads\nrhsrd KEY      r 3 1 3\n(3F4.1)\n-1.0-2.0-3.0\n"


def test_elements_are_summed_and_a_rutherford_boeing_vector_is_q(saved):
    M, q = lcpf77.read(saved(ELEMENTS, "m.rse"), saved(VECTOR, "q.rb"))
    assert M.toarray().tolist() == [[2, -1, 0], [-1, 4, -2], [0, -2, 4]]
    assert q.tolist() == [-1, -2, -3]


@pytest.mark.parametrize("end", ["3.\n", "3.  "])
def test_a_card_may_end_in_a_left_justified_field(saved, end):
    text = ELEMENTS.replace("-2.0 4.0", "-2.04.").replace(" 1.0 2.0 3.0\n", f"1.0 2.00{end}")
    M, q = lcpf77.read(saved(text, "m.rse"))
    assert (M[2, 2], q.tolist()) == (4, [1, 2, 3])


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("RSE", "CSE", "line 3: .* complex"), ("RSE", "PSE", "no values"),
        (" 1 3 5", " 1 6 5", "line 6: the pointers"), (" 2 2 3", " 2 2 4", "line 7: the indices"),
        (" 4.0", "", "line 8: .* truncated"), ("2.0 3.0\n", "2.0 3", "line 9: .* truncated"),
        ("F 1", "F 2", "2 right-hand sides"), ("RSE 3", "RSE 99999999999", "too large"),
    ],
)  # fmt: skip
def test_a_bad_file_is_refused(saved, old, new, words):
    with pytest.raises(ValueError, match=words):
        lcpf77.read(saved(ELEMENTS.replace(old, new), "m.rse"))
