"""Many one-dimensional equations solved at once, each as if it were alone."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mxrules.stats.lives import Floats

Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]
Equation = Callable[[Floats], tuple[Floats, Floats]]
"""From trial points to values, positive below the root, and Newton's steps (NaN for none)."""

_MOST_STEPS = 200
_SMALLEST_BRACKET = 1e-12


def find_roots(
    equations: Callable[[Indices], Equation],
    start: Floats,
    low: Floats,
    high: Floats,
    tolerance: float = 1e-6,
) -> Floats:
    """Newton's method, bisecting wherever a step leaves the bracket or makes slow progress.

    `equations` gives the chosen problems' equation, so that solved ones stop costing time. The
    last step, shorter than `tolerance`, is still taken: the error is of the order of its square.
    A problem with no root in its bracket gives the nearer end.
    """
    inside = np.minimum(np.maximum(start, low), high)
    roots = np.where(np.isnan(start), (low + high) / 2, inside)
    (chosen,) = (low < high).nonzero()
    point, low, high = roots[chosen], low[chosen], high[chosen]
    last = before_last = np.full(len(chosen), np.inf)
    unsolved = np.ones(len(chosen), dtype=bool)
    equation = None
    for _ in range(_MOST_STEPS):
        if not (left := np.count_nonzero(unsolved)):
            return roots
        if 2 * left <= len(unsolved):
            chosen, point, low, high, last, before_last, unsolved = _kept(
                unsolved, chosen, point, low, high, last, before_last, unsolved
            )
            equation = None
        equation = equation or equations(chosen)
        value, step = equation(point)
        below = value > 0
        low, high = np.where(below, point, low), np.where(below, high, point)
        size, trial = np.abs(step), point + step
        arrived = size < tolerance
        trusted = arrived | ((trial > low) & (trial < high) & (size < 0.75 * before_last))
        trial = np.where(trusted, np.minimum(np.maximum(trial, low), high), (low + high) / 2)
        before_last, last = last, np.abs(trial - point)
        point = np.where(unsolved, trial, point)
        roots[chosen] = point
        unsolved = unsolved & ~arrived & (high - low > _SMALLEST_BRACKET * (1 + np.abs(point)))
    raise ArithmeticError("a bracketed search did not converge")


def newton_step(value: Floats, slope: Floats) -> Floats:
    """The step to the root of a falling function; NaN where it isn't falling."""
    with np.errstate(over="ignore", invalid="ignore"):
        return -value / np.where(slope < 0, slope, np.nan)


def _kept(keep: Flags, *columns: NDArray[Any]) -> list[NDArray[Any]]:
    return [column[keep] for column in columns]
