"""Time that nobody watched is never a clean record, and no fault is lost with it."""

import pytest

from mxrules.evidence.fleet import gather
from mxrules.evidence.summary import Severity
from mxrules.model.quantities import Clock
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
    rows_of,
    running,
)


def looks(*hours):
    return [look(at) for at in hours]


def major_sample(found):
    return found.samples[Severity.MAJOR, Clock.HOURS]


@pytest.mark.parametrize(
    ("done", "missing", "lives"),
    [
        ((1000, 2000, 3000, 4000), 0, [running(4400)]),
        ((1500, 3000, 4000), 0, [running(4400)]),
        ((1000, 3000, 4000), 1, [running(1000), running(4400, entry=3000)]),
        ((3000, 4000), 2, [running(4400, entry=3000)]),
        ((1000, 2000), 2, [running(2000)]),
        ((), 4, []),
    ],
    ids=["none", "just 1.5", "between", "before the first", "after the last", "no rows"],
)
def test_a_gap_is_counted_and_gives_no_sound_time(done, missing, lives):
    found = evidence(plane(4400, *looks(*done)))
    assert rows_of(found, Severity.MAJOR) == lives
    assert found.quality.missing == missing
    assert found.quality.missing_share == missing / (missing + len(done))


def test_a_task_that_no_record_names_is_missing_on_every_aircraft():
    found = gather(records(plane(2400), plane(3400)), [request(key="NEW")], RULES).of("NEW")
    assert (found.quality.missing, found.quality.accomplishments) == (5, 0)
    assert rows_of(found, Severity.MAJOR) == []


def test_a_task_with_no_interval_gets_no_sound_time_from_an_aircraft_that_never_had_it():
    found = evidence(plane(9000), plane(5000, look(4000)), interval=None)
    assert rows_of(found, Severity.MAJOR) == [running(5000)]
    assert found.quality.missing is None


@pytest.mark.parametrize("fault", [event(2600), look(3000, MAJOR)])
def test_a_fault_in_a_gap_is_kept_and_may_have_come_at_any_time_in_it(fault):
    found = evidence(plane(3000, look(1000), fault))
    assert rows_of(found, Severity.MAJOR) == [(1000, fault.hours)]


def test_the_unit_that_comes_first_decides_what_is_a_gap():
    aircraft = plane(2000, look(1000), look(2000))
    assert evidence(aircraft, interval="1000 FH or 200 DY").quality.missing == 0
    assert evidence(aircraft, interval="1000 FH or 50 DY").quality.missing == 2


@pytest.mark.parametrize(
    ("aircraft", "threshold", "missing"),
    [
        (plane(4500), "5000 FH", 0),
        (plane(5400, look(5400)), "5000 FH", 0),
        (plane(6000, look(6000)), "5000 FH", 1),
        (plane(6000, look(6000)), "500 DY", 1),
        (plane(7000, look(5000), look(7000)), "5000 FH", 1),
        (plane(1200, look(1200)), "200 FH", 1),
        (plane(5000, look(5000), records_from=100), "5000 FH", 0),
        (plane(5900, look(5900), records_from=495), "5000 FH", 0),
        (plane(8000, look(8000), records_from=600), "5000 FH", 1),
    ],
)
def test_the_first_accomplishment_is_due_at_the_threshold(aircraft, threshold, missing):
    assert evidence(aircraft, threshold=threshold).quality.missing == missing


@pytest.mark.parametrize(
    ("previous", "current", "done", "missing"),
    [
        (3000, 1000, (3000, 6000, 7000, 8000), 0),
        (3000, 1000, (3000, 5500, 8000), 2),
        (1000, 3000, (1000, 2000, 3000, 4000, 4100, 7100), 0),
        (1000, 3000, (1000, 3000, 4000, 5000, 8000), 1),
        (1000, 3000, (1000, 2000, 3000, 6000), 1),
    ],
    ids=["shortened", "shortened, not followed", "extended", "missed before", "missed across"],
)
def test_time_before_a_change_is_held_to_the_previous_interval(previous, current, done, missing):
    aircraft = plane(8000, *looks(*done))
    change = {"since": aircraft.on(500), "previous_interval": f"{previous} FH"}
    assert evidence(aircraft, interval=f"{current} FH", **change).quality.missing == missing


def test_records_that_begin_in_mid_life_are_truncated_there():
    found = evidence(plane(9500, *looks(8000, 9000), records_from=750))
    assert rows_of(found, Severity.MINOR) == [running(9000, entry=7500)]
    assert rows_of(found, Severity.MAJOR) == [running(9500, entry=7500)]
    assert (found.quality.missing, found.quality.truncated_aircraft) == (0, 1)


def test_before_records_begin_a_fault_counts_and_a_clean_look_does_not():
    found = evidence(plane(8000, look(1000), event(1500), look(8000), records_from=750))
    assert rows_of(found, Severity.MAJOR) == [(1000, 1000, 1500), running(6500, entry=6000)]
    assert found.quality.missing == 0


def test_a_renewed_part_has_no_known_age_before_its_first_recorded_renewal():
    found = evidence(plane(9500, *looks(8000, 9000), records_from=750), renews=True)
    assert rows_of(found, Severity.MAJOR) == [running(1000), running(500)]


def test_a_fault_at_an_unknown_part_age_came_within_one_interval():
    found = evidence(plane(8000, event(7700), look(8000), records_from=750), renews=True)
    assert rows_of(found, Severity.MAJOR) == [(0, 1000), running(300)]


def test_a_missing_restoration_is_not_a_part_that_survived_two_intervals():
    found = evidence(*[plane(4000, *looks(1000, 3000, 4000))] * 5, renews=True)
    assert set(rows_of(found, Severity.MAJOR)) == {running(1000)}
    assert major_sample(found).reach == 1000


def test_a_last_restoration_that_is_overdue_may_be_a_missing_row():
    found = evidence(*[plane(2400, look(1000))] * 5, renews=True)
    assert (major_sample(found).reach, found.quality.overdue) == (1000, 5)


def test_parts_that_are_recorded_as_run_longer_extend_the_reach():
    assert major_sample(evidence(*[plane(1400, look(1400))] * 5, renews=True)).reach == 1400


@pytest.mark.parametrize("deleted", range(4))
@pytest.mark.parametrize("renews", [False, True])
def test_deleting_the_row_of_a_finding_is_reported(deleted, renews):
    rows = looks(900, 1800, 2700, 3600)
    rows[deleted] = rows[deleted]._replace(fault=MINOR)
    whole = evidence(plane(3900, *rows), renews=renews).quality
    del rows[deleted]
    thinned = evidence(plane(3900, *rows), renews=renews).quality
    assert (whole.missing + whole.overdue, thinned.missing + thinned.overdue) == (0, 1)


def test_reach_needs_enough_lives():
    fleet = [plane(hours, look(hours)) for hours in (1000, 900, 800, 700, 600, 500)]
    assert major_sample(evidence(*fleet)).reach == 600
    assert major_sample(evidence(*fleet[:4])).reach == 0


def test_reach_needs_enough_aircraft():
    busy = plane(6000, *looks(*range(1000, 7000, 1000)))
    assert major_sample(evidence(busy, busy, plane(300), renews=True)).reach == 300


@pytest.mark.parametrize("records_from", [None, 700])
def test_an_age_carried_over_unwatched_time_is_not_reach(records_from):
    aircraft = plane(9000, *looks(7000, 8000, 9000), records_from=records_from)
    assert major_sample(evidence(*[aircraft] * 5)).reach == 2000


def test_an_aircraft_with_no_rows_does_not_make_the_fleet_look_young():
    assert (
        major_sample(evidence(plane(9000), plane(9000, look(1000)))).running.tolist() == [9000] * 2
    )


def test_in_a_fleet_that_keeps_no_cycles_what_depends_on_them_is_unknown():
    fleet = plane(3000, look(1000, cycles=None), event(1500, cycles=None), cycles=None)
    found = evidence(fleet, interval="9000 FH or 400 FC", clocks=(Clock.HOURS, Clock.CYCLES))
    assert list(found.samples) == [(severity, Clock.HOURS) for severity in Severity]
    assert (found.quality.missing, found.quality.estimated_rows) == (None, 0)
    assert evidence(fleet).quality.missing == 1
