from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import numpy as np
import pytest
import scipy.sparse as sp
from helpers import definite

import lcpf77


def stack(count, n, seed=0):
    rng = np.random.default_rng(seed)
    return np.array([definite(n, rng, 1) for _ in range(count)]), rng.standard_normal((count, n))


@pytest.mark.parametrize(("count", "n"), [(700, 7), (40, 45), (3, 301), (1, 1), (2, 2)])
def test_each_answer_has_the_bits_of_solve(count, n):
    Ms, qs = stack(count, n)
    batch = lcpf77.solve_batch(Ms, qs, workers=3)
    assert batch.success.all() and (batch.status == "solved").all() and len(batch) == count
    for M, q, got in zip(Ms, qs, batch):
        alone = lcpf77.solve(M, q)
        assert (got.x.tobytes(), got.y.tobytes(), got.method) == (
            alone.x.tobytes(),
            alone.y.tobytes(),
            alone.method,
        )


@pytest.mark.parametrize("form", [np.asarray, sp.csr_array, lambda M: [sp.coo_array(M)] * 9])
def test_one_matrix_serves_many_q_with_bounds_for_each(form):
    Ms, qs = stack(9, 6)
    upper = np.linspace(0, 1, 54).reshape(9, 6)
    batch = lcpf77.solve_batch(form(Ms[0]), qs, lower=-1, upper=upper, x0=np.zeros(6))
    assert np.allclose(
        batch.x, [lcpf77.solve(Ms[0], q, lower=-1, upper=u).x for q, u in zip(qs, upper)]
    )


@pytest.mark.parametrize("n", [4, 40])
def test_one_bad_problem_does_not_spoil_the_others(n):
    Ms, qs = stack(3000 // n, n)
    good = lcpf77.solve_batch(Ms, qs)
    Ms[1, 0, 1], qs[2, 0], Ms[-1], qs[-1] = np.nan, np.inf, 0, -1
    batch = lcpf77.solve_batch(Ms, qs)
    assert batch.status[[0, 1, 2, -1]].tolist() == ["solved", *["invalid_input"] * 2, "infeasible"]
    assert "M[0, 1] is NaN" in batch[1].message and batch[-1].certificate @ qs[-1] < 0
    assert np.array_equal(batch.x[3:-1], good.x[3:-1]) and batch.success.sum() == len(qs) - 3


@pytest.mark.parametrize("method", ["auto", "block"])
def test_executors_give_the_bits_of_a_local_run(method):
    Ms, qs = stack(900, 6)
    local = lcpf77.solve_batch(Ms, qs, workers=1, method=method)
    for executor in (ThreadPoolExecutor(3), ProcessPoolExecutor(2, get_context("spawn"))):
        with executor:
            other = lcpf77.solve_batch(Ms, qs, executor=executor, method=method)
        assert other.x.tobytes() == local.x.tobytes() and (other.status == local.status).all()


@pytest.mark.parametrize("losses", [2, 3])
def test_a_lost_chunk_is_run_again_but_not_for_ever(losses):
    class Lossy(ThreadPoolExecutor):
        left = losses

        def submit(self, function, *task):
            self.left -= 1
            return (
                super().submit(function, *task) if self.left < 0 else super().submit(divmod, 1, 0)
            )

    with Lossy(1) as executor:
        if losses == 2:
            assert lcpf77.solve_batch([[2]], [[-4]], executor=executor).x.tolist() == [[2]]
        else:
            with pytest.raises(ZeroDivisionError):
                lcpf77.solve_batch([[2]], [[-4]], executor=executor)


def test_empty_batches_and_empty_problems():
    assert lcpf77.solve_batch(np.zeros((0, 3, 3)), np.zeros((0, 3))).x.shape == (0, 3)
    assert lcpf77.solve_batch(np.zeros((2, 0, 0)), np.zeros((2, 0))).success.tolist() == [True] * 2


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"Ms": np.ones((3, 2, 2))}, "Ms must have the shape"),
        ({"qs": np.ones(2)}, "one row for each"),
        ({"workers": 0}, "workers"),
        ({"method": "block", "upper": 1}, "does not take bounds"),
        ({"metod": "block"}, "argument 'metod'"),
    ],
)
def test_bad_arguments_are_named(arguments, words):
    with pytest.raises((ValueError, TypeError), match=words):
        lcpf77.solve_batch(**{"Ms": np.eye(2), "qs": np.ones((4, 2)), **arguments})
