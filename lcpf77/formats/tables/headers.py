"""What the names above a table's columns say of them."""

import re
from dataclasses import replace

from ..limits import FileFault
from .titles import BOUNDS, OTHER, VECTOR, Title, meaning, title_of

_INDICES = {"#", "i", "id", "index", "j", "k", "no", "no.", "nr", "row", "col", "unnamed: 0"}
_UNITS = re.compile(r"(?<=[^\s\"])\([^()]*\)| \([^()]*\)(?=[,;\t]|\s\s|$)")
_CELL = re.compile(r' *(?:"([^"]*)"|((?:[^\t;,|" ]| (?=[^\t;,|" ]))*)) *([\t;,|]?)')
_SYMBOL = re.compile(r"[^a-z=]*[a-z]?[^a-z=]*|\w*\d\W*|\w\*\w")
"""A name that no sentence has, such as x1 or b."""
_SENTENCE = re.compile(r"\w = \w|[,;] (?:.*\b)?[A-Za-z]+ [a-z]{2,}|[A-Za-z]+ [a-z]{2,}.*[,;] \S")
_TRIPLES = re.compile(r"\W*(?:([ij]|row|col|column)\W+)(?:[ij]|row|col|column)\W+[a-z]", re.I)
_NUMBERED = re.compile(r"(\D*)\d+\W*")
_WORD = re.compile(r"[^\W\d]{3,}")


def title_or_header(text: str, line: int) -> Title:
    """Return what a line of words says: as a title, or else as the names of columns."""
    title = title_of(text, line)
    is_delimited = title.fault and text.startswith(("\t", ",", ";"))  # 2001, q is no factor
    if title.is_plain and len(title.roles) < 2 and not is_delimited:
        return title
    names = [name for name in _cells(text) or _symbols(text) if name]
    if len(names) < 2 or title.way or title.transposed:
        return title
    if names[0] in _INDICES:
        names = names[1:]
    meanings = [_meaning(name) for name in names]
    roles = tuple(one.role for one in meanings)
    if len(names) == 1 and meanings[0].roles:
        return replace(meanings[0], text=text, line=line, is_header=True, has_letter=False)
    if not any(roles) or set(roles) <= {VECTOR, ""}:
        return title
    if roles == ("q", "M"):
        return Title(text, line, roles, is_plain=True)
    if "M" in roles or len(roles) > len(set(roles)) + roles.count("") or _is_table(roles):
        return Title(text, line, is_header=True)
    named = [role for role in roles if role not in ("", OTHER, VECTOR)] or [OTHER]
    return Title(text, line, tuple(named), is_header=True)


def _is_table(roles: tuple[str, ...]) -> bool:
    """Beside q or a bound, a column with no role is one of M."""
    return "" in roles and "x" not in roles and bool({"q", "lower", "upper"} & set(roles))


def names_of(title: Title, width: int) -> list[str]:
    """Return the names in a header of about `width` columns, or none if the line is not one."""
    cells = _cells(title.text)
    for names in (list(filter(None, cells)), _symbols(title.text), cells):
        if abs(len(names) - width) <= 1 < len(cells) + len(names) - 1:
            return [] if "opq" in "".join(names) else names  # there q is just a letter
    return []


def column_roles(title: Title, width: int) -> list[str]:
    """Return the role that a header gives each of the last columns. In Ax + b, b is q."""
    names = names_of(title, width)
    if names and names[0] in _INDICES:
        names = names[1:]
    if len(names) == width - 1 and '""' in title.text:  # R leaves the columns of M without names
        names = _cells(title.text)
    names = names[-width:]
    meanings = [_meaning(name) for name in names]
    if any(one.fault for one in meanings):
        fault = next(one.fault for one in meanings if one.fault)
        raise FileFault(f"{title} {fault}", title.line)
    roles = [one.role for one in meanings]
    if "q" not in roles and roles.count(VECTOR) == 1:
        others = [name for name, role in zip(names, roles) if not role]
        if len(others) > 1 and len({name[:1] for name in others}) == 1:
            roles[roles.index(VECTOR)] = "q"
    roles = ["" if role == VECTOR else role for role in roles]
    return roles if len(roles) == width and any(roles) else []


def cell_roles(title: Title) -> list[str]:
    """Return the role of each cell of a delimited header, empty ones included."""
    if not re.search("[,;\t]", title.text):
        return []
    return [_meaning(name).role for name in _cells(title.text)]


def names_bound(title: Title) -> bool:
    if not re.search("(?i)lower|upper|[lu]b", title.text):
        return False
    return any(_meaning(name).role in BOUNDS for name in _cells(title.text) or _symbols(title.text))


def has_commas(title: Title) -> bool:
    """Say whether a line is a header with commas between its names."""
    return "," in title.text and ";" not in title.text and len(_cells(title.text)) > 1


def index_columns(title: Title, width: int) -> int:
    """Return how many columns have "i" or the like above them, or an empty corner."""
    if width == 3 and _TRIPLES.match(title.text):
        return 2
    names = names_of(title, width)
    if len(names) == width - 1 > 0:
        return int(title.text.lstrip(" ").startswith((",", ";", "\t", '"')))
    return int(len(names) == width > 1 and names[0] in _INDICES and names[1] not in _INDICES)


def lists_column_first(title: Title) -> bool:
    """Say whether a header of triples is COL ROW VALUE."""
    triples = _TRIPLES.match(title.text)
    return triples is not None and triples[1].lower() in ("j", "col", "column")


def first_stands_out(title: Title, width: int) -> bool:
    """Say whether the first name is a word and the next are numbered, as in year, x1, x2."""
    names = names_of(title, width)
    if len(names) != width or width < 3 or not _WORD.fullmatch(names[0]):
        return False
    return all(_NUMBERED.fullmatch(name) for name in names[1:3])


def lacks_first_name(title: Title, width: int) -> bool:
    """Say whether a header is indented and one name short, as pandas prints it."""
    return title.text.startswith(" ") and len(names_of(title, width)) == width - 1 > 1


def may_name_q(title: Title, width: int) -> bool:
    """Say whether prose has a word for each column, and q among them but not last."""
    words = title.text.lower().lstrip("#%! ").split()
    return 2 < len(words) == width and "q" in words[:-1] and not names_of(title, width)


def _meaning(name: str) -> Title:
    if "*" in name[1:-1] or _NUMBERED.fullmatch(name):
        return Title()
    return meaning(name)


def _bare(text: str) -> str:
    return _UNITS.sub("", text.lower()).lstrip("#%!*-= \v").rstrip("*-= ")


def _cells(text: str) -> list[str]:
    """Return the names between delimiters, or between runs of blanks. A sentence has none."""
    if _SENTENCE.search(text[:400]):
        return []
    bare = _bare(text)
    cells = []
    for match in _CELL.finditer(bare):
        if match.start() < len(bare):
            cells.append((match[1] or match[2] or "").strip())
    if bare.endswith((",", ";", "\t")):
        cells.append("")
    return cells if len(cells) > 1 or "," in bare else []


def _symbols(text: str) -> list[str]:
    """Return the names between single blanks, if none of them is an ordinary word."""
    words = _bare(text).split()
    for word in words[words[:1] == ["name"] :]:
        if not (word in _INDICES or _SYMBOL.fullmatch(word) or meaning(word).roles):
            return []
    return [word.strip('"') for word in words]
