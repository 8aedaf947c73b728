"""The first page: what is asked, on what grounds, and of whom."""

from collections import Counter
from collections.abc import Iterator

from mxrules.model.facts import Action, Selection
from mxrules.problems import grouped
from mxrules.report import answer
from mxrules.report.document import (
    Block,
    Bullets,
    Callout,
    Code,
    Heading,
    Link,
    Page,
    Paragraph,
    Table,
    Text,
    say_with,
)
from mxrules.report.pages.basis import basis_fields
from mxrules.report.pages.checks import check_answers
from mxrules.report.pages.effect import work_saved_blocks
from mxrules.report.pages.signoff import signoff_blocks, signoff_rows
from mxrules.report.pages.system_mentions import system_questions
from mxrules.report.pages.task_table import task_table
from mxrules.report.pages.trials import asked_trial_blocks
from mxrules.report.pages.visits import flag_sentence, visit_answer, visit_path
from mxrules.report.pages.worked_out import worked_out_blocks
from mxrules.report.paths import slug, task_link
from mxrules.report.routes import route_in_words
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.result import Review
from mxrules.reviewing.sources import source_of
from mxrules.reviewing.visits import VisitStudy
from mxrules.wording.figures import percent
from mxrules.wording.phrases import say, worded
from mxrules.wording.terms import term

MOST_ON_FIRST_PAGE = 200
"""With more tasks, those that stay as they are move to a page of their own."""
_QUESTIONS_SHOWN, _NOTICES_SHOWN = 20, 5
_UNCHANGED = {Action.KEEP, Action.REFER}


def first_page(review: Review, highlights: Page | None) -> Page:
    file = review.program.file
    return Page(
        "index",
        file.name,
        list(_blocks(review, highlights)),
        say("summary.subtitle", revision=file.revision),
        simulated=review.shows_simulated,
    )


def all_tasks_page(review: Review) -> Page:
    return Page(
        "all-tasks",
        say("summary.all_tasks"),
        [task_table(review.tasks)],
        simulated=review.shows_simulated,
    )


def _changes(recommendation: Recommendation) -> bool:
    verdict = recommendation.verdict
    return bool(verdict.route) or not {recommendation.action, verdict.action} <= _UNCHANGED


def _blocks(review: Review, highlights: Page | None) -> Iterator[Block]:
    if review.part:
        yield Callout(
            "caution", say("summary.part.text", part=review.part), say("summary.part.label")
        )
    yield from check_answers(review.checks)
    if description := review.program.file.description:
        yield Paragraph(description)
    yield basis_fields(review)
    if assumed := [each.task for each in review.tasks if each.task.source_assumed]:
        source = source_of(assumed[0], review.program.rules)
        yield Paragraph(say("summary.source_assumed", count=len(assumed), source=source))
    yield from _asked(review)
    yield from asked_trial_blocks(review)
    yield from signoff_blocks(review)
    yield from worked_out_blocks(review)
    if highlights:
        yield Heading(highlights.title)
        yield from highlights.blocks[:1]
        yield Paragraph(Link(say("summary.every_change"), highlights.path))
    yield from _deviations(review)
    yield from _open_questions(review)
    yield from work_saved_blocks(review.effect, review.program.file.currency)
    if review.visits:
        yield Heading(say("summary.visits.heading"), anchor="visits")
        yield Bullets(
            [
                say_with(
                    "summary.visits.answer", visit=_visit_link(each), answer=visit_answer(each)
                )
                for each in review.visits
            ]
        )
    yield from _approval(review)
    changes = [each for each in review.tasks if _changes(each)]
    yield Heading(say("summary.changes.heading"), anchor="changes")
    yield task_table(changes) if changes else Paragraph(say("summary.changes.none"))
    if unchanged := [each for each in review.tasks if not _changes(each)]:
        yield Heading(say("summary.unchanged.heading"), anchor="unchanged")
        elsewhere = say_with(
            "summary.unchanged.elsewhere", count=len(unchanged), all_tasks=_all_tasks_link()
        )
        fits = len(review.tasks) <= MOST_ON_FIRST_PAGE
        yield task_table(unchanged) if fits else Paragraph(elsewhere)


def _asked(review: Review) -> Iterator[Block]:
    yield Heading(say("summary.asked.heading"))
    if len(review.tasks) == 1:
        only = review.tasks[0]
        lead = task_link(only.task)
        if sentence := answer.verdict_sentence(only):
            yield Callout("answer", say_with("summary.asked.only_task", task=lead, answer=sentence))
            yield Callout("note", answer.answer(only), say("summary.asked.recommended"))
        else:
            yield Callout(
                "answer", say_with("summary.asked.only_task", task=lead, answer=answer.answer(only))
            )
        yield from (
            Callout("caution", text, say("summary.asked.caution")) for text in only.cautions
        )
    elif review.share(Action.EXTEND) is not None:
        extended, cancelled = (percent(review.share(a), 2) for a in (Action.EXTEND, Action.CANCEL))
        yield Paragraph(say("summary.asked.shares", extended=extended, cancelled=cancelled))
    counts = Counter((each.verdict.action, each.verdict.route) for each in review.tasks)
    rows = [
        [
            say(f"common.actions.{action}"),
            f"{total:,}",
            *(f"{counts[action, r]:,}" for r in review.routes),
        ]
        for action, total in review.asked.items()
    ]
    rows += signoff_rows(review)
    if len(rows) > 1:
        rows.append(
            [
                say("summary.asked.all"),
                f"{len(review.tasks):,}",
                *(f"{n:,}" for n in review.routes.values()),
            ]
        )
    routes = [
        say("summary.asked.columns.route", route=route_in_words(route)) for route in review.routes
    ]
    yield Table(
        [say("summary.asked.columns.action"), say("summary.asked.columns.tasks"), *routes],
        rows,
        numeric=range(1, len(routes) + 2),
    )


def _deviations(review: Review) -> Iterator[Block]:
    rules = review.program.rules
    yield Heading(say("summary.deviations.heading"), anchor="deviations")
    rows: list[list[Text]] = [
        [
            worded(each.subject),
            answer.capitalised(worded(each.change)),
            each.justification,
            Code(each.location.reference),
        ]
        for each in rules.deviations
    ]
    rows += [
        [
            task_link(each.task),
            answer.verdict_change(each),
            made.justification,
            Code(made.where().reference),
        ]
        for each in review.tasks
        if each.verdict.past_recommendation and (made := each.verdict.disposition)
    ]
    yield (
        Table(
            [
                say("summary.deviations.columns.subject"),
                say("summary.deviations.columns.change"),
                say("summary.deviations.columns.justification"),
                say("summary.deviations.columns.where"),
            ],
            rows,
        )
        if rows
        else Paragraph(say("summary.deviations.none"))
    )
    deviating = {each.location for each in rules.deviations}
    others: list[Text] = [
        say_with(
            "summary.deviations.other_change",
            title=value.title,
            value=value,
            standard=value.overlays,
            where=Code(value.location.reference),
        )
        for value in rules.values.values()
        if value.overlays
        and value.value != value.overlays.value
        and value.location not in deviating
    ]
    if others:
        yield Paragraph(say("summary.deviations.loosen_nothing"))
        yield Bullets(others)


def _open_questions(review: Review) -> Iterator[Block]:
    questions: list[Text] = []
    if review.program.doubts:
        rows = Link(say("summary.questions.some_rows"), "inputs", "doubts")
        questions.append(say_with("summary.questions.doubts", some_rows=rows))
    for notice in grouped(review.program.notices)[:_NOTICES_SHOWN]:
        file = Link(notice.location.file, "inputs", "notices")
        questions.append(say_with("summary.questions.notice", file=file, message=notice.message))
    questions += [
        say_with(
            "summary.questions.stale", task=task_link(t.task), verdict=answer.verdict_sentence(t)
        )
        for t in review.stale
    ]
    questions += system_questions(review.systems, review.fmea, review.program.rules)
    for visit in review.visits:
        questions += [
            say_with(
                "summary.questions.visit", visit=_visit_link(visit), flag=flag_sentence(visit, s)
            )
            for s in visit.flagged
        ]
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
        questions.append(say_with(key, item=item, failure=failure, cause=cause, types=types))
    questions += [
        say_with(
            "summary.questions.task",
            task=task_link(each.task),
            action=say(f"summary.questions.actions.{each.action}"),
            because=answer.because(each),
        )
        for each in sorted(review.tasks, key=lambda each: not each.ladder.exceeded)
        if each.verdict.action is Action.REFER or each.action is Action.REDESIGN
    ]
    yield Heading(say("summary.questions.heading"), anchor="questions")
    yield (
        Bullets(questions[:_QUESTIONS_SHOWN])
        if questions
        else Paragraph(say("summary.questions.none"))
    )
    if (more := len(questions) - _QUESTIONS_SHOWN) > 0:
        yield Paragraph(
            say_with(
                "summary.questions.more",
                count=more,
                all_tasks=_all_tasks_link(),
                refer=say("common.actions.refer"),
            )
        )


def _all_tasks_link() -> Link:
    return Link(say("summary.all_tasks"), "all-tasks")


def _visit_link(study: VisitStudy) -> Link:
    return Link(study.visit.title or study.visit.id, visit_path(study.visit))


def _approval(review: Review) -> Iterator[Block]:
    yield Heading(say("summary.approval.heading"), anchor="approval")
    yield Callout("note", say("summary.approval.needed", roles=list(map(term, review.signers))))
    roles = review.program.rules.group("approval")
    rows = [
        [answer.route_name(route), f"{count:,}", worded(roles[route])]
        for route, count in review.routes.items()
    ]
    if rows:
        yield Table(
            [
                say("summary.approval.columns.route"),
                say("summary.approval.columns.changes"),
                say("summary.approval.columns.roles"),
            ],
            rows,
            numeric=(1,),
        )
