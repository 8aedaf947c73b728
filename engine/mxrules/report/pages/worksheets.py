"""The annex of MSG-3 worksheets, one for each item."""

from collections.abc import Iterator

from mxrules.logic.trace import Trace
from mxrules.model.rules import Rules
from mxrules.report.answer import category_in_words, outcome_in_words
from mxrules.report.document import Block, Fields, Heading, Page, Paragraph, Span, Strong
from mxrules.report.pages.traces import trace_table
from mxrules.report.paths import slug, task_link
from mxrules.reviewing.classification import FailureSheet, ItemSheet
from mxrules.reviewing.result import Review


def worksheets_page(review: Review) -> Page:
    covering: dict[int, list[Span]] = {}
    for each in review.tasks:
        classification = each.case.classification
        for part in (*classification.items, *classification.causes):
            covering.setdefault(id(part), []).extend([", ", task_link(each.task)])
    rules = review.program.rules
    blocks = [block for sheet in review.sheets for block in _item(sheet, covering, rules)]
    return Page("worksheets", "MSG-3 worksheets", blocks)


def _result(trace: Trace | None) -> str:
    return outcome_in_words(trace.outcome) if trace and trace.outcome else "Not settled"


def _item(sheet: ItemSheet, covering: dict[int, list[Span]], rules: Rules) -> Iterator[Block]:
    item = sheet.item
    heading = f"{item.title} ({item.id})" if item.title else item.id
    yield Heading(heading, anchor=f"item-{slug(item.id)}")
    categorised = any(failure.category for failure in sheet.failures)
    yield Fields(
        [
            ("Significance", "Significant" if categorised else _result(sheet.significance)),
            ("Tasks", covering.get(id(item), [])[1:] or "none"),
            ("Written at", item.where().reference),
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
    yield Heading(f"Failure {failure.id}: {failure.failure}", 3)
    yield Fields(
        [
            ("Function", sheet.function),
            ("Effects", "; ".join(failure.effects)),
            ("Category", category_in_words(sheet.category)),
        ]
    )
    yield trace_table([sheet.level_one], rules, answers)
    for cause in sheet.causes:
        tasks = covering.get(id(cause.cause), [])[1:] or ["none"]
        opening = Strong(f"Cause: {cause.cause.cause}.")
        yield Paragraph([opening, f" {_result(cause.selection)}. Tasks: ", *tasks, "."])
        if cause.selection:
            yield trace_table([cause.selection], rules, answers | cause.cause.answers)
