"""The page's plots. Each is one small panel, so that they stack on a phone."""

import io
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..core.extras import require
from .published import METHODS
from .tables import Record

_COLOURS = dict(zip((*METHODS, "auto"), ("#0072b2", "#56b4e9", "#d55e00", "#009e73", "#444444")))
_STYLE = {
    "font.size": 10, "axes.spines.top": False, "axes.spines.right": False, "axes.titlesize": 11,
    "axes.titlelocation": "left", "legend.frameon": False, "legend.fontsize": 9,
    "svg.hashsalt": "lcpf77",
}  # fmt: skip


def drawn(name: str, record: Record) -> list[tuple[str, bytes]]:
    """Return the title and the SVG of each plot of that name."""
    plots = {"tables": _tables, "spectra": _spectra, "scaled_n": _scaled_n}[name]
    images = []
    with require("matplotlib", "the page").rc_context(_STYLE):
        for axes in plots(record):
            axes.figure.legend(loc="outside lower center", ncols=3, columnspacing=1)
            buffer = io.BytesIO()
            axes.figure.savefig(buffer, format="svg", metadata=dict.fromkeys(("Date", "Creator")))
            images.append((axes.get_title("left"), buffer.getvalue()))
    return images


def _axes(title: str, across: str, up: str, **settings: Any) -> Any:
    figure = require("matplotlib.figure", "the page").Figure((4.6, 3.7), layout="constrained")
    axes = figure.add_subplot(xlabel=across, ylabel=up, **settings)
    axes.set_title(title)
    axes.grid(axis="y", color="#e6e6e6")
    axes.set_axisbelow(True)
    return axes


def _with_intervals(
    axes: Any, x: Any, records: list[Record], key: str, unit: float, **style: Any
) -> None:
    middle = unit * np.array([r[key] for r in records], float)
    ends = unit * np.array([r[f"{key}_interval"] or (np.nan, np.nan) for r in records]).T
    axes.errorbar(
        x, middle, np.abs(ends - middle), marker="o", markersize=4, elinewidth=0.8, **style
    )


def _tables(record: Record) -> Iterator[Any]:
    sizes, cells = record["sizes"], record["cells"] + record["default_solver"]
    for key, up, unit in (("failures", "failures per 100", 1), ("seconds", "mean time, ms", 1e3)):
        for table in (1, 2):
            what = "Failures" if key == "failures" else "Time"
            axes = _axes(f"{what} on Method {table}, with 95% intervals", "n", up, xticks=sizes)
            for k, (method, colour) in enumerate(_COLOURS.items()):
                row = [c for c in cells if (c["table"], c["method"]) == (table, method)]
                x = np.array(sizes) + (k - 2) * 0.022 * max(sizes[-1] - sizes[0], 1)
                label = "default (not 1984)" if method == "auto" else method
                _with_intervals(axes, x, row, key, unit, color=colour, label=label, linewidth=1.2)
                if key == "failures":
                    theirs = np.array([c["published_failures"] for c in row], float)
                    axes.plot(x, theirs, "D", color=colour, markerfacecolor="none", markersize=6)
            if key == "failures":
                axes.plot([], [], "D", color="#444444", markerfacecolor="none", label="published")
            else:
                axes.set_yscale("log")
            yield axes


def _spectra(record: Record) -> Iterator[Any]:
    for g, found in enumerate(record["studies"]["spectra"], 1):
        axes = _axes(f"Eigenvalues of Method {g}", "|λ|, with all above in the last bin", "share")
        axes.axvspan(*found["usual_range"], color="#fbeee0", label="1984's largest")
        axes.stairs(found["all"], found["edges"], fill=True, color="#56b4e9", label="all")
        axes.stairs(
            found["largest"], found["edges"], color="#d55e00", linewidth=1.5, label="largest"
        )
        yield axes


def _scaled_n(record: Record) -> Iterator[Any]:
    across = "N, as a multiple of the report's"
    failures = _axes("Block's failures, with 95% intervals", across, "failures per 100")
    cost = _axes("Block's cost", across, "median time, ms")
    for g, colour in ((1, "#0072b2"), (2, "#d55e00")):
        rows = [r for r in record["studies"]["scaled_n"] if r["generator"] == f"method-{g}"]
        x, style = [r["factor"] for r in rows], {"color": colour, "label": f"Method {g}"}
        _with_intervals(failures, x, rows, "failures", 1, **style)
        cost.plot(x, [1e3 * r["median_seconds"] for r in rows], "o-", markersize=4, **style)
    for axes in (failures, cost):
        axes.set_xscale("log", base=2)
        axes.set_xticks(4.0 ** np.arange(-4, 2), ["1/256", "1/64", "1/16", "1/4", "1", "4"])
        axes.axvline(1, color="#888888", linestyle=":")
        axes.set_ylim(bottom=0)
        yield axes
