import itertools

import numpy as np
import pytest

import lcpf77
from lcpf77.analysis.minors import p_matrix_test
from lcpf77.study.generators import GENERATORS, drawn


@pytest.fixture(scope="module")
def samples():
    return {
        method: [lcpf77.generate(method, n, [n, i]) for n in (5, 10, 15, 20) for i in range(60)]
        for method in (1, 2)
    }


def moduli(problems):
    each = [np.abs(np.linalg.eigvals(M)) for M, _ in problems]
    return np.concatenate(each), np.array([values.max() for values in each])


@pytest.mark.parametrize("name", GENERATORS)
def test_every_matrix_is_a_stable_p_matrix(name):
    rng = np.random.default_rng(0)
    for n in [*range(1, 16), *range(1, 16), 20]:
        M, _ = drawn(name, n, rng)
        assert p_matrix_test(M).is_p_matrix and np.linalg.eigvals(M).real.min() > 0


def test_a_seed_repeats_its_problem():
    assert np.array_equal(lcpf77.generate(1, 8, 5)[0], lcpf77.generate(1, 8, 5)[0])
    assert not np.array_equal(lcpf77.generate(1, 8, 5)[0], lcpf77.generate(1, 8, 6)[0])


@pytest.mark.parametrize("method", [1, 2])
def test_q_is_uniform_from_minus_ten_to_ten(samples, method):
    q = np.sort(np.concatenate([q for _, q in samples[method]]))
    assert np.abs(q).max() <= 10 and np.abs(q - np.linspace(-10, 10, len(q))).max() < 0.7


def test_method_1_has_slightly_more_positive_elements(samples):
    assert 0.51 < np.concatenate([M.ravel() > 0 for M, _ in samples[1]]).mean() < 0.6


def test_method_1_has_the_described_spectrum(samples):
    every, largest = moduli(samples[1])
    assert 0.05 < (every > 10).mean() < 0.25
    assert (np.histogram(every, [0, 2.5, 5, 7.5, 10])[0] > 0.04 * len(every)).all()
    assert (
        (largest > 10) & (largest < 50)
    ).mean() > 0.6 and largest.min() < 10 < 50 < largest.max()


def test_method_1_has_unstable_principal_pivot_submatrices(samples):
    def submatrices(M):
        for fates in map(np.array, itertools.product("kpd", repeat=len(M))):  # keep, pivot, delete
            k, p = fates == "k", fates == "p"
            if k.sum() > 2:
                yield M[k][:, k] - M[k][:, p] @ np.linalg.solve(M[p][:, p], M[p][:, k])

    for M, _ in samples[1][:20]:
        assert any(np.linalg.eigvals(S).real.min() < 0 for S in submatrices(M))


def test_method_2_is_block_diagonal_with_the_described_spectrum(samples):
    for M, _ in samples[2]:
        block = np.arange(len(M)) // 2
        assert np.array_equal(M != 0, block[:, None] == block)
    every, largest = moduli(samples[2])
    assert 0.7 < every.std() / every.mean() < 1.1  # it is 1 for an exponential distribution
    assert ((largest > 15) & (largest < 140)).mean() > 0.9 and 30 < np.median(largest) < 50


@pytest.mark.parametrize("arguments", [(3, 5, 0), (1, 0, 0), (1, 5, -1), (2, 10**9, 0)])
def test_bad_arguments_are_refused(arguments):
    with pytest.raises(ValueError, match="must be"):
        lcpf77.generate(*arguments)
