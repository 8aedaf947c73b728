"""What the records show of a longer interval since it took effect."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mxrules.model.quantities import Clock, Quantity
from mxrules.stats.lives import Floats


class Overrun(NamedTuple):
    """An aircraft that has run longer since its last accomplishment than the earlier interval."""

    tail: str
    run: Quantity
    allowed: Quantity


class Runs(NamedTuple):
    """The accomplishments that ran nearly the whole of the longer interval, taken alone."""

    done: int = 0
    aircraft: int = 0
    intervals: float = 0.0
    """Their lengths together. Running late adds nothing."""
    majors: int = 0
    faults: int = 0
    """Minor and major."""


@dataclass(frozen=True, eq=False)
class Service:
    """Days count from 1970. Time is in intervals, on whichever clock comes first."""

    days: NDArray[np.int64]
    """From the day that it took effect to the records' end, with the day of each major fault."""
    flown: Floats
    """By each of those days, the intervals in which a major fault would have been seen."""
    major_days: NDArray[np.int64]
    """In order."""
    runs: Runs = field(default_factory=Runs)
    overruns: Sequence[Overrun] = ()
    """The furthest past first."""
    reach: Mapping[Clock, float] = field(default_factory=dict)
    """The run that enough accomplishments, on enough aircraft, made with no fault."""

    @property
    def flown_at_majors(self) -> Floats:
        return self.flown[self.days.searchsorted(self.major_days)]
