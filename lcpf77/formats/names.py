"""Which of a file's named arrays are the parts of a problem, or a solution."""

from itertools import combinations

from .limits import FileFault, shown

ROLES = {
    "m": "M",
    "q": "q",
    "lower": "lower",
    "lb": "lower",
    "upper": "upper",
    "ub": "upper",
    "x": "x",
}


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


def require_same_order(labels: dict[str, list[str]]) -> None:
    """Refuse axes that have the same labels in different places.

    Numbers that only overlap, such as 0 to 9 and 1 to 10, are taken for positions.
    """
    folded = {axis: [" ".join(one.lower().split()) for one in own] for axis, own in labels.items()}
    for (axis, ours), (other, theirs) in combinations(folded.items(), 2):
        if len(ours) != len(theirs) or ours == theirs:
            continue
        shared = set(ours) & set(theirs)
        if len(shared) < len(set(ours)):
            shared = {label for label in shared if not label.isdecimal()}
        for k, pair in enumerate(zip(ours, theirs)):
            if pair[0] != pair[1] and shared.intersection(pair):
                raise FileFault(
                    f"the labels of {axis} and of {other} are in different orders: number {k + 1} "
                    f"is {shown(pair[0])} in one and {shown(pair[1])} in the other; "
                    "put them in one order"
                )
