"""A box is thrown along the floor, lands, and slides to rest: Stewart and Trinkle's time steps."""

import numpy as np

import lcpf77

gravity, friction, h = 9.81, 0.3, 0.002
half_width, half_height = 0.2, 0.1
corners = np.array([[-half_width, -half_height], [half_width, -half_height]])
lightness = np.diag([1, 1, 3 / (half_width**2 + half_height**2)])  # the inverse of the mass matrix

place = np.array([0, 0.15, 0.1])  # along, up, and the angle
velocity = np.array([2.0, 0, 0])

# x holds, for both corners: the normal impulses, the friction forwards and backwards, and the
# speeds of sliding. The last rows keep the friction within its cone.
eye = np.eye(2)
sliding = np.vstack([0 * eye, eye, eye])
cone = np.hstack([friction * eye, -eye, -eye])
x = np.zeros(8)
speeds = []
for _ in range(500):
    cos, sin = np.cos(place[2]), np.sin(place[2])
    along, up = (corners @ [[cos, sin], [-sin, cos]]).T
    normal = np.column_stack([[0, 0], [1, 1], along])
    tangent = np.column_stack([[1, 1], [0, 0], -up])
    J = np.vstack([normal, tangent, -tangent])

    velocity[1] -= gravity * h
    M = np.block([[J @ lightness @ J.T, sliding], [cone, 0 * eye]])
    q = np.append(J @ velocity, [0, 0])
    q[:2] += (place[1] + up) / h
    # The two corners share the friction in no fixed way, so M is singular, and rounding is noise.
    result = lcpf77.solve(M, q, x0=x, atol=1e-12)
    assert result.success, result.message

    x = result.x
    velocity += lightness @ J.T @ x[:6]
    place += h * velocity
    speeds.append(velocity[0])

print(f"It rests after {h * np.argmax(np.abs(speeds) < 1e-9):.2f} s, at {place[0]:.2f} m.")
