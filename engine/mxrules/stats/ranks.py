"""Rank regression: a straight line through the points of a Weibull plot."""

import math
from dataclasses import dataclass, field
from enum import StrEnum

import numpy as np

from mxrules.stats.lives import Floats, Lives
from mxrules.stats.weibull import LARGEST_LOG, Weibull
from mxrules.wording.phrases import say

_MOST_RANKED = 1_000_000


class Positions(StrEnum):
    MEAN = "mean"
    """i/(n + 1)"""
    BENARD = "benard"
    """(i − 0.3)/(n + 0.4)"""


@dataclass(frozen=True, eq=False)
class RankFit:
    weibull: Weibull | None
    r: float | None
    """The correlation of the plotted points."""
    reason: str
    """Why there is no line; empty when there is one."""
    ages: Floats = field(default_factory=lambda: np.empty(0))
    probabilities: Floats = field(default_factory=lambda: np.empty(0))


@dataclass(frozen=True)
class LifeQuantiles:
    """Ages between which lives fall. They say nothing of how sure the fit is."""

    one_sided: float
    lower: float
    upper: float


def quantiles_of_life(weibull: Weibull, share: float) -> LifeQuantiles:
    """The age that `share` of items outlive, and the central range in which that share fails.

    These are equations 11-13 of Shi (2019), who calls them confidence limits.
    """
    rest = 1 - share
    return LifeQuantiles(weibull.life(rest), weibull.life(rest / 2), weibull.life(1 - rest / 2))


def rank_regression(lives: Lives, positions: Positions = Positions.MEAN) -> RankFit:
    """Least squares of ln(−ln(1 − F)) on ln t, with Johnson's ranks among suspensions."""
    if reason := _why_unranked(lives):
        return RankFit(None, None, reason)
    ages, ranks = _adjusted_ranks(lives)
    offset = 0.3 if Positions(positions) is Positions.BENARD else 0.0
    probabilities = (ranks - offset) / (lives.total + 1 - 2 * offset)
    x, y = np.log(ages), np.log(-np.log1p(-probabilities))
    if x[0] == x[-1]:
        reason = say("no_estimate.ranks.one_age")
        return RankFit(None, None, reason, ages, probabilities)
    dx, dy = x - x.mean(), y - y.mean()
    beta = float((dx * dy).sum() / (dx * dx).sum())
    r = min(beta * math.sqrt((dx * dx).sum() / (dy * dy).sum()), 1.0)
    eta = math.exp(min(x.mean() - y.mean() / beta, LARGEST_LOG))
    return RankFit(Weibull(beta, eta), r, "", ages, probabilities)


def _why_unranked(lives: Lives) -> str:
    if not lives.failures:
        return say("no_estimate.ranks.no_failures")
    if (np.isfinite(lives.upper) & (lives.lower < lives.upper)).any():
        return say("no_estimate.ranks.between_looks")
    if lives.entry.any():
        return say("no_estimate.ranks.late_entry")
    if (lives.count % 1).any():
        return say("no_estimate.ranks.fractions")
    if lives.failures > _MOST_RANKED:
        return say("no_estimate.ranks.too_many", count=_MOST_RANKED)
    return ""


def _adjusted_ranks(lives: Lives) -> tuple[Floats, Floats]:
    """Each failure's age and rank. At equal ages, failures come before suspensions."""
    order = np.lexsort((lives.upper, lives.lower))
    count, failed = lives.count[order], np.isfinite(lives.upper[order])
    repeats = count[failed].astype(np.intp)
    suspended_before = np.cumsum(count * ~failed)[failed].repeat(repeats)
    remaining = lives.total - suspended_before - np.arange(repeats.sum())
    # Johnson's step, (n + 1 − last rank)/(remaining + 1), written as a product.
    ranks = (lives.total + 1) * -np.expm1(-np.cumsum(np.log1p(1 / remaining)))
    return lives.lower[order][failed].repeat(repeats), ranks
