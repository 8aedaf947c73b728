"""What the caller says about a task, and the policy that its chains are read under."""

from dataclasses import dataclass
from datetime import date

from mxrules.model.quantities import Clock, Interval
from mxrules.model.watched import Watched


@dataclass(frozen=True)
class ChainRequest:
    """One task whose evidence is wanted."""

    key: str
    interval: Interval | None
    clocks: tuple[Clock, ...]
    """The clocks on which lives are wanted."""
    hidden: bool = False
    """A major fault shows only when someone looks."""
    renews: bool = False
    """An accomplishment restores or discards the item."""
    pass_or_fail: bool = False
    """Any finding is a major fault, however it was graded."""
    earlier_types: tuple[tuple[date, bool], ...] = ()
    """For each type that the task has had, the latest first: until when, and whether it renewed."""
    since: date | None = None
    previous_interval: Interval | None = None
    threshold: Interval | None = None
    earlier_intervals: tuple[tuple[date, Interval], ...] = ()
    """Each interval that the task has had, with the day on which the next came into force."""
    trials: tuple[Watched, ...] = ()
    """Each trial that the task has had."""

    @property
    def past(self) -> list[tuple[date, Interval]]:
        """Those and the previous interval, the oldest first."""
        last = {self.since: self.previous_interval} if self.since and self.previous_interval else {}
        return sorted((last | dict(self.earlier_intervals)).items(), key=lambda each: each[0])


@dataclass(frozen=True)
class ChainRules:
    """The values of a ruleset that bear on reading records."""

    gap_factor: float
    """More intervals than this with no accomplishment are missing data."""
    reach_lives: int
    reach_aircraft: int
    """How many lives, on how many aircraft, must have reached an age for it to be within reach."""
    at_interval_share: float
    """The share of the interval that an accomplishment must have run to count as a trial of it."""
    overdue_grace: float = 0.02
    """The share of an interval that a task may run over it and not be late."""
    recent_days: float = 730.5
    """How far back the recent records go."""
    visit_days: float = 0
    """A minor fault within so many days of a clean card is taken for its finding."""
