"""A real Dask cluster, of two worker processes on loopback."""

import json
import os
import subprocess
import sys

import numpy as np
import psutil
import pytest
from helpers import definite, python

import lcpf77
from lcpf77.core.parallel import in_order

distributed = pytest.importorskip("distributed")


@pytest.fixture(scope="module")
def client():
    settings = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "memory_limit": 0}
    with (
        distributed.LocalCluster(**settings, dashboard_address="127.0.0.1:0") as cluster,
        distributed.Client(cluster) as client,
    ):
        yield client


def untimed(record):
    return [(c["failures"], c["sweeps"], c["cycles"], c["sample"]) for c in record["cells"]]


def test_a_batch_has_the_bits_of_a_local_run(client):
    rng = np.random.default_rng(0)
    Ms, qs = np.array([definite(12, rng, 1) for _ in range(2000)]), rng.standard_normal((2000, 12))
    remote = lcpf77.solve_batch(Ms, qs, executor=client.get_executor())
    assert remote.success.all() and remote.x.tobytes() == lcpf77.solve_batch(Ms, qs).x.tobytes()


def test_the_command_runs_on_the_cluster(client):
    flags = "--json", "--sizes", "5", "--count", "8", "--scheduler", client.scheduler.address
    with distributed.get_task_stream(client) as stream:
        run = python("-m", "lcpf77", "reproduce", *flags)
    assert untimed(json.loads(run.stdout)) == untimed(lcpf77.reproduce(sizes=[5], count=8))
    assert len(stream.data) >= 32


def test_a_users_own_functions_run_on_the_cluster(client):
    options = {
        "sizes": [5],
        "count": 6,
        "generators": {"mine": (1, lambda n, rng: lcpf77.generate("lu", n, rng))},
        "methods": {"zero": lambda M, q: 0 * q, "broken": lambda M, q: 1 / 0},
    }
    remote = lcpf77.reproduce(**options, executor=client.get_executor())
    assert repr(remote) == repr(lcpf77.reproduce(**options)) and "ZeroDivisionError" in repr(remote)


def test_nothing_is_lost_when_a_worker_is_killed_mid_run(client):
    victim, killed_at = next(iter(client.run(os.getpid).values())), []

    def kill_once(done, planned):
        if not killed_at:
            psutil.Process(victim).kill()
            killed_at.append(done / planned)

    options = {"sizes": [5, 15], "count": 40, "generators": "rank-one"}
    remote = lcpf77.reproduce(**options, executor=client.get_executor(), progress=kill_once)
    assert killed_at[0] < 0.1
    assert not psutil.pid_exists(victim)
    assert untimed(remote) == untimed(lcpf77.reproduce(**options))


def test_a_task_that_failed_runs_again_under_dasks_own_keys(client, tmp_path):
    def fails_once(name):
        try:
            os.mkdir(name)
        except FileExistsError:
            return name
        raise OSError("the worker was lost")

    names = [str(tmp_path / str(k)) for k in range(3)]
    assert list(in_order(client.get_executor(), fails_once, zip(names))) == names


@pytest.fixture
def waiting(tmp_path):
    """A cluster with no workers, and the command once it has said so."""
    settings = {"n_workers": 0, "processes": False, "protocol": "tcp", "host": "127.0.0.1"}
    with distributed.LocalCluster(**settings, dashboard_address="127.0.0.1:0") as cluster:
        flags = "--json", "--sizes", "5", "--count", "2", "--scheduler", cluster.scheduler_address
        with subprocess.Popen(
            [sys.executable, "-m", "lcpf77", "reproduce", *flags],
            cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
        ) as child:  # fmt: skip
            try:
                assert any("has no workers" in line for line in child.stderr)
                yield cluster, child
            finally:
                child.kill()


def test_the_command_says_that_it_waits_for_a_worker_and_goes_on_when_one_joins(waiting):
    cluster, child = waiting
    cluster.scale(1)
    out, _ = child.communicate(timeout=120)
    assert untimed(json.loads(out)) == untimed(lcpf77.reproduce(sizes=[5], count=2))


def test_the_command_says_when_the_scheduler_is_lost(waiting):
    cluster, child = waiting
    cluster.close()
    _, errors = child.communicate(timeout=120)
    assert child.returncode == 2 and "was lost" in errors and "Traceback" not in errors
