"""The user's own generators and methods."""

import json
import pickle
import re
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest
import scipy.sparse

import lcpf77
from lcpf77.cli.workers import executor_for
from lcpf77.study.tables import select

SMALL = {"sizes": [5], "count": 20}
rank_one = partial(lcpf77.generate, "rank-one")


def counts(record, method):
    return [(c["failures"], c["sample"]) for c in select(record["cells"], method=method)]


def untimed(record):
    keys = "table", "method", "n", "failures", "estimated_vax_seconds", "compatible"
    return [[cell[key] for key in keys] for cell in record["cells"]]


def test_a_copy_of_our_generator_gets_our_tables_and_verdicts():
    def sparse(n, rng):
        M, q = rank_one(n, rng)
        return scipy.sparse.csr_array(M), q.tolist()

    mine = lcpf77.reproduce(generators={"mine": (1, sparse)}, **SMALL)
    ours = lcpf77.reproduce(generators="rank-one", **SMALL)
    assert untimed(mine) == untimed(ours)
    assert json.dumps(mine["verdicts"]) == json.dumps(ours["verdicts"]).replace("rank-one", "mine")
    assert "Table 1: Method 1, from mine" in repr(mine)
    assert repr(pickle.loads(pickle.dumps(mine))) == repr(mine)


def test_a_copy_of_a_1984_method_gets_its_failures_and_changes_no_other_row():
    def spoils(M, q):
        M[:] = q[:] = 0
        return -q - 1

    methods = {"spoils": spoils, "result": lcpf77.moduls, "x": lambda M, q: lcpf77.block(M, q).x}
    record = lcpf77.reproduce(generators="rank-one", methods=methods, sizes=[5], count=60)
    assert counts(record, "result")[0] == counts(record, "modulus-max")[0]
    assert counts(record, "x")[:4] == counts(record, "block")[:4] and counts(record, "x")[0][0] > 0
    assert counts(record, "spoils")[0] == (100, 0)
    alone = lcpf77.reproduce(generators="rank-one", sizes=[5], count=60)
    assert [row for row in untimed(record) if row[1] not in methods] == untimed(alone)
    assert {c["estimated_vax_seconds"] for c in select(record["cells"], method="x")} == {None}
    assert "has no VAX seconds" in " ".join(repr(record).split())
    verdict = record["verdicts"][12]
    assert "spoils" in verdict["claim"] and verdict["verdict"] == "not shown"
    assert not verdict["counted"]


@pytest.mark.parametrize(
    ("x", "failures"),
    [
        ([1, 0], 0),
        ([1 + 1e-9, 1e-9], 0),
        ([[1], [0]], 0),
        ([1.001, 0], 100),  # feasible, but not complementary
        ([0, 0], 100),  # complementary, but y is negative
        ([1, -1], 100),  # complementary, but x is negative
        ([1e308, 1e308], 100),
    ],
)
def test_an_answer_is_judged_and_never_believed(x, failures):
    record = lcpf77.reproduce(
        generators={"fixed": (1, lambda n, rng: (2 * np.eye(2), [-2, 2]))},
        methods={"mine": lambda M, q: x},
        sizes=[2],
        count=1,
    )
    assert counts(record, "mine")[0][0] == failures


def raises_if_q_is_negative(M, q):
    if q[0] < 0:
        raise RuntimeError(f"q[0] is\n{q[0]:.9f}")
    return lcpf77.solve(M, q)


def test_a_method_that_raises_fails_and_its_first_error_is_shown():
    record = lcpf77.reproduce(generators="lu", methods={"mine": raises_if_q_is_negative}, **SMALL)
    (method,) = record["methods"]
    first = method["first_error"]
    _, q = lcpf77.generate(first["generator"], first["n"], first["problem_seed"])
    assert first["message"] == f"RuntimeError: q[0] is {q[0]:.9f}"
    assert first["message"] in " ".join(repr(record).split())
    assert 0 < method["errors"] < method["runs"] and 0 < counts(record, "mine")[1][0] < 100


@pytest.mark.parametrize(
    ("answer", "words"), [(None, "returned None"), ([1, 2], "length 5"), ([np.nan] * 5, "NaN")]
)
def test_an_answer_that_is_no_x_is_an_error_of_the_method(answer, words):
    record = lcpf77.reproduce(
        generators="lu", methods={"m": lambda M, q: answer}, sizes=[5], count=1
    )
    assert words in record["methods"][0]["first_error"]["message"]
    assert counts(record, "m")[0][0] == 100


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        (lambda M, q: 1 / 0, "ZeroDivisionError"),
        (lambda M, q: M, "the pair M, q"),
        (lambda M, q: (M[1:, 1:], q[1:]), r"shape \(5, 5\)"),
        (lambda M, q: (M, q[1:]), "length 5"),
        (lambda M, q: (M * np.nan, q), "NaN"),
    ],
)
def test_a_generators_fault_names_it_and_the_problem(fault, words):
    def sometimes(n, rng):
        M, q = rank_one(n, rng)
        return fault(M, q) if q[0] > 5 else (M, q)

    with (
        ThreadPoolExecutor(2) as threads,
        pytest.raises(ValueError, match=rf"'mine' failed on problem \d+ .*n = 5.*{words}") as error,
    ):
        lcpf77.reproduce(generators={"mine": (1, sometimes)}, executor=threads, **SMALL)
    seed = json.loads(re.search(r"default_rng\((.*)\)", str(error.value))[1])
    assert rank_one(5, seed)[1][0] > 5


def test_a_generator_whose_problems_nobody_solves_still_gets_its_tables():
    infeasible = {"hard": (1, lambda n, rng: (-np.eye(n), -np.ones(n)))}
    record = lcpf77.reproduce(generators=infeasible, sizes=[5], count=1, studies=True)
    assert counts(record, "block")[::2] == [(100, 0), (None, 0), (100, 0)]
    assert "Table 3" in repr(record) and "Open question 2" in repr(record)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"generators": {"mine": rank_one}}, "must be a pair"),
        ({"generators": {"mine": (3, rank_one)}}, "must be a pair"),
        ({"generators": {"lu": (1, rank_one)}}, "already names"),
        ({"generators": {"two\nlines": (1, rank_one)}}, "one line of text"),
        ({"methods": {"block": lcpf77.block}}, "already names"),
        ({"methods": {"mine": "lemke"}}, "must be a function"),
        ({"methods": [lcpf77.block]}, "must be a dict"),
        ({"seeds": 0}, "seeds must be at least 1"),
    ],
)
def test_a_bad_argument_is_refused_in_words(options, words):
    with pytest.raises((TypeError, ValueError), match=words):
        lcpf77.reproduce(**options)


def test_processes_give_the_same_record_and_a_lambda_is_refused_by_name():
    options = {"generators": {"mine": (1, rank_one)}, "methods": {"m": lcpf77.block}, **SMALL}
    with executor_for(None, 2) as executor:
        assert repr(lcpf77.reproduce(**options, executor=executor)) == repr(
            lcpf77.reproduce(**options)
        )
        with pytest.raises(ValueError, match="method 'mine' cannot be sent"):
            lcpf77.reproduce(methods={"mine": lambda M, q: q}, executor=executor.pool)
