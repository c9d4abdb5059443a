import numpy as np
import pytest

import lcpf77
from lcpf77.analysis.minors import p_matrix_test
from lcpf77.study.generators import GENERATORS

FIRST = [name for name in GENERATORS if GENERATORS[name].method == 1]
SECOND = [name for name in GENERATORS if name not in FIRST]


@pytest.fixture(scope="module")
def samples():
    return {
        name: [lcpf77.generate(name, n, [n, i]) for n in (5, 10, 15, 20) for i in range(60)]
        for name in GENERATORS
    }


def admits(name, words):
    return any(words in part for part in GENERATORS[name].breaks)


def moduli(problems):
    each = [np.abs(np.linalg.eigvals(M)) for M, _ in problems]
    return np.concatenate(each), np.array([values.max() for values in each])


@pytest.mark.parametrize("name", GENERATORS)
def test_every_matrix_is_stable_and_a_p_matrix_unless_the_generator_says_otherwise(samples, name):
    Ms = [lcpf77.generate(name, n, [n, i])[0] for n in [*range(1, 16), 20, 21] for i in range(2)]
    assert all(np.linalg.eigvals(M).real.min() > 0 for M in Ms)
    if admits(name, "not P-matrices"):
        assert np.mean([p_matrix_test(M).is_p_matrix for M, _ in samples[name][::3]]) < 0.5
    else:
        assert all(p_matrix_test(M).is_p_matrix for M in Ms if len(M) <= 20)


@pytest.mark.parametrize("name", GENERATORS)
def test_a_seed_repeats_its_problem(name):
    assert np.array_equal(lcpf77.generate(name, 8, 5)[0], lcpf77.generate(name, 8, 5)[0])
    assert not np.array_equal(lcpf77.generate(name, 8, 5)[0], lcpf77.generate(name, 8, 6)[0])


@pytest.mark.parametrize("name", GENERATORS)
def test_q_is_uniform_from_minus_ten_to_ten(samples, name):
    q = np.sort(np.concatenate([q for _, q in samples[name]]))
    assert np.abs(q).max() <= 10 and np.abs(q - np.linspace(-10, 10, len(q))).max() < 0.7


@pytest.mark.parametrize("name", FIRST)
def test_method_1_has_slightly_more_positive_elements(samples, name):
    assert 0.51 < np.concatenate([M[M != 0] > 0 for M, _ in samples[name]]).mean() < 0.6


@pytest.mark.parametrize("name", FIRST)
def test_method_1_has_the_described_spectrum_but_for_what_it_admits(samples, name):
    every, largest = moduli(samples[name])
    assert 0.05 < (every > 10).mean() < 0.26
    filled = np.histogram(every, [0, 2, 4, 6, 8, 10])[0] > 0.04 * len(every)
    assert filled.tolist() == [
        not admits(name, "are below 2"), True, True, True, not admits(name, "stop near 8")
    ]  # fmt: skip
    assert ((largest > 10) & (largest < 50)).mean() > 0.6
    assert ((every < 2.5).mean() > 0.4) == admits(name, "crowd toward 0")
    assert ((largest > 30).mean() < 0.1) == admits(name, "seldom pass 30")
    assert ((largest < 10).mean() > 0.15) == admits(name, "are below 10")


@pytest.mark.parametrize("name", FIRST)
def test_method_1_mostly_has_unstable_principal_pivot_submatrices(samples, name):
    rng = np.random.default_rng(0)

    def some_submatrices(M):
        for fates in rng.choice([*"kpd"], (500, len(M))):  # keep, pivot, delete
            k, p = fates == "k", fates == "p"
            if k.any():
                yield M[k][:, k] - M[k][:, p] @ np.linalg.solve(M[p][:, p], M[p][:, k])

    found = [
        any(np.linalg.eigvals(S).real.min() < 0 for S in some_submatrices(M))
        for M, _ in samples[name][::4]
    ]
    assert np.mean(found) > (0.9 if name == "rings" else 0.5)


@pytest.mark.parametrize("name", SECOND)
def test_method_2_is_block_diagonal_with_the_described_spectrum(samples, name):
    for M, _ in samples[name]:
        block = np.arange(len(M)) // 2
        assert np.array_equal(M != 0, block[:, None] == block)
    every, largest = moduli(samples[name])
    assert 0.7 < every.std() / every.mean() < 1.3  # it is 1 for an exponential distribution
    assert ((largest > 15) & (largest < 140)).mean() > 0.9 and 30 < np.median(largest) < 50


@pytest.mark.parametrize(
    "arguments", [(3, 5, 0), (1, 0, 0), (1, 5, -1), (2, 10**9, 0), ("ring", 5, 0), ("lu", 501, 0)]
)
def test_bad_arguments_are_refused(arguments):
    with pytest.raises(ValueError, match="must be"):
        lcpf77.generate(*arguments)
