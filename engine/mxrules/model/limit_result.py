"""What a limit's formula gives for one task."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from mxrules.model.facts import RestsOn
from mxrules.model.quantities import Interval, Unit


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


@dataclass(frozen=True)
class LimitResult:
    """What a formula gives."""

    rests_on: RestsOn
    by_unit: Mapping[Unit, LimitValue] = field(default_factory=dict)
    workings: tuple[str, ...] = ()
    """The formula, with its numbers put in."""
    missing: str = ""
    """What it lacks. A limit that lacks anything allows no extension."""
    bounded: bool = False
    """The by_unit are confidence bounds."""

    @classmethod
    def fixed(cls, interval: Interval, *workings: str) -> "LimitResult":
        by_unit = {term.unit: LimitValue.exactly(term.amount) for term in interval}
        return cls(RestsOn.RULE, by_unit, workings)
