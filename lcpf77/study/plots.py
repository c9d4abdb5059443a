"""The page's plots. Each is one small panel, so that they stack on a phone."""

import io
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from ..core.extras import require
from .published import METHODS
from .tables import FITTED, HELD_OUT, Record, in_tables, select

_COLOURS = dict(zip((*METHODS, "auto"), ("#0072b2", "#56b4e9", "#d55e00", "#009e73", "#444444")))
_STYLE = {
    "font.size": 10, "axes.spines.top": False, "axes.spines.right": False, "axes.titlesize": 11,
    "axes.titlelocation": "left", "legend.frameon": False, "legend.fontsize": 9,
    "svg.hashsalt": "lcpf77",
}  # fmt: skip


def drawn(name: str, record: Record) -> list[tuple[str, bytes]]:
    """Return the title and the SVG of each plot of that name."""
    plots = {
        "seconds": _seconds, "failures": _failures, "here": _here, "spectra": _spectra,
        "scaled_n": _scaled_n,
    }[name]  # fmt: skip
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


def _seconds(record: Record) -> Iterator[Any]:
    """Estimated against published, with a point for each cell."""
    known = [c for c in record["cells"] if c["published_seconds"] and c["estimated_vax_seconds"]]
    for g, name in enumerate(in_tables(record), 1):
        if not (cells := select(known, generator=name)):
            continue
        axes = _axes(
            f"VAX seconds on Method {g} ({name})", "published", "estimated",
            xscale="log", yscale="log",
        )  # fmt: skip
        both = [c[key] for c in cells for key in ("published_seconds", "estimated_vax_seconds")]
        ends = np.array([min(both) / 1.4, max(both) * 1.4])
        axes.fill_between(ends, 0.75 * ends, 1.25 * ends, color="#ececec", linewidth=0)
        axes.plot(ends, ends, color="#888888", linewidth=0.8)
        for method in METHODS:
            for role, face in ((HELD_OUT, _COLOURS[method]), (FITTED, "none")):
                own = select(cells, method=method, role=role)
                axes.plot(
                    [c["published_seconds"] for c in own],
                    [c["estimated_vax_seconds"] for c in own],
                    "o", color=_COLOURS[method], markerfacecolor=face, markersize=5,
                    label=method if role == HELD_OUT else None,
                )  # fmt: skip
        axes.plot([], [], "o", color="#444444", markerfacecolor="none", label="open: fitted")
        axes.fill_between([], [], color="#ececec", label="within 25%")
        axes.set(xlim=ends, ylim=ends)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter("{x:g}")
            axis.set_minor_formatter("")
        yield axes


def _by_size(
    title: str, up: str, cells: list[Record], key: str, unit: float, methods: Iterable[str]
) -> Any:
    sizes = sorted({cell["n"] for cell in cells})
    axes = _axes(title, "n", up, xticks=sizes)
    for k, method in enumerate(methods):
        row, colour = select(cells, method=method), _COLOURS[method]
        x = np.array(sizes) + (k - 1.5) * 0.03 * max(sizes[-1] - sizes[0], 1)
        label = "default (not 1984)" if method == "auto" else method
        _with_intervals(axes, x, row, key, unit, color=colour, label=label, linewidth=1.2)
        if key == "failures":
            theirs = np.array([c["published_failures"] for c in row], float)
            axes.plot(x, theirs, "D", color=colour, markerfacecolor="none", markersize=6)
    return axes


def _failures(record: Record) -> Iterator[Any]:
    for title, cells in (
        ("Table 1 (fitted)", select(record["cells"], table=1)),
        ("Table 2 (fitted)", select(record["cells"], table=2)),
        ("Table 5 (held out)", select(record["cells"], table=5)),
        ("Table 5's second reading (fitted)", record["second_reading"]),
    ):
        up = "failures per 100, with 95% intervals"
        axes = _by_size(f"Failures in {title}", up, cells, "failures", 1, METHODS)
        axes.plot([], [], "D", color="#444444", markerfacecolor="none", label="published")
        axes.set_ylim(bottom=-0.02 * axes.get_ylim()[1])
        yield axes


def _here(record: Record) -> Iterator[Any]:
    for g in (1, 2):
        cells = select(record["cells"] + record["default_solver"], table=g)
        up = "mean ms, with 95% intervals"
        axes = _by_size(f"Time here on Method {g}", up, cells, "seconds", 1e3, _COLOURS)
        axes.set_yscale("log")
        yield axes


def _spectra(record: Record) -> Iterator[Any]:
    for g, found in enumerate(record["studies"]["spectra"], 1):
        axes = _axes(
            f"Eigenvalues of Method {g} ({found['name']})",
            "|λ|, with all above in the last bin",
            "share",
        )
        axes.axvspan(*found["usual_range"], color="#fbeee0", label="1984's largest")
        axes.stairs(found["all"], found["edges"], fill=True, color="#56b4e9", label="all")
        axes.stairs(
            found["largest"], found["edges"], color="#d55e00", linewidth=1.5, label="largest"
        )
        yield axes


def _scaled_n(record: Record) -> Iterator[Any]:
    across = "N, as a multiple of the report's"
    failures = _axes("Block's failures, with 95% intervals", across, "failures per 100")
    cost = _axes("Block's cost", across, "median VAX seconds, estimated")
    for generator, colour in zip(record["generators"], (*_COLOURS.values(), "#cc79a7")):
        rows = select(record["studies"]["scaled_n"], name=generator["name"])
        x, style = [r["factor"] for r in rows], {"color": colour, "label": generator["name"]}
        _with_intervals(failures, x, rows, "failures", 1, **style)
        cost.plot(x, [r["median_vax_seconds"] for r in rows], "o-", markersize=4, **style)
    failures.set_ylim(bottom=0)
    cost.set_yscale("log")
    for axes in (failures, cost):
        axes.set_xscale("log", base=2)
        axes.set_xticks(4.0 ** np.arange(-4, 2), ["1/256", "1/64", "1/16", "1/4", "1", "4"])
        axes.axvline(1, color="#888888", linestyle=":")
        yield axes
