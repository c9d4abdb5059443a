"""A Cournot market by Josephy's method: Newton's steps, each of which is an LCP.

Five firms are those of Murphy, Sherali and Soyster (1982). A sixth is too dear to produce at all.
"""

import numpy as np

import lcpf77

unit_cost = np.array([10, 8, 6, 4, 2, 25])
power = 1 / np.array([1.2, 1.1, 1, 0.9, 0.8, 1])
elasticity = 1.1


def marginal_loss(output: np.ndarray) -> np.ndarray:
    """This is 0 for a firm that produces, and not negative for one that does not."""
    total = output.sum()
    price = (5000 / total) ** (1 / elasticity)
    return unit_cost + (output / 5) ** power - price * (1 - output / (elasticity * total))


def jacobian(output: np.ndarray, h: float = 1e-7) -> np.ndarray:
    moved = [marginal_loss(output + step) for step in h * np.eye(len(output))]
    return (np.array(moved) - marginal_loss(output)).T / h


def residual(output: np.ndarray) -> float:
    return np.linalg.norm(np.minimum(output, marginal_loss(output)))


output = np.full(6, 300.0)
solver = lcpf77.Solver(np.eye(6))
steps = 0
while residual(output) > 1e-10:
    M = jacobian(output)
    solver.update(M)
    result = solver.solve(marginal_loss(output) - M @ output, x0=output)
    assert result.success, result.message

    # The step is halved until the residual falls. Some output must remain, to give a price.
    step = result.x - output
    while not ((output + step).any() and residual(output + step) < residual(output)):
        step /= 2
    output = output + step
    steps += 1

print(f"After {steps} steps the outputs are", output.round(2))
