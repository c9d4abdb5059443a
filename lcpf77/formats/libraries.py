"""Calling other libraries, so that neither their warnings nor their failures blame the file."""

import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any

from ..core.extras import require


class _ThisThread:
    """Stands for the pattern of a warning filter, and matches whatever one thread warns of."""

    def __init__(self) -> None:
        self.thread = threading.get_ident()

    def match(self, _message: str) -> bool:
        return threading.get_ident() == self.thread


@contextmanager
def silenced() -> Iterator[None]:
    """Ignore this thread's warnings.

    `catch_warnings` would undo other threads' filters, unless each has its own, as they do by
    default on a free-threaded Python.
    """
    if getattr(sys.flags, "context_aware_warnings", False):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
        return
    filters: Any = warnings.filters
    entry = ("ignore", _ThisThread(), Warning, None, 0)
    filters.insert(0, entry)
    try:
        yield
    finally:
        current: Any = warnings.filters  # another thread may have made a copy since
        for own in (filters, current):
            with suppress(ValueError):
                own.remove(entry)


def loaded(module: str, purpose: str) -> Any:
    """Import an optional library. The ImportError says whether it is missing or is broken."""
    package = module.partition(".")[0]
    try:
        with silenced():
            return import_module(module)
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] == package:
            return require(module, purpose)
        cause = str(error)
    except Exception as error:
        cause = " ".join(str(error).split())[:200] or type(error).__name__
    raise ImportError(f"{purpose} needs {package}, which fails to import: {cause}")
