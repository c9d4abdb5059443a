"""The one interface that the Fortran and the NumPy reference share."""

from collections.abc import Iterator
from typing import NamedTuple

from ..core.arrays import Array
from ..core.result import Cycle, Status
from ..native.dfloat import Bits
from ..vax import DFloat

MODULUS_METHODS = ("modulus-max", "modulus-test", "block")
METHODS = (*MODULUS_METHODS, "fixed-point", "aitken")
BACKENDS = ("fortran", "numpy", "vax")
THETAS = ("exact", "prime", "prime-stable", "certified")

STEP_TOLERANCE = 1e-12
"""The report's test of convergence for fixed point iteration."""

TRACE_LIMIT = 2**25
"""The most numbers in a trace: 256 MiB, which any machine can spare."""


class Norm(NamedTuple):
    """The norm ||diag(gamma) x||_p of Lemma 3, and the size of D in it."""

    gamma: Array
    p: float
    size: float


class Settings(NamedTuple):
    method: str
    max_iter: int
    theta: str = "exact"
    """Or "prime", the deliberately wrong theta of section 6; or "prime-stable", which is that
    with a stop at an unstable reduced matrix. Only the study uses "unstopped", which is "exact"
    but takes |N| sweeps where theta is above 1."""
    norm: Norm | None = None
    """Use Theorem 3 in this norm, in place of theta."""
    factor: float = 1.0
    """Multiply each N by this, and leave T alone."""
    step_tolerance: float = STEP_TOLERANCE
    kept: int = 0
    """The most rows in the trace; 0 for none. A longer run keeps its latest z in the last row."""
    trace_is_limit: bool = False
    """Whether `max_iter` has been lowered to keep the trace within TRACE_LIMIT."""


class Run(NamedTuple):
    """What a method returned, before anything is checked."""

    stop: Status | None
    """Why it gave up, or None if it ran to its end."""
    x: Array
    y: Array
    iterations: int
    seconds: float
    history: tuple[Cycle, ...] = ()
    theta: float = 0.0
    """Of the cycle that could not start."""
    x_vax: tuple[DFloat, ...] | None = None
    operations: int = 0
    """Floating-point operations, which only the VAX backend counts."""
    trace: Array | None = None
    """z after each sweep that was kept, with NaN at an index that has been removed."""
    trace_bits: Bits | None = None
    """The trace of the VAX's fixed point iteration before it is rounded, which blurs its steps."""


def default_limit(method: str) -> int:
    return 10**8 if method in MODULUS_METHODS else 10_000


def remaining(n: int, history: tuple[Cycle, ...]) -> Iterator[list[int]]:
    """Yield the indices of each cycle's reduced problem, in the order in which it tests them."""
    indices = list(range(n))
    for cycle in history:
        yield indices.copy()
        for index in cycle.chosen:  # the last index takes the place of the one that is removed
            indices[indices.index(index)] = indices[-1]
            indices.pop()
