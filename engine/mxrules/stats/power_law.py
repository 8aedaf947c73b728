"""The power-law Poisson process of repairable units: m(t) = λt^β failures expected by age t."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from mxrules.stats.confidence import (
    FEWER_FAILURES,
    MORE_FAILURES,
    LifeBounds,
    check_shapes,
    normal_quantile,
    plain_drop,
)
from mxrules.stats.histories import BadHistories, Histories
from mxrules.stats.likelihood_fit import FitStatus
from mxrules.stats.lives import Floats
from mxrules.stats.process_likelihood import ProcessLikelihood, ProcessSide
from mxrules.stats.profile import ANY_SHAPE
from mxrules.stats.trend_tests import Significance, cramer_von_mises, laplace
from mxrules.stats.weibull import LARGEST_LOG, capped_exp, log_ages
from mxrules.wording.phrases import Phrase

__all__ = ["BadHistories", "Histories", "PowerLawFit", "fit_power_law"]


@dataclass(frozen=True, eq=False)
class PowerLawFit:
    """The estimates are by maximum likelihood, with no limit on the shape, or None."""

    status: FitStatus
    reason: str
    failures: int
    laplace: Significance | None
    cramer_von_mises: Significance | None
    ages: Floats
    mean_cumulative: Floats
    """The failures seen for each unit by each of `ages`."""
    sides: tuple[ProcessSide | None, ProcessSide | None]
    """With fewer failures and with more; None where the data set no bound."""
    beta: float | None = None
    lambda_: float | None = None
    loglik: float | None = None
    beta_lower: float | None = None
    beta_upper: float | None = None
    """One-sided profile bounds; None where the data set none."""

    @property
    def why(self) -> Phrase | None:
        """The `reason`, to be said in a dossier's own wording."""
        return _why(self.status)

    def expected(self, ages: ArrayLike) -> Floats:
        if self.beta is None or self.lambda_ is None:
            raise ValueError(self.reason)
        return capped_exp(math.log(self.lambda_) + self.beta * log_ages(ages))

    def band(self, ages: ArrayLike) -> tuple[Floats, Floats]:
        """The least and the greatest expected failures by each age, by the matched bound."""
        fewer, more = self.sides
        return (
            fewer.boundary.hazard(ages) if fewer else np.zeros(np.shape(ages)),
            more.boundary.hazard(ages) if more else np.full(np.shape(ages), np.inf),
        )

    def age(self, expected_failures: float, *, lower_only: bool = False) -> LifeBounds:
        """The age by which a unit expects that many failures, with the matched bounds on it."""
        if not 0 <= expected_failures < math.inf:
            raise ValueError(f"expected failures are 0 or more, and {expected_failures} is not")
        if expected_failures == 0:
            return LifeBounds(None if self.beta is None else 0.0, 0.0, None)
        target, (fewer, more), estimate = math.log(expected_failures), self.sides, None
        if self.beta is not None and self.lambda_ is not None:
            estimate = float(capped_exp((target - math.log(self.lambda_)) / self.beta))
        lower = float(capped_exp(more.extreme_log_age(target))) if more else 0.0
        upper = fewer.extreme_log_age(target) if fewer and not lower_only else math.inf
        return LifeBounds(estimate, lower, math.exp(upper) if upper < LARGEST_LOG else None)


def fit_power_law(
    histories: Histories,
    confidence: float,
    shape_range: tuple[float, float] | None = None,
    *,
    upper_confidence: float | None = None,
    shape_confidence: float | None = None,
) -> PowerLawFit:
    """`shape_range` bears on the band and the bounds on an age, and widens to take in the estimate.

    The upper bound on an age is at `upper_confidence`, and the bounds on β at `shape_confidence`,
    where those are given.
    """
    process, status = _process(histories, confidence, shape_range)
    estimates: dict[str, float | None] = {}
    if process and status is FitStatus.FITTED:
        beta = math.exp(process.log_beta)
        lambda_ = math.exp(process.log_lambda)
        estimates = {"beta": beta, "lambda_": lambda_, "loglik": process.loglik}
        if shape_range and shape_range[0] < shape_range[1]:
            shape_range = min(shape_range[0], beta), max(shape_range[1], beta)
    if process and status in (FitStatus.FITTED, FitStatus.NO_AGEING):
        edges = process.edges(plain_drop(shape_confidence or confidence), ANY_SHAPE)
        for name, edge, limit in zip(("beta_lower", "beta_upper"), edges, ANY_SHAPE, strict=True):
            estimates[name] = math.exp(edge) if abs(edge - math.log(limit)) > 1e-6 else None
    levels = {FEWER_FAILURES: upper_confidence or confidence, MORE_FAILURES: confidence}
    fewer, more = (
        ProcessSide.of(process, level, shape_range or ANY_SHAPE, side)
        if process and _has_bound(status, shape_range, side)
        else None
        for side, level in levels.items()
    )
    ages, mean_cumulative = histories.mean_cumulative()
    return PowerLawFit(
        status,
        str(_why(status) or ""),
        histories.failures,
        laplace(histories),
        cramer_von_mises(histories),
        ages,
        mean_cumulative,
        (fewer, more),
        **estimates,
    )


def _process(
    histories: Histories, confidence: float, shape_range: tuple[float, float] | None
) -> tuple[ProcessLikelihood | None, FitStatus]:
    normal_quantile(confidence)
    check_shapes(shape_range or ANY_SHAPE)
    if not histories.exposure:
        return None, FitStatus.NO_DATA
    process = ProcessLikelihood(histories)
    if not histories.failures:
        return process, FitStatus.NO_FAILURES
    if process.log_beta == math.log(ANY_SHAPE[0]):
        return process, FitStatus.NO_AGEING
    if process.log_beta == math.log(ANY_SHAPE[1]) or abs(process.log_lambda) > LARGEST_LOG:
        return process, FitStatus.UNBOUNDED
    return process, FitStatus.FITTED


def _has_bound(status: FitStatus, shape_range: tuple[float, float] | None, side: int) -> bool:
    if status is FitStatus.NO_FAILURES:
        return side == MORE_FAILURES
    return status is not FitStatus.UNBOUNDED or shape_range is not None


def _why(status: FitStatus) -> Phrase | None:
    return None if status is FitStatus.FITTED else Phrase(f"no_estimate.process.{status}")
