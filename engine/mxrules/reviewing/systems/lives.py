"""The lives that a system's components take from the programme's tasks."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from mxrules.evidence.summary import Severity
from mxrules.model.quantities import Unit
from mxrules.model.rules import Rules
from mxrules.model.task import match_key
from mxrules.reviewing.case import Case, Source
from mxrules.reviewing.limits.from_lives import failure_rate, running_risk
from mxrules.reviewing.limits.studies import Studies, confidence
from mxrules.systems.lives import Exponential, Life, Weibull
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


def tasks_of(system: System) -> set[str]:
    """The keys of the tasks that a system names."""
    names = (name for c in system.components.values() for name in (c.task, c.found_by))
    return {match_key(name) for name in names if name}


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
        rate = failure_rate(study, confidence(rules))
        hours = case.task.current.amount_in(Unit.FH) if case.task.current else None
        if _is_trusted(case, rules) and hours and math.isfinite(rate.greatest):
            # With wear-out, today's aircraft fail faster than the fleet has on average, and faster
            # still over the longest interval that the task could get.
            step = rules.for_categories("category.longest_step", case.classification.categories)
            hours *= step.value if step else 1
            ahead = min(running_risk(study, case.source, hours) or 0.0, 1 - 1e-12)
            cautious[name] = Exponential(max(rate.greatest, -math.log1p(-ahead) / hours))
            likely[name] = Exponential(rate.likely)
    return Lived(*map(system.with_lives, (fitted, cautious, likely)))


def _is_trusted(case: Case, rules: Rules) -> bool:
    quality = case.evidence.quality
    whole = quality.missing_share is not None and (
        quality.missing_share <= rules.number("evidence.most_missing")
    )
    return not quality.bad_rows and (whole or case.source is not Source.RECORDS)
