"""Bindings to the resumable drivers of the Fortran 77 methods, in IEEE or in VAX arithmetic."""

from collections.abc import Callable
from math import inf
from time import perf_counter
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.result import Cycle, Status
from ..f77 import LARGEST
from ..native import QUOTA, dfloat, interruptible, kernels, vax_kernels
from ..native.clock import OutOfTime
from ..vax import DFloat
from .run import MODULUS_METHODS, Run, Settings, remaining

_PAUSED = 1
_STOPS = {
    0: None,
    2: Status.ITERATION_LIMIT,
    3: Status.SINGULAR,
    4: Status.NOT_CONTRACTING,
    5: Status.ZERO_PIVOT,
    6: Status.OVERFLOW,
    7: Status.NO_EIGENVALUES,
}
_DECODED_AT_ONCE = 2**16
"""A trace is converted in blocks of this many numbers, so that no temporary is as large as it."""

_THETA_FORMS = {"exact": 1, "prime": 2, "prime-stable": 6, "unstopped": 7}
_NORM_FORMS = {1: 3, 2: 4, inf: 5}


class Ieee:
    """One run on the processor's own arithmetic."""

    routines = kernels
    dtype: Any = np.float64
    slowness = 1

    def __init__(self) -> None:
        self.seconds = 0.0
        self.operations = 0

    def encode(self, name: str, values: Any) -> Any:
        return values

    def scalar(self, value: float) -> Any:
        return value

    def decode(self, values: Any) -> Array:
        return values

    def exact(self, values: Any) -> tuple[DFloat, ...] | None:
        return None

    def call(self, routine: Callable[..., int], arguments: tuple[Any, ...]) -> Status | int | None:
        start = perf_counter()
        info = routine(*arguments)
        self.seconds += perf_counter() - start
        return _STOPS.get(info, info)

    def finish(self, cost: int, routine: Callable[..., int], *arguments: Any) -> Status | None:
        """Call a resumable routine until it ends. Between pauses it may spend `cost`."""
        while True:
            try:
                stop = interruptible(self.slowness * cost, self.call, routine, arguments)
            except OutOfTime:
                return Status.TIME_LIMIT
            if not isinstance(stop, int):
                return stop
            if stop != _PAUSED:
                raise RuntimeError(f"the Fortran refused its argument {-stop}")


class Vax(Ieee):
    """One run on D_floating arithmetic."""

    routines = vax_kernels
    dtype = np.int64
    slowness = 32

    def encode(self, name: str, values: Any) -> Any:
        return values if values.dtype == self.dtype else dfloat.encode(name, values)

    def scalar(self, value: float) -> Any:
        # Through decimal, as a literal in the source would be rounded.
        return DFloat(repr(max(value, 1e-38)))._bits

    def decode(self, values: Any) -> Array:
        return dfloat.decode(values)

    def exact(self, values: Any) -> tuple[DFloat, ...] | None:
        return tuple(map(DFloat._from_bits, values.tolist()))

    def call(self, routine: Callable[..., int], arguments: tuple[Any, ...]) -> Status | int | None:
        vax_kernels.vaxlog()
        stop = super().call(routine, arguments)
        fault, counts = vax_kernels.vaxlog()
        self.operations += int(counts.sum())
        if fault:
            return Status.DIVISION_BY_ZERO if fault == dfloat.DIVISION_BY_ZERO else Status.OVERFLOW
        return stop


def run(M: Any, q: Any, settings: Settings, vax: bool = False) -> Run:
    """M and q hold doubles or, for the VAX, the bits of its own numbers."""
    if len(q) > LARGEST:
        raise ValueError(f"M has order {len(q)}; the 1984 methods take at most {LARGEST}")
    machine = Vax() if vax else Ieee()
    method = _modulus if settings.method in MODULUS_METHODS else _fixed_point
    return method(
        np.array(machine.encode("M", M), order="F"),
        np.array(machine.encode("q", q)),
        settings,
        machine,
    )


def _workspace(size: int, machine: Ieee) -> Any:
    """D comes first in it, and is swept a fifth faster from the start of a cache line."""
    spare = np.empty(size + 7, machine.dtype)
    return spare[-spare.ctypes.data % 64 // 8 :][:size]


def _room_for_trace(n: int, settings: Settings, machine: Ieee) -> Any:
    """Pages that are never written take no memory. f2py wants a row even if none is kept."""
    return np.empty((max(settings.kept, 1), n), machine.dtype)


def _decoded(room: Any, sweeps: int, machine: Ieee) -> Array:
    """Return a copy, in doubles, of the rows that were written."""
    written = room[:sweeps].ravel()
    trace = np.empty(len(written))
    for start in range(0, len(written), _DECODED_AT_ONCE):
        block = slice(start, start + _DECODED_AT_ONCE)
        trace[block] = machine.decode(written[block])
    return trace.reshape(-1, room.shape[1])


def _fixed_point(a: Any, q: Any, settings: Settings, machine: Ieee) -> Run:
    n = len(q)
    x = np.zeros(n, machine.dtype)
    y = np.zeros(n, machine.dtype)
    counter = np.zeros(1, np.int32)
    room = _room_for_trace(n, settings, machine)
    stop = machine.finish(
        2 * n**3,
        machine.routines.fixtrc,
        a,
        q,
        settings.method == "aitken",
        machine.scalar(settings.step_tolerance),
        settings.max_iter,
        QUOTA // machine.slowness,
        counter,
        x,
        y,
        _workspace(2 * n * n + 2 * n, machine),
        settings.kept,
        room.T,
    )
    iterations = int(counter[0])
    return Run(
        stop,
        machine.decode(x),
        machine.decode(y),
        iterations,
        machine.seconds,
        x_vax=machine.exact(x),
        operations=machine.operations,
        trace=_decoded(room, iterations, machine) if settings.kept else None,
        trace_bits=room[:iterations] if settings.kept and isinstance(machine, Vax) else None,
    )


def _modulus(a: Any, q: Any, settings: Settings, machine: Ieee) -> Run:
    n = len(q)
    norm = settings.norm
    rule = MODULUS_METHODS.index(settings.method) + 1
    x = np.zeros(n, machine.dtype)
    y = np.zeros(n, machine.dtype)
    state = np.zeros(4, np.int32)
    pivots = np.zeros(n, np.int32)
    orders = np.zeros(n, np.int32)
    record: Any = np.zeros((n, 3), machine.dtype)
    room = _room_for_trace(n, settings, machine)
    stop = machine.finish(
        16 * n**3,
        machine.routines.modtrc,
        a,
        q,
        rule,
        _NORM_FORMS[norm.p] if norm else _THETA_FORMS[settings.theta],
        machine.encode("gamma", norm.gamma) if norm else np.empty(n, machine.dtype),
        machine.scalar(settings.factor),
        settings.max_iter,
        QUOTA // machine.slowness,
        state,
        pivots,
        orders,
        record.T,
        x,
        y,
        _workspace(2 * n * n + 6 * n, machine),
        settings.kept,
        room.T,
    )
    iterations, cycles, decided, _ = state.tolist()
    rows = machine.decode(record[: cycles + 1]).tolist()
    # The pivot vector fills from its end, with n added where x = 0 and 2n where y = 0.
    codes = pivots.tolist()[::-1]
    chosen = tuple([(code - 1) % n for code in codes])
    positive = tuple([code > 2 * n for code in codes])
    starts = [n - m for m in orders[:cycles].tolist()]
    history = tuple(
        Cycle(n - i, theta, int(N), T if rule > 1 else None, chosen[i:j], positive[i:j])
        for (theta, N, T), i, j in zip(rows, starts, [*starts[1:], decided])
    )
    trace = None
    if settings.kept:
        trace = _decoded(room, iterations, machine)
        _restore_order(trace, history)
    return Run(
        stop,
        machine.decode(x),
        machine.decode(y),
        iterations,
        machine.seconds,
        history,
        theta=rows[-1][0],
        x_vax=machine.exact(x),
        operations=machine.operations,
        trace=trace,
    )


def _restore_order(trace: Array, history: tuple[Cycle, ...]) -> None:
    """Move each z from the order of its cycle's reduced problem to that of the caller."""
    start = 0
    for cycle, indices in zip(history, remaining(trace.shape[1], history)):
        stop = start + cycle.N
        if cycle is history[-1]:  # the last row is the latest z, however many were left out
            rows = trace[min(start, len(trace) - 1) :]
        else:
            rows = trace[:-1][start:stop]
        z = rows[:, : cycle.m].copy()
        rows[:] = np.nan
        rows[:, indices] = z
        start = stop
