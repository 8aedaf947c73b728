"""On a task's page: what counts as a minor and a major fault, and the faults themselves."""

from collections.abc import Iterator

from mxrules.report.document import Block, Code, Fields, Heading, Paragraph, Strong, Table, Text
from mxrules.report.worst_faults import Fault, Faults, worst_faults
from mxrules.reviewing.case import Source
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.result import Review
from mxrules.wording.phrases import say


def fault_blocks(recommendation: Recommendation, review: Review) -> Iterator[Block]:
    task, recorded = recommendation.task, recommendation.case.source is Source.RECORDS
    faults = worst_faults(review.program.records).get(task.key) if recorded else None
    defined = task.minor_means or task.major_means
    if faults or defined:
        yield Heading(say("evidence.faults.heading"), 3, "faults")
    if defined:
        yield Fields(
            [
                (say("evidence.faults.minor_means"), task.minor_means),
                (say("evidence.faults.major_means"), task.major_means),
            ]
        )
    if faults:
        if faults.total > len(faults.listed):
            total = f"{faults.total:,}"
            yield Paragraph(say("evidence.faults.some", shown=len(faults.listed), total=total))
        yield _table(faults)


def _table(faults: Faults) -> Table:
    """The column of text is left out where the records have none."""
    texts = [_text(fault) for fault in faults.listed]
    described = any(texts)
    found = [say("evidence.faults.in_service"), say("evidence.faults.at_the_task")]
    minor, major = say("evidence.faults.minor"), Strong(say("evidence.faults.major"))
    rows: list[list[Text]] = [
        [
            str(fault.date),
            fault.tail,
            minor
            if not fault.major
            else major
            if fault.graded
            else say("evidence.faults.ungraded"),
            found[fault.scheduled],
            *([text] if described else []),
            Code(fault.place),
        ]
        for fault, text in zip(faults.listed, texts, strict=True)
    ]
    names = ("date", "tail", "severity", "found", *(["text"] if described else []), "row")
    return Table([say(f"evidence.faults.columns.{name}") for name in names], rows, numeric=(0,))


def _text(fault: Fault) -> str:
    if not (fault.report or fault.impact):
        return fault.text
    return say("evidence.faults.text", report=fault.report, text=fault.text, impact=fault.impact)
