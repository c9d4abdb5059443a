"""The studies of `questions`, in words and tables."""

from collections.abc import Iterator

from ..core.layout import figure
from .document import Block, Figures, Grid, Heading, mark
from .published import METHODS
from .questions import CYCLE, ROUNDING, SLOW
from .tables import Record, select


def studies(record: Record) -> Iterator[Block]:
    found = record["studies"]
    if not found:
        return
    yield from _generators(found["spectra"], found["generators"])
    if "p_matrices" in found:
        yield from _p_matrices(found["p_matrices"])
    yield from _scaled_n(found["scaled_n"])
    yield from _fixed_point(found["fixed_point"])


def _generators(spectra: list[Record], cells: list[Record]) -> Iterator[Block]:
    yield Heading("The generators' eigenvalues and failures")
    first, second = spectra
    yield (
        "The report gives Method 1 eigenvalues of size 0 to 10 with a scattering above, the "
        f"largest mostly from 10 to 50. With {first['name']}, {first['below_10']:.0%} are below "
        f"10, and {first['largest_in_range']:.0%} of the largest are in that range. It gives "
        "Method 2 exponentially distributed sizes, with most of the largest from 30 to 50. With "
        f"{second['name']}, {second['largest_in_range']:.0%} are."
    )
    yield Figures("spectra")
    rows = [["", "", *(f"n = {n}" for n in sorted({cell["n"] for cell in cells}))]]
    names = list(dict.fromkeys(cell["name"] for cell in cells))
    for method in METHODS:
        theirs = select(cells, method=method, name=names[0])
        rows.append([method, "1984", *(figure(c["published_failures"], "d") for c in theirs)])
        for name in names:
            ours = select(cells, method=method, name=name)
            rows.append(["", name, *(f"{c['failures']:.3g}{mark(c)}" for c in ours)])
    title = "Failures per 100 on each generator, beside Table 1, to which ours were fitted"
    yield Grid("generator-failures", title, rows, cells, left=2)


def _p_matrices(records: list[Record]) -> Iterator[Block]:
    yield Heading("Were the 1984 matrices all P-matrices?")
    n = records[0]["n"]
    yield (
        f"The report says so, and Table 1 has block failing {records[0]['published_failures']} "
        f"times in 100 at n = {n}. Here each generator's problems of that order are split by "
        "their principal minors. A star marks a rate that is not compatible with the report's."
    )

    def cells(part: Record) -> list[str]:
        rate = f"{part['failures']:.1f}{mark(part)}" if part["count"] else "-"
        return [f"{part['count']:,}", rate]

    rows = [["", "P-matrices", "failures", "others", "failures"]]
    rows += [[r["name"], *cells(r["p_matrices"]), *cells(r["others"])] for r in records]
    yield Grid("p-matrices", f"Block's failures per 100 at n = {n}", rows, records)
    yield (
        "Too few failures on the P-matrices would hint that some of the report's matrices were "
        "not P-matrices. It would be no proof, since the rate depends on how they are drawn."
    )


def _scaled_n(records: list[Record]) -> Iterator[Block]:
    yield Heading("Open question 1: N against block's failure rate")
    columns = {r["name"]: select(records, name=r["name"]) for r in records}
    least = ", ".join(_least(name, column) for name, column in columns.items())
    yield (
        f"Each N is multiplied by a factor, and T is left as published, on {records[0]['count']:,} "
        f"problems of order {records[0]['n']} from each generator. The least factor that adds at "
        "most one failure in 100, with the fraction of the median VAX seconds that it takes, is "
        f"{least}."
    )
    yield Figures("scaled_n")
    rows = [["factor", *columns]]
    for row in zip(*columns.values()):
        rows.append([_factor(row[0]["factor"]), *(f"{r['failures']:.1f}" for r in row)])
    yield Grid("scaled-n", "Block's failures per 100, with N times a factor", rows, records)


def _least(name: str, column: list[Record]) -> str:
    (usual,) = select(column, factor=1)
    worse = [r["factor"] for r in column if r["failures"] > usual["failures"] + 1]
    too_small = max((factor for factor in worse if factor < 1), default=0)
    least = next(r for r in column if r["factor"] > too_small)
    if not usual["median_vax_seconds"]:  # most of its runs stop before their first cycle
        return f"{_factor(least['factor'])} on {name}"
    fraction = least["median_vax_seconds"] / usual["median_vax_seconds"]
    return f"{_factor(least['factor'])} on {name} ({fraction:.0%})"


def _factor(factor: float) -> str:
    return f"1/{1 / factor:g}" if factor < 1 else f"{factor:g}"


def _fixed_point(found: Record) -> Iterator[Block]:
    yield Heading("Open question 2: why fixed point fails on Method 2")
    causes = found["causes"]
    yield (
        f"It reaches its limit of 10,000 sweeps on {found['failed']:,} of {found['count']:,} "
        f"problems from {found['name']}. "
        f"The cause is slow convergence on {causes[SLOW]:,}, rounding against the "
        f"absolute test of 1e-12 on {causes[ROUNDING]:,}, and a true cycle on {causes[CYCLE]:,}. "
        f"For {found['certified']:,} of them a norm was found in which D contracts, which rules "
        "out the report's guess that there is none. Like the report's two, "
        f"{found['unsolved_at_100000']:,} are still unsolved after 100,000 sweeps. In VAX "
        f"arithmetic {found['vax_solves']:,} of the {found['failed']:,} are solved within 10,000 "
        f"sweeps, and {found['vax_unsolved_at_100000']:,} are unsolved after 100,000."
    )
    problems = found["problems"]
    if problems:
        header = ["cause", "n", "problem", "1 - theta", "max |z|", "sweeps", "last step", "on VAX"]
        title = f"The {len(problems)} hardest of fixed point's failures"
        yield Grid("fixed-point", title, [header, *map(_failure, problems)], problems)
        yield (
            "A dash for the sweeps is no convergence in 2,000,000, or in 100,000 on the VAX. The "
            "last step is given only where there was none in 2,000,000."
        )


def _failure(problem: Record) -> list[str]:
    return [
        problem["cause"],
        str(problem["n"]),
        str(problem["index"]),
        f"{1 - problem['theta']:.1e}",
        f"{problem['largest_z']:.3g}",
        figure(problem["sweeps"], ",d"),
        figure(problem["last_step"], ".1e"),
        figure(problem["vax_sweeps"], ",d"),
    ]
