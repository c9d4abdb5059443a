"""Projected conjugate gradients, for a symmetric positive semidefinite M known by its products.

They minimise the energy x'Mx/2 + q'x on the free set. With y = Mx + q there, a step is

    d <- -y + beta d,    x <- x - (y'd / d'Md) d,

where beta makes d conjugate to the last direction. A step that crosses bounds is projected, and
shortened until the energy falls. When the wrong signs on the active set outweigh the gradient on
the free set, those variables are freed and the directions start afresh; see PGRAD.

References: Polonsky and Keer (1999); Dostál and Schöberl (2005).
"""

from math import inf

import numpy as np

from ...core.arrays import Array
from ...native import kernels
from .candidates import AT_LIMIT, Candidates, Step, Task
from .projected import compact_bounds

_LIMIT = 100_000
"""The most steps, which serve a condition number of about 1e8."""

_FLAT = 1e-15
"""A curvature this small, relative to the norm of M, is that of a null vector."""

_SHORTER = 0.4
"""A step that raises the energy is shortened by this factor."""

_TRIES = 40
"""After so many shortenings it is below rounding."""

_FALLEN = 0.5
"""A start is drawn in if the least energy on the way to it lies within this fraction of the way."""

_DRIFT = 1e-6
"""y is updated by recurrence. It is computed afresh each time that its error falls by this."""

_PATIENCE = 1000
"""The steps have stalled if the residual does not halve in this many, or in half of them all."""


def conjugate_gradients(task: Task) -> Candidates:
    M = task.structure.given
    q = task.q
    bounds = compact_bounds(task.lower, task.upper)
    load = np.abs(q).max()
    x = _start(task)
    y = M @ x + q
    direction = np.zeros(len(q))
    image = q  # unused while the curvature is 0
    curvature = 0.0
    least = inf
    halved_at = 0
    computed_at = inf
    for count in range(task.limit(_LIMIT) + 1):
        violation, extent, slope, square = kernels.pgrad(
            task.lower, task.upper, x, y, image, curvature, direction
        )
        residual = violation / ((M.norm * extent + load) or 1.0)
        yield Step(bool(count), residual, x)
        if residual < least / 2:
            least = residual
            halved_at = count
        if not residual or count - halved_at > max(_PATIENCE, halved_at):
            return "the steps stalled"
        if not slope < 0:  # projections have spoilt the conjugacy
            curvature = 0.0
            continue

        image = M @ direction
        curvature = direction @ image
        flat = _FLAT * M.norm * square
        if curvature < -flat / _DRIFT:
            return "M is not positive semidefinite, as a LinearOperator must be"
        if curvature > flat:
            length = -slope / curvature
        else:  # go just past the nearest bound
            room = (np.where(direction > 0, task.upper, task.lower) - x) / direction
            length = room[room > 0].min(initial=inf) * (1 + _DRIFT)
            curvature = 0.0
            if length == inf:
                return "the energy falls without end, so the problem looks infeasible"

        for _ in range(_TRIES):
            trial = length * direction + x
            crosses = (trial < bounds[0]).any() or (trial > bounds[1]).any()
            if not crosses and residual > _DRIFT * computed_at:
                y += length * image
                break
            np.clip(trial, *bounds, out=trial)
            gradient = M @ trial + q
            computed_at = residual
            if not crosses or (trial - x) @ (y + gradient) < 0:
                y = gradient
                break
            length *= _SHORTER
        else:
            return "the steps stalled"
        x = trial
    return AT_LIMIT


def _start(task: Task) -> Array:
    """Return the start, drawn towards 0 if the load has fallen so far that this lowers the energy.

    The test is relative to x, so steps from a large x could never reach a solution that is 0.
    """
    x = task.first_point()
    if task.start is None:
        return x
    origin = np.clip(0.0, task.lower, task.upper)
    way = x - origin
    image = task.structure.given @ way
    curvature = way @ image
    slope = way @ task.q + image @ origin
    if -slope < _FALLEN * curvature and curvature > 0:
        return np.clip(origin + max(-slope, 0.0) / curvature * way, task.lower, task.upper)
    return x
