"""The experiment's record in words and tables, for the terminal and the page alike."""

from collections.abc import Iterator

from ..core.layout import figure
from . import grids, summary
from .answers import studies
from .document import Block, Claim, Figures, Heading, Topic
from .generators import GENERATORS
from .published import TABLES
from .tables import Record, in_tables
from .vax_time import LINPACK_RATE


def for_a_page(record: Record) -> Iterator[Block]:
    yield from summary.summary(record)
    yield Figures("seconds")
    for part in (_verdicts, _agreement, _tables, _readings, _generators, _here, studies):
        yield from part(record)


def in_brief(record: Record, with_studies: bool = False) -> Iterator[Block]:
    """The tables and a line for each verdict. No timing is shown, so a seed gives one text."""
    yield grids.legend(record)
    for number in TABLES:
        yield grids.table(record, number)
    if with_studies:
        yield from studies(record)
    if any(generator["name"] not in GENERATORS for generator in record["generators"]):
        yield grids.generators(record)
    if record["readings"]:
        yield grids.readings(record)
    if record["scores"]:
        yield grids.scores(record)
    yield grids.verdicts(record)
    key = '"Depends" counts the generators on which a claim holds. --full has the evidence.'
    yield " ".join([*summary.claims(record), key])
    yield from summary.errors(record)


def for_a_terminal(record: Record) -> Iterator[Block]:
    """The conclusions come last, where they stay on the screen."""
    yield command(record)
    for part in (_tables, _readings, _agreement, _generators, _here, studies, _verdicts):
        yield from part(record)
    yield Heading("In short")
    yield from summary.summary(record)


def options(record: Record) -> Record:
    """Return the arguments of `reproduce` that gave the record, with names for functions."""
    return {
        **{key: record[key] for key in ("seed", "seeds", "sizes", "count", "backend")},
        "generators": [generator["name"] for generator in record["generators"]],
        "methods": [method["name"] for method in record["methods"]],
        "studies": bool(record["studies"]),
    }


def command(record: Record) -> str:
    """Return the command that repeats the run, or the call if it had the user's own functions."""
    used = options(record)
    if used["methods"] or not set(used["generators"]) <= set(GENERATORS):
        return f"lcpf77.reproduce with {', '.join(f'{k}={v!r}' for k, v in used.items())}"
    words = ["lcpf77 reproduce --seed", used["seed"]]
    if used["seeds"] > 1:
        words += ["--seeds", used["seeds"]]
    words += ["--sizes", *used["sizes"], "--count", used["count"], "--backend", used["backend"]]
    if used["studies"]:
        words.append("--studies")
    if used["generators"] != list(GENERATORS):
        words += ["--generators", *used["generators"]]
    return " ".join(map(str, words))


def _verdicts(record: Record) -> Iterator[Block]:
    yield Heading("Verdicts on the report's claims")
    yield summary.vote()
    for verdict in record["verdicts"]:
        yield Claim(verdict["claim"], verdict["verdict"], verdict["evidence"])


def _tables(record: Record) -> Iterator[Block]:
    yield Heading("The tables: published, and ours")
    yield grids.legend(record)
    for number in TABLES:
        yield grids.table(record, number)
    yield Figures("failures")


def _readings(record: Record) -> Iterator[Block]:
    yield Heading("Three readings of Table 5")
    yield (
        "At a submatrix with an eigenvalue outside the right half-plane, theta is 1 or more, and N "
        "is undefined. The report does not say what its program did then. In the tables above, the "
        "methods stop there with theta and go on with theta', which is always below 1. But the "
        "report has as many failures with one as with the other. So perhaps both stopped, or "
        "neither did, and theta took |N| sweeps. Table 5 suggested those two readings, so a match "
        "under either is a fit, and no test."
    )
    if record["readings"]:
        yield grids.readings(record)
    yield from grids.other_readings(record)
    yield Figures("readings")


def _agreement(record: Record) -> Iterator[Block]:
    if not record["scores"]:  # the report has none of these sizes
        return
    yield Heading("How near the tables are")
    yield (
        "A score means little without a baseline. One baseline is a solver that never fails, and "
        "the other a copy of the fitted Table 1 or 2. Table 6's counts are nearly all 0, and the "
        "fixed point rows of Tables 5 and 6 repeat the runs of Tables 1 and 2. That leaves Table "
        "5's modulus and block counts as the informative test. Each seed is scored on its own."
    )
    yield grids.scores(record)
    yield grids.agreement(record)
    yield "The worst tenth of the errors lie above the figure given."
    micro = {kind: 1e6 * price for kind, price in record["vax_model"]["prices"].items()}
    yield (
        "A multiply and add in a sweep is priced at "
        f"{micro['multiply_add']:.0f} microseconds, and the rest of a sweep at {micro['row']:.0f} "
        "for each row; these two are fitted on Table 2 alone. An operation in LINPACK or EISPACK "
        f"is priced at {micro['library']:.0f}, since an 11/780 ran LINPACK at about "
        f"{LINPACK_RATE / 1e6:g} Mflop/s, and a division is assumed to take "
        f"{micro['division']:.0f}."
    )
    slowness = record["vax_model"].get("slowness")
    if slowness:
        yield (
            f"With no price fitted, Table 2's seconds are typically {slowness['d_formed']:.1f} "
            "times what that rate would give. The report does not say that D was formed. With one "
            f"DGESL in each sweep instead, the factor is {slowness['dgesl_in_each_sweep']:.1f}."
        )


def _generators(record: Record) -> Iterator[Block]:
    yield Heading("The generators")
    first, second = in_tables(record)
    tried = record["candidates"]
    yield (
        f"The tables use {first} for Method 1 and {second} for Method 2. In the search for our "
        f"generators, {tried['method-1']:,} candidates were scored against Table 1, and "
        f"{tried['method-2']:,} against Table 2. The earliest were screened with all six tables "
        "in view, so the held-out tables tested the constants more strictly than the forms. The "
        "last column of figures is Table 1 or 2 again, if theta never stops."
    )
    yield grids.generators(record)
    for g in record["generators"]:
        words = f"(Method {g['method']}) is {g['construction']}."
        if g["breaks"]:
            words += f" It breaks the description in that {', and '.join(g['breaks'])}."
        yield Topic(g["name"], words)


def _here(record: Record) -> Iterator[Block]:
    yield Heading("Times on this machine")
    yield (
        "These are on the problems of Tables 1 and 2. They cannot be compared with the VAX's "
        "seconds. The default solver is not from 1984, and its time includes Python and the "
        "check. Growth is the power of n that fits a row, with that of the published seconds in "
        "brackets."
    )
    if record["methods"]:
        yield (
            "A method of the user's is timed once, with its Python, on those of the problems that "
            "it solved. A 1984 method's time is the Fortran call alone, and for a short run the "
            "least of three."
        )
    for number in (1, 2):
        yield grids.times_here(record, number)
    ratios = [
        f"{figure(t['ratio_to_block'], '.2f')} on {t['generator']}" for t in record["timings"]
    ]
    yield (
        f"The default solver's median time, over block's, is {', '.join(ratios)}. Like every "
        "figure in this section, that is a timing: it varies from run to run, and no verdict rests "
        "on it."
    )
    yield Figures("here")
