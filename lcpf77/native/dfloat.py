"""D_floating numbers as the compiled arithmetic holds them: 64-bit integers, sign bit first."""

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Array

Bits = NDArray[np.int64]

OVERFLOW, DIVISION_BY_ZERO = 1, 2
"""The faults that the arithmetic reports."""

_FRACTION = 2**55 - 1


def encode(name: str, values: Array) -> Bits:
    """Convert doubles, exactly. Raise ValueError for one that the VAX cannot hold."""
    fraction, exponent = np.frexp(np.abs(values))
    outside = ~np.isfinite(values) | (np.abs(exponent) > 127)
    if outside.any():
        raise out_of_range(name, f"{values[outside].flat[0]:g}")
    bits = (exponent.astype(np.int64) + 127 << 55) + np.ldexp(fraction, 56).astype(np.int64)
    return np.where(values == 0, 0, bits | (values < 0).astype(np.int64) << 63)


def nearest(numerator: int, denominator: int) -> int:
    """Round a fraction to 56 bits, ties away from zero. Raise ValueError if it is out of range."""
    if not numerator:
        return 0
    size = abs(numerator)
    # The exponent e has 2**(e - 1) <= size / denominator < 2**e.
    e = size.bit_length() - denominator.bit_length()
    if size << max(-e, 0) >= denominator << max(e, 0):
        e += 1
    halves = (size << max(57 - e, 0)) // (denominator << max(e - 57, 0))
    bits = (e + 127 << 55) + (halves + 1) // 2
    if not 2**55 <= bits < 2**63:
        raise ValueError("outside the VAX's range")
    return bits - 2**63 if numerator < 0 else bits


def out_of_range(name: str, value: object) -> ValueError:
    return ValueError(
        f"{name} holds {value}, which is outside the VAX's range: "
        "zero, or 2.9e-39 to 1.7e38 in size"
    )


def excess(bits: Bits, doubles: Array) -> Array:
    """Return, exactly, what D_floating numbers exceed the doubles next to them by."""
    leading = decode(bits & ~7)
    trailing = np.ldexp((bits & 7).astype(float), (bits >> 55 & 255).astype(np.int32) - 184)
    return (leading - doubles) + np.copysign(trailing, leading)


def decode(bits: Bits) -> Array:
    """Round to the nearest doubles. A reserved operand becomes NaN."""
    exponent = (bits >> 55 & 255).astype(np.int32)
    size = np.ldexp((bits & _FRACTION | _FRACTION + 1).astype(np.float64), exponent - 184)
    return np.where(exponent == 0, np.where(bits < 0, np.nan, 0.0), np.where(bits < 0, -size, size))


def pack(bits: Bits) -> bytes:
    """Lay numbers out as in VAX memory: four little-endian words, the most significant first."""
    return bits.astype(">i8").ravel().view(">u2").astype("<u2").tobytes()


def unpack(data: bytes) -> Bits:
    return np.frombuffer(data, "<u2").astype(">u2").view(">i8").astype(np.int64)
