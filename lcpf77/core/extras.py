"""Optional dependencies."""

import sys
from functools import cache
from importlib import import_module
from typing import Any

_EXTRAS = {
    "scipy": "scipy",
    "matplotlib": "plot",
    "distributed": "dask",
    "openpyxl": "excel",
    "h5py": "hdf5",
}


def require(module: str, purpose: str) -> Any:
    """Import `module`, or raise an ImportError of one line that says what to install."""
    package = module.partition(".")[0]
    try:
        return import_module(module)
    except ImportError:
        raise ImportError(
            f"{purpose} needs {package}: pip install {package} "
            f"(it is the extra lcpf77[{_EXTRAS[package]}])"
        ) from None


@cache
def optional(module: str) -> Any:
    """Import `module`, which only makes something quicker. Return None if it is not installed."""
    try:
        return import_module(module)
    except ImportError:
        return None


def if_imported(module: str, name: str) -> Any:
    """Return `module.name`, or None if the module has not been imported that far.

    Another thread may be half way through importing it. No argument can then be of its types.
    """
    return getattr(sys.modules.get(module), name, None)
