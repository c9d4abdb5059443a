"""An estimate of the VAX-11/780's seconds: a run's operations, counted and priced by kind."""

from typing import NamedTuple

import numpy as np

from ..core.arrays import Array
from ..legacy.run import MODULUS_METHODS, Run


class Work(NamedTuple):
    """A figure for each kind of operation."""

    multiply_add: float
    """In a sweep: one element of D."""
    row: float
    """In a sweep: all else that one element of z needs, such as its loop, its copy and its test."""
    library: float
    """An addition or a multiplication in LINPACK or EISPACK."""
    division: float

    @property
    def operations(self) -> float:
        return 2 * self.multiply_add + self.library + self.division


LINPACK_RATE = 0.14e6
"""The 11/780's operations a second in the LINPACK benchmark."""

PRICES = Work(65e-6, 340e-6, 1 / LINPACK_RATE, 4 / LINPACK_RATE)
"""Seconds. The first two are `fitted` on Table 2. The last two make up a fiftieth of that table's
times, so it cannot tell them: they are LINPACK's rate, with a division taken as four operations."""

_SOLVING = 8 / 3
"""The operations of DGEFA and of a DGESL for each column, over the cube of the order."""

_RG_CUBIC = 10
"""The same for RG."""

_RG_SQUARE = 35
"""A lower term for RG on a dense matrix, which matches the VAX backend's count at small orders."""


def counted(M: Array, method: str, run: Run) -> Work:
    """Count the sweeps exactly, from the run's history, and each cycle's set-up by formula.

    The library passes over the zeros between 2 by 2 blocks. It fills any other matrix.
    """
    n = len(M)
    cyclic = method in MODULUS_METHODS
    dense = np.count_nonzero(M) > 2 * n
    multiply_adds = rows = divisions = 0
    library = 0.0
    cycles = [(cycle.m, cycle.N) for cycle in run.history] if cyclic else [(n, run.iterations)]
    for m, sweeps in cycles:
        width = m if dense else min(m, 2)
        multiply_adds += sweeps * m * m
        rows += sweeps * m
        eigenvalues = 0
        if cyclic:
            eigenvalues = _RG_CUBIC * width + (_RG_SQUARE if dense else 0)
        library += m * width * (_SOLVING * m + eigenvalues)
        divisions += m * (m + 2)
    return Work(multiply_adds, rows, library, divisions)


def seconds(work: Array) -> Array:
    """Price counts whose last axis runs over the kinds."""
    return (work * np.array(PRICES)).sum(axis=-1)


def with_dgesl(work: Array) -> Array:
    """Return the counts if D is never formed, and each sweep solves with I + M by DGESL.

    The product with I - M costs what the product with D did. DGESL adds a multiply and add for
    each element, and a division for each row. What forming D cost is left in: on Method 2 it is
    under a fiftieth of the time.
    """
    multiply_add, row, library, division = work.T
    return np.stack([multiply_add, row, library + 2 * multiply_add, division + row], axis=-1)


def slowness(work: Array, published: Array) -> dict[str, float]:
    """Return the median of published seconds over those that LINPACK's rate alone would give."""
    unfitted = np.array(PRICES._replace(multiply_add=2 / LINPACK_RATE, row=0))

    def factor(counts: Array) -> float:
        return float(np.median(published / (counts * unfitted).sum(axis=-1)))

    return {"d_formed": factor(work), "dgesl_in_each_sweep": factor(with_dgesl(work))}


def fitted(work: Array, published: Array) -> Work:
    """Return PRICES with the sweep's two fitted to these cells, for the least relative error."""
    a, b, library, division = work.T / published
    rest = 1 - PRICES.library * library - PRICES.division * division
    aa = (a * a).sum()
    ab = (a * b).sum()
    bb = (b * b).sum()
    ar = (a * rest).sum()
    br = (b * rest).sum()
    determinant = aa * bb - ab * ab
    return PRICES._replace(
        multiply_add=float((ar * bb - br * ab) / determinant),
        row=float((br * aa - ar * ab) / determinant),
    )
