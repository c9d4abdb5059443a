"""The default solver, from top to bottom: the fast path, presolve, the route and the loop."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ..core.arrays import Array
from ..core.options import Options
from ..core.problem import Problem, require_densifiable
from ..core.result import Result
from ..linear.cache import Cache
from ..linear.dense import LARGEST
from ..native.clock import OutOfTime, limited, seconds_left
from ..verdict.judge import Judge
from ..verdict.normwise import NormwiseJudge
from . import loop, presolve, words
from .best import Best
from .budget import Budget, Callback, CallbackRaised
from .engines.candidates import AT_LIMIT, Point, Task
from .fast import fast_path
from .route import AGAIN, CONJUGATE_GRADIENTS, NAMED, SMALL, Engine, route

METHODS = ("auto", *NAMED)

_REVIEW = 16
"""A `Solver` takes the whole route once in so many solves, in case a cheaper engine will now do."""


def require_size(problem: Problem, method: str) -> None:
    n = len(problem.q)
    if isinstance(problem.M, np.ndarray) and n > LARGEST:
        raise ValueError(f"M is dense and of order {n}; the limit is {LARGEST}")
    if method in ("lemke", "lemke-howson", "search"):
        require_densifiable(problem.M, method)


def solve(
    problem: Problem, options: Options, x0: Array | None, callback: Callback, cache: Cache
) -> Result:
    require_size(problem, options.method)
    try:
        return _solve(problem, x0, cache, Budget(options, callback))
    except CallbackRaised as carrier:
        error = carrier.error
    raise error


def _solve(problem: Problem, x0: Array | None, cache: Cache, budget: Budget) -> Result:
    structure = cache.structure
    options = budget.options
    by_name = options.method != "auto"
    if options.verbose:
        budget.log(words.about_structure(structure))

    last = None
    if structure.n <= SMALL and not (by_name or structure.is_operator):
        tried = fast_path(problem, x0, structure, budget)
        if options.verbose:
            budget.log(words.about_fast_path(tried))
        if tried.success:
            return tried
        last = tried.x

    kind = NormwiseJudge if structure.is_operator else Judge
    judge = kind(problem, options.tol, options.atol, structure, eager=True)
    task = Task(
        cache,
        problem.q,
        problem.lower,
        problem.upper,
        x0,
        target=judge.stable,
        atol=options.atol,
        omega=options.omega,
        alone=by_name,
        exhaustive=by_name and options.max_iter is not None,
    )
    best = Best(judge, options.method)
    with np.errstate(all="ignore"):
        try:
            with limited(options.time_limit):
                _settle(task, best, budget, last)
                _forgive_noise(task, best, budget)
                late = seconds_left() < 0
        except BaseException:
            cache.kept.clear()  # a factorisation may still be running in them
            raise
        result = words.result(_with_point(task, best), budget, late)
    budget.tell(result.method, result.residual)
    return result


def _settle(task: Task, best: Best, budget: Budget, tried: Array | None) -> None:
    """`tried` is where the fast path ended, which may need only a little polish."""
    try:
        if tried is not None:
            best.take_point(Point(tried, provisional=True), task.cache.factors, "newton")
        elif task.lower[0] == task.upper[0] and np.array_equal(task.lower, task.upper):
            best.take_iterate(task.lower, best.point_method)
        if not (best.is_final or budget.is_spent):
            loop.run(task, _engines(task, best, budget), best, budget)
    except OutOfTime:  # while the structure was being found
        budget.log("the time ran out")


def _engines(task: Task, best: Best, budget: Budget) -> Iterator[Engine]:
    """Yield what to run, in order. Each is chosen only when those before it have failed."""
    if task.structure.is_operator:
        budget.log("route: no matrix")
        yield CONJUGATE_GRADIENTS
        return
    started = set()
    for engine in _in_order(task, best, budget):
        if engine.run not in started and engine.applies(task):
            started.add(engine.run)
            yield engine


def _in_order(task: Task, best: Best, budget: Budget) -> Iterator[Engine]:
    cache = task.cache
    cache.solves += 1
    if not task.alone and cache.solves % _REVIEW:
        yield from AGAIN.get(cache.winner, ())
    again = partial(_solve_part, budget)
    distant = presolve.distant_bounds(task)
    if distant:
        reach, unit = distant
        nearer = partial(
            presolve.with_nearer_bounds, solve=again, judge=best.judge, reach=reach, unit=unit
        )
        yield Engine(budget.options.method, nearer, label="presolve", detail="distant bounds")
    if task.alone:
        first, *others = NAMED[budget.options.method]
        yield first._replace(applies=lambda _: True)
        yield from (engine for engine in others if best.reason != AT_LIMIT)
        return
    if presolve.is_reducible(task):
        blocks = partial(presolve.by_blocks, solve=again, tols=best.judge.tols)
        yield Engine(budget.options.method, blocks, label="presolve", detail="irreducible blocks")
    chosen = route(task)
    budget.log(f"route: {chosen.structure}")
    yield from chosen.engines


def _forgive_noise(task: Task, best: Best, budget: Budget) -> None:
    """If noise in q could explain the certificate, look for the x that is right but for it."""
    if best.accepted or not (best.certificate and best.infeasible) or budget.is_spent:
        return
    noise = words.noise(best)
    u = best.certificate.u
    if noise > best.certificate.margin:
        budget.log(f"presolve (q relaxed by {noise:.1e}):")
        relaxed = presolve.with_relaxed_q(task, partial(_solve_part, budget), noise, u)
        for candidate in relaxed:
            if isinstance(candidate, Point):
                best.take_iterate(candidate.x, candidate.method or best.point_method)
            else:
                best.take_ray(candidate, best.certificate_method)  # type: ignore[arg-type]


def _solve_part(budget: Budget, task: Task, tried: Array | None = None) -> Best:
    problem = task.problem(task.structure.given)
    judge = Judge(problem, budget.options.tol, task.atol, task.structure, eager=True)
    best = Best(judge, budget.options.method)
    budget.depth += 1
    _settle(task, best, budget, tried)
    budget.depth -= 1
    return _with_point(task, best)


def _with_point(task: Task, best: Best) -> Best:
    if not (best.accepted or (best.point and task.structure.is_operator)):  # its energy only falls
        start = task._replace(start=task.x0).first_point()
        best.keep(best.judge.measure(start), best.point_method)
    return best
