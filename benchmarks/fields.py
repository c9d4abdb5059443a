"""Problems as economics, tribology and machine learning pose them, each with its usual solver."""

from collections.abc import Callable
from functools import partial
from math import inf
from typing import Any

import numpy as np
import scipy.sparse as sp
from numpy.random import Generator
from scipy.optimize import Bounds, minimize
from scipy.sparse.linalg import LinearOperator, splu

from .measure import Table
from .models import LCP, Model, piqp, table

Product = Callable[[Any], Any]

PEER_TOLERANCE = 1e-9
"""Conjugate gradients and LIBSVM are asked for the default tolerance of `solve`."""
ROUNDING = 1e-12
"""A pressure or void fraction that is negative by less is a rounded zero, and is not swapped."""
LEAST_DESCENT = 1e-14
"""L-BFGS-B stops on the energy's relative fall, which is about the square of its error."""
MOST_SWAPS = 200
"""The active set loop needs tens of steps, so one that takes more is cycling."""
MOST_GRADIENTS = 5000
"""Conjugate gradients need hundreds of steps, so a run that takes more has stalled."""


def taxed_trade(regions: int, rng: Generator) -> Model:
    """Shipments, supplies, demands and prices. A tax on each route's value spoils the symmetry.

    The peer has the easier job of the untaxed market, which is a quadratic program.
    """
    routes, eye, ones = regions**2, sp.eye_array(regions), np.ones((1, regions))
    out, into = sp.kron(eye, ones), sp.kron(ones, eye)
    P = sp.diags_array(np.r_[np.zeros(routes), rng.uniform(0.5, 2, 2 * regions)])
    freight, cost = rng.uniform(1, 10, routes), rng.uniform(1, 20, regions)
    q = np.r_[freight, cost, -rng.uniform(50, 100, regions), np.zeros(2 * regions)]
    taxes = sp.diags_array(1 + rng.uniform(0, 0.2, routes))
    A, B = (sp.block_array([[-sent, eye, None], [into, None, -eye]]) for sent in (out, out @ taxes))
    untaxed, taxed = (LCP(sp.block_array([[P, -C.T], [A, None]], format="csr"), q) for C in (A, B))
    return Model(taxed, "PIQP, untaxed", piqp(untaxed, P.shape[0]), easier=untaxed)


def cournot_investment(markets: int, rng: Generator, firms: int = 4, plants: int = 5) -> Model:
    """Firms buy capacity once, and then compete in quantities in each hour and scenario."""
    k, slope = firms * plants, rng.uniform(0.002, 0.02, markets)
    rivalry = 1 + np.kron(np.eye(firms), np.ones((plants, plants)))
    weight = 10 ** rng.uniform(1, 3.5, markets) / markets
    cost, price = np.tile(np.linspace(8, 90, plants), firms), rng.uniform(100, 400, markets)
    P = sp.block_diag([sp.kron(sp.diags_array(weight * slope), rivalry), sp.csr_array((k, k))])
    A = sp.hstack([-sp.eye_array(markets * k), sp.kron(np.ones((markets, 1)), sp.eye_array(k))])
    margin = weight[:, None] * (price[:, None] - cost)
    investment, installed = 3e5 / cost, rng.uniform(0, 2000, k)
    q = np.r_[-margin.ravel(), investment, np.tile(installed, markets)]
    problem = LCP(sp.block_array([[P, -A.T], [A, None]], format="csr"), q)
    return Model(problem, "PIQP", piqp(problem, P.shape[0]))


def cavitation(side: int, rng: Generator) -> Model:
    """Pressure and void fraction in a dimpled bearing that conserves mass.

    Each equation of flow has a void fraction for its variable.
    """
    s, n = np.linspace(0, 1, side), side * side
    waves = np.outer(np.sin(6 * np.pi * s), np.sin(4 * np.pi * s + rng.uniform(0, 1)))
    film = (1.1 - 0.1 * s + np.maximum(waves, 0)).ravel()
    step, eye = (
        sp.diags_array([-1.0, 1.0], offsets=[-1, 0], shape=(side + 1, side)),
        sp.eye_array(side),
    )

    def diffusion(G: Any) -> Any:
        film_on_faces = abs(G) @ film / (abs(G) @ np.ones(n))
        return G.T @ sp.diags_array(film_on_faces**3) @ G

    A = (diffusion(sp.kron(eye, step)) + diffusion(sp.kron(step, eye))) * side
    B = sp.kron(eye, step.tocsr()[:-1]) @ sp.diags_array(film)
    inflow = np.zeros((side, side))
    inflow[:, 0] = 1.1
    load = B @ np.ones(n) - inflow.ravel()
    M = sp.block_array([[None, sp.eye_array(n)], [A, -B]], format="csr")
    problem = LCP(M, np.r_[np.zeros(n), load], np.repeat([0, -inf], n))
    return Model(problem, "active set, SuperLU", partial(_active_set, A, B, load))


def _active_set(A: Any, B: Any, load: Any) -> Any:
    """Swap each node's pressure and void fraction by sign, with a new LU at each step."""
    full = np.ones(len(load), bool)
    for _ in range(MOST_SWAPS):
        z = splu((A @ sp.diags_array(full * 1.0) - B @ sp.diags_array(~full * 1.0)).tocsc()).solve(
            -load
        )
        if z.min() >= -ROUNDING:
            return np.r_[z * full, z * ~full]
        full ^= z < -ROUNDING
    raise RuntimeError("the active set loop cycles")


def rough_contact(side: int, rng: Generator) -> Model:
    """A dense compliance matrix, which the peer uses too, and one equation for the total load."""
    (product, gap), n = _half_space(side, rng), side * side
    C, ones = np.array([product(e) for e in np.eye(n)]), np.ones((1, n))
    M = np.block([[(C + C.T) / 2, -ones.T], [ones, 0]])
    problem = LCP(M, np.r_[gap, -n], np.r_[np.zeros(n), -inf])
    return Model(problem, "Polonsky-Keer", partial(_polonsky_keer, C.dot, gap, n))


def rough_contact_by_fft(side: int, rng: Generator) -> Model:
    """The same surfaces at a given approach. Only the product with M is known."""
    product, gap = _half_space(side, rng)
    M, q = LinearOperator((len(gap),) * 2, product, product, dtype=float), gap - gap.mean()
    return Model(LCP(M, q), "Polonsky-Keer", partial(_polonsky_keer, product, q))


def _half_space(side: int, rng: Generator) -> tuple[Product, Any]:
    """Return the product with an elastic half-space's compliance, by FFT, and a rough gap."""
    k = np.hypot(*np.meshgrid(np.fft.fftfreq(side), np.fft.rfftfreq(side), indexing="ij"))
    k[0, 0] = 1 / side
    heights = np.fft.irfft2(np.fft.rfft2(rng.standard_normal((side, side))) * k**-1.8 * (k < 0.25))

    def product(pressure: Any) -> Any:
        return np.fft.irfft2(np.fft.rfft2(pressure.reshape(side, side)) / k).ravel() / side

    return product, (heights.max() - heights).ravel() / heights.std()


def _polonsky_keer(product: Product, gap: Any, load: float | None = None) -> Any:
    """Return the pressures by conjugate gradients, and after them the approach if given a load."""
    p, direction, last_norm = np.full(len(gap), (load or 1) / len(gap)), 0.0, inf
    tolerance = PEER_TOLERANCE * abs(gap).max()
    for _ in range(MOST_GRADIENTS):
        touching, g = p > 0, product(p) + gap
        if load:
            g -= (approach := g[touching].mean())
        if max(abs(g[touching]).max(), -g.min()) <= tolerance:
            return np.r_[p, approach] if load else p
        norm = g[touching] @ g[touching]
        direction, last_norm = touching * (g + norm / last_norm * direction), norm
        response = product(direction)
        if load:
            response -= response[touching].mean()
        length = (g @ direction) / (response @ direction)
        p = np.maximum(p - length * direction, 0)
        if (entering := (p == 0) & (g < 0)).any():
            p[entering], last_norm = -length * g[entering], inf
        if load:
            p *= load / p.sum()
    raise RuntimeError("conjugate gradients stall")


def support_vectors(n: int, rng: Generator) -> Model:
    """The dual of a support vector machine with a Gaussian kernel: a box and one equation."""
    from sklearn.svm import SVC

    label = rng.choice([-1.0, 1.0], n)
    points = rng.standard_normal((n, 10)) + 0.4 * label[:, None]
    squares = (points**2).sum(axis=1)
    K = np.exp(-(squares[:, None] + squares - 2 * points @ points.T) / 20)
    K = (K + K.T) / 2
    M = np.block([[K * np.outer(label, label), label[:, None]], [-label, np.zeros(1)]])

    def libsvm() -> Any:
        machine, x = SVC(kernel="precomputed", tol=PEER_TOLERANCE).fit(K, label), np.zeros(n + 1)
        x[machine.support_], x[n] = abs(machine.dual_coef_[0]), machine.intercept_[0]
        return x

    bounds = np.r_[np.zeros(n), -inf], np.r_[np.ones(n), inf]
    return Model(LCP(M, np.r_[-np.ones(n), 0], *bounds), "LIBSVM", libsvm)


def nonconvex_box(n: int, rng: Generator) -> Model:
    """Any local minimum of a nonconvex quadratic over a box is a solution."""
    A, q = rng.integers(-50, 51, (n, n)).astype(float), rng.integers(-100, 101, n).astype(float)
    M = np.triu(A) + np.triu(A, 1).T

    def energy(x: Any) -> tuple[float, Any]:
        gradient = M @ x + q
        return x @ (gradient + q) / 2, gradient

    def descend() -> Any:
        start, box = np.full(n, 0.5), Bounds(0, 1)
        return minimize(energy, start, jac=True, bounds=box, method="L-BFGS-B", tol=LEAST_DESCENT).x

    return Model(LCP(M, q, upper=1.0), "L-BFGS-B", descend)


CASES = (
    (taxed_trade, 50),
    (cournot_investment, 180),
    (cavitation, 100),
    (rough_contact, 48),
    (rough_contact_by_fft, 256),
    (support_vectors, 1500),
    (nonconvex_box, 300),
)


def fields() -> Table:
    """seven models, each beside its field's own solver on one thread"""
    return table(CASES)
