"""Lives drawn from a known Weibull curve, and how well samples of each size find it again.

After Santos, Mangabeiro and Grubisic, who draw one sample of each size. One sample shows little,
so the study here draws many.
"""

import math
import random
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mxrules.stats.likelihood_fit import fit_weibulls
from mxrules.stats.lives import Floats, Lives
from mxrules.stats.weibull import Weibull

MOST_LIVES = 10_000_000
"""In one call."""


@dataclass(frozen=True)
class Spread:
    """The estimates of one figure over many samples."""

    true: float
    low: float
    median: float
    high: float
    """Nine estimates in ten lie between `low` and `high`."""
    error: float
    """The median distance from the truth, as a share of it."""


@dataclass(frozen=True)
class SampleSize:
    """What maximum likelihood makes of samples of one size."""

    size: int
    runs: int
    fitted: int
    """The runs that gave an estimate, which alone are in the spreads."""
    beta: Spread
    eta: Spread
    life: Spread
    """The age by which the given share has failed."""


def simulate_lives(curve: Weibull, count: int, *, seed: int = 1) -> Floats:
    """Times to failure η(−ln(1 − u))^(1/β), for u uniform between 0 and 1.

    A seed gives the same values of u on any machine, and more lives begin with the same ones.
    """
    return _draw(curve, count, random.Random(f"{seed}"))


def study_sample_sizes(
    curve: Weibull,
    sizes: Sequence[int] = (15, 25, 40),
    *,
    runs: int = 1000,
    probability: float = 0.1,
    seed: int = 1,
) -> list[SampleSize]:
    """Fit `runs` complete samples of each size. One size's result doesn't depend on the others."""
    if runs < 1 or min(sizes, default=0) < 2:
        raise ValueError("a study needs at least 1 run, and samples of at least 2 lives")
    if not 0 < probability < 1:
        raise ValueError(f"the share failed lies between 0 and 1, and {probability} does not")
    _check_count(runs * sum(sizes))
    return [_study(curve, size, runs, probability, seed) for size in sizes]


def _study(curve: Weibull, size: int, runs: int, probability: float, seed: int) -> SampleSize:
    samples = _draw(curve, runs * size, random.Random(f"{seed} {size}")).reshape(runs, size)
    fits = [fit.weibull for fit in fit_weibulls([Lives.of(s) for s in samples]) if fit.weibull]
    if not fits:
        raise ValueError(f"no sample of {size} lives from this curve can be fitted")
    return SampleSize(
        size,
        runs,
        len(fits),
        _spread(curve.beta, [fit.beta for fit in fits]),
        _spread(curve.eta, [fit.eta for fit in fits]),
        _spread(curve.life(probability), [fit.life(probability) for fit in fits]),
    )


def _spread(true: float, estimates: Sequence[float]) -> Spread:
    if not 0 < true < math.inf:
        raise ValueError("the age by which that share has failed is too extreme to compute")
    low, median, high = np.quantile(estimates, [0.05, 0.5, 0.95]).tolist()
    return Spread(true, low, median, high, float(np.median(np.abs(np.array(estimates) / true - 1))))


def _draw(curve: Weibull, count: int, stream: random.Random) -> Floats:
    if not (0 < curve.beta < math.inf and 0 < curve.eta < math.inf):
        raise ValueError("β and η must be numbers over 0")
    _check_count(count)
    uniform = np.fromiter((stream.random() for _ in range(count)), float, count)
    with np.errstate(over="ignore", under="ignore"):
        lives = curve.eta * (-np.log1p(-uniform)) ** (1 / curve.beta)
    if not np.all((lives > 0) & np.isfinite(lives)):
        raise ValueError("β and η give lives too short or too long to compute")
    return np.asarray(lives)


def _check_count(count: int) -> None:
    if not 1 <= count <= MOST_LIVES:
        raise ValueError(f"from 1 to {MOST_LIVES:,} lives can be drawn, not {count:,}")
