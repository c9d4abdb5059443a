import re
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import scipy.stats

import lcpf77
from lcpf77.core.problem import validated
from lcpf77.study import page, published, questions, statistics, tables, vax_time, verdicts
from lcpf77.study.trials import Runner, Series


@pytest.fixture(scope="module")
def record():
    return lcpf77.reproduce(count=12, seed=3, studies=True)


def test_there_is_a_cell_for_each_published_one(record):
    cells = {(c["table"], c["method"], c["n"]): c for c in record["cells"]}
    assert len(record["cells"]) == len(cells) == 96
    cell = cells[5, "block", 10]
    assert (cell["published_seconds"], cell["published_failures"]) == (0.90, 7)
    for (table, _, _), cell in cells.items():
        assert cell["seconds"] > 0 and (cell["failures"] is None) == (table in (3, 4))
        assert table not in (3, 4) or cell["sample"] == 12
    assert [c["failures"] for c in record["default_solver"] if c["table"] < 3] == [0] * 8


@pytest.mark.parametrize(("table", "theta"), [(1, "exact"), (5, "prime")])
def test_cells_follow_the_protocol(record, table, theta):
    problems = [Series(3, "method-1", 10).problem(i) for i in range(12)]
    results = [
        [
            lcpf77.solve(*p, method=m, theta="exact" if m == "fixed-point" else theta)
            for p in problems
        ]
        for m in published.METHODS
    ]
    solved = np.array([[r.status in ("solved", "inaccurate") for r in row] for row in results])
    row = [c for c in record["cells"] if (c["table"], c["n"]) == (table, 10)]
    assert [c["failures"] for c in row] == pytest.approx(100 * (1 - solved.mean(axis=1)))
    sweeps = np.array([[r.iterations for r in row] for row in results])
    assert [c["sweeps"] for c in row] == pytest.approx(sweeps[:, solved.all(axis=0)].mean(axis=1))


def test_problems_do_not_depend_on_the_chunking():
    series = Series(1, "method-2", 4)
    few = Runner().each(lambda p: p.q, {series: range(9)})
    with ThreadPoolExecutor(3) as threads:
        many = Runner(executor=threads).each(lambda p: p.q, {series: range(900)})
    assert np.array_equal(few[series], many[series][:9])


def test_the_statistics_agree_with_scipy():
    for a, b, of in ((15, 8, 100), (0, 0, 100), (21, 3400, 10_000), (4, 1, 7)):
        theirs = scipy.stats.fisher_exact([[a, 100 - a], [b, of - b]]).pvalue
        assert statistics.fisher(a, 100, b, of) == pytest.approx(theirs)
        interval = scipy.stats.binomtest(b, of).proportion_ci(method="wilson")
        assert statistics.per_hundred(b, of) == pytest.approx(100 * np.array(interval), abs=0.01)
    assert statistics.sign_test(3, 12) == pytest.approx(scipy.stats.binomtest(3, 15).pvalue)


def test_verdicts_follow_the_evidence():
    samples = tables.run_batches(Runner(), 0, [5], 40)

    def judged(block_seconds, block_fails):
        for by_size in samples.tables.values():
            by_size[5]["seconds"], by_size[5]["failed"] = [1, 1, block_seconds, 1, 1], False
            by_size[5]["failed"][:20] = [
                not block_fails,
                not block_fails,
                block_fails,
                False,
                False,
            ]
        cells = tables.cells(samples, (*published.METHODS, "auto"))
        return [v["verdict"] for v in verdicts.verdicts(samples, cells)[:2]]

    assert judged(0.5, False) == ["holds"] * 2
    assert judged(2.0, True) == ["does not hold"] * 2


def test_the_vax_model_is_fitted_on_table_2_alone():
    cells = [
        {"table": table, "operations": work, "cycles": cycles,
         "published_seconds": (1e-5 * work + 0.1 * cycles) * (1 if table == 2 else 2)}
        for table in (2, 4) for work, cycles in ((1e4, 5), (1e5, 2), (1e6, 9))
    ]  # fmt: skip
    model = vax_time.add_estimates(cells)
    assert (model["seconds_per_operation"], model["seconds_per_cycle"]) == pytest.approx(
        (1e-5, 0.1)
    )
    assert [e["median_ratio"] for e in model["errors"]] == pytest.approx([1, 0.5])


def test_the_vax_counts_the_operations_of_a_sweep():
    cells = lcpf77.reproduce(sizes=[10], count=3, backend="vax")["cells"]
    (cell,) = (c for c in cells if (c["table"], c["method"]) == (2, "fixed-point"))
    assert 1 < cell["operations"] / (2 * 10**2 * cell["sweeps"]) < 1.2
    assert cell["estimated_vax_seconds"] > 0


@pytest.mark.parametrize(
    ("M", "q", "cause"),
    [
        ([[1e-4]], [-1e-3], questions.SLOW),
        ([[300.0]], [-1e9 / 7], questions.ROUNDING),
        ([[0, 1], [-1, 0]], [-1, 2], questions.CYCLE),
    ],
)
def test_a_failure_of_fixed_point_is_classified(M, q, cause):
    assert lcpf77.fixpt(M, q).status == "iteration_limit"
    assert questions.classify(validated(M, q))["cause"] == cause


def test_the_page_stands_alone_and_keeps_labels_as_text(record):
    hostile = {
        **record,
        "verdicts": [dict.fromkeys(("claim", "verdict", "evidence"), '"><script>')],
    }
    html = page.as_html(hostile)
    assert "<script" not in html and not re.search(r'(src|href)="(?!data:)', html)
    assert html.count("<img") == 8 and html.index("Verdicts") < html.index("Table 1: Method 1")
