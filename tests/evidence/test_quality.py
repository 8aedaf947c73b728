from dataclasses import replace

import pytest

from mxrules.evidence.fleet import gather
from mxrules.model.records import BadRow, ExcludedRows, Exclusion
from mxrules.problems import Location, Problem
from tests.evidence.hand_built import (
    MAJOR,
    MINOR,
    RULES,
    event,
    evidence,
    look,
    plane,
    records,
    request,
)

FLEET = (
    plane(3000, look(900), look(1500, MINOR), event(2000, MINOR), look(2500, MAJOR)),
    plane(4000, look(1000), event(1200), look(3000), look(3800)),
    plane(500),
)


@pytest.mark.parametrize(
    ("fact", "value"),
    [
        ("aircraft", 2),
        ("fleet_share", 2 / 3),
        ("accomplishments", 6),
        ("consecutive", 3),
        ("at_interval", 4),
        ("achieved_ratio", 0.9),
        ("youngest", 900),
        ("oldest", 3800),
        ("missing", 1),
        ("missing_share", 1 / 7),
        ("findings", 2),
        ("minor_faults", 2),
        ("major_faults", 2),
        ("precursors", 1),
        ("top_tail", "SIM-00"),
        ("top_tail_share", 3 / 4),
    ],
)
def test_a_fact_matches_the_count_by_hand(fact, value):
    assert getattr(evidence(*FLEET).quality, fact) == pytest.approx(value)


def test_only_accomplishments_since_the_change_have_tried_todays_interval():
    aircraft = plane(3000, look(1000), look(2000), look(3000))
    assert evidence(aircraft, since=aircraft.on(250)).quality.at_interval == 1


def test_several_rows_for_one_visit_are_one_accomplishment_with_its_worst_finding():
    quality = evidence(plane(1000, look(1000), look(1000, MINOR))).quality
    assert (quality.accomplishments, quality.finding_share) == (1, 1)


def test_with_no_accomplishments_ages_and_shares_are_unknown():
    quality = evidence(plane(500)).quality
    unknown = (quality.oldest, quality.achieved_ratio, quality.missing_share, quality.top_tail)
    assert unknown == (None,) * 4


def test_bad_excluded_and_repeated_rows_count_against_their_own_task():
    own, everyones = (Problem(Location("f.csv", line), "unreadable") for line in (2, 3))
    fleet = replace(
        records(*FLEET),
        bad_rows=(BadRow(own, frozenset({"T"})), BadRow(everyones, None)),
        excluded=(ExcludedRows(Exclusion(reason="hail"), {"T": 3}, {"T": 1}),) * 2,
        duplicates_by_task={"OTHER": 4},
    )
    found = gather(fleet, [request(), request(key="OTHER")], RULES)
    facts = [
        (q.bad_rows, q.excluded_rows, q.excluded_faults, q.duplicate_rows)
        for q in (found.of(key).quality for key in ("T", "OTHER"))
    ]
    assert facts == [((own, everyones), 6, 2, 0), ((everyones,), 0, 0, 4)]
