"""Failure conditions against their limits."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from mxrules.model.task import Task
from mxrules.report.document import Block, Link, Paragraph, Span, Strong, Table, Text
from mxrules.report.paths import slug, task_link
from mxrules.reviewing.systems.study import ConditionStudy
from mxrules.systems.latent import HourlyRisk
from mxrules.systems.system import System
from mxrules.wording.figures import figure
from mxrules.wording.phrases import say

HasPage = Callable[[Task], bool]
"""Whether the dossier has a page for the task, as `Review.has` says."""

CONVENTION = (
    "The probability for each flight hour is an average. The probability of the condition at the"
    " end of each flight of a check cycle is averaged over those flights, and divided by the length"
    " of a flight."
)
_BOUND = "“At most” marks an upper bound, which holds however the checks of the tasks fall."


def system_path(system: System) -> str:
    return f"systems/{slug(system.id)}"


def system_link(system: System) -> Link:
    return Link(system.title or system.id, system_path(system))


def condition_title(study: ConditionStudy) -> str:
    return study.condition.title or study.name


def condition_link(system: System, study: ConditionStudy) -> Link:
    return Link(condition_title(study), system_path(system), "conditions")


def task_span(task: Task, has: HasPage) -> Span:
    return task_link(task) if has(task) else task.id


def task_spans(tasks: Iterable[Task], has: HasPage) -> list[Span]:
    return [span for task in tasks for span in (", ", task_span(task, has))][1:]


def risk_in_words(risk: HourlyRisk | None, limit: float) -> str:
    """With as many digits as it takes not to pass for the limit itself."""
    if risk is None:
        return say("common.unknown")
    digits = next((n for n in range(3, 7) if figure(risk.per_hour, n) != figure(limit, n)), 3)
    return ("" if risk.exact else "at most ") + figure(risk.per_hour, digits)


def standing(study: ConditionStudy) -> Span:
    if study.asked is None:
        return Strong("Not known")
    if study.exceeded:
        return Strong("Exceeded" if study.asked.exact else "Not shown to be met")
    return "Met"


def conditions_table(named: Sequence[tuple[Text, ConditionStudy]]) -> Table:
    """Each condition under the name, or the link, that is given for it."""
    rows: list[list[Text]] = [
        [
            name,
            each.condition.severity.capitalize(),
            figure(each.limit.value),
            *(risk_in_words(risk, each.limit.value) for risk in (each.today, each.asked)),
            standing(each),
        ]
        for name, each in named
    ]
    columns = ["Failure condition", "Severity", "Limit /FH", "Today /FH", "As asked /FH"]
    marked = [i for i, (_, each) in enumerate(named) if each.exceeded or each.asked is None]
    return Table([*columns, "The limit is"], rows, numeric=[2, 3, 4], marked=marked)


def condition_blocks(system: System, conditions: Sequence[ConditionStudy]) -> Iterator[Block]:
    yield conditions_table([(condition_title(each), each) for each in conditions])
    flight = f" A flight lasts {figure(system.flight)} FH." if system.flight else ""
    risks = (risk for each in conditions for risk in (each.today, each.asked) if risk)
    bound = "" if all(risk.exact for risk in risks) else f" {_BOUND}"
    yield Paragraph(CONVENTION + flight + bound)
