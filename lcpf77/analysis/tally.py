"""What the comparisons of many problems come to. It keeps counts, and none of the comparisons."""

from collections import Counter
from statistics import median_low
from typing import Any

from ..core.layout import aligned, counted, paragraph
from ..legacy.run import METHODS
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
        self.right = 0
        self.wrong = 0
        self.good_digits: Counter[int] = Counter()
        """How many of the right answers have each number of good digits."""
        self.backends_disagree = 0
        self.methods_disagree = 0
        self.methods = {method: dict.fromkeys(_COLUMNS, 0) for method in ("auto", *METHODS)}

    def add(self, comparison: Comparison) -> None:
        self.problems += 1
        against = comparison.against
        if against and against.solves:
            self.right += 1
            if comparison._is_counted:
                self.good_digits[against.good_digits] += 1
        elif against:
            self.wrong += 1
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
        return {**vars(self), "good_digits": dict(sorted(self.good_digits.items()))}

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
        answers = self.right + self.wrong
        words = f"{counted(self.problems, 'problem')}, with {counted(answers, 'old answer')}"
        if not answers:
            return f"{words}."
        words += f": {self.right:,} right and {self.wrong:,} wrong."
        if self.good_digits:
            least = min(self.good_digits)
            most = max(self.good_digits)
            if least == most:
                words += f" The right ones have {counted(most, 'good digit')}."
            else:
                middle = median_low(self.good_digits.elements())
                words += (
                    f" The right ones have {least} to {most} good digits; the median is {middle}."
                )
        uncounted = self.right - self.good_digits.total()
        if uncounted:
            words += f" The digits of {uncounted:,} of them cannot be counted."
        return words
