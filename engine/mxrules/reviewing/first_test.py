"""The threshold of an added functional test: Cui's first test, at T_d + T_C."""

import math

from mxrules.model.facts import Action
from mxrules.model.quantities import Interval, Quantity, Unit
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.ladder import Ladder

_MODEL = "functional_test"
_OF_REPEATS = "pf_interval"
"""The formula that spaces the tests, and says nothing of when they start."""


def recommended_threshold(decided: Recommendation) -> Interval | None:
    """None for a task that is in the programme, and where the first test comes at the interval.

    A threshold that is proposed with the task is never made later.
    """
    task, interval, ladder = decided.task, decided.recommended, decided.ladder
    onset, asked = task.model.onset, task.threshold
    if not (task.proposed and decided.action is Action.ADD and interval and onset):
        return None
    if isinstance(asked, str) or all(each.limit.model != _MODEL for each in ladder.applied):
        return None
    # What a system's failure conditions allow is worked out for evenly spaced tests.
    may_wait = ladder.complete and decided.case.system_limit is None
    first = Interval.of(
        {t.unit: _first(t, onset, ladder) if may_wait else t.amount for t in interval}
    )
    if asked:
        return _earlier(first, asked)
    return first if first.exceeds(interval) else None


def decided_threshold(decided: Recommendation) -> Interval | None:
    """The same, unless the committee leaves the task out."""
    return recommended_threshold(decided) if decided.verdict.action is Action.ADD else None


def _first(repeat: Quantity, onset: Quantity, ladder: Ladder) -> float:
    """Every other limit counts from new, so it holds the first test too."""
    rows = [row for row in ladder.rows if row.unit == repeat.unit]
    start = Interval((onset,)).on_gauge(repeat.unit)
    if start is None or all(row.applied.limit.model != _MODEL for row in rows):
        return repeat.amount
    latest = min(
        row.value.supported + (start if row.applied.limit.model == _MODEL else 0.0)
        for row in rows
        if row.applied.limit.model != _OF_REPEATS
    )
    if math.isinf(latest):
        return repeat.amount
    return max(ladder.rounding.down(latest, repeat.unit, repeat.amount), repeat.amount)


def _earlier(first: Interval, asked: Interval) -> Interval:
    amounts: dict[Unit, float] = {term.unit: term.amount for term in asked}
    for term in first:
        own = asked.on_gauge(term.unit)
        if own is None or term.amount < own:
            amounts = {u: amount for u, amount in amounts.items() if u.gauge != term.unit.gauge}
            amounts[term.unit] = term.amount
    return Interval.of(amounts)
