"""Which engines a problem goes to. The first row of the table that fits it decides."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..core.extras import optional
from ..core.problem import DENSIFY_LIMIT
from . import blocks, distant
from .attempt import Attempt
from .certify import by_bounds, certify
from .engines import (
    chain,
    exact,
    interior,
    momentum,
    multigrid,
    newton,
    pivoting,
    program,
    sweeps,
)

Engine = Callable[[Attempt], None]

_NEARLY_WHOLE = 0.97
"""Splitting off the other blocks does not repay copying one with this share of the variables."""


class Route(NamedTuple):
    structure: str
    fits: Callable[[Attempt], object]
    engines: tuple[Engine, ...]


def _is_elliptic(attempt: Attempt) -> bool:
    structure = attempt.structure
    if structure.is_dense or structure.traits.positive < structure.n:
        return False
    return structure.n in (structure.traits.dominant, structure.traits.z_rows)


def _is_program(attempt: Attempt) -> bool:
    return program.multipliers(attempt) is not None and bool(optional("scipy.optimize"))


def _is_reducible(attempt: Attempt) -> bool:
    structure = attempt.structure
    if structure.chain or _is_program(attempt):
        return False
    if _is_elliptic(attempt) and not structure.traits.alone:
        return False  # sweeps care little for blocks, and take less time than finding them
    return bool(np.diff(structure.blocks.starts).max() <= _NEARLY_WHOLE * structure.n)


def _is_saddle(attempt: Attempt) -> bool:
    structure = attempt.structure
    return not structure.diagonal.all() and structure.mirror is not None


def _is_indefinite(attempt: Attempt) -> bool:
    return bool(attempt.structure.diagonal.min() <= 0)


def _is_sparse_symmetric(attempt: Attempt) -> bool:
    structure = attempt.structure
    return not structure.is_dense and structure.mirror is not None and structure.mirror.min() > 0


def _is_large_sparse(attempt: Attempt) -> bool:
    return attempt.structure.n > DENSIFY_LIMIT and not attempt.structure.is_dense


def _relax(attempt: Attempt) -> None:
    sweeps.while_quick(attempt)
    if attempt.going and attempt.guess is not None:
        multigrid.solve(attempt)


def _accelerate(attempt: Attempt) -> None:
    _relax(attempt)
    if attempt.going:
        momentum.solve(attempt)


def _simplex(attempt: Attempt) -> None:
    by_bounds(attempt)
    if attempt.going:
        program.solve(attempt)


def _pivot(attempt: Attempt) -> None:
    """An infeasible problem can have a long path, so feasibility is tested after a short one."""
    # With a proof in hand, only a point within atol is sought, and that is not worth long paths.
    if _is_large_sparse(attempt) or (attempt.proven and not attempt.small):
        return
    pivoting.short_path(attempt)
    certify(attempt)
    if not attempt.noisy or attempt.small:
        pivoting.other_paths(attempt)
        exact.solve(attempt)
        if attempt.going:
            pivoting.search(attempt)


ROUTES = (
    Route("tridiagonal", lambda a: a.structure.chain, (chain.solve, interior.solve, _pivot)),
    Route("linear program", _is_program, (_simplex, interior.solve, _pivot)),
    Route("game", pivoting.is_game, (pivoting.lemke_howson, _pivot)),
    Route("quadratic program", _is_saddle, (interior.solve, newton.solve, _pivot)),
    Route("indefinite", _is_indefinite, (interior.solve, _pivot, newton.solve)),
    Route("elliptic", _is_elliptic, (_relax, newton.solve, interior.solve)),
    Route("narrow band", lambda a: a.structure.band, (newton.solve, interior.solve, _pivot)),
    Route("sparse symmetric", _is_sparse_symmetric, (_accelerate, interior.solve, _pivot)),
    Route("large sparse", _is_large_sparse, (_relax, newton.solve, interior.solve)),
    Route("any other", lambda _: True, (newton.solve, interior.solve, _pivot)),
)

_COLD = (interior.solve, _simplex)
"""These cannot use a warm start, so with one Newton's steps go before them."""

NAMED: dict[str, Engine] = {
    "newton": newton.solve,
    "lemke": pivoting.lemke,
    "lemke-howson": pivoting.lemke_howson,
    "search": pivoting.search,
    **dict.fromkeys(sweeps.METHODS, sweeps.by_name),
    "multigrid": multigrid.solve,
    "momentum": momentum.solve,
    "interior": interior.solve,
    chain.NAME: chain.solve,
    program.NAME: program.solve,
}


def auto(attempt: Attempt) -> None:
    if attempt.going and not (_is_reducible(attempt) and blocks.solve(attempt, follow)):
        follow(attempt)
    if not attempt.noisy:
        certify(attempt)


def follow(attempt: Attempt) -> None:
    """Run the engines of the problem's route, until one ends the solve."""
    engines = next(route for route in ROUTES if route.fits(attempt)).engines
    if attempt.x0 is not None and engines[0] in _COLD:
        engines = newton.solve, *(engine for engine in engines if engine is not newton.solve)
    for engine in engines:
        if attempt.noisy:
            by_bounds(attempt)
            # A large program's data often hold noise, and more engines would take long to fail.
            if not attempt.small and _is_saddle(attempt):
                return
        if attempt.going:
            engine(attempt)
        if attempt.going and engine is engines[0]:
            distant.solve(attempt, follow)
    certify(attempt)
