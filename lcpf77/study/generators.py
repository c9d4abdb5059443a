"""Random problems after section 6, by name. The report describes its generators and gives none."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Array, one_of, whole_number
from . import matrices


class Generator(NamedTuple):
    method: int
    """The report's Method that it stands for."""
    draw: matrices.Draw
    construction: str
    breaks: tuple[str, ...]
    """The parts of the report's description that it does not meet."""


_NOT_P = "most of its matrices are not P-matrices"
_NARROW = "its largest eigenvalues seldom pass 30, where the report's fill 10 to 50"
_SPREAD = "just under half of its largest eigenvalues lie from 30 to 50, where the report has most"

GENERATORS = {
    "rank-one": Generator(
        1, matrices.rank_one, "a positive diagonal plus a matrix of rank one",
        (_NOT_P, "its small eigenvalues stop near 8, where the report's fill 0 to 10"),
    ),
    "cycles": Generator(
        1, matrices.cycles, "made of long cycles, each closed by a division and then pivoted",
        ("its small eigenvalues crowd toward 0, where the report's fill 0 to 10", _NARROW),
    ),
    "lu": Generator(
        1, matrices.lu, "a product of two triangular matrices with positive diagonals",
        (_NOT_P, _NARROW),
    ),
    "rings": Generator(
        1, matrices.rings, "the inverse of a sparse matrix of rings that feed back negatively",
        ("a fifth of its largest eigenvalues are below 10, where the report has few",
         "hardly any eigenvalues are below 2"),
    ),
    "division": Generator(
        2, matrices.division, "made of 2 by 2 blocks whose fourth element comes by division",
        (_SPREAD,),
    ),
    "blocks": Generator(
        2, matrices.blocks, "made of 2 by 2 blocks whose four elements are drawn", (_SPREAD,)
    ),
}  # fmt: skip
"""For each Method, in order of their fit to its fitted table. The first is the default."""

CANDIDATES = {1: 5278, 2: 224}
"""The settings that were scored against each Method's fitted table, in the search for these."""

_NUMBERED = {1: "rings", 2: "blocks"}
_LARGEST = {1: 500, 2: 20_000}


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
        Anything that `numpy.random.default_rng` takes.

    Examples
    --------
    >>> M, q = generate("division", 4, seed=1984)
    >>> (M != 0).sum(axis=1)
    array([2, 2, 2, 2])
    """
    if isinstance(method, bool) or method not in (*_NUMBERED, *GENERATORS):
        names = ", ".join(map(repr, GENERATORS))
        raise ValueError(f"method must be 1, 2 or one of {names}; got {method!r}")
    name = method if isinstance(method, str) else _NUMBERED[int(method)]
    largest = _LARGEST[number := GENERATORS[name].method]
    if (n := whole_number("n", n, 1)) > largest:
        raise ValueError(f"n must be at most {largest} for Method {number}, not {n}")
    try:
        rng = np.random.default_rng(seed)
    except (TypeError, ValueError):
        raise ValueError(f"seed must be a whole number, 0 or more, not {seed!r}") from None
    return drawn(name, n, rng)


def drawn(name: str, n: int, rng: np.random.Generator, **constants: float) -> tuple[Array, Array]:
    return GENERATORS[name].draw(n, rng, **constants), matrices.uniform(rng, -10, 10, n)


def selected(names: Any) -> tuple[list[str], list[str]]:
    """Return the generator for the tables of each Method, and the others that were asked for."""
    if names is None:
        names = GENERATORS
    names = list(names) if isinstance(names, Iterable) and not isinstance(names, str) else [names]
    if not names:
        raise ValueError("generators must hold at least one name")
    names = [one_of("each generator", name, tuple(GENERATORS)) for name in names]
    shown = [next(g for g in (*names, *GENERATORS) if GENERATORS[g].method == k) for k in (1, 2)]
    return shown, [name for name in dict.fromkeys(names) if name not in shown]
