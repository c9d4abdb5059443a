"""Running tasks on any `concurrent.futures` executor."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Executor, Future
from contextlib import suppress
from typing import Any, TypeVar
from uuid import uuid4

T = TypeVar("T")

_IN_FLIGHT = 1024
_RETRIES = 2


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def in_order(
    executor: Executor | None,
    function: Callable[..., T],
    tasks: Iterable[tuple[Any, ...]],
    in_flight: int = _IN_FLIGHT,
) -> Iterator[T]:
    """Yield function(*task) for each task. Unlike `Executor.map`, `in_flight` wait at most.

    A lost worker shows as an error in its tasks, or in all that were waiting. They are submitted
    again, so they must have no side effects. An error is raised if one task keeps meeting it.
    """
    if executor is None:
        yield from (function(*task) for task in tasks)
        return
    pending: deque[tuple[Future[T], tuple[Any, ...]]] = deque()

    def submitted(task: tuple[Any, ...]) -> tuple[Future[T], tuple[Any, ...]]:
        return executor.submit(_call, uuid4().hex, function, *task), task

    def oldest() -> T:
        for _ in range(_RETRIES):
            with suppress(CancelledError):
                if pending[0][0].exception() is None:
                    break
            for k, (future, task) in enumerate(list(pending)):
                if _failed(future):
                    pending[k] = submitted(task)
        result = pending[0][0].result()
        pending.popleft()
        return result

    try:
        for task in tasks:
            pending.append(submitted(task))
            if len(pending) >= in_flight:
                yield oldest()
        while pending:
            yield oldest()
    finally:
        for future, _ in pending:
            future.cancel()


def _call(ticket: str, function: Callable[..., T], *task: Any) -> T:
    """Dask knows a task by its arguments, and would answer a repeated one with its old error."""
    return function(*task)


def _failed(future: Future[Any]) -> bool:
    return future.done() and (future.cancelled() or future.exception() is not None)
