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
        raise ValueError(
            f"{name} holds {values[outside].flat[0]:g}, which is outside the VAX's range: "
            "zero, or 2.9e-39 to 1.7e38 in size"
        )
    bits = (exponent.astype(np.int64) + 127 << 55) + np.ldexp(fraction, 56).astype(np.int64)
    return np.where(values == 0, 0, bits | (values < 0).astype(np.int64) << 63)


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
