"""What a review finds of a system's failure conditions."""

from collections.abc import Sequence
from dataclasses import dataclass

from mxrules.model.rules import Rules, RuleValue
from mxrules.model.task import Task
from mxrules.problems import Problem
from mxrules.review.decision import Recommendation
from mxrules.systems.latent import HourlyRisk
from mxrules.systems.system import Condition, System


@dataclass(frozen=True)
class SinglePoint:
    """A component that alone causes a condition, with the task that looks after it."""

    name: str
    task: Task | None
    category: int | None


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
    missing: str
    single_points: tuple[SinglePoint, ...]

    @property
    def exceeded(self) -> bool:
        return self.asked is not None and self.asked.per_hour > self.limit.value


@dataclass(frozen=True)
class SystemStudy:
    system: System
    """With the lives fitted for its tasks."""
    conditions: tuple[ConditionStudy, ...]


def single_point_problems(
    studies: Sequence[SystemStudy], rules: Rules
) -> tuple[list[Problem], list[Problem]]:
    """Grave single points whose task's category doesn't bear on safety, and those with no task."""
    wrong, untended, safety = [], [], rules.categories("categories.safety")
    for study in studies:
        for each in study.conditions:
            grave = each.condition.severity in rules.words("failure_conditions.grave")
            for point in each.single_points if grave else ():
                parts = {**study.system.components, **study.system.common_causes}
                cause = f"`{point.name}` alone causes the {each.condition.severity} `{each.name}`"
                hint = f"it needs a task of category {' or '.join(map(str, safety))}, or redundancy"
                if point.task is None:
                    untended.append(
                        Problem(parts[point.name].location, f"{cause}, and has no task", hint)
                    )
                elif point.category not in safety:
                    message = f"{cause}, but its task `{point.task.id}` is category {point.category or 'none'}"
                    wrong.append(Problem(parts[point.name].location, message, hint))
    return wrong, untended
