"""The likelihood of a power-law process, and the boundary of its confidence region.

With r failures, S(β) = Σ (end^β − start^β) and μ = λS the failures expected in all,

    L = [r·ln μ − μ] + [r·ln(β/S) + (β − 1)·Σ ln t]

a Poisson term in μ, and a term in β alone that is concave. So one fit needs no search in λ, and
many shapes can be tried in one array operation.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mxrules.stats.batch import log_width
from mxrules.stats.confidence import MORE_FAILURES, Boundary, matched_drop
from mxrules.stats.histories import Histories
from mxrules.stats.interpolation import NODES, between_nodes
from mxrules.stats.likelihood import span_slopes
from mxrules.stats.lives import Floats
from mxrules.stats.profile import ANY_SHAPE
from mxrules.stats.roots import Equation, Indices, find_roots, newton_step

_ANGLES = np.linspace(0, np.pi, 66)
_CLOSER = np.linspace(0, 1, 11)


class ProcessLikelihood:
    """Of histories with some exposure. Ages are logs of ratios to the oldest age watched."""

    def __init__(self, histories: Histories) -> None:
        watched = histories.end > histories.start
        start, end = histories.start[watched], histories.end[watched]
        oldest = end.max()
        self.failures = histories.failures
        self.log_scale = math.log(oldest)
        log_ends, late = np.log(end / oldest), start > 0
        self._from_new, self._late_ends = log_ends[~late], log_ends[late]
        self._widths = log_width(start[late], end[late])
        self._log_times = float(np.log(histories.times / oldest).sum())
        self.log_beta = self._most_likely_shape() if self.failures else 0.0

    @property
    def log_lambda(self) -> float:
        log_exposure = float(self.log_exposure(np.exp([self.log_beta]))[0])
        return math.log(self.failures) - log_exposure - math.exp(self.log_beta) * self.log_scale

    @property
    def loglik(self) -> float:
        poisson = self.failures * (math.log(self.failures) - 1)
        per_unit_of_time = self._log_times + self.failures * self.log_scale
        return poisson + self.level(0, ANY_SHAPE) - per_unit_of_time

    def edges(self, drop: float, shapes: tuple[float, float]) -> tuple[float, float]:
        """The least and greatest log shape in range within `drop` of the best in range."""
        best, level, ends = self._best(shapes), self.level(drop, shapes), np.log(shapes)
        outwards = np.array([-1.0, 1.0])

        def excess(sides: Indices) -> Equation:
            def equation(log_beta: Floats) -> tuple[Floats, Floats]:
                height, slope, _ = self._profile(log_beta)
                value = outwards[sides] * (height - level)
                return value, newton_step(value, outwards[sides] * slope)

            return equation

        inside = np.where(self._profile(ends)[0] >= level, ends, best)
        start = best + outwards * math.sqrt(2 * drop / max(self.failures, 1))
        low, high = find_roots(excess, start, np.minimum(inside, ends), np.maximum(inside, ends))
        return float(low), float(high)

    def level(self, drop: float, shapes: tuple[float, float]) -> float:
        """The term in β alone, `drop` below its greatest in range."""
        beta = np.exp([self._best(shapes)])
        return float(self.shape_term(beta, self.log_exposure(beta))[0]) - drop

    def log_exposure(self, beta: Floats) -> Floats:
        powers = np.multiply.outer(beta, self._from_new)
        exposure: Floats = np.exp(powers, out=powers).sum(axis=1)
        if self._widths.size:
            exposure += self._late_spans(beta)[0].sum(axis=1)
        return np.log(exposure)

    def shape_term(self, beta: Floats, log_exposure: Floats) -> Floats:
        log_rate: Floats = np.log(beta) - log_exposure
        return self.failures * log_rate + beta * self._log_times

    def _best(self, shapes: tuple[float, float]) -> float:
        return min(max(self.log_beta, math.log(shapes[0])), math.log(shapes[1]))

    def _late_spans(self, beta: Floats) -> tuple[Floats, Floats]:
        """end^β − start^β for the units first watched in mid-life, and its share of end^β."""
        share = -np.expm1(-beta[:, None] * self._widths)
        return np.exp(beta[:, None] * self._late_ends) * share, share

    def _profile(self, log_beta: Floats) -> tuple[Floats, Floats, Floats]:
        """The term in β alone, and its two derivatives in ln β."""
        beta = np.exp(log_beta)
        powers = np.exp(beta[:, None] * self._from_new)
        sums = np.array([powers, powers * self._from_new, powers * self._from_new**2]).sum(axis=2)
        if self._widths.size:
            spans, share = self._late_spans(beta)
            lean, bend = span_slopes(self._late_ends, self._widths, share)
            sums += np.array([spans, spans * lean, spans * (lean**2 + bend)]).sum(axis=2)
        mean, square = sums[1:] / sums[0]
        pull = beta * (self._log_times - self.failures * mean)
        curvature = pull - self.failures * beta**2 * (square - mean**2)
        return self.shape_term(beta, np.log(sums[0])), self.failures + pull, curvature

    def _most_likely_shape(self) -> float:
        """Its log: the root of the score, or the end of the search that the score points past."""

        def score(log_beta: Floats) -> tuple[Floats, Floats]:
            _, slope, curvature = self._profile(log_beta)
            return slope, newton_step(slope, curvature)

        ends = np.array([math.log(shape) for shape in ANY_SHAPE])
        at_low, at_high = score(ends)[0]
        if at_low <= 0 or at_high >= 0:
            return float(ends[0] if at_low <= 0 else ends[1])
        return float(find_roots(lambda _: score, np.zeros(1), ends[:1], ends[1:])[0])


@dataclass(frozen=True, eq=False)
class ProcessSide:
    """One side of the matched confidence region, walked by an angle from 0 to π."""

    process: ProcessLikelihood
    side: int
    edges: tuple[float, float]
    level: float

    @classmethod
    def of(
        cls, process: ProcessLikelihood, confidence: float, shapes: tuple[float, float], side: int
    ) -> "ProcessSide":
        drop = float(matched_drop(process.failures, confidence, side))
        return cls(process, side, process.edges(drop, shapes), process.level(drop, shapes))

    @cached_property
    def boundary(self) -> Boundary:
        return self._at(_ANGLES)

    def extreme_log_age(self, log_expected: float) -> float:
        """Search the whole boundary, then closer around the best point, then between points."""

        def signed(boundary: Boundary) -> Floats:
            return self.side * (log_expected - boundary.a) / boundary.beta

        best = int(signed(self.boundary).argmin())
        around = _ANGLES[max(best - 1, 0) : best + 2]
        closer = signed(self._at(around[0] + (around[-1] - around[0]) * _CLOSER))
        first = min(max(int(closer.argmin()) - NODES // 2, 0), len(closer) - NODES)
        extreme = float(between_nodes(closer[first : first + NODES]).min())
        return self.side * extreme + self.process.log_scale

    def _at(self, angles: Floats) -> Boundary:
        process, (low, high) = self.process, self.edges
        beta = np.exp(low + (high - low) * (1 - np.cos(angles)) / 2)
        log_exposure = process.log_exposure(beta)
        room = np.maximum(process.shape_term(beta, log_exposure) - self.level, 0)
        a = _log_mean(process.failures, room, self.side) - log_exposure
        return Boundary(self.side, process.log_scale, beta, a)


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
