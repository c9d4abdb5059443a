"""The record's tables, laid out for reading."""

from ..core.layout import figure
from .claims import HOLDS
from .document import MARK, Grid, mark
from .generators import GENERATORS
from .published import COUNT, METHODS, TABLES
from .tables import Record, in_tables, role, select
from .verdicts import DEPENDS


def legend(record: Record) -> str:
    words = (
        "A cell holds the mean seconds on a VAX-11/780, over the problems that all four methods "
        "solved, and in brackets the failures per 100. Our seconds are estimates, from the "
        f"operations counted. {MARK} marks a count that is not compatible with the published one "
        "(Fisher's exact test, at 5%). A good match to a fitted table is calibration, and no test."
    )
    if record["seeds"] > 1:
        words += (
            f" Our figures are means over {record['seeds']} seeds, with their 95% intervals below "
            "them. Those of the seconds tend to be too narrow, since rare problems take very long. "
            "The test is of all the seeds together."
        )
    if record["count"] != COUNT:
        words += f" Our sample sizes are out of {record['count']:,}, and the report's of {COUNT}."
    if not set(in_tables(record)) <= set(GENERATORS):
        words += (
            ' For a generator of the user\'s, "fitted" and "held out" are true only if it was '
            "tuned on Table 1 or 2 alone."
        )
    if record["methods"]:
        words += (
            " A method of the user's has no VAX seconds, since its operations are not counted. It "
            "does not change the problems that the means are over."
        )
    return words


def table(record: Record, number: int) -> Grid:
    """Return one of the report's six tables, with ours beside it."""
    theirs = TABLES[number]
    title = f"Table {number}: Method {theirs.generator}"
    if theirs.theta == "prime":
        title += ", with theta'"
    if not theirs.failures:
        title += ", second batch"
    generator = in_tables(record)[theirs.generator - 1]
    title += f" ({role(number)})" if generator in GENERATORS else f", from {generator}"
    return _beside_published(
        record, f"table-{number}", title, select(record["cells"], table=number)
    )


def other_readings(record: Record) -> list[Grid]:
    """Return the table that each of the other two readings changes."""
    unstopped = select(record["third_reading"], table=1)
    return [
        _beside_published(record, name, title, cells)
        for name, title, cells in (
            ("table-5-both-stop", "Table 5, if theta' stops too (a fit)", record["second_reading"]),
            ("table-1-neither-stops", "Table 1, if theta never stops (a fit)", unstopped),
        )
        if cells
    ]


def _beside_published(record: Record, name: str, title: str, cells: list[Record]) -> Grid:
    many = record["seeds"] > 1
    form = ".1f" if many else ".3g"

    def theirs(cell: Record) -> str:
        return _cell(cell["published_seconds"], cell["published_failures"], "d")

    def ours(cell: Record) -> str:
        return _cell(cell["estimated_vax_seconds"], cell["failures"], form) + mark(cell)

    rows = [["", "", *(f"n = {n}" for n in record["sizes"])]]
    for method in dict.fromkeys(cell["method"] for cell in cells):
        row = select(cells, method=method)
        if method in METHODS:
            rows.append([method, "1984", *map(theirs, row)])
            rows.append(["", "ours", *map(ours, row)])
        else:
            rows.append([method, "ours", *map(ours, row)])
        if many and method in METHODS:
            seconds = [_interval(c["estimated_vax_seconds_interval"], ".2f") for c in row]
            rows.append(["", "95%", *seconds])
        if many and row[0]["failures"] is not None:
            failures = [f"({_interval(c['failures_interval'], '.1f')})" for c in row]
            rows.append(["", "95%", *failures])
    row = select(cells, method=METHODS[0])
    rows.append(["sample size", "1984", *(figure(c["published_sample"], "d") for c in row)])
    rows.append(["", "ours", *(format(c["sample"], ",.1f" if many else ",") for c in row)])
    return Grid(name, title, rows, cells, left=2)


def _cell(seconds: float | None, failures: float | None, form: str) -> str:
    text = figure(seconds, ".2f")
    return text if failures is None else f"{text} ({failures:{form}})"


def _interval(ends: tuple[float, float] | None, form: str) -> str:
    return f"{ends[0]:{form}}-{ends[1]:{form}}" if ends else "-"


def _number(value: float) -> str:
    """A count, or a mean of counts."""
    return f"{value:,}" if isinstance(value, int) else f"{value:,.1f}"


def out_of(count: float | None, total: int) -> str:
    return f"{_number(count)} of {total}" if total and count is not None else "-"


def _counts(found: Record) -> str:
    return out_of(found["compatible"], found["counts"])


def readings(record: Record) -> Grid:
    def ours(found: Record) -> str:
        failures = f"{found['failures']:.1f}"
        return f"{failures} ({_counts(found)})" if found["counts"] else failures

    keys = "table_1", "table_5"
    first = record["readings"][0]
    rows = [
        ["at an unstable submatrix", "theta, Table 1", "theta', Table 5"],
        ["1984 (it does not say)", *(figure(first[k]["published_failures"], ".1f") for k in keys)],
    ]
    for reading in record["readings"]:
        rows.append(
            [f"{reading['reading']} ({reading['role']})", *(ours(reading[k]) for k in keys)]
        )
    title = "Three readings: modulus and block's failures per 100 (compatible counts)"
    return Grid("readings", title, rows, record["readings"])


def scores(record: Record) -> Grid:
    def row(score: Record) -> list[str]:
        values = [score[key] for key in ("ours", "never_failing", "copying")]
        if score["measure"] == "compatible":
            return [f"counts: {score['score']}", *(out_of(v, score["cells"]) for v in values)]
        return [f"seconds: {score['score']}", *(figure(v, ".1%") for v in values)]

    rows = [["", "ours", "never fail", "copy 1 or 2"], *map(row, record["scores"])]
    title = "Compatible counts and the median error of the seconds, beside two baselines"
    return Grid("scores", title, rows, record["scores"])


def verdicts(record: Record) -> Grid:
    def in_short(verdict: Record) -> str:
        if verdict["verdict"] != DEPENDS:
            return str(verdict["verdict"])
        votes = [own["verdict"] for own in select(verdict["generators"], votes=True)]
        return f"depends ({votes.count(HOLDS)} of {len(votes)})"

    rows = [["claim", "verdict"], *([v["claim"], in_short(v)] for v in record["verdicts"])]
    data = [
        {k: v for k, v in verdict.items() if k != "generators"} for verdict in record["verdicts"]
    ]
    return Grid("verdicts", "Verdicts", rows, data, left=2)


def agreement(record: Record) -> Grid:
    rows = [["table", "compatible counts", "median error", "worst tenth"]]
    found = record["vax_model"]["errors"]
    for own in found:
        errors = [figure(own[key], ".0%") for key in ("median_error", "worst_tenth")]
        rows.append([f"{own['table']} ({own['role']})", _counts(own), *errors])
    return Grid("agreement", "Each table's counts, and the error of its seconds", rows, found)


def generators(record: Record) -> Grid:
    def fit(found: Record | None) -> str:
        return f"{_counts(found)}, {figure(found['median_error'], '.0%')}" if found else "-"

    rows = [["", "Table 1 or 2", "the other two", "theta never stops", "votes"]]
    for g in record["generators"]:
        fits = [fit(g[key]) for key in ("fitted", "held_out", "third_reading")]
        rows.append([g["name"], *fits, "yes" if g["votes"] else "no"])
    data = [{**g, "breaks": "; ".join(g["breaks"])} for g in record["generators"]]
    title = "Each generator's compatible counts, and the median error of its seconds"
    return Grid("generators", title, rows, data)


def times_here(record: Record, number: int) -> Grid:
    cells = select(record["cells"] + record["default_solver"], table=number)
    rows = [["", *(f"n = {n}" for n in record["sizes"]), "growth"]]
    for growth in select(record["growth"], table=number):
        method = growth["method"]
        row = select(cells, method=method)
        times = [figure(c["seconds"] and 1e3 * c["seconds"], ".3f") for c in row]
        powers = f"{figure(growth['power'], '.1f')} ({figure(growth['published_power'], '.1f')})"
        rows.append(["default solver" if method == "auto" else method, *times, powers])
    keys = "method", "n", "generator", "seconds", "seconds_interval"
    data = [{key: cell[key] for key in keys} for cell in cells]
    return Grid(f"times-{number}", f"Mean milliseconds here, on Method {number}", rows, data)
