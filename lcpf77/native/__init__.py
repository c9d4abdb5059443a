"""The compiled Fortran: which build is in use."""

import logging
import os
from importlib import import_module
from typing import Any

from .clock import QUOTA, interruptible

__all__ = ["ISA", "QUOTA", "interruptible", "kernels", "vax_kernels"]


def _load(name: str) -> Any:
    try:
        return import_module(f"{__name__}._{name}")
    except ModuleNotFoundError as error:
        raise ImportError(
            "lcpf77's compiled extension is missing. If this is the source checkout, it shadows "
            "the installed package: work from another directory, or run `make build` and use "
            ".venv/bin/python."
        ) from error


_WANTED = os.environ.get("LCPF77_ISA", "")
BAD_SETTING = _WANTED not in ("", "baseline", "avx2")
"""Then a program gets one line and the portable build, and the command refuses to run."""
if BAD_SETTING:
    logging.getLogger("lcpf77").warning(
        "lcpf77: LCPF77_ISA is %r; it must be 'baseline', 'avx2' or unset", _WANTED
    )

_HAS_AVX2 = getattr(_load("baseline"), "has_avx2", bool)()
ISA = "avx2" if _HAS_AVX2 and _WANTED in ("", "avx2") else "baseline"
kernels = _load(ISA)
vax_kernels = _load("vax")
