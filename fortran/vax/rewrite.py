"""Build step: rewrite Fortran 77 sources to use D_floating. Usage: rewrite.py OUTPUT SOURCE..."""

import re
import sys
from fractions import Fraction
from pathlib import Path

HEADER = re.compile(r" {6}(SUBROUTINE|.*\bFUNCTION)\b.*\n( {5}\S.*\n)*")
LITERAL = re.compile(r"\b\d+\.\d*D[+-]?\d+")


def constant(literal: re.Match[str]) -> str:
    """Round a decimal literal straight to 56 bits, as the VAX compiler did."""
    value, exponent = Fraction(literal[0].replace("D", "e")), 128
    if value == 0:
        return "DFLOAT(0_8)"
    while value >= 1:
        value, exponent = value / 2, exponent + 1
    while value < Fraction(1, 2):
        value, exponent = value * 2, exponent - 1
    if not 0 < exponent < 255:
        raise ValueError(f"{literal[0]} is outside the VAX's range")
    return f"DFLOAT({((exponent - 1) << 55) + int(value * 2**56 + Fraction(1, 2))}_8)"


def rewrite(source: str) -> str:
    code = re.sub(r"(?m)^C.*\n", "", source)
    code = HEADER.sub(lambda header: header[0] + "      USE D_FLOATING\n", code, count=1)
    return LITERAL.sub(constant, code).replace("DOUBLE PRECISION", "TYPE(DFLOAT)")


if __name__ == "__main__":
    output, *sources = map(Path, sys.argv[1:])
    output.write_text("".join(rewrite(source.read_text()) for source in sources))
