"""An extension or a trial, held against the records since it took effect."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import NamedTuple

from mxrules.evidence.service import Overrun, Runs, Service
from mxrules.logic.vocabulary import Value
from mxrules.model.quantities import Interval
from mxrules.model.rules import Rules
from mxrules.model.task import Task
from mxrules.model.watched import Watched, WatchState
from mxrules.stats.lives import Floats
from mxrules.stats.monitoring import SequentialTest, chance_bound

_EPOCH = date(1970, 1, 1)


class Allowed(NamedTuple):
    """A category's limits on the chance of a fault within an interval."""

    major: float
    minor: float


class Alert(NamedTuple):
    """The day on which the test's ratio first reached its threshold, and the counts by then."""

    day: date
    faults: int
    expected: float


@dataclass(frozen=True, eq=False)
class Watch:
    task: Task
    watched: Watched
    rules: Rules
    allowed: Allowed | None
    """None for a task with no category."""
    service: Service | None
    """None where no records can follow it."""
    logged: float = 1.0
    trusted: bool = True
    """Major faults are recorded, and none of the task's rows is in doubt or undecided."""

    @property
    def chance(self) -> float | None:
        """Of a major fault within the interval: the stated bound, or else the category's limit."""
        return self.watched.bound or (self.allowed and self.allowed.major) or None

    @property
    def test(self) -> SequentialTest:
        return sequential_test(self.rules)

    @property
    def faults(self) -> int:
        return len(self.service.major_days) if self.service else 0

    @property
    def expected(self) -> float | None:
        """The major faults that would be on record by now, were the chance just that."""
        if self.service is None or self.chance is None:
            return None
        return float(self.expected_in(self.service.flown)[-1])

    def expected_in(self, intervals: Floats) -> Floats:
        return intervals * (-math.log1p(-min(self.chance or 0, 1 - 1e-12)) * self.logged)

    @cached_property
    def alert(self) -> Alert | None:
        """The whole period is gone through each time, so quiet months don't undo an alert."""
        if self.service is None or self.chance is None:
            return None
        days, expected = self.service.major_days, self.expected_in(self.service.flown_at_majors)
        if (index := self.test.first_alert(expected)) is None:
            return None
        faults = int(days.searchsorted(days[index], "right"))
        return Alert(_EPOCH + timedelta(int(days[index])), faults, float(expected[index]))

    @property
    def runs(self) -> Runs:
        return self.service.runs if self.service else Runs()

    @property
    def overruns(self) -> Sequence[Overrun]:
        return self.service.overruns if self.service and not self.watched.until else ()

    @property
    def needed(self) -> int:
        """The fewest accomplishments that confirm it."""
        least = int(self.rules.number("watch.least_accomplishments"))
        return max(least, self.watched.accomplishments)

    @cached_property
    def shown(self) -> Allowed:
        """The bounds that the accomplishments at the longer interval give, taken alone."""
        runs, level = self.runs, self.rules.number("statistics.confidence")
        seen = runs.intervals * self.logged
        return Allowed(*(chance_bound(count, seen, level) for count in (runs.majors, runs.faults)))

    @cached_property
    def state(self) -> WatchState:
        runs, allowed = self.runs, self.allowed
        if self.alert:
            return WatchState.ALERT
        if self.chance is None or runs.done < self.rules.number("watch.first_accomplishments"):
            return WatchState.TOO_EARLY
        enough = runs.done >= self.needed
        wide = runs.aircraft >= self.rules.number("watch.least_aircraft")
        meets = allowed and self.shown.major <= allowed.major and self.shown.minor <= allowed.minor
        confirmed = enough and wide and meets and self.trusted
        return WatchState.CONFIRMED if confirmed else WatchState.ON_COURSE


class Candidate(NamedTuple):
    """An aircraft that could fly a trial. None is unknown."""

    tail: str
    in_service: date
    hours: float | None
    group: str
    hours_a_year: float | None
    cycles_a_year: float | None


class InService(NamedTuple):
    extension: Watch | None = None
    trial: Watch | None = None
    fleet: tuple[Candidate, ...] = ()
    """The active aircraft that the task fits, if the records are its evidence."""

    @property
    def facts(self) -> dict[str, Value | None]:
        alert, trial = self.extension and self.extension.alert, self.trial
        return {
            "watch.state": self.extension.state if self.extension else "none",
            "watch.alert_date": str(alert.day) if alert else None,
            "watch.faults": alert.faults if alert else None,
            "watch.expected": alert.expected if alert else None,
            "watch.trial": trial.state if trial else "none",
        }


def sequential_test(rules: Rules) -> SequentialTest:
    return SequentialTest(rules.number("watch.factor"), rules.number("watch.alert_ratio"))


@dataclass(frozen=True)
class Plan:
    """Of a trial."""

    interval: Interval
    aircraft: tuple[Candidate, ...]
    accomplishments: int
    years: float
    """Until the last of them, were each aircraft to start a whole interval today."""
    shows: float
    """With no major fault, the most that the chance of one within the interval can be."""
    detects: float
    """The least such chance at which it would, nine times in ten, see a major fault."""
