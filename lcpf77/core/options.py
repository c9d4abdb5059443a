"""The options of a solve, once they have been validated. `lcpf77.solve` describes them."""

from typing import NamedTuple


class Options(NamedTuple):
    method: str
    backend: str
    theta: str
    tol: float
    max_iter: int | None
    omega: float | None
    atol: float
    time_limit: float
    verbose: bool
    trace: bool = False
