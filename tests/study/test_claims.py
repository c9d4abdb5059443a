"""The rules of the verdicts, on samples whose outcomes are planted."""

from copy import deepcopy

import numpy as np
import pytest

import lcpf77
from lcpf77.study import claims, scores, summary, verdicts
from lcpf77.study.generators import GENERATORS
from lcpf77.study.protocol import BLOCK, FIXED, TEST, run_batches
from lcpf77.study.trials import Runner

NAMES = ["rank-one", "lu", "division"]


@pytest.fixture
def samples():
    """Every method solves each of 400 problems, with the same work."""
    groups = run_batches(Runner(), [0], [GENERATORS[name] for name in NAMES], [5], 1)
    found = [sample for (sample,) in groups]
    for sample in found:
        for batch in (sample.first, sample.second, sample.prime, sample.aitken):
            batch[5] = np.repeat(batch[5][:1], 400, axis=0)
            batch[5]["work"] = 1
            batch[5]["failed"] = False
    return found


def judged(samples, voting=NAMES):
    return verdicts.verdicts([[sample] for sample in samples], voting)


def verdict_on(words, samples, voting=NAMES):
    (found,) = [v for v in judged(samples, voting) if words in v["claim"]]
    return found


def plant_ratio(sample, column, ratio):
    for batch in (sample.first, sample.second):
        batch[5]["work"][:, column] = ratio


@pytest.mark.parametrize(
    ("ratios", "verdict"),
    [
        ((0.5, 0.5), "holds"),
        ((0.5, 2), "depends on the generator"),
        ((2, 2), "not reproduced"),
        ((0.99, 2), "not reproduced"),
    ],
)
def test_a_claim_holds_on_all_or_on_some_or_is_not_reproduced(samples, ratios, verdict):
    for sample, ratio in zip(samples, ratios):
        plant_ratio(sample, FIXED, ratio)
    found = verdict_on("fixed point is faster", samples)
    assert found["verdict"] == verdict and f"lu ({ratios[1]:.2f})" in found["evidence"]


def test_one_slow_problem_in_one_seed_decides_no_verdict(samples):
    seeds = [deepcopy(samples[0]) for _ in range(10)]
    seeds[0].first[5]["work"][0, TEST] = 10_000  # pooled, the ratio would be 0.53
    (found,) = [v for v in verdicts.verdicts([seeds], NAMES) if "same time" in v["claim"]]
    assert found["verdict"] == "holds"
    assert verdict_on("same time", seeds[:1])["verdict"] == "not reproduced"


def test_a_method_that_is_slower_on_average_does_not_partly_hold(samples):
    samples[0].first[5]["work"][:, FIXED] = 0.9
    samples[0].second[5]["work"][:, FIXED] = 1.6
    assert verdict_on("fixed point is faster", samples)["generators"][0]["verdict"] == claims.FAILS


@pytest.mark.parametrize(
    ("ratio", "verdict"), [(0.999, "falls short"), (0.81, "falls short"), (0.78, "holds")]
)
def test_theta_prime_must_save_half_of_what_it_saved_in_1984(samples, ratio, verdict):
    samples[0].prime[5]["work"] = ratio  # the report has 0.63, whose square root is 0.79
    assert verdict_on("theta' is faster", samples)["generators"][0]["verdict"] == verdict


@pytest.mark.parametrize(
    ("modulus", "block", "verdict"),
    [(40, 0, "holds"), (12, 0, "falls short"), (2, 0, "inconclusive"), (0, 12, "does not hold")],
)
def test_fewer_failures_must_be_beyond_chance_and_half_the_reports_margin(
    samples, modulus, block, verdict
):
    samples[0].first[5]["failed"][:modulus, :BLOCK] = True
    samples[0].first[5]["failed"][:block, BLOCK] = True
    assert verdict_on("Block fails less", samples)["generators"][0]["verdict"] == verdict


def test_a_theta_prime_that_fails_far_less_often_is_not_barely_less_reliable(samples):
    samples[0].first[5]["failed"][:40, 0] = True
    each = verdict_on("barely less reliable", samples)["generators"]
    assert [own["verdict"] for own in each] == ["does not hold", "holds", "holds"]


def test_a_generator_without_a_vote_is_shown_but_decides_nothing(samples):
    plant_ratio(samples[1], FIXED, 0.5)
    found = verdict_on("fixed point is faster", samples, ["rank-one", "division"])
    assert found["verdict"] == "not reproduced"
    assert "Holds on lu (0.50; it has no vote)" in found["evidence"]


def test_a_method_with_no_near_generator_keeps_those_that_it_has():
    assert verdicts.voters([GENERATORS[name] for name in NAMES], ["lu"]) == {"lu", "division"}


@pytest.mark.parametrize(
    ("factor", "compatible", "near"), [(1.4, 15, True), (6, 15, False), (1.4, 4, False)]
)
def test_a_generator_is_near_only_in_both_seconds_and_counts(factor, compatible, near):
    assert scores.is_near({"counts": 16, "compatible": compatible, "median_factor": factor}) is near


def test_a_generator_far_from_its_table_loses_its_vote_and_the_summary_says_so():
    def easy(n, rng):
        return np.eye(n), rng.standard_normal(n)

    record = lcpf77.reproduce(sizes=[5], count=20, generators=["rank-one", {"easy": (1, easy)}])
    assert [g["name"] for g in record["generators"] if not g["votes"]] == ["easy"]
    words = " ".join(repr(record).split())
    assert "without a vote: easy" in words and "Of its 11 claims" in words
    assert "fixed point is best, is not reproduced" in words


def test_the_main_conclusion_needs_both_of_its_claims_on_one_generator(samples):
    def conclusion():
        return next(summary.claims({"verdicts": judged(samples)}))

    plant_ratio(samples[0], FIXED, 0.5)
    samples[1].first[5]["failed"][:40, BLOCK] = True
    assert conclusion().endswith("is not reproduced.")
    plant_ratio(samples[1], FIXED, 0.5)
    assert conclusion().endswith("is not reproduced on rank-one, and holds only on lu.")
    samples[0].first[5]["failed"][:40, BLOCK] = True
    assert conclusion().endswith("holds on rank-one, lu.")


def test_the_claim_about_an_accelerated_method_is_not_counted(samples):
    found = verdict_on("accelerated", samples)
    assert (found["verdict"], found["counted"]) == ("cannot be tested", False)


def test_no_verdict_depends_on_the_clock(samples):
    found = []
    for seconds in (0.5, 2):
        for outcomes in (batch[5] for s in samples for batch in (s.first, s.second)):
            outcomes["seconds"] = [1, 1, 1, 1, seconds]
        found.append(judged(samples))
        assert claims.timing(samples[:1]) == pytest.approx(seconds)
    assert found[0] == found[1]
