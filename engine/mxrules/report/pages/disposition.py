"""The committee's disposition, on a task's page."""

from collections.abc import Iterator

from mxrules.report.answer import verdict_sentence
from mxrules.report.document import Block, Callout, Code, Fields, Heading, Paragraph
from mxrules.reviewing.decision import Recommendation
from mxrules.wording.phrases import say


def disposition_blocks(recommendation: Recommendation) -> Iterator[Block]:
    verdict, made = recommendation.verdict, recommendation.verdict.disposition
    stamp = (say("disposition.fields.fingerprint"), Code(recommendation.fingerprint))
    yield Heading(say("disposition.heading"), anchor="disposition")
    if made is None:
        yield Paragraph(say("disposition.none"))
        yield Fields([stamp])
        return
    doubtful = verdict.stale or verdict.past_recommendation
    yield Callout("caution" if doubtful else "note", verdict_sentence(recommendation))
    yield Paragraph(say("disposition.rationale", rationale=made.rationale))
    if made.justification:
        yield Paragraph(say("disposition.justification", justification=made.justification))
    yield Fields(
        [
            (say("disposition.fields.date"), str(made.date)),
            (say("disposition.fields.by"), ", ".join(made.by)),
            stamp,
            (
                say("disposition.fields.old_fingerprint"),
                Code(made.fingerprint) if verdict.stale else "",
            ),
            (say("disposition.fields.where"), made.where().reference),
        ]
    )
