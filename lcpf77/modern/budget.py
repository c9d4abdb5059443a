"""What a whole solve may spend, and who is told of it: the callback and the log."""

import sys
from collections.abc import Callable
from typing import NamedTuple

from ..core.arrays import INT_MAX
from ..core.options import Options
from ..native.clock import keep_time, seconds_left

_EVERY = 100
"""The log shows so many steps of an engine, and then one in so many."""


class Progress(NamedTuple):
    """What a callback is told."""

    method: str
    iterations: int
    residual: float


Callback = Callable[[Progress], object] | None


class CallbackRaised(BaseException):
    """Carries a callback's exception out, past whatever would take it for one of the solver's."""

    def __init__(self, error: BaseException) -> None:
        self.error = error


class Budget:
    def __init__(self, options: Options, callback: Callback) -> None:
        self.options = options
        self.callback = callback
        self.iterations = 0
        self.residual = 1.0
        self.depth = 0
        """How many presolves stand between the problem in hand and the caller's."""

    @property
    def left(self) -> int:
        limit = self.options.max_iter
        return (INT_MAX if limit is None else limit) - self.iterations

    @property
    def is_spent(self) -> bool:
        return self.left <= 0 or seconds_left() < 0

    def spend(self, method: str, iterations: int, residual: float | None, count: int) -> None:
        """Count the iterations of an engine's step number `count`, and look at the clock."""
        self.iterations += iterations
        self.tell(method, residual)
        if self.options.verbose and iterations and (count <= _EVERY or count % _EVERY == 0):
            shown = "" if residual is None else f", residual about {residual:.1e}"
            self.log(f"  iteration {self.iterations}{shown}")
        keep_time()

    def tell(self, method: str, residual: float | None) -> None:
        if residual is not None:
            self.residual = residual
        if self.callback is None:
            return
        try:
            self.callback(Progress(method, self.iterations, self.residual))
        except Exception as error:
            raise CallbackRaised(error) from None

    def log(self, line: str) -> None:
        if self.options.verbose:
            print("    " * self.depth + line, file=sys.stderr, flush=True)
