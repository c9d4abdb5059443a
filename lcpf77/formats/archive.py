"""Every problem that a file holds, each with its own printed answer."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from ..core.problem import Problem
from .detection import printed_problems
from .interface import ReadOptions
from .limits import FileFault
from .reading import Exact, Note, assembled, decimals_of, exact_of, note_on, require_valid
from .source import PathLike, blamed, name_of, opened, printable, suffix_of
from .tables.listings import Printed


class Entry(NamedTuple):
    source: str
    """The file's name, and a line if it holds several problems."""
    problem: Problem | None
    """None if there is a fault."""
    answer: list[Decimal] | None
    """The x that is printed with the problem, with the digits that are printed."""
    exact: Exact | None
    notes: list[Note]
    fault: str = ""


def entries(path: PathLike, options: ReadOptions, exact: bool = False) -> Iterator[Entry]:
    """Yield each problem in turn. One that cannot be read is an entry with a fault."""
    require_valid(options)
    name = name_of(path)
    try:
        with opened(path) as contents:
            found = printed_problems(contents, suffix_of(path), options._replace(exact=exact))
        while True:
            with blamed(path):
                printed = next(found, None)
            if printed is None:
                return
            yield _entry(path, printed, exact)
    except OSError as error:
        yield Entry(
            name, None, None, None, [], f"{name}: {printable(error.strerror or str(error))}"
        )
    except ImportError as error:
        yield Entry(name, None, None, None, [], f"{name}: {error}")
    except ValueError as error:
        yield Entry(name, None, None, None, [], str(error))


def _entry(path: PathLike, printed: Printed, exact: bool) -> Entry:
    source = name_of(path) + (f", line {printed.line}" if printed.line else "")
    try:
        with blamed(path, printed.line):
            if printed.reading is None:
                raise printed.fault or FileFault("it has no problem")
            problem, reading = assembled(printed.reading, has_second_file=False)
            n = len(problem.q)
            notes = [note_on(source, reading, n)]
            answer = None
            if printed.answer:
                answer = decimals_of(printed.answer, n)
                notes.append(note_on(source, printed.answer))
            numbers = exact_of(problem, reading, reading) if exact else None
    except ValueError as error:
        return Entry(source, None, None, None, [], str(error))
    return Entry(source, problem, answer, numbers, notes)
