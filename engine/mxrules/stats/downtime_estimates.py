"""A duration's law from timings, a chance from counts, and what else they may have been."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mxrules.stats.downtime_laws import Counts, Duration, Law
from mxrules.stats.lives import Floats

_RAYLEIGH_MEAN = math.sqrt(math.pi) / 2
"""As a share of the root mean square."""
_FOR_BOUNDS = 200_001
_MISFIT_LEVEL = 0.05


class Span(NamedTuple):
    lower: float
    upper: float


def estimate_duration(law: Law, timings: Sequence[float]) -> Duration:
    """Raises `ValueError` where the timings give no law, as for want of a spread."""
    hours = np.sort(np.asarray(timings, dtype=np.float64))
    if len(hours) < 2 or law is Law.FIXED or (law.has_sd and hours[0] == hours[-1]):
        raise ValueError(f"these timings give no {law} law")
    mean, sd = float(hours.mean()), 0.0
    if law is Law.NORMAL:
        sd = float(hours.std(ddof=1))
    elif law is Law.RAYLEIGH:
        mean = _RAYLEIGH_MEAN * math.sqrt(float(np.mean(hours**2)))
    elif law is Law.LOGNORMAL:
        variance = float(np.log(hours).var(ddof=1))
        mean = math.exp(float(np.log(hours).mean()) + variance / 2)
        sd = mean * math.sqrt(math.expm1(variance))
    return Duration(law, mean, sd, len(hours))


def plausible_laws(
    duration: Duration, random: np.random.Generator, count: int
) -> tuple[Floats, Floats]:
    """Centres and spreads that could have given the timings, drawn by their pivotal quantities.

    They are the mean and sd, or for the lognormal law those of the logarithm.
    """
    n = duration.timings
    if not duration.law.has_sd:
        ratio = 2 * n / random.chisquare(2 * n, count)
        ratio = ratio if duration.law is Law.EXPONENTIAL else np.sqrt(ratio)
        return duration.mean * ratio, np.zeros(count)
    is_normal = duration.law is Law.NORMAL
    centre, spread = (duration.mean, duration.sd) if is_normal else duration.of_logarithm
    spreads = spread * np.sqrt((n - 1) / random.chisquare(n - 1, count))
    return centre + spreads * random.standard_normal(count) / math.sqrt(n), spreads


def mean_bounds(duration: Duration, tail: float) -> Span:
    """Exact, but for the lognormal law, whose bounds have no formula and are simulated."""
    from scipy.special import gammaincinv, stdtrit

    n, mean = duration.timings, duration.mean
    if duration.law is Law.NORMAL:
        half = float(stdtrit(n - 1, 1 - tail)) * duration.sd / math.sqrt(n)
        return Span(max(mean - half, 0.0), mean + half)
    if duration.law is Law.LOGNORMAL:
        centres, spreads = plausible_laws(duration, np.random.default_rng(0), _FOR_BOUNDS)
        with np.errstate(over="ignore"):
            return Span(*np.exp(np.quantile(centres + spreads**2 / 2, [tail, 1 - tail])).tolist())
    power = 1.0 if duration.law is Law.EXPONENTIAL else 0.5
    return Span(*(mean * (n / float(gammaincinv(n, q))) ** power for q in (1 - tail, tail)))


def chance_range(counts: Counts, ranks: Floats) -> tuple[Floats, Floats]:
    """Clopper and Pearson's lower and upper chance, at each rank from 0 to 1."""
    from scipy.special import betaincinv

    times, others = counts.times, counts.of - counts.times
    return (
        betaincinv(times, others + 1, ranks) if times else np.zeros_like(ranks),
        betaincinv(times + 1, others, ranks) if others else np.ones_like(ranks),
    )


def chance_bounds(counts: Counts, tail: float) -> Span:
    lower, upper = chance_range(counts, np.array([tail, 1 - tail]))
    return Span(float(lower[0]), float(upper[1]))


def gap_to_timings(duration: Duration, timings: Sequence[float]) -> float:
    """Kolmogorov's distance between the law and the timings."""
    fitted = duration.chance_within(np.sort(np.asarray(timings, dtype=np.float64)))
    steps = np.arange(len(timings) + 1) / len(timings)
    return float(max((steps[1:] - fitted).max(), (fitted - steps[:-1]).max()))


def greatest_chance_gap(timings: int) -> float:
    """A right law leaves a wider gap less than one time in twenty (Massart's bound)."""
    return math.sqrt(math.log(2 / _MISFIT_LEVEL) / (2 * timings))
