"""Solvers for the linear complementarity problem: x >= 0, y = Mx + q >= 0, x'y = 0."""

import sys as _sys
from pathlib import Path as _Path

from . import f77, vax
from .analysis.comparison import Comparison, compare
from .analysis.diagnosis import Diagnosis, diagnose
from .analysis.enumeration.solutions import Solutions, solutions
from .api.batch import BatchResult, solve_batch
from .api.dispatch import solve
from .api.methods import block, fixpt, moduls
from .api.solver import Solver
from .core.problem import Problem
from .core.result import Result, Status
from .formats.reading import read
from .formats.writing import write
from .modern.budget import Progress
from .study.experiment import reproduce
from .study.generators import generate
from .study.reproduction import Reproduction

__version__ = _Path(__file__).with_name("VERSION").read_text().strip()

# Stored pickles name the modules in which earlier releases kept their classes.
for _old, _new in (("result", "core"), ("problem", "core"), ("batch", "api")):
    _sys.modules[f"{__name__}.{_old}"] = _sys.modules[f"{__name__}.{_new}.{_old}"]
_sys.modules[f"{__name__}.modern.attempt"] = _sys.modules[f"{__name__}.modern.budget"]

__all__ = [
    "BatchResult", "Comparison", "Diagnosis", "Problem", "Progress", "Reproduction", "Result",
    "Solutions", "Solver", "Status", "block", "compare", "diagnose", "f77", "fixpt", "generate",
    "moduls", "read", "reproduce", "solutions", "solve", "solve_batch", "vax", "write",
]  # fmt: skip
