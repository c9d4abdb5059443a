"""The load on a string that lies over a hump, fitted to its measured shape by `vjp`."""

import numpy as np
import scipy.sparse as sp
from matplotlib.figure import Figure
from scipy.optimize import minimize

import lcpf77

n = 200
place = np.arange(1, n + 1) / (n + 1)
M = (n + 1) ** 2 * sp.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(n, n))
hump = -0.05 - 2 * (place - 0.4) ** 2
solver = lcpf77.Solver(M, lower=hump)

# The load is q = B @ parameters: a weight, and its slope along the string.
B = np.column_stack([np.ones(n), place])
measured = solver.solve(B @ [2.0, 1.5]).x + 1e-4 * np.random.default_rng(0).standard_normal(n)


def misfit(parameters: np.ndarray) -> tuple[float, np.ndarray]:
    """Return the loss, and its gradient for the price of one back-substitution."""
    result = solver.solve(B @ parameters)
    assert result.success, result.message
    difference = result.x - measured
    return difference @ difference / 2, B.T @ solver.vjp(difference)


fit = minimize(misfit, [1.0, 0.0], jac=True, tol=1e-10)
print(f"weight {fit.x[0]:.3f} and slope {fit.x[1]:.3f}, after {fit.nfev} solves")

figure = Figure((7, 3.2), layout="constrained")
axes = figure.subplots()
axes.fill_between(place, -1, hump, color="#e8b594", label="hump")
axes.plot(place, solver.solve(B @ [1.0, 0.0]).x, "--", color="gray", label="first guess")
axes.plot(place, solver.solve(B @ fit.x).x, color="#0072b2", label="fitted")
axes.plot(place[::6], measured[::6], "k.", label="measured")
axes.set(xlabel="place along the string", ylabel="height", xlim=(0, 1), ylim=(-0.2, 0.03))
axes.legend(frameon=False, ncols=4, loc="upper center")
figure.savefig("fitting.png", dpi=90)
