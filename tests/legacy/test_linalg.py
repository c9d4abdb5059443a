import ctypes
from pathlib import Path

import numpy as np
import pytest
from helpers import python
from scipy.optimize import linear_sum_assignment

from lcpf77 import f77

AGAINST_LINPACK = """
import ctypes, sys
import numpy as np
for name in (sys.argv[1], "libsiconos_numerics.so"):
    ctypes.CDLL(name, ctypes.RTLD_GLOBAL)
real = ctypes.CDLL("libsiconos_externals.so")
from lcpf77 import f77
rng = np.random.default_rng(0)
for n in range(1, 40):
    a, b = rng.standard_normal((n, n)), rng.standard_normal(n)
    a = np.round(2 * a) if n % 3 == 0 else a
    lu, ipvt, info = f77.dgefa(a)
    theirs, rows = np.array(a, order="F"), np.zeros(n, np.int32)
    size, flag = ctypes.c_int(n), ctypes.c_int()
    shape = theirs.ctypes, ctypes.byref(size), ctypes.byref(size), rows.ctypes
    real.dgefa_(*shape, ctypes.byref(flag))
    assert (lu == theirs).all() and (ipvt == rows).all() and info == flag.value, n
    if not info:
        x = b.copy()
        real.dgesl_(*shape, x.ctypes, ctypes.byref(ctypes.c_int(0)))
        assert (f77.dgesl(lu, ipvt, b) == x).all(), n
"""


def test_dgefa_and_dgesl_give_the_bits_of_the_real_linpack():
    blas = list(Path("/usr/lib").glob("*/blas/libblas.so.3"))
    try:
        ctypes.CDLL("libsiconos_numerics.so")
    except OSError:
        blas = []
    if not blas:
        pytest.skip("needs Debian's libsiconos-numerics-dev and the reference BLAS, libblas3")
    run = python("-c", AGAINST_LINPACK, blas[0])
    assert run.returncode == 0, run.stderr


@pytest.mark.parametrize("job", [0, 1])
def test_dgesl_solves_the_system_or_its_transpose(job):
    rng = np.random.default_rng(1)
    a, b = rng.standard_normal((30, 30)), rng.standard_normal(30)
    lu, ipvt, info = f77.dgefa(a)
    assert info == 0
    assert np.allclose(f77.dgesl(lu, ipvt, b, job), np.linalg.solve(a.T if job else a, b))


def test_a_singular_matrix_and_bad_pivots_are_reported():
    lu, ipvt, info = f77.dgefa([[1, 2], [2, 4]])
    assert (info, ipvt.tolist()) == (2, [2, 2])
    with pytest.raises(ValueError, match="singular"):
        f77.dgesl(lu, ipvt, [1, 1])
    with pytest.raises(ValueError, match="ipvt"):
        f77.dgesl(np.eye(2), [0, 7], [1, 1])


def hard_matrices():
    rng = np.random.default_rng(2)
    for n in (1, 2, 3, 4, 7, 20, 60):
        a, scale = rng.standard_normal((n, n)), 10.0 ** rng.uniform(-8, 8, n)
        yield pytest.param(a, 1e-11, id=f"random-{n}")
        yield pytest.param(scale[:, None] * a / scale, 1e-9, id=f"badly-scaled-{n}")
        yield pytest.param(np.roll(np.eye(n), 1, 0), 1e-12, id=f"cyclic-shift-{n}")
        yield pytest.param(np.tril(np.ones((n, n))), 0, id=f"triangular-{n}")
        yield pytest.param(np.zeros((n, n)), 0, id=f"zero-{n}")
        yield pytest.param(a * 1e-200, 1e-11, id=f"tiny-{n}")
        yield pytest.param(a * 1e200, 1e-11, id=f"huge-{n}")
    Q = np.linalg.qr(rng.standard_normal((4, 4)))[0]
    yield pytest.param(Q @ (2 * np.eye(4) + np.eye(4, k=1)) @ Q.T, 1e-3, id="defective")


@pytest.mark.parametrize(("a", "tolerance"), list(hard_matrices()))
def test_rg_agrees_with_lapack(a, tolerance):
    wr, wi, ierr = f77.rg(a)
    theirs = np.linalg.eigvals(a)
    distance = np.abs((wr + 1j * wi)[:, None] - theirs)
    assert ierr == 0
    assert distance[linear_sum_assignment(distance)].max() <= tolerance * np.abs(theirs).max()
