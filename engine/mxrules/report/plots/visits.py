"""Plots of a visit: detection against time, durations, and sweeps."""

from collections.abc import Sequence
from dataclasses import replace

from mxrules.report.plots.axes import Axis, linear_axis, share_axis
from mxrules.report.plots.chart import Chart, Style
from mxrules.reviewing.visits import SchemeStudy, SweepStudy, VisitStudy
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say

_LINES: tuple[Style, ...] = ("curve", "second", "third", "fourth")
_MARKS: tuple[Style, ...] = ("dot", "triangle", "square", "ring", "cross")


def detection_plot(study: VisitStudy) -> Chart:
    chart = Chart(
        _hours_axis(say("visits.plots.time_allotted"), study.times[-1]),
        share_axis(say("visits.plots.detection")),
    )
    for scheme in study.schemes:
        chart.band(study.times, *scheme.curve[1:])
    for index, scheme in enumerate(study.schemes):
        _series(chart, study.times.tolist(), scheme.curve[0].tolist(), index, scheme.name)
    _least(chart, study)
    _allotted(chart, study)
    return chart


def analytic_plot(study: VisitStudy) -> Chart:
    chart = Chart(
        _hours_axis(say("visits.plots.time_allotted"), study.times[-1]),
        share_axis(say("visits.plots.analytic")),
    )
    for index, scheme in enumerate(study.schemes):
        if scheme.analytic_curve is not None:
            _series(chart, study.times.tolist(), scheme.analytic_curve.tolist(), index, scheme.name)
    _allotted(chart, study)
    return chart


def duration_plot(study: VisitStudy, scheme: SchemeStudy) -> Chart:
    edges, shares, _ = scheme.histogram
    x = _hours_axis(say("visits.plots.duration"), max(study.times[-1], edges[-1]))
    chart = Chart(x, share_axis(say("visits.plots.share_of_visits"), shares.max()), plot_height=150)
    gap = edges[1] / 20
    chart.boxes((edges[:-1] + gap, edges[1:] - gap), (shares * 0, shares), "span")
    chart.upright(
        scheme.outcome.mean, "chosen", say("visits.plots.mean", hours=figure(scheme.outcome.mean))
    )
    _allotted(chart, study)
    return chart


def sweep_plot(study: VisitStudy, sweep: SweepStudy) -> Chart:
    title, most = sweep.parameter.title, sweep.values[-1]
    if sweep.parameter.in_hours:
        x = linear_axis(say("visits.plots.parameter_in_hours", parameter=title), most)
    else:
        x = share_axis(title, most)
    chart = Chart(x, share_axis(say("visits.plots.detection")))
    for index, (name, outcomes) in enumerate(sweep.outcomes.items()):
        detections = [each.detection.estimate for each in outcomes]
        chart.line(sweep.values, detections, _LINES[index % len(_LINES)])
        chart.marks(sweep.values, detections, _MARKS[index % len(_MARKS)], name)
    _least(chart, study)
    return chart


def _hours_axis(title: str, longest: float) -> Axis:
    """It ends where the curves do."""
    axis = linear_axis(title, longest)
    return replace(axis, high=longest, ticks=[t for t in axis.ticks if t.value < longest * 1.001])


def _series(chart: Chart, xs: Sequence[float], ys: Sequence[float], index: int, name: str) -> None:
    """Once the styles of line run out, marks tell the schemes apart."""
    marked = index >= len(_LINES)
    chart.line(xs, ys, _LINES[index % len(_LINES)], "" if marked else name)
    if marked:
        chart.marks(xs[::10], ys[::10], _MARKS[index % len(_MARKS)], name)


def _least(chart: Chart, study: VisitStudy) -> None:
    least = study.least_detection
    chart.level(least, "limit", say("visits.plots.least", least=percent(least)))


def _allotted(chart: Chart, study: VisitStudy) -> None:
    if (allot := study.visit.allot) <= chart.x.high:
        chart.upright(allot, "today", say("visits.plots.allotted", hours=figure(allot)))
