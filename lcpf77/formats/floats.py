"""The kinds of number in a binary file, and how well each explains the same bytes."""

from math import log2
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array


class Kind(NamedTuple):
    name: str
    size: int
    exponent_bits: int
    vax: bool
    prior: float
    """The weight against it. D_floating was the VAX's default, and doubles are the rule."""
    digits: int = 0
    """The decimal digits that it is sure to hold, if those are fewer than a double's."""


D_FLOATING = Kind("D_floating", 8, 8, True, 0.0)
F_FLOATING = Kind("F_floating", 4, 8, True, 2.0, 6)
G_FLOATING = Kind("G_floating", 8, 11, True, 1.0)
KINDS = (
    Kind("REAL*8", 8, 11, False, 0.0), Kind("REAL*4", 4, 8, False, 2.0, 6),
    Kind("INTEGER*4", 4, 0, False, 6.0), D_FLOATING, F_FLOATING, G_FLOATING,
)  # fmt: skip

_SAMPLE = 200
"""The distinct values that are judged."""
_LARGEST_INTEGER = 2**23
"""Above this, the bits of an integer are also those of an ordinary REAL*4."""
_USUAL_SPREAD = 1.0
"""log2 of the usual standard deviation of log2|value|. Normal deviates have 0.7."""
_LEAST_SPREAD = 0.01
"""A floor under that deviation, so that nearly equal values have a finite logarithm."""
_FEW_ZEROS = {4: 10, 8: 24}
"""By size: a fraction that ends in fewer zeros than this may do so by chance."""
_FEW_DIGITS = {4: 4, 8: 9}
"""By size: few values are this short in decimal by chance."""
_OWN_LENGTH = 2.0
"""The bits that it takes to say how long a value is."""
_USUAL_OCTAVES = 4.0
"""The factors of 2 that usually lie between the typical value and 1."""


def kind_named(name: str) -> tuple[Kind, ...]:
    return tuple(kind for kind in KINDS if kind.name.lower() == name.strip().lower())


def decoded(data: bytes, kind: Kind, order: str) -> Array | None:
    """Return the values, or None if some bytes are no number that a program would write."""
    if kind.vax:
        values = from_vax(data, kind)
    elif not kind.exponent_bits:
        values = np.frombuffer(data, order + "i4").astype(float)
        return values if (np.abs(values) < _LARGEST_INTEGER).all() else None
    else:
        with np.errstate(invalid="ignore"):
            values = np.frombuffer(data, f"{order}f{kind.size}").astype(float)
    return values if np.isfinite(values).all() else None


def from_vax(data: bytes, kind: Kind) -> Array:
    """Round VAX numbers to doubles. A zero exponent with any other bit set gives NaN.

    Each is 16-bit little-endian words, the most significant first: the sign, an exponent e in
    excess form, and the fraction f of 0.1f times 2 to the e.
    """
    words = np.frombuffer(data, "<u2").astype(">u2")
    bits = words.view(f">u{kind.size}").astype(np.uint64)
    places = 8 * kind.size - 1 - kind.exponent_bits
    exponent = (bits >> np.uint64(places)).astype(np.int32) % 2**kind.exponent_bits
    fraction = (bits % np.uint64(2**places)).astype(np.int64) + 2**places
    size = np.ldexp(fraction.astype(float), exponent - 2 ** (kind.exponent_bits - 1) - places - 1)
    signed = np.where(bits >> np.uint64(8 * kind.size - 1), -size, size)
    return np.where(exponent > 0, signed, np.where(bits > 0, np.nan, 0.0))


def implausibility(values: Array, kind: Kind) -> tuple[float, float]:
    """Return the bits that it takes to describe the values' digits, and their sizes.

    The fewer, the likelier this kind. Real data is often round, and has moderate sizes that spread
    over a few octaves. D_floating taken for G_floating spreads eight times too far, and the
    reverse too little.
    """
    sizes = np.abs(values[np.flatnonzero(values)[: 100 * _SAMPLE]])
    distinct = np.unique(sizes)
    if not len(distinct):
        return 0.0, kind.prior
    sample = distinct[np.linspace(0, len(distinct) - 1, min(len(distinct), _SAMPLE)).astype(int)]
    fraction, exponent = np.frexp(sample)
    octaves = exponent + 2 * fraction - 2  # near log2, but exactly proportional to the bits
    spread = log2(max(float(octaves.std()), _LEAST_SPREAD)) if len(sample) > 1 else _USUAL_SPREAD
    places = 8 * kind.size - 1 - kind.exponent_bits
    used = np.array([_binary_places(size) for size in sample])
    decimal = np.array([_decimal_bits(size, kind) for size in sample])
    # Each value has its own length, in binary or decimal; or all are multiples of one unit.
    full = places - used < _FEW_ZEROS[kind.size]
    each = np.minimum(spread + np.where(full, places, used), decimal)
    ways = [each.mean() + _OWN_LENGTH]
    if not full.any():
        ways.append(spread + (exponent - (exponent - used).min()).mean())
    # Student's t, whose long tails leave room for data in odd units.
    unusual = 3 * log2(1 + (spread - _USUAL_SPREAD) ** 2 / 2)
    unusual += 1.5 * log2(1 + (octaves.mean() / _USUAL_OCTAVES) ** 2)
    return float(len(distinct) * min(ways)), kind.prior + unusual


def _binary_places(size: float) -> int:
    """Return the bits of the fraction up to its last 1."""
    numerator = float(size).as_integer_ratio()[0]
    return (numerator // (numerator & -numerator)).bit_length() - 1


def _decimal_bits(size: float, kind: Kind) -> float:
    """Return the bits of a value's decimal digits, if it has few, and of its power of ten."""
    digits = _FEW_DIGITS[kind.size]
    text = f"{size:.{digits - 1}e}"
    if abs(float(text) - size) > size * 2.0 ** (kind.exponent_bits + 1 - 8 * kind.size) * 1.01:
        return np.inf
    mantissa, _, power = text.partition("e")
    return log2(10) * len(mantissa.replace(".", "").rstrip("0")) + log2(1 + abs(int(power)))
