"""The order of the rules for text: the caller's options, the file's words, and its form."""

import re
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import openpyxl
import pandas as pd
import pytest
from fortran_writer import problem, title, written
from helpers import ROOT
from test_printouts import outcome

import lcpf77
from lcpf77.cli import main
from lcpf77.formats.interface import ReadOptions
from lcpf77.formats.reading import read_solution

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

ROW, COLUMN = "(A(I,J),J=1,N)", "(A(J,I),J=1,N)"


def put(form, items):
    return f'WRITE(1,"{form}") {items}'


def each(form, items):
    return f"DO I=1,N; {put(form, items)}; ENDDO"


def panels(head, form, label):
    return (
        f"DO L=1,N,4; K2=MIN(N,L+3); {head}; DO I=1,N; "
        f"{put(form, label + '(A(I,J),J=L,K2)')}; ENDDO; ENDDO"
    )


WIDE = "(1X,20F10.4)"
Q = [title(" VECTOR Q"), put("(1X,5E15.7)", "Q")]
LISTINGS = {
    "numbered rows for a printer": [
        title("1A TEST"), title("0MATRIX M"),
        each("('0',I3,5F10.4/(4X,5F10.4))", f"I,{ROW}"), *Q],
    "a skipped line before each row": [
        title("0MATRIX M"), each("('0',5F12.4/(1X,5F12.4))", ROW), *Q],
    "columns, by the title": [title(" THE COLUMNS OF M"), each(WIDE, COLUMN), *Q],
    "a transpose": [title(" M (TRANSPOSED)"), each(WIDE, COLUMN), *Q],
    "a transpose by columns": [title(" TRANSPOSE OF M, BY COLUMNS"), each(WIDE, ROW), *Q],
    "a stream in column order": [title(" M IN COLUMN ORDER"), put("(7F10.4)", "A"), *Q],
    "columns said of q": [title(" M"), each(WIDE, ROW), title(" Q BY COLUMNS"), Q[1]],
    "column slices": [each("(' M(:,',I2,') =',20F10.4)", f"I,{COLUMN}"), *Q],
    "row slices": [each("(' M(',I0,',*) =',4F10.4/(9X,4F10.4))", f"I,{ROW}"), *Q],
    "labelled columns": [each("(' COLUMN',I3/(4F10.4))", f"I,{COLUMN}"), *Q],
    "each row, then its q": [
        f"""DO I=1,N; {put("(' ROW',I3,' OF M'/(6F10.4))", f"I,{ROW}")}""",
        put("(' Q(',I2,') =',F10.4)", "I,Q(I)") + "; ENDDO"],
    "q before each row": [
        title("   I      Q(I)    ROW I OF M"), each("(I4,20F10.4)", f"I,Q(I),{ROW}")],
    "q, then M with no title": [*Q, each(WIDE, ROW)],
    "triples with the column first": [
        title(" MATRIX M"), title("  COL  ROW   VALUE"),
        put("(2I5,F10.4)", "((J,I,A(I,J),I=1,N),J=1,N)"), *Q],
    "panels under titles": [
        title(" M"), panels(put("(' COLUMNS',I3,' TO',I3)", "L,K2"), "(I4,4F10.4)", "I,"), *Q],
    "panels of numbered columns": [
        title(" M"), panels(put("(/4I10)", "(J,J=L,K2)"), "(4F10.4)", ""), *Q],
    "a new page": [
        title(" MATRIX M"), f"DO I=1,N; IF (I==2) {title('1PAGE 2')}",
        put("(I4,20F10.4)", f"I,{ROW}") + "; ENDDO", *Q],
    "q numbered by its places": [
        each("(I4,20F10.4)", f"I,{ROW}"),
        f"DO L=1,N,4; {put('(I4,4F10.4)', 'L,Q(L:MIN(N,L+3))')}; ENDDO"],
    "a word and a number before each row": [
        each("(' EQN',I3,20F10.4)", f"I,{ROW}"), put("(I4,F10.4)", "(I,Q(I),I=1,N)")],
    "each row, then its q with no index": [
        f"""DO I=1,N; {put("(' ROW',I3/(6F10.4))", f"I,{ROW}")}""",
        put("(' Q =',F10.4)", "Q(I)") + "; ENDDO"],
    "each q beside its row's label": [
        each("(' ROW',I3,'   Q(I) =',F10.4/(6F10.4))", f"I,Q(I),{ROW}")],
    "each row, then its right side": [
        f"DO I=1,N; {put(WIDE, ROW)}", put("(9X,'RHS',F10.4)", "Q(I)") + "; ENDDO"],
    "a tableau with q first": [
        put("(I5)", "N"), title(" THE PROBLEM"), put("(13X,'Q',20I10)", "(J,J=1,N)"),
        each("(I4,20F10.4)", f"I,Q(I),{ROW}")],
    "a vector of another name first": [
        put("(' THE MATRIX IS',I3,' BY',I3)", "N,N"), title(" CONSTANT VECTOR"), Q[1],
        title(" COEFFICIENT MATRIX"), each("(I4,20F10.4)", f"I,{ROW}")],
    "panels of named columns": [
        title(" M"),
        panels(put("(/8X,4(:,4X,'COL',I3))", "(J,J=L,K2)"), "(' ROW',I4,4F10.4)", "I,"), *Q],
    "a matrix that is continued": [
        title("1MATRIX OF COEFFICIENTS"), f"DO I=1,N; IF (I==2) {title('1MATRIX M (CONTINUED)')}",
        put("(I4,20F10.4)", f"I,{ROW}") + "; ENDDO", title("0R.H.S."), Q[1]],
    "parameters above and a log below": [
        "WRITE(1,*) 'EPS, OMEGA', 1E-6, 1.5", title(" MATRIX M"), each(WIDE, ROW), *Q,
        title("  PIVOT  RATIO"), put("(I5,F9.3)", "(I,1./I,I=1,200)")],
    "fields that touch": [each("(20E14.7)", f"{ROW},Q(I)")],
    "a table": [each("(20F9.3)", f"{ROW},Q(I)")],
}  # fmt: skip
Q_FIRST = {
    "q-rows": [put("(I5)", "N"), put("(5E15.8)", "Q,TRANSPOSE(A)")],
    "q-columns": ["WRITE(1,*) Q", "WRITE(1,*) A"],
}


def draws(n, rng):
    """Problems with and without a pattern, and with numbers that look like labels."""
    (M, q), (plain, _) = problem(n, rng), problem(n, rng, plain=True)
    counting = rng.integers(-3, 4, (n, n)) + 0.0
    counting[:, 0] = counting[0] = np.arange(1, n + 1)
    counting[-1, 1] = 9
    return [(M, q), (plain, q), (plain + plain.T, -q), (counting, np.arange(1.0, n + 1))]


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    rng, programs = np.random.default_rng(19), LISTINGS | Q_FIRST
    problems = [drawn for n in (2, 3, 4, 6, 10, 12) for drawn in draws(n, rng)]
    paths = written(tmp_path_factory.mktemp("rules"), list(programs.values()), problems)
    return {name: list(zip(problems, row)) for name, row in zip(programs, paths)}


@pytest.mark.parametrize("name", LISTINGS)
def test_a_program_is_read_alike_whatever_its_numbers_and_order(runs, name):
    for (M, q), path in runs[name]:
        assert outcome(path, M, q) == (True, ""), path


@pytest.mark.parametrize("layout", Q_FIRST)
def test_q_comes_first_if_the_layout_says_so(runs, layout):
    for (M, q), path in runs[layout]:
        assert outcome(path, M, q, layout=layout) == (True, ""), path


@pytest.mark.parametrize("delimiter", [",", " ", "\t", ";"])
def test_a_plain_table_of_small_integers_is_m_and_q(saved, delimiter):
    rng = np.random.default_rng(19)
    for n in rng.integers(1, 7, 150):
        table = rng.integers(-3, 10, (n, n + 1))
        path = saved("".join(delimiter.join(map(str, row)) + "\n" for row in table))
        assert outcome(path, table[:, :n], table[:, n]) == (True, ""), table


def test_the_manuals_program_at_order_10(tmp_path):
    source = (ROOT / "fortran/examples/oldrun.f").read_text()
    form = re.search(r"910 FORMAT (.*)", source)[1]
    program = [title("1ORDER 10"), title("0MATRIX M"), each(form, f"I,{ROW}"), *Q]
    M, q = problem(10, np.random.default_rng(0))
    assert outcome(written(tmp_path, [program], [(M, q)])[0][0], M, q) == (True, "")


M_ROWS, Q_ROW = "    2.0000    1.0000\n    0.5000    3.0000\n", "   -4.0000    1.0000\n"


@pytest.mark.parametrize(
    ("above_m", "above_q", "cause"),
    [
        *((words, "Q", "line 1: .* a sign, a factor") for words in (
            "-M", "NEGATIVE OF M", "100*M", "M (X 1000)", "M, SCALED BY 0.01", "I + M",
            "INVERSE OF M", "M IN THOUSANDS", "1000*MATRIX", "LOG10(M)",
            "MATRIX M, ENTRIES X 100")),
        *(("M", words, "line 4: .* a sign, a factor") for words in (
            "MINUS Q", "RHS = -Q", "Q/100", "Q (SIGN REVERSED)", "Q TIMES 10", "-B")),
        ("M BY ROWS\n M BY COLUMNS", "Q", "line 2: .* by rows or by columns; give layout="),
        ("M OF ORDER 3", "Q", "line 1: it gives the order as 3, but M is 2 by 2"),
    ],
)  # fmt: skip
def test_a_title_that_is_not_understood_is_refused(saved, above_m, above_q, cause):
    with pytest.raises(ValueError, match=cause):
        lcpf77.read(saved(f" {above_m}\n{M_ROWS} {above_q}\n{Q_ROW}"))


@pytest.mark.parametrize(
    "words",
    ["RELAXATION FACTOR = 1.5", "*** MATRIX M ***", "M (2 ROWS, 2 COLUMNS)", "FOR W - MZ = Q"],
)
def test_a_harmless_title_is_passed_over(saved, words):
    M, q = lcpf77.read(saved(f" {words}\n MATRIX M\n{M_ROWS} VECTOR Q\n{Q_ROW}"))
    assert (M.tolist(), q.tolist()) == ([[2, 1], [0.5, 3]], [-4, 1])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("M = [2 1; 0 2]\nq = -[1; 2]", "line 2: .* is an expression"),
        ("M = 2*[2 1; 0 2]\nq = [1; 2]", "line 1: .* is an expression"),
        ("M = np.array([[2, 1], [0, 2]], dtype=float) / 3\nq = [1, 2]", "line 1: .* expression"),
        ("M = [2 1; 0 2]\nq = [1; 2]\nq = -q", "line 3: .* a sign"),
        (f"{Q_ROW}\n{M_ROWS}", 'line 1: .* may be q: .*layout="q-rows"'),
        (f"  -0.400E+01   0.100E+01\n{M_ROWS}", 'line 1: .* may be q: .*layout="q-rows"'),
        (f" M\n{M_ROWS} Q\n{'*' * 40}\n", "line 5: .* overflowed"),
        ("  1   6.75   0.85   1.00\n  21250.50   5.75   2.00\n", "line 2: .* touch, give .*format"),
        ("r1,2.5,1,-4\nr2,1,oops,3\n", "line 2: 'oops' is not a number"),
        ("1,5,2\n2,3,1\n3,1,7\n", "3 by 3, .* give q as a second file"),
        (" M\n 1 1 2.0\n 2 1 0.0\n 1 2 NaN\n 2 2 2.0\n Q\n 1.0 2.0\n", "line 4: 'NaN' is not a"),
        ("z1,z2,-q\n5,0,7\n2,7,-4\n", "line 1: .* a sign"),
        ("i,a,b,q\nr1,,1,-4\nr2,1,2,3\n", "line 2: a cell is empty"),
        ("i,a,b,q\nr1,n/a,1,-4\nr2,1,2,3\n", "line 2: 'n/a' is not a number"),
        ("a,b,q\n2,1,\n1,2,\n", "a cell is empty in the column named q"),
        ("    2\n   1    2.0000    1.0000\n   2    0.5000    3.0000\n", "q as a second file"),
        ("2.0 1.0 -4.0\n1.0 2.0 0.75e\nEND\n", "line 2: '0.75e' is not a number"),
        (" M\n I J VALUE\n 1 1 5.5\n 2 2 3.5\n Q\n 1.0 2.0\n", "zeros must be listed"),
        ("x,y\n1.5,0.0\n0.0,2.5\n0.5,0.0\n", "is 3 by 2"),
    ],
)
def test_a_refusal_names_the_true_cause(saved, text, cause):
    with pytest.raises(ValueError, match=cause) as refusal:
        lcpf77.read(saved(text, "p.txt"))
    assert "truncated" not in str(refusal.value)


def test_a_transposed_array_and_bounds_under_their_names_are_understood(saved):
    found = lcpf77.read(saved("M = [2 1; 0 2]';\nq = [-1 2]';\nub = [5 6];\n", "p.m"))
    assert (found.M.tolist(), found.upper.tolist()) == ([[2, 0], [1, 2]], [5, 6])


def test_a_tie_is_broken_by_the_numbers_only_with_a_warning(saved):
    with pytest.warns(UserWarning, match="only because M then is symmetric"):
        assert lcpf77.read(saved("2 1 1 3 -4 5\n")).q.tolist() == [-4, 5]


X, START = "  0.5000  0.0000  1.2500  0.0000\n", "  1.0000  1.0000  1.0000  1.0000\n"


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (f" FINAL X\n{X} INITIAL X\n{START}", 2), (f" STARTING VECTOR\n{START} RESULT\n{X}", 4),
        (f" X\n{X} X(0)\n{START}", 2), (f" INITIAL X\n{START} AFTER 12 SWEEPS\n{X}", 4),
        (f" COMPUTED X\n{X} EXACT X\n{START}", 2), (f" X\n{X} ERROR IN X\n{START}", 2),
        (f" SOLUTION FROM THE INITIAL GUESS\n{X}", 2), (f" X0 = {START} X = {X}", 2),
        (f" X ON ENTRY\n{START} X\n{X}", 4), (" X\n 1. 0.5\n 2. 0.0\n 3. 1.25\n 4. 0.0\n", 2),
        (" FINAL X\n 0.5 0.0\n 0.0 2.0\n 1.25 0.0\n 0.0 3.0\n", 2),
        ("x =\n   0.5000\n        0\n   1.2500\n        0\n", 2),
        ("  I  Q(I)  X(I)  X*Y\n 1 7. 0.5 0.\n 2 7. 0. 0.\n 3 7. 1.25 0.\n 4 7. 0. 0.\n", 2),
        (f" ITER  CHANGE\n   1  0.5\n   2  0.25\n X\n{X}", 5),
        (" NONZERO X\n  1  0.5000\n  3  1.2500\n", 2),
        (" BASIC VARIABLES\n X(3) = 1.2500\n X(1) = 0.5000\n", 2),
        ("  I  INITIAL X  FINAL X\n  1  1.0  0.5\n  2  1.0  0.0\n  3  1.0  1.25\n  4  1.0  0.0\n",
         2),
    ],
)  # fmt: skip
def test_the_final_x_is_taken_and_its_line_is_told(saved, text, line):
    x, (note,) = read_solution(saved(text, "x.lis"), 4, ReadOptions())
    assert (list(map(float, x)), note.doubt) == ([0.5, 0, 1.25, 0], "")
    assert f"from line {line}" in note.how


@pytest.mark.parametrize(
    ("text", "cause"),
    [(f" INITIAL X\n{START}", "only an initial x"), (" X\n  1  0.5000\n  3  1.2500\n", "2 of 4")],
)
def test_neither_a_starting_point_nor_an_index_is_an_answer(saved, text, cause):
    with pytest.raises(ValueError, match=cause):
        lcpf77.compare(np.eye(4), -np.ones(4), against=saved(text, "x.lis"))


def test_the_command_names_the_vector_and_lets_no_control_character_through(saved, capsys):
    path = str(saved("2,1,-4\n1,2,1\n"))
    answer = str(saved(" INITIAL X\n 1.0 1.0\n FINAL X \x1b[2J\n 2.000 0.000\n", "x.lis"))
    assert main(["compare", path, "--against", answer]) == 0
    assert main(["solve", "no\x1b[2J.csv"]) == main(["solve", path, "--format", "\x1b"]) == 2
    said = capsys.readouterr().err
    assert "from line 4, under 'FINAL X" in said and said.replace("\n", "").isprintable()


@pytest.mark.parametrize("name", ["p.csv", "p.mat", "p.xlsx"])
def test_reading_on_threads_leaves_the_warning_filters_alone(tmp_path, name):
    book, path = openpyxl.Workbook(), tmp_path / name
    book.active.append([2, -4])
    book.active["C50"].number_format = "0.00"
    book.save(path) if name == "p.xlsx" else lcpf77.write(path, [[2]], [-4])
    lcpf77.read(path)  # an import may add filters of its own
    before, interval = list(warnings.filters), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert {found.q[0] for found in pool.map(lcpf77.read, [path] * 100)} == {-4}
    finally:
        sys.setswitchinterval(interval)
    assert warnings.filters == before


@pytest.mark.parametrize(
    ("style", "form"),
    [("%14.7E", None), ("%7.4f", None), ("%10.4f", "(7F10.4)"), ("%14.7E", "(1P,7E14.7)")],
)
def test_a_listing_longer_than_the_pieces_that_are_converted(saved, style, form):
    table = np.random.default_rng(0).integers(-79, 799, (200, 201)) / 8
    rows = ([style % value for value in row] for row in table)
    lines = ["".join(row[k : k + 7]) for row in rows for k in range(0, 201, 7)]
    path = saved("\n".join(lines) + "\n", "p.dat")
    assert outcome(path, table[:, :-1], table[:, -1], format=form) == (True, "")


@pytest.mark.parametrize(
    ("above_m", "above_q"),
    [("ABS(M)", "Q"), ("|M|", "Q"), ("M + 1", "Q"), ("M", "EXP(Q)")],
)
def test_a_function_of_m_or_q_is_refused(saved, above_m, above_q):
    with pytest.raises(ValueError, match="a sign, a factor or other arithmetic"):
        lcpf77.read(saved(f" {above_m}\n{M_ROWS} {above_q}\n{Q_ROW}"))


@pytest.mark.parametrize(
    ("above_m", "above_q", "said"),
    [
        ("SHIFTED MATRIX M", "Q", "'shifted' is not"), ("M CUBED", "Q", "'cubed' is not"),
        ("ROOT OF M", "Q", "'root' is not"), ("M", "NORMALISED Q", "'normalised' is not"),
        ("THE VALUES OF ERF(M) FOLLOW", "Q", "'erf' is not"), ("M", "Q (ROUNDED)", "'rounded' is"),
        ("M (NOT TRANSPOSED)", "Q", "by rows or by columns"), ("M OF W = MZ - Q", "Q", "'mz - q'"),
        ("ALL NUMBERS ARE MULTIPLIED BY 1000", "Q", "is not understood"),
    ],
)  # fmt: skip
def test_an_unknown_word_against_a_name_brings_a_warning(saved, above_m, above_q, said):
    path = saved(f" {above_m}\n{M_ROWS} {above_q}\n{Q_ROW}")
    right, warning = outcome(path, [[2, 1], [0.5, 3]], [-4, 1])
    assert right and said in warning


def printed(rows, form="%10.4f", gap=""):
    return "".join(gap.join(form % value for value in row) + "\n" for row in rows)


@pytest.mark.parametrize("name", ["numbered rows for a printer", "row slices", "a transpose"])
def test_a_listing_cut_before_the_last_row_of_m_is_not_read_in_silence(runs, saved, name):
    for (M, q), path in runs[name][4:]:
        lines = path.read_text().partition(" VECTOR Q")[0].splitlines(keepends=True)
        for cut in range(1, 4):
            assert "truncated" in (found := outcome(saved("".join(lines[:-cut])), M, q))[1] or (
                found[0] is None
            )


@pytest.mark.parametrize(
    ("n", "fields", "form", "plain"),
    [(4, 5, "%15.7E", False), (3, 4, "%10.4f", False), (5, 5, "%9.3f", True)],
)
def test_a_stream_that_looks_like_rows_brings_a_warning(saved, n, fields, form, plain):
    M, q = problem(n, np.random.default_rng(0), plain)
    path = saved(printed(np.append(M.T, q).reshape(-1, fields), form))
    assert 'layout="columns"' in outcome(path, M, q)[1]
    assert outcome(path, M, q, layout="columns") == (True, "")


def test_by_rows_may_describe_a_typed_table_and_by_columns_is_a_stream(saved):
    M, q = problem(4, np.random.default_rng(0))
    right, said = outcome(saved(printed(np.c_[M, q], "%g", " ")), M, q, layout="rows")
    assert right and 'layout="table"' in said
    for layout, stream, gap in (("rows", M, " "), ("columns", M.T, ",")):
        path = saved(printed(np.append(stream, q).reshape(4, 5), "%g", gap))
        assert outcome(path, M, q, layout=layout) == (True, "")


def test_a_date_below_a_table_and_an_empty_line_before_each_row(saved):
    assert outcome(saved("2,1,-4\n0.5,3,1\n2024-01-15\n"), [[2, 1], [0.5, 3]], [-4, 1])[0]
    spaced = "".join(f"\n{row}" for row in M_ROWS.splitlines(keepends=True)) + Q_ROW
    right, said = outcome(saved(spaced), [[2, 1], [0.5, 3]], [-4, 1])
    assert right and 'layout="q-rows"' in said


@pytest.mark.parametrize(
    "index", [None, [f"node {k}" for k in range(9)], pd.date_range("2024-01-01", periods=9)]
)
def test_whole_numbers_in_panels_as_pandas_prints_them(saved, index):
    M, q = np.random.default_rng(0).integers(-9, 10, (9, 9)), saved("1\n" * 9, "q.txt")
    frame = pd.DataFrame(M, index, [f"c{k}" for k in range(9)])
    assert outcome(saved(frame.to_string(line_width=30)), M, np.ones(9), q_path=q) == (True, "")


def test_triples_of_whole_numbers_are_no_siconos_problem(saved):
    M = np.array([[1, 2, 0], [4, 5, 6], [7, 8, 9]])
    triples = [(i + 1, j + 1, value) for (i, j), value in np.ndenumerate(M)]
    text = f" M\n{printed(triples, '%4d')} Q\n 3 1 2\n"
    assert outcome(saved(text, "p.dat"), M, [3, 1, 2]) == (True, "")
    with pytest.raises(ValueError, match=r"8 by 3, .* triples i, j, value must list all of M"):
        lcpf77.read(saved(printed([t for t in triples if t[2]], "%4d"), "p.dat"))


@pytest.mark.parametrize(
    ("form", "gap", "name"), [("%g", ",", ""), ('"%.3f"', ",", "r{},"), ("%g", "\t", "r{}\t")]
)
def test_a_long_delimited_table_and_a_hole_near_its_end(saved, form, gap, name):
    table = np.random.default_rng(0).integers(-79, 799, (200, 201)) / 8
    rows = [name.format(k) + printed([row], form, gap) for k, row in enumerate(table)]
    assert outcome(saved("".join(rows)), table[:, :-1], table[:, -1]) == (True, "")
    cells = rows[190].split(gap)
    rows[190] = gap.join([*cells[:9], "", *cells[10:]])
    with pytest.raises(ValueError, match="line 191: a cell is empty"):
        lcpf77.read(saved("".join(rows)))


def test_blank_fields_and_repeat_counts_are_zeros(saved):
    M, q = [[2, 0, 0], [0, 0, 3], [0, 1.5, 0]], [-4, 1, 5]
    blank = printed(np.c_[M, q], "%6.2f").replace("  0.00", " " * 6)
    assert outcome(saved(blank), M, q, format="(4F6.2)", layout="table") == (True, "")
    assert outcome(saved("2.0 2*0.0 -4\n2*0 3 1*1\n0 1.5 0 5\n"), M, q) == (True, "")


@pytest.mark.parametrize("cell", ["2*3*1", "2.0*1", "0*1", "-2*1", "2* 1", "2**1"])
def test_a_product_is_no_repeat_count(saved, cell):
    with pytest.raises(ValueError, match="line 2"):
        lcpf77.read(saved(f" 2.0 1.0 -4.0\n {cell} 3.0\n"))


@pytest.mark.parametrize(
    ("text", "q"),
    [
        ("x0,1\nx1,-0.5\n", [1, -0.5]), ("x0   -1.5\ndtype: float64", [-1.5]),
        ("2024-01-01    2\nFreq: D, dtype: int64", [2]),
    ],
)  # fmt: skip
def test_q_as_a_series_with_named_rows(saved, text, q):
    M = np.eye(len(q))
    assert outcome(saved(printed(M)), M, q, q_path=saved(text, "q.txt")) == (True, "")


@pytest.mark.parametrize(
    "text",
    [
        "M =\n\n   2.3000        0\n        0   3.2500\n\nq =\n\n        0\n  -2.5000\n",
        "            q\n[1,] 2.3 0.00  0.0\n[2,] 0.0 3.25 -2.5\n",
        "   X1   X2\n1 2.3 0.00\n2 0.0 3.25\n     q\n1  0.0\n2 -2.5\n",
        "M(1,:) = [2.3 0];\nM(2,:) = [0 3.25];\nq = [0 -2.5]';\n",
        "In [4]: M\nOut[4]:\narray([[2.3, 0],\n [0, 3.25]])\nIn [5]: q\nOut[5]: array([0, -2.5])\n",
        "     0     1    q\n0  2.3  0.00  0.0\n1  0.0  3.25 -2.5\n\n[2 rows x 3 columns]\n",
        " ROW     1      2     RHS\n   1   2.30   0.00   0.00\n   2   0.00   3.25  -2.50\n",
        " --- ROW 1\n  2.30  0.00\n --- ROW 2\n  0.00  3.25\n Q\n  0.00 -2.50\n",
        " MATRIX ORDER . . .  2\n ROW/COL  1  2\n  1  2.30  0.00\n  2  0.00  3.25\n Q\n 0.0 -2.5\n",
        "n,2,\nM,2.3,0\n,0,3.25\nq,0,-2.5\n",
        "  2.30  0.00  :   0.00\n  0.00  3.25  :  -2.50\n",
        "\x1b[32mM and q\x1b[0m\n2.3, 0, 0\n0, 3.25, -2.5\n",
    ],
)  # fmt: skip
def test_what_other_programs_display(saved, text):
    assert outcome(saved(text, "p.txt"), [[2.3, 0], [0, 3.25]], [0, -2.5]) == (True, "")


HEADINGS = [
    "Problem 3", "OMEGA 1.5\nTOL 1E-6", "EPS, OMEGA 1.0E-6 1.5", "Run 12 14:32:07", "2024-01-15",
    "DATE 12 5 1984", "Data [1]", "Solution of problem 7", "Page 1 of 2", "Log of run 5", "-----",
]  # fmt: skip
FOOTERS = ["END", "Total time 0.25 s", "x = 1.5 0.0 2.5", "ITER CHANGE\n1 0.5\n2 0.25", "# done"]


def test_stray_words_and_numbers_around_a_table_change_nothing(saved):
    rng = np.random.default_rng(19)
    for _ in range(300):
        M, q = problem(rng.integers(3, 7), rng)
        gap, name = rng.choice([" ", ",", ", ", ";", "\t"]), rng.choice(["", "r{}", "node {}"])
        rows = [
            gap.join([name.format(k)] * bool(name) + [f"{value:.6f}" for value in row])
            for k, row in enumerate(np.c_[M, q], 1)
        ]
        text = "\n".join([*rng.choice(HEADINGS, 2, replace=False), *rows, rng.choice(FOOTERS), ""])
        assert outcome(saved(text, "p.txt"), M, q) == (True, ""), text


def test_a_typed_one_is_no_carriage_control(saved):
    found = lcpf77.read(saved("2 0 0\n0 2 0\n0 0 2\n"), saved("1 -5.5 2.75\n", "q.txt"))
    assert found.q.tolist() == [1, -5.5, 2.75]


def test_a_vector_of_no_known_name_above_labelled_rows_is_no_row_of_m(saved):
    assert outcome(saved("Start\n7.0 8.0\nK\nr1 2.0 1.0\nr2 0.5 3.0\n"), 0, 0)[0] is None


def test_the_middle_of_a_row_in_braces_is_no_row(saved):
    M, q = np.random.default_rng(0).integers(-9, 10, (2, 5, 5))
    text = f"M = {M.tolist()};\nq = {q[0].tolist()};\n".replace("], ", "],\n")
    assert outcome(saved(text, "p.txt"), M, q[0]) == (True, "")
    assert outcome(saved(text.replace("[", "{").replace("]", "}"), "p.txt"), M, q[0])[0] is None


@pytest.mark.parametrize("row", [(1, 2), (0, 1)])
def test_a_problem_of_order_1_may_count(saved, row):
    assert outcome(saved(printed([row], "%d", ",")), [row[:1]], row[1:]) == (True, "")
