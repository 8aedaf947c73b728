"""The fits of a task's lives, in figures and plots."""

from collections.abc import Iterator, Sequence

from mxrules.model.quantities import Interval, Unit
from mxrules.model.rules import Rules
from mxrules.report.document import Block, Fields, Figure, Gallery, Heading, Paragraph, Table, Text
from mxrules.report.plots.chart import Style
from mxrules.report.plots.lives import (
    Scale,
    Upright,
    probability_curve,
    process_plot,
    step_points,
    weibull_plot,
)
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.studies import LifeStudy, confidence
from mxrules.stats.power_law import PowerLawFit
from mxrules.stats.trend_tests import Significance
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say


def curve_blocks(decided: Recommendation, rules: Rules) -> Iterator[Block]:
    studies = [each for each in decided.studies.lives.values() if each.sample.lives.total]
    if decided.task.type in rules.words("types.servicing"):
        return
    if studies:
        yield Heading("What the lives show")
        yield Gallery(list(_figures(decided, studies, rules)))
        yield Table(
            ["Faults", "Lives", "Ended in a fault", "Shape β (bounds)", "Scale η", "Gap to data"],
            [_fit_row(study) for study in studies],
            numeric=range(1, 6),
        )
        reasons = {each.severity: each.analysis.fit.reason for each in studies}
        for severity, reason in reasons.items():
            if reason:
                yield Paragraph(f"No estimate for {severity} faults. {reason}")
    for unit, fit in decided.studies.processes.items():
        if fit.failures:
            oldest = float(decided.case.histories[unit.clock].end.max())
            scale, marks = Scale(unit, unit.size), _uprights(decided, unit)
            yield Heading(f"Recurrent failures, in {unit}")
            yield from process_blocks(fit, scale)
            chart = process_plot(fit, oldest, scale, confidence(rules), marks)
            yield Gallery([Figure(chart, "Major faults for each unit since it was last renewed.")])


def process_blocks(fit: PowerLawFit, scale: Scale) -> Iterator[Block]:
    rate = None
    if fit.lambda_ is not None and fit.beta is not None:
        rate = fit.lambda_ * scale.size**fit.beta
    yield Fields(
        [
            ("Failures", f"{fit.failures:,}"),
            ("Shape β (bounds)", shape_in_words(fit.beta, fit.beta_lower, fit.beta_upper)),
            ("λ in m(t) = λt^β", figure(rate, 4)),
            ("Trend test (Laplace)", _test("U", fit.laplace)),
            ("Fit test (Cramér-von Mises)", _test("C²", fit.cramer_von_mises)),
        ]
    )
    if fit.reason:
        yield Paragraph(f"No estimate. {fit.reason}")


def shape_in_words(beta: float | None, lower: float | None, upper: float | None) -> str:
    if beta is None:
        return "none"
    return f"{figure(beta)} ({figure(lower or 0)} to {figure(upper) if upper else 'any'})"


def _test(symbol: str, test: Significance | None) -> str:
    return (
        f"{symbol} = {figure(test.statistic)}, p = {figure(test.p, 2)}"
        if test
        else say("common.unknown")
    )


def _fit_row(study: LifeStudy) -> list[Text]:
    analysis, lives, curve = study.analysis, study.sample.lives, study.analysis.fit.weibull
    return [
        f"{study.severity.capitalize()}, in {study.unit}",
        f"{lives.total:,.0f}",
        f"{lives.failures:,.0f}",
        shape_in_words(curve.beta if curve else None, analysis.beta_lower, analysis.beta_upper),
        f"{figure(curve.eta / study.unit.size)} {study.unit}" if curve else "none",
        percent(study.gap, 2) if study.gap is not None else "none",
    ]


def _uprights(decided: Recommendation, unit: Unit) -> list[Upright]:
    named: list[tuple[Interval | None, Style, str]] = [
        (decided.current, "today", "Today"),
        (decided.recommended, "chosen", "Recommended"),
        (decided.verdict.interval, "fourth", "Decided"),
    ]
    marks: dict[float, Upright] = {}
    for interval, style, name in named:
        if amount := interval and interval.amount_in(unit):
            marks.setdefault(amount, Upright(amount, style, name))
    return list(marks.values())


def _figures(
    decided: Recommendation, studies: Sequence[LifeStudy], rules: Rules
) -> Iterator[Figure]:
    for unit in decided.case.units:
        scale, own = Scale(unit, unit.size), [each for each in studies if each.unit is unit]
        for study in own:
            marks, fault = _uprights(decided, unit), f"a {study.severity} fault"
            level = confidence(rules)
            chart = probability_curve(study.analysis, study.steps, scale, level, marks, fault)
            caption = f"Chance of {fault} by each age, in {unit}."
            if study.analysis.life:
                caption += " The limit holds until the band's upper edge meets it."
            yield Figure(chart, caption)
        series = [
            (each.severity.capitalize(), each.analysis.fit.weibull, *step_points(each.steps))
            for each in own
            if each.analysis.fit.weibull and each.steps
        ]
        if series:
            caption = f"Weibull plot, in {unit}. Points near their line show a good fit."
            yield Figure(weibull_plot(series, scale), caption)
