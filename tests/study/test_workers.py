"""The command's local processes, some of which die."""

import multiprocessing
import os
from concurrent.futures import ThreadPoolExecutor

import pytest

import lcpf77
from lcpf77.cli.workers import executor_for
from lcpf77.core.parallel import in_order


def test_nothing_is_lost_when_workers_are_killed_one_after_another():
    pools = []

    def kill(done, planned):
        # Each death is waited for, so the run cannot end first, however busy the machine is.
        if len(pools) < 4 and executor.pool not in pools:
            pools.append(executor.pool)
            assert executor.pool.submit(os._exit, 9).exception() is not None

    options = {"sizes": [5], "count": 20}
    with executor_for(None, 2) as executor:
        record = lcpf77.reproduce(**options, executor=executor, progress=kill)
    assert len(pools) == 4 and not multiprocessing.active_children()
    for ours, alone in zip(record["cells"], lcpf77.reproduce(**options)["cells"], strict=True):
        assert (ours["failures"], ours["sweeps"]) == (alone["failures"], alone["sweeps"])


def test_a_task_that_kills_every_worker_ends_the_run_with_a_message():
    with pytest.raises(OSError, match="keep dying"), executor_for(None, 2) as executor:
        list(in_order(executor, os._exit, [(9,)]))


def test_an_error_that_lasts_is_raised_after_three_tries():
    calls = []

    def fails(k):
        calls.append(k)
        raise ValueError(f"task {k}")

    with pytest.raises(ValueError, match="task 0"), ThreadPoolExecutor(1) as threads:
        list(in_order(threads, fails, [(0,)]))
    assert calls == [0, 0, 0]
