"""Some steps are written twice: in Fortran for the fast path, and in Python for the loop."""

import re

import pytest
from helpers import ROOT

from lcpf77.linear import factors
from lcpf77.modern.engines import newton
from lcpf77.verdict import conditioning, judge


def parameters(routine):
    (path,) = ROOT.glob(f"fortran/*/{routine}.f")
    source = re.sub(r"\n     \$", "", path.read_text())
    listed = ",".join(re.findall(r"(?m)^ +PARAMETER \((.*)\)", source))
    pairs = re.findall(r"(\w+) = ([-\d.D]+)", listed)
    return {name: float(value.replace("D", "e")) for name, value in pairs}


@pytest.mark.parametrize(
    ("routine", "name", "twin"),
    [
        ("dnewt", "COLD", newton._COLD),
        ("dnewt", "HOT", newton._WARM),
        ("dnewt", "UNSTAB", newton._UNSTABLE),
        ("dnewt", "SINGLR", factors.SINGULAR_PIVOT),
        ("steer", "SINGLR", factors.SINGULAR_PIVOT),
        ("newton", "FLOOR", factors.REGULARISATION),
        ("dtry", "SINGLR", conditioning._SINGULAR),
        ("accept", "NOISE", judge._NOISES[0]),
        ("tiled", "MOST", parameters("symbol")["MOST"]),
    ],
)
def test_a_constant_has_the_value_of_its_twin(routine, name, twin):
    assert parameters(routine)[name] == pytest.approx(twin, rel=1e-12, abs=0)


def test_both_callers_of_newton_number_its_requests_and_slots_as_it_does():
    theirs = parameters("newton")
    for name in "FACTOR", "PIVOT", "SOLVE", "ACTIVE", "FREE", "OFFER":
        assert theirs[name] == parameters("dnewt")[name] == getattr(newton, f"_{name}")
    slots = {"EPS": "EPS", "PMIN": "LEAST_PIVOT", "ATOL": "ATOL", "WORST": "WORST", "XTOL": "XTOL"}
    slots |= {"RESID": "RESIDUAL", "ALLOW": "ALLOWED", "NBAD": "WRONG", "STEPS": "STEPS"}
    for name, ours in slots.items():
        assert theirs[name] == getattr(newton, f"_{ours}") + 1
