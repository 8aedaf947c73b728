"""The ladder of limits on a task's page."""

from collections.abc import Iterator

from mxrules.model.facts import Footing
from mxrules.model.figures import figure, percent
from mxrules.model.rules import Rules
from mxrules.report.document import (
    Bar,
    Block,
    Callout,
    Code,
    Heading,
    Paragraph,
    Span,
    Strong,
    Table,
    Text,
)
from mxrules.report.wording import binding_stops, capitalised
from mxrules.review.decision import Recommendation
from mxrules.review.ladder import Ladder, Stop
from mxrules.review.rungs import Rung
from mxrules.review.studies import confidence

_FOOTINGS = {
    Footing.DATA: "best fit to the data",
    Footing.JUDGEMENT: "judgement",
    Footing.RULE: "rule",
}
_WIDEST = 6
"""Bars are cut off at this many times today's interval."""


def ladder_blocks(decided: Recommendation, rules: Rules) -> Iterator[Block]:
    ladder = decided.ladder
    if ladder.unread:
        yield Callout("caution", f"No limit reads the task's {', '.join(ladder.unread)}.", "Unread")
    if not any(rung.supports or rung.limit.shortens for rung in ladder.rungs):
        return
    binding = binding_stops(decided)
    rows = [_row(stop, stop in binding, ladder) for stop in ladder.stops]
    rows += [
        [capitalised(rung.title), "", "not known", "", rung.result.missing, _cited(rung)]
        for rung in ladder.rungs
        if rung.result.missing
    ]
    yield Heading("The limits")
    yield Paragraph(" ".join(_how_to_read(ladder, rules)))
    yield Table(
        ["Limit", "Against today (mark)", "Supports", "Best estimate", "Rests on", "Rule"],
        rows,
        numeric=(2, 3),
        marked=[index for index, stop in enumerate(ladder.stops) if stop in binding],
    )
    workings = [
        ["" if index else capitalised(rung.title), line]
        for rung in ladder.rungs
        for index, line in enumerate(rung.result.workings)
    ]
    if workings:
        yield Table(["Limit", "How it is worked out"], workings)


def _how_to_read(ladder: Ladder, rules: Rules) -> Iterator[str]:
    yield "Each row is the longest interval that one limit supports. The shortest binds."
    if any(rung.result.bounded for rung in ladder.rungs):
        yield f"A bound holds at {percent(confidence(rules))} confidence."
    under = [s for s in ladder.stops if s.reading.supported < ladder.current.get(s.unit, 0)]
    if any(stop not in ladder.exceeded for stop in under):
        yield "A row under today's interval only stops an extension, unless it is marked exceeded."
    if any(stop.rung.result.bounded for stop in ladder.exceeded):
        yield "Where the data show a limit exceeded, the best estimate gives the shorter interval."


def _row(stop: Stop, binds: bool, ladder: Ladder) -> list[Text]:
    reading, result, today = stop.reading, stop.rung.result, ladder.current.get(stop.unit)
    name: list[Span] = [capitalised(stop.rung.title)]
    if stop in ladder.exceeded or binds:
        name += [" ", Strong("(exceeded)" if stop in ladder.exceeded else "(binds)")]
    widest = max(each.reading.supported for each in ladder.stops if each.unit is stop.unit)
    full = min(max(widest, today), today * _WIDEST) if today else min(widest, 1e15) or 1.0
    estimate = "none" if reading.estimate is None else f"{figure(reading.estimate)} {stop.unit}"
    return [
        name,
        Bar(min(reading.supported / full, 1.0), today / full if today else None),
        f"{figure(reading.supported)} {stop.unit}",
        estimate if result.bounded else "",
        "bound on the data" if result.bounded else _FOOTINGS[result.footing],
        _cited(stop.rung),
    ]


def _cited(rung: Rung) -> Code:
    """Where its figure is set, or else the limit itself."""
    value = next(iter(rung.values.values()), None)
    return Code((value or rung.limit).location.reference)
