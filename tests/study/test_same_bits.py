"""A seed gives the same experiment under any BLAS kernel, in either build."""

import json
import os
import platform

import pytest
from helpers import python

SCRIPT = """
import json, zlib
import numpy as np
import lcpf77
from lcpf77.study.generators import GENERATORS

def untimed(part):
    if isinstance(part, dict):
        timed = "seconds", "seconds_interval", "median_seconds", "ratio_to_block", "power"
        return {key: untimed(value) for key, value in part.items() if key not in timed}
    return [*map(untimed, part)] if isinstance(part, list) else part

record = lcpf77.reproduce(count=6, seed=3, studies=True)
del record["default_solver"], record["verdicts"][-1]  # the default solver is not held to its bits
print(json.dumps({
    "blas": zlib.crc32(np.linalg.inv(np.random.default_rng(0).random((60, 60))).tobytes()),
    "problems": {
        f"{name} {n}": [zlib.crc32(a.tobytes()) for a in lcpf77.generate(name, n, 3)]
        for name in GENERATORS for n in (1, 7, 20, 45)
    },
    **untimed(record),
}))
"""


@pytest.mark.skipif(platform.machine() != "x86_64", reason="the kernels named are x86-64's")
def test_neither_the_blas_kernel_nor_the_build_changes_a_bit():
    usual, *others = (
        json.loads(python("-c", SCRIPT, env={**os.environ, **settings}, check=True).stdout)
        for settings in (
            {},
            {"OPENBLAS_CORETYPE": "Nehalem"},
            {"OPENBLAS_CORETYPE": "Prescott", "LCPF77_ISA": "baseline"},
        )
    )
    kernels = {run.pop("blas") for run in (usual, *others)}
    assert others == [usual, usual]
    if len(kernels) == 1:
        pytest.skip("the builds agree, but this NumPy's BLAS has only one kernel to try")
