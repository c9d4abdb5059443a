"""What the names above a table's columns say of them."""

import re

from ..limits import FileFault
from .titles import Title, roles

_INDICES = {"#", "i", "id", "index", "j", "k", "no", "no.", "nr", "row", "col", "unnamed: 0"}
_UNITS = re.compile(r"(?<=\S)\([^()]*\)| \([^()]*\)(?=[,;\t]|\s\s|$)")


def column_roles(title: Title, width: int) -> list[str]:
    """Return the role that a header gives each of the last columns. In Ax + b, b is q."""
    names, words = _names(title, width), title.words.split()
    names = names[bool(names and names[0] in _INDICES) :][-width:]
    if not names and 2 < len(words) == width and "q" in words[:-1] and "m" not in words:
        cause = "may not be a header, so the column named q must be the last"
        raise FileFault(f"{title} {cause}", title.line)
    found = ["" if "*" in name[1:-1] else "".join(roles(name)[:1]) for name in names]
    if "q" not in found and "b" in names and len({name[:1] for name in names}) == 2 < width:
        found[names.index("b")] = "q"
    return found if len(found) == width and any(found) else []


def indices(title: Title, width: int) -> int:
    """Return how many columns have "i" or the like above them, or an empty corner."""
    if width == 3 and re.match(r"\W*(?:(?:[ij]|row|col|column)\W+){2}[a-z]", title.words):
        return 2
    names = _names(title, width)
    if len(names) == width - 1 > 0:
        return int(title.text.lstrip(" ").startswith((",", ";", "\t", '"')))
    return int(len(names) == width > 1 and names[0] in _INDICES and names[1] not in _INDICES)


def _names(title: Title, width: int) -> list[str]:
    """Return the names in a header of about `width` columns, or none if the title is not one."""
    text = _UNITS.sub("", title.text.lower()).lstrip("#%!*-= \v").rstrip("*-= ")
    cells = [cell.strip(' "') for cell in re.split(r' *[\t;,|] *|  +|(?<=") ', text)]
    others = (
        word for word in text.removeprefix("name").split() if not (word in _INDICES or roles(word))
    )
    is_prose = any(re.fullmatch(r"=|[a-z]{2,}\W*", word) for word in others)
    for names in (list(filter(None, cells)), [] if is_prose else text.split(), cells):
        if abs(len(names) - width) <= 1 < len(cells) + len(names) - 1:
            return [] if "opq" in "".join(names) else names
    return []
