"""`compare --each`, and the numbers of a file on their way to the VAX."""

import json
import os
import struct
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import lcpf77
from lcpf77.cli import archive, main
from lcpf77.vax import DFloat, to_bytes


def listing(q, answer):
    """M is [[3, 1], [1, 3]], so q = (-1, -2) has the solution (1/8, 5/8)."""
    return f"1PROBLEM\n0MATRIX M\n   3.0  1.0\n   1.0  3.0\n0VECTOR Q\n   {q}\n{answer}"


RIGHT = listing("-1.0 -2.0", "0SOLUTION X\n   0.1250000000000000  0.6250000004567891\n")
OTHER = listing("-4.0 -4.0", "0SOLUTION X\n   1.00000  1.00000\n")
WRONG = listing("-8.0 -8.0", "0SOLUTION X\n   2.00000  2.00300\n")
BASIS = listing("-3.0  5.0", "   W( 2)= 6.00000\n   Z( 1)= 1.00000\n")
BARE = listing("-5.0 -5.0", "")


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """The command, in one process."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(archive, "cores", lambda: 1)
    return lambda line: (main(line.split()), *capsys.readouterr())


def save(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def verdicts(out):
    problems = json.loads(out, parse_constant=pytest.fail)["problems"]
    return [
        p["against"] and (p["against"]["solves"], p["against"]["good_digits"]) for p in problems
    ]


def test_each_answer_is_judged_against_its_own_problem(run, tmp_path):
    save(tmp_path, {"all.lis": RIGHT + BARE + OTHER + BASIS + WRONG})
    status, out, err = run("compare --each all.lis --json")
    assert (status, err) == (1, "")
    assert verdicts(out) == [(True, 9), None, (True, 6), (True, 6), (False, 3)]
    assert len({problem["source"] for problem in json.loads(out)["problems"]}) == 5
    status, out, _ = run("compare --each all.lis")
    lines = [line.split() for line in out.splitlines()[1:6]]
    assert [line[4] for line in lines] == ["right", "none", "right", "right", "WRONG"]
    assert lines[0][5:8] == ["9", "of", "16"]
    words = "5 problems, with 4 old answers: 3 right and 1 wrong. The right ones have 6 to 9 good"
    assert words in " ".join(out.split())
    assert "The wrong one has 3 good digits." in " ".join(out.split())


def test_without_each_no_problem_gets_the_answer_of_another(run, tmp_path):
    save(tmp_path, {"two.lis": RIGHT + OTHER, "late.lis": BARE + OTHER})
    assert run("compare two.lis --against two.lis")[0] == 0
    assert run("compare late.lis --against late.lis")[0] == 2
    found = lcpf77.compare([[3, 1], [1, 3]], [-4, -4], against=tmp_path / "two.lis")
    assert found.against[:3] == (True, 6, 6)


def test_bad_files_are_named_and_the_rest_go_on(run, tmp_path):
    save(tmp_path, {"d/a.lis": RIGHT, "d/b.txt": "Dear Sir", "d/e/c.lis": OTHER, "d/.hidden": "x"})
    (tmp_path / "empty").mkdir()
    status, out, err = run("compare --each d absent.lis empty --json")
    assert status == 2 and verdicts(out) == [(True, 9), (True, 6)]
    for name in ("b.txt", "absent.lis", "empty"):
        assert name in err and name in str(json.loads(out)["faults"])
    assert err.count("\n") == 3
    assert run("compare --each d/a.lis d/e")[0] == 0
    assert json.loads(run("compare --each absent.lis --json")[1])["problems"] == []


@pytest.mark.skipif(sys.platform == "win32", reason="needs links and pipes")
def test_a_loop_of_links_and_a_pipe_do_not_hang_it(run, tmp_path):
    save(tmp_path, {"d/a.lis": RIGHT})
    (tmp_path / "d/again").symlink_to(tmp_path / "d")
    os.mkfifo(tmp_path / "d/pipe")
    status, out, err = run("compare --each d --json")
    assert status == 2 and len(verdicts(out)) == 1 and "pipe" in err


@pytest.mark.parametrize("line", ["d", "d/a.lis d/a.lis d/a.lis", "--each d --against d/a.lis"])
def test_a_mistake_about_each_names_it(run, tmp_path, line):
    save(tmp_path, {"d/a.lis": RIGHT})
    status, out, err = run(f"compare {line}")
    assert (status, out) == (2, "") and "--each" in err


def test_the_summary_counts_where_methods_and_backends_disagree(run, tmp_path):
    save(tmp_path, {"d/a.csv": "3,-1e50\n", "d/b.csv": "1,-1\n", "d/c.csv": "0,1\n"})
    summary = json.loads(run("compare --each d --json")[1])["summary"]
    assert summary["backends_disagree"] == summary["methods"]["block"]["status"] == 1
    assert summary["methods"]["block"]["unsolved"] == 1 and summary["methods"]["auto"]["run"] == 3
    lines = run("compare --each d")[1].splitlines()
    assert "block (status)" in lines[1] and "all agree" in lines[2] and "unsolved by" in lines[3]


def test_workers_give_what_one_process_gives(run, tmp_path, monkeypatch):
    save(tmp_path, {"all.lis": RIGHT + OTHER + WRONG})
    alone = run("compare --each all.lis")
    monkeypatch.setattr(archive, "cores", lambda: 2)
    assert run("compare --each all.lis") == alone


def test_a_problem_is_printed_before_many_more_are_read(run, tmp_path, monkeypatch):
    save(tmp_path, {f"d/{k}.csv": "1,-1\n" for k in range(8)})
    read, ahead = [], []
    entries, add = archive.entries, archive.Tally.add
    monkeypatch.setattr(archive, "cores", lambda: 2)
    monkeypatch.setattr(archive, "_AHEAD", 1)
    monkeypatch.setattr(archive, "executor_for", lambda *_: ThreadPoolExecutor(2))
    monkeypatch.setattr(archive, "entries", lambda *a, **k: read.append(a) or entries(*a, **k))
    monkeypatch.setattr(
        archive.Tally, "add", lambda t, c: ahead.append(len(read) - t.problems) or add(t, c)
    )
    assert run("compare --each d")[0] == 0 and len(ahead) == 8 and max(ahead) == 2


def record(data):
    return struct.pack("<i", len(data)) + data + struct.pack("<i", len(data))


@pytest.mark.parametrize("name", ["p.csv", "p.lis", "p.unf"])
def test_a_files_decimals_and_a_vax_files_bits_reach_the_vax(run, tmp_path, name):
    (tmp_path / "p.csv").write_text("1,0,-0.1\n0,1,2\n")
    (tmp_path / "p.lis").write_text(" M\n 1.0 0.0\n 0.0 1.0\n Q\n -0.1000D+00 0.2000D+01\n")
    parts = struct.pack("<i", 2), to_bytes(np.eye(2)), to_bytes(["-0.1", "2"])
    (tmp_path / "p.unf").write_bytes(b"".join(map(record, parts)))
    path = "p.unf --format D_floating" if name == "p.unf" else name
    solved = json.loads(run(f"solve {path} --method block --backend vax --json")[1])
    assert DFloat(solved["x_vax"][0]) == DFloat("0.1") != 0.1
    one = json.loads(run(f"compare {path} --json")[1])
    (each,) = json.loads(run(f"compare --each {path} --json")[1])["problems"]
    for found in (one, each):
        assert {row["ulps_from_fortran"] for row in found["rows"][3:10:3]} == {3 / 8}
