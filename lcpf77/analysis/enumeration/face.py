"""A face of a polyhedron, and the simplex method on it, in exact arithmetic."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np


@dataclass(slots=True)
class Face:
    """The points at which no variable is negative, where `unit * basic = table @ [*nonbasic, 1]`.

    The table holds integers. Variables are numbers; one below zero is free of any sign, and stays
    basic. A variable that is in neither list is zero all over the face. `tick` is called often,
    and may raise.
    """

    table: Any
    basic: list[int]
    nonbasic: list[int]
    tick: Callable[[], None]
    unit: int = 1

    def copy(self) -> "Face":
        """The two share a table, which no method changes in place."""
        return replace(self, basic=self.basic.copy(), nonbasic=self.nonbasic.copy())

    def variables(self) -> set[int]:
        return {*self.basic, *self.nonbasic}

    def vertex(self) -> dict[int, Fraction]:
        """Return the variables that are not zero at the present basis."""
        values = zip(self.basic, self.table[:, -1])
        return {variable: Fraction(value, self.unit) for variable, value in values if value}

    def pivot(self, r: int, c: int) -> None:
        """Exchange two variables. Each element is a minor of the first table, so all divide."""
        old = self.table
        table = np.empty_like(self.table)
        sign = 1 if old[r, c] > 0 else -1
        top = sign * old[r]
        for i, row in enumerate(old):
            self.tick()
            table[i] = (row * top[c] - top * row[c]) // self.unit
        table[r] = -top
        table[:, c] = sign * old[:, c]
        table[r, c] = sign * self.unit
        self.table = table
        self.unit = top[c]
        self.basic[r], self.nonbasic[c] = self.nonbasic[c], self.basic[r]

    def fix(self, variable: int) -> bool:
        """Become the face on which a variable is zero, or return False if there is none."""
        if variable in self.basic:
            if not self.bring_to_zero(variable):
                return False
            if variable in self.basic:
                r = self.basic.index(variable)
                if not self.table[r].any():
                    self.table = np.delete(self.table, r, 0)
                    self.basic.remove(variable)
                    return True
                self.pivot(r, int(np.argmax(self.table[r] != 0)))
        if variable in self.nonbasic:
            self.table = np.delete(self.table, self.nonbasic.index(variable), 1)
            self.nonbasic.remove(variable)
        return True

    def bring_to_zero(self, variable: int) -> bool:
        """Move a basic variable to zero from either side, making no other one negative."""
        r = self.basic.index(variable)
        order = self.basic.copy()
        while value := self.table[r, -1]:
            c = self._entering(r, -1 if value > 0 else 1)
            if c is None:
                return False
            i = self._leaving(c, order)
            T = self.table
            if i is None or abs(value * T[i, c]) <= abs(T[i, -1] * T[r, c]):
                self.pivot(r, c)
                break
            self.pivot(i, c)
            order = self.basic.copy() if T[i, -1] else order
        return True

    def shed_zeros(self) -> None:
        """Fix each variable that is zero all over the face, whose dimension is then plain.

        If every basic variable is positive somewhere, they all are at the mean of those points,
        and from there each nonbasic one can rise.
        """
        positive: set[int] = set()
        while True:
            positive |= self.vertex().keys()
            doubtful = [v for v in self.basic if v >= 0 and v not in positive]
            if not doubtful:
                return
            if self._can_rise(doubtful[0]):
                positive.add(doubtful[0])
            else:
                self.fix(doubtful[0])

    def vertices(self) -> Iterator[dict[int, Fraction]]:
        """Yield every vertex, a degenerate one perhaps more than once."""
        order = self.basic
        seen = {frozenset(self.basic)}
        stack = [self]
        is_cone = all(variable < 0 for variable in self.vertex())
        while stack:
            face = stack.pop()
            yield face.vertex()
            for c, entering in enumerate(() if is_cone else face.nonbasic):
                self.tick()
                r = face._leaving(c, order)
                if r is None:
                    continue
                basis = frozenset(face.basic) ^ {face.basic[r], entering}
                if basis not in seen:
                    seen.add(basis)
                    stack.append(face.copy())
                    stack[-1].pivot(r, c)

    def _can_rise(self, variable: int) -> bool:
        r = self.basic.index(variable)
        order = self.basic.copy()
        while (c := self._entering(r, 1)) is not None:
            i = self._leaving(c, order)
            if i is None or self.table[i, -1]:
                return True
            self.pivot(i, c)
        return False

    def _entering(self, r: int, sign: int) -> int | None:
        """Return the column that moves row r most steeply in the direction of `sign`."""
        columns = np.flatnonzero(sign * self.table[r, :-1] > 0)
        if not columns.size:
            return None
        sizes = np.abs(self.table[:, columns])
        return int(columns[np.argmax(sizes[r] / sizes.max(axis=0))])

    def _leaving(self, c: int, order: list[int]) -> int | None:
        """Return the row that first falls to zero as column c rises.

        Ties are broken as if the variables in `order` might go below zero by e, e^2, and so on,
        for a tiny e. The polyhedron is then simple, so no path cycles, and its edges join all.
        """
        T = self.table
        rows = [i for i, v in enumerate(self.basic) if v >= 0 and T[i, c] < 0 <= T[i, -1]]

        def least(column: Any) -> list[int]:
            best = rows[:1]
            for i in rows[1:]:
                lead = column[i] * T[best[0], c] - column[best[0]] * T[i, c]
                best = [i] if lead > 0 else best if lead else [*best, i]
            return best

        rows = least(T[:, -1])
        for variable in order:
            if len(rows) < 2:
                break
            if variable in self.nonbasic:
                rows = least(-T[:, self.nonbasic.index(variable)])
            else:
                rows = [i for i in rows if self.basic[i] != variable]
        return rows[0] if rows else None
