"""`solutions`, beside trying every basis."""

from time import process_time
from typing import Any

import numpy as np

import lcpf77

from .measure import Table

COUNT, SAMPLE = 5, 2**13


def _problem(family: str, n: int, rng: np.random.Generator) -> tuple[Any, Any]:
    if family == "game":
        A, B = rng.uniform(1, 2, (2, n // 2, n // 2))
        return np.block([[0 * A, A], [B, 0 * B]]), -np.ones(n)
    M, z = rng.standard_normal((n, n)), rng.uniform(-1, 1, n)
    return M, np.maximum(-z, 0) - M @ np.maximum(z, 0)


def _all_bases(n: int, rng: np.random.Generator) -> float:
    """Return the seconds that 2^n of LAPACK's solves would take, from a sample of them."""
    systems, start = rng.standard_normal((SAMPLE, n, n)), process_time()
    np.linalg.solve(systems, np.ones((SAMPLE, n, 1)))
    return (process_time() - start) * 2**n / SAMPLE


def solutions() -> Table:
    """medians of five problems, in processor time; that of all the bases is from a sample"""
    yield ["family", "n", "solutions", "lcpf77, s", "all 2^n bases, s"]
    for family in ("normal", "game"):
        for n in (10, 20, 30):
            rng, runs = np.random.default_rng([0, n]), []
            for _ in range(COUNT):
                start, found = process_time(), lcpf77.solutions(*_problem(family, n, rng))
                assert found.complete
                runs.append((len(found.x), process_time() - start))
            figures = *np.median(runs, axis=0), _all_bases(n, rng)
            yield [family, str(n), *(f"{figure:.3g}" for figure in figures)]
