"""The next interval of items that are already old, over a confidence region of curves."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mxrules.stats.bounds import LifeAnalysis
from mxrules.stats.confidence import MORE_FAILURES, Boundary
from mxrules.stats.interpolation import NODES, between_nodes
from mxrules.stats.lives import Floats
from mxrules.stats.region import ANGLES
from mxrules.stats.roots import Equation, Indices, find_roots, newton_step
from mxrules.stats.weibull import capped_exp, log_ages, log_hazard

_CHUNK = 100_000
"""Curves × ages worked at once, which fit the processor's cache."""
_LOG_RANGE = 40.0


@dataclass(frozen=True, eq=False)
class Question:
    analysis: LifeAnalysis
    """With its band."""
    ages: Floats
    p: float
    today: float = math.inf
    """`upper` is sought only where the estimate is under this."""


@dataclass(frozen=True, eq=False)
class NextInterval:
    """The interval T at which the mean of 1 − R(a + T)/R(a) over the ages a reaches p."""

    lower: float
    """By the worst curve of the region."""
    estimate: float | None
    upper: float | None
    """By the best curve."""
    ages: Floats
    worst: Boundary | None

    def greatest_chance(self, interval: float) -> float:
        if self.worst is None:
            return 1.0
        curves = self.worst
        height = curves.a - curves.beta * curves.log_scale
        hazard = _hazard_ahead(self.ages[None], curves.beta[:, None], height[:, None], interval)[0]
        return float(-np.expm1(-hazard).mean(axis=1).min())


def next_intervals(questions: Sequence[Question]) -> list[NextInterval]:
    """Each question needs an age at least."""
    sides = [question.analysis.boundaries or (None, None) for question in questions]
    lowers = _extremes(questions, [more for _, more in sides])
    fitted = [i for i, question in enumerate(questions) if question.analysis.best]
    best = np.array([(c.beta, c.eta) for q in questions if (c := q.analysis.best)]).reshape(-1, 2)
    beta = best[:, :1]
    logs = _log_intervals([questions[i] for i in fitted], beta, -beta * np.log(best[:, 1:]))
    estimates = dict(zip(fitted, np.exp(logs[:, 0]).tolist(), strict=True))
    short = [estimates.get(i, 0.0) < question.today for i, question in enumerate(questions)]
    fewers = [fewer if wanted else None for (fewer, _), wanted in zip(sides, short, strict=True)]
    uppers = _extremes(questions, fewers)
    return [
        NextInterval(
            lower=lowers[i][0] if i in lowers else 0.0,
            estimate=estimates.get(i),
            upper=uppers[i][0] if i in uppers else None,
            ages=question.ages,
            worst=lowers[i][1] if i in lowers else None,
        )
        for i, question in enumerate(questions)
    ]


def _extremes(
    questions: Sequence[Question], boundaries: Sequence[Boundary | None]
) -> dict[int, tuple[float, Boundary]]:
    """The extreme interval along each boundary, and the boundary with the curve that gives it.

    The boundary's first points lie at even angles, in which it is smooth. So the extreme lies on
    the polynomial through the five around the best of them.
    """
    found = {i: boundary for i, boundary in enumerate(boundaries) if boundary}
    if not found:
        return {}
    side, points = next(iter(found.values())).side, len(ANGLES)
    beta = np.array([each.beta[:points] for each in found.values()])
    a = np.array([each.a[:points] for each in found.values()])
    scale = np.array([[each.log_scale] for each in found.values()])
    inside = np.isfinite(a)
    logs = _log_intervals(
        [questions[i] for i in found], beta, np.where(inside, a, 0) - beta * scale
    )
    signed = np.where(inside, side * logs, np.inf)
    rows = np.arange(len(found))
    first = np.clip(signed.argmin(axis=1) - NODES // 2, 0, points - NODES)
    near = rows[:, None], first[:, None] + np.arange(NODES)
    smooth = inside[near].all(axis=1)

    def between(values: Floats) -> Floats:
        return between_nodes(np.where(smooth[:, None], values[near], 0))

    fine = between(signed)
    at = rows, fine.argmin(axis=1)
    least = np.minimum(signed.min(axis=1), np.where(smooth, fine[at], np.inf))
    own_beta = np.exp(between(np.log(beta))[at])
    own_a = np.where(smooth, between(a)[at], -np.inf if side == MORE_FAILURES else np.inf)
    return {
        i: (
            float(capped_exp(side * least[row])),
            Boundary(
                side,
                old.log_scale,
                np.append(old.beta, own_beta[row]),
                np.append(old.a, own_a[row]),
            ),
        )
        for row, (i, old) in enumerate(found.items())
        if math.isfinite(least[row])
    }


def _log_intervals(questions: Sequence[Question], beta: Floats, height: Floats) -> Floats:
    """For curves ln H = height + β·ln t: a row a question, a column a curve."""
    logs = np.empty_like(beta)
    for rows in _alike(questions, beta.shape[1]):
        ages = np.array([questions[row].ages for row in rows]).repeat(beta.shape[1], axis=0)
        allowed = np.array([log_hazard(questions[row].p) for row in rows]).repeat(beta.shape[1])
        solved = _solve(ages, beta[rows].ravel(), height[rows].ravel(), allowed)
        logs[rows] = solved.reshape(len(rows), -1)
    return logs


def _alike(questions: Sequence[Question], curves: int) -> Iterator[NDArray[np.intp]]:
    """Chunks of questions with as many ages as each other."""
    sizes = np.array([len(question.ages) for question in questions], dtype=np.intp)
    for size in np.unique(sizes).tolist():
        rows = np.flatnonzero(sizes == size)
        yield from np.array_split(rows, min(1 + len(rows) * size * curves // _CHUNK, len(rows)))


def _solve(ages: Floats, beta: Floats, height: Floats, allowed: Floats) -> Floats:
    """`allowed` is the log of the cumulative hazard that p stands for."""

    def spare(chosen: Indices) -> Equation:
        own = ages[chosen], beta[chosen, None], height[chosen, None]

        def equation(log_interval: Floats) -> tuple[Floats, Floats]:
            hazard, slope = _hazard_ahead(*own, np.exp(log_interval)[:, None])
            failing = -np.expm1(-hazard)
            risk = np.clip(failing.mean(axis=1), 1e-300, 1 - 1e-16)
            total = -np.log1p(-risk)
            rise = (np.minimum(slope, 1e200) * (1 - failing)).mean(axis=1) / (1 - risk)
            value = allowed[chosen] - np.log(total)
            return value, newton_step(value, -rise / total)

        return equation

    # It starts from the interval that one item of the mean age would have.
    so_far = height + beta * log_ages(ages.mean(axis=1))
    log_end = (np.logaddexp(so_far, allowed) - height) / beta
    start = log_end + log_ages(-np.expm1(-np.logaddexp(0, allowed - so_far) / beta))
    ends = np.full(len(beta), _LOG_RANGE)
    return find_roots(spare, start, -ends, ends, 1e-4)


def _hazard_ahead(
    ages: Floats, beta: Floats, height: Floats, interval: Floats | float
) -> tuple[Floats, Floats]:
    """H(a + T) − H(a), without cancellation, and its derivative in ln T."""
    ends = ages + interval
    total, ahead = capped_exp(height + beta * np.log(ends)), interval / ends
    with np.errstate(divide="ignore"):
        return total * -np.expm1(beta * np.log1p(-ahead)), total * (beta * ahead)
