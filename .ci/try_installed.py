"""Try an installed wheel: `lcpf77 reproduce` and a sparse solve."""

import subprocess
import sysconfig
from pathlib import Path

import numpy as np
import scipy.sparse as sp

import lcpf77

command = Path(sysconfig.get_path("scripts"), "lcpf77")
subprocess.run([command, "--version"], check=True)
tables = subprocess.check_output([command, "reproduce", "--count", "10"])
assert b"Table 6" in tables, tables

side = 60
line = sp.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(side, side))
M = sp.kronsum(line, line)
wave = np.sin(np.arange(side * side) / 7)
x, y = np.maximum(wave, 0), np.maximum(-wave, 0)
result = lcpf77.solve(M, y - M @ x)
assert result.success and np.allclose(result.x, x, atol=1e-7), result.message
print(f"It reproduced the tables, and solved a sparse problem by {result.method}.")
