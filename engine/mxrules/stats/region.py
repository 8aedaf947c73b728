"""The least and greatest lives in a likelihood region, and in Wald's ellipse."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mxrules.stats.batch import Batch, Rows
from mxrules.stats.confidence import Boundary
from mxrules.stats.likelihood import Derivatives, Section
from mxrules.stats.lives import Floats
from mxrules.stats.profile import BestFit, find_edge
from mxrules.stats.roots import Equation, Indices, find_roots, newton_step

# The boundary is walked by an angle, ln β = middle − half·cos(angle). That keeps it smooth at
# the region's tips, where as a function of β it has an infinite slope.
ANGLES = np.linspace(0, np.pi, 11)
_ON_THE_BOUNDARY = 1e-6

Shapes = tuple[Floats, Floats]
"""For each sample, the least and the greatest shape that its region may hold."""


@dataclass(frozen=True, eq=False)
class Side:
    """One side of each sample's region: points along it, and the extreme life for each hazard."""

    side: int
    log_scale: Floats
    beta: Floats
    a: Floats
    """A row a sample, as `beta`. A point outside the region has an `a` that is never extreme."""
    best: Rows
    """Log life, β and a, for each hazard asked of each sample."""

    def log_lives(self) -> list[list[float]]:
        return [part.tolist() for part in self._split(self.best.columns[0])]

    def boundaries(self) -> list[Boundary]:
        """Each holds its extreme points too, so that a band passes through the bounds."""
        betas, heights = (self._split(column) for column in self.best.columns[1:])
        return [
            Boundary(
                self.side, scale, np.concatenate([beta, more_beta]), np.concatenate([a, more_a])
            )
            for scale, beta, a, more_beta, more_a in zip(
                self.log_scale.tolist(), self.beta, self.a, betas, heights, strict=True
            )
        ]

    def _split(self, column: Floats) -> list[Floats]:
        ends = np.cumsum(self.best.sizes).tolist()
        return [column[start:end] for start, end in zip([0, *ends], ends, strict=False)]


class _Points(NamedTuple):
    beta: Floats
    a: Floats
    reached: Floats
    """As `a`, but never extreme where the shape lies in a gap of the region."""
    by: Derivatives

    def gain(self, log_hazard: Floats) -> Floats:
        """The slope of L in β with the life held. Where it is positive, a greater β does better."""
        return self.by.b - (log_hazard - self.a) / self.beta * self.by.a


@dataclass(frozen=True, eq=False)
class _Walk:
    """One side of the regions where L is at least `level`."""

    batch: Batch
    level: Floats
    middle: Floats
    half: Floats
    side: int

    def take(self, samples: Indices) -> "_Walk":
        columns = (column[samples] for column in (self.level, self.middle, self.half))
        level, middle, half = columns
        return _Walk(self.batch.take(samples), level, middle, half, self.side)

    def at(self, angle: Floats) -> _Points:
        section = Section(self.batch, np.exp(self.middle - self.half * np.cos(angle)))
        peak = section.slice.peak()
        a = section.slice.crossing(peak, self.level, self.side)
        reached = np.where(peak.loglik > self.level - _ON_THE_BOUNDARY, a, -self.side * np.inf)
        return _Points(section.beta, a, reached, section.derivatives(a))

    def extreme(self, log_hazard: Floats, start: Floats, low: Floats, high: Floats) -> _Points:
        """The point between two angles at which the gain falls through 0."""

        def gains(samples: Indices) -> Equation:
            part, wanted = self.take(samples), log_hazard[samples]

            def equation(angle: Floats) -> tuple[Floats, Floats]:
                point = part.at(angle)
                gain, by, life = point.gain(wanted), point.by, (wanted - point.a) / point.beta
                with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
                    along = by.bb - life * by.ab - (by.ab - life * by.aa) * by.b / by.a
                    slope = (along * point.beta - gain) * part.half * np.sin(angle)
                step = newton_step(gain, np.where(np.isfinite(slope), slope, 0))
                return gain, np.where(np.isfinite(point.reached), step, np.nan)

            return equation

        return self.at(find_roots(gains, start, low, high, tolerance=1e-4))


def likelihood_side(
    batch: Batch,
    best_fit: BestFit,
    drop: Floats,
    shapes: Shapes,
    side: int,
    wanted: Rows,
) -> Side:
    """Extreme lives among fits within `drop` of the best_fit. `wanted` holds log hazards.

    The boundary is sampled from end to end and every local extreme is then refined, since with
    truncation there can be several.
    """
    walk = _walk(batch, best_fit, best_fit.loglik - drop, shapes, side)

    def sampled(samples: Indices, angles: Floats) -> tuple[Floats, ...]:
        points = walk.take(samples).at(angles)
        return points.beta, points.a, points.reached, *points.by

    beta, on_walk, a, *slopes = batch.at_each(ANGLES, sampled)
    owner = np.arange(len(batch)).repeat(wanted.sizes)
    (log_hazard,) = wanted.columns
    by = Derivatives(*(table[owner] for table in slopes))
    gain = _Points(beta[owner], on_walk[owner], a[owner], by).gain(log_hazard[:, None])
    asked, cell = np.nonzero((gain[:, :-1] > 0) & (gain[:, 1:] <= 0))
    low, high = ANGLES[cell], ANGLES[cell + 1]
    share = gain[asked, cell] / (gain[asked, cell] - gain[asked, cell + 1])
    found = walk.take(owner[asked]).extreme(
        log_hazard[asked], low + share * (high - low), low, high
    )

    betas, heights = np.tile(beta[owner], 2), np.tile(a[owner], 2)
    betas[asked, cell], heights[asked, cell] = found.beta, found.reached
    lives = (log_hazard[:, None] - heights) / betas + batch.log_scale[owner, None]
    best = np.arange(len(owner)), (side * lives).argmin(axis=1)
    extremes = Rows(wanted.sizes, (lives[best], betas[best], heights[best]))
    return Side(side, batch.log_scale, beta, a, extremes)


def wald_side(batch: Batch, best_fit: BestFit, quantile: float, side: int, wanted: Rows) -> Side:
    """Bounds at `quantile` standard errors from the log life, by the observed information.

    The log life is linear in ln η and 1/β, so they are its extremes on an ellipse in those two.
    """
    beta = np.exp(best_fit.log_beta)
    by = Section(batch, beta).derivatives(best_fit.a)
    # At the pivot, the log hazard where life is best known, life and 1/β are uncorrelated.
    pivot_life = by.ab / by.aa
    pivot = best_fit.a + beta * pivot_life
    life_error = quantile / (beta * np.sqrt(-by.aa))
    information = beta**2 * (by.ab * pivot_life - by.bb)
    spread_error = quantile / (beta * np.sqrt(np.maximum(information, 1e-300)))

    def ellipse(samples: Indices, angle: Floats) -> tuple[Floats, Floats]:
        """1/β and the log life at the pivot."""
        return (
            1 / beta[samples] - side * spread_error[samples] * np.cos(angle),
            pivot_life[samples] - side * life_error[samples] * np.sin(angle),
        )

    def curve(samples: Indices, spread: Floats, life: Floats) -> tuple[Floats, Floats]:
        shape = 1 / np.maximum(spread, 1e-9)
        return shape, pivot[samples] - shape * life

    everyone = np.arange(len(batch))
    owner = everyone.repeat(wanted.sizes)
    lever = wanted.columns[0] - pivot[owner]
    spread, life = ellipse(owner, np.arctan2(life_error[owner], lever * spread_error[owner]))
    log_lives = life + spread * lever + batch.log_scale[owner]
    boundary = curve(everyone[:, None], *ellipse(everyone[:, None], ANGLES))
    extremes = Rows(wanted.sizes, (log_lives, *curve(owner, spread, life)))
    return Side(side, batch.log_scale, *boundary, extremes)


def _walk(batch: Batch, best_fit: BestFit, level: Floats, shapes: Shapes, side: int) -> _Walk:
    low, high = (np.log(ends) for ends in shapes)
    failed = np.flatnonzero(batch.failures)
    part, top = batch.take(failed), best_fit.take(failed)
    low[failed] = find_edge(part, top, level[failed], shapes[0][failed], -1)
    high[failed] = find_edge(part, top, level[failed], shapes[1][failed], 1)
    return _Walk(batch, level, (low + high) / 2, (high - low) / 2, side)
