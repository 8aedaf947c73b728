"""Counts of faults against time: what a longer interval may bring, and where faults crowd."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mxrules.stats.lives import Floats, Lives

_YOUNG_AGES = np.geomspace(1, 100, 96)


@lru_cache(maxsize=4096)
def most_expected(faults: float, confidence: float) -> float:
    """The exact upper bound on a Poisson mean: the quantile of Gamma(r + 1)."""
    from scipy.special import gammaincinv

    return float(gammaincinv(faults + 1, confidence))


def least_expected(faults: float, confidence: float) -> float:
    return most_expected(faults - 1, 1 - confidence) if faults else 0.0


class Growth(NamedTuple):
    """The worst that a longer interval can do to a task that inspects.

    Each look at a longer interval catches at least as many defects as each look today. So at worst
    every defect that arises in the added time becomes a major fault.
    """

    major_rate: float
    """Of major faults, as they come under today's looks."""
    fault_rate: float
    """Of faults of any severity."""
    achieved: float
    """The interval at which those rates were seen."""

    @classmethod
    def bounded(
        cls,
        majors: tuple[float, float],
        faults: tuple[float, float],
        achieved: float,
        confidence: float,
        logged: float = 1.0,
    ) -> "Growth":
        """`majors` and `faults` are each a count, and the time known to be sound on its clock."""
        rho, every = (
            most_expected(count, confidence) / (time * logged) if time else math.inf
            for count, time in (majors, faults)
        )
        return cls(rho, max(rho, every), achieved)

    def chance(self, interval: float) -> float:
        """The most that the chance of a major fault within an interval can be."""
        added = interval - self.achieved
        if added <= 0:
            return -math.expm1(-self.major_rate * interval)
        return -math.expm1(-self.major_rate * self.achieved - self.fault_rate * added)

    def longest(self, p: float) -> float:
        """The interval whose `chance` is `p`."""
        allowed = -math.log1p(-p)
        spare = allowed - self.major_rate * self.achieved
        return self.achieved + spare / self.fault_rate if spare > 0 else allowed / self.major_rate


class YoungAges(NamedTuple):
    """Bounds on the mean rate of faults under each of a series of ages.

    One fitted curve smooths away a hump of early faults that later ages don't share. These don't.
    """

    ages: Floats
    faults: Floats
    time: Floats
    """Known to be sound."""
    rates: Floats

    @classmethod
    def bounded(
        cls, lives: Lives, least_age: float, confidence: float, logged: float = 1.0
    ) -> "YoungAges":
        ages = least_age * _YOUNG_AGES
        time = np.interp(ages, *_time_sound_by_age(lives))
        failed = np.isfinite(lives.upper)
        first = ages.searchsorted(lives.lower[failed], "right")
        faults = np.bincount(first, lives.count[failed], len(ages) + 1)[:-1].cumsum(dtype=float)
        most = np.array([most_expected(count, confidence) for count in faults.tolist()])
        with np.errstate(divide="ignore"):
            return cls(ages, faults, time, most / (time * logged))

    def chance(self, interval: float) -> float:
        """The most that the chance of a fault in a new item can be."""
        covering = np.searchsorted(self.ages[:-1], interval)
        return -math.expm1(-self.rates[covering] * interval)

    def longest(self, p: float) -> tuple[float, int]:
        """The interval up to which `chance` stays within `p`, and the age's place that ends it."""
        allowed = -math.log1p(-p) / self.rates
        last = int(np.append(allowed[:-1] < self.ages[:-1], True).argmax())
        return float(max(allowed[last], self.ages[last - 1] if last else 0)), last


def among_the_oldest(lives: Lives, time: float) -> tuple[float, float, float]:
    """The age past which that much sound time lies; the faults past it; and the time there is."""
    ages, time_by = _time_sound_by_age(lives)
    time = min(time, float(time_by[-1]))
    age = float(np.interp(time_by[-1] - time, time_by, ages))
    failed = np.isfinite(lives.upper) & (lives.upper > age)
    return age, float(lives.count[failed].sum()), time


@lru_cache(maxsize=4)
def _time_sound_by_age(lives: Lives) -> tuple[Floats, Floats]:
    """The ages at which watching begins or ends, in order, and the sound time under each."""
    late = lives.entry.nonzero()[0]
    from_new = np.sum(lives.count, where=lives.entry == 0)
    ages = np.concatenate([[0], lives.entry[late], lives.lower])
    order = ages.argsort()
    watched = np.concatenate([[from_new], lives.count[late], -lives.count])[order].cumsum()
    ages = ages[order]
    return ages, np.concatenate([[0], (watched[:-1] * (ages[1:] - ages[:-1])).cumsum()])


def chance_of_as_many(faults: float, all_faults: float, share: float) -> float:
    """That a part with this share of the time holds so many of the faults, were all time alike."""
    from scipy.special import bdtrc

    return float(bdtrc(round(faults) - 1, round(all_faults), min(share, 1.0))) if faults else 1.0


def clusters(
    counts: Sequence[Floats], time: Floats, groups: Sequence[NDArray[np.intp]]
) -> tuple[Floats, list[list[int]]]:
    """For each row, the chance of faults so crowded on a few columns of a group, and the columns.

    `counts` are kinds of fault, each shaped like `time`. The chance allows for every kind, group
    and set of up to half a group's columns that might have been picked (Bonferroni).
    """
    chances, columns = np.ones(len(time)), [list[int]() for _ in time]
    for faults in counts:
        for members in (group for group in groups if len(group) > 1):
            own, order, sizes = _crowding(faults[:, members], time[:, members])
            own = own * len(counts) * len(groups)
            for row in np.flatnonzero(own < chances).tolist():
                chances[row], columns[row] = own[row], sorted(members[order[row, : sizes[row]]])
    return chances, columns


def _crowding(faults: Floats, time: Floats) -> tuple[Floats, NDArray[np.intp], NDArray[np.intp]]:
    """The least chance over the worst 1, 2, … columns; the columns, worst first; and how many."""
    from scipy.special import bdtrc, gammaln

    faults = faults * (time > 0)
    flown, total = (time > 0).sum(axis=1), faults.sum(axis=1).astype(np.int64)
    order = np.argsort(-faults / np.maximum(time, 1e-9), axis=1, kind="stable")
    faults, time = (np.take_along_axis(each, order, axis=1) for each in (faults, time))
    row, last = np.nonzero((faults > 0) & (np.arange(time.shape[1]) < flown[:, None] // 2))
    held = faults.cumsum(axis=1)[row, last].astype(np.int64)
    share = np.minimum(time.cumsum(axis=1)[row, last] / time.sum(axis=1)[row], 1)
    n, k = flown[row], last + 1
    ways = gammaln(n + 1) - gammaln(k + 1) - gammaln(n - k + 1) + np.log(n // 2)
    logs = np.zeros(time.shape)
    logs[row, last] = np.log(np.maximum(bdtrc(held - 1, total[row], share), 1e-300)) + ways
    return np.exp(np.minimum(logs.min(axis=1), 0)), order, logs.argmin(axis=1) + 1
