"""Two loops that the solver is not tuned on."""

from typing import Any

import numpy as np
import scipy.sparse as sp
from numpy.random import Generator

from .stepping import Loop, Step, marched, policy_iteration


def thawing(side: int, rng: Generator) -> Loop:
    """Stefan's problem in three dimensions, for the thawing index, around a warm pipe in frozen
    ground. The conductivity is lognormal, and rises where the ground has thawed."""
    difference = sp.diags_array([-1.0, 1], offsets=[-1, 0], shape=(side + 1, side)) * side
    eye = sp.eye_array(side)
    axes = [[difference if axis == k else eye for axis in range(3)] for k in range(3)]
    gradient = sp.vstack([sp.kron(sp.kron(a, b), c) for a, b, c in axes], format="csr")
    on_faces = abs(gradient) / (2 * side)
    ground = rng.lognormal(0, 0.5, side**3)
    place = np.indices([side] * 3).reshape(3, -1) / (side - 1) - 0.5
    pipe = np.hypot(place[0], place[1] - 0.3 * place[2]) < 0.08
    length = 0.02

    def pose(k: int, index: Any) -> Step:
        conductivity = on_faces @ (ground * (1 + np.tanh(100 * index)))
        stiffness = gradient.T @ sp.diags_array(conductivity) @ gradient
        M = sp.csr_array(sp.eye_array(side**3) / length + stiffness)
        return {"M": M, "q": 1 - index / length - 8 * (k + 1) * pipe, "lower": np.zeros(side**3)}

    steps = marched(pose, np.zeros(side**3), 10, policy_iteration)
    return Loop(steps, "policy iteration", policy_iteration)


def rebalancing(assets: int, rng: Generator, factors: int = 8) -> Loop:
    """A long-only portfolio, chosen again each week from the last three years of daily returns."""
    window, weeks = 756, 20
    days = window + 5 * weeks
    common = rng.standard_normal((days, factors)) @ rng.normal(0.002, 0.004, (factors, assets))
    returns = 4e-4 + common + rng.uniform(0.01, 0.03, assets) * rng.standard_normal((days, assets))

    def pose(k: int, _: Any) -> Step:
        recent = returns[5 * k : 5 * k + window]
        covariance = np.cov(recent.T)
        M = 0.8 * covariance + 0.2 * np.diag(covariance.diagonal())
        return {"M": 50 * M, "q": -recent.mean(axis=0), "lower": np.zeros(assets)}

    steps = marched(pose, np.zeros(assets), weeks, policy_iteration)
    return Loop(steps, "policy iteration", policy_iteration)
