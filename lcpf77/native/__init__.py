"""The compiled Fortran: which build is in use."""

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


def _instruction_set() -> str:
    wanted = os.environ.get("LCPF77_ISA", "")
    if wanted not in ("", "baseline", "avx2"):
        raise ImportError(f"LCPF77_ISA is {wanted!r}; it must be 'baseline', 'avx2' or unset")
    available = getattr(_load("baseline"), "has_avx2", bool)()
    return "avx2" if available and wanted != "baseline" else "baseline"


ISA = _instruction_set()
kernels = _load(ISA)
vax_kernels = _load("vax")
