"""The limits on fitted lives give the fit's bounds, in the task's unit, for the share logged."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from mxrules.evidence.summary import Evidence, Sample, Severity
from mxrules.model.quantities import Clock, Unit
from mxrules.reviewing.case import Source
from mxrules.reviewing.limits.from_lives import running_risk
from mxrules.reviewing.limits.studies import LifeStudy, Studies, as_logged
from mxrules.stats.bounds import LifeBounds, analyse_lives
from mxrules.stats.lives import Lives
from mxrules.stats.present_ages import Question, next_intervals
from mxrules.stats.ranks import Positions, rank_regression
from tests.reviewing.hand_built import case, figures, recommend, result_of

LOGGED, MONTH = 0.5, Unit.MO.size
ALLOWED = {Severity.MAJOR: as_logged(0.2, LOGGED), Severity.MINOR: as_logged(0.5, LOGGED)}
"""For faults on record, where half are logged."""
DAYS = {Severity.MAJOR: [900, 1500, 2100, 2600, 3000], Severity.MINOR: [300, 500, 800, 900]}
AGES = np.array([1000.0, 2000.0])
RANKED = {"model": "ranked_life"}
RANKED["settings"] = {"severity": "major", "probability": "category.major", "positions": "benard"}


@cache
def study(severity, faults=None):
    days = DAYS[severity][:faults]
    lives = Lives.of([*days, 1000, 3200], [*days, np.inf, np.inf], [*[1] * len(days), 4, 12])
    (analysis,) = analyse_lives([lives], [[ALLOWED[severity]]], 0.95, (0.5, 6), bands=True)
    (ahead,) = next_intervals([Question(analysis, AGES, ALLOWED[severity])])
    sample, asked = Sample(lives, 0.0, AGES), {ALLOWED[severity]: ahead}
    return LifeStudy(severity, Unit.MO, sample, analysis, logged=LOGGED, next_intervals=asked)


def limit(name, *studies, interval="12 MO", **changes):
    studies = studies or [study(severity) for severity in Severity]
    made = case({"interval": interval}, logged=LOGGED)
    return result_of(name, made, Studies({(s.severity, s.unit): s for s in studies}), **changes)


def in_days(result):
    value = result.by_unit[Unit.MO]
    ends = (value.supported, value.estimate, value.upper)
    return pytest.approx([end and end * MONTH for end in ends])


@pytest.mark.parametrize("severity", Severity)
def test_the_supported_life_is_the_lower_bound_in_months(severity):
    result, analysis, p = limit(severity.value), study(severity).analysis, ALLOWED[severity]
    assert in_days(result) == [
        analysis.life[p].lower,
        analysis.best.life(p),
        analysis.life[p].upper,
    ]
    assert result.by_unit[Unit.MO].faults == len(DAYS[severity])
    assert (result.rests_on, result.missing, result.bounded) == ("data", None, True)


@pytest.mark.parametrize(
    ("name", "severity"), [("ageing", Severity.MAJOR), ("minor_ageing", Severity.MINOR)]
)
@pytest.mark.parametrize("in_the_batch", [True, False])
def test_so_is_the_next_interval_at_the_present_ages(name, severity, in_the_batch):
    own = study(severity)
    (found,) = own.next_intervals.values()
    result = limit(name, own if in_the_batch else replace(own, next_intervals={}))
    assert in_days(result) == [found.lower, found.estimate, found.upper]
    assert result.by_unit[Unit.MO].faults == len(DAYS[severity])
    assert (result.rests_on, result.missing, result.bounded) == ("data", None, True)


@pytest.mark.parametrize("name", ["major", "ageing"])
def test_the_chance_of_a_major_fault_counts_those_that_are_not_logged(name):
    result = limit(name)
    value, ((clock, bound, estimate),) = result.by_unit[Unit.MO], result.chances
    assert clock is Clock.DAYS
    assert bound(value.supported * MONTH) == pytest.approx(0.2, rel=0.05)
    assert estimate(value.estimate * MONTH) == pytest.approx(0.2, rel=0.01)


@pytest.mark.parametrize("name", ["minor", "minor_ageing"])
def test_minor_faults_give_no_chance_of_a_major_one(name):
    assert limit(name).chances == ()


def test_new_items_are_judged_on_their_own_lives():
    fresh, p = study(Severity.MINOR), ALLOWED[Severity.MINOR]
    result = limit("minor_from_new", replace(study(Severity.MINOR, 0), from_new=fresh.analysis))
    assert in_days(result) == [fresh.analysis.life[p].lower, fresh.analysis.best.life(p), None]
    assert figures(limit("minor_from_new")) == figures(result)


def test_a_ranked_life_is_the_regressions_in_months():
    curve = rank_regression(study(Severity.MAJOR).sample.lives, Positions("benard")).weibull
    result = limit("major", **RANKED)
    assert in_days(result) == [curve.life(ALLOWED[Severity.MAJOR])] * 3
    assert (result.rests_on, result.by_unit[Unit.MO].faults) == ("data", 5)


def test_too_few_faults_to_rank_are_missing():
    assert limit("major", study(Severity.MAJOR, 0), **RANKED).missing


@pytest.mark.parametrize(
    ("name", "changes"),
    [("major", {}), ("minor_from_new", {}), ("ageing", {}), ("major", RANKED)],
)
def test_a_unit_with_no_lives_is_missing(name, changes):
    result = limit(name, interval="900 FH or 12 MO", **changes)
    assert (bool(result.missing), list(result.by_unit)) == (True, [Unit.MO])


def test_a_fleet_with_no_running_life_has_no_present_ages():
    own = study(Severity.MAJOR)
    assert limit("ageing", replace(own, sample=replace(own.sample, running=np.array([])))).missing


@pytest.mark.parametrize(
    ("source", "ages", "counts"),
    [(Source.RECORDS, AGES, [1, 1]), (Source.TABLES, [1000, 3200], [4, 12])],
)
def test_the_running_risk_is_over_the_lives_that_still_run(source, ages, counts):
    own = study(Severity.MAJOR)
    logged = own.analysis.best.next_interval_risk(np.array(ages), 12 * MONTH, np.array(counts))
    assert running_risk(own, source, 12) == pytest.approx(as_logged(logged, 2))


def reach(months, source=Source.RECORDS, **task):
    lives = Lives.of(months * MONTH, np.inf, 50)
    samples = {
        (Severity.MAJOR, Clock.DAYS): Sample(lives, 200 * MONTH, AGES),
        (Severity.MINOR, Clock.DAYS): Sample(lives, months * MONTH, AGES),
        (Severity.MINOR, Clock.HOURS): Sample(lives, 1.0, AGES),
    }
    made = case({"interval": "12 MO"} | task, source=source, evidence=Evidence(samples))
    return result_of("reach", made)


@pytest.mark.parametrize(
    ("months", "source", "task", "expected"),
    [
        (64, Source.RECORDS, {}, 64),
        (64, Source.RECORDS, {"type": "RST"}, 12),
        (10, Source.RECORDS, {"type": "RST"}, 10),
        (17, Source.TABLES, {"type": "RST"}, 12),
        (18, Source.TABLES, {"type": "RST"}, 12),
        (19, Source.TABLES, {"type": "RST"}, 19),
        (30, Source.TABLES, {"type": "RST", "evidence": {"flown_at": "2 YR"}}, 24),
        (17, Source.TABLES, {"type": "RST", "evidence": {"flown_at": "90 FH"}}, 12),
        (17, Source.TABLES, {"type": "RST", "proposed": True}, 17),
    ],
)
def test_the_reach_is_the_least_on_the_clock_with_no_overrun(months, source, task, expected):
    result = reach(months, source, **task)
    assert (figures(result), result.rests_on) == (pytest.approx({"MO": expected}), "rule")


def test_a_clock_with_no_lives_has_no_reach():
    assert reach(64, interval="900 FC or 12 MO").missing


@pytest.mark.parametrize(
    ("name", "severity"), [("major", Severity.MAJOR), ("minor_from_new", Severity.MINOR)]
)
def test_lives_that_set_no_bound_support_nothing(name, severity):
    own = study(severity)
    unbounded = replace(
        own.analysis, best=None, life={ALLOWED[severity]: LifeBounds(None, None, None)}
    )
    result = limit(name, replace(own, analysis=unbounded))
    assert (in_days(result), result.rests_on) == ([0, None, None], "data")


def test_an_interval_flown_on_another_clock_adds_nothing_to_the_reach():
    result = reach(8, Source.RECORDS, type="RST", interval="0.5 YR", evidence={"flown_at": "9 FH"})
    assert figures(result) == pytest.approx({"YR": 0.5})


def fitted_task(*studies, interval="12 MO", source=Source.TABLES):
    lives = {(each.severity, each.unit): each for each in studies}
    samples = {(each.severity, each.unit.clock): each.sample for each in studies}
    known = {"source": source, "evidence": Evidence(samples), "has_lives": True}
    return recommend({"interval": interval}, studies=Studies(lives), logged=LOGGED, **known)


def test_a_recommendation_carries_the_shape_the_faults_and_the_chance_of_its_fit():
    own = study(Severity.MAJOR)
    decided = fitted_task(own)
    assert decided.facts["life.beta_upper"] == own.analysis.beta_upper
    (major,) = (row for row in decided.ladder.rows if row.applied.limit.name == "major")
    assert major.value.faults == 5
    assert decided.risk.bound == major.applied.result.chances[0].bound(12 * MONTH)


@pytest.mark.parametrize("source", [Source.TABLES, Source.RECORDS])
def test_its_ageing_risk_is_the_greatest_on_any_clock(source):
    months = study(Severity.MAJOR)
    decided = fitted_task(
        months, replace(months, unit=Unit.FC), interval="9 FC or 12 MO", source=source
    )
    assert decided.facts["decision.ageing_risk"] == running_risk(months, source, 12)
