"""A few sentences, computed from the record, on what reproduces and what does not."""

from collections import Counter
from collections.abc import Iterator

from .claims import FIXED_IS_FASTER, FIXED_IS_SAFER, HOLDS
from .document import Block, Topic
from .generators import GENERATORS
from .grids import out_of
from .scores import INFORMATIVE, METHOD_1_SECONDS, METHOD_2_SECONDS, NEAR_FACTOR
from .tables import Record, select
from .verdicts import DEPENDS, NOT_REPRODUCED


def summary(record: Record) -> Iterator[Block]:
    yield (
        "In 1984 Kappel and Watson timed four solvers on a VAX-11/780, on two kinds of random "
        "problem: Method 1 and Method 2. Their program is lost. We rebuilt the solvers from the "
        "report, and calibrated our problems and the VAX's speed on its Tables 1 and 2. Tables 3 "
        "to 6 were held out, as the test."
    )
    yield Topic("The claims.", " ".join(claims(record)))
    if record["scores"]:
        yield Topic("The tables.", " ".join(_figures(record)))
    yield Topic("What cannot be known.", " ".join(_unknown(record)))
    yield from errors(record)


def claims(record: Record) -> Iterator[str]:
    counted = Counter(v["verdict"] for v in select(record["verdicts"], counted=True))
    if not counted:
        yield "These verdicts were stored by an earlier release, whose rules were more lenient."
        return
    yield _main_conclusion(record)
    yield (
        f"Of its {counted.total()} claims that can be tested, {counted[HOLDS]} held on every "
        f"generator that votes, {counted[DEPENDS]} on some, and {counted[NOT_REPRODUCED]} on none."
    )
    far = [g for g in record["generators"] if not g["near"]]
    for votes, words in ((False, "so without a vote"), (True, "but voting for want of a better")):
        names = [g["name"] for g in select(far, votes=votes)]
        if names:
            yield f"Far from Table 1 or 2, {words}: {', '.join(names)}."
    left_out = [name for name in GENERATORS if not select(record["generators"], name=name)]
    if left_out:
        yield f"This run left out {', '.join(left_out)}, on which the verdicts may differ."


def _main_conclusion(record: Record) -> str:
    """It holds on a generator of Method 1 if fixed point beats block there on both counts."""
    held: dict[str, bool] = {}
    for verdict in record["verdicts"]:
        if verdict["claim"] in (FIXED_IS_FASTER, FIXED_IS_SAFER):
            for own in select(verdict["generators"], votes=True):
                name = own["generator"]
                held[name] = held.get(name, True) and own["verdict"] == HOLDS
    holding = ", ".join(name for name in held if held[name])
    failing = ", ".join(name for name in held if not held[name])
    opening = "The report's main conclusion, that fixed point is best,"
    if not holding:
        return f"{opening} is not reproduced."
    if not failing:
        return f"{opening} holds on {holding}."
    return f"{opening} is not reproduced on {failing}, and holds only on {holding}."


def vote() -> str:
    return (
        "A claim holds if it does so on every generator that votes, and is not reproduced if it "
        "holds on none. One that says a method is better must show half of the report's margin. A "
        "generator votes if it fits half the counts of its Table 1 or 2, and its seconds are "
        f"typically within a factor of {NEAR_FACTOR} of that table's."
    )


def _figures(record: Record) -> Iterator[str]:
    scores = {score["score"]: score for score in record["scores"]}
    if INFORMATIVE in scores:
        score = scores[INFORMATIVE]
        yield (
            "The one informative test of the failures is Table 5's modulus and block counts. Ours "
            f"are compatible with {out_of(score['ours'], score['cells'])}. A solver that never "
            f"fails would fit {score['never_failing']}, and a copy of Table 1 would fit "
            f"{score['copying']}."
        )
    for method, name in enumerate((METHOD_1_SECONDS, METHOD_2_SECONDS), 1):
        if name in scores:
            yield (
                f"Our held-out VAX seconds for Method {method} are typically off by "
                f"{scores[name]['ours']:.1%}, and a copy of Table {method} by "
                f"{scores[name]['copying']:.1%}."
            )


def _unknown(record: Record) -> Iterator[str]:
    yield (
        "The report describes its random matrices and does not give them, so a good fit does not "
        "show that a generator is theirs."
    )
    (first,) = select(record["generators"], method=1, in_tables=True)
    if first["breaks"]:
        yield (
            f"Ours for Method 1, {first['name']}, even departs from the description: "
            f"{first['breaks'][0]}."
        )
    yield (
        "Nor does the report say what its program did at an unstable submatrix, so a miss in Table "
        "5 may come from our reading of it."
    )


def errors(record: Record) -> Iterator[str]:
    """Say which of the user's methods raised, and show the first error of each."""
    for method in record["methods"]:
        first = method["first_error"]
        if first:
            yield (
                f"{method['name']} met an error in {method['errors']:,} of its "
                f"{method['runs']:,} runs, and each counts as a failure. The first was on "
                f"{first['generator']}, at n = {first['n']} with the problem seed "
                f"{first['problem_seed']}: {first['message']}"
            )
