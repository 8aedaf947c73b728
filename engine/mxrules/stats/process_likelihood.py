"""The likelihood of a power-law process, and the rim of its confidence region.

With r failures, S(β) = Σ (end^β − start^β) and μ = λS the failures expected in all,

    L = [r·ln μ − μ] + [r·ln(β/S) + (β − 1)·Σ ln t]

a Poisson term in μ, and a term in β alone that is concave. So one fit needs no search in λ, and
many shapes can be tried in one array operation.
"""

import math

import numpy as np

from mxrules.stats.batch import log_width
from mxrules.stats.confidence import MORE_FAILURES, Rim, matched_drop
from mxrules.stats.histories import Histories
from mxrules.stats.lives import Floats
from mxrules.stats.profile import ANY_SHAPE

_POINTS = 33
_ZOOMS = 4


class ProcessLikelihood:
    """Of histories with some exposure. Ages are logs of ratios to the oldest age watched."""

    def __init__(self, histories: Histories) -> None:
        watched = histories.end > histories.start
        start, end = histories.start[watched], histories.end[watched]
        oldest = end.max()
        self.failures = histories.failures
        self.log_scale = math.log(oldest)
        self._log_ends, self._widths = np.log(end / oldest), log_width(start, end)
        self._log_times = float(np.log(histories.times / oldest).sum())
        self.log_beta = self._most_likely_shape() if self.failures else 0.0

    @property
    def log_lambda(self) -> float:
        log_exposure = float(self._log_exposure(np.exp([self.log_beta]))[0])
        return math.log(self.failures) - log_exposure - math.exp(self.log_beta) * self.log_scale

    @property
    def loglik(self) -> float:
        poisson = self.failures * (math.log(self.failures) - 1)
        per_unit_of_time = self._log_times + self.failures * self.log_scale
        return poisson + self._profile(self.log_beta) - per_unit_of_time

    def edges(self, drop: float, shapes: tuple[float, float]) -> tuple[float, float]:
        """The least and greatest log shape in range within `drop` of the best in range."""
        from scipy.optimize import brentq

        best = self._best(shapes)
        level = self._profile(best) - drop
        low, high = (
            end
            if self._profile(end) >= level
            else brentq(lambda log_beta: self._profile(log_beta) - level, best, end, xtol=1e-11)
            for end in map(math.log, shapes)
        )
        return low, high

    def rim(self, confidence: float, shapes: tuple[float, float], side: int) -> Rim:
        drop = float(matched_drop(self.failures, confidence, side))
        angles = np.linspace(0, np.pi, 2 * _POINTS)
        return self._rim(angles, self.edges(drop, shapes), self._level(drop, shapes), side)

    def extreme_log_age(
        self, log_expected: float, confidence: float, shapes: tuple[float, float], side: int
    ) -> float:
        """Search the whole rim, then ever closer around the best point."""
        drop = float(matched_drop(self.failures, confidence, side))
        edges, level = self.edges(drop, shapes), self._level(drop, shapes)
        low, high = 0.0, math.pi
        for _ in range(_ZOOMS):
            angles = np.linspace(low, high, _POINTS)
            rim = self._rim(angles, edges, level, side)
            log_ages = (log_expected - rim.a) / rim.beta
            best = int((side * log_ages).argmin())
            low, high = angles[max(best - 1, 0)], angles[min(best + 1, _POINTS - 1)]
        return float(log_ages[best]) + self.log_scale

    def _rim(self, angles: Floats, edges: tuple[float, float], level: float, side: int) -> Rim:
        beta = np.exp(edges[0] + (edges[1] - edges[0]) * (1 - np.cos(angles)) / 2)
        log_exposure = self._log_exposure(beta)
        room = np.maximum(self._shape_term(beta, log_exposure) - level, 0)
        return Rim(side, self.log_scale, beta, _log_mean(self.failures, room, side) - log_exposure)

    def _best(self, shapes: tuple[float, float]) -> float:
        return min(max(self.log_beta, math.log(shapes[0])), math.log(shapes[1]))

    def _level(self, drop: float, shapes: tuple[float, float]) -> float:
        return self._profile(self._best(shapes)) - drop

    def _log_exposure(self, beta: Floats) -> Floats:
        shapes = beta[:, None]
        terms = np.exp(shapes * self._log_ends) * -np.expm1(-shapes * self._widths)
        exposure: Floats = terms.sum(axis=1)
        return np.log(exposure)

    def _shape_term(self, beta: Floats, log_exposure: Floats) -> Floats:
        log_rate: Floats = np.log(beta) - log_exposure
        return self.failures * log_rate + beta * self._log_times

    def _profile(self, log_beta: float) -> float:
        beta = np.array([math.exp(log_beta)])
        return float(self._shape_term(beta, self._log_exposure(beta))[0])

    def _most_likely_shape(self) -> float:
        """Its log: the root of the score, or the end of the search that the score points past."""
        from scipy.optimize import brentq

        def score(log_beta: float) -> float:
            beta = math.exp(log_beta)
            powers, share = np.exp(beta * self._log_ends), -np.expm1(-beta * self._widths)
            slope = (powers * (self._log_ends * share + self._widths * (1 - share))).sum()
            return (
                float(1 / beta - slope / (powers * share).sum()) + self._log_times / self.failures
            )

        low, high = map(math.log, ANY_SHAPE)
        if score(low) <= 0:
            return low
        return high if score(high) >= 0 else brentq(score, low, high, xtol=1e-13)


def _log_mean(failures: int, room: Floats, side: int) -> Floats:
    """ln μ where the Poisson term is `room` below its peak, with μ above r (side 1) or below."""
    if not failures:
        return np.log(room)
    # Solve exp(y) − 1 − y = room/r for y = ln(μ/r). It is convex, so Newton's method is safe.
    excess = np.maximum(room / failures, 1e-20)
    reach = excess + np.sqrt(2 * excess)
    ratio: Floats = np.log1p(reach) if side == MORE_FAILURES else -reach
    for _ in range(5):
        slope = np.expm1(ratio)
        ratio = ratio - (slope - ratio - excess) / slope
    return math.log(failures) + ratio
