"""The profile likelihood of the shape: its best fit, and how far it stays above a level."""

import math
from dataclasses import dataclass

import numpy as np

from mxrules.stats.batch import Batch
from mxrules.stats.likelihood import Section
from mxrules.stats.lives import Floats
from mxrules.stats.roots import Equation, Flags, Indices, find_roots, newton_step

ANY_SHAPE = (1e-3, 1e5)
"""The shapes searched when none is ruled out. Its ends stand for 0 and infinity."""

_SCANNED = np.log([0.03, 0.12, 0.25, 0.45, 0.7, 1, 1.4, 2, 2.8, 4, 5.6, 8, 12, 20, 40, 120, 1000])


@dataclass(frozen=True, eq=False)
class BestFit:
    """The best fit of each sample among the shapes searched."""

    log_beta: Floats
    a: Floats
    loglik: Floats
    curvature: Floats
    """The profile's second derivative in ln β, near enough to start a search from."""
    marks: Floats
    """Log shapes, a row a sample, at which a profile that may have several humps was scanned."""
    heights: Floats
    """The profile at the marks; −∞ where it was not scanned."""

    def take(self, samples: Indices) -> "BestFit":
        return BestFit(*(column[samples] for column in vars(self).values()))


def may_have_humps(batch: Batch) -> Flags:
    """Only truncation and intervals together can give the profile more than one maximum.

    Without truncation L is concave in (a, β); without intervals, in (a + ln β, β).
    """
    return (batch.entered.sizes > 0) & (batch.intervals.sizes > 0)


def find_best_fit(batch: Batch, shapes: tuple[float, float], settled: Floats) -> BestFit:
    """The greatest likelihood among `shapes`. `settled` has each log shape known already, or NaN.

    A sample that may have several humps is scanned, and each hump is climbed.
    """
    low, high = math.log(shapes[0]), math.log(shapes[1])
    humped = may_have_humps(batch)
    log_beta = settled.copy()
    plain = np.flatnonzero(np.isnan(settled) & ~humped)
    edges = np.full(len(plain), low), np.full(len(plain), high)
    log_beta[plain] = _climb(batch.take(plain), np.zeros(len(plain)), *edges)

    grid = np.concatenate([[low], _SCANNED[(low < _SCANNED) & (high > _SCANNED)], [high]])
    marks = np.tile(np.concatenate([grid, grid[:-1]]), (len(batch), 1))
    heights = np.full(marks.shape, -np.inf)
    if (scanned := np.flatnonzero(humped)).size:
        marks[scanned], heights[scanned] = _scan(batch.take(scanned), grid)
        highest = marks[scanned, heights[scanned].argmax(axis=1)]
        # On a plateau that runs to an end of the search, rounding must not pick the shape.
        for end in (0, len(grid) - 1):
            highest[heights[scanned, end] > heights[scanned].max(axis=1) - 1e-9] = grid[end]
        log_beta[scanned] = np.where(np.isnan(settled[scanned]), highest, settled[scanned])
    a, loglik, _, curvature = _profile(batch, log_beta)
    return BestFit(log_beta, a, loglik, curvature, marks, heights)


def at_shapes(batch: Batch, scanned: BestFit, log_beta: Floats) -> BestFit:
    """The best fits at other shapes, with the marks of the same scan."""
    a, loglik, _, curvature = _profile(batch, log_beta)
    return BestFit(log_beta, a, loglik, curvature, scanned.marks, scanned.heights)


def find_edge(
    batch: Batch, best_fit: BestFit, level: Floats, limit: Floats | float, side: int
) -> Floats:
    """The greatest (side 1) or least (−1) log shape, up to `limit`, whose profile reaches `level`.

    Every sample must have a failure.
    """
    end = np.full(len(batch), np.log(limit))
    marks = side * best_fit.marks
    in_region = (best_fit.heights >= level[:, None]) & (marks <= side * end[:, None])
    reached = np.where(in_region, marks, -np.inf)
    inside = side * np.maximum(side * best_fit.log_beta, reached.max(axis=1))
    inside = np.where(Section(batch, np.exp(end)).slice.peak().loglik >= level, end, inside)

    def excess(samples: Indices) -> Equation:
        part, top, floor = batch.take(samples), best_fit.loglik[samples], level[samples]

        def equation(log_beta: Floats) -> tuple[Floats, Floats]:
            _, loglik, slope, _ = _profile(part, log_beta)
            # The root of the drop is nearly linear in ln β, which suits Newton's method.
            fallen = np.sqrt(np.maximum(top - loglik, 1e-30))
            value = side * (np.sqrt(top - floor) - fallen)
            step = newton_step(value, side * slope / (2 * fallen))
            return value, np.where(fallen > 1e-7, step, np.nan)

        return equation

    reach = np.sqrt(2 * (best_fit.loglik - level) / np.maximum(-best_fit.curvature, 0.1))
    start = best_fit.log_beta + side * reach
    return find_roots(excess, start, np.minimum(inside, end), np.maximum(inside, end), 1e-5)


def _profile(batch: Batch, log_beta: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """The best `a` at each shape, L there, and the profile's two derivatives in ln β."""
    section = Section(batch, np.exp(log_beta))
    a, loglik, by = section.at_best()
    slope = section.beta * by.b
    bend = by.bb - by.ab * (by.ab / np.minimum(by.aa, -1e-300))
    return a, loglik, slope, slope + section.beta**2 * bend


def _climb(batch: Batch, start: Floats, low: Floats, high: Floats) -> Floats:
    def score(samples: Indices) -> Equation:
        part = batch.take(samples)

        def equation(log_beta: Floats) -> tuple[Floats, Floats]:
            _, _, slope, curvature = _profile(part, log_beta)
            # Newton's step in 1/β, in which the score is nearly linear.
            shrink = newton_step(slope, curvature - slope)
            return slope, -np.log1p(-np.minimum(shrink, 0.9))

        return equation

    return find_roots(score, start, low, high)


def _scan(batch: Batch, grid: Floats) -> tuple[Floats, Floats]:
    """Marks and heights: first the grid's, then for each of its cells the hump there, if any."""
    _, heights, slopes, _ = batch.at_each(grid, lambda some, at: _profile(batch.take(some), at))
    rising = slopes > 0
    samples, cells = np.nonzero(rising[:, :-1] & ~rising[:, 1:])
    part, low, high = batch.take(samples), grid[cells], grid[cells + 1]
    marks = np.tile(grid, (len(batch), 1))
    tops, top_heights = marks[:, :-1].copy(), heights[:, :-1].copy()
    tops[samples, cells] = _climb(part, (low + high) / 2, low, high)
    top_heights[samples, cells] = _profile(part, tops[samples, cells])[1]
    return np.hstack([marks, tops]), np.hstack([heights, top_heights])
