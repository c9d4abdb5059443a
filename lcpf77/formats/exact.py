"""The numbers of a file as it gives them, before they are rounded to doubles."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import numpy as np

from ..core.arrays import Array
from .limits import BYTES_PER_WORD, FileFault, require_room
from .spelling import plain, repeated

_GAPS = (re.compile(r'[\s;"]+'), re.compile(r'[\s;",:\[\]{}]+'))
"""Between cells, if commas are decimal and if they are not."""


def looked_up(values: Array, texts: Sequence[str]) -> Any:
    """Return each value as the texts spell it, or as it is if they do not.

    A value's longest spelling is its own; a shorter one is a row number or the like. The other
    triangle of a skew matrix is found by its size.
    """
    text = "\n".join(texts)
    require_room(BYTES_PER_WORD * len(text) // 4)
    cells = {cell for gaps in _GAPS for cell in gaps.split(text)}
    numbers: set[str] = set()
    for _, cell in map(repeated, cells):
        numbers.update(plain(cell, ".", True) or plain(cell, ",", True) or ())
    sizes = sorted({number.lstrip("+-") for number in numbers}, key=lambda s: (len(s), s))
    spelled = {float(size): size for size in sizes}

    def spelling(value: float) -> Any:
        size = spelled.get(abs(value))
        if size is None:
            return value
        return f"-{size}" if np.signbit(value) else size

    found = np.empty(values.size, object)
    found[:] = [spelling(value) for value in values.ravel().tolist()]
    return found.reshape(values.shape)


def as_decimals(numbers: Any) -> list[Decimal]:
    try:
        return [Decimal(one if isinstance(one, str) else float(one)) for one in numbers]
    except ArithmeticError:
        raise FileFault("a number's exponent is out of range") from None


def from_d_floating(data: bytes) -> Any:
    """Return a DFloat for each eight bytes."""
    from ..vax import DFloat

    require_room(BYTES_PER_WORD * len(data) // 8)
    found = np.empty(len(data) // 8, object)
    found[:] = [DFloat.from_bytes(data[at : at + 8]) for at in range(0, len(data), 8)]
    return found
