"""Keeping to a time limit and to Ctrl-C, though Python sees nothing inside compiled code."""

import atexit
import ctypes
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from math import inf
from time import monotonic
from typing import Any, TypeVar

import numpy as np

T = TypeVar("T")

QUOTA = 200_000_000
"""The multiplications that one resumable Fortran call may spend: well under a second."""

GLANCE = 0.05
"""The seconds from one look at the clock to the next, while waiting."""

_busy: set[threading.Thread] = set()
_deadline = ContextVar("deadline", default=inf)
_thread_dictionary = ctypes.PYFUNCTYPE(ctypes.c_void_p)(("PyThreadState_GetDict", ctypes.pythonapi))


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


def wait(done: threading.Event) -> None:
    while not done.wait(GLANCE):
        keep_time()


@contextmanager
def thread_dictionary_kept() -> Iterator[None]:
    """Hold one more reference to this thread's own dictionary, where SuperLU keeps its memory.

    Python frees the dictionaries of the other threads when it exits, and in the child of a fork.
    SuperLU's memory may then still be in use, and SciPy raises SystemError in freeing it.
    """
    dictionary = ctypes.c_void_p(_thread_dictionary())
    ctypes.pythonapi.Py_IncRef(dictionary)
    try:
        yield
    finally:
        ctypes.pythonapi.Py_DecRef(dictionary)


@contextmanager
def busy() -> Iterator[None]:
    """Mark a call on this thread that may still be running when Python exits."""
    _busy.add(threading.current_thread())
    try:
        with thread_dictionary_kept():
            yield
    finally:
        _busy.discard(threading.current_thread())


@atexit.register
def _skip_destructors() -> None:
    """Let Python shut down as usual, but then exit without unloading a library that is in use.

    OpenBLAS would hang or crash. Windows stops other threads first, and so needs no help.
    """
    if _busy and sys.platform == "linux" and hasattr(libc := ctypes.CDLL(None), "on_exit"):
        libc.fflush(None)
        libc.on_exit(libc._exit, None)


def interruptible(cost: float, function: Callable[..., T], *arguments: Any) -> T:
    """Call `function`, which cannot pause and takes about `cost` multiplications.

    A long call runs on a thread of its own while this one waits. After Ctrl-C, or at the time
    limit, that thread finishes its call and its result is dropped.
    """
    keep_time()
    unwatched = threading.current_thread() is not threading.main_thread()
    if cost <= QUOTA or (unwatched and _deadline.get() == inf):
        return function(*arguments)
    return on_its_own_thread(function, *arguments)


def on_its_own_thread(function: Callable[..., T], *arguments: Any) -> T:
    """Call `function` on a new thread, and wait for it until Ctrl-C or the time limit."""
    results: list[T] = []
    errors: list[Exception] = []
    settings, done = np.geterr(), threading.Event()

    def work() -> None:
        try:
            with busy(), np.errstate(**settings):
                results.append(function(*arguments))
        except Exception as error:
            errors.append(error)
        finally:
            done.set()

    threading.Thread(target=copy_context().run, args=[work], daemon=True).start()
    wait(done)
    if errors:
        raise errors[0]
    return results[0]
