"""American puts, by implicit time steps that grow."""

from collections.abc import Callable
from functools import reduce
from itertools import combinations
from typing import Any

import numpy as np
import scipy.sparse as sp
from numpy.random import Generator

from .stepping import Loop, Step, gauss_seidel, marched, policy_iteration

RATE = 0.05
YEARS = 0.25


def basket(side: int, rng: Generator, assets: int = 2, correlation: float = 0.5) -> Loop:
    """A put on the mean of several assets, in their log prices."""
    z, h = np.linspace(-1.5, 1.5, side, retstep=True)
    slope, bend = _differences(side, h)
    sigmas = rng.uniform(0.15, 0.35, assets)

    def along(operators: dict[int, Any]) -> Any:
        return reduce(sp.kron, [operators.get(k, sp.eye_array(side)) for k in range(assets)])

    L = -RATE * along({})
    for k, sigma in enumerate(sigmas):
        L += along({k: sigma**2 / 2 * bend + (RATE - sigma**2 / 2) * slope})
    for i, j in combinations(range(assets), 2) if correlation else ():
        L += correlation * sigmas[i] * sigmas[j] * along({i: slope, j: slope})
    mean = reduce(np.add.outer, [np.exp(z)] * assets).ravel() / assets
    return _put(sp.csr_array(L), 100 * np.maximum(1 - mean, 0), 40, gauss_seidel)


def heston(prices: int, rng: Generator) -> Loop:
    """A put under Heston's stochastic variance. The mixed derivative makes M no Z-matrix."""
    s, ds = np.linspace(0, 300, prices, retstep=True)
    v, dv = np.linspace(0, 1, prices // 2, retstep=True)
    reversion, level = 2, rng.uniform(0.04, 0.09)
    volatility, correlation = 0.4, -0.6
    s_slope, s_bend = _differences(len(s), ds)
    v_slope, v_bend = _differences(len(v), dv)
    drift = reversion * (level - v) / dv
    down, up = np.maximum(-drift, 0), np.maximum(drift, 0)
    upwind = sp.diags_array([down[1:], -down - up, up[:-1]], offsets=[-1, 0, 1])
    S, V = sp.diags_array(s), sp.diags_array(np.append(v[:-1], 0))
    L = (
        sp.kron(sp.diags_array(v), S @ S @ s_bend) / 2
        + correlation * volatility * sp.kron(V @ v_slope, S @ s_slope)
        + sp.kronsum(RATE * S @ s_slope, volatility**2 / 2 * V @ v_bend + upwind)
        - RATE * sp.eye_array(len(s) * len(v))
    )
    return _put(sp.csr_array(L), np.tile(np.maximum(100 - s, 0), len(v)), 20, policy_iteration)


def merton(points: int, rng: Generator) -> Loop:
    """A put under Merton's jumps, which make M dense."""
    z, h = np.linspace(-2, 2, points, retstep=True)
    slope, bend = _differences(points, h)
    sigma, intensity = rng.uniform(0.15, 0.35), 0.5
    mean, spread = -0.1, 0.3
    jumps = np.exp(-(((z - z[:, None] - mean) / spread) ** 2) / 2) * h / spread / np.sqrt(2 * np.pi)
    drift = RATE - sigma**2 / 2 - intensity * np.expm1(mean + spread**2 / 2)
    local = sigma**2 / 2 * bend + drift * slope - (RATE + intensity) * sp.eye_array(points)
    L = local.toarray() + intensity * jumps
    return _put(L, 100 * np.maximum(1 - np.exp(z), 0), 20, policy_iteration)


def _differences(n: int, h: float) -> tuple[Any, Any]:
    slope = sp.diags_array([-0.5, 0.5], offsets=[-1, 1], shape=(n, n)) / h
    bend = sp.diags_array([1.0, -2, 1], offsets=[-1, 0, 1], shape=(n, n)) / h**2
    return slope, bend


def _put(L: Any, payoff: Any, count: int, peer: Callable) -> Loop:
    lengths = np.diff(YEARS * np.linspace(0, 1, count + 1) ** 2)
    eye = sp.eye_array(len(payoff), format="csr") if sp.issparse(L) else np.eye(len(payoff))

    def pose(k: int, value: Any) -> Step:
        return {"M": eye - lengths[k] * L, "q": -value, "lower": payoff}

    name = "Gauss-Seidel" if peer is gauss_seidel else "policy iteration"
    return Loop(marched(pose, payoff, count, peer), name, peer)
