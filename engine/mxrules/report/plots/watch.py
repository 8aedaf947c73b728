"""Plots of what has happened in service, against what was expected."""

from collections.abc import Sequence
from datetime import date

import numpy as np

from mxrules.evidence.airframes import date_of, day_of
from mxrules.evidence.watching import Watch
from mxrules.report.plots.axes import Axis, Tick, category_axis, count_axis, linear_axis
from mxrules.report.plots.chart import Chart
from mxrules.wording.phrases import say

_MOST_TICKS = 6


def watch_plot(watch: Watch) -> Chart | None:
    """Major faults as they came, between those expected and those that raise an alert."""
    service = watch.service
    if service is None or watch.chance is None or len(service.days) < 2:
        return None
    days, expected = service.days, watch.expected_in(service.flown)
    line = watch.test.line(expected)
    y = count_axis(say("watch.plot.faults"), max(line[-1], watch.faults, expected[-1]))
    chart = Chart(_date_axis(int(days[0]), int(days[-1])), y, plot_height=170)
    chart.line(days, line, "limit", say("watch.plot.alert_line"))
    chart.line(days, expected, "third", say("watch.plot.expected"))
    corners = np.concatenate([days[:1], np.repeat(service.major_days, 2), days[-1:]])
    chart.line(corners, np.repeat(np.arange(watch.faults + 1), 2), "curve", say("watch.plot.seen"))
    if alert := watch.alert:
        chart.marks([day_of(alert.day)], [alert.faults], "square", say("watch.plot.alert"))
    return chart


def _date_axis(first: int, last: int) -> Axis:
    start, end = date_of(first), date_of(last)
    months = range(start.year * 12 + start.month, end.year * 12 + end.month)
    every = next((n for n in (1, 3, 6, 12, 24, 60) if len(months) <= n * _MOST_TICKS), 240)
    firsts = [date(month // 12, month % 12 + 1, 1) for month in months if month % every == 0]
    ticks = [Tick(day_of(day), str(day)[: 4 if every >= 12 else 7]) for day in firsts]
    return Axis("", first, last, ticks or [Tick(last, str(end)[5:])])


def rates_plot(
    months: Sequence[str],
    monthly: Sequence[float | None],
    running: Sequence[float | None],
    level: float | None,
    window: int,
) -> Chart:
    """A chapter's rate in each month and over the months up to it, with today's alert level."""
    most = max((rate for rate in (*monthly, level) if rate), default=0)
    x = category_axis("", months, len(months) // _MOST_TICKS + 1)
    chart = Chart(x, linear_axis(say("watch.plot.rate"), most), plot_height=150)
    middles, rates = np.arange(len(months)), np.array([rate or 0.0 for rate in monthly])
    sides = (middles - 0.35, middles + 0.35)
    chart.boxes(sides, (0 * rates, rates), "second-bar", say("watch.plot.month"))
    if known := [(index, rate) for index, rate in enumerate(running) if rate is not None]:
        at, values = np.array(known).T
        chart.line(at, values, "curve", say("watch.plot.running", months=window))
    if level is not None:
        chart.level(level, "limit", say("watch.plot.level", months=window))
    return chart
