"""The chance of a fault within one interval, before and after a revision."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mxrules.evidence.summary import Severity
from mxrules.model.quantities import Interval, Unit
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.risk import Risk, risk_at
from mxrules.reviewing.limits.studies import as_logged
from mxrules.stats.bounds import LifeAnalysis
from mxrules.stats.lives import Floats
from mxrules.stats.weibull import capped_exp


class Chance(NamedTuple):
    """Of a fault within an interval: by the limits for major faults, and otherwise from new."""

    estimate: float | None
    bound: float
    """The upper one."""


class FaultChance(NamedTuple):
    severity: Severity
    unit: Unit
    before: Chance | None
    after: Chance | None
    """None where there is no interval on that clock."""


def fault_chances(tasks: Sequence[Recommendation]) -> dict[str, tuple[FaultChance, ...]]:
    """By task key, for the tasks that have lives."""
    studied = [(t, s) for t in tasks for s in t.studies.lives.values() if s.sample.lives.total]
    if not studied:
        return {}
    analyses = [study.analysis for _, study in studied]
    olds = [_amount(each.current, study.unit) for each, study in studied]
    news = [_amount(each.verdict.interval, study.unit) for each, study in studied]
    sides = zip(studied, _chances(analyses, olds), _chances(analyses, news), strict=True)
    found: dict[str, tuple[FaultChance, ...]] = {}
    for (each, study), *on_record in sides:
        before, after = (_of_any_fault(chance, study.logged) for chance in on_record)
        if study.severity is Severity.MAJOR:
            before = _by_the_limits(each, study.unit, each.current, before)
            after = _by_the_limits(each, study.unit, each.verdict.interval, after)
        if before or after:
            key = each.task.key
            found[key] = (
                *found.get(key, ()),
                FaultChance(study.severity, study.unit, before, after),
            )
    return found


def _of_any_fault(on_record: Chance | None, logged: float) -> Chance | None:
    if on_record is None:
        return None
    estimate, bound = on_record
    return Chance(estimate and as_logged(estimate, 1 / logged), as_logged(bound, 1 / logged))


def _by_the_limits(
    each: Recommendation, unit: Unit, interval: Interval | None, fitted: Chance | None
) -> Chance | None:
    """The fitted curve's band is no bound where today's inspections keep the faults rare."""
    risk = risk_in_unit(each, unit, interval)
    return Chance(risk.estimate, risk.bound) if risk else fitted


def risk_in_unit(each: Recommendation, unit: Unit, interval: Interval | None) -> Risk | None:
    """Of a major fault within one term of an interval, for the task as it is today."""
    amount = interval.amount_in(unit) if interval else None
    return risk_at(Interval.of({unit: amount}), each.present_ladder, each.case) if amount else None


def _chances(analyses: Sequence[LifeAnalysis], ages: Sequence[float | None]) -> list[Chance | None]:
    logs = np.log([age or 1.0 for age in ages])
    estimates, bounds = _estimates(analyses, logs).tolist(), _bounds(analyses, logs).tolist()
    return [
        Chance(estimate if each.fit.weibull and each.best else None, bound) if age else None
        for each, age, estimate, bound in zip(analyses, ages, estimates, bounds, strict=True)
    ]


def _amount(interval: Interval | None, unit: Unit) -> float | None:
    """In the clock's base unit, as the lives are."""
    amount = interval.amount_in(unit) if interval else None
    return amount and amount * unit.size


def _estimates(analyses: Sequence[LifeAnalysis], log_ages: Floats) -> Floats:
    """By the best fit with its shape in range, as on the ladder, so never above the bound."""
    curves = np.array([(a.best.beta, a.best.eta) if a.best else (1.0, 1.0) for a in analyses])
    return -np.expm1(-capped_exp(curves[:, 0] * (log_ages - np.log(curves[:, 1]))))


def _bounds(analyses: Sequence[LifeAnalysis], log_ages: Floats) -> Floats:
    """The upper edge of `LifeAnalysis.band`, for all at once: a fleet has thousands."""
    bounds = np.ones_like(log_ages)
    boundaries = {
        row: boundary
        for row, each in enumerate(analyses)
        if each.boundaries and (boundary := each.boundaries[1])
    }
    if boundaries:
        sizes = np.array([len(boundary.a) for boundary in boundaries.values()])
        scaled = log_ages[list(boundaries)] - np.array(
            [boundary.log_scale for boundary in boundaries.values()]
        )
        a = np.concatenate([boundary.a for boundary in boundaries.values()])
        beta = np.concatenate([boundary.beta for boundary in boundaries.values()])
        logs = a + beta * np.repeat(scaled, sizes)
        greatest = np.maximum.reduceat(logs, np.cumsum(sizes) - sizes)
        bounds[list(boundaries)] = -np.expm1(-capped_exp(greatest))
    return bounds
