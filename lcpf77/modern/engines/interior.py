"""An interior point method. On a monotone M, its steps hardly depend on conditioning or rank."""

from math import inf
from typing import Any

import numpy as np

from ...native import kernels
from ..attempt import Attempt
from ..finish import finish

REG, REF, FIRST = 1e-9, 1, 1e-9


def solve(attempt: Attempt) -> None:
    attempt.method, structure = "interior", attempt.structure
    r, c = structure.units
    factors = attempt.workshop.factors
    unit = np.abs(r * attempt.q).mean() or 1.0
    r, c = r / unit, c * unit
    q, lower, upper = r * attempt.q, attempt.lower / c, attempt.upper / c
    n, live = len(q), lower < upper
    zero = np.zeros(n)
    w = 1 / (r * c)
    low, high = np.flatnonzero(live & (lower > -1e15)), np.flatnonzero(live & (upper < 1e15))
    index, bound = np.concatenate([low, high]), np.concatenate([lower[low], upper[high]])
    sign = np.repeat([1.0, -1.0], [len(low), len(high)])
    m = len(index)

    def product(x: Any) -> Any:
        return r * kernels.eval(*structure.rows, zero, c * x)[0] * live

    def gather(values: Any) -> Any:
        return np.bincount(index, values, n)

    def solved(b: Any, d: Any) -> Any:
        x = factors.solve(b / r) / c
        last = np.abs(b).max()
        for _ in range(int(REF)):
            res = b - product(x) - d * x
            now = np.abs(res * live).max()
            if now < 1e-10 * last:
                break
            x += factors.solve(res / r) / c
        return x

    def reach(ds: Any, dz: Any) -> Any:
        return 1 / max(1.0, -min((ds / s).min(initial=0), (dz / z).min(initial=0)) / 0.995)

    attempt.give_up("the interior point method did not converge")
    x = np.clip(0.0, lower, upper)
    d = gather(np.ones(m))
    if not factors.factor(live, (d + 1e-6) * w):
        return
    near = np.abs(bound - x[index]) < 1e6
    x += solved(gather((bound - x[index]) * near) - product(x) - q, d + 1e-6)
    s = sign * (x[index] - bound)
    z = -s * near
    if m:
        s = s + max(-1.5 * s.min(), 0)
        z = z + max(-1.5 * z.min(), 0)
        dot = s[near] @ z[near]
        s, z = (
            s + max(0.5 * dot / (z[near].sum() or 1), 1e-3),
            z + max(0.5 * dot / (s[near].sum() or 1), 1e-3),
        )
        z = np.where(near, z, (s[near] @ z[near] + 1) / max(near.sum(), 1) / s)
    least, stalled, aim, best = inf, 0, FIRST, None
    ps, pz = s, z
    for _ in range(attempt.allow(200)):
        y, size = kernels.eval(*structure.rows, attempt.q, c * x)
        y *= r
        dual, primal = (y - gather(sign * z)) * live, sign * (x[index] - bound) - s
        mu = s @ z / max(m, 1)
        scale = 1 + (r * size).mean()
        error = max(np.abs(dual).max() / scale, np.abs(primal).max(initial=0) / scale, mu / scale)
        stalled = 0 if error < 0.9 * least else stalled + 1
        if error < least:
            least, best = error, c * x
            held = s / ps < z / pz
            held &= s < 1e3 * z
            held |= s < 1e-3 * z
            best[index[held]] = np.where(sign > 0, attempt.lower[index], attempt.upper[index])[held]
            if error < aim:
                if finish(attempt, best, brief=True):
                    return
                aim = error * 1e-2
        if (
            not error > 1e-16
            and mu < 1e-22
            or not error < inf
            or stalled > (8 if least < 1e-7 else 25)
        ):
            break
        d = gather(z / s)
        if not factors.factor(live, (d + REG) * w):
            break
        target = -s * z
        for corrected in (False, True):
            dx = solved(gather(sign * (target - z * primal) / s) - dual, d)
            ds = sign * dx[index] + primal
            dz = (target - z * ds) / s
            length = reach(ds, dz)
            if not corrected and m:
                centring = ((s + length * ds) @ (z + length * dz) / (s @ z)) ** 3
                target += centring * mu - length * ds * dz
        ps, pz = s, z
        x, s, z = x + length * dx, s + length * ds, z + length * dz
        attempt.spend(1, min(error, 1.0))
    if best is not None and not finish(attempt, best):
        attempt.refute_along(c * x)
