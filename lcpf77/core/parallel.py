"""Running tasks on any `concurrent.futures` executor."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future
from typing import Any, TypeVar

T = TypeVar("T")

_IN_FLIGHT = 1024
_RETRIES = 2


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def in_order(
    executor: Executor | None, function: Callable[..., T], tasks: Iterable[tuple[Any, ...]]
) -> Iterator[T]:
    """Yield function(*task) for each task. Unlike `Executor.map`, few are submitted at a time.

    A task that fails is submitted again, so it must have no side effects. Dask's executor can
    report an error when a worker dies just as its result is being fetched.
    """
    if executor is None:
        yield from (function(*task) for task in tasks)
        return
    pending: deque[tuple[Future[T], tuple[Any, ...]]] = deque()

    def oldest() -> T:
        future, task = pending.popleft()
        for _ in range(_RETRIES):
            try:
                return future.result()
            except Exception:
                future = executor.submit(function, *task)
        return future.result()

    try:
        for task in tasks:
            pending.append((executor.submit(function, *task), task))
            if len(pending) >= _IN_FLIGHT:
                yield oldest()
        while pending:
            yield oldest()
    finally:
        for future, _ in pending:
            future.cancel()
