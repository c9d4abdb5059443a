"""The worked examples give answers that another method, or a hand calculation, confirms."""

import runpy

import numpy as np
from helpers import ROOT
from scipy.optimize import nnls


def example(name):
    return runpy.run_path(str(ROOT / "docs" / "examples" / f"{name}.py"))


def test_least_squares_agrees_with_scipy_and_the_program_with_its_closed_form():
    ran = example("least_squares")
    assert ran["fit"].success and np.allclose(ran["fit"].x, nnls(ran["A"], ran["b"])[0], atol=1e-9)
    # Both constraints are tight, so x = (t, 1 - 2t, t), and the variance 44t^2 - 30t + 9 is least.
    t = 15 / 44
    assert ran["best"].success and np.allclose(ran["best"].x[:3], [t, 1 - 2 * t, t])


def test_the_game_has_its_three_equilibria():
    ran = example("game")
    expected = [[0, 1 / 3, 2 / 3, 1 / 3, 2 / 3], [0.8, 0.2, 0, 2 / 3, 1 / 3], [1, 0, 0, 1, 0]]
    assert ran["found"].complete
    assert np.allclose(sorted(np.r_[pair].tolist() for pair in ran["equilibria"]), expected)


def test_the_fit_recovers_the_load_by_a_gradient_that_differences_confirm():
    ran = example("fitting")
    assert np.allclose(ran["fit"].x, [2, 1.5], atol=0.05)
    misfit, at = ran["misfit"], np.array([1.3, 0.4])
    differences = [(misfit(at + h)[0] - misfit(at - h)[0]) / 2e-6 for h in 1e-6 * np.eye(2)]
    assert np.allclose(misfit(at)[1], differences, rtol=1e-5)
    assert 0 < (ran["solver"].solve(ran["B"] @ at).x == ran["hump"]).sum() < 100
