"""A verdict on each claim of sections 5 to 7, which stands only if every generator gives it."""

from .claims import CLAIMS, FAILS, HOLDS, OPEN, PARTLY, Claim
from .tables import Record, Sample

DEPENDS = "depends on the generator"


def verdicts(samples: list[Sample]) -> list[Record]:
    return [_verdict(c, [s for s in samples if s.method in c.methods]) for c in CLAIMS]


def _verdict(claim: Claim, samples: list[Sample]) -> Record:
    each = [
        dict(zip(("generator", "verdict", "figure"), (sample.generator, *claim.judge(sample))))
        for sample in samples
    ]
    groups = {
        verdict: ", ".join(f"{e['generator']} ({e['figure']})" for e in group)
        for verdict in (HOLDS, PARTLY, FAILS, OPEN)
        if (group := [e for e in each if e["verdict"] == verdict])
    }
    theirs = [f"{figure} on Method {k}" for k in claim.methods if (figure := claim.published(k))]
    words = [
        claim.measure + (f"; in 1984, {' and '.join(theirs)}" if theirs else ""),
        *(f"{verdict.capitalize()} on {listed}" for verdict, listed in groups.items()),
    ]
    return {
        "claim": claim.words,
        "verdict": each[0]["verdict"] if len(groups) == 1 else DEPENDS,
        "evidence": ". ".join(words) + ".",
        "generators": each,
    }
