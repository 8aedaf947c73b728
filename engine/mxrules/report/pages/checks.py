"""The page of a whole check's escalation, and the same as JSON."""

from collections.abc import Iterator, Sequence

from mxrules.model.facts import Action
from mxrules.report import answer
from mxrules.report.document import (
    Block,
    Callout,
    Figure,
    Gallery,
    Heading,
    Link,
    Page,
    Paragraph,
    Table,
    Text,
)
from mxrules.report.json_values import Json, interval, number
from mxrules.report.paths import slug, task_link
from mxrules.report.plots.checks import blockers_plot, work_plot
from mxrules.reviewing.checks.study import CheckStudy, CheckTask, Outcome
from mxrules.wording.figures import figure
from mxrules.wording.phrases import say, worded


def check_path(study: CheckStudy) -> str:
    return f"check-{slug(study.escalation.name)}"


def check_answers(studies: Sequence[CheckStudy]) -> Iterator[Block]:
    """For the first page."""
    for study in studies:
        link = Link(say("checks.more"), check_path(study))
        yield Callout("answer", [f"{_answer(study)} ", link])


def check_page(study: CheckStudy, simulated: bool) -> Page:
    title = say("checks.title", check=study.escalation.name)
    return Page(check_path(study), title, list(_blocks(study)), simulated=simulated)


def check_result(study: CheckStudy) -> Json:
    escalation = study.escalation
    return {
        "name": escalation.name,
        "current": interval(escalation.current),
        "proposed": interval(escalation.proposed),
        "tasks": [
            {
                "id": each.recommendation.task.id,
                "outcome": each.outcome,
                "interval": interval(each.recommendation.verdict.interval),
            }
            for each in study.tasks
        ],
        "candidates": [
            {
                "interval": {escalation.unit: number(each.amount)},
                "blockers": each.blockers,
                "accomplishments": number(each.accomplishments),
                "man_hours": number(each.man_hours),
            }
            for each in study.candidates
        ],
    }


def _answer(study: CheckStudy) -> str:
    escalation = study.escalation
    return say(
        "answer.check",
        check=escalation.name,
        old=escalation.current,
        new=escalation.proposed,
        **{outcome.value: len(study.having(outcome)) for outcome in Outcome},
    )


def _blocks(study: CheckStudy) -> Iterator[Block]:
    escalation, blockers = study.escalation, study.having(Outcome.BLOCKS)
    yield Callout("answer", _answer(study))
    before, after = map(escalation.period, (escalation.current, escalation.proposed))
    if before and after and after < study.asked.amount:
        gain = f"{figure(max(after - before, 0))} {escalation.unit}"
        yield Callout("caution", say("checks.other_unit_first", gain=gain))
    if blockers:
        yield Heading(say("checks.blockers"), anchor="blockers")
        rows = [[*_task(each), _why(each, study), _remedy(each, study)] for each in blockers]
        yield Table(_columns("task", "title", "today", "why", "remedy"), rows, searchable=True)
    if study.tasks:
        yield from _candidates(study)
    if others := [each for each in study.tasks if each.outcome is not Outcome.BLOCKS]:
        yield Heading(say("checks.others"), anchor="tasks")
        rows = [
            [
                *_task(each),
                say(f"checks.outcomes.{each.outcome}"),
                worded(each.recommendation.verdict.interval),
                _why(each, study),
            ]
            for each in others
        ]
        columns = _columns("task", "title", "today", "outcome", "new", "why")
        yield Table(columns, rows, searchable=True)


def _candidates(study: CheckStudy) -> Iterator[Block]:
    unknown = sum(each.recommendation.task.man_hours is None for each in study.tasks)
    measure = "accomplishments" if unknown == len(study.tasks) else "man_hours"
    span, net = study.escalation.current, getattr(study.asked, measure)
    said = [say(f"checks.net.{measure}", amount=figure(abs(net)), rises=net > 0, span=span)]
    if 0 < unknown < len(study.tasks):
        said.append(say("checks.net.left_out", count=unknown))
    changes = [getattr(each, measure) for each in study.candidates]
    work = work_plot(study, say(f"checks.plots.{measure}"), changes)
    yield Heading(say("checks.candidates"), anchor="candidates")
    yield Paragraph(" ".join(said))
    yield Gallery(
        [
            Figure(blockers_plot(study), say("checks.captions.blockers")),
            Figure(work, say("checks.captions.work", span=span)),
        ]
    )


def _columns(*names: str) -> list[str]:
    return [say(f"checks.columns.{name}") for name in names]


def _task(each: CheckTask) -> list[Text]:
    task = each.recommendation.task
    return [task_link(task), task.title, worded(task.interval)]


def _other_unit_first(each: CheckTask, study: CheckStudy) -> bool:
    """Its limit in the check's own unit leaves room, and a term in another unit takes it away."""
    escalation, longest = study.escalation, each.longest
    if not longest or escalation.room(longest, escalation.proposed):
        return False
    own = ((longest.amount_in(term.unit), term.amount) for term in escalation.proposed)
    return all(amount is None or amount >= needed for amount, needed in own)


def _why(each: CheckTask, study: CheckStudy) -> str:
    recommendation, escalation = each.recommendation, study.escalation
    if each.longest and _other_unit_first(each, study):
        if (period := escalation.period(each.longest)) is None:
            return say("checks.why.no_utilisation")
        return say("checks.why.other_unit", period=f"{figure(period)} {escalation.unit}")
    return answer.verdict_sentence(recommendation) or answer.because(recommendation)


def _remedy(each: CheckTask, study: CheckStudy) -> str:
    recommendation = each.recommendation
    if _other_unit_first(each, study):
        return say("checks.remedies.other_unit")
    if recommendation.verdict.disposition or recommendation.action is Action.REFER:
        return say("checks.remedies.committee")
    if recommendation.facts.get("task.protected"):
        return say("checks.remedies.protected")
    advice = " ".join(
        filter(None, (recommendation.advice, answer.shortfall_sentence(recommendation)))
    )
    return advice or say("checks.remedies.trial")
