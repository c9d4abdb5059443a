"""Random problems after section 6, by name. The report describes its generators and gives none."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np

from ..core.arrays import Array, one_of, whole_number
from . import matrices
from .names import own_name


@dataclass(frozen=True, eq=False)
class Generator:
    name: str
    method: int
    """The report's Method that it stands for."""
    draw: Callable[[int, np.random.Generator], Any]
    """From an order and a source of random numbers to M and q."""
    construction: str = "the user's own"
    breaks: tuple[str, ...] = ()
    """The parts of the report's description that it is known not to meet."""


@dataclass(frozen=True)
class WithUniformQ:
    """A way to draw M, joined to the report's q, which is uniform from -10 to 10."""

    matrix: matrices.Draw

    def __call__(self, n: int, rng: np.random.Generator) -> tuple[Array, Array]:
        return self.matrix(n, rng), matrices.uniform(rng, -10, 10, n)


_NOT_P = "most of its matrices are not P-matrices"
_NARROW = "its largest eigenvalues seldom pass 30, where the report's fill 10 to 50"
_SPREAD = "just under half of its largest eigenvalues lie from 30 to 50, where the report has most"

_OURS = (
    Generator(
        "rank-one",
        1,
        WithUniformQ(matrices.rank_one),
        "a positive diagonal plus a matrix of rank one",
        (_NOT_P, "its small eigenvalues stop near 8, where the report's fill 0 to 10"),
    ),
    Generator(
        "cycles",
        1,
        WithUniformQ(matrices.cycles),
        "made of long cycles, each closed by a division and then pivoted",
        ("its small eigenvalues crowd toward 0, where the report's fill 0 to 10", _NARROW),
    ),
    Generator(
        "lu",
        1,
        WithUniformQ(matrices.lu),
        "a product of two triangular matrices with positive diagonals",
        (_NOT_P, _NARROW),
    ),
    Generator(
        "rings",
        1,
        WithUniformQ(matrices.rings),
        "the inverse of a sparse matrix of rings that feed back negatively",
        (
            "a fifth of its largest eigenvalues are below 10, where the report has few",
            "hardly any eigenvalues are below 2",
        ),
    ),
    Generator(
        "division",
        2,
        WithUniformQ(matrices.division),
        "made of 2 by 2 blocks whose fourth element comes by division",
        (_SPREAD,),
    ),
    Generator(
        "blocks",
        2,
        WithUniformQ(matrices.blocks),
        "made of 2 by 2 blocks whose four elements are drawn",
        (_SPREAD,),
    ),
)

GENERATORS = {generator.name: generator for generator in _OURS}
"""For each Method, in order of their fit to its fitted table. The first is the default."""

CANDIDATES = {1: 5278, 2: 224}
"""The settings that were scored against each Method's fitted table, in the search for these."""

_NUMBERED = {1: "rings", 2: "blocks"}
"""The generators that `generate` knows by their Method's number."""

_LARGEST = {1: 500, 2: 20_000}
"""The largest order for each Method. Method 1 needs eigenvalues, and Method 2 only memory."""


def generate(method: int | str, n: int, seed: Any = None) -> tuple[Array, Array]:
    """Return a random problem (M, q) of order n, after the report's Method 1 or 2.

    Parameters
    ----------
    method : int or str
        For Method 1, "rank-one", "cycles", "lu" or "rings"; for Method 2, "division" or
        "blocks". 1 is "rings" and 2 is "blocks". All but "rank-one" and "lu" make only P-matrices.
    n : int
        At most 500 for Method 1, and 20,000 for Method 2.
    seed
        Anything that `numpy.random.default_rng` takes. The list under ``problem_seed`` in an
        exported run draws that run's problem.

    Examples
    --------
    >>> M, q = generate("division", 4, seed=1984)
    >>> (M != 0).sum(axis=1)
    array([2, 2, 2, 2])
    """
    if isinstance(method, bool) or method not in (*_NUMBERED, *GENERATORS):
        names = ", ".join(map(repr, GENERATORS))
        raise ValueError(f"method must be 1, 2 or one of {names}; got {method!r}")
    generator = GENERATORS[method if isinstance(method, str) else _NUMBERED[int(method)]]
    largest = _LARGEST[generator.method]
    n = whole_number("n", n, 1)
    if n > largest:
        raise ValueError(f"n must be at most {largest} for Method {generator.method}, not {n}")
    try:
        rng = np.random.default_rng(seed)
    except (TypeError, ValueError):
        raise ValueError(f"seed must be a whole number, 0 or more, not {seed!r}") from None
    return generator.draw(n, rng)


def selected(wanted: Any) -> tuple[list[Generator], list[Generator]]:
    """Return the generator for the tables of each Method, and the others that were asked for."""
    if wanted is None:
        wanted = list(GENERATORS)
    elif isinstance(wanted, str | Mapping) or not isinstance(wanted, Iterable):
        wanted = [wanted]
    found: dict[str, Generator] = {}
    for item in wanted:
        if isinstance(item, Mapping):
            for name, pair in item.items():
                found[name] = _own(own_name("generator", name, [*GENERATORS, *found]), pair)
        else:
            name = one_of("each generator", item, tuple(GENERATORS))
            found[name] = GENERATORS[name]
    if not found:
        raise ValueError("generators must hold at least one name")
    in_order = [*found.values(), *_OURS]
    shown = [next(g for g in in_order if g.method == method) for method in (1, 2)]
    return shown, [generator for generator in found.values() if generator not in shown]


def _own(name: str, pair: Any) -> Generator:
    match pair:
        case (Integral() as method, draw) if method in (1, 2) and callable(draw):
            return Generator(name, int(method), draw)
    raise ValueError(
        f"generator {name!r} must be a pair: the report's Method, 1 or 2, and a function "
        f"f(n, rng) that returns M and q; got {pair!r}"
    )
