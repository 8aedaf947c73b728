"""Maximum-likelihood Weibull fits, with a reason wherever no estimate exists."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from mxrules.stats.batch import Batch, chunks
from mxrules.stats.lives import Floats, Lives
from mxrules.stats.profile import ANY_SHAPE, BestFit, find_best_fit
from mxrules.stats.roots import Indices
from mxrules.stats.weibull import LARGEST_LOG, Weibull
from mxrules.wording.phrases import Phrase


class FitStatus(StrEnum):
    FITTED = "fitted"
    NO_DATA = "no-data"
    NO_FAILURES = "no-failures"
    NO_SURVIVAL = "no-survival"
    UNBOUNDED = "unbounded"
    NO_SPREAD = "no-spread"
    NO_AGEING = "no-ageing"


_LEAST, _GREATEST = (math.log(shape) for shape in ANY_SHAPE)
_RUNS_TO = {
    FitStatus.NO_FAILURES: 0.0,  # every shape is as likely as any other
    FitStatus.NO_SURVIVAL: 0.0,
    FitStatus.UNBOUNDED: _GREATEST,
    FitStatus.NO_SPREAD: _GREATEST,
    FitStatus.NO_AGEING: _LEAST,
}


@dataclass(frozen=True)
class WeibullFit:
    status: FitStatus
    reason: str
    """Why there is no estimate; empty when there is one."""
    weibull: Weibull | None
    loglik: float | None
    failures: float

    @property
    def why(self) -> Phrase | None:
        """The `reason`, to be said in a dossier's own wording."""
        return _why(self.status)


@dataclass(frozen=True, eq=False)
class FittedBatch:
    """The fits of some samples, and the work behind them that bounds build on."""

    fits: list[WeibullFit]
    watched: Indices
    """The samples whose likelihood is bounded at every shape: those of `batch` and `best_fit`."""
    batch: Batch
    best_fit: BestFit


def fit_weibull(lives: Lives) -> WeibullFit:
    return fit_weibulls([lives])[0]


def fit_weibulls(samples: Sequence[Lives]) -> list[WeibullFit]:
    """Fit each sample. Many at once cost far less than one at a time, and give the same."""
    return [fit for chunk in chunks(samples) for fit in fit_batch(samples[chunk]).fits]


def fit_batch(samples: Sequence[Lives]) -> FittedBatch:
    whole = Batch.of(samples)
    statuses = _statuses(whole)
    only_intervals = (whole.intervals.sizes > 0) & (whole.exact == 0)
    watched = np.flatnonzero(whole.survived | only_intervals)
    batch = whole.take(watched)
    settled = np.array([_RUNS_TO.get(statuses[sample], np.nan) for sample in watched])
    best_fit = find_best_fit(batch, ANY_SHAPE, settled)
    # The density of an exact failure is per unit of time.
    logliks = best_fit.loglik - batch.exact_log_ages - batch.exact * batch.log_scale
    weibulls: dict[int, Weibull | None] = {}
    maxima: dict[int, float] = {}
    for row, weibull in enumerate(curves(batch, best_fit)):
        sample = int(watched[row])
        if statuses[sample] is FitStatus.FITTED:
            statuses[sample] = _ending(best_fit.log_beta[row], weibull, batch.exact[row])
        if statuses[sample] is FitStatus.FITTED:
            weibulls[sample], maxima[sample] = weibull, float(logliks[row])
    fits = [
        WeibullFit(
            status, str(_why(status) or ""), weibulls.get(sample), maxima.get(sample), failures
        )
        for sample, (status, failures) in enumerate(
            zip(statuses, whole.failures.tolist(), strict=True)
        )
    ]
    return FittedBatch(fits, watched, batch, best_fit)


def curves(batch: Batch, best_fit: BestFit) -> list[Weibull | None]:
    """Each best fit as a distribution; None where its scale is 0, infinite or beyond a float."""
    betas = np.exp(best_fit.log_beta)
    has_scale = (batch.failures > 0) & batch.survived
    log_etas = np.where(has_scale, batch.log_scale - best_fit.a / betas, np.inf)
    return [
        Weibull(beta, math.exp(log_eta)) if abs(log_eta) < LARGEST_LOG else None
        for beta, log_eta in zip(betas.tolist(), log_etas.tolist(), strict=True)
    ]


def _statuses(batch: Batch) -> list[FitStatus]:
    """Decide from the data's pattern whether the likelihood has a maximum."""
    intervals, from_new = batch.intervals, batch.from_new
    log_upper, _, count = intervals.columns
    # Log ages are 0 at the oldest age survived.
    at_one_age = (intervals.total(log_upper, np.minimum) >= 0) & (batch.exact_log_ages >= 0)
    # With one look an item, this is a regression of failure on log age, whose slope β is
    # positive only if the failed were older, on average, than the sound.
    looked_once = (batch.first_looks == batch.failures) & (batch.entered.sizes == 0)
    failed_age = _mean(intervals.total(count * log_upper), batch.failures)
    log_age, sound = from_new.columns
    sound_age = _mean(from_new.total(sound * log_age), from_new.total(sound))
    cases = {
        FitStatus.NO_DATA: ~batch.survived & (batch.failures == 0),
        FitStatus.NO_FAILURES: batch.failures == 0,
        FitStatus.NO_SURVIVAL: ~batch.survived,
        FitStatus.UNBOUNDED: at_one_age & (batch.exact > 0),
        FitStatus.NO_SPREAD: at_one_age,
        FitStatus.NO_AGEING: looked_once & (failed_age <= sound_age),
        FitStatus.FITTED: np.ones(len(batch), dtype=bool),
    }
    order = list(cases)
    return [order[first] for first in np.array(list(cases.values())).argmax(axis=0)]


def _mean(total: Floats, count: Floats) -> Floats:
    return total / np.where(count > 0, count, 1)


def _ending(log_beta: float, weibull: Weibull | None, exact: float) -> FitStatus:
    """Truncated lives can run to an end of the search in ways that no pattern shows."""
    if log_beta > _GREATEST - 1e-6:
        return FitStatus.UNBOUNDED if exact else FitStatus.NO_SPREAD
    if log_beta < _LEAST + 1e-6 or weibull is None:
        return FitStatus.NO_AGEING
    return FitStatus.FITTED


def _why(status: FitStatus) -> Phrase | None:
    return None if status is FitStatus.FITTED else Phrase(f"no_estimate.lives.{status}")
