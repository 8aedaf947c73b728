from math import inf

import pytest

from mxrules.evidence.ready import ready_evidence
from mxrules.evidence.summary import Severity
from mxrules.model.quantities import Clock
from mxrules.model.task import ReadyEvidence
from mxrules.stats.lives import Lives
from tests.evidence.hand_built import RULES

TABLE = Lives.of([2, 8, 4, 3], [5, None, None, None], count=[2, 4, 1, 9], entry=[1, 0, 0, 0])


def ready(table=TABLE, **declared):
    return ready_evidence(ReadyEvidence(**declared), {Severity.MINOR: table}, RULES)


def test_ages_are_converted_to_the_clocks_base_unit():
    lives = ready(unit="YR").samples[Severity.MINOR, Clock.DAYS].lives
    assert (lives.entry[0], lives.lower[0], *lives.upper[:2]) == (365.25, 730.5, 1826.25, inf)


def test_counts_are_as_declared_and_otherwise_unknown():
    quality = ready(aircraft=12).quality
    assert (quality.aircraft, quality.accomplishments, quality.finding_share) == (12, None, None)
    assert (quality.minor_faults, quality.major_faults, quality.majors_known) == (2, None, False)


@pytest.mark.parametrize(
    ("found", "reach"),
    [(ready(), 4), (ready(aircraft=2), 0), (ready(Lives.of([9], [None], count=4)), 0)],
    ids=["fifth oldest", "too few aircraft", "too few lives"],
)
def test_reach_comes_from_the_counts(found, reach):
    assert found.samples[Severity.MINOR, Clock.HOURS].reach == reach
