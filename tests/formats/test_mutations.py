"""Whatever is done to a valid file, it gives a problem or a ValueError of one line."""

import struct

import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse as sp
import test_harwell_boeing as harwell
import test_other_programs as others
import test_printouts as printouts
import test_reading as reading
import test_unformatted as unformatted
from fortran_writer import STYLES, problem, with_format, written

import lcpf77

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

M, Q = problem(3, np.random.default_rng(0))
PIECES = [
    *(bytes([code]) for code in b"0129 \t\n,;.-+eDQxI*\"[](){}=:/#%\0\1\x7f\x80\xff"),
    b"99999999999", b"nan", b"1e999", b"", b" ROW 2", b"\n Q\n", b"\xff\xff\xff\x7f", b"\xc2\xb2",
]  # fmt: skip
OPTIONS = [
    {}, {}, {"layout": "columns"}, {"layout": "rows"}, {"layout": "table"}, {"decimal": ","},
    {"format": "(1X,4F7.3)"}, {"format": "(I4,4F12.6/(4X,4F12.6))"}, {"format": "G_floating"},
]  # fmt: skip
KINDS = [
    "table", "printout", "unformatted", "harwell-boeing", "octave", "siconos", ".mtx", ".json",
    ".npz", ".mat", ".xlsx", "7.3",
]  # fmt: skip


def samples(kind, folder):
    """Return the contents of valid files of one kind."""
    found = {
        "table": reading.TABLES.values(),
        "harwell-boeing": [harwell.ELEMENTS, harwell.VECTOR],
        "octave": [text + others.RANGE for text, _ in others.OCTAVE],
        "siconos": [reading.DAT, reading.BLOCKS, *reading.MIXED.values()],
        ".mtx": [reading.MARKET],
        ".json": [reading.JSON],
    }.get(kind, [])
    contents, paths = [c.encode() if isinstance(c, str) else c for c in found], []
    if kind == "printout":
        programs = [with_format(statements, "(1X,4F7.3)") for statements, _ in STYLES.values()]
        paths = sum(written(folder, [*programs, *printouts.LISTINGS.values()], [(M, Q)]), [])
    elif kind == "harwell-boeing":
        programs = [harwell.program("RSA", "(1P,4D20.12)", sides) for sides in "FM"]
        paths = sum(written(folder, programs, [(M, Q)]), [])
    elif kind == "unformatted":
        programs = [statements for statements, _ in unformatted.PROGRAMS]
        paths = sum(written(folder, programs, [(M, Q)], (), ", FORM='UNFORMATTED'"), [])
        for form in "DFG":
            records = [struct.pack("<i", 3), *(unformatted.vax_bytes(a, form) for a in (M, Q))]
            contents += [unformatted.variable(records), unformatted.segmented(records, 30)]
    elif kind == ".xlsx":
        pd.DataFrame(np.c_[M, Q]).to_excel(path := folder / "p.xlsx")
        paths = [path]
    elif kind == "7.3":
        paths = [others.version_73(folder / f"{sparse}.mat", sparse) for sparse in (False, True)]
    elif kind.startswith("."):
        paths = [folder / f"{k}{kind}" for k in range(3)]
        for path, matrix in zip(paths, (M, sp.csr_array(M), M)):
            lcpf77.write(path, matrix, Q)
        if kind == ".mat":
            scipy.io.savemat(paths[2], {"M": sp.csc_array(M), "q": Q, "s": "a"}, format="4")
        elif kind == ".npz":
            sp.save_npz(paths[2], sp.dia_array(np.c_[M, Q]), compressed=False)
    return contents + [path.read_bytes() for path in paths]


def mutated(seeds, rng):
    data = bytearray(seeds[rng.integers(len(seeds))])
    for at in rng.integers(len(data), size=rng.integers(1, 4)):
        start = rng.integers(len(data) + 1)
        piece = (
            PIECES[rng.integers(len(PIECES))] if rng.random() < 0.8 else data[start : start + 30]
        )
        data[at : at + rng.choice([0, 1, 1, 1, len(piece), len(piece), 5, 9999])] = piece
    return bytes(data)


@pytest.mark.parametrize("kind", KINDS)
def test_a_mutated_file_gives_a_problem_or_one_clear_line(saved, tmp_path, kind):
    rng, seeds, refused = np.random.default_rng(0), samples(kind, tmp_path), 0
    matrix, vector = saved("2 0 0\n0 2 0\n0 0 2\n", "m.txt"), saved("1 2 3\n", "q.txt")
    for _ in range(300):
        path = saved(mutated(seeds, rng), "p.dat")
        files = [(path,), (path,), (path, vector), (matrix, path)][rng.integers(4)]
        try:
            found = lcpf77.read(*files, **OPTIONS[rng.integers(len(OPTIONS))])
            assert found.M.shape == 2 * found.q.shape and np.isfinite(found.q).all()
        except ValueError as error:
            assert str(error).startswith(str(tmp_path)) and "\n" not in str(error)
            refused += 1
    assert refused > 50
