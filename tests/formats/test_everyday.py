"""Everyday files: bounds, labels, formulas, standard input, and libraries that misbehave."""

import io
import struct
import sys
import warnings
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.io
import scipy.sparse as sp
from test_printouts import outcome

import lcpf77
from lcpf77.cli import main

pytestmark = pytest.mark.filterwarnings("error")

INF = np.inf
M = [[2, 1], [0, 3]]
Q = [-4, 2.5]
TITLED = "M\n2 1\n0 3\nq = -4 2.5\n"


@pytest.mark.parametrize(
    ("text", "lower", "upper"),
    [
        (TITLED + "lower = -inf -1\nupper = 1 INF\n", [-INF, -1], [1, INF]),
        (TITLED + "ub = [1, Inf];\n", [0, 0], [1, INF]),
        (TITLED + "upper = , 1\n", [0, 0], [INF, 1]),
        (TITLED + "upper = 5\n", [0, 0], [5, 5]),
        ("a,b,q,lower,upper\n2,1,-4,,1\n0,3,2.5,-1,\n", [-INF, -1], [1, INF]),
        ("a;b;q;lb;ub\n2;1;-4;-Inf;1,5\n0;3;2,5;-1;Inf\n", [-INF, -1], [1.5, INF]),
        ("a,b,q,lower\n2,1,-4,\n0,3,2.5,\n", [0, 0], [INF, INF]),
        (",a,b\na,2,1\nb,0,3\nq,-4,2.5\nupper,1,inf\nlower,,-1\n", [-INF, -1], [1, INF]),
    ],
)
def test_a_bound_may_be_infinite_or_blank(saved, text, lower, upper):
    found = lcpf77.read(saved(text))
    assert (found.M.tolist(), found.q.tolist()) == (M, Q)
    assert (found.lower.tolist(), found.upper.tolist()) == (lower, upper)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (TITLED + "upper = 1 2 3\n", "upper must have 2 elements"),
        (TITLED + "upper = 1 nan\n", "not written out"),
        (TITLED + "ub = ones(2,1)\n", "not written out"),
        (TITLED + "M(1,2) = 7\n", "line 5: it changes a part of M"),
        ("M = np.array([2, 1, 0, 3]).reshape(1, 3)\nq = [1, 2]\n", "do not fill the shape"),
        ("3\n4. 1. 0.\n1. 4. 1.\n0. 2. 4.\n-1. 2. -3.\n.25 0. .75\n", "need a title"),
        (",a,b,q\n0,2,1,\n1,0,3,\n", "empty in the column named q"),
        (",a,b,q\nb,2,1,-4\na,0,3,2.5\n", "in different orders"),
        ("a,b,q,upper\n2,-4,1\n0,3,2.5,1\n", "line 2: this row has 3 numbers"),
        (",a,b,q,upper\na,some,1,-4,1\nb,0,3,2.5,1\n", "line 2: 'some' is not a number"),
        (",a,b,q,note\na,2.5,1,-4,old\nb,0,3,2.5,new\n", "words only before its numbers"),
        ("a,b,q,min,max\n2,1,-4,0,1\n0,3,2.5,0,1\n", "must be named lower or upper"),
    ],
)
def test_numbers_that_find_no_use_refuse_the_file(saved, text, cause):
    with pytest.raises(ValueError, match=cause):
        lcpf77.read(saved(text))


@pytest.mark.parametrize(
    ("text", "doubt"),
    [(TITLED + "l = -1 -1\n", "not taken for a bound"), ("2 1\n0 3\nd = -4 2.5\n", "taken for it")],
)
def test_a_name_that_may_be_meant_for_a_bound_or_for_q_brings_a_warning(saved, text, doubt):
    right, said = outcome(saved(text), M, Q)
    assert right and doubt in said


def test_the_labels_of_two_files_must_be_in_one_order(saved):
    matrix = saved(",a,b\na,2,1\nb,0,3\n")
    assert lcpf77.read(matrix, saved(",q\na,-4\nb,2.5\n", "q.csv")).q.tolist() == Q
    with pytest.raises(ValueError, match="q.csv: .* number 1 is 'a' in one and 'b' in the other"):
        lcpf77.read(matrix, saved(",q\nb,2.5\na,-4\n", "q.csv"))


@pytest.mark.parametrize("layout", [None, "table", "rows"])
@pytest.mark.parametrize("comment", ["# LCP(q, M)", "# matrix in columns 1-2, load in column 3"])
def test_a_comment_moves_no_column(saved, comment, layout):
    assert outcome(saved(f"{comment}\n2,1,-4\n0,3,2.5\n"), M, Q, layout=layout) == (True, "")


@pytest.mark.parametrize(
    "rows", [" 2.0000 1.0000 -4.0000\n 0.0000 3.0000 2.5000\n", " 2 1 -4\n 0 3 2.5\n"]
)
def test_a_line_that_holds_only_1_is_a_new_page(saved, rows):
    assert outcome(saved("1\n" + rows), M, Q) == (True, "")


def test_a_new_page_may_start_in_the_middle_of_a_row(saved):
    text = " ROW 1\n  2.0\n1PAGE 2\n  1.0\n ROW 2\n  0.0\n  3.0\n Q\n -4.0  2.5\n"
    assert outcome(saved(text), M, Q) == (True, "")


@pytest.mark.parametrize(
    "text",
    [
        "M\n2 1\n0 3\n# weights\n7 8\nq\n-4 2.5\n",
        "M\n2 1\n# checked twice\n0 3\nq\n# x and y are in metres\n-4 2.5\n",
        "2 1 -4\n0 3 2.5\n# what we got last year\n2 0\n",
        "q,a,b\n-4,2,1\n# checked twice\n2.5,0,3\n",
    ],
)
def test_a_comment_parts_only_numbers_that_do_not_belong_together(saved, text):
    assert outcome(saved(text), M, Q) == (True, "")


def test_cards_may_leave_their_last_zeros_blank(saved):
    path = saved(" 2\n  2.0  1.0\n  3.0\n -4.0  2.5\n")
    assert outcome(path, [[2, 1], [3, 0]], Q, format="(2F5.1)") == (True, "")


@pytest.mark.parametrize("index", [["wheat"], ["node 1"], ["2024-01"], ["1-2"], [2001], None])
@pytest.mark.parametrize("options", [{}, {"sep": "\t"}, {"sep": ";", "decimal": ","}])
def test_a_labelled_problem_of_order_1(saved, index, options):
    frame = pd.DataFrame([[8.5]], index, index)
    load = pd.Series([-4.25], index, name="q")
    whole = saved(frame.assign(q=load).to_csv(**options))
    assert outcome(whole, [[8.5]], [-4.25]) == (True, "")
    q_path = saved(load.to_csv(**options), "q.csv")
    assert outcome(saved(frame.to_csv(**options)), [[8.5]], [-4.25], q_path=q_path) == (True, "")


@pytest.mark.parametrize("text", ["[1] 2\n", "\tq\nnode 1\t2\n"])
def test_a_last_line_that_counts_is_no_header(saved, text):
    assert outcome(saved("9\n"), [[9]], [2], q_path=saved(text, "q.txt")) == (True, "")


def test_panels_as_r_prints_them_with_q_as_a_row_or_a_column(saved):
    below = "  [,1]\n     2\n     0\nq   -4\n  [,2]\n   1.0\n   3.0\nq  2.5\n"
    beside = "        \n[1,] 2 1\n[2,] 0 3\n        q\n[1,] -4.0\n[2,]  2.5\n"
    for text in (below, beside):
        assert outcome(saved(text), M, Q) == (True, "")


def workbook_with_formula(path, saved_value, is_calculated):
    """openpyxl saves a formula with no value, XlsxWriter with 0, and Excel with its own."""
    book = openpyxl.Workbook()
    book.active.append([2, 1, "=-2*A1"])
    book.active.append([0, 3, 2.5])
    book.calculation.fullCalcOnLoad = not is_calculated
    plain = io.BytesIO()
    book.save(plain)
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            text = source.read(name).decode().replace("<v />", "<v/>").replace("<v></v>", "<v/>")
            target.writestr(name, text.replace("<v/>", f"<v>{saved_value}</v>"))
    return path


@pytest.mark.parametrize("value", ["", "0"])
def test_a_formula_that_was_never_calculated_is_refused(tmp_path, value):
    with pytest.raises(ValueError, match="C1 has no calculated value; open the workbook.*save it"):
        lcpf77.read(workbook_with_formula(tmp_path / "p.xlsx", value, False))


@pytest.mark.parametrize("value", [-4, 0])
def test_a_formula_that_was_calculated_is_its_value(tmp_path, value):
    assert lcpf77.read(workbook_with_formula(tmp_path / "p.xlsx", value, True)).q[0] == value


def test_a_sparse_logical_matrix_as_matlab_saves_it(saved):
    """Its values take a byte each, though their tag says that they are doubles."""
    stream = io.BytesIO()
    scipy.io.savemat(stream, {"M": sp.csc_array(np.tri(3, dtype=bool)), "q": [1.0, 2, 3]})
    values = bytes([1] * 6)
    data = stream.getvalue()
    changed = data.replace(struct.pack("<II", 2, 6) + values, struct.pack("<II", 9, 6) + values)
    assert changed != data
    assert np.array_equal(lcpf77.read(saved(changed, "p.mat")).M.toarray(), np.tri(3))


def test_a_librarys_warning_neither_leaks_nor_damages_the_file(tmp_path, monkeypatch):
    def warning_loadmat(stream, load=scipy.io.loadmat):
        warnings.warn("this default will change", DeprecationWarning, stacklevel=2)
        return load(stream)

    lcpf77.write(tmp_path / "p.mat", sp.csr_array(M), Q)
    monkeypatch.setattr(scipy.io, "loadmat", warning_loadmat)
    assert lcpf77.read(tmp_path / "p.mat").M.toarray().tolist() == M


@pytest.mark.parametrize("failure", ["import no_such_library", "raise ValueError('dtype size')"])
def test_a_library_that_fails_to_import_is_blamed_and_not_the_file(tmp_path, monkeypatch, failure):
    path = workbook_with_formula(tmp_path / "p.xlsx", -4, True)
    (tmp_path / "openpyxl.py").write_text(failure)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "openpyxl")
    with pytest.raises(ImportError, match="needs openpyxl, which fails to import"):
        lcpf77.read(path)


def test_a_dash_is_standard_input_for_the_problem_and_its_answer(monkeypatch, capsys):
    def given(text):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))

    given(TITLED + "x = 2.000 0.000\n")
    assert main(["compare", "-", "--against", "-"]) == 0
    assert "read standard input as" in capsys.readouterr().err
    given("2,1\n")
    assert lcpf77.read("-").q.tolist() == [1]
    given("2,x,1\n0,3,2\n")
    with pytest.raises(ValueError, match="standard input, line 1"):
        lcpf77.read("-")
