"""What is simulated: a fleet, its tasks, and the true laws of their faults."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr, ndtri

from mxrules.model.quantities import Interval, Unit, parse_interval
from mxrules.model.task import TaskType
from mxrules.stats.lives import Floats


@dataclass(frozen=True)
class Law:
    """A Weibull law of the time to a fault."""

    beta: float
    eta: float
    unit: Unit = Unit.FH

    def survival(self, age: Floats) -> Floats:
        return np.exp(-((np.maximum(age, 0) / self.eta) ** self.beta))

    def life(self, luck: Floats) -> Floats:
        """The age whose survival is `luck`."""
        return self.eta * (-np.log(luck)) ** (1 / self.beta)


@dataclass(frozen=True)
class Lognormal:
    sigma: float
    median: float

    def survival(self, age: Floats) -> Floats:
        chance: Floats = ndtr(np.log(self.median / np.maximum(age, 1e-9)) / self.sigma)
        return chance

    def life(self, luck: Floats) -> Floats:
        age: Floats = self.median * np.exp(-self.sigma * ndtri(luck))
        return age


@dataclass(frozen=True)
class WearOut:
    """A second way to a major fault, in flight hours."""

    law: Law
    share: float = 1.0
    """Of the parts; the others never wear out."""
    after: float = 0.0
    """The age at which the law's own clock starts."""

    def survival(self, age: Floats) -> Floats:
        return 1 - self.share * (1 - self.law.survival(age - self.after))

    def life(self, luck: Floats) -> Floats:
        prone = luck < self.share
        return np.where(prone, self.after + self.law.life(np.minimum(luck / self.share, 1)), np.inf)


@dataclass(frozen=True)
class Worsening:
    """A factor on the hazard of the major law: from a date, or in one group, or both."""

    factor: float
    since: date | None = None
    group: str | None = None


@dataclass(frozen=True)
class TaskSpec:
    id: str
    type: TaskType
    category: int
    interval: str
    minor: Law | None = None
    major: Law | None = None
    """None never fails."""
    hidden: bool = False
    title: str = ""
    threshold: str = ""
    missing_share: float = 0.0
    """The chance that an accomplishment's row is lost."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """Further cells of its row in the task list, such as `source` or `cost`."""
    delay: Law | Lognormal | None = None
    """The flight hours in which a minor fault grows into a major one."""
    detection: float = 1.0
    """The chance that a look finds a minor fault. A major one is always found."""
    wear_out: WearOut | None = None
    worsening: Worsening | None = None
    restarts: bool = False
    """An unscheduled replacement restarts the time to the next accomplishment."""

    @property
    def renews(self) -> bool:
        return self.type in (TaskType.RST, TaskType.DIS)


@dataclass(frozen=True)
class FleetSpec:
    seed: int
    aircraft: int
    years: float
    """The age of the oldest aircraft. Deliveries are evenly spread down to `youngest_years`."""
    tasks: Sequence[TaskSpec]
    youngest_years: float = 1.0
    as_of: date = date(2024, 12, 31)
    records_from: date | None = None
    """Rows before this date are not kept."""
    retired_share: float = 0.0
    hours_a_year: tuple[float, float] = (2600, 3400)
    hours_a_cycle: tuple[float, float] = (1.6, 2.4)
    """The ranges from which each aircraft's own rates are drawn."""
    done_early: float = 0.1
    """An accomplishment comes up to this share of the interval before it is due."""
    date_only_share: float = 0.0
    """The chance that an event's row has no hours or cycles."""
    checks: Mapping[str, str] = field(default_factory=dict)
    groups: Sequence[str] = ()
    """Dealt to the aircraft in turn, from the oldest."""
    logged: float = 1.0
    """The chance that a fault is written down. It is mended either way."""

    @property
    def group_of_each(self) -> NDArray[np.str_]:
        return np.resize(np.array(self.groups or [""]), self.aircraft)

    def interval_of(self, written: str) -> Interval | None:
        checks = {name: parse_interval(length) for name, length in self.checks.items()}
        return parse_interval(written, checks) if written else None
