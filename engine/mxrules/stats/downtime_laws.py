"""How long an operation takes, and the schemes that operations make up. Times are in hours."""

import math
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from mxrules.stats.lives import Floats
from mxrules.stats.weibull import log_ages

SLACK = 1 + 1e-9
"""Work of 0.1 h and 0.2 h fits into 0.3 h, though floating point says otherwise."""


class Law(StrEnum):
    NORMAL = "normal"
    EXPONENTIAL = "exponential"
    RAYLEIGH = "rayleigh"
    LOGNORMAL = "lognormal"
    FIXED = "fixed"

    @property
    def has_sd(self) -> bool:
        """Whether the spread is given. In the other laws it follows from the mean."""
        return self in (Law.NORMAL, Law.LOGNORMAL)


@dataclass(frozen=True)
class Duration:
    """For the normal law, `mean` and `sd` are those before it is cut at zero."""

    law: Law
    mean: float
    sd: float = 0.0
    timings: int = 0
    """How many it is estimated from; 0 if it is stated."""

    def __post_init__(self) -> None:
        if not 0 < self.mean < math.inf or (0 < self.sd < math.inf) != self.law.has_sd:
            raise ValueError(f"a {self.law} law can't have mean {self.mean} and sd {self.sd}")

    def draw(self, random: np.random.Generator, runs: int) -> Floats:
        """One random number a run whatever the parameters, so that sweeps share their numbers."""
        match self.law:
            case Law.NORMAL:
                hours = cut_normal(random.standard_normal(runs), self.mean / self.sd)
                hours *= self.sd
                hours += self.mean
                return hours
            case Law.EXPONENTIAL:
                return random.exponential(self.mean, runs)
            case Law.RAYLEIGH:
                return random.rayleigh(self.mean * math.sqrt(2 / math.pi), runs)
            case Law.LOGNORMAL:
                return random.lognormal(*self.of_logarithm, runs)
            case Law.FIXED:
                return np.full(runs, self.mean)

    def chance_within(self, hours: Floats) -> Floats:
        from scipy.special import ndtr

        match self.law:
            case Law.NORMAL:
                longer = ndtr((self.mean - hours) / self.sd) / ndtr(self.mean / self.sd)
                return np.asarray(1 - longer)
            case Law.EXPONENTIAL:
                return -np.expm1(-hours / self.mean)
            case Law.RAYLEIGH:
                return -np.expm1(-math.pi / 4 * (hours / self.mean) ** 2)
            case Law.LOGNORMAL:
                middle, spread = self.of_logarithm
                return np.asarray(ndtr((log_ages(hours) - middle) / spread))
            case Law.FIXED:
                return (hours * SLACK >= self.mean).astype(np.float64)

    @property
    def of_logarithm(self) -> tuple[float, float]:
        variance = math.log1p((self.sd / self.mean) ** 2)
        return math.log(self.mean) - variance / 2, math.sqrt(variance)


def cut_normal(draws: Floats, depth: float) -> Floats:
    """Standard normal draws, given that each is above −depth.

    A draw's rank among those below the cut is uniform, so it can place the draw anew above it.
    """
    from scipy.special import ndtr, ndtri

    below = np.flatnonzero(draws < -depth)
    draws[below] = -ndtri(ndtr(draws[below]) / ndtr(-depth) * ndtr(depth))
    return draws


class Counts(NamedTuple):
    """What a chance is estimated from."""

    times: int
    of: int


@dataclass(frozen=True)
class Operation:
    name: str
    """It chooses the operation's random numbers."""
    duration: Duration
    chance: float = 1.0
    """That it is needed, once its step is."""
    counts: Counts | None = None


@dataclass(frozen=True)
class Step:
    """Operations that are needed together, or not at all."""

    operations: tuple[Operation, ...]
    chance: float = 1.0
    counts: Counts | None = None


@dataclass(frozen=True)
class Scheme:
    steps: tuple[Step, ...]
    share: float = 1.0
    """Of the faults present, those that it finds when it is finished."""
    counts: Counts | None = None
    """Behind the share."""

    @property
    def is_estimated(self) -> bool:
        """Whether any of its figures comes from timings or counts."""
        return bool(self.counts) or any(
            step.counts or each.counts or each.duration.timings
            for step in self.steps
            for each in step.operations
        )

    @property
    def has_longest(self) -> bool:
        """Whether some time is sure to be enough."""
        return all(
            each.duration.law is Law.FIXED or not step.chance * each.chance
            for step in self.steps
            for each in step.operations
        )
