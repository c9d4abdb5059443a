"""An American put, priced by one `Solver` over all the time steps, and by a binomial tree."""

import numpy as np
import scipy.sparse as sp

import lcpf77

spot, strike, rate, volatility, years = 100, 100, 0.05, 0.2, 1

# Black and Scholes's equation in the logarithm of the price, by implicit steps.
n, steps = 1001, 1000
grid, h = np.linspace(-1.5, 1.5, n, retstep=True)
payoff = np.maximum(strike - spot * np.exp(grid), 0)
spread, drift = volatility**2 / (2 * h * h), (rate - volatility**2 / 2) / (2 * h)
A = sp.diags([drift - spread, 2 * spread + rate, -drift - spread], [-1, 0, 1], shape=(n, n))
M = sp.csr_array(sp.identity(n) + years / steps * A)

# The value may not fall below the payoff, and at the two ends it equals it.
upper = np.r_[payoff[0], np.full(n - 2, np.inf), payoff[-1]]
solver, value = lcpf77.Solver(M, lower=payoff, upper=upper), payoff
for _ in range(steps):
    result = solver.solve(-value)
    assert result.success, result.message
    value = result.x

levels = 4000
up = np.exp(volatility * np.sqrt(years / levels))
growth = np.exp(rate * years / levels)
chance = (growth - 1 / up) / (up - 1 / up)
tree = np.zeros(levels + 2)
for level in range(levels, -1, -1):
    held = (chance * tree[1:] + (1 - chance) * tree[:-1]) / growth
    tree = np.maximum(held, strike - spot * up ** np.arange(-level, level + 1, 2))

print(f"LCP {value[n // 2]:.4f}, tree {tree[0]:.4f}")
