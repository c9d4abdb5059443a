"""What pandas, Octave, MATLAB, SciPy and Excel write."""

import struct
import sys
from itertools import product

import h5py
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse as sp

import lcpf77

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

M, Q = np.array([[9, 1, 0, 2], [2, 8, 1, 0], [0, 3, 7, 1], [1, 0, 2, 6]]), np.array([-1, 2, -3, 4])


def assert_is(problem, M=M, q=Q):
    assert np.array_equal(sp.csr_array(problem.M).toarray(), M) and np.array_equal(problem.q, q)


@pytest.fixture
def q_path(tmp_path):
    np.save(tmp_path / "q.npy", Q)
    return tmp_path / "q.npy"


WRITERS = {
    "p.csv": lambda frame, path, **o: frame.to_csv(path, **o),
    "p.tsv": lambda frame, path, **o: frame.to_csv(path, sep="\t", decimal=",", **o),
    "p.txt": lambda frame, path, **o: frame.to_string(path, **o),
    "p.xlsx": lambda frame, path, **o: frame.to_excel(path, startrow=2, startcol=2, **o),
}


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("scale", [1, 0.25])
def test_what_pandas_writes(tmp_path, q_path, name, scale):
    path = tmp_path / name
    for index, header in product((True, False), repeat=2):
        WRITERS[name](pd.DataFrame(np.c_[scale * M, Q]), path, index=index, header=header)
        assert_is(lcpf77.read(path), scale * M)
        WRITERS[name](pd.DataFrame(scale * M), path, index=index, header=header)
        assert_is(lcpf77.read(path, q_path), scale * M)
        with pytest.raises((ValueError, UserWarning), match="q as a second file"):
            lcpf77.read(path)


def test_a_first_column_that_counts_is_data_unless_it_is_spelled_apart(saved):
    assert lcpf77.read(saved("1,9,1,0\n2,1,8,1\n3,0,1,7\n")).q.tolist() == [0, 1, 7]
    path = saved("1,9.5,1.0,0.0\n2,1.0,8.0,1.0\n3,0.0,1.0,7.0\n")
    with pytest.warns(UserWarning, match="may be labels"):
        assert lcpf77.read(path).q.tolist() == [0, 1, 7]
    assert lcpf77.read(path, layout="table").q.tolist() == [0, 1, 7]


def test_sheets_and_columns_with_names(tmp_path):
    with pd.ExcelWriter(tmp_path / "p.xlsx") as book:
        for name, array in (("notes", [["run", 7]]), ("q", Q), ("M", M), ("ub", Q + 9)):
            pd.DataFrame(array).to_excel(book, sheet_name=name)
    pd.DataFrame({"q": Q, **dict(zip("abcd", M.T)), "ub": Q + 9}).to_csv(tmp_path / "p.csv")
    for name in ("p.xlsx", "p.csv"):
        assert_is(problem := lcpf77.read(tmp_path / name))
        assert np.array_equal(problem.upper, Q + 9)


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "dia", "bsr"])
def test_every_form_of_save_npz(tmp_path, form):
    sp.save_npz(tmp_path / "p.npz", sp.csr_array(np.c_[M, Q]).asformat(form))
    assert_is(lcpf77.read(tmp_path / "p.npz"))


@pytest.mark.parametrize("form", [np.array, sp.coo_array])
def test_unsigned_matrix_market(tmp_path, q_path, form):
    scipy.io.mmwrite(tmp_path / "m.mtx", form(M.astype(np.uint32)))
    assert_is(lcpf77.read(tmp_path / "m.mtx", q_path))


def octave(name, kind, body="", **keys):
    lines = "".join(f"# {key}: {value}\n" for key, value in keys.items())
    return f"# name: {name}\n# type: {kind}\n{lines}{body}\n\n\n"


SQUARE = {"rows": 2, "columns": 2}
ONE = octave("M", "scalar", "1")
NOTES = (
    octave("s", "string", "1 2 3", elements=1, length=5)
    + octave("st", "scalar struct", "# ndims: 2\n 1 1\n# length: 1\n" + ONE)
    + octave("c", "cell", ONE.replace("M", "<cell-element>"), rows=1, columns=1)
    + octave("lb", "null_matrix", rows=0, columns=0)
)
OCTAVE = [
    (octave("M", "matrix", " 2 1\n 0 3", **SQUARE), [[2, 1], [0, 3]]),
    (octave("M", "global matrix", " 2 1\n 0 3", **SQUARE) + NOTES, [[2, 1], [0, 3]]),
    (octave("M", "int32 matrix", " 2 2\n 2\n 0\n 1\n 3", ndims=2), [[2, 1], [0, 3]]),
    (octave("M", "sparse matrix", "1 1 2\n1 2 1\n2 2 3", nnz=3, **SQUARE), [[2, 1], [0, 3]]),
    (octave("M", "diagonal matrix", "2\n3", **SQUARE), [[2, 0], [0, 3]]),
    (octave("M", "permutation matrix", "2\n1", size=2, orient="c"), [[0, 1], [1, 0]]),
]
RANGE = octave("q", "double_range", "# base, limit, increment\n-1 2.5 2")


@pytest.mark.parametrize(("text", "matrix"), OCTAVE)
def test_octaves_text(saved, text, matrix):
    assert_is(lcpf77.read(saved("# Created by Octave\n" + text + RANGE, "p.mat")), matrix, [-1, 1])


def test_a_range_is_not_its_three_numbers(saved):
    text = octave("b", "range", "# base, limit, increment\n0.1 0.3 0.1")
    assert lcpf77.read(saved("1 0 0\n0 1 0\n0 0 1"), saved(text, "q")).q.tolist() == [0.1, 0.2, 0.3]


@pytest.mark.parametrize("options", [{}, {"do_compression": True}, {"format": "4"}])
def test_a_mat_file_with_notes_and_empty_bounds_under_any_name(tmp_path, options):
    others = {"note": "run 7", "lb": [], "ub": np.zeros((0, 0))}
    if "format" not in options:
        others |= {"about": {"M": "no"}, "cells": np.array([1, "a"], object)}
    with open(tmp_path / "p.bin", "wb") as stream:
        scipy.io.savemat(stream, {**others, "M": M, "q": Q}, **options)
    assert_is(lcpf77.read(tmp_path / "p.bin"))


def big_endian_5(name, array):
    body = struct.pack(
        ">4I2I2i2H4s2I", 6, 8, 6, 0, 5, 8, *array.shape, 1, 1, name, 9, 8 * array.size
    )
    return (
        struct.pack(">2I", 14, len(body) + 8 * array.size) + body + array.T.astype(">f8").tobytes()
    )


def big_endian_4(name, array):
    return struct.pack(">5i2s", 1000, *array.shape, 0, 2, name) + array.T.astype(">f8").tobytes()


@pytest.mark.parametrize(
    ("head", "variable"),
    [(b"My own tool".ljust(124) + b"\1\0MI", big_endian_5), (b"", big_endian_4)],
)
def test_big_endian_mat_files(saved, head, variable):
    path = saved(head + variable(b"M", M) + variable(b"q", Q[:, None]), "p.mat")
    assert np.array_equal(scipy.io.loadmat(path)["M"], M)
    assert_is(lcpf77.read(path))


def version_73(path, sparse):
    """Write as MATLAB does: HDF5 after a header, with each array transposed."""
    with h5py.File(path, "w", userblock_size=512) as file:
        file["q"], file["lb"], file["note"] = 1.0 * Q[None], np.uint64([0, 0]), np.uint16([[104]])
        if sparse:
            columns = sp.csc_array(1.0 * M)
            file["M/data"], file["M/ir"], file["M/jc"] = (
                columns.data,
                columns.indices,
                columns.indptr,
            )
            file["M"].attrs["MATLAB_sparse"] = np.uint64(len(M))
        else:
            file["M"] = 1.0 * M.T
        for name, node in file.items():
            node.attrs["MATLAB_class"] = np.bytes_("char" if name == "note" else "double")
        file["lb"].attrs["MATLAB_empty"] = np.uint8(1)
    with open(path, "r+b") as stream:
        stream.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")
    return path


@pytest.mark.parametrize("sparse", [False, True])
def test_matlab_7_3(tmp_path, sparse):
    assert_is(lcpf77.read(version_73(tmp_path / "p.mat", sparse)))


def test_a_missing_library_is_named_with_its_extra(tmp_path, monkeypatch):
    version_73(tmp_path / "p.mat", False)
    pd.DataFrame(M).to_excel(tmp_path / "p.xlsx")
    for name, library, extra in (("p.mat", "h5py", "hdf5"), ("p.xlsx", "openpyxl", "excel")):
        monkeypatch.setitem(sys.modules, library, None)
        with pytest.raises(ImportError, match=rf"pip install {library} .*lcpf77\[{extra}\]"):
            lcpf77.read(tmp_path / name)
