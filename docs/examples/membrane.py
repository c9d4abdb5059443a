"""A loaded membrane that rests on two bumps. Usage: membrane.py [PICTURE]"""

import sys

import numpy as np
import scipy.sparse as sp
from matplotlib.figure import Figure

import lcpf77

side = 200
h = 1 / (side + 1)
u, v = np.meshgrid(*2 * [h * np.arange(1, side + 1)])
obstacle = np.maximum(
    0.6 - 14 * ((u - 0.33) ** 2 + (v - 0.5) ** 2), 0.35 - 9 * ((u - 0.72) ** 2 + (v - 0.5) ** 2)
)

# x is the gap between the membrane and the obstacle, and y the force between them.
line = sp.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(side, side))
M = sp.kronsum(line, line) / h**2
result = lcpf77.solve(M, M @ obstacle.ravel() + 4.0)
gap = result.x.reshape(side, side)
print(f"{result.status} by {result.method}; {np.mean(gap == 0):.1%} of it is in contact")

figure = Figure((9, 3.4), layout="constrained")
above, across = figure.subplots(1, 2, width_ratios=(1, 1.5))
above.contourf(u, v, obstacle + gap, 14, cmap="Blues")
above.contourf(u, v, gap == 0, [0.5, 1], colors="#d55e00")
above.set(title="Height, and contact in orange", aspect=1)
across.fill_between(u[0], -1, obstacle[side // 2], color="#e8b594", label="obstacle")
across.plot(u[0], (obstacle + gap)[side // 2], color="#0072b2", label="membrane")
across.set(title="A cut through the middle", xlim=(0, 1), ylim=(-0.15, 0.7))
across.legend(frameon=False)
figure.savefig(sys.argv[1] if sys.argv[1:] else "membrane.png", dpi=90)
