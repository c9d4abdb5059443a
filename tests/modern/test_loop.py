"""The shape of the default solver, its log, and its advice."""

import ast
import pickle
import re

import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from helpers import ROOT, definite, python

import lcpf77
from lcpf77.cli import main

PAIR = [[1, -1], [-1, 1]]


def test_engines_import_nothing_about_verdicts_clocks_or_the_solve_around_them():
    for path in (ROOT / "lcpf77/modern/engines").glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom):
                names = f"{node.module} {' '.join(alias.name for alias in node.names)}"
                assert node.level != 2 and not re.search("verdict|clock|time|interrupt", names), (
                    path
                )


def test_the_log_names_the_structure_the_route_each_step_and_why_each_engine_stopped(capsys):
    line = sp.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(100, 100))
    result = lcpf77.solve(sp.kronsum(line, line), -np.ones(10_000), verbose=True)
    out, log = capsys.readouterr()
    assert not out and log.startswith("structure: order 10,000, 49,600 nonzeros, symmetric")
    assert re.findall(r"(?m)^\w[\w :]+$", log) == ["route: dominant", "psor:", "multigrid:"]
    assert "stopped: the sweeps were too slow" in log and f"iteration {result.iterations}," in log


def test_every_door_logs_when_asked_and_only_then(capsys, tmp_path):
    M, q = np.array([[2.0, 1], [1, 2]]), np.array([-4.0, 1])
    lcpf77.write(tmp_path / "p.npz", M, q)
    for door in (
        lambda **log: lcpf77.solve(M, q, **log),
        lambda **log: lcpf77.block(M, q, **log),
        lambda **log: lcpf77.Solver(M, **log).solve(q),
        lambda **log: lcpf77.solve_batch(M, [q], **log),
        lambda **log: main(["solve", str(tmp_path / "p.npz"), *(f"--{flag}" for flag in log)]),
    ):
        door()
        assert "route" not in capsys.readouterr().err
        door(verbose=True)
        assert "route" in capsys.readouterr().err


@pytest.mark.parametrize("n", [1, 2, 20, 70])
@pytest.mark.parametrize("form", [np.asarray, sp.csr_array])
def test_a_small_tridiagonal_matrix_is_known_for_one(n, form):
    M, x = 3 * np.eye(n) - np.eye(n, k=1) - np.eye(n, k=-1), np.arange(1.0, n + 1)
    assert np.allclose(lcpf77.solve(form(M), -M @ x, method="brennan-schwartz").x, x)


def test_labels_in_another_order_are_refused_at_every_door():
    M = pd.DataFrame([[2, 1], [1, 5]], index=["a", "b"], columns=["a", "b"])
    right, wrong = pd.Series({"a": -4, "b": 1}), pd.Series({"b": 1, "a": -4})
    solver = pickle.loads(pickle.dumps(lcpf77.Solver(M)))
    for q in (right, pd.Series([-4, 1]), pd.Series([-4, 1], [1, 2]), right.to_frame()):
        assert lcpf77.solve(M, q).x.tolist() == solver.solve(q).x.tolist() == [2, 0]
    for call in (
        lambda: lcpf77.solve(M, wrong),
        lambda: lcpf77.solve(M[["b", "a"]], [-4, 1]),
        lambda: lcpf77.solve(M.to_numpy(), right, upper=wrong + 9),
        lambda: lcpf77.solve(M, right, x0=wrong),
        lambda: lcpf77.solve(M.reset_index(drop=True), pd.Series([1, -4], [1, 0])),
        lambda: lcpf77.solve_batch(M, pd.DataFrame([wrong])),
        lambda: lcpf77.solve_batch(M, [right, wrong]),
        lambda: lcpf77.solutions(M, wrong),
        lambda: lcpf77.compare(M, wrong),
        lambda: lcpf77.diagnose(M[["b", "a"]]),
        lambda: solver.solve(wrong),
        lambda: solver.vjp(wrong),
    ):
        with pytest.raises(ValueError, match="different orders"):
            call()


def test_data_in_single_precision_are_named_as_the_cause():
    rng, failures = np.random.default_rng(0), 0
    for _ in range(6):
        A, b = (rng.standard_normal(shape).astype(np.float32) for shape in ((8, 16), 8))
        result = lcpf77.solve(A.T @ A, -A.T @ b, max_iter=3000)
        failures += not result.success
        assert result.success or "Form M and q in float64" in result.message
    assert failures and "float32" not in lcpf77.solve(PAIR, [-0.5, -1.25]).message


@pytest.mark.parametrize("load", [10**9, 10**12])
def test_no_atol_is_advised_that_is_as_large_as_the_problems_own_numbers(load):
    result = lcpf77.solve(PAIR, [-load - 1, load])
    assert result.status == "infeasible" and "atol" not in result.message


def test_a_point_that_sweeps_leave_near_a_solution_is_polished():
    M = definite(30, np.random.default_rng(1))
    result = lcpf77.solve(M, -M @ np.ones(30), method="psor", omega=0.5, max_iter=120)
    assert result.success and result.iterations == 120 and np.abs(result.x - 1).max() < 1e-13


LEFT_RUNNING = """
import sys, numpy as np, scipy.sparse as sp, lcpf77
rng, n = np.random.default_rng(0), 20_000
A = sp.csr_array((rng.standard_normal(4 * n), rng.integers(n, size=(2, 4 * n))), (n, n))
print(lcpf77.solve(A - A.T + sp.eye_array(n), -np.ones(n), method=sys.argv[1], time_limit=3).status)
sys.exit(7)
"""


@pytest.mark.parametrize("method", ["interior", "fixed-point"])
def test_a_program_exits_with_its_own_status_and_output_after_a_time_limit(method):
    done = python("-c", LEFT_RUNNING, method)
    assert (done.returncode, done.stdout, done.stderr) == (7, "time_limit\n", "")
