"""The first page: what is asked, on what grounds, and of whom."""

from collections import Counter
from collections.abc import Iterator, Sequence

from mxrules.model.facts import Action, Selection
from mxrules.model.quantities import Interval
from mxrules.problems import grouped
from mxrules.report import answer as wording
from mxrules.report.document import (
    Amount,
    Block,
    Bullets,
    Callout,
    Code,
    Fields,
    Heading,
    Link,
    Page,
    Paragraph,
    Table,
    Text,
)
from mxrules.report.pages.effect import work_saved_blocks
from mxrules.report.pages.system_mentions import system_questions
from mxrules.report.pages.visits import flag_sentence, visit_answer, visit_path
from mxrules.report.paths import slug, task_link
from mxrules.reviewing.decision import Recommendation, Verdict
from mxrules.reviewing.result import Review
from mxrules.reviewing.visits import VisitStudy
from mxrules.wording.figures import percent, plural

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
        f"Maintenance programme review, revision {file.revision}",
        simulated=review.shows_simulated,
    )


def all_tasks_page(review: Review) -> Page:
    return Page(
        "all-tasks", "All tasks", [task_table(review.tasks)], simulated=review.shows_simulated
    )


def task_table(tasks: Sequence[Recommendation]) -> Table:
    disposed = any(each.verdict.disposition for each in tasks)
    rows: list[list[Text]] = [
        [
            task_link(each.task),
            each.task.title,
            str(each.category or ""),
            wording.ACTIONS[each.action],
            _sortable(each.current, "" if each.task.proposed else str(each.task.interval or "")),
            _sortable(each.recommended, ""),
            *([_committee(each.verdict)] if disposed else []),
            wording.route_name(each.verdict.route) if each.verdict.route else "",
            wording.because(each),
        ]
        for each in tasks
    ]
    intervals = ["Today", "Recommended", *(["Committee"] if disposed else [])]
    columns = ["Task", "Title", "Cat.", "Action", *intervals, "Approval", "Why"]
    return Table(columns, rows, numeric=range(4, 4 + len(intervals)), searchable=True)


def _committee(verdict: Verdict) -> Amount:
    made = verdict.disposition
    if made is None or verdict.stale:
        return Amount("Stale" if made else "", 0)
    return _sortable(made.interval, f"{made.decision.capitalize()}s")


def _changes(decided: Recommendation) -> bool:
    return not {decided.action, decided.verdict.action} <= _UNCHANGED


def _sortable(interval: Interval | None, otherwise: str) -> Amount:
    return Amount(str(interval), interval.terms[0].base) if interval else Amount(otherwise, 0)


def _blocks(review: Review, highlights: Page | None) -> Iterator[Block]:
    if review.part:
        yield Callout("caution", f"This is a part of the programme: {review.part}.", "Part")
    if description := review.program.file.description:
        yield Paragraph(description)
    yield _basis(review)
    yield from _asked(review)
    if highlights:
        yield Heading(highlights.title)
        yield from highlights.blocks[:1]
        yield Paragraph(Link("Every change, with its causes", highlights.path))
    yield from _deviations(review)
    yield from _open_questions(review)
    yield from work_saved_blocks(review.effect, review.program.file.currency)
    if review.visits:
        yield Heading("Maintenance visits", anchor="visits")
        yield Bullets([[_visit_link(each), f": {visit_answer(each)}"] for each in review.visits])
    yield from _approval(review)
    changes = [each for each in review.tasks if _changes(each)]
    yield Heading("Changes", anchor="changes")
    yield task_table(changes) if changes else Paragraph("No change is recommended.")
    if unchanged := [each for each in review.tasks if not _changes(each)]:
        yield Heading("Tasks that stay as they are", anchor="unchanged")
        elsewhere: Text = [
            f"These {len(unchanged):,} are under ",
            Link("All tasks", "all-tasks"),
            ".",
        ]
        fits = len(review.tasks) <= MOST_ON_FIRST_PAGE
        yield task_table(unchanged) if fits else Paragraph(elsewhere)


def _basis(review: Review) -> Fields:
    file, fleet = review.program.file, review.fleet
    declared = [each.task.evidence for each in review.tasks if each.task.evidence]
    period = "; ".join(list(dict.fromkeys(each.period for each in declared if each.period))[:3])
    largest = max((each.aircraft or 0 for each in declared), default=0)
    size = (
        f"{'up to ' if len(declared) > 1 else ''}{plural(largest, 'aircraft')}" if largest else ""
    )
    rows = ""
    if fleet:
        period = f"{fleet.first_record} to {fleet.last_record}" if fleet.first_record else period
        size = f"{plural(fleet.aircraft, 'aircraft')}, {fleet.active_aircraft:,} active"
        events = "no events table, so major faults are unknown"
        if fleet.event_rows is not None:
            events = plural(fleet.event_rows, "unscheduled event")
        rows = f"{plural(fleet.inspection_rows, 'accomplishment')}, {events}"
    return Fields(
        [
            ("Revision", file.revision),
            ("As of", str(file.as_of)),
            ("Tasks reviewed", f"{len(review.tasks):,}"),
            ("Data period", period or "not stated"),
            ("Fleet", size or "not stated"),
            ("Records", rows),
            ("Checks", "; ".join(f"{name}: {length}" for name, length in file.checks.items())),
        ]
    )


def _asked(review: Review) -> Iterator[Block]:
    yield Heading("What is asked")
    if len(review.tasks) == 1:
        only = review.tasks[0]
        lead = task_link(only.task)
        if sentence := wording.verdict_sentence(only):
            yield Callout("answer", [lead, f": {sentence}"])
            yield Callout("note", wording.answer(only), "Recommended")
        else:
            yield Callout("answer", [lead, f": {wording.answer(only)}"])
        yield from (Callout("caution", text, "Caution") for text in only.cautions)
    elif review.share(Action.EXTEND) is not None:
        extended, cancelled = (percent(review.share(a), 2) for a in (Action.EXTEND, Action.CANCEL))
        yield Paragraph(f"Of today's tasks, {extended} are extended and {cancelled} cancelled.")
    counts = Counter((each.verdict.action, each.verdict.route) for each in review.tasks)
    rows = [
        [wording.ACTIONS[action], f"{total:,}", *(f"{counts[action, r]:,}" for r in review.routes)]
        for action, total in review.asked.items()
    ]
    if len(rows) > 1:
        rows.append(["All", f"{len(review.tasks):,}", *(f"{n:,}" for n in review.routes.values())])
    routes = [f"For the {route.replace('_', ' ')} to approve" for route in review.routes]
    yield Table(["Action", "Tasks", *routes], rows, numeric=range(1, len(routes) + 2))


def _deviations(review: Review) -> Iterator[Block]:
    rules = review.program.rules
    yield Heading("Deviations from the standard rules", anchor="deviations")
    rows: list[list[Text]] = [
        [
            each.subject,
            wording.capitalised(each.change),
            each.justification,
            Code(each.location.reference),
        ]
        for each in rules.deviations
    ]
    rows += [
        [
            task_link(each.task),
            wording.verdict_change(each),
            made.justification,
            Code(made.where().reference),
        ]
        for each in review.tasks
        if each.verdict.past_recommendation and (made := each.verdict.disposition)
    ]
    yield (
        Table(["Rule or task", "Change", "Justification", "Where"], rows)
        if rows
        else Paragraph("None.")
    )
    deviating = {each.location for each in rules.deviations}
    others: list[Text] = [
        [
            f"{value.title}: {value}, in place of {value.overlays} (",
            Code(value.location.reference),
            ")",
        ]
        for value in rules.values.values()
        if value.overlays
        and value.value != value.overlays.value
        and value.location not in deviating
    ]
    if others:
        yield Paragraph("These changes to the standard rules loosen nothing:")
        yield Bullets(others)


def _open_questions(review: Review) -> Iterator[Block]:
    questions: list[Text] = []
    if review.program.doubts:
        rows = Link("Some rows of the inputs", "inputs", "doubts")
        questions.append([rows, " can't be trusted. No task that they bear on is relaxed."])
    for notice in grouped(review.program.notices)[:_NOTICES_SHOWN]:
        questions.append([Link(notice.location.file, "inputs", "notices"), f": {notice.message}."])
    questions += [[task_link(t.task), f": {wording.verdict_sentence(t)}"] for t in review.stale]
    questions += system_questions(review.systems, review.fmea, review.program.rules)
    for visit in review.visits:
        questions += [[_visit_link(visit), f": {flag_sentence(visit, s)}"] for s in visit.flagged]
    for gap in review.open_causes:
        need = "a redesign" if gap.needs is Selection.REDESIGN else "a task"
        item = Link(gap.item.item.id, "worksheets", f"item-{slug(gap.item.item.id)}")
        failure = f"{gap.failure.failure.failure} ({gap.cause.cause.cause})"
        questions.append([item, f": “{failure}” needs {need}, and no task covers it."])
    questions += [
        [task_link(each.task), f" ({each.action}): {wording.because(each)}"]
        for each in sorted(review.tasks, key=lambda each: not each.ladder.exceeded)
        if each.verdict.action is Action.REFER or each.action is Action.REDESIGN
    ]
    yield Heading("Open questions", anchor="questions")
    yield Bullets(questions[:_QUESTIONS_SHOWN]) if questions else Paragraph("None.")
    if (more := len(questions) - _QUESTIONS_SHOWN) > 0:
        yield Paragraph(
            [f"And {more:,} more: search ", Link("All tasks", "all-tasks"), " for “Refer”."]
        )


def _visit_link(study: VisitStudy) -> Link:
    return Link(study.visit.title or study.visit.id, visit_path(study.visit))


def _approval(review: Review) -> Iterator[Block]:
    yield Heading("Approval", anchor="approval")
    yield Callout(
        "note",
        "This dossier is engineering evidence. It is not approved without its approval sheet,"
        f" signed for the {' and the '.join(review.signers)}.",
    )
    roles = review.program.rules.group("approval")
    rows = [
        [wording.route_name(route), f"{count:,}", str(roles[route])]
        for route, count in review.routes.items()
    ]
    if rows:
        yield Table(["Route", "Changes", "Roles that must sign"], rows, numeric=(1,))
