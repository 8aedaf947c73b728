"""The ladder: every limit that applies to a task, and the intervals that they leave open."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from operator import attrgetter
from typing import TYPE_CHECKING

from mxrules.logic.graphs import Graph
from mxrules.logic.vocabulary import Facts
from mxrules.model.facts import RestsOn
from mxrules.model.limit_result import LimitResult, LimitValue
from mxrules.model.quantities import Interval, Unit
from mxrules.model.rules import PLACEHOLDER, Limit, Rules
from mxrules.reviewing.case import Case
from mxrules.reviewing.limits.applied import AppliedLimit, Inputs
from mxrules.reviewing.limits.formulas import FORMULAS
from mxrules.reviewing.limits.from_service import lifted_by_trial
from mxrules.reviewing.limits.rounding import SLACK, Rounding, in_whole_units
from mxrules.reviewing.limits.studies import Studies
from mxrules.wording.phrases import Phrase, say, worded

if TYPE_CHECKING:
    from mxrules.reviewing.limits.risk import Risk


@dataclass(frozen=True)
class LadderRow:
    """One limit in one unit."""

    applied: AppliedLimit
    unit: Unit
    value: LimitValue

    @property
    def takes_back(self) -> bool:
        return FORMULAS[self.applied.limit.model].takes_back

    # The names that 0.1.0 gave them.
    rung = property(attrgetter("applied"))
    reading = property(attrgetter("value"))


@dataclass(frozen=True, eq=False)
class Ladder:
    applied: tuple[AppliedLimit, ...]
    current: Mapping[Unit, float]
    """Today's interval, or the proposed one. A limit on another clock adds a term to it."""
    rounding: Rounding
    unread: tuple[str, ...] = ()
    """The task's engineering inputs that no limit took into account."""
    within: tuple[Graph, ...] = ()
    """The graphs that the task entered, and that set limits aside for it."""

    # The names that 0.1.0 gave them.
    rungs = property(attrgetter("applied"))
    stops = property(attrgetter("rows"))

    @cached_property
    def rows(self) -> tuple[LadderRow, ...]:
        """In order of unit, the shortest first."""
        rows = (
            LadderRow(r, u, value) for r in self.applied for u, value in r.result.by_unit.items()
        )
        return tuple(sorted(rows, key=lambda s: (s.unit.order, s.value.supported)))

    @cached_property
    def lowest(self) -> Mapping[Unit, LadderRow]:
        lowest: dict[Unit, LadderRow] = {}
        for row in self.rows:
            lowest.setdefault(row.unit, row)
        return lowest

    @property
    def complete(self) -> bool:
        return not any(applied.result.missing for applied in self.applied)

    @property
    def rests_on(self) -> RestsOn:
        grounds = {applied.result.rests_on for applied in self.applied if applied.supports}
        return next(each for each in RestsOn if each in grounds | {RestsOn.RULE})

    @cached_property
    def extended(self) -> Interval | None:
        """The longest interval under every limit, if that is a gain.

        Any term may be the one that comes first, so each must be supported where it stands.
        """
        ceilings = {unit: row.value.supported for unit, row in self.lowest.items()}
        if not self.complete or not self._allows_gain(ceilings, self._supported_units):
            return None
        amounts = dict(self.current)
        for unit in self._supported_units & amounts.keys():
            amounts[unit] = self.rounding.longer(ceilings[unit], unit, amounts[unit])
        return self._with_other_clocks(amounts)

    @cached_property
    def obstacles(self) -> tuple[AppliedLimit, ...]:
        """The limits that would each, alone, leave no gain."""
        return tuple(
            applied
            for applied in self.applied
            if applied.result.missing
            or not self._allows_gain(
                {unit: value.supported for unit, value in applied.result.by_unit.items()},
                self.current,
            )
        )

    @cached_property
    def exceeded(self) -> tuple[LadderRow, ...]:
        """Limits shown to be exceeded today, the one that asks for the most first."""
        found = [
            row
            for row in self.rows
            if row.applied.limit.shortens
            and row.value.upper is not None
            and row.value.upper < self.current.get(row.unit, 0) * (1 - SLACK)
        ]
        return tuple(sorted(found, key=lambda s: (s.value.estimate or 0) / self.current[s.unit]))

    @cached_property
    def shortened(self) -> Interval | None:
        """The interval at which the best estimate meets every limit that is exceeded."""
        amounts, floor = dict(self.current), self.rounding.rules.number("shortening.floor")
        for row in self._shortening:
            if row.value.estimate is None or row.value.upper is None:
                return None
            meets = min(row.value.estimate, row.value.upper)
            least = self.current[row.unit] * floor * (1 - SLACK)
            if not row.takes_back:
                meets = self.rounding.down(meets, row.unit, least)
            amounts[row.unit] = min(meets, amounts[row.unit])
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
            row = self.lowest.get(unit)
            if row and row.value.supported < amounts.get(unit, math.inf):
                amounts[unit] = self.rounding.down(row.value.supported, unit)
        interval = self._with_other_clocks(amounts)
        return interval if amounts and all(term.amount for term in interval) else None

    @property
    def most_exceeded(self) -> tuple[LadderRow, ...]:
        """In each unit, the exceeded limit that asks for the most."""
        return tuple({row.unit: row for row in reversed(self._shortening)}.values())[::-1]

    @property
    def binding_an_extension(self) -> tuple[LadderRow, ...]:
        judged, lowest = self._supported_units, self.lowest.items()
        return tuple(row for unit, row in lowest if unit in judged or unit not in self.current)

    @property
    def binding_a_new_task(self) -> tuple[LadderRow, ...]:
        return tuple(
            row
            for unit, row in self.lowest.items()
            if unit not in self.current or row.value.supported < self.current[unit]
        )

    @property
    def hard_caps(self) -> tuple[LadderRow, ...]:
        """What even a justified disposition may not pass."""
        return tuple(row for row in self.rows if row.applied.limit.hard)

    @property
    def exceeded_when_back(self) -> bool:
        """Whether a limit is shown to be exceeded even at the interval that the task returns to."""
        back = {row.unit: row.value.supported for row in self.exceeded if row.takes_back}
        return any((r.value.upper or 0) < back.get(r.unit, 0) * (1 - SLACK) for r in self.exceeded)

    @cached_property
    def risks(self) -> dict[Interval | None, "Risk | None"]:
        """What `risk_at` has worked out so far: several pages ask about the same intervals."""
        return {}

    @cached_property
    def _shortening(self) -> tuple[LadderRow, ...]:
        """Faults seen under an extension that is taken back don't judge the interval before it."""
        if not any(row.takes_back for row in self.exceeded):
            return self.exceeded
        fixed = (r for r in self.exceeded if r.applied.result.rests_on is not RestsOn.DATA)
        return tuple(fixed)

    @cached_property
    def _supported_units(self) -> set[Unit]:
        return {row.unit for row in self.rows if row.applied.supports}

    def _allows_gain(self, ceilings: Mapping[Unit, float], may_gain: Iterable[Unit]) -> bool:
        room = {unit: ceilings.get(unit, math.inf) for unit in self.current}
        if any(room[unit] < amount * (1 - SLACK) for unit, amount in self.current.items()):
            return False
        return any(
            math.isinf(room[unit])
            or self.rounding.longer(room[unit], unit, self.current[unit]) > self.current[unit]
            for unit in may_gain
            if unit in room
        )

    def _with_other_clocks(self, amounts: Mapping[Unit, float]) -> Interval:
        added = {
            unit: row.value.supported
            if row.applied.result.rests_on is RestsOn.RULE
            else self.rounding.down(row.value.supported, unit)
            for unit, row in self.lowest.items()
            if unit not in amounts and math.isfinite(row.value.supported)
        }
        terms = (
            (unit, amount) if amount == self.current.get(unit) else in_whole_units(unit, amount)
            for unit, amount in {**amounts, **added}.items()
        )
        return Interval.of(dict(terms))


def climb(
    case: Case, studies: Studies, facts: Facts, rounding: Rounding, within: tuple[Graph, ...] = ()
) -> Ladder:
    """Work out each limit whose `when` isn't false. A hard limit is no graph's to set aside."""
    task, rules = case.task, rounding.rules
    current = {term.unit: term.amount for term in task.current or ()}
    if task.type is None or not case.classification.judged_in or not (current or task.proposed):
        return Ladder((), current, rounding, within=within)
    units = {unit.gauge: unit for unit in current}
    applied_limits, views = [], case.classification.views(facts)
    for limit in rules.limits:
        kept = limit.hard or all(limit.name in (graph.limits or ()) for graph in within)
        if kept and any(limit.when.evaluate(view) is not False for view in views):
            applied = work_out(limit, case, studies, rules, facts)
            if not all(unit is units.get(unit.gauge) for unit in applied.result.by_unit):
                by_unit = dict(_converted(applied.result, units, current))
                applied = replace(applied, result=replace(applied.result, by_unit=by_unit))
            applied_limits.append(applied)
    read = {name for applied in applied_limits for name in FORMULAS[applied.limit.model].inputs}
    unread = tuple(sorted(task.model.model_fields_set - read))
    return Ladder(tuple(applied_limits), current, rounding, unread, within)


def work_out(
    limit: Limit, case: Case, studies: Studies, rules: Rules, facts: Facts
) -> AppliedLimit:
    categories, views = case.classification.held_to, case.classification.views(facts)
    values = {
        setting: value
        for setting, name in limit.settings.items()
        if (value := rules.for_categories(name, categories, *views))
    }
    unknown = {key: say("common.unknown") for key, n in limit.settings.items() if n in rules.tables}
    shown = {**limit.settings, **unknown, **values}
    title = PLACEHOLDER.sub(lambda match: worded(shown[match[1]]), limit.title)
    if lacking := [limit.settings[key] for key in unknown if key not in values]:
        missing = Phrase("limits.missing.cell", table=rules.tables[lacking[0]].title)
        return AppliedLimit(limit, title, values, LimitResult(RestsOn.RULE, missing=missing))
    given = Inputs(case, studies, rules, limit, values)
    result = lifted_by_trial(FORMULAS[limit.model].work_out(given), given)
    if result.group is not None:
        title = say(
            "limits.of_group" if result.group else "limits.of_no_group",
            limit=title,
            group=result.group,
        )
    return AppliedLimit(limit, title, values, result)


def _converted(
    result: LimitResult, units: dict[str, Unit], current: Iterable[Unit]
) -> Iterator[tuple[Unit, LimitValue]]:
    """Readings in the one unit that the ladder uses for their gauge: 2 YR as 24 MO.

    An estimate passes to a meter at its rate. A rule's figure must hold on every aircraft, whatever
    the rate there, so it keeps its own unit.
    """
    for unit, value in result.by_unit.items():
        by_rate = result.rests_on is not RestsOn.RULE and unit.gauge not in units
        alike = [own for own in current if by_rate and own.clock is unit.clock]
        for used in alike or [units.setdefault(unit.gauge, unit)]:
            scale = 1.0 if used == unit else unit.size / used.size
            estimate, upper = (end and end * scale for end in (value.estimate, value.upper))
            yield used, LimitValue(value.supported * scale, estimate, upper, value.faults)
