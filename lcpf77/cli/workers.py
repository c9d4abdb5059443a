"""Where `reproduce` runs its problems: on local processes, or on a Dask cluster."""

import multiprocessing
import os
import signal
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import AbstractContextManager, contextmanager, nullcontext

from ..core.arrays import whole_number
from ..core.extras import require
from ..core.parallel import cores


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
    with client:
        yield client.get_executor(pure=False)


@contextmanager
def _processes(workers: int) -> Iterator[Executor]:
    """Processes, not threads, so that one method's time holds no wait for the interpreter."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"))
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)  # the workers inherit this
    try:
        for _ in range(workers):
            pool.submit(int)
        signal.signal(signal.SIGINT, handler)
        yield pool
    except BaseException:
        for process in multiprocessing.active_children():
            process.terminate()
        raise
    finally:
        pool.shutdown(cancel_futures=True)
