"""What a verdict means, in exact arithmetic. It shares nothing with the product.

`solved`: x is within tol of an exact solution, beside its distance from the point of the box
nearest to 0; or its residual is below tol / 10,000 and its violations are below tol relative
to q. A few roundings of the largest load that acts are forgiven in every row.
`infeasible`: there is no solution, or none with |M||x| under 10^24 times the load.
"""

import itertools
from fractions import Fraction

import numpy as np
from families import SMALL, exact

TOL = Fraction(1, 10**9)
UNITS = 100
"""Sizes are compared in a case's natural units. Any fair equilibration is this close to them."""
STABLE = TOL / 10**4
FEW_ROUNDINGS = Fraction(1, 10**15)
SLIP = Fraction(11, 10**15)
FAR = 10**24


def product(M, x):
    rows, columns = np.nonzero(M)
    total = exact(np.zeros(len(M)))
    np.add.at(total, rows, exact(M[rows, columns]) * x[columns])
    return total


def is_feasible(A, b):
    """Say whether some d >= 0 has Ad + b >= 0, by pivots on least indices."""
    T = exact(np.column_stack([A, b]))
    nonbasic, basic = list(range(A.shape[1])), list(range(A.shape[1], sum(A.shape)))
    while rows := [i for i in range(len(T)) if T[i, -1] < 0]:
        r = min(rows, key=basic.__getitem__)
        columns = [j for j in range(len(nonbasic)) if T[r, j] > 0]
        if not columns:
            return False
        c = min(columns, key=nonbasic.__getitem__)
        row, column = -T[r] / T[r, c], T[:, c].copy()
        row[c], T[:, c] = 1 / column[r], 0
        T += np.outer(column, row)
        T[r], basic[r], nonbasic[c] = row, nonbasic[c], basic[r]
    return True


def _within(case, x, radius):
    """Return the corners of the box about x, cut down to the bounds."""
    low = [max(a, b) for a, b in zip(case.lower.tolist(), x - radius)]
    high = [min(a, b) for a, b in zip(case.upper.tolist(), x + radius)]
    return exact(np.array(low, object)), exact(np.array(high, object))


def _box_has(case, low, high, not_negative, not_positive, slack):
    """Say whether some x in the box gives those rows of y those signs, to within the slack."""
    M, y = exact(case.M), product(case.M, low) + exact(case.q)
    A = np.vstack([-np.eye(len(y), dtype=object), M[not_negative], -M[not_positive]])
    return is_feasible(A, np.r_[high - low, (slack + y)[not_negative], (slack - y)[not_positive]])


def has_solution_near(case, x, radius, slack=0):
    if case.solution is not None and not np.any(slack):
        return (abs(x - case.solution) <= radius).all()
    if len(x) > SMALL:
        return False
    low, high = _within(case, x, radius)
    y, reach = product(case.M, x) + exact(case.q), product(abs(case.M), radius) + slack
    places = [
        ["lower"] * bool(low[i] == case.lower[i] and y[i] >= -reach[i])
        + ["upper"] * bool(high[i] == case.upper[i] and y[i] <= reach[i])
        + ["between"] * bool(abs(y[i]) <= reach[i])
        for i in range(len(x))
    ]
    return (low <= high).all() and any(
        _box_has(
            case, np.where(at == "upper", high, low), np.where(at == "lower", low, high),
            at != "upper", at != "lower", slack,
        )
        for at in map(np.array, itertools.product(*places))
    )  # fmt: skip


def allowances(case, x):
    """Return how far each x may be from a solution, and how far each q may be moved."""
    rows, columns = exact(case.rows), exact(case.columns)
    with np.errstate(all="ignore"):
        sizes = abs(case.M / case.columns / case.rows[:, None]).max(axis=1)
    evened = rows * exact(np.where(sizes > 0, sizes, 1))
    slack = np.maximum(*(unit * (abs(exact(case.q)) / unit).max() for unit in (rows, evened)))
    origin = exact(np.clip(0.0, case.lower, case.upper))
    radius = TOL * abs((x - origin) * columns).max() + FEW_ROUNDINGS * abs(x * columns).max()
    return UNITS * radius / columns, UNITS * TOL * slack


def floor(case, x, y, size):
    """Return a few roundings of the largest load on a row whose y is 0, in each row's units."""
    held = np.where((x == case.lower) | (x == case.upper), x, 0)
    loads = np.maximum(abs(exact(case.q)), abs(product(case.M, held) + exact(case.q)))
    loads[abs(y) > 2 * TOL * size] = 0
    rows = exact(case.rows)
    natural = UNITS * rows * (loads / rows).max()
    diagonal = abs(case.M.diagonal())
    if (diagonal < abs(case.M).max(axis=1)).any() or not diagonal.all():
        return FEW_ROUNDINGS * natural
    # Such a matrix is equilibrated as it stands, once each row is divided by its diagonal.
    return FEW_ROUNDINGS * np.maximum(natural, exact(diagonal) * (loads / exact(diagonal)).max())


def fault_of_solved(case, x):
    """Return what is wrong with calling x a solution, or None."""
    if not (np.isfinite(x).all() and (x >= case.lower).all() and (x <= case.upper).all()):
        return "false solved: x is outside its bounds"
    may_rise, may_fall, x = x < case.upper, x > case.lower, exact(x)
    y, size = product(case.M, x) + exact(case.q), product(abs(case.M), abs(x)) + abs(exact(case.q))
    wrong = np.where((y < 0) & may_rise | (y > 0) & may_fall, abs(y), 0)
    forgiven = floor(case, x, y, size)
    wrong = np.maximum(wrong - forgiven, 0)
    if (wrong > 2 * TOL * size).any():
        return "false solved: the residual is above tol"
    radius, slack = allowances(case, x)
    stable = (wrong <= 2 * STABLE * size).all() and (wrong <= slack).all()
    if stable or any(has_solution_near(case, x, radius, moved) for moved in (0, forgiven)):
        return None
    return "false solved: x is neither backward stable nor near a solution"


def fault_of_infeasible(case):
    rows, columns, n = exact(case.rows), exact(case.columns), len(case.q)
    natural = abs(case.M / case.columns / case.rows[:, None]).max() or 1.0
    origin = exact(np.clip(np.zeros(n), case.lower, case.upper))
    load = product(abs(case.M), abs(origin)) + abs(exact(case.q))
    radius = FAR * (load / rows).max() / Fraction(natural) / (n * UNITS * columns)
    if case.solution is not None:
        refuted = (abs(case.solution) <= radius).all()
    else:
        signs = case.upper == np.inf, case.lower == -np.inf
        refuted = n <= SMALL and _box_has(case, *_within(case, origin, radius), *signs, 0)
    return "false infeasible: a point of modest size is feasible" if refuted else None


def fault_of_certificate(case, u):
    """To within rounding, u'y must be negative all over the box, where no solution lets it be."""
    if u is None or not np.isfinite(u).all():
        return "false certificate: there is none"
    if ((u > 0) & (case.upper < np.inf) | (u < 0) & (case.lower > -np.inf)).any():
        return "false certificate: u has a wrong sign"
    u = exact(u)
    slopes, sizes = product(case.M.T, u), product(abs(case.M.T), abs(u))
    # Rounding u moved each slope a little. Far bounds can make that carry the proof, or spoil it.
    highest = [
        min(_highest(slope, low, high) for slope in (s - e, s + e, max(s - e, min(0, s + e))))
        for s, e, low, high in zip(slopes, SLIP * sizes, case.lower, case.upper)
    ]
    if np.inf in highest:
        return "false certificate: u'M has a wrong sign"
    loads = u * exact(case.q)
    negative = sum(highest) + loads.sum() < FEW_ROUNDINGS * abs(loads).sum()
    return None if negative else "false certificate: u'y can be 0"


def _highest(slope, low, high):
    """Return the most that slope * x can be."""
    end = high if slope > 0 else low if slope < 0 else 0.0
    return np.inf if np.isinf(end) else slope * Fraction(end)


def fault_of_error(case, x, error):
    if error == np.inf or (len(x) > SMALL and case.solution is None and error >= 1):
        return None
    if not (error >= 0 and case.isolated):
        return f"false error: it is {error}"
    radius = np.full(len(x), Fraction(error) * Fraction(abs(x).max()))
    return None if has_solution_near(case, exact(x), radius) else "false error: it is no bound"


def fault_of_message(case, message):
    claims = {"not a P-matrix": case.p_matrix, "monotone": case.monotone}
    false = [words for words, so in claims.items() if so and words in message and "not" in message]
    return f"false message: {false[0]}" if false else None


def fault_of(case, result, due=False):
    """Return what is false in a result, or that a verdict which was due is missing."""
    if result.success and case.infeasible and due:
        return "false solved: there is a certificate, with a margin far above rounding"
    if result.success != (result.status == "solved"):
        return "false success"
    if result.success:
        return fault_of_solved(case, result.x) or fault_of_error(case, result.x, result.error)
    if result.status == "infeasible":
        return fault_of_infeasible(case) or fault_of_certificate(case, result.certificate)
    if due:
        return f"lost verdict: {result.status}"
    if result.status == "nearly_infeasible":
        return fault_of_certificate(case, result.certificate)
    return fault_of_message(case, result.message)
