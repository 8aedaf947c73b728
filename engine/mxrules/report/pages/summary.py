"""The first page: what must be decided, what is asked and of whom, and on what grounds."""

from collections import Counter
from collections.abc import Iterator

from mxrules.evidence.summary import Severity
from mxrules.model.facts import Action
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
    folded,
    say_with,
)
from mxrules.report.pages.basis import basis_fields
from mxrules.report.pages.checks import check_answers
from mxrules.report.pages.compliance import compliance_line
from mxrules.report.pages.effect import risk_taken_blocks, work_saved_blocks
from mxrules.report.pages.overview import overview_blocks
from mxrules.report.pages.signoff import signoff_blocks, signoff_rows
from mxrules.report.pages.task_table import task_table
from mxrules.report.pages.to_decide import to_decide_blocks, visit_link
from mxrules.report.pages.trials import asked_trial_blocks
from mxrules.report.pages.visits import visit_answer
from mxrules.report.pages.worked_out import worked_out_blocks
from mxrules.report.paths import task_link
from mxrules.report.routes import route_in_words
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.result import Review
from mxrules.reviewing.sources import source_of
from mxrules.wording.figures import percent
from mxrules.wording.phrases import say, worded
from mxrules.wording.terms import term

MOST_ON_FIRST_PAGE = 200
"""With more tasks, those that stay as they are move to a page of their own."""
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
    if description := review.program.file.description:
        yield Paragraph(description)
    yield basis_fields(review)
    if assumed := [each.task for each in review.tasks if each.task.source_assumed]:
        source = source_of(assumed[0], review.program.rules)
        yield Paragraph(say("summary.source_assumed", count=len(assumed), source=source))
    yield from to_decide_blocks(review)
    yield from _asked(review)
    yield from signoff_blocks(review)
    yield from asked_trial_blocks(review)
    yield from _deviations(review)
    yield from work_saved_blocks(review.effect, review.program.file.currency)
    yield from worked_out_blocks(review)
    if highlights:
        yield Heading(highlights.title)
        yield from highlights.blocks[:1]
        yield Paragraph(Link(say("summary.every_change"), highlights.path))
    if review.visits:
        yield Heading(say("summary.visits.heading"), anchor="visits")
        yield Bullets(
            [
                say_with("summary.visits.answer", visit=visit_link(each), answer=visit_answer(each))
                for each in review.visits
            ]
        )
    yield from _tasks(review)


def _tasks(review: Review) -> Iterator[Block]:
    changes = [each for each in review.tasks if _changes(each)]
    unchanged = [each for each in review.tasks if not _changes(each)]
    yield Heading(say("summary.changes.heading"), anchor="changes")
    yield task_table(changes) if changes else Paragraph(say("summary.changes.none"))
    if unchanged and len(review.tasks) <= MOST_ON_FIRST_PAGE:
        title = say("summary.unchanged.heading", count=len(unchanged))
        yield from folded(title, [task_table(unchanged)], anchor="unchanged")
    elif unchanged:
        link = Link(say("summary.all_tasks"), "all-tasks")
        yield Paragraph(
            say_with("summary.unchanged.elsewhere", count=len(unchanged), all_tasks=link)
        )


def _asked(review: Review) -> Iterator[Block]:
    yield Heading(say("summary.asked.heading"), anchor="approval")
    yield from _only_task(review.tasks[0]) if len(review.tasks) == 1 else [_in_a_sentence(review)]
    yield from check_answers(review.checks)
    yield _by_route(review)
    if len(review.tasks) > 1 and (review.share(Action.EXTEND) or review.share(Action.CANCEL)):
        extended, cancelled = (percent(review.share(a), 2) for a in (Action.EXTEND, Action.CANCEL))
        yield Paragraph(say("summary.asked.shares", extended=extended, cancelled=cancelled))
    yield from overview_blocks(review)
    yield from risk_taken_blocks(review.effect, [Severity.MAJOR])
    yield Paragraph(compliance_line(review))
    yield Callout("note", say("summary.approval.needed", roles=list(map(term, review.signers))))


def _only_task(only: Recommendation) -> Iterator[Block]:
    decision, recommended = answer.verdict_sentence(only), answer.answer(only)
    lead = say_with(
        "summary.asked.only_task", task=task_link(only.task), answer=decision or recommended
    )
    yield Callout("answer", lead)
    if decision:
        yield Callout("note", recommended, say("summary.asked.recommended"))
    yield from (Callout("caution", text, say("summary.asked.caution")) for text in only.cautions)


def _in_a_sentence(review: Review) -> Callout:
    counts = {
        action.value: review.asked.get(action, 0) for action in Action if action not in _UNCHANGED
    }
    said = say(
        "summary.asked.sentence",
        changes=sum(counts.values()),
        tasks=len(review.tasks),
        kinds=[say(f"summary.asked.kinds.{name}", count=n) for name, n in counts.items() if n],
        edits=len(review.signoff.edits),
    )
    return Callout("answer", said)


def _by_route(review: Review) -> Table:
    """What each route must approve, and the roles that sign for it."""
    counts = Counter((each.verdict.action, each.verdict.route) for each in review.tasks)
    routes, roles = review.routes, review.program.rules.group("approval")
    rows = [
        [
            say(f"common.actions.{action}"),
            f"{total:,}",
            *(f"{counts[action, route]:,}" for route in routes),
        ]
        for action, total in review.asked.items()
    ]
    rows += signoff_rows(review)
    if len(rows) > 1:
        totals = (len(review.tasks), *routes.values())
        rows.append([say("summary.asked.all"), *(f"{total:,}" for total in totals)])
    if signers := [worded(roles[route]) for route in routes]:
        rows.append([say("summary.approval.roles"), "", *signers])
    columns = [
        say("summary.asked.columns.action"),
        say("summary.asked.columns.tasks"),
        *(say("summary.asked.columns.route", route=route_in_words(route)) for route in routes),
    ]
    return Table(columns, rows, numeric=range(1, len(columns)))


def _deviations(review: Review) -> Iterator[Block]:
    rules = review.program.rules
    yield Heading(say("summary.deviations.heading"), anchor="deviations")
    rows: list[list[Text]] = [
        [
            _with_code(worded(each.subject)),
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
    yield from folded(say("summary.deviations.loosen_nothing"), [Bullets(others)] if others else [])


def _with_code(text: str) -> Text:
    """A rule's name stands between backticks, as it does in an error."""
    return [Code(part) if n % 2 else part for n, part in enumerate(text.split("`")) if part]
