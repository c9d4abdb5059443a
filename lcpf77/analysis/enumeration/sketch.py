"""A face in doubles. It steers the search, and rules a face out only with a proof."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ...core.arrays import Array, Indices, Mask
from ..definiteness import EPS
from .face import Face

_RANGE = 300
"""Numbers within 2 to this power of 1 multiply without underflow, which the proof relies on."""

_DEGENERATE = 1e-9
"""A smaller element of a balanced table may be a zero, and is left to exact arithmetic."""

_NEAR = 1e-3
"""Added to each distance, so that pairs with one variable at zero are ranked by the other."""

_BALANCING_ROUNDS = 4
"""Enough to take out units of rows and columns. The balance only affects the speed."""


@dataclass(slots=True)
class Sketch:
    """`basic = table @ [*nonbasic, 1]`, where the nonbasic variables that are not `live` are zero.

    `origin` is the sketch that was rounded from an exact face, once, and against which proofs are
    checked. So no error in the pivots since then can make one false.
    """

    table: Array
    basic: Indices
    nonbasic: Indices
    live: Mask
    origin: "Sketch | None" = None

    def fixed(self, variable: int) -> "Sketch | Literal[False] | None":
        """Return the face where a variable is zero: False if surely empty, and None if in doubt."""
        face = replace(
            self, table=self.table.copy(), basic=self.basic.copy(), nonbasic=self.nonbasic.copy(),
            origin=self.origin or self,
        )  # fmt: skip
        T = face.table
        for r in np.flatnonzero(self.basic == variable).tolist():
            for _ in range(sum(T.shape)):
                slopes = T[r, :-1] * face.live / np.sqrt(1 + (T * T).sum(axis=0)[:-1])
                if not slopes.min(initial=0) < -_DEGENERATE:
                    return False if face._is_never_zero(r) else None
                c = int(slopes.argmin())
                i = int((T[:, c] / np.maximum(T[:, -1], EPS)).argmin())
                face._pivot(i, c)
                if i == r:
                    break
            else:
                return None
        face.live = face.live & (face.nonbasic != variable)
        return face if T[:, -1].min(initial=1) > _DEGENERATE else None

    def worst_pair(self) -> int | None:
        """Return a variable whose partner is alive too, both as far from zero as can be."""
        T = self.table
        falls = np.minimum(T[:, :-1], 0) * self.live
        distance = np.full(
            (max(self.basic.max(initial=0), self.nonbasic.max(initial=0)) | 1) + 1, np.nan
        )
        distance[self.nonbasic[self.live]] = 0
        distance[self.basic] = T[:, -1] / (np.sqrt((falls * falls).sum(axis=1)) + _DEGENERATE)
        scores = (distance[::2] + _NEAR) * (distance[1::2] + _NEAR)
        return None if np.isnan(scores).all() else 2 * int(np.nanargmax(scores))

    def _pivot(self, r: int, c: int) -> None:
        T = self.table
        column = T[:, c].copy()
        row = T[r] / -T[r, c]
        row[c] = 1 / column[r]
        T[:, c] = 0
        T += column[:, None] * row
        T[r] = row
        self.basic[r], self.nonbasic[c] = self.nonbasic[c], self.basic[r]

    def _is_never_zero(self, r: int) -> bool:
        """Prove, by Farkas's lemma, that basic variable r is positive all over the face.

        Row r says so, if the other basic variables drop out of it exactly. They cannot after
        rounding, so a little of their rows is added, to give each the right sign with a margin.
        """
        T = self.table
        origin = self.origin or self
        counts = np.append(self.live, True)
        safe = ~T[:, counts & (T[r] == 0)].any(axis=1)
        rest = safe @ T
        share = 0.5 / max(1, (rest / T[r])[counts & (T[r] > 0)].max(initial=0))
        size = max(self.basic.max(), self.nonbasic.max(initial=0)) + 1
        weights = np.zeros(size)
        allowed = np.zeros(size, bool)
        weights[self.basic] = share * safe
        allowed[self.basic] = True
        weights[self.nonbasic] = (T[r] - share * rest)[:-1]
        allowed[self.nonbasic] = self.live
        weights[self.basic[r]] = share - 1
        allowed[self.basic[r]] = False
        # u @ basic cannot be negative, yet by the first table it is.
        u = weights[origin.basic]
        u[(allowed[origin.basic] & (u < 0)) | ~(abs(np.log2(abs(u))) < _RANGE)] = 0
        most = u @ origin.table + (len(u) + 4) * EPS * (abs(u) @ abs(origin.table))
        return bool(most[-1] < 0 and (most[:-1] <= 0)[allowed[origin.nonbasic]].all())


def sketched(face: Face) -> Sketch | None:
    """Balance a face by powers of two and round it, if its numbers are then in range."""
    signed = np.array(face.basic, int) >= 0
    whole = face.table[signed]
    lengths = np.frompyfunc(int.bit_length, 1, 1)(whole).astype(int)
    present = whole != 0
    shifts = np.zeros(whole.shape, int)
    for axis in (1, 0) * _BALANCING_ROUNDS:
        count = np.maximum(present.sum(axis, keepdims=True), 1)
        shifts += ((lengths - shifts) * present).sum(axis, keepdims=True) // count
    if (abs(lengths - shifts)[present] > _RANGE).any():
        return None
    above, below = (np.maximum(s, 0).astype(object) for s in (-shifts, shifts))
    table = ((whole << above) / (1 << below)).astype(float)
    basic = np.array(face.basic, int)[signed]
    nonbasic = np.array(face.nonbasic, int)
    return Sketch(table, basic, nonbasic, np.ones(len(nonbasic), bool))
