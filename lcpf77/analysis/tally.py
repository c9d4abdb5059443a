"""What the comparisons of many problems come to. It keeps counts, and none of the comparisons."""

from collections import Counter
from statistics import median_low
from typing import Any

from ..core.layout import aligned, counted, paragraph
from ..legacy.run import METHODS
from ..verdict.check import TOLERANCE
from .comparison import Comparison
from .rows import agreement

_COLUMNS = {
    "run": "run",
    "unsolved": "unsolved",
    "other_solution": "other x",
    "status": "status",
    "choices": "choices",
    "sweeps": "sweeps",
}
"""The counts for each method, and their titles."""

_NOTE = (
    "unsolved, other x: problems on which the Fortran run fails, or finds another solution than "
    "auto. status, choices, sweeps: problems on which the backends disagree, each counted under "
    "the first of these that differs."
)


class Tally:
    def __init__(self) -> None:
        self.problems = 0
        self.answers = {"right": 0, "wrong": 0}
        self.good_digits: dict[str, Counter[int]] = {"right": Counter(), "wrong": Counter()}
        """How many answers of each kind have each number of good digits."""
        self.backends_disagree = 0
        self.methods_disagree = 0
        self.methods = {method: dict.fromkeys(_COLUMNS, 0) for method in ("auto", *METHODS)}

    def add(self, comparison: Comparison) -> None:
        self.problems += 1
        against = comparison.against
        if against:
            kind = "right" if against.solves else "wrong"
            self.answers[kind] += 1
            if comparison._is_counted:
                self.good_digits[kind][against.good_digits] += 1
        found = agreement(comparison.rows)
        if found.differing:
            self.backends_disagree += 1
        if found.elsewhere or 0 < len(found.unsolved) < len(found.ran):
            self.methods_disagree += 1
        lists = {"run": found.ran, "unsolved": found.unsolved, "other_solution": found.elsewhere}
        for column, methods in lists.items():
            for method in methods:
                self.methods[method][column] += 1
        for method, way in found.differing.items():
            self.methods[method][way] += 1

    def fields(self) -> dict[str, Any]:
        digits = {kind: dict(sorted(counts.items())) for kind, counts in self.good_digits.items()}
        return {**vars(self), "good_digits": digits}

    def __str__(self) -> str:
        disagreements = (
            f"The methods disagree on {counted(self.methods_disagree, 'problem')}, and the "
            f"backends on {self.backends_disagree:,}."
        )
        rows = [["method", *_COLUMNS.values()]]
        for method, counts in self.methods.items():
            rows.append([method, *(f"{count:,}" for count in counts.values())])
        parts = (
            paragraph(self._answers()),
            paragraph(disagreements),
            aligned(rows),
            paragraph(_NOTE),
        )
        return "\n\n".join(parts)

    def _answers(self) -> str:
        answers = sum(self.answers.values())
        words = f"{counted(self.problems, 'problem')}, with {counted(answers, 'old answer')}"
        if not answers:
            return f"{words}."
        sentences = [
            f"{words}: {self.answers['right']:,} right and {self.answers['wrong']:,} wrong."
        ]
        for kind, counts in self.good_digits.items():
            if counts:
                sentences.append(_on_digits(kind, counts))
        uncounted = answers - sum(counts.total() for counts in self.good_digits.values())
        if uncounted:
            sentences.append(f"The digits of {counted(uncounted, 'answer')} cannot be counted.")
        sentences.append(
            "An answer is right if some x that rounds to its digits meets the tolerance of "
            f"{TOLERANCE:.0e}."
        )
        return " ".join(sentences)


def _on_digits(kind: str, counts: Counter[int]) -> str:
    subject = f"The {kind} one has" if counts.total() == 1 else f"The {kind} ones have"
    least = min(counts)
    most = max(counts)
    if least == most:
        return f"{subject} {counted(most, 'good digit')}."
    return (
        f"{subject} {least} to {most} good digits; the median is {median_low(counts.elements())}."
    )
