"""The files for a paper."""

import csv
import json
import pickle
import re
from functools import partial
from html import escape

import numpy as np
import pytest

import lcpf77
from lcpf77.cli import main
from lcpf77.study import export, folder, latex, page
from lcpf77.study.document import Grid

GENERATOR = r"=a_b$^$,<i>"
METHOD = '_[50%] & "θ" \\input{x}'


@pytest.fixture(scope="module")
def record():
    return lcpf77.reproduce(
        seeds=2,
        sizes=[5],
        count=6,
        generators=[{GENERATOR: (1, partial(lcpf77.generate, "rank-one"))}, "blocks"],
        methods={METHOD: lcpf77.block},
        studies=True,
    )


@pytest.fixture(scope="module")
def exported(record, tmp_path_factory):
    path = tmp_path_factory.mktemp("paper") / "new" / "folder"
    pickle.loads(pickle.dumps(record)).export(path)
    return path


def rows(path):
    with open(path, newline="", encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def test_every_file_is_one_that_was_checked_for_and_names_the_version(exported):
    listed = json.loads((exported / "export.json").read_text())
    assert {path.name for path in exported.iterdir()} == {*listed["files"], "export.json"}
    # Fixed point reaches its limit on none of so few problems.
    assert {*listed["files"]} == {*export.FILES} - {"fixed-point.csv", "fixed-point.tex"}
    assert listed["lcpf77"] == lcpf77.__version__
    assert listed["options"]["seeds"] == 2 and listed["options"]["methods"] == [METHOD]
    for name in listed["files"]:
        content = (exported / name).read_bytes()
        assert lcpf77.__version__.encode() in content
        assert content.startswith(b"%PDF") == name.endswith(".pdf")
        assert name == "runs.csv" or b"seeds" in content


def test_a_table_holds_the_records_figures(record, exported):
    cells = [cell for cell in record["cells"] if cell["table"] == 1]
    for row, cell in zip(rows(exported / "table-1.csv"), cells, strict=True):
        assert float(row["failures"]) == cell["failures"]
        assert float(row["failures_high"]) == cell["failures_interval"][1]
        assert row["estimated_vax_seconds"] == str(cell["estimated_vax_seconds"] or "")
    text = (exported / "table-1.tex").read_text()
    assert "block & 1984 & 0.39 (11)" in text
    assert f"{cells[2]['estimated_vax_seconds']:.2f} ({cells[2]['failures']:.1f})" in text


def test_each_run_can_be_made_again_from_its_row(exported):
    runs = [row for row in rows(exported / "runs.csv") if row["generator"] == "blocks"]
    first = [row for row in runs if row["batch"] == "1"]
    assert len(first) == 2 * 6 * (3 * 4 + 4)  # three methods under four thetas, and four others
    for row in runs:
        if row["method"] != METHOD and row["theta"] != "unstopped":
            M, q = lcpf77.generate(row["generator"], int(row["n"]), json.loads(row["problem_seed"]))
            again = lcpf77.solve(M, q, method=row["method"], theta=row["theta"] or "exact")
            assert again.iterations == int(row["sweeps"])


def test_the_runs_add_up_to_the_table(record, exported):
    wanted = {"generator": "'" + GENERATOR, "batch": "1", "method": "modulus-max", "theta": "exact"}
    runs = [row for row in rows(exported / "runs.csv") if wanted.items() <= row.items()]
    failures = 100 * np.mean([row["failed"] == "True" for row in runs])
    assert failures == pytest.approx(record["cells"][1]["failures"]) and failures > 0


def test_a_users_names_stay_text(record, exported):
    for path in exported.glob("*.csv"):
        assert not any(cell.startswith("=") for row in rows(path) for cell in row.values())
    assert rows(exported / "table-1.csv")[-1]["method"] == METHOD
    for path in exported.glob("*.tex"):
        body = re.sub(r"^%.*\n", "", path.read_text("ascii"))
        assert r"\input{x}" not in body and not re.search(r"(?<!\\)[%_^<]", body)
    html = page.as_html(record)
    assert "<i>" not in html and escape(GENERATOR) in html and escape(METHOD) in html


@pytest.mark.parametrize(
    ("text", "tex"),
    [
        ("a_b & 5%", r"a\_b \& 5\%"),
        ("[x]--y", r"{[}x{]}-\kern0pt-y"),
        ("Júdice θ Λ", r"J\'{u}dice $\theta$ $\Lambda$"),
        ("中", "{[}U+4E2D{]}"),
    ],
)
def test_latex_is_escaped(text, tex):
    assert latex.escaped(text) == tex


def test_our_symbols_are_mathematics_and_a_users_are_not():
    grid = Grid("t", "With theta', on my theta", [["", "n = 5"], ["my theta", "1.5-2.5*"]], [])
    text = latex.table(grid, "", {"my theta"})
    assert r"With $\theta'$, on my theta" in text and "$n = 5$" in text
    assert r"my theta & 1.5--2.5\rlap{*}" in text


def write(path, **files):
    folder.write(path, ["a", "b"], [(name, [text]) for name, text in files.items()], {})


def contents(path):
    return {file.name: file.read_bytes() for file in path.iterdir()}


def test_an_earlier_export_is_replaced_whole_and_other_files_stay(tmp_path):
    (tmp_path / "paper.tex").write_bytes(b"mine")
    write(tmp_path, a=b"1", b=b"2")
    write(tmp_path, a=b"3")
    found = contents(tmp_path)
    assert found.keys() == {"a", "paper.tex", "export.json"}
    assert (found["a"], found["paper.tex"]) == (b"3", b"mine")


@pytest.mark.parametrize("name", ["b", "export.json"])
@pytest.mark.parametrize("exported_before", [False, True])
def test_a_file_that_is_not_ours_or_was_edited_stops_the_export(tmp_path, name, exported_before):
    if exported_before:
        write(tmp_path, a=b"1", b=b"2")
    (tmp_path / name).write_bytes(b'{"files": {}}')
    before = contents(tmp_path)
    with pytest.raises(ValueError, match=f"{name}' was not written by lcpf77"):
        write(tmp_path, a=b"3", b=b"4")
    assert contents(tmp_path) == before


def test_an_export_that_fails_midway_leaves_the_last_one(tmp_path):
    def files():
        yield "a", [b"3"]
        raise OSError("the disk is full")

    write(tmp_path, a=b"1", b=b"2")
    before = contents(tmp_path)
    with pytest.raises(OSError, match="full"):
        folder.write(tmp_path, ["a", "b"], files(), {})
    assert contents(tmp_path) == before


def test_the_command_exports_and_refuses_before_it_runs(tmp_path, capsys):
    words = ["reproduce", "--sizes", "3", "--workers", "1", "--export", str(tmp_path)]
    assert main([*words, "--count", "1", "--seeds", "2", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["seeds"] == 2
    (tmp_path / "table-3.tex").write_text("edited")
    assert main([*words, "--count", "100000000"]) == 2
    assert "table-3.tex" in capsys.readouterr().err
