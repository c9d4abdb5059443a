"""Contact, by load steps and by time steps."""

from functools import reduce
from typing import Any

import numpy as np
import scipy.sparse as sp
from numpy.random import Generator
from scipy.spatial import cKDTree

import lcpf77

from .stepping import Loop, Step, marched, policy_iteration


def elastic(cells: int, rng: Generator, dimension: int = 2) -> Loop:
    """A steel block on quadratic elements, clamped on top, and a ball pressed in by six steps."""
    nodes = 2 * cells + 1
    h = 0.1 / cells
    at = 2 * np.arange(cells)[:, None] + np.arange(3)

    def assembled(element: Any) -> Any:
        places = at.repeat(3, 1).ravel(), np.tile(at, 3).ravel()
        return sp.csr_array((np.tile(np.ravel(element), cells), places))

    mass = assembled(np.array([[4, 2, -1], [2, 16, 2], [-1, 2, 4]]) * h / 30)
    stiffness = assembled(np.array([[7, -8, 1], [-8, 16, -8], [1, -8, 7]]) / (3 * h))
    mixed = assembled(np.array([[-3, -4, 1], [4, 0, -4], [-1, 4, 3]]) / 6)
    axes = range(dimension)

    def derivatives(i: int, j: int) -> Any:
        by_order = [[mass, mixed.T], [mixed, stiffness]]
        return reduce(sp.kron, [by_order[axis == i][axis == j] for axis in axes])

    shear, lame = 81e9, rng.uniform(100e9, 140e9)
    laplacian = sum(derivatives(i, i) for i in axes)

    def block(i: int, j: int) -> Any:
        return lame * derivatives(i, j) + shear * (derivatives(j, i) + (i == j) * laplacian)

    place = np.tile(np.indices([nodes] * dimension).reshape(dimension, -1), dimension) * h / 2
    loose = place[-1] < 0.1 - h / 4
    touches = (place[-1] == 0) & (np.arange(len(loose)) >= len(loose) - nodes**dimension)
    K = sp.block_array([[block(i, j) for j in axes] for i in axes], format="csr")[loose][:, loose]
    ball = np.where(touches, -((place[:-1] - 0.05) ** 2).sum(axis=0) / 4, -np.inf)[loose]

    def pose(k: int, _: Any) -> Step:
        return {"M": K, "q": np.zeros(len(ball)), "lower": ball + 2e-5 * (k + 1)}

    steps = marched(pose, np.maximum(ball + 2e-5, 0), 6, policy_iteration)
    return Loop(steps, "policy iteration", policy_iteration)


def pile(side: int, rng: Generator, h: float = 0.005, friction: float = 0.5) -> Loop:
    """Balls that fall into a box, by Stewart and Trinkle's method. The contacts keep changing.

    No peer solves these reliably, so ours stands in, started cold and with atol=1e-9.
    """
    count = side**3
    width = 0.115 * side
    radius = rng.uniform(0.04, 0.05, count)
    place = (np.indices([side] * 3).reshape(3, -1).T + 0.5) * 0.115
    place += rng.uniform(-0.007, 0.007, (count, 3))
    mass = 1e4 * radius**3
    lightness = sp.diags_array(1 / np.repeat(np.c_[mass, 0.4 * mass * radius**2], 3))
    velocity = np.zeros(6 * count)
    last: dict[tuple[int, int], Any] = {}
    steps = []

    def cold(M: Any, q: Any, x0: Any) -> Any:
        return lcpf77.solve(M, q, atol=1e-9).x

    for _ in range(70):
        i, j, normal, gap = _contacts(place, radius, width)
        velocity[2::6] -= 9.81 * h
        m = len(gap)
        if m:
            J = _jacobian(i, j, normal, radius)
            sliding = sp.kron(np.c_[[0, 1, 1, 1, 1]], sp.eye_array(m))
            cone = sp.kron([[friction, -1, -1, -1, -1]], sp.eye_array(m))
            M = sp.block_array([[J @ lightness @ J.T, sliding], [cone, None]], format="csr")
            M.eliminate_zeros()
            q = np.r_[J @ velocity, np.zeros(m)]
            q[:m] += np.where(gap > 0, gap, 0.2 * gap) / h
            x0 = np.array([last.get(pair, np.zeros(6)) for pair in zip(i, j)]).T.ravel()
            steps.append({"M": M, "q": q, "x0": x0})
            x = cold(**steps[-1])
            last = dict(zip(zip(i, j), x.reshape(6, -1).T))
            velocity = velocity + lightness @ (J.T @ x[: 5 * m])
        place = place + h * velocity.reshape(-1, 6)[:, :3]
    return Loop(steps[-30:], "ourselves, with atol", cold)


def _contacts(place: Any, radius: Any, width: float) -> tuple[Any, ...]:
    """Return the two bodies, the normal and the gap of each. A wall has a negative number."""
    count = len(radius)
    inward = np.array([[0, 0, 1], [1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0]])
    to_walls = place @ inward.T + [0, 0, 0, width, width] - radius[:, None]
    i, j = cKDTree(place).query_pairs(0.104, output_type="ndarray").T
    apart = np.linalg.norm(place[i] - place[j], axis=1)
    normal = np.r_[(place[i] - place[j]) / apart[:, None], np.tile(inward, (count, 1))]
    gap = np.r_[apart - radius[i] - radius[j], to_walls.ravel()]
    i = np.r_[i, np.arange(count).repeat(5)]
    j = np.r_[j, np.tile(-1 - np.arange(5), count)]
    return tuple(values[gap < 0.004] for values in (i, j, normal, gap))


def _jacobian(i: Any, j: Any, normal: Any, radius: Any) -> Any:
    """Return the rows for the normal and for four directions of sliding."""
    m = len(i)
    along = np.cross(normal, [0.3, 0.5, 0.81])
    along /= np.linalg.norm(along, axis=1)[:, None]
    across = np.cross(normal, along)
    J = np.zeros((5, m, len(radius), 6))
    for rows, d in zip(J, (normal, along, -along, across, -across)):
        rows[np.arange(m), i] = np.c_[d, np.cross(-normal * radius[i, None], d)]
        rows[j >= 0, j[j >= 0]] = -np.c_[d, np.cross(normal * radius[j, None], d)][j >= 0]
    return sp.csr_array(J.reshape(5 * m, -1))
