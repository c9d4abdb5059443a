"""Prose decides nothing, and every number is accounted for, in every style of text."""

import re
import warnings

import numpy as np
import pytest
import test_reading
from helpers import ROOT
from sentences import sentence
from styles import distinct_problem, every_style

import lcpf77
from lcpf77.formats.tables.titles import BOUNDS, ITERATE, OTHER, VECTOR, meaning

SEED = 0
NUMBER = re.compile(r"(?<![\d.])(?<![ED][-+])(?<!e[-+])\d*\.?\d+(?:[EeD][-+]\d+)?")


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    rng = np.random.default_rng(SEED)
    problems = [distinct_problem(n, rng) for n in (3, 5)]
    return every_style(tmp_path_factory.mktemp("styles"), problems)


@pytest.fixture
def rng():
    return np.random.default_rng(SEED)


@pytest.fixture
def read(saved):
    def read(text, options):
        """Return the problem, or None if it is refused; and whether anything was said."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                return lcpf77.read(saved(text, "p.txt"), **options), bool(caught)
            except ValueError:
                return None, True

    return read


def is_same(found, M, q, upper=np.inf):
    if found is None or found.M.shape != np.shape(M):
        return False
    has_bounds = np.all(found.lower == 0) and np.all(found.upper == upper)
    return np.array_equal(found.M, M) and np.array_equal(found.q, q) and has_bounds


def numbers_in(text, M, q):
    """Return where the text has its elements, and where it has its other numbers."""
    sizes = set(np.abs(np.c_[M, q]).flat)
    elements = {}
    others = []
    for match in NUMBER.finditer(text):
        size = float(match[0].replace("D", "E"))
        if size in sizes:
            elements.setdefault(size, match)  # an answer below may repeat it
        else:
            others.append(match)
    return list(elements.values()), others


def some(items, rng, count=2):
    return [items[k] for k in rng.permutation(len(items))[:count]]


def with_other_digit(match, rng):
    """Return the number with its first significant digit changed, and the text with that."""
    digit = re.search("[1-9]|0$", match[0])
    other = rng.choice([k for k in "123456789" if k != digit[0]])
    number = match[0][: digit.start()] + other + match[0][digit.end() :]
    return number, match.string[: match.start()] + number + match.string[match.end() :]


def test_any_sentences_above_a_file_leave_its_problem_the_same(samples, read, rng):
    tables = [
        (name, text, {}, test_reading.M, test_reading.Q)
        for name, text in test_reading.TABLES.items()
        if isinstance(text, str)
    ]
    for name, text, options, M, q in samples + tables:
        for count in (0, 1, 1, 2):
            prose = "".join(sentence(rng) + "\n" for _ in range(count))
            assert is_same(read(prose + text, options)[0], M, q), (name, prose)


def test_a_comment_between_the_last_rows_of_a_table_leaves_it_the_same(samples, read, rng):
    for name, text, options, M, q in samples:
        if name.startswith(("to_csv", "CSV", "savetxt", "a table")):
            *rows, last = text.splitlines(keepends=True)
            comment = f"# {sentence(rng, describes=False)}\n"
            assert is_same(read("".join([*rows, comment, last]), options)[0], M, q), (name, comment)


def test_a_changed_element_changes_that_element_and_no_other(samples, read, rng):
    for name, text, options, M, q in samples:
        elements, _ = numbers_in(text, M, q)
        assert len(elements) == M.size + q.size or "touch" in name, name
        for match in some(elements, rng):
            number, changed = with_other_digit(match, rng)
            table = np.c_[M, q]
            place = np.abs(table) == float(match[0].replace("D", "E"))
            table[place] = np.sign(table[place]) * float(number.replace("D", "E"))
            assert is_same(read(changed, options)[0], table[:, :-1], table[:, -1]), changed


def test_a_changed_label_or_order_never_gives_another_problem_in_silence(samples, read, rng):
    for name, text, options, M, q in samples:
        for match in some(numbers_in(text, M, q)[1], rng) if "touch" not in name else []:
            _, changed = with_other_digit(match, rng)
            found, has_said = read(changed, options)
            assert has_said or is_same(found, M, q), changed


def test_one_number_more_or_less_among_the_elements_never_passes_in_silence(samples, read, rng):
    for _, text, options, M, q in samples:
        for match in some(numbers_in(text, M, q)[0], rng, 1):
            before = text[: match.start()]
            after = text[match.end() :]
            gap = "," if re.search(r"\d,-?\d", text) else " "
            for changed in (f"{before}{match[0]}{gap}0.625{after}", before.rstrip("-") + after):
                assert read(changed, options)[1], changed


def test_numbers_with_another_name_are_no_part_of_the_problem(samples, read, rng):
    for name, text, options, M, q in samples:
        numbers = " ".join(map(str, rng.integers(1, 99, len(q) + rng.integers(-1, 2)) / 4))
        line = f" {rng.choice(['d', 'X', 'weights', 'x0', 'cost'])} = {numbers}\n"
        for changed in (line + text, text + line):
            assert is_same(read(changed, options)[0], M, q), (name, line)


def test_a_bound_is_used_or_else_the_file_is_refused(samples, read, rng):
    for name, text, options, M, q in samples:
        upper = np.append(rng.integers(1, 99, len(q) - 1) / 4, np.inf)
        start = rng.choice([" upper = ", " ub = ", " UPPER BOUNDS\n "])
        line = start + " ".join(map(str, upper))
        assert is_same(read(f"{text}{line}\n", options)[0], M, q, upper), (name, line)
        assert read(f"{text}{line} 7.5\n", options)[0] is None, (name, line)


def test_the_manuals_table_of_titles_is_the_grammar():
    says = {
        "M": lambda title: title.roles == ("M",),
        "q": lambda title: title.roles == ("q",),
        "a vector": lambda title: title.role == VECTOR,
        "a bound": lambda title: title.role in BOUNDS,
        "x": lambda title: title.role in ("x", ITERATE),
        "y": lambda title: title.role == "y",
        "something else": lambda title: title.role == OTHER,
        "two names": lambda title: set(title.roles) == {"M", "q"},
        "the order": lambda title: title.order == 7,
        "by rows": lambda title: title.way == "rows",
        "by columns": lambda title: title.way == "columns",
        "transposed": lambda title: title.transposed,
        "arithmetic": lambda title: title.fault,
        "a stage": lambda title: title.stage,
        "no zeros": lambda title: title.omits_zeros,
        "a problem's number": lambda title: title.starts_problem,
        "a new page": lambda title: title.is_continued,
        "filling": lambda title: title.is_plain and not (title.fault or title.order),
        "a description": lambda title: title.roles and not title.is_plain,
    }
    manual = (ROOT / "docs/formats.md").read_text(encoding="utf-8")
    table = manual.partition("### Titles")[2].partition("###")[0]
    rows = dict(re.findall(r"(?m)^\| (.*?) \| (`.*?) \|", table))
    assert rows.keys() == says.keys()
    for phrase, examples in rows.items():
        for example in re.findall("`(.*?)`", examples):
            assert says[phrase](meaning(example)), example
