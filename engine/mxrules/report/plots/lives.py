"""Plots of fitted lives and of recurrent failures."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from mxrules.report.plots.axes import linear_axis, log_axis, share_axis, weibull_axis
from mxrules.report.plots.chart import Chart, Style
from mxrules.stats.bounds import LifeAnalysis
from mxrules.stats.lives import Floats
from mxrules.stats.power_law import PowerLawFit
from mxrules.stats.turnbull import Steps
from mxrules.stats.weibull import Weibull
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say

_ALONG = np.linspace(0, 1, 33) ** 1.5
"""Closer together at young ages, where a falling rate bends the curve most."""
_MOST_POINTS = 300
_FINELY = np.linspace(0, 1, 81)[1:] ** 2
"""Without age 0, at which a falling rate is infinite."""

Slope = Literal["rate", "density"]


class Upright(NamedTuple):
    """An interval to mark, in the plot's unit."""

    amount: float
    style: Style
    name: str


class Scale(NamedTuple):
    """The plot's unit, and how many of the lives' own units it is."""

    unit: str
    size: float = 1.0

    @property
    def title(self) -> str:
        return say("plots.axes.age_in", unit=self.unit) if self.unit else say("plots.axes.age")


def probability_curve(
    analysis: LifeAnalysis,
    steps: Steps | None,
    scale: Scale,
    confidence: float,
    uprights: Sequence[Upright] = (),
    title: str = "",
) -> Chart:
    """The chance of a fault by each age, with its band, the data's own steps and the limits."""
    marked = max((upright.amount for upright in uprights), default=0.0)
    crossings = [(bounds.lower or 0.0) / scale.size for bounds in analysis.life.values()]
    seen = steps.end / scale.size if steps else 0.0
    # Old lives far past every interval and limit would squeeze those into a corner.
    widest = max(min(seen, 3 * max([marked, *crossings])), marked * 1.15) or seen
    x = linear_axis(scale.title, widest)
    ages = _ALONG * x.high
    least, most = analysis.band(ages * scale.size)
    highest = max([most[-1], *(1.3 * p for p in analysis.life)])
    tallest = min(highest, 5 * max(analysis.life, default=1.0))
    chart = Chart(x, share_axis(title or say("plots.axes.chance"), tallest))
    chart.band(ages, least, most, say("plots.key.bounds", confidence=percent(confidence)))
    if curve := analysis.fit.weibull:
        shares = curve.probability(ages * scale.size)
        shown = int(np.searchsorted(shares, chart.y.high)) + 1
        chart.line(ages[:shown], shares[:shown], "curve", say("plots.key.weibull"))
    if steps and steps.probability.size:
        chart.line(
            *_staircase(steps, scale, x.high, chart.y.high), "data", say("plots.key.turnbull")
        )
    for p in analysis.life:
        chart.level(p, "limit", say("plots.key.limit", chance=percent(p)))
    for upright in uprights:
        chart.upright(*upright)
    return chart


def weibull_plot(series: Sequence[tuple[str, Weibull, Floats, Floats]], scale: Scale) -> Chart:
    """Each series is a key under `plots.series`, a fit, and the data's ages and shares failed."""
    ages = np.concatenate([points for _, _, points, _ in series]) / scale.size
    shares = np.concatenate([points for *_, points in series])
    chart = Chart(
        log_axis(say("plots.axes.logarithmic", title=scale.title), ages.min(), ages.max()),
        weibull_axis(say("plots.axes.share_failed"), shares.min(), shares.max()),
    )
    styles: list[tuple[Style, Style]] = [("curve", "dot"), ("second", "triangle")]
    for (name, curve, points, failed), (line, mark) in zip(series, styles, strict=False):
        ends = np.clip(
            [curve.life(chart.y.low), curve.life(chart.y.high)],
            chart.x.low * scale.size,
            chart.x.high * scale.size,
        )
        chart.line(
            ends / scale.size, curve.probability(ends), line, say(f"plots.series.{name}.fit")
        )
        every = len(points) // _MOST_POINTS + 1
        chart.marks(
            points[::every] / scale.size, failed[::every], mark, say(f"plots.series.{name}.data")
        )
    return chart


def slope_plot(
    kind: Slope, curve: Weibull, oldest: float, scale: Scale, uprights: Sequence[Upright] = ()
) -> Chart:
    """The failure rate or the density, as far as the data go: to `oldest`, in the lives' unit."""
    seen = oldest / scale.size
    x = linear_axis(scale.title, max([seen, *(upright.amount * 1.1 for upright in uprights)]))
    ages = _FINELY * seen
    slope = curve.failure_rate if kind == "rate" else curve.density
    heights = slope(ages * scale.size) * scale.size
    # A falling curve has no top, so its first hundredth may run off the plot.
    tallest = float(heights[ages >= seen / 100].max())
    per = 10.0 ** max(-math.floor(math.log10(tallest)), 0) if 1e-30 < tallest < math.inf else 1.0
    title = say(f"plots.axes.{kind}", per=figure(per), unit=scale.unit)
    chart = Chart(x, linear_axis(title, tallest * per))
    shown = heights * per <= chart.y.high * (1 + 1e-9)
    chart.line(
        ages[shown], heights[shown] * per, "curve", say("plots.key.shape", shape=figure(curve.beta))
    )
    for upright in uprights:
        chart.upright(*upright)
    return chart


def step_points(steps: Steps) -> tuple[Floats, Floats]:
    """A point for each step: halfway up where a failure was timed, at its top where not."""
    before = np.concatenate([[0.0], steps.probability[:-1]])
    timed = (steps.right - steps.left <= 1e-8 + 1e-5 * steps.right) | (steps.probability >= 1)
    return steps.right, np.where(timed, (before + steps.probability) / 2, steps.probability)


def process_plot(
    fit: PowerLawFit,
    oldest: float,
    scale: Scale,
    confidence: float,
    uprights: Sequence[Upright] = (),
) -> Chart:
    """Failures for each unit by age: as seen, as fitted, and the band."""
    x = linear_axis(scale.title, max([oldest / scale.size, *(u.amount * 1.1 for u in uprights)]))
    ages = _ALONG * x.high
    least, most = fit.band(ages * scale.size)
    within = most[ages * scale.size <= oldest]
    tallest = max(within[np.isfinite(within)].max(initial=0), fit.mean_cumulative.max(initial=0))
    chart = Chart(x, linear_axis(say("plots.axes.failures"), tallest))
    chart.band(ages, least, most, say("plots.key.bounds", confidence=percent(confidence)))
    if fit.beta is not None:
        expected = fit.expected(ages * scale.size)
        shown = int(np.searchsorted(expected, chart.y.high)) + 1
        chart.line(ages[:shown], expected[:shown], "curve", say("plots.key.power_law"))
    if fit.ages.size:
        steps = Steps(fit.ages, fit.ages, fit.mean_cumulative, end=oldest)
        chart.line(*_staircase(steps, scale, x.high, chart.y.high), "data", say("plots.key.data"))
    for upright in uprights:
        chart.upright(*upright)
    return chart


def _staircase(steps: Steps, scale: Scale, widest: float, tallest: float) -> tuple[Floats, Floats]:
    """Level between steps, and sloped where the data don't say when in an interval it rose."""
    every = len(steps.left) // _MOST_POINTS + 1
    left, right, after = (a[::every] for a in (steps.left, steps.right, steps.probability))
    xs = np.concatenate([[steps.start], np.column_stack([left, right]).ravel(), [steps.end]])
    ys = np.repeat(np.concatenate([[0.0], after]), 2)
    xs = np.maximum.accumulate(xs) / scale.size
    shown = int(((xs <= widest) & (ys <= tallest)).sum())
    if 0 < shown < len(xs):  # end where the line leaves the plot
        pair = slice(shown - 1, shown + 1)
        along = min(np.interp(widest, xs[pair], [0, 1]), np.interp(tallest, ys[pair], [0, 1]))
        xs[shown], ys[shown] = (a[shown - 1] + along * (a[shown] - a[shown - 1]) for a in (xs, ys))
    return xs[: shown + 1], ys[: shown + 1]
