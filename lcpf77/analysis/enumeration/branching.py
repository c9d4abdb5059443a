"""The search for the faces that hold nothing but solutions.

A face with a pair of variables alive splits in two: one variable is zero; or it is positive, and
its partner zero. No point is in both. Most branches end soon on an empty face, and doubles can
prove that. Whatever they leave in doubt, and every solution, is worked out exactly.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from .face import Face
from .sketch import Sketch, sketched


@dataclass
class _Branch:
    parent: "_Branch | Face"
    zero: tuple[int, ...]
    """What this branch sets to zero, beyond its parent."""
    positive: frozenset[int]
    sketch: Sketch | None = None

    @cached_property
    def face(self) -> Face | None:
        """Worked out only when it is asked for; None if the branch holds no point."""
        above = self.parent if isinstance(self.parent, Face) else self.parent.face
        if above is None or not all(map((face := above.copy()).fix, self.zero)):
            return None
        face.shed_zeros()
        return face if self.positive <= face.variables() else None


def complementary_faces(whole: Face, zero: tuple[int, ...], likely: set[int]) -> Iterator[Face]:
    """Yield faces whose union is the set of solutions at which the variables `zero` are zero.

    The search turns first toward the solution at which the distances in `likely` are zero.
    """
    stack = [_Branch(whole, zero, frozenset())]
    while stack:
        whole.tick()
        branch = stack.pop()
        sketch = branch.sketch
        distance = sketch.worst_pair() if sketch else None
        if distance is None:
            face = branch.face
            if face is None:
                continue
            alive = face.variables()
            pairs = [v for v in alive if v >= 0 and v % 2 == 0 and v + 1 in alive]
            if not pairs:
                yield face
                continue
            sketch = sketched(face)
            distance = sketch.worst_pair() if sketch else None
            distance = pairs[0] if distance is None else distance
        first = distance if distance in likely else distance + 1
        for fixed, positive in ((first ^ 1, {first}), (first, set())):
            below = sketch.fixed(fixed) if sketch else None
            if below is not False:
                stack.append(_Branch(branch, (fixed,), branch.positive | positive, below))
