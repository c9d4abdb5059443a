"""The `reproduce` command and its flags."""

import sys
from argparse import Namespace
from collections.abc import Callable
from itertools import chain
from typing import Any

from ..core.extras import require
from ..formats import json_file, writing
from ..formats.source import name_of
from ..legacy.run import BACKENDS
from ..study import account, experiment, export, page, published
from ..study.document import as_text
from ..study.experiment import SEED
from ..study.generators import GENERATORS
from ..study.reproduction import Reproduction
from .progress import meter
from .workers import executor_for


def add_arguments(add: Callable[..., Any]) -> None:
    add("--seed", type=int, default=SEED, help="default: %(default)s")
    add(
        "--seeds",
        type=int,
        default=1,
        metavar="K",
        help="give means and 95%% intervals over K seeds in a row; default: 1",
    )
    add(
        "--sizes",
        type=sizes,
        nargs="+",
        default=[published.SIZES],
        metavar="N",
        help="default: 5 10 15 20",
    )
    add("--count", type=int, default=published.COUNT, help="problems of each size; default: 100")
    add("--backend", choices=BACKENDS, default="fortran", help="default: fortran")
    add(
        "--generators",
        type=names,
        nargs="+",
        metavar="NAME",
        help=f"the first of each Method fills its tables; default: {' '.join(GENERATORS)}",
    )
    add("--full", action="store_true", help="also print the evidence, generators and timings")
    add("--studies", action="store_true", help="also study the report's open questions")
    add("--html", metavar="FILE", help="also write a page with all of that, and plots")
    add(
        "--export",
        metavar="FOLDER",
        help="also write the tables as CSV and LaTeX, the plots as PDF, and a row for every run",
    )
    add("--workers", type=int, metavar="K", help="processes to use; default: one for each core")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")


def reproduce(a: Namespace) -> int:
    if a.html:
        require("matplotlib", "--html")
        writing.require_place(a.html)
    if a.export is not None:
        export.require_place(a.export)
    with executor_for(a.scheduler, a.workers) as executor, meter("problems") as show:
        record = experiment.reproduce(
            seed=a.seed,
            seeds=a.seeds,
            sizes=chain(*a.sizes),
            count=a.count,
            backend=a.backend,
            generators=chain(*a.generators) if a.generators else None,
            studies=a.studies or bool(a.html),
            executor=executor,
            progress=show,
        )
    # The record is printed even if a file cannot be written, and the files even if it cannot be.
    try:
        written = _write(a, record)
    finally:
        blocks = account.for_a_terminal(record) if a.full else account.in_brief(record, a.studies)
        print(json_file.dumps(record) if a.json else as_text(blocks))
    if written:
        print("", *written, sep="\n", file=sys.stderr if a.json else sys.stdout)
    return 0


def _write(a: Namespace, record: Reproduction) -> list[str]:
    """Write the files that were asked for, and return a line on each."""
    written = []
    if a.html:
        writing.replace(a.html, [page.as_html(record).encode()])
        written.append(f"The page is in {name_of(a.html)}")
    if a.export is not None:
        record.export(a.export)
        written.append(f"The tables, plots and runs are in {name_of(a.export)}")
    return written


def names(text: str) -> list[str]:
    return text.split(",")


def sizes(text: str) -> list[int]:
    return [int(size) for size in text.split(",")]
