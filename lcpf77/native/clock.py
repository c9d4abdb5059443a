"""Keeping to a time limit and to Ctrl-C, though Python sees nothing inside compiled code."""

import atexit
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from math import inf
from time import monotonic
from typing import Any, TypeVar
from weakref import WeakSet

import numpy as np

T = TypeVar("T")

QUOTA = 200_000_000
"""The multiplications that one resumable Fortran call may spend: well under a second."""

GLANCE = 0.05
"""The seconds from one look at the clock to the next, while waiting."""

_GRACE = 1.0
"""The seconds that Python waits, as it exits, for a call that was left running."""

_running: WeakSet[threading.Thread] = WeakSet()
_deadline = ContextVar("deadline", default=inf)


class OutOfTime(Exception):
    """The time limit has passed. A solver catches this, and returns its best point."""


@contextmanager
def limited(seconds: float) -> Iterator[None]:
    token = _deadline.set(monotonic() + seconds)
    try:
        yield
    finally:
        _deadline.reset(token)


def seconds_left() -> float:
    return _deadline.get() - monotonic()


def keep_time() -> None:
    if monotonic() > _deadline.get():
        raise OutOfTime


@atexit.register
def _wait() -> None:
    """C++ code that returns while Python is shutting down aborts the process."""
    end = monotonic() + _GRACE
    for thread in list(_running):
        if thread.is_alive():
            thread.join(max(end - monotonic(), 0.0))


def interruptible(cost: float, function: Callable[..., T], *arguments: Any) -> T:
    """Call `function`, which cannot pause and takes about `cost` multiplications.

    A long call runs on a thread of its own while this one waits. After Ctrl-C, or at the time
    limit, that thread finishes its call and its result is dropped.
    """
    keep_time()
    unwatched = threading.current_thread() is not threading.main_thread()
    if cost <= QUOTA or (unwatched and _deadline.get() == inf):
        return function(*arguments)
    results: list[T] = []
    errors: list[Exception] = []
    settings = np.geterr()

    def work() -> None:
        try:
            with np.errstate(**settings):
                results.append(function(*arguments))
        except Exception as error:
            errors.append(error)

    thread = threading.Thread(target=copy_context().run, args=[work], daemon=True)
    _running.add(thread)
    thread.start()
    thread.join(GLANCE)
    while thread.is_alive():
        keep_time()
        thread.join(GLANCE)
    if errors:
        raise errors[0]
    return results[0]
