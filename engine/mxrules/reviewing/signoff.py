"""What a dossier asks its signers for besides the verdicts, and what must be decided first."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from mxrules.model.baseline import Baseline, ReleasedTask, decisive_texts, differences
from mxrules.model.facts import Action
from mxrules.model.history import ReleasedChange
from mxrules.model.program import Program
from mxrules.model.rules import Rules
from mxrules.model.task import match_key
from mxrules.problems import Problem
from mxrules.reviewing.decision import Recommendation, approval_route
from mxrules.reviewing.limits.ladder import LadderRow
from mxrules.reviewing.limits.rounding import SLACK
from mxrules.reviewing.sources import SETTLED_BY

NOT_DECISIVE, NEEDS_DECISION = "edits.not_decisive", "exceeded.needs_decision"

Difference = tuple[str, str | None, str | None]
"""A key, its text at the last release and its text today. None stands for not there."""


class EditKind(StrEnum):
    EDITED = "edited"
    ADDED = "added"
    REMOVED = "removed"
    RULE = "rule"


@dataclass(frozen=True)
class HandEdit:
    """One task, or one rule of approval, that is not as the last release left it."""

    subject: str
    kind: EditKind
    differences: tuple[Difference, ...]
    route: str
    roles: frozenset[str]
    change: ReleasedChange | None = None
    """Where it changes when, or whether, the task is done."""


@dataclass(frozen=True)
class Signoff:
    edits: tuple[HandEdit, ...]
    unvouched: str | None
    """The route that all of the list must take, where the record can't show what was edited."""
    waivers: tuple[tuple[Recommendation, str], ...]
    """The tasks that the committee leaves past a limit, each with its route."""
    undecided: tuple[Recommendation, ...]
    """The tasks past a limit on which it has yet to decide."""

    @property
    def routes(self) -> list[str]:
        """One for each change."""
        routes = (*(edit.route for edit in self.edits), *(route for _, route in self.waivers))
        return [*routes, *filter(None, [self.unvouched])]

    @property
    def roles(self) -> set[str]:
        """Those that the edits need, which today's rules may no longer name."""
        return {role for edit in self.edits for role in edit.roles}


def signoff(program: Program, tasks: Sequence[Recommendation]) -> Signoff:
    rules, history = program.rules, program.history
    past = [each for each in tasks if _needs_decision(each, rules)]
    return Signoff(
        edits=tuple(_Edits(program, history.baseline).of(tasks)) if history.baseline else (),
        unvouched=None if history.vouches else _strictest(roles_by_route(rules)),
        waivers=tuple(
            (each, relaxing_route(each, rules))
            for each in past
            if _is_decided(each) and _still_exceeded(each) and not each.verdict.past_recommendation
        ),
        undecided=tuple(each for each in past if not _is_decided(each)),
    )


def undecided_problems(undecided: Iterable[Recommendation]) -> list[Problem]:
    return [Problem(each.task.where(), *undecided_words(each.task.id)) for each in undecided]


def undecided_words(task_id: str) -> tuple[str, str]:
    hint = "`mxrules dispose` can --set an interval within it, or take a --justification"
    return f"`{task_id}` is shown to be past a limit, and that has not been decided", hint


def roles_by_route(rules: Rules) -> dict[str, tuple[str, ...]]:
    return {name: tuple(rule.value) for name, rule in rules.group("approval").items()}


def relaxing_route(each: Recommendation, rules: Rules) -> str:
    """The rules never relax a protected task, so no route short of the strictest can."""
    route, _ = approval_route(each.facts, Action.EXTEND, rules)
    ordinary = each.facts.get("task.protected") is False
    return route if route and ordinary else _strictest(roles_by_route(rules))


def _strictest(roles: Mapping[str, Sequence[str]]) -> str:
    return max(roles, key=lambda route: len(roles[route]))


def _needs_decision(each: Recommendation, rules: Rules) -> bool:
    shown = each.present_ladder.exceeded and not each.task.proposed
    return bool(shown) and each.action in rules.words(NEEDS_DECISION)


def _still_exceeded(each: Recommendation) -> list[LadderRow]:
    """The limits that the committee's verdict leaves the task past."""
    interval = each.verdict.interval
    if interval is None or each.verdict.new_type:
        return []
    return [
        row
        for row in each.present_ladder.exceeded
        if (interval.amount_in(row.unit) or math.inf) * (1 - SLACK) > (row.value.upper or 0)
    ]


def _is_decided(each: Recommendation) -> bool:
    """To stay past a limit takes a justification, and nothing stays past a hard cap."""
    made, left = each.verdict.disposition, _still_exceeded(each)
    if made is None or each.verdict.stale or any(row.applied.limit.hard for row in left):
        return False
    return not left or bool(made.justification.strip())


class _Edits:
    """An edit takes the stricter of its task's routes, at the last release and today."""

    def __init__(self, program: Program, baseline: Baseline) -> None:
        self._baseline, self._rules, self._listed = baseline, program.rules, program.history.listed
        self._today = roles_by_route(program.rules)
        self._changes = {match_key(s.change.task): s.change for s in program.history.pending}

    def of(self, tasks: Sequence[Recommendation]) -> Iterator[HandEdit]:
        yield from self._of_rules()
        yield from filter(None, map(self._of_task, tasks))
        for key, was in self._baseline.tasks.items():
            if key not in self._listed and key in self._changes:
                gone = tuple(differences(was.fields, {}))
                route = was.route or _strictest(self._today)
                yield self._edit(was.id, EditKind.REMOVED, gone, [route])

    def _of_rules(self) -> Iterator[HandEdit]:
        """Those who had to sign must agree before less is signed, or by fewer."""
        then, now = self._baseline.not_decisive, self._rules.words(NOT_DECISIVE)
        if self._baseline.roles and set(now) - set(then):
            wider = (NOT_DECISIVE, ", ".join(then), ", ".join(now))
            yield self._edit(NOT_DECISIVE, EditKind.RULE, (wider,), self._baseline.roles)
        then, now = self._baseline.needs_decision, self._rules.words(NEEDS_DECISION)
        if set(then) - set(now):
            fewer_outcomes = (NEEDS_DECISION, ", ".join(then), ", ".join(now))
            yield self._edit(NEEDS_DECISION, EditKind.RULE, (fewer_outcomes,), self._baseline.roles)
        for route, roles in self._baseline.roles.items():
            if set(roles) - set(left := self._today.get(route, ())):
                fewer = (f"approval.{route}", ", ".join(roles), ", ".join(left) or None)
                yield self._edit(fewer[0], EditKind.RULE, (fewer,), [route])

    def _of_task(self, each: Recommendation) -> HandEdit | None:
        task = self._listed[each.task.key]
        was, change = self._baseline.tasks.get(task.key), self._changes.get(task.key)
        texts = decisive_texts(task, self._baseline.not_decisive)
        if task.proposed and (was is None or "proposed" in was.fields):
            return None
        if was is None:
            added = tuple(differences({}, texts))
            routes = [self._route(each, Action.ADD)]
            if whole := self._baseline.tasks.get(match_key(task.split_from or "")):
                routes += [whole.route or _strictest(self._today)]
            return self._edit(task.id, EditKind.ADDED, added, routes)
        relaxing = relaxing_route(each, self._rules)
        found = tuple(differences(was.fields, texts)) or tuple(self._unseen(was, each, relaxing))
        if not found:
            return None
        only_interval = [key for key, _, _ in found] == ["interval"]
        routes = [was.route or relaxing, relaxing]
        # The committee settled whether the earlier words named a mandate, and not these.
        if SETTLED_BY in task.answers and {"title", "description"} & {key for key, _, _ in found}:
            routes.append(_strictest(self._today))
        if only_interval and change and change.action is Action.SHORTEN:
            unseen = tuple(self._unseen(was, each, relaxing))
            found, routes = (
                found + unseen,
                routes if unseen else [self._route(each, Action.SHORTEN)],
            )
        return self._edit(task.id, EditKind.EDITED, found, routes)

    def _unseen(self, was: ReleasedTask, each: Recommendation, route: str) -> Iterator[Difference]:
        """What an edit of an item, a system or a rule has done to the task."""
        if not was.route:
            return
        categories = (was.categories, each.case.classification.categories)
        if set(categories[0]) != set(categories[1]):
            before, now = (", ".join(map(str, side)) or None for side in categories)
            yield "category", before, now
        if route != was.route and set(self._today.get(was.route, ())) - set(self._today[route]):
            yield "route", was.route, route

    def _route(self, each: Recommendation, action: Action) -> str:
        route, _ = approval_route(each.facts, action, self._rules)
        return route or min(self._today, key=lambda name: len(self._today[name]))

    def _edit(
        self, subject: str, kind: EditKind, found: tuple[Difference, ...], routes: Iterable[str]
    ) -> HandEdit:
        roles = {
            route: (*{*self._baseline.roles.get(route, ()), *self._today.get(route, ())},)
            for route in routes
        }
        route = _strictest(roles)
        return HandEdit(
            subject,
            kind,
            found,
            route if route in self._today else _strictest(self._today),
            frozenset(role for some in roles.values() for role in some),
            None if kind is EditKind.RULE else self._changes.get(match_key(subject)),
        )
