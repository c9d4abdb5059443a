"""`diagnose` on matrices whose eigenvalues and inertia are known exactly, by construction."""

from math import sqrt

import numpy as np
import pytest

import lcpf77
from lcpf77.legacy.reference import sweeps_needed


def unimodular(n, rng, steps):
    """Return a matrix of Python's integers, and its inverse."""
    U, inverse = np.eye(n, dtype=object), np.eye(n, dtype=object)
    for _ in range(steps):
        (i, j), k = rng.choice(n, 2, replace=False), int(rng.integers(-3, 4))
        U[i] += k * U[j]
        inverse[:, j] -= k * inverse[:, i]
    return U, inverse


def similar(rng):
    """Return integers with known eigenvalues: on the axis, repeated, defective or hard to find."""
    n = int(rng.integers(2, 9))
    real = rng.choice([-1, 0, 1, 2, 3], n, p=[0.04, 0.1, 0.46, 0.2, 0.2])
    T, w = np.diag(real) + np.triu(rng.integers(-2, 3, (n, n)), 2), real.astype(complex)
    for i in range(0, n - 1, 2):
        b = rng.integers(0, 3)
        T[i + 1, i + 1], T[i, i + 1], T[i + 1, i] = real[i], b or rng.integers(2), -b
        w[i : i + 2] = real[i] + 1j * b, real[i] - 1j * b
    U, inverse = unimodular(n, rng, rng.integers(12 * n))
    return U @ T.astype(object) @ inverse, w


def test_the_half_plane_theta_and_n_agree_with_planted_eigenvalues():
    rng, seen = np.random.default_rng(0), []
    for _ in range(300):
        whole, w = similar(rng)
        if np.abs(whole).max() >= 2**53:
            continue
        scale = 2.0 ** rng.choice([0, 0, 0, -3, -30, 40, -1060, 900])
        hiding = 2.0 ** rng.integers(-20, 21, len(w)) if scale == 1 else np.ones(len(w))
        found = lcpf77.diagnose(hiding[:, None] * whole.astype(float) * scale / hiding)
        stable = bool((w.real > 0).all())
        assert found.right_half_plane is stable and (found.theta < 1) is stable
        if found.N is not None:
            theta = (abs(1 - w * scale) / abs(1 + w * scale)).max()
            assert stable and pytest.approx(sweeps_needed(theta, sqrt(len(w))), 0.2, 1) == found.N
        assert ("N is undecided" in " ".join(str(found).split())) == (stable and found.N is None)
        seen.append((stable, found.N is None))
    assert min(map(seen.count, [(True, True), (True, False), (False, True)])) > 20


def test_definiteness_agrees_with_planted_inertia():
    rng, seen = np.random.default_rng(1), set()
    for _ in range(300):
        n = int(rng.integers(2, 9))
        signs = rng.choice([-1, 0, 1, 2], n, p=[0.08, 0.12, 0.4, 0.4])
        U, _ = unimodular(n, rng, rng.integers(10 * n))
        K = (rng.integers(-3, 4, (n, n)) * rng.choice([0, 0, 1, 10**9])).astype(object)
        whole = U.T @ np.diag(signs).astype(object) @ U + K - K.T
        if np.abs(whole).max() >= 2**53:
            continue
        units = 2.0 ** rng.choice([rng.integers(-99, 99, n), np.full(n, -537), np.zeros(n)])
        found = lcpf77.diagnose(whole.astype(float) * units * units[:, None])
        assert found.positive_definite is bool((signs > 0).all())
        assert found.exactly_semidefinite is bool((signs >= 0).all())
        assert found.positive_semidefinite or not found.exactly_semidefinite
        if found.symmetric:
            assert found.right_half_plane is found.is_p_matrix is found.positive_definite
        seen.add((found.positive_definite, found.exactly_semidefinite, found.positive_semidefinite))
    assert len(seen) >= 3


def test_a_matrix_that_is_indefinite_by_its_last_bit_earns_no_promise():
    found = lcpf77.diagnose([[1, 1], [1, 1 - 2**-53]])
    assert found.positive_semidefinite and found.exactly_semidefinite is False
    words = " ".join(str(found).split())
    assert "not exactly" in words and "auto has no guarantee" in words


@pytest.mark.parametrize("n", [2, 3, 40, 250])
@pytest.mark.parametrize("drift", [0, 1])
def test_a_singular_generator_is_not_in_the_right_half_plane(n, drift):
    rates = 2 * np.eye(n, k=1) + (2 + drift) * np.eye(n, k=-1)
    found = lcpf77.diagnose(np.diag(rates.sum(axis=1)) - rates)
    assert found.right_half_plane is found.is_p_matrix is found.positive_definite is False
    assert found.N is None and found.theta >= 1 and "cannot start" in str(found)
    assert found.exactly_semidefinite is (not drift)


def test_what_rounding_hides_in_a_large_matrix_is_called_undecided():
    A = np.random.default_rng(2).standard_normal((120, 119))
    found = lcpf77.diagnose(A @ A.T)
    assert found.positive_semidefinite
    assert found.positive_definite is found.exactly_semidefinite is found.right_half_plane is None
    assert found.N is None and str(found).count("undecided") == 3
    assert "auto            has no guarantee" in str(found)


@pytest.mark.parametrize("n", [60, 150])
def test_a_margin_decides_a_large_matrix_on_either_side_of_the_axis(n):
    A = np.random.default_rng(n).standard_normal((n, n))
    A -= np.linalg.eigvals(A).real.min() * np.eye(n)
    for shift in (-1e-6, 1e-6):
        found = lcpf77.diagnose(A + shift * np.eye(n))
        assert found.right_half_plane is (shift > 0) and (found.N is None) is (shift < 0)


@pytest.mark.parametrize("size", [5e-324, 1e-200, 1e200, 8e307])
def test_the_ends_of_the_range_change_no_answer(size):
    for M, definite in (([[2, -2], [-2, 2]], False), ([[2, 1], [1, 1]], True)):
        found = lcpf77.diagnose(size * np.array(M))
        assert found.positive_definite is found.right_half_plane is found.is_p_matrix is definite
        assert found.exactly_semidefinite and found.N is None and str(found)
