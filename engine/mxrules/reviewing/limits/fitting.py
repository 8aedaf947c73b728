"""Fits the lives of all tasks in one batch, under the rules' confidence and range of shapes."""

from collections.abc import Sequence

from mxrules.evidence.summary import Sample, Severity
from mxrules.model.quantities import Unit
from mxrules.model.rules import Rules
from mxrules.reviewing.case import Case, renews
from mxrules.reviewing.limits.formulas import FORMULAS
from mxrules.reviewing.limits.studies import (
    LifeStudy,
    Studies,
    as_logged,
    confidence,
    shape_range,
    shortening_confidence,
)
from mxrules.stats.bounds import LifeAnalysis, analyse_lives
from mxrules.stats.lives import Lives
from mxrules.stats.power_law import PowerLawFit, fit_power_law
from mxrules.stats.present_ages import NextInterval, Question, next_intervals
from mxrules.stats.turnbull import greatest_gap, nth_youngest, turnbulls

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
        bands=True,
        lower_only=bounds_only,
        upper_confidence=shortening_confidence(rules),
        shape_confidence=rules.number("statistics.shape_confidence"),
    )
    ahead = _next_intervals(
        [(cases[i], s, u, sample) for i, s, u, sample in wanted], analyses, rules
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
        gap = None
        if steps and curve:
            youngest = nth_youngest(sample.lives, int(rules.number("reach.lives")))
            gap = greatest_gap(steps, curve, sample.reach, youngest)
        found[index][severity, unit] = LifeStudy(
            severity,
            unit,
            sample,
            analysis,
            steps,
            gap,
            fresh_of.get(sample.from_new),
            cases[index].logged,
            ahead.get(analysis, {}),
        )
    return [
        Studies(own, {} if bounds_only else _processes(case, rules))
        for case, own in zip(cases, found, strict=True)
    ]


def _probabilities(rules: Rules, case: Case, severity: Severity) -> list[float]:
    chances = (
        chance
        for limit in rules.limits
        if FORMULAS[limit.model].bounds_life and limit.settings["severity"] == severity
        for chance in rules.possible(limit.settings["probability"], case.classification.held_to)
    )
    return list(dict.fromkeys(as_logged(chance, case.logged) for chance in chances))


def _next_intervals(
    wanted: Sequence[tuple[Case, Severity, Unit, Sample]],
    analyses: Sequence[LifeAnalysis],
    rules: Rules,
) -> dict[LifeAnalysis, dict[float, NextInterval]]:
    """Those that the limits are likely to ask for. Any other is worked out when it is asked."""
    limits = [(FORMULAS[limit.model].bounds_next_interval, limit) for limit in rules.limits]
    questions = []
    for (case, severity, unit, sample), analysis in zip(wanted, analyses, strict=True):
        ages = (
            severity is Severity.MAJOR and analysis.fit.failures
        ) or case.evidence.quality.mid_life
        if not (ages and len(sample.running)) or renews(case.task, rules):
            continue
        today = ((case.task.current and case.task.current.amount_in(unit)) or 0) * unit.size
        for limit in (limit for reads, limit in limits if reads is severity):
            name, categories = limit.settings["probability"], case.classification.held_to
            if value := rules.for_categories(name, categories):
                p = as_logged(value.value, case.logged)
                questions.append(Question(analysis, sample.running, p, today))
    found: dict[LifeAnalysis, dict[float, NextInterval]] = {}
    for question, answer in zip(questions, next_intervals(questions), strict=True):
        found.setdefault(question.analysis, {})[question.p] = answer
    return found


def _processes(case: Case, rules: Rules) -> dict[Unit, PowerLawFit]:
    return {
        unit: fit_power_law(
            case.histories[unit.clock],
            confidence(rules),
            shape_range(rules),
            upper_confidence=shortening_confidence(rules),
            shape_confidence=rules.number("statistics.shape_confidence"),
        )
        for unit in case.units
        if unit.clock in case.histories
    }
