"""The lives that a system's components take from the programme's tasks, or are tested against."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from mxrules.evidence.summary import Severity
from mxrules.model.quantities import Interval, Unit
from mxrules.model.rules import Rules
from mxrules.model.task import match_key
from mxrules.reviewing.case import Case, Source
from mxrules.reviewing.limits.from_lives import (
    FailureRate,
    failure_rate,
    next_interval,
    running_risk,
)
from mxrules.reviewing.limits.studies import (
    LifeStudy,
    Studies,
    as_logged,
    confidence,
    shortening_confidence,
)
from mxrules.reviewing.systems.study import RateTest
from mxrules.systems.lives import Exponential, Life, Weibull, Worse, mean_rate
from mxrules.systems.system import System


@dataclass(frozen=True)
class Lived:
    """One system under three readings of its tasks' evidence."""

    fitted: System
    """With each task's fitted curve, from new: for R(t) and importance."""
    cautious: System
    """With the rates that an extension must withstand."""
    likely: System
    """With the best estimates of the rates, which alone can call for a shortening."""
    rate_tests: tuple[RateTest, ...] = ()
    untested: Mapping[str, str] = field(default_factory=dict)
    """Components whose task has major faults that give no rate for each FH, with that task."""


def tasks_of(system: System) -> set[str]:
    """The keys of the tasks that a system names."""
    names = (name for c in system.components.values() for name in (c.task, c.found_by))
    return {match_key(name) for name in names if name}


def flight_hours(interval: Interval, flight: float | None) -> float | None:
    """None unless it has a term in FH or FC."""
    cycles = interval.amount_in(Unit.FC) or 0.0
    return interval.amount_in(Unit.FH) or cycles * (flight or 0.0) or None


def with_task_lives(
    system: System, cases: Mapping[str, Case], studies: Mapping[str, Studies], rules: Rules
) -> Lived:
    """A task with no major lives in flight hours gives no life, and a doubtful one no rate."""
    fitted: dict[str, Life] = {}
    cautious: dict[str, Life] = {}
    likely: dict[str, Life] = {}
    for name in system.fitted_tasks:
        case, study = (
            cases[match_key(name)],
            studies[match_key(name)].lives.get((Severity.MAJOR, Unit.FH)),
        )
        if study is None:
            continue
        if curve := study.analysis.fit.weibull:
            fitted[name] = Weibull(curve.beta, curve.eta)
        greatest = _rate_ahead(case, study, rules)
        if _is_trusted(case, rules) and math.isfinite(greatest):
            cautious[name] = Exponential(greatest)
            likely[name] = Exponential(failure_rate(study, confidence(rules)).likely)
    lived = Lived(system.with_lives(fitted), system.with_lives(cautious), system.with_lives(likely))
    for name, stated in _stated_rates(system, lived.cautious, cases).items():
        lived = _tested(lived, stated, cases[match_key(name)], studies[match_key(name)], rules)
    return lived


def _stated_rates(
    written: System, cautious: System, cases: Mapping[str, Case]
) -> dict[str, dict[str, float]]:
    """By task, the rates of the components that it maintains or finds, but didn't give a life.

    Each is the mean over the time for which the model exposes the component.
    """
    rates: dict[str, dict[str, float]] = {}
    for name, component in cautious.components.items():
        every = cases[match_key(component.found_by)].task.current if component.found_by else None
        hours = flight_hours(every, written.flight) if every else None
        hours = hours or written.flight or written.hours
        giver = None if written.components[name].life else component.task
        for task in (component.task, component.found_by):
            if task and task != giver and component.life and hours:
                rates.setdefault(task, {})[name] = mean_rate(component.life, hours)
    return rates


def _tested(
    lived: Lived, stated: Mapping[str, float], case: Case, studies: Studies, rules: Rules
) -> Lived:
    """The worse of the stated rates and the task's records. Doubtful records count too.

    Records that are merely worse restrain an extension, at their estimate. Records that contradict
    the rates restrain it at their bound, and their estimate can call for a shortening.
    """
    study, hours = _majors(studies, lived.fitted.flight)
    if study is None:
        untested = dict.fromkeys(stated, case.task.id) if case.evidence.quality.major_faults else {}
        return replace(lived, untested={**lived.untested, **untested})
    rate = failure_rate(study, confidence(rules), shortening_confidence(rules))
    greatest, estimate, least = (each / hours for each in (rate.greatest, rate.likely, rate.least))
    seen = FailureRate(greatest, estimate, least, rate.faults, rate.time * hours)
    total = sum(stated.values())
    contradicted, counted = seen.least > total, max(total, seen.likely)
    cautious, likely = lived.cautious, lived.likely
    if contradicted:
        bounds = _rate_ahead(case, study, rules) / hours, seen.greatest, counted
        counted = next(bound for bound in bounds if math.isfinite(bound))
        shares = {n: each / total if total else 1 / len(stated) for n, each in stated.items()}
        likely = _raised(likely, {name: share * seen.likely for name, share in shares.items()})
    if counted > total:  # any one of the components may be the cause of the whole excess
        cautious = _raised(cautious, {n: each + counted - total for n, each in stated.items()})
    test = RateTest(case.task, tuple(stated), total, seen, contradicted, counted)
    return replace(lived, cautious=cautious, likely=likely, rate_tests=(*lived.rate_tests, test))


def _majors(studies: Studies, flight: float | None) -> tuple[LifeStudy | None, float]:
    """The study of major faults in FH or else in FC, with the flight hours in one of its unit."""
    for unit, hours in ((Unit.FH, 1.0), (Unit.FC, flight)):
        if hours and (study := studies.lives.get((Severity.MAJOR, unit))):
            return study, hours
    return None, 0.0


def _raised(system: System, rates: Mapping[str, float]) -> System:
    components = dict(system.components)
    for name, rate in rates.items():
        if life := components[name].life:
            components[name] = replace(components[name], life=Worse(life, Exponential(rate)))
    return replace(system, components=components)


def _rate_ahead(case: Case, study: LifeStudy, rules: Rules) -> float:
    """The bound on the rate, for each of the study's unit; infinite where there is none."""
    interval = case.task.current.amount_in(study.unit) if case.task.current else None
    if not interval:
        return math.inf
    # With wear-out, today's aircraft fail faster than the fleet has on average, and faster still
    # over the longest interval that the task could get.
    steps = rules.possible("category.longest_step", case.classification.held_to)
    interval *= max([rules.number("component_rates.horizon"), *steps])
    flown = failure_rate(study, confidence(rules)).greatest
    if case.source is Source.RECORDS and len(study.sample.running):
        about = min(-math.expm1(-flown * interval * study.logged), 0.5)
        logged = next_interval(study, about).greatest_chance(interval * study.unit.size)
        ahead = as_logged(logged, 1 / study.logged)
    else:  # a table doesn't give the fleet's present ages, only those at which its lives stop
        ahead = running_risk(study, case.source, interval) or 0.0
    return max(flown, -math.log1p(-min(ahead, 1 - 1e-12)) / interval)


def _is_trusted(case: Case, rules: Rules) -> bool:
    quality, missing = case.evidence.quality, case.evidence.quality.missing_share
    whole = missing is not None and missing <= rules.number("evidence.most_missing")
    return (
        case.source in rules.words("component_rates.trusted_sources")
        and (whole or case.source not in rules.words("component_rates.whole_sources"))
        and len(quality.bad_rows) <= rules.number("component_rates.most_doubtful_rows")
    )
