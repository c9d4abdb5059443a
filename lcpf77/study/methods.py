"""One run of one method on one problem, and the rule by which it counts as a failure."""

from collections.abc import Callable, Mapping
from time import perf_counter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..api.dispatch import solve
from ..core.arrays import Array, vector
from ..core.problem import Problem
from ..core.result import Result, Status
from ..legacy import run as legacy
from ..legacy.driver import execute
from ..legacy.outcome import ROUNDING
from ..legacy.run import MODULUS_METHODS, Settings, default_limit
from .names import own_name
from .vax_time import Work, counted


class Outcome(NamedTuple):
    failed: bool
    stopped: bool
    """It gave no answer."""
    cause: str
    """Of a failure: the status with which it stopped, WRONG, or RAISED and the error."""
    seconds: float
    """On this machine."""
    cycles: int = 0
    sweeps: int = 0
    operations: float = 0
    work: Work = Work(0, 0, 0, 0)


_OUTCOME = np.dtype(
    [
        ("failed", "?"),
        ("stopped", "?"),
        ("cause", "O"),
        ("seconds", "f4"),
        ("cycles", "u4"),
        ("sweeps", "u4"),
        ("operations", "f4"),
        ("work", "f4", len(Work._fields)),
    ]
)

Outcomes = NDArray[Any]
"""The fields of Outcome, with a row for each problem and a column for each method."""

WRONG = "wrong answer"
RAISED = "error: "


class OwnMethod(NamedTuple):
    """A method of the user's."""

    name: str
    solve: Callable[[Array, Array], Any]


Method = Settings | OwnMethod

AUTO = Settings("auto", 0)
"""The default solver."""

_WITH_A_STOP = {"prime": "prime-stable", "unstopped": "exact"}
"""For each theta that goes on at an unstable matrix, the one that differs only by stopping."""

_REPEATS = 2
"""A short run is repeated so often, and its least time is kept. One that gave up is not, since no
mean includes it."""

_SHORT = {"fortran": 0.05, "numpy": 1e-3, "vax": 1e-3}
"""A run of fewer seconds than this is short."""

_UNMET = 1e-6
"""An answer that misses y = Mx + q by this fraction is wrong. Rounding misses by far less."""

_ANSWERED = (Status.SOLVED, Status.INACCURATE)
"""The statuses of a result that offers an answer. An error that is only rounding is no failure."""


def published_settings(method: str, **changes: Any) -> Settings:
    return Settings(method, default_limit(method))._replace(**changes)


def own_methods(methods: Any) -> list[OwnMethod]:
    if methods is None:
        return []
    if not isinstance(methods, Mapping):
        raise TypeError(f"methods must be a dict from names to functions g(M, q), not {methods!r}")
    found = []
    for name, function in methods.items():
        name = own_name("method", name, [*legacy.METHODS, AUTO.method])
        if not callable(function):
            raise TypeError(f"method {name!r} must be a function g(M, q), not {function!r}")
        found.append(OwnMethod(name, function))
    return found


def trial(methods: tuple[Method, ...], backend: str, timed: bool, problem: Problem) -> Outcomes:
    """Run each method on the problem."""
    row = []
    done: dict[Settings, Outcome] = {}
    for method in methods:
        if isinstance(method, OwnMethod):
            outcome = _own(problem, method)
        elif method == AUTO:
            outcome = _default(problem)
        else:
            outcome = _known(method, done) or _published(problem, method, backend, timed)
            done[method] = outcome
        row.append(tuple(outcome))
    return np.array(row, _OUTCOME)


def _known(settings: Settings, done: dict[Settings, Outcome]) -> Outcome | None:
    """A run that met no unstable matrix is the same whether or not it would have stopped at one."""
    if settings.theta in _WITH_A_STOP:
        twin = done.get(settings._replace(theta=_WITH_A_STOP[settings.theta]))
        if twin and twin.cause != Status.NOT_CONTRACTING:
            return twin
    return None


def _published(problem: Problem, settings: Settings, backend: str, timed: bool) -> Outcome:
    run = execute(problem, settings, backend)
    times = [run.seconds]
    if timed and not run.stop and run.seconds < _SHORT[backend]:
        times += [execute(problem, settings, backend).seconds for _ in range(_REPEATS)]
    cause = ""
    if run.stop:
        cause = str(run.stop)
    elif _is_wrong(problem, run.x, run.y):
        cause = WRONG
    work = counted(problem.M, settings.method, run)
    cycles = len(run.history) if settings.method in MODULUS_METHODS else min(run.iterations, 1)
    operations = run.operations or work.operations
    return Outcome(
        bool(cause), bool(run.stop), cause, min(times), cycles, run.iterations, operations, work
    )


def _default(problem: Problem) -> Outcome:
    times: list[float] = []
    for _ in range(1 + _REPEATS):
        start = perf_counter()
        result = solve(problem.M, problem.q)
        times.append(perf_counter() - start)
        if not result.success or times[0] >= _SHORT["fortran"]:
            break
    failed = result.status not in _ANSWERED
    cause = str(result.status) if failed else ""
    return Outcome(failed, failed, cause, min(times), result.cycles, result.iterations)


def _own(problem: Problem, method: OwnMethod) -> Outcome:
    """It is called once, and on copies, since it may be slow and may write to its arguments."""
    M = problem.M.copy()
    q = problem.q.copy()
    start = perf_counter()
    try:
        answer = method.solve(M, q)
        seconds = perf_counter() - start
        if isinstance(answer, Result):
            if answer.status not in _ANSWERED:
                return Outcome(True, True, str(answer.status), seconds)
            answer = answer.x
        if answer is None:
            raise TypeError("it returned None, and not x or a Result")
        x = vector("x", answer, len(problem.q))
    except Exception as error:
        return Outcome(True, True, RAISED + in_words(error), perf_counter() - start)
    with np.errstate(all="ignore"):
        wrong = _is_wrong(problem, x, _complement(problem, x))
    return Outcome(wrong, False, WRONG if wrong else "", seconds)


def _complement(problem: Problem, x: Array) -> Array:
    """Return Mx + q, less min(x, Mx + q). The 1984 methods return such a y with their x.

    It misses y = Mx + q by just as much as x and Mx + q miss complementarity.
    """
    return np.maximum((problem.M * x).sum(axis=1) + problem.q - x, 0)


def _is_wrong(problem: Problem, x: Array, y: Array) -> bool:
    """Judge in plain arithmetic, so that the count is the same on every machine."""
    both = np.concatenate([x, y])
    terms = problem.M * x
    size = np.abs(both).max()
    missed = np.abs(terms.sum(axis=1) + problem.q - y).max()
    allowed = _UNMET * (size + np.abs(terms).max())
    return not (both.min() >= -ROUNDING * size and missed <= allowed < np.inf)


def in_words(error: Exception) -> str:
    """Return an error's type and message, as one line that is safe to print."""
    words = " ".join(f"{type(error).__name__}: {error}".split()).removesuffix(":")
    return "".join(letter if letter.isprintable() else "?" for letter in words)
