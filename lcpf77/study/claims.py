"""The claims of sections 5 to 7, and how each is judged on one generator's sample for each seed.

Failures are pooled over the seeds. Times are compared within each seed, as the report compared
means of 100 problems. A pooled mean would be decided by the one slowest problem of all.
"""

from collections.abc import Callable
from math import sqrt
from statistics import geometric_mean
from typing import Any, NamedTuple

import numpy as np

from . import statistics, vax_time
from .methods import Outcomes
from .protocol import BLOCK, DEFAULT, FIXED, MAX, TEST, Sample, common, pooled
from .published import TABLES
from .tables import mean_work

HOLDS = "holds"
PARTLY = "partly holds"
"""It has the least effect on average, but too many comparisons go against it."""

SHORT = "falls short"
"""The difference is there, but is less than the least effect."""

FAILS = "does not hold"
OPEN = "inconclusive"
UNTESTED = "cannot be tested"

_MOSTLY = 0.9
"""A method is faster throughout if it is faster in this fraction of the comparisons."""

_ALIKE = 1.25
"""Times within this factor of each other are alike."""

_BARELY = 3
"""A difference of up to this many failures in 100 is slight."""

_OFTEN = 10
"""This many failures in 100 is often."""


class Judged(NamedTuple):
    verdict: str
    figure: str
    """What the verdict rests on."""


_UNJUDGED = Judged(OPEN, "no problem that all four solved")


class Claim(NamedTuple):
    words: str
    methods: tuple[int, ...]
    """The report's Methods that it speaks of."""
    measure: str
    judge: Callable[[list[Sample]], Judged] | None
    """None if it cannot be tested."""
    published: Callable[[int], str] | None = None
    """The report's own figure on a Method."""


# The least effect. A claim that one method beats another must show half of the report's margin.


def _least_ratio(published: float) -> float:
    """Half of the margin, in the logarithm of a ratio of times."""
    return sqrt(published)


def _least_difference(published: float) -> float:
    """Half of the margin, in failures per 100."""
    return published / 2


# Times.


def _estimates(outcomes: Outcomes) -> Any:
    return vax_time.seconds(mean_work(outcomes))


def _solved(samples: list[Sample]) -> list[Outcomes]:
    """Return the problems that the means are over, for each seed, batch and size."""
    batches = [batch for sample in samples for batch in (sample.first, sample.second)]
    found = [common(outcomes) for batch in batches for outcomes in batch.values()]
    return [outcomes for outcomes in found if len(outcomes)]


def _ratios(samples: list[Sample], own: int, others: tuple[int, ...]) -> list[float]:
    return [times[own] / times[k] for times in map(_estimates, _solved(samples)) for k in others]


def _published_ratio(method: int, own: int, others: tuple[int, ...]) -> float:
    both = [np.array(TABLES[number].seconds) for number in (method, method + 2)]
    return geometric_mean(np.ravel([times[own] / times[k] for times in both for k in others]))


def _below(ratios: list[float], published: float) -> Judged:
    """It needs the least effect on average, and a ratio below 1 in most comparisons."""
    if not ratios:
        return _UNJUDGED
    mean = geometric_mean(ratios)
    wins = sum(ratio < 1 for ratio in ratios)
    throughout = wins >= _MOSTLY * len(ratios)
    if mean > _least_ratio(published):
        return Judged(SHORT if throughout else FAILS, f"{mean:.2f}")
    if not throughout:
        return Judged(PARTLY, f"{mean:.2f}, faster in {wins} of {len(ratios)}")
    return Judged(HOLDS, f"{mean:.2f}")


def _with_least(ratio: float) -> str:
    return f"{ratio:.2f} (we ask for {_least_ratio(ratio):.2f})"


_RATIO = "The ratio of their VAX seconds"


def _faster(words: str, methods: tuple[int, ...], own: int, others: tuple[int, ...]) -> Claim:
    def judge(samples: list[Sample]) -> Judged:
        theirs = _published_ratio(samples[0].method, own, others)
        return _below(_ratios(samples, own, others), theirs)

    def published(method: int) -> str:
        return _with_least(_published_ratio(method, own, others))

    return Claim(words, methods, _RATIO, judge, published)


def _same_time(samples: list[Sample]) -> Judged:
    ratios = _ratios(samples, MAX, (TEST,))
    if not ratios:
        return _UNJUDGED
    mean = geometric_mean(ratios)
    return Judged(HOLDS if 1 / _ALIKE <= mean <= _ALIKE else FAILS, f"{mean:.2f}")


def _prime_faster(samples: list[Sample]) -> Judged:
    """Compare on the problems that both tables average over."""
    pairs = [(sample.first[n], sample.prime[n]) for sample in samples for n in sample.first]
    ratios = []
    for exact, prime in pairs:
        both = ~(exact["failed"] | prime["failed"])[:, :DEFAULT].any(axis=1)
        if both.any():
            ratios += (_estimates(prime[both])[:FIXED] / _estimates(exact[both])[:FIXED]).tolist()
    return _below(ratios, _published_prime_ratio(samples[0].method))


def _published_prime_ratio(method: int) -> float:
    prime = np.array(TABLES[method + 4].seconds)
    exact = np.array(TABLES[method].seconds)
    return geometric_mean((prime / exact)[:FIXED].ravel())


def timing(samples: list[Sample]) -> float | None:
    """Return the default solver's median time over block's, as measured on this machine."""
    times = [np.median(outcomes["seconds"], axis=0).tolist() for outcomes in _solved(samples)]
    return geometric_mean(t[DEFAULT] / t[BLOCK] for t in times) if times else None


# Failures.


class _Difference(NamedTuple):
    more: float
    """Failures per 100."""
    sure: bool
    """It is beyond chance."""


def _paired(a: Any, b: Any) -> _Difference:
    """Say how much more often `a` fails than `b`, on the same problems."""
    p = statistics.sign_test(int((a & ~b).sum()), int((b & ~a).sum()))
    return _Difference(100 * int(a.sum() - b.sum()) / len(a), p < statistics.LEVEL)


def _published_rates(table: int) -> Any:
    return np.array(TABLES[table].failures).mean(axis=1)


def _against(rates: Any, own: int, others: tuple[int, ...]) -> str:
    return f"{rates[own]:.1f} against {' and '.join(f'{rates[k]:.1f}' for k in others)}"


def _fewer(samples: list[Sample], own: int, others: tuple[int, ...], least: float) -> Judged:
    """It holds if `own` surely fails less often than each of the others, and by `least` in 100."""
    failed = pooled(sample.first for sample in samples)["failed"].T
    differences = [_paired(failed[k], failed[own]) for k in others]
    figure = _against(100 * failed.mean(axis=1), own, others)
    if any(sure and more < 0 for more, sure in differences):
        return Judged(FAILS, figure)
    if not all(sure for _, sure in differences):
        return Judged(OPEN, figure)
    return Judged(HOLDS if all(more >= least for more, _ in differences) else SHORT, figure)


def _least_saving(own: int, others: tuple[int, ...]) -> float:
    rates = _published_rates(1)
    return _least_difference(min(rates[k] - rates[own] for k in others))


def _safer_on_method_1(words: str, own: int, others: tuple[int, ...]) -> Claim:
    least = _least_saving(own, others)

    def judge(samples: list[Sample]) -> Judged:
        return _fewer(samples, own, others, least)

    def published(method: int) -> str:
        return f"{_against(_published_rates(method), own, others)} (we ask for {least:.1f} fewer)"

    return Claim(words, (1,), "Failures per 100", judge, published)


def _slight(difference: _Difference) -> str:
    if abs(difference.more) <= _BARELY:
        return HOLDS
    return FAILS if difference.sure else OPEN


def _same_failures(samples: list[Sample]) -> Judged:
    failed = pooled(sample.first for sample in samples)["failed"].T
    figure = _against(100 * failed.mean(axis=1), MAX, (TEST,))
    return Judged(_slight(_paired(failed[MAX], failed[TEST])), figure)


def _prime_as_safe(samples: list[Sample]) -> Judged:
    """A theta prime that fails far less often is not what the report saw either."""
    prime = pooled(sample.prime for sample in samples)["failed"].T
    exact = pooled(sample.first for sample in samples)["failed"].T
    changes = [_paired(prime[k], exact[k]) for k in range(FIXED)]
    largest = max(changes, key=lambda change: abs(change.more))
    return Judged(_slight(largest), f"{largest.more:+.1f}")


def _published_change(method: int) -> str:
    changes = _published_rates(method + 4) - _published_rates(method)
    return f"{max(changes[:FIXED], key=abs):+.1f}"


# The rest.


def _few_cycles(samples: list[Sample]) -> Judged:
    n = max(samples[0].first)
    largest = np.concatenate([sample.first[n] for sample in samples])
    cycles = common(largest)["cycles"][:, BLOCK]
    if not len(cycles):
        return _UNJUDGED
    return Judged(HOLDS if cycles.mean() <= n / 2 else FAILS, f"{cycles.mean():.1f} of {n}")


def _aitken(samples: list[Sample]) -> Judged:
    solved = ~pooled(sample.first for sample in samples)["failed"][:, FIXED]
    lost = pooled(sample.aitken for sample in samples)["stopped"][solved, 0]
    if not len(lost):
        return _UNJUDGED
    verdict = HOLDS if 100 * lost.mean() >= _OFTEN else FAILS
    return Judged(verdict, f"{lost.sum():,} of {len(lost):,}")


def of_own_method(name: str, column: int) -> Claim:
    """Put to a user's method the report's claim for fixed point's failures, by the same margin."""
    least = _least_saving(FIXED, (BLOCK,))
    return Claim(
        f"On Method 1, {name} fails less often than block.",
        (1,),
        f"Failures per 100, of which we ask for {least:.1f} fewer, as of fixed point",
        lambda samples: _fewer(samples, column, (BLOCK,), least),
    )


_BOTH = (1, 2)
_MODULUS = (TEST, MAX)

FIXED_IS_FASTER = "On Method 1, fixed point is faster than block."
FIXED_IS_SAFER = "On Method 1, fixed point fails less often than block."

CLAIMS = (
    _faster("Block is faster than both modulus variants.", _BOTH, BLOCK, _MODULUS),
    _safer_on_method_1("Block fails less often than both modulus variants.", BLOCK, _MODULUS),
    Claim("Block needs far fewer cycles than n.", _BOTH, "Cycles at the largest n", _few_cycles),
    Claim(
        "Modulus (max) and modulus (test) take about the same time.",
        _BOTH,
        _RATIO,
        _same_time,
        lambda method: f"{_published_ratio(method, MAX, (TEST,)):.2f}",
    ),
    Claim(
        "Modulus (max) and modulus (test) fail about equally often.",
        _BOTH,
        "Failures per 100",
        _same_failures,
        lambda method: _against(_published_rates(method), MAX, (TEST,)),
    ),
    _faster(FIXED_IS_FASTER, (1,), FIXED, (BLOCK,)),
    _safer_on_method_1(FIXED_IS_SAFER, FIXED, (BLOCK,)),
    _faster("On Method 2, block is faster than fixed point.", (2,), BLOCK, (FIXED,)),
    Claim(
        "The wrong theta' is faster than theta.",
        _BOTH,
        _RATIO,
        _prime_faster,
        lambda method: _with_least(_published_prime_ratio(method)),
    ),
    Claim(
        "The wrong theta' is barely less reliable.",
        _BOTH,
        "The largest change in a method's failures per 100, up or down",
        _prime_as_safe,
        _published_change,
    ),
    Claim(
        "Aitken's acceleration often diverges.",
        _BOTH,
        "Problems on which it does not converge, of those that plain iteration solves",
        _aitken,
    ),
    Claim(
        "An accelerated method would be better than block.",
        _BOTH,
        "The report gives no such method, so this claim is not counted",
        None,
    ),
)
