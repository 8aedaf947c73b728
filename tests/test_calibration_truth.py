"""The calibration's truths against faults counted in the simulator, and its verdicts."""

from dataclasses import replace

import numpy as np
import polars as pl
import pytest

from benchmarks import calibration
from benchmarks.calibration_cells import NEAR, Cell, write_cell
from benchmarks.calibration_truth import airframe_risk, major_risk, minor_risk, present_ages
from benchmarks.calibration_worlds import CATEGORIES, FLEET, INTERVAL, TASK, WORLDS
from benchmarks.simulated_fleet import simulate
from benchmarks.simulated_specs import Law, Lognormal

WORLD = {world.name: world for world in WORLDS}
AIRCRAFT = 12_000
LATER = 3
"""Years, which are 8,760 FH."""


def cell_of(name, category=6, aircraft=10):
    return Cell(WORLD[name], CATEGORIES[category], aircraft)


def as_counted(share, count=AIRCRAFT):
    """To within 3.5 standard errors."""
    return pytest.approx(share, abs=3.5 * np.sqrt(share * (1 - share) / count))


@pytest.mark.parametrize(
    ("name", "scale"),
    [
        ("wear-out", 25_000),
        ("early", 40_000),
        ("doubled", 60_000),
        ("group", 90_000),
        ("weak-quarter", 12_000),
        ("unseen-wear-out", 90_000),
    ],
)
def test_the_risk_at_present_ages_is_what_the_same_fleet_meets_when_it_flies_on(name, scale):
    today = replace(WORLD[name].fleet, aircraft=AIRCRAFT, tasks=[WORLD[name].scaled(scale)])
    later = replace(
        today,
        as_of=today.as_of.replace(year=today.as_of.year + LATER),
        years=today.years + LATER,
        youngest_years=today.youngest_years + LATER,
    )
    ages = present_ages(simulate(today), 0)
    failed = simulate(later).records.events.filter(pl.col("date") > today.as_of)["tail"].unique()
    if name == "group":
        failed = failed.filter(today.group_of_each[failed] == "harsh")
        assert len(ages) == AIRCRAFT / 5
    expected = major_risk(today.tasks[0], ages, LATER * 2920)
    assert len(failed) / len(ages) == as_counted(expected, len(ages))


@pytest.mark.parametrize(
    ("onset", "delay", "detection"),
    [
        (Law(1, 20_000), Law(1, 4000), 1),
        (Law(1, 20_000), Law(3, 12_000), 0.7),
        (Law(2, 25_000), Lognormal(0.6, 6000), 0.7),
    ],
)
def test_the_delay_risk_is_the_share_of_long_intervals_that_fail(onset, delay, detection):
    task = replace(TASK, interval="8000 FH", minor=onset, delay=delay, detection=detection)
    # The records end just after the third look, and then just after the fourth.
    three, four = (
        simulate(
            replace(FLEET, aircraft=AIRCRAFT, tasks=[task], done_early=0, years=y, youngest_years=y)
        )
        for y in (24_010 / 2920, 32_010 / 2920)
    )
    failed = four.records.events.filter(pl.col("hours").is_between(24_000, 32_000))["tail"]
    ages = np.maximum(present_ages(three, 0) - 10, 0)
    assert failed.n_unique() / AIRCRAFT == as_counted(major_risk(task, ages, 8000))


def test_the_delay_risk_has_its_closed_form_for_exponential_laws():
    task = replace(TASK, minor=Law(1, 20_000), delay=Law(1, 4000))
    exact = 1 - (20_000 * np.exp(-8000 / 20_000) - 4000 * np.exp(-8000 / 4000)) / 16_000
    assert major_risk(task, np.array([0, 17_000.0]), 8000) == pytest.approx(exact, rel=1e-3)


def test_old_airframes_add_the_share_that_passes_the_oldest_age_to_the_steady_risk():
    fleet = cell_of("old-airframes", aircraft=2000).fly([WORLD["old-airframes"].scaled(30_000)], 0)
    passing = (6000 - 893) / (10 * 2920)  # The wear-out takes 893 FH on average.
    exact = 1 - np.exp(-6000 / 30_000) * (1 - passing)
    assert airframe_risk(fleet, 0, 6000) == pytest.approx(exact, rel=2e-3)


def test_the_minor_risk_is_the_share_of_first_looks_that_follow_or_find_a_fault():
    task = replace(WORLD["minor"].scaled(9000), hidden=True)
    fleet = simulate(replace(FLEET, aircraft=AIRCRAFT, tasks=[task], done_early=0))
    found = fleet.records.inspections.filter(pl.col("hours") <= INTERVAL, pl.col("finding") > 0)
    assert len(found) / AIRCRAFT == as_counted(minor_risk(fleet, 0, INTERVAL))


@pytest.mark.parametrize("hidden", [False, True])
def test_unlogged_faults_leave_the_records_and_their_looks_stay(hidden):
    spec = replace(FLEET, aircraft=3000, tasks=[replace(TASK, major=Law(1, 9000), hidden=hidden)])
    whole, partial = (simulate(replace(spec, logged=share)).records for share in (1, 0.7))
    every, logged = (len(r.events) + (r.inspections["finding"] > 0).sum() for r in (whole, partial))
    assert logged / every == as_counted(0.7, every)
    assert len(partial.inspections) == len(whole.inspections)
    assert whole.events.is_empty() == hidden


def test_an_unscheduled_replacement_restarts_the_time_to_the_next_restoration():
    records = cell_of("restoration").fly([WORLD["restoration"].scaled(5000)], 0).records
    rows = pl.concat([records.inspections, records.events], how="diagonal").sort("tail", "hours")
    ran = rows.with_columns(pl.col("hours").diff().over("tail")).drop_nulls(["hours", "finding"])
    assert len(records.events) > 5
    assert ran["hours"].is_between(0.85 * INTERVAL - 1, INTERVAL + 1).all()


@pytest.mark.parametrize(("name", "category"), [("wear-out", 6), ("group", 8), ("steady", 5)])
def test_the_trials_span_the_margin_and_the_others_lie_past_the_cap(name, category):
    cell = cell_of(name, category, aircraft=2000)
    trials, others = cell.tasks(16)
    fleet = cell.fly(trials + others, 1)
    safe = [cell.safe_interval(fleet, number) for number in range(18)]
    assert safe[:16] == pytest.approx(
        NEAR * np.geomspace(INTERVAL, cell.category.cap, 16), rel=0.06
    )
    assert min(safe[16:]) > cell.category.cap


@pytest.mark.parametrize("declared", [True, False])
def test_groups_and_the_share_logged_are_written_only_where_declared(declared, tmp_path):
    for name in ("group", "unlogged"):
        cell = cell_of(name)
        write_cell(cell, cell.fly([cell.world.scaled(9000)], 0), tmp_path / name, declared)
    assert ("harsh" in (tmp_path / "group/records/aircraft.csv").read_text()) == declared
    assert ("logged: 70%" in (tmp_path / "unlogged/program.yaml").read_text()) == declared


PASSING = calibration.Outcome(cell_of("delay"), 900, 400, 27, 1.1, 27, 100, 65, 40.0, 0)


@pytest.mark.parametrize(
    ("change", "failures"),
    [
        ({}, []),
        ({"unsafe": 28}, ["unsafe"]),
        ({"understated": 28}, ["bound"]),
        ({"sound_extended": 64}, ["sound"]),
        ({"sound_gain": 39.9}, ["gain"]),
        ({"cell": cell_of("steady"), "unsafe": 56, "understated": 400}, []),
        ({"cell": cell_of("steady"), "unsafe": 57}, ["unsafe"]),
        ({"cell": cell_of("old-airframes", aircraft=150), "unsafe": 342}, []),
    ],
)
def test_a_cell_past_sampling_error_or_short_of_a_target_fails_the_run(
    change, failures, monkeypatch, capsys
):
    outcome = replace(PASSING, **change)
    monkeypatch.setattr(calibration, "calibrate", lambda *_: outcome)
    assert outcome.failures(cells=1) == failures
    assert calibration.run([outcome.cell], 1, 0) == len(failures)
    assert capsys.readouterr().out.count("FAILS") == len(failures)
