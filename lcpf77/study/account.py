"""The experiment's record in words and tables, for the terminal and the page alike."""

from collections.abc import Iterator
from typing import Any

from .document import MARK, Block, Claim, Figures, Grid, Heading
from .published import METHODS, TABLES
from .questions import CYCLE, ROUNDING, SLOW
from .tables import Record
from .vax_time import FITTED_ON

_WHO = ("1984", "ours")


def command(record: Record) -> str:
    sizes = " ".join(map(str, record["sizes"]))
    return (
        f"lcpf77 reproduce --seed {record['seed']} --sizes {sizes} --count {record['count']} "
        f"--backend {record['backend']}{' --studies' * bool(record['studies'])}"
    )


def verdicts(record: Record) -> Iterator[Block]:
    yield Heading("Verdicts on the report's claims")
    yield from (Claim(**verdict) for verdict in record["verdicts"])
    tested = [cell for cell in record["cells"] if cell["compatible"] is not None]
    missed: dict[tuple[int, str], list[str]] = {}
    for cell in tested:
        if not cell["compatible"]:
            missed.setdefault((cell["table"], cell["method"]), []).append(str(cell["n"]))
    where = "; ".join(f"Table {t}, {m}, n = {', '.join(sizes)}" for (t, m), sizes in missed.items())
    if tested:
        yield (
            f"{sum(cell['compatible'] for cell in tested)} of {len(tested)} failure counts are "
            "compatible with the published ones (Fisher's exact test, at 5%). "
            + (f"These do not reproduce: {where}. " if where else "")
            + "The report does not give its generators, so ours are built to its description. "
            "What is said of Method 1 depends on that choice."
        )


def tables(record: Record) -> Iterator[Block]:
    yield Heading("Published and reproduced tables")
    yield (
        "A cell holds the mean time over the problems that all four methods solved, that time as "
        f"a multiple of block's, and in brackets the failures per 100. {MARK} marks a count that "
        "is not compatible with the published one. 1984 is in seconds on a VAX-11/780, and ours "
        "in milliseconds here. Growth is the power of n that fits a row. The default solver is "
        "not from 1984, and its time includes Python and the check."
    )
    for number, table in TABLES.items():
        detail = (
            ", with theta'"
            if table.theta == "prime"
            else ""
            if table.failures
            else ", second batch"
        )
        yield Heading(f"Table {number}: Method {table.generator}{detail}", 3)
        yield Grid(list(_table(record, number)), left=2)
    yield Figures("tables")
    if model := record["vax_model"]:
        yield from _vax_model(model)


def _table(record: Record, number: int) -> Iterator[list[str]]:
    yield ["method", "", *(f"n = {n}" for n in record["sizes"]), "growth"]
    for method in (*METHODS, "auto"):
        row = _select(record["cells"] + record["default_solver"], table=number, method=method)
        (growth,) = _select(record["growth"], table=number, method=method)
        ours = [*(_cell(cell, "", 1e3) for cell in row), _figure(growth["power"], ".1f")]
        if method == "auto":
            yield ["default solver", "not 1984", *ours]
            continue
        theirs = [_cell(cell, "published_", 1) for cell in row]
        yield [method, _WHO[0], *theirs, _figure(growth["published_power"], ".1f")]
        yield ["", _WHO[1], *ours]
        if record["vax_model"]:
            yield ["", "estimate", *(_figure(c["estimated_vax_seconds"], ".2f") for c in row), ""]
    row = _select(record["cells"], table=number, method="block")
    for label, who, key in zip(("sample size", ""), _WHO, ("published_sample", "sample")):
        yield [label, who, *(_figure(cell[key], ",d") for cell in row), ""]


def _select(records: list[Record], **wanted: Any) -> list[Record]:
    return [r for r in records if all(r[key] == value for key, value in wanted.items())]


def _figure(value: float | None, form: str) -> str:
    return "-" if value is None else format(value, form)


def _cell(cell: Record, prefix: str, unit: float) -> str:
    seconds, failures = cell[f"{prefix}seconds"], cell[f"{prefix}failures"]
    words = "-"
    if seconds is not None:
        words = f"{unit * seconds:.{2 if prefix else 3}f} {cell[f'{prefix}ratio_to_block']:.2f}x"
    if failures is not None:
        words += f" ({failures:.3g})"
    return words + MARK * (not prefix and cell["compatible"] is False)


def _vax_model(model: Record) -> Iterator[Block]:
    yield Heading("The estimate of VAX-11/780 seconds")
    yield (
        f"The rows marked estimate are not measurements. They are "
        f"{1e6 * model['seconds_per_operation']:.1f} microseconds for each operation counted, and "
        f"{model['seconds_per_cycle']:.3f} seconds for each cycle: two constants, fitted on Table "
        f"{FITTED_ON} alone. Table 4 is a new sample and Table 6 another algorithm, so they test "
        "the model. Tables 1, 3 and 5 also test our Method 1."
    )
    rows = [
        [f"Table {e['table']}{' (fitted)' * (e['table'] == FITTED_ON)}", f"{e['median_ratio']:.2f}",
         f"{e['median_error']:.0%}", f"{e['largest_error']:.0%}"]
        for e in model["errors"]
    ]  # fmt: skip
    yield Grid([["", "median estimate / published", "median error", "largest error"], *rows])


def studies(record: Record) -> Iterator[Block]:
    if found := record["studies"]:
        yield from _generators(found["spectra"], found["generators"])
        yield from _scaled_n(found["scaled_n"])
        yield from _fixed_point(found["fixed_point"])


def _generators(spectra: list[Record], cells: list[Record]) -> Iterator[Block]:
    yield Heading("The generators")
    first, second = spectra
    yield (
        "The report gives Method 1 eigenvalues of size 0 to 10 with a scattering above, the "
        f"largest mostly from 10 to 50. Of ours, {first['below_10']:.0%} are below 10, and "
        f"{first['largest_in_range']:.0%} of the largest are in that range. It gives Method 2 "
        "exponentially distributed sizes, with most of the largest from 30 to 50. Of ours, "
        f"{second['largest_in_range']:.0%} are."
    )
    yield Figures("spectra")
    if not cells:
        return
    yield (
        "Table 1's failures per 100, under our Method 1 and two other generators of stable "
        f"P-matrices, scaled alike. {MARK} marks a count that is not compatible with 1984."
    )
    sizes = sorted({cell["n"] for cell in cells})
    rows = [["method", "generator", *(f"n = {n}" for n in sizes)]]
    for method in METHODS:
        theirs = _select(cells, method=method, generator="method-1")
        rows.append([method, _WHO[0], *(_figure(c["published_failures"], "d") for c in theirs)])
        for name in dict.fromkeys(cell["generator"] for cell in cells):
            ours = _select(cells, method=method, generator=name)
            rows.append(
                [
                    "",
                    name,
                    *(f"{c['failures']:.3g}{MARK * (c['compatible'] is False)}" for c in ours),
                ]
            )
    yield Grid(rows, left=2)


def _scaled_n(records: list[Record]) -> Iterator[Block]:
    yield Heading("Open question 1: N against block's failure rate")
    words = [
        f"Each N is multiplied by a factor, and T is left as published, on {records[0]['count']:,} "
        f"problems of order {records[0]['n']} from each generator."
    ]
    columns = [_select(records, generator=f"method-{g}") for g in (1, 2)]
    for g, column in enumerate(columns, 1):
        (usual,) = _select(column, factor=1)
        worse = [r["factor"] for r in column if r["failures"] > usual["failures"] + 1]
        least = next(r for r in column if r["factor"] > max([0, *(f for f in worse if f < 1)]))
        words.append(
            f"On Method {g}, {_factor(least['factor'])} N adds at most one failure in 100, and "
            f"takes {least['median_seconds'] / usual['median_seconds']:.0%} of the time."
        )
    yield " ".join(words)
    yield Figures("scaled_n")
    titles = [f"{what}, Method {g}" for g in (1, 2) for what in ("failures", "sweeps")]
    rows = [
        [_factor(pair[0]["factor"]),
         *(text for r in pair for text in (f"{r['failures']:.1f}", f"{r['median_sweeps']:,.0f}"))]
        for pair in zip(*columns)
    ]  # fmt: skip
    yield Grid([["factor", *titles], *rows])
    yield "Failures are per 100, and sweeps are the median."


def _factor(factor: float) -> str:
    return f"1/{1 / factor:g}" if factor < 1 else f"{factor:g}"


def _fixed_point(found: Record) -> Iterator[Block]:
    yield Heading("Open question 2: why fixed point fails on Method 2")
    causes = found["causes"]
    yield (
        f"It reaches its limit of 10,000 sweeps on {found['failed']:,} of {found['count']:,} "
        f"problems. The cause is slow convergence on {causes[SLOW]:,}, rounding against the "
        f"absolute test of 1e-12 on {causes[ROUNDING]:,}, and a true cycle on {causes[CYCLE]:,}. "
        f"For {found['certified']:,} of them a norm was found in which D contracts, which rules "
        "out the report's guess that there is none. Like the report's two, "
        f"{found['unsolved_at_100000']:,} are still unsolved after 100,000 sweeps. In VAX "
        f"arithmetic {found['vax_solves']:,} of the {found['failed']:,} are solved within 10,000 "
        f"sweeps, and {found['vax_unsolved_at_100000']:,} are unsolved after 100,000."
    )
    rows = [
        [r["cause"], str(r["n"]), str(r["index"]), f"{1 - r['theta']:.1e}", f"{r['largest_z']:.3g}",
         _figure(r["sweeps"], ",d"), _figure(r["last_step"], ".1e"), _figure(r["vax_sweeps"], ",d")]
        for r in found["problems"]
    ]  # fmt: skip
    if rows:
        titles = ["cause", "n", "problem", "1 - theta", "max |z|", "sweeps", "last step", "on VAX"]
        yield Grid([titles, *rows])
        yield (
            f"The {len(rows)} hardest. A dash is no convergence in 2,000,000 sweeps, or in 100,000 "
            "on the VAX."
        )
