"""A computed verdict on each claim of sections 5 to 7."""

from collections.abc import Iterator
from math import exp, log

import numpy as np

from ..core.result import Status
from . import statistics
from .published import METHODS
from .tables import Record, Samples, common
from .trials import STATUSES

TEST, MAX, BLOCK, FIXED = METHODS
HOLDS, PARTLY, FAILS, OPEN = "holds", "partly holds", "does not hold", "inconclusive"

_ALIKE = 1.25
"""Times within this factor of each other are alike."""

_BARELY = 3
"""A difference of up to this many failures in 100 is slight."""

_OFTEN = 10
"""This many failures in 100 is often."""

Judged = tuple[str, str]
Pairs = list[tuple[int, str, int, str]]


def verdicts(samples: Samples, cells: list[Record]) -> list[Record]:
    ratios = _Ratios(cells)
    claims = {
        "Block is faster than both modulus variants.": ratios.faster(
            BLOCK, (TEST, MAX), (1, 2, 3, 4)
        ),
        "Block fails less often than both modulus variants.": _safer(samples, BLOCK, (TEST, MAX)),
        "Block needs far fewer cycles than n.": _few_cycles(samples),
        "Modulus (max) and modulus (test) take about the same time.": ratios.alike(),
        "Modulus (max) and modulus (test) fail about equally often.": _equally_safe(samples),
        "On Method 1, fixed point is faster than block.": ratios.faster(FIXED, (BLOCK,), (1, 3)),
        "On Method 1, fixed point fails less often than block.": _safer(samples, FIXED, (BLOCK,)),
        "On Method 2, block is faster than fixed point.": ratios.faster(BLOCK, (FIXED,), (2, 4)),
        "The wrong theta' is faster than theta.": ratios.prime(samples),
        "The wrong theta' is barely less reliable.": _prime_as_safe(samples),
        "Aitken's acceleration often diverges.": _aitken(samples),
        "An accelerated method would be better than block.": _accelerated(samples, ratios),
    }
    return [{"claim": c, "verdict": v, "evidence": e} for c, (v, e) in claims.items()]


class _Ratios:
    def __init__(self, cells: list[Record]) -> None:
        self.cells = {(cell["table"], cell["method"], cell["n"]): cell for cell in cells}

    def of(self, pairs: Pairs, key: str = "seconds") -> list[float]:
        """Return, for each size, the time of a table's method over that of another's."""
        found = []
        for (table, method, n), cell in self.cells.items():
            for other in (self.cells[p[2], p[3], n] for p in pairs if p[:2] == (table, method)):
                found += [cell[key] / other[key]] if cell[key] and other[key] else []
        return found

    def below_one(self, ours: list[float], pairs: Pairs) -> Judged:
        """It holds if nine in ten comparisons show it, and partly if at least half do."""
        if not ours:
            return OPEN, "No problem was solved by all four methods."
        wins = sum(ratio < 1 for ratio in ours)
        verdict = HOLDS if wins >= 0.9 * len(ours) else PARTLY if 2 * wins >= len(ours) else FAILS
        return (
            verdict,
            f"It is faster in {wins} of {len(ours)} comparisons. {self.words(ours, pairs)}",
        )

    def words(self, ours: list[float], pairs: Pairs) -> str:
        theirs = self.of(pairs, "published_seconds")
        words = f"The ratio of times is {_spread(ours)}"
        return words + (f"; published, {_spread(theirs)}." if theirs else ".")

    def faster(self, method: str, others: tuple[str, ...], tables: tuple[int, ...]) -> Judged:
        pairs = [(t, method, t, other) for t in tables for other in others]
        return self.below_one(self.of(pairs), pairs)

    def prime(self, samples: Samples) -> Judged:
        """Compare on the problems that both tables average over, which can be far fewer."""
        ours = []
        for table in (1, 2):
            for exact, prime in zip(*(samples.tables[t].values() for t in (table, table + 4))):
                if (both := ~(exact["failed"] | prime["failed"]).any(axis=1)).any():
                    ours += (prime["seconds"][both].sum(0) / exact["seconds"][both].sum(0))[
                        :3
                    ].tolist()
        return self.below_one(ours, [(t + 4, m, t, m) for t in (1, 2) for m in (TEST, MAX, BLOCK)])

    def alike(self) -> Judged:
        pairs = [(t, MAX, t, TEST) for t in (1, 2, 3, 4)]
        if not (ours := self.of(pairs)):
            return self.below_one(ours, pairs)
        return HOLDS if 1 / _ALIKE <= _mean(ours) <= _ALIKE else FAILS, self.words(ours, pairs)


def _mean(ratios: list[float]) -> float:
    return exp(sum(map(log, ratios)) / len(ratios))


def _spread(ratios: list[float]) -> str:
    return f"{_mean(ratios):.2f} on average, from {min(ratios):.2f} to {max(ratios):.2f}"


def _failed(samples: Samples, table: int, method: str) -> np.ndarray:
    return samples.pooled(table)["failed"][:, (*METHODS, "auto").index(method)]


def _paired(a: np.ndarray, b: np.ndarray) -> tuple[float, bool, str]:
    """Return how many more in 100 `a` fails, whether that is beyond chance, and the words."""
    p = statistics.sign_test(int((a & ~b).sum()), int((b & ~a).sum()))
    words = f"{a.sum():,} against {b.sum():,} failures in {len(a):,} (sign test, p = {p:.2g})"
    return 100 * float(a.mean() - b.mean()), p < statistics.LEVEL, words


def _safer(samples: Samples, method: str, others: tuple[str, ...]) -> Judged:
    found = [_paired(_failed(samples, 1, method), _failed(samples, 1, other)) for other in others]
    verdict = HOLDS if all(more < 0 and sure for more, sure, _ in found) else OPEN
    if any(more > 0 and sure for more, sure, _ in found):
        verdict = FAILS
    listed = "; ".join(f"beside {other}, {words}" for other, (*_, words) in zip(others, found))
    return verdict, f"In Table 1, {listed}."


def _slight(more: float, sure: bool) -> str:
    return HOLDS if more <= _BARELY else FAILS if sure else OPEN


def _equally_safe(samples: Samples) -> Judged:
    more, sure, words = _paired(_failed(samples, 1, MAX), _failed(samples, 1, TEST))
    return _slight(abs(more), sure), f"In Table 1, {words}."


def _prime_as_safe(samples: Samples) -> Judged:
    def each() -> Iterator[tuple[float, bool, str]]:
        for table in (1, 2):
            for method in (TEST, MAX, BLOCK):
                yield _paired(_failed(samples, table + 4, method), _failed(samples, table, method))

    found = list(each())
    more, sure, words = max(found)
    return _slight(more, sure), (
        f"Its change in failures per 100 runs from {min(found)[0]:+.1f} to {more:+.1f}, over the "
        f"three methods and two generators. At worst it has {words}."
    )


def _few_cycles(samples: Samples) -> Judged:
    n = max(samples.tables[1])
    cycles = [common(samples.tables[t][n])["cycles"][:, METHODS.index(BLOCK)] for t in (1, 2)]
    if not all(map(len, cycles)):
        return OPEN, "No problem was solved by all four methods."
    first, second = (float(c.mean()) for c in cycles)
    return HOLDS if max(first, second) <= n / 2 else FAILS, (
        f"At n = {n} it takes {first:.1f} cycles on Method 1, and {second:.1f} on Method 2."
    )


def _aitken(samples: Samples) -> Judged:
    outcomes = np.concatenate(
        [samples.aitken[table][~_failed(samples, table, FIXED)] for table in (1, 2)]
    )
    failed = outcomes["status"][outcomes["failed"]]
    lost = int((failed != STATUSES.index(Status.WRONG_SIGNS)).sum())
    return HOLDS if 100 * lost >= _OFTEN * max(len(outcomes), 1) else FAILS, (
        f"Of {len(outcomes):,} problems that plain iteration solves, it does not converge on "
        f"{lost:,}, and stops at a wrong answer on {len(failed) - lost:,}."
    )


def _accelerated(samples: Samples, ratios: _Ratios) -> Judged:
    verdict, words = ratios.faster("auto", (BLOCK,), (1, 2, 3, 4))
    more, _, failures = _paired(
        *(
            np.concatenate([_failed(samples, t, method) for t in (1, 2)])
            for method in ("auto", BLOCK)
        )
    )
    return FAILS if more > 0 else verdict, f"The default solver, not from 1984: {failures}. {words}"
