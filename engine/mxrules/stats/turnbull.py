"""The data's own curve of failure against age (Turnbull 1976), and a fit's distance from it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mxrules.stats.hazard_steps import Cells, best_hazards
from mxrules.stats.lives import Floats, Lives
from mxrules.stats.roots import Indices
from mxrules.stats.weibull import Weibull, capped_exp, log_ages

MOST_CELLS = 600
"""Overlapping intervals cost the cube of their number, so more than this are pooled."""


@dataclass(frozen=True, eq=False)
class Steps:
    """F rises to `probability` somewhere in each (left, right], and is level in between.

    With only exact failures and suspensions this is the Kaplan-Meier estimate.
    """

    left: Floats
    right: Floats
    probability: Floats
    start: float = 0.0
    """The youngest age watched. F is the chance of failure of an item that was sound then."""
    end: float = 0.0
    """The oldest age of which the data say anything."""


def turnbull(lives: Lives) -> Steps:
    return turnbulls([lives])[0]


def turnbulls(samples: Sequence[Lives], most_cells: int = MOST_CELLS) -> list[Steps]:
    """Each sample's steps. Many at once cost far less than one at a time, and give the same."""
    layouts = [_layout(lives, most_cells) for lives in samples]
    hazards = best_hazards([cells for _, _, cells in layouts])
    return [
        _steps(lives, left, right, hazard)
        for lives, (left, right, _), hazard in zip(samples, layouts, hazards, strict=True)
    ]


def greatest_gap(
    steps: Steps, weibull: Weibull, up_to: float = np.inf, since: float = 0.0
) -> float | None:
    """The greatest difference in F between steps and curve; None where nothing has failed.

    It is Kolmogorov's distance over the ages at which the data fix F: the two ends of each step
    and the oldest age seen, never inside a step. It describes the fit and is no test. The first and
    last steps can rest on a life or two: `since` and `up_to` leave out the ages beyond them.
    """
    if not steps.probability.size:
        return None
    ages = np.concatenate([[steps.start], steps.left, [steps.end], steps.right])
    seen = np.concatenate([[0], steps.probability, steps.probability])
    hazard = capped_exp(weibull.beta * (log_ages(ages) - np.log(weibull.eta)))
    gaps = np.abs(seen + np.expm1(hazard[0] - hazard[1:]))
    return float(gaps[(ages[1:] >= since) & (ages[1:] <= up_to)].max(initial=0))


def nth_youngest(lives: Lives, rank: int) -> float:
    """The age by which `rank` lives have told something: a sound look, or else a fault."""
    ages = np.where(lives.lower > 0, lives.lower, lives.upper)
    few = ages.argpartition(rank)[: rank + 1] if len(ages) > rank else np.arange(len(ages))
    few = few[ages[few].argsort()]
    return float(ages[few].take(lives.count[few].cumsum().searchsorted(rank), mode="clip"))


def _layout(lives: Lives, most_cells: int) -> tuple[Floats, Floats, Cells]:
    """The intervals that can hold probability, and how the lives bear on each.

    One opens at a lower end and closes at the next upper end or, as Frydman (1994) showed for
    truncated data, the next entry.
    """
    failed = (lives.upper < np.inf).nonzero()[0]
    if not failed.size:
        return _NOTHING
    upper = lives.upper[failed]
    # An exact failure is the interval that reaches back to the float before it.
    lower = lives.lower.copy()
    lower[failed] = np.minimum(lower[failed], np.nextafter(upper, 0))
    late = lives.entry.nonzero()[0]
    entry = np.minimum(lives.entry[late], lower[late])
    opens, closes = np.sort(lower), np.sort(np.concatenate([upper, entry]))
    opened = opens.searchsorted(closes)
    innermost = opened > np.concatenate([[0], opened[:-1]])
    # Only an interval in which some failure may lie can hold probability.
    innermost &= np.sort(lower[failed]).searchsorted(closes) > np.sort(upper).searchsorted(closes)
    left, right = opens[opened[innermost] - 1], closes[innermost]
    left = np.where(left == np.nextafter(right, 0), right, left)

    # From here on an age is the number of cells that lie before it.
    passed, entered, after = (right.searchsorted(ages, "right") for ages in (lower, entry, upper))
    if len(right) > most_cells and (after - passed[failed] > 1).any():
        grid = _grid(np.concatenate([passed, entered, after]), len(right), most_cells)
        left, right = left[grid[:-1]], right[grid[1:] - 1]
        first, after = _pooled(grid, passed[failed], after)
        passed = _nearest(grid, passed)
        passed[failed] = first
        entered = np.minimum(_nearest(grid, entered), passed[late])

    def outliving(cells_passed: Indices, count: Floats) -> Floats:
        return np.bincount(cells_passed, count, len(right) + 1)[:0:-1].cumsum()[::-1]

    watched = outliving(passed, lives.count)
    survivors = watched - outliving(entered, lives.count[late])
    survivors[survivors < 1e-12 * watched] = 0
    return left, right, Cells(survivors, passed[failed], after, lives.count[failed])


def _grid(ages: Indices, cells: int, most: int) -> Indices:
    """Where pools of cells meet: at quantiles of the ages, so that an age many share stays put.

    The quantiles are closest among the youngest, which a Weibull plot magnifies, and the oldest,
    where few lives are left to average over.
    """
    inner = np.sort(ages[(ages > 0) & (ages < cells)])
    shares = (1 - np.cos(np.pi * np.arange(1, most) / most)) / 2
    return np.unique(np.concatenate([[0, cells], inner[(shares * len(inner)).astype(np.intp)]]))


def _nearest(grid: Indices, ages: Indices) -> Indices:
    """Widening to the grid would drop sound time, and so raise the curve. Ties go to the even."""
    return np.rint(np.interp(ages, grid, np.arange(len(grid)))).astype(np.intp)


def _pooled(grid: Indices, first: Indices, after: Indices) -> tuple[Indices, Indices]:
    """The pools of each failure. One that rounds to none goes to the pool that holds its middle."""
    middle = grid.searchsorted((first + after) / 2) - 1
    first, after = _nearest(grid, first), _nearest(grid, after)
    return np.where(first < after, first, middle), np.where(first < after, after, middle + 1)


def _steps(lives: Lives, left: Floats, right: Floats, hazard: Floats) -> Steps:
    if not lives.lower.size:
        return Steps(left, right, hazard)
    total = hazard.cumsum()
    rises = total > np.concatenate([[0], total[:-1]])
    end = max(lives.lower.max(), right[-1] if right.size else 0)
    start = lives.entry.min()
    return Steps(left[rises], right[rises], -np.expm1(-total[rises]), float(start), float(end))


_NONE, _NO_CELLS = np.empty(0), np.empty(0, dtype=np.intp)
_NOTHING = _NONE, _NONE, Cells(_NONE, _NO_CELLS, _NO_CELLS, _NONE)
