"""Linear algebra for the solvers and the check: what structure M has, and its factors."""
