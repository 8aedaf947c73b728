"""Units and the clocks that they run on: flight hours, cycles, calendar time, and meters."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cache, cached_property
from typing import Any, TypeVar


class Clock(StrEnum):
    """What an age is measured on. Lives are held in these base units."""

    HOURS = "hours"
    CYCLES = "cycles"
    DAYS = "days"


class Unit(StrEnum):
    """The five units that every programme has. `meter` makes others, which are not listed here."""

    FH = "FH"
    FC = "FC"
    DY = "DY"
    MO = "MO"
    YR = "YR"

    _measure: tuple[Clock, float]

    @cached_property
    def clock(self) -> Clock:
        return (_MEASURES.get(self) or self._measure)[0]

    @cached_property
    def size(self) -> float:
        """One of this unit, in its clock's base unit."""
        return (_MEASURES.get(self) or self._measure)[1]

    @cached_property
    def is_meter(self) -> bool:
        return self not in _MEASURES

    @cached_property
    def has_rate(self) -> bool:
        """False for a meter of which nobody has said how fast it runs."""
        return self.clock in _CLOCKS

    @property
    def rate(self) -> "Quantity | None":
        """One of this unit, in hours, cycles or days; None for a meter with no rate."""
        base = (unit for unit in Unit if unit.clock is self.clock)
        return next((Quantity(self.size, unit) for unit in base), None)

    @cached_property
    def gauge(self) -> str:
        """Units of one gauge convert exactly. A meter only keeps pace with its clock."""
        return str(self if self.is_meter else self.clock)

    @cached_property
    def order(self) -> tuple[int, str]:
        """Its place among the terms of an interval."""
        return _ORDER.get(self, len(_ORDER)), str(self)

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        if not self.is_meter:
            return Unit, (str(self),)
        return meter, (str(self), *(self._measure if self.has_rate else ()))


_Member = TypeVar("_Member", Unit, Clock)


def _unlisted(kind: type[_Member], name: str) -> _Member:
    """A value of an enumeration that is none of its members, as `enum.Flag` makes them."""
    member = str.__new__(kind, name)
    member._name_ = member._value_ = name
    return member


@cache
def meter(name: str, clock: Clock | None = None, size: float = 1.0) -> Unit:
    """A unit such as APU hours, one of which passes in `size` of a clock's base unit.

    With no clock, it has one of its own, on which there is no evidence. Meters of one name are
    equal, whatever their rates.
    """
    unit = _unlisted(Unit, name)
    unit._measure = (clock or _unlisted(Clock, name), size)
    return unit


DAYS_A_YEAR = 365.25
_MEASURES = {
    Unit.FH: (Clock.HOURS, 1.0),
    Unit.FC: (Clock.CYCLES, 1.0),
    Unit.DY: (Clock.DAYS, 1.0),
    Unit.MO: (Clock.DAYS, DAYS_A_YEAR / 12),
    Unit.YR: (Clock.DAYS, DAYS_A_YEAR),
}
_CLOCKS = frozenset(Clock)
_ORDER = {unit: place for place, unit in enumerate(Unit)}


def format_amount(amount: float) -> str:
    """An agreed figure in full, with thousands separated: `20,800`, `7.5`."""
    return f"{amount:,.6f}".rstrip("0").rstrip(".")


@dataclass(frozen=True)
class Quantity:
    amount: float
    unit: Unit

    def __str__(self) -> str:
        return f"{format_amount(self.amount)} {self.unit}"

    @property
    def base(self) -> float:
        """The amount in hours, cycles or days."""
        return self.amount * self.unit.size
