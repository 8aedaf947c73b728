"""What one limit says of one task, and what a formula is given to work it out."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from mxrules.model.facts import Footing
from mxrules.model.quantities import Interval, Unit
from mxrules.model.rules import Limit, Rules, RuleValue
from mxrules.review.case import Case
from mxrules.review.studies import Studies


@dataclass(frozen=True)
class Reading:
    """A limit in one unit."""

    supported: float
    """The longest interval that it supports: at the confidence level, if it rests on data."""
    estimate: float | None = None
    upper: float | None = None
    """An interval past this one is shown to exceed the limit."""
    faults: int | None = None

    @classmethod
    def exactly(cls, amount: float) -> "Reading":
        return cls(amount, amount, amount)


@dataclass(frozen=True)
class Result:
    """What a formula gives."""

    footing: Footing
    readings: Mapping[Unit, Reading] = field(default_factory=dict)
    workings: tuple[str, ...] = ()
    """The formula, with its numbers put in."""
    missing: str = ""
    """What it lacks. A limit that lacks anything allows no extension."""
    bounded: bool = False
    """The readings are confidence bounds."""

    @classmethod
    def fixed(cls, interval: Interval, *workings: str) -> "Result":
        readings = {term.unit: Reading.exactly(term.amount) for term in interval}
        return cls(Footing.RULE, readings, workings)


@dataclass(frozen=True, eq=False)
class Rung:
    limit: Limit
    title: str
    values: Mapping[str, RuleValue]
    """The rule values behind its settings."""
    result: Result

    @property
    def supports(self) -> bool:
        """Whether an extension can rest on it, where others can only restrain one."""
        return self.limit.shortens and self.result.footing is not Footing.RULE


@dataclass(frozen=True, eq=False)
class Inputs:
    case: Case
    studies: Studies
    rules: Rules
    limit: Limit
    values: Mapping[str, RuleValue]

    def number(self, setting: str) -> float:
        return float(self.values[setting].value)
