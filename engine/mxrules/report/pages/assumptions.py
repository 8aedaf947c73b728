"""What the methods used on a task take for granted."""

from collections.abc import Iterator

from mxrules.model.facts import RestsOn
from mxrules.report.pages.methods import methods_used
from mxrules.reviewing.case import Source, renews
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.studies import shape_range
from mxrules.reviewing.result import Review
from mxrules.wording.figures import figure, plural

_BY_MODEL = {
    "ranked_life": "The interval rests on a point estimate, with no allowance for its uncertainty.",
    "hard_time": (
        "For hard time, a repair leaves the item as old as it was; only the task renews it."
    ),
    "functional_test": "Each test finds a fault, or misses it, independently of the others.",
    "operational_check": "The hidden function fails at a constant rate, and a check finds it.",
}


def assumptions(decided: Recommendation, review: Review) -> Iterator[str]:
    rules, applied_limits = review.program.rules, decided.ladder.applied
    models = methods_used(decided)
    if models & {"supported_life", "ranked_life"}:
        yield "Lives are independent and follow one Weibull curve, and service stays as it was."
    if "supported_life" in models:
        low, high = map(figure, shape_range(rules))
        yield f"The bounds consider every shape β from {low} to {high}."
        if not renews(decided.task, rules):
            yield (
                "The major curve was observed while today's inspections were removing minor faults."
                " At a longer interval, more of those could grow into major ones."
            )
    yield from (text for model, text in _BY_MODEL.items() if model in models)
    if any(applied.result.rests_on is RestsOn.JUDGEMENT for applied in applied_limits):
        yield "The engineering inputs are the committee's judgement, and are taken as exact."
    if decided.case.source is Source.TABLES and "reach" in models:
        yield "The declared counts are right, and the oldest lives are on different aircraft."
    if decided.case.source is Source.RECORDS:
        yield from _of_records(decided, review)


def _of_records(decided: Recommendation, review: Review) -> Iterator[str]:
    quality = decided.case.evidence.quality
    yield (
        "For the lives, mending a fault leaves the item as good as new, and an inspection finds"
        " what is there."
    )
    if quality.truncated_aircraft:
        start = (
            f"On {plural(quality.truncated_aircraft, 'aircraft')} the records begin in mid-life."
        )
        if renews(decided.task, review.program.rules):
            yield f"{start} There the item's age counts from its first renewal on record."
        else:
            yield f"{start} Their lives are truncated there, with the item as old as the aircraft."
    if quality.estimated_rows:
        rows = plural(quality.estimated_rows, "row")
        yield f"The hours or cycles of {rows} are interpolated between known readings."
    if review.fleet and review.fleet.event_rows == 0:
        yield "The events table has no rows, which is taken to mean no unscheduled faults."
