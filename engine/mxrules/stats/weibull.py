"""The two-parameter Weibull distribution, F(t) = 1 − exp(−(t/η)^β)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from mxrules.stats.lives import Floats
from mxrules.stats.roots import find_roots, newton_step

LARGEST_LOG = 700.0
"""The exponential of anything greater is about to overflow."""


def capped_exp(logs: ArrayLike) -> Floats:
    """The exponential, held just short of overflow."""
    return np.asarray(np.exp(np.minimum(logs, LARGEST_LOG)), dtype=np.float64)


def log_ages(ages: ArrayLike) -> Floats:
    """Logarithms, with −∞ for age 0."""
    with np.errstate(divide="ignore"):
        return np.log(np.asarray(ages, dtype=np.float64))


def log_hazard(probability: float) -> float:
    """The log of the cumulative hazard at which that share has failed: a Weibull plot's height."""
    if not 0 <= probability <= 1:
        raise ValueError(f"a probability lies between 0 and 1, and {probability} does not")
    if probability in (0, 1):
        return math.inf if probability else -math.inf
    return math.log(-math.log1p(-probability))


@dataclass(frozen=True)
class Weibull:
    beta: float
    eta: float

    def probability(self, ages: ArrayLike) -> Floats:
        """The chance of having failed by each age, from new."""
        return -np.expm1(-capped_exp(self.beta * (log_ages(ages) - math.log(self.eta))))

    def failure_rate(self, ages: ArrayLike) -> Floats:
        """(β/η)(t/η)^(β−1): failures per unit of time among the items still sound at each age.

        It is infinite at age 0 where β < 1.
        """
        with np.errstate(over="ignore"):
            return np.exp(self._log_rate(ages))

    def density(self, ages: ArrayLike) -> Floats:
        """The slope of `probability`: failures per unit of time among all that started new."""
        so_far = capped_exp(self.beta * (log_ages(ages) - math.log(self.eta)))
        with np.errstate(over="ignore"):
            return np.exp(self._log_rate(ages) - so_far)

    def life(self, p: float) -> float:
        """The age by which a share `p` has failed."""
        log_life = math.log(self.eta) + log_hazard(p) / self.beta
        return math.exp(log_life) if log_life < LARGEST_LOG else math.inf

    def next_interval_risk(
        self, ages: ArrayLike, interval: float, counts: ArrayLike | None = None
    ) -> float:
        """The mean of 1 − R(a + T)/R(a) over items now sound at ages a; 0 with no items."""
        today, shares = _fleet(ages, counts)
        if interval <= 0:
            return 0.0
        return float((shares * -np.expm1(-self._hazard_ahead(today, interval)[0])).sum())

    def longest_next_interval(
        self, ages: ArrayLike, p: float, counts: ArrayLike | None = None
    ) -> float:
        """The interval whose `next_interval_risk` is `p`; infinite with no items."""
        today, shares = _fleet(ages, counts)
        if not today.size or p in (0, 1):
            return math.inf if p or not today.size else 0.0

        def shortfall(log_interval: Floats) -> tuple[Floats, Floats]:
            hazard, log_slope = self._hazard_ahead(today, math.exp(log_interval[0]))
            risk = (shares * -np.expm1(-hazard)).sum(keepdims=True) + 1e-300
            slope = (shares * capped_exp(log_slope - hazard)).sum(keepdims=True)
            value = np.log(p / risk)
            return value, newton_step(value, -slope / risk)

        # The mean reaches p after the most exposed item does, and before the least exposed.
        alone = self._log_intervals(today, p)
        low, high = alone.min(keepdims=True), alone.max(keepdims=True)
        start = (shares * alone).sum(keepdims=True)
        return math.exp(find_roots(lambda _: shortfall, start, low, high)[0])

    def _log_rate(self, ages: ArrayLike) -> Floats:
        relative = np.minimum(log_ages(ages) - math.log(self.eta), LARGEST_LOG)
        growth = np.zeros_like(relative) if self.beta == 1 else (self.beta - 1) * relative
        return np.asarray(math.log(self.beta / self.eta) + growth)

    def _hazard_ahead(self, ages: Floats, interval: float) -> tuple[Floats, Floats]:
        """H(a + T) − H(a), without cancellation, and the log of its derivative in log T."""
        log_ends = np.log(ages + interval)
        log_total = self.beta * (log_ends - math.log(self.eta))
        with np.errstate(divide="ignore", over="ignore"):
            share_ahead = -np.expm1(-self.beta * np.log1p(interval / ages))
        log_slope = log_total + math.log(self.beta) + math.log(interval) - log_ends
        return capped_exp(log_total) * share_ahead, log_slope

    def _log_intervals(self, ages: Floats, p: float) -> Floats:
        """The log of the interval in which each item alone has a chance `p` of failing."""
        so_far = self.beta * (log_ages(ages) - math.log(self.eta))
        log_ends = math.log(self.eta) + np.logaddexp(so_far, log_hazard(p)) / self.beta
        share_ahead = -np.expm1(-np.logaddexp(0, log_hazard(p) - so_far) / self.beta)
        return np.clip(log_ends + log_ages(share_ahead), -LARGEST_LOG, LARGEST_LOG)


def _fleet(ages: ArrayLike, counts: ArrayLike | None) -> tuple[Floats, Floats]:
    """The ages, and the share of the fleet at each."""
    today = np.atleast_1d(np.asarray(ages, dtype=np.float64))
    weights = np.ones_like(today) if counts is None else np.asarray(counts, dtype=np.float64)
    return today, weights / weights.sum()
