"""Fraction-free Lemke, for a small problem whose numbers span too much for doubles.

The tableau is kept in whole numbers, and ties are broken lexicographically. So the path ends at a
solution on every P-matrix and in every finite box, and on a semidefinite matrix at a solution or on
a ray that is a Farkas certificate.

References: Lemke (1965); Edmonds (1967).
"""

from collections.abc import Generator
from fractions import Fraction
from math import gcd
from typing import Any

import numpy as np

from .candidates import AT_LIMIT, Candidates, Point, Ray, Step, Task
from .standard import StandardForm

LARGEST = 100
"""The largest order of the standard form, in which a variable with two bounds counts twice."""

_WORK = 1e9
"""The products of machine words to spend, which take a few seconds."""

_OVERHEAD = 100
"""What Python spends on an element of the tableau, in such products."""

_exact: Any = np.frompyfunc(Fraction, 1, 1)


def exact_lemke(task: Task) -> Candidates:
    M = task.structure.dense
    lower = task.lower
    upper = task.upper
    form = StandardForm(task.problem(M))
    if not 0 < len(form.q) <= LARGEST:
        return "the problem is too large for whole numbers"
    origin = _exact(form.origin)
    signs = form.signs.astype(int)
    at_origin = (_exact(M) @ origin + _exact(task.q))[form.rows] * signs
    q = np.concatenate([at_origin, _exact(upper[form.boxed]) - _exact(lower[form.boxed])])
    z, solved = yield from _path(_exact(form.M), q, len(form.rows), task.left)
    if z is None:
        return AT_LIMIT
    x = origin if solved else 0 * origin
    np.add.at(x, form.rows, z[: len(form.rows)] * signs)
    if not solved:
        yield Ray((x / (np.abs(x).max() or 1)).astype(float))
        return "Lemke's path ended on a ray"
    if np.abs(x).max() <= np.finfo(float).max:
        yield Point(x)
    return "the exact solution cannot be held in doubles"


def _path(M: Any, q: Any, covered: int, left: int) -> Generator[Step, None, tuple[Any, bool]]:
    """Return the solution and True, or the ray on which the path ends and False, or None."""
    n = len(q)
    # Each row says that its basic variable is (column 0 - the rest) / divisor. The columns are
    # those of y, of z and of the covering vector, and all stay whole.
    data: Any = np.column_stack([q, -M])
    data = data * np.array([[max(v.denominator for v in row)] for row in data], object)
    data = np.frompyfunc(int, 1, 1)(data)
    table = np.zeros((n, 2 * n + 2), object)
    units = np.ones(n + 1, object)
    for _ in range(2):  # take out what the scaling put in
        common = _divisors(data.T)
        data = data // common
        units = units * common
        data //= _divisors(data)[:, None]
    table[:, [0, *range(n + 1, 2 * n + 1)]] = data
    units = _exact(units[1:]) / units[0]
    table[range(n), range(1, n + 1)] = 1
    table[:covered, -1] = -1
    basic = list(range(1, n + 1))
    enter = 2 * n + 1
    divisor = 1
    work = 0.0
    rows = [i for i in range(n) if table[i, 0] < 0]
    while rows:
        column = table[:, enter].copy()
        for k in range(n + 1):  # the lexicographic rule
            ratios = [Fraction(table[i, k], abs(column[i])) for i in rows]
            least = min(ratios)
            rows = [i for i, ratio in zip(rows, ratios) if ratio == least]
            if len(rows) == 1:
                break
        (i,) = rows
        sign = 1 if column[rows[0]] > 0 else -1
        top = sign * table[i]
        table = (table * top[enter] - np.outer(column, top)) // divisor
        table[i] = top
        divisor = top[enter]
        leave = basic[i]
        basic[i] = enter
        left -= 1
        yield Step(1)
        if leave == 2 * n + 1:
            break
        work += table.size * (_OVERHEAD + (divisor.bit_length() / 30) ** 2)
        if work > _WORK or left <= 0:
            return None, False
        enter = leave + n if leave <= n else leave - n
        rows = [i for i in range(n) if table[i, enter] > 0]
        if not rows:
            ray = np.zeros(2 * n + 2, object)
            ray[basic] = -table[:, enter]
            ray[enter] = divisor
            return _exact(ray[n + 1 : -1]) / units, False
    values = np.zeros(2 * n + 2, object)
    values[basic] = table[:, 0]
    return _exact(values[n + 1 : -1]) / divisor / units, True


def _divisors(rows: Any) -> Any:
    return np.array([gcd(*row) or 1 for row in rows], object)
