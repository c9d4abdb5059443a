"""One problem in each style of text that the tests know."""

import io

import numpy as np
import pandas as pd
import test_printouts
import test_rules
from fortran_writer import STYLES, with_format, written


def distinct_problem(n, rng):
    """No two elements are alike, and none is whole, so each can be found again in a text."""
    eighths = rng.choice(np.arange(9, 560, 2), n * n + n, replace=False)
    values = eighths * rng.choice([-1, 1], len(eighths)) / 8
    return values[n:].reshape(n, n), values[:n]


def saved_by_numpy(array, **options):
    text = io.StringIO()
    np.savetxt(text, array, **options)
    return text.getvalue()


def displayed(M, q):
    """Return the texts that people type, and that NumPy and pandas write."""
    n = len(q)
    table = np.c_[M, q]
    rows = saved_by_numpy(M, fmt="%g")
    line = saved_by_numpy([q], fmt="%g")
    matlab = "; ...\n".join(rows.splitlines())
    texts = {
        "savetxt": saved_by_numpy(table),
        "CSV": saved_by_numpy(table, fmt="%g", delimiter=","),
        "n, M, q": f"{n}\n{rows}{line}",
        "titles": f"M\n{rows}q\n{line}",
        "an assignment": f"M =\n{rows}q = {line}",
        "a printed table": f"{table}\n",
        "print(M, q)": f"{M} {q}\n",
        "lists": f"M = {M.tolist()}\nq = {q.tolist()}\n",
        "reshape": f"M = np.array({M.ravel().tolist()}).reshape({n}, {n})\nq = {q.tolist()}\n",
        "MATLAB": f"M = [{matlab}];\nq = [{line.strip()}]';\n",
    }
    indices = {
        "counted": range(n),
        "named": [f"x{k}" for k in range(n)],
        "nodes": [f"node {k + 1}" for k in range(n)],
        "arcs": [f"{k + 1}-{k + 2}" for k in range(n)],
        "months": [f"2024-{k + 1:02}" for k in range(n)],
        "hours": [f"{k + 1:02}:00" for k in range(n)],
        "years": range(2001, 2001 + n),
    }
    for name, index in indices.items():
        frame = pd.DataFrame(M, index, index).assign(q=q)
        texts[f"to_csv, {name}"] = frame.to_csv(lineterminator="\n")
        texts[f"to_string, {name}"] = frame.to_string(line_width=36) + "\n"
    return texts


def every_style(folder, problems):
    """Return the name, the text, the options that it needs, M and q of each sample."""
    programs = {name: (program, None) for name, program in test_rules.LISTINGS.items()}
    programs |= {f"{name}.": (program, None) for name, program in test_printouts.LISTINGS.items()}
    for form in (None, "(1H0,7F12.5)", "(1P,6E13.5)"):
        for name, (program, layout) in STYLES.items():
            programs[f"{name}, {form}"] = with_format(program, form), layout
    paths = written(folder, [program for program, _ in programs.values()], problems)

    samples = []
    for (name, (_, layout)), row in zip(programs.items(), paths):
        for (M, q), path in zip(problems, row):
            samples.append((name, path.read_text(), {"layout": layout}, M, q))
    for M, q in problems:
        samples += [(name, text, {}, M, q) for name, text in displayed(M, q).items()]
    return samples
