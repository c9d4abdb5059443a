"""Newton's steps on the few variables that have a bound, once the others are eliminated.

In a contact problem only the nodes of one surface are bounded. One sparse factorisation leaves a
small dense problem on them, whose steps cost next to nothing. The factors do not depend on q or on
the values of the bounds, so a `Solver` keeps them from one load step to the next.

Reference: Guyan (1965).
"""

import numpy as np

from ...linear.condensed import Condensed
from .candidates import Candidates, Point, Task
from .newton import newton

_FEW_BOUNDS = 0.25
"""With a larger fraction of bounded variables, too little is eliminated to pay."""

_DENSE_ROOM = 4
"""The dense problem may have this many times the elements of M."""

_AFFORDABLE = 1000
"""Factors that cost this many sweeps are no dearer than a few good multigrid solves."""

_PRICED = 100_000
"""Past this order they seldom are that cheap, and finding out takes long."""


def has_few_bounds(task: Task) -> bool:
    structure = task.structure
    if structure.is_dense:
        return False
    bounded = task.bounded
    count = np.count_nonzero(bounded)
    if not 0 < count <= _FEW_BOUNDS * structure.n or count**2 > _DENSE_ROOM * structure.M.nnz:
        return False
    return bool(structure.diagonal[~bounded].min() > 0)


def is_affordable(task: Task) -> bool:
    structure = task.structure
    if structure.n > _PRICED or not has_few_bounds(task):
        return False
    operations = structure.elimination.ending_in(task.bounded).operations
    return structure.factor_cost(operations) <= _AFFORDABLE


def condensation(task: Task) -> Candidates:
    factors = _factors(task)
    if not factors:
        return "M is singular on the variables that have no bound"
    listed = factors.listed
    load, rest = factors.condense(-task.q)
    start = None if task.x0 is None else task.x0[listed]
    small = task._replace(
        cache=factors.cache,
        q=-load,
        lower=task.lower[listed],
        upper=task.upper[listed],
        x0=start,
        start=start,
    )
    for candidate in newton(small):
        if isinstance(candidate, Point):
            yield Point(factors.expand(candidate.x, rest), provisional=True)
            break
        yield candidate
    return "the solution of the condensed problem fails the test"


def _factors(task: Task) -> Condensed:
    bounded = task.bounded
    kept = task.cache.kept
    if Condensed in kept and not np.array_equal(kept[Condensed].listed, np.flatnonzero(bounded)):
        del kept[Condensed]
    return task.cache.keep(lambda structure: Condensed(structure, bounded), Condensed)
