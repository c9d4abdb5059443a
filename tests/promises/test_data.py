"""What users stored with a release opens, whole, in every later one."""

import json
import pickle
from importlib.util import find_spec

import numpy as np
import pytest
import scipy.sparse as sp
from stored import PROTOCOLS, RELEASED, objects, plain

import lcpf77
from lcpf77.cli import main

FILES = RELEASED / "files"
CONTENTS = json.loads((RELEASED / "pickles" / "contents.json").read_text())
M = np.array([[4 / 3, -1e-7, 0], [0.1, 2.5e11, -1], [0, 0.7, np.pi]])
Q = np.array([-1 / 7, 3e5, -2.0])
BOUNDS = {"bounded": ([0, -np.inf, -1.0], [0.05, np.inf, np.inf])}
SOLUTIONS = sorted(FILES.glob("solution.*"))
PROBLEMS = sorted(set(FILES.iterdir()) - set(SOLUTIONS))

needs_numpy_2 = pytest.mark.skipif(
    not find_spec("numpy._core"), reason="this NumPy cannot load an array that NumPy 2 pickled"
)


def loaded(name, protocol=PROTOCOLS[-1]):
    return pickle.loads((RELEASED / "pickles" / f"{name}.{protocol}.pickle").read_bytes())


def test_no_released_file_has_gone_missing():
    assert (len(PROBLEMS), len(SOLUTIONS), len(CONTENTS)) == (15, 4, 8)


@pytest.mark.parametrize("path", PROBLEMS, ids=lambda path: path.name)
def test_a_stored_problem_comes_back_bit_for_bit(path):
    problem, (lower, upper) = lcpf77.read(path), BOUNDS.get(path.stem, (0, np.inf))
    assert sp.issparse(problem.M) == (path.stem == "sparse")
    assert np.array_equal(sp.csr_array(problem.M).toarray(), M) and np.array_equal(problem.q, Q)
    assert (problem.lower == lower).all() and (problem.upper == upper).all()


@pytest.mark.parametrize("path", SOLUTIONS, ids=lambda path: path.name)
def test_a_stored_solution_is_read_and_still_solves_its_problem(path, capsys):
    assert main(["compare", str(FILES / "dense.json"), "--against", str(path), "--json"]) == 0
    against = json.loads(capsys.readouterr().out)["against"]
    assert against["solves"] and against["distance"] < 1e-15


def test_a_solution_is_written_with_all_that_it_had(tmp_path):
    for name, keys in (
        ("solution.json", lambda path: set(json.loads(path.read_text()))),
        ("solution.npz", lambda path: set(np.load(path))),
    ):
        assert main(["solve", str(FILES / "dense.json"), "--output", str(tmp_path / name)]) == 0
        assert keys(FILES / name) <= keys(tmp_path / name)


@needs_numpy_2
@pytest.mark.parametrize("protocol", PROTOCOLS)
@pytest.mark.parametrize("name", CONTENTS)
def test_a_pickle_loads_whole_and_can_be_shown_and_stored_again(name, protocol):
    value, contents = loaded(name, protocol), CONTENTS[name]
    assert plain(value, contents) == contents
    assert plain(pickle.loads(pickle.dumps(value)), contents) == contents
    assert str(value) and repr(value)


@needs_numpy_2
def test_an_old_pickle_is_of_todays_class_and_has_todays_fields():
    for name, new in objects().items():
        old = loaded(name)
        assert type(old) is type(new)
        assert name == "statuses" or plain(old).keys() == plain(new).keys()
    assert loaded("batch")[1].status is loaded("infeasible").status is lcpf77.Status.INFEASIBLE
    assert len(json.loads(loaded("comparison").to_json())["rows"]) == 16
