"""Progress on a terminal: tqdm's bar if that is installed, and else a plain count."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from ..core.extras import optional

_PAUSE = 0.1
"""The least seconds between two updates of the line."""


class Meter:
    """One line on standard error, which each call rewrites."""

    def __init__(self, unit: str) -> None:
        self._unit = unit
        self._tqdm = optional("tqdm")
        self._start = monotonic()
        self._shown = 0.0
        self._width = 0

    def __call__(self, done: int, total: int | None = None, note: str = "") -> None:
        if monotonic() - self._shown < _PAUSE:
            return
        self._shown = monotonic()
        if self._tqdm and total:
            seconds = self._shown - self._start
            line = self._tqdm.tqdm.format_meter(
                done, total, seconds, ncols=79, prefix=self._unit, unit="", postfix=note or None
            )
        else:
            count = f"{done:,} of {total:,}" if total else f"{done:,}"
            line = f"{count} {self._unit}: {note}" if note else f"{count} {self._unit}"
        print(f"\r{line:{self._width}}", end="", file=sys.stderr, flush=True)
        self._width = len(line)

    def erase(self) -> None:
        """Make way for other output. The next call shows the line again."""
        print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
        self._shown = 0.0


@contextmanager
def meter(unit: str) -> Iterator[Meter | None]:
    """Yield show(done, total, note), or None if standard error is no terminal."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield None
        return
    show = Meter(unit)
    try:
        yield show
    finally:
        show.erase()
