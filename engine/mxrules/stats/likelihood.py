"""The Weibull log-likelihood of a batch, one shape at a time.

Write the cumulative hazard as H(t) = exp(a)·t^β. With S = Σ (lower^β − entry^β) over all lives and
D = upper^β − lower^β for a failure between two looks, the log-likelihood is

    L(a, β) = Σ_exact (a + ln β + β·ln t) − exp(a)·S + Σ_intervals ln(1 − exp(−exp(a)·D))

up to a constant. At one shape the running lives are the single sum S, and L is concave in a.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mxrules.stats.batch import Batch, Rows
from mxrules.stats.lives import Floats
from mxrules.stats.roots import Equation, Indices, find_roots, newton_step

_TINY = 1e-300
_NEAR = 5e-3
"""A step in `a` this short leaves an error of its square, and the next step squares that."""
_CERTAIN = 6.0
"""The log of a hazard so great that failure is certain to 175 decimal places."""
_NEGLIGIBLE = -200.0
"""The log of a hazard so small that it equals the chance of failure."""


class Derivatives(NamedTuple):
    """Of L, in a and in β (b)."""

    a: Floats
    b: Floats
    aa: Floats
    ab: Floats
    bb: Floats


class Peak(NamedTuple):
    """The best `a` at one shape, L there, and its second derivative in a."""

    a: Floats
    loglik: Floats
    curvature: Floats


@dataclass(frozen=True, eq=False)
class Slice:
    """L as a function of `a` alone, with each sample at a shape of its own."""

    failures: Floats
    exact: Floats
    constant: Floats
    log_exposure: Floats
    intervals: Rows
    """ln D and count."""

    def take(self, samples: Indices) -> "Slice":
        return Slice(
            self.failures[samples],
            self.exact[samples],
            self.constant[samples],
            self.log_exposure[samples],
            self.intervals.take(samples),
        )

    def evaluate(self, a: Floats) -> tuple[Floats, Floats, Floats]:
        """L and its first two derivatives in a."""
        loglik, first, second = self.terms(a)
        rows, expected = self.intervals, np.exp(a + self.log_exposure)
        return loglik, self.exact - expected + rows.total(first), rows.total(second) - expected

    def terms(self, a: Floats) -> tuple[Floats, Floats, Floats]:
        """L, and each interval's part in its first two derivatives."""
        rows = self.intervals
        log_width, count = rows.columns
        log_hazard = rows.spread(a) + log_width
        odds, first, second = _interval_terms(log_hazard)
        log_chance = np.log(odds / (1 + odds)) + np.minimum(log_hazard - _NEGLIGIBLE, 0)
        expected = np.exp(a + self.log_exposure)
        loglik = self.constant + self.exact * a - expected + rows.total(count * log_chance)
        return loglik, count * first, count * second

    def peak(self) -> Peak:
        a = self.near_best()
        loglik, slope, curvature = self.evaluate(a)
        step = self.last_step(slope, curvature)
        return Peak(a + step, loglik + step * slope / 2, curvature)

    def last_step(self, slope: Floats, curvature: Floats) -> Floats:
        """From `near_best` to the best, by the derivatives that are wanted there anyway."""
        step = newton_step(slope, curvature)
        return np.where((np.abs(step) < _NEAR) & (self.intervals.sizes > 0), step, 0)

    def near_best(self) -> Floats:
        """With no failure the greatest L, 0, is at no hazard at all; `a` is then just very low."""

        def score(samples: Indices) -> Equation:
            part = self.take(samples)
            rows, (log_width, count) = part.intervals, part.intervals.columns

            def equation(a: Floats) -> tuple[Floats, Floats]:
                # The slope is a pull less exp(a)·S, and the log of their ratio is nearly linear.
                _, first, second = _interval_terms(rows.spread(a) + log_width)
                pull = part.exact + rows.total(count * first)
                value = np.log(pull) - a - part.log_exposure
                return value, value / (1 - rows.total(count * second) / pull)

            return equation

        rows = self.intervals
        log_width, count = rows.columns
        relative = np.exp(np.minimum(log_width - rows.spread(self.log_exposure), -_NEGLIGIBLE))
        weighted = count * relative
        spanned = rows.total(weighted)
        # Exact failures give a closed form. Each of the others was sound for part of its interval:
        # at most half, and nearly the part that it would be if all intervals were alike.
        high = np.log(self.failures + _TINY) - self.log_exposure
        low = high - np.log1p(spanned / 2)
        width = rows.total(weighted * relative) / (spanned + _TINY)
        hazard = np.clip(width * self.failures / (1 + spanned / 2), 1e-4, 100)
        start = high - np.log1p(spanned * (1 / hazard - 1 / np.expm1(hazard)))
        return find_roots(score, start, low, high, tolerance=_NEAR)

    def crossing(self, peak: Peak, level: Floats, side: int) -> Floats:
        """The `a` above the peak (side 1) or below it (−1) at which L has fallen to `level`.

        Where the peak itself is not above the level, it is the peak.
        """

        def excess(samples: Indices) -> Equation:
            part, floor = self.take(samples), level[samples]

            def equation(a: Floats) -> tuple[Floats, Floats]:
                loglik, slope, _ = part.evaluate(a)
                value = side * (loglik - floor)
                return value, newton_step(value, side * slope)

            return equation

        drop = np.maximum(peak.loglik - level, 0)
        # The series of the Poisson deviance's inverse makes a close first guess.
        reach = side * np.sqrt(2 * drop / np.maximum(-peak.curvature, 1e-12))
        start = peak.a + reach * (1 - reach / 6 + reach**2 / 36)
        far = np.where(drop > 1e-10, self._beyond(level, side), peak.a)
        return find_roots(excess, start, np.minimum(peak.a, far), np.maximum(peak.a, far))

    def _beyond(self, level: Floats, side: int) -> Floats:
        """An `a` on that side where L is surely under the level, from simple ceilings on L."""
        if side < 0:
            log_width, count = self.intervals.columns
            known = self.constant + self.intervals.total(count * log_width)
            return (level - known) / self.failures - 1
        tangent = self.exact * (np.log(2 * self.exact + _TINY) - 1 - self.log_exposure)
        room = np.maximum(self.constant + tangent - level, _TINY)
        beyond: Floats = np.log(2 * room) - self.log_exposure
        return beyond


class Section:
    """A `Slice` of a batch at shapes `beta`, which also knows how L changes with the shape."""

    def __init__(self, batch: Batch, beta: Floats) -> None:
        self.batch, self.beta = batch, beta
        sums = _power_sums(batch.from_new, beta)
        if len(batch.entered.columns[0]):
            sums += _span_sums(batch.entered, beta)
        self._exposure = np.maximum(sums[0], _TINY)
        self._exposure_slopes = sums[1:] / self._exposure
        rows = batch.intervals
        log_upper, width, count = rows.columns
        shapes = rows.spread(beta)
        self._share = -np.expm1(-shapes * width)
        self.slice = Slice(
            batch.failures,
            batch.exact,
            batch.exact * np.log(beta) + beta * batch.exact_log_ages,
            np.log(self._exposure),
            Rows(rows.sizes, (shapes * log_upper + np.log(self._share), count)),
        )

    def derivatives(self, a: Floats) -> Derivatives:
        rows, (log_width, count) = self.slice.intervals, self.slice.intervals.columns
        _, first, second = _interval_terms(rows.spread(a) + log_width)
        return self._derivatives(a, count * first, count * second)

    def at_best(self) -> tuple[Floats, Floats, Derivatives]:
        """The best `a`, and L and its derivatives there."""
        a = self.slice.near_best()
        loglik, first, second = self.slice.terms(a)
        by = self._derivatives(a, first, second)
        step = self.slice.last_step(by.a, by.aa)
        moved = by._replace(a=by.a + step * by.aa, b=by.b + step * by.ab)
        return a + step, loglik + step * by.a / 2, moved

    def _derivatives(self, a: Floats, first: Floats, second: Floats) -> Derivatives:
        batch, rows = self.batch, self.batch.intervals
        log_upper, width, _ = rows.columns
        lean, bend = span_slopes(log_upper, width, self._share)
        expected = np.exp(a + self.slice.log_exposure)
        expected_b, expected_bb = expected * self._exposure_slopes
        exact_b = batch.exact / self.beta + batch.exact_log_ages
        exact_bb = -batch.exact / self.beta**2
        return Derivatives(
            a=batch.exact - expected + rows.total(first),
            b=exact_b - expected_b + rows.total(first * lean),
            aa=rows.total(second) - expected,
            ab=rows.total(second * lean) - expected_b,
            bb=exact_bb - expected_bb + rows.total(second * lean**2 + first * bend),
        )


def _power_sums(rows: Rows, beta: Floats) -> Floats:
    """Σ count·age^β and its first two derivatives in β. Most of a fleet's time is spent here."""
    log_age, count = rows.columns
    terms = rows.spread(beta)
    terms *= log_age
    np.exp(terms, out=terms)
    sums = np.empty((3, len(beta)))
    for order, factor in enumerate((count, log_age, log_age)):
        terms *= factor
        sums[order] = rows.total(terms)
    return sums


def _span_sums(rows: Rows, beta: Floats) -> Floats:
    """The same for Σ count·(end^β − start^β), without the cancellation of that difference."""
    log_end, width, count = rows.columns
    shapes = rows.spread(beta)
    share = -np.expm1(-shapes * width)
    terms = count * np.exp(shapes * log_end) * share
    lean, bend = span_slopes(log_end, width, share)
    return np.array([rows.total(terms * factor) for factor in (1, lean, lean**2 + bend)])


def span_slopes(log_end: Floats, width: Floats, share: Floats) -> tuple[Floats, Floats]:
    """The first two derivatives in β of ln(end^β − start^β). `share` is 1 − (start/end)^β."""
    stretch = width / share
    pull = stretch * (1 - share)
    return log_end + pull, -pull * stretch


def _interval_terms(log_hazard: Floats) -> tuple[Floats, Floats, Floats]:
    """The odds of the chance 1 − exp(−z), and the first two derivatives of its log in ln z."""
    hazard = np.maximum(log_hazard, _NEGLIGIBLE)
    np.exp(np.minimum(hazard, _CERTAIN, out=hazard), out=hazard)
    odds = np.expm1(hazard)
    first = hazard / odds
    second = np.subtract(1, hazard, out=hazard)
    second -= first
    second *= first
    return odds, first, second
