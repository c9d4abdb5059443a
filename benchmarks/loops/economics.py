"""Outer iterations towards an equilibrium."""

from typing import Any

import numpy as np
import scipy.sparse as sp
from numpy.random import Generator

import lcpf77

from ..programs import piqp_interior
from .stepping import Loop, Step, marched, policy_iteration


def retirement(points: int, rng: Generator, incomes: int = 3) -> Loop:
    """A household saves, and may stop work: an upwind Hamilton-Jacobi-Bellman inequality."""
    wealth, h = np.linspace(0, 50, points, retstep=True)
    wage, dz = np.linspace(0.3, 1.7, incomes, retstep=True)
    impatience, interest = 0.05, rng.uniform(0.028, 0.032)
    pull = 0.3 * (1 - wage)
    down, up = ((np.maximum(side * pull, 0) + 0.02 / dz) / dz for side in (-1, 1))
    down[0] = up[-1] = 0
    shocks = sp.kron(_generator(down, up), sp.eye_array(points))
    income = wage[:, None] + interest * wealth
    retired = np.tile(6 - 1 / (0.45 + interest * wealth) / impatience, incomes)

    def pose(_: int, value: Any) -> Step:
        eats = np.maximum(np.diff(value.reshape(incomes, points)) / h, 1e-10) ** -0.5
        saves = np.maximum(income - np.c_[eats, income[:, -1]], 0)
        spends = np.maximum(np.c_[income[:, 0], eats] - income, 0) * (saves == 0)
        drift = _generator(spends.ravel() / h, saves.ravel() / h)
        M = sp.csr_array((impatience + 1e-3) * sp.eye_array(len(value)) - shocks - drift)
        return {"M": M, "q": 1 / (income - saves + spends).ravel() - 1e-3 * value, "lower": retired}

    first = np.maximum(-1 / income.ravel() / impatience, retired)
    return Loop(marched(pose, first, 12, policy_iteration), "policy iteration", policy_iteration)


def _generator(down: Any, up: Any) -> Any:
    return sp.diags_array([down[1:], -down - up, up[:-1]], offsets=[-1, 0, 1])


def traffic(side: int, rng: Generator, destinations: int = 24) -> Loop:
    """Newton's steps towards Wardrop's equilibrium on a grid of roads. Times grow as flow^4."""
    node = np.arange(side**2).reshape(side, side)
    southward = np.c_[node[:-1].ravel(), node[1:].ravel()]
    eastward = np.c_[node[:, :-1].ravel(), node[:, 1:].ravel()]
    ends = np.r_[southward, eastward, southward[:, ::-1], eastward[:, ::-1]]
    roads = len(ends)
    E = sp.csr_array((np.repeat([1.0, -1], roads), (ends.T.ravel(), np.tile(np.arange(roads), 2))))
    targets = rng.choice(side**2, destinations, replace=False)
    B = sp.block_diag([E[node.ravel() != target] for target in targets])
    trips = 100.0 * rng.integers(0, 14, B.shape[0])
    quickest = rng.integers(2, 11, roads)
    capacity = rng.uniform(0.5, 2.5, roads) * trips.sum() * side * 0.7 / roads
    total = sp.hstack([sp.eye_array(roads)] * destinations)
    A = sp.block_array([[B, None], [-total, sp.eye_array(roads)]])
    flows = roads * destinations
    nvar = flows + roads
    lower = np.r_[np.zeros(flows), np.full(roads + A.shape[0], -np.inf)]

    def pose(_: int, x: Any) -> Step:
        load = x[flows:nvar] / capacity
        slope = 0.6 * quickest * abs(load) ** 3 / capacity
        P = sp.diags_array(np.r_[np.zeros(flows), slope])
        cost = quickest * (1 + 0.15 * load**4) - slope * x[flows:nvar]
        q = np.r_[np.zeros(flows), cost, -trips, np.zeros(roads)]
        return {"M": sp.block_array([[P, -A.T], [A, None]], format="csr"), "q": q, "lower": lower}

    def piqp(x0: Any, **step: Any) -> Any:
        return piqp_interior({**step, "nvar": nvar, "upper": np.full(len(lower), np.inf)})()

    def cold(x0: Any, **step: Any) -> Any:
        return lcpf77.solve(**step, atol=1e-9).x

    return Loop(marched(pose, np.zeros(len(lower)), 5, cold), "PIQP", piqp)
