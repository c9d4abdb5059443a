"""A verdict on each claim of sections 5 to 7, from the generators that are near their tables."""

from collections.abc import Collection

from .claims import (
    CLAIMS,
    FAILS,
    HOLDS,
    OPEN,
    PARTLY,
    SHORT,
    UNTESTED,
    Claim,
    Judged,
    of_own_method,
)
from .generators import Generator
from .protocol import DEFAULT, Sample
from .tables import Record

DEPENDS = "depends on the generator"
NOT_REPRODUCED = "not reproduced"
NOT_SHOWN = "not shown"
"""The same for a claim about a user's method, which the report never made."""


def voters(generators: Collection[Generator], near: Collection[str]) -> set[str]:
    """Return the generators that vote. If none of a Method's is near, they are all we have."""
    found = set()
    for method in (1, 2):
        names = {generator.name for generator in generators if generator.method == method}
        found |= names.intersection(near) or names
    return found


def verdicts(groups: list[list[Sample]], voting: Collection[str]) -> list[Record]:
    """Judge the report's claims, and then one for each of the user's methods.

    Each group holds one generator's samples, one for each seed.
    """
    found = [_verdict(claim, groups, voting) for claim in CLAIMS]
    for column, name in enumerate(groups[0][0].columns):
        if column > DEFAULT:
            verdict = _verdict(of_own_method(name, column), groups, voting, NOT_SHOWN)
            found.append({**verdict, "counted": False})
    return found


def _verdict(
    claim: Claim, groups: list[list[Sample]], voting: Collection[str], if_none: str = NOT_REPRODUCED
) -> Record:
    each = []
    for samples in groups:
        if samples[0].method in claim.methods:
            name = samples[0].generator.name
            judged = claim.judge(samples) if claim.judge else Judged(UNTESTED, "")
            each.append({"generator": name, **judged._asdict(), "votes": name in voting})
    held = [own["verdict"] == HOLDS for own in each if own["votes"]]
    if not claim.judge:
        verdict = UNTESTED
    elif all(held):
        verdict = HOLDS
    elif any(held):
        verdict = DEPENDS
    else:
        verdict = if_none
    return {
        "claim": claim.words,
        "verdict": verdict,
        "evidence": _evidence(claim, each),
        "generators": each,
        "counted": verdict != UNTESTED,
    }


def _evidence(claim: Claim, each: list[Record]) -> str:
    opening = claim.measure
    if claim.published:
        theirs = [f"on Method {k}, {claim.published(k)}" for k in claim.methods]
        opening += f". In 1984: {'; '.join(theirs)}"
    sentences = [opening]
    for verdict in (HOLDS, PARTLY, SHORT, FAILS, OPEN):
        group = [_with_figure(own) for own in each if own["verdict"] == verdict]
        if group:
            sentences.append(f"{verdict.capitalize()} on {', '.join(group)}")
    return ". ".join(sentences) + "."


def _with_figure(own: Record) -> str:
    note = "" if own["votes"] else "; it has no vote"
    return f"{own['generator']} ({own['figure']}{note})"
