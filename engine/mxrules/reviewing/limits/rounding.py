"""Rounds a computed interval down to one that a planner can schedule, as the rules say."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from mxrules.model.quantities import Clock, Interval, Unit
from mxrules.model.rules import Rules

SLACK = 1e-9
"""3 × 8,000 is 24,000, whatever floating point makes of it."""
_MONTHS = 12


@dataclass(frozen=True, eq=False)
class Rounding:
    rules: Rules
    checks: Mapping[str, Interval]

    def longer(self, ceiling: float, unit: Unit, current: float) -> float:
        """The longest under a ceiling that is worth a change, or else today's amount.

        A task that is on multiples of a check stays on those of the largest such check.
        """
        if unit is Unit.YR:
            months = self.longer(ceiling * _MONTHS, Unit.MO, current * _MONTHS)
            return months / _MONTHS if months > current * _MONTHS else current
        if math.isinf(ceiling):
            return current
        least = current * max(1 + self.rules.number("rounding.least_gain") - SLACK, 1 + SLACK)
        own = next(
            (s for s in self._steps.get(unit, ()) if math.isclose(_multiple(current, s), current)),
            0,
        )
        amount = _multiple(ceiling, own) if own else self.down(ceiling, unit, least)
        return amount if amount > least else current

    def down(self, amount: float, unit: Unit, above: float = 0.0) -> float:
        """Round down, trying smaller checks in turn while the result isn't `above` a figure."""
        if unit is Unit.YR:
            return self.down(amount * _MONTHS, Unit.MO, above * _MONTHS) / _MONTHS
        if unit is Unit.MO and amount * (1 + SLACK) < 1:
            return self.down(amount * unit.size, Unit.DY, above * unit.size) / unit.size
        steps = [step for step in self._steps.get(unit, ()) if step <= amount * (1 + SLACK)]
        if not steps:
            return _multiple(amount, self._digit(amount, unit)) if amount > 0 else 0.0
        tried = steps if self.rules.flag("rounding.try_smaller_check") else steps[:1]
        results = [_multiple(amount, step) for step in tried]
        return next((result for result in results if result > above), max(results))

    def as_checks(self, interval: Interval) -> str:
        """`26 A`, where the interval is a whole multiple of a check; else empty."""
        for name, check in sorted(self.checks.items(), key=lambda pair: -pair[1].terms[0].base):
            ratios = [(interval.on_gauge(term.unit) or 0) / term.amount for term in check]
            times = round(ratios[0])
            alike = len(ratios) == len(interval.terms)
            if times and alike and all(math.isclose(ratio, times) for ratio in ratios):
                return f"{times} {name}" if len(name) <= 2 else f"{times} × {name}"
        return ""

    @cached_property
    def _steps(self) -> dict[Unit, list[float]]:
        """The checks in each unit, largest first. 90 DY is no step for an interval in months."""
        own = self.rules.interval("rounding.multiple_of")
        checks = list(self.checks.values()) if self.rules.flag("rounding.to_checks") else []
        steps: dict[Unit, list[float]] = {}
        for unit in Unit:
            given = [own] if own and own.amount_in(unit) else checks
            amounts = ((check.amount_in(unit), unit in check.units) for check in given)
            whole = {
                round(amount, 6)
                for amount, same_unit in amounts
                if amount and (same_unit or math.isclose(amount, round(amount)))
            }
            steps[unit] = sorted(whole, reverse=True)
        return steps

    def _digit(self, amount: float, unit: Unit) -> float:
        """The size of the last significant digit. Cycles, days, months and meters are whole."""
        size = 10.0 ** (
            math.floor(math.log10(amount * (1 + SLACK))) + 1 - self.rules.number("rounding.digits")
        )
        return max(size, 1.0) if unit.is_meter or unit in (Unit.FC, Unit.DY, Unit.MO) else size


def in_whole_units(unit: Unit, amount: float) -> tuple[Unit, float]:
    """A calendar term in a unit in which it is whole: 7.5 YR as 90 MO."""
    for smaller in (Unit.YR, Unit.MO, Unit.DY) if unit.gauge == Clock.DAYS else ():
        count = amount * unit.size / smaller.size
        if smaller.size <= unit.size and math.isclose(count, round(count)):
            return smaller, float(round(count))
    return unit, amount


def _multiple(amount: float, step: float) -> float:
    return round(math.floor(amount / step * (1 + SLACK)) * step, 6)
