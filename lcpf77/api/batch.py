"""Many problems of one order, solved in chunks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import dataclass, fields
from math import inf
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..core.arrays import INT_MAX, Array, is_sparse, real_array, vector, whole_number
from ..core.exact import split_exact, vax_data, with_exact
from ..core.labels import labels_of, require_aligned
from ..core.layout import labelled
from ..core.options import Options
from ..core.parallel import cores, in_order
from ..core.problem import Problem, bounds, densified, require_densifiable, validated_matrix
from ..core.result import Result, Status
from ..linear.cache import Cache
from ..linear.dense import LAPACK_FROM
from ..modern import driver as modern
from ..modern.fast import MESSAGES, STAGES
from ..modern.route import SMALL
from ..native import kernels
from ..verdict.error import forward_error
from .dispatch import run
from .options import chosen, require_modern

_RUN = 32
"""So many large problems with one M are solved in a row, each from the last. It is fixed, so that
the answers do not depend on the workers."""

_TAKE_TURNS = 2 * LAPACK_FROM
"""From this order a free half keeps LAPACK's threads busy, and ours would crowd them."""


class _Posed:
    """Holds the problems, for `Result.error`, outside the fields of the dataclass."""

    __slots__ = ("_problems",)
    _problems: tuple[Any, ...]

    def _posed(self, *stacks: Any) -> Any:
        self._problems = stacks
        return self


@dataclass(slots=True, eq=False, repr=False)
class BatchResult(_Posed):
    """The outcomes of `solve_batch`, stacked. ``batch[i]`` is the whole `Result` of problem i.

    Attributes
    ----------
    x, y : ndarray, k by n
        A row for each problem.
    success, status, residual, iterations : ndarray of length k
        As in `Result`.
    """

    x: Array
    y: Array
    success: NDArray[np.bool_]
    status: NDArray[np.object_]
    residual: Array
    iterations: NDArray[np.int32]
    _stages: NDArray[np.int32]
    _others: dict[int, Result]

    def __len__(self) -> int:
        return len(self.x)

    def __getitem__(self, index: int) -> Result:
        i = range(len(self))[index]
        result = self._others.get(i) or Result(
            self.x[i], self.y[i], Status.SOLVED, MESSAGES[self._stages[i]], float(self.residual[i]),
            STAGES[self._stages[i]], int(self.iterations[i]),
        )  # fmt: skip
        if result.success and hasattr(self, "_problems") and not hasattr(result, "_error"):
            M, *rest = (stack[min(i, len(stack) - 1)] for stack in self._problems)
            M = M if isinstance(M, np.ndarray) and M.dtype == float else validated_matrix("M", M)
            result._error = forward_error, M, *rest
        return result

    def __repr__(self) -> str:
        counts = (f"{count:,} {status}" for status, count in Counter(self.status).most_common())
        arrays = ("success", "x", "y", "residual", "iterations")
        return labelled({
            "problems": f"{len(self):,} of order {self.x.shape[1]:,}",
            "status": ", ".join(counts) or "none",
            **{name: getattr(self, name) for name in arrays},
        })  # fmt: skip

    def __getstate__(self) -> tuple[None, dict[str, Any]]:
        return None, {f.name: getattr(self, f.name) for f in fields(self)}


def solve_batch(
    Ms: Any,
    qs: ArrayLike,
    workers: int | None = None,
    executor: Executor | None = None,
    *,
    x0: ArrayLike | None = None,
    lower: ArrayLike = 0,
    upper: ArrayLike = inf,
    method: str = "auto",
    backend: str = "fortran",
    theta: str = "exact",
    tol: float | None = None,
    atol: float = 0.0,
    max_iter: int | None = None,
    time_limit: float | None = None,
    omega: float | None = None,
    verbose: bool = False,
) -> BatchResult:
    """Solve k problems of order n, each as `solve` would.

    One matrix for all is analysed once for many of them. Past n = 300, each then starts from the
    solution before it, as with `Solver`.

    Parameters
    ----------
    Ms : array_like, k by n by n; a list of k sparse matrices; or one matrix for every problem
    qs : array_like, k by n
    workers : int, optional
        The threads to use; one for each core by default.
    executor : concurrent.futures.Executor, optional
        Where to run the chunks, in place of those threads.
    x0, lower, upper : array_like, optional
        As for `solve`, or k by n for a row each.
    method, backend, theta, tol, atol, max_iter, time_limit, omega, verbose
        As for `solve`. The limits hold for each problem.

    Returns
    -------
    BatchResult
        A problem whose own numbers are bad gets the status "invalid_input".

    Examples
    --------
    >>> batch = solve_batch([[2, 1], [1, 2]], [[-4, 1], [1, -6]])
    >>> batch.x.tolist(), batch.success.tolist()
    ([[2.0, 0.0], [0.0, 3.0]], [True, True])
    """
    if executor is not None and not hasattr(executor, "submit"):
        raise TypeError(f"executor must be a concurrent.futures executor, not {executor!r}")
    if executor is not None and workers is not None:
        raise ValueError("give workers or executor, not both: an executor has its own workers")
    workers = cores() if workers is None else whole_number("workers", workers, 1)
    options = chosen(method, backend, theta, tol, max_iter, omega, atol, time_limit, verbose)
    listed = {f"qs[{i}]": q for i, q in enumerate(qs)} if isinstance(qs, list | tuple) else {}
    shared_labels = labels_of(Ms=Ms, qs=qs, x0=x0, lower=lower, upper=upper)
    for own in [{}, *({name: labels} for name, labels in labels_of(**listed).items())]:
        require_aligned({**shared_labels, **own})
    exact_Ms = None
    exact_q = None
    if options.method not in modern.METHODS:
        Ms, exact_Ms = split_exact("Ms", Ms)
        qs, exact_q = split_exact("qs", qs)
    Ms, q = _problems(Ms, qs)
    count, n = q.shape
    exact = (
        None if exact_Ms is None else exact_Ms.reshape(len(Ms), n, n),
        None if exact_q is None else exact_q.reshape(count, n),
    )
    stacks = _stacks(count, n, lower, upper, x0)
    # The options that a method refuses raise here, and not once for each problem.
    require_modern(
        options.method, x0=x0 is not None, bounds=bool(stacks[0].any() or (stacks[1] != inf).any())
    )
    shared = len(Ms) == 1 and count > 1
    size = _chunk_size(Ms, n, options, count, 16 if executor else 2 * workers)
    tasks = (
        (
            options,
            shared,
            *(s if s is None or len(s) == 1 else s[i : i + size] for s in (Ms, q, *stacks, *exact)),
        )
        for i in range(0, max(count, 1), size)
    )
    uses_every_core = isinstance(Ms, np.ndarray) and n >= _TAKE_TURNS
    threads = None
    if executor is None and workers > 1 and count > size and not uses_every_core:
        executor = threads = ThreadPoolExecutor(workers)
    try:
        batch = _joined(in_order(executor, _solve_chunk, tasks))
    finally:
        if threads:
            threads.shutdown(wait=False)
    return batch._posed(Ms, *(stack.copy() for stack in (q, *stacks[:2])))


def _problems(Ms: Any, qs: ArrayLike) -> tuple[Any, Array]:
    """Return a stack of k matrices or of one, and the k vectors."""
    q = real_array("qs", qs)
    q = q[..., 0] if q.ndim == 3 and q.shape[2] == 1 else q
    if q.ndim != 2:
        raise ValueError(f"qs must have one row for each problem, but its shape is {q.shape}")
    count, n = q.shape
    if isinstance(Ms, list | tuple) and any(map(is_sparse, Ms)):
        shapes = {(len(Ms), *np.shape(M)) for M in Ms}
    elif is_sparse(Ms) or (Ms := real_array("Ms", Ms)).ndim == 2:
        M = validated_matrix("Ms", Ms)
        Ms = [M] if is_sparse(M) else M[None]
        shapes = {(1, *M.shape)}
    else:
        shapes = {Ms.shape}
    wrong = shapes - {(count, n, n), (1, n, n)}
    if wrong:
        raise ValueError(
            f"qs holds {count} problems of order {n}, so Ms must have the shape {(count, n, n)} "
            f"or {(n, n)}; it has {wrong.pop()}"
        )
    return Ms, q


def _stacks(count: int, n: int, lower: Any, upper: Any, x0: Any) -> tuple[Array, Array, Any]:
    """Return each with k rows, or with one that all share. A shared one is validated here."""

    def own(name: str, value: Any) -> Array | None:
        array = real_array(name, value)
        return array if array.shape == (count, n) else None

    low = own("lower", lower)
    high = own("upper", upper)
    shared = bounds(lower if low is None else -inf, upper if high is None else inf, n)
    start = None if x0 is None else own("x0", x0)
    return (
        shared[0][None] if low is None else low,
        shared[1][None] if high is None else high,
        vector("x0", x0, n)[None] if start is None and x0 is not None else start,
    )


def _in_fortran(Ms: Any, n: int, options: Options) -> bool:
    return (
        options.method == "auto"
        and not options.verbose
        and isinstance(Ms, np.ndarray)
        and 0 < n <= SMALL
    )


def _in_a_row(Ms: Any, n: int, options: Options) -> bool:
    return options.method == "auto" and len(Ms) == 1 and n > SMALL


def _chunk_size(Ms: Any, n: int, options: Options, count: int, chunks: int) -> int:
    """Aim at that many chunks, each too short to delay Ctrl-C and long enough to be worth it."""
    if _in_a_row(Ms, n, options):
        return _RUN
    work = (n + 10) ** 3
    most = 10**8 // work if _in_fortran(Ms, n, options) else 10**6 // work
    return max(1, min(most, max(-(-count // chunks), 2 * 10**6 // work)))


def _solve_chunk(
    options: Options,
    shared: bool,
    Ms: Any,
    q: Array,
    lower: Array,
    upper: Array,
    x0: Any,
    exact_Ms: Any,
    exact_q: Any,
) -> BatchResult:
    count, n = q.shape
    lower = np.broadcast_to(lower, q.shape)
    upper = np.broadcast_to(upper, q.shape)
    x0 = None if x0 is None else np.broadcast_to(x0, q.shape)
    x = np.zeros(q.shape) if x0 is None else x0.copy()
    y = np.zeros(q.shape)
    if count and _in_fortran(Ms, n, options):
        limit = INT_MAX if options.max_iter is None else options.max_iter
        residual, iterations, stages = kernels.dbatch(
            Ms,
            q,
            lower,
            upper,
            x0 is not None,
            kernels.settol(options.tol, options.atol),
            limit,
            x,
            y,
        )
    else:
        residual = np.zeros(count)
        iterations, stages = np.zeros((2, count), np.int32)
    status = np.empty(count, object)
    others = {}
    status.fill(Status.SOLVED)
    success = stages > 0
    cache = None
    last = None
    for i in np.flatnonzero(~success).tolist():
        try:
            if cache is None or not shared:
                cache = Cache(validated_matrix("M", _own(Ms, i)))
            problem = Problem(
                cache.structure.given, vector("q", q[i], n), *bounds(lower[i], upper[i], n)
            )
            problem = with_exact(problem, (_own(exact_Ms, i), _own(exact_q, i)))
            start = last if x0 is None else vector("x0", x0[i], n)
            _require_suitable(problem, options)
        except ValueError as error:
            nothing = np.zeros(n)
            r = Result(nothing, nothing, Status.INVALID_INPUT, str(error), 1.0, options.method, 0)
        else:
            r = run(problem, options, start, None, cache)
        if r.success:
            del r._error  # or it would be sent back from another process
            last = r.x if shared and _in_a_row(Ms, n, options) else None
        others[i] = r
        x[i] = r.x
        y[i] = r.y
        success[i] = r.success
        status[i] = r.status
        residual[i] = r.residual
        iterations[i] = r.iterations
    return BatchResult(x, y, success, status, residual, iterations, stages, others)


def _own(stack: Any, i: int) -> Any:
    """Return problem i's part of a stack, which may be None, or have one part for all."""
    return None if stack is None else stack[min(i, len(stack) - 1)]


def _require_suitable(problem: Problem, options: Options) -> None:
    """Raise what the method would, so that no other error can be taken for the input's."""
    if options.method in modern.METHODS:
        modern.require_size(problem, options.method)
    elif (options.method, options.backend) != ("fixed-point", "fortran"):
        require_densifiable(problem.M, options.method)
    if options.backend == "vax":
        vax_data(densified(problem, options.method))


def _joined(chunks: Iterator[BatchResult]) -> BatchResult:
    parts = list(chunks)
    others = {}
    start = 0
    for part in parts:
        others.update({start + i: result for i, result in part._others.items()})
        start += len(part)
    names = ("x", "y", "success", "status", "residual", "iterations", "_stages")
    stacked = {name: np.concatenate([getattr(part, name) for part in parts]) for name in names}
    return BatchResult(**stacked, _others=others)
