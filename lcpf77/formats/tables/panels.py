"""Wide tables that pandas and R display in panels of columns, put side by side again."""

import re

_FIRST_HEADER = re.compile(r" .*  \\ *$| +\[,1\]")
"""pandas ends each header but the last with a backslash, and R numbers the columns."""
_NEXT_HEADER = re.compile(r" +\[,\d+\]")


def side_by_side(text: str) -> str:
    """Join each row's panels in its first line. Their other lines are left empty."""
    if "\\" not in text and ("[" not in text or "[,1]" not in text):  # one character is quickest
        return text
    lines = text.split("\n")
    top = 0
    while top < len(lines):
        panels = _panels(lines, top) if _FIRST_HEADER.match(lines[top]) else [range(top, top + 1)]
        if len(panels) > 1 and _are_whole(panels, lines):
            _join(panels, lines)
        top = panels[-1].stop
    return "\n".join(lines)


def _are_whole(panels: list[range], lines: list[str]) -> bool:
    rows = [k for panel in panels for k in panel]
    return len(panels[0]) > 1 and rows[-1] < len(lines) and all(lines[k].strip() for k in rows)


def _join(panels: list[range], lines: list[str]) -> None:
    margin = _margin([lines[panel.start : panel.stop] for panel in panels])
    if not margin and lines[panels[0][1]].startswith("["):
        return  # R's labels are out of line, but they still place each part of a row
    for row in zip(*panels):
        parts = [lines[k].rstrip(" \\") for k in row]
        for k in row:
            lines[k] = ""
        lines[row[0]] = "  ".join([parts[0], *(part[margin:] for part in parts[1:])])


def _panels(lines: list[str], top: int) -> list[range]:
    """Return the lines of each panel, header first. All are as tall as the first."""
    is_pandas = lines[top].rstrip().endswith("\\")
    stop = top + 1
    while stop < len(lines) and lines[stop].strip() and not _NEXT_HEADER.match(lines[stop]):
        stop += 1
    panels = [range(top, stop)]
    while panels[-1].stop < len(lines):
        last = panels[-1]
        start = last.stop + is_pandas  # after an empty line
        if is_pandas and not lines[last.start].rstrip().endswith("\\"):
            return panels
        if not is_pandas and not _goes_on(lines, start):
            return panels
        panels.append(range(start, start + len(last)))
    return panels


def _goes_on(lines: list[str], start: int) -> bool:
    header = lines[start] if start < len(lines) else ""
    return _NEXT_HEADER.match(header) is not None and "[,1]" not in header


def _margin(panels: list[list[str]]) -> int:
    """Return the width of the row labels, which each panel repeats left of its header."""
    header = panels[0][0]
    indent = len(header) - len(header.lstrip(" "))
    margin = min(indent, *map(_common_width, zip(*panels)))
    while margin and any(" " not in line[margin - 1 : margin + 1] for line in panels[0]):
        margin -= 1
    return margin


def _common_width(lines: tuple[str, ...]) -> int:
    """Return how many characters the lines have in common at their start."""
    for width, characters in enumerate(zip(*lines)):
        if len(set(characters)) > 1:
            return width
    return min(map(len, lines))
