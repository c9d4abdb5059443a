"""Numbers in text that does not declare its format.

`views` undoes what a printer or a display did to the lines. In each view, `grid` looks for one
regular table, and `listing` for a program's records under their titles. All their readings are
weighed together.
"""

from collections.abc import Iterator

from ...core.arrays import Array
from ..evidence import Options, Reading, Wanted, chosen
from ..limits import BYTES_PER_WORD, FileFault, require_room
from ..text import pieces
from . import grid, listing
from .views import View, views

_SPLITS = 3
"""The copies of a line's cells that may be held at once."""


def parse(text: str, wanted: Wanted, options: Options) -> Reading:
    lines = text.split("\n")
    longest = max(lines, key=len)  # a line is split whole, and in several ways
    require_room(_SPLITS * BYTES_PER_WORD * sum(map(longest.count, (",", ";", "\t"))))
    require_room(_SPLITS * BYTES_PER_WORD * sum(len(piece.split()) for _, piece in pieces(longest)))
    readings: list[Reading] = []
    faults: list[FileFault] = []
    for view in views(text, lines, wanted, options):
        try:
            found, fault, _ = _search(view, wanted, options)
        except FileFault as binding:
            found, fault = [], binding
        readings += map(view.applied, found)
        faults += [fault] if fault else []
    # What the caller did not ask for explains a refusal only if there is evidence for it.
    if (
        not any(reading.kind in wanted.kinds or reading.weight > 0 for reading in readings)
        and faults
    ):
        raise faults[0]
    if options.layout == "table":  # the caller vouches that no column is a row's number
        readings = [r for r in readings if r.kind in wanted.kinds] or readings
    return chosen(readings, wanted)


def dump(table: Array, delimiter: str, header: tuple[str, ...] = ()) -> Iterator[bytes]:
    if header:
        yield (delimiter.join(header) + "\n").encode()
    for row in table:
        yield (delimiter.join(map(repr, row.tolist())) + "\n").encode()


def _search(view: View, wanted: Wanted, options: Options) -> grid.Found:
    options = options._replace(decimal=view.decimal or options.decimal)
    table = grid.search(view, wanted, options)
    if table.settled:
        return table
    printed = listing.search(view, wanted, options)
    return grid.Found(table.readings + printed.readings, printed.fault or table.fault)
