"""The few tests and intervals that the study needs, so that it runs on NumPy alone."""

from functools import lru_cache
from math import exp, lgamma, log, sqrt
from statistics import linear_regression

from ..core.arrays import Array

LEVEL = 0.05
"""A difference with a smaller p-value is taken to be beyond chance."""

_Z = 1.96
"""A 95% interval reaches this many standard errors to each side."""


def _log_choose(n: int, k: int) -> float:
    return lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1)


@lru_cache(maxsize=4096)
def fisher(a: int, of_a: int, b: int, of_b: int) -> float:
    """Return the two-sided p-value of Fisher's exact test, that two rates are the same."""
    total = a + b

    def chance(k: int) -> float:
        ways = _log_choose(of_a, k) + _log_choose(of_b, total - k)
        return exp(ways - _log_choose(of_a + of_b, total))

    chances = map(chance, range(max(0, total - of_b), min(total, of_a) + 1))
    return min(1.0, sum(c for c in chances if c <= chance(a) * (1 + 1e-7)))


def sign_test(a: int, b: int) -> float:
    """Return the two-sided p-value for a problems that only one method fails, and b the other."""
    tail = sum(exp(_log_choose(a + b, k) - (a + b) * log(2)) for k in range(min(a, b) + 1))
    return min(1.0, 2 * tail)


def per_hundred(k: int, of: int) -> tuple[float, float]:
    """Return Wilson's 95% interval for a rate, per 100."""
    middle = k + _Z**2 / 2
    half = _Z * sqrt(k * (of - k) / of + _Z**2 / 4)
    return max(0.0, 100 * (middle - half) / (of + _Z**2)), 100 * (middle + half) / (of + _Z**2)


def mean_interval(mean: float, values: Array) -> tuple[float, float] | None:
    """Return a 95% interval for the mean of positive values, symmetric in its logarithm."""
    if len(values) < 2 or not mean:
        return None
    standard_error = float(values.std(dtype=float)) / sqrt(len(values) - 1)
    spread = exp(_Z * standard_error / mean)
    return mean / spread, mean * spread


def growth(sizes: list[int], seconds: list[float]) -> float | None:
    """Return the power of n that fits the times best."""
    if len(sizes) < 2:
        return None
    return linear_regression([log(n) for n in sizes], [log(s) for s in seconds]).slope
