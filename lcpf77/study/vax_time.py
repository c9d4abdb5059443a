"""An estimate of the VAX-11/780's seconds, from the operations that the VAX backend counts."""

import numpy as np

from .published import TABLES
from .tables import Record

FITTED_ON = 2


def add_estimates(cells: list[Record]) -> Record | None:
    """Fit seconds = a * operations + b * cycles to Table 2, for the least relative error.

    Give each cell its estimate, and return the constants and each table's error.
    """
    known = [c for c in cells if c["published_seconds"] and c["operations"]]
    fit = [c for c in known if c["table"] == FITTED_ON]
    if not fit:
        return None
    terms = np.array([[c["operations"], c["cycles"]] for c in fit])
    terms /= np.array([c["published_seconds"] for c in fit])[:, None]
    a, b = np.linalg.lstsq(terms, np.ones(len(fit)), rcond=None)[0].tolist()
    if min(a, b) < 0:
        a, b = float(terms[:, 0].sum() / (terms[:, 0] ** 2).sum()), 0.0
    for cell in cells:
        cell["estimated_vax_seconds"] = (
            cell["operations"] and a * cell["operations"] + b * cell["cycles"]
        )
    errors = []
    for table in TABLES:
        ratios = [
            c["estimated_vax_seconds"] / c["published_seconds"]
            for c in known
            if c["table"] == table
        ]
        if ratios:
            off = np.abs(np.array(ratios) - 1)
            errors.append(
                {"table": table, "median_ratio": float(np.median(ratios)),
                 "median_error": float(np.median(off)), "largest_error": float(off.max())}
            )  # fmt: skip
    return {"seconds_per_operation": a, "seconds_per_cycle": b, "errors": errors}
