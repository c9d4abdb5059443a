import re
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations
from zlib import crc32

import numpy as np
import pytest
import scipy.stats

import lcpf77
from lcpf77.core.problem import validated
from lcpf77.study import account, page, published, questions, scores, statistics, tables
from lcpf77.study.document import as_text
from lcpf77.study.generators import GENERATORS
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
        assert cell["estimated_vax_seconds"] > 0
        assert cell["generator"] == ("rank-one" if table % 2 else "division")
        assert cell["role"] == ("fitted" if table <= 2 else "held out")
    assert [c["failures"] for c in record["default_solver"] if c["table"] == 2] == [0] * 4


@pytest.mark.parametrize(
    ("key", "table", "theta"),
    [("cells", 1, "exact"), ("cells", 5, "prime"), ("second_reading", 5, "prime-stable")],
)
def test_cells_follow_the_protocol(record, key, table, theta):
    problems = [Series(3, GENERATORS["rank-one"], 10).problem(i) for i in range(12)]
    results = [
        [
            lcpf77.solve(*p, method=m, theta="exact" if m == "fixed-point" else theta)
            for p in problems
        ]
        for m in published.METHODS
    ]
    solved = np.array([[r.status in ("solved", "inaccurate") for r in row] for row in results])
    row = [c for c in record[key] if (c["table"], c["n"]) == (table, 10)]
    assert [c["failures"] for c in row] == pytest.approx(100 * (1 - solved.mean(axis=1)))
    sweeps = np.array([[r.iterations for r in row] for row in results])
    assert [c["sweeps"] for c in row] == pytest.approx(sweeps[:, solved.all(axis=0)].mean(axis=1))


def test_problems_do_not_depend_on_the_chunking():
    series = Series(1, GENERATORS["division"], 4)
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


def test_the_growth_is_the_power_of_n():
    assert statistics.growth([5, 10, 20], [3 * 5**2.5, 3 * 10**2.5, 3 * 20**2.5]) == pytest.approx(
        2.5
    )


def test_the_first_generator_named_fills_its_methods_tables():
    record = lcpf77.reproduce(sizes=[5], count=3, generators=["lu", "cycles", "lu"])
    assert {(c["table"] % 2, c["generator"]) for c in record["cells"]} == {
        (1, "lu"),
        (0, "division"),
    }
    assert [g["generator"] for g in record["verdicts"][0]["generators"]] == [
        "lu",
        "cycles",
        "division",
    ]
    words = " ".join(as_text(account.for_a_terminal(record)).split())
    assert (
        "--generators lu cycles division" in words and "left out rank-one, rings, blocks" in words
    )


@pytest.mark.parametrize("generators", [[], ["ring"], [1], 3, "method-1"])
def test_an_unknown_generator_is_refused(generators):
    with pytest.raises(ValueError, match="generator"):
        lcpf77.reproduce(generators=generators)


def test_the_first_releases_generators_still_give_its_failures():
    record = lcpf77.reproduce(generators=["rings", "blocks"])
    assert scores.agreement([record["cells"]])["compatible"] == 52
    row = tables.select(record["cells"], table=1, method="modulus-max")
    assert [cell["failures"] for cell in row] == [22, 30, 38, 35]


@pytest.mark.parametrize("options", [{"sizes": [1], "count": 1}, {"sizes": [2, 5, 21], "count": 1}])
def test_a_tiny_run_can_be_shown(options):
    assert "The claims" in page.as_html(lcpf77.reproduce(**options, studies=True))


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
    hostile = dict.fromkeys(("claim", "verdict", "evidence"), '"><script>')
    html = page.as_html(
        {**record, "verdicts": [*record["verdicts"], {**hostile, "counted": False}]}
    )
    assert "<script" not in html and not re.search(r'(src|href)="(?!data:)', html)
    assert html.count("<img") == 13
    parts = "The claims", "Verdicts", "Table 1: Method 1 (fitted)", "Times on this machine"
    assert sorted(parts, key=html.index) == list(parts)
    assert all(f"<b>{name}</b> (Method" in html for name in GENERATORS)


def test_a_problems_seed_draws_what_the_releases_drew_from_a_spawn_key():
    for seed, index in ((1984, 0), (0, 7), (2**40 + 5, 0), (2**130, 3)):
        key = crc32(b"method-2"), 6, 1, index
        M, q = lcpf77.generate("division", 6, np.random.SeedSequence(seed, spawn_key=key))
        problem = Series(seed, GENERATORS["division"], 6).problem(index)
        assert np.array_equal(problem.M, M) and np.array_equal(problem.q, q)


def test_a_figure_from_several_seeds_is_the_mean_of_their_figures():
    options = {"sizes": [5], "count": 25, "generators": "rank-one"}
    together = lcpf77.reproduce(seed=7, seeds=3, **options)
    apart = [lcpf77.reproduce(seed=seed, **options) for seed in (7, 8, 9)]
    for cell, *each in zip(together["cells"], *(run["cells"] for run in apart), strict=True):
        for key in ("estimated_vax_seconds", "sample"):
            assert cell[key] == pytest.approx(np.mean([own[key] for own in each]))
        low, high = cell["estimated_vax_seconds_interval"]
        assert low < cell["estimated_vax_seconds"] < high
        if cell["failures"] is not None:
            failed = round(sum(own["failures"] for own in each) / 4)
            wilson = scipy.stats.binomtest(failed, 75).proportion_ci(method="wilson")
            assert cell["failures"] == pytest.approx(100 * failed / 75)
            assert cell["failures_interval"] == pytest.approx(100 * np.array(wilson), abs=0.01)
    for score, *each in zip(together["scores"], *(run["scores"] for run in apart), strict=True):
        assert score["ours"] == pytest.approx(np.mean([own["ours"] for own in each]))
    assert "means over 3 seeds" in " ".join(repr(together).split())
    assert "--seeds 3" in account.command(together)


def test_the_interval_of_a_mean_holds_it_95_times_in_100():
    samples = np.random.default_rng(0).exponential(3, (2000, 200))
    intervals = [statistics.mean_interval(values.mean(), values) for values in samples]
    assert 0.93 < np.mean([low < 3 < high for low, high in intervals]) < 0.97


def test_the_baselines_are_those_that_the_published_tables_give(record):
    found = {score["score"]: score for score in scores.scores([record["cells"]], 100)}
    theirs = {k: np.ravel(table.failures) for k, table in published.TABLES.items()}
    # Fisher's test tells 0 of 100 from 6 or more.
    for name, counts in (
        ("Tables 1, 2, 5 and 6", np.concatenate([theirs[k] for k in (1, 2, 5, 6)])),
        ("Tables 5 and 6", np.concatenate([theirs[5], theirs[6]])),
        (scores.INFORMATIVE, theirs[5][:12]),
    ):
        assert (found[name]["never_failing"], found[name]["cells"]) == (
            sum(counts < 6),
            len(counts),
        )
    seconds = {k: np.array(table.seconds) for k, table in published.TABLES.items()}
    errors = [abs(seconds[2] / seconds[k] - 1) for k in (4, 6)]
    assert found[scores.METHOD_2_SECONDS]["copying"] == pytest.approx(np.median(errors))


def test_blocks_failures_are_split_by_whether_the_matrix_is_a_p_matrix():
    generator = GENERATORS["rank-one"]
    subsets = [[*s] for k in range(1, 6) for s in combinations(range(5), k)]
    split = {True: [], False: []}
    for M, q in map(Series(0, generator, 5).problem, range(60)):
        is_p = all(np.linalg.det(M[np.ix_(s, s)]) > 0 for s in subsets)
        split[is_p].append(lcpf77.block(M, q).status not in ("solved", "inaccurate"))
    found = questions.p_matrices(Runner(), 0, generator, 60)
    assert any(split[False])
    for kind, failed in (("p_matrices", split[True]), ("others", split[False])):
        assert found[kind]["count"] == len(failed)
        assert found[kind]["failures"] == pytest.approx(100 * np.mean(failed))


def test_a_record_of_an_earlier_release_still_prints_and_exports(record, tmp_path):
    later = "seeds", "lcpf77", "scores", "third_reading", "readings", "methods"
    later += "counted", "votes", "near", "slowness", "p_matrices", "estimated_vax_seconds_interval"

    def as_stored(part):
        if isinstance(part, dict):
            return {key: as_stored(value) for key, value in part.items() if key not in later}
        return [*map(as_stored, part)] if isinstance(part, list) else part

    stored = lcpf77.Reproduction(as_stored(record), studies=None)
    assert "Table 6: Method 2" in repr(stored) and "an earlier release" in repr(stored)
    with pytest.warns(UserWarning, match="no runs.csv"):
        stored.export(tmp_path)
    assert (tmp_path / "table-6.tex").exists() and not (tmp_path / "runs.csv").exists()
