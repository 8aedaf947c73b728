"""Fits the lives of all tasks in one batch, under the rules' confidence and range of shapes."""

from collections.abc import Sequence

from mxrules.evidence.summary import Severity
from mxrules.model.quantities import Unit
from mxrules.model.rules import Rules
from mxrules.reviewing.case import Case
from mxrules.reviewing.limits.formulas import FORMULAS
from mxrules.reviewing.limits.studies import LifeStudy, Studies, confidence, shape_range
from mxrules.stats.bounds import LifeAnalysis, analyse_lives
from mxrules.stats.lives import Lives
from mxrules.stats.power_law import PowerLawFit, fit_power_law
from mxrules.stats.turnbull import greatest_gap, turnbulls

_MOST_STEPS = 40
"""A task's steps feed only a small plot and a gap of two digits."""


def study(cases: Sequence[Case], rules: Rules, *, bounds_only: bool = False) -> list[Studies]:
    """`bounds_only` gives the supported ages and nothing else, which is faster."""
    wanted = [
        (index, severity, unit, sample)
        for index, case in enumerate(cases)
        for severity in (Severity.MAJOR, Severity.MINOR)
        for unit in case.units
        if case.has_lives and (sample := case.evidence.samples.get((severity, unit.clock)))
    ]
    lives = [sample.lives for *_, sample in wanted]
    asked = [_probabilities(rules, cases[index], severity) for index, severity, *_ in wanted]
    analyses = analyse_lives(
        lives,
        asked,
        confidence(rules),
        shape_range(rules),
        bands=not bounds_only,
        lower_only=bounds_only,
    )
    # A servicing task has no plots, so there is nothing to hold its steps against.
    servicing = rules.words("types.servicing")
    plotted = [
        sample.lives
        for index, *_, sample in wanted
        if not bounds_only and cases[index].task.type not in servicing
    ]
    steps_of = dict(zip(plotted, turnbulls(plotted, _MOST_STEPS), strict=True))
    restarted = {
        sample.from_new: ps
        for (index, *_, sample), ps in zip(wanted, asked, strict=True)
        if sample.from_new and cases[index].evidence.quality.major_faults
    }
    level, shapes = confidence(rules), shape_range(rules)
    fresh = analyse_lives([*restarted], [*restarted.values()], level, shapes, lower_only=True)
    fresh_of: dict[Lives | None, LifeAnalysis] = dict(zip(restarted, fresh, strict=True))
    found: list[dict[tuple[Severity, Unit], LifeStudy]] = [{} for _ in cases]
    for (index, severity, unit, sample), analysis in zip(wanted, analyses, strict=True):
        curve, steps = analysis.fit.weibull, steps_of.get(sample.lives)
        gap = greatest_gap(steps, curve, sample.reach) if steps and curve else None
        found[index][severity, unit] = LifeStudy(
            severity, unit, sample, analysis, steps, gap, fresh_of.get(sample.from_new)
        )
    return [
        Studies(own, {} if bounds_only else _processes(case, rules))
        for case, own in zip(cases, found, strict=True)
    ]


def _probabilities(rules: Rules, case: Case, severity: Severity) -> list[float]:
    values = (
        rules.for_categories(limit.settings["probability"], case.classification.categories)
        for limit in rules.limits
        if FORMULAS[limit.model].bounds_life and limit.settings["severity"] == severity
    )
    return list(dict.fromkeys(value.value for value in values if value))


def _processes(case: Case, rules: Rules) -> dict[Unit, PowerLawFit]:
    return {
        unit: fit_power_law(case.histories[unit.clock], confidence(rules), shape_range(rules))
        for unit in case.units
        if unit.clock in case.histories
    }
