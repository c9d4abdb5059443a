"""Which of a file's named arrays are the parts of a problem, or a solution."""

from .limits import FileFault, shown

ROLES = {
    "m": "M", "q": "q", "lower": "lower", "lb": "lower", "upper": "upper", "ub": "upper", "x": "x",
}  # fmt: skip


def selected(names: list[str]) -> dict[str, str]:
    """Map each name that is to be loaded to its role. A lone array of another name has role ""."""
    if len(names) == 1 and names[0].lower() not in ROLES:
        return {names[0]: ""}
    found = {}
    for role in dict.fromkeys(ROLES.values()):
        # Beside M, an m is most likely the order.
        matches = [name for name in names if ROLES.get(name.lower()) == role]
        matches = [
            name for name in matches if name == role or name.lower() != role.lower()
        ] or matches
        if len(matches) > 1:
            raise FileFault(
                f"{role} is given twice, as {shown(matches[0])} and {shown(matches[1])}"
            )
        found.update(dict.fromkeys(matches, role))
    if names and not found:
        raise FileFault(f"it has no M or q, only {', '.join(map(shown, names[:8]))}")
    return found
