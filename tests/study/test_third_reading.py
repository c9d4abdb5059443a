"""A theta that never stops."""

from math import ceil, log, sqrt

import numpy as np
import pytest
from helpers import BACKENDS

import lcpf77
from lcpf77.core.problem import validated
from lcpf77.legacy.driver import execute
from lcpf77.study.generators import GENERATORS
from lcpf77.study.methods import published_settings, trial
from lcpf77.study.protocol import CYCLIC
from lcpf77.study.tables import select
from lcpf77.study.trials import Series


@pytest.mark.parametrize("backend", BACKENDS)
def test_a_theta_above_1_takes_the_size_of_n_and_the_printed_t(backend):
    # The eigenvalue -1/4 gives theta = 5/3, and b is (1, -4).
    problem = validated(np.diag([3, -0.25]), [-4, 3])
    run = execute(problem, published_settings("block", theta="unstopped"), backend)
    theta = 5 / 3
    N = ceil(abs((log(abs((1 - theta) / (1 + theta))) - log(1 + sqrt(2))) / log(theta)))
    T = (1 / (1 + theta) - theta**N / (1 - theta)) * sqrt(17) / sqrt(2)
    assert run.history[0][1:4] == pytest.approx((theta, N, T))
    assert execute(problem, published_settings("block"), backend).stop == "not_contracting"


def test_it_is_no_public_value_of_theta():
    with pytest.raises(ValueError, match="theta"):
        lcpf77.block([[1]], [1], theta="unstopped")


def test_its_cells_count_what_each_method_does_when_it_is_run_alone():
    record = lcpf77.reproduce(seed=3, sizes=[10], count=30, generators="rank-one")
    problems = [*map(Series(3, GENERATORS["rank-one"], 10).problem, range(30))]
    for method in CYCLIC:
        alone = (published_settings(method, theta="unstopped"),)
        failed = [trial(alone, "fortran", False, problem)["failed"] for problem in problems]
        (cell,) = select(record["third_reading"], table=1, method=method)
        assert cell["failures"] == pytest.approx(100 * np.mean(failed))
    only_theta, _, neither = record["readings"]
    assert neither["table_1"]["failures"] < only_theta["table_1"]["failures"]
    assert {cell["role"] for cell in record["third_reading"]} == {"fitted"} == {neither["role"]}
