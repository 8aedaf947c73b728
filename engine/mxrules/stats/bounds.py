"""The age that lives support at a confidence, with the fit and the band around it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike

from mxrules.stats.batch import Rows, chunks
from mxrules.stats.confidence import (
    FEWER_FAILURES,
    MORE_FAILURES,
    Boundary,
    LifeBounds,
    check_shapes,
    matched_drop,
    normal_quantile,
    plain_drop,
)
from mxrules.stats.likelihood_fit import FitStatus, FittedBatch, WeibullFit, curves, fit_batch
from mxrules.stats.lives import Floats, Lives
from mxrules.stats.profile import (
    ANY_SHAPE,
    BestFit,
    at_shapes,
    find_best_fit,
    find_edge,
    may_have_humps,
)
from mxrules.stats.region import Shapes, likelihood_side, wald_side
from mxrules.stats.roots import Flags
from mxrules.stats.weibull import LARGEST_LOG, Weibull, log_hazard

__all__ = ["Bound", "LifeAnalysis", "LifeBounds", "analyse_lives"]

_RULES_OUT, _FLATTEST = 0.95, 0.1
"""How surely lives with no ageing must rule the range out, and how far it then widens."""


class Bound(StrEnum):
    MATCHED = "matched"
    LIKELIHOOD_RATIO = "likelihood-ratio"
    WALD = "wald"


@dataclass(frozen=True, eq=False)
class LifeAnalysis:
    lives: Lives
    fit: WeibullFit
    """With no limit on the shape."""
    best: Weibull | None
    """The best fit in the range of shapes, as widened. Where all shapes fit alike, the steepest."""
    life: Mapping[float, LifeBounds]
    """By probability of failure."""
    beta_lower: float | None
    beta_upper: float | None
    """One-sided profile bounds on the shape, whatever its range; None where the data set none."""
    boundaries: tuple[Boundary | None, Boundary | None] | None

    def greatest_chance(self, age: float) -> float:
        """The upper edge of the band, at one age."""
        more = self.boundaries[1] if self.boundaries else None
        return -math.expm1(-float(more.hazard(age))) if more else 1.0

    def band(self, ages: ArrayLike) -> tuple[Floats, Floats]:
        """The least and the greatest chance of failure by each age that the data allow."""
        if self.boundaries is None:
            raise ValueError("there is no band, as the lives were analysed without `bands=True`")
        fewer, more = self.boundaries
        return (
            -np.expm1(-fewer.hazard(ages)) if fewer else np.zeros(np.shape(ages)),
            -np.expm1(-more.hazard(ages)) if more else np.ones(np.shape(ages)),
        )


@dataclass(frozen=True)
class _Question:
    confidence: float
    shape_range: tuple[float, float] | None
    bound: Bound
    bands: bool
    lower_only: bool
    upper_confidence: float
    shape_confidence: float


def analyse_lives(
    samples: Sequence[Lives],
    probabilities: Sequence[Sequence[float]],
    confidence: float,
    shape_range: tuple[float, float] | None,
    bound: Bound = Bound.MATCHED,
    bands: bool = False,
    *,
    lower_only: bool = False,
    upper_confidence: float | None = None,
    shape_confidence: float | None = None,
) -> list[LifeAnalysis]:
    """Fit each sample, and bound the age by which each of its `probabilities` has failed.

    Wald's bound needs an estimate and takes no account of `shape_range`. `lower_only` saves time
    by leaving out the upper bounds and the bounds on the shape. The upper bounds on ages are at
    `upper_confidence`, and the bounds on the shape at `shape_confidence`, where those are given.
    """
    if len(samples) != len(probabilities):
        raise ValueError("each sample needs its own list of probabilities")
    normal_quantile(confidence)
    check_shapes(shape_range or ANY_SHAPE)
    levels = upper_confidence or confidence, shape_confidence or confidence
    question = _Question(confidence, shape_range, Bound(bound), bands, lower_only, *levels)
    return [
        analysis
        for chunk in chunks(samples)
        for analysis in _analyse(samples[chunk], probabilities[chunk], question)
    ]


def _analyse(
    samples: Sequence[Lives], probabilities: Sequence[Sequence[float]], question: _Question
) -> Iterator[LifeAnalysis]:
    fitted = fit_batch(samples)
    watched = fitted.watched.tolist()
    best_fit, shapes = _best_fit_in_range(fitted, question.shape_range)
    best = dict(zip(watched, curves(fitted.batch, best_fit), strict=True))
    # 0 and 1 are reached at ages 0 and infinity, whatever the data.
    inner = [[p for p in asked if math.isfinite(log_hazard(p))] for asked in probabilities]
    wanted = Rows(
        np.array([len(inner[sample]) for sample in watched], dtype=np.intp),
        (np.array([log_hazard(p) for sample in watched for p in inner[sample]]),),
    )
    lowers, more = _side(fitted, best_fit, shapes, wanted, question, MORE_FAILURES)
    uppers, fewer = _side(fitted, best_fit, shapes, wanted, question, FEWER_FAILURES)
    flattest, steepest = (_shape_bounds(fitted, question, side) for side in (-1, 1))
    for sample, (lives, fit) in enumerate(zip(samples, fitted.fits, strict=True)):
        lower = dict(zip(inner[sample], lowers.get(sample, ()), strict=False))
        upper = dict(zip(inner[sample], uppers.get(sample, ()), strict=False))
        yield LifeAnalysis(
            lives,
            fit,
            best.get(sample) if question.shape_range else fit.weibull,
            {p: _bounds(fit, p, lower.get(p), upper.get(p)) for p in probabilities[sample]},
            flattest.get(sample),
            steepest.get(sample),
            (fewer.get(sample), more.get(sample)) if question.bands else None,
        )


def _bounds(fit: WeibullFit, p: float, lower: float | None, upper: float | None) -> LifeBounds:
    """From log ages."""
    estimate = fit.weibull.life(p) if fit.weibull else None
    if p in (0, 1):
        return LifeBounds(estimate, math.inf if p else 0.0, None if p else 0.0)
    return LifeBounds(
        estimate,
        0.0 if lower is None else math.exp(min(lower, LARGEST_LOG)),
        None if upper is None or upper > LARGEST_LOG else math.exp(upper),
    )


def _best_fit_in_range(
    fitted: FittedBatch, shapes: tuple[float, float] | None
) -> tuple[BestFit, Shapes]:
    """The range is widened to take in a free fit, so that it never lifts a bound over that.

    A range of one shape says that the shape is known, and stays as it is.
    """
    free, (low, high) = fitted.best_fit, shapes or ANY_SHAPE
    ends = np.full(len(fitted.batch), float(low)), np.full(len(fitted.batch), float(high))
    if shapes is None:
        return free, ends
    nearest = np.clip(free.log_beta, math.log(low), math.log(high))
    # With a single hump, the best shape in range is the one nearest its top.
    unsure = np.flatnonzero(may_have_humps(fitted.batch) & (nearest != free.log_beta))
    best = nearest.copy()
    if unsure.size:
        unsettled = np.full(len(unsure), np.nan)
        best[unsure] = find_best_fit(fitted.batch.take(unsure), shapes, unsettled).log_beta
    within = at_shapes(fitted.batch, free, best)
    # Lives that show no ageing at all have no estimate, but may still rule the range out.
    ruled_out = free.loglik - within.loglik > plain_drop(_RULES_OUT)
    flat = _having(fitted, FitStatus.NO_AGEING) & ruled_out & (low > _FLATTEST)
    wider = (_having(fitted, FitStatus.FITTED) | flat) & (nearest != free.log_beta) & (low < high)
    if not (rows := np.flatnonzero(wider)).size:
        return within, ends
    log_beta = np.where(flat, math.log(_FLATTEST), free.log_beta)[rows]
    taken = at_shapes(fitted.batch.take(rows), within.take(rows), log_beta)
    ends[0][rows] = np.minimum(np.exp(log_beta), low)
    ends[1][rows] = np.maximum(np.exp(log_beta), high)
    for name in ("log_beta", "a", "loglik", "curvature"):
        getattr(within, name)[rows] = getattr(taken, name)
    return within, ends


def _having(fitted: FittedBatch, status: FitStatus) -> Flags:
    return np.array([fitted.fits[sample].status is status for sample in fitted.watched], dtype=bool)


def _side(
    fitted: FittedBatch,
    best_fit: BestFit,
    shapes: Shapes,
    wanted: Rows,
    question: _Question,
    side: int,
) -> tuple[dict[int, list[float]], dict[int, Boundary]]:
    """Log lives and boundaries by sample, for the samples that have a bound on that side."""
    if side == FEWER_FAILURES and question.lower_only:
        return {}, {}
    bounded = fitted.batch.survived if side == MORE_FAILURES else fitted.batch.failures > 0
    if question.bound is Bound.WALD:
        bounded &= _having(fitted, FitStatus.FITTED)
    elif question.shape_range is None:
        bounded &= ~_having(fitted, FitStatus.UNBOUNDED)
    rows = np.flatnonzero(bounded)
    batch, wanted = fitted.batch.take(rows), wanted.take(rows)
    level = question.confidence if side == MORE_FAILURES else question.upper_confidence
    if question.bound is Bound.WALD:
        quantile = normal_quantile(level)
        found = wald_side(batch, fitted.best_fit.take(rows), quantile, side, wanted)
    else:
        drop = (
            matched_drop(batch.failures, level, side)
            if question.bound is Bound.MATCHED
            else np.full(len(batch), plain_drop(level))
        )
        ends = shapes[0][rows], shapes[1][rows]
        found = likelihood_side(batch, best_fit.take(rows), drop, ends, side, wanted)
    samples = fitted.watched[rows].tolist()
    boundaries = dict(zip(samples, found.boundaries(), strict=True)) if question.bands else {}
    return dict(zip(samples, found.log_lives(), strict=True)), boundaries


def _shape_bounds(fitted: FittedBatch, question: _Question, side: int) -> dict[int, float]:
    if question.lower_only:
        return {}
    rows = np.flatnonzero((fitted.batch.failures > 0) & ~_having(fitted, FitStatus.UNBOUNDED))
    best_fit, limit = fitted.best_fit.take(rows), ANY_SHAPE[side > 0]
    level = best_fit.loglik - plain_drop(question.shape_confidence)
    edges = find_edge(fitted.batch.take(rows), best_fit, level, limit, side)
    return {
        sample: math.exp(edge)
        for sample, edge in zip(fitted.watched[rows].tolist(), edges.tolist(), strict=True)
        if abs(edge - math.log(limit)) > 1e-6
    }
