"""Clean service that is promised to be enough must be, where today's ages are only assumed."""

from itertools import cycle, islice

import pytest

from mxrules.reviewing.shortfall import PRECISION
from tests.programmes import TASK, Fleet

OPERATIONAL = TASK | {"category": 7}
ANY_GAPS = """
values: {evidence: {most_missing: {value: 100%, justification: A test.}}}
limits: {recent_growth: {title: lifted, model: reach, when: "no", justification: A test.}}
"""


def flown_on(hours, more):
    """30 aircraft at 10,000 FH, looked at at those hours, that share `more` clean looks."""
    fleet = Fleet(aircraft=30, hours=10_000)
    tails = list(fleet.totals)
    fleet.looks = {(tail, at): "none" for tail in tails for at in hours}
    for tail in islice(cycle(tails), more):
        fleet.totals[tail] += 1000
        fleet.looks[tail, fleet.totals[tail]] = "none"
    return fleet


@pytest.mark.parametrize(
    "hours", [[1000, 9000, 10_000], [1000]], ids=["watched again after a gap", "still in a gap"]
)
def test_an_assumed_age_is_not_promised_as_reach(tmp_path, hours):
    def after(more):
        return flown_on(hours, more).decide(tmp_path, OPERATIONAL, overlay=ANY_GAPS)

    promised = after(0).shortfall.accomplishments
    too_few = int(promised / PRECISION) - 1
    assert (after(too_few).action, after(promised).action) == ("keep", "extend")
