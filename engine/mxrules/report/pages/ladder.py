"""The ladder of limits on a task's page."""

from collections.abc import Iterator

from mxrules.model.facts import RestsOn
from mxrules.model.rules import Rules
from mxrules.report.answer import binding_rows, capitalised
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
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.applied import AppliedLimit
from mxrules.reviewing.limits.ladder import Ladder, LadderRow
from mxrules.reviewing.limits.studies import confidence
from mxrules.wording.figures import figure, percent

_GROUNDS = {
    RestsOn.DATA: "best fit to the data",
    RestsOn.JUDGEMENT: "judgement",
    RestsOn.RULE: "rule",
}
_WIDEST = 6
"""Bars are cut off at this many times today's interval."""


def ladder_blocks(decided: Recommendation, rules: Rules) -> Iterator[Block]:
    ladder = decided.ladder
    if ladder.unread:
        yield Callout("caution", f"No limit reads the task's {', '.join(ladder.unread)}.", "Unread")
    if not any(applied.supports or applied.limit.shortens for applied in ladder.applied):
        return
    binding = binding_rows(decided)
    rows = [_row(stop, stop in binding, ladder) for stop in ladder.rows]
    rows += [
        [capitalised(applied.title), "", "not known", "", applied.result.missing, _cited(applied)]
        for applied in ladder.applied
        if applied.result.missing
    ]
    yield Heading("The limits")
    yield Paragraph(" ".join(_how_to_read(ladder, rules)))
    yield Table(
        ["Limit", "Against today (mark)", "Supports", "Best estimate", "Rests on", "Rule"],
        rows,
        numeric=(2, 3),
        marked=[index for index, stop in enumerate(ladder.rows) if stop in binding],
    )
    workings = [
        ["" if index else capitalised(applied.title), line]
        for applied in ladder.applied
        for index, line in enumerate(applied.result.workings)
    ]
    if workings:
        yield Table(["Limit", "How it is worked out"], workings)


def _how_to_read(ladder: Ladder, rules: Rules) -> Iterator[str]:
    yield "Each row is the longest interval that one limit supports. The shortest binds."
    if any(applied.result.bounded for applied in ladder.applied):
        yield f"A bound holds at {percent(confidence(rules))} confidence."
    under = [s for s in ladder.rows if s.value.supported < ladder.current.get(s.unit, 0)]
    if any(stop not in ladder.exceeded for stop in under):
        yield "A row under today's interval only stops an extension, unless it is marked exceeded."
    if any(stop.applied.result.bounded for stop in ladder.exceeded):
        yield "Where the data show a limit exceeded, the best estimate gives the shorter interval."


def _row(stop: LadderRow, binds: bool, ladder: Ladder) -> list[Text]:
    reading, result, today = stop.value, stop.applied.result, ladder.current.get(stop.unit)
    name: list[Span] = [capitalised(stop.applied.title)]
    if stop in ladder.exceeded or binds:
        name += [" ", Strong("(exceeded)" if stop in ladder.exceeded else "(binds)")]
    widest = max(each.value.supported for each in ladder.rows if each.unit is stop.unit)
    full = min(max(widest, today), today * _WIDEST) if today else min(widest, 1e15) or 1.0
    estimate = "none" if reading.estimate is None else f"{figure(reading.estimate)} {stop.unit}"
    return [
        name,
        Bar(min(reading.supported / full, 1.0), today / full if today else None),
        f"{figure(reading.supported)} {stop.unit}",
        estimate if result.bounded else "",
        "bound on the data" if result.bounded else _GROUNDS[result.rests_on],
        _cited(stop.applied),
    ]


def _cited(applied: AppliedLimit) -> Code:
    """Where its figure is set, or else the limit itself."""
    value = next(iter(applied.values.values()), None)
    return Code((value or applied.limit).location.reference)
