"""Storage, earlier intervals, and aircraft that a task doesn't fit."""

from dataclasses import replace

import polars as pl
import pytest

from mxrules.evidence.airframes import date_of
from mxrules.evidence.fleet import gather
from mxrules.evidence.summary import Severity
from mxrules.evidence.utilisation import summarise_fleet
from mxrules.model.quantities import Clock, parse_interval
from mxrules.reviewing.effect.flying import flying_of
from tests.evidence.hand_built import (
    MAJOR,
    MINOR,
    RULES,
    event,
    look,
    plane,
    records,
    request,
    rows_of,
)

DAYS = {"interval": "100 DY", "clocks": (Clock.DAYS,)}


def after_storage(row, start, days):
    return row._replace(day=row.day + days * (row.day > start))


def stored(aircraft, start, days):
    """The same flying, with a period in storage put in."""
    rows = [after_storage(row, start, days) for row in aircraft.rows]
    longer = aircraft._replace(rows=rows, days=aircraft.days + days)
    return longer, (longer.on(start), longer.on(start + days))


def with_storage(planes, periods):
    schema = {"tail": pl.UInt32, "from": pl.Date, "to": pl.Date}
    return replace(records(*planes), storage=pl.DataFrame(periods, schema, orient="row"))


@pytest.mark.parametrize("renews", [False, True])
def test_time_in_storage_is_neither_a_gap_nor_evidence(renews):
    flown = plane(4500, look(1000), look(2000), event(2500), look(3000, MINOR), look(4000))
    once, first = stored(flown, 150, 400)
    twice, second = stored(once, 820, 200)
    first = tuple(twice.on(day) for day in (150, 550))
    fleet = with_storage(
        [twice, flown, once], [(0, *first), (0, *second), (2, once.on(150), once.on(550))]
    )
    asked = [request(**DAYS, renews=renews)]
    found = gather(fleet, asked, RULES).of("T")
    plain = gather(records(flown, flown, flown), asked, RULES).of("T")
    for severity in Severity:
        assert rows_of(found, severity, Clock.DAYS) == rows_of(plain, severity, Clock.DAYS)
    assert found.quality == replace(plain.quality, stored_days=1000)
    assert found.exposures[Clock.DAYS].whole == plain.exposures[Clock.DAYS].whole
    assert gather(replace(fleet, storage=None), asked, RULES).of("T").quality.missing > 0


def test_an_aircraft_that_is_still_stored_misses_nothing_and_keeps_its_dates():
    aircraft, period = stored(plane(2500, look(1000), look(2000)), 250, 700)
    fleet = gather(with_storage([aircraft], [(0, *period)]), [request(**DAYS)], RULES)
    assert (fleet.of("T").quality.missing, fleet.of("T").quality.overdue) == (0, 0)
    timeline = fleet.timeline("T", 5)
    assert [*map(date_of, timeline.marks.day)] == [aircraft.on(100), aircraft.on(200)]
    assert (*map(date_of, timeline.stored.start), *map(date_of, timeline.stored.end)) == period


def test_clean_looks_in_storage_add_no_evidence():
    idle = [look(1500, day=day) for day in (200, 300, 400)]
    aircraft = plane(1500, look(1000), *idle, days=450)
    fleet = with_storage([aircraft], [(0, aircraft.on(150), aircraft.on(450))])
    found = gather(fleet, [request(**DAYS)], RULES).of("T")
    assert found.quality.accomplishments == 2
    assert found.exposures[Clock.DAYS].whole.minor_time == 150


def test_hours_are_not_estimated_to_pass_in_storage():
    flown = plane(3000, look(1000), event(2000, hours=None, cycles=None))
    aircraft, period = stored(flown, 150, 400)
    found = gather(with_storage([aircraft], [(0, *period)]), [request("3000 FH")], RULES).of("T")
    assert rows_of(found, Severity.MAJOR)[0] == (2000, 2000)


@pytest.mark.parametrize(
    ("hours", "missing"),
    [
        ((500, 1000, 1500, 2000, 5000, 8000, 9000, 10_000), 0),
        ((500, 2000, 5000, 8000, 9000, 10_000), 2),
        ((500, 1000, 1500, 2000, 8000, 9000, 10_000), 1),
        ((500, 1000, 1500, 2000, 5000, 8000, 10_000), 1),
    ],
)
def test_each_period_is_held_to_its_own_interval(hours, missing):
    aircraft = plane(10_000, *map(look, hours))
    past = (
        (aircraft.on(200), parse_interval("500 FH")),
        (aircraft.on(800), parse_interval("3000 FH")),
    )
    found = gather(records(aircraft), [request(earlier_intervals=past)], RULES).of("T")
    assert (found.quality.missing, found.quality.overdue) == (missing, 0)


def test_an_aircraft_that_the_task_does_not_fit_is_as_if_it_were_not_there():
    fitted = [plane(2500, look(1000), look(2000, MAJOR)), plane(1200, look(1000))]
    fleet = records(fitted[0], plane(9000, records_from=300), fitted[1], plane(7000))
    groups = pl.Series("group", ["a", "b", "a", "a"])
    fleet = replace(fleet, aircraft=fleet.aircraft.with_columns(groups), outside={"T": (1, 3)})
    followed = gather(fleet, [request(key="OTHER"), request()], RULES)
    found, alone = followed.of("T"), gather(records(*fitted), [request()], RULES).of("T")
    assert found.quality == replace(alone.quality, outside_aircraft=2)
    for name, sample in alone.samples.items():
        assert rows_of(found, *name) == rows_of(alone, *name)
        assert found.samples[name].running.tolist() == sample.running.tolist()
    exposure = found.exposures[Clock.HOURS]
    assert (exposure.whole, list(exposure.groups)) == (alone.exposures[Clock.HOURS].whole, ["a"])
    assert followed.timeline("T", 9).tails == ["SIM-00", "SIM-02"]
    assert followed.of("OTHER").quality.missing > 0


def test_an_aircraft_now_in_storage_has_no_part_in_a_years_work():
    parked, period = stored(plane(2500), 250, 700)
    flying = flying_of(summarise_fleet(with_storage([plane(2500), parked], [(1, *period)])), None)
    assert (flying.tails, flying.stored, flying.left_out) == (("SIM-00",), 1, 0)
    assert flying.times_due(parse_interval("12 MO")) == pytest.approx(1)


@pytest.mark.parametrize("readings", [(), ((1000, 10_000, 4000), (2300, 16_000, 6400))])
def test_an_aircraft_back_from_storage_flies_at_its_rate_in_service(readings):
    aircraft, period = stored(plane(20_000, readings=readings), 1600, 700)
    (use,) = summarise_fleet(with_storage([aircraft], [(0, *period)])).utilisation
    assert (use.hours_a_year, use.recent) == (pytest.approx(3652.5), bool(readings))
