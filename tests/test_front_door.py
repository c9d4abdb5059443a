import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from helpers import BACKENDS, LEGACY, definite

import lcpf77
from lcpf77.api.options import METHODS
from lcpf77.core.problem import validated
from lcpf77.verdict.check import check

M, Q, X = np.array([[2.0, 1], [0, 2]]), np.array([-4.0, 1]), [2, 0]


def read_only(array):
    array = np.array(array, order="F")
    array.flags.writeable = False
    return array


@pytest.mark.parametrize("method", ["auto", "block", "fixed-point", "psor"])
@pytest.mark.parametrize(
    "form",
    [
        np.ndarray.tolist, np.asfortranarray, read_only, lambda a: a.astype(int),
        lambda a: a.astype(np.float32), lambda a: a.astype(">f8"),
        lambda a: np.repeat(a, 2, axis=-1)[..., ::2], lambda a: a.reshape(2, -1),
    ],
)  # fmt: skip
def test_any_real_array_is_taken_and_left_unchanged(form, method):
    given = form(M.copy()), form(Q.copy())
    assert np.allclose(lcpf77.solve(*given, method=method).x, X)
    assert np.array_equal(given[0], M) and np.array_equal(np.ravel(given[1]), Q)


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"M": np.array([[1, np.nan], [0, 1]])}, ValueError, r"M\[0, 1\] is NaN"),
        ({"M": np.array([[1, np.inf], [0, 1]]), "q": np.ones(2)}, ValueError, r"M\[0, 1\] is inf"),
        ({"q": np.array([1, np.inf])}, ValueError, r"q\[1\] is infinite"),
        ({"M": M + 0j}, TypeError, "M is complex"),
        ({"q": ["1", "2"]}, TypeError, "q must hold real"),
        ({"M": np.ones((2, 3))}, ValueError, "M must be a square"),
        ({"M": [[1, 2], [3]]}, ValueError, "M is ragged"),
        ({"q": np.ones(3)}, ValueError, "q must be a vector of length 2"),
        ({"method": "simplex"}, ValueError, "method must be one of 'auto'"),
        ({"backend": "vax"}, ValueError, "is for modulus-max"),
        ({"method": "fixed-point", "theta": "prime"}, ValueError, "is for modulus-max"),
        ({"method": "block", "upper": 1}, ValueError, "does not take bounds"),
        ({"method": "block", "x0": X}, ValueError, "does not take x0"),
        ({"lower": 2, "upper": 1}, ValueError, "above upper"),
        ({"lower": np.nan}, ValueError, "lower must not be NaN"),
        ({"x0": [0, np.nan]}, ValueError, "x0"),
        ({"tol": -1}, ValueError, "tol"),
        ({"max_iter": 1.5}, TypeError, "max_iter"),
    ],
)
def test_bad_input_is_named(arguments, error, words):
    with pytest.raises(error, match=words):
        lcpf77.solve(**{"M": M, "q": Q, **arguments})


@pytest.mark.parametrize("method", METHODS)
def test_an_empty_problem_is_solved(method):
    result = lcpf77.solve(np.zeros((0, 0)), [], method=method)
    assert result.success and result.x.shape == result.y.shape == (0,)


@pytest.mark.parametrize("method", METHODS)
def test_extreme_numbers_give_a_result_and_no_warning(method):
    rng = np.random.default_rng(0)
    for _ in range(25):
        data = rng.choice([0, 1, -1, 1e308, -1e308, 1e-308, 5e-324, 1e150, -1e-150], (4, 3))
        result = lcpf77.solve(data[:3], data[3], method=method, max_iter=2000)
        assert result.x.shape == result.y.shape == (3,) and np.isfinite(result.x).all()


def test_the_check_refuses_a_huge_x_that_hides_q():
    problem = validated([[1, -1], [-1, 1]], [-1, -1])
    assert check(problem, np.array([1e17, 1e17]), 1e-9).residual < 1e-15
    assert not check(problem, np.array([1e17, 1e17]), 1e-9).passed


def test_the_check_sees_an_error_in_a_row_of_tiny_units():
    problem = validated(np.diag([1, 1e-20]), [-1, -1e-20])
    assert check(problem, np.array([1.0, 1.0]), 1e-9).passed
    assert not check(problem, np.array([1.0, 1.001]), 1e-9).passed


def test_threads_get_the_answers_of_a_serial_run():
    rng = np.random.default_rng(1)
    ways = [{"method": m, "backend": b} for m in LEGACY for b in BACKENDS] + [{}] * 12
    jobs = [(definite(n, rng), rng.standard_normal(n), way) for way in ways for n in (6, 34)]
    jobs += [([[0.01]], [-1e37], {"method": "block", "backend": "vax"})] * 20
    jobs = [jobs[i] for i in rng.permutation(len(jobs))]

    def outcome(job):
        result = lcpf77.solve(*job[:2], **job[2])
        return result.status, result.x.tobytes()

    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(outcome, jobs)) == list(map(outcome, jobs))


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize(
    "call",
    [
        "solve(1e-9 * np.eye(300), -np.ones(300), method='fixed-point', max_iter=10**9)",
        "block(1e-6 * np.eye(300), -np.ones(300), backend='vax')",
        "solve(line, -np.ones(n), method='psor', max_iter=10**9)",
    ],
)
def test_ctrl_c_stops_a_solve_that_would_take_hours(call, tmp_path):
    script = (
        "import lcpf77, numpy as np, scipy.sparse as sp, os, signal, threading; n = 10**6\n"
        "line = sp.diags_array([-1.0, 2, -1], offsets=[-1, 0, 1], shape=(n, n))\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        f"threading.Timer(0.5, os.kill, (os.getpid(), {signal.SIGINT.value})).start()\n"
        f"lcpf77.{call}"
    )
    run = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, timeout=60
    )
    assert b"KeyboardInterrupt" in run.stderr
