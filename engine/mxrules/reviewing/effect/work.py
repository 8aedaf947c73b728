"""What a revision does to a year's work: by task, by ATA chapter, by check and in all."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mxrules.model.facts import Action
from mxrules.model.quantities import Interval
from mxrules.model.rules import Rules
from mxrules.model.task import Task
from mxrules.model.utilisation import StatedUtilisation
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.effect.fault_chances import FaultChance, fault_chances
from mxrules.reviewing.effect.flying import Flying, flying_of
from mxrules.reviewing.limits.studies import confidence
from mxrules.stats.lives import Floats

if TYPE_CHECKING:
    from mxrules.evidence.utilisation import FleetSummary


class Measure(StrEnum):
    ACCOMPLISHMENTS = "accomplishments"
    MAN_HOURS = "man_hours"
    GROUND_TIME = "ground_time"
    COST = "cost"


class Change(NamedTuple):
    """An amount for the whole fleet in a year. None is not known."""

    before: float | None
    after: float | None
    ratio: float | None
    """After to before. It may be known where neither of them is."""
    left_out: int = 0
    """In a total: the tasks whose amount is not known, before or after."""
    changes_left_out: int = 0
    """Those of them that the revision changes, by which the saving itself is in doubt."""

    @property
    def saved(self) -> float | None:
        return None if self.before is None or self.after is None else self.before - self.after


class TaskEffect(NamedTuple):
    task: Task
    action: Action
    before: Interval | None
    after: Interval | None
    changed: bool
    checks: tuple[str | None, str | None]
    """The check that it falls in, before and after; None if there is none."""
    work: Mapping[Measure, Change]
    chances: tuple[FaultChance, ...]
    """For a changed task that has lives and keeps its type."""


class Total(NamedTuple):
    name: str | None
    """Of the chapter or check; None for the tasks that have none, and for the whole."""
    tasks_before: int
    tasks_after: int
    work: Mapping[Measure, Change]


@dataclass(frozen=True, eq=False)
class Effect:
    flying: Flying | None
    confidence: float
    """Of the bounds on the chances of a fault."""
    tasks: Mapping[str, TaskEffect]
    """By task key."""
    total: Total
    chapters: tuple[Total, ...]
    checks: tuple[Total, ...]
    """A task that moves counts in its old check before, and in its new one after."""

    @property
    def changed(self) -> list[TaskEffect]:
        return [each for each in self.tasks.values() if each.changed]


def effect_of(
    tasks: Sequence[Recommendation],
    fleet: "FleetSummary | None",
    stated: StatedUtilisation | None,
    checks: Mapping[str, Interval],
    rules: Rules,
) -> Effect:
    """The effect of what is asked: the committee's decision, or else the recommendation."""
    flying, asked = flying_of(fleet, stated), [_asked(each) for each in tasks]
    check_of = cache(lambda interval: _check_of(interval, checks))
    ledger = _ledger(asked, flying, fleet.outside if fleet else {})
    # Lives seen under one type of task say nothing of another.
    chances = fault_chances(
        [
            d
            for d, a in zip(tasks, asked, strict=True)
            if a.changed and a.action is not Action.CHANGE_TYPE
        ]
    )
    effects = {
        each.task.key: TaskEffect(
            each.task,
            each.action,
            each.before,
            each.after,
            each.changed,
            (check_of(each.before), check_of(each.after)),
            work,
            chances.get(each.task.key, ()),
        )
        for each, work in zip(asked, ledger.by_task(), strict=True)
    }
    chapters = [each.task.chapter or None for each in asked]
    in_order = sorted(set(filter(None, chapters)))
    return Effect(
        flying=flying,
        confidence=confidence(rules),
        tasks=effects,
        total=ledger.total(None, ledger.present),
        chapters=ledger.totals(in_order, [(name, name) for name in chapters]),
        checks=ledger.totals(list(checks), [each.checks for each in effects.values()]),
    )


class _Asked(NamedTuple):
    task: Task
    action: Action
    before: Interval | None
    after: Interval | None
    present: tuple[bool, bool]
    """Whether the task is in the programme, before and after. It may be so with no interval."""
    changed: bool


def _asked(decided: Recommendation) -> _Asked:
    task, verdict, before = decided.task, decided.verdict, decided.current
    was = not task.proposed
    stays = verdict.action is not Action.CANCEL and (was or verdict.interval is not None)
    after = verdict.interval if stays else None
    changed = was != stays or before != after or verdict.action is Action.CHANGE_TYPE
    return _Asked(task, verdict.action, before, after, (was, stays), changed)


@dataclass(frozen=True, eq=False)
class _Ledger:
    """A row a task, then before and after, then the measures. NaN is not known."""

    amounts: Floats
    present: NDArray[np.bool_]
    changed: NDArray[np.bool_]
    ratios: Floats
    """A row a task, then the measures."""

    def by_task(self) -> list[dict[Measure, Change]]:
        figures = np.stack([self.amounts[:, 0], self.amounts[:, 1], self.ratios], axis=-1)
        known, measures = figures.astype(object), tuple(Measure)
        known[np.isnan(figures)] = None
        changes = map(Change, *known.reshape(-1, 3).T.tolist())
        return [{measure: next(changes) for measure in measures} for _ in self.amounts]

    def totals(
        self, names: Sequence[str], groups: Sequence[tuple[str | None, str | None]]
    ) -> tuple[Total, ...]:
        index = {name: at for at, name in enumerate([*names, None])}
        places = np.array([(index[old], index[new]) for old, new in groups]).reshape(-1, 2)
        members = ((name, (places == at) & self.present) for name, at in index.items())
        return tuple(self.total(name, inside) for name, inside in members if inside.any())

    def total(self, name: str | None, inside: NDArray[np.bool_]) -> Total:
        rows = np.flatnonzero(inside.any(axis=1))
        work = {m: self._sum(rows, inside[rows], at) for at, m in enumerate(Measure)}
        return Total(name, int(inside[:, 0].sum()), int(inside[:, 1].sum()), work)

    def _sum(self, rows: NDArray[np.intp], inside: NDArray[np.bool_], measure: int) -> Change:
        """A task counts on both sides or on neither, so that a gap never shows as a saving."""
        amounts = self.amounts[rows, :, measure]
        unknown = np.isnan(amounts).any(axis=1)
        left_out = int(unknown.sum()), int((unknown & self.changed[rows]).sum())
        if unknown.all():
            # Whatever their weights, tasks that all change alike change their total so.
            ratios = self.ratios[rows, measure]
            alike = ratios.size and (inside == self.present[rows]).all() and np.ptp(ratios) < 1e-9
            return Change(None, None, float(ratios[0]) if alike else None, *left_out)
        before, after = map(math.fsum, (amounts * inside)[~unknown].T.tolist())
        return Change(before, after, after / before if before else None, *left_out)


def _ledger(
    asked: Sequence[_Asked], flying: Flying | None, outside: Mapping[str, frozenset[str]]
) -> _Ledger:
    def floats(rows: Sequence[object], *shape: int) -> Floats:
        return np.array(rows, dtype=np.float64).reshape(len(asked), *shape)  # None turns to NaN

    @cache
    def a_year(interval: Interval | None, unfit: frozenset[str]) -> float | None:
        return flying.without(unfit).times_due(interval) if flying and interval else None

    unfit = [outside.get(each.task.key, frozenset()) for each in asked]
    present = floats([each.present for each in asked], 2) > 0
    times = floats(
        [(a_year(a.before, u), a_year(a.after, u)) for a, u in zip(asked, unfit, strict=True)], 2
    )
    once = floats([(1, a.task.man_hours, a.task.ground_time, a.task.cost) for a in asked], 1, 4)
    amounts = np.where(present[..., None], times[..., None] * once, 0.0)
    ratio = floats([_ratio_at_any_flying(each) for each in asked])
    np.divide(times[:, 1], times[:, 0], out=ratio, where=np.isnan(ratio) & (times[:, 0] > 0))
    ratios = np.repeat(ratio[:, None], len(Measure), axis=1)
    # A task of another type is other work, which nobody has timed or priced yet.
    retyped = floats([each.action is Action.CHANGE_TYPE for each in asked]) > 0
    amounts[retyped, 1, 1:] = ratios[retyped, 1:] = np.nan
    return _Ledger(amounts, present, floats([each.changed for each in asked]) > 0, ratios)


def _ratio_at_any_flying(asked: _Asked) -> float | None:
    if asked.present != (True, True):
        return 0.0 if asked.present[0] else None
    before, after = asked.before, asked.after
    if before == after:
        return 1.0
    if before is None or after is None or len(before.terms) != len(after.terms):
        return None
    return _multiple(before, after)


def _multiple(interval: Interval, of: Interval) -> float | None:
    """How many times longer `interval` is, if that is the same on every clock of the other."""
    first, *others = ((interval.amount_in(term.unit) or 0.0) / term.amount for term in of)
    return first if first and all(math.isclose(first, other) for other in others) else None


def _check_of(interval: Interval | None, checks: Mapping[str, Interval]) -> str | None:
    """The largest check of which the interval is a whole multiple."""
    multiples = ((interval and _multiple(interval, each), name) for name, each in checks.items())
    whole = [(m, name) for m, name in multiples if m and math.isclose(m, round(m))]
    return min(whole)[1] if whole else None
