"""The simulator against its own truth, and the chains against the simulator."""

from dataclasses import replace
from datetime import date
from math import inf, log

import polars as pl
import pytest
from polars.testing import assert_frame_equal

from benchmarks.make_airline_fleet import EXAMPLE, write_example
from benchmarks.simulated_fleet import FleetSpec, Law, TaskSpec, simulate
from benchmarks.simulated_program import airline_scale
from mxrules.evidence.fleet import gather
from mxrules.evidence.summary import Severity
from mxrules.model.quantities import Clock, Unit
from mxrules.model.task import TaskType
from mxrules.stats.bounds import analyse_lives
from tests.evidence.hand_built import RULES, request

TASK = TaskSpec("T", TaskType.DET, 6, "1000 FH", minor=Law(1.5, 9000), major=Law(3, 12000))
SPEC = FleetSpec(seed=3, aircraft=3000, years=8, tasks=[TASK], youngest_years=4)


def evidence_of(spec):
    task = spec.tasks[0]
    asked = request(task.interval, hidden=task.hidden, renews=task.renews)
    return gather(simulate(spec).records, [asked], RULES).of("T")


def test_the_safe_age_on_the_laws_own_clock_is_the_weibull_quantile():
    fleet = simulate(replace(SPEC, aircraft=5))
    safe = fleet.safe_age(TASK, Severity.MAJOR, 0.2, Clock.HOURS)
    assert safe == pytest.approx(12000 * (-log(0.8)) ** (1 / 3), rel=1e-10)
    assert fleet.safe_age(replace(TASK, major=None), Severity.MAJOR, 0.2, Clock.HOURS) == inf


@pytest.mark.parametrize("clock", [Clock.HOURS, Clock.CYCLES])
def test_the_share_of_aircraft_that_fail_by_the_safe_age_is_the_limit(clock):
    fleet = simulate(SPEC)
    safe = fleet.safe_age(TASK, Severity.MAJOR, 0.2, clock)
    failed = fleet.records.events.filter(pl.col(clock.value) <= safe)["tail"].n_unique()
    assert failed / SPEC.aircraft == pytest.approx(0.2, abs=0.022)  # three standard errors


def test_the_true_minor_risk_counts_major_faults_too():
    task = replace(TASK, minor=Law(1, 4000), major=Law(1, 3, Unit.YR), hidden=True)
    fleet = simulate(replace(SPEC, tasks=[task], done_early=0))
    found = fleet.records.inspections.filter(pl.col("hours") <= 3000, pl.col("finding") > 0)
    expected = fleet.true_risk(task, Severity.MINOR, 3000, Clock.HOURS)
    assert found["tail"].n_unique() / SPEC.aircraft == pytest.approx(expected, abs=0.025)
    assert fleet.records.events.is_empty()


@pytest.mark.parametrize(
    ("task", "fleet"),
    [
        ({}, {}),
        ({"hidden": True}, {}),
        ({}, {"date_only_share": 1, "retired_share": 0.3}),
        ({"type": TaskType.RST, "interval": "9000 FH"}, {}),
    ],
    ids=["evident", "hidden", "dates only", "renewed"],
)
def test_the_lives_of_a_large_fleet_give_back_the_true_major_law(task, fleet):
    found = evidence_of(replace(SPEC, tasks=[replace(TASK, **task)], **fleet))
    (analysis,) = analyse_lives(
        [found.samples[Severity.MAJOR, Clock.HOURS].lives], [[]], 0.95, None
    )
    assert analysis.best.beta == pytest.approx(3, rel=0.06)
    assert analysis.best.eta == pytest.approx(12000, rel=0.03)
    assert (found.quality.missing, found.quality.overdue) == (0, 0)


def test_lost_rows_are_found_as_missing_and_rows_before_the_records_are_not():
    tasks = [replace(TASK, missing_share=0.1)]
    quality = evidence_of(replace(SPEC, tasks=tasks, records_from=date(2019, 1, 1))).quality
    assert quality.missing_share == pytest.approx(0.1, abs=0.01)
    assert quality.truncated_aircraft == pytest.approx(SPEC.aircraft / 2, abs=5)


def test_a_tasks_records_depend_on_the_seed_and_not_on_other_tasks():
    spec = airline_scale(tasks=12, aircraft=6)

    def first_task(**changes):
        looks = simulate(replace(spec, **changes)).records.inspections
        return looks.filter(task=0).drop("row")

    assert_frame_equal(first_task(), first_task(tasks=spec.tasks[:1]))
    assert not first_task().equals(first_task(seed=2))


def test_the_generator_reproduces_the_committed_example(tmp_path):
    write_example(tmp_path)
    written = sorted(path.relative_to(tmp_path) for path in tmp_path.rglob("*.*"))
    assert len(written) == 6
    for name in written:
        assert (tmp_path / name).read_text("utf-8") == (EXAMPLE / name).read_text("utf-8"), name
