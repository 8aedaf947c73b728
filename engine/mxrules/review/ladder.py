"""The ladder: every limit that applies to a task, and the intervals that they leave open."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from mxrules.logic.vocabulary import Facts
from mxrules.model.facts import Footing
from mxrules.model.quantities import Clock, Interval, Unit
from mxrules.model.rules import PLACEHOLDER, Limit, Rules
from mxrules.review import life_limits, model_limits
from mxrules.review.case import Case
from mxrules.review.readings import Reading, Result
from mxrules.review.rounding import SLACK, Rounding
from mxrules.review.rungs import Inputs, Rung
from mxrules.review.studies import Studies

FORMULAS: Mapping[str, Callable[[Inputs], Result]] = {
    "supported_life": life_limits.supported_life,
    "life_from_new": life_limits.life_from_new,
    "ranked_life": life_limits.ranked_life,
    "ageing_fleet": life_limits.ageing_fleet,
    "reach": life_limits.reach,
    "step": model_limits.step,
    "own_cap": model_limits.own_cap,
    "pf_interval": model_limits.pf_interval,
    "hard_time": model_limits.hard_time,
    "judged_hard_time": model_limits.judged_hard_time,
    "judged_operational_check": model_limits.judged_operational_check,
    "functional_test": model_limits.functional_test,
    "operational_check": model_limits.operational_check,
    "failure_conditions": model_limits.failure_conditions,
}
_HARD_TIME = ("allowed_failures", "items", "item_chance")
_HIDDEN = ("availability", "protected_rate", "horizon")
INPUTS_READ = {
    "pf_interval": ("pf_interval",),
    "hard_time": _HARD_TIME,
    "judged_hard_time": (*_HARD_TIME, "process"),
    "functional_test": ("detection", "detection_from", "onset", "process"),
    "operational_check": _HIDDEN,
    "judged_operational_check": (*_HIDDEN, "rate"),
}
"""The keys of a task's `model` that each formula reads."""


@dataclass(frozen=True)
class Stop:
    """One rung in one unit."""

    rung: Rung
    unit: Unit
    reading: Reading


@dataclass(frozen=True, eq=False)
class Ladder:
    rungs: tuple[Rung, ...]
    current: Mapping[Unit, float]
    """Today's interval, or the proposed one. A limit on another clock adds a term to it."""
    rounding: Rounding
    unread: tuple[str, ...] = ()
    """The task's engineering inputs that no limit took into account."""

    @cached_property
    def stops(self) -> tuple[Stop, ...]:
        """In order of unit, the shortest first."""
        stops = (
            Stop(r, u, reading) for r in self.rungs for u, reading in r.result.readings.items()
        )
        units = list(Unit)
        return tuple(sorted(stops, key=lambda s: (units.index(s.unit), s.reading.supported)))

    @cached_property
    def lowest(self) -> Mapping[Unit, Stop]:
        lowest: dict[Unit, Stop] = {}
        for stop in self.stops:
            lowest.setdefault(stop.unit, stop)
        return lowest

    @property
    def complete(self) -> bool:
        return not any(rung.result.missing for rung in self.rungs)

    @property
    def rests_on(self) -> Footing:
        footings = {rung.result.footing for rung in self.rungs if rung.supports}
        return next(footing for footing in Footing if footing in footings | {Footing.RULE})

    @cached_property
    def extended(self) -> Interval | None:
        """The longest interval under every limit, if that is a gain.

        Any term may be the one that comes first, so each must be supported where it stands.
        """
        ceilings = {unit: stop.reading.supported for unit, stop in self.lowest.items()}
        if not self.complete or not self._allows_gain(ceilings, self._supported_units):
            return None
        amounts = dict(self.current)
        for unit in self._supported_units & amounts.keys():
            amounts[unit] = max(self._rounded_up_to(ceilings[unit], unit), amounts[unit])
        return self._with_other_clocks(amounts)

    @cached_property
    def obstacles(self) -> tuple[Rung, ...]:
        """The rungs that would each, alone, leave no gain."""
        return tuple(
            rung
            for rung in self.rungs
            if rung.result.missing
            or not self._allows_gain(
                {unit: reading.supported for unit, reading in rung.result.readings.items()},
                self.current,
            )
        )

    @cached_property
    def exceeded(self) -> tuple[Stop, ...]:
        """Limits shown to be exceeded today, the one that asks for the most first."""
        found = [
            stop
            for stop in self.stops
            if stop.rung.limit.shortens
            and stop.reading.upper is not None
            and stop.reading.upper < self.current.get(stop.unit, 0) * (1 - SLACK)
        ]
        return tuple(sorted(found, key=lambda s: (s.reading.estimate or 0) / self.current[s.unit]))

    @cached_property
    def shortened(self) -> Interval | None:
        """The interval at which the best estimate meets every limit that is exceeded."""
        amounts, floor = dict(self.current), self.rounding.rules.number("shortening.floor")
        for stop in self.exceeded:
            if stop.reading.estimate is None or stop.reading.upper is None:
                return None
            meets = min(stop.reading.estimate, stop.reading.upper)
            least = self.current[stop.unit] * floor * (1 - SLACK)
            amounts[stop.unit] = min(
                self.rounding.down(meets, stop.unit, least), amounts[stop.unit]
            )
        return self._with_other_clocks(amounts) if self.exceeded else None

    @property
    def staying(self) -> Interval | None:
        """The longest that a task may stay at with no extension; None if that can't be told."""
        if self.exceeded or not self.current:
            return self.shortened
        return self._with_other_clocks(self.current)

    @cached_property
    def fresh(self) -> Interval | None:
        """The interval of a new task: what its limits allow, and no longer than is proposed."""
        amounts = dict(self.current)
        for unit in self._supported_units | amounts.keys():
            stop = self.lowest.get(unit)
            if stop and stop.reading.supported < amounts.get(unit, math.inf):
                amounts[unit] = self.rounding.down(stop.reading.supported, unit)
        interval = self._with_other_clocks(amounts)
        return interval if amounts and all(term.amount for term in interval) else None

    @property
    def hard_caps(self) -> tuple[Stop, ...]:
        """What even a justified disposition may not pass."""
        return tuple(stop for stop in self.stops if stop.rung.limit.hard)

    @cached_property
    def _supported_units(self) -> set[Unit]:
        return {stop.unit for stop in self.stops if stop.rung.supports}

    def _allows_gain(self, ceilings: Mapping[Unit, float], may_gain: Iterable[Unit]) -> bool:
        room = {unit: ceilings.get(unit, math.inf) for unit in self.current}
        if any(room[unit] < amount * (1 - SLACK) for unit, amount in self.current.items()):
            return False
        return any(
            math.isinf(room[unit]) or self._rounded_up_to(room[unit], unit) > self.current[unit]
            for unit in may_gain
            if unit in room
        )

    def _rounded_up_to(self, ceiling: float, unit: Unit) -> float:
        current = self.current[unit]
        return current if math.isinf(ceiling) else self.rounding.down(ceiling, unit, current)

    def _with_other_clocks(self, amounts: Mapping[Unit, float]) -> Interval:
        added = {
            unit: stop.reading.supported
            if stop.rung.result.footing is Footing.RULE
            else self.rounding.down(stop.reading.supported, unit)
            for unit, stop in self.lowest.items()
            if unit not in amounts and math.isfinite(stop.reading.supported)
        }
        return Interval.of({**amounts, **added})


def climb(case: Case, studies: Studies, facts: Facts, rounding: Rounding) -> Ladder:
    """Work out each limit whose `when` isn't false."""
    task, rules = case.task, rounding.rules
    current = {term.unit: term.amount for term in task.current or ()}
    if task.type is None or case.classification.category is None or not (current or task.proposed):
        return Ladder((), current, rounding)
    units = {unit.clock: unit for unit in current}
    rungs = []
    for limit in rules.limits:
        if limit.when.evaluate(facts) is not False:
            rung = work_out(limit, case, studies, rules)
            readings = dict(_converted(rung.result.readings, units))
            rungs.append(replace(rung, result=replace(rung.result, readings=readings)))
    read = {name for rung in rungs for name in INPUTS_READ.get(rung.limit.model, ())}
    return Ladder(
        tuple(rungs), current, rounding, tuple(sorted(task.model.model_fields_set - read))
    )


def work_out(limit: Limit, case: Case, studies: Studies, rules: Rules) -> Rung:
    categories = case.classification.categories
    values = {
        setting: value
        for setting, name in limit.settings.items()
        if (value := rules.for_categories(name, categories))
    }
    title = PLACEHOLDER.sub(lambda m: str(values.get(m[1]) or limit.settings[m[1]]), limit.title)
    result = FORMULAS[limit.model](Inputs(case, studies, rules, limit, values))
    return Rung(limit, title, values, result)


def _converted(
    readings: Mapping[Unit, Reading], units: dict[Clock, Unit]
) -> Iterator[tuple[Unit, Reading]]:
    """Readings in the one unit that the ladder uses for their clock: 2 YR as 24 MO."""
    for unit, reading in readings.items():
        used = units.setdefault(unit.clock, unit)
        scale = unit.size / used.size
        estimate, upper = (end and end * scale for end in (reading.estimate, reading.upper))
        yield used, Reading(reading.supported * scale, estimate, upper, reading.faults)
