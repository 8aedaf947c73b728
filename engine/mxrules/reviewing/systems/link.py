"""Ties the systems' failure conditions to the intervals of the tasks that find latent failures.

Each task is first held to what it could have alone, with the others as they are today. Tasks that
then want more than a shared condition allows are held to a common factor of their intervals.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from mxrules.model.facts import RestsOn
from mxrules.model.limit_result import LimitResult, LimitValue
from mxrules.model.quantities import Interval, Unit
from mxrules.model.rules import Rules, RuleValue
from mxrules.model.task import Task, match_key
from mxrules.problems import InputError, Problem
from mxrules.reviewing.case import Case
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.studies import Studies
from mxrules.reviewing.systems.lives import Lived, tasks_of, with_task_lives
from mxrules.reviewing.systems.study import (
    ConditionStudy,
    SinglePoint,
    SystemStudy,
    severity_phrase,
)
from mxrules.systems.latent import ConditionRisk, HourlyRisk, Limited, share_intervals
from mxrules.systems.system import Condition, System
from mxrules.wording.figures import figure
from mxrules.wording.phrases import Phrase

LONGEST_SEARCHED = 1e6
"""Flight hours. A condition that holds this far sets no limit."""


@dataclass(frozen=True, eq=False)
class _Condition:
    system: System
    name: str
    limit: RuleValue
    cautious: ConditionRisk
    likely: ConditionRisk

    @property
    def written(self) -> Condition:
        return self.system.conditions[self.name]

    @property
    def phrase(self) -> Phrase:
        title, severity = self.written.title or self.name, severity_phrase(self.written)
        return Phrase(
            "conditions.limit.name", title=title, severity=severity, system=self.system.id
        )

    def lacks(self, hours: Mapping[str, float]) -> Phrase | None:
        if lifeless := self.cautious.lacking[:5]:
            return Phrase("conditions.limit.no_life", condition=self.phrase, names=lifeless)
        if untimed := [name for name in self.cautious.tasks if name not in hours]:
            return Phrase("conditions.limit.no_interval", condition=self.phrase, tasks=untimed)
        return None

    def risk(self, hours: Mapping[str, float]) -> HourlyRisk | None:
        return None if self.lacks(hours) else self.cautious.average(hours)

    @cached_property
    def keepers(self) -> set[str | None]:
        """The tasks that maintain its components."""
        parts = self.system.under(self.written.when)
        return {self.system.components[n].task for n in parts if n in self.system.components}

    def unmet(self, hours: Mapping[str, float]) -> Phrase | None:
        risk = self.risk(hours)
        past = risk is not None and risk.per_hour > self.limit.value
        return Phrase("conditions.limit.past", condition=self.phrase) if past else self.lacks(hours)

    def longest(self, risk: ConditionRisk, task: str, hours: Mapping[str, float]) -> float:
        found = risk.longest_interval(task, hours, self.limit.value, LONGEST_SEARCHED) or 0.0
        return math.inf if found == LONGEST_SEARCHED else found


class SystemLink:
    def __init__(
        self,
        systems: Sequence[System],
        cases: Sequence[Case],
        studies: Mapping[str, Studies],
        rules: Rules,
    ) -> None:
        self._cases = {case.task.key: case for case in cases}
        self._lived = [with_task_lives(each, self._cases, studies, rules) for each in systems]
        self._conditions = [c for lived in self._lived for c in _conditions(lived, rules)]
        self._flights: dict[str, float] = {}
        for system in systems:
            for name in filter(None, (c.found_by for c in system.components.values())):
                self._flights[name] = max(self._flights.get(name, 0.0), system.flight or 0.0)
        self._named = {key for system in systems for key in tasks_of(system)}
        # A task that is only proposed finds nothing yet, so no other may lean on it.
        flown = {key: None if c.task.proposed else c.task.current for key, c in self._cases.items()}
        self._today = self._hours(flown)
        grave = rules.words("failure_conditions.grave")
        self._on_single_points = {
            point.task.key
            for condition in self._conditions
            if condition.written.severity in grave
            for point in self._single_points(condition)
            if point.task
        }

    def alone(self, case: Case) -> Case:
        """The case with what the conditions allow it while the other tasks stay as they are."""
        if case.task.key in self._on_single_points:
            case = replace(case, single_point=True)
        name = case.task.id
        if case.task.key not in self._named:
            return case
        finds = [condition for condition in self._conditions if name in condition.cautious.tasks]
        hours = self._today | ({name: LONGEST_SEARCHED} if case.task.proposed else {})
        doubts = [condition.lacks(hours) for condition in finds]
        doubts += [c.unmet(hours) for c in self._conditions if c not in finds and name in c.keepers]
        lacking = next(filter(None, doubts), None)
        supported, likely, workings = math.inf, math.inf, []
        for condition in (each for each in finds if not each.lacks(hours)):
            longest = condition.longest(condition.cautious, name, hours)
            same = condition.likely is condition.cautious
            likely = min(
                likely, longest if same else condition.longest(condition.likely, name, hours)
            )
            supported = min(supported, longest)
            workings.append(
                Phrase(
                    "conditions.limit.alone",
                    condition=condition.phrase,
                    limit=figure(condition.limit.value),
                    hours=figure(longest) if math.isfinite(longest) else Phrase("common.unlimited"),
                )
            )
        by_unit = self._by_unit(case.task, supported, likely) if workings else {}
        return replace(
            case, system_limit=LimitResult(RestsOn.RULE, by_unit, tuple(workings), lacking)
        )

    def together(self, first: Mapping[str, Recommendation]) -> Iterator[Case]:
        """The cases to decide again, because their extensions can't all be had at once."""
        wanted = self._hours({key: each.recommended for key, each in first.items()})
        wanted = {name: max(hours, wanted.get(name, 0.0)) for name, hours in self._today.items()}
        shared = [c for c in self._conditions if c.cautious.tasks[1:] and not c.lacks(self._today)]
        limited = [Limited(condition.cautious, condition.limit.value) for condition in shared]
        for name, share in share_intervals(limited, self._today, wanted).items():
            case = first[match_key(name)].case
            if share.bound_by is None or case.system_limit is None:
                continue
            condition = shared[share.bound_by]
            others = [other for other in condition.cautious.tasks if other != name]
            working = Phrase(
                "conditions.limit.together",
                others=others,
                condition=condition.phrase,
                hours=figure(share.hours),
            )
            by_unit = self._by_unit(case.task, share.hours, None)
            workings = (*case.system_limit.workings, working)
            yield replace(case, system_limit=LimitResult(RestsOn.RULE, by_unit, workings))

    def studies(self, final: Mapping[str, Recommendation]) -> tuple[SystemStudy, ...]:
        """Raises `InputError` where the committee's choices together pass a condition's limit."""
        asked = self._hours({key: each.verdict.interval for key, each in final.items()})
        found = tuple(
            SystemStudy(
                lived.fitted,
                tuple(
                    self._study(c, asked, final)
                    for c in self._conditions
                    if c.system is lived.fitted
                ),
            )
            for lived in self._lived
        )
        problems = [
            Problem(
                made.where("decision"),
                f"with this choice the condition `{condition.name}` of {study.system.id} is past"
                " its limit, which is a hard cap",
                "keep to the recommendation",
            )
            for study in found
            for condition in study.conditions
            for each in condition.tasks
            if (condition.exceeded or condition.asked is None)
            and each.verdict.past_recommendation
            and (made := each.verdict.disposition)
        ]
        if problems:
            raise InputError(*problems)
        return found

    def _study(
        self, condition: _Condition, asked: Mapping[str, float], final: Mapping[str, Recommendation]
    ) -> ConditionStudy:
        return ConditionStudy(
            name=condition.name,
            condition=condition.written,
            limit=condition.limit,
            tasks=tuple(final[match_key(name)] for name in condition.cautious.tasks),
            today=condition.risk(self._today),
            asked=condition.risk(asked),
            missing=condition.lacks(asked),
            single_points=tuple(self._single_points(condition)),
        )

    def _single_points(self, condition: _Condition) -> Iterator[SinglePoint]:
        for name in condition.cautious.compiled.single_points:
            component = condition.system.components.get(name)  # None for a common cause
            named = [component.task, component.found_by] if component else []
            cases = [self._cases[match_key(task)] for task in dict.fromkeys(named) if task]
            yield from (SinglePoint(name, c.task, c.classification.category) for c in cases)
            if not cases:
                yield SinglePoint(name, None, None)

    def _hours(self, intervals: Mapping[str, Interval | None]) -> dict[str, float]:
        """Flight hours between checks, by task id. Another term can only bring a check sooner."""
        hours: dict[str, float] = {}
        for name, flight in self._flights.items():
            if interval := intervals[match_key(name)]:
                amount = interval.amount_in(Unit.FH) or (interval.amount_in(Unit.FC) or 0) * flight
                hours |= {name: amount} if amount else {}
        return hours

    def _by_unit(self, task: Task, hours: float, likely: float | None) -> dict[Unit, LimitValue]:
        units = task.current.units if task.current else ()
        in_hours = Unit.FH in units or Unit.FC not in units
        unit, size = (Unit.FH, 1.0) if in_hours else (Unit.FC, self._flights[task.id])
        exceeded_past = None if likely is None else likely / size
        return {unit: LimitValue(hours / size, exceeded_past, exceeded_past)}


def _conditions(lived: Lived, rules: Rules) -> Iterator[_Condition]:
    for name, condition in lived.fitted.conditions.items():
        cautious = ConditionRisk(lived.cautious, name)
        same = lived.likely == lived.cautious
        likely = cautious if same else ConditionRisk(lived.likely, name)
        limit = rules.values[f"failure_conditions.{condition.severity}"]
        yield _Condition(lived.fitted, name, limit, cautious, likely)
