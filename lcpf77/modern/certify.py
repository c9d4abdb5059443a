"""The search for a proof of infeasibility, the cheapest way first."""

from ..core.extras import optional
from ..linear.structure import PASS
from ..native import interruptible, kernels
from .attempt import Attempt
from .engines import pivoting, program


def by_bounds(attempt: Attempt) -> None:
    """Let each row narrow the ranges of its variables, until one row cannot be met."""
    if attempt.going and not attempt.refuted:
        rows = attempt.structure.compressed
        data = *rows, attempt.q, attempt.lower, attempt.upper, attempt.options.atol
        u, found = interruptible(10 * PASS * len(rows.values), kernels.narrow, *data)
        if found:
            attempt.method, running = "search", attempt.method
            attempt.refute(u)
            attempt.method = running


def certify(attempt: Attempt) -> None:
    """Test feasibility in full, once: on a tableau if M is dense or small, and else by HiGHS."""
    if attempt.tested:
        return
    by_bounds(attempt)
    if attempt.going and not attempt.refuted:
        attempt.tested, attempt.method = True, "search"
        if attempt.small or attempt.structure.is_dense:
            pivoting.refute(attempt)
        elif optional("scipy.optimize"):
            program.test_feasibility(attempt)
