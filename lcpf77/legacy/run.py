"""The one interface that the Fortran and the NumPy reference share."""

from typing import NamedTuple

from ..core.arrays import Array
from ..core.result import Cycle, Status
from ..vax import DFloat

MODULUS_METHODS = ("modulus-max", "modulus-test", "block")
METHODS = (*MODULUS_METHODS, "fixed-point", "aitken")
BACKENDS = ("fortran", "numpy", "vax")
THETAS = ("exact", "prime", "prime-stable", "certified")

STEP_TOLERANCE = 1e-12
"""The report's test of convergence for fixed point iteration."""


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
    with a stop at an unstable reduced matrix."""
    norm: Norm | None = None
    """Use Theorem 3 in this norm, in place of theta."""
    factor: float = 1.0
    """Multiply each N by this, and leave T alone."""
    step_tolerance: float = STEP_TOLERANCE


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


def default_limit(method: str) -> int:
    return 10**8 if method in MODULUS_METHODS else 10_000
