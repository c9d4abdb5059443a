"""Arrays are matched by position. So pandas labels that say otherwise are refused."""

from itertools import combinations
from numbers import Integral
from typing import Any

from .extras import if_imported

Labels = dict[str, list[Any]]


def labels_of(**arguments: Any) -> Labels:
    """Return the labels along each axis of the arguments that have any."""
    series = if_imported("pandas", "Series")
    frame = if_imported("pandas", "DataFrame")
    found: Labels = {}
    if series is None or frame is None:
        return found
    for name, value in arguments.items():
        if isinstance(value, series):
            found[name] = _comparable(value.index)
        elif isinstance(value, frame):
            found[f"the columns of {name}"] = _comparable(value.columns)
            if name in ("M", "Ms") or value.shape[1] == 1:
                found[f"the rows of {name}"] = _comparable(value.index)
    return found


def _comparable(index: Any) -> list[Any]:
    """Return Python's own values, with None for NaN, NaT and NA, which do not equal themselves."""
    if index.nlevels > 1:
        levels = (index.get_level_values(k) for k in range(index.nlevels))
        return list(zip(*map(_comparable, levels)))
    labels = index.tolist()
    for i in index.isna().nonzero()[0]:
        labels[i] = None
    return labels


def require_aligned(labels: Labels) -> None:
    """Whole numbers that only overlap, such as 0 to 9 and 1 to 10, are taken for positions."""
    for (name, ours), (other, theirs) in combinations(labels.items(), 2):
        if len(ours) != len(theirs):  # the shapes will be refused
            continue
        shared = set(ours) & set(theirs)
        if len(shared) < len(set(ours)):
            shared = set(filter(_is_a_name, shared))
        for i, pair in enumerate(zip(ours, theirs)):
            if pair[0] != pair[1] and shared.intersection(pair):
                raise ValueError(
                    f"the labels of {name} and of {other} are in different orders: position {i} is "
                    f"{pair[0]!r} in one and {pair[1]!r} in the other. Put them in one order with "
                    ".reindex(), or pass .to_numpy() to match them by position."
                )


def _is_a_name(label: Any) -> bool:
    """A missing label turns the whole numbers of its index into floats."""
    is_whole = isinstance(label, Integral) or (isinstance(label, float) and label.is_integer())
    return label is not None and not is_whole
