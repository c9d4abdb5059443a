"""A matrix that is known only by its products with vectors."""

from typing import Any

import numpy as np

from ..core.arrays import Array

_SYMMETRIC = 1e-9
"""u'Mv and v'Mu agree to within this, relative to the length of Mv, if M is symmetric."""


class Operator:
    """A SciPy LinearOperator whose every product is checked."""

    def __init__(self, given: Any) -> None:
        if len(given.shape) != 2:
            raise ValueError(
                f"M is a stack of operators, of shape {given.shape}. Solve for one at a time."
            )
        if given.shape[0] != given.shape[1]:
            raise ValueError(f"M must be square, but its shape is {given.shape}")
        self.given = given
        self.shape = given.shape
        self.norm = 0.0
        """The largest max|Mv| / max|v| met so far, which is at most the infinity norm of M."""
        n = self.shape[0]
        if n:
            u, v = np.random.default_rng(0).uniform(-1, 1, (2, n))
            Mu = self @ u
            Mv = self @ v
            apart = abs(u @ Mv - v @ Mu)
            size = np.linalg.norm(Mu) + np.linalg.norm(Mv)
            if apart > _SYMMETRIC * size:
                raise ValueError(
                    f"the LinearOperator M is not symmetric: u'Mv and v'Mu differ by "
                    f"{apart / size:.0e}, relatively. It must be symmetric positive semidefinite, "
                    "and compute in double precision. For any other M, pass its elements."
                )

    def __matmul__(self, v: Array) -> Array:
        try:  # copies, since an operator may write over its argument, or return its own buffer
            product = np.array(self.given.matvec(v.copy())).reshape(len(v))  # np.matrix has 2 axes
        except ValueError as error:
            if "reshape" not in str(error):
                raise
            raise ValueError(
                f"the LinearOperator M must return a vector of length {len(v)}, but the shape of "
                f"its product is wrong: {error}"
            ) from error
        if product.dtype.kind not in "biuf":
            raise TypeError(f"the LinearOperator M returned {product.dtype}; it must be real")
        product = product.astype(float, copy=False)
        size = max(product.max(), -product.min())
        if not np.isfinite(size):
            raise ValueError("the LinearOperator M returned NaN or infinity for a finite vector")
        self.norm = max(self.norm, size / (max(v.max(), -v.min()) or 1.0))
        return product
