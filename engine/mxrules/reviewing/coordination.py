"""Weighs each task against those that duplicate it or would replace it."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from mxrules.logic.trace import walk
from mxrules.logic.vocabulary import Facts
from mxrules.model.facts import Action
from mxrules.model.quantities import Interval
from mxrules.model.rules import Rules
from mxrules.model.task import Task, match_key
from mxrules.reviewing.classification import strictest
from mxrules.reviewing.decision import Recommendation, follow


def rivals(tasks: Iterable[Task]) -> dict[str, list[str]]:
    """By task key, the keys of its rivals, a named replacement first. Duplicates are mutual."""
    tasks = list(tasks)
    found = {t.key: [match_key(t.replaced_by)] for t in tasks if t.replaced_by}
    pairs = {(task.key, match_key(name)) for task in tasks for name in task.duplicates}
    for one, other in sorted(pairs | {(b, a) for a, b in pairs}):
        if other not in found.setdefault(one, []):
            found[one].append(other)
    return found


def coordinate(first: Mapping[str, Recommendation], rules: Rules) -> dict[str, Recommendation]:
    """Tasks are taken in order of key, so two can never each go in favour of the other."""
    final, relied_on = dict(first), set[str]()
    for key, others in sorted(rivals(each.task for each in first.values()).items()):
        for other in others:
            facts = _facts(first[key], final[other], _stands(first[other]), key in relied_on, rules)
            trace = walk(rules.logic, "coordination", facts)
            if trace.field("stands"):
                final[key] = replace(final[key], traces=(*final[key].traces, trace))
                continue
            final[key] = replace(follow(final[key], trace, facts, rules), rival=first[other].task)
            if final[key].action is Action.CANCEL:
                relied_on.add(other)
                break
    return final


def _stands(first: Recommendation) -> bool:
    return first.recommended is not None and first.action not in (Action.REFER, Action.REDESIGN)


def _covers(own: Recommendation, other: Recommendation, rules: Rules) -> bool | None:
    """The task's own extension was never flown, so the other must meet what holds it today."""
    needed, offered = own.present_ladder.staying, other.recommended
    if not (needed and offered and own.category and other.category):
        return None
    first_due, theirs = own.task.threshold or needed, other.task.threshold or offered
    if not isinstance(first_due, Interval) or not isinstance(theirs, Interval):
        return None
    as_strict = strictest((own.category, other.category), rules) == other.category
    return as_strict and not offered.exceeds(needed) and not theirs.exceeds(first_due)


def _facts(
    own: Recommendation, other: Recommendation, stood: bool, relied_on: bool, rules: Rules
) -> Facts:
    return {
        **own.facts,
        "decision.action": own.action,
        "rival.named": match_key(own.task.replaced_by or "") == other.task.key,
        "rival.stands": stood and other.recommended is not None,
        "rival.covers": _covers(own, other, rules),
        "rival.relies_on_task": relied_on,
        "rival.on_aircraft": other.task.on_aircraft,
        "rival.cost": other.task.cost,
    }
