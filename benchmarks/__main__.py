"""Usage: python -m benchmarks [NAME ...]. With no name, all of them run."""

import sys

from lcpf77.core.layout import aligned
from lcpf77.native import ISA

from . import (
    archive,
    dense,
    enumeration,
    fields,
    files,
    fitting,
    held_out,
    legacy,
    loops,
    readings,
    real,
    sequences,
    sparse,
    stopping,
    study,
)

BENCHMARKS = {
    table.__name__: table
    for table in (
        dense.dense, dense.batch, dense.memory, dense.rescaled, sparse.sparse, sparse.growth,
        sparse.factors,
        fields.fields, held_out.held_out,
        *real.TABLES, stopping.stopping, sequences.steps, sequences.warm, sequences.cold,
        loops.loops, loops.held_out_loops, enumeration.solutions,
        legacy.sweep, legacy.fixpt, legacy.legacy, legacy.hope,
        fitting.prices, fitting.constants, study.agreement, readings.unstopped,
        readings.p_matrices, files.files, archive.archive,
    )
}  # fmt: skip

if __name__ == "__main__":
    if set(sys.argv[1:]) - set(BENCHMARKS):
        sys.exit(f"{__doc__} The names: {', '.join(BENCHMARKS)}.")
    print(f"lcpf77's {ISA} build")
    for name in sys.argv[1:] or BENCHMARKS:
        print(f"\n{name}: {BENCHMARKS[name].__doc__}", flush=True)
        print(aligned(list(BENCHMARKS[name]())), flush=True)
