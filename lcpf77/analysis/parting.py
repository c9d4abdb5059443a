"""Where two runs of one 1984 method part, and why.

Their iterates usually differ from the first sweep on, by a rounding. That matters only when it
changes a decision: a step against the tolerance, an element against T, a sign, or the count N.
"""

from collections.abc import Callable
from itertools import zip_longest
from math import log, sqrt
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.result import Cycle, Result, Status
from ..legacy.outcome import CAUSES
from ..legacy.run import MODULUS_METHODS, STEP_TOLERANCE, Run, remaining
from ..native import dfloat

_LARGEST = {"fortran": "1.8e308", "numpy": "1.8e308", "vax": "1.7e38"}
"""Where each arithmetic overflows."""


class Traced(NamedTuple):
    """One backend's run, with a trace of at least its first sweeps."""

    backend: str
    result: Result
    run: Run
    trace: Array
    run_to: Callable[[int], Array]
    """Runs again up to the end of a cycle, given in sweeps, and returns the last z."""

    def z_after(self, sweep: int) -> Array:
        return self.trace[sweep - 1] if sweep <= len(self.first_sweeps()) else self.run_to(sweep)

    def first_sweeps(self) -> Array:
        """Return the trace, less a last row that stands for all the sweeps left out."""
        return self.trace if len(self.trace) == self.run.iterations else self.trace[:-1]


def parting_sweep(a: Traced, b: Traced) -> int | None:
    """Return the first sweep, from 1, whose z differs or that only one of the runs took."""
    common = min(len(a.first_sweeps()), len(b.first_sweeps()))
    ours = a.trace[:common]
    theirs = b.trace[:common]
    same = (ours == theirs) | (np.isnan(ours) & np.isnan(theirs))
    differing = np.flatnonzero(~same.all(axis=1))
    if differing.size:
        return int(differing[0]) + 1
    shorter, longer = sorted([a.run.iterations, b.run.iterations])
    return common + 1 if common == shorter < longer else None


def parting_cycle(a: Traced, b: Traced) -> int | None:
    """Return the first cycle, from 1, that chose other indices or signs."""
    for k, (ours, theirs) in enumerate(zip_longest(a.run.history, b.run.history), 1):
        if ours is None or theirs is None or _choices(ours) != _choices(theirs):
            return k
    return None


def explanation(a: Traced, b: Traced, certified: bool) -> str:
    """Return a sentence on the first decision that differed, or "" if the runs agree."""
    same_end = a.result.status is b.result.status and a.run.iterations == b.run.iterations
    if same_end and parting_cycle(a, b) is None:
        return ""
    method = a.result.method
    words = _of_cycles(a, b, certified) if method in MODULUS_METHODS else _of_sweeps(a, b)
    return f"{method}: {words or _of_the_check(a, b)}."


def _choices(cycle: Cycle) -> list[tuple[int, bool]]:
    return list(zip(cycle.chosen, cycle.positive))


def _of_the_check(a: Traced, b: Traced) -> str:
    return (
        "both runs make the same decisions, but the check finds a residual of "
        f"{a.result.residual:.1e} on {a.backend} ({a.result.status}) and of "
        f"{b.result.residual:.1e} on {b.backend} ({b.result.status})"
    )


def _of_sweeps(a: Traced, b: Traced) -> str:
    """Fixed point iteration decides only when to stop."""
    if (a.run.iterations, a.run.stop) == (b.run.iterations, b.run.stop):
        return ""
    first, other = sorted([a, b], key=_when_it_stops)
    sweep = first.run.iterations
    end = f"{other.backend} ends after {other.run.iterations:,} sweeps as {other.result.status}"
    if first.run.stop is None:
        return (
            f"in sweep {sweep:,} the largest step is {_step(first, sweep)} on {first.backend}, "
            f"which is below {STEP_TOLERANCE:.0e} and stops it as {first.result.status}, but "
            f"{_step(other, sweep)} on {other.backend}, so {end}"
        )
    if not sweep:
        return f"before the first sweep on {first.backend}, {_cause(first)}, while {end}"
    size = np.abs(other.trace[sweep - 1]).max()
    return (
        f"by sweep {sweep:,} on {first.backend}, {_cause(first)}; the largest element of z is then "
        f"{size:.3g} on {other.backend}, and {end}"
    )


def _when_it_stops(traced: Traced) -> tuple[int, bool, bool]:
    """Within a sweep an overflow comes first, then the test of the step, and then the limit."""
    stop = traced.run.stop
    return traced.run.iterations, stop is Status.ITERATION_LIMIT, stop is None


def _step(traced: Traced, sweep: int) -> str:
    """Return the step that was tested, with enough digits to tell it from the tolerance."""
    stride = 2 if traced.result.method == "aitken" else 1
    new, new_excess = _iterate(traced, sweep)
    old, old_excess = _iterate(traced, sweep - stride)
    with np.errstate(all="ignore"):
        step = np.abs((new - old) + (new_excess - old_excess)).max()
    spellings = (f"{step:.{digits}g}" for digits in range(3, 18))
    return next((text for text in spellings if float(text) != STEP_TOLERANCE), f"{step:g}")


def _iterate(traced: Traced, sweep: int) -> tuple[Array, Array]:
    """Return z in doubles, and what the VAX's z exceeds those by."""
    zero = np.zeros(traced.trace.shape[1])
    if not sweep:
        return zero, zero
    z = traced.trace[sweep - 1]
    bits = traced.run.trace_bits
    return z, zero if bits is None else dfloat.excess(bits[sweep - 1], z)


def _cause(traced: Traced) -> str:
    stop = traced.run.stop
    if stop is None:
        return "b is exactly zero, which ends the run"
    if stop is Status.OVERFLOW:
        return f"a number overflows, past {_LARGEST[traced.backend]}"
    if stop is Status.NOT_CONTRACTING:
        return f"theta is {_theta(traced.run.theta)}, which is not below 1"
    if stop is Status.ITERATION_LIMIT:
        # Only the VAX's theta can round to 1 here.
        theta = _theta(traced.run.theta) if traced.run.theta < 1 else "within a rounding below 1"
        return f"theta is {theta}, which needs more sweeps than the limit"
    return CAUSES[stop]


def _theta(theta: float) -> str:
    """Show how near to 1 it is, where six digits would not."""
    if theta == 1 or f"{theta:.6g}" != "1":
        return f"{theta:.6g}"
    return f"1 {'+' if theta > 1 else '-'} {abs(theta - 1):.1e}"


def _of_cycles(a: Traced, b: Traced, certified: bool) -> str:
    sweeps = 0
    cycles = zip(a.run.history, b.run.history, remaining(len(a.run.x), a.run.history))
    for k, (ours, theirs, indices) in enumerate(cycles):
        sweeps += ours.N
        stops = _stops_within(a, k), _stops_within(b, k)
        if Status.OVERFLOW in stops:
            return _of_a_stop(a, b, k)
        if ours.N != theirs.N:
            return (
                f"cycle {k + 1} takes {_count(ours, a.backend, certified)}, "
                f"but {_count(theirs, b.backend, certified)}"
            )
        if _choices(ours) != _choices(theirs):
            sides = (
                _Side(a.backend, ours, a.z_after(sweeps)),
                _Side(b.backend, theirs, b.z_after(sweeps)),
            )
            words = _of_a_choice(*sides, indices, a.result.method == "block")
            if words or not any(stops):
                return f"in cycle {k + 1}, {words or _of_the_largest(*sides)}"
            return _of_a_stop(a, b, k)
    if len(a.run.history) == len(b.run.history) and a.run.stop is b.run.stop:
        return ""
    common = min(len(a.run.history), len(b.run.history))
    within = common and (_stops_within(a, common - 1) or _stops_within(b, common - 1))
    return _of_a_stop(a, b, common - 1 if within else common)


def _stops_within(traced: Traced, k: int) -> Status | None:
    """Return why the run stopped after cycle k's sweeps had begun, if it did."""
    history = traced.run.history
    if k == len(history) - 1 and (traced.run.stop is Status.ZERO_PIVOT or not history[k].chosen):
        return traced.run.stop
    return None


def _of_a_stop(a: Traced, b: Traced, k: int) -> str:
    """Say what each run does in cycle k, counted from 0, where at least one of them stops."""
    clauses = []
    for traced in (a, b):
        history = traced.run.history
        if k == len(history) or _stops_within(traced, k):
            clauses.append(f"on {traced.backend} {_cause(traced)}")
        else:
            z = traced.z_after(sum(cycle.N for cycle in history[: k + 1]))
            clauses.append(
                f"on {traced.backend} the run goes on, with theta = {_theta(history[k].theta)} "
                f"and a largest |z| of {np.nanmax(np.abs(z)):.2g}"
            )
    return f"in cycle {k + 1}, {'; '.join(clauses)}"


def _count(cycle: Cycle, backend: str, certified: bool) -> str:
    """N is the formula of Theorem 3, rounded up."""
    words = f"{cycle.N:,} sweeps on {backend}, where theta is {cycle.theta!r}"
    if certified or not 0 < cycle.theta < 1:
        return words
    ratio = (1 - cycle.theta) / (1 + cycle.theta)
    formula = (log(ratio) - log(1 + sqrt(cycle.m))) / log(cycle.theta)
    whole = round(formula)
    if formula == whole:
        return f"{words} and the formula for N gives {whole:,} to within a rounding"
    sign = "+" if formula > whole else "-"
    return f"{words} and the formula for N gives {whole:,} {sign} {abs(formula - whole):.1e}"


class _Side(NamedTuple):
    """What one run had to choose from, at the end of a cycle."""

    backend: str
    cycle: Cycle
    z: Array

    def reaches(self, i: int) -> bool:
        """Say whether |z[i]| >= T. If the VAX's two round to one double, its choice tells."""
        T = self.cycle.T
        if T is None:
            return False
        if abs(self.z[i]) == T and self.backend == "vax":
            return i in self.cycle.chosen
        return bool(abs(self.z[i]) >= T)

    def against_test(self, i: int) -> str:
        margin = abs(self.z[i]) - self.cycle.T
        if not margin:
            nearness = "to within a rounding" if self.backend == "vax" else "exactly"
            return f"equals it {nearness} on {self.backend}"
        return f"is {abs(margin):.1e} {'above' if margin > 0 else 'below'} it on {self.backend}"


def _of_a_choice(a: _Side, b: _Side, indices: list[int], takes_all: bool) -> str:
    """Repeat the tests against T in their order, and describe the first that differs, if any."""
    place = 0
    while place < len(indices):
        i = indices[place]
        if a.reaches(i) != b.reaches(i):
            taker = a if a.reaches(i) else b
            return (
                f"|z[{i}]| reaches T = {taker.cycle.T:.6g} only on {taker.backend}: it "
                f"{a.against_test(i)}, and {b.against_test(i)}"
            )
        if not a.reaches(i):
            place += 1
        elif (a.z[i] > 0) != (b.z[i] > 0):
            return _of_a_sign(a, b, i)
        elif takes_all:
            indices[place] = indices[-1]
            indices.pop()
        else:
            break
    return ""


def _of_a_sign(a: _Side, b: _Side, i: int) -> str:
    return f"z[{i}] is {a.z[i]:.3g} on {a.backend} but {b.z[i]:.3g} on {b.backend}"


def _of_the_largest(a: _Side, b: _Side) -> str:
    i = a.cycle.chosen[0]
    j = b.cycle.chosen[0]
    if i == j:
        return _of_a_sign(a, b, i)
    gaps = []
    for side in (a, b):
        gap = abs(abs(side.z[i]) - abs(side.z[j]))
        if gap:
            gaps.append(f"differ by {gap:.1e} on {side.backend}")
        elif side.backend == "vax":
            gaps.append("agree to within a rounding on vax")
        else:
            gaps.append(f"are equal on {side.backend}")
    return (
        f"the largest element is z[{i}] on {a.backend} but z[{j}] on {b.backend}; their sizes, "
        f"about {abs(a.z[i]):.3g}, {gaps[0]} and {gaps[1]}"
    )
