"""Plots of a task's records over time."""

import math
from collections.abc import Sequence
from datetime import date
from functools import lru_cache

import numpy as np

from mxrules.evidence.summary import Severity
from mxrules.evidence.timeline import Period, Timeline
from mxrules.report.plots.axes import Axis, Tick, category_axis, count_axis
from mxrules.report.plots.chart import Chart, Style
from mxrules.wording.phrases import say

_MARKS: dict[tuple[bool, Severity | None], tuple[Style, str]] = {
    (True, None): ("tick", "plots.records.nothing_found"),
    (True, Severity.MINOR): ("dot", "plots.records.minor_finding"),
    (True, Severity.MAJOR): ("square", "plots.records.major_finding"),
    (False, Severity.MINOR): ("triangle", "plots.records.unscheduled_minor"),
    (False, Severity.MAJOR): ("cross", "plots.records.unscheduled_major"),
}
_LONGEST_TAIL = 14


def chains_plot(timeline: Timeline, start: date, end: date) -> Chart:
    """Each aircraft's records on a time line."""
    chains = timeline.chains[::-1]
    x = _years_axis(start.year, end.year)
    y = category_axis("", [chain.tail[:_LONGEST_TAIL] for chain in chains])
    chart = Chart(x, y, plot_height=max(17 * len(chains), 60))

    def spans(
        periods: Sequence[tuple[int, date, date]], half: float, style: Style, name: str
    ) -> None:
        if not periods:
            return
        rows = np.array([row for row, _, _ in periods])
        ends = [first.toordinal() for _, first, _ in periods], [p[2].toordinal() for p in periods]
        chart.boxes(ends, (rows - half, rows + half), style, name)

    spans([(row, c.start, c.end) for row, c in enumerate(chains)], 0.03, "span", "")
    gaps = [(row, gap.start, gap.end) for row, chain in enumerate(chains) for gap in chain.gaps]
    spans(gaps, 0.3, "gap", say("plots.records.missing"))
    stored = [(row, *period) for row, chain in enumerate(chains) for period in chain.stored]
    spans(stored, 0.15, "second-bar", say("evidence.stored"))
    places: dict[tuple[Style, str], list[tuple[int, int]]] = {mark: [] for mark in _MARKS.values()}
    estimated = places["ring", "plots.records.estimated"] = []
    for row, chain in enumerate(chains):
        for day, scheduled, severity, is_estimated in chain.marks:
            places[_MARKS[scheduled, severity]].append((day.toordinal(), row))
            if is_estimated and severity:
                estimated.append((day.toordinal(), row))
    for (style, key), points in places.items():
        if points:
            days, rows = zip(*points, strict=True)
            chart.marks(days, rows, style, say(key))
    return chart


@lru_cache(maxsize=128)
def _years_axis(first: int, last: int) -> Axis:
    firsts = [Tick(date(year, 1, 1).toordinal(), str(year)) for year in range(first, last + 2)]
    return Axis("", firsts[0].value, firsts[-1].value, firsts[:: len(firsts) // 9 + 1])


def findings_plot(periods: Sequence[Period]) -> Chart:
    """Faults in each period, side by side."""
    names = [period.label for period in periods]
    minor, major = np.array([(period.minor, period.major) for period in periods]).T
    every = math.ceil(len(names) * len(names[0]) / 44) or 1
    chart = Chart(
        category_axis("", names, every), count_axis(say("plots.axes.faults"), max(*minor, *major))
    )
    middles, ground = np.arange(len(periods)), np.zeros(len(periods))
    chart.boxes(
        (middles - 0.38, middles), (ground, minor), "second-bar", say("plots.records.minor")
    )
    chart.boxes((middles, middles + 0.38), (ground, major), "bar", say("plots.records.major"))
    return chart
