"""Censored, weighted and truncated lives: the input of every life fit."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mxrules.problems import BadValue

Floats = NDArray[np.float64]


class BadLives(BadValue):
    """Rows that are no lives. `rows` pairs each one's index, from 0, with its cause."""

    def __init__(self, rows: list[tuple[int, str]]) -> None:
        index, cause = rows[0]
        super().__init__(f"row {index + 1}: {cause}")
        self.rows = rows

    @classmethod
    def raise_for(cls, *faults: tuple[NDArray[np.bool_], str]) -> None:
        """Raise if any row is flagged, giving each the first cause that flags it."""
        if any(wrong.any() for wrong, _ in faults):
            causes = {int(i): why for wrong, why in reversed(faults) for i in np.flatnonzero(wrong)}
            raise cls(sorted(causes.items()))


@dataclass(frozen=True, eq=False)
class Lives:
    """Each row is `count` items, watched from age `entry`, that failed in (lower, upper].

    An exact failure has `lower == upper`, and a life still running has an infinite `upper`.
    """

    lower: Floats
    upper: Floats
    count: Floats
    entry: Floats
    dropped: int = 0
    """Lives left out because they were watched for no time at all."""

    @classmethod
    def of(
        cls,
        lower: ArrayLike,
        upper: ArrayLike | None = None,
        count: ArrayLike = 1,
        entry: ArrayLike = 0,
    ) -> "Lives":
        """Check the rows. With no `upper`, all are exact; None or NaN in it is still running."""
        low = np.atleast_1d(np.asarray(lower, dtype=np.float64))
        high, weight, start = (
            np.broadcast_to(np.asarray(column, dtype=np.float64), low.shape)
            for column in (low if upper is None else upper, count, entry)
        )
        high = np.where(np.isnan(high), np.inf, high)
        BadLives.raise_for(
            (~np.isfinite(low) | ~np.isfinite(start), "an age is not a number"),
            ((low < 0) | (high < 0) | (start < 0), "an age is negative"),
            (low > high, "lower is above upper"),
            (high == 0, "a failure at age 0 has no Weibull life"),
            (start > low, "entry is above lower"),
            (~np.isfinite(weight) | (weight < 0), "the count must be 0 or more"),
        )
        unwatched = np.isinf(high) & (low == start)
        kept = ~unwatched & (weight > 0)
        return cls(low[kept], high[kept], weight[kept], start[kept], int(weight[unwatched].sum()))

    @cached_property
    def total(self) -> float:
        return float(self.count.sum())

    @cached_property
    def time_sound(self) -> float:
        """The time watched and known to be sound: the least in which the failures came."""
        return float(((self.lower - self.entry) * self.count).sum())

    @cached_property
    def time_until_found(self) -> float:
        """The most."""
        found = np.where(np.isfinite(self.upper), self.upper, self.lower)
        return float(((found - self.entry) * self.count).sum())

    @cached_property
    def failures(self) -> float:
        return float(self.count[np.isfinite(self.upper)].sum())
