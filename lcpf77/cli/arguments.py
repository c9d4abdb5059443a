"""The commands and their flags."""

import platform
from argparse import ArgumentParser
from collections.abc import Callable
from typing import Any

import numpy as np

from .. import __version__
from ..api.options import METHODS
from ..formats.writing import SUFFIXES
from ..legacy.run import BACKENDS, THETAS
from ..native import ISA
from ..study.generators import GENERATORS
from . import commands, files, reproduce


def parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="lcpf77",
        description="Linear complementarity: find x >= 0 with y = Mx + q >= 0 and x'y = 0.",
        epilog="Exit status: 0 done, 1 not solved, 2 bad input or usage.",
        allow_abbrev=False,
    )
    build = f"{ISA} build, {platform.machine()}, NumPy {np.__version__}"
    top.add_argument("--version", action="version", version=f"lcpf77 {__version__} ({build})")
    parsers = top.add_subparsers(required=True, metavar="COMMAND")

    def command(run: Callable[[Any], int], words: str) -> Callable[..., Any]:
        own = parsers.add_parser(run.__name__, help=words, description=words, allow_abbrev=False)
        own.set_defaults(run=run)
        own.add_argument("--json", action="store_true", help="print one JSON object")
        return own.add_argument

    endings = ", ".join(SUFFIXES)

    reproduce.add_arguments(
        command(reproduce.reproduce, "run the 1984 experiment, beside the published tables")
    )

    add = command(commands.solve, "solve the problem in a file")
    files.add_arguments(add)
    add(
        "--method",
        type=method,
        choices=METHODS,
        default="auto",
        metavar="NAME",
        help=f"{', '.join(METHODS)}; moduls is modulus-max, and fixpt is fixed-point",
    )
    add("--backend", choices=BACKENDS, default="fortran", help="for the 1984 methods")
    add("--theta", choices=THETAS, default="exact", help="for modulus and block")
    add("--tol", type=float, help="the relative tolerance of the check; default: 1e-9")
    add(
        "--atol", type=float, default=0.0, help="the noise in q: a violation this large is forgiven"
    )
    add("--time-limit", type=float, metavar="SECONDS", help="then give the best point so far")
    add("--max-iter", type=int, metavar="K", help="a cap on the iterations")
    add("--verbose", action="store_true", help="print a log of the solve on standard error")
    add("--all", action="store_true", help="list every solution of a small problem")
    add("--limit", type=int, metavar="K", help="with --all, stop at this many")
    add("-o", "--output", metavar="FILE", help=f"write the solution, if one is found: {endings}")

    add = command(commands.compare, "solve by every method on every backend, and judge old answers")
    files.add_arguments(add)
    add("more", metavar="PATH", nargs="*", default=[], help="with --each, more files or folders")
    add(
        "--each",
        action="store_true",
        help="take every problem in these files and folders, and judge the answer printed with it",
    )
    add("--theta", choices=THETAS, default="exact", help="for modulus and block")
    add("--against", metavar="FILE", help="judge another program's x, to the digits given")
    add("--full", action="store_true", help="also make the runs that take long")

    files.add_arguments(
        command(commands.diagnose, "say which methods are sure to work on a matrix")
    )

    add = command(commands.generate, "make a random problem, after the report's Method 1 or 2")
    add(
        "--method",
        type=generator,
        choices=(1, 2, *GENERATORS),
        default=1,
        metavar="NAME",
        help=f"{', '.join(GENERATORS)}; or 1, the default, which is rings, or 2, which is blocks. "
        "The tables of reproduce use other generators: rank-one for Method 1, and division for "
        "Method 2",
    )
    add("-n", "--n", type=int, default=10, help="the order; default: 10")
    add(
        "--seed",
        type=seed,
        help="a whole number, or the problem_seed of an exported run; "
        "default: a new problem each time",
    )
    add("-o", "--output", metavar="FILE", help=f"{endings}; default: print [M | q] as CSV")
    return top


def method(text: str) -> str:
    """Take the name of a 1984 routine for that of its method."""
    return {"moduls": "modulus-max", "fixpt": "fixed-point"}.get(text, text)


def generator(text: str) -> int | str:
    return int(text) if text.strip().isdecimal() else text


def seed(text: str) -> int | list[int]:
    """Take a whole number, or a list of them in brackets."""
    if text.strip().startswith("["):
        return [int(word) for word in text.strip(" []").split(",")]
    return int(text)
