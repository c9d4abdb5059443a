import numpy as np
import pytest

import lcpf77
from lcpf77.core.problem import validated
from lcpf77.legacy.driver import execute
from lcpf77.study import published, tables, vax_time
from lcpf77.study.generators import GENERATORS
from lcpf77.study.methods import published_settings
from lcpf77.study.protocol import run_batches
from lcpf77.study.trials import Runner, Series


def test_the_sweeps_of_a_run_worked_on_paper_are_counted():
    # theta is 3/5 at order 2 and 1/2 at order 1, so N is 5 and then 3.
    problem = validated(np.diag([3, 0.25]), [-4, 5])
    run = execute(problem, published_settings("modulus-test"), "fortran")
    work = vax_time.counted(problem.M, "modulus-test", run)
    assert (work.multiply_add, work.row) == (5 * 4 + 3, 5 * 2 + 3)


@pytest.mark.parametrize("generator", ["rank-one", "division"])
@pytest.mark.parametrize("method", published.METHODS)
@pytest.mark.parametrize("n", [5, 20])
def test_the_count_is_near_that_of_the_vax_arithmetic(generator, method, n):
    settings, ours, theirs = published_settings(method, max_iter=20_000), 0, 0
    for problem in map(Series(1, GENERATORS[generator], n).problem, range(6)):
        run = execute(problem, settings, "vax")
        ours += vax_time.counted(problem.M, method, run).operations
        theirs += run.operations
    assert ours == pytest.approx(theirs, rel=0.1)


def test_each_backend_gives_the_same_estimate():
    options = {"sizes": [5], "count": 3, "generators": "rank-one"}
    fortran, *others = (
        [cell["estimated_vax_seconds"] for cell in lcpf77.reproduce(**options, backend=b)["cells"]]
        for b in ("fortran", "numpy", "vax")
    )
    assert others == [pytest.approx(fortran, rel=0.02)] * 2


def test_the_fit_finds_planted_prices():
    work = np.random.default_rng(0).uniform(1e3, 1e5, (16, 4))
    planted = vax_time.PRICES._replace(multiply_add=2e-5, row=9e-4)
    assert vax_time.fitted(work, work @ planted) == pytest.approx(planted)


def test_the_prices_are_those_that_table_2_gives():
    (samples,) = run_batches(Runner(), [0], [GENERATORS["division"]], published.SIZES, 300)
    cells = tables.select(tables.cells(samples), table=2)
    work = np.array([list(cell["work"].values()) for cell in cells])
    fit = vax_time.fitted(work, np.array([cell["published_seconds"] for cell in cells]))
    # From seed to seed the two prices trade against each other, by about this much.
    assert fit == pytest.approx(vax_time.PRICES, rel=0.25)
    assert work @ fit == pytest.approx(vax_time.seconds(work), rel=0.1)


def test_a_dgesl_in_each_sweep_is_priced_as_on_paper():
    # 1,000 sweeps of order 10 are 200,000 operations. DGESL adds as many, and 10,000 divisions.
    work = np.array([[100_000, 10_000, 0, 0]])
    found = vax_time.slowness(work, np.array([10.0]))
    assert found["d_formed"] == pytest.approx(10 / (200_000 / 0.14e6))
    assert found["dgesl_in_each_sweep"] == pytest.approx(10 / (440_000 / 0.14e6))
