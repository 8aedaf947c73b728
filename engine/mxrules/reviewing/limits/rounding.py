"""Rounds a computed interval down to one that a planner can schedule, as the rules say."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from mxrules.model.quantities import Interval, Unit
from mxrules.model.rules import Rules

SLACK = 1e-9
"""3 × 8,000 is 24,000, whatever floating point makes of it."""


@dataclass(frozen=True, eq=False)
class Rounding:
    rules: Rules
    checks: Mapping[str, Interval]

    def down(self, amount: float, unit: Unit, above: float = 0.0) -> float:
        """Round down, trying smaller checks in turn while the result isn't `above` a figure."""
        steps = [step for step in self._steps[unit] if step <= amount * (1 + SLACK)]
        if not steps:
            return _multiple(amount, self._digit(amount, unit)) if amount > 0 else 0.0
        tried = steps if self.rules.flag("rounding.try_smaller_check") else steps[:1]
        results = [_multiple(amount, step) for step in tried]
        return next((result for result in results if result > above), max(results))

    def as_checks(self, interval: Interval) -> str:
        """`26 A`, where the interval is a whole multiple of a check; else empty."""
        for name, check in sorted(self.checks.items(), key=lambda pair: -pair[1].terms[0].base):
            ratios = [(interval.amount_in(term.unit) or 0) / term.amount for term in check]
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
        """The size of the last significant digit. There are no parts of a cycle or a day."""
        size = 10.0 ** (
            math.floor(math.log10(amount * (1 + SLACK))) + 1 - self.rules.number("rounding.digits")
        )
        return max(size, 1.0) if unit in (Unit.FC, Unit.DY) else size


def _multiple(amount: float, step: float) -> float:
    return round(math.floor(amount / step * (1 + SLACK)) * step, 6)
