"""Living with the interpreter and the optional libraries, whichever of them are installed."""

import os
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from types import ModuleType

import numpy as np
import pytest
import scipy.sparse as sp
from helpers import definite, planted, python

import lcpf77


@pytest.mark.skipif(not sysconfig.get_config_var("Py_GIL_DISABLED"), reason="this Python has a GIL")
def test_the_import_leaves_the_gil_off():
    done = python("-c", "import sys, lcpf77; print(sys._is_gil_enabled())")
    assert (done.stdout, done.stderr) == ("False\n", "")


def test_threads_that_share_their_matrices_get_the_planted_solutions():
    rng = np.random.default_rng(0)
    line = sp.diags_array([-1.0, 2, -1], offsets=[-1, 0, 1], shape=(24, 24))
    grid = sp.csr_array(sp.kronsum(line, line))
    ways = [(grid, method) for method in ("auto", "multigrid", "interior", "fixed-point")]
    ways += [(definite(90, rng), method) for method in ("auto", "interior", "lemke")]
    jobs = [(M, method, *planted(M, rng)) for _ in range(6) for M, method in ways]

    def error(job):
        M, method, q, x = job
        return np.abs(lcpf77.solve(M, q, method=method).x - x).max()

    with ThreadPoolExecutor(8) as threads:
        assert max(threads.map(error, jobs)) < 1e-4


@pytest.mark.parametrize("name", ["scipy.sparse", "scipy.sparse.linalg", "pandas"])
def test_a_library_that_another_thread_is_still_importing_is_no_obstacle(name, monkeypatch):
    monkeypatch.setitem(sys.modules, name, ModuleType(name))
    assert lcpf77.solve([[2.0]], [-1.0], max_iter=10).x == 0.5


FORK = """
import os, sys, numpy as np, scipy.sparse as sp
from lcpf77.linear.superlu import SuperLu
factors = SuperLu(sp.csr_array([[0.0, 2], [4, 0]]))
if os.fork():
    os.wait()
print(factors.solve(np.array([2.0, 8])), flush=True)
del factors
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_the_child_of_a_fork_uses_and_drops_superlus_factors_in_silence():
    # Since 3.12, Python itself warns of any fork while a second thread is alive.
    done = python("-W", "ignore:This process:DeprecationWarning", "-c", FORK)
    assert (done.returncode, done.stdout, done.stderr) == (0, "[2. 1.]\n" * 2, "")


WITHOUT_SCIPY = """
import sys
sys.modules["scipy"] = None
import numpy as np, lcpf77
rng = np.random.default_rng(0)
A = rng.random((300, 400)) * (rng.random((300, 400)) < 0.02) + np.eye(300, 400)
M = np.block([[np.zeros((400, 400)), -A.T], [A, np.zeros((300, 300))]])
result = lcpf77.solve(M, np.append(1 + rng.random(400), -rng.random(300)))
print(result.success, result.method)
"""


def test_a_linear_program_goes_to_highspy_without_scipy():
    pytest.importorskip("highspy")
    assert python("-c", WITHOUT_SCIPY).stdout == "True highs\n"


@pytest.mark.filterwarnings("ignore::DeprecationWarning")  # SciPy is retiring these classes
@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "dia", "lil", "dok", "bsr"])
@pytest.mark.parametrize("method", ["auto", "block", "fixed-point"])
def test_scipys_older_matrix_classes_are_taken(layout, method):
    M = getattr(sp, f"{layout}_matrix")(np.array([[2.0, 1], [0, 2]]))
    assert np.allclose(lcpf77.solve(M, [-4, 1], method=method).x, [2, 0])
    assert np.allclose(lcpf77.solve_batch([M, M], [[-4, 1]] * 2, method=method).x, [2, 0])


HALF_SENT = """
import faulthandler
from lcpf77.cli.workers import executor_for
faulthandler.dump_traceback_later(120, exit=True)
try:
    with executor_for(None, 2) as pool:
        for future in [pool.submit(bytes, 10**7) for _ in range(50)][:5]:
            future.result()
        raise KeyboardInterrupt
except KeyboardInterrupt:
    print("stopped")
"""


def test_ctrl_c_does_not_wait_for_the_rest_of_a_result_from_a_worker_that_it_ended():
    assert python("-c", HALF_SENT).stdout == "stopped\n"
