"""One matrix, many questions."""

from collections.abc import Callable
from math import inf
from typing import Any

from numpy.typing import ArrayLike

from ..core.arrays import Array, Mask, vector
from ..core.problem import Problem, bounds, validated_matrix
from ..core.result import Result
from ..legacy.run import METHODS as LEGACY_METHODS
from ..modern.attempt import Progress, Workshop
from ..modern.derivative import Derivative
from .dispatch import run
from .options import chosen, function_or_none, known


class Solver:
    """Solve many problems with one M, which is validated and analysed once.

    Each solve starts from the last solution, and updates the factors that found it. Every answer
    gets the full check. A solver may be pickled; each thread needs one of its own.

    Parameters
    ----------
    M : array_like or SciPy sparse matrix, n by n
        It is copied.
    lower, upper : float or array_like
        The bounds of each solve that gives none.
    **options
        The options of `lcpf77.solve`, except `x0`. The limits hold for each solve.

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
        callback: Callable[[Progress], object] | None = None,
        **options: Any,
    ) -> None:
        M = validated_matrix("M", M).copy()
        self._options, self._callback = known("Solver", options), function_or_none(callback)
        self._bounds = tuple(bound.copy() for bound in bounds(lower, upper, M.shape[0]))
        self._x: Array | None = None
        """The last solution."""
        self._free: Mask | None = None
        """Its free variables, if the last solve succeeded."""
        self._prepare(M)

    def _prepare(self, M: Any) -> None:
        self._M, self._choice, self._workshop = M, chosen(**self._options), Workshop(M)
        self._derivative: Derivative | None = None

    def solve(
        self,
        q: ArrayLike,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
        x0: ArrayLike | None = None,
    ) -> Result:
        """Solve for this q, as `lcpf77.solve` would, but from x0 or else the last solution."""
        n, (low, high) = self._M.shape[0], self._bounds
        if lower is not None or upper is not None:
            low, high = bounds(low if lower is None else lower, high if upper is None else upper, n)
        start = None if self._choice.method in LEGACY_METHODS else self._x
        start = start if x0 is None else vector("x0", x0, n)
        problem = Problem(self._M, vector("q", q, n), low, high)
        self._free = self._derivative = None
        result = run(problem, self._choice, start, self._callback, self._workshop)
        if result.success:
            self._x, self._free = result.x.copy(), (result.x > low) & (result.x < high)
        return result

    def jvp(self, dq: ArrayLike) -> Array:
        """Return (dx/dq) dq at the last solution: how x moves when q moves along dq.

        A variable on its bound stays there, even if its y is 0, where x has a kink. If M is
        singular on the other variables, x is no function of q, and LinAlgError is raised.
        """
        return self._differentiated().times(vector("dq", dq, self._M.shape[0]), False)

    def vjp(self, v: ArrayLike) -> Array:
        """Return (dx/dq)' v at the last solution. See `jvp`.

        If v is the gradient of a loss with respect to x, this g is its gradient with respect to q,
        and ``np.outer(g, x)`` that with respect to M.
        """
        return self._differentiated().times(vector("v", v, self._M.shape[0]), True)

    def _differentiated(self) -> Derivative:
        if self._free is None:
            raise ValueError("there is no solution to differentiate: the last solve must succeed")
        self._derivative = self._derivative or Derivative(self._workshop, self._free)
        return self._derivative

    def __getstate__(self) -> dict[str, Any]:
        """The factors are left out, and made again when they are needed."""
        names = "_M", "_options", "_callback", "_bounds", "_x", "_free"
        return {name: getattr(self, name) for name in names}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self._prepare(self._M)
