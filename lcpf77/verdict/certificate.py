"""Proofs of infeasibility (Farkas certificates): weighing one, and refining one.

Multipliers u of the rows prove it if u'y must be at least 0 at a solution, yet is negative all
over the bounds. With the usual bounds that is u >= 0, u'M <= 0 and u'q < 0.
"""

from math import fsum, inf
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.problem import Problem
from ..linear.least_squares import Inequalities
from ..linear.rows import Rows, rows_of, submatrix, transposed
from ..linear.scaling import scaled_matrix
from ..native import kernels
from .judge import ROUNDING, Judge
from .precise import PreciseSum, roomy_scale

CONCLUSIVE = 1e24
"""If any solution would make |M||x| this many times q, there is taken to be none."""

FINAL = 1e36
"""Refinement takes a true certificate past this, so one that stops short may yet be wrong."""

_NEARLY = 1e-14
"""An element of u'M that is wrong by this share of its terms is wrong only by rounding."""

_FLAT = 1e-7
"""One that is below this share is meant to be 0."""

_NOISES = (1e-12, 0.0, 1e-8)
"""Guesses at how small, beside the largest multiplier, the error in a zero is."""

_NEARLY_FLAT = 1e-4
"""One that is above this share is beyond the reach of a refinement."""

_ROUNDS = 8
"""The most refinements. Four usually reach the bottom of the precision."""

_MULTIPLES, _WHOLE, _LARGEST_WHOLE = 256, 1e-8, 1e9
"""The search for whole numbers: the multiples tried, how near counts, and how large they may be."""


class Proof(NamedTuple):
    u: Array
    growth: float
    """Any solution makes |M||x| at least this many times q in some row; inf if there is none."""
    margin: float
    """A change in each element of q that is smaller than this leaves the proof standing."""

    @property
    def conclusive(self) -> bool:
        return self.growth > CONCLUSIVE

    @property
    def final(self) -> bool:
        return self.growth > FINAL


class Prover:
    """Tests multipliers of one problem's rows."""

    def __init__(self, judge: Judge) -> None:
        self.problem, self.structure = judge.problem, judge.structure
        self._columns = transposed(judge.structure.M)
        self._rows, n = rows_of(self._columns), judge.structure.n
        starts = np.r_[0, np.full(n, n)].astype(np.int32)
        self._q = Rows(starts, np.arange(n, dtype=np.int32), judge.problem.q)
        """q as the first row of a matrix, for products with it."""

    def prove(self, u: Array, units: Array | float = 1.0) -> Proof | None:
        """Make the best proof out of u, which may be noisy. u / units has elements of one size."""
        p, best, tried = self.problem, None, -1
        u = np.where(np.isfinite(np.where(u > 0, p.upper, p.lower)) | ~np.isfinite(u), 0.0, u)
        size = np.abs(u / units)
        for noise in _NOISES:
            trial = np.where(size > noise * size.max(), u, 0.0)
            if np.count_nonzero(trial) not in (0, tried):
                tried = int(np.count_nonzero(trial))
                best = better_proof(best, self._refined(trial / np.abs(trial).max()))
                if best and best.final:
                    break
        return best

    def _refined(self, u: Array) -> Proof | None:
        slope, size = kernels.eval(*self._rows, np.zeros(len(u)), u)
        flat = (np.abs(slope) <= _FLAT * size) & (size > 0)
        if not self._margin([u], np.where(flat, 0.0, slope)) > 0:
            return None
        if (whole := _whole_numbers(u)) is not None:
            exact = self._weighed(whole, *self._started(whole))[0]
            if exact and exact.final:
                return exact
        parts, total = self._started(u)
        p, best, last, used = self.problem, None, inf, np.flatnonzero(u)
        columns, fit = np.flatnonzero(np.abs(slope) < _NEARLY_FLAT * size), None
        capped = np.isinf([p.upper, p.lower])[:, columns]
        for _ in range(_ROUNDS):
            proof, harm = self._weighed(u, parts, total)
            best, harm = better_proof(best, proof), harm[columns]
            slips = total.value[columns] / size[columns]
            worst = np.abs(slips[harm]).max(initial=0.0)
            if (best and best.final) or not 0 < worst < last / 2:
                break
            if fit is None:
                block = submatrix(self._columns, columns, used)
                fit = Inequalities(scaled_matrix(block, 1 / size[columns], np.abs(u[used])))
            capped |= harm & [slips > 0, slips < 0]
            change, last = np.zeros(len(u)), worst
            change[used] = np.abs(u[used]) * worst * fit.solve(slips / worst, *capped)
            if not (np.abs(change) <= np.abs(parts[0]) / _ROUNDS / 2).all():
                break  # a multiplier might change its sign
            parts.append(change)
            total.add(change)
        return best

    def _started(self, u: Array) -> tuple[list[Array], PreciseSum]:
        total = PreciseSum(self._rows, np.zeros(len(u)))
        size = kernels.eval(*self._rows, total.value, u)[1].max()
        parts = [u * roomy_scale(max(size, np.abs(u).max()))]
        total.add(parts[0])
        return parts, total

    def _weighed(
        self, u: Array, parts: list[Array], total: PreciseSum
    ) -> tuple[Proof | None, np.ndarray]:
        """Return what the sum of the parts proves, and the elements of u'M that weaken that."""
        p, summed = self.problem, np.sum(parts, axis=0)
        size = kernels.eval(*self._rows, np.zeros(len(u)), summed)[1]
        rising, falling = total.value + total.lost, total.value - total.lost
        # These can carry u'y up without limit. The rest carry it no further than their bounds.
        wrong = np.maximum(rising * np.isinf(p.upper), -falling * np.isinf(p.lower))
        open_ = wrong > 0
        bounded = np.isfinite(worst := _worst(p, total.value))
        margin = self._margin(parts, np.where(bounded, total.value, 0.0))
        margin -= float(total.lost @ _finite_extent(p.lower, p.upper))
        harm = open_ | (not margin > 0) & (total.value * worst > 0)
        slip = (wrong[open_] / size[open_]).max(initial=0.0)
        if not (margin > 0 and slip <= _NEARLY and np.isfinite(size).all()):
            return None, harm
        margin /= np.abs(summed).sum()
        growth = margin / np.abs(p.q[u != 0]).max() / slip if slip else inf
        rounded = u if len(parts) == 1 else summed / np.abs(summed).max()
        return Proof(rounded, float(growth), float(margin)), harm

    def _margin(self, parts: list[Array], slope: Array) -> float:
        """Return how far below 0 u'y stays within the bounds, allowing for rounding."""
        p, live = self.problem, slope != 0
        terms = slope[live] * _worst(p, slope)[live]
        product = PreciseSum(self._q, np.zeros(len(slope)))
        for part in parts:
            product.add(part)
        if not (np.isfinite(terms).all() and np.isfinite(value := product.value[0])):
            return -inf
        doubt = product.lost[0] + ROUNDING * (abs(value) + np.abs(terms).sum())
        return -(fsum([value, *terms.tolist()]) + doubt) if doubt < inf else -inf


def better_proof(one: Proof | None, other: Proof | None) -> Proof | None:
    return other if one is None or (other and other.growth > one.growth) else one


def _worst(problem: Problem, slope: Array) -> Array:
    """Return the x within the bounds that makes slope'x largest."""
    return np.where(slope > 0, problem.upper, problem.lower)


def _finite_extent(lower: Array, upper: Array) -> Array:
    return np.maximum(*(np.where(np.isfinite(b), np.abs(b), 0.0) for b in (lower, upper)))


def _whole_numbers(u: Array) -> Array | None:
    """Return a multiple of u in small whole numbers, if it has one: those hold exactly."""
    ratios = u / np.abs(u[u != 0]).min()
    sample = ratios[u != 0][:50] * np.arange(1, _MULTIPLES + 1)[:, None]
    multiple = 1 + np.argmax(np.abs(sample - np.round(sample)).max(axis=1) < _WHOLE)
    whole = np.round(multiple * ratios)
    near = np.abs(whole - multiple * ratios).max() < _WHOLE
    return whole if near and np.abs(whole).max() < _LARGEST_WHOLE else None
