"""Intervals for hard-time tasks, functional tests and operational checks (Cui, Ding and Zhu)."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from mxrules.stats.rates import most_expected
from mxrules.stats.weibull import LARGEST_LOG

_ROUNDING = 1e-9
"""A ratio this close to a whole number is that number: 0.1 cubed is 0.001."""


@dataclass(frozen=True)
class HardTime:
    cautious: float
    """From the first term of the Poisson tail."""
    exact: float


class FunctionalTest(NamedTuple):
    first: float
    repeat: float


@dataclass(frozen=True)
class OperationalCheck:
    exact: float
    linear: float
    """From unavailability ≈ λT/2, which is never the longer."""


def allowed_expectation(probability: float, n: int = 0) -> float:
    """The expected failures m at which m^(n+1)/(n+1)! is `probability`: Cui's equation 3."""
    _require(0 <= probability <= 1 and n >= 0, "a probability from 0 to 1, and n of 0 or more")
    return math.exp((math.log(probability) + math.lgamma(n + 2)) / (n + 1)) if probability else 0.0


def exact_expectation(probability: float, n: int = 0) -> float:
    """The Poisson mean at which more than `n` failures have that probability."""
    from scipy.special import gammaincinv

    _require(0 <= probability <= 1 and n >= 0, "a probability from 0 to 1, and n of 0 or more")
    return float(gammaincinv(n + 1, probability))


def hard_time_interval(lambda_: float, beta: float, probability: float, n: int = 0) -> HardTime:
    """The age by which more than `n` failures have that probability, when m(t) = λt^β."""
    _require(lambda_ > 0 and beta > 0, "λ and β above 0")

    def age(expected: float) -> float:
        log_age = (math.log(expected) - math.log(lambda_)) / beta if expected else -math.inf
        return math.exp(log_age) if log_age < LARGEST_LOG else math.inf

    return HardTime(
        age(allowed_expectation(probability, n)), age(exact_expectation(probability, n))
    )


def binomial_allowed_failures(items: int, chance: float, confidence: float) -> int:
    """The least n for which no more than n of the items fail, with that confidence."""
    from scipy.special import betainc

    _require(items >= 0, "0 or more items")
    _require(0 <= chance <= 1 and 0 <= confidence <= 1, "a chance and a confidence from 0 to 1")
    low, high = 0, items
    while low < high:
        middle = (low + high) // 2
        if betainc(middle + 1, items - middle, chance) <= (1 - confidence) * (1 + _ROUNDING):
            high = middle
        else:
            low = middle + 1
    return low


def tests_needed(probability: float, detection: float) -> int | None:
    """The fewest tests that all miss a fault with at most that probability: Cui's equation 4.

    None where no number is enough, as when a test detects nothing.
    """
    _require(0 <= probability <= 1 and 0 <= detection <= 1, "probabilities from 0 to 1")
    if detection == 1 or probability == 1:
        return 1
    if detection == 0 or probability == 0:
        return None
    ratio = math.log(probability) / math.log1p(-detection)
    return max(math.ceil(ratio * (1 - _ROUNDING)), 1) if math.isfinite(ratio) else None


def functional_test(window: float, tests: int, onset: float = 0.0) -> FunctionalTest:
    """Spread the tests over the window from potential to functional failure, opening at `onset`."""
    _require(window >= 0 and onset >= 0 and tests >= 1, "no negative time, and at least one test")
    return FunctionalTest(onset + window / tests, window / tests)


def operational_check_interval(
    rate: float, availability: float | None = None, *, unavailability: float | None = None
) -> OperationalCheck:
    """The T at which a hidden function's mean availability, (1 − exp(−λT))/(λT), is as asked.

    Give `unavailability` instead where it is tiny: 1 − 1e-12 keeps only four of its digits.
    """
    if unavailability is None and availability is not None:
        unavailability = 1 - availability
    elif availability is not None or unavailability is None:
        raise ValueError("the formula needs either an availability or an unavailability")
    _require(rate >= 0 and 0 <= unavailability <= 1, "a rate of 0 or more, and a probability")
    if rate == 0:
        return OperationalCheck(math.inf, math.inf)
    return OperationalCheck(
        _hazard_between_checks(unavailability) / rate, 2 * unavailability / rate
    )


def rate_upper_bound(failures: float, exposure: float, confidence: float) -> float:
    """The exact Poisson bound on a constant failure rate; infinite with no exposure."""
    _require(failures >= 0 and exposure >= 0, "failures and an exposure of 0 or more")
    _require(0 < confidence < 1, "a confidence between 0 and 1")
    return most_expected(failures, confidence) / exposure if exposure else math.inf


def _hazard_between_checks(unavailability: float) -> float:
    """λT. Unavailability is concave in it, so Newton's method climbs safely from below."""
    if unavailability > 0.98:  # exp(−λT) is below rounding error
        return 1 / (1 - unavailability) if unavailability < 1 else math.inf
    hazard = 2 * unavailability
    if unavailability < 1e-16:
        return hazard
    for _ in range(20):
        down = _unavailability(hazard)
        hazard += (unavailability - down) * hazard / (-math.expm1(-hazard) - down)
    return hazard


def _unavailability(hazard: float) -> float:
    if hazard > 0.1:
        return 1 + math.expm1(-hazard) / hazard
    return -math.fsum((-hazard) ** k / math.factorial(k + 1) for k in range(1, 12))


def _require(holds: bool, needed: str) -> None:
    if not holds:
        raise ValueError(f"the formula needs {needed}")
