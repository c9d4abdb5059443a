"""Progress on a terminal: tqdm's bar if that is installed, and else a plain count."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic

_PAUSE = 0.1


@contextmanager
def meter(unit: str) -> Iterator[Callable[..., None] | None]:
    """Yield show(done, total, note), or None if standard error is no terminal."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield None
        return
    try:
        from tqdm import tqdm
    except ImportError:
        tqdm = None
    start, shown, width = monotonic(), 0.0, 0

    def show(done: int, total: int | None = None, note: str = "") -> None:
        nonlocal shown, width
        if monotonic() - shown < _PAUSE:
            return
        shown = monotonic()
        line = f"{done:,}{f' of {total:,}' if total else ''} {unit}{note and ': '}{note}"
        if tqdm and total:
            line = tqdm.format_meter(done, total, shown - start, ncols=79, prefix=unit, unit="")
        print(f"\r{line:{width}}", end="", file=sys.stderr, flush=True)
        width = len(line)

    try:
        yield show
    finally:
        print(f"\r{'':{width}}\r", end="", file=sys.stderr, flush=True)
