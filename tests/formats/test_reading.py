import gzip
import io
import json
import pickle
import struct
import tracemalloc
import zipfile
import zlib

import numpy as np
import pytest
import scipy.io
import scipy.sparse as sp
from helpers import SICONOS, needs_siconos

import lcpf77

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

M, Q = [[2.5, -1, 0], [0.25, 4, 0], [0, 0, 1e3]], [-1.5, 2, 0.125]
CLEAN = "2.5,-1,0,-1.5\n0.25,4,0,2\n0,0,1000,0.125\n"
FLOATS = "2.5,-1.0,0.0,-1.5\n0.25,4.0,0.0,2.0\n0.0,0.0,1000.0,0.125\n"
Q_FIRST = "-1.5,2.5,-1,0\n2,0.25,4,0\n0.125,0,0,1000\n"
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")
DAT = "3\n0\n3\n3\n3 3\n2.5 0.25 0\n-1 4 0\n0 0 1000\n-1.5 2 0.125\n"
MARKET = "%%MatrixMarket matrix array real general\n3 4\n" + "\n".join(DAT.split()[6:]) + "\n"
JSON = json.dumps({"M": M, "q": Q}, indent=1)


def labelled(text, labels, delimiter=","):
    return "".join(f"{label}{delimiter}{line}\n" for label, line in zip(labels, text.splitlines()))


def assert_is_the_problem(problem):
    assert (problem.M.tolist(), problem.q.tolist()) == (M, Q)


@pytest.mark.parametrize(
    ("name", "text"), [("P.CSV", CLEAN), ("P.DAT", DAT), ("P.MTX", MARKET), ("P.JSON", JSON)]
)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_encodings_line_endings_and_the_unicode_minus(saved, name, text, ending, encoding):
    text = text.replace("\n", ending).replace("-", "\u2212")
    assert_is_the_problem(lcpf77.read(saved(text.encode(encoding), name)))


TABLES = {
    "tabs": CLEAN.replace(",", "\t"),
    "padding": CLEAN.replace(",", " ,\t "),
    "decimal commas": EUROPEAN,
    "decimal commas and tabs": EUROPEAN.replace(";", "\t"),
    "decimal commas and spaces": EUROPEAN.replace(";", "  "),
    "quoted decimal commas": '"' + EUROPEAN.replace(";", '","').replace("\n", '"\n"')[:-1],
    "grouped thousands": EUROPEAN.replace("1000", "1.000,0"),
    "a title and a header": "Problem 3, run of 1984-01-15\n\nx1,x2,x3,q\n" + CLEAN,
    "a short title": "Problem 3\n" + CLEAN.replace(",", " "),
    "a code page": ("Größe µ;;;\n" + EUROPEAN).encode("cp1252"),
    "another code page": ("行列\n" + CLEAN).encode("shift_jis"),
    "labels": ",a,b,c,q\n" + labelled(CLEAN, ["row 1", '"b, c"', "=d"]),
    "a pandas index": ",0,1,2,3\n" + labelled(CLEAN, "012"),
    "a pandas header": "0,1,2,3\n" + FLOATS,
    "numbered rows": "row,a,b,c,q\n" + labelled(CLEAN, "123"),
    "an R table": ('"a","b","c","d"\n' + labelled(CLEAN, ['"1"', '"2"', '"3"'])).replace(",", " "),
    "empty rows and columns": "\n,,,,\n" + CLEAN.replace("\n", ",\n,,,,\n\n"),
    "comments": "# M | q\n2.5 -1 0 | -1.5\n% more\n0.25 4 0 | 2 # here\n0 0 1000 | 0.125",
    "the order first": "3\n" + CLEAN,
    "D exponents": " 0.25D+01-0.10D+01 0.00D+00-0.15D+01\n.25d0 4 0 0.2E 01\n0 0 1.Q3 .125",
    "repeat counts": "2.5 -1 0 -1.5\n.25 4 0 2\n2*0.0 1000 0.125",
    "fields that touch": "2.5 -1 0-1.5\n.25 4 0 2\n   0.000   0.0001000.000   0.125",
    "exponents that touch": "0.250E+01-.100E+010.000E+00-.150E+01\n.25 4 0 2\n0 0 1000 .125",
    "an empty column before q": "M,,,,q\n2.5,-1,0,,-1.5\n0.25,4,0,,2\n0,0,1000,,0.125\n",
    "empty columns first": ",," + CLEAN.replace("\n", "\n,,"),
    "q first": "q,a,b,c\n" + Q_FIRST,
    "q first, above units": "q,a,b,c\nN,N/m,N/m,N/m\n" + Q_FIRST,
    "q first, with a last line of words": "q a b c\n" + Q_FIRST.replace(",", " ") + "END\n",
    "q first, under one name for M": "q,M,,\n" + Q_FIRST,
    "q first, as NumPy's header has it": "# q m1 m2 m3\n" + Q_FIRST.replace(",", " "),
    "q first, as R's cbind has it":
        ('"q","","",""\n' + labelled(Q_FIRST, ['"1"', '"2"', '"3"'])).replace(",", " "),
    "q as the last row": "2.5,-1,0\n0.25,4,0\n0,0,1000\n-1.5,2,0.125\n",
    "a printed array": str(np.column_stack([M, Q])),
    "an array's repr, wrapped": np.array_repr(np.column_stack([M, Q]), max_line_width=30),
    "two printed arrays": f"M =\n{np.array(M)}\nq = {np.array(Q)}\n",
    "a MATLAB script": "M = [2.5 -1 0; 0.25 4 0\n0 0 1000];\nq = [-1.5; 2; 0.125];\n",
    "a common factor":
        "A =\n\n 1.0e+03 *\n\n .0025 -.001 0 -.0015\n .00025 .004 0 .002\n 0 0 1 .000125\n",
    "a common factor in words":
        "Common scale factor is 0.1\n\n25 -10 0 -15\n2.5 40 0 20\n0 0 10000 1.25\n",
    "Octave's panels":
        " Columns 1 through 3:\n\n2.5 -1 0\n0.25 4 0\n0 0 1000\n\n Column 4:\n\n-1.5\n2\n0.125\n",
    "R's panels":
        "  [,1] [,2]\n[1,] 2.5 -1\n[2,] .25 4\n[3,] 0 0\n"
        "  [,3] [,4]\n[1,] 0 -1.5\n[2,] 0 2\n[3,] 1000 .125\n",
    "gzip": gzip.compress(CLEAN.encode()),
}  # fmt: skip


@pytest.mark.parametrize("content", TABLES.values(), ids=TABLES)
@pytest.mark.parametrize("name", ["p.txt", "p.dat"])
def test_tables_as_people_save_them(saved, content, name):
    assert_is_the_problem(lcpf77.read(saved(content, name)))


@pytest.mark.parametrize(
    ("text", "row"),
    [
        ("0.1-100 -0.2+101", [1e-101, -2e100]), ("0.1-100-0.2-100", [1e-101, -2e-101]),
        ("0.1-100.5", [0.1, -100.5]), ("1.000-100.000", [1, -100]), ("10-20", [10, -20]),
        ("2*-1.5", [-1.5, -1.5]),
    ],
)  # fmt: skip
def test_a_sign_is_an_exponents_or_the_next_numbers(saved, text, row):
    M, q = lcpf77.read(saved(text))
    assert [M[0, 0], q[0]] == row


@pytest.mark.parametrize(
    "q",
    [
        "-1.5\n2\n0.125", "-1.5 2 0.125", "q\n-1,5\n2\n0,125", "[-1.5, 2, 0.125]",
        "[-1.5  2.  0.125]", "3\n-1.5 2\n0.125", "[1] -1.5 2.0\n[3] 0.125",
        ",0\n0,-1.5\n1,2\n2,.125",
    ],
)  # fmt: skip
def test_m_and_q_in_two_files(saved, q):
    matrix = saved("\n".join(line.rpartition(",")[0] for line in CLEAN.splitlines()))
    assert_is_the_problem(lcpf77.read(matrix, saved(q, "q.txt")))


def test_among_letters_in_their_order_q_is_no_name(saved):
    table = np.random.default_rng(0).standard_normal((19, 20))
    rows = ["abcdefghijklmnopqrst", *(map(repr, row) for row in table.tolist())]
    assert np.array_equal(lcpf77.read(saved("\n".join(map(",".join, rows)))).q, table[:, -1])


def test_a_header_tells_row_numbers_from_decimal_commas(saved):
    matrix, rows = saved("1 0 0\n0 1 0\n0 0 1\n"), "0,6\n1,4\n2,5\n"
    assert lcpf77.read(matrix, saved(",value\n" + rows, "q.csv")).q.tolist() == [6, 4, 5]
    with pytest.raises(ValueError, match="follows a row number.*decimal="):
        lcpf77.read(matrix, saved(rows, "q.csv"))


def test_an_ambiguous_mark_needs_the_option(saved):
    path = saved("1,500\t-2,250\n")
    with pytest.raises(ValueError, match="line 1: '1,500' is ambiguous.*decimal"):
        lcpf77.read(path)
    assert [lcpf77.read(path, decimal=mark).q[0] for mark in ",."] == [-2.25, -2250]


@pytest.mark.parametrize("form", ["{:.3f}", "{:.3e}"])
def test_a_large_table_and_an_error_deep_in_it(saved, form):
    table = np.random.default_rng(0).integers(-99, 99, (300, 301)) / 4
    lines = [
        "title",
        *(
            f"r{i};" + ";".join(map(form.format, row)).replace(".", ",")
            for i, row in enumerate(table)
        ),
    ]
    assert np.array_equal(np.column_stack(list(lcpf77.read(saved("\n".join(lines))))), table)
    lines[250] += "x"
    with pytest.raises(ValueError, match="line 251: .* is not a number"):
        lcpf77.read(saved("\n".join(lines)))


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("p.csv", "", "line 1: the file holds no numbers"),
        ("p.csv", CLEAN.replace(",2\n", "\n"), "line 2: this row has 3 numbers"),
        ("p.csv", CLEAN.replace("-1,", ""), "line 1: this row has 3 numbers"),
        ("p.csv", CLEAN.replace("-1,", "x,"), "line 1: 'x' is not a number"),
        ("p.csv", CLEAN.replace(",4,", ",,"), "line 2: a cell is empty"),
        ("p.csv", CLEAN.replace("1000", "NaN"), "line 3: 'NaN' is not a finite"),
        ("p.csv", CLEAN.replace("1000", "1e999"), "line 3: '1e999' is not a finite"),
        ("p.csv", CLEAN.replace("1000", "1_000"), "line 3: '1_000' is not a number"),
        ("p.csv", CLEAN[:25], "line 2: the table ends here and is 2 by 4"),
        ("p.csv", "0,1\n1,0\n", "is 2 by 2"),
        ("p.csv", "4,x,7\n1,3,0\n0,0,1\n", "line 1: 'x' is not a number"),
        ("p.csv", EUROPEAN.replace("0,25", "0.25"), "line 2: '0.25' is not a number with"),
        ("p.txt", "1.0 ******", "line 1: .* overflowed its Fortran field"),
        ("p.txt", "1.5-2 3", "line 1"),
        ("p.txt", "2.00e+00 1.00e+00 1.00e+00\n1.00e+00 2.00e+00 -6.00e+0", "line 2: .* truncated"),
        ("p.txt", str(np.ones((40, 41))), "line 1: '...' stands for numbers"),
        ("p.txt", "[[1. 2. 3.]\n [4. 5. 6.", "line 2: a bracket is never closed"),
        ("p.txt", "2.0 1.0 -4.0\n1.0 2.0 1.0\n7 0 5\n", "is 3 by 3"),
        ("p.txt", "2.5 0 0 0 0 -1\n", "truncated"),
        ("p.txt", "3\n M\n1.0 2.0 3.0\n4.0 5.0 6.0\n7.0 8.0 9.0\n Q\n1.0 2.0\n", "q must have 3"),
        ("p.txt", "2.0 1.0\n1.0 2.0\n3.0 4.0x\n", "line 3: '4.0x' is not a number"),
        ("p.txt", "99999999999*0.0", "line 1: it is too large"),
        ("p.dat", DAT[:-7], "line 9: the file is truncated"),
        ("p.dat", DAT + "7\n", "line 10: there are more numbers"),
        ("p.dat", DAT.replace("1000", "inf"), "line 8: in M, 'inf' is not a finite"),
        ("p.dat", "9999999\n0\n9999999\n9999999\n", "line 4: it is too large"),
        ("p.dat", DAT.replace("3\n0", "3\n2"), "storage 2 is not read"),
        ("p.mtx", MARKET[:-6], "line 13: there are 11 entries and not 12"),
        ("p.mtx", MARKET.replace("real", "complex"), "line 1: .* not a real"),
        ("p.mtx", MARKET.replace("3 4", "3000000 3000001"), "line 2: it is too large"),
        ("p.mtx", "%%MatrixMarket matrix coordinate real general\n1 2 1\n2 1 5", "3: .* outside"),
        ("p.json", JSON[:-9], "truncated"),
        ("p.json", JSON.replace("1000.0", "NaN"), "line 13: M holds 'NaN'"),
        ("p.json", JSON.replace("1000.0", "true"), "M holds 'true'"),
        ("p.json", '{"M": [[1, 2],\n[3]], "q": [1, 2]}', "line 2: row 2 of M"),
        ("p.json", '{"M": [[1]], "q": [1], "q": [2]}', "'q' is given twice"),
        ("p.json", '{"version": 2, "M": [[1]], "q": [1]}', "format version"),
        ("p.json", "[" * 100_000, "nested more than"),
        ("p.npz", pickle.dumps([1]), "never loaded"),
        ("p.npz", b"PK\x03\x04 and no more", "damaged or truncated"),
        ("p.mat", b"MATLAB 7.3 MAT-file" + bytes(200), "-v7"),
        ("p.bin", bytes(range(256)), "not text"),
    ],
    ids=lambda value: repr(value)[:30],
)  # fmt: skip
def test_a_bad_file_is_refused_with_its_line_and_the_cause(saved, name, content, words):
    with pytest.raises(ValueError, match=f"{name}.*{words}"):
        lcpf77.read(saved(content, name))


def test_an_object_array_is_never_unpickled(tmp_path):
    class Trap:
        def __reduce__(self):
            return (tmp_path / "sprung").touch, ()

    np.savez(tmp_path / "p.npz", M=np.array([Trap()]), q=[1])
    with pytest.raises(ValueError, match="never loaded"):
        lcpf77.read(tmp_path / "p.npz")
    assert not (tmp_path / "sprung").exists()


def test_compressed_files_that_claim_too_much_are_refused_unread(saved):
    header, archive = io.BytesIO(), io.BytesIO()
    np.lib.format.write_array_header_1_0(
        header, {"descr": "<f8", "fortran_order": False, "shape": (10**5,) * 2}
    )
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as members:
        members.writestr("M.npy", header.getvalue() + bytes(10**6))
    mat = io.BytesIO()
    scipy.io.savemat(mat, {"M": np.eye(2)})
    variable = zlib.compress(
        mat.getvalue()[128:].replace(struct.pack("=2i", 2, 2), struct.pack("=2i", 10**5, 10**5))
    )
    bomb = mat.getvalue()[:128] + struct.pack("=2I", 15, len(variable)) + variable
    for name, content in (("p.npz", archive.getvalue()), ("p.mat", bomb)):
        with pytest.raises(ValueError, match="too large"):
            lcpf77.read(saved(content, name))


@pytest.mark.parametrize("form", [np.array, sp.coo_array])
@pytest.mark.parametrize("sign", [1, -1, 0])
def test_files_that_scipy_and_numpy_wrote(tmp_path, form, sign):
    A = np.array(M) + sign * np.transpose(M)
    scipy.io.mmwrite(tmp_path / "M.mtx", form(A))
    scipy.io.savemat(tmp_path / "M.mat", {"M": form(A), "notes": {"a": "b"}}, do_compression=True)
    scipy.io.savemat(tmp_path / "M4.mat", {"A": form(A)}, format="4")
    sp.save_npz(tmp_path / "M.npz", sp.csc_array(A) if sign else sp.coo_array(A))
    np.save(tmp_path / "q.npy", Q)
    for name in ("M.mtx", "M.mat", "M4.mat", "M.npz"):
        problem = lcpf77.read(tmp_path / name, tmp_path / "q.npy")
        assert np.array_equal(sp.csr_array(problem.M).toarray(), A) and problem.q.tolist() == Q


@needs_siconos
@pytest.mark.parametrize("name", ["deudeu", "ortiz", "trivial"])
def test_block_storage_gives_the_same_problem_as_dense(name):
    dense, blocks = (lcpf77.read(SICONOS / f"lcp_{name}{end}.dat") for end in ("", "_block"))
    assert np.array_equal(dense.M, blocks.M) and np.array_equal(dense.q, blocks.q)


BLOCKS = "3\n1\n3\n3\n2 2 2\n2 3\n2 3\n3 2\n0 1 2\n0 1\n0 2.5 .25 -1 4\n1 1000\n-1.5 2 .125"


def test_blocks_are_read_by_columns(saved):
    assert_is_the_problem(lcpf77.read(saved(BLOCKS, "p.dat")))


def test_a_matrix_with_no_blocks_is_zero_and_a_table_like_it_is_a_table(saved):
    assert lcpf77.read(saved("1 1 1\n1 0 1\n", "p.dat")).M.tolist() == [[1, 1], [1, 0]]
    M, q = lcpf77.read(saved("3\n1\n3\n3\n0\n-1.5 2 .125\n", "p.dat"))
    assert M.tolist() == np.zeros((3, 3)).tolist() and q.tolist() == Q


WHOLE = "0 1 3\n0 1\n" + DAT[2:]
IN_PARTS = "2.5\n4 0\n0 1000\n-1 0\n.25\n0\n-1.5\n2 .125\n"
MIXED = {
    "whole": "1\n0\n1\n2\n" + WHOLE,
    "in parts": "0\n1\n1\n2\n" + IN_PARTS,
    "both, and a solution": "1\n1\n1\n2\n" + WHOLE + IN_PARTS + "0.6 0 0",
}


@pytest.mark.parametrize("content", MIXED.values(), ids=MIXED)
def test_a_mixed_problems_equations_have_free_variables(saved, content):
    problem = lcpf77.read(saved(content, "p.dat"))
    assert_is_the_problem(problem)
    assert problem.lower.tolist() == [-np.inf, 0, 0]


@pytest.mark.parametrize(
    ("name", "head", "unit"),
    [("p.json.gz", b'{"M": [[', b"0,"), ("p.json.gz", b"[", b"[],"), ("p.txt.gz", b"", b"0\n")],
)
def test_expansion_stops_at_the_limit_and_not_after_it(saved, name, head, unit):
    path = saved(gzip.compress(head) + 300 * gzip.compress(unit * 10**6), name)
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match="too large"):
            lcpf77.read(path)
        assert tracemalloc.get_traced_memory()[1] < 2**28
    finally:
        tracemalloc.stop()


def test_a_last_line_with_no_newline_is_whole_unless_it_may_be_cut(saved):
    start = "2.5e-05 1.5e-05 3.5e-05\n1.5e-05 2.5e-05 "
    assert lcpf77.read(saved(start + "-0.5")).q[1] == -0.5
    assert lcpf77.read(saved(start + "-1.5\n")).q[1] == -1.5
    with pytest.warns(UserWarning, match="'-1.5' may have been cut short"):
        assert lcpf77.read(saved(start + "-1.5")).q[1] == -1.5
