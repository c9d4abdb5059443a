"""The floor under each row: a violation that is too small to matter, whatever the row's own size.

Where x decays towards 0, a row can be 1e-19 times the load that drives the problem. One rounding of
that load would swamp it, so it cannot be judged on its own scale. With r the factors that
equilibrate the rows,

    floor[i] = ROUNDING * max(r[k] * load[k]) / r[i],

where k runs over the rows of i's connected group whose y is 0. A row whose y is not 0 passes its
load to a bound, and so a huge idle q hides nothing. The row with the largest load gains nothing
from the floor, since the rounding of its own y is larger.

Reference: Arioli, Demmel and Duff (1989), who treat the tiny rows of a sparse system so.
"""

import numpy as np

from ..core.arrays import Array, Mask
from ..core.problem import Problem
from ..linear.structure import Structure
from ..native import kernels


def acting_loads(problem: Problem, structure: Structure, x: Array, tight: Mask) -> Array:
    """Return the largest load that acts on each row, in that row's own units."""
    loads = np.abs(problem.q)
    held = np.where((x == problem.lower) | (x == problem.upper), x, 0.0)
    if held.any():  # the variables on their bounds push on the others, as q does
        right_side, _ = kernels.eval(*structure.rows, problem.q, held)
        loads = np.maximum(loads, np.abs(right_side))

    labels, rows = structure.groups
    equilibrated = np.where(tight, rows * loads, 0.0)
    if labels is None:
        largest = equilibrated.max()
    else:
        by_group = np.zeros(labels.max() + 1)
        np.maximum.at(by_group, labels, equilibrated)
        largest = by_group[labels]
    acting = largest / rows
    return np.where(np.isfinite(acting), acting, 0.0)
