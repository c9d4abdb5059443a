"""The experiment's record, as it shows at the prompt and in a notebook."""

import warnings
from html import escape
from pathlib import Path
from typing import Any

from ..core.extras import optional
from ..formats.source import PathLike
from . import export
from .account import in_brief
from .document import as_text
from .earlier import up_to_date
from .page import as_html
from .tables import Record


def installed_version() -> str:
    return Path(__file__).parents[1].joinpath("VERSION").read_text().strip()


class Reproduction(dict[str, Any]):
    """What `reproduce` found: a dict of the fields that ``lcpf77 reproduce --json`` prints.

    It prints as the report's tables beside ours. In a notebook it shows as the page of tables and
    plots, if Matplotlib is installed. ``dict(found)`` prints as a plain dict.
    """

    _runs: list[Record] | None = None
    """Every run. They are pickled with the record, but are too many for its JSON."""

    def export(self, folder: PathLike) -> None:
        """Write each table as CSV and LaTeX, each figure as PDF, and every run in ``runs.csv``.

        The folder is made if need be, and an earlier export in it is replaced. If that would
        overwrite any other file, or one that was edited, nothing is written and ValueError is
        raised. ``export.json`` records the package's version and the options. It needs Matplotlib.
        """
        export.export(up_to_date(self), self._runs, folder)
        if self._runs is None:
            words = "this record was stored without its runs, so the export has no runs.csv"
            warnings.warn(words, stacklevel=2)

    def __repr__(self) -> str:
        try:
            return as_text(in_brief(up_to_date(self), bool(self["studies"])))
        except LookupError:  # the caller has taken a part out
            return super().__repr__()

    def _repr_html_(self) -> str | None:
        """A frame keeps the page's style from the rest of the notebook."""
        if not optional("matplotlib"):
            return None
        try:
            page = as_html(up_to_date(self))
        except LookupError:
            return None
        return (
            f'<iframe title="The 1984 experiment" srcdoc="{escape(page)}" '
            'style="width: 100%; height: 40rem; border: 0"></iframe>'
        )
