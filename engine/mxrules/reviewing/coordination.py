"""Weighs each task against those that duplicate it or would replace it."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from mxrules.logic.trace import Trace, walk
from mxrules.logic.vocabulary import Facts
from mxrules.model.facts import Action
from mxrules.model.quantities import Interval
from mxrules.model.rules import BY_CATEGORY, Rules
from mxrules.model.task import Programme, Task, match_key
from mxrules.reviewing.categories import boldness
from mxrules.reviewing.classification import stand_ins, strictest
from mxrules.reviewing.decision import Recommendation, follow
from mxrules.reviewing.first_test import recommended_threshold
from mxrules.reviewing.limits.formulas import FORMULAS
from mxrules.reviewing.limits.ladder import Ladder, LadderRow

_STEPS = ("step", "step_by")
"""The formulas that count from a task's own interval."""
_BORROWED = "merged_caps"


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
            stood = _stands(first[other], rules)
            facts = _facts(first[key], final[other], stood, key in relied_on, rules)
            trace, facts = _most_cautious(first[key], facts, rules)
            if trace.field("stands"):
                final[key] = replace(final[key], traces=(*final[key].traces, trace))
                continue
            final[key] = replace(follow(final[key], trace, facts, rules), rival=first[other].task)
            if final[key].action is Action.CANCEL:
                relied_on.add(other)
                break
    return final


def _most_cautious(own: Recommendation, facts: Facts, rules: Rules) -> tuple[Trace, Facts]:
    """Of the walks for each of the task's categories."""

    def rank(walked: tuple[Trace, Facts]) -> int:
        trace = walked[0]
        action = own.action if trace.field("stands") else trace.field("action")
        return boldness(action or Action.REFER, rules)

    views = own.case.classification.views(facts)
    return min(((walk(rules.logic, "coordination", view), view) for view in views), key=rank)


def _facts(
    own: Recommendation, other: Recommendation, stood: bool, relied_on: bool, rules: Rules
) -> Facts:
    # The task's own extension was never flown, so the other must meet what holds it today.
    needed, offered = own.present_ladder.staying, other.recommended
    first = recommended_threshold(other) or other.task.threshold or offered
    compared = {
        "same_work": _same_work(own.task, other, rules),
        "same_aircraft": _same_aircraft(own.task, other.task),
        "as_often": _within(offered, needed),
        "as_early": _within(first, own.task.threshold or needed),
        "as_strict": _as_strict(own, other, rules),
        "bears_limits": _bears_limits(own.present_ladder, other.ladder)
        and _bears_inputs(own, other),
    }
    asked = [compared.get(name.replace(" ", "_")) for name in rules.words("replacement.covers")]
    return {
        **own.facts,
        **{f"rival.{name}": value for name, value in compared.items()},
        "decision.action": own.action,
        "rival.named": match_key(own.task.replaced_by or "") == other.task.key,
        "rival.stands": stood and offered is not None,
        "rival.covers": False if False in asked else None if None in asked else True,
        "rival.type": other.new_type or other.task.type,
        "rival.programme": other.task.programme,
        "rival.relies_on_task": relied_on,
        "rival.on_aircraft": other.task.on_aircraft,
        "rival.cost": other.task.cost,
    }


def _stands(first: Recommendation, rules: Rules) -> bool:
    unsettled = rules.words("replacement.unsettled")
    return first.recommended is not None and first.action not in unsettled


def _within(offered: object, needed: object) -> bool | None:
    if isinstance(offered, Interval) and isinstance(needed, Interval):
        return not offered.exceeds(needed)
    return None


def _same_work(task: Task, other: Recommendation, rules: Rules) -> bool | None:
    """As it is and as it is recommended, since the committee may turn a new type down."""
    if task.type is None or other.task.type is None:
        return None
    able = rules.words(f"replaced_by.{task.type}")
    merges = other.task.programme is Programme.ZONAL and task.programme is Programme.SYSTEMS
    types = {other.task.type, other.new_type or other.task.type}
    return (merges or task.programme is other.task.programme) and types.issubset(able)


def _same_aircraft(task: Task, other: Task) -> bool | None:
    """Two different texts may fit the same tails today, and not the next to join the fleet."""
    mine, theirs = (match_key(each.applicability) for each in (task, other))
    return theirs in ("", "ALL", mine) or None


def _as_strict(own: Recommendation, other: Recommendation, rules: Rules) -> bool | None:
    """What the other only borrows from a merged task doesn't count: it goes with that task."""
    mine, theirs = own.case.classification, other.case.classification
    if not (mine.judged_in and theirs.judged_in):
        return None
    lasting = (*theirs.categories, *stand_ins(theirs.programme, rules))
    absorbed = rules.categories("zonal.absorbs") if theirs.programme is Programme.ZONAL else ()
    if strictest((*set(mine.judged_in).difference(absorbed), *lasting), rules) not in lasting:
        return False
    settings = {name for limit in rules.limits for name in limit.settings.values()}
    for name in (name for name in settings if name.startswith(BY_CATEGORY)):
        asked = rules.for_categories(name, mine.held_to, *mine.views(own.facts))
        held = rules.for_categories(name, (theirs.programme, *lasting), other.facts)
        tighter = asked and asked.tighter_of
        if asked and held and tighter and tighter(held.value, asked.value) != held.value:
            return False
    return True


def _bears_limits(own: Ladder, other: Ladder) -> bool | None:
    """Meeting a hard limit today isn't enough: nothing would recall it at the next revision."""
    hard = [applied for applied in own.applied if applied.limit.hard]
    if any(applied.result.missing for applied in hard):
        return None
    steps = {applied.limit.name for applied in hard if applied.limit.model in _STEPS}
    return steps <= {applied.limit.name for applied in other.applied} and all(
        _is_borne(row, _own_caps(other))
        for row in own.hard_caps
        if row.applied.limit.name not in steps
    )


def _bears_inputs(own: Recommendation, other: Recommendation) -> bool:
    """Nor would anything recall a limit that comes from the task's engineering inputs."""

    def from_inputs(ladder: Ladder, task: Task) -> list[LadderRow]:
        given = task.model.model_fields_set
        soft = (row for row in ladder.rows if not row.applied.limit.hard)
        return [row for row in soft if given.intersection(FORMULAS[row.applied.limit.model].inputs)]

    caps = [*from_inputs(other.ladder, other.task), *_own_caps(other.ladder)]
    return all(_is_borne(row, caps) for row in from_inputs(own.present_ladder, own.task))


def _own_caps(ladder: Ladder) -> list[LadderRow]:
    return [row for row in ladder.hard_caps if row.applied.limit.model not in (*_STEPS, _BORROWED)]


def _is_borne(row: LadderRow, caps: Iterable[LadderRow]) -> bool:
    return any(cap.unit.clock is row.unit.clock and _base(cap) <= _base(row) for cap in caps)


def _base(row: LadderRow) -> float:
    return round(row.value.supported * row.unit.size, 6)
