"""The VAX-11/780's DOUBLE PRECISION: D_floating numbers, and arrays of them as bytes."""

from __future__ import annotations

from fractions import Fraction
from functools import total_ordering
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .core.arrays import Array, real_array
from .native import dfloat, vax_kernels

__all__ = ["DFloat", "from_bytes", "to_bytes"]

_ADD, _SUBTRACT, _MULTIPLY, _DIVIDE = 1, 2, 3, 4


@total_ordering
class DFloat:
    """One D_floating number, on the compiled arithmetic that ``backend="vax"`` uses.

    Overflow raises OverflowError, and division by zero ZeroDivisionError.

    Examples
    --------
    >>> third = DFloat(1) / 3
    >>> bytes(third).hex(" ")
    'aa 3f aa aa aa aa ab aa'
    >>> third.as_integer_ratio()[1] == 2**57
    True
    """

    __slots__ = ("_bits",)
    _bits: int

    def __init__(self, value: DFloat | float | Fraction | str = 0) -> None:
        """Round `value` to 56 bits. Raise ValueError if it is outside the VAX's range."""
        if isinstance(value, np.generic):
            value = value.item()
        spelled = value.upper().replace("D", "E") if isinstance(value, str) else value
        try:
            exact = spelled._exact() if isinstance(spelled, DFloat) else Fraction(spelled)
        except (OverflowError, ValueError):
            raise ValueError(f"{value!r} is not a finite number") from None
        try:
            self._bits = dfloat.nearest(exact.numerator, exact.denominator)
        except ValueError:
            raise ValueError(f"{value} is outside the VAX's range, 2.9e-39 to 1.7e38") from None

    @classmethod
    def from_bytes(cls, data: bytes) -> DFloat:
        """Read eight bytes in VAX memory order."""
        if len(data) != 8:
            raise ValueError(f"a D_floating number is 8 bytes, not {len(data)}")
        return cls._from_bits(int(_unpack(data)[0]))

    @classmethod
    def _from_bits(cls, bits: int) -> DFloat:
        number = object.__new__(cls)
        number._bits = bits if bits >> 55 & 255 else 0
        return number

    def as_integer_ratio(self) -> tuple[int, int]:
        """Return the exact value, as a numerator and a denominator."""
        return self._exact().as_integer_ratio()

    def _exact(self) -> Fraction:
        if not self._bits:
            return Fraction(0)
        size = (self._bits % 2**55 + 2**55) * Fraction(2) ** ((self._bits >> 55 & 255) - 184)
        return -size if self._bits < 0 else size

    def _apply(self, operation: int, other: Any, reflected: bool = False) -> DFloat:
        if not isinstance(other, DFloat | int | float | np.integer | np.floating):
            return NotImplemented
        a, b = self._bits, (other if isinstance(other, DFloat) else DFloat(other))._bits  # type: ignore[arg-type]
        bits = vax_kernels.vaxop(operation, *((b, a) if reflected else (a, b)))
        fault, _ = vax_kernels.vaxlog()
        if fault == dfloat.DIVISION_BY_ZERO:
            raise ZeroDivisionError("D_floating division by zero")
        if fault:
            raise OverflowError("D_floating overflow: the result is above 1.7e38")
        return DFloat._from_bits(bits)

    def __add__(self, other: DFloat | float) -> DFloat:
        return self._apply(_ADD, other)

    def __sub__(self, other: DFloat | float) -> DFloat:
        return self._apply(_SUBTRACT, other)

    def __mul__(self, other: DFloat | float) -> DFloat:
        return self._apply(_MULTIPLY, other)

    def __truediv__(self, other: DFloat | float) -> DFloat:
        return self._apply(_DIVIDE, other)

    def __rsub__(self, other: float) -> DFloat:
        return self._apply(_SUBTRACT, other, reflected=True)

    def __rtruediv__(self, other: float) -> DFloat:
        return self._apply(_DIVIDE, other, reflected=True)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> DFloat:
        return 0 - self

    def __abs__(self) -> DFloat:
        return -self if self._bits < 0 else self

    def __eq__(self, other: object) -> bool:
        return self._exact() == (other._exact() if isinstance(other, DFloat) else other)

    def __lt__(self, other: DFloat | float) -> bool:
        return self._exact() < (other._exact() if isinstance(other, DFloat) else other)

    def __hash__(self) -> int:
        return hash(self._exact())

    def __bool__(self) -> bool:
        return self._bits != 0

    def __float__(self) -> float:
        return float(self._exact())

    def __bytes__(self) -> bytes:
        return dfloat.pack(np.array([self._bits], np.int64))

    def __str__(self) -> str:
        """Return up to 18 digits, which are enough to give the same 56 bits back."""
        from decimal import Context

        return f"{Context(prec=18).divide(*self.as_integer_ratio()):g}"

    def __repr__(self) -> str:
        return f"DFloat('{self}')"


def from_bytes(data: bytes) -> Array:
    """Read D_floating numbers from VAX memory order, each rounded to the nearest double.

    Examples
    --------
    >>> from_bytes(bytes.fromhex("8040000000000000 20c1000000000000"))
    array([ 1. , -2.5])
    """
    if len(data) % 8:
        raise ValueError(f"data has {len(data)} bytes, which is not a multiple of 8")
    return dfloat.decode(_unpack(data))


def to_bytes(values: ArrayLike) -> bytes:
    """Write doubles, DFloats or decimal strings as D_floating numbers, by rows.

    Fortran stores a matrix by columns, so for a Fortran program write ``to_bytes(M.T)``.
    """
    array = np.asarray(values)
    if array.dtype.kind in "OUiu":
        return b"".join(bytes(DFloat(value)) for value in np.array(values, object).flat)
    return dfloat.pack(dfloat.encode("values", real_array("values", array).ravel()))


def _unpack(data: bytes) -> dfloat.Bits:
    bits = dfloat.unpack(data)
    reserved = np.flatnonzero(bits >> 55 == -256)
    if reserved.size:
        raise ValueError(f"byte {8 * reserved[0]} starts a reserved operand, which is not a number")
    return bits
