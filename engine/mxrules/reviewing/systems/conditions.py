"""One failure condition against its limits: the average, the latency and the residual risk."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from mxrules.model.quantities import Unit
from mxrules.model.rules import Rules, RuleValue
from mxrules.reviewing.systems.lives import Lived
from mxrules.reviewing.systems.study import Criterion, PairStudy, severity_phrase
from mxrules.systems.latent import ConditionRisk, HourlyRisk, Limited
from mxrules.systems.pairs import Latency, ResidualRisk, pairs_of
from mxrules.systems.system import Condition, System
from mxrules.wording.phrases import Phrase

LONGEST_SEARCHED = 1e6
"""Flight hours. A condition that holds this far sets no limit."""


@dataclass(frozen=True)
class Schedule:
    hours: Mapping[str, float] = field(default_factory=dict)
    """Flight hours between checks, by task id."""
    regular: Mapping[str, Unit] = field(default_factory=dict)
    """The tasks that can be relied on to fall due at multiples of their interval, with its unit."""


@dataclass(frozen=True, eq=False)
class Requirement:
    criterion: Criterion
    limit: RuleValue
    cautious: ConditionRisk | Latency | ResidualRisk
    """With the rates that an extension must withstand."""
    likely: ConditionRisk | Latency | ResidualRisk

    @property
    def limited(self) -> Limited:
        return Limited(self.cautious, self.limit.value)

    def met(self, schedule: Schedule, *, likely: bool = False) -> bool:
        measure = self.likely if likely else self.cautious
        if isinstance(measure, ConditionRisk):
            return bool(_average(measure, schedule).per_hour <= self.limit.value)
        return bool(measure.at(schedule.hours) <= self.limit.value)

    def longest(self, task: str, schedule: Schedule, *, likely: bool = False) -> float:
        """In flight hours, with the other tasks as scheduled.

        A new interval may be rounded to one that doesn't nest, so it must hold however the checks
        fall. The scheduled one has its exact average.
        """
        limited = Limited(self.likely if likely else self.cautious, self.limit.value)
        found = limited.longest_interval(task, schedule.hours, LONGEST_SEARCHED) or 0.0
        if found < schedule.hours.get(task, 0.0) and self.met(schedule, likely=likely):
            found = schedule.hours[task]
        return math.inf if found == LONGEST_SEARCHED else found


class LimitedCondition:
    def __init__(self, lived: Lived, name: str, rules: Rules) -> None:
        self.system: System = lived.fitted
        self.name = name
        self.written: Condition = self.system.conditions[name]
        self.limit = rules.values[f"failure_conditions.{self.written.severity}"]
        self.grave = self.written.severity in rules.words("failure_conditions.grave")
        self.cautious = ConditionRisk(lived.cautious, name)
        same = lived.likely == lived.cautious
        self._likely = self.cautious if same else ConditionRisk(lived.likely, name)
        self._rules = rules

    @property
    def phrase(self) -> Phrase:
        title, severity = self.written.title or self.name, severity_phrase(self.written)
        return Phrase(
            "conditions.limit.name", title=title, severity=severity, system=self.system.id
        )

    @cached_property
    def requirements(self) -> tuple[Requirement, ...]:
        """There are none while a component has no life."""
        if self.cautious.lacking:
            return ()
        found = [Requirement(Criterion.AVERAGE, self.limit, self.cautious, self._likely)]
        if self.written.severity in self._rules.words("latent_failures.severities"):
            cautious = pairs_of(self.cautious)
            likely = cautious if self._likely is self.cautious else pairs_of(self._likely)
            for one, other in zip(cautious, likely, strict=True):
                criterion = (
                    Criterion.LATENCY if isinstance(one, Latency) else Criterion.RESIDUAL_RISK
                )
                limit = self._rules.values[f"latent_failures.{criterion}"]
                found.append(Requirement(criterion, limit, one, other))
        return tuple(found)

    @cached_property
    def components(self) -> frozenset[str]:
        return frozenset(self.system.components.keys() & self.system.under(self.written.when))

    @cached_property
    def keepers(self) -> set[str | None]:
        """The tasks that maintain its components."""
        return {self.system.components[name].task for name in self.components}

    def lacks(self, schedule: Schedule) -> Phrase | None:
        if lifeless := self.cautious.lacking[:5]:
            return Phrase("conditions.limit.no_life", condition=self.phrase, names=lifeless)
        if untimed := [name for name in self.cautious.tasks if name not in schedule.hours]:
            return Phrase("conditions.limit.no_interval", condition=self.phrase, tasks=untimed)
        return None

    def risk(self, schedule: Schedule) -> HourlyRisk | None:
        return None if self.lacks(schedule) else _average(self.cautious, schedule)

    def is_past(self, schedule: Schedule, *, likely: bool = False) -> bool:
        met = (each.met(schedule, likely=likely) for each in self.requirements)
        return not self.lacks(schedule) and not all(met)

    def unmet(self, schedule: Schedule) -> Phrase | None:
        if self.is_past(schedule):
            return Phrase("conditions.limit.past", condition=self.phrase)
        return self.lacks(schedule)

    def pair_studies(self, today: Schedule, asked: Schedule) -> Iterator[PairStudy]:
        """For each criterion, the failure that stands worst as asked."""
        studies: dict[Criterion, list[PairStudy]] = {}
        for each in self.requirements:
            if not isinstance(pairs := each.cautious, ConditionRisk):
                figures = (_figure(pairs, schedule) for schedule in (today, asked))
                names = pairs.event, tuple(pairs.partners)
                study = PairStudy(each.criterion, each.limit, *names, *figures)
                studies.setdefault(each.criterion, []).append(study)
        for found in studies.values():
            yield max(found, key=lambda s: s.limit.value if s.asked is None else s.asked)


def _average(risk: ConditionRisk, schedule: Schedule) -> HourlyRisk:
    units = {schedule.regular.get(task) for task in risk.tasks}
    return risk.average(schedule.hours, aligned=len(units) == 1 and None not in units)


def _figure(pairs: Latency | ResidualRisk, schedule: Schedule) -> float | None:
    untimed = isinstance(pairs, Latency) and not schedule.hours.keys() >= set(pairs.tasks)
    return None if untimed else pairs.at(schedule.hours)
