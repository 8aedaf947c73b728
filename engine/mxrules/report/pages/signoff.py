"""The first page's account of edits by hand, and of the tasks that stay past a limit."""

from collections import Counter
from collections.abc import Iterator

from mxrules.report import answer
from mxrules.report.document import Block, Callout, Code, Heading, Paragraph, Table, Text
from mxrules.report.paths import task_link
from mxrules.reviewing.result import Review
from mxrules.reviewing.signoff import EditKind, HandEdit
from mxrules.wording.phrases import say, worded

_OF_A_WHOLE_TASK = ("title", "type", "category", "interval", "source", "cap")
"""What is shown of a task that was added or removed."""


def signoff_rows(review: Review) -> Iterator[list[str]]:
    """For the table of what is asked: a label, a count, and the count on each route."""
    signoff = review.signoff
    for label, routes in (
        ("signoff.asked.edits", [edit.route for edit in signoff.edits]),
        ("signoff.asked.waivers", [route for _, route in signoff.waivers]),
        ("signoff.asked.unvouched", [signoff.unvouched] if signoff.unvouched else []),
    ):
        if counts := Counter(routes):
            yield [say(label), f"{len(routes):,}", *(f"{counts[r]:,}" for r in review.routes)]


def record_blocks(review: Review) -> Iterator[Block]:
    if review.signoff.unvouched:
        key = "broken" if review.program.history.faults else "unchained"
        yield Callout("caution", say(f"signoff.record.{key}"), say("signoff.record.label"))


def signoff_blocks(review: Review) -> Iterator[Block]:
    yield from _edits(review)
    yield from _past_a_limit(review)


def _edits(review: Review) -> Iterator[Block]:
    rows = [row for edit in review.signoff.edits for row in _edit_rows(edit, review)]
    if rows:
        yield Heading(say("signoff.edits.heading"), anchor="edits")
        last = review.program.history.revisions[-1]
        yield Paragraph(say("signoff.edits.text", revision=last.revision))
        names = ("subject", "change", "key", "before", "now", "route")
        yield Table([say(f"signoff.edits.columns.{name}") for name in names], rows)


def _edit_rows(edit: HandEdit, review: Review) -> Iterator[list[Text]]:
    listed = edit.kind in (EditKind.EDITED, EditKind.ADDED)
    subject = task_link(review.task(edit.subject).task) if listed else Code(edit.subject)
    shown = list(edit.differences)
    if edit.kind in (EditKind.ADDED, EditKind.REMOVED):
        shown = [each for each in shown if each[0] in _OF_A_WHOLE_TASK]
    kind, route = say(f"signoff.edits.kinds.{edit.kind}"), answer.route_name(edit.route)
    for key, before, now in shown or [("id", None, None)]:
        yield [subject, kind, Code(key), before or "–", now or "–", route]


def _past_a_limit(review: Review) -> Iterator[Block]:
    """Those that the committee leaves there. The undecided ones open the page."""
    rows: list[list[Text]] = [
        [
            task_link(each.task),
            worded(each.verdict.interval or ""),
            made.justification,
            answer.route_name(route),
        ]
        for each, route in review.signoff.waivers
        if (made := each.verdict.disposition)
    ]
    if rows:
        yield Heading(say("signoff.past.heading"), anchor="exceeded")
        names = ("task", "interval", "justification", "route")
        yield Table([say(f"signoff.past.columns.{name}") for name in names], rows)
