"""The limits on counts of faults, against the formulas by hand, in each unit and share logged."""

import math
from dataclasses import replace

import numpy as np
import pytest

from mxrules.evidence.summary import Evidence, Exposure, Quality, Sample, Severity, Tally
from mxrules.model.quantities import Clock, Unit
from mxrules.reviewing.case import Source
from mxrules.stats.lives import Lives
from tests.reviewing.hand_built import case, figures, result_of, rules_with

ALLOWED = -math.log(1 - 0.2)
MOST = {0: 2.995732, 2: 6.295794, 6: 11.842396, 8: 14.434650}
"""The 95% upper bounds on a Poisson mean, by count: half of χ² with 2r + 2 degrees."""
LEAST_OF_TWO = 0.5318116
"""The 90% lower bound."""
NONE, SOME = (0, 4000, 0, 4000), (2, 2000, 6, 1000)
"""Major faults and their time, then all faults and theirs."""

in_each_unit = pytest.mark.parametrize(("unit", "logged"), [(Unit.FC, 1), (Unit.MO, 0.5)])


def lives(faults, time, unit):
    """One life that is still running, and faults that were found 100 later than last seen sound."""
    lower, upper = np.array([time - faults, 1]), np.array([np.inf, 101])
    made = Lives.of(lower * unit.size, upper * unit.size, [1, faults])
    return Sample(made, 0.0, np.array([]))


def tally(counts, unit):
    return Tally(counts[0], counts[1] * unit.size, counts[2], counts[3] * unit.size)


def recorded(unit=Unit.FC, logged=1, *, whole=NONE, recent=NONE, first=NONE, groups=(), flown=10):
    """A task at 10 of the unit, with records."""
    samples = {
        (Severity.MAJOR, unit.clock): lives(*whole[:2], unit),
        (Severity.MINOR, unit.clock): lives(*whole[2:], unit),
    }
    exposure = Exposure(
        *(tally(each, unit) for each in (whole, recent, first)),
        groups={name: tally(each, unit) for name, each in dict(groups).items()},
        time=5000 * unit.size,
        recent_time=3000 * unit.size,
        achieved=flown and flown * unit.size,
        cluster_chance=1,
        clustered_tails=(),
    )
    evidence = Evidence(samples, Quality(majors_known=True), {unit.clock: exposure})
    return case({"interval": f"10 {unit}"}, source=Source.RECORDS, evidence=evidence, logged=logged)


def with_evidence(made, **changes):
    return replace(made, evidence=replace(made.evidence, **changes))


def tabled(unit=Unit.FC, logged=1, **task):
    made = with_evidence(recorded(unit, logged, whole=SOME), exposures={})
    return replace(made, source=Source.TABLES, task=case({"interval": f"10 {unit}"} | task).task)


def grown(majors, faults, flown=10, logged=1):
    return flown + (ALLOWED * logged - majors * flown) / faults


@in_each_unit
@pytest.mark.parametrize(
    ("name", "part"),
    [
        ("growth", {"whole": SOME}),
        ("recent_growth", {"recent": SOME}),
        ("first_growth", {"first": SOME}),
        ("group_growth", {"groups": {"cold": NONE, "hot": SOME, "wet": NONE}}),
    ],
)
def test_each_growth_limit_reads_its_own_part_of_the_records(name, part, unit, logged):
    result = result_of(name, recorded(unit, logged, **part))
    value = result.by_unit[unit]
    assert value.supported == pytest.approx(grown(MOST[2] / 2000, MOST[6] / 1000, 10, logged))
    assert value.estimate == pytest.approx(grown(2 / 2000, 6 / 1000, 10, logged))
    assert (result.rests_on, result.missing, result.bounded) == ("data", None, True)
    assert {chance.clock for chance in result.chances} == {unit.clock}
    worst = max(chance.bound(value.supported * unit.size) for chance in result.chances)
    assert worst == pytest.approx(0.2)


@pytest.mark.parametrize(("flown", "counted"), [(6, 6), (14, 10), (None, 0)])
def test_growth_counts_from_the_interval_flown_and_never_from_an_overrun(flown, counted):
    expected = grown(MOST[2] / 2000, MOST[6] / 1000, counted)
    made = recorded(Unit.MO, whole=SOME, flown=flown)
    assert figures(result_of("growth", made)) == pytest.approx({"MO": expected})


@pytest.mark.parametrize(("kind", "faults"), [("GVI", 8), ("OPC", 6)])
def test_a_table_of_minor_faults_gets_the_major_ones_added(kind, faults):
    expected = grown(MOST[2] / 2000, MOST[faults] / 1000)
    assert figures(result_of("growth", tabled(type=kind))) == pytest.approx({"FC": expected})


def test_each_unit_takes_its_own_worst_group():
    cycles = recorded(groups={"cold": NONE, "hot": SOME})
    months = recorded(Unit.MO, groups={"cold": (2, 2000, 8, 1000), "hot": NONE})
    exposures = {**cycles.evidence.exposures, **months.evidence.exposures}
    made = replace(cycles, task=case({"interval": "10 FC or 10 MO"}).task)
    result = result_of("group_growth", with_evidence(made, exposures=exposures))
    expected = {"FC": grown(MOST[2] / 2000, MOST[6] / 1000)}
    expected["MO"] = grown(MOST[2] / 2000, MOST[8] / 1000)
    assert (figures(result), result.group) == (pytest.approx(expected), "cold")


@in_each_unit
@pytest.mark.parametrize(
    ("name", "made", "most"),
    [
        ("servicing_rate", lambda *how: recorded(*how, whole=SOME), 5000),
        ("recent_rate", lambda *how: recorded(*how, recent=SOME), 3000),
        ("servicing_rate", tabled, 2200),
    ],
)
def test_a_rate_supports_on_the_least_time_and_shortens_on_the_most(name, made, most, unit, logged):
    under = rules_with({"shortening.confidence": 0.9})
    result = result_of(name, made(unit, logged), under=under)
    value, allowed = result.by_unit[unit], ALLOWED * logged
    assert (value.supported, value.estimate, value.upper, value.faults) == pytest.approx(
        (allowed * 2000 / MOST[2], allowed * (2000 + most) / 4, allowed * most / LEAST_OF_TWO, 2)
    )
    assert (result.rests_on, result.only_restrains, result.bounded) == ("data", True, True)
    ((clock, bound, _),) = result.chances
    assert (clock, bound(value.supported * unit.size)) == (unit.clock, pytest.approx(0.2))


def test_no_fault_shows_no_rate_to_be_exceeded():
    value = result_of("servicing_rate", recorded()).by_unit[Unit.FC]
    assert value.supported == pytest.approx(ALLOWED * 4000 / MOST[0])
    assert (value.estimate, value.upper) == (None, None)


@in_each_unit
def test_the_young_rate_counts_only_the_time_under_the_interval(unit, logged):
    """Two of 22 items fail at once, so that the first age tried is already too old."""
    young = Lives.of([900 * unit.size, 0], [np.inf, unit.size], [20, 2])
    samples = {(Severity.MAJOR, unit.clock): Sample(young, 0.0, np.array([]))}
    result = result_of("young_rate", with_evidence(recorded(unit, logged), samples=samples))
    expected = ALLOWED * logged * 200 / MOST[2]
    assert figures(result) == pytest.approx({str(unit): expected})
    assert (result.rests_on, result.bounded) == ("data", True)
    ((clock, bound, _),) = result.chances
    assert (clock, bound(expected * unit.size)) == (unit.clock, pytest.approx(0.2))


@in_each_unit
def test_the_old_rate_counts_only_the_last_intervals_flown(unit, logged):
    """Ten items reach 1,000, so the last 75 intervals lie past 925. Two of five faults do."""
    lower, upper = np.array([1000, 0, 0]), np.array([np.inf, 950, 900])
    old = Lives.of(lower * unit.size, upper * unit.size, [10, 2, 3])
    samples = {(Severity.MAJOR, unit.clock): Sample(old, 0.0, np.array([]))}
    made = with_evidence(recorded(unit, logged), samples=samples)
    under = rules_with({"slices.oldest_intervals": 75})
    value, allowed = result_of("old_rate", made, under=under).by_unit[unit], ALLOWED * logged * 750
    assert (value.supported, value.estimate) == pytest.approx((allowed / MOST[2], allowed / 2))


SLICED = ["recent_growth", "first_growth", "group_growth", "recent_rate"]


@pytest.mark.parametrize("name", [*SLICED, "growth", "servicing_rate", "young_rate", "old_rate"])
def test_a_clock_with_no_records_is_missing_and_the_other_is_still_judged(name):
    made = recorded(groups={"hot": SOME})
    result = result_of(name, replace(made, task=case({"interval": "9 FH or 10 FC"}).task))
    assert (bool(result.missing), [unit.clock for unit in result.by_unit]) == (True, [Clock.CYCLES])


@pytest.mark.parametrize("name", SLICED)
def test_major_faults_that_are_unknown_are_not_taken_for_none(name):
    result = result_of(name, with_evidence(recorded(groups={"hot": SOME}), quality=Quality()))
    assert (bool(result.missing), result.by_unit) == (True, {})


@pytest.mark.parametrize("made", [recorded, tabled])
def test_a_limit_on_groups_with_no_groups_is_missing(made):
    assert result_of("group_growth", made()).missing


def test_a_task_with_no_interval_has_flown_none():
    made = tabled(interval=None, evidence={"unit": "FC"})
    expected = grown(MOST[2] / 2000, MOST[8] / 1000, flown=0)
    assert figures(result_of("growth", made)) == pytest.approx({"FC": expected})
