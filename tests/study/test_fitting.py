"""The script that fits the generators' constants again."""

import numpy as np
import pytest
from helpers import ROOT

from lcpf77.study.generators import GENERATORS
from lcpf77.study.trials import Series


@pytest.fixture
def fitting(monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    from benchmarks import fitting

    return fitting


@pytest.mark.parametrize("name", GENERATORS)
def test_each_constant_reaches_its_generator(fitting, name):
    def drawn(constants):
        return Series(0, fitting.with_constants(name, constants), 20).problem(0).M

    assert np.array_equal(drawn(fitting.in_use(name)), drawn(()))
    for key, value in fitting.in_use(name):
        assert not np.array_equal(drawn(((key, 0.6 * value),)), drawn(())), key


def test_the_search_finds_planted_constants_and_keeps_a_share_within_1(fitting):
    def score(constants):
        return np.square(np.log([value for _, value in constants]) - np.log([12, 0.2, 3])).sum()

    found = fitting.search(score, (("mean", 3), ("spread", 5), ("share", 0.5)))
    assert dict(found) == pytest.approx({"mean": 12, "spread": 0.2, "share": 1}, rel=0.06)


def test_table_2_prefers_the_mean_in_use_to_half_or_twice_it(fitting):
    half, same, twice = (
        fitting.misfit(2, fitting.runs("division", (("mean", mean),), 0, 30))
        for mean in (6, 12, 24)
    )
    assert same < min(half, twice)


def test_the_bounded_searches_run(fitting, monkeypatch):
    from benchmarks import readings

    for name, value in {"CANDIDATES": 2, "FINALISTS": 1, "SCREENED": 2, "COUNT": 3}.items():
        monkeypatch.setattr(readings, name, value)
    monkeypatch.setattr(readings, "FORMS", {"dense": readings.dense})
    header, row = readings.unstopped()
    assert len(row) == len(header) and row[-1].startswith("spread=")
    header, row = readings.p_matrices()
    assert len(row) == len(header) and row[0] == "60"  # `cycles` makes only P-matrices
