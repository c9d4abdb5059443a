"""Lemke's path in whole numbers, for a small problem whose numbers span too much for doubles.

It ends at a solution on every P-matrix and in every finite box, and on a semidefinite matrix at a
solution or a certificate.
"""

from fractions import Fraction
from math import gcd
from typing import Any

import numpy as np

from ...core.problem import Problem
from ...verdict.judge import PASSED, REFUSED
from ..attempt import Attempt
from .standard import StandardForm

LARGEST = 100
"""The largest order of the standard form, in which a variable with two bounds counts twice."""

_WORK, _OVERHEAD = 1e9, 100
"""The products of words to spend, which take a few seconds; and what an element costs besides."""

_exact: Any = np.frompyfunc(Fraction, 1, 1)


def solve(attempt: Attempt) -> None:
    if attempt.structure.n > LARGEST or not attempt.going:
        return
    M, lower, upper = attempt.structure.dense, attempt.lower, attempt.upper
    form = StandardForm(Problem(M, attempt.q, lower, upper), eliminate=False)
    if not 0 < len(form.q) <= LARGEST:
        return
    attempt.method, origin = "lemke", _exact(form.origin)
    at_origin = (_exact(M) @ origin + _exact(attempt.q))[form.rows] * form.signs.astype(int)
    q = np.concatenate([at_origin, _exact(upper[form.boxed]) - _exact(lower[form.boxed])])
    z, solved = _path(attempt, _exact(form.M), q, len(form.rows))
    if z is None:
        return
    x = origin if solved else 0 * origin
    np.add.at(x, form.rows, z[: len(form.rows)] * form.signs.astype(int))
    size = np.abs(x).max()
    if not solved:
        attempt.refute((x / (size or 1)).astype(float))
    elif size <= np.finfo(float).max:
        checked = attempt.judge.measure(x.astype(float))
        near = np.abs(_exact(checked.x) - x).max() <= Fraction(attempt.options.tol) * size
        attempt.keep(
            checked._replace(outcome=PASSED) if near and checked.outcome != REFUSED else checked
        )


def _path(attempt: Attempt, M: Any, q: Any, covered: int) -> tuple[Any, bool]:
    """Return the solution and True, or the ray on which the path ends and False, or None."""
    n = len(q)
    # Each row says that its basic variable is (column 0 - the rest) / divisor. The columns are
    # those of y, of z and of the covering vector, and all stay whole (Edmonds, 1967).
    data: Any = np.column_stack([q, -M])
    data = data * np.array([[max(v.denominator for v in row)] for row in data], object)
    data, table = np.frompyfunc(int, 1, 1)(data), np.zeros((n, 2 * n + 2), object)
    units = np.ones(n + 1, object)
    for _ in range(2):  # take out what the units put in
        data, units = data // (common := _divisors(data.T)), units * common
        data //= _divisors(data)[:, None]
    table[:, [0, *range(n + 1, 2 * n + 1)]], units = data, _exact(units[1:]) / units[0]
    table[range(n), range(1, n + 1)], table[:covered, -1] = 1, -1
    basic, enter, divisor, work = list(range(1, n + 1)), 2 * n + 1, 1, 0.0
    rows = [i for i in range(n) if table[i, 0] < 0]
    while rows:
        column = table[:, enter].copy()
        for k in range(n + 1):  # the lexicographic rule
            ratios = [Fraction(table[i, k], abs(column[i])) for i in rows]
            least = min(ratios)
            if len(rows := [i for i, ratio in zip(rows, ratios) if ratio == least]) == 1:
                break
        (i,), sign = rows, 1 if column[rows[0]] > 0 else -1
        top = sign * table[i]
        table = (table * top[enter] - np.outer(column, top)) // divisor
        table[i], divisor, leave, basic[i] = top, top[enter], basic[i], enter
        attempt.spend(1)
        if leave == 2 * n + 1:
            break
        work += table.size * (_OVERHEAD + (divisor.bit_length() / 30) ** 2)
        if work > _WORK or attempt.left <= 0:
            return None, False
        enter = leave + n if leave <= n else leave - n
        if not (rows := [i for i in range(n) if table[i, enter] > 0]):
            ray = np.zeros(2 * n + 2, object)
            ray[basic], ray[enter] = -table[:, enter], divisor
            return _exact(ray[n + 1 : -1]) / units, False
    values = np.zeros(2 * n + 2, object)
    values[basic] = table[:, 0]
    return _exact(values[n + 1 : -1]) / divisor / units, True


def _divisors(rows: Any) -> Any:
    return np.array([gcd(*row) or 1 for row in rows], object)
