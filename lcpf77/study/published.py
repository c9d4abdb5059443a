"""The figures of Tables 1 to 6 in Kappel and Watson's report."""

from typing import NamedTuple

SIZES = (5, 10, 15, 20)
METHODS = ("modulus-test", "modulus-max", "block", "fixed-point")
COUNT = 100

FITTED = (1, 2)
"""The tables that generators and prices may be fitted to. The other four are held out."""


class Table(NamedTuple):
    generator: int
    theta: str
    seconds: tuple[tuple[float, ...], ...]
    """By method, then by size."""
    failures: tuple[tuple[int, ...], ...] | None = None
    """None in the second batch, which has only problems that all four methods solved."""
    sample: tuple[int, ...] = (COUNT,) * 4


# fmt: off
TABLES = {
    1: Table(1, "exact",
             ((.59, 4.93, 14.39, 23.15), (.72, 6.03, 14.51, 20.92),
              (.39, 1.92, 4.41, 6.90), (.36, 1.80, 2.97, 3.94)),
             ((15, 14, 19, 21), (16, 20, 19, 21), (11, 5, 5, 8), (4, 4, 6, 7)), (77, 71, 70, 69)),
    2: Table(2, "exact",
             ((.59, 4.62, 14.45, 37.41), (.58, 4.56, 14.17, 37.52),
              (.38, 2.55, 7.14, 18.08), (1.27, 5.03, 10.66, 20.19)),
             ((0, 0, 0, 0), (0, 0, 0, 0), (0, 0, 0, 0), (0, 1, 0, 1)), (100, 99, 100, 99)),
    3: Table(1, "exact",
             ((.96, 3.16, 11.17, 27.00), (1.01, 2.72, 9.54, 16.20),
              (.61, 1.25, 2.58, 4.13), (.55, .96, 1.99, 3.44))),
    4: Table(2, "exact",
             ((.68, 4.82, 14.35, 37.21), (.64, 4.67, 14.10, 36.57),
              (.41, 2.55, 6.93, 16.17), (1.35, 4.99, 9.87, 19.48))),
    5: Table(1, "prime",
             ((.47, 3.26, 10.64, 16.63), (.54, 3.07, 9.14, 13.57),
              (.29, .90, 2.61, 3.08), (.35, 1.80, 2.90, 3.39)),
             ((15, 18, 19, 22), (15, 19, 18, 21), (10, 7, 5, 8), (4, 4, 6, 7)), (78, 71, 71, 68)),
    6: Table(2, "prime",
             ((.53, 3.89, 11.87, 31.17), (.52, 3.84, 11.61, 30.74),
              (.34, 2.16, 5.75, 14.87), (1.24, 5.01, 10.50, 20.12)),
             ((2, 0, 0, 0), (2, 0, 0, 0), (2, 0, 0, 0), (0, 1, 0, 1)), (98, 99, 100, 99)),
}
# fmt: on


def figures(number: int, method: str, n: int) -> tuple[float | None, int | None, int | None]:
    """Return a cell's seconds, its failures and its sample size, or None where there are none."""
    if n not in SIZES or method not in METHODS:
        return None, None, None
    table, i, j = TABLES[number], METHODS.index(method), SIZES.index(n)
    return table.seconds[i][j], table.failures[i][j] if table.failures else None, table.sample[j]
