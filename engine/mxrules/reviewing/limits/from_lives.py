"""The limits that come from a task's lives."""

from typing import NamedTuple

import numpy as np

from mxrules.evidence.summary import Severity
from mxrules.model.facts import RestsOn
from mxrules.model.limit_result import LimitResult, LimitValue
from mxrules.model.quantities import Unit
from mxrules.reviewing.case import Source
from mxrules.reviewing.limits.applied import Inputs
from mxrules.reviewing.limits.studies import LifeStudy
from mxrules.stats.intervals import rate_upper_bound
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


def failure_rate(study: LifeStudy, level: float) -> FailureRate:
    """For each of the study's unit, by the exact Poisson bounds."""
    lives, unit, faults = study.sample.lives, study.unit, round(study.sample.lives.failures)
    # The time known to be sound is the least exposure, and that until found the most.
    found = np.where(np.isfinite(lives.upper), lives.upper, lives.lower)
    least, most = (
        float(((ends - lives.entry) * lives.count).sum()) / unit.size
        for ends in (lives.lower, found)
    )
    return FailureRate(
        rate_upper_bound(faults, least, level),
        faults * 2 / (least + most) if most else 0.0,
        rate_upper_bound(faults - 1, most, 1 - level) if faults else 0.0,
        faults,
        least,
    )


def in_unit(age: float | None, unit: Unit) -> float | None:
    return None if age is None else age / unit.size


def supported_life(given: Inputs) -> LimitResult:
    """The age by which the allowed share has failed, by the matched bound."""
    p = given.number("probability")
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
    return LimitResult(RestsOn.DATA, by_unit, missing=missing, bounded=True)


def life_from_new(given: Inputs) -> LimitResult:
    """The supported age, on only those lives that began with both clocks new."""
    p = given.number("probability")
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
    p, positions = given.number("probability"), Positions(given.limit.settings["positions"])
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
    """The next interval in which today's aircraft, at their ages, stay within the limit."""
    p = given.number("probability")
    studies, missing = _studies(given, Severity.MAJOR)
    by_unit, workings = {}, []
    for study in studies:
        best, ages, unit = study.analysis.best, study.sample.running, study.unit
        if best is None or not len(ages):
            missing = Phrase("limits.missing.curve")
            continue
        longest = best.longest_next_interval(ages, p) / unit.size
        by_unit[unit] = LimitValue(longest)
        workings.append(
            Phrase(
                "limits.ageing",
                aircraft=len(ages),
                youngest=figure(ages.min() / unit.size),
                oldest=figure(ages.max() / unit.size),
                unit=unit,
                beta=figure(best.beta),
                eta=figure(best.eta / unit.size),
                p=percent(p),
                interval=figure(longest),
            )
        )
    return LimitResult(RestsOn.DATA, by_unit, tuple(workings), missing)


def reach(given: Inputs) -> LimitResult:
    """The age that enough lives are known to have reached sound, on each clock."""
    by_unit = {}
    for unit in given.case.units:
        samples = given.case.evidence.samples.items()
        reached = [sample.reach for (_, clock), sample in samples if clock is unit.clock]
        if not reached:
            return LimitResult(
                RestsOn.RULE, missing=Phrase("limits.missing.lives_in_unit", unit=unit)
            )
        by_unit[unit] = LimitValue(min(reached) / unit.size)
    lives, aircraft = (given.rules.number(f"reach.{name}") for name in ("lives", "aircraft"))
    working = Phrase("limits.reach", lives=lives, aircraft=aircraft)
    return LimitResult(RestsOn.RULE, by_unit, (working,))


def running_risk(study: LifeStudy, source: Source, interval: float) -> float | None:
    """The mean chance that a running life ends within one more interval."""
    best, lives = study.analysis.best, study.sample.lives
    running = np.isinf(lives.upper)
    ages, counts = lives.lower[running], lives.count[running]
    if source is Source.RECORDS:
        ages, counts = study.sample.running, np.ones(len(study.sample.running))
    if best is None or not len(ages):
        return None
    return best.next_interval_risk(ages, interval * study.unit.size, counts)


def _studies(given: Inputs, severity: Severity) -> tuple[list[LifeStudy], Phrase | None]:
    """The study in each of the task's units, and what is missing if one has none."""
    found = {unit: given.studies.lives.get((severity, unit)) for unit in given.case.units}
    absent = [unit for unit, study in found.items() if study is None]
    named = Phrase(f"common.severities.{severity}")
    missing = Phrase("limits.missing.lives", severity=named, units=absent) if absent else None
    return [study for study in found.values() if study], missing
