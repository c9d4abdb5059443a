import json

import numpy as np
import pytest
import scipy.io
import scipy.sparse as sp

import lcpf77
from lcpf77.formats import writing

M = np.array([[0.1, -0.0, 5e-324], [1 / 3, 1.7976931348623157e308, 0], [-1e-100, 1.5, 2.125]])
Q = np.array([-0.0, np.pi, 1e22])
LOWER, UPPER = np.array([-np.inf, -0.0, 0.1]), np.array([np.inf, 1e20, 0.1])
SPARSE = sp.csr_array(([0.0, 1 / 3, -0.0], [0, 2, 1], [0, 2, 2, 3]), (3, 3))


@pytest.mark.parametrize("suffix", writing.SUFFIXES)
@pytest.mark.parametrize("n", [0, 1, 2, 3])
def test_a_dense_problem_reads_back_bit_for_bit(tmp_path, suffix, n):
    path = tmp_path / f"p{suffix.upper()}"
    if n == 0 and suffix in (".csv", ".tsv", ".txt"):
        with pytest.raises(ValueError, match="cannot hold an empty"):
            lcpf77.write(path, M[:0, :0], [])
        return
    lcpf77.write(path, M[:n, :n], Q[:n])
    A, b = lcpf77.read(path)
    assert (A.tobytes(), b.tobytes()) == (M[:n, :n].tobytes(), Q[:n].tobytes())


@pytest.mark.parametrize("suffix", [".npz", ".mat", ".json", ".mtx"])
def test_sparsity_and_bounds_read_back(tmp_path, suffix):
    bounds = {} if suffix == ".mtx" else {"lower": LOWER, "upper": UPPER}
    lcpf77.write(tmp_path / f"p{suffix}", SPARSE, Q, **bounds)
    p = lcpf77.read(tmp_path / f"p{suffix}")
    for part in ("indptr", "indices", "data"):
        assert (
            getattr(p.M, part).tobytes()
            == getattr(SPARSE, part).astype(getattr(p.M, part).dtype).tobytes()
        )
    for name, value in {"q": Q, **bounds}.items():
        assert getattr(p, name).tobytes() == value.tobytes()


@pytest.mark.parametrize(
    ("suffix", "matrix", "upper", "lost"),
    [
        (".csv", SPARSE, np.inf, "sparse"),
        (".dat", SPARSE, np.inf, "sparse"),
        (".mtx", M, 1, "bounds"),
        (".txt", M, 1, "bounds"),
    ],
)
def test_a_format_refuses_what_it_would_lose(tmp_path, suffix, matrix, upper, lost):
    with pytest.raises(ValueError, match=f"cannot hold .*{lost}"):
        lcpf77.write(tmp_path / f"p{suffix}", matrix, Q, upper=upper)
    assert not list(tmp_path.iterdir())


def test_unpacking_does_not_drop_bounds_in_silence(tmp_path):
    lcpf77.write(tmp_path / "p.npz", M, Q, upper=1)
    with pytest.raises(ValueError, match="has bounds"):
        _, _ = lcpf77.read(tmp_path / "p.npz")


def test_other_programs_read_what_we_write(tmp_path):
    for suffix in (".mtx", ".csv", ".json"):
        lcpf77.write(tmp_path / f"p{suffix}", M, Q)
    assert np.array_equal(scipy.io.mmread(tmp_path / "p.mtx"), np.column_stack([M, Q]))
    assert np.array_equal(np.loadtxt(tmp_path / "p.csv", delimiter=","), np.column_stack([M, Q]))
    assert json.loads((tmp_path / "p.json").read_text())["version"] == 1


def test_json_of_format_version_1_opens(tmp_path):
    (tmp_path / "p.json").write_text(
        '{"format": "lcpf77", "version": 1, "q": [-1.0, 2.0],'
        ' "lower": [null, 0.0], "upper": [3.0, null],'
        ' "M": {"shape": [2, 2], "indptr": [0, 1, 2], "indices": [1, 0], "data": [4.0, 5.0]}}'
    )
    p = lcpf77.read(tmp_path / "p.json")
    assert p.M.toarray().tolist() == [[0, 4], [5, 0]] and p.q.tolist() == [-1, 2]
    assert (p.lower.tolist(), p.upper.tolist()) == ([-np.inf, 0], [3, np.inf])


def test_an_interrupted_write_leaves_the_old_file_whole(tmp_path):
    def blocks():
        yield b"half"
        raise KeyboardInterrupt

    path = tmp_path / "p.csv"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt):
        writing.replace(path, blocks())
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]


def test_a_link_and_the_permissions_survive(tmp_path):
    path, link = tmp_path / "p.csv", tmp_path / "link.csv"
    path.touch(0o600)
    link.symlink_to(path)
    lcpf77.write(link, [[1]], [2])
    assert path.read_text() == "1.0,2.0\n" and path.stat().st_mode & 0o777 == 0o600
