"""Numbers in text that does not declare its format.

`lines` splits the text into runs of numbers and the words around them, `sections` sorts those under
their titles, `cells` converts them, and `labels` sets row numbers aside. Then the first of these
that speaks decides the `layouts`: the caller's options, the file's words, the file's form.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import starmap

from ...core.arrays import Array
from ..interface import Reading, ReadOptions, Wanted
from ..limits import FileFault
from . import formatted
from .blocks import first_that_reads
from .printing import without_carriage_control
from .problems import problem
from .sections import Section, sections_of
from .vectors import vector


def parse(text: str, wanted: Wanted, options: ReadOptions) -> Reading:

    def sorted_out(view: str, doubt: str) -> tuple[list[Section], str]:
        return sections_of(view, {wanted.vector} if wanted.vector else {"M", "q"}), doubt

    def read(view: tuple[list[Section], str], how: str = "") -> Reading:
        sections, doubt = view
        if not sections[0].runs:
            raise FileFault("the file holds no numbers", 1)
        if wanted.vector:
            return vector(sections, wanted, options).noting(how, doubt)
        return problem(sections, text, wanted, options).noting(how, doubt)

    if options.format is not None:
        # The file of q or x may be in another format than that of M.
        with suppress(*[FileFault] * bool(wanted.vector)):
            views = starmap(sorted_out, formatted.cuts(text, options.format))
            found = first_that_reads(views, read, f"by the format {options.format}")
            if not (wanted.vector and found.doubt):
                return found
    return read(sorted_out(*without_carriage_control(text)))


def dump(table: Array, delimiter: str, header: tuple[str, ...] = ()) -> Iterator[bytes]:
    if header:
        yield (delimiter.join(header) + "\n").encode()
    for row in table:
        yield (delimiter.join(map(repr, row.tolist())) + "\n").encode()
