"""How near the reproduction comes to the published tables, over many seeds."""

from lcpf77.study import scores
from lcpf77.study.generators import GENERATORS
from lcpf77.study.grids import out_of
from lcpf77.study.protocol import run_batches
from lcpf77.study.published import COUNT, SIZES
from lcpf77.study.tables import role
from lcpf77.study.trials import Runner

from .measure import Table

UNUSED_SEEDS = range(5000, 5020)
"""No search for a generator or a price may draw from these."""


def agreement() -> Table:
    """each generator beside the published tables, as means over seeds that no search used"""
    yield ["generator", "table", "compatible counts", "median error", "worst tenth"]
    for name, generator in GENERATORS.items():
        (samples,) = run_batches(Runner(), UNUSED_SEEDS, [generator], SIZES, COUNT)
        readings = scores.by_seed(samples)
        k = generator.method
        groups = {f"{t}, {role(t)}": scores.part(readings.first, (t,)) for t in (k, k + 2, k + 4)}
        groups[f"{k + 4}, second reading"] = readings.second
        groups[f"{k}, third reading"] = scores.part(readings.third, (k,))
        for label, cells in groups.items():
            found = scores.agreement(cells)
            errors = [f"{found[key]:.0%}" for key in ("median_error", "worst_tenth")]
            yield [name, label, out_of(found["compatible"], found["counts"]), *errors]
