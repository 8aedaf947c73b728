"""Plots of an escalation against every candidate interval."""

from collections.abc import Sequence
from dataclasses import replace

from mxrules.report.plots.axes import Axis, Tick, count_axis, linear_axis
from mxrules.report.plots.chart import Chart
from mxrules.reviewing.checks.study import CheckStudy
from mxrules.wording.figures import figure
from mxrules.wording.phrases import say


def blockers_plot(study: CheckStudy) -> Chart:
    counts = [each.blockers for each in study.candidates]
    return _plot(study, count_axis(say("checks.plots.blockers"), max(counts)), counts)


def work_plot(study: CheckStudy, title: str, changes: Sequence[float]) -> Chart:
    whole = linear_axis(title, max(*changes, 0) - min(*changes, 0))
    step = whole.ticks[1].value
    steps = range(int(min(*changes, 0) // step), int(-(-max(*changes, 1e-9) // step)) + 1)
    ticks = [Tick(n * step, figure(n * step).replace("-", "−")) for n in steps]
    chart = _plot(study, Axis(title, ticks[0].value, ticks[-1].value, ticks), changes)
    chart.level(0, "data")
    return chart


def _plot(study: CheckStudy, y: Axis, values: Sequence[float]) -> Chart:
    escalation, amounts = study.escalation, [each.amount for each in study.candidates]
    title = say("checks.plots.interval", check=escalation.name, unit=escalation.unit)
    low, high = amounts[0], amounts[-1]
    step = linear_axis(title, high - low).ticks[1].value
    marks = [n * step for n in range(int(-(-low // step)), int(high // step) + 1)]
    x = replace(y, title=title, low=low, high=high, ticks=[Tick(at, figure(at)) for at in marks])
    chart = Chart(x, y)
    chart.line(amounts, values)
    chart.upright(study.asked.amount, "chosen", say("checks.plots.asked"))
    return chart
