"""What is known about one task from service: its lives and the quality of their source."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mxrules.model.quantities import Clock
from mxrules.problems import Problem
from mxrules.stats.lives import Lives


class Severity(StrEnum):
    """Which of a task's two clocks: to a potential failure, or to a functional one."""

    MINOR = "minor"
    MAJOR = "major"


@dataclass(frozen=True)
class Quality:
    """How far a task's evidence can be trusted. None is unknown, never zero."""

    aircraft: int | None = None
    """Aircraft with at least one accomplishment."""
    fleet_share: float | None = None
    accomplishments: int | None = None
    consecutive: int | None = None
    """Accomplishments that follow another on the same aircraft with none missing between."""
    repeats: int | None = None
    """Whole repeat intervals flown. The run to a threshold is none."""
    at_interval: int | None = None
    """Accomplishments since today's interval came into force that ran nearly the whole of it."""
    achieved_ratio: float | None = None
    """The median interval achieved, as a share of the nominal one."""
    mean_achieved: float | None = None
    """The mean of those flown since today's interval came into force, as a share of it."""
    yields: NDArray[np.float64] | None = field(default=None, compare=False, repr=False)
    """Each interval flown since today's came into force, as a share of it."""
    sampled: bytes = field(default=b"", compare=False, repr=False)
    """One flag for each row of the aircraft table: the task was done on it."""
    consecutive_aircraft: int | None = None
    """Aircraft with a consecutive accomplishment."""
    youngest: float | None = None
    oldest: float | None = None
    """The least and greatest aircraft hours at an accomplishment."""
    missing: int | None = None
    """Accomplishments that were due and are not on record."""
    missing_share: float | None = None
    """Of all that were due, whether on record or not."""
    overdue: int | None = None
    """Times that the task ran past its interval by too little to count as missing."""
    findings: int | None = None
    """Accomplishments that found a minor or a major fault."""
    minor_faults: int | None = None
    """Faults recorded as minor, scheduled or not."""
    major_faults: int | None = None
    precursors: int | None = None
    """Minor faults that an accomplishment found."""
    coincident_faults: int = 0
    """Faults recorded at the same moment as another, which may be one fault logged twice."""
    top_tail: str | None = None
    top_tail_share: float | None = None
    """The share of all faults that `top_tail`, the aircraft with most, holds."""
    truncated_aircraft: int = 0
    """Aircraft whose records begin in mid-life."""
    mid_life: bool = False
    """The records show only old items, and the fleet has no young ones."""
    outside_aircraft: int = 0
    """Aircraft that the task's applicability doesn't fit. No other figure counts them."""
    stored_days: int = 0
    """Days in storage, which give no evidence, summed over its aircraft."""
    undecided: int = 0
    """Defects that name no task, may bear on this one, and are neither linked nor ruled out."""
    undecided_counted: bool = False
    """Whether they, or some of them, are among the faults here."""
    estimated_rows: int = 0
    excluded_rows: int = 0
    excluded_faults: int = 0
    duplicate_rows: int = 0
    bad_rows: tuple[Problem, ...] = ()
    majors_known: bool = False
    """Whether an events table, or a life table of major faults, was given."""

    @property
    def finding_share(self) -> float | None:
        if self.findings is None or not self.accomplishments:
            return None
        return self.findings / self.accomplishments


@dataclass(frozen=True, eq=False)
class Sample:
    """The lives of one severity on one clock, in that clock's base unit."""

    lives: Lives
    reach: float
    """The age that enough lives, on enough aircraft, are known to have reached sound; or 0."""
    running: NDArray[np.float64]
    """The known-sound age of the life now running on each active aircraft that the task fits.

    Each is a still-running row of `lives`, unless it is 0 or was observed for no time at all, as
    on an aircraft whose records end in a gap: there it is the age today.
    """
    from_new: Lives | None = None
    """The lives that began with the major clock new too; None if that is all of them."""


class Tally(NamedTuple):
    """Faults in some part of the records, each kind with its clock's known-sound time."""

    majors: float
    major_time: float
    faults: float
    """Minor and major."""
    minor_time: float
    accomplishments: float = 0
    findings: float = 0


@dataclass(frozen=True, eq=False)
class Exposure:
    """A task's records on one clock, whole and in slices. Times are in the clock's base unit."""

    whole: Tally
    recent: Tally
    first: Tally
    """The first intervals after new or a repair."""
    groups: Mapping[str, Tally]
    """Of each declared group that is still in service."""
    time: float
    recent_time: float
    """All the time in which those faults may have come, sound or not."""
    achieved: float | None
    """The mean repeat interval flown."""
    cluster_chance: float
    """That chance alone would crowd the faults so, on `clustered_tails` within their group."""
    clustered_tails: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Evidence:
    """One task's evidence. A severity and clock with no entry in `samples` is unknown."""

    samples: Mapping[tuple[Severity, Clock], Sample] = field(default_factory=dict)
    quality: Quality = field(default_factory=Quality)
    exposures: Mapping[Clock, Exposure] = field(default_factory=dict)
    """Only records have them."""


def nth_greatest(ages: NDArray[np.float64], rank: int) -> float:
    """The age that `rank` of the ages, and at least one, have reached; 0 if there are too few."""
    place = len(ages) - max(rank, 1)
    return float(np.partition(ages, place)[place]) if place >= 0 else 0.0
