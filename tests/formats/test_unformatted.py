"""Unformatted files: gfortran's own, and the VAX's, built here from DEC's account of them."""

import struct
import warnings
from fractions import Fraction

import numpy as np
import pytest
from fortran_writer import problem, written

import lcpf77
from lcpf77 import vax

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

PROGRAMS = [
    (["WRITE(1) N", "WRITE(1) A", "WRITE(1) Q"], "columns"),
    (["WRITE(1) A", "WRITE(1) Q"], "columns"),
    (["WRITE(1) N, A, Q"], "columns"),
    (["WRITE(1) A, Q"], "columns"),
    (["WRITE(1) 'PROBLEM 7 OF 1984'", "WRITE(1) N, N", "WRITE(1) A, Q"], "columns"),
    (["WRITE(1) INT(N, 8)", "WRITE(1) TRANSPOSE(A)", "WRITE(1) INT(N, 8), Q"], "rows"),
    (["WRITE(1) INT(N, 2)", "DO J=1,N; WRITE(1) A(:,J); ENDDO", "WRITE(1) Q"], "columns"),
    (["WRITE(1) N", "DO I=1,N; WRITE(1) A(I,:), Q(I); ENDDO"], None),
]


def assert_reads(path, M, q, **options):
    found = lcpf77.read(path, **options)
    assert np.array_equal(found.M, M) and np.array_equal(found.q, q), path


@pytest.mark.parametrize("real", ["REAL*8", "REAL*4"])
@pytest.mark.parametrize(
    "flags",
    [(), ("-fconvert=swap",), ("-frecord-marker=8",), ("-fmax-subrecord-length=20",)],
    ids=str,
)
def test_what_gfortran_writes(tmp_path, real, flags):
    rng, kind = np.random.default_rng(0), {"REAL*8": "f8", "REAL*4": "f4"}[real]
    problems = [problem(n, rng) for n in (2, 3, 4, 14, 20)]
    for n in (2, 3, 14):
        table = rng.standard_normal((n, n + 1)).astype(kind).astype(float)
        problems.append((table[:, :n], table[:, n]))
    programs = [statements for statements, _ in PROGRAMS]
    paths = written(tmp_path, programs, problems, flags, ", FORM='UNFORMATTED'", real)
    for (statements, layout), row in zip(PROGRAMS, paths):
        for (M, q), path in zip(problems, row):
            # With no n, 6 doubles are also 12 singles, and 210 are 420.
            unsure = len(statements) == 1 and "N" not in statements[0] and len(q) != 4
            assert_reads(path, M, q, layout=layout, format=real if unsure else None)
            if layout:
                with pytest.raises(ValueError, match='layout="columns"|format='):
                    lcpf77.read(path)


def test_two_files_a_symmetric_matrix_and_an_answer(tmp_path):
    M, q = np.array([[3.0, 1], [1, 3]]), np.array([-1.0, -2.1])
    programs = [["WRITE(1) N", "WRITE(1) A"], ["WRITE(1) Q"], ["WRITE(1) N, 0.1125, 0.6625"]]
    (m,), (v,), (x,) = written(tmp_path, programs, [(M, q)], (), ", FORM='UNFORMATTED'")
    assert_reads(m, M, q, q_path=v)
    old = lcpf77.compare(M, q, against=x).against
    assert old.solves and old.digits == 6
    with pytest.raises(ValueError, match="give q as a second file"):
        lcpf77.read(m)
    m.write_bytes(m.read_bytes()[:-3])
    with pytest.raises(ValueError, match="truncated unformatted"):
        lcpf77.read(m, v)


def vax_bytes(values, kind):
    """A sign, an exponent e in excess form, and f, for 0.1f times 2**e; in 16-bit words."""
    size, exponent_bits = {"F": (32, 8), "D": (64, 8), "G": (64, 11)}[kind]
    data = b""
    for value in np.ravel(values).tolist():
        fraction, exponent = np.frexp(abs(value))
        places = size - 1 - exponent_bits
        bits = int((Fraction(fraction) - Fraction(1, 2)) * 2 ** (places + 1))
        bits += (int(exponent) + 2 ** (exponent_bits - 1) << places) + ((value < 0) << size - 1)
        words = [(bits * bool(value)) >> shift & 0xFFFF for shift in range(size - 16, -1, -16)]
        data += struct.pack(f"<{len(words)}H", *words)
    return data


def variable(records):
    return b"".join(struct.pack("<H", len(r)) + r + b"\0" * (len(r) % 2) for r in records)


def segmented(records, longest=2042):
    segments = []
    for record in records:
        starts = range(0, len(record), longest)
        for at in starts:
            control = (at == 0) + 2 * (at == starts[-1])
            segments.append(struct.pack("<H", control) + record[at : at + longest])
    return variable(segments)


def in_blocks(records):
    data = segmented(records) + b"\xff\xff"
    return data + bytes(-len(data) % 512)


def test_the_tests_own_vax_numbers_are_the_known_ones():
    assert [vax_bytes(1.0, kind)[:2].hex() for kind in "FDG"] == ["8040", "8040", "1040"]
    assert vax_bytes([0.1, -2.5, 0], "D") == vax.to_bytes([0.1, -2.5, 0])


@pytest.mark.parametrize("framing", [variable, segmented, in_blocks, lambda r: segmented(r, 13)])
@pytest.mark.parametrize("kind", "DFG")
@pytest.mark.parametrize("n", [2, 3, 20])
@pytest.mark.parametrize("head", [[], [b"LCP 1", "n"]], ids=["bare", "with a title and n"])
def test_what_a_vax_writes(saved, framing, kind, n, head):
    M, q = problem(n, np.random.default_rng(n))
    records = [struct.pack("<i", n) if record == "n" else record for record in head]
    path = saved(framing([*records, vax_bytes(M.T, kind), vax_bytes(q, kind)]), "FOR001.DAT")
    with warnings.catch_warnings():
        # A dozen numbers are too few to rule out the other kind of double.
        warnings.simplefilter("ignore" if kind != "F" and n < 4 else "error")
        assert_reads(path, M, q, layout="columns")


@pytest.mark.parametrize("kind", "DG")
def test_d_and_g_floating_are_never_confused_in_silence(saved, kind):
    rng, right = np.random.default_rng(1), 0
    for scale in 10.0 ** rng.integers(-3, 4, 40):
        table = scale * rng.standard_normal((5, 6))
        path = saved(segmented([vax_bytes(row, kind) for row in table]), "p.dat")
        assert_reads(path, table[:, :5], table[:, 5], format=f"{kind}_floating")
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                same = np.array_equal(lcpf77.read(path).q, table[:, 5])
            except ValueError as error:
                assert 'format="G_floating"' in str(error)
                continue
        assert same or 'format="G_floating"' in str(caught[0].message)
        right += same
    assert right > 20


def test_a_vaxs_formatted_file_with_its_record_lengths(saved):
    lines = [b"1MATRIX M", b"   2.0   1.0", b"   0.0   2.0", b"", b"0Q", b"  -4.0   1.0"]
    assert_reads(saved(variable(lines), "FOR006.DAT"), [[2, 1], [0, 2]], [-4, 1])


def test_bytes_with_no_record_marks_need_a_layout(saved):
    M, q = problem(4, np.random.default_rng(0))
    for data in (
        vax.to_bytes(M) + vax.to_bytes(q),
        struct.pack("<i", 4) + M.tobytes() + q.tobytes(),
    ):
        assert_reads(saved(data, "p.bin"), M, q, layout="rows")
        with pytest.raises(ValueError):
            lcpf77.read(saved(data, "p.bin"))


@pytest.mark.parametrize(("machine", "kind"), [(2000, "D"), (3000, "G"), (2010, "F")])
def test_a_mat_file_from_a_vax(saved, machine, kind):
    M, q = problem(3, np.random.default_rng(0))
    data = b"".join(
        struct.pack("<5i", machine, 3, array.size // 3, 0, 2) + name + vax_bytes(array.T, kind)
        for name, array in ((b"M\0", M), (b"q\0", q))
    )
    assert_reads(saved(data, "p.mat"), M, q)
