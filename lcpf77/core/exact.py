"""A problem whose numbers hold more than doubles do: decimal strings, DFloats or fractions.

Each arithmetic rounds such a number once: IEEE to 53 bits, and the VAX to 56.
"""

from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from functools import cached_property
from math import inf
from typing import Any

import numpy as np

from ..native import dfloat
from .arrays import Array, is_operator, is_sparse
from .labels import labels_of, require_aligned
from .problem import Problem, validated

_WHOLE_DOUBLES = 2**53
"""Every integer up to this size is a double."""

_SMALLEST_EXPONENT = -400
"""A decimal below this power of ten is 0 as a double, and its exact ratio may be huge."""


@dataclass(eq=False)
class ExactProblem(Problem):
    """M and q are the nearest doubles to the numbers given."""

    exact_M: Any
    """An array of the numbers as given, or None if M has them exactly."""
    exact_q: Any

    @cached_property
    def vax_bits(self) -> tuple[dfloat.Bits, dfloat.Bits]:
        return _to_vax("M", self.M, self.exact_M), _to_vax("q", self.q, self.exact_q)


def validated_exactly(M: Any, q: Any, lower: Any = 0, upper: Any = inf) -> Problem:
    """Validate a problem that may hold strings, and keep whatever its doubles lose."""
    require_aligned(labels_of(M=M, q=q, lower=lower, upper=upper))
    M, exact_M = split_exact("M", M)
    q, exact_q = split_exact("q", q)
    return with_exact(validated(M, q, lower, upper), (exact_M, exact_q))


def split_exact(name: str, value: Any) -> tuple[Any, Any]:
    """Return `value` with its strings read, and a copy of its elements if doubles may lose any."""
    exact = _elements(value)
    if exact is None:
        return value, None
    return _with_strings_read(name, exact), exact


def with_exact(problem: Problem, exact: tuple[Any, Any] | None) -> Problem:
    """Attach to a validated problem the M and q that it was rounded from, if there are any."""
    exact_M, exact_q = exact or (None, None)
    if exact_M is None and exact_q is None:
        return problem
    return ExactProblem(problem.M, problem.q, problem.lower, problem.upper, exact_M, exact_q)


def vax_data(problem: Problem) -> tuple[dfloat.Bits, dfloat.Bits]:
    """Return a dense problem's M and q as the VAX holds them."""
    if isinstance(problem, ExactProblem):
        return problem.vax_bits
    return dfloat.encode("M", problem.M), dfloat.encode("q", problem.q)


def vax_problem_near(problem: Problem, x: Array) -> Problem:
    """Return a problem in doubles whose y, at x, is that of the VAX's problem.

    The VAX's M is M + E. Since (M + E)x + q = Mx + (Ex + q), its three further bits move into q.
    What is then lost is a rounding of q, which is far less than one of Mx if M is ill-conditioned.
    """
    if not isinstance(problem, ExactProblem):
        return problem
    M, q = problem.vax_bits
    with np.errstate(all="ignore"):
        excess = dfloat.excess(M, problem.M) @ x + dfloat.excess(q, problem.q)
    return Problem(problem.M, problem.q + np.nan_to_num(excess), problem.lower, problem.upper)


def decimal_of(text: str) -> Decimal:
    """Read a number as Python or Fortran spells it. Raise ValueError if it is none."""
    try:
        return Decimal(text.upper().replace("D", "E"))
    except InvalidOperation:
        raise ValueError(f"{text!r} is not a number") from None


def ratio_of(number: Any) -> tuple[int, int]:
    """Return the exact value of a finite number, as a numerator and a denominator."""
    if isinstance(number, str):
        number = decimal_of(number)
    if isinstance(number, Decimal) and number and number.adjusted() < _SMALLEST_EXPONENT:
        number = Decimal(1).copy_sign(number).scaleb(_SMALLEST_EXPONENT)
    if isinstance(number, np.integer):
        number = int(number)
    if not hasattr(number, "as_integer_ratio"):
        number = float(number)
    return number.as_integer_ratio()


def _elements(value: Any) -> Any:
    """Return the elements as objects, or None unless doubles may lose something of them."""
    if is_sparse(value) or is_operator(value) or np.ma.is_masked(value):
        return None
    if isinstance(value, list | tuple) and any(map(is_sparse, value)):
        return None
    try:
        array = np.asarray(value)
    except ValueError:  # it is ragged, as validation will say
        return None
    kind = array.dtype.kind
    wide_integers = kind in "iu" and (np.abs(array.astype(float)) >= _WHOLE_DOUBLES).any()
    wide_floats = kind == "f" and array.itemsize > 8
    if kind in "OUT" or wide_integers or wide_floats:
        return np.array(value, object)  # from the value, since NumPy spells floats among strings
    return None


def _with_strings_read(name: str, elements: Any) -> Any:
    numbers = elements.copy()
    for place, element in np.ndenumerate(elements):
        if isinstance(element, str):
            try:
                numbers[place] = float(decimal_of(element))
            except ValueError:
                where = ", ".join(map(str, place))
                raise ValueError(f"{name}[{where}] is {element!r}, which is not a number") from None
    return numbers


def _to_vax(name: str, doubles: Any, exact: Any) -> dfloat.Bits:
    if exact is None:
        return dfloat.encode(name, doubles.toarray() if is_sparse(doubles) else doubles)
    bits = []
    for number in exact.flat:
        try:
            bits.append(dfloat.nearest(*ratio_of(number)))
        except ValueError:
            raise dfloat.out_of_range(name, number) from None
    return np.array(bits, np.int64).reshape(doubles.shape)
