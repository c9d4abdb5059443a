"""Prose that a person might write above a problem, full of the words and numbers of titles."""

WRITTEN = [
    "LCP(q, M)", "matrix in columns 1-3, load in column 4", "travel times on 3 links",
    "q is the last column", "M is symmetric, positive definite", "costs in thousands of dollars",
    "Fortran stores M by columns in memory", "upper bounds for the flows", "Water column model",
    "inverse demand matrix for 3 markets", "Example 4.2 of Cottle, Pang and Stone (1992), p. 251",
    "w = Mz + q, w >= 0, z >= 0, w'z = 0", "find x >= 0 with Mx + q >= 0", "see [3] and [12]",
    "3 firms, 2 goods", "10 iterations were enough", "1984 report, table 2", "0 means no contact",
    "1st attempt", "generated 2024-01-15 14:32:07 by run 7", "mu = 0.3, dt = 0.01", "version 1.2.3",
    "n is 7 in the other file", "the solution is x = (1, 0, 2)", "rows 1 to 3 are the contacts",
    "Row 2 was measured twice", "column 3 was corrected", "units: kN, m", "author: J. Smith, 2019",
    "M and q from the second run", "negative entries are losses", "lower deck, upper deck",
    "scaled to 100 percent load", "Tolerance 1e-8 was used", "50% load; 20 degrees", "q > 0 here",
    "transpose this for MATLAB", "order 66 shipped late", "x and y are in metres", "a, b and c",
    "results of the 2nd test", "Solution of problem 7", "THE MATRIX IS 9 BY 9 IN THE FULL MODEL",
    "initial data for the beam", "right-hand side from the 1990 survey", "nodes 1 2 3 are fixed",
    "stiffness matrix and load vector", "weights were 0.5 0.25 0.25 at first", "-- draft --",
    "Größe: 3 × 4", "M = stiffness, q = load", "q = load vector", "time step 5", "Table 3.1",
    "Grid 4 x 4", "https://example.org/data/3", "C     DATA FROM TAPE 12", "Problem 3: a beam",
]  # fmt: skip

_SUBJECTS = [
    "M", "q", "the matrix", "the load", "each row", "column 2", "x", "the solution", "row 1",
    "the upper bound", "n", "the order", "the right-hand side", "2 of the 3 columns", "minus q",
    "the transpose of M", "problem 2", "the vector b", "1 row", "ub", "z(2)", "M(1,2)",
]  # fmt: skip
_VERBS = [
    "comes from", "was checked against", "depends on", "is not", "was printed before", "may equal",
    "has nothing to do with", "grows with", "replaces",
]  # fmt: skip
_OBJECTS = [
    *_SUBJECTS, "3", "0.5", "2 and 4", "100 times the load", "columns 1-3", "run 12", "1e-6",
    "the table by columns", "N = 9", "1, 2, 3", "[1, 2]",
]  # fmt: skip
_MARKS = ["", "", "", " ", "# ", "# ", "% ", "! "]


def sentence(rng, describes=True):
    """Return one line of prose. One that `describes` may be a title anywhere but at the top."""

    def one_of(choices):
        return choices[rng.integers(len(choices))]

    if describes and rng.random() < 0.5:
        words = one_of(WRITTEN)
    else:
        words = f"{one_of(_SUBJECTS)} {one_of(_VERBS)} {one_of(_OBJECTS)}{one_of(['', '', '.'])}"
    return one_of(_MARKS) + (words.upper() if rng.random() < 0.2 else words)
