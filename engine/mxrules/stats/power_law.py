"""The power-law Poisson process of repairable units: m(t) = λt^β failures expected by age t."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from mxrules.stats.confidence import (
    FEWER_FAILURES,
    MORE_FAILURES,
    LifeBounds,
    Rim,
    check_shapes,
    normal_quantile,
    plain_drop,
)
from mxrules.stats.histories import BadHistories, Histories
from mxrules.stats.likelihood_fit import FitStatus
from mxrules.stats.lives import Floats
from mxrules.stats.process_likelihood import ProcessLikelihood
from mxrules.stats.profile import ANY_SHAPE
from mxrules.stats.trend_tests import Significance, cramer_von_mises, laplace
from mxrules.stats.weibull import LARGEST_LOG, capped_exp, log_ages

__all__ = ["BadHistories", "Histories", "PowerLawFit", "fit_power_law", "supported_age"]

_REASONS = {
    FitStatus.FITTED: "",
    FitStatus.NO_DATA: "No unit was watched for any time, so there is nothing to fit.",
    FitStatus.NO_FAILURES: (
        "No unit has failed. The data can bound the rate of failures from above, "
        "but can't estimate it."
    ),
    FitStatus.UNBOUNDED: (
        "The failures all came at or very near the oldest age watched, so a steeper curve always "
        "fits better, and the shape has no usable estimate."
    ),
    FitStatus.NO_AGEING: (
        "Failures thin out with age faster than any power law allows, so the shape's estimate "
        "runs to 0."
    ),
}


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
    rims: tuple[Rim | None, Rim | None]
    beta: float | None = None
    lambda_: float | None = None
    loglik: float | None = None
    beta_lower: float | None = None
    beta_upper: float | None = None
    """One-sided profile bounds; None where the data set none."""

    def expected(self, ages: ArrayLike) -> Floats:
        if self.beta is None or self.lambda_ is None:
            raise ValueError(self.reason)
        return capped_exp(math.log(self.lambda_) + self.beta * log_ages(ages))

    def band(self, ages: ArrayLike) -> tuple[Floats, Floats]:
        """The least and the greatest expected failures by each age, by the matched bound."""
        fewer, more = self.rims
        return (
            fewer.hazard(ages) if fewer else np.zeros(np.shape(ages)),
            more.hazard(ages) if more else np.full(np.shape(ages), np.inf),
        )


def fit_power_law(
    histories: Histories, confidence: float, shape_range: tuple[float, float] | None = None
) -> PowerLawFit:
    """`shape_range` bears on the band alone, which then agrees with `supported_age`."""
    process, status = _process(histories, confidence, shape_range)
    estimates: dict[str, float | None] = {}
    rims: list[Rim | None] = [None, None]
    if process and status is FitStatus.FITTED:
        beta = math.exp(process.log_beta)
        lambda_ = math.exp(process.log_lambda)
        estimates = {"beta": beta, "lambda_": lambda_, "loglik": process.loglik}
    if process and status in (FitStatus.FITTED, FitStatus.NO_AGEING):
        edges = process.edges(plain_drop(confidence), ANY_SHAPE)
        for name, edge, limit in zip(("beta_lower", "beta_upper"), edges, ANY_SHAPE, strict=True):
            estimates[name] = math.exp(edge) if abs(edge - math.log(limit)) > 1e-6 else None
    for index, side in enumerate((FEWER_FAILURES, MORE_FAILURES)):
        if process and _has_bound(status, shape_range, side):
            rims[index] = process.rim(confidence, shape_range or ANY_SHAPE, side)
    ages, mean_cumulative = histories.mean_cumulative()
    return PowerLawFit(
        status,
        _REASONS[status],
        histories.failures,
        laplace(histories),
        cramer_von_mises(histories),
        ages,
        mean_cumulative,
        (rims[0], rims[1]),
        **estimates,
    )


def supported_age(
    histories: Histories,
    expected_failures: float,
    confidence: float,
    shape_range: tuple[float, float] | None,
) -> LifeBounds:
    """The age by which a unit expects that many failures, with the matched bounds on it."""
    if not 0 <= expected_failures < math.inf:
        raise ValueError(f"expected failures are 0 or more, and {expected_failures} is not")
    process, status = _process(histories, confidence, shape_range)
    if process is None or expected_failures == 0:
        return LifeBounds(0.0 if status is FitStatus.FITTED else None, 0.0, None)
    target = math.log(expected_failures)
    lower, upper = (
        process.extreme_log_age(target, confidence, shape_range or ANY_SHAPE, side)
        if _has_bound(status, shape_range, side)
        else -side * math.inf
        for side in (MORE_FAILURES, FEWER_FAILURES)
    )
    estimate = None
    if status is FitStatus.FITTED:
        estimate = float(capped_exp((target - process.log_lambda) / math.exp(process.log_beta)))
    return LifeBounds(
        estimate, float(capped_exp(lower)), math.exp(upper) if upper < LARGEST_LOG else None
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
