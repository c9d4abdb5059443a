import operator
import random
import re
import shutil
import subprocess
from decimal import Context
from fractions import Fraction

import numpy as np
import pytest
from helpers import exact_solve

import lcpf77
from lcpf77.native import vax_kernels
from lcpf77.vax import DFloat, from_bytes, to_bytes

OPERATIONS = {0x61: operator.add, 0x63: operator.sub, 0x65: operator.mul, 0x67: operator.truediv}


def number(sign, exponent, fraction):
    word = (sign << 63 | exponent << 55 | fraction).to_bytes(8, "big")
    return DFloat.from_bytes(bytes(word[i ^ 1] for i in range(8)))


def exact(d):
    """Read the value from the bytes, by the format's definition."""
    bits = int.from_bytes(bytes(bytes(d)[i ^ 1] for i in range(8)), "big")
    exponent, fraction = bits >> 55 & 255, Fraction(bits % 2**55 + 2**55, 2**56)
    return (-1) ** (bits >> 63) * fraction * Fraction(2) ** (exponent - 128) if exponent else 0


def rounded(value):
    """Round to 56 bits with ties away from zero. None stands for overflow."""
    if not value:
        return 0
    unit = Fraction(2) ** (value.numerator.bit_length() - value.denominator.bit_length() - 58)
    while abs(value) >= unit * 2**56:
        unit *= 2
    size = int(abs(value) / unit + Fraction(1, 2)) * unit
    return (
        None
        if size >= 2**127
        else 0
        if size < Fraction(1, 2**128)
        else size * (1 if value > 0 else -1)
    )


def cases(count):
    """Yield operations with ties, cancellation, zeros and the edges of the range among them."""
    rng = random.Random(780)

    def fraction():
        short = rng.getrandbits(55) >> (k := rng.randrange(56)) << k
        return rng.choice(
            [rng.getrandbits(55), short, short | 1, 2**55 - 1 - rng.getrandbits(2), 0]
        )

    for _ in range(count):
        e = rng.choice(
            [rng.randint(100, 156), rng.randint(1, 255), rng.randint(1, 4), rng.randint(252, 255)]
        )
        near = [
            e,
            e + rng.randint(-3, 3),
            e - rng.randint(53, 59),
            e + rng.randint(-70, 70),
            129 + rng.randint(-3, 3),
        ]
        f, other = fraction(), min(255, max(0, rng.choice(near)))
        g = rng.choice([fraction(), fraction(), f ^ rng.getrandbits(rng.randint(1, 12))])
        a, b = (
            number(rng.getrandbits(1), e, f),
            number(rng.getrandbits(1) if other else 0, other, g),
        )
        yield rng.choice(list(OPERATIONS)), *rng.sample([a, b], 2)


def outcome(opcode, a, b):
    try:
        return OPERATIONS[opcode](a, b)
    except (OverflowError, ZeroDivisionError):
        return None


def test_each_operation_is_the_exact_result_rounded_once():
    ties = faults = underflows = 0
    for opcode, a, b in cases(12_000):
        if opcode == 0x67 and not b:
            continue
        true, ours = OPERATIONS[opcode](Fraction(exact(a)), exact(b)), outcome(opcode, a, b)
        assert (None if ours is None else exact(ours)) == rounded(true), (opcode, a, b)
        odd = abs(true.numerator) // (true.numerator & -true.numerator or 1)
        ties += odd.bit_length() == 57 and true.denominator.bit_count() == 1
        faults += ours is None
        underflows += bool(true) and ours == 0
    assert min(ties, faults, underflows) > 100


@pytest.mark.skipif(not shutil.which("vax780"), reason="SIMH's vax780 is not installed")
def test_the_bits_are_those_of_the_simulated_vax(tmp_path):
    done = [(*case, ours) for case in cases(24_000) if (ours := outcome(*case)) is not None]
    lines = ["d -b 1004 0", "d psl 041F0000"]
    for opcode, a, b, _ in done:
        words = np.frombuffer(bytes(a) + bytes(b), "<u4")
        lines += [f"d r{k} {word:X}" for k, word in enumerate(words)]
        lines += [f"d -l 1000 545052{opcode:X}", "go 1000", "e r4", "e r5"]
    (tmp_path / "script").write_text("\n".join([*lines, "q\n"]))
    run = subprocess.run(
        ["vax780", "script"],
        cwd=tmp_path,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=300,
    )
    theirs = np.array([int(w, 16) for w in re.findall(r"R[45]:\s+(\w+)", run.stdout)], "<u4")
    assert len(done) >= 20_000
    assert [bytes(case[-1]) for case in done] == [pair.tobytes() for pair in theirs.reshape(-1, 2)]


def test_square_root_and_logarithm_are_correctly_rounded():
    rng, context = random.Random(1), Context(prec=80)
    for _ in range(400):
        a = number(0, rng.choice([128, 129, rng.randint(1, 255)]), rng.getrandbits(55))
        value = context.divide(*a.as_integer_ratio())
        for code, true in ((5, context.sqrt(value)), (6, context.ln(value))):
            assert exact(DFloat._from_bits(vax_kernels.vaxop(code, a._bits, 0))) == rounded(
                Fraction(true)
            )


def test_faults_raise_and_underflow_gives_zero():
    with pytest.raises(OverflowError):
        DFloat(1e38) * 10
    with pytest.raises(ZeroDivisionError):
        1 / DFloat(0)
    assert DFloat(1e-30) * 1e-30 == 0


def test_arrays_go_to_bytes_and_back():
    values = np.random.default_rng(0).standard_normal(50) * np.logspace(-36, 36, 50)
    assert to_bytes([1.0, 0.0]).hex() == "8040" + "00" * 14
    assert (from_bytes(to_bytes(values)) == values).all()
    third = DFloat(1) / 3
    assert to_bytes([third]) == bytes(third) and DFloat(str(third)) == third != 1 / 3
    for bad, cause in ((b"\0" * 9, "multiple of 8"), (b"\0\x80" + b"\0" * 6, "reserved")):
        with pytest.raises(ValueError, match=cause):
            from_bytes(bad)


@pytest.mark.parametrize("value", [2e38, 1e-39])
def test_input_outside_the_range_is_refused(value):
    with pytest.raises(ValueError, match="q holds .* outside the VAX's range"):
        lcpf77.block([[1]], [value], backend="vax")


def test_the_vax_overflows_where_ieee_does_not():
    M, q = [[0.01]], [-1e37]
    assert lcpf77.block(M, q).success
    assert lcpf77.block(M, q, backend="vax").status == "overflow"


def test_the_answer_has_all_56_bits():
    M, q = np.array([[3.0]]), np.array([-1.0])
    result = lcpf77.block(M, q, backend="vax")
    assert exact(result.x_vax[0]) == rounded(exact_solve(M, -q)[0]) != result.x[0]
