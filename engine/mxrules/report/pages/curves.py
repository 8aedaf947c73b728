"""The fits of a task's lives, in figures and plots."""

from collections.abc import Iterator, Sequence

from mxrules.evidence.summary import Severity
from mxrules.model.facts import Action
from mxrules.model.quantities import Interval, Unit
from mxrules.model.rules import Rules
from mxrules.report.document import (
    Block,
    Fields,
    Figure,
    Gallery,
    Heading,
    Paragraph,
    Table,
    Text,
    folded,
)
from mxrules.report.plots.chart import Style
from mxrules.report.plots.lives import (
    Scale,
    Upright,
    probability_curve,
    process_plot,
    slope_plot,
    step_points,
    weibull_plot,
)
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.studies import LifeStudy, confidence
from mxrules.stats.power_law import PowerLawFit
from mxrules.stats.ranks import Positions, rank_regression
from mxrules.stats.trend_tests import Significance
from mxrules.stats.weibull import Weibull
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say


def curve_blocks(recommendation: Recommendation, rules: Rules) -> Iterator[Block]:
    studies = [each for each in recommendation.studies.lives.values() if each.sample.lives.total]
    if recommendation.task.type in rules.words("types.servicing"):
        return
    if studies:
        yield Heading(say("curves.lives.heading"))
        units = [row.unit for row in recommendation.binding] + list(recommendation.case.units)
        fitted = [each.unit for each in studies]
        first = next((unit for unit in units if unit in fitted), fitted[0])
        main = [each for each in studies if each.unit is first]
        yield Gallery([_chance_figure(recommendation, each, rules) for each in main])
        yield Table(
            [
                say("curves.lives.columns.faults"),
                say("curves.lives.columns.lives"),
                say("curves.lives.columns.failures"),
                say("curves.lives.columns.shape"),
                say("curves.lives.columns.scale"),
                say("curves.lives.columns.gap"),
            ],
            [_fit_row(study) for study in studies],
            numeric=range(1, 6),
        )
        reasons = {each.severity: each.analysis.fit.why for each in studies}
        for severity, reason in reasons.items():
            if reason:
                yield Paragraph(
                    say(
                        "curves.lives.no_estimate",
                        severity=say(f"common.severities.{severity}"),
                        reason=reason,
                    )
                )
        rest = [
            *(drawn for each in main for drawn in _slope_figures(recommendation, each)),
            *(_chance_figure(recommendation, each, rules) for each in studies if each not in main),
            *_weibull_figures(studies),
        ]
        yield from folded(say("curves.lives.more"), [Gallery(rest)] if rest else [])
    for unit, fit in recommendation.studies.processes.items():
        if fit.failures:
            oldest = float(recommendation.case.histories[unit.clock].end.max())
            scale, marks = Scale(unit, unit.size), _uprights(recommendation, unit)
            yield Heading(say("curves.process.heading", unit=unit))
            yield from process_blocks(fit, scale)
            chart = process_plot(fit, oldest, scale, confidence(rules), marks)
            yield Gallery([Figure(chart, say("curves.process.caption"))])


def process_blocks(fit: PowerLawFit, scale: Scale) -> Iterator[Block]:
    rate = None
    if fit.lambda_ is not None and fit.beta is not None:
        rate = fit.lambda_ * scale.size**fit.beta
    yield Fields(
        [
            (say("curves.process.fields.failures"), f"{fit.failures:,}"),
            (
                say("curves.process.fields.shape"),
                shape_in_words(fit.beta, fit.beta_lower, fit.beta_upper),
            ),
            (say("curves.process.fields.rate"), figure(rate, 4)),
            (say("curves.process.fields.trend_test"), _test("U", fit.laplace)),
            (say("curves.process.fields.fit_test"), _test("C²", fit.cramer_von_mises)),
        ]
    )
    if fit.why:
        yield Paragraph(say("curves.process.no_estimate", reason=fit.why))


def shape_in_words(beta: float | None, lower: float | None, upper: float | None) -> str:
    if beta is None:
        return say("common.none")
    if upper:
        return say(
            "curves.shape.bounded",
            shape=figure(beta),
            lower=figure(lower or 0),
            upper=figure(upper),
        )
    return say("curves.shape.unbounded", shape=figure(beta), lower=figure(lower or 0))


def _test(symbol: str, test: Significance | None) -> str:
    return (
        f"{symbol} = {figure(test.statistic)}, p = {figure(test.p, 2)}"
        if test
        else say("common.unknown")
    )


def _fit_row(study: LifeStudy) -> list[Text]:
    analysis, lives, curve = study.analysis, study.sample.lives, study.analysis.fit.weibull
    return [
        say(f"curves.lives.{study.severity}", unit=study.unit),
        f"{lives.total:,.0f}",
        f"{lives.failures:,.0f}",
        shape_in_words(curve.beta if curve else None, analysis.beta_lower, analysis.beta_upper),
        f"{figure(curve.eta / study.unit.size)} {study.unit}" if curve else say("common.none"),
        percent(study.gap, 2) if study.gap is not None else say("common.none"),
    ]


def _uprights(recommendation: Recommendation, unit: Unit) -> list[Upright]:
    named: list[tuple[Interval | None, Style, str]] = [
        (recommendation.current, "today", say("curves.intervals.today")),
        (recommendation.recommended, "chosen", say("curves.intervals.recommended")),
        (recommendation.verdict.interval, "fourth", say("curves.intervals.committee")),
    ]
    marks: dict[float, Upright] = {}
    for interval, style, name in named:
        if amount := interval and interval.amount_in(unit):
            marks.setdefault(amount, Upright(amount, style, name))
    return list(marks.values())


def _chance_figure(recommendation: Recommendation, study: LifeStudy, rules: Rules) -> Figure:
    unit, severity = study.unit, say(f"common.severities.{study.severity}")
    chart = probability_curve(
        study.analysis,
        study.steps,
        Scale(unit, unit.size),
        confidence(rules),
        _uprights(recommendation, unit),
        say("curves.lives.chance_axis", severity=severity),
    )
    key = "with_limit" if study.analysis.life else "chance"
    return Figure(chart, say(f"curves.lives.captions.{key}", severity=severity, unit=unit))


def _weibull_figures(studies: Sequence[LifeStudy]) -> Iterator[Figure]:
    for unit in dict.fromkeys(each.unit for each in studies):
        series = [
            (each.severity, each.analysis.fit.weibull, *step_points(each.steps))
            for each in studies
            if each.unit is unit and each.analysis.fit.weibull and each.steps
        ]
        if series:
            caption = say("curves.lives.captions.weibull", unit=unit)
            yield Figure(weibull_plot(series, Scale(unit, unit.size)), caption)


def _slope_figures(recommendation: Recommendation, study: LifeStudy) -> Iterator[Figure]:
    curve = _telling_curve(recommendation, study)
    if curve is None or study.steps is None or curve.beta == 1:
        return
    unit, severity = study.unit, say(f"common.severities.{study.severity}")
    drawn = curve, study.steps.end, Scale(unit, unit.size), _uprights(recommendation, unit)
    rises, ranked = curve.beta > 1, curve is not study.analysis.fit.weibull
    rate = say("curves.lives.captions.rate", severity=severity, rises=rises, ranked=ranked)
    yield Figure(slope_plot("rate", *drawn), rate)
    density = say("curves.lives.captions.density", severity=severity)
    yield Figure(slope_plot("density", *drawn), density)


def _telling_curve(recommendation: Recommendation, study: LifeStudy) -> Weibull | None:
    """The rank regression that a limit rests on, else a changing task's fit if age counts."""
    for applied in recommendation.ladder.applied:
        settings = applied.limit.settings
        if applied.limit.model == "ranked_life" and settings["severity"] == study.severity:
            return rank_regression(study.sample.lives, Positions(settings["positions"])).weibull
    if study.severity is Severity.MINOR or recommendation.action in (Action.KEEP, Action.REFER):
        return None
    analysis = study.analysis
    age_counts = (analysis.beta_lower or 0) > 1 or (analysis.beta_upper or 1) < 1
    return analysis.fit.weibull if age_counts else None
