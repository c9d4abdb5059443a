"""Which engines a problem goes to. The first row of the table that fits it decides."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from ..core.problem import DENSIFY_LIMIT
from ..linear import highs
from ..linear.cache import Cache
from ..linear.condensed import Condensed
from ..linear.factors import Factors
from ..linear.levels import Multigrid
from ..linear.structure import FEW
from ..linear.tridiagonal import TridiagonalFactors
from .engines import exact, pivoting, program, sweeps
from .engines.candidates import Candidates, Task
from .engines.condensation import condensation, has_few_bounds, is_affordable
from .engines.conjugate import conjugate_gradients
from .engines.interior import interior
from .engines.lawson_hanson import has_parallel_columns, lawson_hanson, short_lawson_hanson
from .engines.momentum import finishing_momentum, momentum
from .engines.multigrid import multigrid
from .engines.newton import newton, trial
from .engines.tracing import equations, tracing
from .engines.tridiagonal import brennan_schwartz

SMALL = 300
"""Up to this order the fast path is too short to need a pause, and every engine is cheap."""

_BAND = 12
"""Up to this half-width, the factors of a band cost no more than a few sweeps."""

_CHEAP = 80
"""If a Newton step costs fewer sweeps than this, four of them cost less than multigrid does."""


class Engine(NamedTuple):
    method: str
    """Its name in `method=` and in a result."""
    run: Callable[[Task], Candidates]
    applies: Callable[[Task], object] = lambda _: True
    """In `auto`, it is passed over unless this holds."""
    detail: str = ""
    seeks_point: bool = True
    factors: Callable[[Cache], Factors] = lambda cache: cache.factors
    """Those with which its points are polished."""
    label: str = ""
    """Its name in the log, if that is not its method's."""

    @property
    def title(self) -> str:
        name = self.label or self.method
        return f"{name} ({self.detail})" if self.detail else name


def _fits_a_tableau(task: Task) -> bool:
    return task.structure.is_dense or task.structure.n <= DENSIFY_LIMIT


def _has_open_bound(task: Task) -> bool:
    return bool(task.upper.max() == np.inf or task.lower.min() == -np.inf)


def _suits_phase_one(task: Task) -> bool:
    return _has_open_bound(task) and (task.structure.is_dense or task.structure.n <= SMALL)


def _suits_highs(task: Task) -> bool:
    return _has_open_bound(task) and not _suits_phase_one(task)


def _is_floating(task: Task) -> bool:
    return task.structure.traits.strict == 0 and _has_open_bound(task)


def _is_symmetric_box(task: Task) -> bool:
    return not _has_open_bound(task) and task.structure.is_symmetric


def _is_program(task: Task) -> bool:
    return program.multipliers(task) is not None and highs.is_available()


def _is_game(task: Task) -> bool:
    return pivoting.first_player(task) is not None


def _has_equations(task: Task) -> bool:
    return _fits_a_tableau(task) and equations(task) is not None


def _is_game_with_values(task: Task) -> bool:
    return task.structure.diagonal.max() <= 0 and _has_equations(task)


def _suits_lawson_hanson(task: Task) -> bool:
    structure = task.structure
    return _fits_a_tableau(task) and structure.diagonal.min() > 0 and structure.is_symmetric


def _is_least_squares(task: Task) -> bool:
    structure = task.structure
    if not (structure.is_dense and structure.diagonal.min() > 0):
        return False
    return has_parallel_columns(structure) and structure.is_symmetric


def _is_nonconvex_box(task: Task) -> bool:
    return task.structure.diagonal.min() <= 0 and _is_symmetric_box(task)


def _is_kkt(task: Task) -> bool:
    """A few zeros on the diagonal are only equations added to a definite matrix."""
    lacking = np.count_nonzero(task.structure.diagonal <= 0)
    return bool(lacking > FEW) and task.structure.symmetrizer is not None


def _is_indefinite(task: Task) -> bool:
    """An unbounded variable is always free, and its equation can make up for one such element."""
    unbounded = np.isinf(task.lower) & np.isinf(task.upper)
    lacking = np.count_nonzero((task.structure.diagonal <= 0) & ~unbounded)
    return bool(lacking > FEW and lacking > np.count_nonzero(unbounded))


def _suits_sweeps(task: Task) -> bool:
    structure = task.structure
    return (
        not structure.is_dense and structure.diagonal.min() > 0 and structure.traits.width > _BAND
    )


def _is_sparse_symmetric(task: Task) -> bool:
    return _suits_sweeps(task) and task.structure.is_symmetric


def _is_large(task: Task) -> bool:
    """Sweeps are worth a try on any matrix whose factors may be out of reach."""
    return not _fits_a_tableau(task) and _suits_sweeps(task)


def _has_cheap_factors(task: Task) -> bool:
    structure = task.structure
    return structure.is_narrow and structure.factor_cost(structure.elimination.operations) < _CHEAP


NEWTON = Engine("newton", newton)
WARM_TRIAL = Engine("newton", trial, lambda task: task.is_warm, "a few steps")
CHEAP_TRIAL = WARM_TRIAL._replace(applies=_has_cheap_factors)
CONDENSED = Engine(
    "newton", condensation, has_few_bounds, "condensed", factors=lambda cache: cache.kept[Condensed]
)
CHEAP_CONDENSED = CONDENSED._replace(applies=is_affordable)
INTERIOR = Engine("interior", interior)
PSOR = Engine("psor", sweeps.psor)
MULTIGRID = Engine("multigrid", multigrid, factors=lambda cache: cache.keep(Multigrid))
MOMENTUM = Engine("momentum", momentum)
HIGHS = Engine("highs", program.highs)
CONJUGATE_GRADIENTS = Engine("conjugate-gradients", conjugate_gradients)
TRIDIAGONAL = Engine(
    "brennan-schwartz", brennan_schwartz, factors=lambda cache: cache.keep(TridiagonalFactors)
)
LEMKE_HOWSON = Engine("lemke-howson", pivoting.lemke_howson)
LEMKE = Engine("lemke", pivoting.lemke, _fits_a_tableau)
SEARCH = Engine("search", pivoting.search, _fits_a_tableau)
SHORT_LEMKE = Engine("lemke", pivoting.short_path, _fits_a_tableau, "one short path")
TRACING = Engine("lemke", tracing, _has_equations, "from a vertex")
SHORT_LAWSON_HANSON = Engine("newton", short_lawson_hanson, detail="Lawson and Hanson, briefly")
LAWSON_HANSON = Engine("newton", lawson_hanson, _suits_lawson_hanson, "Lawson and Hanson")
EXACT_LEMKE = Engine(
    "lemke", exact.exact_lemke, lambda task: len(task.q) <= exact.LARGEST, "fraction-free"
)
# Descent settles a nonconvex box in tens of sweeps. A convex one may take it thousands.
DESCENT, LONG_DESCENT = (
    Engine("psor", partial(sweeps.descent, limit=limit), _is_symmetric_box, "coordinate descent")
    for limit in (100, 2000)
)
PROPAGATION = Engine("search", program.bound_propagation, _has_open_bound, "propagation", False)
ROW_SUM = Engine("search", program.row_sum, _is_floating, "row sum", False)
FEASIBILITY = (
    PROPAGATION,
    Engine("search", pivoting.phase_one, _suits_phase_one, "phase one", False),
    Engine("search", program.least_violation, _suits_highs, "least violation", False),
)

# An infeasible problem can have a long path, so feasibility is tested after a short one.
PIVOTING = SHORT_LEMKE, *FEASIBILITY, TRACING, LEMKE, SEARCH, EXACT_LEMKE
GENERAL = DESCENT, INTERIOR, LAWSON_HANSON, LONG_DESCENT, *PIVOTING
LEAST_SQUARES = SHORT_LAWSON_HANSON, NEWTON, LAWSON_HANSON
QUADRATIC = PROPAGATION, CHEAP_CONDENSED, INTERIOR, NEWTON
# Sweeps and multigrid stop by themselves as soon as they are too slow.
DOMINANT = ROW_SUM, PSOR, CHEAP_TRIAL, MULTIGRID, CONDENSED, NEWTON
STIFF = PSOR, CHEAP_CONDENSED, MULTIGRID, CONDENSED
# On a degenerate problem the interior point method stops a little short, and sweeps can finish.
SINGULAR = MOMENTUM, DESCENT, INTERIOR, Engine("momentum", finishing_momentum, detail="again")


class Route(NamedTuple):
    structure: str
    fits: Callable[[Task], object]
    engines: tuple[Engine, ...]


ROUTES = (
    Route("tridiagonal", lambda t: t.structure.tridiagonal, (ROW_SUM, TRIDIAGONAL, *GENERAL)),
    Route("linear program", _is_program, (WARM_TRIAL, PROPAGATION, HIGHS, *FEASIBILITY, *GENERAL)),
    Route("game", _is_game, (WARM_TRIAL, LEMKE_HOWSON, *PIVOTING)),
    Route("game with values", _is_game_with_values, (WARM_TRIAL, TRACING, *GENERAL)),
    Route("nonconvex box", _is_nonconvex_box, (DESCENT, NEWTON, *GENERAL)),
    Route("quadratic program", _is_kkt, (WARM_TRIAL, *QUADRATIC, *PIVOTING)),
    Route("indefinite", _is_indefinite, (WARM_TRIAL, *GENERAL, NEWTON)),
    Route("dominant", lambda t: t.structure.is_dominant_or_z, (*DOMINANT, *GENERAL)),
    Route("sparse symmetric", _is_sparse_symmetric, (*STIFF, WARM_TRIAL, *SINGULAR, *GENERAL)),
    Route("large", _is_large, (ROW_SUM, *STIFF, NEWTON, *GENERAL)),
    Route("least squares", _is_least_squares, (WARM_TRIAL, *LEAST_SQUARES, *GENERAL)),
    Route("any other", lambda _: True, (CHEAP_CONDENSED, WARM_TRIAL, NEWTON, *GENERAL)),
)  # fmt: skip

NAMED: dict[str, tuple[Engine, ...]] = {
    engines[0].method: engines
    for engines in (
        (NEWTON, *FEASIBILITY), (LEMKE, *FEASIBILITY), (LEMKE_HOWSON, *FEASIBILITY),
        (SEARCH, *FEASIBILITY), (PSOR,), (Engine("modulus-sor", sweeps.modulus),),
        (Engine("modulus-jacobi", partial(sweeps.modulus, jacobi=True, largest=0)),),
        (Engine("modulus-gauss-seidel", partial(sweeps.modulus, largest=0)),),
        (MULTIGRID,), (MOMENTUM,), (INTERIOR,), (TRIDIAGONAL,), (HIGHS, *FEASIBILITY),
    )
}  # fmt: skip

AGAIN: dict[object, tuple[Engine, ...]] = {
    **{engine.run: (engine,) for engine in (PSOR, MULTIGRID, MOMENTUM, CONDENSED, WARM_TRIAL)},
    **{engine.run: (WARM_TRIAL, engine) for engine in (NEWTON, INTERIOR, HIGHS)},
}
"""What a `Solver` starts with, by the engine that settled its last problem. The other engines are
first on their routes anyway, or are last resorts."""


def route(task: Task) -> Route:
    return next(route for route in ROUTES if route.fits(task))
