"""The loop: run engines in turn, and judge their candidates, until one settles the problem."""

from collections.abc import Iterable

from ..core.arrays import Array
from ..native.clock import OutOfTime
from .best import Best
from .budget import Budget
from .engines.candidates import Point, Ray, Step, Task
from .route import Engine

_AIM = 0.1
"""An iterate is judged once its estimated residual is this fraction of a backward stable one's."""

_FALL = 3
"""If it fails, the next is judged when the estimate has fallen by this factor."""

_OVERDUE = 200
"""One is also judged after so many steps, since a tiny element can keep the estimate high."""


def run(task: Task, engines: Iterable[Engine], best: Best, budget: Budget) -> None:
    for engine in engines:
        budget.log(f"{engine.title}:")
        start = task.x0 if best.point is None else best.point.x
        reason = _follow(engine, task._replace(start=start, left=budget.left), best, budget)
        if engine.seeks_point:
            best.reason = reason
        residual = best.point.residual if best.point else 1.0
        budget.log(f"  stopped: {reason}; the best residual is {residual:.1e}")
        if best.accepted:
            task.cache.winner = engine.run
        if best.is_final or budget.is_spent:
            return


def _follow(engine: Engine, task: Task, best: Best, budget: Budget) -> str:
    """Take the engine's candidates until the problem is settled. Return why the engine stopped."""
    candidates = engine.run(task)
    iterates = _Iterates(best, engine.method)
    reason = "the problem is settled"
    try:
        while not best.is_final:
            try:
                candidate = next(candidates)
            except StopIteration as stop:
                reason = stop.value
                break
            if isinstance(candidate, Point):
                best.take_point(candidate, engine.factors(task.cache), engine.method)
            elif isinstance(candidate, Ray):
                best.take_ray(candidate, engine.method)
            else:
                iterates.note(candidate)
                budget.spend(
                    engine.method, candidate.iterations, candidate.residual, iterates.count
                )
                if iterates.is_due(candidate):
                    iterates.judge_last()
    except (OutOfTime, MemoryError) as error:
        reason = "the time ran out" if isinstance(error, OutOfTime) else "it ran out of memory"
        task.cache.kept.clear()  # a factorisation may still be running in them
        best.factors = None
    if not best.is_final:
        iterates.judge_last()
    return reason


class _Iterates:
    """Decides which of an engine's iterates are worth the cost of judging."""

    def __init__(self, best: Best, method: str) -> None:
        self.count = 0
        self._best = best
        self._method = method
        self._last: Array | None = None
        self._due = _AIM * best.judge.stable

    def note(self, step: Step) -> None:
        if step.iterations:
            self.count += 1
        if step.x is not None:
            self._last = step.x

    def is_due(self, step: Step) -> bool:
        if step.x is None or step.residual is None:
            return False
        if step.is_near:
            return True
        if step.residual > self._due and (self.count + 1) % _OVERDUE:
            return False
        self._due = min(self._due, step.residual / _FALL)
        return True

    def judge_last(self) -> None:
        if self._last is not None:
            self._best.take_iterate(self._last, self._method)
