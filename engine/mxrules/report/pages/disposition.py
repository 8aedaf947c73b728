"""The committee's disposition, on a task's page."""

from collections.abc import Iterator

from mxrules.report.answer import verdict_sentence
from mxrules.report.document import Block, Callout, Code, Fields, Heading, Paragraph
from mxrules.reviewing.decision import Recommendation


def disposition_blocks(decided: Recommendation) -> Iterator[Block]:
    verdict, made = decided.verdict, decided.verdict.disposition
    stamp = ("Fingerprint of the rules and evidence", Code(decided.fingerprint))
    yield Heading("The committee's disposition", anchor="disposition")
    if made is None:
        yield Paragraph("None is recorded, so the recommendation is what is asked.")
        yield Fields([stamp])
        return
    doubtful = verdict.stale or verdict.past_recommendation
    yield Callout("caution" if doubtful else "note", verdict_sentence(decided))
    yield Paragraph(f"Rationale: {made.rationale}")
    if made.justification:
        yield Paragraph(f"Engineering justification: {made.justification}")
    yield Fields(
        [
            ("Decided on", str(made.date)),
            ("By", ", ".join(made.by)),
            stamp,
            ("Fingerprint when decided", Code(made.fingerprint) if verdict.stale else ""),
            ("Written at", made.where().reference),
        ]
    )
