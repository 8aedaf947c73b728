"""The data's own curve of failure against age (Turnbull 1976), and a fit's distance from it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mxrules.stats.hazard_steps import Cells, best_hazards
from mxrules.stats.lives import Floats, Lives
from mxrules.stats.roots import Indices
from mxrules.stats.weibull import Weibull, capped_exp, log_ages

_MOST_CELLS = 600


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


def turnbulls(samples: Sequence[Lives]) -> list[Steps]:
    """Each sample's steps. Many at once cost far less than one at a time, and give the same."""
    layouts = [_layout(lives) for lives in samples]
    hazards = best_hazards([cells for _, _, cells in layouts])
    return [
        _steps(lives, left, right, hazard)
        for lives, (left, right, _), hazard in zip(samples, layouts, hazards, strict=True)
    ]


def greatest_gap(steps: Steps, weibull: Weibull, up_to: float = np.inf) -> float | None:
    """The greatest difference in F between steps and curve; None where nothing has failed.

    It is Kolmogorov's distance over the ages at which the data fix F: the two ends of each step
    and the oldest age seen, never inside a step. It describes the fit and is no test. The last
    steps can rest on a life or two: `up_to` leaves out the ages beyond it.
    """
    if not steps.probability.size:
        return None
    ages = np.concatenate([[steps.start], steps.left, [steps.end], steps.right])
    seen = np.concatenate([[0], steps.probability, steps.probability])
    hazard = capped_exp(weibull.beta * (log_ages(ages) - np.log(weibull.eta)))
    return float(np.abs(seen + np.expm1(hazard[0] - hazard[1:]))[ages[1:] <= up_to].max(initial=0))


def _layout(lives: Lives) -> tuple[Floats, Floats, Cells]:
    """Overlapping intervals cost the cube of their number, so very many are widened to a grid."""
    left, right, cells = _innermost(lives)
    if len(right) <= _MOST_CELLS or not cells.overlap:
        return left, right, cells
    picked = np.linspace(0, len(right) - 1, _MOST_CELLS // 2).astype(np.intp)
    oldest = lives.upper[np.isfinite(lives.upper)].max()
    grid = np.concatenate([[lives.entry.min()], right[picked], [oldest, np.inf]])
    lower, entry = (
        grid[grid.searchsorted(ages, "right") - 1] for ages in (lives.lower, lives.entry)
    )
    return _innermost(Lives(lower, grid[grid.searchsorted(lives.upper)], lives.count, entry))


def _innermost(lives: Lives) -> tuple[Floats, Floats, Cells]:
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

    def outliving(cells_passed: Indices, count: Floats) -> Floats:
        return np.bincount(cells_passed, count, len(right) + 1)[:0:-1].cumsum()[::-1]

    passed = right.searchsorted(lower, "right")
    watched = outliving(passed, lives.count)
    survivors = watched - outliving(right.searchsorted(entry, "right"), lives.count[late])
    survivors[survivors < 1e-12 * watched] = 0
    cells = Cells(
        survivors, passed[failed], right.searchsorted(upper, "right"), lives.count[failed]
    )
    return np.where(left == np.nextafter(right, 0), right, left), right, cells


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
