"""The table of the event-chain method, row by row, and the records that strain it."""

from dataclasses import replace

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

BOTH = (Severity.MINOR, Severity.MAJOR)


def both(*planes, **asked):
    found = evidence(*planes, **asked)
    return tuple(rows_of(found, severity) for severity in BOTH)


def test_the_chain_of_lais_figure_3_counts_each_life_once():
    big_t1, big_t2, t1, big_t3, big_t4, t2 = 1000, 2000, 2600, 3000, 4000, 4700
    rows = look(big_t1, MINOR), look(big_t2), event(t1), look(big_t3), look(big_t4), event(t2)
    minor, major = both(plane(t2, *rows))
    assert minor == [(0, big_t1), (big_t2 - big_t1, t1 - big_t1), (big_t4 - t1, t2 - t1)]
    assert major == [(t1, t1), (t2 - t1, t2 - t1)]


@pytest.mark.parametrize(
    ("row", "minor", "major"),
    [
        (look(1900), [running(2500)], [running(2800)]),
        (look(1900, MINOR), [(1000, 1900), running(600)], [running(2800)]),
        (look(1900, MAJOR), [(1000, 1900), running(600)], [(1000, 1900), running(900)]),
        (event(1900, MINOR), [(1000, 1900), running(600)], [running(2800)]),
        (event(1900, MAJOR), [(1000, 1900), running(600)], [(1900, 1900), running(900)]),
    ],
    ids=["nothing found", "minor finding", "major finding", "minor event", "major event"],
)
def test_each_record_moves_the_two_clocks_as_the_table_says(row, minor, major):
    assert both(plane(2800, look(1000), row, look(2500))) == (minor, major)


def test_a_renewal_censors_and_restarts_both_clocks():
    minor, major = both(plane(2500, look(1000), look(1900)), renews=True)
    assert minor == [running(1000), running(900)]
    assert major == [running(1000), running(900), running(600)]


def test_a_minor_finding_at_a_renewal_is_a_fault_and_renews_the_major_clock():
    assert both(plane(1500, look(900, MINOR)), renews=True) == (
        [(0, 900)],
        [running(900), running(600)],
    )


def test_records_end_at_the_last_look_for_minor_faults_and_at_the_total_for_major_ones():
    assert both(plane(1700, look(1000))) == ([running(1000)], [running(1700)])


def test_a_hidden_function_is_known_sound_only_to_the_last_look():
    assert both(plane(1700, look(1000)), hidden=True)[1] == [running(1000)]


def test_a_hidden_failure_found_off_schedule_came_some_time_since_the_last_look():
    assert both(plane(1700, look(1000), event(1400)), hidden=True)[1] == [(1000, 1400)]


def test_a_minor_finding_shows_that_the_function_still_worked():
    assert both(plane(2000, look(1000, MINOR), look(2000, MAJOR)))[1] == [(1000, 2000)]


def test_a_major_finding_is_bracketed_from_a_restart_that_came_after_the_last_look():
    assert both(plane(2000, look(1000), event(1300), look(2000, MAJOR)))[1][1] == (0, 700)


def test_lives_are_measured_on_each_clock_asked_for_and_no_other():
    found = evidence(plane(1700, look(1000), event(1500)), clocks=(Clock.CYCLES, Clock.DAYS))
    assert rows_of(found, Severity.MINOR, Clock.CYCLES) == [(400, 600)]
    assert rows_of(found, Severity.MINOR, Clock.DAYS) == [(100, 150)]
    assert (Severity.MINOR, Clock.HOURS) not in found.samples


def test_a_retired_aircraft_gives_lives_and_no_running_age():
    found = evidence(plane(1700, look(1000), retired_for=2000), plane(1200, look(1000)))
    assert rows_of(found, Severity.MAJOR) == [running(1700), running(1200)]
    assert found.samples[Severity.MAJOR, Clock.HOURS].running.tolist() == [1200]
    assert found.quality.missing == 0


def test_with_no_events_table_major_faults_are_unknown():
    fleet = records(plane(1700, look(1000, MAJOR)), events=False)
    found = gather(fleet, [request()], RULES).of("T")
    assert list(found.samples) == [(Severity.MINOR, Clock.HOURS)]
    assert (found.quality.majors_known, found.quality.major_faults) == (False, None)
    assert rows_of(found, Severity.MINOR) == [(0, 1000)]


def test_an_empty_events_table_says_that_there_were_none():
    quality = evidence(plane(1700, look(1000))).quality
    assert (quality.majors_known, quality.major_faults) == (True, 0)


DATE_ONLY = event(1500, hours=None, cycles=None)


@pytest.mark.parametrize(
    ("others", "readings", "expected"),
    [
        ((), (), 1500),
        ((look(1600, hours=1900, task="OTHER"),), (), 1750),
        ((event(1600, hours=1900, task="OTHER"),), (), 1750),
        ((), ((140, 1100, 500), (160, 1200, 600)), 1150),
    ],
    ids=["its totals", "another task's look", "another task's event", "utilization"],
)
def test_a_date_only_event_lies_between_the_aircrafts_nearest_readings(others, readings, expected):
    unrelated = plane(9000, look(1500, hours=7000), days=200)
    found = evidence(plane(2000, look(1000), DATE_ONLY, *others, readings=readings), unrelated)
    assert rows_of(found, Severity.MAJOR)[0] == (expected, expected)
    assert found.quality.estimated_rows == 1


def test_a_look_that_lacks_one_clock_is_estimated_on_that_clock_only():
    aircraft = plane(2000, look(1000, MINOR, hours=1100, cycles=None))
    assert evidence(aircraft).quality.estimated_rows == 0
    found = evidence(aircraft, clocks=(Clock.HOURS, Clock.CYCLES))
    assert rows_of(found, Severity.MINOR) == [(0, 1100)]
    assert rows_of(found, Severity.MINOR, Clock.CYCLES) == [(0, 400)]
    assert found.quality.estimated_rows == 1


def test_an_estimate_from_a_wrong_reading_never_moves_a_recorded_one():
    aircraft = plane(2000, look(1000), DATE_ONLY, readings=((150, 20, 8),))
    assert both(aircraft)[1] == [(1000, 1000), running(1000)]


def test_where_recorded_hours_run_backwards_the_lower_counts():
    assert both(plane(1500, look(900, hours=1400), look(1000, MINOR)))[0] == [(1000, 1000)]


def test_a_failure_on_the_day_of_an_early_renewal_ends_the_old_part():
    failure = event(600, hours=None, cycles=None)
    assert both(plane(600, look(600), failure), renews=True)[1] == [(600, 600)]


@pytest.mark.parametrize("renews", [False, True])
@pytest.mark.parametrize("fault", [MINOR, MAJOR])
def test_an_event_on_the_day_of_a_card_that_was_due_is_its_finding(renews, fault):
    logged = plane(2500, look(1000), look(2000), event(2004, fault), event(2000, MINOR))
    on_card = plane(2500, look(1000), look(2000, fault))
    assert both(logged, renews=renews) == both(on_card, renews=renews)
    assert evidence(logged, renews=renews).quality == evidence(on_card, renews=renews).quality


def in_a_visit(*rows, **asked):
    rules = replace(RULES, visit_days=3)
    return gather(records(plane(3000, look(1000), *rows)), [request(**asked)], rules).of("T")


@pytest.mark.parametrize("pass_or_fail", [False, True])
@pytest.mark.parametrize(
    "logged",
    [
        event(1999, MINOR),
        event(2030, MINOR, hours=None, cycles=None),
        event(2000, MINOR, day=221),
        event(2000, MINOR, day=179),
    ],
)
def test_a_minor_fault_on_another_day_of_the_visit_is_the_cards_finding(logged, pass_or_fail):
    found = in_a_visit(look(2000), logged, pass_or_fail=pass_or_fail)
    on_card = in_a_visit(look(2000, MINOR), pass_or_fail=pass_or_fail)
    assert found.quality == on_card.quality
    assert [rows_of(found, each) for each in BOTH] == [rows_of(on_card, each) for each in BOTH]


@pytest.mark.parametrize(
    ("rows", "findings"),
    [
        ([look(2000), event(2040, MINOR)], 0),
        ([look(2000), event(2010, MAJOR)], 0),
        ([look(2000, MINOR), event(2010, MINOR)], 1),
        ([event(1990, MINOR), look(2000), event(2010, MINOR)], 1),
    ],
)
def test_a_visit_takes_in_no_fault_of_service_and_loses_none(rows, findings):
    quality = in_a_visit(*rows).quality
    assert quality.findings == findings
    assert quality.minor_faults + quality.major_faults == sum(bool(row.fault) for row in rows)


def test_a_clean_look_at_the_same_hours_as_a_fault_does_not_vouch_for_the_time_before():
    assert both(plane(2000, look(1000), look(2000), event(2000, MINOR)))[0] == [(1000, 2000)]


def test_records_of_one_day_follow_their_hours():
    assert both(plane(1010, look(1006, MAJOR), look(1001)))[0] == [(1001, 1006)]


@pytest.mark.parametrize("clock", Clock)
def test_a_fault_at_age_zero_is_kept_as_a_fault_within_the_first_unit(clock):
    found = evidence(plane(1000, event(1000), event(1000), look(1000)), clocks=(clock,))
    assert [rows_of(found, severity, clock)[1] for severity in BOTH] == [(0, 1), (0, 1)]
    assert found.quality.coincident_faults == 1


def test_a_fleet_with_no_aircraft_or_no_requests_gives_no_lives():
    assert rows_of(evidence(), Severity.MAJOR) == []
    with pytest.raises(KeyError):
        gather(records(plane(1000)), [], RULES).of("T")


def test_a_task_may_be_requested_only_once():
    with pytest.raises(ValueError, match="twice"):
        gather(records(plane(1000)), [request(), request()], RULES)
