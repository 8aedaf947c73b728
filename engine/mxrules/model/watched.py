"""A longer interval that is in service, and the states that it can be in."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from mxrules.model.quantities import Interval


class WatchState(StrEnum):
    TOO_EARLY = "too_early"
    ON_COURSE = "on_course"
    CONFIRMED = "confirmed"
    ALERT = "alert"


@dataclass(frozen=True)
class Watched:
    """An extension for the whole fleet, or a trial on some of it."""

    before: Interval
    interval: Interval
    since: date
    revision: str = ""
    """Empty where only the task list tells of it."""
    bound: float | None = None
    """The chance of a major fault within the interval that its dossier stated."""
    aircraft: tuple[str, ...] = ()
    """Those of a trial."""
    accomplishments: int = 0
    """How many a trial was declared for."""
    until: date | None = None
    """When a trial ended."""
