"""What the words around the numbers say: which array follows, its order, and how it is laid out."""

import re

_LETTERS = {"m": "M", "q": "q", "x": "x", "z": "x", "y": "y", "w": "y"}
_NAMES = {"matrix": "M", "rhs": "q", "solution": "x", "answer": "x", "slack": "y", "slacks": "y"}
_WORD = re.compile(r"[a-z][a-z_]*\d*")
_CROSS = re.compile(r"\b(?:\d+|n)\s*x\s*(?:\d+|n)\b")
_EQUATION = re.compile(r"(?i)\b[wy]\s*=\s*[mq].*")
_ORDER = re.compile(
    r"(?i)\b(?:n|order|dimension|size)\b(?: of (?:the )?(?:m|matrix|problem|system))?"
    r"\s*(?:=|:|is)?\s*(\d{1,9})(?![\d.])"
)
_BY = re.compile(r"(?i)\b(?:by|per) (col|row)|\b(col|row)(?:umn)?[ -]?(?:wise|major)")
_NAMELIST = re.compile(r"\s*[&$][A-Za-z]\w*\s*$|\s*[&$][A-Za-z]\w*\s+\w+\s*=")


def words(title: str) -> list[str]:
    return _WORD.findall(re.sub(r"right.hand.side", "rhs", _CROSS.sub(" ", title.lower())))


def role_of(word: str) -> str:
    """Return "M", "q", "x" or "y" for a name such as ``Z(I)`` or ``rhs``, and else ""."""
    name = re.sub(r"\(.*|[*:=]+$|_i$", "", word.lower())
    return _LETTERS.get(name) or _NAMES.get(name, "")


def roles(title: str) -> list[str]:
    """Return the arrays that a title names. Letters count before words, as in "solution W"."""
    title = _EQUATION.sub("", title)
    for text in (title.partition("=")[0], title):
        for table in (_LETTERS, _NAMES):
            if found := [table[word] for word in words(text) if word in table]:
                return list(dict.fromkeys(found))
    return []


def orders(title: str) -> set[int]:
    return set(map(int, _ORDER.findall(title)))


def layout(title: str) -> str | None:
    """Return "columns" or "rows" if a title says how M goes. A namelist goes by columns."""
    if match := _BY.search(title):
        return "rows" if (match[1] or match[2]).lower() == "row" else "columns"
    return "columns" if _NAMELIST.match(title) else None


def counts(cells: list[str], starts: tuple[int, ...] = (0, 1)) -> bool:
    """Say whether cells read 0, 1, 2, ... or 1, 2, 3, ..."""
    return any(all(cell == str(k + i) for i, cell in enumerate(cells)) for k in starts)


def is_whole(cell: str) -> bool:
    return cell.lstrip("+-").isdigit()
