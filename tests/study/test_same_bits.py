"""A seed gives the same experiment on any platform, under any BLAS kernel, in either build."""

import hashlib
import json
import os
import platform
from fractions import Fraction

import numpy as np
import pytest
from helpers import python

import lcpf77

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
del record["default_solver"]  # the default solver is not held to its bits
print(json.dumps({
    "blas": zlib.crc32(np.linalg.inv(np.random.default_rng(0).random((60, 60))).tobytes()),
    "problems": {
        f"{name} {n}": [zlib.crc32(a.tobytes()) for a in lcpf77.generate(name, n, 3)]
        for name in GENERATORS for n in (1, 7, 20, 45)
    },
    **untimed(record),
}))
"""


@pytest.mark.skipif(
    platform.machine() not in ("x86_64", "AMD64"), reason="the kernels named are x86-64's"
)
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


# What version 1.1.0 gave on x86-64 Linux with gfortran 12: the problems, and the 1984 methods'
# paths through them in IEEE and in VAX arithmetic.
RELEASED = {
    "rank-one": ("1943cffec1024bdb", "4b411474c7a37ebe", "27268646d572327b"),
    "cycles": ("0bd695d6be016464", "fd8fe0728fcb62f2", "6b2e550cf93e8809"),
    "lu": ("6a7f54ca8d78ae0f", "17fb7e3bd4666b81", "3c8f0172ee77b226"),
    "rings": ("1a20867436818a6c", "e9661289c2755887", "b199d4b291d92314"),
    "division": ("8c3693bee366fe2e", "1bc5eda86a124f43", "894308ab8d3c5a41"),
    "blocks": ("e794552d60041e90", "9c6238e7f8c377e8", "465025e2953428bf"),
}


def digest(value):
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]


@pytest.mark.parametrize("generator", RELEASED)
def test_neither_the_platform_nor_the_compiler_changes_a_bit(generator):
    problems = [lcpf77.generate(generator, n, seed) for n in (5, 12, 30) for seed in range(3)]

    def paths(backend):
        for M, q in problems:
            for method in "modulus-max", "modulus-test", "block", "fixed-point", "aitken":
                run = lcpf77.solve(M, q, method=method, backend=backend, max_iter=3000)
                cycles = [(c.theta, c.N, c.T, c.chosen) for c in run.history]
                yield run.iterations, run.cycles, cycles

    drawn = [M.ravel().tolist() + q.tolist() for M, q in problems]
    assert tuple(map(digest, [drawn, [*paths("fortran")], [*paths("vax")]])) == RELEASED[generator]


class Fusing(np.random.Generator):
    """NumPy on Apple's processors, whose uniform rounds low + (high - low) * u only once."""

    def uniform(self, low, high, size):
        u = self.random(size)
        fused = [float(Fraction(low) + Fraction(high - low) * Fraction(v)) for v in u.flat]
        return np.reshape(fused, u.shape)


@pytest.mark.parametrize("generator", RELEASED)
def test_a_numpy_that_fuses_uniform_draws_the_released_problems(generator):
    problems = [
        lcpf77.generate(generator, n, Fusing(np.random.PCG64(seed)))
        for n in (5, 12, 30)
        for seed in range(3)
    ]
    assert digest([M.ravel().tolist() + q.tolist() for M, q in problems]) == RELEASED[generator][0]
