"""pandas labels that are missing, or of a nullable type."""

import numpy as np
import pandas as pd
import pytest

import lcpf77

M, Q, X = [[2.0, 1, 0], [1, 2, 0], [0, 0, 1]], [-1.0, -2, 1], [0, 1, 0]
INDEXES = {
    "NaN": lambda: pd.Index([1.0, np.nan, 2.0]),
    "None": lambda: pd.Index(["a", None, "c"]),
    "NA among strings": lambda: pd.Index(["a", pd.NA, "c"], dtype="string"),
    "NA among integers": lambda: pd.Index([1, pd.NA, 2], dtype="Int64"),
    "nullable integers": lambda: pd.Index([1, 2, 3], dtype="Int64"),
    "NaT": lambda: pd.to_datetime(["2020-01-01", None, "2021-01-01"]),
    "categories": lambda: pd.CategoricalIndex(["a", None, "b"]),
    "levels": lambda: pd.MultiIndex.from_tuples([("a", np.nan), ("a", 1), ("b", pd.NA)]),
}


@pytest.mark.parametrize("name", INDEXES)
def test_a_missing_label_matches_itself_and_another_order_is_still_refused(name):
    index = INDEXES[name]
    frame, series = pd.DataFrame(M, index(), index()), pd.Series(Q, index())
    assert np.allclose(lcpf77.solve(frame, series).x, X)
    assert np.allclose(lcpf77.solve(frame, pd.Series(Q)).x, X)
    assert np.allclose(lcpf77.solve(pd.DataFrame(M), series).x, X)
    with pytest.raises(ValueError, match="different orders: position 0"):
        lcpf77.solve(frame, series.iloc[[1, 0, 2]])


def test_a_missing_element_of_a_nullable_type_is_named():
    with pytest.raises((TypeError, ValueError), match=r"M\[0, 1\] is (<NA>|NaN)"):
        lcpf77.solve(pd.DataFrame([[1, None], [1, 2]], dtype="Int64"), [1, 1])
