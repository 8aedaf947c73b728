"""What the methods used on a task take for granted."""

from collections.abc import Collection, Iterator

from mxrules.model.facts import RestsOn
from mxrules.report.document import Block, Bullets, Heading, folded
from mxrules.report.pages.methods import methods_used
from mxrules.reviewing.case import Source, renews
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.studies import shape_range
from mxrules.reviewing.result import Review
from mxrules.reviewing.sources import source_of
from mxrules.wording.catalogue import is_shipped
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say


def assumption_blocks(recommendation: Recommendation, review: Review) -> list[Block]:
    """What is assumed of this task in particular is shown. The usual is folded away."""
    methods = methods_used(recommendation)
    own = list(_of_the_task(recommendation, review, methods))
    usual = list(_of_the_methods(recommendation, review, methods))
    shown: list[Block] = [Heading(say("task.headings.assumptions")), Bullets(own)] if own else []
    title = say("task.headings.usual_assumptions")
    return [*shown, *folded(title, [Bullets(usual)] if usual else [])]


def _of_the_task(
    recommendation: Recommendation, review: Review, methods: Collection[str]
) -> Iterator[str]:
    source, classification = recommendation.case.source, recommendation.case.classification
    if recommendation.task.source_assumed:
        yield say("assumptions.source", source=source_of(recommendation.task, review.program.rules))
    if classification.stand_ins:
        categories = list(classification.stand_ins)
        yield say(f"assumptions.programmes.{classification.programme}", categories=categories)
    if merged := [task.id for task in classification.merged]:
        yield say("assumptions.merged", tasks=merged)
    if any(each.result.rests_on is RestsOn.JUDGEMENT for each in recommendation.ladder.applied):
        yield say("assumptions.judgement")
    if source is Source.TABLES and "reach" in methods:
        yield say("assumptions.declared_counts")
    if source is Source.RECORDS and review.fleet and review.fleet.event_rows == 0:
        yield say("assumptions.no_events")


def _of_the_methods(
    recommendation: Recommendation, review: Review, methods: Collection[str]
) -> Iterator[str]:
    if {"supported_life", "ranked_life"}.intersection(methods):
        yield say("assumptions.one_curve")
    if "supported_life" in methods:
        low, high = map(figure, shape_range(review.program.rules))
        yield say("assumptions.shapes", low=low, high=high)
    yield from map(say, filter(is_shipped, (f"assumptions.methods.{name}" for name in methods)))
    if recommendation.case.source is Source.RECORDS:
        yield from _of_records(recommendation, review)


def _of_records(recommendation: Recommendation, review: Review) -> Iterator[str]:
    quality = recommendation.case.evidence.quality
    yield say("assumptions.repairs")
    yield say("assumptions.logged", share=percent(recommendation.case.logged))
    if quality.truncated_aircraft:
        renewed = renews(recommendation.task, review.program.rules)
        how = say("assumptions.mid_life_renewed" if renewed else "assumptions.mid_life_truncated")
        yield f"{say('assumptions.mid_life', aircraft=quality.truncated_aircraft)} {how}"
    if quality.estimated_rows:
        yield say("assumptions.interpolated", rows=quality.estimated_rows)
