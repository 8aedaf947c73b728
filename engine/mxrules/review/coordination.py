"""Holds each task against those that duplicate it or would replace it."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from mxrules.logic.trace import walk
from mxrules.logic.vocabulary import Facts
from mxrules.model.facts import Action
from mxrules.model.rules import Rules
from mxrules.model.task import Task, match_key
from mxrules.review.classification import strictest
from mxrules.review.decision import Recommendation, follow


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
            facts = _facts(first[key], final[other], key in relied_on, rules)
            trace = walk(rules.logic, "coordination", facts)
            if trace.field("stands"):
                final[key] = replace(final[key], traces=(*final[key].traces, trace))
                continue
            final[key] = replace(follow(final[key], trace, facts, rules), rival=first[other].task)
            if final[key].action is Action.CANCEL:
                relied_on.add(other)
                break
    return final


def _facts(own: Recommendation, other: Recommendation, relied_on: bool, rules: Rules) -> Facts:
    stands = other.recommended is not None and other.action not in (Action.REFER, Action.REDESIGN)
    covers = None
    if own.recommended and other.recommended and own.category and other.category:
        as_strict = strictest((own.category, other.category), rules) == other.category
        # The task's own extension was never flown, so the other must match today's interval too.
        needed = (own.recommended, own.current or own.recommended)
        covers = as_strict and not any(other.recommended.exceeds(each) for each in needed)
    return {
        **own.facts,
        "decision.action": own.action,
        "rival.named": match_key(own.task.replaced_by or "") == other.task.key,
        "rival.stands": stands,
        "rival.covers": covers,
        "rival.relies_on_task": relied_on,
        "rival.on_aircraft": other.task.on_aircraft,
        "rival.cost": other.task.cost,
    }
