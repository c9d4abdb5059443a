"""An American put, priced by one `Solver` over all the time steps, and by a binomial tree."""

import numpy as np
import scipy.sparse as sp
from matplotlib.figure import Figure

import lcpf77

spot, strike, rate, volatility, years = 100, 100, 0.05, 0.2, 1

# Black and Scholes's equation in the logarithm of the price, by implicit steps.
n, steps = 1001, 1000
grid, h = np.linspace(-1.5, 1.5, n, retstep=True)
payoff = np.maximum(strike - spot * np.exp(grid), 0)
spread, drift = volatility**2 / (2 * h * h), (rate - volatility**2 / 2) / (2 * h)
A = sp.diags_array(
    [drift - spread, 2 * spread + rate, -drift - spread], offsets=[-1, 0, 1], shape=(n, n)
)
M = sp.csr_array(sp.eye_array(n) + years / steps * A)

# The value may not fall below the payoff, and at the two ends it equals it.
upper = np.r_[payoff[0], np.full(n - 2, np.inf), payoff[-1]]
solver, value = lcpf77.Solver(M, lower=payoff, upper=upper), payoff
price, boundary = spot * np.exp(grid), []
for _ in range(steps):
    result = solver.solve(-value)
    assert result.success, result.message
    value = result.x
    boundary.append(price[(value == payoff) & (payoff > 0)].max())

levels = 4000
up = np.exp(volatility * np.sqrt(years / levels))
growth = np.exp(rate * years / levels)
chance = (growth - 1 / up) / (up - 1 / up)
tree = np.zeros(levels + 2)
for level in range(levels, -1, -1):
    held = (chance * tree[1:] + (1 - chance) * tree[:-1]) / growth
    tree = np.maximum(held, strike - spot * up ** np.arange(-level, level + 1, 2))

print(f"LCP {value[n // 2]:.4f}, tree {tree[0]:.4f}")

figure = Figure((9, 3.4), layout="constrained")
today, ahead = figure.subplots(1, 2)
today.plot(price, payoff, color="#d55e00", linestyle="--", label="payoff")
today.plot(price, value, color="#0072b2", label="value")
today.set(title="The put today", xlabel="price of the stock", xlim=(60, 140), ylim=(-1, 40))
today.legend(frameon=False)
ahead.fill_between(years / steps * np.arange(1, steps + 1), 0, boundary, color="#e8b594")
ahead.set(title="Where to exercise it, in orange", xlabel="years left", ylabel="price of the stock")
ahead.set(xlim=(0, years), ylim=(70, 105))
figure.savefig("american_put.png", dpi=90)
