"""The failures of repairable units, each watched over a span of its own age."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from mxrules.stats.lives import BadLives, Floats
from mxrules.stats.roots import Flags, Indices


class BadHistories(BadLives):
    """Rows that are no history. `rows` pairs each one's index, from 0, with its cause."""


@dataclass(frozen=True, eq=False)
class Histories:
    """Units watched from `start` to `end`, and failures, in order of age, at `times` on `units`."""

    start: Floats
    end: Floats
    times: Floats
    units: Indices

    @classmethod
    def of(
        cls, unit: ArrayLike, time: ArrayLike, event: ArrayLike, start: ArrayLike | None = None
    ) -> "Histories":
        """Check the rows: `event` is 1 for a failure and 0 for the end of a unit's observation.

        A unit with no end was watched until its last failure. `start` is, on each row, the age at
        which that unit's records begin; None or NaN leaves it to the unit's other rows, or 0.
        """
        ages = np.atleast_1d(np.asarray(time, dtype=np.float64))
        kind, since = (
            np.broadcast_to(np.asarray(column, dtype=np.float64), ages.shape)
            for column in (event, start)
        )
        names, owner = np.unique(np.broadcast_to(np.asarray(unit), ages.shape), return_inverse=True)

        def by_unit(combine: np.ufunc, values: Floats, rows: Flags, initial: float) -> Floats:
            result = np.full(len(names), initial, dtype=np.float64)
            combine.at(result, owner[rows], values[rows])
            return result

        failed, readable = kind == 1, np.isfinite(ages) & (ages >= 0)
        begins = by_unit(np.maximum, since, np.isfinite(since), 0)
        closed = by_unit(np.minimum, ages, readable & (kind == 0), np.inf)
        BadHistories.raise_for(
            (~np.isfinite(ages) | np.isinf(since), "an age is not a number"),
            ((ages < 0) | (since < 0), "an age is negative"),
            (~failed & (kind != 0), "the event must be 1 (a failure) or 0 (end of observation)"),
            (failed & (ages == 0), "a failure at age 0 has no place in a power law"),
            (since < begins[owner], "the unit has a later start on another row"),
            (ages < begins[owner], "the time is before the unit's start"),
            (failed & (ages > closed[owner]), "the failure is after the end of observation"),
            (ages > closed[owner], "the unit's observation already ends on another row"),
        )
        order = np.lexsort((owner[failed], ages[failed]))
        ends = by_unit(np.maximum, ages, readable, 0)
        return cls(begins, ends, ages[failed][order], owner[failed][order])

    @property
    def failures(self) -> int:
        return len(self.times)

    @property
    def exposure(self) -> float:
        """The time watched, over all units."""
        return float((self.end - self.start).sum())

    def mean_cumulative(self) -> tuple[Floats, Floats]:
        """Nelson's estimate of the failures a unit has had by each age at which one came."""
        ages, counts = np.unique(self.times, return_counts=True)
        begun = np.sort(self.start).searchsorted(ages, "right")
        return ages, np.cumsum(counts / (begun - np.sort(self.end).searchsorted(ages)))
