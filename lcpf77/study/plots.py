"""The plots. Each is one small panel, so that they stack on a phone."""

import io
from collections.abc import Iterator
from itertools import cycle
from typing import Any, NamedTuple

import numpy as np

from ..core.extras import require
from .generators import GENERATORS
from .published import METHODS
from .tables import FITTED, HELD_OUT, Record, in_tables, role, select

NAMES = (
    *(f"{kind}-{k}" for kind in ("seconds", "failures", "times", "spectrum") for k in (1, 2)),
    "failures-5",
    "failures-5-both-stop",
    "failures-1-neither-stops",
    "scaled-n-failures",
    "scaled-n-cost",
)
"""Of every plot that there may be."""

_COLOURS = dict(zip((*METHODS, "auto"), ("#0072b2", "#56b4e9", "#d55e00", "#009e73", "#444444")))
_MORE_COLOURS = ("#cc79a7", "#e69f00", "#7b3294", "#8c510a")
"""For the user's methods, and for generators beyond the fifth."""

_STYLE = {
    "font.size": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 11,
    "axes.titlelocation": "left",
    "legend.frameon": False,
    "legend.fontsize": 9,
    "svg.hashsalt": "lcpf77",
    "pdf.fonttype": 42,  # TrueType, since many journals refuse Type 3 fonts
    "text.usetex": False,
}

Panel = tuple[str, Any]
"""A plot's name, and its axes."""


class Image(NamedTuple):
    name: str
    title: str
    data: bytes


def drawn(group: str, record: Record, form: str = "svg", source: str = "") -> list[Image]:
    """Return the plots of a group, as SVG or as PDF. A PDF names `source` as its creator."""
    panels = {
        "seconds": _seconds,
        "failures": _failures,
        "readings": _readings,
        "here": _here,
        "spectra": _spectra,
        "scaled_n": _scaled_n,
    }[group]
    metadata = {
        "svg": {"Date": None, "Creator": None},
        "pdf": {"CreationDate": None, "Creator": source},
    }[form]
    images = []
    with require("matplotlib", "the page").rc_context(_STYLE):
        for name, axes in panels(record):
            axes.figure.legend(loc="outside lower center", ncols=3, columnspacing=1)
            buffer = io.BytesIO()
            axes.figure.savefig(buffer, format=form, metadata=metadata)
            images.append(Image(name, axes.get_title("left"), buffer.getvalue()))
    return images


def _literal(name: str) -> str:
    """Matplotlib takes dollars for mathematics, and hides a label that starts with _."""
    text = name.replace("$", r"\$")
    return " " + text if text.startswith("_") else text


def _axes(title: str, across: str, up: str, **settings: Any) -> Any:
    figure = require("matplotlib.figure", "the page").Figure((4.6, 3.7), layout="constrained")
    axes = figure.add_subplot(xlabel=across, ylabel=up, **settings)
    axes.set_title(_literal(title))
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


def _seconds(record: Record) -> Iterator[Panel]:
    """Estimated against published, with a point for each cell."""
    known = [c for c in record["cells"] if c["published_seconds"] and c["estimated_vax_seconds"]]
    for k, name in enumerate(in_tables(record), 1):
        cells = select(known, generator=name)
        if not cells:
            continue
        title = f"VAX seconds on Method {k} ({name})"
        axes = _axes(title, "published", "estimated", xscale="log", yscale="log")
        both = [c[key] for c in cells for key in ("published_seconds", "estimated_vax_seconds")]
        ends = np.array([min(both) / 1.4, max(both) * 1.4])
        axes.fill_between(ends, 0.75 * ends, 1.25 * ends, color="#ececec", linewidth=0)
        axes.plot(ends, ends, color="#888888", linewidth=0.8)
        for method in METHODS:
            for kind, face in ((HELD_OUT, _COLOURS[method]), (FITTED, "none")):
                own = select(cells, method=method, role=kind)
                axes.plot(
                    [c["published_seconds"] for c in own],
                    [c["estimated_vax_seconds"] for c in own],
                    "o",
                    color=_COLOURS[method],
                    markerfacecolor=face,
                    markersize=5,
                    label=method if kind == HELD_OUT else None,
                )
        label = "open: fitted" if name in GENERATORS else f"open: Table {k}"
        axes.plot([], [], "o", color="#444444", markerfacecolor="none", label=label)
        axes.fill_between([], [], color="#ececec", label="within 25%")
        axes.set(xlim=ends, ylim=ends)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter("{x:g}")
            axis.set_minor_formatter("")
        yield f"seconds-{k}", axes


def _by_size(title: str, up: str, cells: list[Record], key: str, unit: float) -> Any:
    sizes = sorted({cell["n"] for cell in cells})
    axes = _axes(title, "n", up, xticks=sizes)
    spare = cycle(_MORE_COLOURS)
    for k, method in enumerate(dict.fromkeys(cell["method"] for cell in cells)):
        row = select(cells, method=method)
        colour = _COLOURS.get(method) or next(spare)
        x = np.array(sizes) + (k - 1.5) * 0.03 * max(sizes[-1] - sizes[0], 1)
        label = "default (not 1984)" if method == "auto" else _literal(method)
        _with_intervals(axes, x, row, key, unit, color=colour, label=label, linewidth=1.2)
        if key == "failures":
            theirs = np.array([c["published_failures"] for c in row], float)
            axes.plot(x, theirs, "D", color=colour, markerfacecolor="none", markersize=6)
    return axes


def _failures_in(title: str, cells: list[Record]) -> Any:
    up = "failures per 100, with 95% intervals"
    axes = _by_size(f"Failures in {title}", up, cells, "failures", 1)
    axes.plot([], [], "D", color="#444444", markerfacecolor="none", label="published")
    axes.set_ylim(bottom=-0.02 * axes.get_ylim()[1])
    return axes


def _failures(record: Record) -> Iterator[Panel]:
    for number in (1, 5, 2):
        cells = select(record["cells"], table=number)
        name = cells[0]["generator"]
        title = f"Table {number} ({role(number) if name in GENERATORS else name})"
        yield f"failures-{number}", _failures_in(title, cells)


def _readings(record: Record) -> Iterator[Panel]:
    yield (
        "failures-5-both-stop",
        _failures_in("Table 5, if both stop (a fit)", record["second_reading"]),
    )
    cells = select(record["third_reading"], table=1)
    if cells:
        yield "failures-1-neither-stops", _failures_in("Table 1, if neither stops (a fit)", cells)


def _here(record: Record) -> Iterator[Panel]:
    for k in (1, 2):
        cells = select(record["cells"] + record["default_solver"], table=k)
        if any(cell["seconds"] for cell in cells):
            up = "mean ms, with 95% intervals"
            axes = _by_size(f"Time here on Method {k}", up, cells, "seconds", 1e3)
            axes.set_yscale("log")
            yield f"times-{k}", axes


def _spectra(record: Record) -> Iterator[Panel]:
    for k, found in enumerate(record["studies"]["spectra"], 1):
        title = f"Eigenvalues of Method {k} ({found['name']})"
        axes = _axes(title, "|λ|, with all above in the last bin", "fraction")
        axes.axvspan(*found["usual_range"], color="#fbeee0", label="1984's largest")
        axes.stairs(found["all"], found["edges"], fill=True, color="#56b4e9", label="all")
        axes.stairs(
            found["largest"], found["edges"], color="#d55e00", linewidth=1.5, label="largest"
        )
        yield f"spectrum-{k}", axes


def _scaled_n(record: Record) -> Iterator[Panel]:
    across = "N, as a multiple of the report's"
    failures = _axes("Block's failures, with 95% intervals", across, "failures per 100")
    cost = _axes("Block's cost", across, "median VAX seconds, estimated")
    colours = cycle([*_COLOURS.values(), *_MORE_COLOURS])
    for generator, colour in zip(record["generators"], colours):
        rows = select(record["studies"]["scaled_n"], name=generator["name"])
        x = [r["factor"] for r in rows]
        style = {"color": colour, "label": _literal(generator["name"])}
        _with_intervals(failures, x, rows, "failures", 1, **style)
        cost.plot(x, [r["median_vax_seconds"] for r in rows], "o-", markersize=4, **style)
    failures.set_ylim(bottom=0)
    cost.set_yscale("log")
    for name, axes in (("scaled-n-failures", failures), ("scaled-n-cost", cost)):
        axes.set_xscale("log", base=2)
        axes.set_xticks(4.0 ** np.arange(-4, 2), ["1/256", "1/64", "1/16", "1/4", "1", "4"])
        axes.axvline(1, color="#888888", linestyle=":")
        yield name, axes
