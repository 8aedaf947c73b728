"""The limits that come from a task's lives."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from mxrules.evidence.summary import Severity
from mxrules.model.facts import RestsOn
from mxrules.model.limit_result import Chance, LimitResult, LimitValue
from mxrules.model.quantities import Unit
from mxrules.reviewing.case import Source, renews
from mxrules.reviewing.limits.applied import Inputs
from mxrules.reviewing.limits.studies import LifeStudy, as_logged
from mxrules.stats.intervals import rate_upper_bound
from mxrules.stats.lives import Lives
from mxrules.stats.present_ages import NextInterval, Question, next_intervals
from mxrules.stats.ranks import Positions, rank_regression
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import Phrase


class FailureRate(NamedTuple):
    """A constant rate with its bounds."""

    greatest: float
    likely: float
    least: float
    faults: int | None
    time: float = 0.0
    """That in which the faults were seen, as far as it is known to be sound."""


def failure_rate(study: LifeStudy, level: float, shown: float | None = None) -> FailureRate:
    """For each of the study's unit, by the exact Poisson bounds. `shown` is that of `least`."""
    lives, faults = study.sample.lives, round(study.sample.lives.failures)
    least, most = lives.time_sound / study.unit.size, lives.time_until_found / study.unit.size
    shown = shown or level
    return FailureRate(
        rate_upper_bound(faults, least, level) / study.logged,
        faults * 2 / (least + most) / study.logged if most else 0.0,
        rate_upper_bound(faults - 1, most, 1 - shown) / study.logged if faults else 0.0,
        faults,
        least,
    )


def in_unit(age: float | None, unit: Unit) -> float | None:
    return None if age is None else age / unit.size


def supported_life(given: Inputs) -> LimitResult:
    """The age by which the allowed share has failed, by the matched bound."""
    p = given.logged_probability
    studies, missing = _studies(given, Severity(given.limit.settings["severity"]))
    by_unit = {}
    for study in studies:
        bounds, best, unit = study.analysis.life[p], study.analysis.best, study.unit
        by_unit[unit] = LimitValue(
            supported=(bounds.lower or 0.0) / unit.size,
            estimate=in_unit(best.life(p) if best else None, unit),
            upper=in_unit(bounds.upper, unit),
            faults=round(study.analysis.fit.failures),
        )
    chances = tuple(_from_new(study) for study in studies if study.severity is Severity.MAJOR)
    return LimitResult(RestsOn.DATA, by_unit, missing=missing, bounded=True, chances=chances)


def life_from_new(given: Inputs) -> LimitResult:
    """The supported age, on only those lives that began with both clocks new."""
    p = given.logged_probability
    studies, missing = _studies(given, Severity(given.limit.settings["severity"]))
    by_unit, workings = {}, []
    for study in studies:
        analysis, unit = study.from_new or study.analysis, study.unit
        estimate = in_unit(analysis.best.life(p) if analysis.best else None, unit)
        by_unit[unit] = LimitValue((analysis.life[p].lower or 0.0) / unit.size, estimate)
        workings.append(Phrase("limits.from_new", unit=unit, lives=analysis.lives.total))
    return LimitResult(RestsOn.DATA, by_unit, tuple(workings), missing, bounded=True)


def ranked_life(given: Inputs) -> LimitResult:
    """The same age from a rank regression's estimate alone, with no bound."""
    p, positions = given.logged_probability, Positions(given.limit.settings["positions"])
    studies, missing = _studies(given, Severity(given.limit.settings["severity"]))
    by_unit, workings = {}, []
    for study in studies:
        fit, unit = rank_regression(study.sample.lives, positions), study.unit
        if fit.weibull is None:
            missing = Phrase("limits.missing.ranks", reason=fit.reason)
            continue
        life = fit.weibull.life(p) / unit.size
        by_unit[unit] = LimitValue(life, life, life, round(study.sample.lives.failures))
        eta, beta = figure(fit.weibull.eta / unit.size, 4), figure(fit.weibull.beta, 4)
        workings += [
            Phrase(f"limits.ranks.{positions}", beta=beta, eta=eta, unit=unit, r=figure(fit.r, 4)),
            Phrase("limits.ranks.age", beta=beta, eta=eta, unit=unit, p=f"{p:g}", age=figure(life)),
        ]
    return LimitResult(RestsOn.DATA, by_unit, tuple(workings), missing)


def ageing_fleet(given: Inputs) -> LimitResult:
    return _at_present_ages(given, Severity.MAJOR)


def minor_ageing_fleet(given: Inputs) -> LimitResult:
    return _at_present_ages(given, Severity.MINOR)


def next_interval(study: LifeStudy, p: float) -> NextInterval:
    """At the ages of the running lives, of which there must be one. `p` is for logged faults."""
    found = study.next_intervals.get(p)
    return found or next_intervals([Question(study.analysis, study.sample.running, p)])[0]


def _at_present_ages(given: Inputs, severity: Severity) -> LimitResult:
    """The next interval in which today's aircraft, at their ages, stay within the limit."""
    studies, missing = _studies(given, severity)
    by_unit, workings, chances = {}, [], []
    for study in studies:
        ages, unit, best = study.sample.running, study.unit, study.analysis.best
        if not len(ages):
            missing = Phrase("limits.missing.active")
            continue
        found = next_interval(study, given.logged_probability)
        by_unit[unit] = LimitValue(
            found.lower / unit.size,
            in_unit(found.estimate, unit),
            in_unit(found.upper, unit),
            round(study.analysis.fit.failures),
        )
        estimate = partial(best.next_interval_risk, ages) if best else None
        chances.append(_chance(study, found.greatest_chance, estimate))
        workings.append(
            Phrase(
                "limits.ageing",
                aircraft=len(ages),
                youngest=figure(ages.min() / unit.size),
                oldest=figure(ages.max() / unit.size),
                unit=unit,
                p=percent(given.logged_probability),
                interval=figure(found.lower / unit.size),
            )
        )
    majors = tuple(chances) if severity is Severity.MAJOR else ()
    return LimitResult(RestsOn.DATA, by_unit, tuple(workings), missing, True, majors)


def _chance(
    study: LifeStudy, bound: Callable[[float], float], estimate: Callable[[float], Any] | None
) -> Chance:
    """From chances of a fault on record to those of any fault."""
    fitted, logged = estimate if study.analysis.fit.weibull else None, study.logged
    return Chance(
        study.unit.clock,
        partial(_of_any_fault, bound, logged),
        fitted and partial(_of_any_fault, fitted, logged),
    )


def _of_any_fault(chance: Callable[[float], Any], logged: float, interval: float) -> float:
    return as_logged(float(chance(interval)), 1 / logged)


def _from_new(study: LifeStudy) -> Chance:
    analysis, best = study.analysis, study.analysis.best
    return _chance(study, analysis.greatest_chance, best.probability if best else None)


def reach(given: Inputs) -> LimitResult:
    """The age that enough lives are known to have reached sound, on each clock."""
    lives, aircraft = (given.rules.number(f"reach.{name}") for name in ("lives", "aircraft"))
    by_unit, workings = {}, [Phrase("limits.reach", lives=lives, aircraft=aircraft)]
    for unit in given.case.units:
        samples = given.case.evidence.samples.items()
        reached = [sample.reach for (_, clock), sample in samples if clock is unit.clock]
        if not reached:
            missing = Phrase("limits.missing.lives_in_unit", unit=unit)
            return LimitResult(RestsOn.RULE, missing=missing)
        age = min(reached) / unit.size
        if (allowed := _without_overruns(given, unit, age)) < age:
            workings.append(Phrase("limits.overruns", age=figure(age), unit=unit))
        by_unit[unit] = LimitValue(allowed)
    return LimitResult(RestsOn.RULE, by_unit, tuple(workings))


def _without_overruns(given: Inputs, unit: Unit, age: float) -> float:
    """A hard-time item that seems to have run late may only have been swapped between aircraft.

    A life table with many ages far past the interval comes from items under another interval.
    """
    task = given.case.task
    if task.current is None or task.proposed or not renews(task, given.rules):
        return age
    declared = (task.current, task.evidence and task.evidence.flown_at)
    nominal = max(interval.amount_in(unit) or 0.0 for interval in declared if interval)
    overrun, share = (given.rules.number(f"reach.{n}") for n in ("greatest_overrun", "share_past"))

    def many_past(lives: Lives) -> bool:
        ages = lives.lower / unit.size
        past, due = (lives.count[ages > nominal * far].sum() for far in (overrun, 1 / overrun))
        return bool(past >= share * due)

    samples = (own for (_, on), own in given.case.evidence.samples.items() if on is unit.clock)
    from_elsewhere = given.case.source is Source.TABLES and age > nominal * overrun
    return age if from_elsewhere and all(many_past(s.lives) for s in samples) else min(age, nominal)


def running_risk(study: LifeStudy, source: Source, interval: float) -> float | None:
    """The mean chance that a running life ends within one more interval."""
    best, lives = study.analysis.best, study.sample.lives
    running = np.isinf(lives.upper)
    ages, counts = lives.lower[running], lives.count[running]
    if source is Source.RECORDS:
        ages, counts = study.sample.running, np.ones(len(study.sample.running))
    if best is None or not len(ages):
        return None
    logged = best.next_interval_risk(ages, interval * study.unit.size, counts)
    return as_logged(logged, 1 / study.logged)


def _studies(given: Inputs, severity: Severity) -> tuple[list[LifeStudy], Phrase | None]:
    """The study in each of the task's units, and what is missing if one has none."""
    found = {unit: given.studies.lives.get((severity, unit)) for unit in given.case.units}
    absent = [unit for unit, study in found.items() if study is None]
    named = Phrase(f"common.severities.{severity}")
    missing = Phrase("limits.missing.lives", severity=named, units=absent) if absent else None
    return [study for study in found.values() if study], missing
