"""Plots of a whole revision, which read as well with one task as with thousands."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mxrules.report.plots.axes import Floats, category_axis, count_axis, share_axis, signed_axis
from mxrules.report.plots.chart import Chart, Style
from mxrules.report.plots.lettering import text_width
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say

_STEPS = (-0.5, -0.25, 0.0, 0.25, 0.5, 1.0)
"""The edges of the classes in which changes are counted."""
_ROW, _LEAST_HEIGHT, _LONGEST_ID, _RISKIEST = 15, 60, 18, 3
_FOR_TEXT = 0.7
"""The room across the line from the bars, as a share of theirs."""


class Move(NamedTuple):
    task: str
    rise: float
    """Of the interval, as a share of today's."""
    text: str


class Trade(NamedTuple):
    task: str
    saved: float
    chance: float
    safety: bool
    today: float | None = None
    """The chance today, where the way from there is to be drawn."""


def moves_plot(moves: Sequence[Move]) -> Chart:
    """A bar for each task. Its intervals stand across the line from the bar."""
    moves = sorted(moves, key=lambda move: move.rise)
    rises, rows = np.array([move.rise for move in moves]), np.arange(len(moves))
    x = signed_axis(say("overview.moves.axis"), rises.min(), rises.max(), _signed)
    low = min(x.low, -x.high * _FOR_TEXT) if rises.max() > 0 else x.low
    x = replace(x, low=low, high=max(x.high, -x.low * _FOR_TEXT))
    y = category_axis("", [move.task[:_LONGEST_ID] for move in moves])
    chart = Chart(x, y, plot_height=max(_ROW * len(moves), _LEAST_HEIGHT), row_lines=False)
    half = min(0.36, 0.14 * len(moves))
    directions: dict[Style, NDArray[np.bool_]] = {"bar": rises > 0, "second-bar": rises < 0}
    for style, own in directions.items():
        chart.boxes((0 * rises[own], rises[own]), (rows[own] - half, rows[own] + half), style)
    for row, move in enumerate(moves):
        chart.note(0, row, move.text, left=move.rise > 0)
    return chart


def counts_plot(moves: Sequence[Move], others: Mapping[str, int]) -> Chart:
    """How many tasks move how far. `others` counts the changes of other kinds, by name."""
    classes = np.searchsorted(_STEPS, [round(move.rise, 9) for move in moves])
    counts = np.bincount(classes.astype(np.int64), minlength=len(_STEPS) + 1).tolist()
    names = [
        say("overview.counts.shorter_still", by=percent(-_STEPS[0])),
        *(_class_name(low, high) for low, high in pairwise(_STEPS)),
        say("overview.counts.longer_still", by=percent(_STEPS[-1])),
    ]
    bars: list[tuple[str, int, Style]] = [(name, count, "span") for name, count in others.items()]
    bars += [
        (name, count, "bar" if index > _STEPS.index(0) else "second-bar")
        for index, (name, count) in enumerate(zip(names, counts, strict=True))
        if moves
    ]
    x = count_axis(say("overview.counts.axis"), 1.15 * max(count for _, count, _ in bars))
    y = category_axis("", [name for name, _, _ in bars])
    chart = Chart(x, y, plot_height=max(26 * len(bars), _LEAST_HEIGHT), row_lines=False)
    for row, (_, count, style) in enumerate(bars):
        if count:
            chart.boxes(([0], [count]), ([row - 0.32], [row + 0.32]), style)
        chart.note(count, row, f"{count:,}")
    return chart


def trades_plot(trades: Sequence[Trade], saved_title: str, *, shares: bool) -> Chart:
    """Each task's work saved against its risk. Those that stand out are named."""
    saved, chance = np.array([(each.saved, each.chance) for each in trades]).T
    safety = np.array([each.safety for each in trades])
    x = signed_axis(
        saved_title, saved.min() * 1.05, saved.max() * 1.05, percent if shares else figure
    )
    todays = [each.today for each in trades if each.today is not None]
    tallest = max([chance.max(), *todays]) * 1.1
    chart = Chart(x, share_axis(say("overview.trades.chance"), tallest))
    chart.upright(0, "tick")
    for each in trades:
        if each.today is not None:
            chart.line([0, each.saved], [each.today, each.chance], "today")
    chart.marks([0] * len(todays), todays, "ring", say("overview.trades.today"))
    other = say("overview.trades.other" if safety.any() else "overview.trades.asked")
    chart.marks(saved[~safety], chance[~safety], "dot", other)
    chart.marks(saved[safety], chance[safety], "triangle", say("overview.trades.safety"))
    _name_outliers(chart, trades, saved, chance)
    return chart


def _name_outliers(chart: Chart, trades: Sequence[Trade], saved: Floats, chance: Floats) -> None:
    """The riskiest tasks, and those that save and cost most, wherever a name covers nothing."""
    across = chart.x.place(saved, chart.left, chart.right)
    down = chart.y.place(chance, chart.bottom, chart.top)
    riskiest = np.argsort(-chance, kind="stable")[:_RISKIEST].tolist()
    rows_taken: list[int] = []
    for index in dict.fromkeys([*riskiest, int(saved.argmax()), int(saved.argmin())]):
        name, x, y = trades[index].task[:_LONGEST_ID], across[index], down[index]
        if any(abs(y - taken) < _ROW for taken in rows_taken):
            continue
        beside, length = across[abs(down - y) < _ROW / 2 + 2] - x, text_width(name) + 12
        for side in (1, -1):
            covers = ((side * beside > 0) & (side * beside < length)).any()
            if not covers and chart.left < x + side * length < chart.width:
                chart.note(saved[index], chance[index], name, left=side < 0)
                rows_taken.append(y)
                break


def _class_name(low: float, high: float) -> str:
    least, most = (percent(each) for each in sorted((abs(low), abs(high))))
    key = "overview.counts.longer" if low >= 0 else "overview.counts.shorter"
    return say(key, least=least, most=most)


def _signed(share: float) -> str:
    return f"+{percent(share)}" if share else percent(share)
