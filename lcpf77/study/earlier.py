"""Showing a record that a release up to 1.2 stored."""

from .scores import scores
from .tables import Record


def up_to_date(record: Record) -> Record:
    """Return the record with the fields that came later. Its own figures and verdicts stay."""
    if "seeds" in record:
        return record
    verdicts = [
        {
            **verdict,
            "generators": [{**own, "votes": True} for own in verdict["generators"]],
            "counted": False,
        }
        for verdict in record["verdicts"]
    ]
    later = {"third_reading": None, "near": True, "votes": True}
    return {
        **record,
        "lcpf77": "1.2 or earlier",
        "seeds": 1,
        "verdicts": verdicts,
        "scores": scores([record["cells"]], record["count"]),
        "third_reading": [],
        "readings": [],
        "generators": [{**generator, **later} for generator in record["generators"]],
        "methods": [],
    }
