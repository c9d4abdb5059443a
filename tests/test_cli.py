import json
import os
import re
import signal
import subprocess
import sys

import numpy as np
import pytest
import scipy.sparse as sp

import lcpf77
from lcpf77.cli import main
from lcpf77.formats.writing import SUFFIXES

COMMAND = [sys.executable, "-m", "lcpf77"]
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and terminals")


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "p.csv").write_text("2,1,-4\n1,2,1\n")
    (tmp_path / "none.csv").write_text("0,-1\n")
    return lambda line: (main(line.split()), *capsys.readouterr())


def strict(text):
    return json.loads(text, parse_constant=pytest.fail)


def test_solve_prints_the_results_fields(run):
    status, out, _ = run("solve p.csv --json --method block --backend vax")
    fields = strict(out)
    assert (status, fields["status"], fields["x"], fields["y"]) == (0, "solved", [2, 0], [0, 3])
    assert fields["history"][0]["chosen"] == [0, 1] and fields["x_vax"] == ["2", "0"]


def test_an_unsolved_problem_exits_with_1_and_leaves_the_output_alone(run, tmp_path):
    (tmp_path / "x.json").write_text("old")
    status, out, _ = run("solve none.csv --output x.json")
    assert status == 1 and "infeasible" in out and (tmp_path / "x.json").read_text() == "old"


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_generate_solve_and_compare_take_each_others_files(run, suffix):
    assert run(f"generate --method 2 --n 4 --seed 1 --output g{suffix}")[0] == 0
    assert np.array_equal(lcpf77.read(f"g{suffix}").M, lcpf77.generate(2, 4, 1)[0])
    assert run(f"solve g{suffix} --output x{suffix}")[0] == 0
    status, out, _ = run(f"compare g{suffix} --against x{suffix} --json")
    assert status == 0 and strict(out)["against"]["distance"] == 0
    assert strict(run(f"diagnose g{suffix} --json")[1])["is_p_matrix"] is True


def test_diagnose_takes_m_alone_and_a_wrong_old_answer_exits_with_1(run, tmp_path):
    (tmp_path / "m.txt").write_text("1 3\n3 1\n")
    assert "not a P-matrix" in run("diagnose m.txt")[1]
    (tmp_path / "x.txt").write_text("2.0100 0.0000")
    status, out, _ = run("compare p.csv --against x.txt")
    assert status == 1 and "does not solve" in out


@pytest.mark.parametrize(
    "line",
    [
        "solve absent.csv", "solve .", "solve p.csv p.csv", "solve p.csv --backend vax",
        "solve p.csv --tol nan", "solve p.csv -o x.xlsx", "solve p.csv -o no/x.csv",
        "generate --n 0", "reproduce --count 0", "reproduce --generators ring",
        "reproduce --sizes 0", "reproduce --html no/p.htm",
        "solve p.csv --format (3Z5)",
    ],
)  # fmt: skip
def test_bad_input_exits_with_2_and_one_line(run, line):
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1) and err.startswith("lcpf77: ")


def test_the_problems_own_file_is_never_the_output(run, tmp_path):
    (tmp_path / "m.csv").write_text("2,1\n1,2\n")
    (tmp_path / "q.csv").write_text("-4\n1\n")
    (tmp_path / "link.csv").symlink_to("p.csv")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for line in ("p.csv -o p.csv", "p.csv -o ./link.csv", "m.csv q.csv -o q.csv"):
        status, _, err = run(f"solve {line}")
        assert status == 2 and "would destroy" in err
    assert before == {path: path.read_bytes() for path in tmp_path.iterdir()}


def test_the_command_says_how_it_read_the_file_and_what_is_in_doubt(run, tmp_path):
    assert run("solve p.csv")[2] == "lcpf77: read p.csv as [M | q] (n = 2)\n"
    (tmp_path / "p.dat").write_text("  200  100    0\n  200 -400  100\n")
    warning, how = run("solve p.dat --format 3F5.2")[2].splitlines()
    assert warning.startswith("lcpf77: warning: p.dat") and "--layout" in warning
    assert how == "lcpf77: read p.dat as [M | q], by the format 3F5.2 (n = 2)"
    _, out, err = run("solve p.dat --format 3F5.2 --layout columns --json")
    assert strict(out)["x"] == pytest.approx([2, 0]) and "M by columns" in err
    assert err.count("\n") == 1


def test_a_bad_instruction_set_gets_one_line(tmp_path):
    options = {"cwd": tmp_path, "env": {**os.environ, "LCPF77_ISA": "sse"}, "text": True}
    ran = subprocess.run([*COMMAND, "generate"], capture_output=True, **options)
    assert (ran.returncode, ran.stdout, ran.stderr.count("\n")) == (2, "", 1)
    assert "LCPF77_ISA is 'sse'" in ran.stderr


def test_reproduce_prints_six_tables_and_writes_the_page(run, tmp_path):
    status, out, _ = run("reproduce --sizes 5,10 --count 4 --html page.html")
    assert status == 0 and all(f"Table {k}: Method" in out for k in range(1, 7))
    assert "page.html" in out and "<h1>" in (tmp_path / "page.html").read_text()
    record = strict(run("reproduce --sizes 3 --count 1 --backend numpy --workers 1 --json")[1])
    assert len(record["cells"]) == 24 and record["cells"][0]["published_seconds"] is None


def test_reproduce_is_short_and_one_seed_gives_one_text(run):
    line = "reproduce --count 3 --workers 1"
    brief, again, full = run(line)[1], run(line)[1], run(f"{line} --full")[1]
    assert brief == again and len(brief.splitlines()) <= 130
    assert max(map(len, (brief + full).splitlines())) <= 80
    for verdict in strict(run(f"{line} --json")[1])["verdicts"]:
        assert re.search(rf"{re.escape(verdict['claim'])} +{verdict['verdict'][:5]}", brief)
        assert verdict["evidence"] in " ".join(full.split())
    assert "Times on this machine" in full and "Open question" in run(f"{line} --studies")[1]


@pytest.mark.parametrize("rows", ["2,1,-4\n1,2,1\n", "1e-6,-1\n", "-0.9,-1\n", "1e-50,-1\n"])
def test_compare_fits_80_columns(run, tmp_path, rows):
    (tmp_path / "c.csv").write_text(rows)
    assert max(map(len, run("compare c.csv")[1].splitlines())) <= 80


def test_a_1984_method_answers_to_the_name_of_its_routine(run):
    for name, method in (("moduls", "modulus-max"), ("fixpt", "fixed-point")):
        assert strict(run(f"solve p.csv --method {name} --json")[1])["method"] == method


def test_rounding_in_y_is_printed_as_zero_but_kept_in_json(run, tmp_path):
    def printed_y(line):
        return np.array([row.split()[-1] for row in run(line)[1].split("\n\n")[2].splitlines()[1:]])

    run("generate --method 2 --n 12 --seed 1 --output g.csv")
    y = np.array(strict(run("solve g.csv --method fixpt --json")[1])["y"])
    shown = printed_y("solve g.csv --method fixpt")
    assert -1e-9 < y.min() < 0 and set(shown[abs(y) < 1e-9]) == {"0"}
    assert np.allclose(shown.astype(float), y)
    # A y that is truly negative is shown, though atol forgives it or the method stopped short.
    (tmp_path / "noisy.csv").write_text("0,-0.001\n")
    assert printed_y("solve noisy.csv --atol 0.01").tolist() == ["-0.001"]
    assert printed_y("solve p.csv --method fixpt --max-iter 0").tolist() == ["-4", "1"]


def test_generators_are_taken_by_name(run):
    drawn = strict(run("generate --method cycles --n 4 --seed 1 --json")[1])
    assert drawn["M"] == lcpf77.generate("cycles", 4, 1)[0].tolist()
    line = "reproduce --sizes 5 --count 1 --workers 1 --json --generators lu,blocks"
    assert {cell["generator"] for cell in strict(run(line)[1])["cells"]} == {"lu", "blocks"}


def test_the_version_names_the_build(run, capsys):
    with pytest.raises(SystemExit):
        run("--version")
    assert f"{lcpf77.__version__} ({lcpf77.native.ISA} build" in capsys.readouterr().out


@posix
def test_a_closed_pipe_ends_quietly(tmp_path):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(
        [*COMMAND, "generate", "--method=2", "--n=900"], cwd=tmp_path, **pipes
    ) as child:
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 141)


@posix
@pytest.mark.parametrize(
    ("line", "sign"),
    [
        ("reproduce --count 100000", b"problems"),
        ("solve p.npz --method psor --max-iter 999999999", b"residual"),
    ],
)
def test_a_terminal_shows_progress_and_ctrl_c_ends_quietly(tmp_path, line, sign):
    n = 100_000
    chain = sp.diags_array([-1.0, 2, -1], offsets=[-1, 0, 1], shape=(n, n))
    lcpf77.write(tmp_path / "p.npz", chain, -np.ones(n))
    ours, theirs = os.openpty()
    handler = signal.signal(
        signal.SIGINT, signal.default_int_handler
    )  # an ignored one is inherited
    with subprocess.Popen(
        [*COMMAND, *line.split()], cwd=tmp_path, stderr=theirs, start_new_session=True
    ) as child:
        signal.signal(signal.SIGINT, handler)
        os.close(theirs)
        shown = os.read(ours, 9999)
        os.killpg(child.pid, signal.SIGINT)
        with pytest.raises((OSError, EOFError)):
            while more := os.read(ours, 9999):
                shown += more
            raise EOFError
    os.close(ours)
    assert child.returncode == 130 and sign in shown and b"\n" not in shown
