"""`solutions`: its arguments, its shortcuts, and what it may claim."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import inf
from time import monotonic
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...api.dispatch import solve
from ...core.arrays import Array, is_sparse, whole_number
from ...core.layout import labelled
from ...core.problem import Problem, densified, validated
from ...modern.budget import Progress
from ...native import interruptible
from ...verdict.check import TOLERANCE, check
from ..definiteness import definiteness
from ..minors import has_dominant_diagonal, is_plainly_p
from .branching import complementary_faces
from .face import Face
from .polyhedron import Polyhedron

_LINES = ", once it is cut across the lines that it holds"
"""Free variables can move along a line that no bound ends. Then one of them is set to zero."""


@dataclass(frozen=True, eq=False, repr=False)
class Solutions:
    """What `solutions` found.

    Attributes
    ----------
    x, y : ndarray, k by n
        A solution in each row, in ascending order, and its Mx + q. Each has passed the check.
    complete : bool
        True only if it is proved that none is missing: no solution, or of a continuum no vertex.
        It is False after a limit, and if a solution is left out because no doubles near it pass
        the check.
    continuum : bool
        Whether infinitely many solutions were found. Then `x` holds the vertices, and rays are not
        listed. Where free variables can move along a whole line, one of them is set to zero.
    message : str
        The same in words.
    """

    x: Array
    y: Array
    complete: bool
    continuum: bool
    message: str

    def __repr__(self) -> str:
        names = "message", "complete", "continuum", "x", "y"
        return labelled({name: getattr(self, name) for name in names})


class _OutOfTime(Exception):
    pass


def solutions(
    M: Any,
    q: ArrayLike,
    limit: int | None = None,
    *,
    lower: ArrayLike = 0,
    upper: ArrayLike = inf,
    time_limit: float | None = None,
    method: str = "auto",
    backend: str = "fortran",
    theta: str = "exact",
    tol: float | None = None,
    max_iter: int | None = None,
    x0: ArrayLike | None = None,
    omega: float | None = None,
    callback: Callable[[Progress], object] | None = None,
    verbose: bool = False,
    atol: float = 0.0,
) -> Solutions:
    """Find every solution of a small problem, for the numbers exactly as they are stored.

    Parameters
    ----------
    M, q, lower, upper
        As for `solve`.
    limit : int, optional
        Stop at this many. With 2, it tells whether a solution is the only one.
    time_limit : float, optional
        Stop after this many seconds, with those found so far.
    method, backend, theta, tol, max_iter, x0, omega, callback, verbose
        For `solve`, whose answer starts the search. Every solution is checked with `tol`.

    Returns
    -------
    Solutions
        Of a continuum it lists the vertices, and says so.

    Notes
    -----
    `atol` is accepted only as 0, since the solutions are those for q as it stands.

    Examples
    --------
    >>> found = solutions([[1, 2], [2, 1]], [-3, -3])
    >>> found.x.tolist(), found.complete
    ([[0.0, 3.0], [1.0, 1.0], [3.0, 0.0]], True)
    """
    most = inf if limit is None else whole_number("limit", limit, 1)
    if atol:
        raise ValueError("solutions does not take atol: it lists the solutions for q as it stands")
    start = monotonic()
    problem = validated(M, q, lower, upper)
    unique = not problem.q.size or (is_sparse(problem.M) and has_dominant_diagonal(problem.M))
    if not unique:
        problem = densified(problem, "solutions")
        unique = interruptible(len(problem.q) ** 3, is_plainly_p, problem.M)
    first = solve(
        M, problem.q, method=method, backend=backend, theta=theta, tol=tol, atol=atol,
        max_iter=max_iter, time_limit=time_limit, x0=x0, lower=lower, upper=upper, omega=omega,
        callback=callback, verbose=verbose,
    )  # fmt: skip
    deadline = inf if time_limit is None else start + time_limit
    tol = tol or TOLERANCE

    def tick() -> None:
        if monotonic() > deadline:
            raise _OutOfTime

    if first.success and unique:
        return _listed(problem, [first.x], "", False, ", because M is a P-matrix")
    if first.success and most == 1:
        return _listed(problem, [first.x], "the search stopped at its limit", False)
    problem = densified(problem, "solutions")
    found: dict[tuple[float, ...], Array] = {}
    gap = ""
    continuum = False
    remark = ""
    try:
        with np.errstate(all="ignore"):
            polyhedron = Polyhedron(problem, tick)
            remark = _LINES * polyhedron.has_line
            for x, spreads in _vertices(problem.M, polyhedron, first.x, unique):
                continuum |= spreads
                if x is None or not check(problem, x, tol).passed:
                    gap = "one is left out, since no doubles near it pass the check"
                elif found.setdefault(tuple(x), x) is x and len(found) == most and not unique:
                    gap = "the search stopped at its limit"
                    break
    except _OutOfTime:
        gap = "the search ran out of time"
    points = list(found.values()) or [first.x] * bool(first.success and gap)
    return _listed(problem, points, gap, continuum, remark * continuum)


def _vertices(
    M: Array, polyhedron: Polyhedron, guess: Array, unique: bool
) -> Iterator[tuple[Array | None, bool]]:
    """Yield each vertex of the set of solutions, and whether it belongs to a continuum."""
    if polyhedron.face:
        for face in _faces(M, polyhedron.face, polyhedron.on_bounds(guess), unique):
            for vertex in face.vertices():
                yield polyhedron.rounded(vertex), polyhedron.has_line or bool(face.nonbasic)


def _faces(M: Array, whole: Face, likely: set[int], unique: bool) -> Iterator[Face]:
    faces = complementary_faces(whole, (), likely)
    first = next(faces, None)
    if first is None:
        return
    yield first
    if unique:
        return
    if definiteness(M).semidefinite:  # then each solution is complementary to every other one
        partners = tuple(variable ^ 1 for variable in first.vertex() if variable >= 0)
        faces = complementary_faces(whole, partners, likely)
    yield from faces


def _listed(
    problem: Problem, points: list[Array], gap: str, continuum: bool, remark: str = ""
) -> Solutions:
    """`gap` says why the list may be incomplete."""
    k = len(points)
    x = np.array(sorted(points, key=tuple)).reshape(k, len(problem.q))
    count = f"{k:,} solution{'s' * (k != 1)}"
    if gap:
        message = f"{count} found, and the list may be incomplete: {gap}."
        message += " There are infinitely many." * continuum
    elif continuum:
        vertices = f"{k:,} vertices are" if k > 1 else "one vertex is"
        message = f"The solutions form a continuum, whose {vertices} listed{remark}."
    else:
        message = (
            f"The problem has exactly {count}{remark}." if k else "The problem has no solution."
        )
    with np.errstate(all="ignore"):
        return Solutions(x, x @ problem.M.T + problem.q, not gap, continuum, message)
