"""An American put on two assets. The time steps grow, so one `Solver` takes a new M in each."""

import numpy as np
import scipy.sparse as sp
from matplotlib.figure import Figure

import lcpf77

strike, rate, years = 100, 0.05, 1
volatilities, correlation = np.array([0.2, 0.3]), 0.5

# Black and Scholes's operator, in the logarithms of the two prices.
side = 121
grid, h = np.linspace(-1.2, 1.2, side, retstep=True)
slope = sp.diags_array([-0.5, 0.5], offsets=[-1, 1], shape=(side, side)) / h
bend = sp.diags_array([1.0, -2, 1], offsets=[-1, 0, 1], shape=(side, side)) / h**2
first, second = (v**2 / 2 * bend + (rate - v**2 / 2) * slope for v in volatilities)
eye = sp.eye_array(side**2)
L = sp.kronsum(second, first) + correlation * volatilities.prod() * sp.kron(slope, slope)
L -= rate * eye

# The put is on the geometric mean of the prices, so that a tree for one asset can check it.
price = 100 * np.exp(grid)
payoff = np.maximum(strike - np.sqrt(np.outer(price, price)), 0).ravel()

solver = lcpf77.Solver(eye, lower=payoff)
value = payoff
for length in np.diff(years * np.linspace(0, 1, 201) ** 2):
    solver.update(eye - length * L)
    result = solver.solve(-value)
    assert result.success, result.message
    value = result.x

variance = volatilities @ [[1, correlation], [correlation, 1]] @ volatilities / 4
drift = rate - (volatilities**2).sum() / 4 + variance / 2
levels = 2000
up = np.exp(np.sqrt(variance * years / levels))
chance = (np.exp(drift * years / levels) - 1 / up) / (up - 1 / up)
tree = np.zeros(levels + 2)
for level in range(levels, -1, -1):
    held = (chance * tree[1:] + (1 - chance) * tree[:-1]) * np.exp(-rate * years / levels)
    tree = np.maximum(held, strike - 100 * up ** np.arange(-level, level + 1, 2))

print(f"LCP {value[side**2 // 2]:.3f}, tree {tree[0]:.3f}")

figure = Figure((5, 4.4), layout="constrained")
axes = figure.subplots()
exercised = ((value == payoff) & (payoff > 0)).reshape(side, side)
axes.contourf(price, price, exercised.T, [0.5, 1], colors="#e8b594")
lines = axes.contour(price, price, value.reshape(side, side).T, [1, 2, 5, 10], colors="#0072b2")
axes.clabel(lines, manual=[(p, p) for p in (93, 106, 119, 129)])
axes.set(title="The put's value, and where to exercise it", xlim=(50, 160), ylim=(50, 160))
axes.set(xlabel="price of the first asset", ylabel="price of the second")
figure.savefig("basket_put.png", dpi=90)
