"""What a review finds of a system's failure conditions."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from mxrules.model.rules import Rules, RuleValue
from mxrules.model.task import Task
from mxrules.problems import Problem
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.from_lives import FailureRate
from mxrules.systems.latent import HourlyRisk
from mxrules.systems.system import Condition, System
from mxrules.wording.phrases import Phrase


@dataclass(frozen=True)
class SinglePoint:
    """A component that alone causes a condition, with the task that looks after it."""

    name: str
    task: Task | None
    category: int | None


class Criterion(StrEnum):
    AVERAGE = "average"
    LATENCY = "latency"
    RESIDUAL_RISK = "residual_risk"


@dataclass(frozen=True)
class PairStudy:
    """The latency or the residual risk of a condition, for the failure that has the greatest."""

    criterion: Criterion
    limit: RuleValue
    event: str
    partners: tuple[str, ...]
    """The failures that each complete the condition with `event`."""
    today: float | None
    asked: float | None

    @property
    def exceeded(self) -> bool:
        return self.asked is not None and self.asked > self.limit.value


@dataclass(frozen=True, eq=False)
class RateTest:
    """The rates of the components that a task looks after, against its major faults, per FH."""

    task: Task
    components: tuple[str, ...]
    stated: float
    """Their sum: the records don't say which component failed."""
    seen: FailureRate
    contradicted: bool
    """Even the least rate that the records allow is over the stated one."""
    counted: float
    """The rate that an extension must withstand."""


@dataclass(frozen=True)
class ConditionStudy:
    name: str
    condition: Condition
    limit: RuleValue
    tasks: tuple[Recommendation, ...]
    """Those whose intervals bear on it."""
    today: HourlyRisk | None
    asked: HourlyRisk | None
    """At the intervals that are asked for. None, as is `today`, where something is `missing`."""
    missing: Phrase | None
    single_points: tuple[SinglePoint, ...]
    pairs: tuple[PairStudy, ...] = ()

    @property
    def average_exceeded(self) -> bool:
        return self.asked is not None and self.asked.per_hour > self.limit.value

    @property
    def exceeded(self) -> bool:
        return self.average_exceeded or any(each.exceeded for each in self.pairs)


@dataclass(frozen=True)
class SystemStudy:
    system: System
    """With the lives fitted for its tasks."""
    conditions: tuple[ConditionStudy, ...]
    rate_tests: tuple[RateTest, ...] = ()


def severity_phrase(condition: Condition) -> Phrase:
    return Phrase(f"conditions.severities.{condition.severity}")


def single_point_problems(
    studies: Sequence[SystemStudy], rules: Rules
) -> tuple[list[Problem], list[Problem]]:
    """Grave single points whose task's category doesn't bear on safety, and those with no task."""
    safety = rules.categories("categories.safety")
    hint = f"it needs a task of category {' or '.join(map(str, safety))}, or redundancy"
    wrong, untended = [], []
    for system, each in ((s.system, each) for s in studies for each in s.conditions):
        grave = each.condition.severity in rules.words("failure_conditions.grave")
        for point in each.single_points if grave else ():
            place = (system.components.get(point.name) or system.common_causes[point.name]).location
            cause = f"`{point.name}` alone causes the {each.condition.severity} `{each.name}`"
            if point.task is None:
                untended.append(Problem(place, f"{cause}, and has no task", hint))
            elif point.category not in safety:
                has = f"is category {point.category}" if point.category else "has no category"
                wrong.append(Problem(place, f"{cause}, but its task `{point.task.id}` {has}", hint))
    return wrong, untended
