"""What a limit's formula gives for one task."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple

from mxrules.model.facts import RestsOn
from mxrules.model.quantities import Clock, Interval, Unit
from mxrules.wording.phrases import Phrase


@dataclass(frozen=True)
class LimitValue:
    """A limit in one unit."""

    supported: float
    """The longest interval that it supports: at the confidence level, if it rests on data."""
    estimate: float | None = None
    upper: float | None = None
    """An interval past this one is shown to exceed the limit."""
    faults: int | None = None

    @classmethod
    def exactly(cls, amount: float) -> "LimitValue":
        return cls(amount, amount, amount)


class Chance(NamedTuple):
    """That of a major fault within an interval, which is given in the clock's base unit."""

    clock: Clock
    bound: Callable[[float], float]
    estimate: Callable[[float], float] | None = None


@dataclass(frozen=True)
class LimitResult:
    rests_on: RestsOn
    by_unit: Mapping[Unit, LimitValue] = field(default_factory=dict)
    workings: tuple[Phrase, ...] = ()
    """The formula, with its numbers put in."""
    missing: Phrase | None = None
    """What it lacks. A limit that lacks anything allows no extension."""
    bounded: bool = False
    """Its values are confidence bounds."""
    chances: tuple[Chance, ...] = field(default=(), compare=False)
    """What a limit on major faults says of any interval."""
    group: str | None = None
    """The group of aircraft that it comes from; empty for those that are in none."""
    only_restrains: bool = False
    """No extension can rest on it, whatever the rules say of the limit."""

    # The names that 0.1.0 gave them.
    footing = property(attrgetter("rests_on"))
    readings = property(attrgetter("by_unit"))

    @classmethod
    def fixed(cls, interval: Interval, *workings: Phrase) -> "LimitResult":
        by_unit = {term.unit: LimitValue.exactly(term.amount) for term in interval}
        return cls(RestsOn.RULE, by_unit, workings)
