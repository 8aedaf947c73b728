"""Ties the systems' failure conditions to the intervals of the tasks that find latent failures.

Each task is first held to what it could have alone, with the others as they are today. Tasks that
then want more than a shared condition allows are held to a common factor of their intervals.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from mxrules.model.facts import RestsOn
from mxrules.model.limit_result import LimitResult, LimitValue
from mxrules.model.quantities import Interval, Unit
from mxrules.model.rules import Rules
from mxrules.model.task import Task, match_key
from mxrules.problems import InputError, Problem
from mxrules.reviewing.case import Case
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.studies import Studies
from mxrules.reviewing.systems.conditions import (
    LONGEST_SEARCHED,
    LimitedCondition,
    Requirement,
    Schedule,
)
from mxrules.reviewing.systems.lives import flight_hours, tasks_of, with_task_lives
from mxrules.reviewing.systems.study import (
    ConditionStudy,
    Criterion,
    RateTest,
    SinglePoint,
    SystemStudy,
)
from mxrules.systems.latent import share_intervals
from mxrules.systems.system import System
from mxrules.wording.figures import figure
from mxrules.wording.phrases import Phrase

_WORKINGS = {
    Criterion.AVERAGE: "conditions.limit.alone",
    Criterion.LATENCY: "conditions.limit.latency",
    Criterion.RESIDUAL_RISK: "conditions.limit.residual_risk",
}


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
        self._conditions = [
            LimitedCondition(lived, name, rules)
            for lived in self._lived
            for name in lived.fitted.conditions
        ]
        self._lived_of = {lived.fitted.id: lived for lived in self._lived}
        self._nested = rules.flag("latent_failures.nested_checks")
        self._flights: dict[str, float] = {}
        for system in systems:
            for name in filter(None, (c.found_by for c in system.components.values())):
                self._flights[name] = max(self._flights.get(name, 0.0), system.flight or 0.0)
        self._named = {key for system in systems for key in tasks_of(system)}
        # A task that is only proposed finds nothing yet, so no other may lean on it.
        flown = {key: None if c.task.proposed else c.task.current for key, c in self._cases.items()}
        self._today = self._schedule(flown)
        self._on_single_points = {
            point.task.key
            for condition in self._conditions
            if condition.grave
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
        keeps = [c for c in self._conditions if c not in finds and name in c.keepers]
        today = self._today
        if case.task.proposed:
            today = replace(today, hours={**today.hours, name: LONGEST_SEARCHED})
        doubts = [condition.lacks(today) for condition in finds]
        doubts += [condition.unmet(today) for condition in keeps]
        doubts += [self._untested(condition) for condition in (*finds, *keeps)]
        worse = [test for c in (*finds, *keeps) for test in self._worse_rates(c)]
        workings = [_rate_working(test) for test in dict.fromkeys(worse)]
        limits = [
            found
            for condition in finds
            if not condition.lacks(today)
            for found in _limits(condition, name, today)
        ]
        workings += [working for _, _, working in limits]
        by_unit = {}
        if limits:
            supported, likely, _ = zip(*limits, strict=True)
            by_unit = self._by_unit(case.task, min(supported), min(likely))
        if any(self._fails_to_keep(condition, name) for condition in keeps):
            # The model doesn't say what interval of such a task would restore the stated rate.
            by_unit |= dict.fromkeys(case.units, LimitValue(0.0, None, 0.0))
        lacking = next(filter(None, doubts), None)
        limit = LimitResult(RestsOn.RULE, by_unit, tuple(workings), lacking)
        grave = any(condition.grave for condition in finds)
        return replace(case, system_limit=limit, finds_grave_failure=grave)

    def together(self, first: Mapping[str, Recommendation]) -> Iterator[Case]:
        """The cases to decide again, because their extensions can't all be had at once."""
        today = self._today.hours
        asked = self._schedule({key: each.recommended for key, each in first.items()}).hours
        wanted = {name: max(hours, asked.get(name, 0.0)) for name, hours in today.items()}
        shared = [
            (condition, each)
            for condition in self._conditions
            if not condition.lacks(self._today)
            for each in condition.requirements
            if each.cautious.tasks[1:]
        ]
        limited = [each.limited for _, each in shared]
        for name, share in share_intervals(limited, today, wanted).items():
            case = first[match_key(name)].case
            if share.bound_by is None or case.system_limit is None:
                continue
            condition, requirement = shared[share.bound_by]
            working = Phrase(
                "conditions.limit.together",
                others=[other for other in requirement.cautious.tasks if other != name],
                condition=condition.phrase,
                latency=requirement.criterion is Criterion.LATENCY,
                hours=figure(share.hours),
            )
            by_unit = self._by_unit(case.task, share.hours, None)
            workings = (*case.system_limit.workings, working)
            yield replace(case, system_limit=LimitResult(RestsOn.RULE, by_unit, workings))

    def studies(self, final: Mapping[str, Recommendation]) -> tuple[SystemStudy, ...]:
        """Raises `InputError` where the committee's choices together pass a condition's limit."""
        asked = self._schedule({key: each.verdict.interval for key, each in final.items()})
        found = tuple(
            SystemStudy(
                lived.fitted,
                tuple(
                    self._study(c, asked, final)
                    for c in self._conditions
                    if c.system is lived.fitted
                ),
                lived.rate_tests,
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
        self, condition: LimitedCondition, asked: Schedule, final: Mapping[str, Recommendation]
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
            pairs=tuple(condition.pair_studies(self._today, asked)),
        )

    def _worse_rates(self, condition: LimitedCondition) -> Iterator[RateTest]:
        for test in self._lived_of[condition.system.id].rate_tests:
            if test.counted > test.stated and not condition.components.isdisjoint(test.components):
                yield test

    def _fails_to_keep(self, condition: LimitedCondition, task: str) -> bool:
        """Whether the task's records contradict a stated rate, in a condition past its limit."""
        own = (test for test in self._worse_rates(condition) if test.task.id == task)
        return any(t.contradicted for t in own) and condition.is_past(self._today, likely=True)

    def _untested(self, condition: LimitedCondition) -> Phrase | None:
        for name, task in self._lived_of[condition.system.id].untested.items():
            if name in condition.components:
                key = "conditions.limit.untested"
                return Phrase(key, condition=condition.phrase, name=name, task=task)
        return None

    def _single_points(self, condition: LimitedCondition) -> Iterator[SinglePoint]:
        for name in condition.cautious.compiled.single_points:
            component = condition.system.components.get(name)  # None for a common cause
            named = [component.task, component.found_by] if component else []
            cases = [self._cases[match_key(task)] for task in dict.fromkeys(named) if task]
            yield from (SinglePoint(name, c.task, c.classification.category) for c in cases)
            if not cases:
                yield SinglePoint(name, None, None)

    def _schedule(self, intervals: Mapping[str, Interval | None]) -> Schedule:
        """A second term can only bring a check sooner. It, or a threshold, puts it out of step."""
        hours: dict[str, float] = {}
        regular: dict[str, Unit] = {}
        for name, flight in self._flights.items():
            interval, task = intervals[match_key(name)], self._cases[match_key(name)].task
            if interval and (amount := flight_hours(interval, flight)):
                hours[name] = amount
                if self._nested and len(interval.units) == 1 and task.threshold is None:
                    regular[name] = interval.units[0]
        return Schedule(hours, regular)

    def _by_unit(self, task: Task, hours: float, likely: float | None) -> dict[Unit, LimitValue]:
        units = task.current.units if task.current else ()
        in_hours = Unit.FH in units or Unit.FC not in units
        unit, size = (Unit.FH, 1.0) if in_hours else (Unit.FC, self._flights[task.id])
        exceeded_past = None if likely is None else likely / size
        # Once a shortening is called for, it goes to where the condition is shown to be met.
        called_for = likely is not None and likely < self._today.hours.get(task.id, 0.0)
        meets = hours / size if called_for else exceeded_past
        return {unit: LimitValue(hours / size, meets, exceeded_past)}


def _limits(
    condition: LimitedCondition, task: str, today: Schedule
) -> Iterator[tuple[float, float, Phrase]]:
    """By criterion, the longest interval on the cautious and on the likely rates, and why."""
    for criterion in Criterion:
        own = (each for each in condition.requirements if each.criterion is criterion)
        longest = {each: each.longest(task, today) for each in own if task in each.cautious.tasks}
        if not longest:
            continue
        likely = min(
            hours if each.likely is each.cautious else each.longest(task, today, likely=True)
            for each, hours in longest.items()
        )
        binding = min(longest, key=longest.__getitem__)
        yield longest[binding], likely, _working(condition, binding, longest[binding])


def _working(condition: LimitedCondition, requirement: Requirement, hours: float) -> Phrase:
    return Phrase(
        _WORKINGS[requirement.criterion],
        condition=condition.phrase,
        limit=figure(requirement.limit.value),
        hours=figure(hours) if math.isfinite(hours) else Phrase("common.unlimited"),
        met=hours > 0,
    )


def _rate_working(test: RateTest) -> Phrase:
    return Phrase(
        "conditions.limit.worse_rate",
        task=test.task.id,
        names=test.components[:5],
        stated=figure(test.stated),
        seen=figure(test.seen.likely),
        counted=figure(test.counted),
    )
