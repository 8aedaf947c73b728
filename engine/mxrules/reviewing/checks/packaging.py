"""Fits the tasks of an escalated check to its new interval."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from mxrules.model.facts import Action
from mxrules.model.program import ProgramFile
from mxrules.model.quantities import Clock, Interval, Unit
from mxrules.model.rules import Rules
from mxrules.model.task import Task
from mxrules.reviewing.case import Case
from mxrules.reviewing.categories import decide
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.effect.flying import Flying
from mxrules.reviewing.limits.rounding import SLACK, Rounding, in_whole_units
from mxrules.reviewing.limits.studies import Studies
from mxrules.wording.phrases import say

_REPACKAGED = (Action.EXTEND, Action.KEEP, Action.SHORTEN)


def multiple_of(interval: Interval | None, check: Interval) -> int:
    """How many of the check the interval is, in each unit that they share; 0 if none is whole."""
    amounts = ((interval and interval.amount_in(term.unit), term.amount) for term in check)
    ratios = [own / one for own, one in amounts if own]
    times = round(ratios[0]) if ratios else 0
    return times if all(math.isclose(ratio, times) for ratio in ratios) else 0


@dataclass(frozen=True, eq=False)
class Escalation:
    name: str
    current: Interval
    proposed: Interval
    yearly: Mapping[Clock, float]
    """What an aircraft flies in a year, on each clock that is known."""

    @property
    def unit(self) -> Unit:
        """The first in which the check grows."""
        return next(t.unit for t in self.proposed if t.amount != self.current.amount_in(t.unit))

    def period(self, interval: Interval) -> float | None:
        """In `unit`, the time to whichever term comes first; None if the utilisation can't tell."""
        clock, periods = self.unit.clock, []
        for term in interval:
            if term.unit.clock is clock:
                periods.append(term.base)
            elif self.yearly.get(term.unit.clock) and self.yearly.get(clock):
                periods.append(term.base / self.yearly[term.unit.clock] * self.yearly[clock])
            else:
                return None
        return min(periods) / self.unit.size

    def room(self, longest: Interval, check: Interval) -> int:
        """How many of a check fit within the longest interval that a task may have."""
        ratios = []
        for term in longest:
            if one := check.amount_in(term.unit):
                ratios.append(term.amount / one)
            else:
                own, whole = self.period(Interval((term,))), self.period(check)
                ratios.append(own / whole if own and whole else 0.0)
        return math.floor(min(ratios) * (1 + SLACK))

    def place(self, today: Interval, longest: Interval, check: Interval) -> Interval | None:
        """A task's interval on the multiples of a check; None if not even one fits."""
        times = min(self.room(longest, check), multiple_of(today, self.current))
        amounts = {
            term.unit: one * times if (one := check.amount_in(term.unit)) else term.amount
            for term in longest
        }
        if not times:
            return None
        placed = Interval.of(dict(in_whole_units(*term) for term in amounts.items()))
        shared = Interval(tuple(t for t in placed if check.amount_in(t.unit)))
        grows = any(t.amount > (today.amount_in(t.unit) or math.inf) for t in shared)
        # Its other units grow only along with the check's.
        return placed if grows or not longest.exceeds(today) else self.place(today, today, check)


class _Unrounded(Rounding):
    """The check decides where its tasks land, so any gain counts."""

    def longer(self, ceiling: float, unit: Unit, current: float) -> float:
        return current if math.isinf(ceiling) else max(ceiling, current)


class Packaging:
    """Decides every task, and puts those of an escalated check on its new multiples."""

    def __init__(self, file: ProgramFile, rules: Rules, flying: Flying | None) -> None:
        yearly = {clock: rate for clock in Clock if flying and (rate := flying.mean(clock))}
        self._today, checks = file.checks, file.checks | file.escalated
        self._rounding, self._unrounded = Rounding(rules, checks), _Unrounded(rules, checks)
        self.escalations = {
            name: Escalation(name, file.checks[name], proposed, yearly)
            for name, proposed in file.escalated.items()
        }
        self._longest: dict[Studies, Interval] = {}

    def longest(self, recommendation: Recommendation) -> Interval | None:
        """The most that a task of an escalated check may have; None if that is to be settled."""
        if recommendation.case.stake or recommendation.action not in _REPACKAGED:
            return None
        return self._longest.get(recommendation.studies)

    def escalation_of(self, task: Task) -> Escalation | None:
        """A task belongs to the largest check of which its interval is a multiple."""
        if task.proposed or not self.escalations:
            return None
        counts = {name: multiple_of(task.current, check) for name, check in self._today.items()}
        fewest = min(filter(counts.__getitem__, counts), key=counts.__getitem__, default="")
        return self.escalations.get(fewest)

    def decide(self, case: Case, studies: Studies) -> Recommendation:
        escalation, today = self.escalation_of(case.task), case.task.current
        if escalation is None or today is None:
            return decide(case, studies, self._rounding)
        found = decide(case, studies, self._unrounded)
        ladder, present = (
            replace(each, rounding=self._rounding) for each in (found.ladder, found.present_ladder)
        )
        found = replace(found, ladder=ladder, present_ladder=present)
        if found.action not in _REPACKAGED or not found.recommended:
            return found
        longest = self._rounded_off_check(found.recommended, today, escalation.proposed)
        self._longest[studies] = longest
        return _placed(found, escalation, escalation.place(today, longest, escalation.proposed))

    def _rounded_off_check(self, longest: Interval, today: Interval, check: Interval) -> Interval:
        amounts = {}
        for term in longest:
            now, amount = today.amount_in(term.unit), term.amount
            if now and amount > now and not check.amount_in(term.unit):
                amount = max(self._rounding.down(amount, term.unit, now), now)
            amounts[term.unit] = amount
        return Interval.of(amounts)


def _placed(found: Recommendation, check: Escalation, placed: Interval | None) -> Recommendation:
    today = found.current
    assert today is not None
    if placed is not None and placed.exceeds(today):
        follows = say("checks.reasons.follows", check=check.name, interval=check.proposed)
        return replace(found, recommended=placed, reason=f"{follows} {found.reason}".strip())
    if found.action is Action.EXTEND:
        # Its limits leave room, but not as far as the next multiple of the check.
        short = say("checks.reasons.no_room", check=check.name, longest=_whole(found))
        found = replace(found, action=Action.KEEP, recommended=today, reason=short, advice="")
    if placed is None or not today.exceeds(placed):
        return found
    sooner = say("checks.reasons.sooner", check=check.name, interval=check.proposed)
    reason = " ".join(filter(None, (sooner, found.reason)))
    return replace(found, action=Action.SHORTEN, recommended=placed, reason=reason)


def _whole(found: Recommendation) -> Interval:
    return Interval.of({t.unit: math.floor(t.amount) or t.amount for t in found.recommended or ()})
