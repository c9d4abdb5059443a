"""The worked examples give answers that another method, or a hand calculation, confirms."""

import re
import runpy

import numpy as np
import pytest
from helpers import ROOT, python
from scipy.optimize import nnls


@pytest.fixture(autouse=True)
def pictures_go_to_a_folder_of_their_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def example(name):
    return runpy.run_path(str(ROOT / "docs" / "examples" / f"{name}.py"))


def test_the_membrane_rests_on_its_obstacle(tmp_path):
    run = python(ROOT / "docs/examples/membrane.py", cwd=tmp_path, check=True)
    assert run.stdout.startswith("solved") and (tmp_path / "membrane.png").stat().st_size > 10_000


def test_the_american_put_matches_the_binomial_tree(capsys):
    example("american_put")
    ours, tree = map(float, re.findall(r"\d+\.\d+", capsys.readouterr().out))
    assert ours == pytest.approx(tree, abs=0.005) and tree > 5.58  # the European put's value


def test_the_smooth_ball_has_hertzs_pressure_and_the_rough_one_touches_less():
    ran = example("rough_contact")
    smooth, rough, squares = ran["smooth"], ran["rough"], (ran["u"] ** 2 + ran["v"] ** 2).ravel()
    hertz = 2 / np.pi * np.sqrt(np.maximum(0.01 - squares, 0))
    assert smooth.success and np.abs(smooth.x - hertz).sum() < 0.005 * hertz.sum()
    assert rough.success and 0 < np.count_nonzero(rough.x) < np.count_nonzero(smooth.x)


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


def test_the_put_on_two_assets_matches_the_tree_for_their_mean():
    ran = example("basket_put")
    assert ran["value"][121**2 // 2] == pytest.approx(ran["tree"][0], abs=0.02)


def test_the_box_slows_by_coulombs_law_and_ends_flat_on_the_floor():
    ran = example("friction")
    speeds = np.array(ran["speeds"])
    # Friction takes 0.3 of all that the floor gives, which in the end is the weight's impulse.
    assert speeds[249] == pytest.approx(2 - 0.3 * 9.81 * 0.5) and abs(speeds[345:]).max() < 1e-9
    assert np.allclose(ran["place"][1:], [0.1, 0], atol=1e-9)


def test_the_oligopoly_has_its_published_equilibrium():
    expected = [36.93, 41.82, 43.71, 42.66, 39.18, 0]
    assert np.allclose(example("oligopoly")["output"], expected, atol=0.01)
