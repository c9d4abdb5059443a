"""The names that a user gives to generators and methods."""

from collections.abc import Collection


def own_name(kind: str, name: object, taken: Collection[str]) -> str:
    """Return `name` if it can label a row of a table, and no other row has it."""
    if not isinstance(name, str) or not name.strip() or not name.isprintable():
        raise ValueError(f"a {kind}'s name must be one line of text, not {name!r}")
    if name in taken:
        raise ValueError(f"{name!r} already names a {kind}; give yours another name")
    return str(name)
