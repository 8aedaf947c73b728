"""What a PDF leaves out unless all is asked for: the tasks that stand, and folded matter."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from mxrules.model.facts import Action
from mxrules.model.task import match_key
from mxrules.report.document import Block, Callout, Code, Heading, Page, Paragraph, Table, say_with
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.result import Review
from mxrules.reviewing.trials.declaring import declared_plan

FULL_PDF_FLAG = "--full-pdf"


def tasks_with_pages(review: Review, *, full: bool) -> frozenset[str]:
    """The keys of those that change or need a decision. A review of one task is about that task."""
    if full or len(review.tasks) == 1:
        return frozenset(each.task.key for each in review.tasks)
    edited = {match_key(edit.subject) for edit in review.signoff.edits}
    return frozenset(
        each.task.key
        for each in review.tasks
        if each.task.key in edited or not _simply_stands(each, review)
    )


def _simply_stands(each: Recommendation, review: Review) -> bool:
    """It is kept, within its limits, and nothing about it is asked of anybody."""
    return each.action is Action.KEEP and not (
        each.route
        or each.verdict.disposition
        or each.present_ladder.exceeded
        or declared_plan(each, review.program.rules)
    )


def abridged(page: Page, formats: Collection[str]) -> Page:
    """The page less its folds, with a last line that names them and says where they are."""
    if not page.folds:
        return page
    shown = _without_bare_headings(page.without_folds())
    if not (folds := list(_not_printed(page))):
        return replace(page, blocks=shown)
    web = next((f"{page.path}.{suffix}" for suffix in ("html", "md") if suffix in formats), None)
    line = say_with(
        "pdf.left_out.beside" if web else "pdf.left_out.in_full",
        parts=list(dict.fromkeys(folds)),
        file=Code(web or ""),
        flag=Code(FULL_PDF_FLAG),
    )
    return replace(page, blocks=[*shown, Paragraph(line)])


def with_note_of_rows(page: Page, review: Review, paged: Collection[str]) -> Page:
    """The list of all tasks, opening with which of them have only their row."""
    if not (rows := len(review.tasks) - len(paged)):
        return page
    note = say_with("pdf.rows_only", count=rows, flag=Code(FULL_PDF_FLAG))
    return replace(page, blocks=[Callout("note", note), *page.blocks])


def _not_printed(page: Page) -> Iterator[str]:
    """The folds' titles. A table of tasks is no loss, as the list of all tasks is printed."""
    for last, first in page.folds.items():
        heading, *inside = page.blocks[first : last + 1]
        if isinstance(heading, Heading) and not all(
            isinstance(block, Table) and block.of_tasks for block in inside
        ):
            yield heading.text


def _without_bare_headings(page: Page) -> list[Block]:
    """A heading goes if all that stood under it was folded."""
    kept: list[Block] = []
    for block in reversed(page.blocks):
        below = kept[-1] if kept else Heading("")
        if not (
            isinstance(block, Heading) and isinstance(below, Heading) and below.level <= block.level
        ):
            kept.append(block)
    return kept[::-1]
