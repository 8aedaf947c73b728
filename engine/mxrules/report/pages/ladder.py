"""The ladder of limits on a task's page."""

from collections.abc import Iterator

from mxrules.model.rules import Rules
from mxrules.report.answer import capitalised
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
    folded,
)
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.applied import AppliedLimit
from mxrules.reviewing.limits.ladder import Ladder, LadderRow
from mxrules.reviewing.limits.studies import confidence
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say

_WIDEST = 6
"""Bars are cut off at this many times today's interval."""


def ladder_blocks(recommendation: Recommendation, rules: Rules) -> Iterator[Block]:
    ladder, binding = recommendation.ladder, recommendation.binding
    if ladder.unread:
        unread = say("ladder.unread.text", inputs=ladder.unread)
        yield Callout("caution", unread, say("ladder.unread.label"))
    if not any(each.supports or each.limit.shortens for each in ladder.applied):
        return
    widest = {row.unit: row.value.supported for row in ladder.rows}  # each unit's last
    binds = [row in binding for row in ladder.rows]
    rows = [
        _cells(row, marked, ladder, widest[row.unit])
        for row, marked in zip(ladder.rows, binds, strict=True)
    ]
    rows += [
        [capitalised(each.title), "", say("common.unknown"), "", str(missing), _cited(each)]
        for each in ladder.applied
        if (missing := each.result.missing)
    ]
    yield Heading(say("ladder.title"))
    yield Paragraph(" ".join(_how_to_read(ladder, rules)))
    yield Table(
        _columns("limit", "bar", "supports", "estimate", "rests_on", "rule"),
        rows,
        numeric=(2, 3),
        marked=[index for index, marked in enumerate(binds) if marked],
    )
    workings = [
        ["" if index else capitalised(each.title), str(line)]
        for each in ladder.applied
        for index, line in enumerate(each.result.workings)
    ]
    if workings:
        yield from folded(
            say("task.headings.workings"), [Table(_columns("limit", "working"), workings)]
        )


def _columns(*names: str) -> list[str]:
    return [say(f"ladder.columns.{name}") for name in names]


def _how_to_read(ladder: Ladder, rules: Rules) -> Iterator[str]:
    yield say("ladder.how_to_read.rows")
    for graph in ladder.within:
        yield say("ladder.how_to_read.set_aside", graph=graph.title)
    if any(each.result.bounded for each in ladder.applied):
        yield say("ladder.how_to_read.bound", confidence=percent(confidence(rules)))
    under = [r for r in ladder.rows if r.value.supported < ladder.current.get(r.unit, 0)]
    if any(row not in ladder.exceeded for row in under):
        yield say("ladder.how_to_read.under_today")
    if any(row.applied.result.bounded for row in ladder.exceeded):
        yield say("ladder.how_to_read.exceeded")


def _cells(row: LadderRow, binds: bool, ladder: Ladder, widest: float) -> list[Text]:
    value, result, today = row.value, row.applied.result, ladder.current.get(row.unit)
    name: list[Span] = [capitalised(row.applied.title)]
    if row in ladder.exceeded or binds:
        name += [" ", Strong(say("ladder.exceeded" if row in ladder.exceeded else "ladder.binds"))]
    full = min(max(widest, today), today * _WIDEST) if today else min(widest, 1e15) or 1.0
    estimate = ""
    if result.bounded:
        known = value.estimate is not None
        estimate = f"{figure(value.estimate)} {row.unit}" if known else say("common.none")
    return [
        name,
        Bar(min(value.supported / full, 1.0), today / full if today else None),
        f"{figure(value.supported)} {row.unit}",
        estimate,
        say(f"ladder.rests_on.{'bound' if result.bounded else result.rests_on}"),
        _cited(row.applied),
    ]


def _cited(applied: AppliedLimit) -> Code:
    """Where its figure is set, or else the limit itself."""
    value = next(iter(applied.values.values()), None)
    return Code((value or applied.limit).location.reference)
