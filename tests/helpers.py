"""Problems with known answers, and judges that share nothing with the code under test."""

import itertools
import os
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[1]
COLLECTIONS = Path(os.environ.get("LCPF77_COLLECTIONS") or ROOT.parent / "shared" / "collections")
SICONOS = Path(os.environ.get("LCPF77_SICONOS") or ROOT.parent / "shared" / "siconos")
needs_collections = pytest.mark.skipif(
    not COLLECTIONS.is_dir(), reason="LCPF77_COLLECTIONS names no folder; see docs/collections.md"
)
needs_siconos = pytest.mark.skipif(
    not SICONOS.is_dir(), reason="LCPF77_SICONOS names no folder; see docs/collections.md"
)

GFORTRAN = os.environ["FC"] if "gfortran" in os.environ.get("FC", "") else "gfortran"
"""The tests' own programs use its flags and its styles of output, whatever compiled the package."""

LEGACY = ("modulus-max", "modulus-test", "block", "fixed-point")
BACKENDS = ("fortran", "numpy", "vax")
WATSON = np.array([[0.05, 1, 0], [0.05**2 / 2, 0.05, 1], [1, 0, 0.05]])


def definite(n, rng, skew=0.0):
    A, K = rng.standard_normal((2, n, n))
    return A @ A.T / n + 0.3 * np.eye(n) + skew * (K - K.T) / np.sqrt(n)


def planted(M, rng, degenerate=0.0):
    """Return q, and an x that solves the problem."""
    z = rng.uniform(0.1, 1, M.shape[0]) * rng.choice([-1, 1], M.shape[0])
    z[rng.random(len(z)) < degenerate] = 0
    x = np.maximum(z, 0)
    return np.maximum(-z, 0) - M @ x, x


def assert_solves(M, q, result, lower=0.0, upper=np.inf):
    assert result.success, result.message
    x, size = result.x, abs(M) @ np.abs(result.x) + np.abs(q)
    y = M @ x + q
    assert (x >= lower).all() and (x <= upper).all()
    floor = 1e-14 * size[np.abs(y) <= 1e-9 * size].max(initial=0)
    allowed = 2e-9 * size + floor
    assert (y <= allowed)[x > lower].all() and (y >= -allowed)[x < upper].all()
    assert (np.abs(result.y - y) <= 1e-12 * size).all()


def assert_refutes(M, q, result):
    u = result.certificate
    assert result.status == "infeasible" and not result.success
    assert (u >= 0).all() and u @ q < 0
    assert (M.T @ u <= 1e-14 * (abs(M).T @ u)).all()


def exact_solve(A, b):
    """Return the one solution of Ax = b in rationals, or None."""
    rows = [[*map(Fraction, row), Fraction(v)] for row, v in zip(A.tolist(), b.tolist())]
    for k in range(len(rows)):
        i = next((i for i in range(k, len(rows)) if rows[i][k]), None)
        if i is None:
            return None
        rows[k], rows[i] = rows[i], rows[k]
        top = [v / rows[k][k] for v in rows[k]]
        rows = [
            [v - r[k] * t for v, t in zip(r, top)] if j != k else top for j, r in enumerate(rows)
        ]
    return [row[-1] for row in rows]


def enumerated(M, q):
    """Return every solution on a nonsingular complementary basis."""
    found = []
    for basis in itertools.product([False, True], repeat=len(q)):
        values = exact_solve(np.where(basis, -M, np.eye(len(q))), q)
        if values is not None and min(values) >= 0:
            found.append(np.where(basis, np.array(values, float), 0))
    return found


def python(*arguments, **options):
    """Run Python away from the checkout, which would shadow the installed package."""
    options.setdefault("cwd", tempfile.gettempdir())
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=600, **options)
