"""Models that the default solver is not tuned on, to show whether its speed carries over."""

from math import inf
from typing import Any

import numpy as np
import scipy.sparse as sp
from numpy.random import Generator
from scipy.fft import irfft2, next_fast_len, rfft2
from scipy.optimize import Bounds, minimize
from scipy.sparse.csgraph import dijkstra
from scipy.sparse.linalg import LinearOperator

from .measure import Table
from .models import LCP, TOLERANCE, Model, piqp, table

DUALITY_GAP = 1e-12
"""A variance is about 0.01, so PIQP's default gap would leave the weights with three digits."""


def portfolio(assets: int, rng: Generator, sectors: int = 10) -> Model:
    """Markowitz's long-only portfolio of least variance: a definite matrix and three equations.

    It is fully invested, and has a given expected return and market beta. No asset takes more than
    ten times an equal share. The covariance is that of five years of daily returns, annualised and
    shrunk towards its diagonal.
    """
    from piqp import DenseSolver

    days, beta, sector = 5 * 252, rng.normal(1, 0.3, assets), rng.integers(sectors, size=assets)
    returns = (
        0.16 * rng.standard_normal((days, 1)) * beta
        + 0.10 * rng.standard_normal((days, sectors))[:, sector]
        + rng.uniform(0.15, 0.45, assets) * rng.standard_normal((days, assets))
    )
    sample = np.cov(returns, rowvar=False)
    covariance = np.asfortranarray(0.9 * sample + 0.1 * np.diag(sample.diagonal()))
    expected = 0.02 + 0.05 * beta + rng.normal(0, 0.02, assets)
    A, b = np.array([np.ones(assets), expected, beta], order="F"), np.array([1, 0.08, 0.9])
    zeros, cap = np.zeros(assets), np.full(assets, 10 / assets)

    def dense_piqp() -> Any:
        solver = DenseSolver()
        solver.settings.eps_duality_gap_abs = solver.settings.eps_duality_gap_rel = DUALITY_GAP
        solver.setup(covariance, zeros, A, b, x_l=zeros, x_u=cap)
        solver.solve()
        return np.r_[solver.result.x, -solver.result.y]

    M, free = np.block([[covariance, -A.T], [A, np.zeros((3, 3))]]), np.full(3, inf)
    problem = LCP(M, np.r_[zeros, -b], np.r_[zeros, -free], np.r_[cap, free])
    return Model(problem, "PIQP, dense", dense_piqp)


def traffic(side: int, rng: Generator) -> Model:
    """Wardrop's equilibrium on a grid of two-way streets, with tradable credits for distance.

    The unknowns are each link's flow to each destination, its total flow, the nodes' costs to each
    destination, the links' delays and the price of a credit. Most have a zero on the diagonal, and
    the market for credits is a long row. Travel times are affine, so the peer solves Beckmann's
    quadratic program.
    """
    nodes = side * side
    grid = np.arange(nodes).reshape(side, side)
    one = np.r_[grid[:, :-1].ravel(), grid[:-1].ravel()]
    other = np.r_[grid[:, 1:].ravel(), grid[1:].ravel()]
    tail, head, links = np.r_[one, other], np.r_[other, one], 2 * len(one)
    kilometres = np.tile(rng.uniform(0.5, 2, len(one)), 2)
    minutes = 60 * kilometres / np.tile(rng.choice([30, 50, 80], len(one)), 2)
    capacity = np.tile(rng.uniform(600, 2000, len(one)), 2)
    destinations = rng.choice(nodes, 2 * side, replace=False)
    trips = rng.gamma(2, 10, (len(destinations), nodes))
    shortest = dijkstra(sp.csr_array((kilometres, (head, tail))), indices=destinations)
    credits = 1.02 * (trips * shortest).sum()

    eye, by_node = sp.eye_array(links), sp.eye_array(nodes, format="csc")
    incidence = (by_node[:, tail] - by_node[:, head]).tocsr()
    origins = np.arange(nodes) != destinations[:, None]
    A = sp.block_array([
        [sp.block_diag([incidence[rows] for rows in origins]), None],
        [-sp.hstack([eye] * len(destinations)), eye],
        [None, sp.csr_array(-kilometres)],
    ])  # fmt: skip
    flows = np.zeros(len(destinations) * links)
    P = sp.diags_array(np.r_[flows, minutes / capacity])
    q = np.r_[flows, minutes, -trips[origins], np.zeros(links), credits]
    lower = np.r_[flows, np.full(len(q) - len(flows) - 1, -inf), 0]
    M = sp.block_array([[P, -A.T], [A, None]], format="csr")
    M.eliminate_zeros()
    # In units of all the credits, so that this one large number does not set the scale of q.
    scale = sp.diags_array(np.r_[np.ones(len(q) - 1), trips.max() / credits])
    problem = LCP((scale @ M @ scale).tocsr().sorted_indices(), scale @ q, lower)
    return Model(problem, "PIQP", piqp(problem, P.shape[0]))


def deblurring(side: int, rng: Generator, damping: float = 1e-3) -> Model:
    """Stars and a galaxy seen through Moffat's point spread function: an operator.

    The image is the nonnegative least squares fit with Tikhonov's damping, so M = B'B + damping I
    for the blur B. The peer stops when its projected gradient is as small as the judge asks of us.
    """
    n, radius = side * side, 7
    offsets = np.arange(-radius, radius + 1)
    spread = (1 + (offsets[:, None] ** 2 + offsets**2) / 2.5**2) ** -2.5
    padded = (next_fast_len(side + 2 * radius, real=True),) * 2
    transfer, window = rfft2(spread / spread.sum(), padded), slice(radius, radius + side)

    def blur(image: Any) -> Any:
        """The spread is even, so the blur is its own transpose."""
        whole = irfft2(rfft2(image.reshape(side, side), padded) * transfer, padded)
        return whole[window, window].ravel()

    def product(image: Any) -> Any:
        return blur(blur(image)) + damping * image.ravel()

    u, v = np.meshgrid(*2 * [np.linspace(-1, 1, side)])
    sky = 20 * np.exp(-8 * np.hypot(u - 0.2, 2 * v + u)).ravel()
    sky[rng.choice(n, n // 100, replace=False)] += 100 * rng.lognormal(0, 1, n // 100)
    q = -blur(blur(sky) + rng.normal(0, 0.5, n))

    def energy(x: Any) -> tuple[float, Any]:
        gradient = product(x) + q
        return x @ (gradient + q) / 2, gradient

    def descend() -> Any:
        start, box, stop = np.zeros(n), Bounds(0), {"ftol": 0, "gtol": TOLERANCE * abs(q).max()}
        return minimize(energy, start, jac=True, bounds=box, method="L-BFGS-B", options=stop).x

    M = LinearOperator((n, n), product, product, dtype=float)
    return Model(LCP(M, q), "L-BFGS-B", descend)


CASES = ((portfolio, 1000), (traffic, 9), (deblurring, 96))


def held_out() -> Table:
    """three models that played no part in tuning, each beside its usual solver on one thread"""
    return table(CASES)
