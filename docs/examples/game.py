"""Every Nash equilibrium of a game of two players."""

import numpy as np

import lcpf77

# The payoffs to the player who picks a row, and to the one who picks a column.
A = np.array([[3, 3], [2, 5], [0, 6]])
B = np.array([[3, 2], [2, 6], [3, 1]])
m, n = A.shape

# As positive costs. Then y >= 0 says that no strategy costs less than 1, and x'y = 0 that only
# those which cost 1 are played. Each half of x, scaled to add up to 1, is a mixed strategy.
M = np.block([[np.zeros((m, m)), A.max() + 1 - A], [(B.max() + 1 - B).T, np.zeros((n, n))]])
found = lcpf77.solutions(M, -np.ones(m + n))
print(found.message)

equilibria = [(x[:m] / x[:m].sum(), x[m:] / x[m:].sum()) for x in found.x]
for rows, columns in equilibria:
    payoffs = f"{rows @ A @ columns:.3f} and {rows @ B @ columns:.3f}"
    print("rows", rows.round(3), "columns", columns.round(3), "payoffs", payoffs)
