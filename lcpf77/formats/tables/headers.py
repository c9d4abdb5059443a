"""What the names above a table's columns say of them."""

import re
from string import ascii_lowercase

from ..limits import BindingFault
from .titles import role_of, words

INDEX_NAMES = {"", "#", "i", "id", "index", "no", "no.", "nr", "row", "unnamed: 0"}
_OTHER_NAMES = {"rhs": "q", "lb": "lower", "ub": "upper"}


def cells_in(title: str) -> list[str]:
    """Split a line that may be a header, with no regard to empty cells."""
    return re.sub(r'\(.*?\)|[,;|"#%]', " ", title).split()


def alike(names: list[str]) -> bool:
    """Say whether words look like the names of columns, and not like a title."""
    stems = {_stem(name) for name in names} - {"", "q"}
    return "=" not in names and (len(stems) <= 1 or all(len(stem) == 1 for stem in stems))


def column_roles(header: list[str], width: int, labels: int) -> list[str]:
    """Return the role of each column, if a header has a name for each and perhaps the labels."""
    if any("," in name or role_of(name) == "M" for name in header):
        return []  # it is a title, or was split in the wrong way
    corner = bool(header) and header[0].lower() in {*INDEX_NAMES, "j", "k", "name"}
    if len(header) == width + labels or (len(header) == width and not (labels and corner)):
        return list(map(role_of, header[-width:]))
    return []


def named_columns(
    header: list[str], shape: tuple[int, ...], labels: int, delimited: bool, line: int
) -> dict[str, int]:
    """Return the columns that a header names as q or as bounds, if the others can be M."""
    n, width = shape
    title = " ".join(header)
    if width == n + 1 and "(" not in title and list(map(role_of, words(title))) == ["q", "M"]:
        return {"q": 0}
    names = [name.lower().rstrip(",;") for name in header[-width:]]
    if len(names) != width or "".join(names) in ascii_lowercase and all(names) and width > 1:
        return {}  # among letters in their order, q is just the seventeenth
    names = [_OTHER_NAMES.get(name, name) for name in names]
    if "q" not in names and len({_stem(name) for name in names if name != "b"}) == 1 < n:
        names = ["q" if name == "b" else name for name in names]  # as in Ax + b
    found = {name: k for k, name in enumerate(names) if name in ("q", "lower", "upper")}
    if "q" not in found or width - len(found) != n or any(names.count(name) > 1 for name in found):
        return {}
    others = [name for name in names if name not in found]
    if len(header) <= width + labels and (delimited or alike(others)):
        return found
    if found["q"] < n and "m" not in names and line:
        cause = "it is not clear that this line is a header, so the column named q must be the last"
        raise BindingFault(cause, line)
    return {}


def _stem(name: str) -> str:
    return re.sub(r"[\W\d_]", "", name.lower())
