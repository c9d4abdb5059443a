"""Matrices of Python's integers, for the questions that rounding leaves open."""

from fractions import Fraction
from math import lcm
from typing import Any

import numpy as np

from ..core.arrays import Array

_PLAIN_DENOMINATOR = 10_000
"""Fractions this simple are 10^-8 apart, so a computed null vector picks out the right one."""


def whole_numbers(M: Any) -> Any:
    """Scale each row, of doubles or fractions, by a positive number into integers."""
    whole = np.empty(M.shape, object)
    for i, row in enumerate(M.tolist()):
        ratios = [value.as_integer_ratio() for value in row]
        common = lcm(*{below for _, below in ratios})
        whole[i] = [above * (common // below) for above, below in ratios]
    return whole


def fractions(values: Array) -> Any:
    return np.frompyfunc(Fraction, 1, 1)(values)


def bits(whole: Any) -> int:
    return int(np.abs(whole).max()).bit_length()


def eliminated(stack: Any, previous: Any) -> Any:
    """Take one of Bareiss's steps, in which the division is exact and the corner is a minor."""
    cross = stack[:, 1:, 1:] * stack[:, :1, :1] - stack[:, 1:, :1] * stack[:, :1, 1:]
    return cross // previous[:, None, None]


def has_plain_null_vector(M: Array) -> bool:
    """Say whether M or its transpose takes some vector of simple fractions exactly to zero.

    That proves singular a matrix too large to eliminate, such as a Laplacian or a Markov generator.
    """
    try:
        left, _, right = np.linalg.svd(M / (np.abs(M).max() or 1.0))
    except np.linalg.LinAlgError:
        return False
    for A, v in ((M, right[-1]), (M.T, left[:, -1])):
        plain = [Fraction(t).limit_denominator(_PLAIN_DENOMINATOR) for t in v / np.abs(v).max()]
        null = whole_numbers(np.array([plain]))[0]
        if not any(whole_numbers(row[None])[0] @ null for row in A):
            return True
    return False
