"""How likely a component is to fail within some flight hours."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
_ROUNDING = 1e-9


class Chance(NamedTuple):
    """Both sides are carried, because `1 - p` loses everything of a p like 1e-18."""

    failure: Floats
    survival: Floats


def _from_hazard(hazard: Floats) -> Chance:
    return Chance(-np.expm1(-hazard), np.exp(-hazard))


@dataclass(frozen=True)
class Fixed:
    """A probability of failure that doesn't depend on time."""

    probability: float
    survival: float | None = None
    """1 − probability, where it is known more closely than subtraction gives it."""

    def chance(self, hours: Floats) -> Chance:
        survival = 1 - self.probability if self.survival is None else self.survival
        return Chance(np.full(hours.shape, self.probability), np.full(hours.shape, survival))

    def share(self, fraction: float) -> "Fixed":
        return Fixed(self.probability * fraction)


@dataclass(frozen=True)
class Exponential:
    rate: float
    """Failures per flight hour."""

    def chance(self, hours: Floats) -> Chance:
        with np.errstate(over="ignore"):
            return _from_hazard(self.rate * hours)

    def share(self, fraction: float) -> "Exponential":
        return Exponential(self.rate * fraction)


@dataclass(frozen=True)
class Weibull:
    """A Weibull life in flight hours, of an item that is sound at `age`."""

    beta: float
    eta: float
    age: float = 0.0

    def chance(self, hours: Floats) -> Chance:
        # H(age + t) − H(age), as H(age + t) · (1 − (age / (age + t))^β): nothing cancels.
        with np.errstate(all="ignore"):
            hazard = ((self.age + hours) / self.eta) ** self.beta
            if self.age:
                hazard = hazard * -np.expm1(-self.beta * np.log1p(hours / self.age))
        return _from_hazard(np.where(hours > 0, hazard, 0.0))

    def share(self, fraction: float) -> "Weibull | Fixed":
        scale = fraction ** (1 / self.beta)
        return replace(self, eta=self.eta / scale) if scale else Fixed(0.0)


@dataclass(frozen=True)
class Periodic:
    """A constant rate of failures that stay until the next test. Tests and repairs take no time."""

    rate: float
    every: float
    first: float
    """The hours at the first test."""

    def chance(self, hours: Floats) -> Chance:
        """At the moment of a test, the chance just before it."""
        after = hours - self.first
        tests = np.maximum(np.ceil(after / self.every - _ROUNDING) - 1, 0)
        return Exponential(self.rate).chance(np.where(after > 0, after - tests * self.every, hours))

    def share(self, fraction: float) -> "Periodic":
        return replace(self, rate=self.rate * fraction)


@dataclass(frozen=True)
class Worse:
    """Whichever of two lives is the likelier to have ended, at each time."""

    one: "Life"
    other: "Life"

    def chance(self, hours: Floats) -> Chance:
        one, other = self.one.chance(hours), self.other.chance(hours)
        return Chance(
            np.maximum(one.failure, other.failure), np.minimum(one.survival, other.survival)
        )

    def share(self, fraction: float) -> "Worse":
        return Worse(self.one.share(fraction), self.other.share(fraction))


Life = Fixed | Exponential | Weibull | Periodic | Worse
"""`share(f)` is the life of the fraction f of the item's failures, for common causes."""


def probability_within(life: Life, hours: float) -> float:
    return float(life.chance(np.array([hours])).failure[0])


def mean_rate(life: Life, hours: float) -> float:
    """The constant rate that gives the same chance of failure within those hours."""
    failure, survival = (float(side[0]) for side in life.chance(np.array([hours])))
    if failure < 0.5:
        return -math.log1p(-failure) / hours
    return -math.log(survival) / hours if survival else math.inf
