"""The top of the first page: what must be decided before the dossier is signed."""

from collections.abc import Iterator, Sequence

from mxrules.model.facts import Action, Selection
from mxrules.problems import grouped
from mxrules.report import answer
from mxrules.report.document import (
    Block,
    Bullets,
    Callout,
    Heading,
    Link,
    Paragraph,
    Text,
    folded,
    say_with,
)
from mxrules.report.pages.signoff import record_blocks
from mxrules.report.pages.system_mentions import system_questions
from mxrules.report.pages.visits import flag_sentence, visit_path
from mxrules.report.paths import slug, task_link
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.result import Review
from mxrules.reviewing.visits import VisitStudy
from mxrules.wording.phrases import say

MOST_SHOWN = 5
"""Of each list. The rest is counted, and folded away."""
_NOTICES_SHOWN = 5


def to_decide_blocks(review: Review) -> Iterator[Block]:
    """What bars approval comes first, then the other tasks for the committee, then the rest."""
    yield Heading(say("summary.decide.heading"), anchor="questions")
    barring, alerts = review.signoff.undecided, _alerts(review)
    referred = sorted(
        (each for each in review.tasks if _is_referred(each) and each not in barring),
        key=lambda each: not each.ladder.exceeded,
    )
    questions = list(_questions(review))
    if barring:
        text = say("signoff.past.blocks", count=len(barring))
        yield Callout("caution", text)
        yield from _listed(list(map(_task_line, barring)))
    if review.stale:
        text = say("summary.decide.stale", count=len(review.stale))
        yield Callout("caution", text)
        yield from _listed(list(map(_stale_line, review.stale)))
    if alerts:
        link = Link(say("watch.worked_out.heading"), "index", "worked-out")
        yield Callout("caution", say_with("summary.decide.alerts", count=alerts, section=link))
    if referred:
        yield Heading(say("summary.decide.referred", count=len(referred)), 3)
        yield from _listed(list(map(_task_line, referred)))
    if questions:
        yield Heading(say("summary.questions.heading"), 3)
        yield from _listed(questions)
    if not (barring or review.stale or alerts or referred or questions):
        yield Paragraph(say("summary.decide.none"))
    yield from record_blocks(review)


def visit_link(study: VisitStudy) -> Link:
    return Link(study.visit.title or study.visit.id, visit_path(study.visit))


def _listed(lines: Sequence[Text]) -> Iterator[Block]:
    yield Bullets(lines[:MOST_SHOWN])
    if rest := lines[MOST_SHOWN:]:
        yield from folded(say("summary.decide.more", count=len(rest)), [Bullets(rest)])


def _is_referred(recommendation: Recommendation) -> bool:
    return recommendation.verdict.action is Action.REFER or recommendation.action is Action.REDESIGN


def _alerts(review: Review) -> int:
    watches = (each.case.in_service for each in review.tasks)
    own = (watch for each in watches for watch in (each.extension, each.trial))
    return sum(bool(watch and watch.alert and not watch.watched.until) for watch in own)


def _task_line(recommendation: Recommendation) -> Text:
    return say_with(
        "summary.decide.task",
        task=task_link(recommendation.task),
        title=recommendation.task.title,
        action="" if recommendation.action is Action.REFER else answer.headline(recommendation),
        because=answer.because(recommendation),
    )


def _stale_line(recommendation: Recommendation) -> Text:
    task, verdict = task_link(recommendation.task), answer.verdict_sentence(recommendation)
    return say_with("summary.questions.stale", task=task, verdict=verdict)


def _questions(review: Review) -> Iterator[Text]:
    if review.program.doubts:
        rows = Link(say("summary.questions.some_rows"), "inputs", "doubts")
        yield say_with("summary.questions.doubts", some_rows=rows)
    yield from system_questions(review.systems, review.fmea, review.program.rules)
    for gap in review.open_causes:
        key = (
            "summary.questions.needs_redesign"
            if gap.needs is Selection.REDESIGN
            else "summary.questions.needs_task"
        )
        item = Link(gap.item.item.id, "worksheets", f"item-{slug(gap.item.item.id)}")
        failure, cause = gap.failure.failure.failure, gap.cause.cause.cause
        types = [answer.type_in_words(each) for each in gap.lacking]
        key = "summary.questions.lacks_types" if types else key
        yield say_with(key, item=item, failure=failure, cause=cause, types=types)
    for visit in review.visits:
        for scheme in visit.flagged:
            flag = flag_sentence(visit, scheme)
            yield say_with("summary.questions.visit", visit=visit_link(visit), flag=flag)
    for notice in grouped(review.program.notices)[:_NOTICES_SHOWN]:
        file = Link(notice.location.file, "inputs", "notices")
        yield say_with("summary.questions.notice", file=file, message=notice.message)
