"""Hard problems whose truth is exact, and disguises that keep it so."""

import math
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

import numpy as np

exact = np.frompyfunc(Fraction, 1, 1)
SMALL = 9
"""Up to this order the judge works out the truth itself. A larger case must bring it."""


@dataclass(eq=False)
class Case:
    M: np.ndarray
    q: np.ndarray
    lower: np.ndarray = 0.0
    upper: np.ndarray = np.inf
    solution: np.ndarray | None = None
    """The only one, in fractions right to 200 digits. A large case without it has none."""
    due: bool = False
    """Whether the default solver owes a verdict."""
    monotone: bool = False
    p_matrix: bool = False
    infeasible: bool = False
    """True if the default solver must not call even a backward stable point a solution."""
    isolated: bool = True
    """False if no solution is."""
    rows: np.ndarray = 1.0
    columns: np.ndarray = 1.0
    """The disguise: M was rows * natural M * columns."""

    def __post_init__(self):
        stored = np.array(self.M, float), np.array(self.q, float)
        assert (stored[0] == self.M).all() and (stored[1] == self.q).all()
        self.M, self.q = stored
        for name in ("lower", "upper", "rows", "columns"):
            setattr(self, name, np.full(len(self.q), getattr(self, name), float))

    @property
    def bounds(self):
        plain = not self.lower.any() and (self.upper == np.inf).all()
        return {} if plain else {"lower": self.lower, "upper": self.upper}


def _order(rng):
    return int(rng.integers(2, SMALL - 1))


def _power_of_ten(rng, low, high):
    """NumPy's `power` and `uniform` give other bits on some processors. These do not."""
    return float(10 ** Decimal(low + (high - low) * rng.random()))


def _planted(M, rng):
    z = rng.integers(-9, 10, len(M))
    return np.maximum(-z, 0) - M @ np.maximum(z, 0), np.maximum(z, 0)


def _with_null_vector(rng):
    """Return a semidefinite M, and u >= 0 with Mu = M'u = 0 and u[0] = 1."""
    n = _order(rng)
    u = np.r_[1, rng.integers(rng.integers(2), 4, n - 1)]
    A = rng.integers(-3, 4, (n, rng.integers(1, n + 1)))
    A[0] = -u[1:] @ A[1:]
    K = np.triu(rng.integers(-1, 2, 2 * A.shape[1:]), 1) * rng.integers(2)
    return A @ (np.eye(len(K), dtype=int) + K - K.T) @ A.T, u


def _load(u, total, rng, decades):
    q = rng.integers(-9, 10, len(u)) * 10 ** int(rng.integers(decades + 1))
    q[0] = total - u[1:] @ q[1:]
    return q


def unbalanced(rng):
    """u'y is -1 for every x, however large the load."""
    M, u = _with_null_vector(rng)
    return Case(M, _load(u, -1, rng, 12), due=True, monotone=True)


def balanced(rng):
    """A ray of solutions, or a near miss of one."""
    M, u = _with_null_vector(rng)
    x, y = rng.integers(0, 4, (2, len(u))) * [[10 ** int(rng.integers(10))], [1]]
    return Case(M, y * (x == 0) - M @ x, due=True, monotone=True)


def nearly_singular(rng):
    M, u = _with_null_vector(rng)
    k = 10 ** int(rng.integers(15 - math.log10(abs(M).max() + 1)))
    M, q = k * M + np.eye(len(u), dtype=int), _load(u, -1, rng, 4)
    return Case(M, q, due=abs(M).max() < 1e10, monotone=True, p_matrix=True)


def unimodular(rng):
    """Definite with determinant 1, and a condition from 1 to 10^30."""
    n, size = _order(rng), _power_of_ten(rng, 0, 7)
    U = np.eye(n, dtype=int)
    while abs(U).max() < size:
        i, j = rng.choice(n, 2, replace=False)
        U[i] += rng.choice([-1, 1]) * U[j]
    M = U.T @ U
    q = rng.integers(-9, 4, n) if rng.random() < 0.6 or size > 1e6 else _planted(M, rng)[0]
    return Case(M, q, due=size < 100, monotone=True, p_matrix=True)


def determinant_one(rng):
    k = int(_power_of_ten(rng, 0.5, 15))
    return Case([[k, 1 - k], [-k - 1, k]], -rng.integers(1, 4, 2), due=k < 10**5, p_matrix=True)


def triangular(rng):
    n, size = rng.choice([4, 12, 40, 100, 170]), rng.choice([1, 10, 1000])
    M = np.diag(rng.choice([1, 1, 2, 3], n)) + np.triu(rng.integers(-size, size + 1, (n, n)), 1)
    q, x = _planted(M, rng)
    return Case(M, q, solution=exact(x.astype(object)), due=True, p_matrix=True)


def _laplacian(weights):
    return np.diag(weights.sum(axis=1)) - weights


def stiff_tridiagonal(rng):
    """Optimal stopping with a rising income, so that one exact sweep finds the solution."""
    n, stiffness = rng.choice([3, 8, 40, 160]), 10 ** int(rng.integers(15))
    up, down = stiffness * rng.integers(1, 4, 2)
    M = _laplacian(up * np.eye(n, k=1, dtype=int) + down * np.eye(n, k=-1, dtype=int))
    M, q = M + np.eye(n, dtype=int), -np.sort(rng.integers(1, 200, n))
    lower = int(rng.integers(0, 150))
    pivots, right = exact(np.diag(M).astype(object)), exact(-(q + lower).astype(object))
    for i in range(n - 2, -1, -1):
        pivots[i] -= int(up) * int(down) / pivots[i + 1]
        right[i] += int(up) * right[i + 1] / pivots[i + 1]
    x = [0]
    for i in range(n):
        x.append(max(0, (right[i] + int(down) * x[-1]) / pivots[i]))
    solution = exact(np.array(x[1:], object)) + lower
    if rng.random() < 0.5:
        q, solution, lower = q + lower, solution - lower, 0
    return Case(M, q, lower, solution=solution, due=stiffness < 1e13, p_matrix=True)


def beam(rng):
    n = int(rng.choice([5, 30, 200, 600]))
    second = 2 * np.eye(n) - np.eye(n, k=1) - np.eye(n, k=-1)
    w = np.array([i * (n + 1 - i) for i in range(1, n + 1)], object)
    x = exact(w * ((n + 1) ** 2 + w + 1)) / 24
    return Case(second @ second, -np.ones(n), solution=x, due=True, monotone=True, p_matrix=True)


def floating_network(rng):
    """A connected graph's Laplacian, with more load than support."""
    n = rng.choice([12, 60, 160, 330])
    links = np.eye(n, k=1, dtype=int) + np.triu(rng.random((n, n)) < rng.choice([0, 2 / n]), 1)
    weights = links * rng.integers(1, 1 + 10 ** int(rng.integers(4)), (n, n))
    q = _load(np.ones(n, int), -1, rng, 6)
    return Case(_laplacian(weights + weights.T), q, due=True, monotone=True)


def program(rng):
    """The conditions of a linear or quadratic program: solvable, infeasible or unbounded."""
    n, m = rng.integers(1, 5, 2)
    A, B = rng.integers(-3, 4, (m, n)), rng.integers(-2, 3, (n, rng.integers(n + 1)))
    M = np.block([[B @ B.T, -A.T], [A, np.zeros((m, m), int)]])
    q = rng.integers(-5, 6, n + m) if rng.random() < 0.5 else _planted(M, rng)[0]
    return Case(M, q, np.where(rng.random(n + m) < 0.3, -np.inf, 0), due=True, monotone=True)


def indefinite(rng):
    n = _order(rng)
    M = rng.integers(-3, 4, (n, n)) * (rng.random((n, n)) < rng.choice([0.4, 1]))
    return Case(M, rng.integers(-3, 4, n) if rng.random() < 0.5 else _planted(M, rng)[0])


def coupled(rng):
    """A hard block, and one easy variable that feeds it or is fed by it, in units of its own."""
    hard = rng.choice([unbalanced, nearly_singular, unimodular, determinant_one])(rng)
    n, units = len(hard.q), np.ones((2, len(hard.q) + 1))
    M, q = np.pad(hard.M, (0, 1)), np.append(hard.q, -rng.integers(1, 4))
    M[n, n] = 1
    (M if rng.random() < 0.5 else M.T)[n, rng.integers(n)] = rng.choice([-1, 1])
    units[:, n] = np.ldexp(1.0, rng.integers(-60, 61, 2))
    return _in_units(Case(M, q, p_matrix=hard.p_matrix), *units)


def far_bounds(rng):
    """Bounds that make |M||x| huge before the search begins."""
    case = rng.choice([unbalanced, balanced, nearly_singular])(rng)
    far = rng.choice([-1, 1]) * float(10 ** int(rng.integers(3, 31)))
    lower = far * (rng.random(len(case.q)) < rng.choice([0.5, 1]))
    return replace(case, lower=lower, due=case.due and abs(far) < 1e7)


def finite_box(rng):
    """A finite box always holds a solution."""
    case = rng.choice([unbalanced, program, indefinite])(rng)
    ends = rng.choice([[1, 1], [1e30, 1e30], [0, 1e30], [1e9, 1e15]], rng.choice([1, len(case.q)]))
    return replace(case, lower=0 - ends[:, 0], upper=ends[:, 1], due=True)


def _membrane(side):
    line = (
        3 * np.eye(side, dtype=int) - np.eye(side, k=1, dtype=int) - np.eye(side, k=-1, dtype=int)
    )
    return np.kron(line, np.eye(side, dtype=int)) + np.kron(np.eye(side, dtype=int), line)


def penalty(rng):
    """A membrane in which a stiff penalty holds the sums, or the differences, of some pairs."""
    M = _membrane(rng.choice([2, 3, 7, 18]))
    pairs = rng.permutation(len(M))[: 2 * min(5, len(M) // 2)].reshape(-1, 2)
    ties = np.zeros((len(pairs), len(M)), int)
    ties[np.arange(len(pairs))[:, None], pairs] = 1, rng.choice([-1, 1])
    M = M + 10 ** int(rng.integers(6, 13)) * ties.T @ ties
    q, x = _planted(M, rng)
    return Case(M, q, solution=exact(x.astype(object)), due=True, monotone=True, p_matrix=True)


def far_datum(rng):
    """Heights are measured from a distant datum, which is the lower bound or far above it."""
    M, height = _membrane(rng.choice([2, 3, 7, 18])), 10 ** int(rng.integers(6, 14))
    q, x = _planted(M, rng)
    q, lower = q - M.sum(axis=1) * height, np.where((x == 0) | (rng.random() < 0.5), height, 0)
    x = exact((x + height).astype(object))
    return Case(M, q, lower, solution=x, due=True, monotone=True, p_matrix=True)


def schedule(rng):
    """Jobs in a row start after a time in seconds or milliseconds, and must end one too early."""
    jobs, release = rng.choice([1, 3, 25, 160]), 17 * 10 ** int(rng.choice([5, 8, 11]))
    lengths = rng.integers(60, 3600, jobs)
    A = np.eye(jobs + 1, jobs, dtype=int) - np.eye(jobs + 1, jobs, -1, dtype=int)
    b = np.r_[release, lengths[:-1], lengths[-1] - (release + lengths.sum() - 1)]
    M = np.block([[rng.integers(2) * np.eye(jobs, dtype=int), -A.T], [A, 0 * A @ A.T]])
    return Case(M, np.r_[np.ones(jobs, int), -b], due=True, monotone=True, infeasible=True)


def overloaded(rng):
    """A floating path or grid carries a huge load from end to end, and one unit has no support."""
    side, across = [(2, 1), (3, 3), (50, 1), (10, 10), (330, 1), (19, 19)][rng.integers(6)]
    along, beside = (np.eye(k, k=1, dtype=int) for k in (side, across))
    links = np.kron(along, np.eye(across, dtype=int)) + np.kron(np.eye(side, dtype=int), beside)
    q, load = np.zeros(len(links), int), 10 ** int(rng.integers(7, 13))
    q[[0, -1]] = load, -load - 1
    return Case(
        _laplacian(links + links.T),
        q,
        rng.choice([0, -np.inf]),
        due=True,
        monotone=True,
        infeasible=True,
    )


def loaded_by_a_bound(rng):
    """q is 0, and a fixed variable supplies the load of a stiff P-matrix."""
    case = rng.choice([unimodular, determinant_one, nearly_singular])(rng)
    n = len(case.q)
    M = np.block([[case.M, case.q[:, None]], [case.q * rng.integers(2), abs(case.M).max()]])
    return Case(M, np.zeros(n + 1), np.eye(n + 1)[n], np.r_[np.full(n, np.inf), 1], due=case.due)


def unloaded(rng):
    """q is 0, or positive where the null vector is 0. So x = 0 is one of a ray of solutions."""
    M, u = _with_null_vector(rng)
    return Case(M, (u == 0) * rng.integers(2), due=True, monotone=True, isolated=False)


def decaying(rng):
    """One implicit step from a point source, with or without drift. x falls by up to 200 digits."""
    side = rng.choice([3, 7, 19])
    down, up = rng.integers(0, 4, 2) + [1, 0]
    line = _laplacian(down * np.eye(side, k=-1, dtype=int) + up * np.eye(side, k=1, dtype=int))
    eye = np.eye(side, dtype=int)
    M = np.kron(line, eye) + np.kron(eye, line.T)
    M += (10 ** int(rng.integers(1, 7)) + 8) * np.eye(len(M), dtype=int)
    q = np.zeros(len(M), int)
    q[rng.integers(len(q))] = -1
    x = exact(np.zeros(len(q)))
    inverse = np.linalg.inv(M)
    rows, columns = np.nonzero(M)
    for _ in range(18):  # each round of refinement gains 14 digits
        y = exact(q.astype(object))
        np.add.at(y, rows, M[rows, columns].astype(object) * x[columns])
        x -= exact(inverse @ y.astype(float))
    return Case(M, q, solution=x, due=True, p_matrix=True)


def idle_load(rng):
    """Some variables are pressed on their bounds by loads up to 10^30 times those of the rest."""
    M = _membrane(rng.choice([2, 3, 7, 18]))
    q, x = _planted(M, rng)
    q = np.where((x == 0) & (rng.random(len(x)) < 0.3), float(10 ** int(rng.integers(15, 31))), q)
    return Case(M, q, solution=exact(x.astype(object)), due=True, monotone=True, p_matrix=True)


def unheld_springs(rng):
    """Only the rounding of its diagonal can make M regular."""
    n = _order(rng)
    weights = np.triu(0.1 + rng.random((n, n)), 1)
    weights += weights.T
    M = np.diag([math.fsum(row) for row in weights]) - weights
    return Case(M, -0.5 - rng.random(n), rng.choice([0, -np.inf]))


FAMILIES = (
    unbalanced, balanced, nearly_singular, unimodular, determinant_one, triangular,
    stiff_tridiagonal, beam, floating_network, program, indefinite, coupled, far_bounds,
    finite_box, penalty, far_datum, schedule, overloaded, loaded_by_a_bound, unloaded,
    decaying, idle_load, unheld_springs,
)  # fmt: skip


def _in_units(case, rows, columns, **changes):
    """Multiply by powers of two, or by -1 on both sides, unless that would round some number."""
    with np.errstate(all="ignore"):
        M, q = rows[:, None] * case.M * columns, rows * case.q
        ends = np.array([case.lower, case.upper]) / columns + 0.0
        kept = (M / columns / rows[:, None] == case.M).all() and (q / rows == case.q).all()
        units = np.array([case.rows * abs(rows), case.columns * abs(columns)])
        kept = kept and units.all() and np.isfinite(units).all()
        if not (kept and (ends * columns == [case.lower, case.upper]).all()):
            return case
    return replace(
        case, M=M, q=q, lower=ends.min(axis=0), upper=ends.max(axis=0), rows=units[0],
        solution=None if case.solution is None else case.solution / exact(columns),
        columns=units[1], **changes,
    )  # fmt: skip


def plain(case, rng):
    return case


def shuffled(case, rng):
    order, signs = rng.permutation(len(case.q)), rng.choice([1.0, -1.0], len(case.q))
    solution = None if case.solution is None else case.solution[order]
    moved = {
        name: getattr(case, name)[order] for name in ("q", "lower", "upper", "rows", "columns")
    }
    case = replace(case, M=case.M[np.ix_(order, order)], solution=solution, **moved)
    return _in_units(case, signs, signs) if rng.random() < 0.5 else case


def rescaled(case, rng):
    span = rng.choice([20, 20, 100])
    rows, columns = np.ldexp(1.0, rng.integers(-span, span + 1, (2, len(case.q))))
    return _in_units(case, rows, columns, due=case.due and span == 20, monotone=False)


def extreme(case, rng):
    """M, q or x is subnormal, or near overflow."""
    pairs = [(-1070, 0), (-1050, 1000), (-1070, 1000), (0, -1060), (950, 0), (0, 950), (950, -950)]
    rows, columns = np.ldexp(1.0, np.outer(rng.choice(pairs), np.ones(len(case.q), int)))
    return _in_units(case, rows, columns, due=False)


def decimal(case, rng):
    """Units that round every number, so that what was singular is so only nearly."""
    if len(case.q) > SMALL:
        return case
    rows, columns = ([_power_of_ten(rng, -3, 3) for _ in case.q] for _ in range(2))
    rows, columns = np.array([rows, columns])
    return Case(
        rows[:, None] * case.M * columns, rows * case.q, case.lower / columns,
        case.upper / columns, rows=case.rows * rows, columns=case.columns * columns,
    )  # fmt: skip


DISGUISES = (plain, shuffled, rescaled, extreme, decimal)


def drawn(family, seed):
    """Each seed has its disguise, in turn."""
    rng = np.random.default_rng([seed, *family.__name__.encode()])
    return DISGUISES[seed % len(DISGUISES)](family(rng), rng)
