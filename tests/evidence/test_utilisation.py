import pytest

from mxrules.evidence.utilisation import summarise_fleet
from tests.evidence.hand_built import event, look, plane, records


def rates(aircraft):
    (flying,) = summarise_fleet(records(aircraft)).utilisation
    return flying.hours_a_year, flying.cycles_a_year, flying.recent


def test_the_summary_counts_aircraft_and_rows_and_dates_the_records():
    flying, retired = plane(2000, look(1000), event(1900)), plane(900, look(500), retired_for=700)
    summary = summarise_fleet(records(flying, retired))
    assert (summary.aircraft, summary.active_aircraft, len(summary.utilisation)) == (2, 1, 1)
    assert (summary.first_record, summary.last_record) == (retired.on(50), flying.on(190))
    assert (summary.inspection_rows, summary.event_rows) == (2, 1)


def test_no_events_table_differs_from_an_empty_one():
    summaries = [summarise_fleet(records(plane(500), events=given)) for given in (True, False)]
    assert [(s.event_rows, s.first_record) for s in summaries] == [(0, None), (None, None)]


def test_with_no_readings_the_rate_is_the_mean_of_the_whole_life():
    assert rates(plane(20000)) == pytest.approx((3652.5, 1461, False))


def test_the_recent_rate_runs_from_the_last_reading_that_is_a_year_old():
    readings = (500, 5000, 2000), (1600, 19200, 7600), (1990, 19999, 7999)
    assert rates(plane(20000, readings=readings)) == pytest.approx((730.5, 365.25, True))


def test_an_aircraft_delivered_today_has_no_known_rate():
    assert rates(plane(0)) == (None, None, False)


@pytest.mark.parametrize(("total", "cycles_a_year"), [(8000, 1461), (None, None)])
def test_cycles_that_a_reading_lacks_are_estimated_if_the_fleet_keeps_any(total, cycles_a_year):
    aircraft = plane(20000, cycles=total, readings=((1600, 19200, None),))
    assert rates(aircraft) == pytest.approx((730.5, cycles_a_year, True))
