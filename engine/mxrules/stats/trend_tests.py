"""Whether failures come faster with age, and whether a power law describes them."""

import math
from dataclasses import dataclass

import numpy as np

from mxrules.stats.batch import log_width
from mxrules.stats.histories import Histories
from mxrules.stats.lives import Floats
from mxrules.stats.profile import ANY_SHAPE
from mxrules.stats.roots import find_roots, newton_step


@dataclass(frozen=True)
class Significance:
    statistic: float
    p: float
    """The chance of a statistic so extreme if the hypothesis tested is true."""


def laplace(histories: Histories) -> Significance | None:
    """Against a constant rate in each unit; two-sided. Positive where failures come faster."""
    times, start, end = _free_failures(histories)
    if not times.size:
        return None
    statistic = float((times - (start + end) / 2).sum() / np.sqrt(((end - start) ** 2).sum() / 12))
    return Significance(statistic, math.erfc(abs(statistic) / math.sqrt(2)))


def cramer_von_mises(histories: Histories) -> Significance | None:
    """Against a power law, in Crow's form with the unbiased conditional shape. Needs 3 failures."""
    times, start, end = _free_failures(histories)
    count = len(times)
    if count < 3 or (times == end).all():
        return None
    log_time = np.log(times / end)
    span = log_width(start, end)
    beta = _conditional_shape(log_time, span) * (count - 1) / count
    uniform = np.sort(1 - np.expm1(beta * log_time) / np.expm1(-beta * span))
    statistic = 1 / (12 * count) + float(((uniform - (np.arange(count) + 0.5) / count) ** 2).sum())
    return Significance(statistic, _cramer_von_mises_p(statistic / (1 - 0.5 / count)))


def _free_failures(histories: Histories) -> tuple[Floats, Floats, Floats]:
    """Failures with their units' spans, less each one that ended its unit's observation."""
    times, units = histories.times, histories.units
    start, end = histories.start[units], histories.end[units]
    last = np.flatnonzero(times == end)
    free = end > start
    free[last[np.unique(units[last], return_index=True)[1]]] = False
    return times[free], start[free], end[free]


def _conditional_shape(log_time: Floats, span: Floats) -> float:
    """The most likely β given how many failures each unit had. Logs are relative to its end."""

    def score(log_beta: Floats) -> tuple[Floats, Floats]:
        beta = np.exp(log_beta)
        share = -np.expm1(-beta * span)
        pull = span * (1 - share) / share
        value = len(span) / beta + (log_time - pull).sum()
        return value, newton_step(value, beta * (pull * span / share).sum() - len(span) / beta)

    from_new = np.log(-len(span) / log_time.sum(keepdims=True))
    low, high = np.log(ANY_SHAPE)[:, None]
    return math.exp(find_roots(lambda _: score, from_new, low, high)[0])


def _cramer_von_mises_p(statistic: float) -> float:
    """Stephens's approximation to the tail for an exponential with its scale estimated.

    That is this test: under a power law, ln(end/t) is exponential with rate β.
    """
    w = min(statistic, 1.5)  # the last parabola turns upwards later, at a p under 1e-5
    if w < 0.035:
        return 1 - math.exp(-11.334 + 459.098 * w - 5652.1 * w**2)
    if w < 0.074:
        return 1 - math.exp(-5.779 + 132.89 * w - 866.58 * w**2)
    if w < 0.160:
        return math.exp(0.586 - 17.87 * w + 7.417 * w**2)
    return math.exp(0.447 - 16.592 * w + 4.849 * w**2)
