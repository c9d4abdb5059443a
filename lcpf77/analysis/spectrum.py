"""Where the eigenvalues lie, decided with a margin for rounding or exactly.

theta is the largest |1 - w| / |1 + w| over the eigenvalues w of M. It is below 1 exactly when they
all lie in the right half-plane, so one question, "is theta below t?", serves for both.
"""

from fractions import Fraction
from functools import cached_property
from itertools import zip_longest
from math import inf
from typing import Any

import numpy as np

from ..core.arrays import Array
from .definiteness import EPS, is_definite
from .exact import bits, has_plain_null_vector, whole_numbers
from .minors import irreducible_blocks, is_dominant

_EXACT_ORDER, _EXACT_WORK = 50, 1.5e13
"""Limits on n and on n^6 bits^2, within which Routh's test takes a second or two."""

_UNDERFLOW = 1e-290
"""More than underflow can lose from a sum of products, in a matrix scaled to have size 1."""


class Spectrum:
    """The eigenvalues of M, which are those of its irreducible blocks."""

    def __init__(self, M: Array) -> None:
        with np.errstate(all="ignore"):
            self._blocks = [_Block(M[np.ix_(block, block)]) for block in irreducible_blocks(M)]
            w = np.concatenate([block.centres for block in self._blocks])
            self.theta = float(np.nan_to_num(abs(1 - w) / abs(1 + w), True, 1, inf).max())

    def theta_below(self, t: Fraction) -> bool | None:
        """Say whether theta < t, for t up to 1; None if that is undecided."""
        with np.errstate(all="ignore"):
            answers = [t > 0 and block.by_discs(t) for block in self._blocks]
            for k, block in enumerate(self._blocks):
                if answers[k] is None and False not in answers:
                    answers[k] = block.by_algebra(t)
        return False if False in answers else all(answers) or None


class _Block:
    """Discs that hold the eigenvalues; each connected group of them holds at least one."""

    def __init__(self, M: Array) -> None:
        self.M = M
        size = 2.0 ** (int(np.frexp(np.abs(M).max())[1]) - 1)
        centres, radii = _discs(M / size)
        self.centres = centres * size
        self.radii = (radii + _UNDERFLOW + 4 * EPS * abs(centres)) * size + 1e-322

    def by_discs(self, t: Fraction) -> bool | None:
        """An eigenvalue w gives less than t exactly when 4 Re w > (1 - t^2) |1 + w|^2."""
        w = self.centres
        r = self.radii
        gap = float(1 - t * t) / 4
        far = (abs(1 + w) + r) * (1 + 8 * EPS)
        near = np.maximum(abs(1 + w) * (1 - 8 * EPS) - r, 0)
        if not np.isfinite(far).all():
            return None
        if (w.real - r > gap * far * far).all():
            return True
        outside = w.real + r < gap * near * near
        touching = abs(w - w[:, None]) <= r + r[:, None]
        while (exposed := outside & touching[:, ~outside].any(axis=1)).any():
            outside &= ~exposed
        return False if outside.any() else None

    def by_algebra(self, t: Fraction) -> bool | None:
        M = self.M
        n = len(self.M)
        if t == 1 and (is_definite(M) or is_dominant(M)):
            return True
        if n <= _EXACT_ORDER:
            length = bits(self._whole[0]) + t.denominator.bit_length()
            if n**6 * length**2 <= _EXACT_WORK:
                return _is_hurwitz(_mapped(self._polynomial, t, self._whole[1]))
        return False if has_plain_null_vector(M) else None

    @cached_property
    def _whole(self) -> tuple[Any, int]:
        """Integers, and the one number that divides them to give M."""
        flat = whole_numbers(np.append(self.M, 1)[None])[0]
        return flat[:-1].reshape(self.M.shape), flat[-1]

    @cached_property
    def _polynomial(self) -> list[int]:
        """The characteristic polynomial of those integers, by Faddeev and LeVerrier's rule."""
        A = self._whole[0]
        identity = np.eye(len(self.M), dtype=object)
        B = 0 * identity
        coefficients = [1]
        for k in range(1, len(A) + 1):
            B = A @ (B + coefficients[-1] * identity)
            coefficients.append(-np.trace(B) // k)
        return coefficients


def _discs(M: Array) -> tuple[Any, Array]:
    """Return Gershgorin's discs of X^-1 M X, for the computed eigenvectors X."""
    n = len(M)
    rounding = 2 * (n + 4) * EPS
    if np.array_equal(M, M.T):
        w = np.linalg.eigvalsh(M)
        return w, np.full(n, rounding * abs(w).max())
    w = np.full(n, np.nan)
    try:
        w, X = np.linalg.eig(M)
        Y = np.linalg.inv(X)
    except np.linalg.LinAlgError:
        return w, np.full(n, inf)
    rows = abs(X).sum(axis=1)
    residual = abs(M @ X - X * w).sum(axis=1) + rounding * (abs(M) @ rows + abs(X) @ abs(w))
    radii = abs(Y) @ (residual + _UNDERFLOW)
    # Y is not quite X^-1, which is (I - E)^-1 Y for the E whose row sums these bound.
    miss = abs(np.eye(n) - Y @ X).sum(axis=1) + rounding * abs(Y) @ rows
    return w, 2 * (radii + miss * radii.max()) if miss.max() < 0.25 else np.full(n, inf)


def _mapped(coefficients: list[int], t: Fraction, scale: int) -> list[int]:
    """Substitute w = ((1 - t) - (1 + t)s) / ((1 + t) - (1 - t)s), so theta < t is Re s < 0."""
    less = t.denominator - t.numerator
    more = t.denominator + t.numerator
    above = np.array([-more, less], object) * scale
    below = np.array([-less, more], object)
    total = power = np.ones(1, object)
    for coefficient in coefficients[1:]:
        power = np.convolve(power, below)
        total = np.convolve(total, above) + coefficient * power
    return [c if total[0] > 0 else -c for c in total]


def _is_hurwitz(coefficients: list[int]) -> bool:
    """Say whether every root has a negative real part, by Routh's table without fractions."""
    upper = coefficients[::2]
    lower = coefficients[1::2]
    divisors = [1, 1]
    while lower and upper[0] > 0 and lower[0] > 0:
        pairs = zip_longest(upper[1:], lower[1:], fillvalue=0)
        upper, lower = lower, [(lower[0] * a - upper[0] * b) // divisors[0] for a, b in pairs]
        divisors = [divisors[1], upper[0]]
    return not lower
