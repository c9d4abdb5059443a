"""The compiled Fortran: which build is in use, and how to call it so that Ctrl-C still works."""

import os
import threading
from collections.abc import Callable
from importlib import import_module
from typing import Any, TypeVar

T = TypeVar("T")

QUOTA = 200_000_000
"""The multiplications that one resumable Fortran call may spend: well under a second."""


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


def interruptible(cost: float, function: Callable[..., T], *arguments: Any) -> T:
    """Call `function`, which cannot pause and takes about `cost` multiplications.

    Python sees no signal inside compiled code, so a long call runs on a thread of its own while
    this one waits. After Ctrl-C that thread finishes its call and its result is dropped.
    """
    if cost <= QUOTA or threading.current_thread() is not threading.main_thread():
        return function(*arguments)
    results: list[T] = []
    errors: list[Exception] = []

    def work() -> None:
        try:
            results.append(function(*arguments))
        except Exception as error:
            errors.append(error)

    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    while thread.is_alive():
        thread.join(0.1)
    if errors:
        raise errors[0]
    return results[0]
