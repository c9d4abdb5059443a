"""Where `reproduce` and `compare --each` run their problems: on processes, or a Dask cluster."""

import logging
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, InvalidStateError, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from typing import Any, TypeVar

from ..core.arrays import whole_number
from ..core.extras import require
from ..core.parallel import cores

T = TypeVar("T")

_BETWEEN_LOOKS = 2
"""Seconds between two looks at a cluster's workers."""


def executor_for(
    scheduler: str | None, workers: int | None
) -> AbstractContextManager[Executor | None]:
    if scheduler is not None:
        if workers is not None:
            raise ValueError("give --workers or --scheduler, not both")
        return _cluster(scheduler)
    workers = min(cores(), 32) if workers is None else whole_number("--workers", workers, 1)
    return _processes(workers) if workers > 1 else nullcontext()


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    distributed = require("distributed", "--scheduler")
    try:
        client = distributed.Client(address, timeout=10, set_as_default=False)
    except OSError:
        raise ValueError(f"no Dask scheduler answers at {address}") from None
    logging.disable(logging.ERROR)  # Dask logs tracebacks of the losses that are reported here
    try:
        with client, _Cluster(client, address) as cluster:
            yield cluster
    except distributed.KilledWorker:
        raise OSError(f"the workers at {address} keep dying; see their logs") from None
    finally:
        logging.disable(logging.NOTSET)


class _Cluster(Executor):
    """Dask's executor, which by itself waits in silence for workers or for a closed scheduler."""

    def __init__(self, client: Any, address: str) -> None:
        self.client, self.address, self.executor = client, address, client.get_executor()
        self.lost = OSError(f"the Dask scheduler at {address} was lost")
        self.waiting: set[Future[Any]] = set()
        self.ended = threading.Event()
        threading.Thread(target=self._watch, daemon=True).start()

    def _watch(self) -> None:
        """Having no workers is no error, since a queue may yet supply some."""
        had_workers = True
        with suppress(Exception):  # Dask has several ways to say that nobody answers
            while not self.ended.is_set():
                has_workers = bool(self.client.nthreads())
                if had_workers and not has_workers:
                    words = f"the scheduler at {self.address} has no workers; waiting for one"
                    print(f"lcpf77: {words}", file=sys.stderr, flush=True)
                had_workers = has_workers
                self.ended.wait(_BETWEEN_LOOKS)
        self.ended.set()
        for future in list(self.waiting):
            with suppress(InvalidStateError):
                future.set_exception(self.lost)

    def submit(self, function: Callable[..., T], /, *arguments: Any, **named: Any) -> Future[T]:
        future: Future[T] = Future()
        self.waiting.add(future)
        future.add_done_callback(self.waiting.discard)
        if self.ended.is_set() or self.client.status != "running":
            raise self.lost

        def pass_on(task: Future[T]) -> None:
            with suppress(InvalidStateError):
                if error := self.lost if task.cancelled() else task.exception():
                    future.set_exception(error)
                else:
                    future.set_result(task.result())

        self.executor.submit(function, *arguments, **named).add_done_callback(pass_on)
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self.ended.set()


class _Processes(Executor):
    """A pool of processes, which starts afresh when a worker's death has broken it.

    Processes, not threads, so that one method's time holds no wait for the interpreter.
    """

    def __init__(self, workers: int) -> None:
        self.workers = workers
        self.pool = self._started()

    def _started(self) -> ProcessPoolExecutor:
        pool = ProcessPoolExecutor(self.workers, multiprocessing.get_context("spawn"))
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)  # the workers inherit this
        try:
            for _ in range(self.workers):
                pool.submit(int)
        finally:
            signal.signal(signal.SIGINT, handler)
        return pool

    def submit(self, function: Callable[..., T], /, *arguments: Any, **named: Any) -> Future[T]:
        try:
            return self.pool.submit(function, *arguments, **named)
        except BrokenProcessPool:
            self.pool.shutdown()
            self.pool = self._started()
            return self.pool.submit(function, *arguments, **named)

    def terminate(self) -> None:
        """End the workers, and close this process's copy of the pipe that they write results to.

        Otherwise the pool would wait for ever for the rest of a result that was half written.
        """
        for process in multiprocessing.active_children():
            process.terminate()
        results: Any = getattr(self.pool, "_result_queue", None)
        if results is not None:
            results._writer.close()


@contextmanager
def _processes(workers: int) -> Iterator[Executor]:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    processes = _Processes(workers)
    try:
        yield processes
    except BaseException as error:
        processes.terminate()
        if isinstance(error, BrokenProcessPool):
            raise OSError("the worker processes keep dying, perhaps for lack of memory") from None
        raise
    finally:
        processes.pool.shutdown(cancel_futures=True)
