import os

import numpy as np
import pytest
from helpers import (
    BACKENDS,
    LEGACY,
    SICONOS,
    WATSON,
    definite,
    enumerated,
    needs_siconos,
    planted,
    python,
)

import lcpf77

every_backend = pytest.mark.parametrize("backend", BACKENDS)


@every_backend
@pytest.mark.parametrize("method", LEGACY)
def test_planted_solutions_are_found(method, backend):
    rng = np.random.default_rng(0)
    for n in (1, 2, 5, 9, 17, 24):
        M = definite(n, rng)
        q, x = planted(M, rng, degenerate=0.2 * (n > 5))
        result = lcpf77.solve(M, q, method=method, backend=backend)
        assert result.success and result.method == method
        assert np.allclose(result.x, x, rtol=0, atol=1e-9)


@every_backend
@pytest.mark.parametrize("method", [*LEGACY, "aitken"])
def test_a_success_is_the_solution_that_enumeration_finds(method, backend):
    successes = 0
    for seed in range(16):
        M, q = lcpf77.generate(1 + seed % 2, 4, seed)
        result = lcpf77.solve(M, q, method=method, backend=backend)
        successes += result.success
        assert not result.success or np.allclose(result.x, enumerated(M, q)[0])
    assert successes >= 6


@pytest.mark.parametrize("backend", ["numpy", "vax"])
@pytest.mark.parametrize("theta", ["exact", "prime", "prime-stable", "certified"])
@pytest.mark.parametrize("method", LEGACY[:3])
def test_whole_histories_agree_with_the_fortran(method, theta, backend):
    for seed in range(14):
        M, q = lcpf77.generate(1 + seed % 2, 3 + seed, seed)
        options = {"method": method, "theta": theta, "max_iter": 30_000}
        ours, twin = (lcpf77.solve(M, q, backend=b, **options) for b in ("fortran", backend))
        assert (ours.status, ours.cycles, ours.iterations) == (
            twin.status,
            twin.cycles,
            twin.iterations,
        )
        for a, b in zip(ours.history, twin.history, strict=True):
            assert (a.m, a.N, a.chosen, a.positive) == (b.m, b.N, b.chosen, b.positive)
            assert (a.theta, a.T or 0) == pytest.approx((b.theta, b.T or 0), rel=1e-6)
        assert np.allclose(ours.x, twin.x, rtol=1e-7, atol=1e-9)


@pytest.mark.parametrize("method", ["fixed-point", "aitken"])
def test_each_iterate_agrees_with_the_reference(method):
    rng = np.random.default_rng(3)
    M, q = definite(11, rng, skew=0.3), rng.standard_normal(11)
    for sweeps in (1, 2, 4, 6):
        a, b = (lcpf77.solve(M, q, method=method, backend=k, max_iter=sweeps) for k in BACKENDS[:2])
        assert a.status == b.status == "iteration_limit" and a.iterations == b.iterations
        assert np.allclose(a.x, b.x, rtol=1e-8)


@every_backend
def test_a_cycle_matches_the_formulas_worked_on_paper(backend):
    # The eigenvalues 3 and 1/4 give theta = 3/5 and theta' = 1/2, and b = (1, -4).
    M, q = np.diag([3, 0.25]), [-4, 5]
    first = lcpf77.moduls(M, q, rule="test", backend=backend).history[0]
    assert (first.m, first.N, first.chosen, first.positive) == (2, 5, (1,), (False,))
    assert first.theta == pytest.approx(0.6)
    assert pytest.approx((1 / 1.6 - 0.6**5 / 0.4) * np.sqrt(17 / 2)) == first.T
    assert lcpf77.block(M, q, theta="prime", backend=backend).history[0].theta == pytest.approx(0.5)


@every_backend
def test_the_second_reading_of_theta_prime_differs_only_at_an_unstable_matrix(backend):
    def both(M, q):
        return [lcpf77.block(M, q, theta=t, backend=backend) for t in ("prime", "prime-stable")]

    first, second = both(np.diag([3, 0.25]), [-4, 5])
    assert second.success and second.history == first.history
    first, second = both(WATSON, [1, 2, 3])
    assert first.success and second.status == "not_contracting" and second.cycles == 0
    assert second.message == lcpf77.block(WATSON, [1, 2, 3], backend=backend).message


@every_backend
def test_b_of_zero_ends_the_loop_early(backend):
    result = lcpf77.moduls(2 * np.eye(4), [-2, 0, 0, 0], backend=backend)
    assert (result.cycles, result.x.tolist()) == (1, [1, 0, 0, 0])


@every_backend
@pytest.mark.parametrize(
    ("M", "q", "options", "status"),
    [
        (-np.eye(2), [1, -1], {"method": "block"}, "singular"),
        (-np.eye(2), [1, -1], {"method": "fixed-point"}, "singular"),
        (WATSON, [-1, -1, -1], {"method": "block"}, "not_contracting"),
        (WATSON, [-1, -1, -1], {"method": "block", "theta": "certified"}, "no_proof"),
        ([[0, -1], [1, 1]], [-9, -1], {"method": "modulus-max"}, "zero_pivot"),
        ([[-0.9]], [-1], {"method": "fixed-point"}, "overflow"),
        ([[1e-9]], [-1], {"method": "block"}, "iteration_limit"),
        ([[1e-5]], [-1], {"method": "fixed-point"}, "iteration_limit"),
    ],
)
def test_each_way_to_fail_has_its_own_status(M, q, options, status, backend):
    result = lcpf77.solve(M, q, backend=backend, **options)
    assert result.status == status and not result.success
    assert result.x.shape == result.y.shape == (len(q),) and np.isfinite(result.x).all()
    assert options["method"] in result.message


@needs_siconos
@every_backend
def test_murtys_example_fools_theta_but_not_the_check_nor_the_certified_norm(backend):
    M, q = lcpf77.read(SICONOS / "lcp_exp_murty2.dat")
    for method in ("modulus-test", "block"):
        assert lcpf77.solve(M, q, method=method, backend=backend).status == "wrong_signs"
        proved = lcpf77.solve(M, q, method=method, backend=backend, theta="certified")
        assert proved.success and np.allclose(proved.x, enumerated(M, q)[0])


def test_certified_signs_are_never_wrong_on_matrices_far_from_normal():
    rng, fooled = np.random.default_rng(4), 0
    for _ in range(40):
        M = np.eye(7) + np.tril(rng.uniform(-3, 3, (7, 7)), -1)
        q, x = planted(M, rng)
        fooled += not lcpf77.block(M, q).success
        assert np.allclose(lcpf77.block(M, q, theta="certified").x, x)
    assert fooled > 5


@needs_siconos
def test_block_solves_the_mmc_problem_in_six_cycles():
    result = lcpf77.block(*lcpf77.read(SICONOS / "lcp_mmc.dat"))
    assert result.success and result.cycles == 6
    assert result.iterations == pytest.approx(10.8e6, rel=0.01)


def test_the_portable_build_gives_the_same_bits():
    script = f"""
import lcpf77, zlib
print(lcpf77.native.ISA)
for n in (3, 8, 13, 20, 37, 100):
    M, q = lcpf77.generate(1, n, n)
    for method in {[*LEGACY, "aitken"]}:
        r = lcpf77.solve(M, q, method=method, max_iter=50_000)
        print(zlib.crc32(r.x.tobytes()) * (r.iterations > 0), r.iterations, r.history)
"""
    chosen, portable = (
        python("-c", script, env={**os.environ, "LCPF77_ISA": isa}, check=True).stdout.splitlines()
        for isa in ("", "baseline")
    )
    assert portable[0] == "baseline" and len(portable) == 31
    assert chosen[1:] == portable[1:]
