"""Failure conditions against their limits."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from mxrules.model.task import Task
from mxrules.report.document import Block, Link, Paragraph, Span, Strong, Table, Text, say_with
from mxrules.report.pages.system_measures import listed
from mxrules.report.paths import slug, task_link
from mxrules.reviewing.systems.study import ConditionStudy, PairStudy, RateTest, severity_phrase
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


def beside_limit(value: float | None, limit: float) -> str:
    """With as many digits as it takes not to pass for the limit itself."""
    if value is None:
        return say("common.unknown")
    return figure(value, next((n for n in range(3, 7) if figure(value, n) != figure(limit, n)), 3))


def risk_in_words(risk: HourlyRisk | None, limit: float) -> str:
    if risk is None:
        return say("common.unknown")
    shown = beside_limit(risk.per_hour, limit)
    return shown if risk.exact else say("conditions.at_most", risk=shown)


def standing(study: ConditionStudy) -> Span:
    if study.asked is None:
        return Strong(say("conditions.standing.unknown"))
    if study.average_exceeded:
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
    marked = [i for i, (_, each) in enumerate(named) if each.average_exceeded or not each.asked]
    return Table(columns, rows, numeric=[2, 3, 4], marked=marked)


def pair_blocks(named: Sequence[tuple[Text, ConditionStudy]]) -> Iterator[Block]:
    """The latency and the residual risk of the conditions that have them."""
    pairs = [(name, pair) for name, each in named for pair in each.pairs]
    rows: list[list[Text]] = [
        [
            name,
            say(
                f"conditions.pairs.criteria.{pair.criterion}",
                event=pair.event,
                partners=listed(pair.partners),
            ),
            figure(pair.limit.value),
            *(beside_limit(value, pair.limit.value) for value in (pair.today, pair.asked)),
            _pair_standing(pair),
        ]
        for name, pair in pairs
    ]
    if rows:
        names = "condition", "criterion", "limit", "today", "asked", "standing"
        columns = [say(f"conditions.pairs.columns.{name}") for name in names]
        marked = [i for i, (_, pair) in enumerate(pairs) if pair.exceeded or pair.asked is None]
        yield Table(columns, rows, numeric=[2, 3, 4], marked=marked)
        yield Paragraph(say("conditions.pairs.key"))


def _pair_standing(pair: PairStudy) -> Span:
    if pair.asked is None:
        return Strong(say("conditions.standing.unknown"))
    if pair.exceeded:
        return Strong(say("conditions.standing.exceeded"))
    return say("conditions.standing.met")


def rate_blocks(tests: Sequence[RateTest], has: HasPage) -> Iterator[Block]:
    """Stated rates against the tasks' records."""
    rows: list[list[Text]] = [
        [
            listed(test.components),
            task_span(test.task, has),
            figure(test.stated),
            say("conditions.rates.faults", count=test.seen.faults, hours=figure(test.seen.time)),
            figure(test.seen.likely),
            figure(test.counted),
            _rate_standing(test),
        ]
        for test in tests
    ]
    if rows:
        names = "components", "task", "stated", "faults", "seen", "counted", "standing"
        columns = [say(f"conditions.rates.columns.{name}") for name in names]
        marked = [i for i, test in enumerate(tests) if test.contradicted]
        yield Table(columns, rows, numeric=[2, 3, 4, 5], marked=marked)
        yield Paragraph(say("conditions.rates.key"))


def _rate_standing(test: RateTest) -> Span:
    if test.contradicted:
        return Strong(say("conditions.rates.contradicted"))
    return say("conditions.rates.worse" if test.counted > test.stated else "conditions.rates.agree")


def condition_blocks(system: System, conditions: Sequence[ConditionStudy]) -> Iterator[Block]:
    named = [(condition_title(each), each) for each in conditions]
    yield conditions_table(named)
    sentences = [say("conditions.convention")]
    if system.flight:
        sentences.append(say("conditions.flight", hours=figure(system.flight)))
    if not all(risk.exact for each in conditions for risk in (each.today, each.asked) if risk):
        sentences.append(say("conditions.bound"))
    yield Paragraph(" ".join(sentences))
    yield from pair_blocks(named)
