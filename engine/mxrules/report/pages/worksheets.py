"""The annex of MSG-3 worksheets, one for each item."""

from collections.abc import Iterator

from mxrules.logic.trace import Trace
from mxrules.model.rules import Rules
from mxrules.report.answer import category_in_words, outcome_in_words
from mxrules.report.document import Block, Fields, Heading, Page, Paragraph, Span, Strong, say_with
from mxrules.report.pages.traces import trace_table
from mxrules.report.paths import slug, task_link
from mxrules.reviewing.classification import FailureSheet, ItemSheet
from mxrules.reviewing.result import Review
from mxrules.wording.phrases import say

_TASKS = Strong("")
"""Holds the place of a list of links within a sentence."""


def worksheets_page(review: Review) -> Page:
    covering: dict[int, list[Span]] = {}
    for each in review.tasks:
        classification = each.case.classification
        for part in (*classification.items, *classification.causes):
            covering.setdefault(id(part), []).extend([", ", task_link(each.task)])
    rules = review.program.rules
    blocks = [block for sheet in review.sheets for block in _item(sheet, covering, rules)]
    return Page("worksheets", say("worksheets.title"), blocks)


def _result(trace: Trace | None) -> str:
    return (
        outcome_in_words(trace.outcome)
        if trace and trace.outcome
        else say("worksheets.not_settled")
    )


def _item(sheet: ItemSheet, covering: dict[int, list[Span]], rules: Rules) -> Iterator[Block]:
    item = sheet.item
    heading = say("worksheets.item", title=item.title, id=item.id) if item.title else item.id
    yield Heading(heading, anchor=f"item-{slug(item.id)}")
    categorised = any(failure.category for failure in sheet.failures)
    yield Fields(
        [
            (
                say("worksheets.fields.significance"),
                say("worksheets.significant") if categorised else _result(sheet.significance),
            ),
            (say("worksheets.fields.tasks"), covering.get(id(item), [])[1:] or say("common.none")),
            (say("worksheets.fields.where"), item.where().reference),
        ]
    )
    if sheet.significance.outcome or not categorised:
        yield trace_table([sheet.significance], rules, item.answers)
    for failure in sheet.failures:
        yield from _failure(failure, sheet, covering, rules)


def _failure(
    sheet: FailureSheet, owner: ItemSheet, covering: dict[int, list[Span]], rules: Rules
) -> Iterator[Block]:
    failure = sheet.failure
    answers = owner.item.answers | failure.answers
    yield Heading(say("worksheets.failure", id=failure.id, failure=failure.failure), 3)
    yield Fields(
        [
            (say("worksheets.fields.function"), sheet.function),
            (say("worksheets.fields.effects"), "; ".join(failure.effects)),
            (say("worksheets.fields.category"), category_in_words(sheet.category)),
        ]
    )
    yield trace_table([sheet.level_one], rules, answers)
    for cause in sheet.causes:
        tasks = covering.get(id(cause.cause), [])[1:] or [say("common.none")]
        opening = Strong(say("worksheets.cause", cause=cause.cause.cause))
        said = say_with(
            "worksheets.selection", cause=opening, result=_result(cause.selection), tasks=_TASKS
        )
        yield Paragraph([span for part in said for span in (tasks if part is _TASKS else [part])])
        if cause.selection:
            yield trace_table([cause.selection], rules, answers | cause.cause.answers)
