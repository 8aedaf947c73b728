"""The extensions and trials that are in force, as the releases and the task list tell them."""

from dataclasses import replace
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from mxrules.model.facts import Action
from mxrules.model.history import History, ReleasedRevision, Step
from mxrules.model.quantities import Interval, Quantity
from mxrules.model.task import EarlierInterval, Task, match_key
from mxrules.model.watched import Watched


class _Change(NamedTuple):
    since: date
    before: Interval | None
    """None where the task was new, or of a new type."""
    after: Interval | None
    revision: str = ""
    bound: float | None = None


class InForce:
    def __init__(self, history: History) -> None:
        self._history = history
        self._pending = {match_key(step.change.task): step for step in history.pending}
        self._released: dict[str, list[_Change]] = {}
        self._trials: dict[str, list[Watched]] = {}
        for release in history.revisions:
            self._take(release)

    def extension(self, task: Task) -> Watched | None:
        """The one that the task stands on, watched since its interval was last changed.

        An edit by hand that is not yet released doesn't restart the watch, and so clears no alert.
        """
        changes, today, edit = self._changes(task), task.current, self._pending.get(task.key)
        flown = changes[-1].after if changes else None
        if today is None or flown is None or task.proposed or (edit and edit.before is None):
            return None
        rise = next((c for c in reversed(changes) if not c.before or flown.exceeds(c.before)), None)
        if rise is None or rise.before is None or not today.exceeds(rise.before):
            return None
        # A task that went on from here, and was taken back, is still held to its own bound.
        approved = rise if rise.after == flown else changes[-1]
        return Watched(rise.before, flown, changes[-1].since, approved.revision, approved.bound)

    def trials(self, key: str) -> tuple[Watched, ...]:
        """The oldest first. A trial ends with the next, or when its task is changed."""
        return tuple(self._trials.get(key, ()))

    def trial(self, task: Task) -> Watched | None:
        """The task's last trial, even if it has ended, unless the task has been changed since."""
        trials, edit = self.trials(task.key), self._pending.get(task.key)
        if not trials or (edit and edit.before is None):
            return None
        last, changes = trials[-1], self._released.get(task.key, ())
        if last.before != task.current or any(change.since > last.since for change in changes):
            return None
        return last

    def _take(self, release: ReleasedRevision) -> None:
        day, name = release.in_force, release.revision
        for change in (*release.edits, *release.changes):
            if change.action not in (None, Action.REDESIGN):
                sides = (Step(day, change).before, change.after)
                before, after = (side and self._rated(side, change.task) for side in sides)
                made = _Change(day, before, after, name, change.bound)
                self._released.setdefault(match_key(change.task), []).append(made)
                self._end_trial(match_key(change.task), day)
        for trial in release.trials:
            self._end_trial(match_key(trial.task), day)
            if trial.aircraft:
                before, after = (self._rated(s, trial.task) for s in (trial.before, trial.interval))
                begun = Watched(before, after, day, name, None, trial.aircraft)
                own = self._trials.setdefault(match_key(trial.task), [])
                own.append(replace(begun, accomplishments=trial.accomplishments))

    def _rated(self, interval: Interval, task_id: str) -> Interval:
        """The record names a meter without its rate, which the task's own interval has."""
        task = self._history.listed.get(match_key(task_id))
        own = {term.unit: term.unit for term in (task and task.current) or ()}
        return Interval(tuple(Quantity(t.amount, own.get(t.unit, t.unit)) for t in interval))

    def _end_trial(self, key: str, day: date) -> None:
        if (own := self._trials.get(key)) and own[-1].until is None:
            own[-1] = replace(own[-1], until=day)

    def _changes(self, task: Task) -> list[_Change]:
        """The released ones, and those of the task list that lie before them or date an edit."""
        released, edit = self._released.get(task.key), self._pending.get(task.key)
        past = self._history.listed.get(task.key, task).past_intervals
        if not released:
            dated = edit is None or (past and past[-1].interval == edit.before)
            return _between(list(past), task.current if dated or not edit else edit.before)
        earlier = [each for each in past if each.until < released[0].since]
        later = [each for each in past if each.until > released[-1].since]
        extended_by_hand = edit and edit.change.action is Action.EXTEND
        return [
            *_between(earlier, released[0].before),
            *released,
            *_between(later if extended_by_hand else [], task.current),
        ]


@lru_cache(maxsize=2)
def in_force(history: History) -> InForce:
    return InForce(history)


def _between(past: list[EarlierInterval], last: Interval | None) -> list[_Change]:
    following = [*(each.interval for each in past[1:]), last]
    return [_Change(e.until, e.interval, after) for e, after in zip(past, following, strict=False)]
