"""What an escalation does to its check's tasks, and what other intervals would do."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from mxrules.model.facts import Action
from mxrules.model.quantities import Interval
from mxrules.reviewing.checks.packaging import Escalation, Packaging, multiple_of
from mxrules.reviewing.decision import Recommendation

_CANDIDATES = 60


class Outcome(StrEnum):
    MOVES = "moves"
    REPACKAGED = "repackaged"
    BLOCKS = "blocks"


class CheckTask(NamedTuple):
    recommendation: Recommendation
    outcome: Outcome
    """By the committee's verdict."""
    longest: Interval | None
    """What its limits allow; None where it is for the committee to settle."""


class Candidate(NamedTuple):
    amount: float
    """The check's interval, in the escalation's unit."""
    blockers: int
    accomplishments: float
    man_hours: float
    """Both are the change for each aircraft over one of today's checks. A saving is negative."""


@dataclass(frozen=True, eq=False)
class CheckStudy:
    escalation: Escalation
    tasks: tuple[CheckTask, ...]
    asked: Candidate
    """The proposed interval, with the committee's verdicts."""
    candidates: tuple[Candidate, ...]

    def having(self, outcome: Outcome) -> list[CheckTask]:
        return [each for each in self.tasks if each.outcome is outcome]


def study_checks(packaging: Packaging, tasks: Sequence[Recommendation]) -> tuple[CheckStudy, ...]:
    staying = [each for each in tasks if each.verdict.action is not Action.CANCEL]
    studies = []
    for escalation in packaging.escalations.values():
        own = tuple(
            CheckTask(
                each, _outcome(each, escalation, escalation.proposed), packaging.longest(each)
            )
            for each in staying
            if packaging.escalation_of(each.task) is escalation
        )
        asked = [(t, t.recommendation.verdict.interval, t.outcome is Outcome.BLOCKS) for t in own]
        amount = escalation.proposed.amount_in(escalation.unit) or 0.0
        candidates = tuple(_candidate(escalation, own, each) for each in _amounts(escalation))
        studies.append(CheckStudy(escalation, own, _sum(escalation, amount, asked), candidates))
    return tuple(studies)


def _outcome(each: Recommendation, escalation: Escalation, check: Interval) -> Outcome:
    interval = each.verdict.interval
    times = multiple_of(interval, check)
    unsettled = each.verdict.action in (Action.REFER, Action.REDESIGN) and each.ladder.exceeded
    if not (interval and times) or escalation.room(interval, check) < times or unsettled:
        return Outcome.BLOCKS
    moves = times >= multiple_of(each.current, escalation.current)
    return Outcome.MOVES if moves else Outcome.REPACKAGED


def _amounts(escalation: Escalation) -> list[float]:
    today, asked = (
        check.amount_in(escalation.unit) or 0.0
        for check in (escalation.current, escalation.proposed)
    )
    step = (max(2 * today, 1.25 * asked) - today) / _CANDIDATES
    return sorted({asked, *(round(today + step * n, 6) for n in range(_CANDIDATES + 1))})


def _candidate(escalation: Escalation, tasks: Sequence[CheckTask], amount: float) -> Candidate:
    amounts = {term.unit: term.amount for term in escalation.proposed}
    check = Interval.of(amounts | {escalation.unit: amount})
    placed: list[tuple[CheckTask, Interval | None, bool]] = []
    for each in tasks:
        own, today = each.recommendation, each.recommendation.current
        if each.longest and today:
            interval = escalation.place(today, each.longest, check)
            stays = each.longest if today.exceeds(each.longest) else today
            placed.append((each, interval or stays, interval is None))
        else:
            blocks = _outcome(own, escalation, check) is Outcome.BLOCKS
            placed.append((each, own.verdict.interval, blocks))
    return _sum(escalation, amount, placed)


def _sum(
    escalation: Escalation, amount: float, tasks: Sequence[tuple[CheckTask, Interval | None, bool]]
) -> Candidate:
    def times(interval: Interval | None) -> float:
        period = interval and (escalation.period(interval) or interval.amount_in(escalation.unit))
        return (escalation.current.amount_in(escalation.unit) or 0.0) / period if period else 0.0

    changes = [
        (times(interval) - times(each.recommendation.current), each.recommendation.task.man_hours)
        for each, interval, _ in tasks
    ]
    return Candidate(
        amount,
        blockers=sum(blocks for *_, blocks in tasks),
        accomplishments=round(sum(change for change, _ in changes), 9),
        man_hours=round(sum(change * (hours or 0) for change, hours in changes), 9),
    )
