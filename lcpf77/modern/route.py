"""Which engines a problem goes to. The first row of the table that fits it decides."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..core.extras import optional
from ..core.problem import DENSIFY_LIMIT
from . import blocks
from .attempt import Attempt
from .engines import chain, first, interior, momentum, multigrid, newton, pivoting, program, sweeps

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


def _relax(attempt: Attempt) -> None:
    sweeps.while_quick(attempt)
    if attempt.going and attempt.guess is not None:
        multigrid.solve(attempt)


def _accelerate(attempt: Attempt) -> None:
    sweeps.while_quick(attempt)
    if attempt.going and attempt.guess is not None:
        momentum.solve(attempt)


ROUTES = (
    Route(
        "tridiagonal", lambda a: a.structure.chain, (chain.solve, interior.solve, pivoting.solve)
    ),
    Route("linear program", _is_program, (program.solve, interior.solve, pivoting.solve)),
    Route("game", pivoting.is_game, (pivoting.lemke_howson, pivoting.solve)),
    Route("indefinite", pivoting.is_indefinite, (pivoting.solve, newton.solve)),
    Route("elliptic", _is_elliptic, (_relax, newton.solve, interior.solve)),
    Route("saddle", _is_saddle, (interior.solve, newton.solve, pivoting.solve)),
    Route("dense", lambda a: a.structure.is_dense, (newton.solve, interior.solve, pivoting.solve)),
    Route("sparse", lambda _: True, (_accelerate, interior.solve, pivoting.solve)),
)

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
    certify(attempt)


def follow(attempt: Attempt) -> None:
    """Run the engines of the problem's route, until one ends the solve."""
    for engine in next(route for route in ROUTES if route.fits(attempt)).engines:
        if attempt.noisy:
            certify(attempt)
        # More engines seldom mend noise in q, and on a large problem they take long to fail.
        if not attempt.going or (attempt.noisy and attempt.structure.n > first.ONE_CALL):
            break
        engine(attempt)
    certify(attempt)


def certify(attempt: Attempt) -> None:
    """Look for a proof of infeasibility, if no solution has been found."""
    if not attempt.going or attempt.refuted:
        return
    if attempt.best:  # one row is often proof enough
        checked = attempt.best[0]
        u, worst = np.zeros(len(checked.x)), np.argmax(attempt.judge.misses(checked))
        u[worst] = -np.sign(checked.y[worst])
        if attempt.refute(u) and attempt.refuted:
            return
    if not attempt.tested:
        attempt.tested, attempt.method = True, "search"
        small = attempt.structure.n <= first.ONE_CALL
        if small or (attempt.structure.is_dense and attempt.structure.n <= DENSIFY_LIMIT):
            pivoting.refute(attempt)
        elif optional("scipy.optimize"):
            program.test_feasibility(attempt)
