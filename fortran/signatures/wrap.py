"""Build step: join signature files into one module and run f2py on it.

Usage: wrap.py OUTPUT_DIRECTORY MODULE REAL_TYPE SIGNATURE_FILE...
"""

import subprocess
import sys
import sysconfig
from pathlib import Path

if __name__ == "__main__":
    directory, module, real, *files = sys.argv[1:]
    body = "".join(Path(file).read_text() for file in files).replace("@REAL@", real)
    Path(directory, f"{module}.pyf").write_text(
        f"python module {module}\ninterface\n{body}end interface\nend python module {module}\n"
    )
    f2py = [sys.executable, "-m", "numpy.f2py", "--quiet", f"{module}.pyf"]
    # The Fortran shares nothing between threads. Only a newer f2py knows this option, but any
    # NumPy that runs without the GIL is new enough.
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        f2py.append("--freethreading-compatible")
    subprocess.run(f2py, cwd=directory, check=True)
