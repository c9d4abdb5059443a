"""What every solver shares: the problem, the result, the check, and small helpers."""
