"""What a user sees at the prompt: short printouts, readable signatures and exported types."""

import inspect
import json
import pickle
import typing
from html import unescape

import numpy as np
import pytest
import scipy.sparse as sp
from scipy.sparse.linalg import aslinearoperator

import lcpf77
from lcpf77.cli import main

M, Q = [[2, 1], [1, 2]], [-4, 1]
BIG, LOAD = sp.eye_array(5000, format="csr"), -np.geomspace(1e-9, 1e9, 5000)
TAKE_OPTIONS = ("moduls", "block", "fixpt", "Solver", "solve_batch", "solutions")
MODERN_ONLY = {"x0": [1, 1], "lower": 1, "upper": 9, "omega": 1.1, "callback": print}
REFUSED = {
    "moduls": MODERN_ONLY,
    "block": MODERN_ONLY,
    "fixpt": {"theta": "prime", **MODERN_ONLY},
    "solutions": {"atol": 1e-9},
}
FUNCTIONS = [name for name in lcpf77.__all__ if inspect.isfunction(getattr(lcpf77, name))]


@pytest.fixture(scope="module")
def reproduction():
    return lcpf77.reproduce(sizes=[5, 10], count=3, generators=["rank-one", "blocks"])


def test_a_result_prints_as_a_block():
    assert repr(lcpf77.block(M, Q)).splitlines() == [
        "   message: x solves the problem, and has been checked against M and q.",
        "   success: True",
        "    status: solved",
        "         x: [2. 0.]",
        "         y: [0. 3.]",
        "  residual: 0",
        "    method: block",
        "iterations: 3",
        "    cycles: 1",
    ]
    assert "certificate: [1. 1.]" in str(lcpf77.solve([[1, -1], [-1, 1]], [-1, -1]))


def test_printing_a_result_does_not_compute_its_error_bound():
    matrix = np.array(M, float)
    result = lcpf77.solve(matrix, np.array(Q, float))
    repr(result)
    matrix[0, 0] = 5
    assert result.error == np.inf


@pytest.mark.parametrize(
    ("make", "shown"),
    [
        (lambda: lcpf77.solve(BIG, LOAD), "..."),
        (lambda: lcpf77.solve(np.zeros((0, 0)), []), "x: []"),
        (lambda: lcpf77.Solver(BIG, tol=1e-6), "tol: 1e-06"),
        (lambda: lcpf77.Solver(aslinearoperator(BIG)), "5,000 by 5,000, an operator"),
        (lambda: lcpf77.solve_batch(np.eye(50), -np.ones((2000, 50))), "status: 2,000 solved"),
        (lambda: lcpf77.solve_batch(M, [Q, Q, [np.nan, 0]]), "2 solved, 1 invalid_input"),
        (lambda: lcpf77.solve_batch(M, np.zeros((0, 2))), "problems: 0 of order 2"),
        (lambda: lcpf77.solutions(-np.eye(7), np.ones(7)), "exactly 128 solutions"),
        (lambda: lcpf77.diagnose(np.eye(40)), "is_p_matrix: True"),
        (lambda: lcpf77.compare(M, Q, against=["2.0", "0.0"]), "Your solution solves"),
    ],
)
def test_what_is_returned_fits_a_terminal_however_large_it_is(make, shown):
    with np.printoptions(threshold=10**9, linewidth=500):
        text = repr(make())
    assert shown in text
    assert len(text.splitlines()) <= 24 and max(map(len, text.splitlines())) <= 80


@pytest.mark.parametrize("name", [*FUNCTIONS, "Solver"])
def test_a_signature_is_short_enough_to_read(name):
    assert len(str(inspect.signature(getattr(lcpf77, name)))) < 600


@pytest.mark.parametrize("name", REFUSED)
def test_the_options_that_are_only_refused_come_last(name):
    function = getattr(lcpf77, name)
    refused = REFUSED[name]
    assert list(inspect.signature(function).parameters)[-len(refused) :] == list(refused)
    for option, value in refused.items():
        with pytest.raises(ValueError, match="does not take"):
            function(M, Q, **{option: value})


@pytest.mark.parametrize("name", TAKE_OPTIONS)
def test_each_option_of_solve_is_named_with_its_default(name):
    absent = {
        "Solver": {"x0", "trace"},
        "solve_batch": {"callback", "trace"},
        "solutions": {"trace"},
    }
    options = inspect.signature(lcpf77.solve).parameters
    named = inspect.signature(getattr(lcpf77, name)).parameters
    for option in options.keys() - {"M", "q"} - absent.get(name, {"method"}):
        assert named[option].default == options[option].default
    with pytest.raises(TypeError, match="metod"):
        getattr(lcpf77, name)(M, [Q] if name == "solve_batch" else Q, metod="block")


@pytest.mark.parametrize("name", TAKE_OPTIONS)
@pytest.mark.parametrize(
    "option", ["backend", "theta", "tol", "atol", "max_iter", "time_limit", "omega", "lower"]
)
def test_each_option_is_passed_on(name, option):
    arguments = {"Solver": (M,), "solve_batch": (M, [Q])}.get(name, (M, Q))
    with pytest.raises((TypeError, ValueError), match=option):
        getattr(lcpf77, name)(*arguments, **{option: "nonsense"})


@pytest.mark.parametrize("name", sorted(set(FUNCTIONS) - {"generate", "write"}))
def test_the_type_that_a_function_returns_is_exported(name):
    returned = typing.get_type_hints(getattr(lcpf77, name))["return"]
    assert returned.__name__ in lcpf77.__all__ and getattr(lcpf77, returned.__name__) is returned


def test_a_reproduction_prints_what_the_command_prints(reproduction, capsys):
    words = "reproduce --sizes 5 10 --count 3 --generators rank-one blocks --workers 1"
    assert main(words.split()) == 0
    assert capsys.readouterr().out == f"{reproduction}\n" == f"{reproduction!r}\n"


def test_a_reproduction_is_still_a_dict(reproduction):
    assert json.dumps(reproduction) == json.dumps(dict(reproduction))
    copy = pickle.loads(pickle.dumps(reproduction))
    assert isinstance(copy, dict) and repr(copy) == repr(reproduction)
    del copy["cells"]
    assert repr(copy) == repr(dict(copy)) and copy._repr_html_() is None


def test_a_reproduction_shows_as_the_page_in_a_frame(reproduction):
    frame = reproduction._repr_html_()
    assert frame.startswith("<iframe") and "<style>" not in frame
    assert "<table" in unescape(frame) and "<img" in unescape(frame)
