"""Failure conditions against their limits."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from mxrules.model.task import Task
from mxrules.report.document import Block, Link, Paragraph, Span, Strong, Table, Text, say_with
from mxrules.report.paths import slug, task_link
from mxrules.reviewing.systems.study import ConditionStudy, severity_phrase
from mxrules.systems.latent import HourlyRisk
from mxrules.systems.system import System
from mxrules.wording.figures import figure
from mxrules.wording.phrases import say

HasPage = Callable[[Task], bool]
"""Whether the dossier has a page for the task, as `Review.has` says."""


def system_path(system: System) -> str:
    return f"systems/{slug(system.id)}"


def system_link(system: System) -> Link:
    return Link(system.title or system.id, system_path(system))


def condition_title(study: ConditionStudy) -> str:
    return study.condition.title or study.name


def condition_link(system: System, study: ConditionStudy) -> Link:
    return Link(condition_title(study), system_path(system), "conditions")


def labelled(system: System, spans: list[Span]) -> list[Span]:
    """Each link to a simulated system says that it is so, whatever the sentence around it."""
    if not system.simulated:
        return spans
    parts = (say_with("systems.simulated", name=s) if isinstance(s, Link) else [s] for s in spans)
    return [span for part in parts for span in part]


def task_span(task: Task, has: HasPage) -> Span:
    return task_link(task) if has(task) else task.id


def task_spans(tasks: Iterable[Task], has: HasPage) -> list[Span]:
    return [span for task in tasks for span in (", ", task_span(task, has))][1:]


def risk_in_words(risk: HourlyRisk | None, limit: float) -> str:
    """With as many digits as it takes not to pass for the limit itself."""
    if risk is None:
        return say("common.unknown")
    digits = next((n for n in range(3, 7) if figure(risk.per_hour, n) != figure(limit, n)), 3)
    shown = figure(risk.per_hour, digits)
    return shown if risk.exact else say("conditions.at_most", risk=shown)


def standing(study: ConditionStudy) -> Span:
    if study.asked is None:
        return Strong(say("conditions.standing.unknown"))
    if study.exceeded:
        return Strong(
            say(
                "conditions.standing.exceeded"
                if study.asked.exact
                else "conditions.standing.not_shown"
            )
        )
    return say("conditions.standing.met")


def conditions_table(named: Sequence[tuple[Text, ConditionStudy]]) -> Table:
    """Each condition under the name, or the link, that is given for it."""
    rows: list[list[Text]] = [
        [
            name,
            say("conditions.table.severity", severity=severity_phrase(each.condition)),
            figure(each.limit.value),
            *(risk_in_words(risk, each.limit.value) for risk in (each.today, each.asked)),
            standing(each),
        ]
        for name, each in named
    ]
    names = "condition", "severity", "limit", "today", "asked", "standing"
    columns = [say(f"conditions.table.columns.{name}") for name in names]
    marked = [i for i, (_, each) in enumerate(named) if each.exceeded or each.asked is None]
    return Table(columns, rows, numeric=[2, 3, 4], marked=marked)


def condition_blocks(system: System, conditions: Sequence[ConditionStudy]) -> Iterator[Block]:
    yield conditions_table([(condition_title(each), each) for each in conditions])
    sentences = [say("conditions.convention")]
    if system.flight:
        sentences.append(say("conditions.flight", hours=figure(system.flight)))
    if not all(risk.exact for each in conditions for risk in (each.today, each.asked) if risk):
        sentences.append(say("conditions.bound"))
    yield Paragraph(" ".join(sentences))
