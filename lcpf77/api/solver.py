"""One matrix, many questions."""

from __future__ import annotations

from collections.abc import Callable
from math import inf
from typing import Any

from numpy.typing import ArrayLike

from ..core.arrays import Array, Mask, is_operator, is_sparse, vector
from ..core.exact import split_exact, with_exact
from ..core.labels import Labels, labels_of, require_aligned
from ..core.layout import labelled
from ..core.options import Options
from ..core.problem import Problem, bounds, validated_matrix
from ..core.result import Result
from ..legacy.run import METHODS as LEGACY_METHODS
from ..linear.cache import Cache
from ..linear.operator import Operator
from ..linear.rows import has_pattern_of
from ..modern.budget import Progress
from ..modern.derivative import Derivative
from .dispatch import run
from .options import chosen, function_or_none

_ARGUMENTS = {
    **dict.fromkeys([*Options._fields, "callback"], "make a new Solver"),
    **dict.fromkeys(["q", "lower", "upper", "x0"], "pass it to solve()"),
    "M": "call update(M)",
}
"""How each is changed."""


class Solver:
    """Solve many problems with one M, which is validated and analysed once.

    Each solve starts from the last solution, and updates the factors that found it. Every answer
    gets the full check. A solver may be pickled; each thread needs one of its own.

    Parameters
    ----------
    M : array_like, SciPy sparse matrix or LinearOperator, n by n
        A matrix is copied.
    lower, upper : float or array_like
        The bounds of each solve that gives none.
    method, backend, theta, tol, atol, max_iter, time_limit, omega, callback, verbose
        As for `lcpf77.solve`. The limits hold for each solve.

    Examples
    --------
    >>> solver = Solver([[2, 1], [1, 2]])
    >>> solver.solve([-4, 1]).x, solver.solve([-6, 1]).x
    (array([2., 0.]), array([3., 0.]))
    >>> solver.jvp([1, 0])
    array([-0.5,  0. ])
    """

    def __init__(
        self,
        M: Any,
        lower: ArrayLike = 0,
        upper: ArrayLike = inf,
        *,
        method: str = "auto",
        backend: str = "fortran",
        theta: str = "exact",
        tol: float | None = None,
        atol: float = 0.0,
        max_iter: int | None = None,
        time_limit: float | None = None,
        omega: float | None = None,
        callback: Callable[[Progress], object] | None = None,
        verbose: bool = False,
    ) -> None:
        self._labels: Labels = labels_of(M=M, lower=lower, upper=upper)
        require_aligned(self._labels)
        M, self._exact_M = _own_copy(M, method)
        self._options: dict[str, Any] = {
            "method": method, "backend": backend, "theta": theta, "tol": tol, "atol": atol,
            "max_iter": max_iter, "time_limit": time_limit, "omega": omega, "verbose": verbose,
        }  # fmt: skip
        self._callback = function_or_none(callback)
        self._bounds = tuple(bound.copy() for bound in bounds(lower, upper, M.shape[0]))
        self._x: Array | None = None
        """The last solution."""
        self._free: Mask | None = None
        """Its free variables, if the last solve succeeded."""
        self._prepare(M)

    def _prepare(self, M: Any) -> None:
        self._M = M
        self._choice = chosen(**self._options)
        self._cache = Cache(Operator(M) if is_operator(M) else M)
        self._derivative: Derivative | None = None

    def update(self, M: Any) -> None:
        """Replace M by a matrix of the same order, as in the next time step or Newton step.

        The last solution stays as the next start, and so does the engine that found it. If a
        sparse M has no element outside the old pattern, the ordering of its factors is kept too.
        A bad M raises as in the constructor, and leaves the solver as it was.

        Examples
        --------
        >>> solver = Solver([[2, 1], [1, 2]])
        >>> solver.update([[4, 1], [1, 2]])
        >>> solver.solve([-4, 1]).x
        array([1., 0.])
        """
        labels = labels_of(M=M)
        require_aligned({**self._labels, **labels})
        M, exact_M = _own_copy(M, self._choice.method, self._M)
        given = Operator(M) if is_operator(M) else M
        if M.shape != self._M.shape:
            raise ValueError(
                f"M must keep its shape of {self._M.shape}, but the new one has {M.shape}. "
                "Make a new Solver for another order."
            )
        self._cache = self._cache.following(given)
        self._M = M if is_operator(M) else self._cache.structure.given
        self._exact_M = exact_M
        self._labels = {**self._labels, **labels}
        self._free = self._derivative = None

    def solve(
        self,
        q: ArrayLike,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
        x0: ArrayLike | None = None,
    ) -> Result:
        """Solve for this q, as `lcpf77.solve` would, but from x0 or else the last solution.

        Bounds that are left out are the solver's own.
        """
        self._require_aligned(q=q, lower=lower, upper=upper, x0=x0)
        n = self._M.shape[0]
        low, high = self._bounds
        if lower is not None or upper is not None:
            low, high = bounds(low if lower is None else lower, high if upper is None else upper, n)
        start = self._x
        exact_q = None
        if self._choice.method in LEGACY_METHODS:
            start = None
            q, exact_q = split_exact("q", q)
        start = start if x0 is None else vector("x0", x0, n)
        problem = Problem(self._cache.structure.given, vector("q", q, n), low, high)
        problem = with_exact(problem, (self._exact_M, exact_q))
        self._free = self._derivative = None
        result = run(problem, self._choice, start, self._callback, self._cache)
        if result.success:
            self._x = result.x.copy()
            self._free = (result.x > low) & (result.x < high)
        return result

    def jvp(self, dq: ArrayLike) -> Array:
        """Return (dx/dq) dq at the last solution: how x moves when q moves along dq.

        A variable on its bound stays there, even if its y is 0, where x has a kink. If M is
        singular on the other variables, x is no function of q, and LinAlgError is raised. If
        the last solve failed, ValueError is raised.
        """
        self._require_aligned(dq=dq)
        return self._differentiated().times(vector("dq", dq, self._M.shape[0]), False)

    def vjp(self, v: ArrayLike) -> Array:
        """Return (dx/dq)' v at the last solution. See `jvp`.

        If v is the gradient of a loss with respect to x, this g is its gradient with respect to q,
        and ``np.outer(g, x)`` that with respect to M.
        """
        self._require_aligned(v=v)
        return self._differentiated().times(vector("v", v, self._M.shape[0]), True)

    def _require_aligned(self, **vectors: Any) -> None:
        labels = labels_of(**vectors)
        if labels:
            require_aligned({**self._labels, **labels})

    def _differentiated(self) -> Derivative:
        if is_operator(self._M):
            raise TypeError("a derivative needs the elements of M, not a LinearOperator")
        if self._free is None:
            raise ValueError(
                "there is no solution to differentiate: the last solve must succeed, and come "
                "after the last update of M"
            )
        self._derivative = self._derivative or Derivative(self._cache, self._free)
        return self._derivative

    def __setattr__(self, name: str, value: Any) -> None:
        """Assigning to an argument's name would be ignored, unless a subclass gives it a use."""
        if type(self) is Solver and name in _ARGUMENTS:
            way = _ARGUMENTS[name]
            raise AttributeError(f"assigning to a Solver's {name} would change nothing: {way}")
        super().__setattr__(name, value)

    def __repr__(self) -> str:
        M = self._M
        lower, upper = self._bounds
        kind = f"sparse, with {M.nnz:,} stored elements" if is_sparse(M) else "dense"
        options = zip(self._choice._fields, self._choice, chosen())
        return labelled({
            "M": f"{M.shape[0]:,} by {M.shape[1]:,}, {'an operator' if is_operator(M) else kind}",
            "lower": lower, "upper": upper, "method": self._choice.method,
            **{name: value for name, value, default in options if value != default},
            "last solution": self._x,
        })  # fmt: skip

    def __getstate__(self) -> dict[str, Any]:
        """The factors are left out, and made again when they are needed."""
        names = "_M", "_exact_M", "_options", "_callback", "_bounds", "_x", "_free", "_labels"
        return {name: getattr(self, name) for name in names}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update({"_labels": {}, "_exact_M": None, **state})
        self._prepare(self._M)


def _own_copy(M: Any, method: str, last: Any = None) -> tuple[Any, Any]:
    """Return M, validated; and its exact values, if it has more bits than doubles for the VAX.

    Each result refers to its M, so a sparse one shares what it can with the last.
    """
    exact = None
    if method in LEGACY_METHODS:
        M, exact = split_exact("M", M)
    if is_operator(M):
        return M, None
    M = validated_matrix("M", M)
    if is_sparse(M) and is_sparse(last) and has_pattern_of(M, last):
        M.data = M.data.copy()
        M.indices = last.indices
        M.indptr = last.indptr
        return M, exact
    return M.copy(), exact
