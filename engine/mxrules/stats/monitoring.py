"""Counts of faults held against what was expected: a sequential test, and alert levels."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from mxrules.stats.lives import Floats
from mxrules.stats.rates import most_expected

_SLACK = 1e-9


class SequentialTest(NamedTuple):
    """The likelihood of `factor` times the expected faults, against that of the expected ones.

    At or under the expected rate the ratio is a supermartingale. So the chance that it ever
    reaches `threshold` is at most 1/`threshold`, however often it is looked at (Ville).
    """

    factor: float
    threshold: float

    def ratio(self, faults: float, expected: float) -> float:
        log = faults * math.log(self.factor) - (self.factor - 1) * expected
        return math.exp(log) if log < 700 else math.inf

    def line(self, expected: ArrayLike) -> Floats:
        """The count of faults at which the ratio reaches the threshold. It need not be whole."""
        logs = math.log(self.threshold) + (self.factor - 1) * np.asarray(expected, np.float64)
        return logs / math.log(self.factor) - _SLACK

    def first_alert(self, expected_at_each_fault: Floats) -> int | None:
        """The index of the fault that first took the ratio there. It only falls between faults."""
        counts = np.arange(1, len(expected_at_each_fault) + 1)
        reached = np.flatnonzero(counts >= self.line(expected_at_each_fault))
        return int(reached[0]) if len(reached) else None


def chance_bound(faults: float, intervals: float, confidence: float) -> float:
    """The most that the chance of a fault within one interval can be, after so many were flown."""
    return -math.expm1(-most_expected(faults, confidence) / intervals) if intervals else 1.0


def poisson_level(expected: float, confidence: float) -> int:
    """The least count that chance alone passes no more often than 1 − `confidence`."""
    from scipy.special import pdtr

    counts = np.arange(math.ceil(expected + 10 * math.sqrt(expected)) + 20)
    return int(pdtr(counts, expected).searchsorted(confidence))


def deviation_level(rates: Floats, deviations: float) -> float:
    """The mean and so many standard deviations, whose divisor is N as in operators' manuals."""
    return float(rates.mean() + deviations * rates.std())
