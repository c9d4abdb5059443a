"""Solvers for the linear complementarity problem: x >= 0, y = Mx + q >= 0, x'y = 0."""

from pathlib import Path as _Path

from . import f77, vax
from .analysis.comparison import compare
from .analysis.diagnosis import diagnose
from .batch import solve_batch
from .dispatch import block, fixpt, moduls, solve
from .formats.reading import read
from .formats.writing import write
from .result import Result, Status
from .study.experiment import reproduce
from .study.generators import generate

__version__ = _Path(__file__).with_name("VERSION").read_text().strip()

__all__ = [
    "Result", "Status", "block", "compare", "diagnose", "f77", "fixpt", "generate", "moduls",
    "read", "reproduce", "solve", "solve_batch", "vax", "write",
]  # fmt: skip
