"""Plots of a task's records over time."""

import math
from collections.abc import Sequence
from datetime import date
from functools import lru_cache

import numpy as np

from mxrules.evidence.airframes import day_of
from mxrules.evidence.chains import MAJOR, MINOR, SOUND
from mxrules.evidence.timeline import Bars, Period, Timeline
from mxrules.report.plots.axes import Axis, Tick, category_axis, count_axis
from mxrules.report.plots.chart import Chart, Style
from mxrules.wording.phrases import say

_MARKS: list[tuple[bool, int, Style, str]] = [
    (True, SOUND, "tick", "plots.records.nothing_found"),
    (True, MINOR, "dot", "plots.records.minor_finding"),
    (True, MAJOR, "square", "plots.records.major_finding"),
    (False, MINOR, "triangle", "plots.records.unscheduled_minor"),
    (False, MAJOR, "cross", "plots.records.unscheduled_major"),
]
"""By whether the record was scheduled, and its fault."""
_LONGEST_TAIL = 14


def chains_plot(timeline: Timeline) -> Chart:
    """Each aircraft's records on a time line, with the first aircraft at the top."""
    x, top = _years_axis(timeline.start.year, timeline.end.year), len(timeline.tails) - 1
    y = category_axis("", [tail[:_LONGEST_TAIL] for tail in reversed(timeline.tails)])
    chart = Chart(x, y, plot_height=max(17 * len(timeline.tails), 60))

    def draw(bars: Bars, half: float, style: Style, name: str) -> None:
        if len(bars.row):
            heights = top - bars.row
            chart.boxes((bars.start, bars.end), (heights - half, heights + half), style, name)

    draw(timeline.covered, 0.03, "span", "")
    draw(timeline.gaps, 0.3, "gap", say("plots.records.missing"))
    draw(timeline.stored, 0.15, "second-bar", say("evidence.stored"))
    marks = timeline.marks
    kinds = [
        ((marks.scheduled == scheduled) & (marks.fault == fault), style, key)
        for scheduled, fault, style, key in _MARKS
    ]
    kinds.append((marks.estimated & (marks.fault != SOUND), "ring", "plots.records.estimated"))
    heights = top - marks.row
    for own, style, key in kinds:
        chart.marks(marks.day[own], heights[own], style, say(key))
    return chart


@lru_cache(maxsize=128)
def _years_axis(first: int, last: int) -> Axis:
    firsts = [Tick(day_of(date(year, 1, 1)), str(year)) for year in range(first, last + 2)]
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
