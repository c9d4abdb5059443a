"""Run a 1984 method on one of the backends."""

import numpy as np

from ..core.arrays import is_sparse
from ..core.exact import vax_data
from ..core.options import Options
from ..core.problem import Problem, densified
from ..core.result import Result, Status
from ..native.clock import OutOfTime, interruptible, limited
from ..verdict.check import TOLERANCE
from . import compiled, reference, sparse
from .contraction import find_norm
from .outcome import judge
from .run import STEP_TOLERANCE, TRACE_LIMIT, Run, Settings, default_limit


def solve(problem: Problem, options: Options) -> Result:
    settings = settings_for(options)
    if options.trace:
        sweeps = min(settings.max_iter, TRACE_LIMIT // len(problem.q))
        settings = settings._replace(
            max_iter=sweeps, kept=max(sweeps, 1), trace_is_limit=sweeps < settings.max_iter
        )
    return attempt(problem, settings, options)[0]


def settings_for(options: Options) -> Settings:
    return Settings(
        options.method,
        default_limit(options.method) if options.max_iter is None else options.max_iter,
        theta=options.theta,
        step_tolerance=STEP_TOLERANCE * (options.tol / TOLERANCE),
    )


def attempt(problem: Problem, settings: Settings, options: Options) -> tuple[Result, Run]:
    """Return the checked result, and the run as it ended."""
    if (settings.method, options.backend) != ("fixed-point", "fortran"):
        problem = densified(problem, settings.method)
    n = len(problem.q)
    no_sweeps = np.zeros((0, n)) if settings.kept else None
    run = Run(Status.NO_PROOF, np.zeros(n), problem.q, 0, 0.0, trace=no_sweeps)
    try:
        with limited(options.time_limit):
            if settings.theta == "certified":
                settings = settings._replace(norm=interruptible(100 * n**3, find_norm, problem.M))
            if settings.theta != "certified" or settings.norm:
                run = execute(problem, settings, options.backend)
    except OutOfTime:
        run = run._replace(stop=Status.TIME_LIMIT)
    return judge(problem, run, settings, options.tol, options.atol), run


def execute(problem: Problem, settings: Settings, backend: str) -> Run:
    if is_sparse(problem.M):
        run = sparse.run(problem.M, problem.q, settings)
    elif backend == "numpy":
        run = interruptible(len(problem.q) ** 3, reference.run, problem.M, problem.q, settings)
    elif backend == "vax":
        run = compiled.run(*vax_data(problem), settings, vax=True)
    else:
        run = compiled.run(problem.M, problem.q, settings)
    if settings.norm and run.stop is Status.NOT_CONTRACTING:
        return run._replace(stop=Status.NO_PROOF)
    return run
